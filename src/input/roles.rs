//! Role inference: gives a role to each file that the user gave none.

use super::volumes::Volume;
use super::{Entry, Format, Role, language, pairing, references};
use crate::formats::read::{Contents, Draft, Expected};

/// The share of a text's words, in per cent, that another of its language is taken to have.
const SAME_LANGUAGE: usize = 25;

impl Role {
    pub(super) fn expects(self) -> Expected {
        match self {
            Self::Target
            | Self::Source
            | Self::Treebank
            | Self::Examples
            | Self::ClusterText
            | Self::Untranslated => Expected::Text,
            Self::Parallel => Expected::Parallel,
            Self::Links => Expected::Links,
            Self::Dictionary | Self::SourceDictionary => Expected::Dictionary,
            Self::TagMap => Expected::TagMap,
            Self::References => Expected::References,
            Self::Unused => Expected::Anything,
        }
    }

    pub(super) fn natural(contents: &Contents) -> Self {
        match contents.texts.len() {
            0 if contents.links.is_some() => Self::Links,
            0 if contents.words.is_some() => Self::Dictionary,
            0 if contents.format == Format::Vref => Self::References,
            0 => Self::TagMap,
            1 => Self::Target,
            _ => Self::Parallel,
        }
    }
}

/// One language of one file.
#[derive(Clone, Copy)]
pub(super) struct FileText<'a> {
    /// The file's place among the files.
    pub file: usize,
    pub draft: &'a Draft,
}

/// Which file does what.
pub(super) struct Roles<'a> {
    files: &'a [Entry],
    /// What each file holds, if it was read. The first of a volume's files holds all its books.
    pub contents: Vec<Option<&'a Contents>>,
    /// For each file, the earlier file of its volume that stands for it.
    pub part_of: Vec<Option<usize>>,
    /// For each file. One that was refused has none, unless the user gave it one.
    pub by_file: Vec<Option<Role>>,
    /// For each file, the source that it goes with.
    pub sources: Vec<Option<usize>>,
}

impl<'a> Roles<'a> {
    pub fn new(files: &'a [Entry], volumes: &'a [Volume]) -> Self {
        let mut roles = Self {
            files,
            contents: files.iter().map(|entry| entry.contents.as_ref().ok()).collect(),
            part_of: vec![None; files.len()],
            by_file: files.iter().map(|entry| entry.file.options.role).collect(),
            sources: vec![None; files.len()],
        };
        for volume in volumes {
            let first = volume.files[0];
            (roles.contents[first], roles.by_file[first]) = (Some(&volume.contents), volume.role);
            volume.files[1..].iter().for_each(|&file| roles.part_of[file] = Some(first));
        }
        roles.infer_by_format();
        roles.infer_texts();
        roles.infer_by_language();
        for role in [Role::Links, Role::SourceDictionary, Role::Treebank] {
            let last = roles.texts(Role::Source).len().saturating_sub(1);
            for (turn, (file, _)) in roles.with(role).into_iter().enumerate() {
                let in_turn = if role == Role::Links { turn } else { turn.min(last) };
                roles.sources[file] =
                    files[file].file.options.source.or(roles.sources[file]).or(Some(in_turn));
            }
        }
        roles
    }

    /// The files that were read and have a role.
    pub fn with(&self, role: Role) -> Vec<(usize, &'a Contents)> {
        self.having(Some(role))
    }

    fn having(&self, role: Option<Role>) -> Vec<(usize, &'a Contents)> {
        let files =
            (0..self.files.len()).filter(|&file| self.by_file[file] == role && self.part_of[file].is_none());
        files.filter_map(|file| Some((file, self.contents[file]?))).collect()
    }

