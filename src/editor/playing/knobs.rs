//! MIDI learn: tying a knob to the input under the cursor, and keeping that input's setting where the knob has put it.

use crate::document::Outcome;
use crate::editor::access::Editor;
use crate::editor::cell_edits::lock_by_knob;
use crate::editor::view::matrix::{KnobTurn, port_name};
use crate::editor::view::{Pane, rounded};
use crate::engine::midi::knob_position;
use crate::song::{GraphRef, Knob, NOTE, NoteSource, Port, Target};

/// Different values that a controller must send in a row to count as turned, and not as trembling.
const DELIBERATE: usize = 3;

/// A free knob goes to the value under the cursor or, among the pins, shows its column.
pub fn learn(editor: &mut Editor, turn: KnobTurn) -> Outcome {
    let focus = editor.view.panes.focus;
    let input = input_with_slider(editor).ok().filter(|_| matches!(focus, Pane::Matrix | Pane::Mixer));
    if let Some(target) = editor.view.matrix.learning.awaiting.take().filter(|awaited| Some(awaited) == input.as_ref())
    {
        return tie(editor, turn, target);
    }
    let turns = &mut editor.view.matrix.learning.turns;
    turns.retain(|it| (it.channel, it.controller) == (turn.channel, turn.controller) && it.value != turn.value);
    turns.push(turn);
    if turns.len() < DELIBERATE {
        return Ok(());
    }
    turns.clear();
    let is_taken =
        turn.is_standard() || !turn.targets(&editor.view.song).is_empty() || pipes_controller(editor, turn.controller);
    match input {
        _ if is_taken => Ok(()),
        _ if focus == Pane::Matrix && editor.view.matrix.cursor.column.is_some() => {
            show_controller(editor, turn.controller).or(Ok(()))
        }
        Some(target) if editor.view.song.knobs.iter().all(|knob| knob.target != target) => tie(editor, turn, target),
        _ => Ok(()),
    }
}

pub fn set_by_knob(editor: &mut Editor, turn: KnobTurn) -> Outcome {
    let mut targets = Vec::new();
    for target in turn.targets(&editor.view.song) {
        if !lock_by_knob(editor, &target, knob_position(turn.value))? {
            targets.push(target);
        }
    }
    // An edit would also take the place of what a list is letting the user try out.
    if targets.is_empty() || editor.document.transport.is_previewing(editor.view.client) {
        return Ok(());
    }
    // One label for all knobs, since two hands' turns come in mixed.
    editor.edit_merging("turn a knob", |song| {
        for target in targets {
            let Some(input) = target.input(song).map(|input| input.spec) else { continue };
            let value = rounded(input.value_at(knob_position(turn.value)), 4).clamp(input.min, input.max);
            target.setting_mut(song).into_iter().for_each(|setting| *setting = value);
        }
        Ok(())
    })
}

pub fn input_with_slider(editor: &Editor) -> Result<Target, String> {
    if editor.view.panes.focus == Pane::Mixer {
        let (mixer, refusal) = (&editor.view.mixer, "Here only a level or a pan follows a track or a knob");
        let strip = mixer.strips.all.get(mixer.strip).zip(mixer.cursor.control.fader_input());
        return strip.and_then(|(strip, input)| strip.target(input)).ok_or_else(|| refusal.into());
    }
    let (row, site) = (editor.view.row()?, editor.view.site());
    let target = row.port().filter(|_| row.value(&editor.view.song, &site).has_slider()).map(|port| site.target(port));
    target
        .filter(|target| target.input(&editor.view.song).is_some())
        .ok_or_else(|| "A knob can set only an input that has a slider".into())
}

/// As the pane in focus knows it.
pub fn input_name(editor: &Editor, target: &Target) -> String {
    if target.fader().is_some() { target.label(&editor.view.song) } else { port_name(&target.port) }
}

fn pipes_controller(editor: &Editor, controller: u8) -> bool {
    let mut is_piped = false;
    for patch in editor.view.song.instruments.iter().map(|instrument| &instrument.patch) {
        for graph in [&patch.voice, &patch.effects] {
            graph.visit_note_sources(&mut |source| is_piped |= source == NoteSource::Controller(controller));
        }
    }
    is_piped
}

fn tie(editor: &mut Editor, KnobTurn { channel, controller, .. }: KnobTurn, target: Target) -> Outcome {
    let (name, knob) = (input_name(editor, &target), Knob { controller, channel: Some(channel), target });
    editor.edit(&format!("learn a knob for {name}"), |song| {
        song.knobs.retain(|other| other.target != knob.target && !other.answers(channel, controller));
        song.knobs.push(knob.clone());
        Ok(())
    })?;
    let forget = if editor.view.panes.focus == Pane::Mixer { "mixer.forget-knob" } else { "matrix.forget-knob" };
    editor.view.say(format!("{knob} now sets {name}; {} unties it", editor.view.key_for(forget)));
    Ok(())
}

pub fn show_controller(editor: &mut Editor, controller: u8) -> Outcome {
    if editor.view.site().graph == GraphRef::Mix {
        return Err("Controllers are sources in an instrument; in the mix, tie a knob to a value".into());
    }
    editor.view.show(editor.view.row()?, Some(Port::new(NOTE, NoteSource::Controller(controller).name())));
    Ok(())
}
