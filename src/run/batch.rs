//! Many independent runs, on every core.

use std::sync::atomic::{AtomicU32, Ordering};

use super::{Run, Stage};
use crate::Result;
use crate::experiment::Experiment;

/// The parts into which a run's progress is cut.
const PARTS: u32 = 1000;

/// Trains `count` experiments, which `make` gives by number, and keeps what `read` takes from each
/// finished run. `progress` hears the share of all steps that is done. The results are in order,
/// and do not depend on the number of threads.
///
/// # Errors
///
/// The first refusal of `make`, of training or of `read`.
pub fn train_all<T: Send>(
    count: usize,
    make: impl Fn(usize) -> Result<Experiment> + Sync,
    read: impl Fn(&Run) -> Result<T> + Sync,
    progress: &(dyn Fn(f32) + Sync),
) -> Result<Vec<T>> {
    let all_parts = AtomicU32::new(0);
    let train = |index: usize| {
        let (mut run, mut parts) = (Run::new(make(index)?)?, 0);
        while run.stage() != Stage::Done {
            run.advance()?;
            let done = (u64::from(PARTS) * u64::from(run.step()) / u64::from(run.steps().max(1))) as u32;
            let gained = done.saturating_sub(parts);
            parts += gained;
            progress(
                (all_parts.fetch_add(gained, Ordering::Relaxed) + gained) as f32
                    / (PARTS as f32 * count as f32),
            );
        }
        read(&run)
    };
    #[cfg(feature = "threads")]
    {
        use rayon::prelude::*;
        (0..count).into_par_iter().with_max_len(1).map(train).collect()
    }
    #[cfg(not(feature = "threads"))]
    (0..count).map(train).collect()
}
