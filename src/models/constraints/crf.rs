//! The partially observed CRF (section 3.2).

use super::Likelihood;
use crate::corpus::TagMask;
use crate::math::{ChainTable, Expectations, Lattice};
use crate::models::{Constraints, DictionaryKind, ModelKind, Problem, Settings};

/// loss = log Z(all sequences) − log Z(constrained sequences). Its gradient is the difference of
/// the two lattices' expected counts.
#[derive(Clone)]
pub(crate) struct Crf {
    partition: Expectations,
    constrained: Lattice,
    /// The events on every path of `partition`, less those on every path of `constrained`.
    fixed: ChainTable,
}

impl Likelihood for Crf {
    fn new(problem: &Problem, settings: &Settings, constrained: Lattice) -> Self {
        let side = problem.target();
        let partition = side.lattice_with(&partition_tags(problem, settings), |_| None);
        let mut fixed = ChainTable::zeros(side.allowed.len(), side.tag_count());
        partition.count_fixed(side.text.ranges(), side.text.tokens(), 1.0, &mut fixed);
        constrained.count_fixed(side.text.ranges(), side.text.tokens(), -1.0, &mut fixed);
        Self { partition: Expectations::new(partition), constrained, fixed }
    }

    fn loss(&mut self, scores: &mut ChainTable, gradient: &mut ChainTable) -> f64 {
        gradient.copy_from(&self.fixed);
        self.fixed.dot(scores) + self.partition.add(scores, 1.0, gradient)
            - self.constrained.expect(scores, -1.0, gradient)
    }
}

/// The paper prunes the partition function by the dictionary, except where the dictionary is all
/// there is to learn from.
fn prunes_partition(problem: &Problem, settings: &Settings) -> bool {
    let projects = settings.constraints != Constraints::Type && problem.projected.iter().any(Option::is_some);
    !settings.full_partition && (projects || settings.is_supervised())
}

/// A dictionary of projected tags leaves most training words one tag. Both lattices then coincide,
/// and no gradient reaches the features that unseen words depend on.
pub(crate) fn partition_notice(problem: &Problem, settings: &Settings) -> Option<String> {
    let has_projected_entries = settings.dictionary_kind != DictionaryKind::Supplied
        && settings.constraints == Constraints::Coupled
        && problem.projected.iter().any(Option::is_some);
    (settings.model == ModelKind::Crf && has_projected_entries && prunes_partition(problem, settings)).then(
        || {
            "A projected or union dictionary leaves crf little to learn from, so it will tag most new words \
         wrongly, however long the text. Normalise over all tags (--full-partition), or choose feature-hmm."
                .into()
        },
    )
}

/// The tags of each word type in the partition function.
fn partition_tags(problem: &Problem, settings: &Settings) -> Vec<TagMask> {
    let side = problem.target();
    if !prunes_partition(problem, settings) {
        return vec![TagMask::all(side.tag_count()); side.allowed.len()];
    }
    // A known tag may overrule the dictionary, and the constrained lattice must stay inside this one.
    let mut tags = side.allowed.clone();
    for (&word, known) in side.text.tokens().iter().zip(&side.known) {
        known.inspect(|&tag| tags[word as usize].insert(tag));
    }
    tags
}
