//! Damaged files of every format, alone and together, with any options.

use serde_json::{Value, json};
use twintag::experiment::{Experiment, Run};
use twintag::formats;
use twintag::input::{InputFile, Intake};
use twintag::models::Settings;

use crate::mutate::Dice;
use crate::{assert_writes_conllu, fuzz};

/// A sample of each format, and the roles that it can play. All are about the same two sentences.
const SAMPLES: [(&str, &str, &str); 36] = [
    (
        "conllu",
        "source target treebank examples",
        "# newdoc id = a\n# sent_id = 1\n# text = The dog's\n1\tThe\tthe\tDET\tDT\t_\t2\tdet\t_\t_\n\
         2-3\tdog's\t_\t_\t_\t_\t_\t_\t_\t_\n2\tdog\tdog\tNOUN\tNN\t_\t0\troot\t_\tSpaceAfter=No\n\
         3\t's\tbe\tAUX\tVBZ\t_\t2\tcop\t_\t_\n3.1\tis\t_\t_\t_\t_\t_\t_\t2:cop\t_\n\n\
         # sent_id = 2\n1\tGo\tgo\tVERB\tVB\t_\t0\troot\t_\t_\n2\t!\t!\tPUNCT\t.\t_\t1\tpunct\t_\t_\n\n",
    ),
    ("vertical", "source target", "<s>\nThe\tDT\ndog\tNN\nsleeps\tVBZ\n</s>\n\nGo\tVB\n!\t.\n"),
    ("slashed", "source target examples", "The/DET dog/NOUN sleeps/VERB\nGo/VERB !/.\n"),
    ("lines", "target source clusterText", "Hunden sover, t.ex. 3,5 år.\nGå nu! 我看书。\n"),
    ("bitext", "parallel", "The dog sleeps . ||| Hunden sover .\nGo ! ||| Gå !\n"),
    ("table", "parallel", "id,en,sv\r\n1,\"The dog, \"\"Rex\"\"\",Hunden sover.\r\n2,Go!,\"Gå\nnu!\"\r\n"),
    (
        "table",
        "parallel",
        "English\tSwedish\tFinnish\nThe dog sleeps.\tHunden sover.\tKoira nukkuu.\nGo!\tGå!\tMene!\n",
    ),
    (
        "tmx",
        "parallel",
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<tmx version=\"1.4\"><header srclang=\"en\"/><body>\n\
         <tu><tuv xml:lang=\"en-GB\"><seg>The <bpt i=\"1\">&lt;b></bpt>dog &#38; I</seg></tuv>\
         <tuv xml:lang=\"sv\"><seg>Hunden <hi>sover</hi></seg></tuv></tu>\n<tu><tuv lang=\"en\"><seg>Go !</seg>\
         </tuv><tuv lang=\"sv\"><seg><![CDATA[Gå !]]></seg></tuv></tu></body></tmx>\n",
    ),
    ("links", "links", "0-0 1-0 2?1\n0-0 1-1\n"),
    ("naacl", "links", "0001 1 1 S\n0001 2 0 P 0.5\n0002 2 2 S\n"),
    (
        "giza",
        "links parallel",
        "# Sentence pair (1) source length 3 target length 2 alignment score : 0.01\nHunden sover\n\
         NULL ({ }) The ({ }) dog ({ 1 }) sleeps ({ 2 })\n\
         # Sentence pair (2) source length 2 target length 2 alignment score : 1e-5\nGå !\n\
         NULL ({ }) Go ({ 1 }) ! ({ 2 })\n",
    ),
    (
        "dictionary",
        "dictionary sourceDictionary",
        "word\ttags\nhunden\tNOUN\ngå\tVERB, NOUN\nsover\tverb\n!\t.\n",
    ),
    ("multext", "dictionary", "hunden\thund\tNcmsn\nsover\tsova\tVmip3s\ngå\t=\tVmn\n"),
    (
        "kaikki",
        "dictionary",
        r#"{"word": "hund", "pos": "noun", "lang": "Swedish", "lang_code": "sv", "forms": [{"form": "húnd", "tags": ["canonical"]}, {"form": "hunden", "tags": []}]}
{"word": "gå", "pos": "verb", "lang": "Swedish", "lang_code": "sv", "senses": [{"glosses": ["to go"]}]}
{"word": "go", "pos": "verb", "lang": "English", "lang_code": "en"}
"#,
    ),
    (
        "usfm",
        "source target",
        "\\id MAT\n\\c 1\n\\s Dogs\n\\p\n\\v 1 The \\w dog|x\\w* sleeps\\f + \\ft A\\f*\n\\v 2-3 Go!\n",
    ),
    (
        "usx",
        "source target",
        "<usx><book code='MAT'/><chapter number='1'/><para style='p'><verse number='1'/>Hunden<note/> sover<verse number='2'/>Gå!</para></usx>",
    ),
    (
        "usfx",
        "source target",
        "<usfx><book id='MAT'><c id='1'/><v id='1'/>Hunden sover<ve/><s>A</s><v id='2'/>Gå!</book></usfx>",
    ),
    (
        "osis",
        "source target",
        "<osis><verse osisID='Matt.1.1'>Hunden sover</verse><verse sID='Matt.1.2'/>Gå!<verse eID='a'/></osis>",
    ),
    (
        "zefania",
        "source target",
        "<XMLBIBLE><BIBLEBOOK bnumber='40'><VERS vnumber='1'>Hunden sover</VERS><VERS vnumber='2'>Gå!</VERS></BIBLEBOOK></XMLBIBLE>",
    ),
    (
        "ces",
        "source target",
        "<cesDoc><seg id='b.MAT.1.1'>Hunden sover</seg><seg id='b.MAT.1.2'>Gå!</seg></cesDoc>",
    ),
    ("ebible", "source target untranslated", "Hunden sover. Gå!\n<range>\n"),
    ("vref", "references", "MAT 1:1\nMAT 1:2\n"),
    ("keyed", "source target", "MAT 1:1\tJa' k'o, ‘a !na.\nMAT 1:2\tሰው፡ሁሉ\u{a0}ja'\n"),
    (
        "jsonl",
        "parallel",
        "{\"translation\": {\"en\": \"The dog\", \"sv\": \"Hunden\"}}\n{\"id\": 2, \"en\": \"Go!\", \"sv\": \"G\\u00e5!\"}\n",
    ),
    ("penn", "source treebank", "( (S (NP (DT The) (NN dog)) (VBZ sleeps)))\n( (S (VB Go) (. !)))\n"),
    (
        "conllu",
        "source target",
        "# global.columns = ID FORM UPOS A:B\n1\tHunden\tNOUN\t*\n\n1\tGå\tVERB\t*\n\n",
    ),
    (
        "subtitles",
        "source target",
        "1\n00:01,0 --> 00:02,0\n<i>Hunden</i> sover\n\n2\n00:03,0 --> 00:04,0\nGå!\n",
    ),
    (
        "po",
        "parallel",
        "msgid \"The dog\"\nmsgstr \"Hunden\\n\"\n\n#, c-format\nmsgid \"Go!\"\nmsgstr \"\"\n\"Gå!\"\n",
    ),
    (
        "xliff",
        "parallel",
        "<xliff><trans-unit><source>The <g>dog</g></source><target>Hunden</target></trans-unit></xliff>",
    ),
    ("toolbox", "parallel", "\\ref 1\n\\tx Hunden sover\n\\ft The dog sleeps\n\\ref 2\n\\tx Gå!\n\\ft Go!\n"),
    (
        "toolbox",
        "dictionary",
        "\\lx hund\n\\ps n\n\\pl hundar\n\n\\lx gå\n\\ps intransitive verb\n\\se gå'\n\\ps zz\n",
    ),
    (
        "lift",
        "dictionary",
        "<lift><entry><lexical-unit><form><text>hund</text></form></lexical-unit><sense><grammatical-info value='Noun'/></sense></entry></lift>",
    ),
    ("unimorph", "dictionary", "hund\thunden\tN;DEF;SG\nsova\tsover\tV;PRS\n"),
    ("treeTagger", "dictionary", "hunden\tNN hund\ngå\tVB gå\tNN gå\n"),
    ("apertium", "dictionary", "hunden:hund<n><def>\nsover:>:sova<vblex>\n"),
    ("tagMap", "tagMap", "from\tto\nNN\tNOUN\nVB\tVERB\nDT\tDET\nAUX\tVERB\n"),
];

