//! Finds each target sentence's translation, and makes sure that nothing has slipped.

use std::ops::Range;

use crate::corpus::Vocabulary;
use crate::formats::read::{Draft, Notes, Sentence, comment_value, counted, with_flag};
use crate::{Error, Result, align};

/// A side's sentence in each pair, if it has one there.
pub(super) type Side<'a> = Vec<Option<&'a Sentence>>;

/// Whether two texts can be paired.
pub(super) fn match_up(target: &Draft, source: &Draft) -> bool {
    let pairs = target.sentences.len().max(source.sentences.len());
    (can_fill(target, pairs) && can_fill(source, pairs)) || by_id(target, source).is_some()
}

fn can_fill(draft: &Draft, pairs: usize) -> bool {
    draft.sentences.len() + draft.spare >= pairs
}

/// The source's sentences in the target's order. Errors and notes are about the source's file.
pub(super) fn pair<'a>(
    target: &Draft,
    target_name: &str,
    source: &'a Draft,
    notes: &mut Notes,
) -> Result<Side<'a>> {
    let in_order = || source.sentences.iter().map(Some).collect();
    if let Some((key, places)) = by_id(target, source) {
        if places.iter().copied().eq((0..source.sentences.len()).map(Some)) {
            return Ok(in_order());
        }
        notes.say(format!(
            "Its sentences are paired by {key}, in the order of {target_name}; links follow that order."
        ));
        let mut is_used = vec![false; source.sentences.len()];
        places.iter().flatten().for_each(|&place| is_used[place] = true);
        for (sentence, _) in source.sentences.iter().zip(is_used).filter(|(_, is_used)| !is_used) {
            notes.count("Sentences left out because the target lacks them", sentence.line);
        }
        return Ok(places.into_iter().map(|place| Some(&source.sentences[place?])).collect());
    }
    if match_up(target, source) {
        return Ok(in_order());
    }
    Err(unequal(target, target_name, source))
}

/// For each target sentence, the place of the source sentence that has its identifier.
fn by_id(target: &Draft, source: &Draft) -> Option<(&'static str, Vec<Option<usize>>)> {
    ["parallel_id", "sent_id"].into_iter().find_map(|key| {
        let (wanted, offered) = (ids(target, key)?, ids(source, key)?);
        // Numbers from 1 without a gap were counted after any slip, and would hide it.
        let is_count = |ids: &Vocabulary| {
            let number = |id: &str| id.trim_start_matches(|c: char| !c.is_ascii_digit()).parse().ok();
            (0..=1).any(|first| ids.iter().map(number).eq((first..first + ids.len()).map(Some)))
        };
        if is_count(&wanted) && is_count(&offered) {
            return None;
        }
        let places: Vec<Option<usize>> =
            wanted.iter().map(|id| offered.id(id).map(|place| place as usize)).collect();
        (places.iter().flatten().count() * 2 >= wanted.len().min(offered.len()).max(1))
            .then_some((key, places))
    })
}

/// The identifiers of a text, if every sentence has its own.
fn ids(draft: &Draft, key: &str) -> Option<Vocabulary> {
    let ids: Option<Vocabulary> =
        draft.sentences.iter().map(|sentence| comment_value(&sentence.conllu, key)).collect();
    ids.filter(|ids| ids.len() == draft.sentences.len())
}

fn unequal(target: &Draft, target_name: &str, source: &Draft) -> Error {
    let (own, other) = (source.sentences.len(), target.sentences.len());
    let mut problem =
        format!("It has {}, but {target_name} has {}.", counted(own, "sentence"), counted(other, "sentence"));
    let (longer, name) = if own > other { (source, "It") } else { (target, target_name) };
    let mut empty = longer.sentences.iter().filter(|sentence| sentence.text.is_empty());
    if let Some(first) = empty.next() {
        let lines = counted(1 + empty.count(), "empty line");
        problem += &format!(" {name} has {lines} among them, the first at line {}.", first.line);
    }
    let sides: [Side; 2] = [source, target].map(|draft| draft.sentences.iter().map(Some).collect());
    let slip = slips(&sides[0], &sides[1]).first().map(|lines| lines.0);
    if slip.is_some() {
        problem += " To judge by their lengths, they part ways near this line.";
    }
    let line = slip
        .or_else(|| source.sentences.get(other).or(source.sentences.last()).map(|sentence| sentence.line));
    let cure = format!(
        "Have the sentences paired{}, or give each one translation in the same place, and an empty line if it has none.",
        with_flag("--pair")
    );
    Error::new(problem, cure).at_line(line.unwrap_or(1))
}

/// The source's first and last line in each stretch where its sentences do not fit their translations.
fn slips<'a>(source: &Side<'a>, target: &Side<'a>) -> Vec<(usize, usize)> {
    let texts = |side: &Side<'a>| -> Vec<&'a str> {
        side.iter().map(|sentence| sentence.map_or("", |sentence| &sentence.text)).collect()
    };
    let lines = |stretch: Range<usize>| {
        let mut lines = source[stretch].iter().flatten().map(|sentence| sentence.line);
        Some((lines.next()?, lines.next_back()?))
    };
    align::slips(&texts(source), &texts(target)).into_iter().filter_map(lines).collect()
}

/// A note for the source's file that lists every stretch that has slipped.
pub(super) fn slip_warning<'a>(source: &Side<'a>, target: &Side<'a>, can_mend: bool) -> Option<String> {
    let stretches: Vec<String> = slips(source, target)
        .iter()
        .map(|(first, last)| format!("from about line {first} to {last}"))
        .collect();
    let cure = match can_mend {
        true => format!("Have them paired again{}.", with_flag("--pair")),
        false => "Check that none is missing, split or joined there.".into(),
    };
    (!stretches.is_empty()).then(|| {
        let stretches = stretches.join(", ");
        format!(
            "Warning: {stretches}, sentences seem to meet the wrong translations, to judge by length. {cure}"
        )
    })
}
