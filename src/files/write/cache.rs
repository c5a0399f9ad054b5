//! The text of a song's large parts, kept from one write to the next. Each entry holds on to its part, so that no other
//! can take its address.

use std::collections::HashMap;
use std::sync::Arc;

use crate::song::{Options, Pattern, PatternId};

#[derive(Default)]
pub struct TextCache {
    /// Of each track, when the grids were written.
    pub effect_columns: Vec<usize>,
    pub grids: HashMap<PatternId, GridText>,
    /// By the options' address, the option's position, and how many levels had been listed before it.
    pub options: HashMap<(usize, usize, usize), OptionText>,
}

pub struct GridText {
    pub pattern: Arc<Pattern>,
    /// A line for each filled row.
    pub text: String,
}

pub struct OptionText {
    pub _options: Options,
    pub text: String,
    pub listed_levels: usize,
}
