//! The one error type: what is wrong, where, and what to do about it.

use serde::Serialize;

/// A result whose failure is a refusal that a user can act on.
pub type Result<T> = std::result::Result<T, Error>;

/// What an [`Error`] is about, for a program that handles some and shows the rest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file, a text or an argument cannot be used as it is.
    #[default]
    Input,
    /// A setting is out of range.
    Settings,
    /// The model cannot learn from this data; another model may.
    UnsuitableModel,
    /// An edit does not fit the text.
    Edit,
    /// The model has not started, or does not learn the language that was asked for.
    NotTrained,
    /// A project or a model is cut off or damaged.
    Damaged,
    /// A project or a model comes from a later release.
    NewerVersion,
}

/// A refusal: the problem, its place if it lies in a file, and the cure.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, thiserror::Error)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(rename = "Refusal"))]
#[error("{}{problem} {cure}", self.place())]
#[non_exhaustive]
pub struct Error {
    /// What it is about.
    pub kind: ErrorKind,
    /// The file's name, as the user gave it.
    pub file: Option<String>,
    /// The line, counted from 1.
    pub line: Option<usize>,
    /// What is wrong, as a sentence.
    pub problem: String,
    /// What to do about it, as a sentence.
    pub cure: String,
}

impl Error {
    /// A refusal that has no place yet.
    pub fn new(problem: impl Into<String>, cure: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Input, file: None, line: None, problem: problem.into(), cure: cure.into() }
    }

    #[must_use]
    pub(crate) fn of_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    /// Names the file, unless one is named already.
    #[must_use]
    pub fn in_file(mut self, file: impl Into<String>) -> Self {
        self.file.get_or_insert_with(|| file.into());
        self
    }

    /// Names the line, counted from 1, unless one is named already.
    #[must_use]
    pub fn at_line(mut self, line: usize) -> Self {
        self.line.get_or_insert(line);
        self
    }

    fn place(&self) -> String {
        match (&self.file, self.line) {
            (Some(file), Some(line)) => format!("{file}, line {line}: "),
            (Some(file), None) => format!("{file}: "),
            (None, Some(line)) => format!("Line {line}: "),
            (None, None) => String::new(),
        }
    }
}
