//! Flags whose value may be given for one file, as `FILE=VALUE`.

use std::path::{Path, PathBuf};

use clap::ValueEnum;

/// A flag's value, for one file if it was written as `FILE=VALUE`.
#[derive(Clone)]
pub struct ForFile<T> {
    file: Option<PathBuf>,
    value: T,
}

pub fn word(written: &str) -> std::result::Result<ForFile<String>, String> {
    match written.rsplit_once('=') {
        None => Ok(ForFile { file: None, value: written.into() }),
        Some((file, _)) if file != "-" && !Path::new(file).exists() => {
            Err(format!("there is no file {file}"))
        }
        Some((file, value)) => Ok(ForFile { file: Some(file.into()), value: value.into() }),
    }
}

/// `=` may be one of the marks, so only the name of a file that exists is taken for one.
pub fn marks(written: &str) -> std::result::Result<ForFile<String>, String> {
    let (file, value) = match written.split_once('=').filter(|(file, _)| Path::new(file).exists()) {
        Some((file, value)) => (Some(file.into()), value),
        None => (None, written),
    };
    match value {
        "none" => Ok(ForFile { file, value: String::new() }),
        _ if value.contains(|c: char| c.is_ascii_alphanumeric()) => {
            Err("give only marks, such as ' or !, or none".into())
        }
        _ => Ok(ForFile { file, value: value.into() }),
    }
}

pub fn choice<T: ValueEnum>(written: &str) -> std::result::Result<ForFile<T>, String> {
    let ForFile { file, value } = word(written)?;
    let value = T::from_str(&value, true).map_err(|_| {
        let names = T::value_variants()
            .iter()
            .filter_map(|choice| Some(choice.to_possible_value()?.get_name().to_owned()));
        format!("choose from {}", names.collect::<Vec<_>>().join(", "))
    })?;
    Ok(ForFile { file, value })
}

/// The value given for this file, or else the one given for none, if that `applies`.
pub fn pick<T: Clone>(values: &[ForFile<T>], path: &Path, applies: bool) -> Option<T> {
    let is_same = |named: &PathBuf| {
        named == path
            || named.canonicalize().is_ok_and(|real| path.canonicalize().is_ok_and(|own| own == real))
    };
    let own = values.iter().rfind(|given| given.file.as_ref().is_some_and(is_same));
    own.or_else(|| values.iter().rfind(|given| applies && given.file.is_none()))
        .map(|given| given.value.clone())
}
