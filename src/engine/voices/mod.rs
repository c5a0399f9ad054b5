//! Voice pools: which note plays where, and the sum of them all.

mod any_pool;
mod controls;
mod level;
mod mixdown;
mod modulation;
mod pool;
mod rules;
mod size;
mod voice;

pub use self::any_pool::VoicePool;
pub use self::controls::{ChannelExpression, ControlChange, MidiControls, SMOOTHING_SECONDS, VIBRATO_HERTZ};
pub use self::rules::VoiceRules;
pub use self::size::PoolSize;
pub use self::voice::Voice;
