//! Puts a MOD together.

use std::collections::BTreeSet;

use super::super::fields::Fields;
use super::super::loading::{Loading, empty_pattern, place};
use super::super::mixing::Mixer;
use super::super::order;
use super::super::text::Charset;
use super::cells::{Dialect, Stored, has_only_amiga_notes, stored_pattern};
use super::layout::{Layout, ROWS, TITLE_BYTES, Tracker};
use super::soundtracker::{self, SoundTracker};
use super::{samples, timing};
use crate::formats::tracker::source::{Channel, Family, Pattern, Quirks, Source};

/// What NoiseTracker leaves in the restart byte, from SoundTracker's tempo.
const NO_RESTART: u8 = 120;

pub fn load(loading: &mut Loading) -> Result<Source, String> {
    let layout = Layout::of(loading.file).ok_or("the header is not that of a MOD")?.with_true_channels();
    let stored: Vec<_> = (0..layout.patterns()).map(|number| stored_pattern(loading, &layout, number)).collect();
    let is_soundtracker = layout.tracker == Tracker::Sound;
    let has_amiga_notes = has_only_amiga_notes(&stored);
    // Trackers on the PC give a sample with no loop a loop of no length, and an empty sample a full volume.
    let has_pc_loops = layout.sample_headers().any(|header| header.amiga_word(22) > 0 && header.amiga_word(28) == 0);
    let has_pc_volumes = layout.sample_headers().any(|header| header.amiga_word(22) == 0 && header.byte(25) == 64);
    let is_protracker = is_soundtracker || (layout.tracker == Tracker::Pro && has_amiga_notes && !has_pc_loops);
    let loops_run_on = layout.has_tag(b"M.K.") && has_amiga_notes && !has_pc_volumes;
    let samples_at = layout.patterns_at + stored.len() * layout.pattern_bytes();
    let restart = layout.restart_byte();
    let mut source = Source {
        family: Family::Mod,
        quirks: Quirks {
            amiga: has_amiga_notes && layout.tracker != Tracker::Pc,
            amiga_limits: is_protracker,
            swaps_samples: is_protracker,
            faithful: is_protracker,
            ..Quirks::default()
        },
        title: Charset::Amiga.name(loading.file.part(0, TITLE_BYTES)),
        speed: 6,
        tempo: if is_soundtracker { soundtracker::tempo(restart) } else { 125 },
        global_volume: 128,
        gain: Mixer::Usual.gain((256 / layout.channels).clamp(32, 128), layout.channels),
        restart: if is_soundtracker || (restart == NO_RESTART && layout.channels == 4) { 0 } else { restart.into() },
        channels: (0..layout.channels).map(channel).collect(),
        order: order::with_marks(&layout.order(), |number| number < stored.len()),
        patterns: patterns(loading, &layout, &stored, is_protracker)?,
        samples: samples::read(loading, &layout, samples_at, loops_run_on)?,
        ..Source::default()
    };
    if layout.has_tag(b"M.K.") {
        timing::mend_vblank(&mut source);
    }
    if layout.tracker == Tracker::Startrekker {
        count_synthesized(&source, loading);
    }
    Ok(source)
}

/// Their settings are in a file of their own. In the module they are samples with a volume and no sound.
fn count_synthesized(source: &Source, loading: &mut Loading) {
    let cells = source.patterns.iter().flat_map(|pattern| &pattern.rows).flatten();
    let played: BTreeSet<_> = cells.map(|(_, cell)| usize::from(cell.instrument)).collect();
    for (number, sample) in (1..).zip(&source.samples) {
        if played.contains(&number) && sample.frames() == 0 && sample.volume > 0 {
            loading.left_out.add("Startrekker's synthesized instruments");
        }
    }
}

/// Left, right, right and left, as on the Amiga, but half as far apart.
fn channel(number: usize) -> Channel {
    let pan = if matches!(number % 4, 0 | 3) { 64 } else { 192 };
    Channel { name: String::new(), pan, is_surround: false, volume: 64, is_muted: false }
}

fn patterns(
    loading: &mut Loading,
    layout: &Layout,
    stored: &[Vec<Stored>],
    is_protracker: bool,
) -> Result<Vec<Pattern>, String> {
    let dialect = Dialect::of(layout, stored, is_protracker);
    let soundtracker = (layout.tracker == Tracker::Sound).then(|| SoundTracker::of(layout, stored));
    let mut patterns = vec![empty_pattern(ROWS); stored.len()];
    for (number, (pattern, cells)) in patterns.iter_mut().zip(stored).enumerate() {
        for (index, cell) in cells.iter().enumerate() {
            let (row, channel) = (index / layout.channels, index % layout.channels);
            let effect = match &soundtracker {
                Some(soundtracker) => soundtracker.effect(*cell),
                None => dialect.effect(*cell, loading),
            };
            loading.count_cell(number)?;
            place(&mut pattern.rows[row], channel, cell.with(effect));
        }
    }
    Ok(patterns)
}
