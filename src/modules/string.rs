//! A Karplus-Strong string: a delay of one period, and a low-pass whose own delay is taken off it.

use std::f64::consts::{LN_10, TAU};

use super::*;
use crate::dsp::math::opens;
use crate::dsp::{DelayLine, Lanes, lane_starts, mix_seed, one_pole};

const LOWEST_HZ: f64 = 16.0;

const fn ring(name: &'static str, default: f64, help: &'static str) -> Input {
    Input::new(name, Measure::Seconds, default, (0.01, 60.0), help).slider(0.05, 20.0)
}

pub static SPEC: Spec = Spec {
    name: "string",
    family: Family::Source,
    about: "A plucked string, which any sound can also set ringing.",
    inputs: &[
        Input::gate("gate", "plucks it when it opens, and mutes it when it closes"),
        Input::pitch(LOWEST_HZ),
        ring("decay", 3.0, "the time in which its fundamental falls by 60 dB"),
        ring("release", 0.4, "the same once the gate has closed"),
        Input::fraction("damping", 0.4, "how much sooner its highs die away"),
        Input::new(
            "position",
            Measure::Fraction,
            0.2,
            (0.0, 1.0),
            "where it is plucked: thin near an end, hollow at 50 %",
        )
        .slider(0.02, 0.5),
        Input::fraction("pluck", 1.0, "how hard the gate plucks it"),
        Input::sound("in", "a sound that sets it ringing"),
    ],
    outputs: &[Output::main("the string")],
    options: &[],
    role: Role::audio(|setup| {
        let mut memory = 0;
        let line = DelayLine::reserve(&mut memory, setup.rate / LOWEST_HZ as f32);
        let offset_pole = one_pole::for_corner(5.0, setup.rate);
        per_voice(PluckedString { rate: setup.rate, line, memory, offset_pole, in_voice: setup.in_voice })
    }),
};

/// At full damping, the nepers a second that 1 kHz loses beyond the lowest tones. It grows with the square of the frequency.
const MOST_DAMPING: f64 = 25.0;
/// The part of a pluck that is the scrape of the pick.
const SCRAPE: f32 = 0.12;
/// A sound held at the string's own pitch builds up to this and no further.
const HEADROOM: f32 = 8.0;

struct PluckedString {
    rate: f32,
    line: DelayLine,
    memory: usize,
    /// Takes any offset out of what comes in, since the loop would pile it up.
    offset_pole: f32,
    in_voice: bool,
}

#[derive(Clone, Copy, Default)]
struct State {
    now: usize,
    gate: f32,
    /// Frames since the pluck, once there has been one.
    plucked: Option<u32>,
    seed: u32,
    muting: f32,
    dulled: f32,
    offset: f32,
}

/// One period of the force that a string, let go at `position`, puts on its bridge. It has no offset.
fn pluck(frame: u32, period: f32, position: f32, seed: u32) -> f32 {
    let turn = (position * period).max(1.0);
    let share_before = |time: f32| (time - frame as f32).clamp(0.0, 1.0);
    let scrape = |frame: Option<u32>| {
        frame
            .filter(|frame| (*frame as f32) < period)
            .map_or(0.0, |frame| mix_seed(seed, frame) as i32 as f32 / i32::MAX as f32)
    };
    share_before(turn) - share_before(period) * turn / period
        + SCRAPE * (scrape(Some(frame)) - scrape(frame.checked_sub(turn as u32)))
}

impl VoiceDsp for PluckedString {
    type Signals = [f32; 2];
    type Controls = [f32; 6];
    type Coefs = [f32; 7];
    type State = State;
    type Outputs = [f32; 1];
    const RUNS_ALONG_TIME: bool = true;

    fn memory(&self) -> usize {
        self.memory
    }

    fn start(&self, voice_start: &VoiceStart) -> State {
        State { seed: voice_start.seed, ..State::default() }
    }

    fn coefs(&self, [freq, decay, release, damping, position, pluck]: [f32; 6], _: &SongClock) -> [f32; 7] {
        let period = f64::from(self.rate / freq).max(3.0);
        let (hertz, angle) = (f64::from(self.rate) / period, TAU / period);
        // In nepers a period. The low-pass takes part of the fundamental's loss, and may not take it all.
        let loss = |seconds: f32| 3.0 * LN_10 / (f64::from(seconds) * hertz);
        let dulling =
            (MOST_DAMPING * f64::from(damping).powi(2) * hertz / 1e6).min(0.8 * loss(decay.max(release))).min(0.2);
        let pole = one_pole::for_gain((-dulling).exp(), angle);
        let lag = one_pole::lag(pole, angle);
        let [held, muted] = [decay, release].map(|seconds| (dulling - loss(seconds)).exp() as f32);
        [(period - lag) as f32, pole as f32, held, muted, period as f32, position, pluck]
    }

    #[inline(always)]
    fn tick(&self, state: &mut State, memory: &mut [f32], [gate, input]: [f32; 2], coefs: &[f32; 7]) -> [f32; 1] {
        let [delay, pole, held, muted, period, position, strength] = *coefs;
        if opens(&mut state.gate, gate) {
            state.plucked = Some(0);
        }
        let mut force = input - one_pole::tick(&mut state.offset, input, self.offset_pole);
        if let Some(frame) = &mut state.plucked
            && (*frame as f32) < 2.0 * period + 1.0
        {
            std::hint::cold_path();
            force += strength * pluck(*frame, period, position, state.seed);
            *frame += 1;
        }
        // The damping comes in over a period, or the step in the gain would go round the loop as a tick.
        let is_muted = gate <= 0.5 && state.plucked.is_some();
        state.muting = if is_muted { (state.muting + 1.0 / period).at_most(1.0) } else { 0.0 };
        let gain = held + (muted - held) * state.muting;
        // The pluck passes the low-pass too, so a damped string starts softer.
        let sound = one_pole::tick(&mut state.dulled, force + gain * self.line.read(memory, state.now, delay), pole)
            .clamp(-HEADROOM, HEADROOM);
        self.line.write(memory, state.now, sound);
        state.now = state.now.wrapping_add(1);
        [sound]
    }

