//! Splits delimited text into cells (RFC 4180).
//!
//! CSV libraries forgive an unclosed quote by joining rows, which shifts every later sentence. This
//! reader is strict, and that also tells it whether a file's quotes are syntax or text.

use std::borrow::Cow;

use super::contents::{ITEMS, check_count};
use super::{numbered, trim};
use crate::{Error, Result};

pub(super) struct Row<'a> {
    pub line: usize,
    /// Trimmed, without the empty ones at the end.
    pub cells: Vec<Cow<'a, str>>,
    /// The number of cells as written.
    pub width: usize,
}

impl<'a> Row<'a> {
    fn new(line: usize) -> Self {
        Self { line, cells: Vec::new(), width: 0 }
    }

    fn push(&mut self, cell: Cow<'a, str>, total: &mut usize) -> Result<()> {
        if !cell.is_empty() {
            *total += self.width + 1 - self.cells.len();
            check_count(*total, ITEMS, "cell", self.line)?;
            self.cells.resize(self.width, Cow::Borrowed(""));
            self.cells.push(cell);
        }
        self.width += 1;
        Ok(())
    }

    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| &**cell).filter(|cell| !cell.is_empty())
    }
}

/// The rows of a file. Between tabs, quotes are text unless a spreadsheet evidently wrote them.
pub(super) fn rows(file: &str, separator: char) -> Result<Vec<Row<'_>>> {
    if separator != '\t' {
        return Ok(quoted_rows(file, separator)?.0);
    }
    match file.contains('"').then(|| quoted_rows(file, separator)) {
        Some(Ok((rows, quoting))) if quoting.is_a_spreadsheets() => Ok(rows),
        _ => literal_rows(file, separator),
    }
}

pub(super) fn literal_rows(file: &str, separator: char) -> Result<Vec<Row<'_>>> {
    let mut total = 0;
    let row = |(line, text)| {
        let mut row = Row::new(line);
        total += 1;
        check_count(total, ITEMS, "cell", line)?;
        str::split(text, separator).try_for_each(|cell| row.push(trim(cell).into(), &mut total))?;
        Ok(row)
    };
    numbered(file).map(row).collect()
}

/// Evidence of how a file uses quotes.
#[derive(Default)]
struct Quoting {
    /// Quoted cells that hold something which calls for quotes.
    needed: usize,
    needless: usize,
    /// Cells without quotes, other than numbers.
    bare: usize,
    /// Whether a bare cell holds a quote, or a quoted one holds what looks like whole rows.
    is_contradicted: bool,
}

impl Quoting {
    fn is_a_spreadsheets(&self) -> bool {
        // R and "quote all text cells" leave no text bare, but for a header or a title.
        let quotes_all = self.bare * 4 < self.needed + self.needless || self.bare == 0;
        !self.is_contradicted && (quotes_all || (self.needed > 0 && self.needless <= self.needed))
    }
}

fn quoted_rows(file: &str, separator: char) -> Result<(Vec<Row<'_>>, Quoting)> {
    let (mut rows, mut quoting) = (Vec::new(), Quoting::default());
    let (mut rest, mut line, mut total) = (file, 1, 0);
    let mut row = Row::new(line);
    while !rest.is_empty() || row.width > 0 {
        let cell = if let Some(inside) = rest.trim_start_matches(' ').strip_prefix('"') {
            let (cell, after) = close_quote(inside, separator).ok_or_else(|| {
                let cure =
                    "Put the whole cell in quotes and double those inside it, or save the table with tabs.";
                Error::new("A quote opens a cell, but none closes it at the cell's end.", cure).at_line(line)
            })?;
            line += cell.matches('\n').count();
            let is_needed = cell.contains(['"', '\n', ',', ';', separator]);
            *if is_needed { &mut quoting.needed } else { &mut quoting.needless } += 1;
            quoting.is_contradicted |= cell.contains('\n') && cell.contains(separator);
            rest = after;
            if cell.contains(['"', '\n', '\t']) {
                trim(cell).replace("\"\"", "\"").replace(['\n', '\t'], " ").into()
            } else {
                trim(cell).into()
            }
        } else {
            let (cell, after) = rest.split_at(rest.find([separator, '\n']).unwrap_or(rest.len()));
            quoting.bare += usize::from(!trim(cell).is_empty() && !super::is_digits(trim(cell)));
            quoting.is_contradicted |= cell.contains('"');
            rest = after;
            trim(cell).into()
        };
        row.push(cell, &mut total)?;
        if let Some(after) = rest.strip_prefix(separator) {
            rest = after;
        } else {
            rest = rest.strip_prefix('\n').unwrap_or(rest);
            (line, total) = (line + 1, total + 1);
            check_count(total, ITEMS, "cell", line)?;
            rows.push(std::mem::replace(&mut row, Row::new(line)));
        }
    }
    Ok((rows, quoting))
}

/// The inside of a quoted cell and what follows the cell, if the closing quote ends it.
fn close_quote(inside: &str, separator: char) -> Option<(&str, &str)> {
    let mut at = inside.find('"')?;
    while inside[at + 1..].starts_with('"') {
        at += 2 + inside[at + 2..].find('"')?;
    }
    let after = inside[at + 1..].trim_start_matches(' ');
    (after.is_empty() || after.starts_with([separator, '\n'])).then_some((&inside[..at], after))
}

/// The separator that Excel's first line `sep=;` names.
pub(super) fn declared_separator(file: &str) -> Option<char> {
    let mut named = file.lines().next()?.trim_matches('"').strip_prefix("sep=")?.chars();
    named.next().filter(|_| named.next().is_none())
}

/// The separator that gives the first rows the most even number of cells, and the share of those rows,
/// in per cent, that have this number.
pub(super) fn separator(file: &str) -> Option<(char, usize)> {
    if let Some(declared) = declared_separator(file) {
        return Some((declared, 100));
    }
    let evenness = |separator: char| {
        let mut in_quotes = false;
        let (mut widths, mut width, mut is_blank) = (Vec::new(), 1, true);
        for c in file.chars().take(60_000).chain(['\n']) {
            in_quotes ^= c == '"' && separator != '\t';
            if c == '\n' && !in_quotes {
                widths.extend((!is_blank).then_some(width));
                (width, is_blank) = (1, true);
            } else {
                width += usize::from(c == separator && !in_quotes);
                is_blank &= c.is_whitespace();
            }
        }
        let usual = commonest(widths.iter().copied().filter(|&width| width > 1))?;
        Some((separator, 100 * widths.iter().filter(|&&width| width == usual).count() / widths.len()))
    };
    // Sentences are full of commas and free of tabs, so tabs win wherever they are common.
    let lines = || file.lines().filter(|line| !trim(line).is_empty()).take(1000);
    if lines().filter(|line| line.contains('\t')).count() * 3 > lines().count() {
        return evenness('\t');
    }
    [',', '|', ';', '\t'].into_iter().filter_map(evenness).max_by_key(|&(_, share)| share)
}

/// The most frequent number; of equals, the least.
pub(super) fn commonest(numbers: impl Iterator<Item = usize>) -> Option<usize> {
    let mut numbers: Vec<usize> = numbers.collect();
    numbers.sort_unstable();
    numbers.chunk_by(|a, b| a == b).rev().max_by_key(|run| run.len()).map(|run| run[0])
}
