//! The part of assembly that pairs, splits and samples the texts, and fits links to them.

use super::assemble::Assembly;
use super::pairing::{self, Side};
use super::references::Joined;
use super::sample::sample;
use super::split::{Knows, Splitter};
use super::{PairingOffer, Role, Tagging, language, links, prose};
use crate::corpus::{Links, Text, limits};
use crate::formats::read::{Contents, counted, with_flag};
use crate::{Error, Result};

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

    /// The file that has a source's links: one given for that, or else the source's own.
    fn links_file(&self, source: usize) -> Result<Option<(usize, &'a Contents)>> {
        let own = self.languages[source + 1].file;
        match self.files(Role::Links, Some(source))[..] {
            [] => Ok(self.intake.files[own]
                .contents
                .as_ref()
                .ok()
                .map(|contents| (own, contents))
                .filter(|(_, contents)| contents.links.is_some() && own == self.languages[0].file)),
            [file] => Ok(Some(file)),
            [(first, _), (second, _), ..] => {
                let problem = format!("This source has its links in {} already.", self.name(first));
                Err(Error::new(problem, "Give one file of links for each source.").in_file(self.name(second)))
            }
        }
    }

    /// Splits each side as its tagged text in `models` is split, samples the pairs and fits the links.
    pub fn texts_and_links(
        &mut self,
        sides: &[Side],
        models: &[Option<Text>],
    ) -> Result<(Vec<Text>, Vec<Option<Links>>)> {
        let links_files: Vec<_> =
            (1..sides.len()).map(|side| self.links_file(side - 1)).collect::<Result<_>>()?;
        let knowers: Vec<_> =
            models.iter().enumerate().map(|(side, model)| self.knower(side, model.as_ref())).collect();
        let mut splitters = Vec::new();
        for (side, origin) in self.languages.iter().enumerate() {
            let own_links = if side == 0 { &links_files[..] } else { &links_files[side - 1..side] };
            let has_links = self.intake.is_for_links || own_links.iter().any(Option::is_some);
            let knows = knowers[side].as_deref();
            let (asked, segmenter) = (self.options(origin.file).split, self.intake.segmenter.as_deref());
            splitters.push(Splitter::new(
                origin.draft,
                asked,
                has_links,
                knows,
                segmenter,
                &mut self.notes[origin.file],
            ));
        }

        let drawn = sample(&sides.iter().zip(&splitters).collect::<Vec<_>>(), self.token_limit());
        self.note_sample(drawn.len(), sides[0].len(), self.languages[0].file)?;
        let mut texts = Vec::new();
        for ((side, splitter), origin) in sides.iter().zip(&splitters).zip(&self.languages) {
            let text = splitter.text(drawn.iter().map(|&pair| side[pair]), &self.tags[origin.file], true);
            texts.push(text.map_err(|error| error.in_file(self.name(origin.file)))?);
        }

        let mut all_links = Vec::new();
        for (side, links_file) in (1..).zip(links_files) {
            let Some((file, contents)) = links_file else {
                all_links.push(None);
                continue;
            };
            let words = |side: usize, pair: usize| {
                sides[side][pair].map_or(0, |own| splitters[side].words(&own.text).len())
            };
            let lengths = (0..sides[0].len()).map(|pair| (words(side, pair), words(0, pair))).collect();
            let pairs = links::Pairs { source: &sides[side], lengths };
            let links = links::fit(contents, self.options(file), &pairs, &mut self.notes[file]);
            let links = links.map_err(|error| error.in_file(self.name(file)))?;
            all_links.push(Some(drawn.iter().map(|&pair| links.of(pair).iter().copied()).collect()));
        }
        Ok((texts, all_links))
    }

    /// Tells which words a side's tagger knows, if it has one or a tagged text to train one on.
    fn knower<'m>(&self, side: usize, tagged: Option<&'m Text>) -> Option<Box<Knows<'m>>>
    where
        'a: 'm,
    {
        let tagger = side.checked_sub(1).and_then(|source| self.intake.source_taggers.get(source));
        match (tagger, tagged) {
            (Some(tagger), _) => Some(Box::new(|word| tagger.knows(word))),
            (_, Some(text)) => Some(Box::new(|word| text.vocabulary().id(word).is_some())),
            _ if self.tagging[side] == Tagging::English => Some(Box::new(language::is_english_piece)),
            _ => None,
        }
    }

    /// The page samples a text that is over its limit; the command does so only when asked.
    fn token_limit(&self) -> Option<usize> {
        let asked = self.intake.options.sample_tokens.map(|tokens| tokens.min(limits::TEXT_TOKENS));
        asked.or(cfg!(target_arch = "wasm32").then_some(limits::TEXT_TOKENS))
    }

    fn note_sample(&mut self, drawn: usize, all: usize, file: usize) -> Result<()> {
        let limit = counted(self.token_limit().unwrap_or(0), "token");
        if drawn == 0 && all > 0 {
            let problem = format!("A sample of {limit} has no room for a sentence.");
            let cure = "Put each sentence on a line of its own, or allow a larger sample.";
            return Err(Error::new(problem, cure).in_file(self.name(file)));
        }
        if drawn < all {
            let (drawn, all, name) = (counted(drawn, "sentence"), counted(all, "sentence"), self.name(file));
            self.notices.say(format!(
                "A random sample of {drawn} is used, of the {all} in {name}, to keep within {limit}."
            ));
        }
        Ok(())
    }

    /// All the files of a role that needs no pairing, as one text.
    pub fn further_text(&mut self, role: Role, source: Option<usize>) -> Result<Option<Text>> {
        let mut joined: Option<Text> = None;
        let files = self.files(role, source);
        for &(file, contents) in &files {
            let (name, last) = (self.name(file), contents.texts.len() - 1);
            let draft = &contents.texts[if role == Role::Treebank { 0 } else { last }];
            let is_prose = role == Role::Untranslated && prose::is_prose(draft);
            let split = is_prose.then(|| prose::split(draft)).flatten();
            if let Some(split) = &split {
                let sentences = counted(split.sentences.len(), "sentence");
                self.notes[file].say(format!("It is running text, and is split into {sentences}."));
            }
            let draft = split.as_ref().unwrap_or(draft);
            let (asked, segmenter) = (self.options(file).split, self.intake.segmenter.as_deref());
            let splitter = Splitter::new(draft, asked, false, None, segmenter, &mut self.notes[file]);
            let side: Side = draft.sentences.iter().map(Some).collect();
            let limit = self.token_limit().map(|_| limits::TEXT_TOKENS / files.len());
            let drawn = sample(&[(&side, &splitter)], limit);
            if drawn.len() < side.len() {
                let sentences = counted(drawn.len(), "sentence");
                self.notes[file]
                    .say(format!("It is over the limit, so a random sample of {sentences} is used."));
            }
            let text = splitter.text(drawn.iter().map(|&sentence| side[sentence]), &self.tags[file], false);
            let added = text.and_then(|text| match &mut joined {
                Some(joined) => (0..text.len()).try_for_each(|sentence| joined.push_from(&text, sentence)),
                None => Ok(_ = joined.insert(text)),
            });
            added.map_err(|error| error.in_file(name))?;
        }
        Ok(joined)
    }
}
