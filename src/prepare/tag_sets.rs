//! Each language's tag set and dictionary, and the tags projected into the target.

use std::ops::Range;
use std::sync::Arc;

use super::edited_language::EditedLanguage;
use crate::Result;
use crate::corpus::{Dictionary, Links, Tag, TagMask, Text, Vocabulary, limits};
use crate::models::constraints::{Projector, add_projected_entries, project};
use crate::models::{Constraints, DictionaryKind, Lexicon, Settings};
use crate::prepare::corpus::PreparedCorpus;
use crate::prepare::edit_set::EditSet;

pub(crate) struct Inputs<'a> {
    pub corpus: &'a PreparedCorpus,
    pub edits: &'a EditSet,
    pub texts: &'a [Arc<Text>],
    pub links: &'a [Links],
    pub settings: &'a Settings,
}

impl Inputs<'_> {
    /// Every side, and each target token's projected tag.
    pub fn sides(&self, held_out: &Range<usize>) -> Result<(Vec<EditedLanguage>, Vec<Option<Tag>>)> {
        let (target, settings) = (&self.texts[0], self.settings);
        // An observed source names the target's tags too, where no dictionary does.
        let names_tags = settings.sees_source_tags() && self.supplied(0).tag_names().is_empty();
        let lends_tags = settings.projects() || (names_tags && !settings.is_supervised());
        let sources = self.texts[1..].iter().zip(self.links).filter(|_| lends_tags);
        let projectors: Vec<Projector> = sources.map(|(text, links)| Projector { text, links }).collect();
        let names = self.projectable_tags(&projectors);
        let projected = project(if settings.projects() { &projectors } else { &[] }, target, &names);

        let mut dictionary = self.supplied(0);
        if settings.is_constrained() && settings.dictionary_kind != DictionaryKind::Supplied {
            if settings.dictionary_kind == DictionaryKind::Projected {
                dictionary = Arc::default();
            }
            let training = (0..target.len()).filter(|sentence| !held_out.contains(sentence));
            let tokens = training.flat_map(|sentence| target.range(sentence));
            let tags = tokens.filter_map(|token| Some((token, projected[token]?)));
            add_projected_entries(Arc::make_mut(&mut dictionary), target, tags, &names)?;
        }
        let gold = target.tag_names().iter().filter(|_| settings.is_supervised());
        let takes_treebank = settings.needs().shape_priors && !names.is_empty();
        let treebanks = self.corpus.languages.iter().filter_map(|source| source.treebank.as_ref());
        let of_shapes = treebanks.filter(|_| takes_treebank).flat_map(|treebank| treebank.tag_names().iter());
        let given = names.iter().chain(of_shapes).chain(gold).chain(self.corpus.examples.tag_names().iter());
        let mut sides = vec![self.side(0, dictionary, given)?];
        if settings.is_constrained() && settings.constraints == Constraints::Token {
            sides[0].lexicon = Arc::new(sides[0].lexicon.without_dictionary());
        }
        let shows_tags = settings.sees_source_tags() || !settings.uses_sources();
        for side in 1..self.texts.len() {
            let given = self.texts[side].tag_names().iter().filter(|_| shows_tags);
            sides.push(self.side(side, self.supplied(side), given)?);
        }
        let renumbered: Vec<Option<Tag>> = names.iter().map(|name| sides[0].lexicon.tag(name)).collect();
        Ok((sides, projected.into_iter().map(|tag| renumbered[usize::from(tag?)]).collect()))
    }

    /// The tags of linked source words. Links that an edit took away count too, so that the tag
    /// set stays as it was and training can go on.
    fn projectable_tags(&self, projectors: &[Projector]) -> Vocabulary {
        let (mut names, target) = (Vocabulary::default(), &self.corpus.target().text);
        let mut add = |source: &Text, links: &Links, target: &Text| {
            let linked: TagMask =
                links.token_pairs(source, target).filter_map(|(from, _)| source.tag_ids()[from]).collect();
            // One past the limit is enough for the tag set to be refused.
            for tag in linked.iter().filter(|_| names.len() <= limits::TAGS).collect::<Vec<_>>() {
                names.intern(source.tag_names().name(tag.into()));
            }
        };
        for (projector, prepared) in projectors.iter().zip(&self.corpus.languages[1..]) {
            add(projector.text, projector.links, &self.texts[0]);
            prepared.links.iter().for_each(|links| add(&prepared.text, links, target));
        }
        names
    }

    fn supplied(&self, side: usize) -> Arc<Dictionary> {
        self.edits.sides[side].cut(&self.corpus.languages[side], &self.texts[side])
    }

    fn side<'a>(
        &'a self,
        side: usize,
        mut dictionary: Arc<Dictionary>,
        given: impl Iterator<Item = &'a str>,
    ) -> Result<EditedLanguage> {
        let (text, changes) = (&self.texts[side], &self.edits.sides[side]);
        let open = match (&self.corpus.languages[side].open_tags, changes.top) {
            (open, Some(1..)) if open.is_empty() => tags_of_words(&self.corpus.languages[side].dictionary),
            (open, _) => open.clone(),
        };
        let mut names: Vec<String> = given.map(str::to_owned).chain(open.iter().cloned()).collect();
        names.extend(dictionary.tag_names().iter().map(str::to_owned));
        let induced = names.is_empty();
        if induced {
            let (classes, width) = (self.settings.classes, self.settings.classes.to_string().len());
            names.extend((1..=classes).map(|class| format!("C{class:0width$}")));
        }
        changes.edit_entries(&mut dictionary)?;
        let all = names
            .iter()
            .chain(changes.pins.values())
            .map(String::as_str)
            .chain(dictionary.tag_names().iter());
        let lexicon = Lexicon::new(all, dictionary.clone(), &open)?
            .vouching_for(changes.entries.iter().map(|(word, _)| word.as_str()));
        Ok(EditedLanguage {
            text: text.clone(),
            pins: changes.pins_by_token(text, &lexicon),
            lexicon: Arc::new(lexicon),
            induced,
        })
    }
}

/// A cut dictionary still lists all punctuation, so a word that it leaves out has one of these tags.
fn tags_of_words(dictionary: &Dictionary) -> Vec<String> {
    let words = dictionary.masks().filter(|(word, _)| word.chars().any(char::is_alphanumeric));
    let tags = words.fold(TagMask::default(), |all, (_, tags)| all.union(tags));
    tags.iter().map(|tag| dictionary.tag_names().name(tag.into()).to_owned()).collect()
}
