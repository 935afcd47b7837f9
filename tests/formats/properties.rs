//! What is written is read back, and no bytes make a reader panic.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use twintag::corpus::{Dictionary, Link, Links};
use twintag::input::{Format, Split};

use super::*;

const WORD: &str = "[a-cåЖ字0-9\"'#,;./_|<=-]{1,4}";
const TAGS: [&str; 6] = ["NOUN", "VERB", ".", ",", "$,", "PRP$"];

type Sentences = Vec<Vec<(String, Option<&'static str>)>>;

fn sentences(word: impl Strategy<Value = String>) -> impl Strategy<Value = Sentences> {
    vec(vec((word, proptest::option::of(select(&TAGS[..]))), 1..6), 1..6)
}

fn spaced_word() -> impl Strategy<Value = String> {
    vec(WORD, 1..3).prop_map(|parts| parts.join(" "))
}

fn text_of(sentences: &Sentences) -> Text {
    let mut text = Text::default();
    for sentence in sentences {
        text.push(sentence.iter().map(|(word, tag)| (word.as_str(), *tag))).unwrap();
    }
    text
}

fn as_format(bytes: impl AsRef<[u8]>, format: Format) -> InputFile {
    let options = options(|options| (options.format, options.split) = (Some(format), Some(Split::Spaces)));
    InputFile::from_bytes("file", bytes, options)
}

/// Pieces of every format, which random bytes would never hit on.
const PIECES: [&str; 76] = [
    "\n",
    "\n",
    "\n",
    "\n\n",
    "\r",
    "\t",
    "\t",
    "\t",
    " ",
    " ",
    ",",
    ";",
    "\"",
    "\"\"",
    "|||",
    "#",
    "_",
    "/",
    "0",
    "1",
    "2",
    "0-0",
    "1-2",
    "1?1",
    "1.1",
    "65535",
    "4294967295",
    "a",
    "é",
    "\u{301}",
    "字",
    "\u{feff}",
    "n't",
    "NOUN",
    "Ncmsn",
    "word",
    "tag",
    "sep=",
    "S",
    "# sent_id = 1\n",
    "1\ta\t_\tX\t_\t_\t_\t_\t_\t_\n",
    "<tmx>",
    "</tmx>",
    "<tu><tuv lang='a'><seg>",
    "</seg></tuv><tuv lang='b'><seg>",
    "</seg></tuv></tu>",
    "&",
    "<ph/>",
    "</s>",
    "<s snum=1>",
    "# Sentence pair (2)\n",
    "NULL ({ })",
    " a ({ 1 })",
    "{\"word\":\"a\",\"pos\":\"adj\"}",
    "{\"",
    "-",
    "\\id MAT\n",
    "\\v 1",
    "\\f*",
    "\\lx ",
    "\\ps n",
    "<range>",
    "GEN 1:1",
    "<osis><verse osisID='a.1.1'>",
    "</verse></osis>",
    "<lift><entry><lexical-unit><form><text>",
    "00:01,0 --> 00:02,0",
    "msgid \"",
    "(",
    ")",
    "a:b<n>",
    "V;PST",
    "# global.columns = FORM UPOS\n",
    "'",
    "\u{a0}",
    "፡",
];
const FORMATS: [Format; 33] = {
    use Format::*;
    [
        Conllu, Vertical, Slashed, Lines, Bitext, Table, Tmx, Links, Giza, Naacl, Dictionary, Kaikki,
        Multext, TagMap, Usfm, Usx, Usfx, Osis, Zefania, Ces, Ebible, Vref, Keyed, Jsonl, Penn, Subtitles,
        Po, Xliff, Toolbox, Lift, Unimorph, TreeTagger, Apertium,
    ]
};
const ROLES: [Role; 12] = {
    use Role::*;
    [
        Target,
        Source,
        Parallel,
        Links,
        Dictionary,
        SourceDictionary,
        Treebank,
        Examples,
        ClusterText,
        TagMap,
        Untranslated,
        References,
    ]
};

fn any_bytes() -> impl Strategy<Value = Vec<u8>> {
    let pieces = vec(select(&PIECES[..]), 0..24).prop_map(|pieces| pieces.concat().into_bytes());
    prop_oneof![5 => pieces, 1 => vec(any::<u8>(), 0..64)]
}

fn any_options() -> impl Strategy<Value = FileOptions> {
    use proptest::option::{of, weighted};
    let columns = weighted(0.2, vec("[1-3]", 1..4));
    (of(select(&ROLES[..])), weighted(0.3, select(&FORMATS[..])), columns, weighted(0.2, any::<bool>()))
        .prop_map(|(role, format, columns, header)| {
            options(|options| {
                (options.role, options.format, options.header) = (role, format, header);
                options.columns = columns.unwrap_or_default();
            })
        })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn conllu_round_trips(sentences in sentences(spaced_word())) {
        let text = text_of(&sentences);
        let written = formats::write_conllu(&text, None);
        let read = file("file", &written).into_text(None).unwrap().value;
        prop_assert_eq!(slashed(&read), slashed(&text));
        prop_assert_eq!(formats::write_conllu(&read, None), written);
    }

    #[test]
    fn lines_and_bitext_keep_every_words_place(sentences in sentences(spaced_word())) {
        let text = text_of(&sentences);
        let lengths = |text: &Text| (0..text.len()).map(|i| text.words(i).len()).collect::<Vec<_>>();
        let written = formats::write_lines(&text);
        let lines = as_format(&written, Format::Lines).into_text(None).unwrap().value;
        prop_assert_eq!((lengths(&lines), formats::write_lines(&lines)), (lengths(&text), written));
        let written = formats::write_bitext(&text, &text);
        let pairs = read([as_format(&written, Format::Bitext)]).unwrap();
        prop_assert_eq!((lengths(&pairs.value.target.text), bitext(&pairs)), (lengths(&text), written));
    }

    #[test]
    fn links_round_trip(pairs in vec(vec((0..40_u16, 0..40_u16), 0..5), 1..8)) {
        let links: Links = pairs.iter().map(|pair| pair.iter().map(|&(from, to)| Link::new(from, to))).collect();
        let from_zero = options(|options| options.link_base = Some(0));
        let read = InputFile::from_bytes("file", formats::write_links(&links), from_zero).into_links();
        prop_assert_eq!(read.unwrap().value, links);
    }

    #[test]
    fn dictionaries_round_trip(entries in vec((spaced_word(), select(&TAGS[..])), 1..12)) {
        let mut dictionary = Dictionary::default();
        entries.iter().for_each(|(word, tag)| dictionary.add(word, tag).unwrap());
        let written = formats::write_dictionary(&dictionary);
        let read = file("file", &written).into_dictionary().unwrap().value;
        prop_assert_eq!(formats::write_dictionary(&read), written);
    }

    #[test]
    fn tables_are_read_as_another_library_writes_them(
        rows in vec(vec("[a-c][a-c \",;\n]{0,8}[.\"]", 2), 1..6),
        separator in select(&b",;\t"[..]),
    ) {
        let mut writer = csv::WriterBuilder::new().delimiter(separator).from_writer(Vec::new());
        writer.write_record(["source", "target"]).unwrap();
        rows.iter().for_each(|row| writer.write_record(row).unwrap());
        let side = |cell: &str| cell.split_whitespace().collect::<Vec<_>>().join(" ");
        let expected: String = rows.iter().map(|row| format!("{} ||| {}\n", side(&row[0]), side(&row[1]))).collect();
        prop_assert_eq!(bitext(&read([as_format(writer.into_inner().unwrap(), Format::Table)]).unwrap()), expected);
    }

    #[test]
    fn csv_holds_no_formula_and_loses_no_text(rows in vec(vec("[a=+@ \t\",;\n-]{0,5}", 3), 1..5)) {
        let written = formats::write_csv(&rows);
        let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(written.as_bytes());
        let cells: Vec<String> = reader.deserialize::<Vec<String>>().flat_map(|row| row.unwrap()).collect();
        prop_assert!(!cells.iter().any(|cell| cell.trim_start().starts_with(['=', '+', '-', '@'])));
        prop_assert_eq!(cells.iter().map(|cell| cell.trim_start_matches('\'')).collect::<Vec<_>>(), rows.concat());
    }

    #[test]
    fn tokenising_loses_no_letter(sentence in "[a-cé字1 .'’@/:!-]{0,20}") {
        let knows = |word: &str| word.len() % 2 == 1;
        let letters = twintag::text::Orthography::with_letters("'!-:");
        let (plain, lettered) = (formats::tokenise(&sentence), letters.tokenise(&sentence));
        for words in [plain, lettered, formats::tokenise_like(&sentence, &knows), letters.tokenise_like(&sentence, &knows)] {
            prop_assert!(!words.contains(&""));
            prop_assert_eq!(words.concat(), sentence.replace(' ', ""));
        }
    }

    #[test]
    fn however_verses_are_bridged_each_meets_its_translation(bridges in vec(any::<[bool; 2]>(), 1..12)) {
        let verses: Vec<usize> = (1..=bridges.len()).collect();
        let groups = |side: usize| verses.chunk_by(|_, &next| bridges[next - 1][side]).collect::<Vec<_>>();
        let words = |group: &[usize]| group.iter().map(|verse| format!("v{verse}")).collect::<Vec<_>>().join(" ");
        let usfm: String = groups(0).iter().map(|group| format!("\\v {}-{} {}\n", group[0], group[group.len() - 1], words(group))).collect();
        let ebible: String = groups(1).iter().map(|group| words(group) + "\n" + &"<range>\n".repeat(group.len() - 1)).collect();
        let references: String = verses.iter().map(|verse| format!("JUD 1:{verse}\n")).collect();
        let data = read([
            with_role("usfm", format!("\\id JUD\n{usfm}"), Role::Source),
            file("ebible", ebible).with_options(options(|own| (own.role, own.format) = (Some(Role::Target), Some(Format::Ebible)))),
            file("vref", references),
        ]);
        let pairs = verses.chunk_by(|_, &next| bridges[next - 1].contains(&true));
        prop_assert_eq!(bitext(&data.unwrap()), pairs.map(|pair| format!("{0} ||| {0}\n", words(pair))).collect::<String>());
    }

    #[test]
    fn json_pairs_are_read_as_another_library_writes_them(rows in vec(vec("[a-cé][a-c\"\\\\{},\n ]{0,8}[.\"]", 2), 1..6)) {
        let object = |row: &Vec<String>| serde_json::json!({ "translation": { "en": row[0], "de": row[1] } }).to_string() + "\n";
        let side = |cell: &str| cell.split_whitespace().collect::<Vec<_>>().join(" ");
        let expected: String = rows.iter().map(|row| format!("{} ||| {}\n", side(&row[0]), side(&row[1]))).collect();
        prop_assert_eq!(bitext(&read([as_format(rows.iter().map(object).collect::<String>(), Format::Jsonl)]).unwrap()), expected);
    }

    #[test]
    fn no_bytes_make_a_reader_panic(bytes in any_bytes()) {
        for format in FORMATS {
            let refusals = [
                as_format(&bytes, format).into_text(None).err(),
                as_format(&bytes, format).into_dictionary().err(),
                as_format(&bytes, format).into_links().err(),
            ];
            prop_assert!(refusals.iter().flatten().all(|refusal| refusal.file.is_some()));
        }
    }

    #[test]
    fn any_files_give_sound_data_or_a_refusal(files in vec((any_bytes(), any_options()), 1..4)) {
        let files = files.into_iter().map(|(bytes, options)| InputFile::from_bytes("file", bytes, options));
        if let Ok(Noted { value: data, .. }) = read(files) {
            for source in &data.sources {
                prop_assert_eq!(source.language.text.len(), data.target.text.len());
                prop_assert!(source.links.iter().all(|links| links.check(&source.language.text, &data.target.text).is_ok()));
            }
        }
    }
}
