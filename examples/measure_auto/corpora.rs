//! The public corpora, as experiments' data.

use std::ops::Range;
use std::path::PathBuf;

use twintag::corpus::{TagMap, Text};
use twintag::experiment::{Data, Language, Source};
use twintag::input::{FileOptions, InputFile, Intake, Role};

pub type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

pub struct Corpora {
    pub folder: PathBuf,
    /// Whether each corpus's last quarter is left unread.
    pub development: bool,
}

impl Corpora {
    /// A language of PUD and its English translation, in the 12 universal tags.
    pub fn pud(&self, code: &str) -> Outcome<Data> {
        let [target, source] = [code, "en"].map(|code| {
            let mut language = self.language("pud", code)?;
            TagMap::universal().apply(&mut language.text);
            Outcome::Ok(language)
        });
        Ok(Data::new(target?, vec![Source::new(source?)]))
    }

    pub fn pud_with_wiktionary(&self, code: &str) -> Outcome<Data> {
        let mut data = self.pud(code)?;
        data.target.dictionary = Some(self.file(&format!("wiktionary/{code}.tsv"))?.into_dictionary()?.value);
        Ok(data)
    }

    pub fn orwell(&self, code: &str, sources: &[&str]) -> Outcome<Data> {
        let sources = sources.iter().map(|code| Ok(Source::new(self.language("orwell", code)?)));
        Ok(Data::new(self.language("orwell", code)?, sources.collect::<Outcome<_>>()?))
    }

    /// A raw translation with an English treebank, and the tagged pool and test text of its language.
    /// For development, the pool's last two fifths are the test text.
    pub fn real(&self, folder: &str) -> Outcome<(Data, [Text; 2])> {
        let mut intake = Intake::default();
        let (source, target) = (format!("{folder}/en.txt"), format!("{folder}/target.txt"));
        for (name, role) in
            [(&*source, Role::Source), (&target, Role::Target), ("ewt/dev.conllu", Role::Treebank)]
        {
            let mut options = FileOptions::default();
            options.role = Some(role);
            intake.add(self.file(name)?.with_options(options));
        }
        let text = |name| Outcome::Ok(self.file(&format!("{folder}/{name}.conllu"))?.into_text(None)?.value);
        let (pool, data) = (text("pool")?, intake.read().into_data()?.value);
        let cut = pool.len() * 3 / 5;
        Ok(match self.development {
            true => (data, [select(&pool, 0..cut)?, select(&pool, cut..pool.len())?]),
            false => (data, [pool, text("test")?]),
        })
    }

    fn language(&self, corpus: &str, code: &str) -> Outcome<Language> {
        let text = self.file(&format!("{corpus}/{code}.conllu"))?.into_text(None)?.value;
        let end = if self.development { text.len() * 3 / 4 } else { text.len() };
        Ok(Language::new(code, select(&text, 0..end)?))
    }

    fn file(&self, name: &str) -> Outcome<InputFile> {
        let path = self.folder.join(name);
        let bytes = std::fs::read(&path).map_err(|error| format!("{}: {error}", path.display()))?;
        Ok(InputFile::from_bytes(name, bytes, FileOptions::default()))
    }
}

/// Some sentences, with their tags.
pub fn select(text: &Text, sentences: Range<usize>) -> Outcome<Text> {
    let mut selected = Text::default();
    for sentence in sentences {
        selected.push(text.words(sentence).zip(text.tags(sentence)))?;
    }
    Ok(selected)
}
