//! Storing, launching and morphing scenes. Only what changes the song's list of them is an edit.

use super::common::{Command, edit};
use super::launch::arguments::{OF_SCENE, SCENE, WHEN};
use super::launch::launch_and_play;
use crate::document::command::Context::Launcher;
use crate::document::command::{Call, Interrupt, Item, Parameter, Question, Reply, Response, read};
use crate::document::message::counted;
use crate::document::state::Document;
use crate::document::transport::Transport;
use crate::engine::Quantum;
use crate::files::value;
use crate::modules::Measure;
use crate::song::edit::{Site, numbered};
use crate::song::{GraphRef, Port, Scene, Song, Target};

const NAME: Parameter<String> = Parameter::new("name", "the scene's name", |text, _| Ok(text.trim().to_owned()));
const PARTS: Parameter<String> =
    Parameter::one_of("parts", "leaves the tracks that follow the order to go on following it", &["launched"])
        .by_name();
const FROM: Parameter<usize> = Parameter::new("from", "the scene at 0, or else it stays", read::scene).optional();
const TO: Parameter<usize> = Parameter::new("to", "the scene at 1, or else it stays", read::scene).optional();
const AMOUNT: Parameter<f64> = Parameter::new("amount", "0 to 1, or else it stays", |text, _| {
    value::parse_within(text, "the amount", Measure::Number, 0.0..=1.0)
})
.optional();

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("scene.launch", Launcher, &[";", "alt+;"], "Launch a scene by its name", launch).takes(OF_SCENE),
    Command::new("scene.release", Launcher, &["`", "alt+x"], "Go back to the song as it is written: its parts, mutes and macros", release).takes(&[WHEN.info]),
    Command::new("scene.morph", Launcher, &[], "Set the fader between two scenes", morph).takes(&[FROM.info, TO.info, AMOUNT.info, WHEN.by_name().info]),
    Command::new("scene.store", Launcher, &["alt+n"], "Store the parts, the mutes and the macros as a scene", store).takes(&[NAME.info, PARTS.info]),
    Command::new("scene.rename", Launcher, &[], "Rename a scene", rename).takes(&[SCENE.info, NAME.info]),
    Command::new("scene.remove", Launcher, &[], "Remove a scene", remove).takes(&[SCENE.info]),
];

fn ask_scene(call: &Call, title: &str) -> Result<usize, Interrupt> {
    if call.song.scenes.is_empty() {
        return Err(format!("The song has no scenes; {} stores one", call.key_for("scene.store")).into());
    }
    let items = call.song.scenes.iter().map(|scene| Item::new(&scene.name, contents(scene)));
    call.ask(&SCENE, || Question::list(title, items))
}

fn contents(scene: &Scene) -> String {
    let counts = [(scene.parts.len(), "part"), (scene.muted.members().count(), "mute"), (scene.macros.len(), "macro")];
    counts.map(|(count, what)| counted(count, what)).join(", ")
}

/// The morph fader goes to the scene, which takes its nearer end if it has neither.
fn launch(document: &mut Document, call: &Call) -> Response {
    let (song, transport) = (&call.song, &mut document.transport);
    let when = call.get(&WHEN)?.unwrap_or(transport.quantum);
    let index = ask_scene(call, "Launch the scene")?;
    if let Some(mut ends) = transport.morph_ends(song) {
        let end = ends.iter().position(|end| *end == index).unwrap_or(transport.nearer_morph_end());
        ends[end] = index;
        (transport.morph.scenes, transport.morph.amount) = (ends.map(|end| song.scenes[end].name.clone()), end as f64);
    }
    let scene = &song.scenes[index];
    transport.morph.launched = Some(scene.name.clone());
    let launches = [transport.track_launches(song, scene), transport.value_launches(song, &scene.macros)].concat();
    launch_and_play(document, call, when, &launches, call.place.position);
    Ok(Reply::default())
}

fn release(document: &mut Document, call: &Call) -> Response {
    let (song, transport) = (&call.song, &mut document.transport);
    let when = call.get(&WHEN)?.unwrap_or(transport.quantum);
    let muted = (0..song.tracks.len()).filter(|track| song.tracks[*track].muted).collect();
    let written = Scene { muted, ..Scene::default() };
    let launches = [transport.track_launches(song, &written), transport.value_launches(song, &[])].concat();
    transport.launch(when, &launches);
    transport.morph.launched = None;
    Ok(Reply::default())
}

