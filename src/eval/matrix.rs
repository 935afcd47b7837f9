//! A table of tags against tags.

use serde::Serialize;

use super::alphabetical;
use crate::corpus::{Tag, Vocabulary};

/// How often each row's tag meets each column's.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Matrix {
    /// The rows' names.
    pub rows: Vec<String>,
    /// The columns' names.
    pub columns: Vec<String>,
    /// Counts or joint probabilities, row by row.
    pub values: Vec<Vec<f64>>,
    /// Each value's share of its row.
    pub shares: Vec<Vec<f64>>,
}

impl Matrix {
    pub(crate) fn new(rows: Vec<String>, columns: Vec<String>, values: Vec<Vec<f64>>) -> Self {
        let shares = |row: &Vec<f64>| {
            let total = row.iter().sum::<f64>().max(f64::MIN_POSITIVE);
            row.iter().map(|value| value / total).collect()
        };
        Self { rows, columns, shares: values.iter().map(shares).collect(), values }
    }

    /// Counts pairs of a row's and a column's tag. Both come out in the order of their names.
    pub(crate) fn count(names: [&Vocabulary; 2], pairs: &mut dyn Iterator<Item = (Tag, Tag)>) -> Self {
        let mut counts = vec![vec![0.0; names[1].len()]; names[0].len()];
        pairs.for_each(|(row, column)| counts[usize::from(row)][usize::from(column)] += 1.0);
        let [rows, columns] = names.map(alphabetical);
        let values = rows.iter().map(|&row| columns.iter().map(|&column| counts[row][column]).collect());
        let named = |names: &Vocabulary, tags: &[usize]| {
            tags.iter().map(|&tag| names.name(tag as u32).to_owned()).collect()
        };
        Self::new(named(names[0], &rows), named(names[1], &columns), values.collect())
    }
}
