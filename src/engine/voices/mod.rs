//! Voice pools: which note plays where, and the sum of them all.

mod any_pool;
mod controls;
mod expression;
mod level;
mod mixdown;
mod modulation;
mod notes;
mod pool;
mod rules;
mod size;
mod sum;
mod voice;
mod zone_choice;

pub use self::any_pool::VoicePool;
pub use self::controls::{ControlChange, MidiControls, SMOOTHING_SECONDS};
pub use self::expression::{ChannelExpression, VIBRATO_HERTZ};
pub use self::rules::VoiceRules;
pub use self::size::PoolSize;
pub use self::voice::{FADE_SECONDS, Voice};
