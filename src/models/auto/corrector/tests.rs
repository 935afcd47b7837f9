use std::rc::Rc;
use std::sync::Arc;

use rand::RngExt;

use super::svm::{MARGIN, Svm};
use super::{BaseTagging, Corrector};
use crate::corpus::{Dictionary, Tag, Text};
use crate::math::{Rows, generator};
use crate::models::{Lexicon, ModelKind, Tagger, start_on_tagged_text};

const TAGS: [&str; 5] = ["ADJ", "AUX", "NOUN", "PRON", "VERB"];

/// Sentences of "pronoun verb noun", with an adjective in some, in which a few endings mislead.
fn corpus(sentences: usize, seed: u32) -> Text {
    let (mut text, mut random) = (Text::default(), generator(seed, 0));
    for _ in 0..sentences {
        let pronoun = ["ya", "ta", "su", "Mu"][random.random_range(0..4_u32) as usize].to_owned();
        let mut words = vec![(pronoun, "PRON")];
        for (tag, ending) in [("VERB", "ade"), ("ADJ", "ig"), ("NOUN", "ung")] {
            let stem: String = (0..3).map(|_| char::from(random.random_range(b'a'..b'k'))).collect();
            if tag != "ADJ" || random.random_bool(0.4) {
                words.push((stem + if random.random_bool(0.8) { ending } else { "o" }, tag));
            }
        }
        text.push(words.iter().map(|(word, tag)| (&**word, Some(*tag)))).unwrap();
    }
    text
}

/// A base that has never seen AUX, on a text of its own.
fn base() -> Rc<BaseTagging> {
    let mut trainer = start_on_tagged_text(&corpus(150, 1), ModelKind::Auto, 10).unwrap();
    (0..10).for_each(|_| trainer.step());
    let text = corpus(4000, 2);
    Rc::new(BaseTagging::new(trainer.tagger(0).unwrap(), Arc::new(text.select_words(0..text.len())), None))
}

fn lexicon() -> Arc<Lexicon> {
    Arc::new(Lexicon::new(TAGS, Arc::default(), &[]).unwrap())
}

fn learn(base: &Rc<BaseTagging>, pins: &[Option<Tag>]) -> Corrector {
    Corrector::learn(base.clone(), lexicon(), pins, &Text::default())
}

fn tags(corrector: &Corrector) -> Vec<Tag> {
    corrector.marginals(0..corrector.base.text.len()).tags
}

/// AUX on the first token of "ya" and of "ta".
fn auxiliaries(text: &Text) -> Vec<Option<Tag>> {
    let mut pins = vec![None; text.token_count()];
    for word in ["ya", "ta"] {
        pins[(0..text.token_count()).find(|&token| text.word(token) == word).unwrap()] = Some(1);
    }
    pins
}

#[test]
fn the_svms_solution_has_no_slope_by_finite_differences() {
    let (mut random, mut offsets) = (generator(1, 0), Rows::zeros(30, 5));
    (0..30).for_each(|row| offsets.row_mut(row).fill_with(|| 6.0 * random.random::<f32>()));
    let mut row = || {
        [0, random.random_range(1..4), random.random_range(4..12)]
            .map(|f| (f, 0.5 + random.random::<f32>()))
            .to_vec()
    };
    let features = (0..30).map(|_| row()).collect();
    let variances = (0..12).map(|feature| 0.1 + 0.1 * feature as f32).collect();
    let svm = Svm { offsets, features, tags: (0..30).map(|row| row % 5).collect(), variances };
    let objective = |weights: &Rows| {
        let weight = |feature: usize, tag: usize| f64::from(weights.row(feature)[tag]);
        let penalty = (0..60).map(|at| weight(at / 5, at % 5).powi(2) / f64::from(svm.variances[at / 5]));
        let score = |row: usize, tag: usize| {
            let terms = svm.features[row].iter().map(|&(f, x)| f64::from(x) * weight(f as usize, tag));
            f64::from(svm.offsets.row(row)[tag]) + terms.sum::<f64>()
        };
        let rivals = (0..150).map(|at| (at / 5, at % 5)).filter(|&(row, tag)| tag != row % 5);
        let hinges =
            rivals.map(|(row, tag)| (f64::from(MARGIN) - score(row, row % 5) + score(row, tag)).max(0.0));
        0.5 * (penalty.sum::<f64>() + hinges.map(|hinge| hinge * hinge).sum::<f64>())
    };
    let solution = svm.solve();
    for at in 0..60 {
        let [above, below] = [1e-3, -1e-3].map(|step| {
            let mut moved = solution.clone();
            moved.row_mut(at / 5)[at % 5] += step;
            objective(&moved)
        });
        assert!((above - below).abs() / 2e-3 < 0.01, "weight {at}: {above} and {below}");
    }
}

