//! Chooses how a text is split into words, and does it.

use std::cell::RefCell;

use super::{FileOptions, Segmenter, Split, letters};
use crate::corpus::{Text, Vocabulary, limits};
use crate::formats::read::{Draft, Notes, Sentence, Spacing, counted, with_flag};
use crate::text::{Orthography, SplitMemo, Tokeniser, chunks, is_separator, is_syllable, is_unspaced, key};
use crate::{Error, Result};

/// How many sentences, from all over a text, are looked at.
const SAMPLE: usize = 3000;

/// Tells whether a tagger knows a word.
pub(super) type Knows<'a> = dyn Fn(&str) -> bool + 'a;

/// What is known of a text's words apart from the text.
#[derive(Clone, Copy, Default)]
pub(super) struct Context<'a> {
    /// Whether links count its words.
    pub has_links: bool,
    pub knows: Option<&'a Knows<'a>>,
    pub segmenter: Option<&'a Segmenter>,
    /// How other text of its language was split.
    pub orthography: Option<&'a Orthography>,
    /// Whether marks that are letters are looked for. A tagger that was trained without them wants none.
    pub finds_letters: bool,
    /// The words of its dictionaries.
    pub headwords: &'a [&'a Vocabulary],
}

#[derive(Clone, Copy, PartialEq)]
enum Rule {
    /// The file marks each word.
    Tabs,
    /// As GIZA++, fast_align and other tools in C++ split.
    AsciiSpaces,
    /// At every kind of space, as Python splits.
    Spaces,
    /// The same, and at the word separators of other scripts.
    Separators,
    Words,
}

pub(super) struct Splitter<'a> {
    rule: Rule,
    pub orthography: Orthography,
    /// The first line whose words links may count in two ways, if nothing says which.
    pub unclear_line: Option<usize>,
    /// Whether a script without spaces has been given some between its words.
    is_segmented: bool,
    /// The keys of the headwords that start or end with a mark.
    listed: Vocabulary,
    knows: Option<&'a Knows<'a>>,
    segmenter: Option<&'a Segmenter>,
    memo: RefCell<SplitMemo>,
}

impl<'a> Splitter<'a> {
    pub fn new(draft: &Draft, options: &FileOptions, context: Context<'a>, notes: &mut Notes) -> Self {
        let Context { has_links, knows, segmenter, .. } = context;
        let sample: Vec<&str> = draft
            .sentences
            .iter()
            .step_by(draft.sentences.len() / SAMPLE + 1)
            .map(|sentence| &*sentence.text)
            .collect();
        let (loose, attached) = count_stops(&sample);
        let mut orthography = context.orthography.cloned().unwrap_or_default();
        let rule = match (draft.spacing, options.split) {
            (Spacing::Tabs, _) => Rule::Tabs,
            (_, Some(Split::Words)) => Rule::Words,
            (_, Some(Split::AsciiSpaces)) => Rule::AsciiSpaces,
            (Spacing::AsciiSpaces, None) => Rule::AsciiSpaces,
            _ if has_links => Rule::Spaces,
            (Spacing::Raw, None) if loose <= attached * 10 && !orthography.at_spaces => Rule::Words,
            _ => Rule::Separators,
        };
        let is_at_spaces = !matches!(rule, Rule::Tabs | Rule::Words) && attached > loose;
        if is_at_spaces && options.split.is_none() {
            let flag = with_flag("--split words");
            notes.say(format!(
                "It is split at spaces only, so punctuation stays on words. Ask for more{flag}."
            ));
        }
        let mut listed = Vocabulary::default();
        if let Some(marks) = &options.letters {
            orthography = Orthography::with_letters(marks);
        } else if rule == Rule::Words && context.finds_letters && !orthography.is_chosen {
            let known = orthography.letters();
            letters::learn(&mut orthography, sample.iter().copied());
            for words in context.headwords {
                letters::learn_from_headwords(&mut orthography, words);
                let has_mark = |word: &&str| {
                    let is_mark = |c: char| !c.is_alphanumeric() || crate::corpus::key::is_apostrophe(c);
                    word.starts_with(is_mark) || word.ends_with(is_mark)
                };
                words.iter().filter(has_mark).for_each(|word| _ = listed.intern(&key(word)));
            }
            letters::note(&orthography, &known, &sample, notes);
        }
        orthography.at_spaces = is_at_spaces;
        let is_segmented = options.split.is_none() && is_segmented(&sample);
        let is_long = |chunk: &str| chunk.chars().filter(|&c| is_unspaced(c)).count() > 6;
        if rule == Rule::Words
            && !is_segmented
            && segmenter.is_none()
            && knows.is_none()
            && sample.iter().flat_map(|line| chunks(line)).any(is_long)
        {
            notes.say(
                "Its script has no spaces, so its words are not found. Segment it first, or use the page.",
            );
        }
        let mut splitter = Self {
            rule,
            orthography,
            unclear_line: None,
            is_segmented,
            listed,
            knows,
            segmenter,
            memo: RefCell::default(),
        };
        if has_links && rule == Rule::Spaces && options.split.is_none() {
            splitter.choose_spaces(draft);
        }
        splitter
    }

