//! Plays a WAV at any pitch.

use std::sync::Arc;

use super::*;
use crate::dsp::math::{exp2, opens};
use crate::dsp::{MIDDLE_C_HZ, Resampler};

pub static SPEC: Spec = Spec {
    name: "sampler",
    family: Family::Source,
    about: "Plays a WAV file at the note's pitch, once or in a loop.",
    inputs: &[
        Input::gate("gate", "starts the sound when it opens"),
        Input::pitch(1.0),
        Input::tune(),
        Input::cutoff("root", MIDDLE_C_HZ, "the pitch of the recording; a note such as A-3 will do"),
        Input::fraction("start", 0.0, "how far in it starts").usually("note.offset"),
        Input::fraction("loop_start", 0.0, "how far in the loop starts"),
        Input::fraction("loop_end", 1.0, "how far in the loop ends"),
    ],
    outputs: &[Output::main("the sound, in stereo if the file is")],
    options: &[
        OptionSpec { name: "file", kind: OptionKind::Sound, help: "a WAV file, beside the song or by its path" },
        OptionSpec::choice("loop", &["off", "forward", "pingpong"], "off plays to the end, however short the note"),
        OptionSpec {
            name: "zones",
            kind: OptionKind::Zones,
            help: "sounds, each with the keys and velocities that play it",
        },
    ],
    role: Role::audio(|setup| match setup.options[0].as_audio() {
        Some(audio) if audio.channels.len() > 1 => per_voice(Sampler::<2>::new(setup)),
        _ => per_voice(Sampler::<1>::new(setup)),
    }),
};

const OFF: usize = 0;
const PINGPONG: usize = 2;

struct Sampler<const SIDES: usize> {
    audio: Arc<Audio>,
    looping: usize,
    /// The file's samples in one frame, at its root.
    speed: f32,
    resampler: &'static Resampler,
}

#[derive(Clone, Copy, Default)]
struct State {
    gate: f32,
    /// While it plays: the place in the recording with its loop laid out end to end.
    position: Option<f64>,
}

impl<const SIDES: usize> Sampler<SIDES> {
    fn new(setup: &Setup) -> Self {
        let silence = || Arc::new(Audio::new(1, vec![Vec::new()]));
        let audio = setup.options[0].as_audio().cloned().unwrap_or_else(silence);
        Self {
            speed: audio.rate as f32 / setup.rate,
            audio,
            looping: setup.choice(1),
            resampler: Resampler::of(setup.quality),
        }
    }

    fn frame_at(&self, share: f32) -> i64 {
        (f64::from(share) * self.audio.channels[0].len() as f64 + 0.5) as i64
    }
}

impl<const SIDES: usize> VoiceDsp for Sampler<SIDES> {
    type Signals = [f32; 1];
    type Controls = [f32; 6];
    type Coefs = [f32; 5];
    type State = State;
    type Outputs = [f32; SIDES];
    const STEREO_OUTPUTS: usize = SIDES - 1;

    fn start(&self, _: &VoiceStart) -> State {
        State::default()
    }

    fn coefs(&self, [freq, tune, root, start, loop_start, loop_end]: [f32; 6], _: &SongClock) -> [f32; 5] {
        let speed = (self.speed * (freq / root) * exp2(tune / 12.0)).min(256.0);
        [speed, Resampler::kernel_for(speed), start, loop_start, loop_end]
    }

