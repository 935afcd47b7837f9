//! Puts the files together as the data of an experiment.

use super::addition::PROJECT;
use super::file::add_entries;
use super::roles::{FileText, Roles};
use super::tags::{Spelling, alternatives};
use super::{Category, FileOptions, Intake, PairingReport, Role, Tagging, language, no_source};
use crate::corpus::{Dictionary, TagMap, Text};
use crate::experiment::{Data, Language, Source};
use crate::formats::read::{Contents, Notes};
use crate::models::{self, Translations};
use crate::text::Orthography;
use crate::{Error, Result};

pub(super) struct Assembly<'a> {
    pub intake: &'a Intake,
    pub roles: &'a Roles<'a>,
    /// The target and then the sources, once there is exactly one target.
    pub languages: Vec<FileText<'a>>,
    /// For each of the languages.
    pub tagging: Vec<Tagging>,
    /// For each file.
    pub notes: Vec<Notes>,
    /// For each file, the name of each of its tags.
    pub tags: Vec<Vec<String>>,
    /// For each file, what its categories are read as.
    pub categories: Vec<Vec<Category>>,
    /// For each of the languages, once their texts are split.
    pub orthographies: Vec<Orthography>,
    pub notices: Notes,
    pub pairing: PairingReport,
    spelling: Spelling,
}

impl<'a> Assembly<'a> {
    pub fn new(intake: &'a Intake, roles: &'a Roles<'a>) -> Self {
        let notes = roles.contents.iter().map(|contents| contents.map(|read| read.notes.clone()));
        let maps: Vec<&Contents> =
            roles.with(Role::TagMap).into_iter().map(|(_, contents)| contents).collect();
        Self {
            intake,
            roles,
            languages: Vec::new(),
            tagging: Vec::new(),
            notes: notes.map(|notes| notes.unwrap_or_default()).collect(),
            tags: vec![Vec::new(); intake.files.len()],
            categories: vec![Vec::new(); intake.files.len()],
            orthographies: Vec::new(),
            notices: Notes::default(),
            pairing: PairingReport::default(),
            spelling: Spelling::new(&maps, intake.options.universal_tags).after(&intake.conventions),
        }
    }

