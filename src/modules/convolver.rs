//! Convolution with a recorded impulse response, or with a brick-wall filter.

use super::*;
use crate::dsp::Resampler;
use crate::dsp::convolution::{BrickWall, Convolution, WallShape};
use crate::dsp::next_frame;

/// The rest of a longer file is left out.
const LONGEST_SECONDS: usize = 20;

pub static SPEC: Spec = Spec {
    name: "convolver",
    family: Family::Effect,
    about: "Plays a sound through an impulse response of up to 20 s, with no latency, or through a brick-wall filter, about 27 ms late.",
    inputs: &[
        Input::sound("in", "the sound"),
        Input::cutoff("cutoff", 1000.0, "where the brick wall stands"),
        Input::new("level", Measure::Gain, 1.0, (0.0, 16.0), "the gain of the convolved sound").slider(0.0, 2.0),
        Input::mix(1.0),
    ],
    outputs: &[Output::main("the convolved sound, in stereo if the file is")],
    options: &[
        OptionSpec::choice("mode", &["file", "lowpass", "highpass"], "the file's response, or a brick wall"),
        OptionSpec {
            name: "file",
            kind: OptionKind::Sound,
            help: "an impulse response: mono, stereo, or LL, LR, RL and RR; with none, the sound passes as it is",
        },
    ],
    role: Role::with_sound_tables(build, Tables { bytes: table_bytes, sound_use }),
};

/// A response is kept as spectra, of two floats a tap.
fn table_bytes(options: &[OptionValue], rate: f32) -> usize {
    let Some(audio) = response_in(options) else { return 0 };
    let seconds = used_frames(audio) as f32 / audio.rate as f32;
    audio.channels.len() * (seconds * rate) as usize * 2 * size_of::<f32>()
}

fn response_in(options: &[OptionValue]) -> Option<&Audio> {
    options[1].as_audio().filter(|_| options[0].as_choice() == 0).map(|audio| &**audio)
}

fn used_frames(audio: &Audio) -> usize {
    audio.frames().min(LONGEST_SECONDS.saturating_mul(audio.rate as usize))
}

fn sound_use(options: &[OptionValue]) -> Option<SoundUse> {
    let audio = response_in(options)?;
    let kind = match audio.channels.len() {
        1 => "mono",
        4 => "true-stereo",
        _ => "stereo",
    };
    let (seconds, is_cut) = (audio.seconds(), used_frames(audio) < audio.frames());
    let remark = is_cut.then(|| format!("only the first {LONGEST_SECONDS} s of its {seconds:.1} s are used"));
    Some(SoundUse { summary: format!("a {kind} response of {seconds:.2} s"), remark })
}

fn build(setup: &Setup) -> Box<dyn UnitFactory> {
    let unit_impulse = Audio::new(setup.rate as u32, vec![vec![1.0]]);
    match (setup.choice(0), setup.options[1].as_audio().map_or(&unit_impulse, |audio| audio)) {
        (0, audio) if audio.channels.len() == 4 => per_voice(Response::<2, 4>::new(audio, setup)),
        (0, audio) if audio.channels.len() > 1 => per_voice(Response::<2, 2>::new(audio, setup)),
        (0, audio) => per_voice(Response::<1, 1>::new(audio, setup)),
        (mode, _) => per_voice(Wall { rate: setup.rate, wall: BrickWall::new(setup.rate), passes_highs: mode == 2 }),
    }
}

/// Each channel of the file is a path from one side to one side. Four are in the order LL, LR, RL and RR.
struct Response<const SIDES: usize, const PATHS: usize> {
    paths: [Convolution; PATHS],
    memory_a_path: usize,
    /// Up to its last tap that is not 0.
    frames: usize,
}

impl<const SIDES: usize, const PATHS: usize> Response<SIDES, PATHS> {
    fn new(audio: &Audio, setup: &Setup) -> Self {
        let speed = f64::from(audio.rate) / f64::from(setup.rate);
        let taps: [Vec<f32>; PATHS] = std::array::from_fn(|path| {
            let samples = &audio.channels[path][..used_frames(audio)];
            // At another rate it has another number of taps, and must still have the same gain.
            if speed == 1.0 {
                samples.to_vec()
            } else {
                Resampler::of(setup.quality).convert(samples, speed).iter().map(|tap| tap * speed as f32).collect()
            }
        });
        let last = taps.iter().filter_map(|taps| taps.iter().rposition(|&tap| tap != 0.0)).max();
        let paths = taps.each_ref().map(|taps| Convolution::new(taps));
        Self { memory_a_path: paths[0].memory(), frames: last.map_or(0, |last| last + 1), paths }
    }
}

impl<const SIDES: usize, const PATHS: usize> VoiceDsp for Response<SIDES, PATHS> {
    type Signals = [f32; SIDES];
    type Controls = [f32; 3];
    type Coefs = [f32; 2];
    type State = usize;
    type Outputs = [f32; SIDES];
    const STEREO_INPUTS: usize = SIDES - 1;
    const STEREO_OUTPUTS: usize = SIDES - 1;
    const HAS_FINITE_RESPONSE: bool = true;

    fn memory(&self) -> usize {
        PATHS * self.memory_a_path
    }

    fn clear(&self, memory: &mut [f32]) {
        self.paths.iter().zip(memory.chunks_mut(self.memory_a_path)).for_each(|(path, memory)| path.clear(memory));
    }

    fn start(&self, _: &VoiceStart) -> usize {
        0
    }