fn make_file(dice: &mut Dice, role: &str, is_spoilt: bool) -> Value {
    let fitting: Vec<_> =
        SAMPLES.iter().filter(|sample| sample.1.split(' ').any(|own| own == role)).collect();
    let &&(format, _, text) = dice.pick(&fitting);
    let mut bytes = match dice.below(20) {
        0 => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        1 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => text.as_bytes().to_vec(),
    };
    let mut options = json!({});
    if is_spoilt {
        (0..=dice.below(4)).for_each(|_| dice.spoil(&mut bytes));
        let choices = [
            ("format", json!(dice.pick(&SAMPLES).0)),
            ("encoding", json!(dice.word("utf-8 utf-16be windows-1251 shift_jis iso-2022-kr none"))),
            ("language", json!(dice.word("sv English xx"))),
            ("columns", json!([dice.word("1 2 0 en 99"), dice.word("1 3 sv tags")])),
            ("columns", json!([dice.word("1 2 sv")])),
            ("header", json!(dice.one_in(2))),
            ("source", json!(dice.below(3))),
            ("linkBase", json!(dice.pick(&[0, 1, 65535]))),
            ("split", json!(dice.word("spaces words asciiSpaces"))),
            ("letters", json!(dice.word("' !- ፡"))),
            ("swapLinks", json!(true)),
            ("xpos", json!(true)),
        ];
        choices.into_iter().filter(|_| dice.one_in(15)).for_each(|(name, value)| options[name] = value);
    }
    if dice.one_in(3) {
        options["format"] = json!(format);
    }
    if !dice.one_in(3) {
        options["role"] = json!(role);
    }
    let bytes = String::from_utf8(bytes).map_or_else(|error| json!(error.as_bytes()), Value::from);
    json!({ "name": dice.word("a.txt b.csv en.conllu"), "bytes": bytes, "options": options, "chunk": 1 + dice.below(400) })
}

