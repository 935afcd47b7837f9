//! The library, used as a program would use it.

mod degenerate;
mod edits;
mod fixtures;
mod growth;
mod links;
mod questions;
mod reproduce;
mod runs;
mod scores;
mod support;
mod teaching;
mod views;
