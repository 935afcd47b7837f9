//! Sparse values for pairs of tokens.

/// For each source token in turn, a value for some target tokens. Tokens are numbered through the
/// whole text.
#[derive(Clone, Debug, Default)]
pub(super) struct PairValues<T = f32> {
    entries: Vec<(u32, T)>,
    ends: Vec<u32>,
}

impl<T: Copy> PairValues<T> {
    pub fn push(&mut self, row: impl IntoIterator<Item = (usize, T)>) {
        self.entries.extend(row.into_iter().map(|(target, value)| (target as u32, value)));
        self.end_row();
    }

    /// Adds a value to the row that `end_row` will end.
    pub fn add(&mut self, target: usize, value: T) {
        self.entries.push((target as u32, value));
    }

    pub fn end_row(&mut self) {
        self.ends.push(self.entries.len() as u32);
    }

    pub fn append(&mut self, later: &Self) {
        let offset = self.entries.len() as u32;
        self.entries.extend_from_slice(&later.entries);
        self.ends.extend(later.ends.iter().map(|end| end + offset));
    }

    /// A source token's target tokens and values; none past the last row.
    pub fn of(&self, source: usize) -> impl Iterator<Item = (usize, T)> + Clone {
        self.row(source).iter().map(|&(target, value)| (target as usize, value))
    }

    /// The same as it is stored.
    #[inline]
    pub fn row(&self, source: usize) -> &[(u32, T)] {
        let row = self.ends.get(source).map_or(0..0, |&end| {
            source.checked_sub(1).map_or(0, |before| self.ends[before]) as usize..end as usize
        });
        &self.entries[row]
    }
}
