//! Reads files with a word and its tags on each line: word lists, and the columns of vertical text.

use super::cells::{self, Row};
use super::columns::{self, has_label};
use super::contents::{ITEMS, WordList, check_count};
use super::{Contents, Hints, categories, is_digits, listed, most, numbered, tidy, trim, with_flag};
use crate::corpus::{TagMap, Vocabulary};
use crate::{Error, Result};

const WORD_LABELS: &str = "word words form forms wordform token headword entry lexeme lx";
pub(super) const TAG_LABELS: &str =
    "tag tags pos ps upos xpos postag speech category class msd grammatical features";
/// How many rows are looked at to tell what a column holds.
const SAMPLE: usize = 3000;

/// Whether tabs part the fields of a file. A stray one among lines that are parted otherwise does not.
pub(super) fn has_tabs(file: &str) -> bool {
    let lines = || file.lines().map(trim).filter(|line| line.len() > 1 && !line.starts_with(['#', '<']));
    let tabbed = file.lines().filter(|line| trim(line).contains('\t')).count();
    // A title may have spaces, however short the list under it is.
    let parted = lines().filter(|line| !line.contains('\t') && line.contains([' ', ',', ';'])).count();
    tabbed * 2 > parted.saturating_sub(1)
}

/// Splits lines at tabs if they have them, since words may hold spaces and commas, and otherwise at the
/// separator that most lines have.
pub(super) fn rows(file: &str) -> Result<Vec<Row<'_>>> {
    let lines =
        || file.lines().map(trim).filter(|line| !line.is_empty() && !line.starts_with('#')).take(SAMPLE);
    let is_spaced = |line: &str| line.contains(char::is_whitespace);
    if has_tabs(file) {
        return cells::rows(file, '\t');
    }
    // The first separator counts: `run NOUN,VERB` is parted by a space, and `New York,NOUN` by a comma.
    let parts = |mark: char| {
        most(lines(), |line| {
            let Some((word, _)) = line.split_once(mark) else { return false };
            !trim(word).split_whitespace().skip(1).any(is_tag_like)
        })
    };
    let first_at = |&mark: &char| lines().map(|line| line.find(mark).unwrap_or(line.len())).sum::<usize>();
    let marks = [';', ',', '|', ':', '=', '/'].into_iter().filter(|&mark| parts(mark));
    match cells::declared_separator(file).or_else(|| marks.min_by_key(first_at)) {
        Some(mark) => {
            let mut rows = cells::rows(file, mark).or_else(|_| cells::literal_rows(file, mark))?;
            rows.drain(..usize::from(cells::declared_separator(file).is_some()).min(rows.len()));
            // The word may be the separator itself, without quotes.
            for row in rows
                .iter_mut()
                .filter(|row| row.cells.len() > 2 && row.cell(0).is_empty() && row.cell(1).is_empty())
            {
                row.cells.splice(..2, [mark.to_string().into()]);
            }
            Ok(rows)
        }
        None if most(lines(), is_spaced) => spaced_rows(file),
        None => cells::literal_rows(file, '\t'),
    }
}

fn spaced_rows(file: &str) -> Result<Vec<Row<'_>>> {
    let mut total = 0;
    let row = |(line, text)| {
        let text = trim(text);
        let is_comment =
            text.strip_prefix("# ").is_some_and(|rest| !rest.split_whitespace().all(could_be_tag));
        total += 1 + text.split_whitespace().count();
        check_count(total, ITEMS, "cell", line)?;
        let cells: Vec<_> =
            if is_comment { vec![text.into()] } else { text.split_whitespace().map(Into::into).collect() };
        Ok(Row { line, width: cells.len(), cells })
    };
    numbered(file).map(row).collect()
}

/// Whether a field is a well-known tag in any letter case, or short and in capitals.
pub(super) fn is_tag_like(field: &str) -> bool {
    let is_capitals = field.chars().count() <= 12
        && field.contains(char::is_uppercase)
        && field.chars().all(|c| c.is_uppercase() || c.is_ascii_digit() || "$-+_*:".contains(c));
    is_capitals || TagMap::standard_spelling(field).is_some()
}

