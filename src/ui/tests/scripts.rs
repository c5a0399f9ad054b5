//! Commands as `pintrack do` runs them.

use serde_json::json;

use super::Harness;
use crate::document::command::{Context, Description};
use crate::editor::view::prompt::Prompt;
use crate::editor::{Command, place_parameters_of};
use crate::files;

const NOTES: [&str; 2] = ["00 | C-4 01 | E-4 02 40", "04 | G-4 01"];

#[test]
fn whatever_a_command_asks_of_a_terminal_a_script_can_give_as_an_argument() {
    let is_safe = |command: &&Description| command.context != Context::Prompt && !command.name.contains("save");
    let mut questions = 0;
    for command in Command::descriptions().filter(is_safe) {
        let mut app = Harness::new(&NOTES);
        app.script("song.tempo 99").run(command.name);
        // Each list is answered with its first item, to reach the questions behind it.
        for _ in 0..3 {
            let Some(call) = app.view().prompt.as_ref().and_then(|open| open.call.as_ref()) else { break };
            let is_declared = call.command.parameters.iter().any(|parameter| parameter.name == call.parameter);
            // The export list only leads to settings, each of which is an argument.
            assert!(is_declared || (command.name, call.parameter) == ("export.song", "line"), "{}", call.command.name);
            questions += 1;
            if !matches!(app.view().prompt(), Some(Prompt::Pick(_))) || command.name == "view.theme" {
                break;
            }
            app.keys("enter");
        }
    }
    assert!(questions > 40, "{questions}");
}

#[test]
fn no_command_has_two_arguments_of_one_name() {
    for command in Command::descriptions() {
        let mut names: Vec<_> =
            command.parameters.iter().chain(&place_parameters_of(command)).map(|it| it.name).collect();
        let count = names.len();
        names.sort_unstable();
        names.dedup();
        assert_eq!(names.len(), count, "{}", command.name);
    }
}

#[test]
fn a_script_composes_a_song_that_plays() {
    let mut app = Harness::new(&[]);
    app.script(
        "song.tempo 150
        order.new-pattern chorus
        pattern.length 8
        track.add bass track=three
        cells.set track=bass 'A-3 01' '04 | OFF'
        cells.set pattern=verse row=2 track=1 'C-4 01 | E-4 02 40 V44'
        input.set sine.osc.tune 12
        play.pattern pattern=chorus",
    );
    assert_eq!(app.pitch(), Some(69));
    let song = app.query("song.get");
    assert_eq!(
        (&song["order"], &song["tracks"][3]["name"], &song["tempo"]),
        (&json!(["verse", "chorus"]), &json!("bass"), &json!(150.0))
    );
    let status = app.query("play.status");
    assert_eq!((&status["playing"], &status["position"], &status["tempo"]), (&json!(true), &json!(1), &json!(150.0)));
    let cell = json!({ "row": 2, "track": 2, "text": "E-4 02 40 V44", "note": "E-4", "key": 64, "instrument": 2, "velocity": 64, "effects": ["V44"] });
    assert_eq!(app.query("cells.get pattern=verse track=two")["cells"], json!([cell]));
    assert_eq!(app.query("cells.get pattern=chorus row=4")["cells"][0]["note"], "OFF");
}

#[test]
fn commands_that_need_a_cursor_can_be_told_where() {
    let mut app = Harness::new(&NOTES);
    app.script("block.raise-more row=0 to-row=4 track=one").holds(&["00 | C-5 01 | E-4 02 40", "04 | G-5 01"]);
    app.script(
        "block.copy row=0 track=2\nblock.paste row=8 track=three\npattern.enter 100 row=8 track=3 column=velocity",
    );
    assert_eq!(app.query("cells.get row=8")["cells"][0]["text"], "E-4 02 64");
    app.script(
        "matrix.add filter module=high.osc
        matrix.rename lpf
        matrix.type '2 kHz' input=high.lpf.cutoff
        matrix.type '7 st' input=high.osc.freq source=env
        matrix.type saw input=high.osc.wave
        matrix.type 3 input=high.patch.voices
        matrix.type '-6 dB' input=mix:out.in source=sine
        track.mute on track=two
        track.mute on track=two",
    );
    assert_eq!(app.query("input.get high.lpf.cutoff")["value"], 2000.0);
    assert_eq!(app.query("input.get high.osc.wave")["value"], "saw");
    let pipe = json!({ "from": "env.out", "to": "osc.freq", "amount": 7.0 / 12.0 });
    assert!(app.query("graph.get high")["pipes"].as_array().unwrap().contains(&pipe));
    assert!((app.song().mix.pipes[0].amount - 0.501).abs() < 0.001);
    assert!(app.song().tracks[1].muted && app.song().instruments[1].patch.voices == 3);
    assert_eq!((app.view().pattern.cursor.row, app.view().instrument), (0, 0), "the terminal's cursor has not moved");
}

