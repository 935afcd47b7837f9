//! Cutting links down to what the bilingual HMM can use (Snyder et al. 2008, sections 3 and 5).

use crate::corpus::Link;

/// Leaves each word at most one link: the most confident first, and among equals the leftmost.
pub(crate) fn one_to_one(links: &[Link]) -> Vec<Link> {
    let mut ranked = links.to_vec();
    ranked.sort_by(|a, b| b.confidence.total_cmp(&a.confidence).then(a.ends().cmp(&b.ends())));
    let words = links.iter().map(|link| usize::from(link.source.max(link.target)) + 1).max().unwrap_or(0);
    let (mut source_taken, mut target_taken) = (vec![false; words], vec![false; words]);
    ranked.retain(|link| {
        let (source, target) = (usize::from(link.source), usize::from(link.target));
        let free = !source_taken[source] && !target_taken[target];
        source_taken[source] |= free;
        target_taken[target] |= free;
        free
    });
    ranked.sort_by_key(|link| link.ends());
    ranked
}

/// Goes from left to right, and drops each link that crosses one that was kept.
pub(crate) fn without_crossings(links: &[Link]) -> Vec<Link> {
    let mut kept = links.to_vec();
    kept.sort_by_key(|link| link.ends());
    // The last link kept reaches furthest right, so a link that crosses any crosses that one.
    kept.dedup_by(|link, last| link.crosses(*last));
    kept
}
