//! Plays a sound as a stream of short grains, each under a Hann window.

use std::f32::consts::SQRT_2;
use std::sync::Arc;

use super::*;
use crate::dsp::math::{exp2, hermite, quarter_sine, sine_pan};
use crate::dsp::{MIDDLE_C_HZ, Random, Resampler};

pub static SPEC: Spec = Spec {
    name: "granular",
    family: Family::Source,
    about: "Plays a sound as a cloud of short grains, so that its pitch and its time move apart.",
    inputs: &[
        Input::fraction("position", 0.0, "how far into the sound the grains start").usually("note.offset"),
        Input::pitch(1.0),
        Input::tune(),
        Input::cutoff("root", MIDDLE_C_HZ, "the pitch of the file; a note such as A-3 will do"),
        Input::new("speed", Measure::Number, 0.0, (-8.0, 8.0), "moves the position round: 1 is the sound's own pace")
            .slider(-2.0, 2.0),
        Input::new("size", Measure::Seconds, 0.1, (0.002, 2.0), "the length of a grain"),
        Input::new("density", Measure::Hertz, 30.0, (0.1, 2000.0), "grains a second, of which up to 32 overlap")
            .slider(1.0, 500.0),
        Input::time("spray", 0.02, 60.0, "how far from the position a grain may start").slider(0.0, 10.0),
        Input::fraction("jitter", 0.3, "how unevenly the grains follow each other"),
        Input::new("detune", Measure::Semitones, 0.0, (0.0, 24.0), "how far a grain's pitch may stray")
            .slider(0.0, 12.0),
        Input::fraction("spread", 0.5, "how far to the sides the grains may stand"),
        Input::fraction("reverse", 0.0, "the share of the grains that play backwards"),
    ],
    outputs: &[Output::main("the grains in stereo, about as loud as the sound")],
    options: &[
        OptionSpec { name: "file", kind: OptionKind::Sound, help: "the sound that the grains are taken from" },
        OptionSpec::choice(
            "interpolation",
            &["sinc", "cubic"],
            "sinc is clean; cubic costs less, and suits a dark sound",
        ),
    ],
    role: Role::audio(|setup| {
        let audio = setup.options[0].as_audio().filter(|audio| audio.frames() > 0).cloned();
        let resampler = (setup.choice(1) == 0).then(|| Resampler::of(setup.quality));
        per_voice(Granular { rate: setup.rate, audio, resampler })
    }),
};

const MOST_GRAINS: usize = 32;
/// The mean square of the window.
const WINDOW_POWER: f32 = 0.375;

struct Granular {
    rate: f32,
    audio: Option<Arc<Audio>>,
    resampler: Option<&'static Resampler>,
}

#[derive(Clone, Copy, Default)]
struct Grain {
    /// In the sound's frames.
    place: f64,
    /// From 0 to 1 through its window, and how much that grows in a frame.
    along: f64,
    step: f32,
    /// Its own factor on the speed of reading, below 0 if it plays backwards.
    ratio: f32,
    gains: [f32; 2],
}

#[derive(Clone, Copy)]
struct State {
    grains: [Grain; MOST_GRAINS],
    count: usize,
    /// The time to the next grain, in mean times between two.
    wait: f64,
    /// How far the speed has moved the position, as a share of the sound.
    travelled: f64,
    random: Random,
}

/// The speed of reading, its kernel, grains a frame and the travel a frame; then what only a new grain needs.
type Coefs = [f32; 12];

/// A place beyond either end of `0..=room`, mirrored back.
fn reflected(place: f64, room: f64) -> f64 {
    if room > 0.0 { room - (place.rem_euclid(2.0 * room) - room).abs() } else { 0.0 }
}

/// Starts a grain that was due `late` frames ago. It lies wholly within the sound, so no end can click.
#[cold]
fn add_grain(state: &mut State, audio: &Audio, late: f64, coefs: &Coefs) {
    let [reading, _, _, travel, position, frames, spray, jitter, detune, spread, reverse, gain] = *coefs;
    let [timing, stray, pitch, side, way] = [(); 5].map(|()| state.random.bipolar());
    state.wait += f64::from(1.0 + jitter * timing);
    let Some(grain) = state.grains.get_mut(state.count) else { return };
    let (ratio, length) = (exp2(detune * pitch), audio.frames() as f64);
    let speed = f64::from(reading * ratio);
    let span = (f64::from(frames) * speed).min(length);
    let share = f64::from(position) + state.travelled - f64::from(travel) * late;
    let centre = (if share > 1.0 { share - 1.0 } else { share } * length).min(length - span);
    let first = reflected(centre + f64::from(spray * stray), length - span);
    let (start, direction) = if 0.5 + 0.5 * way < reverse { (first + span, -1.0) } else { (first, 1.0) };
    *grain = Grain {
        place: start + f64::from(direction) * speed * late,
        along: late * speed / span,
        step: (speed / span) as f32,
        ratio: ratio * direction,
        gains: sine_pan(spread * side).map(|pan| SQRT_2 * pan * gain),
    };
    state.count += 1;
}

