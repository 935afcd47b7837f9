//! The one error type: what is wrong, where, and what to do about it.

use serde::Serialize;

/// A result whose failure is a refusal that a user can act on.
pub type Result<T> = std::result::Result<T, Error>;

/// A refusal: the problem, its place if it lies in a file, and the cure.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, thiserror::Error)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(rename = "Refusal"))]
#[error("{}{problem} {cure}", self.place())]
#[non_exhaustive]
pub struct Error {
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
        Self { file: None, line: None, problem: problem.into(), cure: cure.into() }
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
