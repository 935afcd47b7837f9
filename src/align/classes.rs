//! How much more often two classes of token are linked than chance would have it.

/// Links' worth of belief that classes do not matter.
const CLASS_PRIOR: f32 = 5.0;

/// Classes of the tokens of both languages, such as shapes or tags, and their affinities.
pub(super) struct Classes {
    pub source: Vec<u16>,
    pub target: Vec<u16>,
    width: usize,
    ratios: Vec<f32>,
    counts: Vec<f32>,
}

impl Classes {
    pub fn new(source: Vec<u16>, target: Vec<u16>) -> Self {
        let count = |classes: &[u16]| classes.iter().max().map_or(1, |&last| usize::from(last) + 1);
        let (width, cells) = (count(&target), count(&source) * count(&target));
        Self { source, target, width, ratios: vec![1.0; cells], counts: vec![0.0; cells] }
    }

    /// A source token's affinity for each class of target token.
    pub fn ratios(&self, source: usize) -> &[f32] {
        &self.ratios[usize::from(self.source[source]) * self.width..][..self.width]
    }

    pub fn count(&mut self, source: usize, target: usize, weight: f32) {
        self.counts[usize::from(self.source[source]) * self.width + usize::from(self.target[target])] +=
            weight;
    }

    /// Sets each affinity to (links / links expected by chance) ^ `power`, and starts a new count.
    pub fn update(&mut self, power: f32) {
        let column = |class: usize| self.counts[class..].iter().step_by(self.width).sum();
        let columns: Vec<f32> = (0..self.width).map(column).collect();
        let total = columns.iter().sum::<f32>().max(1.0);
        for (ratios, counts) in self.ratios.chunks_mut(self.width).zip(self.counts.chunks(self.width)) {
            let share = counts.iter().sum::<f32>() / total;
            for ((ratio, count), column) in ratios.iter_mut().zip(counts).zip(&columns) {
                *ratio = libm::powf((count + CLASS_PRIOR) / (share * column + CLASS_PRIOR), power);
            }
        }
        self.counts.fill(0.0);
    }
}
