//! Learning where some words have tags: in a translation, or in the target itself.
//!
//! `evidence` gathers what is known. A generative `teacher` works out from it the tags of the
//! training text, and a discriminative `student` learns those. `docs/models/auto.md` has the reasons.

mod counts;
mod evidence;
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

use crate::corpus::TagMask;
use crate::models::{Decoder, Problem, Settings, Tagger, Trace, Trainer};

/// The teacher's rounds.
const ROUNDS: u32 = 6;
/// The student's passes over the text, at first and after an edit.
const PASSES: [usize; 2] = [8, 4];
/// The student's weights are scaled by this where no tag is given, and by 1 where all are. The
/// teacher cannot know where two languages' tags differ by convention, so it is too sure.
const CONFIDENCE: f32 = 0.88;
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

#[derive(Clone)]
pub(super) struct Transfer {
    evidence: Evidence,
    /// Made when its first round comes, so that a run of edits does not make it for each.
    teacher: Option<Teacher>,
    rounds: u32,
    student: Student,
    settings: Settings,
    /// The steps that the run will still take, unless an edit comes.
    left: u32,
    /// The sentences that the student has yet to learn from in them, of how many.
    sentences: (usize, usize),
    is_edited: bool,
    log_likelihood: f64,
}

impl Transfer {
    pub fn new(problem: Arc<Problem>, settings: &Settings) -> Self {
        let target = problem.target();
        let sentences = PASSES[0] * target.text.len();
        Self {
            student: Student::new(&target.text, target.tag_count(), settings.seed),
            log_likelihood: -libm::log(target.tag_count() as f64),
            evidence: Evidence::new(problem),
            teacher: None,
            rounds: 0,
            settings: settings.clone(),
            left: settings.steps(),
            sentences: (sentences, sentences),
            is_edited: false,
        }
    }

    /// Gives the teacher a round, if it needs one.
    fn teach(&mut self) -> bool {
        let is_due = self.rounds < ROUNDS;
        if is_due {
            self.teacher.get_or_insert_with(|| Teacher::new(&self.evidence)).round(&self.evidence);
            self.rounds += 1;
        }
        is_due
    }

    /// The share of the target's tokens whose tags are given.
    fn given_share(&self) -> f32 {
        let known = &self.evidence.target().known;
        known.iter().flatten().count() as f32 / known.len().max(1) as f32
    }
}

impl Trainer for Transfer {
    fn warm_up(&mut self) -> Option<f32> {
        self.teach().then(|| self.rounds as f32 / ROUNDS as f32)
    }

    /// After an edit the teacher starts afresh, and has the first steps if there are enough.
    fn step(&mut self) {
        let steps = self.left.max(1) as usize;
        self.left = self.left.saturating_sub(1);
        if self.teach() && self.left >= 2 * ROUNDS {
            return;
        }
        while self.teach() {}
        if std::mem::take(&mut self.is_edited) {
            self.student.loosen();
        }
        let Some(teacher) = &self.teacher else { return };
        let ((left, all), mut loss, mut tokens) = (&mut self.sentences, 0.0, 0);
        for _ in 0..left.div_ceil(steps) {
            let learned =
                self.student.learn(&self.evidence.target().text, teacher, *left as f32 / *all as f32);
            (loss, tokens, *left) = (loss + learned.0, tokens + learned.1, *left - 1);
        }
        if tokens > 0 {
            self.log_likelihood += SMOOTHING * (-loss / tokens as f64 - self.log_likelihood);
        }
    }

    fn resume(&mut self, problem: Arc<Problem>) {
        let text = &problem.target().text;
        self.student
            .resume(Some(text).filter(|text| text.vocabulary() != self.evidence.target().text.vocabulary()));
        let sentences = self.sentences.0.max(PASSES[1] * text.len());
        (self.sentences, self.left) = ((sentences, sentences), self.left.max(self.settings.settling_steps()));
        (self.teacher, self.rounds, self.is_edited) = (None, 0, true);
        self.evidence = Evidence::new(problem);
    }

    fn traces(&self) -> Vec<Trace> {
        vec![Trace { name: "log likelihood of the inferred tags", value: self.log_likelihood }]
    }

    fn tagger(&self, side: usize) -> Option<Tagger> {
        (side == 0).then(|| {
            let confidence = CONFIDENCE + (1.0 - CONFIDENCE) * self.given_share();
            Tagger::new(self.evidence.lexicon.clone(), Decoder::Chain(self.student.tagger(confidence)))
        })
    }

    fn summary(&self) -> Option<String> {
        let Evidence { sources, widened, lexicon, .. } = &self.evidence;
        let count = |count: usize, one: &str, many: &str| match count {
            0 => None,
            1 => Some(one.to_owned()),
            _ => Some(format!("{count} {many}")),
        };
        let given = self.evidence.target().known.iter().flatten().count();
        let widened = count(*widened, "one entry", "entries");
        let widened =
            widened.map_or_else(String::new, |entries| format!(" (adding a missing tag to {entries})"));
        let used = [
            count(*sources, "the translation", "translations")
                .map(|sources| format!("the tags of {sources}")),
            count(given, "one tagged word", "tagged words"),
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
