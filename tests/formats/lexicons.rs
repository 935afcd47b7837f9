//! Field linguists' lexicons and other tools' word lists, and how their tags meet a translation's.

use twintag::input::Topic;
use twintag::models::ModelKind;

use super::*;

fn entries(dictionary: &twintag::corpus::Dictionary) -> String {
    formats::write_dictionary(dictionary).trim_end().replace('\t', "/").replace('\n', " ")
}

#[track_caller]
fn assert_lists(contents: &str, expected: &str) {
    assert_eq!(entries(&file("list", contents).into_dictionary().unwrap().value), expected, "{contents}");
    let report = intake([file("list", contents), with_role("text", "Kaa kopi.", Role::Target)])
        .read()
        .report()
        .clone();
    assert_eq!(report.files[0].role, Role::Dictionary, "{contents}");
}

#[test]
fn every_kind_of_lexicon_gives_words_with_uds_tags() {
    for contents in [
        "\\_sh v3.0  400  MDF 4.0\n\n\\lx kaa\n\\ps vt\n\\ge gag,\nchoke\n\n\\lx -a\n\\ps suffix\n\n\\lx kopi\n\\ps n\n\\ge coffee\n",
        "<lift><entry><lexical-unit><form lang='roo'><text>kaa</text></form></lexical-unit><sense><grammatical-info \
         value='Transitive verb'/><gloss><text>gag</text></gloss><example><form><text>Kaa a.</text></form></example></sense></entry>\
         <entry><lexical-unit><form><text>a</text></form></lexical-unit><trait name='morph-type' value='suffix'/>\
         <sense><grammatical-info value='Verb'/></sense></entry><entry><lexical-unit><form><text>kopi</text></form>\
         </lexical-unit><sense><grammatical-info value='Noun'/></sense></entry></lift>",
        "ka\tkaa\tV;IND;PRS\n\nkop\tkopi\tDEF;N;SG\n",
        "kaa:ka<vblex><pres>\nkopi:>:kop<n><sg>\n",
        "word,part of speech\nkaa,transitive verb\nkopi,noun (class 3)\n",
        "gloss\tcategory\theadword\nto gag on food\tv.\tkaa\nblack hot coffee\tn. pl.\tkopi\n",
        "kaa\tv\tto gag on food\nkopi\tn\tblack hot coffee\n",
        "ka\tV;PRS\tkaa\nkop\tN;SG\tkopi\n",
        "part of speech;word;remark\ntransitive verb;kaa;rare\nnoun;kopi;a loan\n",
        "kaa verb\nkopi noun",
    ] {
        assert_lists(contents, "kaa/VERB kopi/NOUN");
    }
    assert_lists("dog\tNN dog\nwalked\tVBD walk\tVBN walk\n", "dog/NN walked/VBD walked/VBN");
    assert_lists(
        "Lae,proper noun\nuva,coordinating conjunction\nser,noun verb\n",
        "Lae/PROPN uva/CCONJ ser/NOUN ser/VERB",
    );
    for line in ["ser VERB NOUN", "ser verb noun", "ser, verb, noun", "ser\tverb,noun"] {
        assert_eq!(
            entries(&file("list", line).into_dictionary().unwrap().value),
            "ser/NOUN ser/VERB",
            "{line}"
        );
    }
}

#[test]
fn the_map_of_categories_is_shown_and_can_be_corrected() {
    let list =
        || file("list", "\\lx kaa\n\\ps v\n\\lx kopi\n\\ps n\n\\lx vao\n\\ps pron\n\\lx ei\n\\ps zz\n");
    let text = || with_role("text", "Kaa kopi.", Role::Target);
    let listed = |data: Noted<Data>| entries(&data.value.target.dictionary.unwrap());
    assert_noted(
        &read([list(), text()]).unwrap(),
        "v → VERB, n → NOUN, pron → PRON. Left out, as no known part of speech: zz.",
    );
    let chosen = options(|options| _ = options.categories.insert("zz".into(), vec!["INTJ".into()]));
    assert!(listed(read([list().with_options(chosen), text()]).unwrap()).ends_with("ei/INTJ"));
    let data = read([list(), text(), with_role("map", "n\tPROPN\nzz\tINTJ\n", Role::TagMap)]).unwrap();
    assert_eq!((data.value.tag_map.rename("n"), data.value.tag_map.rename("zz")), ("PROPN", "INTJ"));
    assert_eq!(listed(data), "kaa/VERB kopi/n vao/PRON ei/zz");
}

