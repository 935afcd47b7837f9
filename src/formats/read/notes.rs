//! What a user should know about how a file was read.

/// Remarks, and counts of all that was dropped or repaired.
#[derive(Clone, Debug, Default)]
pub(crate) struct Notes {
    remarks: Vec<String>,
    tallies: Vec<Tally>,
}

#[derive(Clone, Debug)]
struct Tally {
    what: &'static str,
    count: usize,
    first_line: usize,
}

impl Notes {
    pub fn say(&mut self, remark: impl Into<String>) {
        let remark = remark.into();
        if !self.remarks.contains(&remark) {
            self.remarks.push(remark);
        }
    }

    /// Counts one more case of `what`, such as "Empty rows left out".
    pub fn count(&mut self, what: &'static str, line: usize) {
        match self.tallies.iter_mut().find(|tally| tally.what == what) {
            Some(tally) => tally.count += 1,
            None => self.tallies.push(Tally { what, count: 1, first_line: line }),
        }
    }

    pub fn sentences(&self) -> Vec<String> {
        let tallies = self.tallies.iter().map(|Tally { what, count, first_line }| {
            let first = if *count == 1 { "" } else { "the first at " };
            format!("{what}: {count} ({first}line {first_line}).")
        });
        self.remarks.iter().cloned().chain(tallies).collect()
    }
}

/// Names the flag that makes a choice in the command. The page has a control for it instead.
pub(crate) fn with_flag(flag: &str) -> String {
    if cfg!(target_arch = "wasm32") { String::new() } else { format!(" with {flag}") }
}

/// "1 word", "12,000 words".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    let mut digits = count.to_string();
    for at in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(at, ',');
    }
    format!("{digits} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The first few names, with commas between them.
pub(crate) fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    const SHOWN: usize = 8;
    let names: Vec<&str> = names.into_iter().collect();
    match names.len().saturating_sub(SHOWN) {
        0 => names.join(", "),
        more => format!("{} and {more} more", names[..SHOWN].join(", ")),
    }
}

/// The start of a field, in quotes and safe to print.
pub(super) fn quoted(field: &str) -> String {
    let start: String = field.chars().take(40).collect();
    format!("{start:?}{}", if start.len() < field.len() { "…" } else { "" })
}
