//! A take while the engine is replaced.

use std::time::Instant;

use super::Harness;
use crate::engine::midi::{Incoming, Message, PortId};
use crate::engine::{self, Engine, Position, Settings};
use crate::song::Note;

/// Gives the editor a new engine, and returns the half that a device would run.
fn change_rate(app: &mut Harness, rate: u32) -> Engine {
    let (engine, controller) = engine::start(app.song(), Settings::new(rate));
    app.workspace.replace_engine(controller);
    engine
}

/// Sends a MIDI message, and lets so many hundredths of a second pass.
fn play(app: &mut Harness, engine: &mut Engine, bytes: &[u8], hundredths: usize) {
    engine.receive(0, Incoming::Midi(PortId::of("keys"), Message::parse(bytes).unwrap()));
    for _ in 0..hundredths {
        engine.render(&mut vec![[0.0; 2]; engine.rate() as usize / 100]);
        app.workspace.tick(Instant::now());
    }
}

#[test]
fn a_take_goes_on_from_its_place_as_one_undo_step_and_no_note_of_it_is_left_open() {
    let app = &mut Harness::new(&[]);
    let mut engine = change_rate(app, 48_000);
    app.run("play.pattern");
    app.run("play.record");
    play(app, &mut engine, &[0x90, 60, 127], 51);

    let mut engine = change_rate(app, 44_100);
    assert_eq!(app.document().transport.play_head(), Some(Position { order: 0, row: 4 }));
    play(app, &mut engine, &[0x80, 60, 0], 25);
    play(app, &mut engine, &[0x90, 64, 127], 25);
    play(app, &mut engine, &[0x80, 64, 0], 5);
    assert!(app.view().is_recording() && app.document().transport.loops_pattern());
    app.run("play.stop");
    let notes = app.view().shown_pattern().cells().map(|(row, _, cell)| (row, cell.note != Some(Note::Off)));
    assert_eq!(notes.collect::<Vec<_>>(), [(0, true), (4, false), (6, true), (8, false)]);
    app.keys("ctrl+z").holds(&[]);
}
