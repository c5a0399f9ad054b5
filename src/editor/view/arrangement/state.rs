//! The selection and the scrolling of the arrangement. Its cursor is the pattern's position and track.

use crate::editor::view::moves::Moves;

#[derive(Default)]
pub struct ArrangementView {}

impl ArrangementView {
    pub fn start_afresh(&mut self) {}

    pub fn follow(&mut self, _: &Moves) {}
}
