//! Giving notes a condition by its name, with no need to know its digits.

use crate::document::Outcome;
use crate::document::command::Context::Pattern;
use crate::document::command::{Call, Item, Parameter, Question, Response};
use crate::editor::access::Editor;
use crate::editor::cell_edits::edit_pattern;
use crate::editor::commands::row::{ViewCommand, with_call};
use crate::editor::view::pattern::set_effect;
use crate::files::quoted;
use crate::song::{Cell, Effect, EffectKind, limits};

const CONDITION: Parameter<String> = Parameter::text(
    "condition",
    "a pass such as `1:4`; `first`, `fill` or `previous`, each also with `not-` before it; or `always`",
);
const ALWAYS: &str = "always";
/// By the digits of the if effect.
const IF_NAMES: [&str; 6] = ["first", "not-first", "fill", "not-fill", "previous", "not-previous"];
/// As far as one hex digit counts.
const LONGEST_PERIOD: u32 = 15;

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    with_call("pattern.condition", Pattern, &["%"], "Play this cell, or the selected notes, only on some passes, or in or out of a fill", |editor, call| choose_condition(editor, call, &CONDITION)).takes(&[CONDITION.info]),
];

pub fn is_condition(kind: EffectKind) -> bool {
    matches!(kind, EffectKind::Pass | EffectKind::If)
}

/// Every one that means something, with its name.
fn conditions() -> impl Iterator<Item = (String, Effect)> {
    let ifs = IF_NAMES.into_iter().zip(0..).map(|(name, value)| (name.into(), Effect { kind: EffectKind::If, value }));
    let pass =
        |pass: u32, period| (format!("{pass}:{period}"), Effect { kind: EffectKind::Pass, value: pass << 4 | period });
    ifs.chain((2..=LONGEST_PERIOD).flat_map(move |period| (1..=period).map(move |own| pass(own, period))))
}

/// The condition so many on among those of its kind. `None` for any other effect.
pub fn stepped_condition(effect: Effect, steps: i32) -> Option<Effect> {
    let all: Vec<_> = conditions().map(|(_, it)| it).filter(|it| it.kind == effect.kind).collect();
    let goal = all.iter().position(|it| *it == effect).map_or(0, |at| at.saturating_add_signed(steps as isize));
    all.get(goal).or(all.last()).copied()
}

pub fn choose_condition(editor: &mut Editor, call: &Call, parameter: &Parameter<String>) -> Response {
    let (block, pattern, cell) = (editor.view.block(), editor.view.shown_pattern(), editor.view.cell_at_cursor());
    let is_wanted = |cell: &Cell| editor.view.selection().is_none() || cell.key().is_some();
    let places = block.rows().flat_map(|row| block.tracks().map(move |track| (row, track)));
    let places: Vec<_> = places.filter(|&(row, track)| pattern.cell(row, track).is_some_and(is_wanted)).collect();
    if places.is_empty() {
        return Err("There is no note here to give a condition to".into());
    }
    editor.leave_play_head();
    let name = call.ask(parameter, || {
        let items = conditions().map(|(name, it)| Item::new(name, it.explanation(false)).tag(it.to_string()));
        let start = conditions().position(|(_, it)| cell.effects().any(|own| own == it)).map_or(0, |at| at + 1);
        Question::list_from("Condition", [Item::new(ALWAYS, "plays every time")].into_iter().chain(items), start)
    })?;
    let condition = conditions().find(|(known, _)| known.eq_ignore_ascii_case(&name)).map(|(_, effect)| effect);
    if condition.is_none() && !name.eq_ignore_ascii_case(ALWAYS) {
        return Err(format!("{} is no condition: give {}", quoted(&name), CONDITION.info.about).into());
    }
    let outcome = edit_pattern(editor, "set a condition", |pattern| {
        for (row, track) in places {
            let mut cell = pattern.cell(row, track).cloned().unwrap_or_default();
            set_condition(&mut cell, condition).map_err(|cause| format!("Row {row:02} {cause}"))?;
            pattern.set(row, track, cell);
        }
        Ok(())
    });
    Ok(outcome?.into())
}

/// It takes the place of any that the cell has.
fn set_condition(cell: &mut Cell, condition: Option<Effect>) -> Outcome {
    let own = cell.effects.iter().position(|slot| slot.is_some_and(|effect| is_condition(effect.kind)));
    cell.effects.iter_mut().for_each(|slot| _ = slot.take_if(|effect| is_condition(effect.kind)));
    let column = own.or_else(|| cell.effects.iter().position(Option::is_none)).unwrap_or(cell.effects.len());
    if condition.is_some() && column >= limits::EFFECT_COLUMNS {
        return Err("has no free effect column for a condition".into());
    }
    set_effect(cell, column, condition);
    Ok(())
}
