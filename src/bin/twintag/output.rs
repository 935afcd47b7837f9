//! Where results and notices go.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};
use twintag::{Error, Result};

/// Writes to standard output. If its reader has left, as `head` does, the command ends quietly.
pub fn print(text: &str) -> Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => std::process::exit(0),
        written => written.map_err(|error| unwritable("standard output", &error)),
    }
}

/// Writes a line to standard error. What it quotes from a file cannot steer the terminal.
pub fn notice(line: impl Display) {
    let mut shown = String::new();
    for letter in line.to_string().chars() {
        let steers =
            letter.is_control() || matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if steers && !matches!(letter, '\n' | '\t') {
            shown.extend(letter.escape_unicode());
        } else {
            shown.push(letter);
        }
    }
    // There is nowhere left to report that this failed.
    let _ = writeln!(io::stderr(), "{shown}");
}

/// Whether a destination stands for standard output.
pub fn is_stdout(path: &Path) -> bool {
    path == Path::new("-") || path == Path::new("/dev/stdout")
}

/// Refuses places that cannot or must not be written, so that long work need not be done first.
pub fn check_destinations(paths: &[impl AsRef<Path>], inputs: &[impl AsRef<Path>]) -> Result<()> {
    let real = |input: &Path| {
        fs::canonicalize(if input == Path::new("-") { Path::new("/dev/stdin") } else { input })
    };
    let inputs: Vec<PathBuf> = inputs.iter().filter_map(|input| real(input.as_ref()).ok()).collect();
    let mut taken = Vec::new();
    for path in paths.iter().map(AsRef::as_ref) {
        let refuse = |problem, cure| Err(Error::new(problem, cure).in_file(path.display().to_string()));
        if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
            return refuse("This is a folder.", "Name a file in it.");
        }
        if is_stream(path) && !is_stdout(path) {
            continue;
        }
        let place = if is_stdout(path) { Ok("-".into()) } else { resolve(path) };
        let Ok(place) = place else {
            return refuse("The folder does not exist.", "Create it, or choose another.");
        };
        if inputs.contains(&place) {
            return refuse("This file is an input, and would be overwritten.", "Choose another name.");
        }
        if taken.contains(&place) {
            return refuse("Two results would be written here.", "Give each a file of its own.");
        }
        if !is_stdout(path) {
            if fs::metadata(&place).is_ok_and(|old| old.permissions().readonly()) {
                return refuse("This file is read-only.", "Make it writable, or choose another name.");
            }
            with_draft(&place, |_, _| Ok(())).map_err(|error| unwritable(path.display(), &error))?;
        }
        taken.push(place);
    }
    Ok(())
}

/// Writes a file whole or not at all, at a place that `check_destinations` has passed.
pub fn write_file(path: &Path, contents: &str) -> Result<()> {
    let written = match path {
        _ if is_stdout(path) => return print(contents),
        _ if is_stream(path) => fs::write(path, contents),
        _ => resolve(path).and_then(|place| replace(&place, contents)),
    };
    written.map_err(|error| unwritable(path.display(), &error))
}

/// Whether it is a pipe or a device, which must not be replaced.
fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|existing| !existing.is_file())
}

/// The one name of a file that need not exist yet.
fn resolve(path: &Path) -> io::Result<PathBuf> {
    fs::canonicalize(path).or_else(|missing| {
        let path = std::path::absolute(path)?;
        let (folder, name) = path.parent().zip(path.file_name()).ok_or(missing)?;
        Ok(fs::canonicalize(folder)?.join(name))
    })
}

fn replace(path: &Path, contents: &str) -> io::Result<()> {
    with_draft(path, |draft, mut file| {
        if let Ok(old) = fs::metadata(path) {
            file.set_permissions(old.permissions())?;
        }
        file.write_all(contents.as_bytes())?;
        file.sync_all()?;
        drop(file);
        fs::rename(draft, path)
    })
}

/// Lends a new file beside `path`. It is gone afterwards, even if Ctrl-C comes meanwhile.
fn with_draft(path: &Path, work: impl FnOnce(&Path, File) -> io::Result<()>) -> io::Result<()> {
    let number = getrandom::u32().unwrap_or(std::process::id());
    let draft = path.with_file_name(format!(".twintag-{number}.part"));
    uninterrupted(|| {
        let outcome = work(&draft, File::create_new(&draft)?);
        let _ = fs::remove_file(&draft);
        outcome
    })
}

/// Puts off Ctrl-C and a polite kill until the work is over. At other times they end the command at once.
fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    static FLAGS: OnceLock<(Arc<AtomicBool>, Arc<AtomicUsize>)> = OnceLock::new();
    let (is_idle, caught) = FLAGS.get_or_init(|| {
        let (is_idle, caught) = (Arc::<AtomicBool>::default(), Arc::<AtomicUsize>::default());
        for signal in [SIGINT, SIGTERM] {
            // Without handlers the files are still written whole.
            let _ = flag::register_conditional_default(signal, is_idle.clone())
                .and_then(|_| flag::register_usize(signal, caught.clone(), signal as usize));
        }
        (is_idle, caught)
    });
    is_idle.store(false, SeqCst);
    let outcome = work();
    is_idle.store(true, SeqCst);
    if let signal @ 1.. = caught.load(SeqCst) {
        let _ = low_level::emulate_default_handler(signal as i32);
    }
    outcome
}

fn unwritable(name: impl Display, error: &io::Error) -> Error {
    Error::new(format!("It cannot be written: {error}."), "Check the permissions and the free space.")
        .in_file(name.to_string())
}
