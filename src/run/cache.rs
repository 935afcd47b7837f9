//! What a run has worked out, stored so that the same experiment opens without that work.
//!
//! A cache is a line of three hashes, and then JSON. It is no promised format: one that was written
//! for other data, by another release or only in part is passed over.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;

use serde::{Deserialize, Serialize};

use super::finished::StoredModel;
use crate::experiment::{Edit, Experiment, History};
use crate::models::OnEdit;
use crate::prepare::StoredPreprocessing;

#[derive(Serialize, Deserialize)]
pub(super) struct Cache {
    pub preprocessing: StoredPreprocessing,
    pub model: Option<StoredModel>,
}

struct HashWriter(DefaultHasher);

impl Write for HashWriter {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.0.write(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

fn hash_of(value: &impl Serialize) -> u64 {
    let mut writer = HashWriter(DefaultHasher::new());
    serde_json::to_writer(&mut writer, value).expect("maps have string keys");
    writer.0.finish()
}

/// Of all that preprocessing depends on.
fn data_hash(experiment: &Experiment) -> u64 {
    hash_of(&(env!("CARGO_PKG_VERSION"), &experiment.corpus, &experiment.settings))
}

/// Of the edits that the cached model depends on.
pub(super) fn edits_hash(experiment: &Experiment) -> u64 {
    let (log, history) = (&experiment.edits, History::new(&experiment.edits));
    match experiment.settings.needs().on_edit {
        OnEdit::Resumes => hash_of(&history.standing.iter().map(|&index| &log[index]).collect::<Vec<_>>()),
        OnEdit::Retrains => {
            let is_for_base = |edit: &&Edit| {
                !matches!(edit, Edit::Tag { side: 0, .. } | Edit::Verdict { .. } | Edit::Check { .. })
            };
            hash_of(
                &history
                    .in_effect(log, history.standing.len())
                    .into_iter()
                    .filter(is_for_base)
                    .collect::<Vec<_>>(),
            )
        }
    }
}

fn checksum(body: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    body.hash(&mut hasher);
    hasher.finish()
}

impl Cache {
    pub fn write(&self, experiment: &Experiment) -> String {
        let body = serde_json::to_string(self).expect("maps have string keys");
        format!("{} {} {}\n{body}", data_hash(experiment), edits_hash(experiment), checksum(&body))
    }

    /// The cache, if it is whole and was made from this data, and whether it was made with these edits.
    pub fn read(text: &str, experiment: &Experiment) -> Option<(Self, bool)> {
        let (header, body) = text.split_once('\n')?;
        let hashes: Vec<u64> = header.split(' ').map(|hash| hash.parse().ok()).collect::<Option<_>>()?;
        let [data, edits, sum] = hashes[..] else { return None };
        (data == data_hash(experiment) && sum == checksum(body)).then_some(())?;
        Some((serde_json::from_str(body).ok()?, edits == edits_hash(experiment)))
    }
}