    /// The texts that are targets, or those that are sources, in the order of their files.
    pub fn texts(&self, role: Role) -> Vec<FileText<'a>> {
        let mut languages = Vec::new();
        for (file, contents) in [self.with(role), self.with(Role::Parallel)].concat() {
            let mut places: Vec<usize> = (0..contents.texts.len()).collect();
            if self.is_turned(file, contents) {
                places.reverse();
            }
            let places = match (role, self.by_file[file]) {
                (Role::Target, _) => &places[places.len() - 1..],
                (_, Some(Role::Parallel)) => &places[..places.len() - 1],
                _ => &places[..1],
            };
            languages.extend(places.iter().map(|&place| FileText { file, draft: &contents.texts[place] }));
        }
        languages.sort_by_key(|origin| origin.file);
        languages
    }

    /// Whether a file of which nothing was said has English second, where a source is far more likely meant.
    pub fn is_turned(&self, file: usize, contents: &Contents) -> bool {
        let options = &self.files[file].file.options;
        let is_english = |place: usize| language::is_english(&contents.texts[place], None);
        options.role.is_none()
            && options.columns.is_empty()
            && matches!(contents.format, Format::Table | Format::Tmx | Format::Xliff)
            && contents.links.is_none()
            && self.with(Role::Links).is_empty()
            && contents.texts.len() == 2
            && is_english(1)
            && !is_english(0)
    }

    fn infer_by_format(&mut self) {
        for (file, contents) in self.having(None) {
            let has_target = !self.texts(Role::Target).is_empty();
            let has_own_texts =
                self.files.iter().flat_map(|entry| &entry.contents).any(|other| other.texts.len() == 1);
            self.by_file[file] = match Role::natural(contents) {
                Role::Parallel if contents.format == Format::Giza && (has_target || has_own_texts) => {
                    Some(Role::Links)
                }
                role @ (Role::Parallel | Role::Links | Role::TagMap | Role::References) => Some(role),
                _ => None,
            };
        }
    }

    /// Picks the target, and the texts that translate it.
    fn infer_texts(&mut self) {
        let mut texts = self.having(None);
        texts.retain(|(_, contents)| !contents.texts.is_empty());
        if self.texts(Role::Target).is_empty() {
            let sources = self.texts(Role::Source);
            let merit = |&&(file, contents): &&(usize, &Contents)| {
                let draft = &contents.texts[0];
                let others =
                    texts.iter().filter(|&&(other, _)| other != file).map(|(_, other)| &other.texts[0]);
                let others = others.chain(sources.iter().map(|source| source.draft));
                let partners: Vec<_> = others.filter(|other| match_up(draft, other)).collect();
                let has_english = partners.iter().any(|partner| language::is_english(partner, None));
                let is_english =
                    language::is_english(draft, self.files[file].file.options.language.as_deref());
                (!partners.is_empty(), !is_english, has_english, contents.tags.names.is_empty())
            };
            let Some(&(file, _)) = texts.iter().max_by_key(merit) else { return };
            self.by_file[file] = Some(Role::Target);
        }
        let target = self.texts(Role::Target)[0].draft;
        for (file, contents) in texts {
            if self.by_file[file].is_none() && match_up(target, &contents.texts[0]) {
                self.by_file[file] = Some(Role::Source);
            }
        }
    }

    /// Gives dictionaries and the remaining texts to the language whose words they have.
    fn infer_by_language(&mut self) {
        let mut files = self.having(None);
        // An untagged text may prove to be a source, and the others need to know of it.
        files.sort_by_key(|(_, contents)| !contents.tags.names.is_empty());
        for (file, contents) in files {
            let sides =
                [self.texts(Role::Target).into_iter().take(1).collect(), self.texts(Role::Source)].concat();
            let overlaps =
                language::overlaps(contents, &sides.iter().map(|side| side.draft).collect::<Vec<_>>());
            let side = (0..sides.len()).rev().max_by_key(|&side| overlaps[side]).unwrap_or(0);
            let is_targets = side == 0 && overlaps.first().is_some_and(|&overlap| overlap >= SAME_LANGUAGE);
            let role = match (contents.words.is_some(), !contents.tags.names.is_empty()) {
                (true, _) if side > 0 && overlaps[side] > 2 * overlaps[0] => Role::SourceDictionary,
                (true, _) => Role::Dictionary,
                (_, true) if is_targets || (side == 0 && sides.len() > 1 && overlaps[0] > 0) => {
                    Role::Examples
                }
                (_, true) if sides.len() > 1 => Role::Treebank,
                (_, false) if is_targets => Role::Untranslated,
                // It does not match the target, which pairing will explain.
                _ => Role::Source,
            };
            self.by_file[file] = Some(role);
            if matches!(role, Role::SourceDictionary | Role::Treebank) {
                self.sources[file] = side.checked_sub(1);
            }
        }
    }
}

/// Whether two texts can be paired, by their references or in order.
fn match_up(target: &Draft, source: &Draft) -> bool {
    references::match_up(target, source) || pairing::match_up(target, source)
}
