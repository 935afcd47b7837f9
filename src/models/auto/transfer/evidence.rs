//! All that is known of the target's tags before learning: links, given tags and the dictionary.

use std::sync::Arc;

use super::function_words;
use super::links::{Partner, partners};
use super::shares::{add, best, ln, normalise};
use super::source_priors::{SourcePriors, Translation};
use super::words::Folded;
use crate::corpus::{Tag, TagMask};
use crate::math::Rows;
use crate::models::constraints::{Vote, source_weight};
use crate::models::shape::{Shape, shapes};
use crate::models::{Lexicon, Problem, Side};

/// The chance that a sure link copies the source's tag; otherwise that tag says nothing.
const FAITHFUL: f32 = 0.8;
/// The links of one word repeat each other's mistakes, so each counts for less than it claims.
const LINK_POWER: f32 = 0.8;
/// n sources together count as n to this power, since they too repeat each other.
const SOURCES_POWER: f32 = 0.5;
/// An entry gains a tag that links give this share of its tokens, and of `WIDENING_DOUBT` more.
const WIDENING_SHARE: f32 = 0.5;
const WIDENING_DOUBT: f32 = 4.0;
/// A dictionary was made for the text if the text has this share of its words.
const TAILORED: f32 = 0.25;
/// What a link to a word of unknown tags counts for its source word's tag, against one that is known.
const UNCHECKED: f32 = 0.25;
/// The given tags that it takes for a word's links to carry them as much as their own.
const GIVEN_DOUBT: f32 = 0.5;
/// A lone given tag is worth this, divided by its word's frequency.
const LONE_TAG: f32 = 3.0;
/// The sources' words of a shape count as this many of the target's.
const SHAPE_WORTH: f32 = 20.0;
/// Smaller shares of a link are dropped.
const NEGLIGIBLE: f32 = 0.05;

/// What a link says of a target token.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hint {
    pub token: u32,
    pub tag: Tag,
    /// How much of a token's worth it is.
    pub weight: f32,
    /// How many times likelier it makes the tag.
    pub boost: f32,
}

#[derive(Clone)]
pub(super) struct Evidence {
    pub problem: Arc<Problem>,
    pub folded: Folded,
    pub priors: SourcePriors,
    /// For each shape but the plain one, the tags of its words.
    pub by_shape: Rows,
    /// In the order of their tokens.
    pub hints: Vec<Hint>,
    /// For each folded word, how often it is given with each tag.
    pub given: Rows,
    /// The target's, with the entries that links contradict widened.
    pub lexicon: Arc<Lexicon>,
    /// By word as written.
    allowed: Vec<TagMask>,
    /// The number of entries that were widened.
    pub widened: usize,
    /// The number of sources whose tags reach the target.
    pub sources: usize,
}

impl Evidence {
    pub fn new(problem: Arc<Problem>) -> Self {
        let (target, translations) = (problem.target(), Translation::all(&problem));
        let folded = Folded::new(&target.text);
        let given = given_tags(target, &folded);
        let mut evidence = Self {
            priors: SourcePriors::new(&problem, &translations),
            by_shape: Rows::zeros(Shape::COUNT, target.tag_count()),
            hints: Vec::new(),
            lexicon: target.lexicon.clone(),
            allowed: target.allowed.clone(),
            widened: 0,
            sources: 0,
            problem: problem.clone(),
            folded,
            given,
        };
        let trusted = trusted_entries(target);
        evidence.follow_links(&translations, &trusted);
        evidence.widen(&trusted);
        evidence.weigh_shapes();
        evidence
    }

    pub fn target(&self) -> &Side {
        self.problem.target()
    }

    /// The tags that the widened dictionary allows a token.
    #[inline]
    pub fn licensed(&self, token: usize) -> TagMask {
        self.allowed[self.target().text.tokens()[token] as usize]
    }

    /// The tags that a token may take.
    #[inline]
    pub fn candidates(&self, token: usize) -> TagMask {
        self.target().known[token].map_or_else(|| self.licensed(token), TagMask::only)
    }

