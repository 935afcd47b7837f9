//! A text's words as the teacher sees them: case folded, with a shape, and grouped by spelling.

use crate::corpus::{Text, Vocabulary};
use crate::models::shape::{Shape, feature_key, shapes};

/// The longest suffix that makes a group, in characters.
const SUFFIX: usize = 4;
/// The lengths of the word beginnings that stand in for stems.
const STEMS: std::ops::RangeInclusive<usize> = 4..=6;
/// Words up to this length are grouped apart, since many are function words.
const SHORT: usize = 3;

/// A text as the keys of its words.
#[derive(Clone)]
pub(super) struct Folded {
    pub words: Vocabulary,
    /// Each token's number in `words`.
    pub tokens: Vec<u32>,
    /// By word.
    pub frequencies: Vec<u32>,
}

impl Folded {
    pub fn new(text: &Text) -> Self {
        let (words, ids) = text.vocabulary().keyed();
        let tokens: Vec<u32> = text.tokens().iter().map(|&word| ids[word as usize]).collect();
        let mut frequencies = vec![0; words.len()];
        tokens.iter().for_each(|&word| frequencies[word as usize] += 1);
        Self { words, tokens, frequencies }
    }

    pub fn word(&self, token: usize) -> usize {
        self.tokens[token] as usize
    }
}

/// A folded word in one shape.
#[derive(Clone)]
pub(super) struct Form {
    /// Its first token.
    pub token: usize,
    pub count: u32,
    pub shape: Shape,
    /// Ever smaller groups that it belongs to: by shape, by length, then by longer and longer suffixes.
    pub endings: Vec<u32>,
    /// Groups of words of any shape that start with the same four or more letters.
    pub stems: Vec<u32>,
}

/// The forms of a text.
#[derive(Clone)]
pub(super) struct Forms {
    pub forms: Vec<Form>,
    /// Each token's form.
    pub tokens: Vec<u32>,
    pub group_count: usize,
}

impl Forms {
    pub fn new(text: &Text, folded: &Folded) -> Self {
        let mut numbers = vec![[None; 2]; folded.words.len()];
        let (mut forms, mut tokens, mut groups) = (Vec::new(), Vec::new(), Vocabulary::default());
        for (token, shape) in shapes(text).into_iter().enumerate() {
            let number = &mut numbers[folded.word(token)][usize::from(shape == Shape::Name)];
            let form = *number.get_or_insert_with(|| {
                forms.push(Form::new(token, &feature_key(text.word(token)), shape, &mut groups));
                forms.len() as u32 - 1
            });
            forms[form as usize].count += 1;
            tokens.push(form);
        }
        Self { forms, tokens, group_count: groups.len() }
    }
}

impl Form {
    fn new(token: usize, word: &str, shape: Shape, groups: &mut Vocabulary) -> Self {
        let mut name = String::from(char::from(b'a' + shape as u8));
        let mut endings = vec![groups.intern(&name)];
        name.push(if word.chars().nth(SHORT).is_some() { '+' } else { '-' });
        endings.push(groups.intern(&name));
        for (_, letter) in word.char_indices().rev().take(SUFFIX).filter(|&(start, _)| start > 0) {
            name.push(letter);
            endings.push(groups.intern(&name));
        }
        name.replace_range(.., "^");
        let mut stems = Vec::new();
        for (letter, length) in word.chars().zip(1..=*STEMS.end()) {
            name.push(letter);
            stems.extend(STEMS.contains(&length).then(|| groups.intern(&name)));
        }
        Self { token, count: 0, shape, endings, stems }
    }
}
