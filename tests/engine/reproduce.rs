//! The papers' tables, with the built-in stories standing in for every corpus.

use twintag::Result;
use twintag::corpus::{Dictionary, Links, Text};
use twintag::experiment::{Data, Experiment, Language, Toy};
use twintag::models::{ModelKind, Settings};
use twintag::reproduce::{Corpora, Effort, Reproduction};

use crate::support::finished;

struct Stories;

/// The first sentences in the languages that stand in for those of a path such as `pud/en-sv.align`.
fn stories(path: &str) -> Result<Data> {
    let stand_in = |code| match code {
        "en" | "de" | "fr" => code,
        "bg" => "fr",
        "sl" => "de",
        _ => "sr",
    };
    let codes: Vec<&str> = path.split(['/', '.']).nth(1).unwrap().rsplit('-').map(stand_in).collect();
    let mut toy = Toy::new(codes[0], &codes[1..]);
    toy.sentences = Some(12);
    toy.data()
}

impl Corpora for Stories {
    fn text(&self, path: &str, _xpos: bool) -> Result<Text> {
        Ok(stories(path)?.target.text)
    }

    fn links(&self, path: &str) -> Result<Links> {
        Ok(stories(path)?.sources.remove(0).links.unwrap())
    }

    fn dictionary(&self, path: &str) -> Result<Dictionary> {
        Ok(stories(path)?.target.dictionary.unwrap())
    }
}

fn quick(seeds: u32) -> Reproduction<'static> {
    let mut effort = Effort::default();
    (effort.quick, effort.seeds) = (true, seeds);
    Reproduction::new(&Stories, effort, &|_| ())
}

#[test]
fn every_table_is_filled_in() {
    let mut reproduction = quick(1);
    for name in Reproduction::names() {
        let table = reproduction.table(name).unwrap();
        assert!(table.rows.iter().all(|row| row.cells.len() + 1 == table.columns.len()), "{table}");
        let is_measured =
            |column: usize| table.rows.iter().any(|row| row.cells[column].ours.is_some_and(f64::is_finite));
        assert!(name.contains("figure-4") || (0..table.columns.len() - 1).all(is_measured), "{table}");
        // A check on the copied figures. The paper prints 59.7, 62.9, 62.5 and, in error, 56.5.
        let mean = |column: usize| format!("{:.1}", table.rows.last().unwrap().cells[column].paper.unwrap());
        if name == "chen-2" {
            assert_eq!([0, 1, 2, 3].map(mean), ["59.7", "62.9", "62.6", "57.3"]);
        }
    }
    assert!(reproduction.table("snyder-9").is_err());
}

#[test]
fn a_cell_is_the_mean_of_its_runs() {
    let accuracy = |seed| {
        let mut language = Language::new("sr", Stories.text("orwell/sr.conllu", true).unwrap());
        language.dictionary_from_gold = true;
        let mut settings = Settings::new(ModelKind::Random);
        (settings.seed, settings.holdout, settings.unscored_tags) =
            (seed, 0.25, vec!["PUNCT".into(), ".".into()]);
        finished(Experiment::new(Data::new(language, Vec::new()), settings)).accuracy(0).unwrap()
    };
    let cell = quick(2).table("snyder-1").unwrap().rows[3].cells[0];
    assert_eq!((cell.ours, cell.paper), (Some((accuracy(1) + accuracy(2)) / 2.0), Some(83.41)));
}
