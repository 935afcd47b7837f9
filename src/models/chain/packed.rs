//! Weights that are small multiples of one step, most of them zero, written as short text.
//!
//! A row is its non-zero weights and then a space. A weight is its tag's number in decimal, a letter
//! `a` to `z` for 1 to 26 steps or `A` to `Z` for as many below zero, and more letters to add if it is larger.

use std::fmt::Write;

use crate::math::Rows;

/// A power of two, so that its multiples and their sums are exact.
pub(super) const STEP: f32 = 1.0 / 32.0;
const LETTERS: u32 = 26;
/// No packed weight is further from zero.
pub(super) const LIMIT: f32 = 64.0;

/// The text of the weights, if they are all multiples of the step.
pub(super) fn pack(weights: &Rows) -> Option<String> {
    let mut text = String::new();
    for row in 0..weights.len() {
        for (tag, &weight) in weights.row(row).iter().enumerate().filter(|&(_, &weight)| weight != 0.0) {
            let mut steps = (weight.abs() / STEP) as u32;
            if steps as f32 * STEP != weight.abs() || weight.abs() > LIMIT {
                return None;
            }
            write!(text, "{tag}").ok()?;
            while steps > 0 {
                let part = steps.min(LETTERS);
                text.push(char::from(if weight > 0.0 { b'a' } else { b'A' } + part as u8 - 1));
                steps -= part;
            }
        }
        text.push(' ');
    }
    Some(text)
}

/// The weights of a text that `pack` wrote for a table of this size.
pub(super) fn unpack(text: &str, rows: usize, tags: usize) -> Option<Rows> {
    if text.split_terminator(' ').count() != rows {
        return None;
    }
    let mut weights = Rows::zeros(rows, tags);
    for (row, text) in text.split_terminator(' ').enumerate() {
        let (row, mut tag, mut is_read) = (weights.row_mut(row), 0_usize, false);
        for byte in text.bytes() {
            match byte {
                b'0'..=b'9' => {
                    tag =
                        if is_read { 0 } else { tag.saturating_mul(10) }.saturating_add((byte - b'0').into())
                }
                b'a'..=b'z' => *row.get_mut(tag)? += STEP * f32::from(byte - b'a' + 1),
                b'A'..=b'Z' => *row.get_mut(tag)? -= STEP * f32::from(byte - b'A' + 1),
                _ => return None,
            }
            is_read = byte.is_ascii_alphabetic();
        }
    }
    Some(weights)
}
