//! A rendered file, as another program reads it.

use std::io::Cursor;

use super::Home;

pub struct Wav {
    pub spec: hound::WavSpec,
    /// From −1 to 1, whatever the depth.
    pub frames: Vec<[f32; 2]>,
}

impl Wav {
    pub fn parse(bytes: &[u8]) -> Self {
        let mut reader = hound::WavReader::new(Cursor::new(bytes)).unwrap();
        let spec = reader.spec();
        let full_scale = 2_f32.powi(i32::from(spec.bits_per_sample) - 1);
        let samples: Vec<f32> = match spec.sample_format {
            hound::SampleFormat::Float => reader.samples().map(Result::unwrap).collect(),
            hound::SampleFormat::Int => {
                reader.samples::<i32>().map(|sample| sample.unwrap() as f32 / full_scale).collect()
            }
        };
        assert_eq!(spec.channels, 2);
        Self { spec, frames: samples.as_chunks().0.into() }
    }

    /// For one that was written to a pipe, and so states a longer length than it has.
    pub fn parse_stream(mut bytes: Vec<u8>) -> Self {
        let start = bytes.windows(4).position(|name| name == b"data").unwrap() + 8;
        let length = (bytes.len() - start) as u32;
        assert!(u32::from_le_bytes(bytes[start - 4..start].try_into().unwrap()) >= length);
        bytes[start - 4..start].copy_from_slice(&length.to_le_bytes());
        Self::parse(&bytes)
    }

    pub fn seconds(&self) -> f64 {
        self.frames.len() as f64 / f64::from(self.spec.sample_rate)
    }

    /// The left side between two times, in seconds.
    pub fn left(&self, from: f64, to: f64) -> Vec<f32> {
        let [from, to] = [from, to].map(|seconds| (seconds * f64::from(self.spec.sample_rate)) as usize);
        self.frames[from..to].iter().map(|frame| frame[0]).collect()
    }

    pub fn peak(&self, from: f64, to: f64) -> f32 {
        self.left(from, to).iter().fold(0.0, |peak, sample| sample.abs().max(peak))
    }

    /// The frequency of a plain wave, from its rising zero crossings.
    pub fn hertz(&self, from: f64, to: f64) -> f64 {
        let crossing = |(index, &[before, after]): (usize, &[f32; 2])| {
            (before < 0.0 && after >= 0.0).then(|| index as f64 + f64::from(before / (before - after)))
        };
        let crossings: Vec<_> = self.left(from, to).array_windows().enumerate().filter_map(crossing).collect();
        f64::from(self.spec.sample_rate) * (crossings.len() - 1) as f64
            / (crossings[crossings.len() - 1] - crossings[0])
    }
}

impl Home {
    pub fn wav(&self, name: &str) -> Wav {
        Wav::parse(&std::fs::read(self.path(name)).unwrap())
    }

    /// Renders a song as floats, with more `flags` if given.
    #[track_caller]
    pub fn render(&self, song: &str, flags: &[&str]) -> Wav {
        self.succeed(&[&["render", song, "-o", "rendered.wav", "--bits", "32"], flags].concat());
        self.wav("rendered.wav")
    }
}
