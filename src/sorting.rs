//! A stable merge sort. The standard library's sorts are a little faster, but each use of one adds
//! 5 to 20 kB to the wasm, and the page waits for that.

use std::cmp::Ordering;

/// Runs of this length are sorted by insertion, with no allocation.
const RUN: usize = 16;

/// Stable sorts, for code that the engine module contains.
pub(crate) trait Sorting<T> {
    fn merge_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn merge_sort_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.merge_sort_by(|a, b| key(a).cmp(&key(b)));
    }

    fn merge_sort(&mut self)
    where
        T: Ord,
    {
        self.merge_sort_by(T::cmp);
    }
}

impl<T: Clone> Sorting<T> for [T] {
    fn merge_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        sort(self, &mut Vec::new(), &|a, b| compare(a, b).is_lt());
    }
}

fn sort<T: Clone>(items: &mut [T], left: &mut Vec<T>, is_before: &impl Fn(&T, &T) -> bool) {
    if items.len() <= RUN {
        for mut place in 1..items.len() {
            while place > 0 && is_before(&items[place], &items[place - 1]) {
                items.swap(place, place - 1);
                place -= 1;
            }
        }
        return;
    }
    let middle = items.len() / 2;
    sort(&mut items[..middle], left, is_before);
    sort(&mut items[middle..], left, is_before);
    left.clear();
    left.extend_from_slice(&items[..middle]);
    let (mut taken, mut right) = (0, middle);
    while taken < middle {
        let from_right = right < items.len() && is_before(&items[right], &left[taken]);
        items[taken + right - middle] = if from_right { &items[right] } else { &left[taken] }.clone();
        right += usize::from(from_right);
        taken += usize::from(!from_right);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    proptest::proptest! {
        #[test]
        fn agrees_with_the_standard_stable_sort(mut ours: Vec<(u8, u8)>) {
            let mut theirs = ours.clone();
            ours.merge_sort_by_key(|pair| pair.0 % 8);
            theirs.sort_by_key(|pair| pair.0 % 8);
            assert_eq!(ours, theirs);
        }
    }
}
