use std::sync::Arc;

use rand::RngExt;

use super::student::{KEPT, Student};
use super::{Evidence, Teacher, Transfer, suits};
use crate::corpus::{Dictionary, Link, Links, Text};
use crate::math::{Beam, ChainTable, Rows, generator};
use crate::models::chain::Features;
use crate::models::{Lexicon, Problem, Settings, Side, Tagger, Trainer};

const TAGS: [&str; 5] = ["ADJ", "DET", "NOUN", "PRON", "VERB"];

/// A side from lines of `word` or `word/TAG`.
fn side(lines: &[String], lexicon: Lexicon) -> Side {
    let fields = || lines.iter().map(|line| line.split_whitespace().map(|field| field.split('/')));
    let mut text = Text::default();
    fields().for_each(|line| text.push(line.map(|mut parts| (parts.next().unwrap(), None))).unwrap());
    let known = fields().flatten().map(|mut parts| lexicon.tag(parts.nth(1)?)).collect();
    Side::new(text, Arc::new(lexicon), known)
}

fn lexicon(entries: &[(&str, &str)]) -> Lexicon {
    let mut dictionary = Dictionary::default();
    entries.iter().for_each(|(word, tag)| dictionary.add(word, tag).unwrap());
    Lexicon::new(TAGS, Arc::new(dictionary), &[]).unwrap()
}

/// A dictionary of many words that the text lacks, and one that it has.
fn general_lexicon(word: &str, tag: &str) -> Lexicon {
    let others: Vec<String> = (0..20).map(|number| format!("other{number}")).collect();
    lexicon(&others.iter().map(|other| (&**other, "NOUN")).chain([(word, tag)]).collect::<Vec<_>>())
}

/// Forty pairs of "his N V", word for word. "his" is "sin", but "sitt" in every tenth pair, and in
/// one pair the links of the noun and the verb are swapped.
fn problem(target: Lexicon) -> Arc<Problem> {
    let stem = |pair: usize| ["bal", "dom", "fis", "gur", "hop", "kel", "lim", "mor"][pair % 8];
    let owner = |pair: usize| if pair % 10 == 9 { "sitt" } else { "sin" };
    let source: Vec<_> =
        (0..40).map(|n| format!("his/PRON {}/NOUN {}s/VERB", stem(n), stem(n / 5))).collect();
    let words: Vec<_> = (0..40).map(|n| format!("{} {}ung {}ade", owner(n), stem(n), stem(n / 5))).collect();
    let ends = |pair| if pair == 0 { [(0, 0), (1, 2), (2, 1)] } else { [(0, 0), (1, 1), (2, 2)] };
    let links: Links = (0..40).map(|pair| ends(pair).map(|(from, to)| Link::new(from, to))).collect();
    let sides = vec![side(&words, target), side(&source, lexicon(&[]))];
    Arc::new(Problem {
        projected: sides[1].known.clone(),
        sides,
        links: vec![links],
        examples: 0,
        clusters: None,
    })
}

fn train(problem: Arc<Problem>) -> Transfer {
    let mut trainer = Transfer::new(problem, &Settings::default());
    while trainer.warm_up().is_some() {}
    (0..100).for_each(|_| trainer.step());
    trainer
}

fn tags(tagger: &Tagger, line: &str) -> String {
    let tagged = tagger.tag(&Text::from_lines([line]).unwrap());
    tagged.tags(0).flatten().collect::<Vec<_>>().join(" ")
}

#[test]
fn the_students_gradient_matches_finite_differences() {
    let evidence = Evidence::new(problem(lexicon(&[])));
    let (text, mut teacher) = (&evidence.target().text, Teacher::new(&evidence));
    teacher.round(&evidence);
    let (mut student, mut random) =
        (Student::new(text, Features::keyed(text), &[], TAGS.len(), 1), generator(2, 0));
    for row in 0..student.weights.len() {
        student.weights.row_mut(row).fill_with(|| 0.6 * random.random::<f32>() - 0.3);
    }
    let mut active = Vec::new();
    student.draw_features(&text.tokens()[text.range(0)], &mut active);
    let loss = |student: &Student| {
        let (mut beam, mut by_score) = (Beam::<3>::new(TAGS.len(), 0.0), ChainTable::zeros(0, TAGS.len()));
        (student.loss(&teacher, text.range(0), &active, &mut beam, &mut by_score), by_score)
    };
    let (_, by_score) = loss(&student);
    let mut gradient = Rows::zeros(student.weights.len(), TAGS.len());
    let first_transition = gradient.len() - by_score.transitions.len();
    for (position, active) in active.iter().enumerate() {
        for &feature in active.features() {
            super::shares::add(
                gradient.row_mut(feature as usize),
                1.0 / KEPT,
                by_score.emissions.row(position),
            );
        }
    }
    for row in 0..by_score.transitions.len() {
        gradient.row_mut(first_transition + row).copy_from_slice(by_score.transitions.row(row));
    }
    for (row, tag) in (0..gradient.len()).flat_map(|row| (0..TAGS.len()).map(move |tag| (row, tag))) {
        let weight = student.weights.row(row)[tag];
        let [above, below, _] = [0.01, -0.01, 0.0].map(|step| {
            student.weights.row_mut(row)[tag] = weight + step;
            loss(&student).0
        });
        let (slope, expected) = (f64::from(gradient.row(row)[tag]), (above - below) / 0.02);
        assert!((slope - expected).abs() < 5e-3, "row {row}, tag {tag}: {slope} against {expected}");
    }
}

