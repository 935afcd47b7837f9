//! Walks an XML document for the readers of its dialects, and counts its lines.

use quick_xml::Reader;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};

use crate::{Error, Result};

/// What the walk meets. Names are in lower case, without their namespace.
pub(super) enum Node<'a> {
    Open(&'a str, Attributes<'a>),
    /// An empty element is opened and then closed.
    Close(&'a str),
    Text(&'a str),
}

#[derive(Clone, Copy)]
pub(super) struct Attributes<'a>(&'a BytesStart<'a>);

impl Attributes<'_> {
    /// The value of an attribute, in any letter case and with or without a prefix such as `xml:`.
    pub fn get(self, name: &str) -> Option<String> {
        let mut all = self.0.attributes();
        let mut all = all.with_checks(false).map_while(|attribute| attribute.ok());
        let found = all.find(|attribute| attribute.key.local_name().as_ref().eq_ignore_ascii_case(name))?;
        Some(unescaped(found.value.trim()))
    }
}

/// Calls `visit` with each node and its line.
pub(super) fn walk(file: &str, mut visit: impl FnMut(Node, usize) -> Result<()>) -> Result<()> {
    let mut reader = Reader::from_str(file);
    reader.config_mut().expand_empty_elements = true;
    let (mut line, mut counted, mut depth) = (1, 0, 0_usize);
    let mut root = String::new();
    loop {
        let event = reader.read_event();
        let at = if event.is_ok() { reader.buffer_position() } else { reader.error_position() } as usize;
        let at = at.clamp(counted, file.len());
        line += file.as_bytes()[counted..at].iter().filter(|&&byte| byte == b'\n').count();
        counted = at;
        match event.map_err(|error| broken(&error.to_string(), line))? {
            Event::Start(element) => {
                let name = element.local_name().as_ref().to_ascii_lowercase();
                if depth == 0 {
                    root = element.local_name().as_ref().to_owned();
                }
                depth += 1;
                visit(Node::Open(&name, Attributes(&element)), line)?;
            }
            Event::End(element) => {
                depth = depth.saturating_sub(1);
                visit(Node::Close(&element.local_name().as_ref().to_ascii_lowercase()), line)?;
            }
            Event::Text(text) => visit(Node::Text(&text), line)?,
            Event::CData(text) => visit(Node::Text(&text), line)?,
            Event::GeneralRef(name) => {
                let name: &str = &name;
                let text = entity(name).ok_or_else(|| broken(&format!("&{name}; is not known"), line))?;
                visit(Node::Text(&text), line)?;
            }
            Event::Eof if depth > 0 => return Err(broken(&format!("the file ends before </{root}>"), line)),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

pub(super) fn broken(fault: &str, line: usize) -> Error {
    Error::new(format!("The XML is broken: {fault}."), "Correct it, or export it again.").at_line(line)
}

/// The name of a document's first element, in lower case and without its namespace.
pub(super) fn root(file: &str) -> Option<String> {
    let file = Some(file.trim_start()).filter(|file| file.starts_with('<'))?;
    let mut reader = Reader::from_str(file);
    loop {
        match reader.read_event().ok()? {
            Event::Start(element) | Event::Empty(element) => {
                return Some(element.local_name().as_ref().to_ascii_lowercase());
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// What `&name;` stands for.
fn entity(name: &str) -> Option<String> {
    let Some(number) = name.strip_prefix('#') else {
        return resolve_predefined_entity(name).or((name == "nbsp").then_some("\u{a0}")).map(str::to_owned);
    };
    let code = match number.strip_prefix(['x', 'X']) {
        Some(hexadecimal) => u32::from_str_radix(hexadecimal, 16),
        None => number.parse(),
    };
    char::from_u32(code.ok()?).map(|character| if character.is_control() { ' ' } else { character }.into())
}

/// A text with its entities undone. An ampersand that starts none stays.
pub(super) fn unescaped(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece.split_once(';').and_then(|(name, rest)| Some((entity(name)?, rest))) {
            Some((character, rest)) => plain.extend([&character, rest]),
            None => plain.extend(["&", piece]),
        }
    }
    plain
}

/// A text without tags such as `<b>`, `</f0>` and `<br/>`. Signs as in `a < b` and `<3` stay.
pub(super) fn without_tags(text: &str) -> String {
    let mut pieces = text.split('<');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece.split_once('>').filter(|(inside, _)| is_tag(inside)) {
            Some((inside, rest)) => plain.extend([if is_break(inside) { " " } else { "" }, rest]),
            None => plain.extend(["<", piece]),
        }
    }
    plain
}

/// Whether what stands between angle brackets is an element's name, with or without attributes.
pub(super) fn is_tag(inside: &str) -> bool {
    let inside = inside.strip_prefix('/').unwrap_or(inside).trim_end_matches(['/', ' ']);
    let (name, attributes) = inside.split_once(' ').unwrap_or((inside, "="));
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b":_-.".contains(&byte))
        && attributes.contains('=')
}

fn is_break(inside: &str) -> bool {
    let name = inside.trim_matches(['/', ' ']).split(' ').next().unwrap_or_default();
    ["br", "p", "li", "td", "div"].iter().any(|block| block.eq_ignore_ascii_case(name))
}
