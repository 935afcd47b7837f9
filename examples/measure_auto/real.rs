//! From a raw translation to the tags of other text, with gold tags standing in for the person.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use twintag::corpus::Text;
use twintag::experiment::{Data, Edit, Experiment};
use twintag::inspect::{Scoring, questions};
use twintag::models::Settings;
use twintag::run::Run;

use crate::Column;
use crate::corpora::{Corpora, Outcome, select};

/// The numbers of answers after which accuracy is measured, and the answers between two trainings.
const STAGES: [usize; 3] = [50, 100, 200];
const BATCH: usize = 50;

/// A sentence of the pool, and a position in it.
type Place = (usize, usize);

fn train(data: Data) -> Outcome<Run> {
    let mut run = Run::new(Experiment::new(data, Settings::default()))?;
    run.finish()?;
    Ok(run)
}

/// Accuracy and calibration error.
fn score(run: &Run, test: &Text) -> Outcome<[f64; 2]> {
    let evaluation = Scoring::default().assess(run.tagger(0).ok_or("no tagger")?, test)?.evaluation;
    Ok([evaluation.all.accuracy.ok_or("no gold tags")?, evaluation.calibration.expected_error])
}

/// The pool with only these of its tags.
fn answered(pool: &Text, places: &[Place]) -> Outcome<Text> {
    let mut text = Text::default();
    for sentence in 0..pool.len() {
        let tags =
            pool.tags(sentence).enumerate().map(|(at, tag)| tag.filter(|_| places.contains(&(sentence, at))));
        text.push(pool.words(sentence).zip(tags))?;
    }
    Ok(text)
}

/// `folder` holds `en.txt`, `target.txt`, `pool.conllu` and `test.conllu`.
pub fn measure(corpora: &Corpora, folder: &str) -> Outcome<Column> {
    let (data, [pool, test]) = corpora.real(folder)?;
    let run = train(data.clone())?;
    let [accuracy, error] = score(&run, &test)?;
    let size = run.model()?.save().len() as f64 / 1e6;
    let mut column = vec![
        ("The translation alone".into(), accuracy),
        ("Its calibration error".into(), error),
        ("Its model, MB".into(), size),
    ];

    let tokens = |count: usize| (0..count).map(|sentence| pool.words(sentence).len()).sum::<usize>();
    let examples =
        select(&pool, 0..(1..pool.len()).find(|&count| tokens(count) >= 1000).unwrap_or(pool.len()))?;
    let mut alone = Data::default();
    alone.target.text = examples.clone();
    let mut settings = Settings::default();
    settings.supervised = true;
    let mut alone = Run::new(Experiment::new(alone, settings))?;
    alone.finish()?;
    column.push(("1,000 tagged tokens alone".into(), score(&alone, &test)?[0]));

    // The source's tags and the links are found once, as a run that is kept open would have them.
    let mut data = data;
    (data.sources[0].language.text, data.sources[0].links) = (run.tagged(1)?.0, Some(run.links(1)?.clone()));
    let with_examples = |examples: Text| {
        let mut data = data.clone();
        data.examples = Some(examples);
        train(data)
    };
    column.push((
        "The translation and 1,000 tagged tokens".into(),
        score(&with_examples(examples)?, &test)?[0],
    ));

    let mut places = Vec::new();
    for answers in (0..=STAGES[2]).step_by(BATCH) {
        let run = with_examples(answered(&pool, &places)?)?;
        let [accuracy, error] = score(&run, &test)?;
        match answers {
            0 => column.push(("The translation and untranslated text".into(), accuracy)),
            _ if STAGES.contains(&answers) => column.push((format!("`ask`, {answers}"), accuracy)),
            _ => {}
        }
        column.extend((answers == STAGES[2]).then(|| ("Its calibration error".into(), error)));
        places.extend(questions(&run, BATCH)?.iter().map(|question| (question.sentence, question.position)));
    }

    let first = data.target.text.len();
    data.untranslated = Some(pool.clone());
    let mut run = train(data)?;
    for (name, places) in baselines(&pool) {
        for (&(sentence, position), answers) in places.iter().zip(1..=STAGES[2]) {
            let tag = pool.tags(sentence).nth(position).flatten().map(str::to_owned);
            run.edit(Edit::Tag { side: 0, sentence: first + sentence, position, tag })?;
            if STAGES.contains(&answers) {
                run.finish()?;
                column.push((format!("{name}, {answers}"), score(&run, &test)?[0]));
            }
        }
        (0..STAGES[2]).try_for_each(|_| run.edit(Edit::Undo).map(drop))?;
    }
    Ok(column)
}

/// A random token of each word from the most frequent down, and random tokens. Neither asks about punctuation.
fn baselines(pool: &Text) -> [(&'static str, Vec<Place>); 2] {
    let tokens = (0..pool.len())
        .flat_map(|at| pool.words(at).enumerate().map(move |(position, word)| ((at, position), word)));
    let mut tokens: Vec<_> = tokens.filter(|(_, word)| word.contains(char::is_alphanumeric)).collect();
    tokens.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(1));
    let mut words = BTreeMap::new();
    tokens.iter().for_each(|&(place, word)| words.entry(word.to_lowercase()).or_insert((0, place)).0 += 1);
    let mut words: Vec<(usize, Place)> = words.into_values().collect();
    words.sort_by_key(|&(count, _)| Reverse(count));
    [
        ("By frequency", words.into_iter().map(|(_, place)| place).collect()),
        ("At random", tokens.into_iter().map(|(place, _)| place).collect()),
    ]
}