fn make(dice: &mut Dice) -> Value {
    let mut roles = if dice.one_in(2) { vec!["parallel"] } else { vec!["source", "target"] };
    let others = "links links dictionary sourceDictionary treebank examples clusterText tagMap source references untranslated";
    roles.extend((0..dice.below(4)).map(|_| dice.word(others)));
    let spoilt = dice.below(roles.len());
    let files: Vec<_> =
        roles.iter().enumerate().map(|(at, role)| make_file(dice, role, at == spoilt)).collect();
    let options = json!({
        "universalTags": dice.one_in(3),
        "newTestament": dice.one_in(10),
        "dictionaryFromGold": dice.one_in(10),
        "sampleTokens": dice.one_in(8).then(|| dice.below(8)),
    });
    json!({ "files": files, "spoilt": spoilt, "options": options })
}

fn open(file: &Value) -> InputFile {
    let bytes: Vec<u8> = match &file["bytes"] {
        Value::String(text) => text.clone().into(),
        numbers => serde_json::from_value(numbers.clone()).unwrap(),
    };
    let options = serde_json::from_value(file["options"].clone()).unwrap();
    let mut input = InputFile::new(file["name"].as_str().unwrap(), options);
    bytes.chunks(file["chunk"].as_u64().unwrap() as usize).for_each(|chunk| _ = input.feed(chunk));
    input
}

fn attempt(case: &Value) -> bool {
    let files = case["files"].as_array().unwrap();
    let spoilt = || open(&files[case["spoilt"].as_u64().unwrap() as usize]);
    if let Ok(text) = spoilt().into_text(Some(&|word| word.len() % 3 == 0)) {
        assert_writes_conllu(&text.value);
    }
    drop(spoilt().into_dictionary().map(|read| formats::write_dictionary(&read.value)));
    drop(spoilt().into_links().map(|read| formats::write_links(&read.value)));
    drop(spoilt().into_tag_map());

    let mut intake = Intake::default();
    intake.options = serde_json::from_value(case["options"].clone()).unwrap();
    files.iter().for_each(|file| _ = intake.add(open(file)));
    let Ok(data) = intake.read().into_data() else { return false };
    let project = Experiment::new(data.value, Settings::default()).to_project();
    drop(Run::new(Experiment::from_project(&project).expect("what was read cannot be stored")));
    true
}

#[test]
fn files_are_read_or_refused() {
    fuzz("files", 1500, make, attempt);
}