#[test]
fn a_wrong_name_or_value_gives_the_cause_and_the_nearest_name_and_changes_nothing() {
    let mut app = Harness::new(&NOTES);
    let (text, cursor) = (files::song_text(app.song()), app.query("cursor.go row=3 track=two"));
    for (line, expected) in [
        ("song.tmpo 140", "did you mean `song.tempo`?"),
        ("song.tempo 14000", "tempo"),
        ("song.tempo", "needs `tempo`"),
        ("song.tempo 140 150", "`150` is one argument too many"),
        ("track.mute trak=one", "did you mean `track`?"),
        ("track.mute track=tree", "did you mean `three`?"),
        ("track.mute track=4", "from 1 to 3"),
        ("track.mute of", "did you mean `off`?"),
        ("input.set sin.osc.tune 1", "did you mean `sine`?"),
        ("input.set sine.osc.tun 1", "did you mean `tune`?"),
        ("input.set sine.osc.wave sqare", "did you mean `square`?"),
        ("input.set sine.osc.tune '2 kHz'", "kHz"),
        ("matrix.add filtr module=sine.osc", "did you mean `filter`?"),
        ("matrix.pin input=sine.osc.freq source=evn", "did you mean `env`?"),
        ("matrix.remove module=high.ocs", "did you mean `osc`?"),
        ("instrument.add sub-bas", "did you mean"),
        ("instrument.remove instrument=sine", "Remove sine and its 2 notes? To answer, add `confirm=yes`"),
        ("order.choose-pattern vers", "did you mean `verse`?"),
        ("block.raise row=16", "from 0 to 15"),
        ("block.raise row=9 track=one column=velocty", "did you mean `velocity`?"),
        ("cells.set row=15 C-4 D-4", "line 2: verse has no row 16"),
        ("cells.set 'C-4 | C-4 | C-4'", "no track 4"),
        ("cells.set 'C-4 03'", "no instrument 03"),
        ("cells.set C-4 'H-4'", "line 2"),
        ("terminal.detach", "--terminal"),
    ] {
        let cause = app.try_script(line).expect_err(line);
        assert!(cause.contains(expected), "{line}: {cause}");
        assert!(files::song_text(app.song()) == text && !app.document().is_unsaved(), "{line}");
        assert_eq!(app.query("cursor.go"), cursor, "{line}");
    }
}

#[test]
fn each_of_a_scripts_edits_is_an_undo_step_that_a_terminal_or_a_script_takes_back() {
    let mut app = Harness::new(&[]);
    app.script("matrix.more input=sine.osc.tune\nmatrix.more\nsong.tempo 99");
    app.keys("ctrl+z").shows("Undid a script's edit: set the tempo").shows("120 BPM");
    assert_eq!(app.script("edit.undo").query("input.get sine.osc.tune")["value"], 1.0);
    assert_eq!(app.script("edit.redo").query("input.get sine.osc.tune")["value"], 2.0);

    app.script("edit.undo\nedit.undo").keys("z");
    assert!(
        app.try_script("edit.undo")
            .unwrap_err()
            .contains("terminal 1's edit: enter a note on row 00? To answer, add `which=any`")
    );
    app.script("edit.undo any").shows("Undone by a script").holds(&[]).keys("ctrl+y").holds(&["00 | C-4 01"]);
}

#[test]
fn a_script_chooses_the_instrument_that_midi_plays_only_when_it_says_so() {
    let mut app = Harness::new(&[]);
    app.keys("f9").script("instrument.describe 'An octave up' instrument=high");
    assert_eq!(app.midi(&[&[0x90, 60, 127]]).pitch(), Some(60));
    app.midi(&[&[0x80, 60, 0]]).wait(0.1).script("instrument.select high");
    assert_eq!(app.midi(&[&[0x90, 60, 127]]).pitch(), Some(72));
    assert_eq!(app.view().instrument, 1);
}

#[test]
fn a_menu_passes_its_arguments_on_and_with_none_lists_its_settings() {
    let mut app = Harness::new(&[]);
    let listed = app
        .script("song.settings tuning equal 19\nhelp.palette song.title 'A title'")
        .try_script("song.settings")
        .unwrap();
    assert!(listed.contains("19 equal steps") && listed.contains("A title"), "{listed}");
}

#[test]
fn a_queued_position_plays_when_the_pattern_ends_even_if_it_has_moved() {
    for play in ["play.song", "play.pattern position=0"] {
        let mut app = Harness::new(&["00 | C-4 01"]);
        app.script("order.new-pattern second\ncells.set E-4\norder.new-pattern third\ncells.set G-4")
            .script(play)
            .wait(0.5);
        assert_eq!(app.script("play.queue 2").query("play.status")["queued"], 2);
        assert_eq!(app.script("order.repeat position=1").wait(1.3).pitch(), Some(60));
        assert_eq!(app.wait(0.15).pitch(), Some(67));
        let status = app.query("play.status");
        assert_eq!((&status["position"], &status["queued"]), (&json!(3), &json!(null)));
        assert_eq!(app.wait(2.0).pitch(), Some(if play == "play.song" { 60 } else { 67 }));
    }
}
