//! What a module type is made of: its description, the two ways to write its DSP, and DSP that several types share.

mod breakpoints;
mod chunks;
mod dynamics;
mod formula;
mod input;
mod lane_dsp;
mod lane_loops;
mod lane_spans;
mod lane_unit;
mod moving_wave;
mod option;
pub mod sampling;
mod scales;
mod sound;
mod spec;
pub mod stage;
mod steady_wave;
mod swept_delay;
mod table_player;
mod tuned_pitches;
mod unit;
mod voice_dsp;
mod voice_span;
mod voice_state;
mod voice_unit;
mod zone;
mod zone_condition;

pub use breakpoints::{Breakpoint, Breakpoints, PointLoop};
pub use chunks::Chunks;
pub use dynamics::{DYNAMICS_OUTPUTS, GainRule, SIDE_CHAIN, dynamics, threshold};
pub use formula::{Formula, Product, formula};
pub use input::{Input, Measure};
pub use lane_dsp::{FewVoices, LaneDsp, tick_along_time};
pub use lane_unit::in_lanes;
pub use moving_wave::moving_wave;
pub use option::{OptionKind, OptionSpec, OptionValue};
pub use scales::SCALES;
pub use sound::{Audio, Encoded, Loop, LoopMode, Marks, SoundFile};
pub use spec::{Family, Output, OutputPace, Role, Setup, SoundUse, Spec, Tables};
pub use steady_wave::SteadyWave;
pub use swept_delay::{Sweep, SweptDelay};
pub use table_player::TablePlayer;
pub use tuned_pitches::TunedPitches;
pub use unit::{
    CoefPlaces, EnvelopeSeek, SongClock, SoundPlace, SpanCost, Tail, Unit, UnitFactory, UnitShape, VoiceStart,
    instantiate,
};
pub use voice_dsp::VoiceDsp;
pub use voice_span::VoiceSpan;
pub use voice_unit::per_voice;
pub use zone::{Fit, Offset, Zone};
pub use zone_condition::{Condition, Trigger};
