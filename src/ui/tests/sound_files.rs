//! A folder of small sounds for the tests of the browser and the sound pane.

use std::path::{Path, PathBuf};

use super::Harness;
use crate::dsp::measure::{noise, scaled, sine_wave};
use crate::files::Config;

pub const RATE: u32 = 16_000;
/// The sixteenths on which the break has a hit, in its two bars at 100 BPM. One is played late.
pub const HITS: [f64; 10] = [0.0, 4.0, 7.0, 10.0, 12.0, 16.0, 18.0, 20.5, 26.0, 28.0];
const SIXTEENTH: f64 = RATE as f64 * 0.15;

pub struct SoundFiles(tempfile::TempDir);

impl SoundFiles {
    /// In `samples`: a break in `breaks`, three tones in `drums`, and `a3.wav`, which is 220 Hz and 20 cents.
    pub fn new() -> Self {
        let files = Self(tempfile::tempdir().unwrap());
        for (name, hertz) in [("1 kick", 110.0), ("2 snare", 220.0), ("10 hat", 880.0)] {
            files.write(&format!("samples/drums/{name}.wav"), &tone(hertz, 0.5));
        }
        let (mut samples, burst) = (vec![0.0; (32.0 * SIXTEENTH) as usize], noise(1, 1500));
        for start in HITS.map(|hit| (hit * SIXTEENTH) as usize) {
            (0..burst.len()).for_each(|frame| samples[start + frame] = burst[frame] * (-(frame as f32) / 150.0).exp());
        }
        files.write("samples/breaks/funky.wav", &samples);
        files.write("samples/breaks/another.wav", &tone(330.0, 0.5));
        files.write("samples/a3.wav", &tone(220.0 * (20.0 / 1200.0_f64).exp2(), 1.0));
        files
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, samples: &[f32]) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        let format = hound::WavSpec {
            channels: 1,
            sample_rate: RATE,
            bits_per_sample: 32,
            sample_format: hound::SampleFormat::Float,
        };
        let mut wav = hound::WavWriter::create(self.path(name), format).unwrap();
        samples.iter().for_each(|sample| wav.write_sample(*sample).unwrap());
        wav.finalize().unwrap();
    }

    /// The test song, as `song.yaml` in this folder.
    pub fn app(&self) -> Harness {
        self.app_with(Harness::test_song(&[]))
    }

    pub fn app_with(&self, song: crate::song::Song) -> Harness {
        let config = Config { recent_file: Some(self.path(".state/recent.txt")), ..Config::default() };
        Harness::configured(song, Some(&self.path("song.yaml")), config)
    }

    /// With that sound or folder as its third instrument, in the sound pane.
    pub fn app_playing(&self, name: &str) -> Harness {
        let mut app = self.app();
        app.keys("f11").answer(&text(&self.path(name)));
        app
    }
}

pub fn text(path: &Path) -> String {
    path.to_str().unwrap().into()
}

/// As a word of a script, which would take the backslashes of a bare Windows path for escapes.
pub fn quoted(path: &Path) -> String {
    shlex::try_quote(&text(path)).unwrap().into()
}

pub fn tone(hertz: f64, seconds: f64) -> Vec<f32> {
    scaled(&sine_wave(hertz, RATE.into(), (seconds * f64::from(RATE)) as usize), 0.5)
}
