//! The JSON envelope of stored files: `{"format": …, "version": …, "content": …}`.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::{Error, ErrorKind, Result};

/// A kind of file, and the version that this release writes.
pub(crate) struct Format {
    pub name: &'static str,
    pub noun: &'static str,
    pub version: u32,
}

#[derive(Serialize, Deserialize)]
struct Envelope<T> {
    format: String,
    version: u32,
    content: T,
}

impl Format {
    pub fn write<T: Serialize>(&self, content: &T) -> String {
        let envelope = Envelope { format: self.name.to_owned(), version: self.version, content };
        serde_json::to_string(&envelope).expect("maps have string keys") + "\n"
    }

    pub fn read<T: DeserializeOwned>(&self, contents: &str) -> Result<T> {
        self.read_with_version(contents).map(|(content, _)| content)
    }

    /// The content, and the version that it was written in.
    pub fn read_with_version<T: DeserializeOwned>(&self, contents: &str) -> Result<(T, u32)> {
        let (contents, noun) = (contents.trim_start_matches('\u{feff}'), self.noun);
        let other = || {
            Error::new(
                format!("This is not a twintag {noun}."),
                format!("Choose a {noun} that twintag saved."),
            )
        };
        let header: Envelope<serde::de::IgnoredAny> = serde_json::from_str(contents)
            .map_err(|error| if contents.contains(self.name) { self.damaged(&error) } else { other() })?;
        if header.format != self.name {
            return Err(other());
        }
        if header.version > self.version {
            return Err(Error::new(
                format!(
                    "This {noun} has version {}, and this twintag reads up to version {}.",
                    header.version, self.version
                ),
                "Open it with a newer twintag; in the page, reload.",
            )
            .of_kind(ErrorKind::NewerVersion));
        }
        let envelope: Envelope<T> = serde_json::from_str(contents).map_err(|error| self.damaged(&error))?;
        Ok((envelope.content, envelope.version))
    }

    fn damaged(&self, error: &serde_json::Error) -> Error {
        let problem = match error.is_eof() {
            true => format!("The {} is cut off.", self.noun),
            false => format!("The {} is damaged: {}.", self.noun, reason(error)),
        };
        Error::new(problem, "Save or copy it again.").of_kind(ErrorKind::Damaged).at_line(error.line().max(1))
    }
}

/// A JSON error's message without its place.
pub(crate) fn reason(error: &serde_json::Error) -> String {
    let message = error.to_string();
    let message = message.rsplit_once(" at line ").map_or(message.as_str(), |(message, _)| message);
    message.trim_end_matches('.').chars().take(300).collect()
}
