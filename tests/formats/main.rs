//! Files of every format, read as a user's are.

mod command;
mod detection;
mod dictionaries;
mod documents;
mod intake;
mod lexicons;
mod links;
mod parallel;
mod properties;
mod scripture;
mod tagged;
mod words;

use twintag::corpus::Text;
use twintag::experiment::Data;
use twintag::input::{FileOptions, InputFile, Intake, Noted, Role};
use twintag::{Error, Result, formats};

fn options(change: impl FnOnce(&mut FileOptions)) -> FileOptions {
    let mut options = FileOptions::default();
    change(&mut options);
    options
}

fn file(name: &str, bytes: impl AsRef<[u8]>) -> InputFile {
    InputFile::from_bytes(name, bytes, FileOptions::default())
}

fn with_role(name: &str, bytes: impl AsRef<[u8]>, role: Role) -> InputFile {
    file(name, bytes).with_options(options(|options| options.role = Some(role)))
}

fn intake(files: impl IntoIterator<Item = InputFile>) -> Intake {
    let mut intake = Intake::default();
    files.into_iter().for_each(|file| _ = intake.add(file));
    intake
}

fn read(files: impl IntoIterator<Item = InputFile>) -> Result<Noted<Data>> {
    intake(files).read().into_data()
}

fn bitext(data: &Noted<Data>) -> String {
    formats::write_bitext(&data.value.sources[0].language.text, &data.value.target.text)
}

/// A file's sentences, with spaces between their words.
fn lines(file: InputFile) -> String {
    formats::write_lines(&file.into_text(None).unwrap().value)
}

/// Each sentence as `word/TAG`, or `word` where there is no tag.
fn slashed(text: &Text) -> Vec<String> {
    let word = |(word, tag): (&str, Option<&str>)| tag.map_or(word.into(), |tag| format!("{word}/{tag}"));
    (0..text.len()).map(|i| text.words(i).zip(text.tags(i)).map(word).collect::<Vec<_>>().join(" ")).collect()
}

/// A CoNLL-U sentence from comments and `word/TAG` text.
fn conllu(comments: &str, words: &str) -> String {
    let line = |(id, token): (usize, &str)| {
        let (word, tag) = token.split_once('/').unwrap_or((token, "_"));
        format!("{id}\t{word}\t_\t{tag}\t_\t_\t_\t_\t_\t_\n")
    };
    let comments = comments.lines().map(|comment| format!("# {comment}\n"));
    comments.chain((1..).zip(words.split(' ')).map(line)).collect::<String>() + "\n"
}

#[track_caller]
fn assert_noted<T>(read: &Noted<T>, part: &str) {
    assert!(read.notices.iter().any(|notice| notice.contains(part)), "no {part:?} in {:?}", read.notices);
}

#[track_caller]
fn assert_refused<T>(read: Result<T>, place: (&str, Option<usize>), part: &str) {
    let refusal: Error = read.err().expect("a refusal");
    assert_eq!((refusal.file.as_deref(), refusal.line), (Some(place.0), place.1), "{refusal}");
    assert!(refusal.to_string().contains(part), "no {part:?} in: {refusal}");
}
