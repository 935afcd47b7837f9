//! Writes the report on the files.

use super::assemble::Assembly;
use super::{Column, FileReport, LanguageReport, Report, Role, Tagging, plan, prose, tags};
use crate::corpus::{TagMap, Vocabulary};
use crate::experiment::{Data, Language};
use crate::formats::read::{Contents, counted};
use crate::{Error, Result};

const PAIRS_SHOWN: usize = 5;

pub(super) fn report(assembly: &Assembly, data: &Result<Data>) -> Report {
    let refusal = data.as_ref().err();
    let mut report = Report {
        ready: data.is_ok(),
        refusal: refusal.cloned(),
        files: (0..assembly.intake.files.len()).map(|file| file_report(assembly, file, refusal)).collect(),
        languages: Vec::new(),
        pairs: Vec::new(),
        untranslated: Vec::new(),
        pairing: assembly.pairing.clone(),
        notices: assembly.notices.sentences(),
        plan: Vec::new(),
        tag_conflict: None,
        recommendation: None,
    };
    if let Ok(data) = data {
        let languages: Vec<&Language> =
            [&data.target].into_iter().chain(data.sources.iter().map(|source| &source.language)).collect();
        report.languages =
            (0..languages.len()).map(|side| language_report(assembly, data, side, languages[side])).collect();
        let words = |pair, language: &Language| language.text.words(pair).map(str::to_owned).collect();
        let pair = |pair| languages.iter().map(|language| words(pair, language)).collect();
        report.pairs = (0..data.target.text.len().min(PAIRS_SHOWN)).map(pair).collect();
        if let Some(text) = data.untranslated.as_ref().filter(|text| !text.is_empty()) {
            report.untranslated = text.words(text.len() - 1).map(str::to_owned).collect();
        }
        report.tag_conflict = tags::conflict(&assembly.tag_sets(), &data.tag_map);
        let recommendation = plan::recommend(data, &report.languages);
        let model = assembly.intake.options.model.unwrap_or(recommendation.model);
        let is_supervised = recommendation.supervised && model == recommendation.model;
        report.plan = plan::steps(data, &report.languages, model, is_supervised);
        report.recommendation = Some(recommendation);
    }
    report
}

fn file_report(assembly: &Assembly, file: usize, refusal: Option<&Error>) -> FileReport {
    let entry = &assembly.intake.files[file];
    let contents = assembly.roles.contents[file];
    let part_of = assembly.roles.part_of[file];
    let columns = contents.map_or(&[][..], |contents| &contents.columns);
    let mut chosen = contents.map_or(Vec::new(), |contents| contents.chosen.clone());
    let mut notes = assembly.notes[file].sentences();
    if contents.is_some_and(|contents| assembly.roles.is_turned(file, contents)) {
        chosen.reverse();
        notes.push("English comes second, but is taken as the source.".into());
    }
    let mut sides: Vec<usize> =
        (0..assembly.languages.len()).filter(|&side| assembly.languages[side].file == file).collect();
    sides.sort_by_key(|&side| side == 0);
    let column = |(name, sample): &(String, String)| Column {
        name: name.clone(),
        sample: sample.chars().take(200).collect(),
    };
    let is_blamed = |refusal: &&Error| refusal.file.as_ref() == Some(&entry.file.name);
    FileReport {
        id: entry.id,
        name: entry.file.name.clone(),
        role: assembly.roles.by_file[part_of.unwrap_or(file)].unwrap_or(Role::Unused),
        part_of: part_of.map(|first| assembly.name(first).to_owned()),
        source: assembly.roles.sources[file],
        format: contents.map(|contents| contents.format),
        format_name: contents.map(|contents| contents.format.name().into()),
        encoding: contents.map(|contents| contents.encoding.into()),
        summary: contents.map(summary).unwrap_or_default(),
        letters: sides.last().and_then(|&side| assembly.orthographies.get(side)).map(|own| own.letters()),
        categories: assembly.categories[file].clone(),
        languages: sides.into_iter().map(|side| assembly.language_name(side)).collect(),
        columns: columns.iter().map(column).collect(),
        chosen: chosen.into_iter().map(|column| columns[column].0.clone()).collect(),
        tags: sorted(assembly.tags_of(file)),
        notes,
        refusal: entry.contents.as_ref().err().or(refusal.filter(is_blamed)).cloned(),
    }
}

fn summary(contents: &Contents) -> String {
    match (&contents.texts[..], &contents.links, &contents.words) {
        ([text], ..) if text.keys.are_verses() => counted(text.sentences.len(), "verse"),
        ([text], ..) if prose::is_prose(text) => counted(text.sentences.len(), "line") + " of running text",
        ([text], ..) if contents.tags.names.is_empty() => counted(text.sentences.len(), "sentence"),
        ([text], ..) => counted(text.sentences.len(), "tagged sentence"),
        ([text, ..], ..) => counted(text.sentences.len(), "sentence pair"),
        (_, Some(list), _) => counted(list.links.len(), "link"),
        (.., Some(list)) => counted(list.words.len(), "word"),
        _ if contents.renames.is_empty() => counted(contents.references.len(), "reference"),
        _ => counted(contents.renames.len(), "tag"),
    }
}

fn language_report(assembly: &Assembly, data: &Data, side: usize, language: &Language) -> LanguageReport {
    let (text, dictionary) = (&language.text, language.dictionary.as_ref());
    let source = side.checked_sub(1).map(|source| &data.sources[source]);
    let further =
        source.map_or(&data.examples, |source| &source.treebank).iter().map(|text| text.tag_names());
    let sets = further.chain([text.tag_names()]).chain(dictionary.map(|dictionary| dictionary.tag_names()));
    let english = TagMap::ud_tags().filter(|_| assembly.tagging[side] == Tagging::English);
    let coverage = dictionary.map(|dictionary| {
        let counts = text.vocabulary().iter().zip(text.frequencies());
        let listed: u64 = counts
            .filter(|(word, _)| dictionary.entry(word).is_some())
            .map(|(_, count)| u64::from(count))
            .sum();
        (100 * listed / text.token_count().max(1) as u64) as u32
    });
    LanguageReport {
        name: language.name.clone(),
        sentences: text.len(),
        tokens: text.token_count(),
        tags: sorted(sets.flat_map(Vocabulary::iter).chain(english).map(|tag| data.tag_map.rename(tag))),
        entries: dictionary.map_or(0, |dictionary| dictionary.len()),
        coverage,
        links: source.and_then(|source| source.links.as_ref()).map(|links| links.link_count()),
        tagging: assembly.tagging[side],
    }
}

fn sorted<'a>(tags: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut tags: Vec<String> = tags.map(str::to_owned).collect();
    tags.sort_unstable();
    tags.dedup();
    tags
}
