//! The part of the grid of source by target sentences that is searched.

use std::ops::Range;

/// The cells that a text may have in its widest band, and the least reach of that band from its middle.
const BUDGET: usize = 150_000;
const LEAST_REACH: usize = 24;

/// Cell `[i, j]` is the place after `i` source and `j` target sentences. Each row has a range of
/// columns; the ranges overlap and never move left, so a path leads from the first cell to the last.
pub(super) struct Band {
    pub rows: Vec<Range<usize>>,
    starts: Vec<usize>,
}

impl Band {
    pub fn new(rows: Vec<Range<usize>>) -> Self {
        let mut starts = vec![0];
        rows.iter().for_each(|row| starts.push(starts[starts.len() - 1] + row.len()));
        Self { rows, starts }
    }

    /// The band around a rising chain of cells: narrow where they are dense, and wider between distant ones.
    pub fn around(anchors: &[[usize; 2]], last: [usize; 2], margin: usize) -> Self {
        let chain: Vec<[usize; 2]> =
            [[0, 0]].into_iter().chain(anchors.iter().copied()).chain([last]).collect();
        // The columns at which a line through the chain enters and leaves each row.
        let mut line = vec![(last[1], 0); last[0] + 1];
        let mut bounds = line.clone();
        for (link, ends) in chain.windows(2).enumerate() {
            let ([top, left], [bottom, right]) = (ends[0], ends[1]);
            let column = |row: usize| {
                let part = (right - left) as u64 * (row - top) as u64 / (bottom + 1 - top) as u64;
                left + part as usize
            };
            // One anchor at either end may be wrong.
            let (before, after) =
                (chain[link.saturating_sub(1)][1], chain[(link + 2).min(chain.len() - 1)][1]);
            for row in top..=bottom {
                line[row] = (line[row].0.min(column(row)), line[row].1.max(column(row + 1)));
                bounds[row] = (bounds[row].0.min(before), bounds[row].1.max(after));
            }
        }
        let width = |row: usize, reach: usize| {
            bounds[row].0.max(line[row].0.saturating_sub(reach))..bounds[row].1.min(line[row].1 + reach)
        };
        let fits = |reach: &usize| {
            (0..=last[0]).map(|row| width(row, *reach).len() as u64).sum::<u64>() <= BUDGET as u64
        };
        let reach = (0..6).rev().map(|doublings| LEAST_REACH << doublings).find(fits).unwrap_or(LEAST_REACH);
        let row = |row: usize| {
            width(row.saturating_sub(margin), reach).start..width((row + margin).min(last[0]), reach).end + 1
        };
        Self::new((0..=last[0]).map(row).collect())
    }

    pub fn cells(&self) -> usize {
        self.starts[self.rows.len()]
    }

    /// A cell's number, if it is in the band.
    pub fn cell(&self, [row, column]: [usize; 2]) -> Option<usize> {
        let columns = self.rows.get(row)?;
        columns.contains(&column).then(|| self.starts[row] + column - columns.start)
    }

    /// The number of the cell at which a bead of this shape starts, if it ends at `end`.
    pub fn before(&self, end: [usize; 2], shape: [usize; 2]) -> Option<usize> {
        self.cell([end[0].checked_sub(shape[0])?, end[1].checked_sub(shape[1])?])
    }

    /// A row's cells with their numbers.
    pub fn row(&self, row: usize) -> impl DoubleEndedIterator<Item = ([usize; 2], usize)> + use<> {
        self.rows[row].clone().map(move |column| [row, column]).zip(self.starts[row]..self.starts[row + 1])
    }
}
