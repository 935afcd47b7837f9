//! Pairs the sentences of texts that do not go line by line, when the user asks for that.

use std::borrow::Cow;
use std::cell::RefCell;
use std::ops::Range;

use super::assemble::Assembly;
use super::references::Joined;
use super::{PairedDocument, PairingOffer, Role, pairing, prose};
use crate::align::{SentenceAligner, SentencePair};
use crate::formats::read::{Draft, Sentence, Spacing, counted};
use crate::{Error, Result};

/// The most lines in a row that keep their own translations when the aligner is in doubt about them.
const FEW_LINES: usize = 4;

/// Runs the sentence aligner, and remembers what it and the user have decided.
#[derive(Default)]
pub(super) struct PairCache {
    /// By the fingerprint of the two texts.
    known: RefCell<Vec<(u32, Result<Vec<SentencePair>>)>>,
    pub on_progress: Option<Box<dyn Fn(f32)>>,
}

impl PairCache {
    pub fn insert(&self, fingerprint: u32, pairs: Result<Vec<SentencePair>>) {
        let mut known = self.known.borrow_mut();
        known.retain(|(own, _)| *own != fingerprint);
        known.push((fingerprint, pairs));
    }

    fn pair(&self, source: &Draft, target: &Draft, is_by_line: bool) -> Result<PairedDocument> {
        let [source, target]: [Vec<String>; 2] = [source, target]
            .map(|draft| draft.sentences.iter().map(|own| own.text.replace('\t', " ")).collect());
        // FNV-1a, with a byte that UTF-8 never has after each sentence.
        let bytes = source.iter().chain(&target).flat_map(|sentence| sentence.bytes().chain([0xff]));
        let fingerprint =
            bytes.fold(source.len() as u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
        let known =
            self.known.borrow().iter().find(|(own, _)| *own == fingerprint).map(|known| known.1.clone());
        let fits = |pairs: &Vec<SentencePair>| covers(pairs, [source.len(), target.len()]);
        let pairs = known.filter(|known| known.as_ref().map_or(true, fits)).unwrap_or_else(|| {
            let mut aligner = SentenceAligner::new(&source, &target);
            while !aligner.is_done() {
                aligner.step();
                self.on_progress.iter().for_each(|tell| tell(aligner.progress()));
            }
            let pairs = aligner.finish().map(|pairs| if is_by_line { keep_lines(pairs) } else { pairs });
            self.insert(fingerprint, pairs.clone());
            pairs
        })?;
        let doubtful = (0..pairs.len()).filter(|&place| pairs[place].is_doubtful()).collect();
        Ok(PairedDocument { fingerprint, source, target, pairs, doubtful })
    }
}

/// Whether the pairs take every sentence once, in order.
fn covers(pairs: &[SentencePair], lengths: [usize; 2]) -> bool {
    let follow = |next: [usize; 2], SentencePair { source, target, .. }: &SentencePair| {
        let is_next = [source.start, target.start] == next && source.end >= next[0] && target.end >= next[1];
        is_next.then_some([source.end, target.end])
    };
    pairs.iter().try_fold([0, 0], follow) == Some(lengths)
}

/// Where texts that go line by line are in step, a doubt about a few lines is settled in their favour.
fn keep_lines(pairs: Vec<SentencePair>) -> Vec<SentencePair> {
    let mut kept = Vec::new();
    for run in pairs.split_inclusive(|pair| pair.source.end == pair.target.end) {
        let last = &run[run.len() - 1];
        let lines = run[0].source.start..last.source.end;
        if last.target.end == lines.end
            && lines.len() <= FEW_LINES
            && run.iter().any(SentencePair::is_doubtful)
        {
            kept.extend(lines.map(|line| SentencePair::new(line..line + 1, line..line + 1)));
        } else {
            kept.extend_from_slice(run);
        }
    }
    kept
}

/// Sentences as one. Their CoNLL-U lines cannot be joined.
fn join(draft: &Draft, sentences: Range<usize>) -> Option<Sentence> {
    let mut parts = draft.sentences[sentences].iter().filter(|sentence| !sentence.text.is_empty());
    let mut joined = parts.next()?.clone();
    for next in parts {
        joined.text.push(if draft.spacing == Spacing::Tabs { '\t' } else { ' ' });
        joined.text += &next.text;
        joined.tags.extend(&next.tags);
        joined.conllu.clear();
    }
    Some(joined)
}

/// The target's sentences in groups that no source's pair crosses, and each source's side of each group.
/// `sure` has, for each source, the pairs to learn from.
fn merge(drafts: &[Cow<Draft>], sure: &[Vec<&SentencePair>]) -> Vec<Joined> {
    let mut is_cut = vec![true; drafts[0].sentences.len() + 1];
    sure.iter().flatten().for_each(|pair| is_cut[pair.target.start + 1..pair.target.end].fill(false));
    let cuts: Vec<usize> = (0..is_cut.len()).filter(|&at| is_cut[at]).collect();
    let mut sides = vec![Joined::new(); drafts.len()];
    for group in cuts.windows(2).map(|ends| ends[0]..ends[1]) {
        let Some(target) = join(&drafts[0], group.clone()) else { continue };
        sides[0].push(Some(target));
        for (side, pairs) in (1..).zip(sure) {
            let [first, end] =
                [group.start, group.end].map(|at| pairs.partition_point(|own| own.target.start < at));
            let is_whole =
                pairs[first..end].iter().map(|pair| pair.target.len()).sum::<usize>() == group.len();
            let whole = is_whole.then(|| pairs[first].source.start..pairs[end - 1].source.end);
            sides[side].push(whole.and_then(|sentences| join(&drafts[side], sentences)));
        }
    }
    sides
}

impl Assembly<'_> {
    pub fn has_links(&self) -> bool {
        let own =
            self.roles.contents[self.languages[0].file].is_some_and(|contents| contents.links.is_some());
        own || !self.roles.with(Role::Links).is_empty()
    }