#[test]
fn the_teacher_overrules_wrong_links() {
    let trainer = train(problem(lexicon(&[])));
    let marginals = trainer.teacher.as_ref().unwrap().marginals();
    assert!((0..marginals.len()).all(|token| (marginals.row(token).iter().sum::<f32>() - 1.0).abs() < 1e-4));
    assert!(marginals.row(1)[2] > 0.9 && marginals.row(2)[4] > 0.9, "{:?}", marginals.row(1));
}

#[test]
fn a_saved_tagger_tags_and_explains_new_words() {
    let saved = serde_json::to_string(&train(problem(lexicon(&[]))).tagger(0).unwrap()).unwrap();
    let tagger: Tagger = serde_json::from_str(&saved).unwrap();
    assert_eq!(tags(&tagger, "sin tidung vandrade"), "PRON NOUN VERB");
    let sentence = tagger.side(&Text::from_lines(["sin tidung vandrade"]).unwrap(), [0]);
    let (explanation, marginals) =
        (tagger.decoder().explain(&sentence, 1), tagger.decoder().marginals(&sentence));
    assert!(explanation.factors.iter().any(|factor| factor.label == "follows “sin”"));
    assert!(explanation.probabilities.iter().zip(marginals.row(1)).all(|(a, b)| (a - b).abs() < 1e-4));
}

#[test]
fn links_widen_only_a_general_dictionary() {
    let first_tag = |lexicon| {
        let trainer = train(problem(lexicon));
        (tags(&trainer.tagger(0).unwrap(), "sin balung domade"), trainer.evidence.widened)
    };
    assert_eq!(first_tag(general_lexicon("sin", "ADJ")), ("PRON NOUN VERB".into(), 1));
    assert_eq!(first_tag(lexicon(&[("sin", "ADJ")])), ("ADJ NOUN VERB".into(), 0));
    let vouched = general_lexicon("sin", "ADJ").vouching_for(["Sin"].into_iter());
    assert_eq!(first_tag(vouched), ("ADJ NOUN VERB".into(), 0));
}

#[test]
fn an_entry_reaches_other_translations_of_the_source_word() {
    for (entries, expected) in [(&[("sin", "DET")][..], "DET NOUN VERB"), (&[], "PRON NOUN VERB")] {
        assert_eq!(
            tags(&train(problem(lexicon(entries))).tagger(0).unwrap(), "sitt balung domade"),
            expected
        );
    }
}

#[test]
fn a_finished_tagger_is_packed_and_loads_bit_for_bit() {
    let tagger = train(problem(lexicon(&[]))).tagger(0).unwrap();
    let mut stored = serde_json::to_value(&tagger).unwrap();
    let loaded: Tagger = serde_json::from_value(stored.clone()).unwrap();
    let text = Text::from_lines(["sin tidung Vandrade 12", "sitt balung"]).unwrap();
    assert_eq!(loaded.tag_with_probabilities(&text), tagger.tag_with_probabilities(&text));
    let packed = stored["decoder"]["chain"]["packed"].as_str().unwrap().to_owned();
    for damaged in [format!("{packed} "), format!("9a{packed}"), format!("?{packed}")] {
        stored["decoder"]["chain"]["packed"] = damaged.into();
        assert!(serde_json::from_value::<Tagger>(stored.clone()).is_err());
    }
}

