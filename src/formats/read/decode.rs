//! Turns bytes into composed Unicode with `\n` at the end of each line.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, ISO_2022_JP, UTF_8, UTF_16BE, UTF_16LE};
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use super::notes::quoted;
use super::{Notes, with_flag};
use crate::corpus::Vocabulary;
use crate::{Error, Result};

const SAVE_AS_CSV: &str = "Save a sheet as \"CSV UTF-8\" and a document as plain text, or unpack an archive.";
const GIVE_TEXT: &str = "Give a file that holds the words as text.";
/// The first bytes of files that are not text, what those files are, and the cure.
const SIGNATURES: [(&[u8], &str, &str); 17] = [
    (b"PK\x03\x04", "a workbook, a document or a zip archive", SAVE_AS_CSV),
    (b"\xd0\xcf\x11\xe0", "an old Excel or Word file", SAVE_AS_CSV),
    (b"{\\rtf", "rich text", "Save it as plain text."),
    (b"%PDF-", "a PDF", "Copy its text into a plain file, a sentence on each line."),
    (b"\x1f\x8b", "compressed with gzip", "Unpack it first."),
    (b"BZh91AY", "compressed with bzip2", "Unpack it first."),
    (b"\xfd7zXZ", "compressed with xz", "Unpack it first."),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd", "Unpack it first."),
    (b"\x89PNG", "a picture", GIVE_TEXT),
    (b"\xff\xd8\xff", "a picture", GIVE_TEXT),
    (b"GIF89a", "a picture", GIVE_TEXT),
    (b"II*\0", "a picture", GIVE_TEXT),
    (b"ID3\x03", "a recording", GIVE_TEXT),
    (b"OggS\0", "a recording", GIVE_TEXT),
    (b"PAR1\x15", "a Parquet table", "Export it as JSON lines or CSV."),
    (b"SQLite format 3", "a database", "Export its table as CSV."),
    (b"7z\xbc\xaf", "a 7-Zip archive", "Unpack it first."),
];

/// The text of a file, and the name of its encoding.
pub(super) fn decode<'a>(
    bytes: &'a [u8],
    label: Option<&str>,
    notes: &mut Notes,
) -> Result<(Cow<'a, str>, &'static str)> {
    if let Some((_, kind, cure)) = SIGNATURES.iter().find(|(start, ..)| bytes.starts_with(start)) {
        return Err(Error::new(format!("This is not plain text: it is {kind}."), *cure));
    }
    if is_binary(bytes) {
        return Err(Error::new(
            "This is not text: it may be a picture, a recording or a program.",
            GIVE_TEXT,
        ));
    }
    let (text, name) = match utf32(bytes) {
        Some(text) => (text.into(), "UTF-32"),
        None => {
            let encoding = choose(bytes, label, notes)?;
            let (text, used, is_damaged) = encoding.decode(bytes);
            if is_damaged {
                let problem = format!("Some bytes are not {} text.", used.name());
                return Err(unreadable(problem, &text, text.find('\u{fffd}')));
            }
            (text, used.name())
        }
    };
    if let Some(at) = text.find('\0') {
        return Err(unreadable("This is not text: it holds a zero byte.".into(), &text, Some(at)));
    }
    warn_of_damage(&text, notes);
    Ok((clean(text, notes), name))
}

/// Whether a file that is not UTF-16 or UTF-32 is full of bytes that no encoding has in text.
fn is_binary(bytes: &[u8]) -> bool {
    let head = &bytes[..bytes.len().min(4096)];
    let controls = head.iter().filter(|byte| matches!(byte, 1..=8 | 14..=25)).count();
    let is_wide = head.starts_with(&[0, 0, 0xfe, 0xff])
        || Encoding::for_bom(head).is_some()
        || unmarked_utf16(bytes).is_some();
    head.contains(&0) && controls * 30 > head.len() && !is_wide
}

fn unreadable(problem: String, text: &str, at: Option<usize>) -> Error {
    let cure = format!("Save the file as UTF-8, or name its encoding{}.", with_flag("--encoding"));
    Error::new(problem, cure).at_line(line_at(text, at.unwrap_or(0)))
}

fn line_at(text: &str, at: usize) -> usize {
    text[..at].matches('\n').count() + 1
}

fn utf32(bytes: &[u8]) -> Option<String> {
    let unit = match bytes.first_chunk()? {
        [0xff, 0xfe, 0, 0] => u32::from_le_bytes,
        [0, 0, 0xfe, 0xff] => u32::from_be_bytes,
        _ => return None,
    };
    bytes.chunks(4).map(|four| char::from_u32(unit(four.try_into().ok()?))).collect()
}

fn choose(bytes: &[u8], label: Option<&str>, notes: &mut Notes) -> Result<&'static Encoding> {
    if let Some(label) = label {
        let known = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
        let named = known(label).or_else(|| known(&label.replace(['-', '_'], ""))).ok_or_else(|| {
            let cure = "Use a name such as utf-8, utf-16le, windows-1252, macintosh or shift_jis.";
            Error::new(format!("There is no encoding {}.", quoted(label)), cure)
        })?;
        // One name may be given for several files, and no text in a code page is valid UTF-8 by chance.
        let is_utf8 = named != ISO_2022_JP && !bytes.contains(&0) && std::str::from_utf8(bytes).is_ok();
        if is_utf8 && named != UTF_8 && !bytes.is_ascii() {
            notes.say(format!("It is read as the UTF-8 that it is, and not as {}.", named.name()));
        }
        return Ok(if is_utf8 { UTF_8 } else { named });
    }
    if let Some(marked) = Encoding::for_bom(bytes).map(|(marked, _)| marked).or_else(|| unmarked_utf16(bytes))
    {
        return Ok(marked);
    }
    if std::str::from_utf8(bytes).is_ok() {
        return Ok(UTF_8);
    }
    if let Some(declared) = declared(bytes) {
        return Ok(declared);
    }
    // A code page seldom forms UTF-8 sequences by chance, so a file with many of them is damaged UTF-8.
    let (mut sound, mut broken) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        broken += usize::from(!chunk.invalid().is_empty());
    }
    if sound >= broken {
        return Ok(UTF_8);
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(100);
    let end = bytes.len().min(start + (1 << 20));
    detector.feed(&bytes[start..end], end == bytes.len());
    let guess = detector.guess(None, Utf8Detection::Deny);
    let text = guess.decode(&bytes[start..end]).0;
    let example = text.split_whitespace().find(|word| !word.is_ascii()).unwrap_or_default();
    notes.say(format!(
        "It is not UTF-8, so its encoding was guessed: {}. If {} is misspelt, name the encoding{}.",
        guess.name(),
        quoted(example),
        with_flag("--encoding")
    ));
    Ok(guess)
}

