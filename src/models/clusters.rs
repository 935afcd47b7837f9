//! Word clusters.

use serde::{Deserialize, Serialize};

/// The cluster of each lower-cased word.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Clusters(std::collections::BTreeMap<String, u16>);

impl Clusters {
    pub fn of(&self, word: &str) -> Option<u16> {
        self.0.get(&word.to_lowercase()).copied()
    }
}