    pub fn name(&self, file: usize) -> &'a str {
        &self.intake.files[file].file.name
    }

    pub fn options(&self, file: usize) -> &'a FileOptions {
        &self.intake.files[file].file.options
    }

    /// The files that have a role and go with a source, or with none.
    pub fn files(&self, role: Role, source: Option<usize>) -> Vec<(usize, &'a Contents)> {
        self.roles.with(role).into_iter().filter(|&(file, _)| self.roles.sources[file] == source).collect()
    }

    pub fn data(&mut self) -> Result<Data> {
        self.find_languages()?;
        self.name_tags()?;
        let joined = match self.pair_by_reference()? {
            None => self.pair_documents()?,
            joined => joined,
        };
        let sides = self.pair(joined.as_deref())?;
        let examples = self.further_text(Role::Examples, None, 0)?;
        let treebanks = (1..sides.len()).map(|side| self.further_text(Role::Treebank, Some(side - 1), 0));
        let mut tagged: Vec<Option<Text>> =
            [Ok(examples)].into_iter().chain(treebanks).collect::<Result<_>>()?;
        let (texts, mut links) = self.texts_and_links(&sides, &tagged)?;

        let mut data = Data::default();
        for (side, text) in texts.into_iter().enumerate() {
            let language = self.language(side, text)?;
            if side == 0 {
                (data.target, data.examples) = (language, tagged[0].take());
            } else {
                let (links, treebank) = (links[side - 1].take(), tagged[side].take());
                let tagger = self.intake.source_taggers.get(side - 1).cloned();
                data.sources.push(Source { language, links, treebank, tagger });
            }
        }
        let used = data.target.text.token_count() + data.examples.as_ref().map_or(0, Text::token_count);
        data.untranslated = self.further_text(Role::Untranslated, None, used)?;
        data.cluster_text = self.further_text(Role::ClusterText, None, 0)?;
        data.tag_map = self.spelling.map.clone();
        Ok(data)
    }

    fn find_languages(&mut self) -> Result<()> {
        let used = self
            .intake
            .files
            .iter()
            .zip(&self.roles.by_file)
            .filter(|(_, role)| **role != Some(Role::Unused));
        if let Some(refusal) = used.into_iter().find_map(|(entry, _)| entry.contents.as_ref().err()) {
            return Err(refusal.clone());
        }
        let target = match self.roles.texts(Role::Target)[..] {
            [target] => target,
            [] => {
                return Err(Error::new(
                    "There is no text of the language to learn.",
                    "Add one, with its translation.",
                ));
            }
            [first, second, ..] => {
                let problem = format!("The text to learn from is in {} already.", self.name(first.file));
                let cure = "Join the two files, or give one of them another role.";
                return Err(Error::new(problem, cure).in_file(self.name(second.file)));
            }
        };
        self.languages = [vec![target], self.roles.texts(Role::Source)].concat();
        for (file, source) in self.roles.sources.iter().enumerate() {
            if let Some(source) = source.filter(|source| *source >= self.languages.len() - 1) {
                return Err(no_source(source).in_file(self.name(file)));
            }
        }
        let sources = self.languages.len() - 1;
        if self.intake.source_taggers.len().max(self.intake.options.open_tags.len().saturating_sub(1))
            > sources
        {
            return Err(no_source(sources));
        }
        for (side, origin) in self.languages.iter().enumerate() {
            if origin.draft.sentences.iter().all(|sentence| sentence.text.is_empty()) {
                return Err(Error::new("It has no words.", "Check that it is the right file.")
                    .in_file(self.name(origin.file)));
            }
            let is_english = || language::is_english(origin.draft, Some(&self.language_name(side)));
            self.tagging.push(match side {
                _ if origin
                    .draft
                    .sentences
                    .iter()
                    .any(|sentence| sentence.tags.iter().any(Option::is_some)) =>
                {
                    Tagging::Given
                }
                1.. if side <= self.intake.source_taggers.len() => Tagging::Model,
                1.. if !self.files(Role::Treebank, Some(side - 1)).is_empty() => Tagging::Treebank,
                1.. if self.intake.tags_english && is_english() => Tagging::English,
                _ => Tagging::None,
            });
        }
        Ok(())
    }

    /// Texts come first, so that dictionaries follow their spelling.
    fn name_tags(&mut self) -> Result<()> {
        use Role::{Dictionary, Examples, Source, SourceDictionary, Target, Treebank};
        let needs = models::needs(self.intake.options.model.unwrap_or_default());
        self.spelling.widens = needs.translations == Translations::Projected || needs.supervised;
        if self.tagging.contains(&Tagging::English) {
            self.spelling.expect(TagMap::ud_tags());
        }
        self.spelling.expect(self.intake.source_taggers.iter().flat_map(|tagger| tagger.tag_set()));
        for role in [Source, Treebank, Target, Examples, SourceDictionary, Dictionary] {
            for (file, contents) in self.roles.with(role) {
                let (name, options) = (self.name(file), self.options(file));
                self.categories[file] = self.spelling.categories(contents, options);
                self.tags[file] = self
                    .spelling
                    .names(contents, options, &mut self.notes[file])
                    .map_err(|error| error.in_file(name))?;
                if self.tags[file].is_empty() && role == Treebank {
                    return Err(Error::new("It has no tags.", "Give a tagged text, such as a CoNLL-U file.")
                        .in_file(name));
                }
            }
        }
        if self.spelling.reconcile(&self.tag_sets()) {
            self.notices.say(
                "One file has the 12 universal tags and another finer ones, so all are mapped to the 12.",
            );
        }
        Ok(())
    }

    /// The tags that reach the target or that it is scored by, each set with its origin. A source's
    /// dictionary is not among them, since the models that use one let each language have its own tags.
    pub fn tag_sets(&self) -> Vec<(String, Vec<String>)> {
        let roles = [Role::Source, Role::Treebank, Role::Dictionary, Role::Examples, Role::Target];
        let files = roles.into_iter().flat_map(|role| self.roles.with(role));
        let mut sets: Vec<_> = files
            .map(|(file, _)| (self.name(file).to_owned(), self.tags_of(file).map(str::to_owned).collect()))
            .collect();
        if self.tagging.contains(&Tagging::English) {
            sets.insert(0, ("the English tagger".into(), TagMap::ud_tags().map(str::to_owned).collect()));
        }
        sets.insert(0, (PROJECT.into(), self.intake.conventions.tags.clone()));
        for tagger in &self.intake.source_taggers {
            sets.insert(0, ("the source's model".into(), tagger.tag_set().map(str::to_owned).collect()));
        }
        sets
    }

    pub fn tags_of(&self, file: usize) -> impl Iterator<Item = &str> {
        self.tags[file].iter().flat_map(|name| alternatives(name))
    }

    fn language(&self, side: usize, text: Text) -> Result<Language> {
        let options = &self.intake.options;
        let mut language = Language::new(self.language_name(side), text);
        let role = if side == 0 { Role::Dictionary } else { Role::SourceDictionary };
        for (file, contents) in self.files(role, side.checked_sub(1)) {
            let dictionary = language.dictionary.get_or_insert_with(Dictionary::default);
            add_entries(dictionary, contents, &self.tags[file])
                .map_err(|error| error.in_file(self.name(file)))?;
        }
        if let Some(open) = options.open_tags.get(side) {
            language.open_tags = self.spelling.respell(&open.iter().collect());
        }
        language.orthography = self.orthographies.get(side).cloned();
        language.credit = self.options(self.languages[side].file).credit.clone();
        language.dictionary_from_gold = options.dictionary_from_gold;
        language.dictionary_top = options.dictionary_top;
        Ok(language)
    }

    pub fn language_name(&self, side: usize) -> String {
        let origin = self.languages[side];
        let is_alone = self.roles.by_file[origin.file] != Some(Role::Parallel);
        let given = self.options(origin.file).language.as_deref().filter(|_| is_alone || side == 0);
        match given.or(origin.draft.language.as_deref()) {
            Some(name) => name.to_owned(),
            None if language::is_english(origin.draft, None) => "English".into(),
            None if side == 0 => "target".into(),
            None if self.languages.len() == 2 => "source".into(),
            None => format!("source {side}"),
        }
    }
}
