//! Finds the sentence boundaries inside a paragraph.
//!
//! Unicode's sentence boundaries (UAX #29) are the candidates. They break after every full stop before
//! a capital, so the text's own abbreviations are learned first, much as Punkt does (Kiss and Strunk 2006).

use std::collections::BTreeMap;

use unicode_segmentation::UnicodeSegmentation;

/// The characters on either side of a candidate that are looked at.
const CONTEXT: usize = 60;
/// Titles of the usual source languages, which a short text cannot show to be abbreviations.
const TITLES: [&str; 14] =
    ["mr", "mrs", "ms", "dr", "prof", "st", "mt", "rev", "hon", "sr", "sra", "mme", "mlle", "vs"];

/// Whether a mark can end a sentence.
pub(crate) fn is_sentence_terminal(mark: char) -> bool {
    matches!(
        mark,
        '.' | '!'
            | '?'
            | '…'
            | '。'
            | '！'
            | '？'
            | '．'
            | '｡'
            | '؟'
            | '۔'
            | '।'
            | '॥'
            | '։'
            | '።'
            | '፧'
    ) || matches!(mark, '။' | '។' | '៕' | '།' | '᙮' | '᠃' | '꓿' | '꘎' | '᱾' | '꯫' | '\u{37e}')
}

/// Whether a character is Chinese or Japanese, and two columns wide.
pub(super) fn is_wide(c: char) -> bool {
    matches!(c, '\u{3000}'..='\u{9fff}' | '\u{ff00}'..='\u{ff60}')
}

/// How a text uses one word, whatever its case.
#[derive(Clone, Copy, Default)]
struct Counts {
    with_stop: u32,
    without_stop: u32,
    /// With a full stop, and then a comma or a small letter.
    continued: u32,
    /// With a full stop, and then a digit.
    before_digit: u32,
    lower_case: u32,
    /// With a capital, where no sentence can start.
    capitalised: u32,
}

/// How a text uses each of its words.
#[derive(Default)]
pub(super) struct Usage {
    words: BTreeMap<String, Counts>,
    /// Whether its sentences start with small letters, as in many transcriptions.
    has_no_capitals: bool,
    /// Whether it writes ordinals with a full stop, as in "am 3. Mai".
    has_ordinals: bool,
}

fn bare(chunk: &str) -> &str {
    chunk.trim_matches(|c: char| !c.is_alphanumeric() && !unicode_normalization::char::is_combining_mark(c))
}

fn is_small_number(word: &str) -> bool {
    (1..=2).contains(&word.len()) && word.bytes().all(|byte| byte.is_ascii_digit())
}

impl Usage {
    pub fn new(lines: &[&str]) -> Self {
        let mut usage = Self::default();
        let mut chunks = lines.iter().flat_map(|line| line.split_whitespace()).peekable();
        let mut is_inside = false;
        // How often a small letter, and how often a capital, follows a full stop.
        let mut cases = [0, 0];
        while let Some(chunk) = chunks.next() {
            let word = bare(chunk);
            let after = chunk.rsplit_once(word).map_or("", |(_, after)| after);
            let counts = usage.words.entry(word.to_lowercase()).or_default();
            if after.starts_with('.') && !after.starts_with("..") {
                let goes_on = |next: &&str| next.starts_with(char::is_lowercase);
                counts.with_stop += 1;
                let next = chunks.peek().map_or("", |next| bare(next));
                counts.before_digit += u32::from(next.starts_with(char::is_numeric));
                cases[0] += usize::from(next.starts_with(char::is_lowercase));
                cases[1] += usize::from(next.starts_with(char::is_uppercase));
                counts.continued +=
                    u32::from(after.starts_with(".,") || after == "." && chunks.peek().is_some_and(goes_on));
            } else {
                counts.without_stop += 1;
            }
            counts.lower_case += u32::from(word.starts_with(char::is_lowercase));
            counts.capitalised += u32::from(is_inside && chunk.starts_with(char::is_uppercase));
            is_inside = chunk.ends_with(|c: char| c.is_alphanumeric() || c == ',');
        }
        let starts_small =
            lines.iter().find_map(|line| bare(line).chars().next()).is_some_and(char::is_lowercase);
        usage.has_no_capitals = starts_small && cases[0] > 2 * cases[1];
        let numbers = usage.words.iter().filter(|(word, _)| is_small_number(word));
        let (with, without) =
            numbers.fold((0, 0), |sum, (_, own)| (sum.0 + own.with_stop, sum.1 + own.without_stop));
        usage.has_ordinals = with >= 2 && 6 * with > without;
        usage
    }

    /// Whether the text has a word, in any case.
    pub fn has(&self, word: &str) -> bool {
        self.words.contains_key(&bare(word).to_lowercase())
    }

    fn of(&self, word: &str) -> Counts {
        self.words.get(&word.to_lowercase()).copied().unwrap_or_default()
    }

