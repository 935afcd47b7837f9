//! Gathers scripture that comes as a file for each book into whole translations.

use std::collections::{BTreeMap, BTreeSet};

use super::{Entry, Role};
use crate::formats::read::{Contents, Draft, Keys};

/// Books of one language are more alike than this, by the cosine of their counts of letter trigrams.
const SAME_LANGUAGE: f64 = 0.5;
/// The letters of a book that are counted; a book with half as many is too short to tell.
const SAMPLE: usize = 8000;

/// Several files that are read as one.
pub(super) struct Volume {
    /// The places of the files, in order. The first stands for all.
    pub files: Vec<usize>,
    /// The role that the user gave any of them.
    pub role: Option<Role>,
    pub contents: Contents,
}

#[derive(Default)]
struct Books<'a> {
    files: Vec<(usize, &'a Contents)>,
    role: Option<Role>,
    chapters: BTreeSet<u32>,
    trigrams: BTreeMap<[char; 3], f64>,
}

/// Files belong together if they share no chapter, have no different roles, and are spelt alike.
pub(super) fn gather(files: &[Entry]) -> Vec<Volume> {
    let mut books: Vec<Books> =
        files.iter().enumerate().filter_map(|(file, entry)| Books::of(file, entry)).collect();
    let mut versions: BTreeMap<u32, usize> = BTreeMap::new();
    books
        .iter()
        .flat_map(|book| &book.chapters)
        .for_each(|&chapter| *versions.entry(chapter).or_default() += 1);
    // The chapter with the most versions starts every translation, before any book has to choose one.
    let commonest = versions.into_iter().max_by_key(|&(_, count)| count).map(|(chapter, _)| chapter);
    books.sort_by_key(|book| {
        (commonest.is_none_or(|chapter| !book.chapters.contains(&chapter)), book.chapters.is_empty())
    });

    let mut translations: Vec<Books> = Vec::new();
    for book in books {
        let likeness = translations.iter().map(|translation| translation.likeness(&book)).enumerate();
        let best = likeness
            .filter_map(|(place, likeness)| Some((place, likeness?)))
            .max_by(|a, b| a.1.total_cmp(&b.1));
        match best {
            Some((place, _)) => translations[place].add(book),
            None => translations.push(book),
        }
    }
    translations.into_iter().filter(|books| books.files.len() > 1).map(Books::into_volume).collect()
}

impl<'a> Books<'a> {
    fn of(file: usize, entry: &'a Entry) -> Option<Self> {
        let role = entry.file.options.role;
        let contents = entry.contents.as_ref().ok().filter(|_| role != Some(Role::Unused))?;
        let [Draft { keys: Keys::Verses(passages), sentences, .. }] = &contents.texts[..] else {
            return None;
        };
        let spread = sentences.iter().step_by(sentences.len() / 100 + 1);
        let letters = spread.flat_map(|sentence| sentence.text.chars()).flat_map(char::to_lowercase);
        let mut trigrams = BTreeMap::new();
        for three in letters.take(SAMPLE).collect::<Vec<_>>().windows(3) {
            *trigrams.entry([three[0], three[1], three[2]]).or_default() += 1.0;
        }
        let chapters = passages.iter().map(|passage| passage.chapter()).collect();
        Some(Self { files: vec![(file, contents)], role, chapters, trigrams })
    }

    /// How alike a book's spelling is, if the book could belong here.
    fn likeness(&self, book: &Self) -> Option<f64> {
        let roles = self.role.zip(book.role);
        if roles.is_some_and(|(own, other)| own != other) || !self.chapters.is_disjoint(&book.chapters) {
            return None;
        }
        let product = |a: &Self, b: &Self| -> f64 {
            a.trigrams.iter().filter_map(|(trigram, count)| Some(count * b.trigrams.get(trigram)?)).sum()
        };
        let cosine = product(book, self) / (product(self, self) * product(book, book)).sqrt().max(1.0);
        let is_short = |books: &Self| books.trigrams.values().sum::<f64>() < (SAMPLE / 2) as f64;
        let is_sure = roles.is_some_and(|(role, _)| role == Role::Target);
        (is_sure || is_short(self) || is_short(book) || cosine >= SAME_LANGUAGE).then_some(cosine)
    }

    fn add(&mut self, book: Self) {
        self.files.extend(book.files);
        self.role = self.role.or(book.role);
        self.chapters.extend(book.chapters);
        book.trigrams
            .into_iter()
            .for_each(|(trigram, count)| *self.trigrams.entry(trigram).or_default() += count);
    }

    fn into_volume(mut self) -> Volume {
        self.files.sort_by_key(|&(file, _)| file);
        let mut contents = self.files[0].1.clone();
        let whole = &mut contents.texts[0];
        for book in self.files[1..].iter().map(|(_, book)| &book.texts[0]) {
            whole.sentences.extend_from_slice(&book.sentences);
            if let (Keys::Verses(all), Keys::Verses(more)) = (&mut whole.keys, &book.keys) {
                all.extend(more);
            }
        }
        contents.notes.say(format!(
            "{} files are read as one text. A line below may be in any of them.",
            self.files.len()
        ));
        Volume { files: self.files.iter().map(|&(file, _)| file).collect(), role: self.role, contents }
    }
}
