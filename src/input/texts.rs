//! The part of assembly that pairs the texts' sentences.

use super::PairingOffer;
use super::assemble::Assembly;
use super::pairing::{self, Side};
use super::references::Joined;
use crate::Result;
use crate::formats::read::with_flag;

impl<'a> Assembly<'a> {
    /// Each side's sentence in each pair: as they are `joined` by their references or by the aligner, or else in order.
    pub fn pair<'s>(&mut self, joined: Option<&'s [Joined]>) -> Result<Vec<Side<'s>>>
    where
        'a: 's,
    {
        let target = self.languages[0];
        let is_paired_anew = !self.pairing.documents.is_empty();
        let can_mend = joined.is_none() && !self.has_links();
        let by_reference = |side: usize| Some(joined?[side].iter().map(Option::as_ref).collect::<Side>());
        let mut sides =
            vec![by_reference(0).unwrap_or_else(|| target.draft.sentences.iter().map(Some).collect())];
        for source in &self.languages[1..] {
            let (name, target_name) = (self.name(source.file), self.name(target.file));
            let notes = &mut self.notes[source.file];
            let side = match by_reference(sides.len()) {
                Some(side) => side,
                None => pairing::pair(target.draft, target_name, source.draft, notes)
                    .map_err(|error| error.in_file(name))?,
            };
            if !is_paired_anew && let Some(warning) = pairing::slip_warning(&side, &sides[0], can_mend) {
                notes.say(warning);
                self.pairing.offer = self.pairing.offer.or(can_mend.then_some(PairingOffer::Slipped));
            }
            sides.push(side);
        }
        if is_paired_anew {
            return Ok(sides);
        }
        if self.pairing.offer == Some(PairingOffer::Prose) {
            self.notes[target.file].say(format!(
                "Warning: this is running text, but each line is taken as one sentence. Have the sentences split \
                 and paired{}.",
                with_flag("--pair")
            ));
        }
        let pairs = sides.iter().map(Vec::len).max().unwrap_or(0);
        sides.iter_mut().for_each(|side| side.resize(pairs, None));
        for (source, side) in self.languages.iter().zip(&sides).skip(1) {
            for (pair, both) in side.iter().zip(&sides[0]).enumerate() {
                if [both.0, both.1]
                    .iter()
                    .any(|sentence| sentence.is_none_or(|sentence| sentence.text.is_empty()))
                {
                    let (file, line) = match both {
                        (Some(own), _) => (source.file, own.line),
                        (_, other) => (target.file, other.map_or(pair + 1, |other| other.line)),
                    };
                    self.notes[file].count("Pairs with an empty side, which keep their place", line);
                }
            }
        }
        Ok(sides)
    }
}
