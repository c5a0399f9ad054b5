//! The zone map and the list below it: each zone's keys, velocities and other settings.

use std::ops::RangeInclusive;

use serde_json::{Map, Value, json};

use super::common::{change_zone, remake_zone, set_zone};
use super::cursor::step_zone;
use crate::document::Outcome;
use crate::document::command::Context::{Sound, Zones};
use crate::document::command::{Call, Invocation, Item, Kind, Parameter, Question, Reply, Response, read};
use crate::editor::access::Editor;
use crate::editor::commands::row::{ViewCommand, plain, with_call};
use crate::files::zone_fields::{FIELDS, ZoneField};
use crate::modules::Zone;
use crate::song::edit::{ZoneLayout, move_zone};

const SETTING: Parameter<&'static ZoneField> =
    Parameter::new("setting", "as in a file, such as `keys` or `loop`", |text, _| ZoneField::named(text));
const VALUE: Parameter<String> =
    Parameter::text("value", "as in a file; nothing puts it back to its default").kind(Kind::Rest);
const LAYOUTS: [(&str, ZoneLayout, &str); 4] = [
    ("kit", ZoneLayout::Kit, "One on each key from C-4, at its own speed"),
    ("roots", ZoneLayout::Roots, "Each on the keys that are nearest to its root"),
    ("velocities", ZoneLayout::Velocities, "Those with this zone's keys share out the velocities, softest first"),
    ("round-robin", ZoneLayout::RoundRobin, "Those with this zone's keys take turns"),
];
const LAYOUT: Parameter<ZoneLayout> =
    Parameter::new("layout", "`kit`, `roots`, `velocities` or `round-robin`", |text, _| {
        read::named("layout", text, &LAYOUTS.map(|(word, layout, _)| (word, layout)))
    });
/// What a key moves a velocity by.
const VELOCITY_STEP: i8 = 8;

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    plain("zones.left", Zones, &["left"], "Go to the previous setting", |editor| step_column(editor, -1)),
    plain("zones.right", Zones, &["right"], "Go to the next setting", |editor| step_column(editor, 1)),
    plain("zones.page-up", Zones, &["pageup"], "Go up by a screenful", |editor| step_page(editor, -1)),
    plain("zones.page-down", Zones, &["pagedown"], "Go down by a screenful", |editor| step_page(editor, 1)),
    with_call("zones.type", Zones, &["enter", "="], "Type the setting, or choose another sound", type_value).takes(&[VALUE.info]),
    with_call("zones.more", Zones, &["+"], "Raise the setting", |editor, _| step_value(editor, 1)),
    with_call("zones.less", Zones, &["-"], "Lower the setting", |editor, _| step_value(editor, -1)),
    with_call("zones.reset", Zones, &["backspace"], "Put the setting back to its default", |editor, _| set(editor, field(editor)?, String::new())),
    plain("zones.move-left", Zones, &["shift+left"], "Move the zone a key down, with its root", |editor| change_zone(editor, "move a zone", |zone| move_zone(zone, -1))),
    plain("zones.move-right", Zones, &["shift+right"], "Move the zone a key up", |editor| change_zone(editor, "move a zone", |zone| move_zone(zone, 1))),
    plain("zones.low-key-down", Zones, &["ctrl+left"], "Lower its lowest key", |editor| resize(editor, |zone| &mut zone.keys, [-1, 0])),
    plain("zones.low-key-up", Zones, &["ctrl+right"], "Raise its lowest key", |editor| resize(editor, |zone| &mut zone.keys, [1, 0])),
    plain("zones.high-key-down", Zones, &["alt+left"], "Lower its highest key", |editor| resize(editor, |zone| &mut zone.keys, [0, -1])),
    plain("zones.high-key-up", Zones, &["alt+right"], "Raise its highest key", |editor| resize(editor, |zone| &mut zone.keys, [0, 1])),
    plain("zones.low-velocity-down", Zones, &["ctrl+down"], "Lower its lowest velocity", |editor| resize(editor, |zone| &mut zone.velocities, [-VELOCITY_STEP, 0])),
    plain("zones.low-velocity-up", Zones, &["ctrl+up"], "Raise its lowest velocity", |editor| resize(editor, |zone| &mut zone.velocities, [VELOCITY_STEP, 0])),
    plain("zones.high-velocity-down", Zones, &["shift+down"], "Lower its highest velocity", |editor| resize(editor, |zone| &mut zone.velocities, [0, -VELOCITY_STEP])),
    plain("zones.high-velocity-up", Zones, &["shift+up"], "Raise its highest velocity", |editor| resize(editor, |zone| &mut zone.velocities, [0, VELOCITY_STEP])),
    with_call("zones.arrange", Zones, &["alt+h"], "Lay the zones out: as a kit, by their roots, by velocity or in turns", arrange).takes(&[LAYOUT.info]),
    plain("zones.duplicate", Zones, &["alt+c"], "Add a copy of the zone", duplicate),
    plain("zones.remove", Zones, &["delete"], "Remove the zone", remove),
    with_call("zone.set", Sound, &[], "Set any setting of the zone", set_named).takes(&[SETTING.info, VALUE.info]),
    with_call("zone.list", Sound, &[], "Give every zone with its settings, as JSON", list),
];