    /// Whether a full stop between two words belongs to the first.
    fn is_abbreviation(&self, word: &str, next: &str) -> bool {
        let (own, following) = (self.of(word), self.of(next));
        let letters = word.graphemes(true).count();
        let is_capitalised = word.starts_with(char::is_uppercase);
        if is_capitalised && TITLES.contains(&word.to_lowercase().as_str()) || matches!(word, "dr" | "prof") {
            return true;
        }
        // A word that is mostly written small has its capital because it starts a sentence.
        if next.starts_with(char::is_uppercase) && following.lower_case > following.capitalised {
            // Unless both are initials.
            return letters == 1 && next.chars().count() == 1 && is_capitalised && following.with_stop > 0;
        }
        if word.chars().all(char::is_numeric) {
            return self.has_ordinals && is_small_number(word);
        }
        let is_dotted = word.contains('.')
            && word
                .split('.')
                .all(|part| part.graphemes(true).count() <= 2 && !part.contains(char::is_numeric));
        let is_initial = letters == 1
            && is_capitalised
            && (own.with_stop >= own.without_stop || following.capitalised > 0 || word != "I");
        // Verbs end most sentences in many languages, so always having a stop is not enough.
        let is_bound = own.with_stop > 4 * own.without_stop;
        let is_title = is_capitalised && letters <= 4 && own.with_stop >= 2 && own.lower_case == 0;
        let is_continued = !self.has_no_capitals
            && letters <= 5
            && own.continued * 4 >= own.with_stop
            && (own.continued >= 2 || letters <= 3);
        let is_letter =
            letters == 1 && word.chars().count() == 1 && own.with_stop >= 2 && !word.starts_with(is_wide);
        let is_label = letters <= 3 + usize::from(is_capitalised)
            && next.starts_with(char::is_numeric)
            && 2 * own.before_digit > own.with_stop;
        is_dotted
            || is_initial
            || is_label && word == "No"
            || is_bound && (is_title || is_continued || is_letter || is_label)
    }

    /// The places inside a paragraph at which a sentence starts.
    pub fn boundaries(&self, text: &str) -> Vec<usize> {
        // Unicode's rules do not know the Tibetan and Greek marks, or that an ellipsis may end a sentence.
        let others = text.match_indices(['།', '។', '…', '\u{37e}']).filter_map(|(at, mark)| {
            let rest = text[at + mark.len()..].strip_prefix(' ')?;
            (mark != "…" || rest.starts_with(char::is_uppercase)).then(|| text.len() - rest.len())
        });
        // They also never break after a full stop if the next letter is small, as in "1987 came".
        let may_start = |&at: &usize| self.has_no_capitals || text[at..].starts_with(char::is_numeric);
        let stops = text.match_indices(". ").map(|(at, _)| at + 2).filter(may_start);
        let mut candidates: Vec<usize> =
            text.split_sentence_bound_indices().map(|(at, _)| at).chain(others).chain(stops).collect();
        candidates.sort_unstable();
        let (mut boundaries, mut start) = (Vec::new(), 0);
        let last_word = text.rfind(char::is_alphanumeric).unwrap_or(0);
        for candidate in candidates {
            let at = adjusted(text, candidate);
            if at <= start || at > last_word {
                continue;
            }
            let from = text[start..at].char_indices().nth_back(CONTEXT).map_or(start, |(own, _)| start + own);
            let to = text[at..].char_indices().nth(CONTEXT).map_or(text.len(), |(own, _)| at + own);
            if self.is_boundary(&text[from..at], &text[at..to]) {
                boundaries.push(at);
                start = at;
            }
        }
        boundaries
    }

    fn is_boundary(&self, before: &str, after: &str) -> bool {
        let is_spaced = before.ends_with(' ');
        let before = before.trim_end();
        // A number alone, as in "1. Introduction", is no sentence.
        if !before.contains(char::is_alphabetic) {
            return false;
        }
        // A mark inside a word, such as the click in "ǃXóõ" typed as "!", or a query in an address.
        if !is_spaced && before.ends_with(|c: char| c.is_ascii()) && !after.starts_with(is_wide) {
            return false;
        }
        let first = after.chars().find(|c| c.is_alphanumeric());
        if !before.ends_with('.') {
            // As in: "Why?" she asked.
            let is_quoted = !before.ends_with(is_sentence_terminal) || after.starts_with(['—', '–', '-']);
            return !(first.is_some_and(char::is_lowercase)
                && (is_quoted || before.ends_with(['!', '?']) && !self.has_no_capitals));
        }
        let last = before.rsplit(' ').next().unwrap_or(before);
        let is_attached =
            last.strip_suffix('.').is_some_and(|word| word.ends_with(bare(last)) && !bare(last).is_empty());
        // The number of an item in a list, as in "rice; 2. Beans".
        let is_number = is_small_number(last.trim_end_matches('.'));
        if is_attached && is_number && before[..before.len() - last.len()].trim_end().ends_with([';', ':']) {
            return false;
        }
        // The first part of "a. C." or "av. J.-C.".
        let is_before_initial = after.chars().nth(1) == Some('.') && after.starts_with(char::is_uppercase);
        if is_attached && is_before_initial && bare(last).chars().count() <= 2 {
            return false;
        }
        let next = after.split(' ').map(bare).find(|word| !word.is_empty()).unwrap_or("");
        !(is_attached && self.is_abbreviation(bare(last), next))
    }
}

/// Moves a boundary past a closing mark that is set off by a space, as in French, and back before an
/// opening one that follows a mark with no space, as in Chinese.
fn adjusted(text: &str, at: usize) -> usize {
    if let Some(rest) = ["» ", "” ", ") "].iter().find_map(|mark| text[at..].strip_prefix(mark)) {
        return text.len() - rest.len();
    }
    let before = text[..at].trim_end_matches(['「', '『', '（', '《', '“', '‘']);
    if before.ends_with(is_wide) { before.len() } else { at }
}
