//! The part of assembly that splits and samples the texts, and fits links to them.

use super::assemble::Assembly;
use super::pairing::Side;
use super::sample::sample;
use super::split::{Context, Knows, Splitter};
use super::{Role, Tagging, language, links, prose};
use crate::corpus::{Links, Text, Vocabulary, limits};
use crate::formats::read::{Contents, Notes, counted};
use crate::{Error, Result};

impl<'a> Assembly<'a> {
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

    /// Splits each side as its tagged text in `tagged` is split, samples the pairs and fits the links.
    pub fn texts_and_links(
        &mut self,
        sides: &[Side],
        tagged: &[Option<Text>],
    ) -> Result<(Vec<Text>, Vec<Option<Links>>)> {
        let links_files: Vec<_> =
            (1..sides.len()).map(|side| self.links_file(side - 1)).collect::<Result<_>>()?;
        let known_words: Vec<_> =
            tagged.iter().enumerate().map(|(side, text)| self.known_words_of(side, text.as_ref())).collect();
        let headwords: Vec<_> = (0..sides.len()).map(|side| self.headwords(side)).collect();
        let mut splitters = Vec::new();
        for (side, origin) in self.languages.iter().enumerate() {
            let own_links = if side == 0 { &links_files[..] } else { &links_files[side - 1..side] };
            let tagger = side.checked_sub(1).and_then(|source| self.intake.source_taggers.get(source));
            let context = Context {
                has_links: self.intake.is_for_links || own_links.iter().any(Option::is_some),
                knows: known_words[side].as_deref(),
                segmenter: self.intake.segmenter.as_deref(),
                orthography: match side {
                    0 => self.intake.conventions.orthography.as_ref(),
                    _ => tagger.and_then(|tagger| tagger.orthography()),
                },
                // A source that will be tagged is split as its tagger's text was.
                finds_letters: side == 0 || known_words[side].is_none(),
                headwords: &headwords[side],
            };
            let options = self.options(origin.file);
            splitters.push(Splitter::new(origin.draft, options, context, &mut self.notes[origin.file]));
        }
        let mut all_links = Vec::new();
        for (side, links_file) in (1..).zip(links_files) {
            all_links.push(
                links_file.map(|links| self.fit_links(links, side, sides, &mut splitters)).transpose()?,
            );
        }

        let drawn = sample(&sides.iter().zip(&splitters).collect::<Vec<_>>(), self.token_limit());
        self.note_sample(drawn.len(), sides[0].len(), self.languages[0].file)?;
        let mut texts = Vec::new();
        for ((side, splitter), origin) in sides.iter().zip(&splitters).zip(&self.languages) {
            let text = splitter.text(drawn.iter().map(|&pair| side[pair]), &self.tags[origin.file], true);
            texts.push(text.map_err(|error| error.in_file(self.name(origin.file)))?);
        }
        self.orthographies = splitters.into_iter().map(|splitter| splitter.orthography).collect();
        let of_drawn = |links: Links| drawn.iter().map(|&pair| links.of(pair).iter().copied()).collect();
        Ok((texts, all_links.into_iter().map(|links| links.map(of_drawn)).collect()))
    }

