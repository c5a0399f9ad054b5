//! Renders a song to WAV files, in the background, for `render` and for the editor alike.

mod job;
mod note;
mod output;
mod take;

use std::fmt;
use std::path::PathBuf;

pub use job::ExportJob;
pub use note::note_song;
pub use output::ExportTarget;

use super::fault::Faults;
use super::wav::Bits;
use crate::dsp::{Quality, SimdLevel};
use crate::song::Song;
use job::Progress;
use take::{Recording, Take};

/// What to render, and how.
#[derive(Clone, Debug, PartialEq)]
pub struct Export {
    pub rate: u32,
    pub bits: Bits,
    pub quality: Quality,
    pub simd: SimdLevel,
    pub threads: usize,
    /// Frames asked of the engine at a time. The samples do not depend on it.
    pub block: usize,
    /// The first position in the order. `None` is the start, or the loop point for [`ExportEnding::Seamless`].
    pub from: Option<usize>,
    /// The last position in the order. `None` is the end.
    pub to: Option<usize>,
    pub ending: ExportEnding,
    /// The longest that tails may ring on, in seconds.
    pub tail: f64,
    pub stems: Option<Stems>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ExportEnding {
    /// Plays so many times, then lets the tails ring.
    Tail { loops: u32 },
    /// Plays so many times, then goes on looping while it fades out.
    Fade { loops: u32, seconds: f64 },
    /// Plays once, to the exact length, with the tail folded into the start.
    Seamless,
}

/// What gets a file of its own. Each is heard alone through the mix, and all are equally long.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stems {
    Instruments,
    Tracks,
}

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

impl Stems {
    /// Each with its word on the command line.
    pub const NAMED: [(&'static str, Self); 2] = [("instruments", Self::Instruments), ("tracks", Self::Tracks)];

    /// Each part that is not muted: its label, and the song with all the others muted.
    fn split(self, song: &Song) -> Vec<(String, Song)> {
        let parts: Vec<_> = match self {
            Self::Instruments => song.instruments.iter().map(|part| (&part.patch.name, part.muted)).collect(),
            Self::Tracks => song.tracks.iter().map(|part| (&part.name, part.muted)).collect(),
        };
        let solo = |(index, (name, _)): (usize, (&String, bool))| {
            let mut song = song.clone();
            let mutes: Vec<_> = match self {
                Self::Instruments => song.instruments.iter_mut().map(|part| &mut part.muted).collect(),
                Self::Tracks => song.tracks.iter_mut().map(|part| &mut part.muted).collect(),
            };
            mutes.into_iter().enumerate().for_each(|(other, muted)| *muted = other != index);
            (format!("{:02}-{}", index + 1, super::file_stem_for(name)), song)
        };
        parts.into_iter().enumerate().filter(|(_, (_, muted))| !muted).map(solo).collect()
    }
}

impl Default for Export {
    fn default() -> Self {
        Self {
            rate: 48_000,
            bits: Bits::default(),
            quality: Quality::default(),
            simd: SimdLevel::best(),
            threads: std::thread::available_parallelism().map_or(1, usize::from),
            block: 4096,
            from: None,
            to: None,
            ending: ExportEnding::Tail { loops: 1 },
            tail: 30.0,
            stems: None,
        }
    }
}

impl Export {
    pub const MOST_LOOPS: u32 = 999;
    /// Of a tail or a fade.
    pub const MOST_SECONDS: f64 = 300.0;

    /// Starts to render. `source` is the song's file: neither it nor its sounds are ever written over.
    /// No file appears until all are whole.
    pub fn start(self, song: Song, source: Option<PathBuf>, output: ExportTarget) -> ExportJob {
        ExportJob::spawn(output.path().into(), move |progress| self.run(&song, source, &output, progress))
    }

    fn run(
        &self,
        song: &Song,
        source: Option<PathBuf>,
        output: &ExportTarget,
        progress: &Progress,
    ) -> Result<ExportSummary, Faults> {
        let take = Take::plan(self, song)
            .map_err(|cause| Faults::of_file(source.as_deref().unwrap_or(output.path()), cause))?;
        let parts: Vec<_> = match self.stems {
            Some(stems) => stems.split(song).into_iter().map(|(label, song)| (output.for_stem(&label), song)).collect(),
            None => vec![(Ok(output.clone()), song.clone())],
        };
        progress.expect(take.frames() * parts.len() as u64);
        let inputs = output::inputs_of(song, source);
        let mut summary = ExportSummary::default();
        let mut recordings = Vec::new();
        for (output, song) in parts {
            let output = output?;
            let recording = take.record(&song, output.open(&inputs)?, progress);
            let recording = recording.map_err(|error| Faults::of_io(output.path(), &error))?;
            if self.stems.is_some() && recording.report.peak == 0.0 {
                summary.remarks.push(format!("{} would be silent, and was left out", output.path().display()));
            } else {
                recordings.push((output, recording));
            }
        }
        let frames = recordings.iter().map(|(_, recording)| recording.frames()).max();
        let frames = frames.ok_or_else(|| Faults::of_file(output.path(), "nothing sounds, so there are no stems"))?;
        summary.seconds = frames as f64 / f64::from(self.rate);
        for (output, recording) in &mut recordings {
            recording.pad_to(frames).map_err(|error| Faults::of_io(output.path(), &error))?;
        }
        for (output, recording) in recordings {
            summary.add(&output, &recording, self.tail);
            recording.commit().map_err(|error| Faults::of_io(output.path(), &error))?;
        }
        Ok(summary)
    }
}

impl ExportSummary {
    fn add(&mut self, output: &ExportTarget, Recording { report, .. }: &Recording, tail: f64) {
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
            [only] => write!(f, "{}", super::printable(&only.to_string_lossy()))?,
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
