//! Numerical kernels. Each gives the same bits on every target: no fused multiply-add, no system
//! `exp`, and sums in a fixed order.

mod beam;
pub mod jobs;
mod lattice;
mod lbfgs;
mod random;
mod row;
mod rows;
pub mod sampling;
pub mod simd;

pub use beam::Beam;
pub use lattice::{ChainTable, Expectations, Lattice};
pub use lbfgs::{Lbfgs, Objective};
pub use random::{Generator, generator};
pub use row::Row;
pub use rows::Rows;
pub(crate) use rows::{with_row_length, with_short_rows};
