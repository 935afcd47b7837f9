//! A bigram HMM counted from a tagged text, small enough to show whole: it writes sentences and
//! tags them, and gives the probabilities behind each choice.

use rand::RngExt;
use serde::Serialize;

use crate::corpus::{Tag, TagMask, Text, Vocabulary};
use crate::math::{ChainTable, Generator, Lattice, generator};
use crate::text::tokenise;
use crate::{Error, Result};

/// A written sentence has this many tokens, and one that is read at most as many.
const LENGTHS: std::ops::RangeInclusive<usize> = 5..=8;
const MOST_TRIES: usize = 10_000;
/// The pseudo-count of each transition in reading, so that every sentence has a tagging.
const SMOOTHING: f32 = 0.1;

/// A tag or a word, and its probability.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Chance {
    /// The tag or word; empty for the end of the sentence.
    pub name: String,
    /// Its probability.
    pub probability: f32,
}

/// One draw from a distribution.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ChainDraw {
    /// Every outcome that can occur, the likeliest first.
    pub chances: Vec<Chance>,
    /// The place of the outcome among them.
    pub drawn: usize,
}

/// A token that the chain has written.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct WrittenToken {
    /// Its tag, given the tag before.
    pub tag: ChainDraw,
    /// Its word, given that tag.
    pub word: ChainDraw,
}

/// A token of a sentence that the chain has read up to some word.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ReadToken {
    /// As typed.
    pub word: String,
    /// Whether the counted text has it.
    pub known: bool,
    /// Its tag on the likeliest path.
    pub tag: String,
    /// The marginal of each tag that can write it, in the order of the tag set.
    pub chances: Vec<Chance>,
}

/// Counts of transitions and emissions. Case is folded.
#[derive(Clone, Debug)]
pub struct CountedChain {
    tags: Vocabulary,
    words: Vocabulary,
    /// Each word as it is written inside a sentence, so that names keep their capitals.
    spellings: Vec<String>,
    /// For each tag and then the start, the tags after it and then the end.
    transitions: Vec<Vec<f32>>,
    /// For each tag, its words.
    emissions: Vec<Vec<f32>>,
}

impl CountedChain {
    /// Counts a text.
    ///
    /// # Errors
    /// If the text is empty, or a word has no tag.
    pub fn new(text: &Text) -> Result<Self> {
        let tag_ids: Option<Vec<Tag>> = text.tag_ids().iter().copied().collect();
        let tag_ids = tag_ids
            .filter(|tags| !tags.is_empty())
            .ok_or_else(|| Error::new("The text has no tags to count.", "Tag every word of it."))?;
        let ((words, folded), edge) = (text.vocabulary().folded(), text.tag_names().len());
        let mut spellings: Vec<String> = words.iter().map(str::to_owned).collect();
        let mut transitions = vec![vec![0.0; edge + 1]; edge + 1];
        let mut emissions = vec![vec![0.0; words.len()]; edge];
        for sentence in text.ranges().filter(|sentence| !sentence.is_empty()) {
            let mut before = edge;
            for token in sentence {
                let (tag, word) =
                    (usize::from(tag_ids[token]), folded[text.tokens()[token] as usize] as usize);
                if before != edge {
                    spellings[word] = text.word(token).to_owned();
                }
                transitions[before][tag] += 1.0;
                emissions[tag][word] += 1.0;
                before = tag;
            }
            transitions[before][edge] += 1.0;
        }
        Ok(Self { tags: text.tag_names().clone(), words, spellings, transitions, emissions })
    }

    /// Samples sentences until one has 5 to 8 tokens; empty if the chain writes none such.
    pub fn write(&self, seed: u32) -> Vec<WrittenToken> {
        let mut random = generator(seed, 0);
        (0..MOST_TRIES).find_map(|_| self.sample(&mut random)).unwrap_or_default()
    }

    fn sample(&self, random: &mut Generator) -> Option<Vec<WrittenToken>> {
        let (edge, mut tokens) = (self.tags.len(), Vec::new());
        let tag_name = |tag: usize| if tag == edge { "" } else { self.tags.name(tag as u32) };
        let mut before = edge;
        while tokens.len() <= *LENGTHS.end() {
            let (next, tag) = draw(&self.transitions[before], tag_name, random);
            if next == edge {
                return LENGTHS.contains(&tokens.len()).then_some(tokens);
            }
            let word = draw(&self.emissions[next], |word| &self.spellings[word], random).1;
            tokens.push(WrittenToken { tag, word });
            before = next;
        }
        None
    }

    /// Tags the first word of a typed sentence, then the first two, and so on up to eight. A word
    /// that the text lacks counts as any of the words that it has only once.
    pub fn read(&self, typed: &str) -> Vec<Vec<ReadToken>> {
        let words: Vec<&str> = tokenise(typed).into_iter().take(*LENGTHS.end()).collect();
        (1..=words.len()).map(|count| self.tag(&words[..count])).collect()
    }

