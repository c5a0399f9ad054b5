//! Playing and stopping, and the cursor that follows the music.

use super::Context::Global;
use super::{Command, Editor, Outcome};
use crate::engine::{Controller, Play, Position};

pub struct Transport {
    playing: Option<Play>,
    follow: bool,
    /// The user has moved off the play head, and the cursor is theirs until the next start.
    pub strayed: bool,
    recording: bool,
    /// Counts recordings, so that each is its own undo step.
    pub take: u32,
    quantize: bool,
    metronome: bool,
    /// As it is shown, while there is a MIDI clock to follow.
    leader_tempo: Option<f64>,
    /// The latest voice or effect that ran away, and the revision of the song in which it did.
    runaway: Option<(String, u64)>,
}

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("play.toggle", Global, &["space"], "Play from the top of this pattern, or stop", toggle),
    Command::new("play.song", Global, &["f5"], "Play the song from its start", |editor| editor.play(Play::LOOPED)),
    Command::new("play.pattern", Global, &["f6"], "Play this pattern, round and round", play_pattern),
    Command::new("play.from-cursor", Global, &["f7"], "Play from the cursor", |editor| editor.play_from(editor.pattern.cursor.row)),
    Command::new("play.stop", Global, &["f8"], "Stop, and let the tails ring", stop),
    Command::new("play.silence", Global, &["f12", "ctrl+g"], "Silence everything at once", silence),
    Command::new("play.record", Global, &["ctrl+r"], "Record what you play into the track, or end the take", record),
    Command::new("play.quantize", Global, &["alt+q"], "Record on the nearest row, or keep the timing with Q effects", quantize),
    Command::new("play.metronome", Global, &["ctrl+t"], "Turn the metronome on or off", metronome),
    Command::new("play.follow", Global, &["ctrl+f"], "Let the cursor follow the music, or not", follow),
];

impl Default for Transport {
    fn default() -> Self {
        Self {
            playing: None,
            follow: true,
            strayed: false,
            recording: false,
            take: 0,
            quantize: true,
            metronome: false,
            leader_tempo: None,
            runaway: None,
        }
    }
}

impl Editor {
    pub fn is_playing(&self) -> bool {
        self.transport.playing.is_some()
    }

    pub fn loops_pattern(&self) -> bool {
        matches!(self.transport.playing, Some(Play::Pattern { .. }))
    }

    pub fn is_recording(&self) -> bool {
        self.transport.recording
    }

    pub fn is_following(&self) -> bool {
        self.transport.follow && !self.transport.strayed
    }

    pub fn quantizes(&self) -> bool {
        self.transport.quantize
    }

    pub fn has_metronome(&self) -> bool {
        self.transport.metronome
    }

    pub fn leader_tempo(&self) -> Option<f64> {
        self.transport.leader_tempo
    }

    /// What ran away since the last edit.
    pub fn runaway(&self) -> Option<&str> {
        let current = self.transport.runaway.as_ref().filter(|(_, revision)| *revision == self.revision());
        current.map(|(text, _)| text.as_str())
    }

    pub fn play_head(&self) -> Option<Position> {
        self.is_playing().then(|| self.engine.status().position)
    }

    pub fn play(&mut self, play: Play) -> Outcome {
        self.engine.play(play);
        let transport = &mut self.transport;
        // A cursor that followed would stretch the selection.
        (transport.playing, transport.strayed, transport.runaway) = (Some(play), self.pattern.anchor.is_some(), None);
        Ok(())
    }

    /// Plays the song on from a row of the pattern on the screen.
    fn play_from(&mut self, row: u32) -> Outcome {
        let from = Position { order: self.pattern.cursor.order, row };
        self.play(Play::Song { from, until: None, passes: None })
    }

    /// Takes the music to the cursor's pattern, if the cursor was following it.
    pub(super) fn lead_play_head(&mut self) -> Outcome {
        match self.transport.playing.filter(|_| self.is_following()) {
            Some(Play::Song { .. }) => self.play_from(0),
            Some(Play::Pattern { .. }) => play_pattern(self),
            None => Ok(()),
        }
    }

    fn join_play_head(&mut self) {
        self.transport.strayed = false;
        self.pattern.anchor = None;
    }

    pub(super) fn stop(&mut self) {
        self.engine.stop();
        self.mark_stopped();
    }

    fn mark_stopped(&mut self) {
        self.end_take();
        (self.transport.playing, self.transport.strayed) = (None, false);
    }

    fn end_take(&mut self) {
        if self.transport.recording {
            self.end_midi_take();
            self.write_played(true);
            self.transport.recording = false;
        }
    }

    /// Goes over to an engine that was started on the present song and has not run yet. It plays on from the very place.
    pub fn replace_engine(&mut self, engine: Controller) {
        self.engine.poll();
        self.tick_midi();
        // The keys that are down on a MIDI keyboard go with the old engine, so the new one will not tell of their ends.
        if self.transport.recording {
            self.end_midi_take();
        }
        let old = std::mem::replace(&mut self.engine, engine);
        self.trying_out = false;
        self.engine.set_metronome(self.transport.metronome);
        self.restate_midi();
        self.engine.take_over(old);
        self.settle();
    }

