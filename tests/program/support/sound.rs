//! Measures of a recording.

/// One side of a recording.
pub struct Sound {
    pub samples: Vec<f32>,
    pub rate: u32,
}

impl Sound {
    /// The left side of the first seconds of a stereo 16-bit WAV stream, whose header gives no length.
    pub fn from_stream(mut stream: impl std::io::Read, seconds: usize) -> Self {
        let mut header = [0; 44];
        stream.read_exact(&mut header).unwrap();
        assert_eq!((&header[..4], &header[8..12], header[22], header[34]), (&b"RIFF"[..], &b"WAVE"[..], 2, 16));
        let rate = u32::from_le_bytes(header[24..28].try_into().unwrap());
        let mut bytes = vec![0; seconds * rate as usize * 4];
        stream.read_exact(&mut bytes).unwrap();
        let left = |frame: &[u8]| f32::from(i16::from_le_bytes([frame[0], frame[1]])) / 32_768.0;
        Self { samples: bytes.chunks(4).map(left).collect(), rate }
    }

    /// What lies between the silences.
    pub fn notes(&self) -> Vec<Self> {
        let blocks: Vec<_> = self.samples.chunks(64).collect();
        let notes = blocks.split(|block| peak(block) < 1e-4).filter(|note| !note.is_empty());
        notes.map(|note| Self { samples: note.concat(), rate: self.rate }).collect()
    }

    pub fn seconds(&self) -> f64 {
        self.samples.len() as f64 / f64::from(self.rate)
    }

    pub fn peak(&self) -> f32 {
        peak(&self.samples)
    }

    /// The peak of each hundredth of a second.
    pub fn envelope(&self) -> Vec<f32> {
        self.samples.chunks_exact(self.rate as usize / 100).map(peak).collect()
    }

    /// The frequency of a plain wave, from its median period, which a dropout does not move.
    pub fn pitch(&self) -> Option<f64> {
        let pairs = self.samples.windows(2).enumerate().filter(|(_, pair)| pair[0] < 0.0 && pair[1] >= 0.0);
        let crossings: Vec<_> = pairs.map(|(at, pair)| at as f64 + f64::from(pair[0] / (pair[0] - pair[1]))).collect();
        let mut periods: Vec<_> = crossings.windows(2).map(|pair| pair[1] - pair[0]).collect();
        periods.sort_by(f64::total_cmp);
        (periods.len() >= 8 && self.peak() > 0.01).then(|| f64::from(self.rate) / periods[periods.len() / 2])
    }

    /// To within two cents.
    pub fn has_pitch(&self, hertz: f64) -> bool {
        self.pitch().is_some_and(|pitch| (1200.0 * (pitch / hertz).log2()).abs() < 2.0)
    }

    /// Panics unless this is one unbroken sine: no gap, no skipped or repeated frame, no restart.
    #[track_caller]
    pub fn assert_unbroken_sine(&self, hertz: f64) {
        assert!(self.has_pitch(hertz), "the pitch is {:?}", self.pitch());
        let envelope = self.envelope();
        assert!(envelope.iter().all(|level| *level > self.peak() * 0.9), "the level varies: {envelope:?}");
        assert_eq!(self.jumps(hertz).next(), None, "the wave jumps at this frame of {}", self.samples.len());
    }

    /// The places at which a sine stops, starts or skips.
    pub fn breaks_in_sine(&self, hertz: f64) -> usize {
        self.jumps(hertz).collect::<Vec<_>>().chunk_by(|earlier, later| later - earlier == 1).count()
    }

    fn jumps(&self, hertz: f64) -> impl Iterator<Item = usize> {
        // In a sine, each sample follows from the two before it.
        let turn = 2.0 * (std::f64::consts::TAU * hertz / f64::from(self.rate)).cos() as f32;
        let is_jump = move |three: &[f32]| (three[2] - turn * three[1] + three[0]).abs() > 1e-3;
        self.samples.windows(3).enumerate().filter(move |(_, three)| is_jump(three)).map(|(frame, _)| frame)
    }
}

fn peak(samples: &[f32]) -> f32 {
    samples.iter().fold(0.0, |peak, sample| sample.abs().max(peak))
}
