//! A parameter on its way along a straight line, in steps so short that a line in dB is one too.

const STEP_FRAMES: usize = 32;

#[derive(Clone, Copy)]
pub struct SteppedRamp {
    from: f64,
    to: f64,
    frames: usize,
    /// The frames that have passed, and those that the steps so far reach to.
    passed: usize,
    covered: usize,
}

impl SteppedRamp {
    pub fn new(from: f64, to: f64, frames: usize) -> Self {
        Self { from, to, frames, passed: 0, covered: 0 }
    }

    /// If a step begins now: the value at its end, and its frames.
    pub fn take_step(&mut self) -> Option<(f64, usize)> {
        (self.passed == self.covered).then(|| {
            self.covered = (self.covered + STEP_FRAMES).min(self.frames);
            let left = (self.frames - self.covered) as f64 / self.frames as f64;
            (self.to + (self.from - self.to) * left, self.frames_to_step())
        })
    }

    pub fn frames_to_step(&self) -> usize {
        self.covered - self.passed
    }

    /// `None` once it has arrived.
    pub fn after(self, frames: usize) -> Option<Self> {
        Some(Self { passed: self.passed + frames, ..self }).filter(|ramp| ramp.passed < ramp.frames)
    }
}
