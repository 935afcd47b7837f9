//! Scripture in every format, and texts with ids, paired by what their sentences are called.

use super::*;

const VERSES: &str = "The dog sleeps .\nIt rains , and it snows .\n";
/// The same two verses, among notes, headings and markup.
const FORMATS: [&str; 9] = [
    "\\id MAT A test\n\\h Matthew\n\\ip About it.\n\\c 1\n\\s1 A heading\n\\p\n\\v 1 The \\w dog|lemma=\"dog\"\\w* \
     \\nd sleeps\\nd*.\\f + \\fr 1:1 \\ft A note.\\f*\n\\s Another\n\\q1\n\\v 2 \\va 3\\va* It rains,\n\\q2 and~it \
     \\qt-s |who=\"x\"\\*snows.\\x - \\xt Gen 1:1\\x*\n\\esb \\p A sidebar.\\esbe\n",
    "<usx><book code='MAT'>A test</book><chapter number='1'/><para style='s1'>A heading</para><para style='p'>\
     <verse number='1'/>The <char style='w'>dog</char> sleeps.<note style='f'>A note.</note></para>\
     <para style='s'>Another</para><para style='q1'><verse number='2'/>It rains,</para><para style='q2'>and it snows.</para></usx>",
    "<usfx><book id='MAT'><h>Matthew</h><c id='1'/><p><v id='1'/>The dog sleeps.<f>A note.</f><ve/></p><s>Another</s>\
     <q><v id='2'/>It rains,</q><p sfm='r'>Luke</p><q>and it snows.<ve/></q></book></usfx>",
    "<osis><osisText><header><title>A test</title></header><verse osisID='Matt.1.1'>The dog<note>A note.</note> sleeps.\
     </verse>Amen<verse sID='a' osisID='Bible:Matt.1.2'/><l>It rains,</l><title>Another</title><l>and it snows.</l>\
     <verse eID='a'/>Amen</osisText></osis>",
    "<XMLBIBLE><BIBLEBOOK bnumber='40'><CHAPTER cnumber='1'><CAPTION>A heading</CAPTION><VERS vnumber='1'>The \
     <STYLE>dog</STYLE> sleeps.<NOTE>A note.</NOTE></VERS><VERS vnumber='2'>It rains,<BR/>and it snows.</VERS></CHAPTER></BIBLEBOOK></XMLBIBLE>",
    "<?xml version='1.0'?><cesDoc><cesHeader>A test</cesHeader><seg id='b.MAT.1.1'>\n The dog sleeps.\n</seg>\
     <seg id='b.MAT.1.2'>It rains, and it snows.</seg></cesDoc>",
    "MAT 1:1 The dog sleeps.\nMAT 1:2 It rains, and it snows.\n",
    "MAT 1:1;The dog sleeps.\nMAT 1:2;It rains, and it snows.\n",
    "Book\tChapter\tVerse\tText\nMatthew\t1\t1\tThe dog sleeps.\nMatthew\t1\t2\tIt rains, and it snows.\n",
];

fn pair(source: &str, target: &str) -> Result<Noted<Data>> {
    read([with_role("en", source, Role::Source), with_role("sv", target, Role::Target)])
}

#[test]
fn every_format_gives_verse_text_alone_and_pairs_by_reference() {
    let target = "40001002\tDet regnar.\n40001001\tHunden sover.\n";
    for source in FORMATS {
        assert_eq!(lines(file("en", source)), VERSES, "{source}");
        let expected = "The dog sleeps . ||| Hunden sover .\nIt rains , and it snows . ||| Det regnar .\n";
        assert_eq!(bitext(&pair(source, target).unwrap()), expected, "{source}");
    }
}

#[test]
fn bridges_are_joined_on_both_sides_and_verses_without_a_partner_are_counted() {
    let source = "\\id MRK\n\\c 1\n\\v 1-2 a\n\\v 3 b\n\\v 4 c\n\\v 6a d\n\\v 6b e\n";
    let data = pair(source, "\\id MRK\n\\c 1\n\\v 1 x\n\\v 2-3 y\n\\v 5 z\n\\v 6 w\n").unwrap();
    assert_eq!(bitext(&data), "a b ||| x y\n ||| z\nd e ||| w\n");
    assert_noted(&data, "en: Sentences left out because the target lacks them: 1 (line 5)");
    assert_noted(&data, "sv: Pairs with an empty side, which keep their place: 1 (line 5)");
    assert_refused(
        pair(source, "\\id LUK\n\\c 1\n\\v 1 x\n"),
        ("sv", None),
        "no verse that its translation has",
    );
    assert_refused(
        pair("\\id MRK\n\\c 1\n\\v one a\n", source),
        ("en", Some(3)),
        "not the number of a verse",
    );
}

