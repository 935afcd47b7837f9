//! Reads files that are to join a project, which may supply the text that they go with.

use super::{Entry, FileOptions, InputFile, Intake, Reading, Role, Tagging, volumes};
use crate::corpus::{TagMap, Text};
use crate::experiment::{Data, Experiment, Language, SAME_LANGUAGE, shared_words};
use crate::formats::read::{Contents, Draft, Format, Sentence, Spacing};
use crate::text::Orthography;

/// What messages call the project's texts and tags.
pub(super) const PROJECT: &str = "the project";

/// The tags and the orthography of a project, which further files follow.
#[derive(Default)]
pub(super) struct Conventions {
    /// As its files spell them.
    pub tags: Vec<String>,
    pub map: TagMap,
    pub orthography: Option<Orthography>,
}

impl Conventions {
    fn of(project: &Data) -> Self {
        let sources =
            project.sources.iter().flat_map(|source| [Some(&source.language.text), source.treebank.as_ref()]);
        let texts = sources.chain([Some(&project.target.text), project.examples.as_ref()]).flatten();
        let sets =
            texts.map(Text::tag_names).chain(project.target.dictionary.iter().map(|words| words.tag_names()));
        let mut names: Vec<String> = sets.flat_map(|tags| tags.iter()).map(str::to_owned).collect();
        names.sort();
        names.dedup();
        Self { tags: names, map: project.tag_map.clone(), orthography: project.target.orthography.clone() }
    }
}

/// A file's text, beside the languages of a project.
struct Likeness {
    file: usize,
    role: Option<Role>,
    is_tagged: bool,
    /// Whether its file has a translation too.
    is_paired: bool,
    sentences: usize,
    /// The project's side that is in its language.
    side: Option<usize>,
}

impl Intake {
    /// Whether the files are likely meant for a project, and not for a new one: they have text of its
    /// language, or no text, or a source's treebank, or only translations that fit its sentences.
    #[doc(hidden)]
    pub fn belongs_to(&self, project: &Experiment) -> bool {
        let Ok(project) = project.corpus.data() else { return false };
        let texts = self.likenesses(&project);
        let fits = |text: &Likeness| text.sentences == project.target.text.len();
        match &texts[..] {
            [] => true,
            [text] => text.side == Some(0) || text.side.is_some() && text.is_tagged || fits(text),
            _ => {
                let is_new_translation =
                    |text: &Likeness| text.side.is_none() && !text.is_paired && fits(text);
                texts.iter().any(|text| text.side == Some(0)) || texts.iter().all(is_new_translation)
            }
        }
    }

    /// Reads the files as data for [`Growth`](crate::experiment::Growth). If none of them is a text to learn
    /// from, the project's texts stand in, so that a lone dictionary or translation has something to go with.
    #[doc(hidden)]
    pub fn read_for(&mut self, project: &Experiment) -> Reading {
        let chosen_model = self.options.model.replace(project.settings.model);
        let reading = match project.corpus.data() {
            Ok(data) => self.read_beside(&data),
            Err(refusal) => Reading { data: Err(refusal), ..self.read() },
        };
        self.options.model = chosen_model;
        reading
    }

