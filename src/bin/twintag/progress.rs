//! Progress bars, on standard error and only where that is a terminal.

use indicatif::{ProgressBar, ProgressStyle};
use twintag::Result;
use twintag::align::{Aligner, Alignment};
use twintag::experiment::{Run, Stage};

const LENGTH: u64 = 1000;
const ALIGNING: &str = "Linking words";

fn bar() -> ProgressBar {
    let style = ProgressStyle::with_template("{msg:28} {wide_bar} {percent:>3}% {elapsed}");
    ProgressBar::new(LENGTH).with_style(style.expect("a valid template"))
}

/// Aligns to the end.
pub fn finish_aligning(mut aligner: Aligner) -> Alignment {
    let bar = bar().with_message(ALIGNING);
    while !aligner.is_done() {
        aligner.step();
        bar.set_position((aligner.progress() * LENGTH as f32) as u64);
    }
    bar.finish_and_clear();
    aligner.finish()
}

/// Trains to the end.
pub fn finish(run: &mut Run) -> Result<()> {
    let bar = bar();
    let mut outcome = Ok(());
    while outcome.is_ok() && run.stage() != Stage::Done {
        if !bar.is_hidden() {
            let progress = run.progress();
            bar.set_message(match progress.stage {
                Stage::TaggingSource => "Tagging the source".into(),
                Stage::Aligning => ALIGNING.into(),
                Stage::Clustering => "Clustering words".into(),
                Stage::WarmingUp => "Warming up".into(),
                _ => format!("Training, step {} of {}", progress.step, progress.steps),
            });
            bar.set_position((progress.stage_share * LENGTH as f32) as u64);
        }
        outcome = run.advance();
    }
    bar.finish_and_clear();
    outcome
}
