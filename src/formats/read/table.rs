//! Reads parallel text, or one text with its ids, from TSV and CSV, with or without a header and other columns.

use super::cells::{self, Row};
use super::columns::{self, has_label};
use super::contents::check_count;
use super::notes::quoted;
use super::{
    Contents, Draft, Expected, Format, Hints, Keys, LinkList, Sentence, Spacing, keys, links, most, with_flag,
};
use crate::corpus::Vocabulary;
use crate::{Error, Result};

const SOURCE: &str = "source src original";
const TARGET: &str = "target tgt trg translation";
const NOT_TEXT: &str = "id nr number index key note notes comment comments attribution licence license \
    author date score url lang language status speaker time duration ref reference book chapter";
const LANGUAGES: &str = "text sentence en eng english de deu german fr fra french es spa spanish pt portuguese \
    ru rus russian zh chinese ar arabic sv swe swedish italian dutch hindi indonesian japanese swahili";
/// How many rows are looked at to tell what a column holds.
const SAMPLE: usize = 500;
pub(super) const COLUMNS: usize = 1000;
pub(super) const ELAN_CURE: &str =
    "In ELAN, export it as tab-delimited text, with \"Separate column for each tier\".";

pub(super) fn read(file: &str, hints: &Hints, out: &mut Contents) -> Result<()> {
    let separator = cells::separator(file).map_or('\t', |(separator, _)| separator);
    let mut rows = cells::rows(file, separator)?;
    rows.drain(..usize::from(cells::declared_separator(file).is_some()));
    while rows.pop_if(|last| last.cells.is_empty()).is_some() {}
    for empty in rows.extract_if(.., |row| row.cells.is_empty()) {
        out.notes.count("Empty rows left out", empty.line);
    }
    let (header, rows) = take_header(&rows, hints.header, out);
    let usual_width = cells::commonest(rows.iter().map(|row| row.width).filter(|&width| width > 1));
    let width = header.map(|header| header.width).or(usual_width).unwrap_or(1);
    // Between tabs, columns that were chosen by hand may be followed by anything.
    if separator != '\t' || hints.columns.is_empty() {
        refuse_wide_rows(rows, width)?;
    }
    read_rows(header, rows, width, hints, out)?;
    if matches!(&out.texts[..], [only] if !matches!(only.keys, Keys::None)) {
        out.format = Format::Keyed;
    }
    Ok(())
}

pub(super) fn read_rows(
    header: Option<&Row>,
    rows: &[Row],
    width: usize,
    hints: &Hints,
    out: &mut Contents,
) -> Result<()> {
    let sample: &[&Row] = &rows.iter().step_by(rows.len() / SAMPLE + 1).collect::<Vec<_>>();
    let heading = |column| header.map(|header| header.cell(column)).filter(|name| !name.is_empty());
    let used_width =
        rows.iter().chain(header).map(|row| row.cells.len()).max().unwrap_or(0).max(width.min(2));
    check_count(used_width.saturating_sub(1), COLUMNS, "column", rows.first().map_or(1, |row| row.line))?;
    let describe = |column| {
        let name = heading(column).map_or_else(|| columns::numbered_name(column), str::to_owned);
        (name, filled(sample, column).next().unwrap_or_default().to_owned())
    };
    out.columns = (0..used_width).map(describe).collect();
    out.chosen = match hints.columns {
        [] => choose(sample, header, used_width, hints.expected)?,
        wanted => columns::find(&out.columns, wanted)?,
    };
    columns::note_choice(out);

    let holds_links = |&column: &usize| most(filled(sample, column), links::is_line);
    let links_column = (0..used_width).find(holds_links).filter(|_| out.chosen.len() == 2);
    // Where only some lines of a text are numbered, the others are all sentence.
    let is_unnumbered = |row: &Row| out.chosen.len() == 1 && row.width == 1 && !keys::is_key(row.cell(0));
    let keys =
        if rows.iter().any(is_unnumbered) { Keys::None } else { find_keys(rows, &out.chosen, used_width) };
    for &column in &out.chosen {
        let mut draft = Draft { keys: keys.clone(), ..Draft::new(Spacing::Raw) };
        draft.language =
            heading(column).filter(|name| !matches!(*name, "text" | "sentence")).map(str::to_owned);
        for row in rows {
            draft.push(Sentence::new(row.line, row.cell(if is_unnumbered(row) { 0 } else { column })))?;
        }
        out.texts.push(draft);
    }
    if let Some(column) = links_column {
        let mut list = LinkList { pairs: Some(rows.len()), ..LinkList::default() };
        for (pair, row) in (1..).zip(rows) {
            links::read_line(row.cell(column), pair, row.line, &mut list, &mut out.notes)?;
        }
        if out.chosen[0] > out.chosen[1] {
            list.links.iter_mut().for_each(|link| (link.source, link.target) = (link.target, link.source));
        }
        out.notes.say(format!("The links are those in {}.", out.columns[column].0));
        out.links = Some(list);
    }
    Ok(())
}

