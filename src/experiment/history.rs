//! Which edits of a log stand, after its undos and redos.

use super::{Edit, TimedEdit};

/// The undo and redo stacks of a log, as places in it.
#[derive(Clone, Default)]
pub(crate) struct History {
    /// The oldest first.
    pub standing: Vec<usize>,
    /// Each with the step at which it was undone; the next to be redone is last.
    pub undone: Vec<(usize, u32)>,
}

impl History {
    pub fn new(log: &[TimedEdit]) -> Self {
        let mut history = Self::default();
        log.iter().enumerate().for_each(|(index, timed)| history.push(index, timed));
        history
    }

    /// Takes in the log's entry at `index`.
    pub fn push(&mut self, index: usize, TimedEdit { step, edit }: &TimedEdit) {
        match edit {
            Edit::Undo => self.undone.extend(self.standing.pop().map(|undone| (undone, *step))),
            Edit::Redo => self.standing.extend(self.undone.pop().map(|(redone, _)| redone)),
            _ => {
                self.standing.push(index);
                self.undone.clear();
            }
        }
    }

    /// The first `count` standing edits, without those that a later one of them withdraws.
    pub fn in_effect<'a>(&self, log: &'a [TimedEdit], count: usize) -> Vec<&'a Edit> {
        let (mut in_effect, mut withdrawn) = (Vec::new(), Vec::new());
        for edit in self.standing[..count].iter().map(|&index| &log[index].edit) {
            match edit {
                Edit::Withdraw => withdrawn.extend(in_effect.pop()),
                Edit::Restore => in_effect.extend(withdrawn.pop()),
                _ => {
                    in_effect.push(edit);
                    withdrawn.clear();
                }
            }
        }
        in_effect
    }
}