    /// With a link of weight w, the source's tag x has probability w·FAITHFUL·[x = y] +
    /// (1 − w·FAITHFUL)·p(x) given the target's tag y. A hint's boost is the ratio of the two cases.
    fn follow_links(&mut self, translations: &[Translation], trusted: &[bool]) {
        let link = |(source, links)| (source, partners(source, links, self.target()));
        let mut linked: Vec<_> = translations.iter().zip(&self.problem.links).map(link).collect();
        linked.retain(|(_, partners)| partners.iter().any(Option::is_some));
        let vote = |partner: &Partner| partner.map(|(_, tag, weight)| (tag, weight));
        let votes: Vec<Vec<Vote>> =
            linked.iter().map(|(_, partners)| partners.iter().map(vote).collect()).collect();
        let mut shares: Vec<f32> = (0..votes.len()).map(|source| source_weight(&votes, source)).collect();
        normalise(&mut shares);
        self.sources = linked.len();

        let power = LINK_POWER * libm::powf(linked.len() as f32, SOURCES_POWER);
        for ((source, partners), share) in linked.iter().zip(shares) {
            let attached = function_words::attach(&self.target().text, &self.folded, source, partners);
            let attached = attached.into_iter().map(|(token, tag, weight)| (token, tag, weight, 1.0));
            for (token, tag, weight, part) in
                self.corrected(source, partners, trusted).into_iter().chain(attached)
            {
                let copied = weight * FAITHFUL;
                let odds = part * copied / ((1.0 - copied) * self.priors.tokens[usize::from(tag)]);
                let (weight, boost) = (share * part * weight, libm::expf(share * power * ln(1.0 + odds)));
                self.hints.push(Hint { token: token as u32, tag, weight, boost });
            }
        }
        self.hints.sort_by_key(|hint| hint.token);
    }

