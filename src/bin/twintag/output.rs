//! Where results and notices go.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use twintag::{Error, Result};

/// Writes to standard output. If its reader has left, as `head` does, the command ends quietly.
pub fn print(text: &str) -> Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => std::process::exit(0),
        written => written.map_err(|error| unwritable("standard output", &error)),
    }
}

/// Writes a line to standard error.
pub fn notice(line: impl Display) {
    // There is nowhere left to report that this failed.
    let _ = writeln!(io::stderr(), "{line}");
}

/// Refuses a place that `write_file` would refuse, so that long work need not be done first.
pub fn check_destination(path: &Path, inputs: &[impl AsRef<Path>]) -> Result<()> {
    let refuse = |problem, cure| Err(Error::new(problem, cure).in_file(path.display().to_string()));
    let real = fs::canonicalize(path).ok();
    if real.is_some() && inputs.iter().any(|input| fs::canonicalize(input).ok() == real) {
        return refuse("This file is an input, and would be overwritten.", "Choose another name.");
    }
    if path.is_dir() {
        return refuse("This is a folder.", "Name a file in it.");
    }
    if path.parent().is_some_and(|folder| folder != Path::new("") && !folder.is_dir()) {
        return refuse("The folder does not exist.", "Create it, or choose another.");
    }
    Ok(())
}

/// Writes a file whole or not at all, and never over one of the `inputs`.
pub fn write_file(path: &Path, contents: impl AsRef<[u8]>, inputs: &[impl AsRef<Path>]) -> Result<()> {
    check_destination(path, inputs)?;
    let written = match fs::metadata(path) {
        // A pipe or a device must not be replaced.
        Ok(existing) if !existing.is_file() => fs::write(path, contents),
        Ok(_) => fs::canonicalize(path).and_then(|real| replace(&real, contents.as_ref())),
        Err(_) => replace(path, contents.as_ref()),
    };
    written.map_err(|error| unwritable(path.display(), &error))
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let draft = path.with_file_name(format!(".twintag-{}.part", std::process::id()));
    let mut file = File::create_new(&draft)?;
    let permitted = fs::metadata(path).map_or(Ok(()), |old| file.set_permissions(old.permissions()));
    let written = permitted.and_then(|()| file.write_all(contents)).and_then(|()| file.sync_all());
    drop(file);
    written.and_then(|()| fs::rename(&draft, path)).inspect_err(|_| drop(fs::remove_file(&draft)))
}

fn unwritable(name: impl Display, error: &io::Error) -> Error {
    Error::new(format!("It cannot be written: {error}."), "Check the permissions and the free space.")
        .in_file(name.to_string())
}
