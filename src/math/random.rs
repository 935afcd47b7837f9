//! Random numbers that a seed fixes on every target.

use rand::SeedableRng;

/// The one generator in use.
pub type Generator = rand::rngs::Xoshiro256PlusPlus;

/// A generator for one purpose. Different streams of one seed are independent.
pub fn generator(seed: u32, stream: u32) -> Generator {
    Generator::seed_from_u64(u64::from(stream) << 32 | u64::from(seed))
}
