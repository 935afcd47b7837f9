//! `twintag::formats` in release 1.0.

use super::*;

fn call_tokenise(sentence: &str) -> Vec<&str> { tokenise(sentence) }

fn call_tokenise_like<'a>(sentence: &'a str, knows: &dyn Fn(&str) -> bool) -> Vec<&'a str> { tokenise_like(sentence, knows) }

fn call_write_bitext(source: &Text, target: &Text) -> String { write_bitext(source, target) }

fn call_write_conllu(text: &Text, probabilities: Option<&[f32]>) -> String { write_conllu(text, probabilities) }

fn call_write_dictionary(dictionary: &Dictionary) -> String { write_dictionary(dictionary) }

fn call_write_lines(text: &Text) -> String { write_lines(text) }

fn call_write_links(links: &Links) -> String { write_links(links) }

fn call_write_words_csv(text: &Text, probabilities: Option<&[f32]>) -> String { write_words_csv(text, probabilities) }
