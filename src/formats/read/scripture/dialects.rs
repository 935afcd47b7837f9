//! Reads the XML dialects of scripture, which differ in little but the names of their elements.

use super::usfm::Marker;
use super::{Passage, Verses, reference};
use crate::formats::read::xml::{self, Attributes, Node};
use crate::formats::read::{Contents, Format};
use crate::{Error, Result};

/// An element, and the attribute that holds its number or code.
type Mark = (&'static str, &'static str);
const NONE: Mark = ("", "");

struct Dialect {
    format: Format,
    root: &'static str,
    book: Mark,
    chapter: Mark,
    /// Its attribute holds a whole reference if the dialect has no `book`.
    verse: Mark,
    /// Whether a verse's text lies inside its element, unless that has an `sID`. If not, the dialect is USFM
    /// in another form, and its elements and styles are USFM's markers.
    has_containers: bool,
    /// Elements that hold no scripture.
    skipped: &'static str,
    /// Elements at whose edges a word ends.
    blocks: &'static str,
}

const DIALECTS: [Dialect; 5] = [
    Dialect {
        format: Format::Usx,
        root: "usx",
        book: ("book", "code"),
        chapter: ("chapter", "number"),
        verse: ("verse", "number"),
        has_containers: false,
        skipped: "note sidebar figure",
        blocks: "para cell optbreak",
    },
    Dialect {
        format: Format::Usfx,
        root: "usfx",
        book: ("book", "id"),
        chapter: ("c", "id"),
        verse: ("v", "id"),
        has_containers: false,
        skipped: "generated",
        blocks: "optionallinebreak",
    },
    Dialect {
        format: Format::Osis,
        root: "osis",
        book: NONE,
        chapter: NONE,
        verse: ("verse", "osisID"),
        has_containers: true,
        skipped: "header note title head speaker figure index",
        blocks: "p l lg lb div list item row cell",
    },
    Dialect {
        format: Format::Zefania,
        root: "xmlbible",
        book: ("biblebook", "bnumber"),
        chapter: ("chapter", "cnumber"),
        verse: ("vers", "vnumber"),
        has_containers: true,
        skipped: "information prolog caption remark note xref media",
        blocks: "br",
    },
    Dialect {
        format: Format::Ces,
        root: "cesdoc",
        book: NONE,
        chapter: NONE,
        verse: ("seg", "id"),
        has_containers: true,
        skipped: "cesheader head note",
        blocks: "p s",
    },
];

pub(in crate::formats::read) fn format_of_root(root: &str) -> Option<Format> {
    DIALECTS.iter().find(|dialect| dialect.root == root).map(|dialect| dialect.format)
}

struct Reader {
    dialect: &'static Dialect,
    verses: Verses,
    depth: usize,
    /// The depths of the note, the heading and the verse's container that the reader is in.
    note: Option<usize>,
    heading: Option<usize>,
    container: Option<usize>,
}

pub(in crate::formats::read) fn read(file: &str, out: &mut Contents) -> Result<()> {
    let dialect = DIALECTS.iter().find(|dialect| dialect.format == out.format).unwrap_or(&DIALECTS[0]);
    let verses = Verses::default();
    let mut reader = Reader { dialect, verses, depth: 0, note: None, heading: None, container: None };
    xml::walk(file, |node, line| match node {
        Node::Open(name, attributes) => reader.open(name, attributes, line),
        Node::Close(name) => reader.close(name),
        Node::Text(text) => {
            reader.verses.push(if reader.note.or(reader.heading).is_none() { text } else { "" });
            Ok(())
        }
    })?;
    reader.verses.finish(out)
}

impl Reader {
    fn open(&mut self, name: &str, attributes: Attributes, line: usize) -> Result<()> {
        self.depth += 1;
        let Dialect { book, chapter, verse, has_containers, .. } = *self.dialect;
        if self.note.is_some() {
            return Ok(());
        }
        let value = |(element, attribute): Mark| (name == element).then(|| attributes.get(attribute))?;
        if let Some(code) = value(book) {
            return self.verses.start_book(reference::book(&code));
        }
        if let Some(number) = value(chapter) {
            return self.verses.start_chapter(&number, line);
        }
        if name == "ve" || (has_containers && value((verse.0, "eID")).is_some()) {
            return self.verses.close();
        }
        if let Some(number) = value(verse).or_else(|| value((verse.0, "sID")).filter(|_| has_containers)) {
            // Some versifications count a psalm's title as its first verse.
            self.heading = None;
            self.container = (has_containers && attributes.get("sID").is_none()).then_some(self.depth);
            if book != NONE {
                return self.verses.start_verse(&number, line);
            }
            let passage = Passage::parse_list(&number).ok_or_else(|| {
                let cure = "Name each verse by book, chapter and number, as in Matt.1.1.";
                Error::new(format!("<{name}> has no verse reference."), cure).at_line(line)
            })?;
            return self.verses.start(passage, line);
        }
        if matches!(name, "osistext" | "body") {
            self.verses.draft.language = attributes.get("lang").filter(|tag| !matches!(&**tag, "" | "und"));
        }
        let marker = match has_containers {
            _ if is_among(name, self.dialect.skipped) => Marker::Note,
            // In USX, <ms> is a milestone, whatever its style.
            false if name != "ms" => {
                let style = attributes.get("style").or_else(|| attributes.get("sfm"));
                Marker::named(style.as_deref().unwrap_or(name))
            }
            _ => Marker::Inline,
        };
        match marker {
            Marker::Note => self.note = Some(self.depth),
            Marker::Heading => self.heading = self.heading.or(Some(self.depth)),
            _ => {}
        }
        if matches!(marker, Marker::Heading | Marker::Body) || is_among(name, self.dialect.blocks) {
            self.verses.push(" ");
        }
        Ok(())
    }

    fn close(&mut self, name: &str) -> Result<()> {
        let depth = self.depth;
        self.depth = depth.saturating_sub(1);
        if self.note.is_none() && is_among(name, self.dialect.blocks) {
            self.verses.push(" ");
        }
        self.note.take_if(|open| *open == depth);
        self.heading.take_if(|open| *open == depth);
        match self.container.take_if(|open| *open == depth) {
            Some(_) => self.verses.close(),
            None => Ok(()),
        }
    }
}

fn is_among(name: &str, names: &str) -> bool {
    names.split(' ').any(|other| other == name)
}