    fn read_beside(&mut self, project: &Data) -> Reading {
        let texts = self.likenesses(project);
        let chosen_roles: Vec<_> = self.files.iter().map(|entry| entry.file.options.role).collect();
        let mut has_target = texts.iter().any(|text| match text.role {
            None => text.is_paired,
            Some(role) => matches!(role, Role::Target | Role::Parallel),
        });
        let is_free = |text: &&Likeness| text.role.is_none() && !text.is_paired;
        let has_translation = |text: &Likeness| {
            let others = texts.iter().filter(|other| other.side != Some(0) && other.file != text.file);
            let mut translations = others.filter(|other| is_free(other) || other.role == Some(Role::Source));
            translations.any(|other| other.sentences == text.sentences || !other.is_tagged && !text.is_tagged)
        };
        for text in texts.iter().filter(is_free).filter(|text| text.side == Some(0)) {
            let role = match () {
                () if !has_target && has_translation(text) => Role::Target,
                () if text.is_tagged => Role::Examples,
                () => Role::Untranslated,
            };
            has_target |= role == Role::Target;
            self.files[text.file].file.options.role = Some(role);
        }
        // Texts in other languages that do not fit the project's sentences can only go with each other.
        let strangers = texts.iter().filter(is_free).filter(|text| text.side != Some(0));
        has_target |=
            strangers.filter(|text| !text.is_tagged && text.sentences != project.target.text.len()).count()
                > 1;

        let stand_ins: Vec<&Language> = languages(project).filter(|_| !has_target).collect();
        self.files
            .splice(0..0, stand_ins.iter().enumerate().map(|(side, language)| stand_in(side, language)));
        self.conventions = Conventions::of(project);
        let mut reading = self.read();
        self.conventions = Conventions::default();
        self.files.drain(..stand_ins.len());
        self.files.iter_mut().zip(chosen_roles).for_each(|(entry, role)| entry.file.options.role = role);

        if let (Ok(data), false) = (&mut reading.data, has_target) {
            data.target.orthography = None;
            data.sources
                .iter_mut()
                .take(project.sources.len())
                .for_each(|source| source.language.orthography = None);
        }
        reading.report.files.drain(..stand_ins.len());
        // A target that its file leaves unnamed has the project's name.
        let names = reading.report.files.iter_mut().flat_map(|file| &mut file.languages);
        let names = names.chain(reading.report.languages.iter_mut().map(|language| &mut language.name));
        names.filter(|name| *name == "target").for_each(|name| name.clone_from(&project.target.name));
        for language in reading.report.languages.iter_mut().take(stand_ins.len()) {
            language.tagging =
                if language.tagging == Tagging::English { Tagging::Given } else { language.tagging };
        }
        reading
    }

    fn likenesses(&self, project: &Data) -> Vec<Likeness> {
        let mut likenesses = Vec::new();
        let volumes = volumes::gather(&self.files);
        for (file, entry) in self.files.iter().enumerate() {
            let (role, contents) = match volumes.iter().find(|volume| volume.files.contains(&file)) {
                Some(volume) => (volume.role, (volume.files[0] == file).then_some(&volume.contents)),
                None => (entry.file.options.role, entry.contents.as_ref().ok()),
            };
            let Some(contents) = contents.filter(|_| role != Some(Role::Unused)) else { continue };
            for draft in &contents.texts {
                let shared = languages(project).map(|Language { text, .. }| {
                    let words = (0..text.token_count()).map(|token| text.word(token));
                    shared_words(words, draft.sentences.iter().map(|sentence| sentence.text.as_str()))
                });
                let best = shared
                    .enumerate()
                    .filter(|side| side.1 >= SAME_LANGUAGE)
                    .max_by(|a, b| a.1.total_cmp(&b.1));
                likenesses.push(Likeness {
                    file,
                    role,
                    is_tagged: !contents.tags.names.is_empty(),
                    is_paired: contents.texts.len() > 1,
                    sentences: draft.sentences.len(),
                    side: best.map(|side| side.0),
                });
            }
        }
        likenesses
    }
}

fn languages(data: &Data) -> impl Iterator<Item = &Language> {
    [&data.target].into_iter().chain(data.sources.iter().map(|source| &source.language))
}

/// A side of the project as a file without tags. Its comments stay, since they may pair sentences.
fn stand_in(side: usize, Language { name, text, .. }: &Language) -> Entry {
    let sentence = |number: usize| Sentence {
        line: number + 1,
        text: text.words(number).collect::<Vec<_>>().join("\t"),
        tags: vec![None; text.words(number).len()],
        conllu: text.conllu(number).unwrap_or_default().to_owned(),
        ..Sentence::default()
    };
    let sentences = (0..text.len()).map(sentence).collect();
    let draft = Draft { language: Some(name.clone()), spacing: Spacing::Tabs, sentences, ..Draft::default() };
    let role = Some(if side == 0 { Role::Target } else { Role::Source });
    Entry {
        id: u32::MAX,
        file: InputFile::new(PROJECT, FileOptions { role, ..FileOptions::default() }),
        contents: Ok(Contents { format: Format::Conllu, texts: vec![draft], ..Contents::default() }),
    }
}
