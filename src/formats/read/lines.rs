//! Reads the formats that have a sentence, or a pair, on each line.

use super::notes::quoted;
use super::{Contents, Draft, Hints, LinkList, Sentence, Spacing, columns, links, numbered, trim};
use crate::{Error, Result};

pub(super) const BARS: &str = "|||";

/// Reads plain text. An empty line keeps its place.
pub(super) fn read(file: &str, out: &mut Contents) -> Result<()> {
    let mut draft = Draft::new(Spacing::Raw);
    for (line, text) in numbered(file) {
        draft.push(match naacl_sentence(text) {
            Some((number, words)) => Sentence { number: Some(number), ..Sentence::new(line, words) },
            None => Sentence::new(line, text),
        })?;
    }
    draft.set_spare_lines_aside();
    out.texts.push(draft);
    Ok(())
}

/// The number and words of `<s snum=0008> … </s>`.
fn naacl_sentence(line: &str) -> Option<(u32, &str)> {
    let (number, words) = trim(line).strip_prefix("<s snum=")?.strip_suffix("</s>")?.split_once('>')?;
    Some((number.trim_matches(['"', ' ']).parse().ok()?, words))
}

/// Reads `source ||| target`, with `||| links` after them if the first pair has that.
pub(super) fn read_bitext(file: &str, hints: &Hints, out: &mut Contents) -> Result<()> {
    let (mut source, mut target) = (Draft::new(Spacing::Spaces), Draft::new(Spacing::Spaces));
    let mut list = LinkList::default();
    let has_links = file.lines().take(100).any(|line| line.split(BARS).nth(2).is_some_and(links::is_line));
    for (line, text) in numbered(file.trim_end()) {
        let fields: Vec<&str> = text.splitn(4, BARS).collect();
        let (left, right) = match fields[..] {
            [left, right] => (left, right),
            [left, right, last] if has_links || trim(last).is_empty() => {
                links::read_line(last, line, line, &mut list, &mut out.notes)?;
                (left, right)
            }
            [blank] if trim(blank).is_empty() => ("", ""),
            _ => {
                let problem =
                    format!("This line has {} \"|||\".", if fields.len() == 1 { "no" } else { "a second" });
                return Err(
                    Error::new(problem, "Write each pair on one line, as source ||| target.").at_line(line)
                );
            }
        };
        source.push(Sentence::new(line, left))?;
        target.push(Sentence::new(line, right))?;
    }
    out.links = has_links.then_some(LinkList { pairs: Some(source.sentences.len()), ..list });
    out.texts = vec![source, target];
    columns::order_pair(hints.columns, out)
}

/// The mark that joins most words to a tag: a slash, the underscore that some taggers write, or Moses's bar.
pub(super) fn tag_mark(file: &str) -> Option<char> {
    let tokens = || file.split_whitespace().take(2000);
    ['/', '_', '|'].into_iter().find(|&mark| {
        let is_tag = |tag: &str| tag.len() <= 20 && !super::is_digits(tag);
        let is_tagged = |token: &&str| {
            !token.contains("://") && split_tag(token, mark).is_some_and(|(_, tag)| is_tag(tag))
        };
        tokens().filter(is_tagged).count() * 4 > tokens().count() * 3
    })
}

pub(super) fn split_tag(token: &str, mark: char) -> Option<(&str, &str)> {
    let (word, tag) = token.rsplit_once(mark).filter(|(word, tag)| !word.is_empty() && !tag.is_empty())?;
    // Between bars, a lemma or other factors may follow the word.
    Some((word.split('|').next().filter(|form| mark == '|' && !form.is_empty()).unwrap_or(word), tag))
}

/// Reads `word/TAG`. The last slash counts, and the Penn Treebank's `\/` is a slash in a word.
pub(super) fn read_slashed(file: &str, out: &mut Contents) -> Result<()> {
    let mark = tag_mark(file).unwrap_or('/');
    let mut draft = Draft::new(Spacing::Tabs);
    for (line, text) in numbered(file) {
        let mut sentence = Sentence::new(line, "");
        for token in trim(text).split_whitespace() {
            let (word, tag) = split_tag(token, mark).ok_or_else(|| {
                let cure = format!("Write it as word{mark}TAG, or as word{mark}_ if its tag is not known.");
                Error::new(format!("{} has no tag.", quoted(token)), cure).at_line(line)
            })?;
            sentence.push_word(&word.replace("\\/", "/"), (tag != "_").then(|| out.tags.number(tag, line)));
        }
        draft.push(sentence)?;
    }
    draft.set_spare_lines_aside();
    out.texts.push(draft);
    Ok(())
}
