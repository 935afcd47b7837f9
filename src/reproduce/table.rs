//! A table of our figures and a paper's, and its Markdown.

use std::fmt;

use serde::Serialize;

use crate::eval::Spread;

/// How a figure is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Style {
    Decimals(usize),
    Gain,
    PValue,
}

/// Our figure and the published one; either may be missing.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Cell {
    /// Ours: the mean over the seeds.
    pub ours: Option<f64>,
    /// Its standard deviation, if there were several seeds.
    pub deviation: Option<f64>,
    /// The paper's.
    pub paper: Option<f64>,
    #[serde(skip)]
    style: Style,
}

impl Cell {
    pub(super) fn new(ours: impl Into<Option<f64>>) -> Self {
        Self { ours: ours.into(), deviation: None, paper: None, style: Style::Decimals(1) }
    }

    pub(super) fn of_seeds(values: &[f64]) -> Self {
        let spread = Spread::of(values);
        let deviation = spread.filter(|spread| spread.count > 1).map(|spread| spread.deviation);
        Self { deviation, ..Self::new(spread.map(|spread| spread.mean)) }
    }

    pub(super) fn paper(self, paper: impl Into<Option<f64>>) -> Self {
        Self { paper: paper.into(), ..self }
    }

    pub(super) fn style(self, style: Style) -> Self {
        Self { style, ..self }
    }

    /// Works a figure out from other cells, in the same way for ours and for the paper's.
    pub(super) fn derive(cells: &[Cell], figure: impl Fn(&[f64]) -> Option<f64>) -> Self {
        let of =
            |part: fn(&Cell) -> Option<f64>| figure(&cells.iter().map(part).collect::<Option<Vec<_>>>()?);
        Self::new(of(|cell| cell.ours)).paper(of(|cell| cell.paper))
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let number = |value: f64| match self.style {
            Style::Decimals(decimals) => format!("{value:.decimals$}"),
            Style::Gain => format!("{value:+.1}"),
            Style::PValue if value < 0.001 => "< 0.001".into(),
            Style::PValue => format!("{value:.3}"),
        };
        formatter.write_str(&self.ours.map_or("–".into(), number))?;
        self.deviation.map_or(Ok(()), |deviation| write!(formatter, " ± {deviation:.1}"))?;
        self.paper.map_or(Ok(()), |paper| write!(formatter, " ({})", number(paper)))
    }
}

/// A row of a table.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Row {
    /// What it is about.
    pub label: String,
    /// One for each column after the first.
    pub cells: Vec<Cell>,
}

/// One of a paper's tables or figures. It prints as Markdown, with the paper's figures in brackets.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Table {
    /// Its name among [`super::Reproduction::names`].
    pub name: &'static str,
    /// Its place in the paper, and its subject.
    pub title: &'static str,
    /// How it was measured, where that is not the paper's way.
    pub note: String,
    /// The heading of the labels, then those of the cells.
    pub columns: Vec<String>,
    /// The figures.
    pub rows: Vec<Row>,
}

impl Table {
    pub(super) fn new(title: &'static str, note: &str, columns: &[&str]) -> Self {
        let columns = columns.iter().map(|&column| column.to_owned()).collect();
        Self { name: "", title, note: note.to_owned(), columns, rows: Vec::new() }
    }

    pub(super) fn push(&mut self, label: impl Into<String>, cells: impl IntoIterator<Item = Cell>) {
        self.rows.push(Row { label: label.into(), cells: cells.into_iter().collect() });
    }

    /// Adds a row with the mean of the first `rows` in each column that is full and holds no p values.
    pub(super) fn push_mean(&mut self, label: &str, rows: usize) {
        let mean = |column: usize| {
            let cells: Vec<Cell> = self.rows[..rows].iter().map(|row| row.cells[column]).collect();
            let mean =
                |values: &[f64]| Some(Spread::of(values).filter(|_| cells[0].style != Style::PValue)?.mean);
            Cell::derive(&cells, mean).style(cells[0].style)
        };
        let cells: Vec<Cell> = (0..self.columns.len() - 1).map(mean).collect();
        self.push(label, cells);
    }
}

impl fmt::Display for Table {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fields = |row: &Row| {
            [row.label.clone()].into_iter().chain(row.cells.iter().map(Cell::to_string)).collect()
        };
        let mut lines: Vec<Vec<String>> =
            [self.columns.clone()].into_iter().chain(self.rows.iter().map(fields)).collect();
        let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0);
        let widths: Vec<usize> = (0..self.columns.len()).map(width).collect();
        lines.insert(1, widths.iter().map(|&width| "-".repeat(width)).collect());
        writeln!(formatter, "### {} (`{}`)\n", self.title, self.name)?;
        for line in lines {
            line.iter().zip(&widths).try_for_each(|(field, width)| write!(formatter, "| {field:width$} "))?;
            writeln!(formatter, "|")?;
        }
        writeln!(formatter, "\n{}", self.note)
    }
}
