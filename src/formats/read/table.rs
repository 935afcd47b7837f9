//! Reads parallel text from TSV and CSV, with or without a header and other columns.

use super::cells::{self, Row};
use super::columns::{self, has_label};
use super::contents::check_count;
use super::notes::quoted;
use super::{Contents, Draft, Hints, LinkList, Sentence, Spacing, links, most, with_flag};
use crate::{Error, Result};

const SOURCE: &str = "source src original";
const TARGET: &str = "target tgt trg translation";
const NOT_TEXT: &str = "id nr number index key note notes comment comments attribution licence license \
    author date score url lang language status speaker";
const LANGUAGES: &str = "text sentence en eng english de deu german fr fra french es spa spanish pt portuguese \
    ru rus russian zh chinese ar arabic sv swe swedish italian dutch hindi indonesian japanese swahili";
/// How many rows are looked at to tell what a column holds.
const SAMPLE: usize = 500;
const COLUMNS: usize = 1000;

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

    let sample = &rows[..rows.len().min(SAMPLE)];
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
        [] => choose(sample, header, used_width)?,
        wanted => columns::find(&out.columns, wanted)?,
    };
    columns::note_choice(out);

    let holds_links = |&column: &usize| most(filled(sample, column), links::is_line);
    let links_column = (0..used_width).find(holds_links).filter(|_| out.chosen.len() == 2);
    for &column in &out.chosen {
        let mut draft = Draft::new(Spacing::Raw);
        draft.language = heading(column).map(str::to_owned);
        rows.iter().try_for_each(|row| draft.push(Sentence::new(row.line, row.cell(column))))?;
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

fn filled<'a>(rows: &'a [Row], column: usize) -> impl Iterator<Item = &'a str> + Clone {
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
    let below = &below[..below.len().min(SAMPLE)];
    let words = |cell: &str| cell.split_whitespace().count();
    let is_name = |cell: &str| words(cell) <= 3 && !cell.ends_with(['.', '!', '?', '。']);
    let is_label = |cell: &str| {
        let labels = [SOURCE, TARGET, LANGUAGES, "id"];
        let mut parts = cell.split(|c: char| !c.is_alphabetic()).filter(|part| !part.is_empty()).peekable();
        parts.peek().is_some() && parts.all(|part| labels.iter().any(|labels| has_label(part, labels)))
    };
    let heads_numbers = |column: usize| {
        row.cell(column).contains(char::is_alphabetic) && most(filled(below, column), super::is_digits)
    };
    let heads_sentences = below.len() >= 3
        && row.filled().all(|cell| words(cell) == 1)
        && below.iter().take(20).all(|row| row.filled().any(|cell| words(cell) > 1));
    row.filled().all(is_name)
        && (row.filled().any(is_label) || (0..row.cells.len()).any(heads_numbers) || heads_sentences)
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

/// The columns headed source and target, or else the first two that hold sentences.
fn choose(sample: &[Row], header: Option<&Row>, width: usize) -> Result<Vec<usize>> {
    let is_headed = |column, labels| header.is_some_and(|header| has_label(header.cell(column), labels));
    let holds_text = |&column: &usize| {
        let cells = filled(sample, column);
        let is_key = |cell: &str| !cell.contains(' ') && cell.contains(|c: char| c.is_ascii_digit());
        let is_credit = |cell: &str| cell.starts_with("CC-BY") || cell.starts_with("http");
        let is_code = |cell: &str| cell.len() <= 3 && cell.bytes().all(|byte| byte.is_ascii_lowercase());
        !is_headed(column, NOT_TEXT)
            && most(cells.clone(), |cell| {
                cell.contains(char::is_alphabetic) && !is_key(cell) && !is_credit(cell)
            })
            && !cells.clone().all(is_code)
    };
    let mut texts: Vec<usize> = (0..width).filter(holds_text).collect();
    if texts.len() < 2 {
        texts = (0..width).filter(|&column| width == 2 || filled(sample, column).next().is_some()).collect();
        if texts.len() != 2 || texts.iter().any(|&column| most(filled(sample, column), super::is_digits)) {
            let cure = format!(
                "Put a tab between a sentence and its translation, or choose two columns{}.",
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
