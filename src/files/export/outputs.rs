//! The last steps of a render: the output guard, the meters, and the files.

use std::io;

use super::levels::LevelMeter;
use super::render::Chunk;
use super::summary::ExportSummary;
use super::target::ExportTarget;
use super::writer::{Length, SoundWriter};
use crate::engine::{Frame, OutputGuard};
use crate::files::Faults;
use crate::files::value::decibels;

/// Stems that differ from the mix by less than this, in dB from its peak, add up to it.
const ADDING_UP_DB: f64 = -60.0;

pub(super) struct OutputFile<'a> {
    pub target: ExportTarget,
    pub writer: SoundWriter<'a>,
}

pub(super) struct Outputs<'a> {
    /// The mix's one, or one for each stem. Either way they are the last outputs of a chunk.
    files: Vec<OutputFile<'a>>,
    /// For the mix, and then for any stems.
    guards: Vec<OutputGuard>,
    /// Of the mix.
    meter: LevelMeter,
    /// The largest between the mix and the sum of the stems.
    difference: f32,
    frames: u64,
    rate: u32,
}

impl<'a> Outputs<'a> {
    pub fn new(files: Vec<OutputFile<'a>>, outputs: usize, rate: u32) -> Self {
        let guards = (0..outputs).map(|_| OutputGuard::new(rate)).collect();
        Self { files, guards, meter: LevelMeter::new(rate), difference: 0.0, frames: 0, rate }
    }

    pub fn start(&mut self, length: Length) -> io::Result<()> {
        self.files.iter_mut().try_for_each(|file| file.writer.start(length))
    }

    pub fn write(&mut self, Chunk { outputs, .. }: &mut Chunk) -> io::Result<()> {
        self.guards.iter_mut().zip(&mut *outputs).for_each(|(guard, frames)| guard.process_frames(frames));
        if let [mix, stems @ ..] = &outputs[..] {
            self.meter.add(mix);
            self.frames += mix.len() as u64;
            self.difference = self.difference.max(if stems.is_empty() { 0.0 } else { difference(mix, stems) });
        }
        let first = outputs.len() - self.files.len();
        self.files.iter_mut().zip(&outputs[first..]).try_for_each(|(file, frames)| file.writer.write(frames))
    }

    pub fn finish(&mut self) -> io::Result<()> {
        self.files.iter_mut().try_for_each(|file| file.writer.finish())
    }

    /// Says so if the stems do not add up, and gives the causes that there may be.
    pub fn remark_on_sum(&self, non_linear: &[String]) -> Option<String> {
        let difference = decibels(f64::from(self.difference / self.guards[0].peak.min(1.0)));
        let guard = self.guards.iter().any(|guard| guard.guarded_frames > 0).then(|| "the output guard".to_owned());
        let causes: Vec<_> = non_linear.iter().cloned().chain(guard).collect();
        let cause = match &causes[..] {
            [] => "something that they share is not linear".into(),
            [only] => format!("{only} is not linear, and acts on each alone"),
            [most @ .., last] => format!("{} and {last} are not linear, and act on each alone", most.join(", ")),
        };
        (difference > ADDING_UP_DB)
            .then(|| format!("the stems' sum is off the mix by up to {difference:.0} dB: {cause}"))
    }

    /// Puts the files in their places, but for stems that are silent. Returns the targets of those.
    pub fn commit(self, summary: &mut ExportSummary) -> Result<Vec<ExportTarget>, Faults> {
        (summary.levels, summary.seconds) = (self.meter.finish(), self.frames as f64 / f64::from(self.rate));
        let (first, mut silent) = (self.guards.len() - self.files.len(), Vec::new());
        for (OutputFile { target, writer }, guard) in self.files.into_iter().zip(&self.guards[first..]) {
            if summary.has_stems && guard.peak == 0.0 {
                silent.push(target);
                continue;
            }
            writer.commit().map_err(|error| Faults::of_io(target.path(), &error))?;
            summary.files.push(target.path().into());
            summary.peak = summary.peak.max(guard.peak);
            summary.guarded_frames += guard.guarded_frames;
        }
        Ok(silent)
    }
}

fn difference(mix: &[Frame], stems: &[Vec<Frame>]) -> f32 {
    let mut left_over = mix.as_flattened().to_vec();
    for stem in stems {
        left_over.iter_mut().zip(stem.as_flattened()).for_each(|(left_over, sample)| *left_over -= sample);
    }
    left_over.into_iter().map(f32::abs).fold(0.0, f32::max)
}
