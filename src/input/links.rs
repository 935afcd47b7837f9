//! Fits the links of a file to its sentences: which pair, which way round, and from 0 or from 1.

use super::FileOptions;
use super::pairing::Side;
use crate::corpus::{Link, Links};
use crate::formats::read::{Contents, LinkList, Notes, WrittenLink, counted, with_flag};
use crate::{Error, Result};

/// In this many linked pairs, links that count from 0 would surely touch a first word.
const TELLING_PAIRS: usize = 5;

/// The sentences that links are for.
pub(super) struct Pairs<'a> {
    pub source: &'a Side<'a>,
    /// The number of words in each pair's source and target.
    pub lengths: Vec<(usize, usize)>,
}

/// The links of every pair, counted from 0 and with the source first.
pub(super) fn fit(
    contents: &Contents,
    options: &FileOptions,
    pairs: &Pairs,
    notes: &mut Notes,
) -> Result<Links> {
    let Some(list) = &contents.links else { return Ok(Links::default()) };
    let lengths = &pairs.lengths;
    let mut links = placed(list, pairs)?;
    if options.swap_links || is_turned(contents, lengths, notes)? {
        links.iter_mut().for_each(|link| (link.source, link.target) = (link.target, link.source));
    }
    let misfit = |base: u16, is_swapped: bool| {
        links.iter().find(|link| {
            let (from, to) = lengths[link.pair as usize - 1];
            let (from, to) = if is_swapped { (to, from) } else { (from, to) };
            let fits =
                |position: u16, words| position.checked_sub(base).is_some_and(|at| usize::from(at) < words);
            !(fits(link.source, from) && fits(link.target, to))
        })
    };
    let base = match options.link_base.or(list.base) {
        Some(base) => base,
        None if has_zero(&links) || links.is_empty() => 0,
        None if misfit(0, false).is_some() && misfit(1, false).is_none() => {
            notes.say("The links count from 1: none has a 0, and from 0 some would pass a sentence's end.");
            1
        }
        None if misfit(0, false).is_some() => u16::from(linked_pairs(&links) >= TELLING_PAIRS),
        None => base_without_zero(&links, notes)?,
    };
    if let Some(link) = misfit(base, false) {
        let (from, to) = lengths[link.pair as usize - 1];
        let problem = format!(
            "The link {}-{}, counted from {base}, points past the end of a pair of {from} and {to} words.",
            link.source, link.target
        );
        let cure = if misfit(base, true).is_none() {
            format!(
                "The links fit with the target first: if that is meant, swap them{}.",
                with_flag("--swap-links")
            )
        } else {
            "Check that the links were made for these sentences, in this order and split into the same words."
                .into()
        };
        return Err(Error::new(problem, cure).at_line(link.line as usize));
    }
    Ok(gather(links, lengths.len(), base))
}

/// The links of a file, where there are no sentences to check them against.
pub(super) fn without_texts(contents: &Contents, options: &FileOptions, notes: &mut Notes) -> Result<Links> {
    let Some(list) = &contents.links else { return Ok(Links::default()) };
    let mut links = list.links.clone();
    let base = match options.link_base.or(list.base) {
        Some(base) => base,
        None if has_zero(&links) || links.is_empty() => 0,
        None => base_without_zero(&links, notes)?,
    };
    if let Some(link) = links.iter().find(|link| link.pair == 0 || link.source.min(link.target) < base) {
        let cure = "Check whether sentences and words count from 0 or from 1.";
        return Err(Error::new("There is a 0 where numbers start from 1.", cure).at_line(link.line as usize));
    }
    if options.swap_links {
        links.iter_mut().for_each(|link| (link.source, link.target) = (link.target, link.source));
    }
    let last = links.iter().map(|link| link.pair as usize).max().unwrap_or(0);
    Ok(gather(links, list.pairs.unwrap_or(last), base))
}

fn has_zero(links: &[WrittenLink]) -> bool {
    links.iter().any(|link| link.source == 0 || link.target == 0)
}

