//! Carries tags over links (sections 2.1 and 2.2).

use crate::Result;
use crate::corpus::{Dictionary, Links, Tag, Text, Vocabulary};

/// The share of a word's projections that a tag needs to enter a projected dictionary.
const LEAST_SHARE: f32 = 0.2;

/// A tagged translation and its links to the target.
pub(crate) struct Projector<'a> {
    pub text: &'a Text,
    pub links: &'a Links,
}

/// A tag that one source gives a token, and the confidence of its link.
pub(crate) type Vote = Option<(Tag, f32)>;

/// The tag that the sources give each target token, as a number in `tags`.
pub(crate) fn project(sources: &[Projector], target: &Text, tags: &Vocabulary) -> Vec<Option<Tag>> {
    let votes: Vec<Vec<Vote>> = sources.iter().map(|source| votes_of(source, target, tags)).collect();
    let weights: Vec<f32> = (0..votes.len()).map(|source| source_weight(&votes, source)).collect();
    let mut ballots = Vec::new();
    (0..target.token_count())
        .map(|token| {
            ballots.clear();
            for (votes, weight) in votes.iter().zip(&weights) {
                ballots.extend(votes[token].map(|(tag, confidence)| (tag, weight * confidence)));
            }
            winner(&ballots).map(|(tag, _)| tag)
        })
        .collect()
}

fn votes_of(source: &Projector, target: &Text, tags: &Vocabulary) -> Vec<Vote> {
    let renumbered: Vec<_> = source.text.tag_names().iter().map(|name| tags.id(name)).collect();
    let mut votes = vec![None; target.token_count()];
    let (mut by_target, mut ballots) = (Vec::new(), Vec::new());
    for (sentence, links) in source.links.iter().enumerate() {
        let source_tags = &source.text.tag_ids()[source.text.range(sentence)];
        by_target.clear();
        by_target.extend_from_slice(links);
        by_target.sort_by_key(|link| link.target);
        for shared in by_target.chunk_by(|a, b| a.target == b.target) {
            ballots.clear();
            ballots.extend(shared.iter().filter_map(|link| {
                let tag = renumbered[usize::from(source_tags[usize::from(link.source)]?)]?;
                Some((tag as Tag, link.confidence))
            }));
            let token = target.range(sentence).start + usize::from(shared[0].target);
            votes[token] = winner(&ballots).map(|(tag, total)| (tag, total.min(1.0)));
        }
    }
    votes
}

/// The tag with the most weight; none if two tie, since then the links do not decide.
fn winner(ballots: &[(Tag, f32)]) -> Vote {
    let total =
        |tag: Tag| ballots.iter().filter(|ballot| ballot.0 == tag).map(|ballot| ballot.1).sum::<f32>();
    let totals = || ballots.iter().map(|&(tag, _)| (tag, total(tag)));
    let best = totals().max_by(|a, b| a.1.total_cmp(&b.1))?;
    totals().all(|(tag, total)| tag == best.0 || total < best.1).then_some(best)
}

/// −ln(1 − a), where a is how often a source agrees with the others that tag the same token.
pub(crate) fn source_weight(votes: &[Vec<Vote>], source: usize) -> f32 {
    let (mut agreed, mut compared) = (1_u32, 2_u32);
    for (_, others) in votes.iter().enumerate().filter(|&(other, _)| other != source) {
        for (own, other) in votes[source].iter().zip(others) {
            if let (Some((own, _)), Some((other, _))) = (own, other) {
                agreed += u32::from(own == other);
                compared += 1;
            }
        }
    }
    -libm::logf((compared - agreed) as f32 / compared as f32)
}

/// Adds to each word's entry the tags that have a large enough share of its projections.
pub(crate) fn add_projected_entries(
    dictionary: &mut Dictionary,
    target: &Text,
    projected: impl Iterator<Item = (usize, Tag)>,
    tags: &Vocabulary,
) -> Result<()> {
    let mut headwords = Vocabulary::default();
    let entry_of: Vec<u32> =
        target.vocabulary().iter().map(|word| headwords.intern(&dictionary.headword(word))).collect();
    let mut pairs: Vec<(u32, Tag)> =
        projected.map(|(token, tag)| (entry_of[target.tokens()[token] as usize], tag)).collect();
    pairs.sort();
    for of_word in pairs.chunk_by(|a, b| a.0 == b.0) {
        for of_tag in of_word.chunk_by(|a, b| a == b) {
            if of_tag.len() as f32 / of_word.len() as f32 >= LEAST_SHARE {
                dictionary.add(headwords.name(of_tag[0].0), tags.name(of_tag[0].1.into()))?;
            }
        }
    }
    Ok(())
}
