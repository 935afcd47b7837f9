//! The one place where text passes to a trainer, and where gold tags are kept from it.

use std::ops::Range;

use super::edited_language::EditedLanguage;
use crate::corpus::{Links, Tag};
use crate::models::{Problem, Settings, Side, Translations};
use crate::prepare::corpus::PreparedCorpus;
use crate::{Error, Result};

/// The training sentences, then the tagged examples, which have no translation.
pub(crate) fn build(
    corpus: &PreparedCorpus,
    sides: &[EditedLanguage],
    links: &[Links],
    projected: &[Option<Tag>],
    held_out: &Range<usize>,
    settings: &Settings,
) -> Result<Problem> {
    let (target, examples) = (&sides[0].text, &corpus.examples);
    let training = || (0..held_out.start).chain(held_out.end..target.len());
    let used = if settings.uses_sources() { sides.len() } else { 1 };
    let build_side = |(index, side): (usize, &EditedLanguage)| {
        let sees_tags = if index == 0 { settings.is_supervised() } else { settings.sees_source_tags() };
        let names = side.text.tag_names().iter();
        let visible: Vec<_> = names.map(|name| side.lexicon.tag(name).filter(|_| sees_tags)).collect();
        let given =
            |token: usize| side.pins[token].or_else(|| visible[usize::from(side.text.tag_ids()[token]?)]);
        let mut known: Vec<_> =
            training().flat_map(|sentence| side.text.range(sentence)).map(given).collect();
        let mut text = side.text.select_words(training());
        for sentence in 0..examples.len() {
            text.push(examples.words(sentence).filter(|_| index == 0).map(|word| (word, None)))?;
            let tags = examples.tags(sentence).filter(|_| index == 0);
            known.extend(tags.map(|tag| side.lexicon.tag(tag?)));
        }
        let treebank = corpus.languages[index].treebank.clone();
        Ok(Side { treebank, ..Side::new(text, side.lexicon.clone(), known) })
    };
    let training_links = |links: &Links| {
        let kept = training().map(|sentence| links.of(sentence));
        kept.chain(std::iter::repeat_n(&[][..], examples.len())).map(|links| links.iter().copied()).collect()
    };
    let tokens = training().flat_map(|sentence| target.range(sentence));
    Ok(Problem {
        sides: sides[..used].iter().enumerate().map(build_side).collect::<Result<_>>()?,
        links: links[..used - 1].iter().map(training_links).collect(),
        projected: tokens.map(|token| projected[token]).chain(vec![None; examples.token_count()]).collect(),
        examples: examples.len(),
        clusters: corpus.clusters.clone(),
    })
}

/// Refuses what the model has declared that it cannot learn from.
pub(super) fn check(
    problem: &Problem,
    sides: &[EditedLanguage],
    corpus: &PreparedCorpus,
    settings: &Settings,
) -> Result<()> {
    let (model, needs) = (settings.model, settings.needs());
    let refuse = |problem: String, cure: &str| Err(Error::new(problem, cure));
    if problem.target().text.token_count() == 0 {
        return refuse("The target text has no words to train on.".into(), "Give it at least one sentence.");
    }
    if settings.is_supervised() && problem.target().known.iter().all(Option::is_none) {
        return refuse(
            "Supervised training needs the target's own tags, and it has none.".into(),
            "Give a tagged text, or choose a model that learns from a translation or a dictionary.",
        );
    }
    (needs.check)(problem, settings)?;
    if needs.named_tags && sides[0].induced {
        return refuse(
            format!(
                "{model} has nothing to learn from: no linked source word has a tag, and there is no dictionary."
            ),
            "Give a tagged source, a treebank or a saved model to tag it with, or a dictionary.",
        );
    }
    let observes_sources = needs.translations == Translations::Joint && settings.observe_source;
    for (index, (side, prepared)) in problem.sides.iter().zip(&corpus.languages).enumerate() {
        if index > 0 && observes_sources && !sides[index].text.is_tagged() {
            return refuse(
                format!("The tags of {} are to be taken as given, and it has none.", prepared.name),
                "Give a tagged source or a treebank, or let the model learn both languages.",
            );
        }
        if side.tag_count() > needs.most_tags {
            return refuse(
                format!(
                    "{} has {} tags, and {model} takes {}.",
                    prepared.name,
                    side.tag_count(),
                    needs.most_tags
                ),
                "Map the tags to a smaller set, or choose crf, feature-hmm, mrf or em-hmm.",
            );
        }
    }
    Ok(())
}
