//! Questions, on the built-in stories.

use twintag::corpus::Text;
use twintag::experiment::{Data, Edit, Experiment, Run, Toy};
use twintag::inspect::{Inspector, Question, questions};
use twintag::models::{ModelKind, Settings};

fn stories() -> Data {
    let mut toy = Toy::new("de", &["en"]);
    (toy.sentences, toy.dictionary_top) = (Some(120), Some(0));
    toy.data().unwrap()
}

fn trained(data: Data, model: ModelKind) -> Run {
    let mut settings = Settings::new(model);
    (settings.holdout, settings.iterations) = (0.25, Some(20));
    let mut run = Run::new(Experiment::new(data, settings)).unwrap();
    assert!(questions(&run, 1).is_err());
    run.finish().unwrap();
    run
}

fn untagged(text: &Text) -> Text {
    let mut bare = Text::default();
    (0..text.len()).for_each(|sentence| bare.push(text.words(sentence).map(|word| (word, None))).unwrap());
    bare
}

/// The answer that the stories' own tags give.
fn answer(text: &Text, &Question { sentence, position, .. }: &Question) -> Edit {
    let tag = text.tags(sentence).nth(position).flatten().map(str::to_owned);
    Edit::Tag { side: 0, sentence, position, tag }
}

#[test]
fn questions_are_about_different_training_words_and_ignore_gold_tags() {
    let mut bare = stories();
    bare.target.text = untagged(&bare.target.text);
    for model in [ModelKind::Auto, ModelKind::Crf] {
        let run = trained(stories(), model);
        let asked = questions(&run, 20).unwrap();
        assert_eq!(asked, questions(&trained(bare.clone(), model), 20).unwrap());
        assert!(asked.len() == 20 && asked.is_sorted_by(|a, b| a.value >= b.value));
        for (index, question) in asked.iter().enumerate() {
            let total: f32 = question.suggestions.iter().map(|suggestion| suggestion.probability).sum();
            assert!((total - 1.0).abs() < 1e-3 && question.sentence < 90);
            assert_eq!(question.words[question.position], question.word);
            assert!(question.word != "," && question.word != ".");
            assert!(
                asked[..index].iter().all(|other| other.word.to_lowercase() != question.word.to_lowercase())
            );
        }
        assert_eq!(Inspector::new(&run).questions(19, &[asked[0].word.to_uppercase()]).unwrap(), asked[1..]);
    }
}

#[test]
fn answers_help_and_only_undo_brings_a_question_back() {
    let (text, mut run) = (stories().target.text, trained(stories(), ModelKind::Auto));
    let (before, mut asked) = (run.accuracy(0).unwrap(), Vec::<Question>::new());
    for _ in 0..60 {
        let question = questions(&run, 1).unwrap().remove(0);
        assert!(
            asked.iter().all(|old| (old.sentence, old.position) != (question.sentence, question.position))
        );
        run.edit(answer(&text, &question)).unwrap();
        asked.push(question);
    }
    assert!(run.accuracy(0).unwrap() > before + 2.0, "{before} to {:?}", run.accuracy(0));
    assert!(asked.iter().all(|one| asked.iter().filter(|other| other.word == one.word).count() <= 6));
    run.edit(Edit::Undo).unwrap();
    assert_eq!(questions(&run, 1).unwrap()[0], asked[59]);
}

#[test]
fn a_little_untranslated_text_is_asked_about_before_the_rare_words_of_the_translation() {
    let (mut data, mut more) = (stories(), Text::default());
    more.push(["Der", "Quastenflosser", "taucht", "gemächlich", "."].map(|word| (word, None))).unwrap();
    data.untranslated = Some(more);
    let asked = questions(&trained(data, ModelKind::Auto), 10).unwrap();
    let rare: Vec<_> = asked.iter().filter(|question| question.count == 1).collect();
    assert!(rare.len() >= 2, "{asked:?}");
    assert!(rare.iter().all(|question| question.words[1] == "Quastenflosser"), "{rare:?}");
}

#[test]
fn with_examples_only_their_untagged_words_are_asked_about() {
    let (mut data, mut examples) = (stories(), Text::default());
    examples.push([("Der", Some("DET")), ("Igel", None), ("schläft", Some("VERB"))]).unwrap();
    data.examples = Some(examples);
    let asked = questions(&trained(data, ModelKind::Auto), 5).unwrap();
    assert_eq!(
        asked.iter().map(|question| (question.sentence, question.position)).collect::<Vec<_>>(),
        [(0, 1)]
    );
}
