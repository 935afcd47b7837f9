//! `twintag::align` in release 1.0.

use super::*;

implements!(Aligner: Send + Sync);
fn aligner_new(source: &Text, target: &Text) -> Result<Aligner> { Aligner::new(source, target) }
fn aligner_with_tags(this: Aligner, source: &Text, target: &Text) -> Aligner { Aligner::with_tags(this, source, target) }
fn aligner_step(this: &mut Aligner) { Aligner::step(this) }
fn aligner_progress(this: &Aligner) -> f32 { Aligner::progress(this) }
fn aligner_is_done(this: &Aligner) -> bool { Aligner::is_done(this) }
fn aligner_finish(this: Aligner) -> Alignment { Aligner::finish(this) }

implements!(Alignment: Clone + Debug + Send + Sync);
fn alignment_links(this: &Alignment, symmetrisation: Symmetrisation) -> Links { Alignment::links(this, symmetrisation) }

implements!(Symmetrisation: Clone + Copy + Debug + Default + DeserializeOwned + PartialEq + Send + Serialize + Sync);
const _: fn(f32) -> Symmetrisation = Symmetrisation::Confident;
const _: &[Symmetrisation] = &[Symmetrisation::Best, Symmetrisation::Intersection, Symmetrisation::GrowDiagFinalAnd];

fn call_align(source: &Text, target: &Text) -> Result<Alignment> { align(source, target) }
