//! What a word's characters and capitals say of it in any language.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use crate::text::key;

/// What a word is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// Letters, and no digit.
    Plain,
    /// The same, with a capital that its place does not explain. Only `Case::Name` tells.
    Name,
    /// Letters and digits.
    Mixed,
    Number,
    /// Of a web page, a mailbox or an account.
    Address,
    /// A sign of money or mathematics, or a pictograph.
    Symbol,
    Punctuation,
}

impl Shape {
    pub const COUNT: usize = 7;

    pub fn of(word: &str) -> Self {
        let is_address = || word.contains("://") || word.starts_with("www.") || word.contains('@');
        match (word.contains(is_letter), word.contains(char::is_numeric)) {
            (true, _) if is_address() => Self::Address,
            (true, false) => Self::Plain,
            (true, true) => Self::Mixed,
            (false, true) => Self::Number,
            (false, false) if word.starts_with(is_symbol) => Self::Symbol,
            (false, false) => Self::Punctuation,
        }
    }

    /// The shape of a token that has this case.
    pub fn in_case(self, case: Case) -> Self {
        if self == Self::Plain && case == Case::Name { Self::Name } else { self }
    }

    pub fn is_word(self) -> bool {
        matches!(self, Self::Plain | Self::Name)
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Plain => "a word in small letters",
            Self::Name => "starts with a capital",
            Self::Mixed => "has letters and digits",
            Self::Number => "a number",
            Self::Address => "an address",
            Self::Symbol => "a symbol",
            Self::Punctuation => "punctuation",
        }
    }
}

/// Unicode counts the apostrophe ʼ as a letter, though alone it is a quotation mark.
fn is_letter(letter: char) -> bool {
    letter.is_alphabetic() && letter != 'ʼ'
}

fn is_symbol(mark: char) -> bool {
    matches!(mark,
        '$' | '%' | '+' | '=' | '^' | '~' | '¢'..='¥' | '§' | '©' | '®' | '°' | '±' | '×' | '÷' | '٪' | '‰' | '％'
        | '\u{20a0}'..='\u{20cf}' | '\u{2100}'..='\u{22ff}' | '\u{2600}'..='\u{2757}' | '\u{1f000}'..='\u{1faff}'
    )
}

/// How a word is written, whatever its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Letters {
    /// Its first letter is small, or its script has no capitals.
    Small,
    /// A capital within, after a small prefix: Zulu `uJesu`.
    InnerCapital,
    Capital,
    AllCapitals,
    /// A mark after which a sentence or a quotation may start.
    Opener,
    /// Any other token without letters.
    None,
}

impl Letters {
    pub fn has_capital(self) -> bool {
        matches!(self, Self::InnerCapital | Self::Capital | Self::AllCapitals)
    }

    pub fn of(word: &str) -> Self {
        let mut letters = word.chars().filter(|&letter| is_letter(letter));
        match letters.next() {
            None if word.contains(char::is_numeric)
                || word.starts_with([',', ';', '-', '/', '&', '(', ')']) =>
            {
                Self::None
            }
            None => Self::Opener,
            Some(first) if !first.is_uppercase() => {
                if letters.any(char::is_uppercase) {
                    Self::InnerCapital
                } else {
                    Self::Small
                }
            }
            Some(_) if letters.any(char::is_lowercase) => Self::Capital,
            Some(_) => Self::AllCapitals,
        }
    }
}

/// What a token's capitals mean in its sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Case {
    /// It has none, or the whole sentence is in capitals.
    Small,
    /// Its capital opens a sentence or a quotation, or is in a title.
    Opening,
    /// Nothing but the word itself explains its capital.
    Name,
}

impl Case {
    /// The case of each token of a sentence.
    pub fn of_sentence(letters: impl Iterator<Item = Letters> + Clone) -> impl Iterator<Item = Self> {
        let count = |kind: Letters| letters.clone().filter(|&letters| letters == kind).count();
        let (small, capital, all) =
            (count(Letters::Small), count(Letters::Capital), count(Letters::AllCapitals));
        let (is_shouted, is_title) = (small == 0 && all > capital, small == 0 && capital > 3);
        let mut is_opening = true;
        letters.map(move |letters| {
            let case = match letters {
                _ if is_shouted => Self::Small,
                Letters::Capital | Letters::AllCapitals if is_opening || is_title => Self::Opening,
                Letters::Capital | Letters::AllCapitals | Letters::InnerCapital => Self::Name,
                _ => Self::Small,
            };
            is_opening = letters == Letters::Opener || (is_opening && letters == Letters::None);
            case
        })
    }
}

/// The shape of each token of a text.
pub(crate) fn shapes(text: &crate::corpus::Text) -> Vec<Shape> {
    let words: Vec<_> = text.vocabulary().iter().map(|word| (Shape::of(word), Letters::of(word))).collect();
    let mut shapes = Vec::with_capacity(text.token_count());
    for sentence in text.ranges() {
        let tokens = text.tokens()[sentence].iter().map(|&word| words[word as usize]);
        let cases = Case::of_sentence(tokens.clone().map(|(_, letters)| letters));
        shapes.extend(tokens.zip(cases).map(|((shape, _), case)| shape.in_case(case)));
    }
    shapes
}

/// A word's key, with `0` for each run of digits and `$` for any currency sign.
pub(crate) fn feature_key(word: &str) -> Cow<'_, str> {
    if !word.is_empty() && word.chars().all(|mark| matches!(mark, '¢'..='¥' | '\u{20a0}'..='\u{20cf}')) {
        return "$".into();
    }
    if !word.contains(char::is_numeric) {
        return key(word);
    }
    let mut letters: Vec<char> =
        key(word).chars().map(|letter| if letter.is_numeric() { '0' } else { letter }).collect();
    letters.dedup_by(|a, b| (*a, *b) == ('0', '0'));
    letters.into_iter().collect()
}

/// A key without what writers often leave out: accents, tone marks, vowel points, hooks and apostrophes.
pub(crate) fn skeleton(key: &str) -> Cow<'_, str> {
    if key.bytes().all(|byte| byte.is_ascii_lowercase()) || !key.contains(char::is_alphabetic) {
        return key.into();
    }
    let bare = |letter: char| match letter {
        '\u{300}'..='\u{36f}' | '\u{5b0}'..='\u{5bd}' | '\u{64b}'..='\u{652}' | '\'' => None,
        'ɓ' => Some('b'),
        'ɗ' | 'ɖ' | 'đ' => Some('d'),
        'ɛ' | 'ə' => Some('e'),
        'ɨ' => Some('i'),
        'ƙ' => Some('k'),
        'ł' => Some('l'),
        'ŋ' => Some('n'),
        'ɔ' | 'ø' => Some('o'),
        'ʉ' => Some('u'),
        'ƴ' => Some('y'),
        _ => Some(letter),
    };
    key.nfd().filter_map(bare).collect()
}
