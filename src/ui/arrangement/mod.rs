//! Draws the arrangement.

use super::canvas::Canvas;
use crate::editor::{Pane, Rect, Scene};

pub fn draw(canvas: &mut Canvas, area: Rect, scene: &Scene) {
    canvas.pane(area, Pane::Arrangement, scene, "Arrangement", "");
}