/// In UTF-16 of any script, spaces and line ends leave zeros on one side of the byte pairs.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(4096)];
    let zeros = |side: usize| head.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    let has = |unit: fn(u8) -> [u8; 2]| head.chunks(2).any(|two| b" \t\r\n".iter().any(|&c| two == unit(c)));
    match (zeros(0), zeros(1)) {
        _ if !bytes.len().is_multiple_of(2) => None,
        (even, odd) if odd > even.max(1) && has(|c| [c, 0]) => Some(UTF_16LE),
        (even, odd) if even > odd.max(1) && has(|c| [0, c]) => Some(UTF_16BE),
        _ => None,
    }
}

/// The code page that an XML declaration names.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = head.trim_start().strip_prefix("<?xml")?.split("?>").next()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label_no_replacement(label.as_bytes()).filter(|named| named.output_encoding() != UTF_8)
}

/// Points out harm that an earlier program did, and that no encoding undoes.
fn warn_of_damage(text: &str, notes: &mut Notes) {
    if let Some(at) = text.find('\u{fffd}') {
        let line = line_at(text, at);
        notes.say(format!("Line {line} has the mark \u{fffd}: letters were lost in an earlier encoding."));
    }
    let is_doubled = |&(at, lead): &(usize, &str)| {
        text[at + lead.len()..].starts_with(|next| ('\u{a1}'..='\u{ba}').contains(&next) || next == '¼')
    };
    if let Some(at) = text.match_indices('Ã').find(is_doubled).map(|(at, _)| at).or_else(|| text.find("â€"))
    {
        let line = line_at(text, at);
        notes.say(format!(
            "Line {line} looks like UTF-8 that was once opened in another encoding (Ã© for é)."
        ));
    }
}

fn clean<'a>(mut text: Cow<'a, str>, notes: &mut Notes) -> Cow<'a, str> {
    // Joined files have byte-order marks inside, and DOS ended a file with Ctrl-Z.
    if text.contains('\u{feff}') || text.contains('\u{1a}') {
        text = text.replace(['\u{feff}', '\u{1a}'], "").into();
    }
    if text.contains('\r') {
        let unix = text.replace("\r\r\n", "\n").replace("\r\n", "\n");
        // Among many line feeds a lone carriage return is a stray, and as a line end it would shift the rest.
        let are_strays = unix.matches('\r').count() * 10 < unix.matches('\n').count();
        for (line, _) in super::numbered(&unix).filter(|(_, line)| are_strays && line.contains('\r')) {
            notes.count("Lines with a stray carriage return, read as a space", line);
        }
        text = unix.replace('\r', if are_strays { " " } else { "\n" }).into();
    }
    let is_control = |c: char| c.is_control() && !matches!(c, '\t' | '\n');
    // Bytes are much faster to search than characters, and a control character starts with one of these.
    let may_start_control =
        |byte: u8| (byte < b' ') & (byte != b'\t') & (byte != b'\n') | (byte == 0x7f) | (byte == 0xc2);
    if text.bytes().fold(false, |any, byte| any | may_start_control(byte)) && text.contains(is_control) {
        for (line, _) in super::numbered(&text).filter(|(_, line)| line.contains(is_control)) {
            notes.count("Lines with a control character, read as a space", line);
        }
        // Not a plain space, since the tool that made a text's links may have kept the word whole.
        text = text.replace(is_control, "\u{a0}").into();
    }
    if let Some(inside) = unfenced(&text) {
        notes.say("The Markdown fence around it is left out; lines count from inside it.");
        text = inside.to_owned().into();
    }
    if text.is_ascii() || is_nfc_quick(text.chars()) == IsNormalized::Yes {
        text
    } else {
        composed(&text).into()
    }
}

/// The text in Unicode's form C. Nothing composes across a space, so each different word is composed once.
fn composed(text: &str) -> String {
    let (mut words, mut forms, mut whole) =
        (Vocabulary::default(), Vec::<String>::new(), String::with_capacity(text.len()));
    for word in text.split_inclusive([' ', '\t', '\n']) {
        if word.is_ascii() {
            whole += word;
            continue;
        }
        let number = words.intern(word) as usize;
        if number == forms.len() {
            forms.push(word.nfc().collect());
        }
        whole += &forms[number];
    }
    whole
}

/// What lies inside the fence that text keeps when it is copied from Markdown.
fn unfenced(text: &str) -> Option<&str> {
    let (language, inside) = text.strip_prefix("```")?.split_once('\n')?;
    let inside = inside.trim_end().strip_suffix("```").filter(|inside| inside.ends_with('\n'))?;
    language.chars().all(char::is_alphanumeric).then_some(inside)
}
