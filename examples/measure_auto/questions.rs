//! Three ways to choose questions, with the training text's gold tags standing in for the person.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use twintag::corpus::Text;
use twintag::experiment::{Edit, Question, QuestionKind};
use twintag::inspect::Inspector;

use crate::corpora::{Corpora, Outcome};
use crate::{Column, score, train};

/// The numbers of answers after which accuracy is measured.
const STAGES: [usize; 4] = [25, 50, 100, 200];
/// Answers between one retraining and the next choice of questions.
const BATCH: usize = 5;

/// Knows the tags of the training sentences.
struct Person<'a> {
    text: &'a Text,
    /// Each word in lower case, with its frequency and all its tags.
    words: BTreeMap<String, (usize, BTreeSet<&'a str>)>,
}

impl<'a> Person<'a> {
    fn new(text: &'a Text, sentences: usize) -> Self {
        let mut words = BTreeMap::<_, (usize, BTreeSet<_>)>::new();
        for (word, tag) in (0..sentences).flat_map(|sentence| text.words(sentence).zip(text.tags(sentence))) {
            let (count, tags) = words.entry(word.to_lowercase()).or_default();
            *count += 1;
            tags.extend(tag);
        }
        Self { text, words }
    }

    fn entry(&self, word: &str) -> Edit {
        let tags = self.words[word].1.iter().map(|&tag| tag.to_owned()).collect();
        Edit::Entry { side: 0, word: word.to_owned(), tags }
    }

    fn answer(&self, question: &Question) -> Edit {
        if question.kind == QuestionKind::Entry {
            return self.entry(&question.word);
        }
        let (sentence, position) = (question.examples[0].sentence, question.examples[0].position);
        let tag = self.text.tags(sentence).nth(position).flatten().map(str::to_owned);
        Edit::Tag { side: 0, sentence, position, tag }
    }
}

pub fn measure(corpora: &Corpora, code: &str) -> Outcome<Column> {
    let data = corpora.pud(code)?;
    let mut run = train(data.clone())?;
    let person = Person::new(&data.target.text, run.overview().held_out.start);
    let mut column = vec![("No answers".to_owned(), score(&run)?)];
    for answers in (BATCH..=STAGES[3]).step_by(BATCH) {
        for question in Inspector::new(&run).questions(BATCH)? {
            run.edit(person.answer(&question))?;
        }
        run.finish()?;
        if STAGES.contains(&answers) {
            column.push((format!("`questions`, {answers}"), score(&run)?));
        }
    }

    // Nobody would ask about punctuation, so the other two ways are spared it.
    let mut frequent: Vec<&String> =
        person.words.keys().filter(|word| word.contains(char::is_alphanumeric)).collect();
    let mut random = frequent.clone();
    frequent.sort_by_key(|&word| Reverse(person.words[word].0));
    random.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(1));
    for (name, words) in [("By frequency", frequent), ("At random", random)] {
        let mut run = train(data.clone())?;
        for (word, answers) in words.iter().zip(1..=STAGES[3]) {
            run.edit(person.entry(word))?;
            if STAGES.contains(&answers) {
                run.finish()?;
                column.push((format!("{name}, {answers}"), score(&run)?));
            }
        }
    }
    Ok(column)
}