fn linked_pairs(links: &[WrittenLink]) -> usize {
    links.chunk_by(|a, b| a.pair == b.pair).count()
}

fn base_without_zero(links: &[WrittenLink], notes: &mut Notes) -> Result<u16> {
    let flag = with_flag("--link-base");
    if linked_pairs(links) >= TELLING_PAIRS {
        let problem = "No link has a 0, so it is not clear whether words count from 0 or from 1.";
        return Err(Error::new(problem, format!("Say which{flag}.")));
    }
    notes.say(format!(
        "No link has a 0, but they are taken to count from 0. If they count from 1, say so{flag}."
    ));
    Ok(0)
}

/// The links, each with the number from 1 of a pair that exists.
fn placed(list: &LinkList, pairs: &Pairs) -> Result<Vec<WrittenLink>> {
    let count = pairs.lengths.len();
    let mut links = list.links.clone();
    if let Some(lines) = list.pairs {
        // The lines of last pairs that can have no links may be missing, and spare empty ones do no harm.
        let needed =
            pairs.lengths.iter().rposition(|&(from, to)| from > 0 && to > 0).map_or(0, |last| last + 1);
        let extra = links.iter().find(|link| link.pair as usize > count);
        if lines < needed || extra.is_some() {
            let problem =
                format!("It has links for {}, but the text has {count}.", counted(lines, "sentence pair"));
            let line = extra.map_or(lines + 1, |link| link.line as usize);
            return Err(
                Error::new(problem, "Give each pair one line of links, empty if it has none.").at_line(line)
            );
        }
        return Ok(links);
    }
    let number =
        |pair: usize| pairs.source[pair].and_then(|sentence| sentence.number).unwrap_or(pair as u32 + 1);
    let mut numbers: Vec<(u32, u32)> = (0..count).map(|pair| (number(pair), pair as u32 + 1)).collect();
    numbers.sort_unstable();
    for link in &mut links {
        let found = numbers.binary_search_by_key(&link.pair, |&(number, _)| number).map_err(|_| {
            let problem = format!("There is no sentence {} among the text's {count}.", link.pair);
            Error::new(problem, "Check that the links are for this text, whose sentences count from 1.")
                .at_line(link.line as usize)
        })?;
        link.pair = numbers[found].1;
    }
    Ok(links)
}

/// Whether a file of links that has its own sentences, as GIZA++ writes, has the target as its source.
fn is_turned(contents: &Contents, lengths: &[(usize, usize)], notes: &mut Notes) -> Result<bool> {
    let [source, target] = &contents.texts[..] else { return Ok(false) };
    let own = || source.sentences.iter().zip(&target.sentences).zip(lengths);
    let mismatch = |is_turned: bool| {
        own().find_map(|((source, target), &(from, to))| {
            let words =
                (source.text.split_ascii_whitespace().count(), target.text.split_ascii_whitespace().count());
            (words != (0, 0) && words != if is_turned { (to, from) } else { (from, to) })
                .then_some(source.line)
        })
    };
    match (mismatch(false), mismatch(true)) {
        (None, _) => Ok(false),
        (_, None) => {
            notes.say("Its source is the target here, so the links are turned round.");
            Ok(true)
        }
        (Some(straight), Some(turned)) => Err(Error::new(
            "The links are for sentences with other numbers of words than the text has.",
            "Check that the links were made for these sentences, split into the same words.",
        )
        .at_line(straight.max(turned))),
    }
}

fn gather(mut links: Vec<WrittenLink>, pairs: usize, base: u16) -> Links {
    links.sort_by_key(|link| link.pair);
    let mut rest = &links[..];
    let of_pair = |pair: usize| {
        let own;
        (own, rest) = rest.split_at(rest.partition_point(|link| link.pair as usize <= pair));
        own.iter().map(move |link| Link::new(link.source - base, link.target - base))
    };
    (1..=pairs).map(of_pair).collect()
}
