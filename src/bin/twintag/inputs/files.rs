//! Opens files, folders and standard input.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use twintag::input::{FileOptions, InputFile};
use twintag::{Error, Result};

pub fn open(path: &Path, options: FileOptions) -> Result<InputFile> {
    let mut file = InputFile::new(name(path), options);
    let (mut stream, size) = stream(path)?;
    let mut chunk = vec![0; 1 << 16];
    loop {
        match stream.read(&mut chunk) {
            Ok(length) if length > 0 && file.feed(&chunk[..length]) => file.expect_size(size),
            Ok(_) => return Ok(file),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(unreadable(path, &error)),
        }
    }
}

/// The USFM files of a folder, or else its USX files, in the order of their names.
pub fn books(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = folder.read_dir().map_err(|error| unreadable(folder, &error))?;
    let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    let ending_in = |endings: &[&str]| {
        let fits = |path: &&PathBuf| {
            path.extension().is_some_and(|own| endings.iter().any(|ending| own.eq_ignore_ascii_case(ending)))
        };
        Some(paths.iter().filter(fits).cloned().collect::<Vec<_>>()).filter(|books| !books.is_empty())
    };
    ending_in(&["usfm", "sfm", "ptx"]).or_else(|| ending_in(&["usx"])).ok_or_else(|| {
        Error::new("This is a folder, and it has no USFM or USX files.", "Name a file in it.")
            .in_file(name(folder))
    })
}

/// The bytes of a file, or of standard input for `-`.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    stream(path)?.0.read_to_end(&mut bytes).map_err(|error| unreadable(path, &error))?;
    Ok(bytes)
}

/// Reads a file that twintag wrote.
pub fn read_stored<T>(path: &Path, read: impl Fn(&str) -> Result<T>) -> Result<T> {
    read(&String::from_utf8_lossy(&read_bytes(path)?)).map_err(|error| error.in_file(name(path)))
}

/// What messages call a file.
pub fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

/// A file's bytes, and their number if that is known.
fn stream(path: &Path) -> Result<(Box<dyn Read>, u64)> {
    if path == Path::new("-") {
        return Ok((Box::new(io::stdin()), 0));
    }
    let file = File::open(path).map_err(|error| unreadable(path, &error))?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    Ok((Box::new(file), size))
}

fn unreadable(path: &Path, error: &io::Error) -> Error {
    let (problem, cure) = match error.kind() {
        ErrorKind::NotFound => ("There is no such file.".into(), "Check the name."),
        ErrorKind::IsADirectory => ("This is a folder.".into(), "Name a file in it."),
        _ => (format!("It cannot be read: {error}."), "Check the name and the permissions."),
    };
    Error::new(problem, cure).in_file(name(path))
}