    /// The pairs that the sentence aligner finds, if they are asked for. Otherwise it may offer them.
    pub fn pair_documents(&mut self) -> Result<Option<Vec<Joined>>> {
        let (languages, target) = (self.languages.clone(), self.languages[0]);
        if languages.len() == 1 {
            return Ok(None);
        }
        let is_prose = languages.iter().any(|origin| prose::is_prose(origin.draft));
        let is_equal = |draft: &Draft| pairing::match_up(target.draft, draft);
        if !self.intake.options.pair {
            let are_equal = languages[1..].iter().all(|source| is_equal(source.draft));
            let offer = if is_prose { PairingOffer::Prose } else { PairingOffer::Unequal };
            self.pairing.offer = ((is_prose || !are_equal) && !self.has_links()).then_some(offer);
            return Ok(None);
        }
        if self.has_links() {
            return Err(Error::new(
                "Word links go by the lines of the texts, so these cannot be paired anew.",
                "Leave the links out: they are then found for you.",
            ));
        }
        let split = |draft| Some(draft).filter(|_| is_prose).and_then(prose::split);
        let drafts: Vec<Cow<Draft>> = languages
            .iter()
            .map(|own| split(own.draft).map_or(Cow::Borrowed(own.draft), Cow::Owned))
            .collect();
        let mut documents = Vec::new();
        for (source, draft) in languages.iter().zip(&drafts).skip(1) {
            let is_by_line = !is_prose && !self.options(target.file).prose && is_equal(draft);
            let paired = self.intake.pair_cache.pair(draft, &drafts[0], is_by_line);
            documents.push(paired.map_err(|error| error.in_file(self.name(source.file)))?);
        }

        // Joining sentences of a CoNLL-U target would lose its other columns.
        let can_join = |pair: &SentencePair| {
            pair.target.len() == 1 || drafts[0].sentences[pair.target.start].conllu.is_empty()
        };
        let is_sure = |pair: &&SentencePair| pair.is_paired() && !pair.is_doubtful() && can_join(pair);
        let sure: Vec<Vec<_>> =
            documents.iter().map(|own| own.pairs.iter().filter(is_sure).collect()).collect();
        for (side, document) in (1..).zip(&documents) {
            let notes = &mut self.notes[languages[side].file];
            let (own, other) = (drafts[side].sentences.len(), drafts[0].sentences.len());
            let [own, other] = [own, other].map(|count| counted(count, "sentence"));
            let pairs = counted(sure[side - 1].len(), "pair");
            notes.say(format!("Its {own} and the target's {other} make {pairs} to learn from."));
            for pair in document.pairs.iter().filter(|pair| !is_sure(pair)) {
                let first = |side: usize, sentences: &Range<usize>| {
                    drafts[side].sentences[sentences.clone()].iter().find(|own| !own.text.is_empty())
                };
                let (side, what, sentence) = match (first(side, &pair.source), first(0, &pair.target)) {
                    (None, None) => continue,
                    (Some(_), Some(own)) if !pair.is_doubtful() => {
                        (0, "Runs of sentences that share one translation, tagged but not learned from", own)
                    }
                    (Some(_), Some(own)) => (0, "Doubtful pairs, tagged but not learned from", own),
                    (None, Some(own)) => (0, "Sentences with no translation, which are still tagged", own),
                    (Some(own), None) => (side, "Sentences left out because the target lacks them", own),
                };
                self.notes[languages[side].file].count(what, sentence.line);
            }
        }
        let sides = merge(&drafts, &sure);
        self.pairing.documents = documents;
        Ok(Some(sides))
    }
}
