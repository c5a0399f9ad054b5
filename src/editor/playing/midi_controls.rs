//! Writes knobs, controllers and pressure into a take, as automation.

use super::midi_notes::append_track;
use super::record::{row_after, take_label};
use crate::document::Outcome;
use crate::editor::access::Editor;
use crate::editor::view::View;
use crate::editor::view::matrix::KnobTurn;
use crate::editor::view::pattern::set_effect;
use crate::engine::Position;
use crate::engine::midi::controller::*;
use crate::engine::midi::knob_position;
use crate::modules::{Condition, Trigger};
use crate::song::{Control, ControlSetup, Effect, EffectKind, Patch, Song, Target, Track};

/// The controllers that are either on or off.
const SWITCHES: std::ops::RangeInclusive<u8> = SUSTAIN..=69;

pub fn record_turn(editor: &mut Editor, turn: KnobTurn, position: Position) -> Outcome {
    let targets = turn.targets(&editor.view.song);
    targets.iter().try_for_each(|target| record_move(editor, target, knob_position(turn.value), position))
}

pub fn record_control(editor: &mut Editor, instrument: usize, control: Control, value: u8, at: Position) -> Outcome {
    let (target, song) = (Target::of_control(instrument, control), &editor.view.song);
    let Some(patch) = song.instruments.get(instrument).map(|it| &it.patch) else { return Ok(()) };
    let share = f64::from(value) / f64::from(Control::FULL);
    // Keyboards state their controls now and then, though nothing has moved.
    let is_at_rest = f64::from(ControlSetup::of(patch).rest(control)) == f64::from(share as f32);
    let has_track = song.track_automating(&target).is_some();
    if !is_recorded(control, patch) || is_at_rest && !has_track {
        return Ok(());
    }
    record_move(editor, &target, share, at)
}

/// The wheel becomes vibrato and the pedals longer notes, unless the patch has a use of its own for them.
fn is_recorded(control: Control, patch: &Patch) -> bool {
    let Some(number @ (BANK | BANK_FINE | WHEEL | DATA | DATA_FINE | SUSTAIN | SOSTENUTO | NRPN_FINE..=RPN)) =
        control.number()
    else {
        return true;
    };
    let chooses_zone = patch.zones().into_iter().any(|zone| {
        matches!(zone.trigger, Trigger::Controller { number: own, .. } if own == number)
            || zone.conditions.iter().any(|it| matches!(it, Condition::Controller(own, _) if *own == number))
    });
    ControlSetup::of(patch).piped.contains(control) || chooses_zone
}

/// Makes the row a ramp from where the input stood to a point on the next row. A switch is set on its own row.
fn record_move(editor: &mut Editor, target: &Target, slider: f64, position: Position) -> Outcome {
    let (label, next) = (take_label(editor), row_after(editor, position));
    editor.reopen_step();
    let track = match editor.view.song.track_automating(target) {
        Some(track) => track,
        None => append_track(editor, &label, Track::automating(target.clone()))?,
    };
    let from = slider_at(editor.view, target, track, position);
    let is_switch = target.control().and_then(|(_, it)| it.number()).is_some_and(|it| SWITCHES.contains(&it));
    editor.edit_merging(&label, |song| {
        if is_switch {
            return put_point(song, position, track, EffectKind::Set, slider);
        }
        put_point(song, position, track, EffectKind::Ramp, from)?;
        put_point(song, next, track, EffectKind::Set, slider)
    })
}

fn slider_at(view: &View, target: &Target, track: usize, at: Position) -> f64 {
    let automated = view.automation(at.order, track).and_then(|automation| automation.at(at.row));
    let setting = || Some(target.input(&view.song).map(|input| input.spec.position_of(input.value))?.clamp(0.0, 1.0));
    automated.map(|reading| reading.position).or_else(setting).unwrap_or(0.0)
}

fn put_point(song: &mut Song, at: Position, track: usize, kind: EffectKind, slider: f64) -> Outcome {
    let Some(index) =
        song.order.get(at.order).map(|entry| entry.pattern).filter(|index| at.row < song.patterns[*index].rows)
    else {
        return Ok(());
    };
    let point = Effect { kind, value: (slider * f64::from(kind.max_value())).round() as u32 };
    song.change_pattern(index, |pattern| {
        pattern.change_cell(at.row, track, |cell| {
            let column = cell.effects.iter().position(|slot| slot.is_none_or(|effect| effect.kind.is_point()));
            set_effect(cell, column.unwrap_or(cell.effects.len()), Some(point));
        });
        Ok(())
    })
}