    fn coefs(&self, [_, level, mix]: [f32; 3], _: &SongClock) -> [f32; 2] {
        [1.0 - mix, level * mix]
    }

    #[inline]
    fn tick(&self, now: &mut usize, memory: &mut [f32], sound: [f32; SIDES], &[dry, wet]: &[f32; 2]) -> [f32; SIDES] {
        let mut heard = sound.map(|sample| dry * sample);
        for (index, path) in self.paths.iter().enumerate() {
            let (from, to) = (index * SIDES / PATHS, index % SIDES);
            heard[to] += wet * path.tick(&mut memory[index * self.memory_a_path..], *now, sound[from]);
        }
        *now = next_frame(*now);
        heard
    }

    fn gap(&self, _: &[f32; 2]) -> Option<f32> {
        Some(self.frames as f32)
    }
}

struct Wall {
    rate: f32,
    wall: BrickWall,
    passes_highs: bool,
}

/// The frame counter, and the shape of the kernel in the memory.
type WallState = (usize, Option<WallShape>);

impl VoiceDsp for Wall {
    type Signals = [f32; 1];
    type Controls = [f32; 3];
    type Coefs = [f32; 3];
    type State = WallState;
    type Outputs = [f32; 1];

    fn memory(&self) -> usize {
        self.wall.memory()
    }

    fn start(&self, _: &VoiceStart) -> WallState {
        (0, None)
    }

    // The plain sound is part of the kernel, so that it is just as late.
    fn coefs(&self, [cutoff, level, mix]: [f32; 3], _: &SongClock) -> WallShape {
        let (cutoff, dry, wet) = ((cutoff / self.rate).min(0.5), 1.0 - mix, level * mix);
        if self.passes_highs { [cutoff, -wet, dry + wet] } else { [cutoff, wet, dry] }
    }

    #[inline]
    fn tick(&self, (now, built): &mut WallState, memory: &mut [f32], [input]: [f32; 1], shape: &WallShape) -> [f32; 1] {
        let sound = self.wall.tick(memory, built, *now, input, *shape);
        *now = now.wrapping_add(1);
        [sound]
    }

    fn gap(&self, _: &WallShape) -> Option<f32> {
        Some(2.0 * self.wall.latency() as f32)
    }
}

#[cfg(test)]
mod tests {
    use crate::dsp::measure::{noise, roughness, sine_wave};
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn it_gives_the_direct_convolution_with_no_latency() {
        let (input, responses) = (noise(1, 700), [noise(2, 13_000), noise(3, 13_000)]);
        let heard = ModuleRunner::of("convolver")
            .sound("file", 48_000, responses.to_vec())
            .feed("in", &input)
            .run_stereo(14_000);
        for (heard, response) in heard.iter().zip(responses) {
            for (frame, sample) in heard.iter().enumerate() {
                let wanted: f32 = input
                    .iter()
                    .take(frame + 1)
                    .enumerate()
                    .map(|(at, x)| x * response.get(frame - at).unwrap_or(&0.0))
                    .sum();
                assert!((sample - wanted).abs() < 1e-4, "frame {frame}");
            }
        }
    }

    #[test]
    fn a_response_at_another_rate_keeps_its_time_and_gain() {
        let echo =
            ModuleRunner::of("convolver").sound("file", 96_000, vec![[&[0.0; 960][..], &[0.5], &[0.0; 200]].concat()]);
        assert!((echo.decibels_at(3000.0) + 6.02).abs() < 0.05 && echo.feed("in", &[1.0]).run(600)[480] > 0.49);
    }

    #[test]
    fn a_brick_wall_is_flat_up_to_100_hz_from_its_cutoff_and_85_db_down_beyond() {
        for (mode, passed, stopped) in [("lowpass", 1900.0, 2100.0), ("highpass", 2100.0, 1900.0)] {
            let wall = ModuleRunner::of("convolver").choose("mode", mode).set("cutoff", 2000.0);
            assert!(wall.decibels_at(passed).abs() < 0.01 && wall.decibels_at(stopped) < -85.0, "{mode}");
        }
    }

    #[test]
    fn a_brick_wall_moves_across_a_tone_without_a_click() {
        let octaves = [vec![0.0; 12_000], vec![-5.0; 12_000]].concat();
        let heard = ModuleRunner::of("convolver")
            .choose("mode", "lowpass")
            .feed("in", &sine_wave(200.0, 48_000.0, 24_000))
            .feed("cutoff", &octaves)
            .run(24_000);
        assert!(roughness(&heard[4000..]) < 0.004 && heard[20_000..].iter().all(|sample| sample.abs() < 0.001));
    }

    #[test]
    fn four_channels_lead_from_each_side_to_each() {
        let echo = |frame: usize| (0..700).map(|at| f32::from(at == frame)).collect();
        let heard = ModuleRunner::of("convolver")
            .sound("file", 48_000, [1, 100, 200, 600].map(echo).into())
            .feed_stereo("in", &[0.5], &[0.25])
            .run_stereo(800);
        let echoes = |side: &[f32]| {
            let hundredths = side.iter().map(|sample| (100.0 * sample).round()).enumerate();
            hundredths.filter(|(_, level)| *level != 0.0).collect::<Vec<_>>()
        };
        assert_eq!([echoes(&heard[0]), echoes(&heard[1])], [[(1, 50.0), (200, 25.0)], [(100, 50.0), (600, 25.0)]]);
    }
}
