//! What a dictionary and projected tags do to a text: Figures 2 to 6 of Täckström and others (2013).

use serde::Serialize;

use super::tagging::{Mark, scored_tags};
use super::{Matrix, Score, alphabetical, order, percent};
use crate::corpus::{Tag, TagMask, Text, Vocabulary};

/// The lower edges of Figure 4's buckets.
const BUCKETS: [usize; 4] = [0, 1, 10, 100];
const CORRECTED: [usize; 14] = [0, 1, 2, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000];
const CORRECTIONS_SHOWN: usize = 250;

/// How much of a text the constraints reach (Figures 2 and 3).
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Coverage {
    /// The percentage of tokens that the dictionary lists.
    pub listed: f64,
    /// The percentage that have a projected tag.
    pub projected: f64,
    /// The percentage whose projected tag the dictionary allows.
    pub coupled: f64,
    /// The mean number of tags of a listed token.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tags_per_listed_token: Option<f64>,
    /// The mean number of tags that the dictionary leaves any token.
    pub tags_per_token: f64,
    /// The mean number that the dictionary and the projected tags leave together.
    pub tags_per_coupled_token: f64,
}

/// The ceiling on accuracy once some entries are corrected.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PruningPoint {
    /// This many of the most frequent words have all their gold tags added.
    pub corrected: usize,
    /// The percentage of tokens whose gold tag the dictionary then allows.
    pub accuracy: f64,
}

/// The tokens of one gold tag that the dictionary does not allow it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct TagErrors {
    /// The gold tag.
    pub tag: String,
    /// Their number.
    pub count: usize,
    /// Their percentage of all such tokens.
    pub percent: f64,
}

/// A word whose entry lacks a gold tag.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Correction {
    /// In lower case.
    pub word: String,
    /// The number of more frequent words.
    pub rank: usize,
    /// The tags that it is allowed.
    pub tags: Vec<String>,
    /// The gold tags that it lacks.
    pub missing: Vec<String>,
    /// The tokens that have one of those.
    pub errors: usize,
}

/// How often the dictionary rules the right tag out (Figures 5 and 6).
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Pruning {
    /// From no word corrected to all of them.
    pub curve: Vec<PruningPoint>,
    /// For every gold tag.
    pub errors: Vec<TagErrors>,
    /// The 250 most frequent words that need correcting.
    pub corrections: Vec<Correction>,
}

/// How far the projected tags can be trusted.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ProjectionNoise {
    /// The projected tags against the gold tags.
    pub all: Score,
    /// Those that the dictionary allows.
    pub kept: Score,
    /// Those that it rejects.
    pub rejected: Score,
    /// All tokens, right if the gold tag is left after both constraints.
    pub lattice: Score,
    /// A row for each gold tag and a column for each projected one.
    pub confusion: Matrix,
}

/// The accuracy on one kind of word (Figure 4).
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ConstraintCell {
    /// The number of tags in its entry: 0 for no entry, and 3 for three or more.
    pub dictionary_tags: usize,
    /// How often a projected tag constrained it in training, rounded down to 0, 1, 10 or 100.
    pub constraints: usize,
    /// The scored tokens of such words.
    pub score: Score,
}

/// A text, with its gold tags if it has any, under a dictionary and projected tags.
pub(crate) struct Constrained<'a> {
    pub text: &'a Text,
    /// The names of the tags below.
    pub names: &'a Vocabulary,
    /// The entry of each word of the text's vocabulary.
    pub listed: Vec<Option<TagMask>>,
    /// The tags of a word without an entry.
    pub open: TagMask,
    /// For each token; empty if nothing is projected.
    pub projected: &'a [Option<Tag>],
    pub unscored: &'a [String],
}

