//! The learning curve, and when a point of it is due.

use serde::Serialize;

use crate::models::Trace;

/// Scoring costs as much as several steps, so a run is scored about this often, and more at first.
const POINTS: u32 = 50;

/// A run at one step.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CurvePoint {
    /// The steps taken.
    pub step: u32,
    /// The objective, then any diagnostics.
    pub traces: Vec<Trace>,
    /// [`Run::accuracy`](super::Run::accuracy) of each side.
    pub accuracy: Vec<Option<f64>>,
}

/// Points are densest at the start and after an edit, and the `last_step` always has one.
pub(super) fn is_point_due(curve: &[CurvePoint], step: u32, edited_at: u32, last_step: u32) -> bool {
    let gap = ((step - edited_at) / 5).clamp(1, (last_step / POINTS).max(1));
    curve.last().is_none_or(|last| step >= last.step + gap || (step == last_step && step > last.step))
}
