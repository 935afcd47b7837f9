//! Reads Wiktionary extracts as kaikki.org publishes them: a JSON object on each line.
//!
//! They run to gigabytes, so they are fed in chunks and only words and tags are kept.

use std::collections::BTreeSet;

use serde::{Deserialize, Deserializer};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::contents::{ITEMS, TagList, WordList, check_count};
use super::{Contents, Format, Notes, columns, counted, listed, with_flag};
use crate::corpus::Vocabulary;
use crate::{Error, Result};

const LONGEST_LINE: usize = 32 << 20;
/// Marks of items under `forms` that are not spellings of the word in its own part of speech.
const NOT_A_FORM: &str = "table-tags inflection-template class auxiliary romanization transliteration \
    classifier counter relational adverb abstract-noun noun-from-verb root stem multiword-construction \
    includes-article hanja hangeul kanji ruby";

#[derive(Deserialize)]
struct Entry {
    #[serde(default, deserialize_with = "trimmed")]
    word: String,
    #[serde(default, deserialize_with = "trimmed")]
    pos: String,
    #[serde(default, deserialize_with = "trimmed")]
    lang: String,
    #[serde(default, deserialize_with = "trimmed")]
    lang_code: String,
    forms: Option<Vec<Form>>,
}

#[derive(Deserialize)]
struct Form {
    #[serde(default, deserialize_with = "trimmed")]
    form: String,
    #[serde(default)]
    tags: Vec<String>,
}

fn trimmed<'de, D: Deserializer<'de>>(value: D) -> std::result::Result<String, D::Error> {
    Ok(Option::<String>::deserialize(value)?.unwrap_or_default().trim().to_owned())
}

/// The tags of Universal Dependencies that a part of speech of Wiktionary's may be.
fn tags_of(pos: &str) -> &'static [&'static str] {
    match pos.to_ascii_lowercase().as_str() {
        "noun" | "classifier" | "counter" => &["NOUN"],
        "name" => &["PROPN"],
        "verb" => &["VERB", "AUX"],
        "participle" | "gerund" | "converb" | "infinitive" => &["VERB"],
        "adj" | "adjective" | "adj_noun" | "adj_verb" | "adnominal" => &["ADJ"],
        "adv" | "adverb" | "ideophone" => &["ADV"],
        "pron" => &["PRON"],
        "det" | "article" | "quantifier" => &["DET"],
        "prep" | "postp" | "adposition" | "ambiposition" | "circumpos" => &["ADP"],
        "conj" => &["CCONJ", "SCONJ"],
        "num" | "number" | "numeral" => &["NUM"],
        "particle" | "preverb" => &["PART"],
        "intj" | "interj" | "onomatopoeia" => &["INTJ"],
        "punct" => &["PUNCT"],
        "symbol" => &["SYM"],
        _ => &[],
    }
}

#[derive(Clone, Default)]
struct Language {
    name: String,
    list: WordList,
    tags: TagList,
    notes: Notes,
}

#[derive(Clone, Default)]
pub(crate) struct Kaikki {
    /// If this is known from the start, no other language is kept.
    wanted: Option<String>,
    unfinished: Vec<u8>,
    line: usize,
    kept: usize,
    codes: Vocabulary,
    languages: Vec<Language>,
    notes: Notes,
}

impl Kaikki {
    pub fn new(language: Option<&str>) -> Self {
        Self { wanted: language.map(str::to_owned), ..Self::default() }
    }

    pub fn feed(&mut self, chunk: &[u8]) -> Result<()> {
        for piece in chunk.split_inclusive(|&byte| byte == b'\n' || byte == b'\r') {
            if self.unfinished.len() + piece.len() > LONGEST_LINE {
                return Err(not_an_extract("is far too long for an entry").at_line(self.line + 1));
            }
            self.unfinished.extend_from_slice(piece);
            if piece.ends_with(b"\n") || piece.ends_with(b"\r") {
                self.read_line()?;
                self.line += usize::from(piece.ends_with(b"\n"));
            }
        }
        Ok(())
    }

