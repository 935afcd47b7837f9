//! Learning where some words have tags: in a translation, or in the target itself.
//!
//! `evidence` gathers what is known. A generative `teacher` works out from it the tags of the
//! training text, and a discriminative `student` learns those. `docs/models/auto.md` has the reasons.

mod counts;
mod evidence;
mod form_priors;
mod function_words;
mod links;
mod shares;
mod source_priors;
mod student;
mod teacher;
#[cfg(test)]
mod tests;
mod words;

use std::sync::Arc;

use evidence::Evidence;
use student::Student;
use teacher::Teacher;

use crate::corpus::{Tag, TagMask};
use crate::math::jobs;
use crate::models::chain::{ChainTagger, Features};
use crate::models::{Decoder, Problem, Settings, Side, Tagger, Trace, Trainer};

/// The teacher's rounds.
const ROUNDS: u32 = 6;
/// The student learns from about this many tokens, in at least and at most so many passes.
const TOKENS: usize = 600_000;
const PASSES: [usize; 2] = [3, 16];
/// The most where every tag is given, since its steps are then larger.
const SUPERVISED_PASSES: usize = 8;
/// The student's first step size, where no tag is given and where all are. It falls to zero.
const RATE: [f32; 2] = [0.12, 0.35];
/// Weights that are this close to the rest of their row are dropped in the end.
const NEGLIGIBLE: f32 = 0.1;
/// The share of the reported likelihood that each step replaces.
const SMOOTHING: f64 = 0.25;

/// Whether enough tags reach the target's tokens: over links, or given. Where there is a
/// dictionary, a few given tags are better used by a model that needs none.
pub(super) fn suits(problem: &Problem) -> bool {
    let target = problem.target();
    let given = || target.known.iter().flatten().copied();
    let covers_tags = 2 * given().collect::<TagMask>().len() > target.tag_count();
    problem.projected.iter().any(Option::is_some)
        || 2 * given().count() > target.known.len()
        || (covers_tags && target.lexicon.dictionary().is_empty())
}

/// Beside a translation, the examples' tags are left to the corrector, which learns from the base's
/// mistakes on them. Had the base learned them, it would make none.
fn without_example_tags(mut problem: Arc<Problem>) -> Arc<Problem> {
    let Side { text, known, .. } = problem.target();
    let first = text.ranges().nth(text.len() - problem.examples).map_or(known.len(), |tokens| tokens.start);
    let has_tags = |tags: &[Option<Tag>]| tags.iter().any(Option::is_some);
    if has_tags(&known[first..]) && has_tags(&problem.projected) && !has_tags(&known[..first]) {
        Arc::make_mut(&mut problem).sides[0].known[first..].fill(None);
    }
    problem
}

#[derive(Clone)]
pub(super) struct Transfer {
    evidence: Evidence,
    /// Made when its first round comes.
    teacher: Option<Teacher>,
    rounds: u32,
    /// The number of target tokens whose tags are given.
    given: usize,
    student: Student,
    /// The student's tagger, pruned, once it has learned all.
    finished: Option<ChainTagger>,
    settings: Settings,
    /// The steps that the run will still take.
    left: u32,
    /// The sentences that the student has yet to learn from in them, of how many.
    sentences: (usize, usize),
    log_likelihood: f64,
}

impl Transfer {
    pub fn new(problem: Arc<Problem>, settings: &Settings) -> Self {
        let problem = without_example_tags(problem);
        let (evidence, features) =
            jobs::both(|| Evidence::new(problem.clone()), || Features::keyed(&problem.target().text));
        let target = evidence.target();
        let most = if target.known.contains(&None) { PASSES[1] } else { SUPERVISED_PASSES };
        let passes = (TOKENS / target.text.token_count().max(1)).clamp(PASSES[0], most);
        let sentences = passes * target.text.len();
        Self {
            student: Student::new(
                &target.text,
                features,
                &evidence.priors.shared,
                target.tag_count(),
                settings.seed,
            ),
            finished: None,
            given: target.known.iter().flatten().count(),
            log_likelihood: -libm::log(target.tag_count() as f64),
            teacher: None,
            // Where every tag is given there is nothing to infer.
            rounds: if target.known.contains(&None) { 0 } else { ROUNDS },
            evidence,
            settings: settings.clone(),
            left: settings.steps(),
            sentences: (sentences, sentences),
        }
    }