pub(super) fn could_be_tag(field: &str) -> bool {
    let is_tag = |tag: &str| is_tag_like(tag) || categories::is_category(tag);
    tags_in(field).into_iter().all(|tag| is_tag(tag) || !tag.contains(char::is_alphanumeric))
}

/// The tags in a cell. Marks part them, except in tags such as `,` and `$,`, and so do spaces, except in
/// a category such as `proper noun`.
pub(super) fn tags_in(cell: &str) -> Vec<&str> {
    const MARKS: [char; 4] = [',', ';', '|', '/'];
    let is_phrase = |part: &str| part.trim().contains(' ') && categories::is_one_category(part);
    if cell.contains(' ') && cell.split(MARKS).any(is_phrase) {
        return cell.split(MARKS).map(str::trim).filter(|part| !part.is_empty()).collect();
    }
    let pieces = cell.split_whitespace().filter(|&piece| piece == cell || !matches!(piece, "|" | "/" | ";"));
    let parts = pieces.flat_map(|piece| {
        let has_letters = piece.contains(char::is_alphabetic);
        piece.split(move |c| has_letters && MARKS.contains(&c))
    });
    parts.filter(|tag| !tag.is_empty()).collect()
}

fn sample<'a>(rows: &'a [Row], column: usize) -> impl Iterator<Item = &'a str> + Clone {
    rows.iter()
        .take(SAMPLE)
        .map(move |row| row.cell(column))
        .filter(|cell| cell.contains(char::is_alphanumeric))
}

/// Whether a column holds tags: ones that look like tags, or a few short values again and again.
pub(super) fn holds_tags(rows: &[Row], column: usize) -> bool {
    let cells = sample(rows, column);
    let distinct = || cells.clone().collect::<Vocabulary>().len();
    most(cells.clone(), could_be_tag)
        || (most(cells.clone(), |cell| {
            cell.len() <= 20 && !cell.contains(' ') && !cell.ends_with(['.', '!', '?']) && !is_number(cell)
        }) && distinct() * 4 <= cells.clone().count()
            && distinct() <= 100)
}

fn is_number(cell: &str) -> bool {
    cell.starts_with(|c: char| c.is_ascii_digit()) && cell.parse::<f32>().is_ok()
}

/// Whether a row has one short heading for words and another for tags.
pub(super) fn names_words_and_tags(row: &Row) -> bool {
    let find = |labels| {
        row.filled()
            .position(|cell| cell.split(' ').count() <= 3 && !cell.ends_with('.') && has_label(cell, labels))
    };
    find(WORD_LABELS).zip(find(TAG_LABELS)).is_some_and(|(word, tag)| word != tag)
}

/// Where the words and the tags are.
pub(super) struct Layout {
    /// The first row after any title and header.
    pub start: usize,
    pub word: usize,
    pub tags: Vec<usize>,
}

impl Layout {
    pub fn of(rows: &[Row], hints: &Hints, out: &mut Contents) -> Result<Self> {
        let first = rows.iter().position(|row| row.filled().count() > 1).unwrap_or(0);
        let is_header = |row: &&Row| {
            let has = |labels| row.filled().any(|cell| has_label(cell, labels));
            hints.header.unwrap_or(first < 10 && has(TAG_LABELS) && (has(WORD_LABELS) || has("lemma")))
        };
        let header = rows.get(first).filter(is_header);
        let start = header.map_or(0, |_| first + 1);
        for row in rows[..start].iter().filter(|row| !row.cells.is_empty()) {
            out.notes.count("Title and header lines left out", row.line);
        }
        let body = &rows[start..];
        let width = body.iter().chain(header).map(|row| row.cells.len()).max().unwrap_or(0).clamp(1, 300);
        let describe = |column| {
            let name = header.map(|header| header.cell(column)).filter(|name| !name.is_empty());
            let name = name.map_or_else(|| columns::numbered_name(column), str::to_owned);
            (name, sample(body, column).next().unwrap_or_default().to_owned())
        };
        out.columns = (0..width).map(describe).collect();
        out.chosen = match hints.columns {
            [] => Self::choose(header, body, width),
            wanted => columns::find(&out.columns, wanted)?,
        };
        let unused = (0..width)
            .filter(|column| !out.chosen.contains(column) && sample(body, *column).next().is_some());
        let unused = listed(unused.map(|column| out.columns[column].0.as_str()));
        if !unused.is_empty() {
            let flag = with_flag("--columns");
            out.notes.say(format!(
                "Not used: {unused}. Choose the word's and the tags' columns{flag} if that is wrong."
            ));
        }
        Ok(Self { start, word: out.chosen[0], tags: out.chosen[1..].to_vec() })
    }

