//! The chunks in which a WAV file keeps its root, loops, cues and length of wave: read and written.

use super::chunks::{self, ByteOrder, Chunk, Fields, MARK_BYTES};
use super::marks::StatedMarks;
use crate::modules::{Loop, LoopMode, Marks};

/// Pintrack's own chunk. `smpl` must state a root and rounds it, so this holds it as a 64-bit float, or NaN for none.
/// It also shows that every loop and cue is meant as it stands.
const EXACT_ROOT: &[u8; 4] = b"ptrk";
const DEFAULT_ROOT: f64 = 60.0;
/// `smpl` counts the root's fraction in these parts of a semitone.
const FRACTIONS: f64 = (1_u64 << 32) as f64;
/// By their number in `smpl`.
const LOOP_MODES: [LoopMode; 3] = [LoopMode::Forward, LoopMode::PingPong, LoopMode::Backward];
const SAMPLER_HEADER_BYTES: usize = 36;
/// Of a loop, and of a cue.
const ENTRY_BYTES: usize = 24;

#[derive(Default)]
pub struct WavMarks {
    /// From `smpl`, `inst` and `acid`, which is the order that they are trusted in.
    roots: [Option<f64>; 3],
    exact_root: Option<f64>,
    /// Each with the id of the cue that marks it. An empty one is `None`.
    loops: Vec<(u32, Option<Loop>)>,
    /// Each id and frame.
    cues: Vec<(u32, u32)>,
    wave_frames: Option<u32>,
}

impl WavMarks {
    /// Passes over a chunk that holds no marks.
    pub fn take(&mut self, chunk: &Chunk, order: ByteOrder) -> Result<(), String> {
        let take: fn(&mut Self, Fields) -> Option<()> = match &chunk.name {
            b"smpl" => Self::take_sampler,
            b"inst" => Self::take_instrument,
            b"acid" => Self::take_acid,
            b"cue " => Self::take_cues,
            b"clm " => Self::take_serum,
            b"srge" | b"srgo" => Self::take_surge,
            EXACT_ROOT => Self::take_exact_root,
            _ => return Ok(()),
        };
        take(self, Fields(&chunk.body().first(MARK_BYTES)?, order));
        Ok(())
    }

    fn take_sampler(&mut self, fields: Fields) -> Option<()> {
        let root = f64::from(fields.u32(12)?) + f64::from(fields.u32(16)?) / FRACTIONS;
        // Programs that know of no root write 0.
        self.roots[0] = Some(root).filter(|&root| root > 0.0);
        let read_loop = |entry: Fields| {
            let mode = LOOP_MODES.get(entry.u32(4)? as usize).copied().unwrap_or(LoopMode::Forward);
            let (start, last) = (entry.u32(8)?, entry.u32(12)?);
            Some((entry.u32(0)?, (start > 0 || last > 0).then_some(Loop { mode, start, end: last.saturating_add(1) })))
        };
        self.loops = entries(fields, SAMPLER_HEADER_BYTES, fields.u32(28)?).filter_map(read_loop).collect();
        Some(())
    }

    /// Its cents are those to add in playing, so the recording is off by their opposite.
    fn take_instrument(&mut self, fields: Fields) -> Option<()> {
        let (key, cents) = (fields.u8(0)?, fields.u8(1)? as i8);
        self.roots[1] = (key > 0).then(|| f64::from(key) - f64::from(cents) / 100.0);
        Some(())
    }

    fn take_acid(&mut self, fields: Fields) -> Option<()> {
        const HAS_ROOT: u32 = 2;
        let (flags, key) = (fields.u32(0)?, fields.u16(4)?);
        self.roots[2] = (flags & HAS_ROOT != 0 && key > 0).then_some(key.into());
        Some(())
    }

    fn take_cues(&mut self, fields: Fields) -> Option<()> {
        // Some programs fill in only the place in the playing order.
        let frame = |entry: Fields| entry.u32(20).filter(|&frame| frame > 0).or(entry.u32(4));
        self.cues = entries(fields, 4, fields.u32(0)?).filter_map(|it| Some((it.u32(0)?, frame(it)?))).collect();
        Some(())
    }

    /// A text that begins as `<!>2048 `.
    fn take_serum(&mut self, fields: Fields) -> Option<()> {
        let digits = fields.0.strip_prefix(b"<!>")?.split(|byte| !byte.is_ascii_digit()).next()?;
        self.wave_frames = Some(str::from_utf8(digits).ok()?.parse().ok()?);
        Some(())
    }

