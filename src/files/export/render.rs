//! One run of the engine, which gives the mix and any stems a chunk at a time.

use std::f64::consts::PI;
use std::io;

use super::job::Progress;
use super::settings::{Export, ExportEnding};
use super::writer::Length;
use crate::dsp::DcBlocker;
use crate::engine::{self, Frame, OfflineRenderer, Play, Position, Settings, StemList};
use crate::song::Song;

pub(super) const CHUNK: usize = 16_384;

/// Up to [`CHUNK`] frames of the mix, and then of any stems.
pub(super) struct Chunk {
    pub start: u64,
    pub outputs: Vec<Vec<Frame>>,
}

impl Chunk {
    pub fn new(outputs: usize) -> Self {
        Self { start: 0, outputs: vec![Vec::new(); outputs] }
    }
}

/// How an export plays its song.
pub(super) struct RenderPlan<'a> {
    pub export: &'a Export,
    play: Play,
    /// Frames of the stated loops, without a fade or a tail.
    length: u64,
    fade: Option<u64>,
}

impl<'a> RenderPlan<'a> {
    pub fn new(export: &'a Export, song: &Song) -> Result<Self, String> {
        let last = song.order.len().saturating_sub(1);
        if let Some(position) = export.from.max(export.to).filter(|position| *position > last) {
            return Err(format!("the order has no position {position}; it goes from 0 to {last}"));
        }
        let has_range = export.from.or(export.to).is_some();
        let from =
            export.from.unwrap_or(if export.ending == ExportEnding::Seamless && !has_range { song.loop_to } else { 0 });
        let until = has_range.then_some(export.to.unwrap_or(last));
        if until.is_some_and(|until| until < from) {
            return Err(format!("the range of the order ends before its start, {from}"));
        }
        let play = |passes| Play::Song { from: Position { order: from, row: 0 }, until, passes: Some(passes) };
        let (loops, fade) = match export.ending {
            ExportEnding::Tail { loops } => (loops, None),
            ExportEnding::Fade { loops, seconds } => (loops, Some((seconds * f64::from(export.rate)).round() as u64)),
            ExportEnding::Seamless => (1, None),
        };
        let most = export.format.most_frames(export.bits);
        let length_of = |passes| engine::length_within(song, play(passes), export.rate, most - fade.unwrap_or(0));
        let too_long = || format!("the song is too long: {}", export.format.limit(export.bits, export.rate));
        let length = length_of(loops).ok_or_else(too_long)?;
        let fading_loops = fade.map_or(0, |fade| {
            let one_loop = length_of(loops + 1).map_or(fade, |longer| longer - length);
            1 + fade.div_ceil(one_loop.max(1)) as u32
        });
        Ok(Self { export, play: play(loops + fading_loops), length, fade })
    }

    /// The length of the file, but for a tail.
    pub fn frames(&self) -> u64 {
        self.length + self.fade.unwrap_or(0)
    }

    /// What is known of the file's length before it is rendered.
    pub fn length(&self) -> Length {
        if self.fade.is_some() { Length::Exactly(self.frames()) } else { Length::AtMost(self.most_frames()) }
    }

    fn most_frames(&self) -> u64 {
        self.length + self.fade.unwrap_or((self.export.tail * f64::from(self.export.rate)) as u64)
    }

    /// Half a cosine, which leaves the music and reaches silence without a corner.
    pub fn fade_out(&self, Chunk { start, outputs }: &mut Chunk) {
        let Some(fade) = self.fade else { return };
        for index in self.length.max(*start)..*start + outputs[0].len() as u64 {
            let gain = 0.5 + 0.5 * (PI * (index + 1 - self.length) as f64 / fade as f64).cos();
            for frame in outputs.iter_mut().map(|frames| &mut frames[(index - *start) as usize]) {
                *frame = frame.map(|sample| sample * gain as f32);
            }
        }
    }
}

/// Its sound has passed neither the fade nor the output guard.
pub(super) struct Rendering<'a> {
    pub plan: &'a RenderPlan<'a>,
    pub progress: &'a Progress,
    pub stems: StemList,
    renderer: OfflineRenderer,
    /// One for each output, or none.
    dc_blockers: Vec<DcBlocker>,
    chunk: Chunk,
    /// Known once the engine has fallen silent.
    end: Option<u64>,
}

impl<'a> Rendering<'a> {
    pub fn new(plan: &'a RenderPlan<'a>, song: &Song, progress: &'a Progress) -> Self {
        let Export { rate, quality, simd, threads, tail, stems, dry, removes_dc, .. } = *plan.export;
        let settings = Settings { quality, simd, threads, ..Settings::new(rate) };
        let (renderer, stems) = match stems {
            Some(of) => OfflineRenderer::with_stems(song, settings, plan.play, tail, of, dry),
            None => (OfflineRenderer::new(song, settings, plan.play, tail), StemList::default()),
        };
        let outputs = 1 + stems.rendered.len();
        let dc_blockers = vec![DcBlocker::new(rate); if removes_dc { outputs } else { 0 }];
        Self { plan, progress, stems, renderer, dc_blockers, chunk: Chunk::new(outputs), end: None }
    }

    /// The mix and the stems.
    pub fn outputs(&self) -> usize {
        self.chunk.outputs.len()
    }

    /// Fails once the job is cancelled.
    pub fn next(&mut self) -> io::Result<Option<&mut Chunk>> {
        let Chunk { start, outputs } = &mut self.chunk;
        *start += outputs[0].len() as u64;
        outputs.iter_mut().for_each(Vec::clear);
        let (wanted, mut filled) = ((self.plan.most_frames() - *start).min(CHUNK as u64) as usize, 0);
        while let count @ 1.. = self.renderer.render_unguarded(self.plan.export.block.min(wanted - filled), outputs) {
            filled += count;
        }
        self.dc_blockers.iter_mut().zip(&mut *outputs).for_each(|(blocker, frames)| blocker.process(frames));
        if filled < wanted {
            let tail = self.dc_blockers.iter().map(DcBlocker::tail_frames).max().unwrap_or(0);
            let end = *self.end.get_or_insert(*start + filled as u64 + tail);
            for (blocker, frames) in self.dc_blockers.iter_mut().zip(&mut *outputs) {
                frames.resize((end - *start).min(wanted as u64) as usize, [0.0; 2]);
                blocker.process(&mut frames[filled..]);
            }
        }
        self.progress.advance(self.plan.frames().saturating_sub(*start).min(filled as u64))?;
        Ok((!outputs[0].is_empty()).then_some(&mut self.chunk))
    }

    pub fn remarks(&mut self) -> Vec<String> {
        let (report, tail) = (self.renderer.report(), self.plan.export.tail);
        let cut = report.tail_cut.then(|| format!("something still sounded {tail} s after the end, and was cut there"));
        report.runaways.into_iter().chain(cut).collect()
    }
}
