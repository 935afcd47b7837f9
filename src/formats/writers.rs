//! Writes plain text, sentence pairs, links, dictionaries and CSV.

use crate::corpus::{Dictionary, Links, Text};

/// Writes a sentence on each line, with spaces between its words.
///
/// A space inside a word becomes `_`, so that links keep their places; see [`spaced_words_notice`].
pub fn write_lines(text: &Text) -> String {
    (0..text.len()).map(|sentence| line(text, sentence) + "\n").collect()
}

/// Writes `source ||| target` lines, each side as [`write_lines`] does. Bars inside a word are broken
/// (`¦¦¦`) where they would read as the separator.
pub fn write_bitext(source: &Text, target: &Text) -> String {
    let side = |text: &Text, sentence| {
        if sentence < text.len() { line(text, sentence).replace("|||", "¦¦¦") } else { String::new() }
    };
    let pairs = 0..source.len().max(target.len());
    pairs.map(|pair| format!("{} ||| {}\n", side(source, pair), side(target, pair))).collect()
}

/// Tells how many words [`write_lines`] and [`write_bitext`] change, if any.
#[doc(hidden)]
pub fn spaced_words_notice(texts: &[&Text]) -> Option<String> {
    let words = texts.iter().flat_map(|text| (0..text.token_count()).map(|token| text.word(token)));
    let mut changed = words.filter(|word| word.contains(char::is_whitespace) || word.contains("|||"));
    let (first, count) = (changed.next()?, 1 + changed.count());
    Some(format!("Words written with _ for a space, or ¦¦¦ for |||: {count} (the first is {first:?})."))
}

fn line(text: &Text, sentence: usize) -> String {
    text.words(sentence).map(|word| word.replace(char::is_whitespace, "_")).collect::<Vec<_>>().join(" ")
}

/// Writes a line of `i-j` links, counted from 0, for each sentence pair.
pub fn write_links(links: &Links) -> String {
    (0..links.len()).map(|pair| links.line(pair) + "\n").collect()
}

/// Writes a line for each tag of each word: the word, a tab and the tag.
pub fn write_dictionary(dictionary: &Dictionary) -> String {
    let mut out = String::new();
    for (word, tags) in dictionary.entries() {
        let mut tags: Vec<&str> = tags.collect();
        tags.sort();
        out.extend(tags.into_iter().flat_map(|tag| [word, "\t", tag, "\n"]));
    }
    out
}

/// Writes CSV that a spreadsheet opens as it is meant: with a byte-order mark, which makes Excel
/// read UTF-8, and an apostrophe before any cell that would otherwise run as a formula.
#[doc(hidden)]
pub fn write_csv<Row: IntoIterator<Item: AsRef<str>>>(rows: impl IntoIterator<Item = Row>) -> String {
    let mut out = String::from('\u{feff}');
    for row in rows {
        for (column, cell) in row.into_iter().enumerate() {
            out.extend((column > 0).then_some(','));
            push_cell(&mut out, cell.as_ref());
        }
        out += "\r\n";
    }
    out
}

fn push_cell(out: &mut String, cell: &str) {
    let is_number = |digits: &str| {
        digits.starts_with(|c: char| c.is_ascii_digit())
            && digits.bytes().all(|b| b.is_ascii_digit() || b == b'.')
    };
    let is_formula = (cell.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
        || cell.starts_with(['\t', '\r']))
        && !cell.strip_prefix('-').is_some_and(is_number);
    // Some spreadsheets split at semicolons and tabs as well.
    let quote = if cell.contains([',', ';', '\t', '"', '\n', '\r']) { "\"" } else { "" };
    out.extend([quote, if is_formula { "'" } else { "" }, &cell.replace('"', "\"\""), quote]);
}

/// Writes a tagged text as CSV with a row for each word. `probabilities` has one for each token.
pub fn write_words_csv(text: &Text, probabilities: Option<&[f32]>) -> String {
    let columns = if probabilities.is_some() { 5 } else { 4 };
    let header = ["sentence", "position", "word", "tag", "probability"].map(str::to_owned);
    let rows = text.ranges().enumerate().flat_map(|(sentence, tokens)| {
        tokens.enumerate().map(move |(position, token)| {
            let probability = probabilities.and_then(|all| all.get(token)).filter(|p| p.is_finite());
            [
                (sentence + 1).to_string(),
                (position + 1).to_string(),
                text.word(token).to_owned(),
                text.tag(token).unwrap_or_default().to_owned(),
                probability.map(|&probability| three_decimals(probability)).unwrap_or_default(),
            ]
        })
    });
    write_csv([header].into_iter().chain(rows).map(|row| row.into_iter().take(columns)))
}

/// Whole numbers keep the float formatter out of the wasm.
pub(super) fn three_decimals(probability: f32) -> String {
    let thousandths = (probability.clamp(0.0, 1.0) * 1000.0 + 0.5) as u32;
    format!("{}.{:03}", thousandths / 1000, thousandths % 1000)
}