    /// The word's column, and then the tags'.
    fn choose(header: Option<&Row>, body: &[Row], width: usize) -> Vec<usize> {
        let is_headed = |column, labels| header.is_some_and(|header| has_label(header.cell(column), labels));
        let is_standard =
            |column| most(sample(body, column), |cell| TagMap::standard_spelling(cell).is_some());
        // Tags may come first if no later column has any.
        let is_only_tags = |column| {
            most(sample(body, column), could_be_tag)
                && !(column + 1..width).any(|later| holds_tags(body, later))
        };
        // Words follow an empty column, their numbers, or their tags.
        let precedes_words = |&column: &usize| {
            body.iter().all(|row| row.cell(column).is_empty())
                || (width > column + 2
                    && most(sample(body, column), is_digits)
                    && !holds_tags(body, column + 1))
                || is_headed(column, TAG_LABELS)
                || ((is_standard(column) || (body.len() > 2 && is_only_tags(column)))
                    && sample(body, column + 1).next().is_some()
                    && !holds_tags(body, column + 1))
        };
        let word =
            (0..width).find(|&column| is_headed(column, WORD_LABELS) && !is_headed(column, TAG_LABELS));
        let word = word.unwrap_or_else(|| (0..width - 1).take_while(precedes_words).count());
        let others = || (0..width).filter(move |&column| column != word);
        let mut tags: Vec<usize> = others().filter(|&column| is_headed(column, TAG_LABELS)).collect();
        if tags.is_empty() {
            tags = others()
                .filter(|&column| column > word || is_standard(column) || is_only_tags(column))
                .collect();
            // Beside a full column of tags, one that is less like tags holds lemmas, glosses or remarks.
            let likeness = |column| match most(sample(body, column), |cell| !could_be_tag(cell)) {
                true => u8::from(holds_tags(body, column)),
                false => 2,
            };
            let is_full = |&column: &usize| {
                most(body.iter().filter(|row| row.cells.len() > 1).take(SAMPLE), |row| {
                    !row.cell(column).is_empty()
                })
            };
            let best = tags.iter().copied().filter(is_full).map(likeness).max().unwrap_or(0);
            tags.retain(|&column| likeness(column) >= best);
        } else if let Some(header) = header.filter(|header| tags.last() == Some(&(header.cells.len() - 1))) {
            tags.extend(others().filter(|&column| column >= header.cells.len()));
        }
        [vec![word], tags].concat()
    }
}

pub(super) fn read(file: &str, hints: &Hints, out: &mut Contents) -> Result<()> {
    let rows = rows(file)?;
    let layout = Layout::of(&rows, hints, out)?;
    let mut list = WordList::default();
    for row in rows[layout.start..].iter().filter(|row| !row.cells.is_empty()) {
        let word = tidy(row.cell(layout.word));
        let mut tags: Vec<&str> = layout.tags.iter().flat_map(|&column| tags_in(row.cell(column))).collect();
        if tags.iter().any(|tag| is_number(tag)) && !tags.iter().all(|tag| is_number(tag)) {
            out.notes.count("Lines whose counts or weights were left out", row.line);
            tags.retain(|tag| !is_number(tag));
        }
        if word.is_empty() || tags.is_empty() {
            out.notes.count("Lines without both a word and a tag left out", row.line);
            continue;
        }
        tags.iter().try_for_each(|tag| list.add(&word, out.tags.number(tag, row.line), row.line))?;
    }
    if list.entries.is_empty() && rows.iter().any(|row| !row.cells.is_empty()) {
        return Err(Error::new(
            "No line has both a word and a tag.",
            "Write a word, a tab and its tags on each line.",
        ));
    }
    out.words = Some(list);
    Ok(())
}
