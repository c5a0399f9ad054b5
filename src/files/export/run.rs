//! Runs an export: renders each of its files, then puts them all in their places.

use std::path::PathBuf;

use super::job::{ExportJob, Progress};
use super::render::RenderPlan;
use super::settings::Export;
use super::summary::{ExportSummary, NO_LIVE_INPUT};
use super::target::{ExportTarget, inputs_of};
use crate::files::Faults;
use crate::song::Song;

impl Export {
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
        let plan = RenderPlan::new(self, song)
            .map_err(|cause| Faults::of_file(source.as_deref().unwrap_or(output.path()), cause))?;
        let parts: Vec<_> = match self.stems {
            Some(stems) => stems.split(song).into_iter().map(|(label, song)| (output.for_stem(&label), song)).collect(),
            None => vec![(Ok(output.clone()), song.clone())],
        };
        progress.expect(plan.frames() * parts.len() as u64);
        let inputs = inputs_of(song, source);
        let mut summary = ExportSummary::default();
        summary.remarks.extend(song.has_live_input().then(|| NO_LIVE_INPUT.to_owned()));
        let mut rendered_files = Vec::new();
        for (output, song) in parts {
            let output = output?;
            let rendered_file = plan.render(&song, output.open(&inputs)?, progress);
            let rendered_file = rendered_file.map_err(|error| Faults::of_io(output.path(), &error))?;
            if self.stems.is_some() && rendered_file.report.peak == 0.0 {
                summary.remarks.push(format!("{} would be silent, and was left out", output.path().display()));
            } else {
                rendered_files.push((output, rendered_file));
            }
        }
        let frames = rendered_files.iter().map(|(_, rendered_file)| rendered_file.frames()).max();
        let frames = frames.ok_or_else(|| Faults::of_file(output.path(), "nothing sounds, so there are no stems"))?;
        summary.seconds = frames as f64 / f64::from(self.rate);
        for (output, rendered_file) in &mut rendered_files {
            rendered_file.pad_to(frames).map_err(|error| Faults::of_io(output.path(), &error))?;
        }
        for (output, rendered_file) in rendered_files {
            summary.add(&output, &rendered_file.report, self.tail);
            rendered_file.commit().map_err(|error| Faults::of_io(output.path(), &error))?;
        }
        Ok(summary)
    }
}
