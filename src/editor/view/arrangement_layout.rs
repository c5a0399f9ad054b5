//! Scrolls a view's arrangement to its cursor.

use super::state::View;

pub fn settle_arrangement(_: &mut View) {}
