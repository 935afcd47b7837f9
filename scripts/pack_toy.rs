//! Cargo's build script. It packs the built-in stories, which as text would add 30 kB to the page's
//! first screen. `src/experiment/toy.rs` unpacks them.
//!
//! For each language, `.words` has two bytes a token: twice the number of its word and tag among the
//! dictionary's pairs, plus one for a capital. `.numbers` has its link number or 0, and 255 after each sentence.

use std::collections::HashMap;
use std::error::Error;
use std::fs;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=data/toy");
    let output = PathBuf::from(std::env::var("OUT_DIR")?);
    let read_story = |number| fs::read_to_string(format!("data/toy/stories/{number:02}.txt"));
    let stories = (1..=12).map(read_story).collect::<Result<String, _>>()?;
    for code in ["en", "fr", "de", "sr"] {
        let dictionary = fs::read_to_string(format!("data/toy/dictionaries/{code}.tsv"))?;
        let entries = dictionary.lines().filter_map(|line| line.split_once('\t'));
        let pairs = entries.flat_map(|(word, tags)| tags.split(' ').map(move |tag| (word, tag)));
        let pairs: HashMap<(&str, &str), u16> = pairs.zip(0..).collect();
        let (mut words, mut numbers) = (Vec::new(), Vec::new());
        for sentence in stories.lines().filter_map(|line| line.strip_prefix(code)?.strip_prefix(' ')) {
            for token in sentence.split_whitespace() {
                let mut parts = token.split('/');
                let (word, tag) = (parts.next().unwrap_or(""), parts.next().unwrap_or(""));
                let lower = word.to_lowercase();
                let pair = pairs.get(&(&lower, tag)).ok_or(format!("{code}.tsv lacks {word}/{tag}"))?;
                words.extend((2 * pair + u16::from(word != lower)).to_le_bytes());
                numbers.push(parts.next().map_or(Ok(0), str::parse)?);
            }
            numbers.push(u8::MAX);
        }
        fs::write(output.join(format!("{code}.words")), words)?;
        fs::write(output.join(format!("{code}.numbers")), numbers)?;
    }
    Ok(())
}