    fn tag(&self, words: &[&str]) -> Vec<ReadToken> {
        let (tags, mut allowed) = (self.tags.len(), Vec::new());
        let mut scores = ChainTable::zeros(words.len(), tags);
        for (before, counts) in self.transitions.iter().enumerate() {
            let total = counts.iter().sum::<f32>() + SMOOTHING * counts.len() as f32;
            let row = scores.transitions.row_mut(before).iter_mut().zip(counts);
            row.for_each(|(score, count)| *score = libm::logf((count + SMOOTHING) / total));
        }
        let ids: Vec<Option<u32>> = words.iter().map(|word| self.words.id(&word.to_lowercase())).collect();
        for (position, &id) in ids.iter().enumerate() {
            let mut mask = TagMask::default();
            for (tag, count) in self.counts_of(id).into_iter().enumerate().filter(|&(_, count)| count > 0.0) {
                mask.insert(tag as Tag);
                scores.emissions.row_mut(position)[tag] =
                    libm::logf(count / self.emissions[tag].iter().sum::<f32>());
            }
            allowed.push(if mask.is_empty() { TagMask::all(tags) } else { mask });
        }
        let lattice = Lattice::of_sentence(tags, allowed.iter().copied());
        let (path, marginals) = (lattice.best_path(&scores), lattice.marginals(&scores));
        let name = |tag: Tag| self.tags.name(tag.into()).to_owned();
        let token = |(position, word): (usize, &&str)| {
            let chance = |tag: Tag| Chance {
                name: name(tag),
                probability: marginals[position * tags + usize::from(tag)],
            };
            ReadToken {
                word: (*word).to_owned(),
                known: ids[position].is_some(),
                tag: name(path[position]),
                chances: allowed[position].iter().map(chance).collect(),
            }
        };
        words.iter().enumerate().map(token).collect()
    }

    /// How often each tag writes a word, or else a word that occurs once.
    fn counts_of(&self, word: Option<u32>) -> Vec<f32> {
        let is_rare = |&word: &usize| self.emissions.iter().map(|counts| counts[word]).sum::<f32>() == 1.0;
        let words =
            word.map_or_else(|| (0..self.words.len()).filter(is_rare).collect(), |id| vec![id as usize]);
        self.emissions.iter().map(|counts| words.iter().map(|&word| counts[word]).sum()).collect()
    }
}

/// An index in proportion to its count, and the draw as it is shown.
fn draw<'a>(counts: &[f32], name: impl Fn(usize) -> &'a str, random: &mut Generator) -> (usize, ChainDraw) {
    let mut ranked: Vec<usize> = (0..counts.len()).filter(|&index| counts[index] > 0.0).collect();
    ranked.sort_by(|&a, &b| counts[b].total_cmp(&counts[a]));
    let total: f32 = counts.iter().sum();
    let mut left = random.random::<f32>() * total;
    let passes = |&index: &usize| {
        left -= counts[index];
        left < 0.0
    };
    let drawn = ranked.iter().position(passes).unwrap_or(ranked.len() - 1);
    let chance = |&index: &usize| Chance { name: name(index).to_owned(), probability: counts[index] / total };
    (ranked[drawn], ChainDraw { chances: ranked.iter().map(chance).collect(), drawn })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chain() -> CountedChain {
        let mut text = Text::default();
        for line in
            ["We/P can/V see/V a/D can/N", "We/P see/V Ana/N see/V a/D dog/N", "A/D can/N can/V see/V us/P"]
        {
            text.push(line.split(' ').map(|token| token.split_once('/').map(|(w, t)| (w, Some(t))).unwrap()))
                .unwrap();
        }
        CountedChain::new(&text).unwrap()
    }

    #[test]
    fn marginals_match_a_sum_worked_by_hand() {
        // After D come 3 nouns and no verb. N writes "can" 2 times in 4, and V 2 times in 6.
        let (noun, verb) = (3.1 * 2.0 / 4.0, 0.1 * 2.0 / 6.0);
        let read = chain().read("A can");
        assert_eq!((read.len(), read[1][1].tag.as_str()), (2, "N"));
        let found = read[1][1].chances.iter().find(|chance| chance.name == "N").unwrap().probability;
        assert!((found - noun / (noun + verb)).abs() < 1e-4);
        let unknown = &chain().read("a zorp")[1][1];
        assert_eq!((unknown.known, unknown.tag.as_str()), (false, "N"));
        assert!(chain().read(" ").is_empty());
    }

    #[test]
    fn words_are_drawn_as_often_as_they_were_counted() {
        let chain = chain();
        let name = |draw: &ChainDraw| draw.chances[draw.drawn].name.clone();
        let tokens = (0..1000).flat_map(|seed| chain.write(seed));
        let nouns: Vec<String> = tokens.filter(|it| name(&it.tag) == "N").map(|it| name(&it.word)).collect();
        for (word, share) in [("can", 0.5), ("Ana", 0.25), ("dog", 0.25)] {
            let found = nouns.iter().filter(|noun| *noun == word).count() as f32 / nouns.len() as f32;
            assert!((found - share).abs() < 0.05, "{word}: {found}");
        }
    }
}
