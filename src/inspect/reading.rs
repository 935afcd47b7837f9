//! A model's tags and certainties for many sentences, kept until the model changes.

use std::cell::RefCell;
use std::ops::Range;
use std::sync::Arc;

use crate::Result;
use crate::corpus::Tag;
use crate::eval::Tagging;
use crate::run::Run;
use crate::run::predictions::not_started;

/// The tags of consecutive sentences of one side.
pub(crate) struct Reading {
    /// The steps taken and the edits in effect, which together fix the model.
    moment: (u32, usize),
    side: usize,
    sentences: Range<usize>,
    pub tags: Vec<Tag>,
    pub certainties: Vec<f32>,
}

/// Those that were asked for since the model last changed, so that paging tags nothing again.
#[derive(Default)]
pub(crate) struct Readings(RefCell<Vec<Arc<Reading>>>);

impl Run {
    pub(crate) fn reading(&self, side: usize, sentences: Range<usize>) -> Result<Arc<Reading>> {
        self.scene.side(side)?;
        self.ready_trainer().filter(|_| self.learns(side)).ok_or_else(not_started)?;
        let (moment, mut kept) = ((self.step, self.applied), self.readings.0.borrow_mut());
        kept.retain(|reading| reading.moment == moment);
        if let Some(reading) =
            kept.iter().find(|reading| reading.side == side && reading.sentences == sentences)
        {
            return Ok(reading.clone());
        }
        let (tags, certainties) = self.certainties_in(side, sentences.clone()).ok_or_else(not_started)?;
        let reading = Arc::new(Reading { moment, side, sentences, tags, certainties });
        kept.push(reading.clone());
        Ok(reading)
    }

    /// A side's `tags` of the scored sentences, beside its gold tags.
    pub(crate) fn tagging<'a>(&'a self, side: usize, tags: &'a [Tag]) -> Tagging<'a> {
        let language = &self.scene.sides[side];
        Tagging {
            text: &language.text,
            sentences: self.scene.scored(),
            names: language.lexicon.tags(),
            tags,
            unscored: &self.settings().unscored_tags,
            many_to_one: language.induced,
        }
    }
}
