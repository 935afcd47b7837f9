//! The library, used as a program would use it.

mod degenerate;
mod edits;
mod runs;
mod support;
