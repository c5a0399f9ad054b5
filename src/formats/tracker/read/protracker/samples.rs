//! Reads a MOD's samples, and mends their loops.

use super::super::fields::Fields;
use super::super::loading::Loading;
use super::super::pcm::{Coding, Pcm, loop_within};
use super::super::text::Charset;
use super::layout::{Layout, Tracker};
use crate::formats::tracker::source::Sample;

/// What a PAL Amiga plays at the period 428.
const RATE: u32 = 8287;
const ADPCM: &[u8] = b"ADPCM";

/// Their sound starts `at`. On an Amiga, a loop that ends past its sample `runs_on` into the next.
pub fn read(loading: &mut Loading, layout: &Layout, mut at: usize, runs_on: bool) -> Result<Vec<Sample>, String> {
    let mut samples = Vec::new();
    for (number, header) in (1..).zip(layout.sample_headers()) {
        let length = header.amiga_word(22) * 2;
        let (mut start, mut end) = stated_loop(layout, header);
        let mut pcm = Pcm::plain(Coding::Signed, length);
        if length > 0 && loading.file.has(at, ADPCM) {
            (at, pcm.coding) = (at + ADPCM.len(), Coding::Adpcm);
        }
        let next = at + pcm.stored_bytes();
        if length <= 2 {
            // One word is what ProTracker leaves of an empty sample.
            pcm.frames = 0;
        } else if layout.tracker == Tracker::Sound && start < length {
            // SoundTracker plays a looped sample from its loop's start.
            (at, pcm.frames, end, start) = (at + start, length - start, end - start, 0);
        } else if runs_on && pcm.coding == Coding::Signed && start < length {
            pcm.frames = length.max(end.min(loading.file.rest(at).len()));
        }
        let sides = pcm.read(loading, number, at)?;
        samples.push(Sample {
            name: Charset::Amiga.name(header.part(0, 22)),
            rate: RATE,
            finetune: match layout.tracker {
                Tracker::HisMasters => (header.byte(24) << 3).wrapping_neg() as i8,
                _ => (header.byte(24) << 4) as i8,
            },
            looping: loop_within(&sides, start, end, false),
            sides,
            volume: header.byte(25).min(64),
            global_volume: 64,
            ..Sample::default()
        });
        at = next;
    }
    Ok(samples)
}

/// Its first frame and its end, both 0 if there is none.
fn stated_loop(layout: &Layout, header: &[u8]) -> (usize, usize) {
    let [length, mut start, span] = [22, 26, 28].map(|at| header.amiga_word(at) * 2);
    // SoundTracker counts the start in bytes, and some converters left it so.
    if layout.tracker == Tracker::Sound || (start + span > length && start / 2 + span <= length) {
        start /= 2;
    }
    // Trackers on the Amiga idle in a tiny loop at the start of a sample that has none.
    let is_idling = layout.channels == 4 && start == 0 && span <= 8 && span < length;
    if span < 4 || is_idling { (0, 0) } else { (start, start + span) }
}