    /// Returns whether there is news beyond the play head's moving.
    pub(super) fn tick_transport(&mut self) -> bool {
        let status = self.engine.status();
        if status.is_clock_driven {
            self.transport.playing = Some(Play::LOOPED);
        } else if !status.playing && self.is_playing() {
            self.mark_stopped();
        }
        let leader_tempo = status.has_clock.then_some((10.0 * status.tempo).round() / 10.0);
        let has_new_tempo = std::mem::replace(&mut self.transport.leader_tempo, leader_tempo) != leader_tempo;
        if let Some(head) = self.play_head().filter(|_| self.is_following()) {
            (self.pattern.cursor.order, self.pattern.cursor.row) = (head.order, head.row);
        }
        let runaway = self.engine.take_runaways().pop().map(|text| (text, self.revision()));
        let has_news = runaway.is_some();
        self.transport.runaway = runaway.or(self.transport.runaway.take());
        has_news || has_new_tempo
    }
}

fn toggle(editor: &mut Editor) -> Outcome {
    if editor.is_playing() { stop(editor) } else { editor.play_from(0) }
}

fn play_pattern(editor: &mut Editor) -> Outcome {
    editor.play(Play::Pattern { from: Position { order: editor.pattern.cursor.order, row: 0 } })
}

fn stop(editor: &mut Editor) -> Outcome {
    editor.stop();
    Ok(())
}

fn silence(editor: &mut Editor) -> Outcome {
    editor.release_keys();
    editor.stop();
    editor.engine.silence();
    Ok(())
}

fn record(editor: &mut Editor) -> Outcome {
    if editor.is_recording() {
        editor.end_take();
    } else {
        match (editor.is_playing(), editor.follows_clock()) {
            (false, false) => editor.play_from(editor.pattern.cursor.row)?,
            (false, true) => editor.say("The take begins when the MIDI clock starts"),
            (true, _) => {}
        }
        (editor.transport.recording, editor.transport.take) = (true, editor.transport.take + 1);
    }
    editor.join_play_head();
    Ok(())
}

fn quantize(editor: &mut Editor) -> Outcome {
    editor.transport.quantize = !editor.transport.quantize;
    editor.say(match editor.transport.quantize {
        true => "Recorded notes land on the nearest row",
        false => "Recorded notes keep their timing, with Q effects",
    });
    Ok(())
}

fn metronome(editor: &mut Editor) -> Outcome {
    editor.transport.metronome = !editor.transport.metronome;
    editor.engine.set_metronome(editor.transport.metronome);
    editor.say(if editor.transport.metronome { "The metronome is on" } else { "The metronome is off" });
    Ok(())
}

fn follow(editor: &mut Editor) -> Outcome {
    editor.transport.follow = !editor.is_following();
    editor.join_play_head();
    editor.say(if editor.transport.follow { "The cursor follows the music" } else { "The cursor stays where it is" });
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::time::Instant;

    use super::*;
    use crate::engine::midi::{Incoming, Message, PortId};
    use crate::engine::{self, Engine, Settings};
    use crate::song::Note;
    use crate::ui::tests::Desk;

    /// Gives the editor a new engine, and returns the half that a device would run.
    fn change_rate(editor: &mut Editor, rate: u32) -> Engine {
        let (engine, controller) = engine::start(editor.song(), Settings::new(rate));
        editor.replace_engine(controller);
        engine
    }

    /// Sends a MIDI message, and lets so many hundredths of a second pass.
    fn play(editor: &mut Editor, engine: &mut Engine, bytes: &[u8], hundredths: usize) {
        engine.receive(0, Incoming::Midi(PortId::of("keys"), Message::parse(bytes).unwrap()));
        for _ in 0..hundredths {
            engine.render(&mut vec![[0.0; 2]; engine.rate() as usize / 100]);
            editor.tick(Instant::now());
        }
    }

    #[test]
    fn a_take_goes_on_from_its_place_as_one_undo_step_and_no_note_of_it_is_left_open() {
        let mut desk = Desk::new(&[]);
        let editor = &mut desk.editor;
        let mut engine = change_rate(editor, 48_000);
        editor.run("play.pattern");
        editor.run("play.record");
        play(editor, &mut engine, &[0x90, 60, 127], 51);

        let mut engine = change_rate(editor, 44_100);
        assert_eq!(editor.play_head(), Some(Position { order: 0, row: 4 }));
        play(editor, &mut engine, &[0x80, 60, 0], 25);
        play(editor, &mut engine, &[0x90, 64, 127], 25);
        play(editor, &mut engine, &[0x80, 64, 0], 5);
        assert!(editor.is_recording() && editor.loops_pattern());
        editor.run("play.stop");
        let notes = editor.shown_pattern().cells().map(|(row, _, cell)| (row, cell.note != Some(Note::Off)));
        assert_eq!(notes.collect::<Vec<_>>(), [(0, true), (4, false), (6, true), (8, false)]);
        desk.keys("ctrl+z").holds(&[]);
    }
}
