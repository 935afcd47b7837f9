//! Reads a sentence in all its languages. Each is first read alone; then messages pass over the
//! links, to the target from every source, and to a source from the target and the other sources.

use super::coupling::Coupling;
use super::language::Language;
use super::posterior::{Posterior, Token};
use super::weights::Weights;
use crate::corpus::{Link, Links};
use crate::math::Rows;
use crate::models::Problem;

/// The languages that listen in a pass, and learn from it. They take turns, since two words that
/// listened at once would swap their tags for ever.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Turn {
    Target,
    Sources,
}

impl Turn {
    pub fn of(side: usize) -> Self {
        if side == 0 { Self::Target } else { Self::Sources }
    }

    /// A link's position in the speaking language, then in the listening one.
    pub fn ends(self, link: Link) -> (usize, usize) {
        let (source, target) = (link.source.into(), link.target.into());
        if self == Self::Target { (source, target) } else { (target, source) }
    }
}

/// What ties a source to the target.
#[derive(Clone)]
pub(super) struct Tie {
    /// For each sentence.
    pub links: Links,
    /// By the `Turn` that listens.
    pub couplings: [Coupling; 2],
}

/// For each link of a sentence: what the speaking end believes, and what that says of the other.
pub(super) struct Messages {
    pub spoken: Rows,
    pub heard: Rows,
}

pub(super) struct Joint {
    pub posteriors: Vec<Posterior>,
    /// For each source, by the `Turn` that listens.
    pub messages: Vec<[Messages; 2]>,
}

impl Joint {
    pub fn new(problem: &Problem) -> Self {
        let messages = |from, to| Messages { spoken: Rows::zeros(0, from), heard: Rows::zeros(0, to) };
        let both = |source, target| [messages(source, target), messages(target, source)];
        let tags = || problem.sides.iter().map(|side| side.tag_count());
        Self {
            posteriors: tags().map(Posterior::new).collect(),
            messages: tags().skip(1).map(|source| both(source, problem.target().tag_count())).collect(),
        }
    }

    /// Leaves final marginals in the posteriors of the languages whose turn it is.
    pub fn read(
        &mut self,
        problem: &Problem,
        languages: &[Language],
        ties: &[Tie],
        sentence: usize,
        turn: Turn,
    ) {
        for ((posterior, language), side) in self.posteriors.iter_mut().zip(languages).zip(&problem.sides) {
            posterior.gather(side, side.text.range(sentence), &language.context, |token, row| {
                language.recall(token, row);
                let word = language.words.of(token);
                Token { class: word.class, listed: word.listed }
            });
        }
        let (target, sources) = self.posteriors.split_first_mut().expect("a target");
        // A lone source would hear only its own voice from these messages.
        let sources_speak = turn == Turn::Target || ties.len() > 1;
        for (index, tie) in ties.iter().enumerate().filter(|_| sources_speak) {
            sources[index].infer(&languages[index + 1].context);
            let (links, messages) =
                (tie.links.of(sentence), &mut self.messages[index][Turn::Target as usize]);
            messages.listen(links, Turn::Target, &sources[index]);
            messages.deliver(links, Turn::Target, &tie.couplings[Turn::Target as usize], target);
        }
        target.infer(&languages[0].context);
        for (index, tie) in ties.iter().enumerate().filter(|_| turn == Turn::Sources) {
            let (links, [sent, messages]) = (tie.links.of(sentence), &mut self.messages[index]);
            messages.listen(links, turn, target);
            for link in (0..links.len()).filter(|_| sources_speak) {
                messages.spoken.vectors_mut(link).divide(sent.heard.vectors(link));
                messages.spoken.vectors_mut(link).normalise();
            }
            messages.deliver(links, turn, &tie.couplings[turn as usize], &mut sources[index]);
            sources[index].infer(&languages[index + 1].context);
        }
    }
}

impl Messages {
    fn listen(&mut self, links: &[Link], turn: Turn, speaker: &Posterior) {
        self.spoken.resize(links.len());
        for (index, &link) in links.iter().enumerate() {
            self.spoken
                .vectors_mut(index)
                .copy_from_slice(speaker.chain.marginals.vectors(turn.ends(link).0));
        }
    }

    /// message(tag) = Σ marginal(other tag) · ratio(other tag, tag)
    fn deliver(&mut self, links: &[Link], turn: Turn, coupling: &Coupling, listener: &mut Posterior) {
        self.heard.resize(links.len());
        for (index, &link) in links.iter().enumerate() {
            self.heard.vectors_mut(index).mix(self.spoken.vectors(index), &coupling.ratios);
            listener.chain.evidence.vectors_mut(turn.ends(link).1).multiply(self.heard.vectors(index));
        }
    }
}
