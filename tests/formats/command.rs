//! `twintag convert`, as a user runs it.
#![cfg(feature = "cli")]

use std::fs;
use std::path::Path;
use std::process::Command;

/// The exit status, the results and the notices of a call in a folder that holds `files`.
fn convert(folder: &str, files: &[(&str, &str)], call: &str) -> (i32, String, String) {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(folder);
    fs::create_dir_all(&folder).unwrap();
    files.iter().for_each(|(name, contents)| fs::write(folder.join(name), contents).unwrap());
    let mut command = Command::new(env!("CARGO_BIN_EXE_twintag"));
    let done = command.current_dir(folder).arg("convert").args(call.split(' ')).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (done.status.code().unwrap(), text(done.stdout), text(done.stderr))
}

#[test]
fn it_writes_what_suits_the_input() {
    let files = [("t.csv", "id,en,sv,fi\n1,Go!,Gå!,Mene!\n"), ("d.txt", "gå verb\n"), ("l.wa", "2 1 3 S\n")];
    let written = |call| convert("suits", &files, call).1;
    assert_eq!(written("t.csv"), "Go ! ||| Gå !\n");
    assert_eq!(written("t.csv --columns t.csv=fi,en --split spaces --to text --side source"), "Mene!\n");
    assert_eq!(written("d.txt"), "gå\tVERB\n");
    assert_eq!(written("l.wa"), "\n0-2\n");
}

#[test]
fn a_space_inside_a_word_is_written_as_an_underscore_with_a_notice() {
    let files = [("en", "New York\tPROPN\nis\tAUX\n"), ("sv", "New York är\n")];
    let (status, results, notices) = convert("spaces", &files, "en sv --to bitext");
    assert_eq!((status, results.as_str()), (0, "New_York is ||| New York är\n"));
    assert!(notices.contains("\"New York\""), "{notices}");
}

#[test]
fn a_refusal_exits_with_1_and_a_wrong_call_with_2() {
    let files = [("a", "One.\nTwo.\n"), ("b", "Ett.\n")];
    let (status, results, notices) = convert("refusal", &files, "a b --to bitext");
    assert_eq!((status, results.as_str()), (1, ""));
    assert!(notices.contains("a, line 2: It has 2 sentences, but b has 1"), "{notices}");
    assert_eq!(convert("refusal", &files, "a --output a").0, 1);
    assert_eq!(convert("refusal", &files, "a --format nonsense").0, 2);
}
