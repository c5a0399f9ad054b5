//! The highest of the latest values, by which one clock is told from another despite jitter.

/// It remembers for between one and two spans.
#[derive(Clone, Copy)]
pub struct RunningMax {
    span: f64,
    /// The highest values of the last span and of this one, which began at `began`.
    highest: [f64; 2],
    began: f64,
}

impl RunningMax {
    pub const fn new(span: f64) -> Self {
        Self { span, highest: [f64::MIN; 2], began: f64::MIN }
    }

    pub fn add(&mut self, time: f64, value: f64) -> f64 {
        let [before, latest] = self.highest;
        match (time - self.began) / self.span {
            ..1.0 => self.highest = [before, latest.max(value)],
            spans => (self.highest, self.began) = ([if spans < 2.0 { latest } else { f64::MIN }, value], time),
        }
        self.highest[0].max(self.highest[1])
    }
}
