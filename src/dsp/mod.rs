//! Signal-processing primitives. Nothing here knows of modules, songs or the engine.

pub mod convolution;
mod dc_blocker;
mod delay_line;
mod denormals;
pub mod edge;
mod edge_ringing;
mod knots;
mod lane_group;
mod lanes;
mod layout;
mod loudness;
pub mod math;
#[cfg(test)]
pub mod measure;
pub mod naive_wave;
pub mod one_pole;
mod oversample;
mod peak_limiter;
mod peaks;
mod phases;
mod polynomial;
mod quadrature_sine;
mod quality;
mod ramp;
mod random;
pub mod rate_change;
mod resample;
pub mod ring;
pub mod root_pitch;
mod row;
mod shuffles;
mod simd;
mod single_lane;
mod slot;
mod slow_read;
pub mod svf;
pub mod transients;
mod transpose;
mod true_peak;
pub mod wave_length;
mod wave_table;

pub use dc_blocker::DcBlocker;
pub use delay_line::{DelayLine, next_frame};
pub use denormals::FlushDenormals;
pub use knots::Knots;
pub use lane_group::{LaneGroup, Run, lane_of, set_bits};
pub use lanes::{Lanes, Pack};
pub use layout::{frames_from_rows, frames_to_rows};
pub use loudness::LoudnessMeter;
pub use oversample::Oversampler;
pub use peak_limiter::PeakLimiter;
pub use peaks::Peaks;
pub use phases::Phases;
pub use quadrature_sine::QuadratureSine;
pub use quality::Quality;
pub use ramp::Ramp;
pub use random::{Random, mix_seed};
pub use resample::Resampler;
pub use row::{BLOCK, Cycle, Row, Signal, frames_of, lane_starts};
pub use simd::{LaneKind, Quad, SimdLevel, WithLanes};
pub use slot::{Pace, Places, Slot, SlotStore, places_of};
pub use slow_read::SlowKernel;
pub use transpose::{gather_fours, scatter_fours, totals};
pub use true_peak::TruePeakMeter;
pub use wave_table::WaveTable;

/// C-4, with A-4 at 440 Hz.
pub const MIDDLE_C_HZ: f64 = 261.6256;
/// −100 dB. A tail below this has ended.
pub const SILENCE: f32 = 1e-5;