fn morph(document: &mut Document, call: &Call) -> Response {
    let (song, transport) = (&call.song, &mut document.transport);
    let too_few = || format!("A morph needs two scenes; {} stores one", call.key_for("scene.store"));
    let (old, nearer) = (transport.morph_ends(song).ok_or_else(too_few)?, transport.nearer_morph_end());
    let (from, to, when) = (call.get(&FROM)?, call.get(&TO)?, call.get(&WHEN)?.unwrap_or(transport.quantum));
    let ends = [from.unwrap_or(old[0]), to.unwrap_or(old[1])];
    let scenes = ends.map(|end| &song.scenes[end]);
    if ends[0] == ends[1] {
        return Err(format!("A morph needs two scenes, and both ends would be {}", scenes[0].name).into());
    }
    let question =
        || Question::text(format!("From {} at 0 to {} at 1", scenes[0].name, scenes[1].name), transport.morph.amount);
    let amount = if from.or(to).is_some() { call.get(&AMOUNT)? } else { Some(call.ask(&AMOUNT, question)?) };
    transport.morph.scenes = scenes.map(|scene| scene.name.clone());
    // The scene at the end that is shut can be changed unheard.
    if amount.is_none() && transport.morph.amount == nearer as f64 && ends[nearer] == old[nearer] {
        return Ok(Reply::default());
    }
    transport.morph.amount = amount.unwrap_or(transport.morph.amount);
    let values = transport.value_launches(song, &blend(song, scenes, transport.morph.amount));
    transport.launch(Quantum::Row, &values);
    let scene = scenes[transport.nearer_morph_end()];
    let has_crossed = transport.morph.launched.replace(scene.name.clone()).as_ref() != Some(&scene.name);
    if has_crossed && !transport.comes_to(song, scene) {
        let launches = transport.track_launches(song, scene);
        transport.launch(when, &launches);
    }
    Ok(Reply::default())
}

/// Each macro of either scene, so far along its slider from the one to the other. A scene that lacks it has the setting.
fn blend(song: &Song, scenes: [&Scene; 2], amount: f64) -> Vec<(Target, f64)> {
    let value_in = |scene: &Scene, target: &Target| scene.macros.iter().find(|it| it.0 == *target).map(|it| it.1);
    let only_in_second = scenes[1].macros.iter().filter(|(target, _)| value_in(scenes[0], target).is_none());
    let blended = |(target, _): &(Target, f64)| {
        let input = target.input(song)?;
        let [from, to] = scenes.map(|scene| value_in(scene, target).unwrap_or(input.value));
        let (spec, between) = (input.spec, |from: f64, to: f64| from * (1.0 - amount) + to * amount);
        let is_on_slider = [from, to].iter().all(|value| (spec.slider.0..=spec.slider.1).contains(value));
        let value = match is_on_slider && from != to && amount > 0.0 && amount < 1.0 {
            true => spec.value_at(between(spec.position_of(from), spec.position_of(to))),
            false => between(from, to).clamp(from.min(to), from.max(to)),
        };
        Some((target.clone(), value))
    };
    scenes[0].macros.iter().chain(only_in_second).filter_map(blended).collect()
}

/// It takes the place of any scene of that name. While the song is stopped, the order is at the cursor.
fn store(document: &mut Document, call: &Call) -> Response {
    let (song, transport) = (&call.song, &document.transport);
    let is_taken = |name: &str| song.scenes.iter().any(|scene| scene.name == name);
    let name =
        call.ask(&NAME, || Question::text("Store as the scene", numbered("scene", song.scenes.len() + 1, is_taken)))?;
    let position = transport.play_head().map_or(call.place.position, |head| head.order);
    let entry = call.get(&PARTS)?.is_none().then(|| &song.order[position]);
    let mut scene = Scene { name, macros: heard_macros(transport, song), ..Scene::default() };
    for track in 0..song.tracks.len() {
        let launched = transport.launched_part(song, track);
        let is_block_muted = launched.is_none() && entry.is_some_and(|entry| entry.muted.contains(track));
        scene.parts.extend(launched.or(entry.map(|entry| entry.pattern)).map(|pattern| (track, pattern)));
        scene.muted.set(track, is_block_muted || transport.is_track_muted(song, track));
    }
    let verb = if is_taken(&scene.name) { "Replaced" } else { "Stored" };
    let said = format!("{verb} {}: {}", scene.name, contents(&scene));
    document.edit(&call.author, "store a scene", |song| song.store_scene(scene))?;
    Ok(Reply::say(said))
}

/// The `input` modules at the top of each instrument and of the mix, but for those that tracks automate.
fn heard_macros(transport: &Transport, song: &Song) -> Vec<(Target, f64)> {
    let graphs = (0..song.instruments.len()).flat_map(|index| [GraphRef::Voice(index), GraphRef::Effects(index)]);
    let targets = graphs.chain([GraphRef::Mix]).flat_map(|graph| {
        let modules = song.graph(graph).into_iter().flat_map(|graph| &graph.modules);
        let macros = modules.filter(|module| module.is_inlet());
        macros.map(move |module| Site::top(graph).target(Port::new(&module.name, "value")))
    });
    let free = targets.filter(|target| song.track_automating(target).is_none());
    free.filter_map(|target| transport.heard_value(song, &target).map(|value| (target, value))).collect()
}

fn rename(document: &mut Document, call: &Call) -> Response {
    let index = ask_scene(call, "Rename the scene")?;
    let old = &call.song.scenes[index].name;
    let name = call.ask(&NAME, || Question::text(format!("Rename {old}"), old))?;
    edit(document, call, "rename a scene", |song| song.rename_scene(index, &name))?;
    let morph = &mut document.transport.morph;
    morph.scenes.iter_mut().chain(&mut morph.launched).filter(|it| *it == old).for_each(|it| it.clone_from(&name));
    Ok(Reply::default())
}

fn remove(document: &mut Document, call: &Call) -> Response {
    let index = ask_scene(call, "Remove the scene")?;
    edit(document, call, "remove a scene", |song| song.remove_scene(index))?;
    Ok(Reply::say(format!("Removed {}; {} undoes that", call.song.scenes[index].name, call.key_for("edit.undo"))))
}
