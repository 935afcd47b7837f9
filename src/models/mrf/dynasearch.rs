//! A listing of the dynasearch neighbourhood.

use serde::Serialize;

use crate::{Error, Result};

/// Up to here the size is exact as a JavaScript number.
const LONGEST: u32 = 75;
/// The most orders that are listed.
const MOST_LISTED: u32 = 10_000;

/// The orders that a sentence reaches by swaps of neighbouring words, each word moving at most once.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Dynasearch {
    /// How many there are, the sentence itself included: a Fibonacci number.
    pub size: u64,
    /// The first of them, from the sentence itself on. Each holds the words' original positions.
    pub orders: Vec<Vec<u32>>,
}

impl Dynasearch {
    /// The neighbourhood of a sentence of up to 75 words. It lists `limit` orders at most, and
    /// never more than 10,000.
    ///
    /// # Errors
    /// If the sentence is longer.
    ///
    /// ```
    /// let neighbourhood = twintag::models::mrf::Dynasearch::new(3, 10)?;
    /// assert_eq!(neighbourhood.orders, [[0, 1, 2], [1, 0, 2], [0, 2, 1]]);
    /// # Ok::<(), twintag::Error>(())
    /// ```
    pub fn new(words: u32, limit: u32) -> Result<Self> {
        if words > LONGEST {
            return Err(Error::new(
                format!("The neighbourhood of a sentence of {words} words is too large to list."),
                format!("Use a sentence of at most {LONGEST} words."),
            ));
        }
        // The last word stays, or swaps with the one before: size(n) = size(n − 1) + size(n − 2).
        let mut sizes = vec![1_u64, 1];
        (2..=words as usize).for_each(|length| sizes.push(sizes[length - 1] + sizes[length - 2]));
        let order = |mut rank: u64| {
            let mut order: Vec<u32> = (0..words).collect();
            for last in (1..words as usize).rev() {
                if rank >= sizes[last] {
                    rank -= sizes[last];
                    order.swap(last - 1, last);
                }
            }
            order
        };
        let size = sizes[words as usize];
        Ok(Self { size, orders: (0..size.min(limit.min(MOST_LISTED).into())).map(order).collect() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// All permutations in which no word is more than one place from home.
    fn near_permutations(words: u32, order: Vec<u32>) -> Vec<Vec<u32>> {
        let place = order.len() as u32;
        if place == words {
            return vec![order];
        }
        let next = (0..words).filter(|word| word.abs_diff(place) <= 1 && !order.contains(word));
        next.flat_map(|word| near_permutations(words, [&order[..], &[word]].concat())).collect()
    }

    #[test]
    fn lists_each_order_once_and_has_fibonacci_size() {
        for (words, size) in (0..).zip([1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89]) {
            let mut listed = Dynasearch::new(words, 100).unwrap();
            assert_eq!(listed.size, size);
            listed.orders.sort();
            assert_eq!(listed.orders, near_permutations(words, Vec::new()));
        }
    }

    #[test]
    fn counts_what_it_cannot_list() {
        let longest = Dynasearch::new(75, u32::MAX).unwrap();
        assert_eq!((longest.size, longest.orders.len()), (3_416_454_622_906_707, 10_000));
        assert!(Dynasearch::new(76, 1).is_err());
    }
}
