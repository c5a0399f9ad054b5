//! A pitch that wavers, for any sound.

use std::f32::consts::PI;

use super::*;

/// Enough for a semitone at half a hertz. A slower, deeper vibrato is made shallower.
const LONGEST_SECONDS: f32 = 0.04;

pub static SPEC: Spec = Spec {
    name: "vibrato",
    family: Family::Effect,
    about: "Makes the pitch of any sound waver, as a worn tape does.",
    inputs: &[
        Input::sound("in", "the sound"),
        Input::rate(5.0),
        Input::new("depth", Measure::Semitones, 0.2, (0.0, 2.0), "how far the pitch goes each way").slider(0.0, 1.0),
    ],
    outputs: &[Output::main("the wavering sound")],
    options: &[],
    role: Role::audio(|setup| per_voice(SweptDelay::new(setup.rate, LONGEST_SECONDS, sweep))),
};

fn sweep([hertz, depth]: [f32; 2]) -> Sweep {
    // The pitch changes by as much as the delay does in a second.
    let span = (((depth / 12.0).exp2() - 1.0) / (PI * hertz)).min(LONGEST_SECONDS);
    Sweep { hertz, shortest: 0.0, span, feedback: 0.0, mix: 1.0 }
}

#[cfg(test)]
mod tests {
    use crate::dsp::measure::{pitch_swing, sine_wave};
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn the_pitch_swings_by_the_depth() {
        let heard =
            ModuleRunner::of("vibrato").set("depth", 0.5).feed("in", &sine_wave(1000.0, 48_000.0, 20_000)).run(20_000);
        let (lowest, highest) = pitch_swing(&heard[500..]);
        assert!((highest - 1029.3).abs() < 0.5 && (lowest - 970.7).abs() < 0.5, "{lowest} to {highest}");
    }
}