    /// Of the two ways in which aligners split, takes the one that gives fewer words: links that were made
    /// in the other way are then the likeliest to pass a sentence's end, and so to show it.
    fn choose_spaces(&mut self, draft: &Draft) {
        let mut surplus = 0;
        for sentence in &draft.sentences {
            let counts =
                [sentence.text.split_ascii_whitespace().count(), sentence.text.split_whitespace().count()];
            if counts[0] != counts[1] {
                self.unclear_line.get_or_insert(sentence.line);
                surplus += counts[1] as i64 - counts[0] as i64;
            }
        }
        if surplus > 0 {
            self.rule = Rule::AsciiSpaces;
        }
    }

    /// Takes the other of those two ways, if the choice is unclear.
    pub fn try_other_spaces(&mut self) {
        if self.unclear_line.is_some() {
            self.rule = if self.rule == Rule::Spaces { Rule::AsciiSpaces } else { Rule::Spaces };
        }
    }

    /// Says which of them was taken, and whether the links left no choice.
    pub fn note_spaces(&self, is_forced: bool, notes: &mut Notes) {
        let Some(line) = self.unclear_line else { return };
        let (how, other) = match self.rule {
            Rule::Spaces => ("every kind of space", "--split ascii-spaces"),
            _ => ("plain spaces only", "--split spaces"),
        };
        let why = match is_forced {
            true => "The links fit only so.".into(),
            false => format!(
                "If the aligner split otherwise, links there are shifted: choose the other way{}.",
                with_flag(other)
            ),
        };
        notes.say(format!(
            "Line {line} has an unusual space, such as a no-break one. Words are parted at {how}. {why}"
        ));
    }

    pub fn words<'s>(&self, sentence: &'s str) -> Vec<&'s str> {
        match (self.rule, self.segmenter.filter(|_| !self.is_segmented)) {
            (Rule::Tabs, _) => sentence.split_terminator('\t').collect(),
            (Rule::AsciiSpaces, _) => sentence.split_ascii_whitespace().collect(),
            (Rule::Spaces, _) => sentence.split_whitespace().collect(),
            (Rule::Separators, _) => chunks(sentence).collect(),
            (Rule::Words, None) => self.tokenise(sentence),
            (Rule::Words, Some(segment)) => {
                let (mut words, mut rest) = (Vec::new(), sentence);
                while !rest.is_empty() {
                    let (spaced, after) = rest.split_at(rest.find(is_unspaced).unwrap_or(rest.len()));
                    let (run, after) = after.split_at(after.find(|c| !is_unspaced(c)).unwrap_or(after.len()));
                    words.extend(self.tokenise(spaced));
                    segment_run(run, segment, &mut words);
                    rest = after;
                }
                words
            }
        }
    }

    fn tokenise<'s>(&self, sentence: &'s str) -> Vec<&'s str> {
        let is_listed = |word: &str| self.listed.id(&key(word)).is_some();
        let tokeniser = Tokeniser {
            orthography: &self.orthography,
            listed: (!self.listed.is_empty()).then_some(&is_listed),
            knows: self.knows,
            is_segmented: self.is_segmented,
        };
        tokeniser.words_remembering(sentence, Some(&mut self.memo.borrow_mut()))
    }

    /// Makes a text of sentences, where `tags` names the file's tags. A missing sentence is empty.
    pub fn text<'s>(
        &self,
        sentences: impl Iterator<Item = Option<&'s Sentence>> + Clone,
        tags: &[String],
        keeps_conllu: bool,
    ) -> Result<Text> {
        self.check_size(sentences.clone().flatten())?;
        let mut text = Text::default();
        for sentence in sentences {
            let Some(sentence) = sentence else {
                text.push([])?;
                continue;
            };
            let tag = |position: usize| Some(tags.get((*sentence.tags.get(position)?)? as usize)?.as_str());
            let words = self.words(&sentence.text);
            let tagged = words.iter().enumerate().map(|(position, &word)| (word, tag(position)));
            text.push(tagged).map_err(|error| error.at_line(sentence.line))?;
            let block = match self.rule {
                _ if !keeps_conllu => None,
                Rule::Words | Rule::Separators => spacing_comment(&sentence.text, &words),
                _ => Some(sentence.conllu.clone()).filter(|block| !block.is_empty()),
            };
            if let Some(block) = block {
                text.keep_conllu(block);
            }
        }
        Ok(text)
    }

    /// Refuses what is surely over a limit, before any work or memory is spent on it.
    fn check_size<'s>(&self, sentences: impl Iterator<Item = &'s Sentence>) -> Result<()> {
        let mut tokens = 0;
        for sentence in sentences {
            let least = match self.rule {
                Rule::Tabs => sentence.tags.len(),
                Rule::AsciiSpaces => sentence.text.split_ascii_whitespace().count(),
                _ => sentence.text.split_whitespace().count(),
            };
            tokens += least;
            if least > limits::SENTENCE_TOKENS {
                let problem =
                    format!("A sentence has more than {}.", counted(limits::SENTENCE_TOKENS, "token"));
                let cure = "Put each sentence on a line, or in a block, of its own.";
                return Err(Error::new(problem, cure).at_line(sentence.line));
            }
            if tokens > limits::TEXT_TOKENS {
                let problem =
                    format!("The text passes the limit of {}.", counted(limits::TEXT_TOKENS, "token"));
                let cure = format!("Use a part of it, or train on a sample{}.", with_flag("--sample"));
                return Err(Error::new(problem, cure).at_line(sentence.line));
            }
        }
        Ok(())
    }
}

