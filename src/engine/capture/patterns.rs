//! Turns a capture's segments into patterns, and shares those that are equal.

use std::collections::HashMap;

use super::draft::{Block, Draft, Segment, add_effect};
use crate::song::{Cell, Effect, EffectKind, OrderEntry, Pattern, PatternId, Song, Speed, TrackTiming};

/// Characters of a pattern's name that leave room for a number.
const LONGEST_STEM: usize = 100;

/// Adds them to the end of the order.
pub fn add_positions(draft: &mut Draft, song: &mut Song) {
    let mut versions: HashMap<Option<PatternId>, Vec<usize>> = HashMap::new();
    let mut last = None;
    for segment in &draft.segments {
        let source = segment.source.and_then(|(id, first_row)| Some((song.position_of(id)?, first_row)));
        let mut pattern =
            pattern_of(segment, source.map(|(at, row)| (&*song.patterns[at], row)), &mut draft.lost_effects);
        let known =
            versions.entry(segment.source.map(|(id, _)| id)).or_insert_with(|| source.iter().map(|it| it.0).collect());
        let stem: String = pattern.name.chars().take(LONGEST_STEM).collect();
        // In a pattern that repeats, a track's own length runs on and does not start again.
        let runs_on = pattern
            .timings
            .values()
            .any(|it| !(segment.rows * it.speed.steps()).is_multiple_of(it.rows * it.speed.rows()));
        let barred = if runs_on { last.or(song.order.last().map(|entry| entry.pattern)) } else { None };
        let same = known.iter().copied().filter(|position| Some(*position) != barred).find(|position| {
            pattern.name.clone_from(&song.patterns[*position].name);
            pattern == *song.patterns[*position]
        });
        let position = same.unwrap_or_else(|| {
            for (_, track, cell) in pattern.cells() {
                song.tracks[track].effect_columns = song.tracks[track].effect_columns.max(cell.effects.len());
            }
            pattern.name = format!("{stem}-{}", known.len() + 1);
            known.push(song.add_pattern(pattern));
            song.patterns.len() - 1
        });
        let is_muted = |track: &usize| segment.blocks[*track].is_muted && !song.tracks[*track].muted;
        song.order
            .push(OrderEntry { muted: (0..song.tracks.len()).filter(is_muted).collect(), ..OrderEntry::new(position) });
        last = Some(position);
    }
}

/// `source` is the order's pattern, and its row at which the segment begins.
fn pattern_of(segment: &Segment, source: Option<(&Pattern, u32)>, lost_effects: &mut usize) -> Pattern {
    let mut pattern = Pattern::new(source.map_or("capture", |(source, _)| &source.name), segment.rows);
    if let Some((source, first_row)) = source {
        pattern.time_signature = source.time_signature;
        for (row, kind, text) in source.texts().filter(|(row, ..)| (first_row..first_row + segment.rows).contains(row))
        {
            pattern.set_text(row - first_row, kind, text);
        }
    }
    for (track, block) in segment.blocks.iter().enumerate() {
        let mut rows = segment.rows;
        if block.speed != Speed::USUAL {
            rows = period_of(block, segment.rows);
            pattern.timings.insert(track, TrackTiming { rows, speed: block.speed, offset: block.offset });
            pattern.rows = pattern.rows.max(rows);
        }
        block.cells.iter().for_each(|(step, cell)| pattern.set(step % rows, track, cell.clone()));
    }
    let early_end =
        (pattern.rows > segment.rows).then_some((segment.rows - 1, 0, 0, Effect { kind: EffectKind::Break, value: 0 }));
    for (row, track, column, effect) in segment.song_effects.iter().copied().chain(early_end) {
        let mut cell = pattern.cell(row, track).cloned().unwrap_or_default();
        *lost_effects += usize::from(!add_effect(&mut cell, column, effect));
        pattern.set(row, track, cell);
    }
    pattern
}

/// The fewest steps after which a block repeats, as far as it is played in so many rows.
fn period_of(block: &Block, rows: u32) -> u32 {
    let steps = block.steps(rows);
    let cell = |step| block.cells.get(&step).filter(|cell: &&Cell| !cell.is_empty());
    let repeats_after = |period: &u32| (steps.start + period..steps.end).all(|step| cell(step) == cell(step - period));
    (1..steps.len() as u32).find(repeats_after).unwrap_or(steps.len().max(1) as u32)
}
