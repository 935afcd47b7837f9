//! Words in any orthography: marks that are letters, separators, unusual spaces, and the key.

use twintag::experiment::{Experiment, Model, Run};
use twintag::input::{Split, Topic};
use twintag::models::{ModelKind, Settings, Tagger};

use super::*;

const KICHE: &str = "Kinb'e pa ja'.\nChi' k'o ri che'.\n";

fn split(text: &str) -> String {
    lines(file("text", text)).trim_end().replace('\n', " / ")
}

/// A tagger that gives each listed word its one tag, after it has been saved and loaded.
fn tagger(text: InputFile, list: &str) -> Tagger {
    let data = read([text, with_role("list", list, Role::Dictionary)]).unwrap().value;
    let mut run = Run::new(Experiment::new(data, Settings::new(ModelKind::EmHmm))).unwrap();
    run.finish().unwrap();
    Model::load(&run.model().unwrap().save()).unwrap().into_tagger(0).unwrap()
}

fn tagged(tagger: &Tagger, text: &str) -> String {
    slashed(&tagger.tag(&file("new", text).into_text_for(tagger).unwrap().value)).join(" / ")
}

#[test]
fn marks_that_are_letters_stay_in_their_words() {
    assert_eq!(split(KICHE), "Kinb'e pa ja' . / Chi' k'o ri che' .");
    assert_noted(&file("text", KICHE).into_text(None).unwrap(), "' as in ja'");
    assert_eq!(split("‘Oku ‘i ai ‘a e totonu, ‘o fai."), "‘Oku ‘i ai ‘a e totonu , ‘o fai .");
    assert_eq!(
        split("Tita ge ||nā tsî !nâ.\n|Gôab ge ra !gû!"),
        "Tita ge ||nā tsî !nâ . / |Gôab ge ra !gû !"
    );
    assert_eq!(split("Jmɨ³ hi²³ma¹, dsa."), "Jmɨ³ hi²³ma¹ , dsa .");
    let tones =
        "Mɛ -nu 'ka -bha gɔ' -ya, 'wo =dhɛ.\nYö -bha 'ka -nu da' 'wo -ya 'sü gɔ'.\nA 'sü da' pö' 'ö pö'.";
    assert!(split(tones).starts_with("Mɛ -nu 'ka -bha gɔ' -ya , 'wo = dhɛ ."), "{}", split(tones));
}

#[test]
fn quotation_marks_and_english_possessives_are_still_split() {
    assert_eq!(split("He said 'no' and 'yes', twice."), "He said ' no ' and ' yes ' , twice .");
    assert_eq!(
        split("‘Go,’ she said.\n‘Stay here’ he said.\n‘No’."),
        "‘ Go , ’ she said . / ‘ Stay here ’ he said . / ‘ No ’ ."
    );
    assert_eq!(split("The dogs' bowls and Jesus' words."), "The dogs ' bowls and Jesus ' words .");
    assert_eq!(
        split("-Yes, he said: go!\n-No and/or *never*."),
        "- Yes , he said : go ! / - No and / or * never * ."
    );
}

#[test]
fn the_dictionary_and_the_user_have_a_say() {
    let files =
        [with_role("text", "Pa ja’ 'xe'.", Role::Target), with_role("list", "jaʼ\tNOUN\n", Role::Dictionary)];
    assert_eq!(slashed(&read(files).unwrap().value.target.text), ["Pa ja’ ' xe ' ."]);
    let with = |text: &str, marks: &str| {
        lines(file("text", text).with_options(options(|options| options.letters = Some(marks.into()))))
    };
    assert_eq!(with(KICHE, ""), "Kinb'e pa ja ' .\nChi ' k'o ri che ' .\n");
    assert_eq!(with("Ba: !a ka!", ":!"), "Ba: !a ka !\n");
}

#[test]
fn a_model_remembers_how_its_text_was_split() {
    let list = "pa\tADP\n.\tPUNCT\n";
    let words = |tagger: &Tagger, text: &str| {
        formats::write_lines(&file("new", text).into_text_for(tagger).unwrap().value)
    };
    assert_eq!(words(&tagger(file("text", KICHE), list), "Pa tz'i'."), "Pa tz'i' .\n");
    let at_spaces = options(|options| options.split = Some(Split::Spaces));
    assert_eq!(words(&tagger(file("text", KICHE).with_options(at_spaces), list), "Pa, ri."), "Pa, ri.\n");
    let plain = tagger(file("text", "We do n't run , he said ."), list);
    assert_eq!(
        words(&plain, "We don &apos;t , said Dr. Lee .\nAt 12:30 ."),
        "We don &apos;t , said Dr. Lee .\nAt 12:30 .\n"
    );
    let segmented = tagger(file("text", "我 喜欢 读书 。\n他们 学习 中文 。"), list);
    assert_eq!(words(&segmented, "他们喜欢中文。"), "他们 喜欢 中文 。\n");
}

