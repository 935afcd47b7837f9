//! `twintag::experiment::views` in release 1.0.

use super::*;

implements!(LinkView: Clone + Copy + Debug + Send + Serialize + Sync);
fields!(LinkView { source: u16, target: u16, confidence: f32, crossing: bool, used: bool, by_user: bool });

implements!(Overview: Clone + Debug + Send + Serialize + Sync);
fields!(Overview { sides: Vec<SideOverview>, sentences: usize, held_out: Span, notices: Vec<String>, summary: Option<String>, can_undo: bool, can_redo: bool, drop: f32, scramble: f32 });

implements!(SentenceView: Clone + Debug + Send + Serialize + Sync);
fields!(SentenceView { index: usize, held_out: bool, sides: Vec<Vec<WordView>>, links: Vec<Vec<LinkView>> });

implements!(SideOverview: Clone + Debug + Send + Serialize + Sync);
fields!(SideOverview { name: String, tags: Vec<String>, tokens: usize, has_gold: bool, learned: bool, induced: bool, entries: usize, dictionary_top: Option<u32>, links: usize });

implements!(Span: Clone + Copy + Debug + Send + Serialize + Sync);
fn span(start: usize, end: usize) -> Span { Span { start, end } }

implements!(WordView: Clone + Debug + Default + Send + Serialize + Sync);
fields!(WordView { word: String, tag: Option<String>, certainty: Option<f32>, probabilities: Vec<f32>, gold: Option<String>, given: bool, pinned: bool, listed: bool, allowed: Vec<String>, projected: Option<String>, lattice: Vec<String>, before: Option<String> });
