//! Work cut into jobs whose bounds depend on the text alone, so that threads change no result.

use std::ops::Range;

/// Jobs in one step: enough to be worth waking the threads.
pub const PER_STEP: usize = if cfg!(feature = "threads") { 16 } else { 1 };

/// Cuts a sequence into runs that each cost about `budget`.
pub fn cut(costs: impl Iterator<Item = usize>, budget: usize) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    let mut spent = budget;
    for (index, cost) in costs.enumerate() {
        if spent >= budget {
            runs.push(index..index);
            spent = 0;
        }
        spent += cost;
        if let Some(run) = runs.last_mut() {
            run.end += 1;
        }
    }
    runs
}

/// Does every job, and returns the results in the jobs' order.
pub fn run<J: Send, R: Send>(jobs: Vec<J>, work: impl Fn(J) -> R + Send + Sync) -> Vec<R> {
    #[cfg(feature = "threads")]
    let jobs = rayon::iter::IntoParallelIterator::into_par_iter(jobs);
    #[cfg(feature = "threads")]
    use rayon::iter::ParallelIterator;
    #[cfg(not(feature = "threads"))]
    let jobs = jobs.into_iter();
    jobs.map(work).collect()
}

/// Does two things, at once if there are threads.
pub fn both<A: Send, B: Send>(first: impl FnOnce() -> A + Send, second: impl FnOnce() -> B + Send) -> (A, B) {
    #[cfg(feature = "threads")]
    return rayon::join(first, second);
    #[cfg(not(feature = "threads"))]
    (first(), second())
}
