//! A mutation fuzzer for everything that reads a user's bytes: files, models and projects.
//!
//! A case is made from its number alone. `cargo test` tries the first few; for a longer search:
//!
//! ```sh
//! FUZZ_SECONDS=300 FUZZ_FROM=1000 cargo test --test fuzz -- --nocapture
//! ```
//!
//! The case at work is kept in `target/tmp/fuzz`, so that it outlives an abort, and so is the first of
//! each kind that panics.

mod files;
mod found;
mod mutate;
mod stored;

use std::alloc::System;
use std::collections::BTreeSet;
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{env, fs, io, process, thread};

use cap::Cap;
use serde_json::Value;
use twintag::corpus::Text;
use twintag::formats::write_conllu;

use crate::mutate::Dice;

/// No case is larger than a megabyte or so. An allocation past this limit aborts.
#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, 512 << 20);
/// A case that takes longer has hung, even on a busy machine.
const PATIENCE: Duration = Duration::from_secs(180);

/// Makes cases and tries them. `attempt` says whether the case was accepted, and panics at a fault.
fn fuzz(name: &str, few: u64, make: impl Fn(&mut Dice) -> Value, attempt: impl Fn(&Value) -> bool) {
    let setting = |name| env::var(name).ok().map(|value| value.parse::<u64>().expect("a whole number"));
    let (first, seconds) = (setting("FUZZ_FROM").unwrap_or(0), setting("FUZZ_SECONDS"));
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("fuzz");
    fs::create_dir_all(&folder).unwrap();
    let (started, heartbeat) = (Instant::now(), abort_on_silence(name.to_owned()));
    let (mut tried, mut accepted, mut slowest) = (0, 0, (Duration::ZERO, first));
    let (mut kinds, mut failed) = (BTreeSet::new(), Vec::new());
    while seconds.map_or(tried < few, |seconds| tried == 0 || started.elapsed().as_secs() < seconds) {
        let number = first + tried;
        let case = make(&mut Dice::new(number));
        fs::write(folder.join(format!("{name}.json")), case.to_string()).unwrap();
        heartbeat.send(number).unwrap();
        let clock = Instant::now();
        match catch_unwind(AssertUnwindSafe(|| attempt(&case))) {
            Ok(is_accepted) => accepted += u64::from(is_accepted),
            Err(panic) => {
                let message = panic.downcast_ref::<String>().map(String::as_str);
                let message = message.or(panic.downcast_ref::<&str>().copied()).unwrap_or_default();
                if kinds
                    .insert(message.chars().filter(char::is_ascii_alphabetic).take(20).collect::<String>())
                {
                    fs::write(folder.join(format!("{name}-{number}.json")), case.to_string()).unwrap();
                    failed.push(format!("case {number}: {message:.300}"));
                }
            }
        }
        slowest = slowest.max((clock.elapsed(), number));
        tried += 1;
    }
    println!("{name}: {tried} cases, {accepted} accepted; case {} took {:.1?}", slowest.1, slowest.0);
    assert!(failed.is_empty(), "see {}:\n{}", folder.display(), failed.join("\n"));
    assert!(tried < few || (0 < accepted && accepted < tried), "the mutations are too wild or too tame");
}

fn abort_on_silence(name: String) -> mpsc::Sender<u64> {
    let (heartbeat, beats) = mpsc::channel();
    thread::spawn(move || {
        let mut number = 0;
        loop {
            match beats.recv_timeout(PATIENCE) {
                Ok(next) => number = next,
                Err(RecvTimeoutError::Disconnected) => return,
                Err(RecvTimeoutError::Timeout) => {
                    // The test runner would swallow `eprintln!`.
                    let _ = writeln!(io::stderr(), "{name}: case {number} hangs");
                    process::abort();
                }
            }
        }
    });
    heartbeat
}

/// Whatever a text holds, its CoNLL-U has a line for each word, and ten filled columns on each line.
fn assert_writes_conllu(text: &Text) {
    let written = write_conllu(text, None);
    let mut words = 0;
    for line in written.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let columns: Vec<&str> = line.split('\t').collect();
        assert!(columns.len() == 10, "not ten columns: {line:?}");
        assert!(!columns.contains(&""), "an empty column: {line:?}");
        words += usize::from(columns[0].bytes().all(|byte| byte.is_ascii_digit()));
    }
    assert!(words == text.token_count(), "words were lost or gained");
}
