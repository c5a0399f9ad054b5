//! Measures sound.

pub type Frame = [f32; 2];

pub const RATE: u32 = 48_000;
/// What the plugin reports, as a test checks.
pub const LATENCY: usize = 64;

pub fn peak(frames: &[Frame]) -> f32 {
    frames.as_flattened().iter().fold(0.0, |peak, sample| sample.abs().max(peak))
}

pub fn onset(frames: &[Frame]) -> Option<usize> {
    frames.iter().position(|frame| *frame != [0.0; 2])
}

pub fn first_difference(ours: &[Frame], theirs: &[Frame]) -> Option<usize> {
    ours.iter().zip(theirs).position(|(ours, theirs)| ours != theirs)
}

/// The largest step from one frame to the next.
pub fn steepest(frames: &[Frame]) -> f32 {
    frames.array_windows().map(|[now, next]| (next[0] - now[0]).abs()).fold(0.0, f32::max)
}

/// Of a tone that rises through zero once a cycle.
pub fn hertz(frames: &[Frame], rate: f64) -> f64 {
    let rises = frames.array_windows().enumerate().filter(|(_, [now, next])| now[0] < 0.0 && next[0] >= 0.0);
    let times: Vec<_> = rises.map(|(at, [now, next])| at as f64 + f64::from(now[0] / (now[0] - next[0]))).collect();
    assert!(times.len() > 2, "there is no tone");
    rate * (times.len() - 1) as f64 / (times[times.len() - 1] - times[0])
}

/// Within a cent of a MIDI key, which may be fractional.
#[track_caller]
pub fn assert_key(frames: &[Frame], rate: impl Into<f64>, key: f64) {
    let heard = 69.0 + 12.0 * (hertz(frames, rate.into()) / 440.0).log2();
    assert!((heard - key).abs() < 0.01, "key {heard} for {key}");
}
