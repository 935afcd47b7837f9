//! The sizes past which input is refused; `docs/formats.md` lists them for users.

/// Tags in one language, for first-order models.
pub const TAGS: usize = 256;
/// Tags in one language for trigram models, whose tables grow with the cube.
pub const TRIGRAM_TAGS: usize = 64;
/// Tokens in one sentence.
pub const SENTENCE_TOKENS: usize = 2000;
/// Tokens in one language.
pub const TEXT_TOKENS: usize = if cfg!(target_arch = "wasm32") { 500_000 } else { 10_000_000 };