/// The references of the rows, which may be in columns for book, chapter and verse, or else their ids.
fn find_keys(rows: &[Row], chosen: &[usize], width: usize) -> Keys {
    let others: Vec<usize> = (0..width).filter(|column| !chosen.contains(column)).take(8).collect();
    let joined = |columns: &[usize], row: &Row| {
        columns.iter().map(|&column| row.cell(column)).collect::<Vec<_>>().join(" ")
    };
    for columns in (1..=3).flat_map(|count| others.windows(count)) {
        if let Some(verses) = rows.iter().map(|row| super::Passage::parse(&joined(columns, row))).collect() {
            return Keys::Verses(verses);
        }
    }
    let is_ids = |columns: &&[usize]| {
        let is_short = |cell: &str| keys::is_key(cell) || (!cell.is_empty() && !cell.contains(' '));
        // An id that is repeated here and there is still one.
        most(rows, |row| columns.iter().all(|&column| is_short(row.cell(column))))
            && rows.iter().map(|row| joined(columns, row)).collect::<Vocabulary>().len() * 4 >= rows.len() * 3
    };
    let found = (1..=3).flat_map(|count| others.windows(count)).find(is_ids);
    found.map_or(Keys::None, |columns| Keys::Ids(rows.iter().map(|row| joined(columns, row)).collect()))
}

fn filled<'a>(rows: &'a [&Row], column: usize) -> impl Iterator<Item = &'a str> + Clone {
    rows.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
}

/// Parts the header, and any title above it, from the sentences.
fn take_header<'r, 'a>(
    rows: &'r [Row<'a>],
    has_header: Option<bool>,
    out: &mut Contents,
) -> (Option<&'r Row<'a>>, &'r [Row<'a>]) {
    let Some(first) = rows.iter().position(|row| row.filled().count() > 1) else { return (None, rows) };
    let has_header = has_header.unwrap_or_else(|| first < 10 && is_header(&rows[first], &rows[first + 1..]));
    // Without a header, a row that has a separator is a pair with an empty side, unless an empty row sets it off.
    let is_set_off =
        first < 10 && rows[..first].last().is_some_and(|above| above.line + 1 < rows[first].line);
    let is_title = |row: &&Row| row.width == 1 || is_set_off;
    let titles = if has_header { first } else { rows[..first].iter().take_while(is_title).count() };
    rows[..titles].iter().for_each(|title| out.notes.count("Title lines left out", title.line));
    if !has_header {
        return (None, &rows[titles..]);
    }
    let header = &rows[first];
    let names = quoted(&header.filled().collect::<Vec<_>>().join(", "));
    out.notes.say(format!("Line {} is read as a header: {names}.", header.line));
    (Some(header), &rows[first + 1..])
}

fn is_header(row: &Row, below: &[Row]) -> bool {
    let below: &[&Row] = &below.iter().take(SAMPLE).collect::<Vec<_>>();
    let words = |cell: &str| cell.split_whitespace().count();
    let are_names =
        |longest| row.filled().all(|cell| words(cell) <= longest && !cell.ends_with(['.', '!', '?', '。']));
    let is_label = |cell: &str| {
        let labels = [SOURCE, TARGET, LANGUAGES, "id"];
        let mut parts = cell.split(|c: char| !c.is_alphabetic()).filter(|part| !part.is_empty()).peekable();
        parts.peek().is_some() && parts.all(|part| labels.iter().any(|labels| has_label(part, labels)))
    };
    let heads_numbers = |column: usize| {
        let name = row.cell(column);
        name.contains(char::is_alphabetic) && !keys::is_key(name) && most(filled(below, column), keys::is_key)
    };
    let heads_sentences = below.len() >= 3
        && row.filled().all(|cell| words(cell) == 1)
        && below.iter().take(20).all(|row| row.filled().any(|cell| words(cell) > 1));
    let has_key = row.filled().any(|cell| keys::is_number(cell) || super::Passage::parse(cell).is_some());
    (are_names(6) && (0..row.cells.len()).any(heads_numbers))
        || (are_names(3) && !has_key && (row.filled().any(is_label) || heads_sentences))
}