impl Granular {
    #[inline(always)]
    fn read(&self, samples: &[f32], place: f64, kernel: f32) -> f32 {
        let at = |frame: i64| usize::try_from(frame).ok().and_then(|frame| samples.get(frame)).copied().unwrap_or(0.0);
        let whole = place as i64;
        match self.resampler {
            Some(resampler) => resampler.read(kernel, place, samples, at),
            None => hermite([at(whole - 1), at(whole), at(whole + 1), at(whole + 2)], (place - whole as f64) as f32),
        }
    }
}

impl VoiceDsp for Granular {
    type Signals = [f32; 0];
    type Controls = [f32; 12];
    type Coefs = Coefs;
    type State = State;
    type Outputs = [f32; 2];
    const STEREO_OUTPUTS: usize = 1;

    fn start(&self, voice_start: &VoiceStart) -> State {
        let (grains, random) = ([Grain::default(); MOST_GRAINS], Random::new(voice_start.seed));
        State { grains, count: 0, wait: 0.0, travelled: 0.0, random }
    }

    fn coefs(&self, controls: [f32; 12], _: &SongClock) -> Coefs {
        let [position, freq, tune, root, speed, size, density, spray, jitter, detune, spread, reverse] = controls;
        let Some(audio) = &self.audio else { return [0.0; 12] };
        let (own_pace, detune) = (audio.rate as f32 / self.rate, detune / 12.0);
        let reading = own_pace * (freq / root * exp2(tune / 12.0)).clamp(1.0 / 1024.0, 64.0);
        let size = size.min(audio.frames() as f32 / (reading * self.rate));
        let density = density.min(MOST_GRAINS as f32 / size);
        // Grains from different places add up by their power.
        let gain = (density * size * WINDOW_POWER).max(1.0).sqrt().recip();
        let (kernel, travel) =
            (Resampler::kernel_for(reading * exp2(detune)), speed * own_pace / audio.frames() as f32);
        let (frames, spray) = (size * self.rate, spray * audio.rate as f32);
        [reading, kernel, density / self.rate, travel, position, frames, spray, jitter, detune, spread, reverse, gain]
    }

    #[inline(always)]
    fn tick(&self, state: &mut State, _: &mut [f32], []: [f32; 0], coefs: &Coefs) -> [f32; 2] {
        let Some(audio) = self.audio.as_deref() else { return [0.0; 2] };
        let [reading, kernel, density, travel, ..] = *coefs;
        if state.wait <= 0.0 {
            add_grain(state, audio, (-state.wait / f64::from(density)).min(1.0), coefs);
        }
        state.wait -= f64::from(density);
        state.travelled += f64::from(travel);
        if !(0.0..1.0).contains(&state.travelled) {
            state.travelled = state.travelled.rem_euclid(1.0);
        }

        let (sides, mut sound, mut index) = (audio.sides(), [0.0; 2], 0);
        while index < state.count {
            let grain = &mut state.grains[index];
            if grain.along >= 1.0 {
                state.count -= 1;
                state.grains[index] = state.grains[state.count];
                continue;
            }
            let window = quarter_sine(0.25 - (0.5 * grain.along as f32 - 0.25).abs()).powi(2);
            // A bend can take a grain past the start.
            let place = grain.place.max(0.0);
            let left = self.read(&sides[0], place, kernel);
            let right = if let [_, right] = sides { self.read(right, place, kernel) } else { left };
            sound = [sound[0] + left * window * grain.gains[0], sound[1] + right * window * grain.gains[1]];
            grain.place += f64::from(reading * grain.ratio);
            grain.along += f64::from(grain.step);
            index += 1;
        }
        sound
    }