#[test]
fn a_text_with_the_same_tags_keeps_them() {
    let data = read([
        with_role("list", "kaa\tv\nkopi\tn\n", Role::Dictionary),
        with_role("text", "kaa/v kopi/n", Role::Target),
    ]);
    assert_eq!(entries(&data.unwrap().value.target.dictionary.unwrap()), "kaa/v kopi/n");
}

#[test]
fn wiktionary_gives_every_part_of_speech_and_only_words_as_text_spells_them() {
    let entry = |word: &str, pos: &str, forms: &[(&str, &str)]| {
        let forms: Vec<_> =
            forms.iter().map(|(form, tag)| serde_json::json!({ "form": form, "tags": [tag] })).collect();
        serde_json::json!({ "word": word, "pos": pos, "lang_code": "xx", "forms": forms }).to_string() + "\n"
    };
    let extract = [
        entry("كتب", "participle", &[("كَتَبَ", "canonical"), ("يَكْتُبُ", "non-past")]),
        entry("sooner or not", "adv", &[("sooner", "canonical")]),
        entry("mit", "prep", &[("damit", "error-unrecognized-form")]),
        entry("gehen", "converb", &[("geh!", "imperative"), ("-st", "present"), ("geh(e)", "present")]),
        entry("ой", "interj", &[("о́й", "alternative")]),
        entry("viele", "quantifier", &[]),
    ];
    assert_lists(&extract.concat(), "كتب/VERB يكتب/VERB mit/ADP geh/VERB gehen/VERB ой/INTJ viele/DET");
}

fn mixed(target: &str) -> Intake {
    intake([
        with_role("en", conllu("", "He/PRON is/AUX and/CCONJ ./PUNCT"), Role::Source),
        with_role("de", target, Role::Target),
        with_role("list", "ist\tVERB\nund\tCONJ\n.\t.\n", Role::Dictionary),
    ])
}

#[test]
fn a_list_in_the_twelve_tags_is_read_as_uds_beside_a_source_that_has_those() {
    let reading = mixed("Er ist und.").read();
    let data = reading.data().unwrap();
    assert_eq!(
        entries(data.target.dictionary.as_ref().unwrap()),
        "ist/AUX ist/VERB und/CCONJ und/SCONJ ./PUNCT"
    );
    assert!(reading.report().tag_conflict.is_none() && data.tag_map.is_empty());
}

#[test]
fn all_tags_become_the_twelve_where_finer_ones_could_not_be_learned_or_scored() {
    let mut alone = mixed("Er ist und.");
    alone.options.model = Some(ModelKind::BayesianHmm);
    for files in [alone, mixed("Er/PRON ist/VERB und/CONJ ./.")] {
        let reading = files.read();
        assert_eq!(
            reading.report().languages[0].tags.iter().filter(|tag| *tag != "PRON").collect::<Vec<_>>(),
            [".", "CONJ", "VERB"]
        );
        assert!(reading.report().tag_conflict.is_none());
    }
}

#[test]
fn the_plan_promises_only_what_the_model_does() {
    let plan = |model, topic| {
        let mut files =
            intake([file("pairs", "The dog is here.\tHunden är här.\nIt was the cat.\tDet var katten.\n")]);
        (files.tags_english, files.options.model) = (true, model);
        let steps = files.read().report().plan.clone();
        steps.into_iter().filter(|step| step.topic == topic).map(|step| step.text).collect::<String>()
    };
    assert!(plan(None, Topic::SourceTags).contains("English tagger"));
    assert!(plan(None, Topic::Dictionary).contains("will be made"));
    assert!(plan(Some(ModelKind::BilingualHmm), Topic::SourceTags).contains("carries no tags across"));
    assert!(plan(Some(ModelKind::BilingualHmm), Topic::Dictionary).contains("numbered classes"));
    assert!(plan(Some(ModelKind::EmHmm), Topic::Links).is_empty());
}
