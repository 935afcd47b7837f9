//! Finds the stretches of a text, paired line by line, in which sentences meet the wrong translations.
//!
//! It runs whenever such a text is read, so it looks at lengths alone (Gale and Church 1993). A hidden
//! Markov model has a state for each small offset between the lines, and one in which nothing fits.

use std::ops::Range;

use super::document::length;

/// The greatest offset that has a state of its own.
const FURTHEST: usize = 6;
const LOST: usize = 2 * FURTHEST + 1;
/// Costs in nats: of changing state, of a line that is out of step, and the most of one bad fit.
const SWITCH: f32 = 8.0;
const OUT_OF_STEP: f32 = 0.25;
const WORST_FIT: f32 = 2.5;
/// A free translation or a list of names also fits badly, so fitting nothing costs more than an offset.
const UNFITTING: f32 = 0.7;

/// The stretches that are out of step, as ranges of places from 0. Empty sentences say nothing.
pub fn slips(source: &[&str], target: &[&str]) -> Vec<Range<usize>> {
    let lines = source.len().min(target.len());
    let lengths = [source, target].map(|text| text.iter().map(|own| length(own) as f64).collect::<Vec<_>>());
    let filled = || (0..lines).filter(|&line| lengths.iter().all(|own| own[line] > 0.0));
    let totals = lengths.each_ref().map(|own| filled().map(|line| own[line]).sum::<f64>());
    let count = filled().count();
    if count == 0 {
        return Vec::new();
    }
    // Square roots of lengths, in the characters of the wordier side.
    let [source, target]: [Vec<f32>; 2] = [0, 1].map(|side| {
        let unit = totals[0].max(totals[1]) / totals[side];
        lengths[side].iter().map(|own| (unit * own).sqrt() as f32).collect()
    });
    let mut squares: Vec<f32> = filled().map(|line| square(source[line] - target[line])).collect();
    // The median square of a normal variable is 0.45 of its variance. A text that has mostly slipped inflates it.
    let variance = (*squares.select_nth_unstable_by(count / 2, f32::total_cmp).1 / 0.45).clamp(0.3, 1.2);
    let mean = (filled().map(|line| f64::from(target[line])).sum::<f64>() / count as f64) as f32;
    let scatter = filled().map(|line| f64::from(square(target[line] - mean))).sum::<f64>() / count as f64;
    let chance = (scatter as f32).max(variance);
    let reward = libm::logf(chance / variance) / 2.0;
    let fit = |own: f32, other: f32| {
        if own == 0.0 || other == 0.0 {
            return 0.0;
        }
        let rarity = (square(other - mean) / chance).min(4.0);
        (reward + (rarity - square(own - other) / variance) / 2.0).max(-WORST_FIT)
    };

    // Viterbi. A state is entered from itself or from the best, so a bit for each state is enough.
    let mut scores = [-SWITCH; LOST + 1];
    scores[FURTHEST] = 0.0;
    let best = |scores: &[f32]| {
        (0..=LOST).fold(FURTHEST, |best, own| if scores[own] > scores[best] { own } else { best })
    };
    let mut back: Vec<(u8, u16)> = Vec::with_capacity(lines);
    for (line, &own) in source[..lines].iter().enumerate() {
        let (leader, mut switched) = (best(&scores), 0);
        let top = scores[leader];
        for (state, score) in scores.iter_mut().enumerate() {
            switched |= u16::from(*score - top < -SWITCH) << state;
            let other =
                (line + state).checked_sub(FURTHEST).filter(|_| state != LOST).and_then(|at| target.get(at));
            let penalty = match state {
                FURTHEST => 0.0,
                LOST => UNFITTING,
                _ => OUT_OF_STEP,
            };
            *score = (*score - top).max(-SWITCH) + fit(own, other.copied().unwrap_or(0.0)) - penalty;
        }
        back.push((leader as u8, switched));
    }
    scores[FURTHEST] += SWITCH / 2.0;
    let (mut state, mut stretches) = (best(&scores), Vec::<Range<usize>>::new());
    for (line, &(leader, switched)) in back.iter().enumerate().rev() {
        match stretches.last_mut() {
            _ if state == FURTHEST => {}
            Some(later) if later.start == line + 1 => later.start = line,
            _ => stretches.push(line..line + 1),
        }
        if switched >> state & 1 == 1 {
            state = leader.into();
        }
    }
    stretches.reverse();
    // Where lengths hardly vary, as in a list that is sorted by them, a bad fit shows nothing.
    stretches.retain(|stretch| {
        let [source, target] = [&source, &target].map(|roots| &roots[stretch.clone()]);
        let variances = [covariance(source, source), covariance(target, target)];
        let correlation = covariance(source, target) / (variances[0] * variances[1]).sqrt().max(1e-9);
        let varied = variances.iter().filter(|&&own| own > f64::from(2.0 * variance)).count();
        correlation < 0.6 && (varied == 2 || varied == 1 && stretch.len() >= 50)
    });
    stretches
}

fn covariance(a: &[f32], b: &[f32]) -> f64 {
    let mean =
        |values: &[f32]| values.iter().map(|&value| f64::from(value)).sum::<f64>() / values.len() as f64;
    let means = [mean(a), mean(b)];
    let products = a.iter().zip(b).map(|(&a, &b)| (f64::from(a) - means[0]) * (f64::from(b) - means[1]));
    products.sum::<f64>() / a.len() as f64
}

fn square(value: f32) -> f32 {
    value * value
}
