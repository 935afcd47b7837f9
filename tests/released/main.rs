//! All that release 1.0 promised of the crate and the command. The modules hold every item, field, variant and
//! trait of its `cargo doc`, one a line, and stop compiling if one goes or changes its type. Add to them with
//! each release, and never change a line. `package.ts` and `../browser/released.spec.ts` do so for npm and the site.
#![cfg(feature = "cli")]
#![allow(dead_code, unused_imports, clippy::all)]

use std::fmt::{Debug, Display};
use std::process::Command;

use paths::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

macro_rules! implements {
    ($type:ty: $($bounds:tt)+) => {
        const _: () = {
            const fn check<T: $($bounds)+>() {}
            check::<$type>()
        };
    };
}

macro_rules! fields {
    ($type:ty { $($field:ident: $of:ty),+ }) => {
        const _: fn($type) = |value| { $(let _: *const $of = &raw const value.$field;)+ };
    };
}

#[rustfmt::skip] mod align;
#[rustfmt::skip] mod corpus;
#[rustfmt::skip] mod eval;
#[rustfmt::skip] mod experiment;
#[rustfmt::skip] mod formats;
#[rustfmt::skip] mod intake;
#[rustfmt::skip] mod models;
mod paths;
#[rustfmt::skip] mod views;

/// What the command says of its arguments, up to a `--help` that keeps it from running.
fn complaint(arguments: &[&str]) -> Option<String> {
    let output = Command::new(env!("CARGO_BIN_EXE_twintag")).args(arguments).arg("--help").output().unwrap();
    (!output.status.success()).then(|| format!("{arguments:?}: {}", String::from_utf8_lossy(&output.stderr)))
}

/// Each line of `flags.txt` is a subcommand, a flag, and the values that it must take, if any.
#[test]
fn every_released_flag_and_value_is_accepted() {
    let mut complaints = Vec::new();
    for line in include_str!("flags.txt").lines() {
        let words: Vec<&str> = line.split(' ').collect();
        let (flag, values) = words.split_at(2);
        complaints.extend(values.is_empty().then(|| complaint(flag)).flatten());
        complaints.extend(values.iter().filter_map(|&value| complaint(&[flag[0], flag[1], value])));
    }
    assert_eq!(complaints, [""; 0]);
}

#[test]
fn a_flag_or_value_that_is_gone_would_be_noticed() {
    assert!(complaint(&["train", "--no-such-flag"]).is_some());
    assert!(complaint(&["train", "--model", "no-such-model"]).is_some());
    assert!(complaint(&["train", "--xpos", "value"]).is_some());
}