    // A string that rings by itself, which is nearly all of a note.
    #[inline(always)]
    fn along_time<T: Lanes>(
        &self,
        state: &mut State,
        memory: &mut [f32],
        span: &VoiceSpan,
        coefs: &[f32; 7],
        first: usize,
    ) -> usize {
        let [delay, pole, held, muted, period, ..] = *coefs;
        let is_muted = state.gate <= 0.5 && state.plucked.is_some();
        let is_left_alone = span.signal(0).as_steady() == Some(state.gate)
            && (span.signal(1).as_steady(), state.offset, state.muting) == (Some(0.0), 0.0, f32::from(is_muted))
            && state.plucked.is_none_or(|frame| frame as f32 >= 2.0 * period + 1.0);
        if !self.in_voice || !is_left_alone || !span.has_steady_coefs() {
            return first;
        }
        let (tap, gain, out) = (self.line.tap(delay), held + (muted - held) * state.muting, span.output(0));
        let count = self.line.frames_in_a_row::<T>(state.now, tap).min((span.frames - first) / T::COUNT * T::COUNT);
        let mut dulled = one_pole::AlongTime::<T>::new(state.dulled, pole);
        for frame in lane_starts::<T>(first..first + count) {
            let sound = dulled
                .next(self.line.read_lanes::<T>(memory, state.now, tap) * gain)
                .at_least(-HEADROOM)
                .at_most(HEADROOM);
            self.line.write_lanes(memory, state.now, sound);
            out.store(frame, sound);
            state.now = state.now.wrapping_add(T::COUNT);
        }
        state.dulled = dulled.state();
        first + count
    }

    fn gap(&self, coefs: &[f32; 7]) -> Option<f32> {
        Some(coefs[4])
    }
}

#[cfg(test)]
mod tests {
    use crate::dsp::measure::{amplitude_at, decibels, noise, peak, roughness, strongest};
    use crate::engine::preview::ModuleRunner;

    fn plucked(hertz: f64) -> ModuleRunner {
        ModuleRunner::of("string").set("freq", hertz).feed("gate", &vec![1.0; 48_000])
    }

    /// How far a harmonic of 220 Hz falls in half a second, from `frame` on.
    fn fall(runner: ModuleRunner, harmonic: f64, frame: usize) -> f64 {
        let samples = runner.run(frame + 28_800);
        let level = |from: usize| amplitude_at(&samples[from..][..4800], 220.0 * harmonic, 48_000.0);
        decibels(level(frame) / level(frame + 24_000))
    }

    #[test]
    fn it_is_within_two_cents_from_c2_to_c7_at_any_rate_and_damping() {
        for (rate, damping) in
            [22_050, 44_100, 48_000, 192_000].into_iter().flat_map(|rate| [0.0, 1.0].map(|damping| (rate, damping)))
        {
            for key in (36..=96).step_by(3) {
                let hertz = 440.0 * (f64::from(key - 69) / 12.0).exp2();
                let samples = plucked(hertz).rate(rate).set("damping", damping).run(rate as usize / 4);
                let cents = 1200.0 * (strongest(&samples, rate.into(), 0.8 * hertz..1.2 * hertz) / hertz).log2();
                assert!(cents.abs() < 2.0, "key {key} at {rate} Hz, damping {damping}: {cents} cents");
            }
        }
    }

    #[test]
    fn the_fundamental_takes_the_decay_and_then_the_release() {
        assert!((fall(plucked(220.0).set("decay", 2.0), 1.0, 1000) - 15.0).abs() < 0.3);
        assert!((fall(plucked(220.0).set("release", 1.0), 1.0, 49_000) - 30.0).abs() < 0.5);
    }

    #[test]
    fn a_quick_release_does_not_tick() {
        let samples = plucked(65.0).set("decay", 8.0).set("damping", 1.0).set("release", 0.05).run(50_000);
        assert!(roughness(&samples[48_000..]) < 1.5 * roughness(&samples[46_000..48_000]) + 1e-3);
    }

    #[test]
    fn damping_shortens_the_highs() {
        assert!(
            fall(plucked(220.0).set("damping", 0.6), 4.0, 1000)
                > fall(plucked(220.0).set("damping", 0.0), 4.0, 1000) + 15.0
        );
    }

    #[test]
    fn a_pluck_in_the_middle_leaves_out_the_even_harmonics() {
        let samples = plucked(200.0).set("position", 0.5).run(12_000);
        assert!(amplitude_at(&samples, 400.0, 48_000.0) < 0.01 * amplitude_at(&samples, 600.0, 48_000.0));
    }

    #[test]
    fn any_sound_sets_it_ringing() {
        let samples =
            ModuleRunner::of("string").set("freq", 300.0).feed("in", &noise(1, 200)).run(24_000).split_off(12_000);
        assert!(peak(&samples) > 0.01 && (strongest(&samples, 48_000.0, 200.0..400.0) - 300.0).abs() < 0.3);
    }
}
