//! How much more often two classes of token are linked than chance would have it.

/// Pseudo-count, in links, that smooths each pair of classes towards independence.
const CLASS_PRIOR: f32 = 5.0;

/// A ratio for each source class and target class, such as shapes or tags.
pub(super) struct Affinities {
    width: usize,
    ratios: Vec<f32>,
    counts: Vec<f32>,
}

impl Affinities {
    pub fn new([source_classes, width]: [usize; 2]) -> Self {
        Self { width, ratios: vec![1.0; source_classes * width], counts: vec![0.0; source_classes * width] }
    }

    /// A source class's affinity for each target class.
    pub fn ratios(&self, source: usize) -> &[f32] {
        &self.ratios[source * self.width..][..self.width]
    }

    pub fn count(&mut self, source: usize, target: usize, weight: f32) {
        self.counts[source * self.width + target] += weight;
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
