//! The effect column. A new effect is a row in `table.rs`, and its behaviour in the sequencer.

mod class;
mod condition;
mod table;
mod tick_words;
mod unit;
mod value;
mod words;

pub use class::EffectClass;
pub use condition::Condition;
pub use table::{EFFECTS, EffectKind};
pub use unit::EffectUnit;
pub use value::Effect;

#[cfg(test)]
mod tests;
