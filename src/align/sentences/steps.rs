//! Cuts a long computation into short steps.
//!
//! The computation is an `async` block, used only as a coroutine: the compiler keeps its place in
//! its nested loops, which a hand-written state machine would have to do.

use std::future::poll_fn;
use std::pin::Pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::task::{Context, Poll, Waker};

/// The work of one step, in units of a few nanoseconds.
const STEP: usize = 1_000_000;
const WHOLE: f32 = 10_000.0;

/// What a computation tells its caller between steps.
#[derive(Default)]
pub(super) struct Meter {
    work: AtomicUsize,
    progress: AtomicUsize,
}

impl Meter {
    /// Counts work that has been done, and ends the step once there is enough.
    pub async fn spend(&self, work: usize) {
        self.work.store(self.work.load(Relaxed).saturating_add(work), Relaxed);
        poll_fn(|_| if self.work.load(Relaxed) < STEP { Poll::Ready(()) } else { Poll::Pending }).await;
    }

    pub fn set_progress(&self, share: f32) {
        self.progress.fetch_max((share * WHOLE) as usize, Relaxed);
    }
}

/// A computation that is under way.
pub(super) struct Steps<T> {
    meter: Arc<Meter>,
    rest: Pin<Box<dyn Future<Output = T> + Send>>,
    result: Option<T>,
}

impl<T> Steps<T> {
    pub fn new<F: Future<Output = T> + Send + 'static>(start: impl FnOnce(Arc<Meter>) -> F) -> Self {
        let meter = Arc::<Meter>::default();
        Self { rest: Box::pin(start(meter.clone())), meter, result: None }
    }

    pub fn step(&mut self) {
        self.meter.work.store(0, Relaxed);
        if self.result.is_none()
            && let Poll::Ready(result) = self.rest.as_mut().poll(&mut Context::from_waker(Waker::noop()))
        {
            self.result = Some(result);
            self.meter.set_progress(1.0);
        }
    }

    pub fn is_done(&self) -> bool {
        self.result.is_some()
    }

    pub fn progress(&self) -> f32 {
        self.meter.progress.load(Relaxed) as f32 / WHOLE
    }

    pub fn finish(mut self) -> T {
        loop {
            match self.result {
                Some(result) => return result,
                None => self.step(),
            }
        }
    }
}
