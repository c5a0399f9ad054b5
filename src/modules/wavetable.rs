//! Morphs through single cycles, drawn as points or read from a sound file.

use realfft::RealFftPlanner;

use super::*;
use crate::dsp::WaveTable;
use crate::dsp::wave_length::WaveLength;

const MOST_WAVES: usize = 256;
/// The length of a wave that is drawn as points.
const TABLE_WAVE: usize = 2048;
/// Of a wave from a file. A longer one would take long to analyse, for no more harmonics.
const LONGEST_WAVE: usize = 65_536;
const FRAMES: &[&str] = &["auto", "32", "64", "128", "256", "512", "600", "1024", "2048", "4096", "all"];

pub static SPEC: Spec = Spec {
    name: "wavetable",
    family: Family::Source,
    about: "Morphs through a row of waves, free of aliasing. With none given, from a triangle to a saw.",
    inputs: &[
        Input::pitch(0.001),
        Input::tune(),
        Input::fraction("position", 0.0, "0 is the first wave, 1 the last"),
        Input::phase("shifts the wave"),
    ],
    outputs: &[Output::main("the wave")],
    options: &[
        OptionSpec {
            name: "waves",
            kind: OptionKind::Cycles { most: MOST_WAVES, most_points: TABLE_WAVE },
            help: "each wave as evenly spaced points, joined by straight lines",
        },
        OptionSpec {
            name: "file",
            kind: OptionKind::Sound,
            help: "a sound file, used instead: one wave, or up to 256 in a row",
        },
        OptionSpec::choice("frames", FRAMES, "the length of each wave in the file; auto reads it there, or finds it"),
    ],
    role: Role::with_sound_tables(build, Tables { bytes: table_bytes, sound_use }),
};

fn build(setup: &Setup) -> Box<dyn UnitFactory> {
    let options = setup.options.to_vec();
    TablePlayer::<3>::factory(setup, move |rate| {
        let mut planner = RealFftPlanner::new();
        let spectra: Vec<_> =
            cycles(&options).iter().map(|cycle| WaveTable::spectrum_of(cycle, &mut planner)).collect();
        WaveTable::new(&spectra, rate)
    })
}

fn table_bytes(options: &[OptionValue], _: f32) -> usize {
    let (waves, points) = match options {
        [_, OptionValue::Sound(Some(_)), _] => {
            FileWaves::of(options).map_or((0, 0), |it| (it.waves().len(), it.frames))
        }
        [OptionValue::Cycles(waves), ..] if !waves.is_empty() => (waves.len(), TABLE_WAVE),
        _ => (2, TABLE_WAVE),
    };
    WaveTable::bytes(waves, points.saturating_sub(1) / 2)
}

fn cycles(options: &[OptionValue]) -> Vec<Vec<f32>> {
    match options {
        [_, OptionValue::Sound(Some(_)), _] => {
            FileWaves::of(options).iter().flat_map(FileWaves::waves).map(<[f32]>::to_vec).collect()
        }
        [OptionValue::Cycles(waves), ..] if !waves.is_empty() => waves.iter().map(|points| joined(points)).collect(),
        _ => vec![
            joined(&[0.0, 1.0, 0.0, -1.0]),
            (0..TABLE_WAVE).map(|point| (2.0 * point as f32 / TABLE_WAVE as f32 + 1.0) % 2.0 - 1.0).collect(),
        ],
    }
}

/// A sound, cut into waves.
struct FileWaves<'a> {
    samples: &'a [f32],
    /// Of each.
    frames: usize,
    is_guessed: bool,
}

impl<'a> FileWaves<'a> {
    fn of(options: &'a [OptionValue]) -> Option<Self> {
        let audio = options[1].as_audio()?;
        let samples = audio.channels.first().filter(|samples| !samples.is_empty())?;
        let stated = match FRAMES[options[2].as_choice()] {
            "auto" => audio.marks.wave_frames.map(|frames| frames as usize),
            "all" => Some(samples.len()),
            number => number.parse().ok(),
        };
        let length = stated.map_or_else(|| audio.found_wave_length(), |frames| WaveLength { frames, is_sure: true });
        let frames = length.frames.clamp(1, samples.len().min(LONGEST_WAVE));
        Some(Self { samples, frames, is_guessed: !length.is_sure })
    }

    fn waves(&self) -> impl ExactSizeIterator<Item = &'a [f32]> + use<'a> {
        self.samples.chunks_exact(self.frames).take(if self.frames == LONGEST_WAVE { 1 } else { MOST_WAVES })
    }
}