/// How many full stops and commas stand alone, and how many marks of punctuation are on a word. A full stop
/// inside a line may be an abbreviation's, so it does not count.
fn count_stops(lines: &[&str]) -> (usize, usize) {
    const STOPS: [char; 6] = ['.', ',', '。', '，', '،', '۔'];
    let (mut loose, mut attached) = (0, 0);
    for line in lines {
        let mut words = line.split_whitespace().take(limits::SENTENCE_TOKENS).peekable();
        while let Some(word) = words.next() {
            let is_inner_stop = word.ends_with('.') && words.peek().is_some();
            let is_marked =
                word.ends_with(STOPS) || word.ends_with(['!', '?']) || word.contains(['。', '，']);
            loose += usize::from(word.strip_prefix(STOPS) == Some(""));
            attached += usize::from(is_marked && !is_inner_stop && word.contains(char::is_alphanumeric));
        }
    }
    (loose, attached)
}

/// Whether a script without spaces has separators so close together that they must stand between words.
fn is_segmented(lines: &[&str]) -> bool {
    // A word has up to four Han characters, or a dozen Thai letters; a phrase has many more.
    const LONGEST_MEAN: usize = 10;
    let length = |chunk: &str| -> usize {
        chunk.chars().filter(|&c| is_unspaced(c)).map(|c| if is_syllable(c) { 3 } else { 1 }).sum()
    };
    let (mut unspaced_lines, mut runs, mut total) = (0, 0, 0);
    for line in lines.iter().filter(|line| line.contains(is_unspaced)) {
        unspaced_lines += 1;
        for length in chunks(line).map(length).filter(|&length| length > 0) {
            (runs, total) = (runs + 1, total + length);
        }
    }
    runs * 2 > unspaced_lines * 3 && total <= runs * LONGEST_MEAN
}

/// The CoNLL-U line that keeps a raw sentence's spacing, if that is not one space between all its words.
fn spacing_comment(raw: &str, words: &[&str]) -> Option<String> {
    let (mut spaces, mut last, mut is_plain) = (0, ' ', true);
    for mark in raw.chars() {
        spaces += usize::from(mark == ' ');
        is_plain &= if mark == ' ' { last != ' ' } else { mark.is_ascii_graphic() || !is_separator(mark) };
        last = mark;
    }
    if is_plain && last != ' ' {
        return (spaces + 1 < words.len()).then(|| ["# text = ", raw, "\n"].concat());
    }
    let chunks: Vec<&str> = raw.split_whitespace().collect();
    let has_separators = raw.contains(|c: char| is_separator(c) && !c.is_whitespace());
    (chunks.len() < words.len() || has_separators).then(|| format!("# text = {}\n", chunks.join(" ")))
}

/// Adds a segmenter's words. Whatever it leaves out or changes stays, as one word.
fn segment_run<'s>(mut run: &'s str, segment: &Segmenter, words: &mut Vec<&'s str>) {
    for piece in if run.is_empty() { Vec::new() } else { segment(run) } {
        let Some(rest) = run.strip_prefix(&piece) else { break };
        words.extend(Some(&run[..piece.len()]).filter(|word| !word.is_empty()));
        run = rest;
    }
    words.extend(Some(run).filter(|word| !word.is_empty()));
}
