//! An experiment's data, checked and with its tags mapped, before any edit.

use std::sync::Arc;

use crate::corpus::{Dictionary, Links, TagMap, Text};
use crate::experiment::{Corpus, Data, Language};
use crate::models::{Clusters, Settings, Tagger};
use crate::{Error, Result};

const MOST_SOURCES: usize = 32;

/// One language. Preprocessing fills in what is missing.
pub(crate) struct PreparedLanguage {
    pub name: String,
    pub text: Arc<Text>,
    pub dictionary: Arc<Dictionary>,
    pub dictionary_top: Option<u32>,
    pub open_tags: Vec<String>,
    /// A source's links to the target.
    pub links: Option<Links>,
    pub treebank: Option<Arc<Text>>,
    /// Tags a source's untagged words; its tags are then renamed by the map beside it.
    pub tagger: Option<(Tagger, TagMap)>,
}

/// Every language, with what preprocessing has added to it so far.
pub(crate) struct PreparedCorpus {
    /// By side.
    pub languages: Vec<PreparedLanguage>,
    /// The number of the target's own sentences. The untranslated text comes after them.
    pub translated: usize,
    pub examples: Text,
    pub cluster_text: Text,
    pub clusters: Option<Arc<Clusters>>,
    pub notices: Vec<String>,
}

impl PreparedCorpus {
    pub fn new(corpus: &Corpus, settings: &Settings) -> Result<Self> {
        Self::from_data(&*corpus.data()?, settings)
    }

    fn from_data(data: &Data, settings: &Settings) -> Result<Self> {
        check(data)?;
        let mapped = |text: &Text| {
            let mut text = text.clone();
            data.tag_map.apply(&mut text);
            text
        };
        let mut languages = vec![PreparedLanguage::new(&data.target, "Target".into(), &data.tag_map)?];
        for (index, source) in data.sources.iter().enumerate() {
            let name =
                if data.sources.len() == 1 { "Source".into() } else { format!("Source {}", index + 1) };
            languages.push(PreparedLanguage {
                links: source.links.clone().filter(|_| !(settings.realign && settings.uses_sources())),
                treebank: source.treebank.as_ref().map(mapped).map(Arc::new),
                tagger: source.tagger.clone().map(|tagger| (tagger, data.tag_map.clone())),
                ..PreparedLanguage::new(&source.language, name, &data.tag_map)?
            });
        }
        if let Some(untranslated) = &data.untranslated {
            for (side, language) in languages.iter_mut().enumerate() {
                let text = Arc::make_mut(&mut language.text);
                for sentence in 0..untranslated.len() {
                    match side {
                        0 => text.push_untagged_from(untranslated, sentence)?,
                        _ => text.push([])?,
                    }
                    language.links.iter_mut().for_each(|links| links.push([]));
                }
            }
        }
        let mut notices = Vec::new();
        for setting in settings.ignored() {
            notices.push(format!("The setting \"{setting}\" has no effect on {}.", settings.model));
        }
        for text in data.untranslated.iter().chain(&data.examples) {
            let (keys, _) = data.target.text.vocabulary().keyed();
            let notice =
                crate::models::mismatch::notice(text, &|word| keys.id(&crate::text::key(word)).is_some());
            notices
                .extend(notice.map(|notice| notice.replace("this text's words", "the untranslated words")));
        }
        if data.target.dictionary_from_gold && settings.holdout > 0.0 {
            notices.push(
                "The dictionary comes from the gold tags of the whole text, the held-out part too, \
                 so accuracy is higher than it would be on new text."
                    .into(),
            );
        }
        Ok(Self {
            languages,
            translated: data.target.text.len(),
            examples: data.examples.as_ref().map(mapped).unwrap_or_default(),
            cluster_text: data.cluster_text.clone().unwrap_or_default(),
            clusters: None,
            notices,
        })
    }

    pub fn target(&self) -> &PreparedLanguage {
        &self.languages[0]
    }
}

impl PreparedLanguage {
    fn new(language: &Language, default_name: String, map: &TagMap) -> Result<Self> {
        // Messages quote the name, and an override of direction would turn the rest of them around.
        let name =
            language.name.replace(|c| matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}'), "");
        let name = if name.is_empty() { default_name } else { name };
        let (mut text, mut dictionary) =
            (language.text.clone(), language.dictionary.clone().unwrap_or_default());
        map.apply(&mut text);
        map.apply_to_dictionary(&mut dictionary);
        if language.dictionary_from_gold {
            if !text.is_tagged() {
                return Err(Error::new(
                    format!("{name} has no tags to derive a dictionary from."),
                    "Give a tagged text, or a dictionary file.",
                ));
            }
            for (word, tags) in Dictionary::from_tags(&text).entries() {
                tags.into_iter().try_for_each(|tag| dictionary.add(word, tag))?;
            }
        }
        Ok(Self {
            name,
            text: Arc::new(text),
            dictionary: Arc::new(dictionary),
            dictionary_top: language.dictionary_top,
            open_tags: language.open_tags.iter().map(|tag| map.rename(tag).to_owned()).collect(),
            links: None,
            treebank: None,
            tagger: None,
        })
    }

    /// The text that a tagger for this language would be trained on.
    pub fn tagged_text(&self) -> &Text {
        self.treebank.as_ref().unwrap_or(&self.text)
    }

    /// Gives the untagged words of a text in this language the tagger's tags.
    pub fn fill_tags(&self, text: &mut Text) -> Result<()> {
        let Some((tagger, map)) = &self.tagger else { return Ok(()) };
        let has_gap = |&sentence: &usize| text.tag_ids()[text.range(sentence)].contains(&None);
        let sentences: Vec<usize> = (0..text.len()).filter(has_gap).collect();
        let tags = tagger.decoder().tags(&tagger.side(text, sentences.iter().copied()));
        let tokens: Vec<usize> = sentences.into_iter().flat_map(|sentence| text.range(sentence)).collect();
        let names: Vec<&str> = tagger.tag_set().map(|tag| map.rename(tag)).collect();
        text.fill_tags(tokens.into_iter().zip(tags), &names)
    }
}

fn check(data: &Data) -> Result<()> {
    data.tag_map.check()?;
    if data.sources.len() > MOST_SOURCES {
        return Err(Error::new(
            format!("There are {} translations.", data.sources.len()),
            format!("Use at most {MOST_SOURCES}."),
        ));
    }
    for (index, source) in data.sources.iter().enumerate() {
        let (from, to) = (&source.language.text, &data.target.text);
        if from.len() != to.len() {
            return Err(Error::new(
                format!(
                    "Source {} has {} sentences, and the target has {}.",
                    index + 1,
                    from.len(),
                    to.len()
                ),
                "Give each sentence one translation, empty if it has none.",
            ));
        }
        if let Some(links) = &source.links {
            links
                .check(from, to)
                .map_err(|error| error.in_file(format!("the links of source {}", index + 1)))?;
        }
    }
    Ok(())
}
