//! Runs an export: renders all of its files at once, then puts them in their places.

use std::io;
use std::path::PathBuf;

use super::format::SoundFormat;
use super::gain::{Gain, PASSES_A_RENDER, Playback};
use super::job::{ExportJob, Progress};
use super::loudness::find_gain;
use super::outputs::{OutputFile, Outputs};
use super::render::{RenderPlan, Rendering};
use super::settings::{Export, ExportEnding};
use super::spool::Spool;
use super::summary::{ExportSummary, NO_LIVE_INPUT};
use super::target::{ExportTarget, inputs_of};
use super::writer::{Length, SoundWriter};
use crate::engine::Stem;
use crate::files::Faults;
use crate::song::Song;

/// About how often a loudness has the spool read.
const USUAL_PASSES: u64 = 5;

impl Export {
    /// Starts to render. `source` is the song's file: neither it nor its sounds are ever written over.
    /// No file appears until all are whole, but a pipe gets its bytes as they are made.
    pub fn start(self, song: Song, source: Option<PathBuf>, output: ExportTarget) -> ExportJob {
        ExportJob::spawn(output.clone(), move |progress| self.run(&song, source, &output, progress))
    }

    fn run(
        &self,
        song: &Song,
        source: Option<PathBuf>,
        output: &ExportTarget,
        progress: &Progress,
    ) -> Result<ExportSummary, Faults> {
        self.format.check(self.bits).map_err(|cause| Faults::of_file(output.path(), cause))?;
        let plan = RenderPlan::new(self, song)
            .map_err(|cause| Faults::of_file(source.as_deref().unwrap_or(output.path()), cause))?;
        let passes = if self.loudness.is_some() { USUAL_PASSES } else { 0 };
        progress.expect(plan.frames() + plan.frames() * passes / PASSES_A_RENDER);
        let mut rendering = Rendering::new(&plan, song, progress);
        let files = self.open_files(song, &inputs_of(song, source), output, &rendering.stems.rendered)?;
        let mut outputs = Outputs::new(files, rendering.outputs(), self.rate);

        let mut summary = ExportSummary {
            has_stems: self.stems.is_some(),
            was_dc_removed: self.removes_dc,
            ..ExportSummary::default()
        };
        let written = match self.loudness.is_some() || self.ending == ExportEnding::Seamless {
            true => write_when_whole(&mut rendering, &mut outputs, output, &mut summary),
            false => write_as_rendered(&mut rendering, &mut outputs),
        };
        match written.and_then(|()| outputs.finish()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return Ok(ExportSummary { has_reader_left: true, ..ExportSummary::default() });
            }
            written => written.map_err(|error| Faults::of_io(output.path(), &error))?,
        }

        summary.remarks.extend(song.has_live_input().then(|| NO_LIVE_INPUT.to_owned()));
        summary.remarks.extend(rendering.remarks());
        summary.remarks.extend(outputs.remark_on_sum(&rendering.stems.non_linear));
        if self.format == SoundFormat::Wav && !self.tags.is_empty() {
            summary.remarks.push("the tags were left out, since only FLAC is written with them".into());
        }
        let silent = outputs.commit(&mut summary)?;
        if summary.files.is_empty() {
            return Err(Faults::of_file(output.path(), "nothing sounds, so there are no stems"));
        }
        for stem in rendering.stems.unplayed.iter().map(|stem| output.for_stem(stem, self.format)).chain(silent) {
            summary.remarks.push(format!("{} would be silent, and was left out", stem.path().display()));
        }
        Ok(summary)
    }

    fn open_files(
        &self,
        song: &Song,
        inputs: &[PathBuf],
        output: &ExportTarget,
        stems: &[Stem],
    ) -> Result<Vec<OutputFile<'_>>, Faults> {
        let title = self.tags.get("title").unwrap_or(&song.title);
        let open = |target: ExportTarget, title: String, dither_seed: usize| {
            let tags = self.tags.with_title(title);
            Ok(OutputFile { writer: SoundWriter::new(self, target.open(inputs)?, &tags, dither_seed as u32), target })
        };
        if self.stems.is_none() {
            return Ok(vec![open(output.clone(), title.into(), 1)?]);
        }
        output.prepare_for_stems()?;
        let title_of =
            |Stem { name, .. }: &Stem| if title.is_empty() { name.clone() } else { format!("{title} ({name})") };
        stems.iter().map(|stem| open(output.for_stem(stem, self.format), title_of(stem), stem.number)).collect()
    }
}

fn write_as_rendered(rendering: &mut Rendering, outputs: &mut Outputs) -> io::Result<()> {
    let plan = rendering.plan;
    outputs.start(plan.length())?;
    while let Some(chunk) = rendering.next()? {
        plan.fade_out(chunk);
        outputs.write(chunk)?;
    }
    Ok(())
}

/// A loop's start needs its tail, and a loudness needs all of the sound.
fn write_when_whole(
    rendering: &mut Rendering,
    outputs: &mut Outputs,
    target: &ExportTarget,
    summary: &mut ExportSummary,
) -> io::Result<()> {
    let (plan, progress) = (rendering.plan, rendering.progress);
    let loop_length = (plan.export.ending == ExportEnding::Seamless).then(|| plan.frames());
    let mut spool = Spool::new(&target.spool_folder(summary.has_stems), rendering.outputs(), loop_length)?;
    while let Some(chunk) = rendering.next()? {
        spool.add(chunk)?;
    }
    let (mut playback, mut gain) = (Playback { spool, plan, progress }, Gain::UNITY);
    if let Some(loudness) = plan.export.loudness {
        match find_gain(&mut playback, loudness)? {
            Some((found, adjustment)) => (gain, summary.adjustment) = (found, Some(adjustment)),
            None => summary.remarks.push("it is silent, so it has no loudness to set".into()),
        }
    }
    outputs.start(Length::Exactly(playback.spool.frames()))?;
    playback.play(gain, rendering.outputs(), |chunk| outputs.write(chunk)).map(drop)
}