    pub fn finish(&mut self) -> Result<()> {
        self.read_line()
    }

    fn read_line(&mut self) -> Result<()> {
        let (bytes, line) = (std::mem::take(&mut self.unfinished), self.line + 1);
        let text = std::str::from_utf8(&bytes).map_err(|_| {
            Error::new("Some bytes are not UTF-8 text.", "Save the file as UTF-8.").at_line(line)
        })?;
        let text = text.trim_start_matches('\u{feff}').trim();
        if text.is_empty() {
            return Ok(());
        }
        if is_comment(text.as_bytes()) {
            self.notes.count("Comment lines left out", line);
            return Ok(());
        }
        let entry = serde_json::from_str(text).map_err(|error| {
            not_an_extract(if error.is_eof() { "breaks off inside an entry" } else { "is not an entry" })
                .at_line(line)
        })?;
        self.add(&entry, line)
    }

    fn add(&mut self, entry: &Entry, line: usize) -> Result<()> {
        if entry.word.is_empty() || entry.pos.is_empty() {
            self.notes.count("Redirects and other lines without a word left out", line);
            return Ok(());
        }
        let code = &if entry.lang_code.is_empty() { &entry.lang } else { &entry.lang_code }.to_lowercase();
        let index = self.codes.intern(code) as usize;
        self.languages
            .resize_with(self.codes.len(), || Language { name: entry.lang.clone(), ..Language::default() });
        if self.wanted.as_ref().is_some_and(|wanted| !is_named(wanted, code, &entry.lang)) {
            self.notes.count("Entries of other languages left out", line);
            return Ok(());
        }
        let language = &mut self.languages[index];
        let tags = tags_of(&entry.pos);
        if tags.is_empty() {
            language
                .notes
                .count("Affixes, phrases and other entries that are no part of speech left out", line);
            return Ok(());
        }
        let mut spellings = spellings(entry, code);
        for _ in spellings.extract_if(.., |word| word.contains(char::is_whitespace)) {
            language.notes.count("Forms of several words left out", line);
        }
        for tag in tags {
            for word in &spellings {
                check_count(self.kept, ITEMS, "tagged word", line)?;
                self.kept += 1;
                language.list.add(word, language.tags.number(tag, line), line)?;
            }
        }
        Ok(())
    }

    /// The words of the language that is named, or else of the one that has most.
    pub fn contents(&self, wanted: Option<&str>) -> Result<Contents> {
        let all = || self.codes.iter().zip(&self.languages).enumerate();
        let is_wanted =
            |code, language: &Language| wanted.is_none_or(|wanted| is_named(wanted, code, &language.name));
        let found = all()
            .filter(|(_, (code, language))| !language.list.entries.is_empty() && is_wanted(code, language))
            .max_by_key(|(_, (_, language))| language.list.entries.len());
        let Some((index, (code, language))) = found else {
            return Err(match wanted {
                Some(wanted) if !self.codes.is_empty() => Error::new(
                    format!("There are no words of the language {wanted:?}."),
                    format!("Choose{} from: {}.", with_flag("--language"), listed(self.codes.iter())),
                ),
                _ => Error::new("This is JSON, but no line has a word with its part of speech.", CURE),
            });
        };
        let mut notes = language.notes.clone();
        self.notes.sentences().into_iter().for_each(|note| notes.say(note));
        if self.wanted.is_none() && self.codes.len() > 1 {
            let others = counted(self.kept - language.list.entries.len(), "tagged word");
            let flag = with_flag("--language");
            notes.say(format!(
                "Only {code} is used, and not {others} in other languages. Choose another{flag}."
            ));
        }
        Ok(Contents {
            format: Format::Kaikki,
            encoding: "UTF-8",
            words: Some(language.list.clone()),
            tags: language.tags.clone(),
            columns: all().map(|(_, (code, language))| (code.to_owned(), language.name.clone())).collect(),
            chosen: vec![index],
            notes,
            ..Contents::default()
        })
    }
}