fn sound_use(options: &[OptionValue]) -> Option<SoundUse> {
    let file = FileWaves::of(options)?;
    let (waves, frames) = (file.waves().len(), file.frames);
    let summary = format!("{waves} {} of {frames} frames", if waves == 1 { "wave" } else { "waves" });
    let guess = file.is_guessed.then(|| format!("{summary} is a guess; if the pitch is wrong, set `frames`"));
    let rest = file.samples.len() - waves * frames;
    let left_out = (rest > 0).then(|| match waves {
        MOST_WAVES if rest >= frames => format!("only its first {MOST_WAVES} waves are used"),
        _ => format!("its last {rest} frames are left out"),
    });
    let remark = guess.into_iter().chain(left_out).reduce(|first, second| format!("{first}; {second}"));
    Some(SoundUse { summary, remark })
}

/// One cycle through the points in straight lines, and back to the first.
fn joined(points: &[f64]) -> Vec<f32> {
    let point = |index: usize| points.get(index % points.len().max(1)).copied().unwrap_or(0.0);
    let between = |sample: usize| {
        let (index, part) =
            (sample * points.len() / TABLE_WAVE, (sample * points.len() % TABLE_WAVE) as f64 / TABLE_WAVE as f64);
        (point(index) + (point(index + 1) - point(index)) * part) as f32
    };
    (0..TABLE_WAVE).map(between).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dsp::measure::{amplitude_at, noise, sine_wave, worst_alias};
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn points_are_joined_by_straight_lines() {
        let samples = ModuleRunner::of("wavetable")
            .option("waves", OptionValue::Cycles(vec![vec![0.0, 1.0, 0.0, -1.0]]))
            .set("freq", 60.0)
            .run(800);
        assert!(
            [(100, 0.5), (200, 1.0), (500, -0.5)]
                .iter()
                .all(|&(frame, wanted)| (samples[frame] - wanted).abs() < 0.005)
        );
    }

    #[test]
    fn position_morphs_through_the_waves_of_a_file() {
        let table = [1.0, 2.0, 3.0].map(|harmonic| sine_wave(harmonic, 2048.0, 2048)).concat();
        let samples = ModuleRunner::of("wavetable")
            .sound("file", 44_100, vec![table])
            .set("freq", 200.0)
            .set("position", 0.625)
            .run(9600);
        let levels = [200.0, 400.0, 600.0].map(|hertz| (100.0 * amplitude_at(&samples, hertz, 48_000.0)).round());
        assert_eq!(levels, [0.0, 75.0, 25.0]);
    }

    #[test]
    fn a_short_file_is_one_cycle() {
        let samples = ModuleRunner::of("wavetable")
            .sound("file", 44_100, vec![sine_wave(1.0, 600.0, 600)])
            .set("freq", 200.0)
            .run(9600);
        assert!((amplitude_at(&samples, 200.0, 48_000.0) - 1.0).abs() < 1e-3);
    }

    #[test]
    fn its_saw_does_not_alias() {
        for hertz in [131.0, 587.0, 3951.0] {
            assert!(
                worst_alias(
                    &ModuleRunner::of("wavetable").set("position", 1.0).set("freq", hertz).run(32_768),
                    hertz,
                    48_000.0
                ) < -90.0,
                "{hertz}"
            );
        }
    }

    fn with_file(samples: Vec<f32>, wave_frames: Option<u32>, frames: &str) -> [OptionValue; 3] {
        let audio = Audio::with_marks(44_100, vec![samples], Marks { wave_frames, ..Marks::default() });
        let choice = FRAMES.iter().position(|word| *word == frames).unwrap();
        let file = SoundFile::new("table.wav", Some(audio.into()));
        [OptionValue::Cycles(Vec::new()), OptionValue::Sound(Some(file)), OptionValue::Choice(choice)]
    }

    #[test]
    fn the_option_overrules_the_file_and_the_file_what_is_found() {
        let table: Vec<f32> = (1..=16)
            .flat_map(|level| sine_wave(1.0, 512.0, 512).into_iter().map(move |it| it / level as f32))
            .collect();
        for (stated, chosen, frames) in
            [(None, "auto", 512), (Some(1024), "auto", 1024), (Some(1024), "256", 256), (None, "all", 8192)]
        {
            let options = with_file(table.clone(), stated, chosen);
            assert_eq!(cycles(&options), table.chunks(frames).collect::<Vec<_>>());
            assert_eq!(sound_use(&options).unwrap().remark, None);
        }
    }

    #[test]
    fn a_guess_and_what_is_left_out_are_told() {
        let remark =
            |frames, chosen| sound_use(&with_file(noise(1, frames), None, chosen)).unwrap().remark.unwrap_or_default();
        assert_eq!(remark(16_384, "auto"), "64 waves of 256 frames is a guess; if the pitch is wrong, set `frames`");
        assert_eq!([remark(16_384, "256"), remark(600, "auto"), remark(600, "4096")], [""; 3]);
        assert_eq!(remark(16_384, "32"), "only its first 256 waves are used");
        assert_eq!(remark(1000, "256"), "its last 232 frames are left out");
        assert_eq!(remark(3 * LONGEST_WAVE, "all"), "its last 131072 frames are left out");
    }
}
