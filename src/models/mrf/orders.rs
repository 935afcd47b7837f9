//! The field's score for each order in the neighbourhood of one target sentence.

use super::Dynasearch;
use super::field::{Contrast, Field};
use super::propagation::Propagation;
use crate::models::ScoredOrder;

/// A longer sentence has too many orders to score one by one.
const LONGEST: usize = 12;

/// The sources keep their true order, and each linked source word speaks through its own chain's
/// marginal. That is exact where a source has one link in the sentence.
pub(super) fn score_orders(field: &Field, sentence: usize) -> Option<Vec<ScoredOrder>> {
    let words = field.problem.target().text.range(sentence).len();
    if field.languages[0].contrast != Contrast::Swaps || !(1..=LONGEST).contains(&words) {
        return None;
    }
    let orders = Dynasearch::new(words as u32, u32::MAX).ok()?.orders;
    let propagation = Propagation::from_sources(field, sentence);
    let [linked, unlinked] = [true, false]
        .map(|links| softmax(orders.iter().map(|order| propagation.log_score(order, links)).collect()));
    let scored = |(order, (share, share_without_links))| ScoredOrder { order, share, share_without_links };
    Some(orders.into_iter().zip(linked.into_iter().zip(unlinked)).map(scored).collect())
}

fn softmax(mut scores: Vec<f64>) -> Vec<f64> {
    let best = scores.iter().copied().fold(f64::MIN, f64::max);
    scores.iter_mut().for_each(|score| *score = libm::exp(*score - best));
    let total: f64 = scores.iter().sum();
    scores.into_iter().map(|score| score / total).collect()
}
