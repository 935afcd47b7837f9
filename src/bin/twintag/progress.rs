//! A run's progress bar, on standard error and only where that is a terminal.

use indicatif::{ProgressBar, ProgressStyle};
use twintag::Result;
use twintag::experiment::{Run, Stage};

const LENGTH: u64 = 1000;

/// Trains to the end.
pub fn finish(run: &mut Run) -> Result<()> {
    let style = ProgressStyle::with_template("{msg:28} {wide_bar} {percent:>3}% {elapsed}");
    let bar = ProgressBar::new(LENGTH).with_style(style.expect("a valid template"));
    let mut outcome = Ok(());
    while outcome.is_ok() && run.stage() != Stage::Done {
        if !bar.is_hidden() {
            let progress = run.progress();
            bar.set_message(match progress.stage {
                Stage::TaggingSource => "Tagging the source".into(),
                Stage::Aligning => "Linking words".into(),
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
