//! Tags as small numbers, and sets of them as bits.

use super::{Vocabulary, limits};
use crate::{Error, Result};

/// A tag's number in its language's tag set.
pub type Tag = u8;

/// A set of tags.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TagMask([u64; limits::TAGS / 64]);

impl TagMask {
    /// The first `count` tags.
    pub fn all(count: usize) -> Self {
        Self(std::array::from_fn(|part| {
            u64::MAX.unbounded_shr((64 * part + 64).saturating_sub(count) as u32)
        }))
    }

    pub fn only(tag: Tag) -> Self {
        std::iter::once(tag).collect()
    }

    pub fn insert(&mut self, tag: Tag) {
        self.0[usize::from(tag / 64)] |= 1 << (tag % 64);
    }

    pub fn contains(&self, tag: Tag) -> bool {
        self.0[usize::from(tag / 64)] >> (tag % 64) & 1 == 1
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|bits| bits.count_ones() as usize).sum()
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// The tag of a set that has exactly one.
    pub fn single(&self) -> Option<Tag> {
        let mut tags = self.iter();
        tags.next().filter(|_| tags.next().is_none())
    }

    #[must_use]
    pub fn union(self, other: Self) -> Self {
        Self(std::array::from_fn(|part| self.0[part] | other.0[part]))
    }

    /// The tags in rising order.
    pub fn iter(&self) -> impl Iterator<Item = Tag> + use<> {
        let (mut parts, mut part) = (self.0, 0);
        std::iter::from_fn(move || {
            while *parts.get(part)? == 0 {
                part += 1;
            }
            let bit = parts[part].trailing_zeros() as usize;
            parts[part] &= parts[part] - 1;
            Some((part * 64 + bit) as Tag)
        })
    }
}

impl FromIterator<Tag> for TagMask {
    fn from_iter<I: IntoIterator<Item = Tag>>(tags: I) -> Self {
        let mut mask = Self::default();
        tags.into_iter().for_each(|tag| mask.insert(tag));
        mask
    }
}

/// Numbers a tag's name, refusing names past the limit and names that no file could hold.
pub(super) fn intern_tag(names: &mut Vocabulary, name: &str) -> Result<Tag> {
    if let Some(id) = names.id(name) {
        return Ok(id as Tag);
    }
    check_field("tag", name)?;
    if names.len() == limits::TAGS {
        return Err(Error::new(
            format!("There are more than {} different tags; the next is {name:?}.", limits::TAGS),
            "Check that the right column holds the tags, or map them to a smaller set.",
        ));
    }
    Ok(names.intern(name) as Tag)
}

/// Words and tags are stored between tabs and line ends, so they cannot hold either.
pub(crate) fn check_field(kind: &str, field: &str) -> Result<()> {
    if field.is_empty() || field.bytes().any(|byte| matches!(byte, b'\t' | b'\n' | b'\r')) {
        return Err(Error::new(
            format!("The {kind} {field:?} is empty or holds a tab or a line break."),
            format!("Correct or remove that {kind}."),
        ));
    }
    Ok(())
}
