//! A token's word shape: whether it begins with a capital or a digit.

use crate::corpus::Text;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape {
    Plain,
    Capital,
    Number,
}

impl Shape {
    /// `None` for a capital that may only mark a beginning: at the `start`, or after punctuation.
    pub fn of(text: &Text, token: usize, start: usize) -> Option<Self> {
        match text.word(token) {
            word if word.starts_with(char::is_numeric) => Some(Self::Number),
            word if word.starts_with(char::is_uppercase) => (token > start
                && text.word(token - 1).contains(char::is_alphanumeric))
            .then_some(Self::Capital),
            _ => Some(Self::Plain),
        }
    }
}
