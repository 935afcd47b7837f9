//! The built-in stories; `data/toy/README.md` describes their files.

use serde::{Deserialize, Serialize};

use super::{Data, Language, Source};
use crate::corpus::{Dictionary, Link, Links, Text};
use crate::{Error, Result};

/// One language's stories, as `scripts/pack_toy.rs` describes them.
struct Packed {
    code: &'static str,
    name: &'static str,
    dictionary: &'static str,
    words: &'static [u8],
    numbers: &'static [u8],
}

macro_rules! languages {
    ($($code:literal $name:literal),*) => {
        [$(Packed {
            code: $code,
            name: $name,
            dictionary: include_str!(concat!("../../data/toy/dictionaries/", $code, ".tsv")),
            words: include_bytes!(concat!(env!("OUT_DIR"), "/", $code, ".words")),
            numbers: include_bytes!(concat!(env!("OUT_DIR"), "/", $code, ".numbers")),
        }),*]
    };
}

static LANGUAGES: [Packed; 4] = languages!("en" "English", "fr" "French", "de" "German", "sr" "Serbian");
/// Links and projects name the stories and do not carry them, so an edition's words never change.
const EDITION: u32 = 1;

/// A choice from the built-in stories, which are model-written and model-labelled.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct Toy {
    /// The language to learn: `en`, `fr`, `de` or `sr`.
    pub target: String,
    /// Its translations.
    pub sources: Vec<String>,
    /// Uses only this many sentences, from the start.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sentences: Option<u32>,
    /// Keeps the dictionary entries of this many most frequent words; 0 for no dictionary.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub dictionary_top: Option<u32>,
    /// The edition of the stories; the first, if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub edition: Option<u32>,
}

struct Token {
    word: String,
    tag: &'static str,
    /// Tokens of a sentence that share a number are linked.
    number: Option<u8>,
}

impl Toy {
    /// All the stories, with whole dictionaries.
    pub fn new(target: &str, sources: &[&str]) -> Self {
        let sources = sources.iter().map(|&code| code.to_owned()).collect();
        Self { target: target.to_owned(), sources, sentences: None, dictionary_top: None, edition: None }
    }

    /// The texts with their gold tags, links and dictionaries.
    ///
    /// # Errors
    ///
    /// If a language or the edition is unknown, or a language is named twice.
    pub fn data(&self) -> Result<Data> {
        if let Some(edition) = self.edition.filter(|&edition| edition != EDITION) {
            return Err(Error::new(
                format!("This twintag does not have edition {edition} of the built-in stories."),
                "Open it with a newer twintag; in the page, reload.",
            ));
        }
        let codes: Vec<&String> = [&self.target].into_iter().chain(&self.sources).collect();
        if let Some(code) =
            (1..codes.len()).find_map(|end| codes[..end].iter().find(|&&code| code == codes[end]))
        {
            return Err(Error::new(
                format!("The language {code:?} is named twice."),
                "Name each language once.",
            ));
        }
        let (target, target_tokens) = self.language(&self.target)?;
        let source = |code: &String| {
            let (language, tokens) = self.language(code)?;
            let links: Links = tokens.iter().zip(&target_tokens).map(|(from, to)| links(from, to)).collect();
            Ok(Source { links: Some(links), ..Source::new(language) })
        };
        Ok(Data::new(target, self.sources.iter().map(source).collect::<Result<_>>()?))
    }

    fn language(&self, code: &str) -> Result<(Language, Vec<Vec<Token>>)> {
        let packed = LANGUAGES.iter().find(|language| language.code == code).ok_or_else(|| {
            Error::new(format!("The built-in stories have no language {code:?}."), "Choose en, fr, de or sr.")
        })?;
        let mut sentences = packed.sentences();
        sentences.truncate(self.sentences.map_or(usize::MAX, |count| count as usize));
        let mut text = Text::default();
        for sentence in &sentences {
            text.push(sentence.iter().map(|token| (&*token.word, Some(token.tag))))?;
        }
        let dictionary: Dictionary = packed.dictionary.replace(' ', "\t").parse()?;
        let language = Language {
            dictionary: Some(dictionary),
            dictionary_top: self.dictionary_top,
            ..Language::new(packed.name, text)
        };
        Ok((language, sentences))
    }
}

