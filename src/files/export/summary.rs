//! What an export tells when it is done.

use std::fmt;
use std::path::PathBuf;

use super::target::ExportTarget;
use crate::engine::Report;
use crate::files::printable;

pub(super) const NO_LIVE_INPUT: &str = "the live input is silent in a render; record it to keep it";

/// What was written. It displays as one line.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ExportSummary {
    pub files: Vec<PathBuf>,
    pub seconds: f64,
    /// The highest sample, before the output guard.
    pub peak: f32,
    pub guarded_frames: u64,
    /// What the user should know besides, a line each.
    pub remarks: Vec<String>,
}

impl ExportSummary {
    pub(super) fn add(&mut self, output: &ExportTarget, report: &Report, tail: f64) {
        self.files.push(output.path().into());
        self.peak = self.peak.max(report.peak);
        self.guarded_frames += report.guarded_frames;
        let cut = report.tail_cut.then(|| format!("something still sounded {tail} s after the end, and was cut there"));
        for remark in report.runaways.iter().cloned().chain(cut) {
            if !self.remarks.contains(&remark) {
                self.remarks.push(remark);
            }
        }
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
        write!(f, "peak {:.1} dBFS, ", 20.0 * self.peak.log10())?;
        match self.guarded_frames {
            0 => f.write_str("the output guard did not act"),
            frames => write!(f, "the output guard acted on {frames} frames; lower the mix"),
        }
    }
}