#[test]
fn a_word_is_known_without_its_diacritics() {
    let tagger = train(problem(lexicon(&[]))).tagger(0).unwrap();
    let probabilities = |line| tagger.tag_with_probabilities(&Text::from_lines([line]).unwrap()).1;
    assert_eq!(probabilities("sín ɓalung dòmade"), probabilities("sin balung domade"));
    assert!(tagger.knows("sín") && !tagger.knows("sun"));
}

/// The usual problem, whose source has a treebank with shapes that the target lacks.
fn with_treebank(respell: impl Fn(&str) -> String) -> Arc<Problem> {
    let tags = TAGS.into_iter().chain(["NUM", "PROPN", "SYM"]);
    let mut problem = (*problem(Lexicon::new(tags, Arc::default(), &[]).unwrap())).clone();
    let Side { text, lexicon, known, .. } = problem.target().clone();
    let lines: Vec<_> =
        (0..text.len()).map(|at| respell(&text.words(at).collect::<Vec<_>>().join(" "))).collect();
    problem.sides[0] = Side::new(Text::from_lines(lines.iter().map(|line| &**line)).unwrap(), lexicon, known);
    let mut treebank = Text::default();
    for (number, name) in
        "Ada Bo Chen Dara Emeka Farid Gus Hana Ivo Jun Kofi Lars".split(' ').cycle().take(36).enumerate()
    {
        let (name, digits) = (format!("{name}{}", ["", "n", "ri"][number / 12]), (number * 37).to_string());
        let words =
            [("see", "VERB"), (&*name, "PROPN"), (&*digits, "NUM"), (["%", "$", "+"][number % 3], "SYM")];
        treebank.push(words.map(|(word, tag)| (word, Some(tag)))).unwrap();
    }
    problem.sides[1].treebank = Some(Arc::new(treebank));
    Arc::new(problem)
}

#[test]
fn shapes_that_the_text_lacks_come_from_the_treebank_whatever_the_texts_case() {
    for respell in [str::to_owned, str::to_uppercase] {
        let tagger = train(with_treebank(respell)).tagger(0).unwrap();
        assert_eq!(tags(&tagger, "sin Omar 2015 % balung domade"), "PRON PROPN NUM SYM NOUN VERB");
        assert_eq!(tags(&tagger, "sin tidung vandrade"), "PRON NOUN VERB");
        assert_eq!(tags(&tagger, "SIN TIDUNG VANDRADE"), "PRON NOUN VERB");
    }
}

#[test]
fn an_unlinked_article_gets_the_tag_of_the_one_that_its_noun_has_in_the_source() {
    // Content words must be rare. Only the nouns are linked, and every fourth has an article.
    let (pairs, name) = (1200, |pair: usize| {
        pair.to_string().chars().map(|digit| char::from(digit as u8 + 49)).collect::<String>()
    });
    let line = |pair: usize, [bare, with]: [&str; 2]| {
        if pair.is_multiple_of(4) { with } else { bare }.replace('#', &name(pair))
    };
    let source: Vec<_> = (0..pairs).map(|pair| line(pair, ["x#/VERB n#/NOUN", "the/DET n#/NOUN"])).collect();
    let target: Vec<_> = (0..pairs).map(|pair| line(pair, ["k# y#", "k# bi"])).collect();
    let sides = vec![side(&target, lexicon(&[])), side(&source, lexicon(&[]))];
    let links = vec![(0..pairs).map(|_| [Link::new(1, 0)]).collect()];
    let problem = Problem { projected: sides[1].known.clone(), sides, links, examples: 0, clusters: None };
    let evidence = Evidence::new(Arc::new(problem));
    let attached: Vec<_> = evidence.hints.iter().filter(|hint| hint.token % 2 == 1).collect();
    assert_eq!(attached.len(), pairs / 4);
    assert!(attached.iter().all(|hint| TAGS[usize::from(hint.tag)] == "DET"));
}

#[test]
fn learns_from_examples_alone_beside_empty_sentences() {
    let lines =
        ["en/DET balung/NOUN domade/VERB", "", "en fisung gurade", "en hopung kelade"].map(String::from);
    let sides = vec![side(&lines, lexicon(&[]))];
    let problem = Problem { sides, links: Vec::new(), projected: vec![None; 9], examples: 0, clusters: None };
    assert!(suits(&problem));
    let trainer = train(Arc::new(problem));
    assert_eq!(tags(&trainer.tagger(0).unwrap(), "en limung morade"), "DET NOUN VERB");
    assert!(trainer.summary().unwrap().contains("3 tagged words"));
    assert!(trainer.traces()[0].value.is_finite());
}