impl Constrained<'_> {
    fn entry(&self, token: usize) -> Option<TagMask> {
        self.listed[self.text.tokens()[token] as usize]
    }

    fn allowed(&self, token: usize) -> TagMask {
        self.entry(token).unwrap_or(self.open)
    }

    fn projected(&self, token: usize) -> Option<Tag> {
        *self.projected.get(token)?
    }

    /// The projected tag, if the dictionary allows it.
    fn coupled(&self, token: usize) -> Option<Tag> {
        self.projected(token).filter(|&tag| self.allowed(token).contains(tag))
    }

    /// Every scored token, its gold tag, and that tag's number among `names` if it has one.
    fn gold(&self) -> Vec<(usize, Tag, Option<Tag>)> {
        let gold = scored_tags(self.text, self.unscored);
        let own: Vec<_> =
            self.text.tag_names().iter().map(|name| Some(self.names.id(name)? as Tag)).collect();
        (0..self.text.token_count())
            .filter_map(|token| gold(token).map(|tag| (token, tag, own[usize::from(tag)])))
            .collect()
    }

    /// A word that may take any tag is not pruned, even of a tag that the model lacks.
    fn keeps(&self, token: usize, tag: Option<Tag>) -> bool {
        let is_free = self.entry(token).is_none() && self.open.len() == self.names.len();
        is_free || tag.is_some_and(|tag| self.allowed(token).contains(tag))
    }

    /// None for a text without words.
    pub fn coverage(&self) -> Option<Coverage> {
        let total = self.text.token_count();
        let sum = |count: &dyn Fn(usize) -> usize| (0..total).map(count).sum::<usize>();
        let listed = sum(&|token| self.entry(token).iter().len());
        let mean = |sum: usize, count: usize| (count > 0).then(|| sum as f64 / count as f64);
        let left = |token| if self.coupled(token).is_some() { 1 } else { self.allowed(token).len() };
        Some(Coverage {
            listed: percent(listed, total)?,
            projected: percent(sum(&|token| self.projected(token).iter().len()), total)?,
            coupled: percent(sum(&|token| self.coupled(token).iter().len()), total)?,
            tags_per_listed_token: mean(sum(&|token| self.entry(token).map_or(0, |tags| tags.len())), listed),
            tags_per_token: mean(sum(&|token| self.allowed(token).len()), total)?,
            tags_per_coupled_token: mean(sum(&left), total)?,
        })
    }

    /// None without gold tags.
    pub fn pruning(&self) -> Option<Pruning> {
        let (gold, gold_names) = (Some(self.gold()).filter(|gold| !gold.is_empty())?, self.text.tag_names());
        let (words, folded) = self.text.vocabulary().folded();
        // For each word: its tokens, those that lose their gold tag, its tags, and those that it lacks.
        let mut facts = vec![(0, 0, TagMask::default(), TagMask::default()); words.len()];
        let mut by_tag = vec![0; gold_names.len()];
        for &(token, tag, own) in &gold {
            let (tokens, errors, allowed, missing) =
                &mut facts[folded[self.text.tokens()[token] as usize] as usize];
            *tokens += 1;
            if !self.keeps(token, own) {
                *errors += 1;
                *allowed = allowed.union(self.allowed(token));
                missing.insert(tag);
                by_tag[usize::from(tag)] += 1;
            }
        }
        let ranked = order(facts.iter().map(|fact| -f64::from(fact.0)));
        let point = |corrected: usize| {
            let errors: usize = ranked[corrected..].iter().map(|&word| facts[word].1).sum();
            Some(PruningPoint { corrected, accuracy: percent(gold.len() - errors, gold.len())? })
        };
        let named = |names: &Vocabulary, tags: TagMask| {
            tags.iter().map(|tag| names.name(tag.into()).to_owned()).collect()
        };
        let correction = |(rank, &word): (usize, &usize)| {
            let (_, errors, allowed, missing) = facts[word];
            (errors > 0).then(|| Correction {
                word: words.name(word as u32).to_owned(),
                rank,
                tags: named(self.names, allowed),
                missing: named(gold_names, missing),
                errors,
            })
        };
        let tag_errors = |tag: usize| TagErrors {
            tag: gold_names.name(tag as u32).to_owned(),
            count: by_tag[tag],
            percent: percent(by_tag[tag], by_tag.iter().sum()).unwrap_or(0.0),
        };
        let counts = CORRECTED.into_iter().filter(|&count| count < words.len()).chain([words.len()]);
        Some(Pruning {
            curve: counts.filter_map(point).collect(),
            errors: alphabetical(gold_names).into_iter().map(tag_errors).collect(),
            corrections: ranked.iter().enumerate().filter_map(correction).take(CORRECTIONS_SHOWN).collect(),
        })
    }

    /// None unless some token has both a gold and a projected tag.
    pub fn noise(&self) -> Option<ProjectionNoise> {
        let [mut all, mut kept, mut rejected, mut lattice] = [Score::default(); 4];
        let gold = self.gold();
        for &(token, _, own) in &gold {
            let coupled = self.coupled(token);
            lattice.add(if coupled.is_some() { coupled == own } else { self.keeps(token, own) });
            if let Some(tag) = self.projected(token) {
                all.add(Some(tag) == own);
                (if coupled.is_some() { &mut kept } else { &mut rejected }).add(Some(tag) == own);
            }
        }
        let mut pairs = gold.iter().filter_map(|&(token, tag, _)| Some((tag, self.projected(token)?)));
        let confusion = Matrix::count([self.text.tag_names(), self.names], &mut pairs);
        (all.tokens > 0).then_some(ProjectionNoise { all, kept, rejected, lattice, confusion })
    }

    /// Sorts scored tokens by their word's entry, and by its constraints among the `training` tokens.
    pub fn cells(&self, training: impl Iterator<Item = usize>, marks: &[Mark]) -> Vec<ConstraintCell> {
        let word = |token: usize| self.text.tokens()[token] as usize;
        let mut constraints = vec![0; self.listed.len()];
        training.for_each(|token| constraints[word(token)] += self.coupled(token).iter().len());
        let cell = |dictionary_tags, constraints| ConstraintCell {
            dictionary_tags,
            constraints,
            score: Score::default(),
        };
        let mut cells: Vec<_> = (0..=3).flat_map(|tags| BUCKETS.map(|least| cell(tags, least))).collect();
        for mark in marks {
            let tags = self.entry(mark.token).map_or(0, |tags| tags.len().min(3));
            let bucket = BUCKETS.partition_point(|&least| least <= constraints[word(mark.token)]) - 1;
            cells[tags * BUCKETS.len() + bucket].score.add(mark.is_right);
        }
        cells
    }
}
