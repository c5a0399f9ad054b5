//! Buses, and the sends and routes that lead to them.

use super::navigate::{strip_item, strip_named};
use crate::document::Outcome;
use crate::document::command::Context::Mixer;
use crate::document::command::{Call, Interrupt, Item, Parameter, Question, Reply, Response, read};
use crate::editor::access::Editor;
use crate::editor::commands::row::{ViewCommand, with_call};
use crate::editor::view::View;
use crate::editor::view::mixer::{StripControl, amount_text};
use crate::modules::{REGISTRY, Spec};
use crate::song::Song;
use crate::song::edit::mixer::{StripId, StripKind, Strips, USUAL_SEND, can_be_inserted};

pub const BUS: Parameter<String> = Parameter::text("bus", "a bus's name, or `new group`, `new reverb` and so on");
const NAME: Parameter<String> = Parameter::new("name", "the new name", |text, _| Ok(text.trim().to_owned()));

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    with_call("mixer.send", Mixer, &["alt+x"], "Send some of this strip to a bus, or to a new one with an effect", send).takes(&[BUS.info]),
    with_call("mixer.route", Mixer, &["alt+j"], "Route all of this strip to the master, a bus or a new group", route).takes(&[BUS.info]),
    with_call("mixer.rename", Mixer, &["alt+r"], "Rename the instrument or the bus", rename).takes(&[NAME.info]),
    with_call("mixer.remove-bus", Mixer, &["ctrl+alt+r"], "Remove this bus and the sends to it", |editor, _| remove_bus(editor)),
];

const GROUP: &str = "new group";
/// What a send is most often for.
const USUAL_EFFECTS: [&str; 2] = ["reverb", "delay"];

enum Destination {
    Strip(usize),
    /// With this effect, or none.
    NewBus(Option<&'static Spec>),
}

fn new_buses(is_for_send: bool) -> Vec<(String, Option<&'static Spec>)> {
    let mut effects: Vec<_> = REGISTRY.iter().copied().filter(|spec| can_be_inserted(spec)).collect();
    effects.sort_by_key(|spec| USUAL_EFFECTS.iter().position(|name| *name == spec.name).unwrap_or(usize::MAX));
    let mut buses: Vec<_> = effects.into_iter().map(|spec| (format!("new {}", spec.name), Some(spec))).collect();
    buses.insert(if is_for_send { USUAL_EFFECTS.len() } else { 0 }, (GROUP.into(), None));
    buses
}

fn ask_for_bus(
    view: &View,
    call: &Call,
    parameter: &Parameter<String>,
    is_for_send: bool,
) -> Result<Destination, Interrupt> {
    let (strips, own, new) = (&view.mixer.strips, view.mixer.strip, new_buses(is_for_send));
    if view.strip().kind == StripKind::Master {
        return Err("The master goes only to the output".into());
    }
    let name = call.ask(parameter, || {
        let buses = (call.song.instruments.len()..strips.all.len() - usize::from(is_for_send)).rev();
        let open = buses.filter(|bus| !strips.affected_by(*bus, &call.song.mix).contains(&own));
        let about =
            |spec: &Option<&Spec>| spec.map_or("A plain bus, with one fader for several strips.", |it| it.about);
        let new = new.iter().map(|(name, spec)| Item::new(name, about(spec)));
        let title = format!("{} {} to", if is_for_send { "Send" } else { "Route" }, view.strip().name);
        Question::list(title, open.map(|bus| strip_item(&strips.all[bus])).chain(new))
    })?;
    Ok(match name.starts_with("new ") {
        true => Destination::NewBus(read::named(
            "bus",
            &name,
            &new.iter().map(|(name, spec)| (name.as_str(), *spec)).collect::<Vec<_>>(),
        )?),
        false => Destination::Strip(strip_named(strips, &name)?),
    })
}

/// Adds the bus if it is new, and then has `connect` join the cursor's strip to it. Gives the bus.
fn lead_to(
    editor: &mut Editor,
    verb: &str,
    destination: Destination,
    connect: impl FnOnce(&mut Song, &Strips, usize, usize) -> Outcome,
) -> Outcome<usize> {
    let (strips, own) = (editor.view.read_strips(), editor.view.strip().id(&editor.view.song));
    let bus = editor.edit(&format!("{verb} {}", editor.view.strip().name), |song| {
        let bus = match destination {
            Destination::Strip(bus) => strips.all[bus].id(song),
            Destination::NewBus(effect) => StripId::Bus(song.add_bus(effect)?),
        };
        let strips = Strips::of(song);
        let [from, to] = [&own, &bus].map(|id| strips.position_of(id, song));
        let (from, to) = from.zip(to).ok_or("This part of the mix is wired by hand: change it in the matrix")?;
        connect(song, &strips, from, to).map(|()| bus)
    })?;
    editor.view.settle_mixer();
    Ok(editor.view.mixer.strips.position_of(&bus, &editor.view.song).unwrap_or(editor.view.mixer.strip))
}

fn send(editor: &mut Editor, call: &Call) -> Response {
    let destination = ask_for_bus(editor.view, call, &BUS, true)?;
    let bus = lead_to(editor, "add a send from", destination, |song, strips, from, to| {
        let is_there = strips.all[from].pipe_to(&strips.all[to], &song.mix).is_some();
        if is_there { Ok(()) } else { song.set_send(strips, from, to, USUAL_SEND) }
    })?;
    let view = &mut *editor.view;
    view.mixer.cursor.control = StripControl::Send(bus);
    let amount = view.strip_pipe().map_or(USUAL_SEND, |pipe| view.song.mix.pipes[pipe].amount);
    let (from, to, keys) =
        (&view.strip().name, &view.mixer.strips.all[bus].name, call.key_for("mixer.more mixer.less"));
    let keys = if call.is_interactive { format!("; {keys} changes that") } else { String::new() };
    Ok(Reply::say(format!("{from} is sent to {to} at {} dB{keys}", amount_text(amount))))
}

fn route(editor: &mut Editor, call: &Call) -> Response {
    route_by(editor, call, &BUS)
}

pub fn route_by(editor: &mut Editor, call: &Call, parameter: &Parameter<String>) -> Response {
    let destination = ask_for_bus(editor.view, call, parameter, false)?;
    let bus = lead_to(editor, "route", destination, Song::set_route)?;
    Ok(Reply::say(format!("{} goes to {}", editor.view.strip().name, editor.view.mixer.strips.all[bus].name)))
}

fn rename(editor: &mut Editor, call: &Call) -> Response {
    let strip = editor.view.strip().clone();
    if strip.kind == StripKind::Master {
        return Err("The master keeps its name".into());
    }
    let name = call.ask(&NAME, || Question::text(format!("Rename {}", strip.name), &strip.name))?;
    let label = format!("rename {}", strip.name);
    Ok(editor
        .edit(&label, |song| match strip.kind {
            StripKind::Instrument(index) => song.rename_instrument(index, &name),
            _ => song.rename_bus(&strip, &name),
        })?
        .into())
}

pub fn remove_bus(editor: &mut Editor) -> Response {
    let (strips, bus) = (editor.view.read_strips(), editor.view.strip().clone());
    if bus.kind != StripKind::Bus {
        return Err(format!("{} is no bus, so the mixer does not remove it", bus.name).into());
    }
    editor.edit(&format!("remove {}", bus.name), |song| {
        song.remove_bus(&strips, &bus);
        Ok(())
    })?;
    Ok(Reply::say(format!("Removed {} and the sends to it", bus.name)))
}