    #[inline]
    fn tick(&self, state: &mut State, _: &mut [f32], [gate]: [f32; 1], coefs: &[f32; 5]) -> [f32; SIDES] {
        let [speed, kernel, start, loop_start, loop_end] = *coefs;
        if opens(&mut state.gate, gate) {
            state.position = Some(self.frame_at(start) as f64);
        }
        let Some(mut position) = state.position else { return [0.0; SIDES] };
        let (from, mut to) = (self.frame_at(loop_start), self.frame_at(loop_end));
        let loops = self.looping != OFF && to > from + 1;
        let round = if self.looping == PINGPONG { 2 * (to - 1 - from) } else { to - from };
        if !loops {
            to = self.frame_at(1.0);
        } else if position >= (from + round + Resampler::REACH) as f64 {
            // Back by whole rounds, but not so far that a read would see what came before the loop.
            let earliest = (from + Resampler::REACH) as f64;
            position = earliest + (position - earliest) % round as f64;
        }
        let laid_out = |index: i64| match (index - from) % round.max(1) {
            _ if !loops || index < to => index,
            along if from + along < to => from + along,
            along => from + round - along,
        };
        state.position = Some(position + f64::from(speed)).filter(|next| loops || *next < to as f64);
        std::array::from_fn(|side| {
            let samples = &self.audio.channels[side];
            let beyond = |index| {
                usize::try_from(laid_out(index)).ok().and_then(|index| samples.get(index)).copied().unwrap_or(0.0)
            };
            self.resampler.read(kernel, position, &samples[..samples.len().min(to as usize)], beyond)
        })
    }

    fn gap(&self, _: &[f32; 5]) -> Option<f32> {
        None
    }

    fn is_playing(&self, state: &State) -> bool {
        self.looping == OFF && state.position.is_some()
    }
}

#[cfg(test)]
mod tests {
    use crate::dsp::measure::{amplitude_at, decibels, noise, peak, sine_wave, worst_alias};
    use crate::engine::preview::ModuleRunner;

    fn sampler(rate: u32, channels: Vec<Vec<f32>>) -> ModuleRunner {
        ModuleRunner::of("sampler").sound("file", rate, channels).feed("gate", &[1.0])
    }

    fn assert_same(heard: &[f32], wanted: &[f32]) {
        assert!(heard.len() == wanted.len() && heard.iter().zip(wanted).all(|(a, b)| (a - b).abs() < 1e-5));
    }

    #[test]
    fn at_its_root_it_gives_the_file_from_its_start_offset_and_then_silence() {
        let sides = [noise(1, 1000), noise(2, 1000)];
        for (heard, side) in sampler(48_000, sides.to_vec()).set("start", 0.25).run_stereo(800).iter().zip(sides) {
            assert_same(heard, &[&side[250..], &[0.0; 50]].concat());
        }
    }

    #[test]
    fn loops_go_round_or_back_and_forth() {
        let file = noise(3, 100);
        let looped = |mode| {
            sampler(48_000, vec![file.clone()])
                .choose("loop", mode)
                .set("loop_start", 0.5)
                .set("loop_end", 0.8)
                .run(370)
        };
        assert_same(&looped("forward"), &[&file[..50], &file[50..80].repeat(11)].concat()[..370]);
        let there_and_back = [file[50..79].to_vec(), file[51..80].iter().rev().copied().collect()].concat();
        assert_same(&looped("pingpong"), &[&file[..50], &there_and_back.repeat(6)].concat()[..370]);
    }

    #[test]
    fn another_pitch_or_rate_is_clean_across_the_seam_of_a_loop() {
        for (root, freq) in [(440.0, 440.0), (440.0, 293.66), (220.0, 830.6)] {
            let runner = sampler(44_100, vec![sine_wave(3000.0, 44_100.0, 1470)])
                .choose("loop", "forward")
                .set("root", root)
                .set("freq", freq);
            let (samples, hertz) = (runner.run(17_000).split_off(616), 3000.0 * freq / root);
            assert!(
                (amplitude_at(&samples, hertz, 48_000.0) - 1.0).abs() < 1e-3
                    && worst_alias(&samples, hertz, 48_000.0) < -85.0,
                "{freq} Hz"
            );
        }
    }

    #[test]
    fn what_is_pitched_beyond_hearing_does_not_fold_back() {
        let samples = sampler(48_000, vec![sine_wave(15_000.0, 48_000.0, 20_000)]).set("tune", 14.0).run(5000);
        assert!(decibels(peak(&samples[500..]).into()) < -85.0);
    }
}
