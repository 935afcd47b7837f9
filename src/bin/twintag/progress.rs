//! Progress bars, on standard error and only where that is a terminal.

use std::cell::RefCell;

use indicatif::{ProgressBar, ProgressStyle};
use twintag::Result;
use twintag::align::{Aligner, Alignment};
use twintag::experiment::{Run, Stage};

use crate::output;

const LENGTH: u64 = 1000;
const ALIGNING: &str = "Linking words";

/// A bar that clears itself when it is dropped.
pub struct Bar(ProgressBar);

impl Bar {
    pub fn new() -> Self {
        let style = ProgressStyle::with_template("{msg:28} {wide_bar} {percent:>3}% {elapsed}");
        Self(ProgressBar::new(LENGTH).with_style(style.expect("a valid template")))
    }

    pub fn set_message(&self, message: String) {
        self.0.set_message(message);
    }

    pub fn set_share(&self, share: f32) {
        self.0.set_position((share * LENGTH as f32) as u64);
    }

    /// Starts a long piece of work. Where there is no bar, a line says so.
    pub fn announce(&self, message: String) {
        if self.0.is_hidden() {
            output::notice(&message);
        }
        self.set_message(message);
        self.set_share(0.0);
    }

    /// Takes the bar away while something is printed.
    pub fn suspend<T>(&self, print: impl FnOnce() -> T) -> T {
        self.0.suspend(print)
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}

/// Shows how far the pairing of sentences has come. The bar goes when that is done.
pub fn pairing() -> impl Fn(f32) {
    let shown = RefCell::new(None);
    move |share| {
        let bar = shown.take().unwrap_or_else(Bar::new);
        bar.set_message("Pairing sentences".into());
        bar.set_share(share);
        shown.replace((share < 1.0).then_some(bar));
    }
}

/// Aligns to the end.
pub fn finish_aligning(mut aligner: Aligner) -> Alignment {
    let bar = Bar::new();
    bar.set_message(ALIGNING.into());
    while !aligner.is_done() {
        aligner.step();
        bar.set_share(aligner.progress());
    }
    aligner.finish()
}

/// Trains to the end.
pub fn finish(run: &mut Run) -> Result<()> {
    let bar = Bar::new();
    while run.stage() != Stage::Done {
        if !bar.0.is_hidden() {
            let progress = run.progress();
            bar.set_message(match progress.stage {
                Stage::TaggingSource => "Tagging the source".into(),
                Stage::Aligning => ALIGNING.into(),
                Stage::Clustering => "Clustering words".into(),
                Stage::WarmingUp => "Warming up".into(),
                _ => format!("Training, step {} of {}", progress.step, progress.steps),
            });
            bar.set_share(progress.stage_share);
        }
        run.advance()?;
    }
    Ok(())
}
