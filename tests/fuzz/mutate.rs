//! Random changes to bytes and to JSON.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

/// Pieces that mean something to one reader or another, with spaces between them.
const PIECES: &str = "\t \n \r \r\n \n\n \0 \" \"\" , ; | ||| / _ # - . ? = ({ }) NULL < > </ /> &amp; &#0; \
    &#xFFFFFFFF; <![CDATA[ <!-- <tu> </tuv> <seg> <s> </s> { } [ ] \\u0000 \\n sep=; 0 1 1-2 2-1 1.1 0-0 -1 256 \
    1999 65535 65536 999999 4294967295 18446744073709551616 1e39 NaN NOUN __proto__ \u{feff} \u{a0} \u{85} \
    \u{200b} \u{2028} \u{202e} \u{301} İ ß ǅ ﬃ 字 ก 😀";
const NUMBERS: [f64; 20] = [
    0.0,
    1.0,
    2.0,
    3.0,
    5.0,
    64.0,
    65.0,
    255.0,
    256.0,
    1000.0,
    65535.0,
    1e6,
    4294967295.0,
    1e19,
    -1.0,
    -9e19,
    0.5,
    0.95,
    1e-6,
    1e39,
];

pub struct Dice(Xoshiro256PlusPlus);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// 0 if `end` is.
    pub fn below(&mut self, end: usize) -> usize {
        self.0.random_range(0..end.max(1) as u32) as usize
    }

    pub fn one_in(&mut self, chances: usize) -> bool {
        self.below(chances) == 0
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    /// One of the words of a list that has spaces between them.
    pub fn word<'a>(&mut self, list: &'a str) -> &'a str {
        self.pick::<&str>(&list.split(' ').collect::<Vec<_>>())
    }

    /// Makes one change to some bytes.
    pub fn spoil(&mut self, bytes: &mut Vec<u8>) {
        let start = self.below(bytes.len() + 1);
        let longest = *self.pick(&[2, 8, 80]);
        let stretch = start..bytes.len().min(start + self.below(longest));
        let piece = self.word(PIECES).as_bytes().to_vec();
        let (replaced, new) = match self.below(12) {
            0 => (stretch, vec![self.below(256) as u8]),
            1 => (stretch, vec![b' ']),
            2 => (stretch, Vec::new()),
            3 => (start..bytes.len(), Vec::new()),
            4 => (start..start, bytes[stretch].repeat(*self.pick(&[1, 2, 300, 2100]))),
            5 => {
                let elsewhere = self.below(bytes.len());
                (elsewhere..elsewhere, bytes[stretch].to_vec())
            }
            6 | 7 => {
                let from =
                    (start..bytes.len()).find(|&at| bytes[at].is_ascii_alphanumeric()).unwrap_or(start);
                let length = bytes[from..].iter().take_while(|byte| byte.is_ascii_alphanumeric()).count();
                (from..from + length, piece)
            }
            8 => (stretch, piece),
            _ => (start..start, piece),
        };
        bytes.splice(replaced, new);
    }

    /// Makes one change somewhere inside a value. Most changes keep its type, to get past the parser.
    pub fn spoil_json(&mut self, value: &mut Value) {
        let goes_deeper = !self.one_in(12);
        match value {
            Value::Object(fields) if !fields.is_empty() => {
                let name = fields.keys().nth(self.below(fields.len())).unwrap().clone();
                if goes_deeper { self.spoil_json(&mut fields[&name]) } else { drop(fields.remove(&name)) }
            }
            Value::Array(items) if !items.is_empty() => {
                let (one, other) = (self.below(items.len()), self.below(items.len()));
                match self.below(12) {
                    0 => drop(items.remove(one)),
                    1 => items.insert(other, items[one].clone()),
                    2 => items.swap(one, other),
                    3 => items.truncate(one),
                    4 => {
                        self.spoil_json(&mut items[one]);
                        let spoilt = items[one].clone();
                        items.fill(spoilt);
                    }
                    _ => self.spoil_json(&mut items[one]),
                }
            }
            Value::Bool(flag) => *flag = !*flag,
            Value::Number(_) if goes_deeper => {
                let number = *self.pick(&NUMBERS);
                *value = if number == number as u64 as f64 { json!(number as u64) } else { json!(number) };
            }
            Value::String(text) if goes_deeper => {
                let mut bytes = std::mem::take(text).into_bytes();
                self.spoil(&mut bytes);
                *text = String::from_utf8_lossy(&bytes).into_owned();
            }
            _ => *value = self.pick(&[json!(null), json!(""), json!(0), json!([]), json!({})]).clone(),
        }
    }
}
