//! From the two directions' posteriors to one set of links.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::attachment;
use super::inference::Posteriors;
use super::pair_values::PairValues;
use super::side::Side;
use crate::corpus::{Link, Links};

/// The least confidence of a link in `Best`.
const BEST: f32 = 0.5;

/// How the two directions are combined.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Symmetrisation {
    /// The links with the least alignment error. A word may have several, and a function word
    /// with no counterpart shares the link of the word that it attaches to.
    #[default]
    Best,
    /// The links that both directions choose. A word has at most one.
    Intersection,
    /// The intersection, grown into neighbouring links of either direction, then completed with
    /// links between words that are both still unlinked.
    GrowDiagFinalAnd,
    /// The links of the intersection whose confidence is at least this.
    Confident(f32),
}

/// A trained aligner's link posteriors for every sentence pair.
#[derive(Clone, Debug)]
pub struct Alignment {
    sentences: Vec<[Range<usize>; 2]>,
    posteriors: PairValues<Posteriors>,
    attachments: [Vec<i8>; 2],
}

/// A possible link, and whether its target and its source word choose it.
#[derive(Clone, Copy)]
struct Candidate {
    link: Link,
    posteriors: Posteriors,
    chosen: [bool; 2],
}

impl Alignment {
    pub(super) fn new(
        sentences: Vec<[Range<usize>; 2]>,
        posteriors: PairValues<Posteriors>,
        sides: &[Side; 2],
        unlinked: &[Vec<f32>; 2],
    ) -> Self {
        let attachments = [0, 1].map(|side| {
            attachment::attachments(
                &sides[side],
                sentences.iter().map(|pair| pair[side].clone()),
                &unlinked[side],
            )
        });
        Self { sentences, posteriors, attachments }
    }

    /// The links of every sentence pair. A link's confidence is the mean of its two posteriors.
    pub fn links(&self, symmetrisation: Symmetrisation) -> Links {
        let of_pair = |[source, target]: &[Range<usize>; 2]| {
            let candidates = self.candidates(source, target);
            let keep = |wanted: &dyn Fn(&Candidate) -> bool| {
                candidates
                    .iter()
                    .filter(|candidate| wanted(candidate))
                    .map(|candidate| candidate.link)
                    .collect()
            };
            match symmetrisation {
                Symmetrisation::Best => {
                    let mut links = keep(&|it| it.link.confidence >= BEST);
                    attachment::attach(
                        &mut links,
                        [&self.attachments[0][source.clone()], &self.attachments[1][target.clone()]],
                    );
                    links
                }
                Symmetrisation::Intersection => keep(&|it| it.chosen == [true; 2]),
                Symmetrisation::Confident(least) => {
                    keep(&|it| it.chosen == [true; 2] && it.link.confidence >= least)
                }
                Symmetrisation::GrowDiagFinalAnd => {
                    grow_diag_final_and(&candidates, source.len(), target.len())
                }
            }
        };
        self.sentences.iter().map(of_pair).collect()
    }

    /// A pair's possible links, in order of source and then target position.
    fn candidates(&self, source: &Range<usize>, target: &Range<usize>) -> Vec<Candidate> {
        let mut candidates = Vec::new();
        for (position, token) in source.clone().enumerate() {
            candidates.extend(self.posteriors.of(token).map(|(other, posteriors)| {
                let confidence = f32::midpoint(posteriors[0], posteriors[1]).min(1.0);
                let link =
                    Link { source: position as u16, target: (other - target.start) as u16, confidence };
                Candidate { link, posteriors, chosen: [false; 2] }
            }));
        }
        // A word chooses its likeliest link, unless it is likelier to have none.
        for (direction, words) in [target.len(), source.len()].into_iter().enumerate() {
            let mut choices = vec![(None, 0.0, 1.0); words];
            for (index, Candidate { link, posteriors, .. }) in candidates.iter().enumerate() {
                let (choice, best, none) = &mut choices[usize::from([link.target, link.source][direction])];
                *none -= posteriors[direction];
                if posteriors[direction] > *best {
                    (*choice, *best) = (Some(index), posteriors[direction]);
                }
            }
            for index in choices.into_iter().filter_map(|(choice, best, none)| choice.filter(|_| best > none))
            {
                candidates[index].chosen[direction] = true;
            }
        }
        candidates
    }
}

fn grow_diag_final_and(candidates: &[Candidate], source_words: usize, target_words: usize) -> Vec<Link> {
    let chosen_by = |directions: usize| {
        let chosen = move |it: &&Candidate| it.chosen.iter().filter(|&&chosen| chosen).count() == directions;
        candidates.iter().filter(chosen).map(|it| it.link)
    };
    let mut kept = Kept {
        links: Vec::new(),
        targets: vec![Vec::new(); source_words],
        linked: vec![false; target_words],
    };
    chosen_by(2).for_each(|link| kept.add(link));
    let mut rest: Vec<Link> = chosen_by(1).collect();
    rest.sort_by(|a, b| b.confidence.total_cmp(&a.confidence));
    loop {
        let before = kept.links.len();
        for &link in &rest {
            if kept.free_ends(link) > 0 && kept.touches(link) {
                kept.add(link);
            }
        }
        if kept.links.len() == before {
            break;
        }
    }
    for link in rest {
        if kept.free_ends(link) == 2 {
            kept.add(link);
        }
    }
    kept.links
}

/// The links kept so far.
struct Kept {
    links: Vec<Link>,
    /// Each source word's targets.
    targets: Vec<Vec<u16>>,
    /// Whether each target word has a link.
    linked: Vec<bool>,
}

impl Kept {
    fn add(&mut self, link: Link) {
        self.links.push(link);
        self.targets[usize::from(link.source)].push(link.target);
        self.linked[usize::from(link.target)] = true;
    }

    fn free_ends(&self, link: Link) -> usize {
        usize::from(self.targets[usize::from(link.source)].is_empty())
            + usize::from(!self.linked[usize::from(link.target)])
    }

    fn touches(&self, link: Link) -> bool {
        let source = usize::from(link.source);
        let near = &self.targets[source.saturating_sub(1)..self.targets.len().min(source + 2)];
        near.iter().flatten().any(|target| target.abs_diff(link.target) <= 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn growing_takes_neighbours_and_then_links_between_free_words() {
        let candidate = |(source, target, chosen)| Candidate {
            link: Link::new(source, target),
            posteriors: [1.0; 2],
            chosen,
        };
        let (both, one) = ([true; 2], [true, false]);
        // 0-1 joins two linked words, and 6-1 is no neighbour and has a linked end.
        let given =
            [(0, 0, both), (0, 1, one), (1, 1, both), (1, 2, one), (2, 3, one), (5, 6, one), (6, 1, one)];
        let grown: Links = [grow_diag_final_and(&given.map(candidate), 7, 7)].into_iter().collect();
        assert_eq!(grown.line(0), "0-0 1-1 1-2 2-3 5-6");
    }
}
