//! A scene: what each track plays, the mutes and the macros, to be launched together.

use std::collections::BTreeMap;

use super::{Target, TrackSet};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    pub name: String,
    /// By track, the position of the pattern that it plays its part from. Any other track follows the order.
    pub parts: BTreeMap<usize, usize>,
    pub muted: TrackSet,
    /// Each in its input's own unit.
    pub macros: Vec<(Target, f64)>,
}