    /// Fits a source's links to the words. Where unusual spaces leave those in doubt, the links decide.
    fn fit_links(
        &mut self,
        (file, contents): (usize, &Contents),
        side: usize,
        sides: &[Side],
        splitters: &mut [Splitter],
    ) -> Result<Links> {
        let options = self.options(file);
        let fit = |splitters: &[Splitter], mut notes: Notes| {
            let words = |side: usize, pair: usize| {
                sides[side][pair].map_or(0, |own| splitters[side].words(&own.text).len())
            };
            let lengths = (0..sides[0].len()).map(|pair| (words(side, pair), words(0, pair))).collect();
            let pairs = links::Pairs { source: &sides[side], lengths };
            links::fit(contents, options, &pairs, &mut notes).map(|links| (links, notes))
        };
        let mut fitted = fit(splitters, self.notes[file].clone());
        let is_forced = fitted.is_err();
        // The target's words stay as they are once another source's links count them.
        let doubted: &[&[usize]] = if side == 1 { &[&[0, 1], &[0], &[1]] } else { &[&[side]] };
        for sides in doubted {
            if fitted.is_err() && sides.iter().all(|&side| splitters[side].unclear_line.is_some()) {
                sides.iter().for_each(|&side| splitters[side].try_other_spaces());
                match fit(splitters, self.notes[file].clone()) {
                    Err(_) => sides.iter().for_each(|&side| splitters[side].try_other_spaces()),
                    other => fitted = other,
                }
            }
        }
        let (links, notes) = fitted.map_err(|error| error.in_file(self.name(file)))?;
        self.notes[file] = notes;
        for side in [side, 0].into_iter().take(if side == 1 { 2 } else { 1 }) {
            splitters[side].note_spaces(is_forced, &mut self.notes[self.languages[side].file]);
        }
        Ok(links)
    }

    /// The words of a side's word lists.
    fn headwords(&self, side: usize) -> Vec<&'a Vocabulary> {
        let role = if side == 0 { Role::Dictionary } else { Role::SourceDictionary };
        let lists = self.files(role, side.checked_sub(1)).into_iter();
        lists.filter_map(|(_, contents)| Some(&contents.words.as_ref()?.words)).collect()
    }

    /// Tells which words a side's tagger knows, if it has one or a tagged text to train one on.
    fn known_words_of<'m>(&self, side: usize, tagged: Option<&'m Text>) -> Option<Box<Knows<'m>>>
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

    /// All the files of a role that needs no pairing, as one text. `used` tokens of the limit are taken.
    pub fn further_text(&mut self, role: Role, source: Option<usize>, used: usize) -> Result<Option<Text>> {
        let headwords = if source.is_none() { self.headwords(0) } else { Vec::new() };
        let room = limits::TEXT_TOKENS.saturating_sub(used);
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
            let context = Context {
                segmenter: self.intake.segmenter.as_deref(),
                orthography: self.orthographies.first().filter(|_| source.is_none()),
                finds_letters: true,
                headwords: &headwords,
                ..Context::default()
            };
            // More text of the target's language has the letters that were chosen for the target.
            let mut options = self.options(file).clone();
            if source.is_none() && options.letters.is_none() {
                options.letters.clone_from(&self.options(self.languages[0].file).letters);
            }
            let splitter = Splitter::new(draft, &options, context, &mut self.notes[file]);
            if role == Role::Untranslated && !contents.tags.names.is_empty() {
                self.notes[file]
                    .say("Its own tags are ignored. To learn from them, give it as tagged examples.");
            }
            let side: Side = draft.sentences.iter().map(Some).collect();
            let limit = self.token_limit().map(|_| room / files.len());
            let drawn = sample(&[(&side, &splitter)], limit);
            if drawn.len() < side.len() {
                let sentences = counted(drawn.len(), "sentence");
                self.notes[file].say(format!(
                    "There is no room for all of it, so a random sample of {sentences} is used."
                ));
            }
            let text = splitter.text(
                drawn.iter().map(|&sentence| side[sentence]),
                &self.tags[file],
                role == Role::Untranslated,
            );
            let added = text.and_then(|text| match &mut joined {
                Some(joined) => (0..text.len()).try_for_each(|sentence| joined.push_from(&text, sentence)),
                None => Ok(_ = joined.insert(text)),
            });
            added.map_err(|error| error.in_file(name))?;
            if joined.as_ref().is_some_and(|joined| joined.token_count() > room) {
                let problem = format!(
                    "With the target, it passes the limit of {}.",
                    counted(limits::TEXT_TOKENS, "token")
                );
                return Err(Error::new(problem, "Use a part of it.").in_file(name));
            }
        }
        Ok(joined)
    }
}
