//! Questions, on the built-in stories.

use twintag::corpus::Text;
use twintag::experiment::{Data, Edit, Experiment, Question, QuestionKind, Run, Toy};
use twintag::inspect::Inspector;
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
    assert!(Inspector::new(&run).questions(1).is_err());
    run.finish().unwrap();
    run
}

/// The answer that the stories' own tags give.
fn answer(text: &Text, question: &Question) -> Edit {
    let (sentence, position) = (question.examples[0].sentence, question.examples[0].position);
    if question.kind == QuestionKind::Tag {
        let tag = text.tags(sentence).nth(position).flatten().map(str::to_owned);
        return Edit::Tag { side: 0, sentence, position, tag };
    }
    let tokens = (0..text.len()).flat_map(|sentence| text.words(sentence).zip(text.tags(sentence)));
    let tags = tokens.filter(|(word, _)| word.to_lowercase() == question.word).filter_map(|(_, tag)| tag);
    Edit::Entry { side: 0, word: question.word.clone(), tags: tags.map(str::to_owned).collect() }
}

#[test]
fn questions_show_training_sentences_and_ignore_gold_tags() {
    let mut untagged = stories();
    let (tagged, mut bare) = (stories().target.text, Text::default());
    (0..tagged.len())
        .for_each(|sentence| bare.push(tagged.words(sentence).map(|word| (word, None))).unwrap());
    untagged.target.text = bare;
    for model in [ModelKind::Auto, ModelKind::Crf] {
        let questions = Inspector::new(&trained(stories(), model)).questions(20).unwrap();
        assert_eq!(questions, Inspector::new(&trained(untagged.clone(), model)).questions(20).unwrap());
        assert!(questions.len() == 20 && questions.is_sorted_by(|a, b| a.value >= b.value));
        for question in &questions {
            let total: f32 = question.suggestions.iter().map(|suggestion| suggestion.probability).sum();
            assert!((total - 1.0).abs() < 1e-3);
            for example in &question.examples {
                assert!(example.sentence < 90);
                assert_eq!(example.words[example.position].to_lowercase(), question.word);
            }
        }
    }
}

#[test]
fn answers_help_and_only_undo_brings_a_question_back() {
    let (text, mut run) = (stories().target.text, trained(stories(), ModelKind::Auto));
    let (before, asked) = (run.accuracy(0).unwrap(), Inspector::new(&run).questions(40).unwrap());
    for question in &asked {
        run.edit(answer(&text, question)).unwrap();
    }
    run.finish().unwrap();
    assert!(run.accuracy(0).unwrap() > before);
    let repeats = |run: &Run| {
        let is_old = |new: &&Question| asked.iter().any(|old| (old.kind, &old.word) == (new.kind, &new.word));
        Inspector::new(&run).questions(usize::MAX).unwrap().iter().filter(is_old).count()
    };
    assert_eq!(repeats(&run), 0);
    run.edit(Edit::Undo).unwrap();
    assert_eq!(repeats(&run), 1);
}
