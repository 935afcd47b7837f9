//! Word links, and how they are fitted to their sentences.

use super::*;

const PAIRS: &str = "the house, ||| huset,\na b c ||| x y\n";
const CLEAN: &str = "1-0\n0-0 2-1\n";

fn linked(pairs: &str, links: InputFile) -> Result<Noted<Data>> {
    read([file("pairs", pairs), links])
}

fn written(data: &Noted<Data>) -> String {
    formats::write_links(data.value.sources[0].links.as_ref().unwrap())
}

const GIZA: &str = "\
# Sentence pair (1) source length 2 target length 1 alignment score : 0.01
huset,
NULL ({ }) the ({ }) house, ({ 1 })
# Sentence pair (2) source length 3 target length 2 alignment score : 1e-05
x y
NULL ({ }) a ({ 1 }) b ({ }) c ({ 2 })
";

#[test]
fn every_format_gives_the_same_links() {
    let naacl = "0002 3 2 P 0.5\n0001 2 1 S\n0001 1 0 S\n0002 1 1\n";
    for links in [CLEAN, "1?0\r\n2p1  0-0 0-0\r\n\r\n", "1-0:0.9\n0-0:0.8 2-1:1", naacl, GIZA] {
        assert_eq!(written(&linked(PAIRS, file("links", links)).unwrap()), CLEAN, "{links}");
    }
    assert_noted(&linked(PAIRS, file("links", naacl)).unwrap(), "Links to no word left out: 1 (line 3)");
}

#[test]
fn a_file_may_hold_both_the_pairs_and_their_links() {
    let bars = "the house, ||| huset, ||| 1-0\na b c ||| x y ||| 0-0 2-1\n";
    for both in [GIZA, bars, &bars.replace(" ||| ", "\t")] {
        let data = read([file("both", both)]).unwrap();
        assert_eq!((bitext(&data).as_str(), written(&data).as_str()), (PAIRS, CLEAN), "{both}");
    }
}

#[test]
fn giza_in_the_other_direction_is_turned_round() {
    let data = linked("huset, ||| the house,\nx y ||| a b c\n", file("links", GIZA)).unwrap();
    assert_eq!(written(&data), "0-1\n0-0 1-2\n");
    assert_refused(
        linked("a b ||| c\nd ||| e\n", file("links", GIZA)),
        ("links", Some(6)),
        "other numbers of words",
    );
}

#[test]
fn naacl_links_find_sentences_by_their_numbers() {
    let text = "<s snum=0008> a b </s>\n<s snum=0011> c d </s>\n";
    let data = read([
        with_role("e", text, Role::Source),
        with_role("f", text, Role::Target),
        file("links", "11 1 2 S\n"),
    ]);
    assert_eq!(written(&data.unwrap()), "\n0-1\n");
}

#[test]
fn links_from_one_are_never_shifted_silently() {
    let detected = linked(PAIRS, file("links", "2-1\n1-1 3-2\n")).unwrap();
    assert_eq!(written(&detected), CLEAN);
    assert_noted(&detected, "count from 1");

    let (pairs, links) = ("a b ||| c d\n".repeat(6), "1-1\n".repeat(6));
    assert_refused(linked(&pairs, file("links", &links)), ("links", None), "from 0 or from 1");
    for (base, link) in [(0, "1-1\n"), (1, "0-0\n")] {
        let told = file("links", &links).with_options(options(|options| options.link_base = Some(base)));
        assert_eq!(written(&linked(&pairs, told).unwrap()), link.repeat(6));
    }
}

#[test]
fn links_that_do_not_fit_are_refused_at_their_line() {
    let refused = |links: &str| linked(PAIRS, with_role("links", links, Role::Links));
    assert_refused(refused("1-0\n0-0 3-3\n"), ("links", Some(2)), "past the end");
    assert_refused(refused("0-1\n0-0 1-2\n"), ("links", Some(1)), "target first");
    assert_refused(refused("1-0\n"), ("links", Some(2)), "1 sentence pair, but the text has 2");
    assert_refused(refused("1-0\n\n0-0\n"), ("links", Some(3)), "3 sentence pairs");
    assert_refused(refused("1-0\n0-x\n"), ("links", Some(2)), "not a link");
}
