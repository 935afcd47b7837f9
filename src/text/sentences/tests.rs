use rand::RngExt;

use super::{is_prose, split_sentences};
use crate::math::generator;

/// Checks a text in which `|` marks each boundary.
#[track_caller]
fn assert_split(marked: &str) {
    let expected: Vec<&str> = marked.split('|').map(str::trim).collect();
    assert_eq!(split_sentences(&marked.replace('|', "")), expected);
}

#[test]
fn each_script_has_its_marks() {
    assert_split("वह घर गया। |वह सो गई।");
    assert_split("ሰላም ነው። |ደህና ነኝ።");
    assert_split("هل جاء؟ |نعم. |ذهب إلى البيت.");
    assert_split("他来了。|「好！」|她走了。");
    assert_split("Он пришёл. |Она ушла… |Кто там? |Я! — сказал он.");
    assert_split("ngaya yanana. |nyuntu wanyu? |yuwa, palya.");
    assert_split("« Il pleut. » |Elle sort.");
}

#[test]
fn marks_inside_a_sentence_do_not_end_it() {
    assert_split("It cost 3.50 at www.example.org/a?b=1 today. |“Why?” she asked. |Nobody knew.");
    assert_split("Mrs. Okello met J. R. Banda of the U.S. Navy. |So did I. |The rest is in the report.");
    assert_split("1. Bring two things: 1. Rice; 2. Beans. |Ge !Xoo ke. |Amen.");
}

#[test]
fn abbreviations_are_learned_from_the_text() {
    assert_split("Jana Bw. Juma alifika. |Leo Bw. Ali ameondoka na Juma. |Kesho atarudi.");
    assert_split(
        "Am 3. Mai kam sie. |Am 10. Juni ging sie. |Anna blieb ca. 5 Jahre dabei. |1998 ging auch sie.",
    );
    // A verb that ends every sentence always has a full stop, and is no abbreviation.
    assert_split("Ali eve geldi. |Ayşe okula geldi. |Mehmet de geldi. |Zeynep gitti.");
}

#[test]
fn wrapped_lines_are_joined_and_others_are_not() {
    let wrapped = "The river\n\nWhen the rains came, the river rose over\nthe bridge. Nobody could cross the ri-\n\
                   ver, until a ferry came from the well-\nknown town upstream.\nIt was late.\n";
    let second = "Nobody could cross the river, until a ferry came from the well-known town upstream.";
    let first = "When the rains came, the river rose over the bridge.";
    assert_eq!(split_sentences(wrapped), ["The river", first, second, "It was late."]);
    assert!(is_prose(&wrapped.lines().collect::<Vec<_>>()));
    let lines =
        ["A heading with no stop", "The river rose over the bridge.", "Nobody could cross it that day."];
    assert_eq!(split_sentences(&lines.join("\r\n")), lines);
    assert!(!is_prose(&lines));
}

#[test]
fn nothing_but_white_space_and_hyphens_is_changed() {
    let pieces = [
        "A", "word ", "Mr", ".", ". ", "!", "…", "\n", "\n\n", " ", "\u{a0}", "。", "「", "» ", "7",
        "\u{301}", "-", "\u{2028}",
    ];
    let mut random = generator(1, 0);
    for _ in 0..500 {
        let text: String =
            (0..60).map(|_| pieces[random.random_range(0..pieces.len() as u32) as usize]).collect();
        let sentences = split_sentences(&text);
        let may_change = |c: char| c.is_whitespace() || c == '-';
        assert_eq!(sentences.concat().replace(may_change, ""), text.replace(may_change, ""));
        assert!(sentences.iter().all(|sentence| !sentence.is_empty()), "{text:?}");
    }
}