    /// Each link as (target token, tag, weight, the tag's part of the link). Where the translations
    /// of a source word are known to have another tag, all its links carry some of that tag: so an
    /// answer about one form of a word reaches the others.
    fn corrected(
        &self,
        source: &Translation,
        partners: &[Partner],
        trusted: &[bool],
    ) -> Vec<(usize, Tag, f32, f32)> {
        let mut links: Vec<_> = (partners.iter().enumerate())
            .filter_map(|(token, &partner)| {
                partner.map(|(from, tag, weight)| (source.folded.word(from), tag, token, weight))
            })
            .collect();
        links.sort_by_key(|&(word, tag, ..)| (word, tag));
        let (mut corrected, mut parts) = (Vec::new(), vec![0.0; self.target().tag_count()]);
        for same in links.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            let own = same[0].1;
            parts.fill(0.0);
            parts[usize::from(own)] = 1.0;
            for &(.., token, weight) in same {
                let (given, licensed) = (self.given.row(self.folded.word(token)), self.licensed(token));
                let is_trusted = trusted[self.target().text.tokens()[token] as usize];
                let share = weight / (given.iter().sum::<f32>() + GIVEN_DOUBT);
                add(&mut parts, share, given);
                let rest = share * GIVEN_DOUBT;
                if is_trusted && !licensed.contains(own) {
                    licensed.iter().for_each(|tag| parts[usize::from(tag)] += rest / licensed.len() as f32);
                } else {
                    parts[usize::from(own)] += if is_trusted { rest } else { UNCHECKED * rest };
                }
            }
            normalise(&mut parts);
            for (tag, &part) in parts.iter().enumerate().filter(|&(_, &part)| part >= NEGLIGIBLE) {
                corrected.extend(same.iter().map(|&(.., token, weight)| (token, tag as Tag, weight, part)));
            }
        }
        corrected
    }

    /// The tags of each shape's words, by the target's links and given tags and by the sources' own
    /// words. Where the two disagree, as on German capitals, the sources' words are dropped.
    fn weigh_shapes(&mut self) {
        let (target, shapes) = (self.problem.target(), shapes(&self.problem.target().text));
        let (mut own, mut shared) = (self.by_shape.clone(), self.by_shape.clone());
        let given = target.known.iter().enumerate().filter_map(|(token, &tag)| Some((token, tag?, 1.0)));
        for (token, tag, weight) in
            self.hints.iter().map(|hint| (hint.token as usize, hint.tag, hint.weight)).chain(given)
        {
            let frequency = self.folded.frequencies[self.folded.word(token)];
            own.row_mut(shapes[token] as usize)[usize::from(tag)] += weight / frequency as f32;
        }
        self.priors
            .shared
            .iter()
            .for_each(|word| shared.row_mut(word.shape as usize)[usize::from(word.tag)] += 1.0);
        let names = own.row(Shape::Name as usize);
        if names.iter().sum::<f32>() > SHAPE_WORTH && best(names) != best(shared.row(Shape::Name as usize)) {
            self.priors.shared.retain(|word| word.shape != Shape::Name);
        }
        for shape in 0..Shape::COUNT {
            let (row, shared) = (self.by_shape.row_mut(shape), shared.row_mut(shape));
            normalise(shared);
            row.fill(0.02);
            add(row, 1.0, own.row(shape));
            add(row, SHAPE_WORTH, shared);
            normalise(row);
        }
    }

    /// General dictionaries lack senses, and class function words in ways of their own.
    fn widen(&mut self, trusted: &[bool]) {
        let target = self.problem.target();
        let mut votes = Rows::zeros(self.folded.words.len(), target.tag_count());
        for hint in &self.hints {
            votes.row_mut(self.folded.word(hint.token as usize))[usize::from(hint.tag)] += hint.weight;
        }
        let mut additions = Vec::new();
        let mut is_seen = trusted.to_vec();
        for (token, &written) in target.text.tokens().iter().enumerate() {
            if std::mem::replace(&mut is_seen[written as usize], true) {
                continue;
            }
            let (word, spelling) = (self.folded.word(token), target.text.word(token));
            let least = WIDENING_SHARE * (self.folded.frequencies[word] as f32 + WIDENING_DOUBT);
            let mut counts = votes.row(word).iter().zip(self.given.row(word)).zip(0..=Tag::MAX);
            let is_missing =
                |tag| !target.licensed(token).contains(tag) && target.lexicon.listed(spelling).is_some();
            let found =
                counts.find(|&((&votes, &given), tag)| (votes >= least || given >= 1.0) && is_missing(tag));
            additions.extend(found.map(|(_, tag)| (spelling, tag)));
        }
        if let Some(Ok(lexicon)) = (!additions.is_empty()).then(|| target.lexicon.widened(&additions)) {
            let mut entries: Vec<_> =
                additions.iter().map(|(word, _)| lexicon.dictionary().entry(word)).collect();
            entries.sort();
            entries.dedup();
            (self.allowed, self.widened) = (lexicon.allowed_by_type(&target.text), entries.len());
            self.lexicon = Arc::new(lexicon);
        }
    }
}

/// A sentence that is wholly tagged is a fair sample. A lone tag is more likely an exception that
/// somebody put right, so it says less about a word the more frequent the word is.
fn given_tags(target: &Side, folded: &Folded) -> Rows {
    let mut given = Rows::zeros(folded.words.len(), target.tag_count());
    for sentence in target.text.ranges() {
        let is_whole = target.known[sentence.clone()].iter().all(Option::is_some);
        for (word, tag) in sentence.filter_map(|token| Some((folded.word(token), target.known[token]?))) {
            let worth = if is_whole { 1.0 } else { LONE_TAG / folded.frequencies[word] as f32 };
            given.row_mut(word)[usize::from(tag)] += worth.min(1.0);
        }
    }
    given
}

/// For each word as written, whether its entry is beyond doubt: the user wrote it, or the
/// dictionary was made for this text.
fn trusted_entries(target: &Side) -> Vec<bool> {
    let (words, dictionary) = (target.text.vocabulary(), target.lexicon.dictionary());
    let entries: Vec<Option<u32>> = words.iter().map(|word| dictionary.entry(word)).collect();
    let mut used: Vec<u32> = entries.iter().flatten().copied().collect();
    used.sort();
    used.dedup();
    let is_tailored = used.len() as f32 >= TAILORED * dictionary.len() as f32;
    let is_trusted = |(word, entry): (&str, Option<u32>)| {
        entry.is_some() && (is_tailored || target.lexicon.is_vouched_for(word))
    };
    words.iter().zip(entries).map(is_trusted).collect()
}