#[test]
fn without_tags_it_gives_the_bases_tags_and_probabilities() {
    let base = base();
    let marginals = learn(&base, &vec![None; base.text.token_count()]).marginals(0..base.text.len());
    let (tagged, probabilities) = base.tagger.tag_with_probabilities(&base.text);
    for (token, &probability) in probabilities.iter().enumerate() {
        assert_eq!(
            (Some(TAGS[usize::from(marginals.tags[token])]), marginals.certainty(token)),
            (tagged.tag(token), probability)
        );
    }
}

#[test]
fn a_new_tag_reaches_the_words_other_tokens_and_like_words_but_no_entry_of_the_users() {
    let base = base();
    let (text, pins) = (&base.text, auxiliaries(&base.text));
    let share = |tags: &[Tag], word: &str| {
        let tokens = || (0..tags.len()).filter(|&token| text.word(token) == word);
        tokens().filter(|&token| tags[token] == 1).count() as f32 / tokens().count() as f32
    };
    let found = tags(&learn(&base, &pins));
    assert!(share(&found, "ya") > 0.95 && share(&found, "su") > 0.5);
    assert!((0..found.len()).all(|token| found[token] != 1 || text.word(token).len() == 2));

    let dictionary: Dictionary = "ya\tPRON\nsu\tPRON".parse().unwrap();
    let lexicon = Lexicon::new(TAGS, Arc::new(dictionary), &[]).unwrap().vouching_for(["su"].into_iter());
    let found = tags(&Corrector::learn(base.clone(), Arc::new(lexicon), &pins, &Text::default()));
    assert!(share(&found, "ya") > 0.95 && share(&found, "su") == 0.0);
}

#[test]
fn examples_teach_as_pins_do() {
    let base = base();
    let (pins, mut examples) = (auxiliaries(&base.text), (*base.text).clone());
    (0..pins.len())
        .filter(|&token| pins[token].is_some())
        .for_each(|token| examples.set_tag(token, Some("AUX")).unwrap());
    let by_examples = Corrector::learn(base.clone(), lexicon(), &vec![None; pins.len()], &examples);
    assert_eq!(by_examples.marginals(0..100), learn(&base, &pins).marginals(0..100));
}

#[test]
fn confirming_a_sure_tag_changes_at_most_five_others() {
    let (base, gold, mut random) = (base(), corpus(4000, 2), generator(3, 0));
    for answers in [0, 30, 300] {
        let mut pins = vec![None; gold.token_count()];
        for _ in 0..answers {
            let token = random.random_range(0..pins.len() as u32) as usize;
            // One answer in five contradicts the rest, which leaves many tags in the balance.
            pins[token] =
                if random.random_bool(0.2) { Some(0) } else { lexicon().tag(gold.tag(token).unwrap()) };
        }
        let before = learn(&base, &pins).marginals(0..gold.len());
        let sure: Vec<usize> = (0..pins.len())
            .filter(|&token| pins[token].is_none() && before.certainty(token) >= 0.99)
            .collect();
        assert!(!sure.is_empty());
        for &token in sure.iter().step_by(sure.len().div_ceil(4)) {
            pins[token] = Some(before.tags[token]);
            let changed = tags(&learn(&base, &pins)).iter().zip(&before.tags).filter(|(a, b)| a != b).count();
            assert!(changed <= 5, "{changed} tags changed after {answers} answers");
        }
    }
}

#[test]
fn its_saved_tagger_and_its_explanations_agree_with_its_marginals() {
    let base = base();
    let mut pins = auxiliaries(&base.text);
    pins[40..60].fill(Some(2));
    let corrector = learn(&base, &pins);
    let mut stored = serde_json::to_value(corrector.tagger()).unwrap();
    let tagger: Tagger = serde_json::from_value(stored.clone()).unwrap();
    assert_eq!(tagger.decoder().marginals(&tagger.side(&base.text, 0..50)), corrector.marginals(0..50));
    for sentence in 0..50 {
        let marginals = corrector.marginals(sentence..sentence + 1);
        for position in 0..marginals.tags.len() {
            let explained = corrector.explain(sentence, position).probabilities;
            assert!(explained.iter().zip(marginals.row(position)).all(|(a, b)| (a - b).abs() < 1e-4));
        }
    }
    stored["decoder"]["corrected"]["correction"]["weights"][0][0][0] = 9.into();
    assert!(serde_json::from_value::<Tagger>(stored).is_err());
}
