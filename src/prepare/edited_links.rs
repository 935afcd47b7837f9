//! A source's links after the edits.

use rand::RngExt;

use super::corpus::PreparedCorpus;
use super::edit_set::{EditSet, Word};
use super::new_links::NewLinks;
use crate::corpus::{Link, Links, Text};
use crate::math::generator;

/// Keeps the draws that disturb links apart from the models' streams.
const DISTURB_STREAM: u32 = 1 << 30;

impl EditSet {
    /// `target` is the edited text. New words have no links until `new_links` holds them.
    pub(super) fn links(
        &self,
        corpus: &PreparedCorpus,
        side: usize,
        target: &Text,
        new_links: &NewLinks,
        seed: u32,
    ) -> Links {
        let rewritten: Vec<usize> = self.sides[0].rewritten.keys().copied().collect();
        let (none, given) = (Links::default(), corpus.languages[side].links.as_ref());
        let fresh = new_links.get(self, side).unwrap_or(&none);
        let of_sentence = |sentence: usize| {
            let mut links = given.unwrap_or(&none).of(sentence).to_vec();
            if let Ok(index) = rewritten.binary_search(&sentence) {
                links = self.follow_words(side, sentence, &links, fresh.of(index));
            }
            self.disturb(&mut links, target.range(sentence).len(), side, sentence, seed);
            let edits = self.sides[side].links.range((sentence, 0, 0)..(sentence + 1, 0, 0));
            for (&(_, source, target), &linked) in edits {
                links.retain(|link| link.ends() != (source, target));
                links.extend(linked.then(|| Link::new(source, target)));
            }
            links
        };
        (0..self.sentences).map(of_sentence).collect()
    }

    /// Old links move with their words, and new words take the aligner's.
    fn follow_words(&self, side: usize, sentence: usize, old: &[Link], fresh: &[Link]) -> Vec<Link> {
        let [source, target] = [side, 0].map(|side| &self.sides[side].rewritten[&sentence]);
        let now = |words: &[Word], old: u16| words.iter().position(|word| word.1 == Some(old));
        let moved = old.iter().filter_map(|link| {
            Some(Link {
                source: now(source, link.source)? as u16,
                target: now(target, link.target)? as u16,
                ..*link
            })
        });
        let has_new_end = |link: &&Link| {
            source[usize::from(link.source)].1.and(target[usize::from(link.target)].1).is_none()
        };
        moved.chain(fresh.iter().filter(has_new_end).copied()).collect()
    }

    /// Each link makes the same draws whatever the shares are, so a larger share spoils the same
    /// links and more.
    fn disturb(&self, links: &mut Vec<Link>, target_length: usize, side: usize, sentence: usize, seed: u32) {
        if self.drop > 0.0 || self.scramble > 0.0 {
            let mut random = generator(seed, DISTURB_STREAM + ((side as u32) << 24) + sentence as u32);
            links.retain_mut(|link| {
                let (dropped, scrambled) = (random.random::<f32>(), random.random::<f32>());
                let elsewhere = random.random_range(0..target_length as u16);
                if scrambled < self.scramble {
                    link.target = elsewhere;
                }
                dropped >= self.drop
            });
        }
    }
}
