//! `twintag::corpus` in release 1.0.

use super::*;

implements!(Error: Clone + Debug + Display + Eq + PartialEq + Send + Serialize + Sync + std::error::Error);
fields!(Error { file: Option<String>, line: Option<usize>, problem: String, cure: String });
fn error_new(problem: impl Into<String>, cure: impl Into<String>) -> Error { Error::new(problem, cure) }
fn error_in_file(this: Error, file: impl Into<String>) -> Error { Error::in_file(this, file) }
fn error_at_line(this: Error, line: usize) -> Error { Error::at_line(this, line) }

implements!(Dictionary: Clone + Debug + Default + DeserializeOwned + Send + Serialize + Sync + std::str::FromStr);
fn dictionary_from_tags(text: &Text) -> Dictionary { Dictionary::from_tags(text) }
fn dictionary_add(this: &mut Dictionary, word: &str, tag: &str) -> Result<()> { Dictionary::add(this, word, tag) }
fn dictionary_remove(this: &mut Dictionary, word: &str) { Dictionary::remove(this, word) }
fn dictionary_tags<'s>(this: &'s Dictionary, word: &str) -> Option<impl Iterator<Item = &'s str>> { Dictionary::tags(this, word) }
fn dictionary_entries(this: &Dictionary) -> impl Iterator<Item = (&str, impl Iterator<Item = &str>)> { Dictionary::entries(this) }
fn dictionary_len(this: &Dictionary) -> usize { Dictionary::len(this) }
fn dictionary_is_empty(this: &Dictionary) -> bool { Dictionary::is_empty(this) }
fn dictionary_top(this: &Dictionary, count: usize, text: &Text) -> Dictionary { Dictionary::top(this, count, text) }

implements!(Link: Clone + Copy + Debug + PartialEq + Send + Sync);
fields!(Link { source: u16, target: u16, confidence: f32 });
fn link_new(source: u16, target: u16) -> Link { Link::new(source, target) }
fn link_crosses(this: Link, other: Link) -> bool { Link::crosses(this, other) }

implements!(Links: Clone + Debug + Default + DeserializeOwned + FromIterator<Vec<Link>> + PartialEq + Send + Serialize + Sync);
fn links_push(this: &mut Links, links: impl IntoIterator<Item = Link>) { Links::push(this, links) }
fn links_len(this: &Links) -> usize { Links::len(this) }
fn links_is_empty(this: &Links) -> bool { Links::is_empty(this) }
fn links_link_count(this: &Links) -> usize { Links::link_count(this) }
fn links_of<'s>(this: &'s Links, sentence: usize) -> &'s [Link] { Links::of(this, sentence) }
fn links_iter(this: &Links) -> impl ExactSizeIterator<Item = &[Link]> { Links::iter(this) }
fn links_line(this: &Links, sentence: usize) -> String { Links::line(this, sentence) }
fn links_check(this: &Links, source: &Text, target: &Text) -> Result<()> { Links::check(this, source, target) }

implements!(TagMap: Clone + Debug + Default + DeserializeOwned + Eq + FromIterator<(String, String)> + PartialEq + Send + Serialize + Sync);
fn tag_map_universal() -> TagMap { TagMap::universal() }
fn tag_map_rename<'a>(this: &'a TagMap, tag: &'a str) -> &'a str { TagMap::rename(this, tag) }
fn tag_map_is_empty(this: &TagMap) -> bool { TagMap::is_empty(this) }
fn tag_map_apply(this: &TagMap, text: &mut Text) { TagMap::apply(this, text) }

implements!(Text: Clone + Debug + Default + DeserializeOwned + PartialEq + Send + Serialize + Sync);
fn text_from_lines<'a>(lines: impl IntoIterator<Item = &'a str>) -> Result<Text> { Text::from_lines(lines) }
fn text_push<'a>(this: &mut Text, words: impl IntoIterator<Item = (&'a str, Option<&'a str>)>) -> Result<()> { Text::push(this, words) }
fn text_len(this: &Text) -> usize { Text::len(this) }
fn text_is_empty(this: &Text) -> bool { Text::is_empty(this) }
fn text_token_count(this: &Text) -> usize { Text::token_count(this) }
fn text_is_tagged(this: &Text) -> bool { Text::is_tagged(this) }
fn text_words<'s>(this: &'s Text, sentence: usize) -> impl ExactSizeIterator<Item = &'s str> + Clone { Text::words(this, sentence) }
fn text_tags<'s>(this: &'s Text, sentence: usize) -> impl ExactSizeIterator<Item = Option<&'s str>> + Clone { Text::tags(this, sentence) }
