//! Writes a track's cells as they were played. A cell stays as it was wherever that sounds the same.

use std::collections::{HashMap, HashSet};

use super::draft::{Draft, Rounding};
use super::log::{Event, PerformanceLog};
use crate::engine::sequencer::{CellOutcome, PreparedCell, Reading, Sequencer};
use crate::song::{Cell, Effect, EffectClass, EffectKind, Note, Song};

/// Releases the notes that a track has left sounding.
const RELEASE_EARLIER: Effect = Effect { kind: EffectKind::NoteAction, value: 0x11 };

/// What a track carries from the cells that have been written so far.
struct Carried {
    /// Each as far as it is known.
    instrument: Option<u8>,
    memory: HashMap<EffectKind, u32>,
}

/// `song` has the order that comes before the capture. Returns whether the track was heard at all.
pub fn write_track(draft: &mut Draft, log: &PerformanceLog, song: &Song, track: usize) -> bool {
    let events: Vec<_> = log.events_of(song.tracks[track].id).collect();
    if song.tracks[track].automates.is_none() {
        mark_muted_blocks(draft, &events, track);
    }
    let mut carried = Carried { instrument: song.order.is_empty().then_some(0), memory: HashMap::new() };
    for (row, event) in &events {
        let Event::Step { share, cell, instrument, reading } = event else { continue };
        let Some((segment, step, _)) = draft.place_of(track, *row as f64 + share.0, Rounding::Within) else { continue };
        let mut cell =
            if draft.segments[segment].blocks[track].is_muted { cell.clone() } else { as_heard(cell, reading) };
        remove_effects(&mut cell, |kind| kind.info().class == EffectClass::Song);
        carried.pass(&mut cell, instrument.and_then(|id| song.position_of(id)), reading);
        *draft.cell(track, segment, step) = cell;
    }
    for (row, event) in &events {
        if let Event::Release { has_detached } = event {
            write_release(draft, track, *row, *has_detached);
        }
    }
    write_kept_effects(draft, &events, song, track);
    events.iter().any(|(_, it)| matches!(it, Event::Step { reading, .. } if reading.outcome != CellOutcome::Muted))
}

/// A block that was muted from its start to its end keeps its cells, and so may go on sharing its pattern.
fn mark_muted_blocks(draft: &mut Draft, events: &[(u64, &Event)], track: usize) {
    let mut verdicts = vec![None; draft.segments.len()];
    for (row, event) in events {
        let index = draft.segment_of(*row as f64);
        match event {
            Event::Step { reading, .. } if reading.outcome == CellOutcome::Muted => {
                _ = verdicts[index].get_or_insert(true)
            }
            Event::Step { .. } => verdicts[index] = Some(false),
            Event::Release { .. } if *row > draft.segments[index].start => verdicts[index] = Some(false),
            _ => {}
        }
    }
    draft.segments.iter_mut().zip(verdicts).for_each(|(it, verdict)| it.blocks[track].is_muted = verdict == Some(true));
}

/// With its conditions decided.
fn as_heard(cell: &Cell, reading: &Reading) -> Cell {
    let mut heard = cell.clone();
    match reading.outcome {
        CellOutcome::Played => {}
        CellOutcome::LostNote => heard.note = None,
        CellOutcome::FailedCondition | CellOutcome::Muted => {
            let mut muted = PreparedCell::default();
            muted.replace(Some(cell));
            muted.mute();
            heard = Cell { effects: heard.effects, ..Cell::default() };
            remove_effects(&mut heard, |kind| muted.effect(kind).is_none());
        }
    }
    remove_effects(&mut heard, |kind| matches!(kind, EffectKind::Pass | EffectKind::If | EffectKind::Probability));
    if reading.releases {
        heard.note = Some(Note::Off);
    }
    let mut undelayed = heard.clone();
    remove_effects(&mut undelayed, |kind| kind == EffectKind::Delay);
    if undelayed.is_empty() && reading.outcome != CellOutcome::Played { undelayed } else { heard }
}

fn remove_effects(cell: &mut Cell, is_chosen: impl Fn(EffectKind) -> bool) {
    cell.effects.iter_mut().for_each(|slot| _ = slot.take_if(|effect| is_chosen(effect.kind)));
}

impl Carried {
    /// Has a cell state what it would otherwise carry over wrongly. `heard` is `None` if its instrument is gone.
    fn pass(&mut self, cell: &mut Cell, heard: Option<usize>, reading: &Reading) {
        let strikes = cell.key().is_some() || cell.effects().any(|effect| effect.kind == EffectKind::Restrike);
        match heard.map(|position| position as u8) {
            Some(heard) if cell.instrument.is_some() || strikes && Some(heard) != self.instrument => {
                (cell.instrument, self.instrument) = (Some(heard), Some(heard))
            }
            Some(_) => {}
            None => (cell.instrument, cell.note) = (None, cell.note.and(Some(Note::Off))),
        }
        for (slot, remembered) in cell.effects.iter_mut().zip(reading.remembered) {
            let Some(Effect { kind, value }) = slot.filter(|effect| effect.kind.info().has_memory) else { continue };
            let meant = if value == 0 { remembered.into() } else { value };
            if meant == 0 {
                *slot = None;
            } else if self.memory.insert(kind, meant) != Some(meant) {
                *slot = Some(Effect { kind, value: meant });
            }
        }
    }
}

fn write_release(draft: &mut Draft, track: usize, row: u64, has_detached: bool) {
    let Some((segment, step, _)) = draft.place_of(track, row as f64, Rounding::From) else { return };
    if !draft.segments[segment].blocks[track].is_muted {
        let cell = draft.cell(track, segment, step);
        cell.note = cell.note.or(Some(Note::Off));
        if has_detached {
            draft.add_effect(track, segment, step, RELEASE_EARLIER);
        }
    }
}

/// Has the track begin with the pan and the level that it began with, whatever now comes before it.
fn write_kept_effects(draft: &mut Draft, events: &[(u64, &Event)], song: &Song, track: usize) {
    let Some((segment, step, _)) = draft.place_of(track, 0.0, Rounding::From) else { return };
    let resting = Sequencer::resting_effects(&song.tracks[track]);
    let heard = events.iter().find_map(|(_, it)| if let Event::Kept(effects) = it { Some(*effects) } else { None });
    let earlier: HashSet<_> = song.order.iter().map(|entry| entry.pattern).collect();
    let cells = earlier.into_iter().flat_map(|pattern| song.patterns[pattern].cells_of(track));
    let kinds: HashSet<_> = cells.flat_map(|(_, cell)| cell.effects()).map(|effect| effect.kind).collect();
    let is_moved_before = |kind| {
        let others: &[_] = match kind {
            EffectKind::Pan => &[EffectKind::PanLeft, EffectKind::PanRight],
            EffectKind::TrackLevel => &[EffectKind::TrackFadeIn, EffectKind::TrackFadeOut],
            _ => &[],
        };
        kinds.contains(&kind) || others.iter().any(|other| kinds.contains(other))
    };
    for (heard, resting) in heard.unwrap_or(resting).into_iter().zip(resting) {
        let is_stated = draft.cell(track, segment, step).effects().any(|effect| effect.kind == heard.kind);
        if !is_stated && (heard != resting || is_moved_before(heard.kind)) {
            draft.add_effect(track, segment, step, heard);
        }
    }
}