impl Packed {
    fn sentences(&self) -> Vec<Vec<Token>> {
        let entries = self.dictionary.lines().filter_map(|line| line.split_once('\t'));
        let pairs: Vec<_> =
            entries.flat_map(|(word, tags)| tags.split(' ').map(move |tag| (word, tag))).collect();
        let mut sentences = vec![];
        let mut codes = self.words.as_chunks().0.iter().map(|&bytes| usize::from(u16::from_le_bytes(bytes)));
        for numbers in self.numbers[..self.numbers.len() - 1].split(|&number| number == u8::MAX) {
            let token = |(&number, code): (&u8, usize)| {
                let (lower, tag) = pairs[code / 2];
                let mut letters = lower.chars();
                let mut word: String = letters.by_ref().take(code % 2).flat_map(char::to_uppercase).collect();
                word.push_str(letters.as_str());
                Token { word, tag, number: (number > 0).then_some(number) }
            };
            sentences.push(numbers.iter().zip(&mut codes).map(token).collect());
        }
        sentences
    }
}

fn links(source: &[Token], target: &[Token]) -> Vec<Link> {
    let pairs = (0..source.len()).flat_map(|from| (0..target.len()).map(move |to| (from, to)));
    pairs
        .filter(|&(from, to)| source[from].number.is_some() && source[from].number == target[to].number)
        .map(|(from, to)| Link::new(from as u16, to as u16))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const UNIVERSAL: [&str; 12] =
        ["NOUN", "VERB", "ADJ", "ADV", "PRON", "DET", "ADP", "NUM", "CONJ", "PRT", "X", "."];

    #[test]
    fn unpacking_gives_the_stories_as_written() {
        let read = |number| std::fs::read_to_string(format!("data/toy/stories/{number:02}.txt")).unwrap();
        let stories: String = (1..=12).map(read).collect();
        let write = |Token { word, tag, number }: &Token| match number {
            Some(number) => format!(" {word}/{tag}/{number}"),
            None => format!(" {word}/{tag}"),
        };
        for packed in &LANGUAGES {
            let written: Vec<_> = stories.lines().filter_map(|line| line.strip_prefix(packed.code)).collect();
            let unpacked: Vec<String> =
                packed.sentences().iter().map(|tokens| tokens.iter().map(write).collect()).collect();
            assert_eq!(unpacked, written);
        }
    }

    #[test]
    fn the_stories_and_dictionaries_are_consistent() {
        let toy = Toy::new("en", &[]);
        let languages = LANGUAGES.each_ref().map(|packed| toy.language(packed.code).unwrap());
        assert!(languages[0].1.len() >= 400);
        for (side, (language, sentences)) in languages.iter().enumerate() {
            assert_eq!(sentences.len(), languages[0].1.len(), "{}", language.name);
            let dictionary = language.dictionary.as_ref().unwrap();
            assert!(dictionary.tag_names().iter().all(|tag| UNIVERSAL.contains(&tag)), "{}", language.name);
            for (index, sentence) in sentences.iter().enumerate() {
                let place = language.text.words(index).collect::<Vec<_>>().join(" ");
                let words = sentence.iter().filter(|token| token.tag != ".").count();
                assert!((6..=15).contains(&words), "{words} words in: {place}");
                for Token { word, tag, number } in sentence {
                    let is_listed =
                        dictionary.tags(word).is_some_and(|mut tags| tags.any(|listed| listed == *tag));
                    assert!(is_listed, "the dictionary lacks {word}/{tag} of: {place}");
                    let others = languages.iter().enumerate().filter(|&(other, _)| other != side);
                    let mut partners = others.flat_map(|(_, (_, sentences))| &sentences[index]);
                    assert!(
                        number.is_none() || partners.any(|other| other.number == *number),
                        "{word} in: {place}"
                    );
                }
            }
        }
    }

    #[test]
    fn the_stories_hold_what_the_papers_are_about() {
        let data = Toy::new("de", &["en"]).data().unwrap();
        let (source, target) = (&data.sources[0].language.text, &data.target.text);
        let links = data.sources[0].links.as_ref().unwrap();
        let crossing = links.iter().filter(|links| links.windows(2).any(|pair| pair[0].crosses(pair[1])));
        assert!(crossing.count() > 50);
        let differing =
            links.token_pairs(source, target).filter(|&(from, to)| source.tag(from) != target.tag(to));
        assert!(differing.count() > 50);
        let linked: std::collections::BTreeSet<_> =
            links.token_pairs(source, target).map(|pair| pair.1).collect();
        assert!(target.token_count() - linked.len() > 50);
    }
}