    /// Gives the teacher a round, if it needs one.
    fn teach(&mut self) -> bool {
        let teacher = self.teacher.get_or_insert_with(|| Teacher::new(&self.evidence));
        let is_due = self.rounds < ROUNDS;
        if is_due {
            teacher.round(&self.evidence);
            self.rounds += 1;
        }
        is_due
    }

    /// The factor on the student's weights, which changes no tag. The teacher cannot see where two
    /// languages' tags differ by convention, so it is too sure, the more so the less their links agree.
    fn confidence(&self) -> f32 {
        let agreement = self.teacher.as_ref().map_or(1.0, Teacher::agreement);
        let of_links = (0.52 + 3.6 * (agreement - 0.84)).clamp(0.5, 0.9);
        of_links + (1.0 - of_links) * self.given_share()
    }

    /// The share of the target's tokens whose tags are given.
    fn given_share(&self) -> f32 {
        self.given as f32 / self.evidence.target().known.len().max(1) as f32
    }
}

impl Trainer for Transfer {
    fn warm_up(&mut self) -> Option<f32> {
        self.teach().then(|| self.rounds as f32 / ROUNDS as f32)
    }

    fn step(&mut self) {
        let steps = self.left.max(1) as usize;
        self.left = self.left.saturating_sub(1);
        while self.teach() {}
        let rate = RATE[0] + (RATE[1] - RATE[0]) * self.given_share();
        let Some(teacher) = &self.teacher else { return };
        let (left, all) = self.sentences;
        self.sentences.0 -= left.div_ceil(steps);
        let rates = (self.sentences.0 + 1..=left).rev().map(|left| rate * left as f32 / all as f32);
        let (loss, tokens) = self.student.learn(&self.evidence.target().text, teacher, rates);
        if tokens > 0 {
            self.log_likelihood += SMOOTHING * (-loss / tokens as f64 - self.log_likelihood);
        }
        if self.left == 0 && self.finished.is_none() {
            self.finished =
                Some(self.student.tagger(self.confidence()).pruned(NEGLIGIBLE * self.confidence()));
        }
    }

    fn resume(&mut self, problem: Arc<Problem>) {
        *self = Self::new(problem, &self.settings);
    }

    fn traces(&self) -> Vec<Trace> {
        vec![Trace { name: "log likelihood of the inferred tags", value: self.log_likelihood }]
    }

    fn tagger(&self, side: usize) -> Option<Tagger> {
        (side == 0).then(|| {
            let chain = self.finished.clone().unwrap_or_else(|| self.student.tagger(self.confidence()));
            Tagger::new(self.evidence.lexicon.clone(), Decoder::Chain(chain))
        })
    }

    fn summary(&self) -> Option<String> {
        let Evidence { sources, widened, lexicon, .. } = &self.evidence;
        let count = |count: usize, one: &str, many: &str| match count {
            0 => None,
            1 => Some(one.to_owned()),
            _ => Some(format!("{count} {many}")),
        };
        let widened = count(*widened, "one entry", "entries");
        let widened =
            widened.map_or_else(String::new, |entries| format!(" (adding a missing tag to {entries})"));
        let used = [
            count(*sources, "the translation", "translations")
                .map(|sources| format!("the tags of {sources}")),
            count(self.given, "one tagged word", "tagged words"),
            (!lexicon.dictionary().is_empty()).then(|| format!("the dictionary{widened}")),
        ];
        let used: Vec<String> = used.into_iter().flatten().collect();
        let used = match used.split_last() {
            None => "spelling alone".to_owned(),
            Some((only, [])) => only.clone(),
            Some((last, others)) => format!("{} and {last}", others.join(", ")),
        };
        Some(match self.given_share() < 1.0 {
            true => format!("Worked out the text's tags from {used}, then trained a CRF on them."),
            false => format!("Trained a CRF on {used}."),
        })
    }
}
