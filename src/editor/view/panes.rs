//! Which pane has the focus, and how the panes are arranged and scrolled.

use super::layout::Pane;

pub struct Panes {
    pub size: (u16, u16),
    pub focus: Pane,
    /// Of the pattern, the matrix and the wide panes, the one that had the focus last.
    pub front: Pane,
    pub zoomed: bool,
    /// The pane in which a mouse button went down.
    pub dragged: Option<Pane>,
    pub first_order: usize,
    pub first_instrument: usize,
}

impl Default for Panes {
    fn default() -> Self {
        Self {
            size: (80, 24),
            focus: Pane::Pattern,
            front: Pane::Pattern,
            zoomed: false,
            dragged: None,
            first_order: 0,
            first_instrument: 0,
        }
    }
}

impl Panes {
    /// The first entry that the order list or the instrument list shows.
    pub fn first_in_list(&self, pane: Pane) -> usize {
        if pane == Pane::Order { self.first_order } else { self.first_instrument }
    }
}
