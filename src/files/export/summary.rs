//! What an export tells when it is done.

use std::fmt;
use std::path::PathBuf;

use super::levels::Levels;
use crate::files::printable;
use crate::files::value::decibels;

pub(super) const NO_LIVE_INPUT: &str = "the live input is silent in a render; record it to keep it";
/// −46 dB. Less than this costs no headroom to speak of.
const NOTABLE_DC_PERCENT: f64 = 0.5;

/// What was written. It displays as one line, which `{:#}` shortens by the sample peak unless the guard acted.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ExportSummary {
    pub files: Vec<PathBuf>,
    pub has_stems: bool,
    pub seconds: f64,
    /// Of the mix, also where only its stems were written.
    pub levels: Levels,
    pub was_dc_removed: bool,
    /// If it was brought to a loudness.
    pub adjustment: Option<Adjustment>,
    /// The highest sample of any file, before the output guard.
    pub peak: f32,
    pub guarded_frames: u64,
    /// What the user should know besides, a line each.
    pub remarks: Vec<String>,
    /// Whether a pipe was closed before the end. There is then nothing to tell.
    pub has_reader_left: bool,
}

/// What it took to reach a loudness, in dB.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Adjustment {
    pub gain: f64,
    /// The most that a peak was turned down by, if any had to be.
    pub limiting: Option<f64>,
}

impl ExportSummary {
    /// Says so if the sound has a DC offset that is worth removing, which `remedy` would do.
    pub fn remark_on_dc(&self, remedy: &str) -> Option<String> {
        let percent = 100.0 * self.levels.dc;
        (percent.abs() >= NOTABLE_DC_PERCENT && !self.was_dc_removed)
            .then(|| format!("the sound has a DC offset of {percent:.1} % of full scale; {remedy} takes it out"))
    }
}

impl fmt::Display for ExportSummary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.files.as_slice() {
            [only] => write!(f, "{}", printable(&only.to_string_lossy()))?,
            files => write!(f, "{} stems", files.len())?,
        }
        let hundredths = (self.seconds * 100.0).round() as u64;
        write!(f, ": {}:{:02}.{:02}, ", hundredths / 6000, hundredths / 100 % 60, hundredths % 100)?;
        let Levels { loudness, true_peak, dc } = self.levels;
        f.write_str(if self.has_stems { "their mix " } else { "" })?;
        write!(f, "{:.1} LUFS, true peak {:.1} dB, ", loudness.unwrap_or(f64::NEG_INFINITY), decibels(true_peak))?;
        // Adding zero turns −0 into 0.
        write!(f, "DC {:.2} %", (dc * 1e4).round() / 100.0 + 0.0)?;
        match self.adjustment {
            Some(Adjustment { gain, limiting: None }) => write!(f, ", gain {gain:+.1} dB, no limiting was needed")?,
            Some(Adjustment { gain, limiting: Some(most) }) => {
                write!(f, ", gain {gain:+.1} dB, limiting was needed, by up to {:.1} dB", most.max(0.1))?;
            }
            None if f.alternate() && self.guarded_frames == 0 => {}
            None => write!(f, ", peak {:.1} dBFS", decibels(self.peak.into()))?,
        }
        match self.guarded_frames {
            0 if self.adjustment.is_some() || f.alternate() => Ok(()),
            0 => f.write_str(", the output guard did not act"),
            frames => write!(f, ", the output guard acted on {frames} frames; lower the mix"),
        }
    }
}
