//! How often each gold tag met each of the model's.

use crate::corpus::{Tag, Vocabulary};

pub(crate) struct Confusion {
    /// A row for each of the model's tags, a column for each gold tag.
    counts: Vec<Vec<u32>>,
    /// For each of the model's tags, the gold tag that makes it right.
    right: Vec<Option<usize>>,
}

impl Confusion {
    /// `names` and `pairs` are gold first. With `many_to_one`, each of the model's tags stands for
    /// the gold tag that it meets most often.
    pub fn new(
        [gold, found]: [&Vocabulary; 2],
        pairs: impl Iterator<Item = (Tag, Tag)>,
        unscored: &[String],
        many_to_one: bool,
    ) -> Self {
        let is_scored: Vec<bool> = gold.iter().map(|name| !unscored.iter().any(|tag| tag == name)).collect();
        let mut counts = vec![vec![0; gold.len()]; found.len()];
        for (gold, found) in pairs {
            counts[usize::from(found)][usize::from(gold)] += u32::from(is_scored[usize::from(gold)]);
        }
        let right = |(name, row): (&str, &Vec<u32>)| match many_to_one {
            true => (0..row.len()).max_by_key(|&tag| row[tag]),
            false => gold.id(name).map(|tag| tag as usize),
        };
        Self { right: found.iter().zip(&counts).map(right).collect(), counts }
    }

    /// The gold tag for which one of the model's tags is right.
    pub fn right(&self, found: Tag) -> Option<Tag> {
        self.right[usize::from(found)].map(|tag| tag as Tag)
    }

    /// In percent; none if nothing was scored.
    pub fn accuracy(&self) -> Option<f64> {
        let total: u32 = self.counts.iter().flatten().sum();
        let right: u32 = self.counts.iter().zip(&self.right).filter_map(|(row, &tag)| Some(row[tag?])).sum();
        (total > 0).then(|| 100.0 * f64::from(right) / f64::from(total))
    }
}
