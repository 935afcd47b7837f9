//! The command loses nothing and ignores nothing, whatever goes wrong around it.
#![cfg(all(feature = "cli", unix))]

use std::fs::{self, File};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

const TRAIN: &str = "train --model random --toy en,sr";

/// A fresh folder that holds `text` and `old`.
struct Folder(PathBuf);

impl Folder {
    fn new(name: &str) -> Self {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("command").join(name);
        let _ = fs::remove_dir_all(&path);
        fs::create_dir_all(&path).unwrap();
        fs::write(path.join("text"), "Hunden sover.\n").unwrap();
        fs::write(path.join("old"), "old").unwrap();
        Self(path)
    }

    fn command(&self, call: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_twintag"));
        command.current_dir(&self.0).args(call.split(' ')).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.join(name)).unwrap()
    }

    fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.0).unwrap().flatten();
        let mut names: Vec<_> = entries.map(|entry| entry.file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }
}

#[track_caller]
fn assert_ends(command: &mut Command, status: i32, part: &str) {
    let done = command.output().unwrap();
    let notices = String::from_utf8(done.stderr).unwrap();
    assert!(done.status.code() == Some(status) && notices.contains(part), "{}: {notices}", done.status);
}

#[test]
fn an_input_is_never_overwritten_under_any_name() {
    let folder = Folder::new("input");
    symlink("text", folder.0.join("alias")).unwrap();
    for call in
        ["train --target text --save ./text", "align text text -o alias", "convert alias -o ../input/text"]
    {
        assert_ends(&mut folder.command(call), 1, "is an input");
    }
    if cfg!(target_os = "linux") {
        let text = File::open(folder.0.join("text")).unwrap();
        assert_ends(folder.command("convert - -o text").stdin(text), 1, "is an input");
    }
    assert_eq!(folder.read("text"), "Hunden sover.\n");
}

#[test]
fn destinations_are_checked_before_anything_is_written() {
    let folder = Folder::new("destinations");
    fs::set_permissions(folder.0.join("old"), PermissionsExt::from_mode(0o444)).unwrap();
    for (other, part) in [
        ("./new", "Two results"),
        ("none/new", "does not exist"),
        ("none/", "is a folder"),
        ("old", "read-only"),
    ] {
        assert_ends(&mut folder.command(&format!("{TRAIN} --save new --output {other}")), 1, part);
    }
    assert_eq!(folder.names(), ["old", "text"]);
}

#[test]
fn flags_that_would_be_ignored_are_refused() {
    let folder = Folder::new("flags");
    for flag in ["--dictionary text", "--links text", "--tag-map universal", "--sample 9", "--xpos"] {
        assert_ends(&mut folder.command(&format!("{TRAIN} {flag}")), 2, "cannot be used with");
        assert_ends(&mut folder.command(&format!("train --project old {flag}")), 2, "cannot be used with");
    }
    assert_ends(&mut folder.command(&format!("{TRAIN} --dictionary-top 5 --save model")), 0, "");
    assert_ends(&mut folder.command("train --target text --source-model model"), 1, "no source");
}

#[test]
fn a_write_that_fails_leaves_the_old_file() {
    let folder = Folder::new("full");
    // A limit on the size of files stands in for a full disk.
    let script = format!("trap '' XFSZ; ulimit -f 1; exec \"$0\" {TRAIN} --output old");
    let mut shell = Command::new("sh");
    shell.current_dir(&folder.0).args(["-c", &script, env!("CARGO_BIN_EXE_twintag")]);
    assert_ends(&mut shell, 1, "cannot be written");
    assert_eq!((folder.read("old").as_str(), folder.names().len()), ("old", 2));
}

#[test]
fn ctrl_c_leaves_a_whole_file_and_no_draft() {
    let folder = Folder::new("interrupt");
    fs::write(folder.0.join("text"), "Hunden sover .\n".repeat(20_000)).unwrap();
    let whole = String::from_utf8(folder.command("convert text").output().unwrap().stdout).unwrap();
    // The shell waits, without starting a program, for the draft to fill, and then interrupts.
    let script = "while [ -s old ] && read -r line < old && [ \"$line\" = old ]; do \
                  for draft in .twintag-*; do [ -s \"$draft\" ] && break 2; done; done; kill -INT $0";
    fs::write(folder.0.join("old"), "old\n").unwrap();
    let mut child = folder.command("convert text -o old").spawn().unwrap();
    Command::new("sh").current_dir(&folder.0).args(["-c", script, &child.id().to_string()]).status().unwrap();
    let status = child.wait().unwrap();
    assert!(status.success() || status.signal() == Some(2), "{status}");
    assert!(folder.read("old") == whole);
    assert_eq!(folder.names(), ["old", "text"]);
}

#[test]
fn ctrl_c_ends_training_at_once() {
    let folder = Folder::new("training");
    fs::write(folder.0.join("text"), b"Hunden sover p\xe5 g\xe5rden.\n".repeat(500)).unwrap();
    let call = "train --model bayesian-hmm --target text --iterations 1000000 --save old";
    let mut child = folder.command(call).spawn().unwrap();
    // The notice about the encoding comes after the destination is checked.
    std::io::Read::read_exact(child.stderr.as_mut().unwrap(), &mut [0]).unwrap();
    Command::new("sh").args(["-c", "kill -INT $0", &child.id().to_string()]).status().unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(2));
    assert_eq!((folder.read("old").as_str(), folder.names().len()), ("old", 2));
}

#[test]
fn a_closed_pipe_ends_the_command_quietly_with_its_files_saved() {
    let folder = Folder::new("pipe");
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let done =
        folder.command(&format!("{TRAIN} --output - --save-project new")).stdout(writer).output().unwrap();
    assert!(done.status.success() && done.stderr.is_empty(), "{done:?}");
    assert_eq!(folder.names(), ["new", "old", "text"]);
}

#[test]
fn a_name_cannot_steer_the_terminal() {
    assert_ends(
        &mut Folder::new("names").command("convert \u{1b}[2J\u{202e}"),
        1,
        r"\u{1b}[2J\u{202e}: There is no",
    );
}

#[test]
fn ask_numbers_the_untagged_words_of_the_examples_from_one() {
    let folder = Folder::new("ask");
    let rest = "\t_".repeat(6);
    let examples = format!(
        "1\tHunden\t_\tNOUN{rest}\n2\tsover\t_\tVERB{rest}\n\n1\tHunden\t_\tNOUN{rest}\n2\täter\t_\t_{rest}\n\n"
    );
    fs::write(folder.0.join("examples.conllu"), examples).unwrap();
    let done = folder.command("ask --count 5 --target text --examples examples.conllu").output().unwrap();
    assert_eq!(String::from_utf8(done.stdout).unwrap(), "2\t2\täter\tVERB\n");
}