/// JSON has no comments, but people note in the file where an extract came from.
pub(super) fn is_comment(line: &[u8]) -> bool {
    line.starts_with(b"#") || line.starts_with(b"//")
}

fn is_named(wanted: &str, code: &str, name: &str) -> bool {
    [code, name].iter().any(|known| known.eq_ignore_ascii_case(wanted)) || columns::primary(wanted) == code
}

/// The headword and its inflected forms, as running text spells them.
fn spellings(entry: &Entry, code: &str) -> Vec<String> {
    // The forms of a phrase are often its pieces.
    let forms =
        entry.forms.as_deref().filter(|_| !entry.word.contains(char::is_whitespace)).unwrap_or_default();
    // Marks of stress and length show in the canonical form, but not in the headword or in running text.
    let canonical = forms.iter().filter(|form| form.tags.iter().any(|tag| tag == "canonical"));
    let mut aids: BTreeSet<char> =
        canonical.flat_map(|form| form.form.nfd()).filter(|&mark| is_aid(mark)).collect();
    entry.word.nfd().for_each(|own| _ = aids.remove(&own));
    // Vowel points come as a set, of which one form shows only a few.
    let is_pointed = entry.word.contains(is_vowel_point) || code == "yi";
    let plain = |form: &Form| {
        let form = form.form.trim_end_matches(['!', '*', '†', '△', '¹', '²', '³']).trim_start_matches('¡');
        let mut is_cyrillic = false;
        let is_kept = |&c: &char| {
            is_cyrillic = if is_combining_mark(c) {
                is_cyrillic
            } else {
                "аеиоуыэюяієАЕИОУЫЭЮЯІЄ".contains(c)
            };
            let is_stress = is_cyrillic && c == '\u{301}';
            !(aids.contains(&c) || is_stress || (is_vowel_point(c) && !is_pointed))
        };
        form.nfd().filter(is_kept).map(|c| if c == 'ٱ' { 'ا' } else { c }).nfc().collect::<String>()
    };
    let is_form = |form: &&Form| {
        !form
            .tags
            .iter()
            .any(|tag| tag.starts_with("error-") || NOT_A_FORM.split(' ').any(|mark| mark == tag))
    };
    // An ending, a stem, a reconstruction or a pattern with brackets is no word.
    let is_word = |form: &String| {
        let is_foreign = |mark: char| "()[]{}/*~+=,;…".contains(mark) && !entry.word.contains(mark);
        form.contains(char::is_alphanumeric)
            && !form.contains(is_foreign)
            && (!form.starts_with('-') || entry.word.starts_with('-'))
            && (!form.ends_with('-') || entry.word.ends_with('-'))
    };
    let mut spellings: Vec<String> = forms.iter().filter(is_form).map(plain).filter(is_word).collect();
    spellings.push(entry.word.nfc().collect());
    spellings.retain(|word| !word.is_empty());
    spellings.sort_unstable();
    spellings.dedup();
    spellings
}

/// Whether a mark may be a dictionary's aid to pronunciation. An Indic vowel sign is a combining mark too.
fn is_aid(mark: char) -> bool {
    matches!(mark, '\u{300}'..='\u{36f}' | '\u{951}' | '\u{952}' | '\u{1dc0}'..='\u{1dff}')
}

/// The short vowels of Arabic, Hebrew and Syriac, which running text leaves out.
fn is_vowel_point(mark: char) -> bool {
    matches!(mark, '\u{64b}'..='\u{652}' | '\u{670}' | '\u{591}'..='\u{5bd}' | '\u{5bf}' | '\u{5c1}' | '\u{5c2}' | '\u{5c7}' | '\u{730}'..='\u{74a}')
}

const CURE: &str = "Give a whole Wiktionary extract from kaikki.org, with an entry on each line.";

fn not_an_extract(fault: &str) -> Error {
    Error::new(format!("This line {fault}."), CURE)
}