    fn take_surge(&mut self, fields: Fields) -> Option<()> {
        self.wave_frames = Some(fields.u32(4)?);
        Some(())
    }

    fn take_exact_root(&mut self, fields: Fields) -> Option<()> {
        self.exact_root = Some(f64::from_bits(fields.u64(0)?));
        Some(())
    }

    pub fn stated(mut self) -> StatedMarks {
        let mut marks = StatedMarks { wave_frames: self.wave_frames, ..StatedMarks::default() };
        marks.root = self.roots.into_iter().flatten().next();
        // As trackers write them: of two loops, the first is the sustain loop.
        match self.loops[..] {
            [] => {}
            [(_, only)] => marks.looping = only,
            [(_, first), (_, second), ..] => (marks.sustain, marks.looping) = (first, second),
        }
        if self.loops.len() > 2 {
            marks.remarks.push(format!("only the first 2 of its {} loops are used", self.loops.len()));
        }
        // An editor that changes the root may keep our chunk, which is then out of date.
        let is_current = |root: &f64| sampler_root(*root) == sampler_root(marks.root.unwrap_or(0.0));
        if let Some(root) = self.exact_root.filter(is_current) {
            marks.root = Some(root).filter(|root| !root.is_nan());
            marks.cues = self.cues.iter().map(|&(_, frame)| frame).collect();
            return marks;
        }
        for (id, marked) in self.loops.iter().take(2) {
            // A slice may start there too, and programs that link no cue to a loop leave its id at 0.
            self.cues.retain(|&cue| *id == 0 || marked.is_none_or(|marked| cue != (*id, marked.start)));
        }
        marks.cues = self.cues.iter().map(|&(_, frame)| frame).collect();
        marks.drop_cues_that_mark_loops();
        marks
    }
}

fn entries(fields: Fields<'_>, at: usize, count: u32) -> impl Iterator<Item = Fields<'_>> {
    let all = fields.0.get(at..).unwrap_or_default().chunks_exact(ENTRY_BYTES);
    all.take(count as usize).map(move |entry| Fields(entry, fields.1))
}

/// A key and a fraction, as `smpl` holds them. NaN stands for no root.
fn sampler_root(root: f64) -> [u32; 2] {
    let parts = (if root.is_nan() { DEFAULT_ROOT } else { root } * FRACTIONS).round() as u64;
    [(parts >> 32) as u32, parts as u32]
}

/// The chunks that hold `marks`.
pub fn written(marks: &Marks, rate: u32) -> Vec<u8> {
    let words = |words: &[u32]| words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<u8>>();
    let entry = |stated: Option<Loop>| {
        let Loop { mode, start, end } = stated?;
        Some([0, LOOP_MODES.iter().position(|known| *known == mode)? as u32, start, end.saturating_sub(1), 0, 0])
    };
    let loops = match (entry(marks.sustain), entry(marks.looping)) {
        (Some(sustain), looping) => vec![sustain, looping.unwrap_or_default()],
        (None, looping) => looping.into_iter().collect(),
    };
    let mut bytes = Vec::new();
    if marks.root.is_some() || !loops.is_empty() {
        let root = marks.root.unwrap_or(f64::NAN);
        let [key, fraction] = sampler_root(root);
        let header = [0, 0, 1_000_000_000 / rate.max(1), key, fraction, 0, 0, loops.len() as u32, 0];
        bytes.extend(chunks::written(b"smpl", &words(&[&header, loops.as_flattened()].concat())));
        bytes.extend(chunks::written(EXACT_ROOT, &root.to_le_bytes()));
    }
    if !marks.cues.is_empty() {
        let cue = |(&frame, id)| [id, frame, u32::from_le_bytes(*b"data"), 0, 0, frame];
        let cues: Vec<u32> =
            [marks.cues.len() as u32].into_iter().chain(marks.cues.iter().zip(1..).flat_map(cue)).collect();
        bytes.extend(chunks::written(b"cue ", &words(&cues)));
    }
    if let Some(frames) = marks.wave_frames {
        bytes.extend(chunks::written(b"clm ", format!("<!>{frames} 00000000 wavetable").as_bytes()));
    }
    bytes
}
