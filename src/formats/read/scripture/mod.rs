//! Reads scripture as verses with their references. Notes, headings and markup are left out.

mod dialects;
mod ebible;
mod reference;
mod usfm;

pub(super) use dialects::{format_of_root, read as read_xml};
pub(crate) use ebible::{LINES as EBIBLE_LINES, NEW_TESTAMENT_LINES};
pub(super) use ebible::{is_ebible, read as read_ebible, read_references};
pub(crate) use reference::Passage;
pub(super) use usfm::{is_usfm, read as read_usfm};

use super::notes::quoted;
use super::{Contents, Draft, Keys, Sentence, clean_field};
use crate::{Error, Result};

/// Gathers the text of verses while a reader passes their marks.
#[derive(Default)]
struct Verses {
    book: u32,
    chapter: u32,
    draft: Draft,
    passages: Vec<Passage>,
    /// The verse that is being read, its line and its text so far.
    open: Option<(Passage, usize, String)>,
}

impl Verses {
    fn start_book(&mut self, book: u32) -> Result<()> {
        // A book of one chapter may have no mark for it.
        (self.book, self.chapter) = (book, 1);
        self.close()
    }

    fn start_chapter(&mut self, number: &str, line: usize) -> Result<()> {
        self.chapter =
            reference::numbers(number).next().ok_or_else(|| unnumbered("chapter", number, line))?;
        self.close()
    }

    /// Starts a verse of the chapter, or a bridge such as `2-6`.
    fn start_verse(&mut self, number: &str, line: usize) -> Result<()> {
        let passage = Passage::in_chapter(self.book, self.chapter, number);
        self.start(passage.ok_or_else(|| unnumbered("verse", number, line))?, line)
    }

    fn start(&mut self, passage: Passage, line: usize) -> Result<()> {
        self.close()?;
        self.open = Some((passage, line, String::new()));
        Ok(())
    }

    /// Adds to the verse that is being read. Text between verses is left out.
    fn push(&mut self, text: &str) {
        if let Some((.., verse)) = &mut self.open {
            *verse += text;
        }
    }

    fn close(&mut self) -> Result<()> {
        let Some((passage, line, text)) = self.open.take() else { return Ok(()) };
        let text = clean_field(&text);
        if !text.is_empty() {
            self.draft.push(Sentence::new(line, &text))?;
            self.passages.push(passage);
        }
        Ok(())
    }

    fn finish(mut self, out: &mut Contents) -> Result<()> {
        self.close()?;
        out.texts.push(Draft { keys: Keys::Verses(self.passages), ..self.draft });
        Ok(())
    }
}

fn unnumbered(what: &str, written: &str, line: usize) -> Error {
    Error::new(
        format!("{} is not the number of a {what}.", quoted(written)),
        "Write it in the digits 0 to 9.",
    )
    .at_line(line)
}
