//! Says what is missing from the data, what will be done about it, and which model suits.

use super::{LanguageReport, PlanStep, Recommendation, Tagging, Topic};
use crate::experiment::Data;
use crate::formats::read::counted;
use crate::models::{self, ModelKind, Translations};

/// Below this many sentences, the aligner and the models have little to go on.
const FEW_SENTENCES: usize = 200;
/// Below this share of the tokens, in per cent, a dictionary is probably of another language.
const POOR_COVERAGE: u32 = 25;

/// Promises only what `model` does with the data.
pub(super) fn steps(
    data: &Data,
    languages: &[LanguageReport],
    model: ModelKind,
    is_supervised: bool,
) -> Vec<PlanStep> {
    let needs = models::needs(model);
    let is_supervised = is_supervised || needs.supervised;
    let translations = if is_supervised { Translations::Ignored } else { needs.translations };
    let mut steps = Vec::new();
    let mut step = |topic, missing, text: String| steps.push(PlanStep { topic, missing, text });
    let (target, sources) = (&languages[0], &languages[1..]);

    let size =
        |sentences, tokens| format!("{} with {}", counted(sentences, "sentence"), counted(tokens, "word"));
    let untranslated = data.untranslated.as_ref().filter(|text| !text.is_empty());
    let is_small = target.sentences < FEW_SENTENCES;
    let advice =
        if is_small { " That will run, but a useful tagger needs some hundreds of sentences." } else { "" };
    let more = untranslated.map_or(String::new(), |text| {
        format!(
            " It will also read and tag {} that have no translation.",
            size(text.len(), text.token_count())
        )
    });
    step(
        Topic::Text,
        is_small,
        format!("The tagger will learn from {}.{advice}{more}", size(target.sentences, target.tokens)),
    );
    match (sources.is_empty(), translations) {
        (true, Translations::Ignored) => {}
        (true, _) => {
            let text = "There is no translation, so the language is learned alone. A translation helps a great deal.";
            step(Topic::Translation, true, text.into());
        }
        (false, Translations::Ignored) => {
            step(
                Topic::Translation,
                false,
                "This model learns the language alone, and does not use the translation.".into(),
            );
        }
        (false, _) => {}
    }
    let projects = translations == Translations::Projected && has_source_tags(sources);
    for source in sources.iter().filter(|_| translations != Translations::Ignored) {
        let it = match source.name.as_str() {
            "source" => "The translation".into(),
            name => format!("The translation ({name})"),
        };
        let (missing, tags) = match source.tagging {
            _ if translations == Translations::Joint && source.entries > 0 => {
                (false, "will have its tags learned from its dictionary, together with the text's.")
            }
            _ if translations == Translations::Joint => (
                false,
                "will have its tags learned together with the text's. This model carries no tags across.",
            ),
            Tagging::Given => (false, "has tags, which will be carried across."),
            Tagging::Treebank => {
                (false, "has no tags, so a tagger will first be trained for it on the treebank.")
            }
            Tagging::Model => (false, "has no tags, so its saved tagger will tag it."),
            Tagging::English => (false, "has no tags, so a ready-made English tagger will tag it here."),
            Tagging::None if source.entries > 0 && needs.learns_sources => {
                (false, "has no tags, so they will be learned from its dictionary.")
            }
            Tagging::None => (true, "has no tags to carry across. Add a treebank of its language."),
        };
        step(Topic::SourceTags, missing, format!("{it} {tags}"));
        let links = match source.links {
            Some(links) => format!("comes with {}.", counted(links, "word link")),
            None => "has no word links, so the built-in aligner will find them.".into(),
        };
        step(Topic::Links, false, format!("{it} {links}"));
    }

    let (missing, dictionary) = match target.coverage {
        Some(coverage) => {
            let is_poor = coverage < POOR_COVERAGE;
            let doubt = if is_poor { " Check that it is of the same language and spelling." } else { "" };
            (is_poor, format!("The dictionary has {} and covers {coverage}% of the text.{doubt}", counted(target.entries, "word")))
        }
        None if has_dictionary(data) => (false, "The dictionary will be made from the text's own tags.".into()),
        None if is_supervised => (false, "No dictionary is needed, since the model trains on the text's own tags.".into()),
        None if projects => {
            (true, "There is no dictionary, so one will be made from the tags carried across. Even a short word list helps.".into())
        }
        None if data.examples.as_ref().is_some_and(|examples| examples.is_tagged()) => {
            (true, "There is no dictionary, so only the tagged examples name the tags. A word list helps.".into())
        }
        None if needs.named_tags => {
            (true, "There is no dictionary and no tag to carry across, so this model cannot run. Add a word list.".into())
        }
        None => {
            let text = "There is no dictionary, so words will be sorted into numbered classes (C01, C02…). A list of words with their tags would give the classes names.";
            (true, text.into())
        }
    };
    step(Topic::Dictionary, missing, dictionary);
    let score = match target.tagging {
        Tagging::Given => "The text has tags of its own, against which accuracy will be measured.",
        _ if is_supervised => "The text has no tags of its own, so this model cannot run.",
        _ => "The text has no tags of its own, so its accuracy can be estimated only from your answers.",
    };
    step(Topic::Score, is_supervised && target.tagging != Tagging::Given, score.into());
    steps
}

fn has_dictionary(data: &Data) -> bool {
    let target = &data.target;
    target.dictionary.as_ref().is_some_and(|dictionary| !dictionary.is_empty())
        || (target.dictionary_from_gold && target.text.is_tagged())
}

fn has_source_tags(sources: &[LanguageReport]) -> bool {
    sources.iter().any(|source| source.tagging != Tagging::None)
}

pub(super) fn recommend(data: &Data, languages: &[LanguageReport]) -> Recommendation {
    use ModelKind::{Auto, BayesianHmm, BilingualHmm, Crf};
    let sources = &languages[1..];
    let (model, paper_model, reason) = if has_source_tags(sources) {
        (
            Auto,
            Crf,
            "The translation's tags can be carried across word links, the strongest evidence there is.",
        )
    } else if has_dictionary(data) && !sources.is_empty() {
        (
            Auto,
            BilingualHmm,
            "With a dictionary and an untagged translation, the two languages are learned together.",
        )
    } else if has_dictionary(data) {
        (Auto, BayesianHmm, "With a dictionary alone, each word's neighbours decide among its tags.")
    } else if data.target.text.is_tagged() {
        (Auto, Crf, "The text's own tags are all there is to learn from, so it is trained on them.")
    } else if data.examples.is_some() {
        (Auto, Crf, "The tagged examples are all that names the tags, so learning starts from them.")
    } else {
        (Auto, BayesianHmm, "Nothing names the tags, so words are sorted into numbered classes.")
    };
    let supervised = !has_source_tags(sources) && !has_dictionary(data) && data.target.text.is_tagged();
    Recommendation { model, supervised, paper_model, reason: reason.into() }
}