#[test]
fn a_range_joins_the_other_sides_verses() {
    let source = "The dog sleeps and the cat runs.\n<range>\n\nIt rains.\n";
    let data = pair(source, "Hunden sover.\nKatten springer.\n\nDet regnar.\n").unwrap();
    let expected = "The dog sleeps and the cat runs . ||| Hunden sover . Katten springer .\nIt rains . ||| Det regnar .\n";
    assert_eq!(bitext(&data), expected);
    assert_refused(pair(source, "Hunden sover.\n"), ("sv", None), "the other files have 4");
}

#[test]
fn ebible_needs_its_references_only_beside_other_scripture() {
    let files = || [file("en", FORMATS[0]), file("sv", "I begynnelsen.\nHunden sover.\n<range>\n")];
    assert_refused(read(files()), ("sv", None), "vref.txt");
    let mut all = intake(files().into_iter().chain([file("vref.txt", "GEN 1:1\nMAT 1:1\nMAT 1:2\n")]));
    all.options.new_testament = true;
    let data = all.read().into_data().unwrap();
    assert_eq!(bitext(&data), "The dog sleeps . It rains , and it snows . ||| Hunden sover .\n");
}

#[test]
fn the_new_testament_of_ebible_is_known_by_its_lines() {
    let bible = |word: &str| {
        let line = |line| {
            if [1, 23_213, 23_214, 31_170, 31_171].contains(&line) {
                format!("{word}{line}\n")
            } else {
                "\n".into()
            }
        };
        (1..=41_899).map(line).collect::<String>()
    };
    let mut files = intake([with_role("en", bible("a"), Role::Source), file("sv", bible("b"))]);
    assert_eq!(files.read().data().unwrap().target.text.len(), 5);
    files.options.new_testament = true;
    assert_eq!(bitext(&files.read().into_data().unwrap()), "a23214 ||| b23214\na31170 ||| b31170\n");
}

#[test]
fn books_in_separate_files_find_their_language() {
    let book = |code: &str, text: &str| file(code, format!("\\id {code}\n\\c 1\n\\p\n\\v 1 {text}\n"));
    let files = intake([
        book("MRK", "Katten och hunden springer"),
        book("MAT", "The dog and the cat sleep"),
        file("front", "\\id FRT\n\\mt Bibeln\n"),
        book("LUK", "The cat and the dog eat"),
        book("MAT", "Hunden och katten sover"),
        book("MRK", "The cat and the dog run"),
    ]);
    let expected = "The dog and the cat sleep ||| Hunden och katten sover\nThe cat and the dog run ||| Katten och hunden springer\n";
    assert_eq!(bitext(&files.read().into_data().unwrap()), expected);
    assert_eq!(files.read().report().files.iter().filter(|file| file.part_of.is_none()).count(), 2);
}

#[test]
fn keyed_sentences_pair_by_their_ids() {
    let source = "1\tThe dog sleeps here.\n2\tWe read a book.\n4\tIt rains today.\n";
    let data = pair(source, "1\tHunden sover här.\n3\tVi äter.\n4\tDet regnar i dag.\n").unwrap();
    let expected = "The dog sleeps here . ||| Hunden sover här .\n ||| Vi äter .\nIt rains today . ||| Det regnar i dag .\n";
    assert_eq!(bitext(&data), expected);
    let data = pair("It rains today.\tb7\nWe eat now.\ta1\n", "id\ttext\na1\tVi äter nu.\nb7\tDet regnar.\n")
        .unwrap();
    assert_eq!(bitext(&data), "We eat now . ||| Vi äter nu .\nIt rains today . ||| Det regnar .\n");
    assert_noted(
        &pair(source, "7\tHunden sover.\n8\tVi läser.\n9\tDet regnar.\n").unwrap(),
        "most of its ids",
    );
}
