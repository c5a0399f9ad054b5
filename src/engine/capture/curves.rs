//! Writes automation: the ramps that a launch has cut short, and the moves of macros and knobs.

use super::draft::{Draft, Rounding, SAME_TIME};
use super::log::{Event, PerformanceLog};
use crate::engine::sequencer::Curve;
use crate::song::{Effect, EffectKind, Song, Speed};

/// The track's cells have been written. A ramp goes to the track's next point, which may not be the one that it was
/// heard to go to, so such a ramp gets points of its own.
pub fn mend_ramps(draft: &mut Draft, log: &PerformanceLog, song: &Song, track: usize) {
    let curves = log.events_of(song.tracks[track].id).filter_map(|(row, event)| {
        let Event::Curve([from, start, to, end]) = event else { return None };
        Some(Curve { start: (from.0, start.0), end: (to.0, end.0) }.delayed(row as f64))
    });
    let curves: Vec<_> = curves.collect();
    let is_moved_before = || {
        song.order
            .iter()
            .flat_map(|it| song.patterns[it.pattern].cells_of(track))
            .any(|(_, cell)| cell.effects().any(|it| it.kind.is_point()))
    };
    if curves.first().is_none_or(|first| first.start.0 > 0.0) && is_moved_before() {
        let input = song.tracks[track].automates.as_ref().and_then(|target| target.input(song));
        input
            .into_iter()
            .for_each(|it| _ = add_point(draft, track, (0.0, it.spec.position_of(it.value)), Rounding::Within, false));
    }
    for (index, curve) in curves.iter().enumerate() {
        let next = curves.get(index + 1).map(|next| next.start);
        let (from, until) = (curve.start.0.max(0.0), next.map_or(draft.end(), |(time, _)| time));
        if until <= from + SAME_TIME {
            continue;
        }
        if curve.start.0 < 0.0 {
            add_point(draft, track, (0.0, curve.at(0.0)), Rounding::Within, !curve.has_ended(0.0));
        }
        let is_flat = curve.has_ended(from) || curve.start.1 == curve.end.1;
        let arrives = next
            .is_some_and(|(time, value)| value == curve.end.1 && (is_flat || (time - curve.end.0).abs() < SAME_TIME));
        if arrives && (is_flat || is_in_sight(draft, track, from, until)) {
            continue;
        }
        match is_flat {
            true => hold(draft, track, from),
            false => write_ramp(draft, track, curve, from, until),
        }
    }
}

/// Writes the points of a new track. Their values run along the slider.
pub fn write_moves(draft: &mut Draft, track: usize, points: &[(f64, f64)]) {
    for (index, &point) in points.iter().enumerate() {
        // A control that is being turned has a point on every row.
        let is_turned = |next: &(f64, f64)| next.0.floor() - point.0.floor() == 1.0;
        add_point(draft, track, point, Rounding::Within, point.0 > 0.0 && points.get(index + 1).is_some_and(is_turned));
    }
}

/// Whether a ramp at one time would find a point at the other, and find it that far away.
fn is_in_sight(draft: &Draft, track: usize, from: f64, to: f64) -> bool {
    let (first, last) = (draft.segment_of(from), draft.segment_of(to));
    // A track that is faster than the song may make its pattern longer than it plays.
    let is_plain = |index: usize| {
        let blocks = &draft.segments[index].blocks;
        blocks[track].speed == Speed::USUAL && blocks.iter().all(|block| block.speed.step_rows() >= 1.0)
    };
    first == last || last == first + 1 && is_plain(first) && is_plain(last)
}

fn write_ramp(draft: &mut Draft, track: usize, curve: &Curve, from: f64, until: f64) {
    let end = curve.end.0.min(until);
    let starts = draft.segments[draft.segment_of(from) + 1..].iter().map(|segment| segment.start as f64);
    let mut last = from;
    for start in starts.take_while(|start| *start < end - SAME_TIME).collect::<Vec<_>>() {
        if !is_in_sight(draft, track, last, start) {
            end_ramp(draft, track, last, (start, curve.at(start)), Rounding::Before);
        }
        add_point(draft, track, (start, curve.at(start)), Rounding::Within, true);
        last = start;
    }
    let is_cut = until <= end + SAME_TIME || draft.segment_of(end) > draft.segment_of(last);
    end_ramp(draft, track, last, (end, curve.at(end)), if is_cut { Rounding::Before } else { Rounding::Within });
}

/// Where there is no room for its end, the ramp that begins at `from` holds its value.
fn end_ramp(draft: &mut Draft, track: usize, from: f64, end: (f64, f64), rounding: Rounding) {
    if !add_point(draft, track, end, rounding, false) {
        hold(draft, track, from);
    }
}

fn hold(draft: &mut Draft, track: usize, time: f64) {
    let Some((segment, step, _)) = draft.place_of(track, time, Rounding::Within) else { return };
    let effects = draft.cell(track, segment, step).effects.iter_mut().flatten();
    effects.filter(|effect| effect.kind == EffectKind::Ramp).for_each(|effect| effect.kind = EffectKind::Set);
}

/// Returns false if its cell has a point already.
fn add_point(draft: &mut Draft, track: usize, (time, value): (f64, f64), rounding: Rounding, ramps: bool) -> bool {
    let Some((segment, step, share)) = draft.place_of(track, time, rounding) else { return false };
    let cell = draft.cell(track, segment, step);
    if cell.effects().any(|effect| effect.kind.is_point()) {
        return false;
    }
    let (kind, delay) =
        (if ramps { EffectKind::Ramp } else { EffectKind::Set }, ((share * 256.0).round() as u32).min(255));
    let can_delay = cell.is_empty() && delay > 0;
    let value = (value.clamp(0.0, 1.0) * f64::from(kind.max_value())).round() as u32;
    draft.add_effect(track, segment, step, Effect { kind, value });
    if can_delay {
        draft.add_effect(track, segment, step, Effect { kind: EffectKind::Delay, value: delay });
    }
    true
}