    fn gap(&self, _: &Coefs) -> Option<f32> {
        None
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use crate::dsp::measure::{decibels, noise, peak, rms, sine_wave, strongest};
    use crate::engine::preview::ModuleRunner;

    /// With nothing left to chance.
    fn even(rate: u32, sides: Vec<Vec<f32>>) -> ModuleRunner {
        let runner = ModuleRunner::of("granular").sound("file", rate, sides);
        runner.set("spray", 0.0).set("jitter", 0.0).set("spread", 0.0)
    }

    /// A second at 8 kHz, in which each sample tells its place.
    fn ramp() -> ModuleRunner {
        even(8000, vec![(0..8000).map(|frame| frame as f32 / 8000.0).collect()])
    }

    /// The middle of each of 200 grains that do not overlap.
    fn middles(runner: ModuleRunner) -> [Vec<f32>; 2] {
        let sides = runner.rate(8000).set("size", 0.005).set("density", 100.0).set("position", 0.5).run_stereo(16_000);
        sides.map(|side| side.into_iter().skip(20).step_by(80).collect())
    }

    fn extremes(values: impl Iterator<Item = f32>) -> (f32, f32) {
        values.fold((f32::MAX, f32::MIN), |(low, high), value| (low.min(value), high.max(value)))
    }

    #[test]
    fn each_grain_is_its_piece_of_the_sound_under_a_hann_window_at_any_rate() {
        for (rate, reverse, way) in [(44_100, 0.0, "sinc"), (48_000, 1.0, "cubic"), (3_072_000, 0.0, "sinc")] {
            let runner = ramp().rate(rate).choose("interpolation", way).set("reverse", reverse).set("tune", 12.0);
            let runner = runner.set("position", 0.5).set("speed", -2.0).set("size", 0.02).set("density", 32.0);
            for (frame, sample) in runner.run(rate as usize / 10).into_iter().enumerate() {
                let seconds = frame as f64 / f64::from(rate);
                let age = seconds % (1.0 / 32.0);
                let place = 0.5 - 2.0 * (seconds - age) + 2.0 * if reverse > 0.0 { 0.02 - age } else { age };
                let wanted = place * (PI * (age / 0.02).min(1.0)).sin().powi(2);
                assert!((f64::from(sample) - wanted).abs() < 1e-3, "{rate} Hz, frame {frame}: {sample} for {wanted}");
            }
        }
    }

    #[test]
    fn grains_that_overlap_by_half_at_its_own_pace_give_a_stereo_sound_back() {
        let sides = vec![noise(1, 24_000), noise(2, 24_000)];
        let runner = even(48_000, sides.clone()).set("speed", 1.0).set("size", 0.0625).set("density", 32.0);
        for (heard, side) in runner.run_stereo(12_000).iter().zip(sides) {
            let errors: Vec<_> = heard.iter().zip(side).map(|(heard, wanted)| heard - wanted).skip(1500).collect();
            assert!(peak(&errors) < 0.01, "{}", peak(&errors));
        }
    }

    #[test]
    fn its_pitch_follows_the_note_from_the_root_and_what_would_alias_is_left_out() {
        let playing = |hertz| {
            let runner = even(44_100, vec![sine_wave(hertz, 44_100.0, 44_100)]).set("root", 200.0).set("freq", 600.0);
            runner.set("size", 0.25).set("density", 1.0).run(12_000)
        };
        assert!((strongest(&playing(500.0), 48_000.0, 100.0..9000.0) - 1500.0).abs() < 0.1);
        assert!(decibels(rms(&playing(12_000.0))) < -80.0);
    }

    #[test]
    fn spray_spread_and_detune_reach_as_far_as_they_say() {
        let [places, _] = middles(ramp().set("spray", 0.2));
        let (low, high) = extremes(places.into_iter().map(|place| place - 0.5025));
        assert!((-0.201..-0.18).contains(&low) && (0.18..0.201).contains(&high), "{low} to {high}");

        let [left, right] = middles(ramp().set("spread", 0.5));
        let pans = left.iter().zip(right).map(|(left, right)| right.atan2(*left) * 4.0 / PI as f32 - 1.0);
        let (low, high) = extremes(pans);
        assert!((-0.501..-0.45).contains(&low) && (0.45..0.501).contains(&high), "{low} to {high}");

        let [places, _] = middles(ramp().choose("interpolation", "cubic").set("detune", 12.0));
        let (low, high) = extremes(places.into_iter().map(|place| ((place - 0.5) / 0.0025).log2()));
        assert!((-1.01..-0.9).contains(&low) && (0.9..1.01).contains(&high), "{low} to {high}");
    }

    #[test]
    fn a_cloud_is_as_loud_as_its_sound_however_dense() {
        let sound = noise(1, 16_000);
        for density in [40.0, 200.0, 2000.0] {
            let runner = even(8000, vec![sound.clone()]).rate(8000).set("spray", 1.0).set("jitter", 0.5);
            let heard = runner.set("density", density).run(8000);
            assert!(decibels(rms(&heard[800..]) / rms(&sound)).abs() < 1.0, "{density} Hz");
        }
    }
}