/// A separator inside a sentence would put half of it in the place of its translation.
fn refuse_wide_rows(rows: &[Row], width: usize) -> Result<()> {
    let Some(row) = rows.iter().find(|row| row.cells.len() > width) else { return Ok(()) };
    let problem = format!("This row has {} cells, and the table has {width} columns.", row.cells.len());
    Err(Error::new(
        problem,
        "Put quotes around a sentence that holds the separator, or remove the extra cell.",
    )
    .at_line(row.line))
}

/// The columns headed source and target, or else the first two that hold sentences, or the only one.
fn choose(sample: &[&Row], header: Option<&Row>, width: usize, expected: Expected) -> Result<Vec<usize>> {
    let is_headed = |column, labels| header.is_some_and(|header| has_label(header.cell(column), labels));
    let distinct: Vec<usize> =
        (0..width).map(|column| filled(sample, column).collect::<Vocabulary>().len()).collect();
    let words = |cell: &str| cell.split(' ').count();
    // Speakers, tiers and books are a few short values, beside a column with many more.
    let is_labels = |column: usize| {
        distinct.iter().any(|&other| distinct[column] * 2 <= other)
            && distinct[column] * 2 <= filled(sample, column).count()
            && filled(sample, column).all(|cell| words(cell) <= 3 && !cell.ends_with(['.', '!', '?', '。']))
    };
    // Ids without digits show only by standing before sentences, in a file that is given as one text.
    let is_names = |column: usize| {
        expected == Expected::Text
            && filled(sample, column)
                .all(|cell| cell.is_ascii() && words(cell) == 1 && !cell.ends_with(['.', '!', '?']))
            && most(filled(sample, column + 1), |cell| words(cell) > 2)
    };
    let is_keys =
        |column: usize| most(filled(sample, column), keys::is_key) || is_labels(column) || is_names(column);
    let holds_text = |&column: &usize| {
        let cells = filled(sample, column);
        let is_credit = |cell: &str| cell.starts_with("CC-BY") || cell.starts_with("http");
        let is_code = |cell: &str| cell.len() <= 3 && cell.bytes().all(|byte| byte.is_ascii_lowercase());
        !is_headed(column, NOT_TEXT)
            && !is_keys(column)
            && most(cells.clone(), |cell| cell.contains(char::is_alphabetic) && !is_credit(cell))
            && !cells.clone().all(is_code)
    };
    let mut texts: Vec<usize> = (0..width).filter(holds_text).collect();
    if let [only] = texts[..] {
        let is_times =
            |column| most(filled(sample, column), |cell| keys::is_number(cell) && cell.contains([':', '.']));
        if header.is_none()
            && distinct[0] > 1
            && is_labels(0)
            && (1..only).filter(|&column| is_times(column)).count() > 1
        {
            return Err(Error::new(
                "This looks like an export from ELAN, with several tiers in one column.",
                ELAN_CURE,
            ));
        }
        let has_keys = (0..width).any(|column| is_keys(column) || is_headed(column, NOT_TEXT));
        if expected != Expected::Parallel
            && (has_keys || filled(sample, 1).next().is_none() && header.is_some())
        {
            return Ok(texts);
        }
    }
    if texts.len() < 2 {
        texts = (0..width).filter(|&column| width == 2 || filled(sample, column).next().is_some()).collect();
        let is_ids = |&column: &usize| {
            most(filled(sample, column), |cell| {
                keys::is_number(cell) || cell.contains(' ') && keys::is_key(cell)
            })
        };
        if texts.len() != 2 || texts.iter().any(is_ids) || is_keys(texts[0]) != is_keys(texts[1]) {
            let cure = format!(
                "Put a tab between a sentence and its translation, give the translation as a second file, or choose the columns{}.",
                with_flag("--columns")
            );
            return Err(Error::new("There are not two columns of sentences.", cure));
        }
    }
    let headed = |labels| texts.iter().copied().find(|&column| is_headed(column, labels));
    let other = |taken: Option<usize>| texts[usize::from(taken == Some(texts[0]))];
    let source = headed(SOURCE).unwrap_or_else(|| other(headed(TARGET)));
    Ok(vec![source, headed(TARGET).filter(|&target| target != source).unwrap_or(other(Some(source)))])
}