#[test]
fn words_are_found_under_their_key_and_keep_their_spelling() {
    let list = "kinbʼe\tVERB\nregierung\tNOUN\niyi\tADJ\nılık\tADV\nilik\tNUM\nParis\tPROPN\n";
    let text = "Kinb’e Re\u{ad}gie\u{ad}rung\u{200e} İyi Ilık İlik PARİS";
    let expected = "Kinb’e/VERB Re\u{ad}gie\u{ad}rung\u{200e}/NOUN İyi/ADJ Ilık/ADV İlik/NUM PARİS/PROPN";
    assert_eq!(tagged(&tagger(file("text", text), list), text), expected);
}

#[test]
fn each_scripts_separators_part_words_and_segmented_text_keeps_its_words() {
    assert_eq!(split("ሰው፡ሁሉ፡ነጻ፡ነው።\nሰው ፡ ሁሉ፡፡"), "ሰው ሁሉ ነጻ ነው ። / ሰው ሁሉ ፡፡");
    assert_eq!(split("我 喜欢 读书。\n他们 今天 学习 中文。"), "我 喜欢 读书 。 / 他们 今天 学习 中文 。");
    assert_eq!(split("ฉัน\u{200b}รัก\u{200b}ภาษา\u{200b}ไทย\nเขา กิน ข้าว"), "ฉัน รัก ภาษา ไทย / เขา กิน ข้าว");
    assert_eq!(split("one\u{1c}two \u{200f} three."), "one two three .");
    let written =
        formats::write_conllu(&file("text", "ab\u{200b}cd, ሰው፡ef.").into_text(None).unwrap().value, None);
    let misc: Vec<&str> = written.lines().filter_map(|line| line.split('\t').nth(9)).collect();
    assert!(written.contains("# text = ab cd, ሰው ef.\n"), "{written}");
    assert_eq!(misc, ["SpacesAfter=\u{200b}", "SpaceAfter=No", "_", "SpacesAfter=፡", "SpaceAfter=No", "_"]);
}

#[test]
fn an_unusual_space_never_shifts_links_silently() {
    let linked = |files: Vec<InputFile>| {
        let data = read(files).unwrap();
        let (source, target) = (&data.value.sources[0], &data.value.target.text);
        let last = source.links.as_ref().unwrap().of(0).last().unwrap();
        let word = |text: &Text, at: u16| text.words(0).nth(at.into()).unwrap().to_owned();
        (word(&source.language.text, last.source) + " " + &word(target, last.target), data.notices.concat())
    };
    let a3 = "# Sentence pair (1)\n10\u{a0}000 hundar sover\nNULL ({ }) 10,000 ({ 1 }) dogs ({ 2 }) sleep ({ 3 })\n";
    assert_eq!(linked(vec![file("a3", a3)]), ("sleep sover".into(), String::new()));
    for (pair, links, words, notice) in [
        ("\u{3000} 犬 走る ||| dog runs", "1-0 2-1", "走る runs", "fit only so"),
        ("many dogs sleep ||| 10\u{a0}000 hundar sover", "0-0 2-3", "sleep sover", "fit only so"),
        ("many dogs sleep ||| 10\u{a0}000 hundar sover", "0-0 2-2", "sleep sover", "--split spaces"),
    ] {
        let (found, notices) = linked(vec![
            file("pairs", pair),
            with_role("links", links, Role::Links)
                .with_options(options(|options| options.link_base = Some(0))),
        ]);
        assert!(found == words && notices.contains(notice), "{pair}: {found}, {notices}");
    }
}

#[test]
fn untranslated_text_is_split_as_the_target_is_and_keeps_its_spacing_but_not_its_tags() {
    let files = intake([
        with_role("text", KICHE, Role::Target),
        with_role("more", "Pa tz'i'.", Role::Untranslated),
        with_role("tagged", "pa/ADP ja'/NOUN", Role::Untranslated),
    ]);
    let reading = files.read();
    let more = reading.data().unwrap().untranslated.as_ref().unwrap();
    assert_eq!(slashed(more), ["Pa tz'i' .", "pa ja'"]);
    assert!(formats::write_conllu(more, None).contains("# text = Pa tz'i'.\n"));
    let report = reading.report();
    assert!(
        report
            .plan
            .iter()
            .any(|step| step.topic == Topic::Text
                && step.text.contains("2 sentences with 5 words that have no"))
    );
    assert!(report.files[2].notes.concat().contains("tags are ignored"));
}

#[test]
fn a_dictionary_that_tells_words_apart_by_case_is_believed() {
    let is_listed =
        |list: &str, word| list.parse::<twintag::corpus::Dictionary>().unwrap().tags(word).is_some();
    assert!(is_listed("Leben\tNOUN", "leben"));
    let german = "Leben\tNOUN\nEssen\tNOUN\nessen\tVERB";
    assert!(!is_listed(german, "leben") && is_listed(german, "LEBEN"));
}

#[test]
fn a_model_of_the_first_release_finds_by_key_only_what_differs_in_more_than_case() {
    let new = tagger(file("text", "pa ri pa ri"), "pa\tADP\nri\tDET\nk'o\tVERB\nParis\tPROPN\n");
    let stored = serde_json::to_string(&new).unwrap();
    let old: Tagger = serde_json::from_str(&stored.replace(",\"keyed\":true", "")).unwrap();
    assert!(new.knows("paris") && !old.knows("paris"));
    assert_eq!(tagged(&old, "pa k’o"), "pa/ADP k’o/VERB");
}
