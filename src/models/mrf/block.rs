//! A run of sentences in all languages, laid out for sampling. Given the weights, blocks are
//! independent, so each takes all the sweeps of a step while it is in the cache.

use std::ops::Range;

use super::field::{Field, Phase};
use super::potentials::linked_row;
use crate::corpus::Tag;

/// A block ends with the sentence that brings it to this many tokens.
const TOKENS: usize = 1024;
/// The shift of a sentence's edge, which rules out any swap with it.
const EDGE: i8 = 2;

/// One state of the sampler. A cell is a token, or the edge before or after a sentence.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct State {
    /// The tags in the order in which their words now stand; at an edge, the number of tags.
    pub tags: Vec<u16>,
    /// How far the word of each cell has moved: −1, 0 or 1. A tag goes with its word, and a
    /// link stays at its place.
    pub shifts: Vec<i8>,
}

impl State {
    #[inline(always)]
    pub fn place(&self, cell: u32) -> usize {
        (cell as usize).wrapping_add_signed(self.shifts[cell as usize].into())
    }

    /// The tag of the word that now stands at a place.
    #[inline(always)]
    pub fn tag_at(&self, place: u32) -> usize {
        self.tags[place as usize].into()
    }
}

/// A token that has a choice of tags.
#[derive(Clone, Debug)]
pub(super) struct Site {
    pub cell: u32,
    /// Its row of `Potentials::emissions`.
    pub word: u32,
}

/// The far end of a link. The default stands for no link: it is the target's first edge, whose
/// factors are all 1.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Partner {
    pub place: u32,
    /// Its first row of `Potentials::linked`.
    pub row: u32,
}

impl Partner {
    /// The row of `Potentials::linked` for the tag that stands there now.
    #[inline(always)]
    pub fn row(self, state: &State) -> usize {
        self.row as usize + state.tag_at(self.place)
    }
}

/// The links of one place. Few places have more than one, so the first needs no branch.
#[derive(Clone, Debug)]
pub(super) struct Partners {
    pub first: Partner,
    /// The others' part of `Part::further`.
    further: Range<u32>,
}

/// One language's share of a block.
#[derive(Clone, Debug, Default)]
pub(super) struct Part {
    pub cells: Range<usize>,
    /// By phase.
    pub sites: [Vec<Site>; 2],
    /// For each of `cells`.
    pub partners: Vec<Partners>,
    further: Vec<Partner>,
    /// The words and tags of tokens that have a choice only in the contrast.
    pub given: Vec<(u32, Tag)>,
    /// In a source, the places of each link: its own and the target's.
    pub links: Vec<(u32, u32)>,
}

#[derive(Clone)]
pub(super) struct Block {
    pub parts: Vec<Part>,
    /// By phase.
    pub states: [State; 2],
}

impl Block {
    /// Cuts the text into blocks. `first_tag` takes a side and a token.
    pub fn all(field: &Field, mut first_tag: impl FnMut(usize, usize) -> Tag) -> Vec<Self> {
        let (sides, sentences) = (&field.problem.sides, field.problem.target().text.len());
        let (mut blocks, mut start, mut tokens) = (Vec::new(), 0, 0);
        for sentence in 0..sentences {
            tokens += sides.iter().map(|side| side.text.range(sentence).len()).sum::<usize>();
            if tokens >= TOKENS || sentence + 1 == sentences {
                blocks.push(Self::new(field, start..sentence + 1, &mut first_tag));
                (start, tokens) = (sentence + 1, 0);
            }
        }
        blocks
    }

    fn new(field: &Field, sentences: Range<usize>, first_tag: &mut impl FnMut(usize, usize) -> Tag) -> Self {
        let (mut state, mut parts) = (State::default(), Vec::new());
        // For each side, the first cell of each sentence; for each cell, its token.
        let (mut starts, mut tokens) = (Vec::<Vec<u32>>::new(), Vec::new());
        for (index, side) in field.problem.sides.iter().enumerate() {
            let first = tokens.len();
            tokens.push(None);
            let mut add = |range: Range<usize>| {
                let start = tokens.len() as u32;
                tokens.extend(range.clone().map(Some).chain((!range.is_empty()).then_some(None)));
                start
            };
            starts.push(sentences.clone().map(|sentence| add(side.text.range(sentence))).collect());
            for token in &tokens[first..] {
                state
                    .tags
                    .push(token.map_or(side.tag_count() as u16, |token| first_tag(index, token).into()));
                state.shifts.push(if token.is_some() { 0 } else { EDGE });
            }
            parts.push(Part { cells: first..tokens.len(), ..Part::default() });
        }

        let mut partners = vec![Vec::new(); tokens.len()];
        for (source, links) in (1..).zip(&field.links) {
            let row = linked_row(field, source) as u32;
            for (offset, sentence) in sentences.clone().enumerate() {
                for link in links.of(sentence) {
                    let from = starts[source][offset] + u32::from(link.source);
                    let to = starts[0][offset] + u32::from(link.target);
                    parts[source].links.push((from, to));
                    partners[from as usize].push(Partner { place: to, row: 0 });
                    partners[to as usize].push(Partner { place: from, row });
                }
            }
        }
        for (side, part) in parts.iter_mut().enumerate() {
            part.add_partners(&partners);
            part.add_sites(field, side, &tokens);
        }
        Self { parts, states: [state.clone(), state] }
    }

    /// A side's tags in the observed phase, token by token.
    pub fn tags(&self, side: usize) -> impl Iterator<Item = Tag> {
        let state = &self.states[Phase::Observed as usize];
        let cells = self.parts[side].cells.clone();
        cells.filter(|&cell| state.shifts[cell] != EDGE).map(|cell| state.tags[cell] as Tag)
    }
}

impl Part {
    /// The links of a place after its first.
    #[inline(always)]
    pub fn further(&self, partners: &Partners) -> impl Iterator<Item = Partner> {
        partners.further.clone().map(|index| self.further[index as usize])
    }

    fn add_partners(&mut self, by_place: &[Vec<Partner>]) {
        for partners in &by_place[self.cells.clone()] {
            let (first, start) = (partners.first().copied().unwrap_or_default(), self.further.len() as u32);
            self.further.extend(partners.iter().skip(1));
            self.partners.push(Partners { first, further: start..self.further.len() as u32 });
        }
    }

    fn add_sites(&mut self, field: &Field, side: usize, tokens: &[Option<usize>]) {
        let text = &field.problem.sides[side].text;
        // In this order no draw waits for the one before.
        let mut cells: Vec<usize> = self.cells.clone().collect();
        cells.sort_by_key(|&cell| cell % 4);
        for (cell, token) in cells.into_iter().filter_map(|cell| Some((cell, tokens[cell]?))) {
            let [observed, contrast] = Phase::BOTH.map(|phase| field.candidates(phase, side, token).single());

            if contrast.is_some() {
                continue;
            }
            let word = text.tokens()[token];
            let site = Site { cell: cell as u32, word };
            match observed {
                Some(tag) => self.given.push((word, tag)),
                None => self.sites[Phase::Observed as usize].push(site.clone()),
            }
            let word = if field.ignores_word(side, token) { text.vocabulary().len() as u32 } else { word };
            self.sites[Phase::Contrast as usize].push(Site { word, ..site });
        }
    }
}