fn field(editor: &Editor) -> Outcome<&'static ZoneField> {
    let advice = || format!("{} chooses another sound", editor.view.key_for("zones.type"));
    editor.view.sound.cursor.column.checked_sub(1).and_then(|index| FIELDS.get(index)).ok_or_else(advice)
}

fn step_column(editor: &mut Editor, by: isize) -> Outcome {
    let column = &mut editor.view.sound.cursor.column;
    *column = column.saturating_add_signed(by).min(FIELDS.len());
    Ok(())
}

fn step_page(editor: &mut Editor, pages: isize) -> Outcome {
    step_zone(editor, pages * editor.view.sound_geometry().list.height as isize)
}

fn type_value(editor: &mut Editor, call: &Call) -> Response {
    match field(editor) {
        Ok(field) => ask_and_set(editor, call, field),
        Err(_) => {
            Ok(Reply::then(Invocation { command: "zone.load".into(), words: call.get(&VALUE)?.into_iter().collect() }))
        }
    }
}

fn set_named(editor: &mut Editor, call: &Call) -> Response {
    let field =
        call.ask(&SETTING, || Question::list("Set", FIELDS.iter().map(|field| Item::new(field.name, field.help))))?;
    ask_and_set(editor, call, field)
}

fn ask_and_set(editor: &mut Editor, call: &Call, field: &'static ZoneField) -> Response {
    let zone = editor.view.zone()?;
    let title = format!("{}: {}", field.name, field.help.replace('`', ""));
    let text = call.ask(&VALUE, || Question::text(title, (field.stated)(zone).unwrap_or_default()))?;
    set(editor, field, text.replace('\n', " "))
}

fn set(editor: &mut Editor, field: &'static ZoneField, text: String) -> Response {
    let mut new = editor.view.zone()?.clone();
    field.set(&mut new, &text).and_then(|()| new.validate())?;
    change(editor, field, new).inspect(|_| editor.close_step())
}

fn step_value(editor: &mut Editor, by: i8) -> Response {
    let (field, mut new) = (field(editor)?, editor.view.zone()?.clone());
    (field.step)(&mut new, by);
    change(editor, field, new)
}

/// A change of fit is made on another thread, since a sound that is to be stretched is first searched for transients.
fn change(editor: &mut Editor, field: &ZoneField, new: Zone) -> Response {
    if new.fit != editor.view.zone()?.fit {
        return Ok(remake_zone(editor, "fit to the tempo", |_| Ok((new, None)))?);
    }
    Ok(set_zone(editor, &format!("set a zone's {}", field.name), |zone| *zone = new)?.into())
}

fn resize(editor: &mut Editor, span: fn(&mut Zone) -> &mut RangeInclusive<u8>, [low, high]: [i8; 2]) -> Outcome {
    change_zone(editor, "resize a zone", |zone| {
        let span = span(zone);
        let (start, end) = (*span.start(), *span.end());
        *span = start.saturating_add_signed(low).min(end)..=end.saturating_add_signed(high).clamp(start, 127);
        Ok(())
    })
}

fn change_zones(editor: &mut Editor, label: &str, change: impl FnOnce(&mut Vec<Zone>, usize) -> Outcome) -> Outcome {
    editor.view.zone()?;
    let (sampler, index) = (editor.view.sampler()?, editor.view.sound.cursor.zone);
    editor.edit(label, |song| change(sampler.zones_mut(song)?, index))
}

fn arrange(editor: &mut Editor, call: &Call) -> Response {
    editor.view.zone()?;
    let layout = call
        .ask(&LAYOUT, || Question::list("Lay the zones out", LAYOUTS.map(|(word, _, help)| Item::new(word, help))))?;
    Ok(change_zones(editor, "lay the zones out", |zones, index| layout.apply(zones, index))?.into())
}

fn duplicate(editor: &mut Editor) -> Outcome {
    change_zones(editor, "duplicate a zone", |zones, index| {
        zones.insert(index + 1, zones[index].clone());
        Ok(())
    })?;
    step_zone(editor, 1)
}

fn remove(editor: &mut Editor) -> Outcome {
    change_zones(editor, "remove a zone", |zones, index| {
        zones.remove(index);
        Ok(())
    })?;
    editor.view.sound.show_new_sound();
    Ok(())
}

fn list(editor: &mut Editor, call: &Call) -> Response {
    let described = |zone: &Zone| {
        let (frames, rate) = zone.audio().map(|audio| (audio.frames(), audio.rate)).unzip();
        let sound = [("file", json!(zone.sound.path)), ("frames", json!(frames)), ("rate", json!(rate))];
        let stated = FIELDS.iter().filter_map(|field| Some((field.name, json!((field.stated)(zone)?))));
        Value::Object(
            sound.into_iter().chain(stated).map(|(name, value)| (name.to_owned(), value)).collect::<Map<_, _>>(),
        )
    };
    Ok(Reply::json(editor.view.sampler()?.zones(&call.song)?.iter().map(described).collect()))
}
