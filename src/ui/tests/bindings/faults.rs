//! Bindings that are wrong, or that name what the song lacks.

use super::rig::Rig;
use crate::editor::config_faults;
use crate::files::Config;

const GOOD: &str = "bindings:\n- { note: 36, do: play.fill }\n- ";

#[test]
fn a_faulty_binding_is_reported_with_its_line_and_the_rest_works() {
    for (binding, expected) in [
        ("{ note: 1, do: play.qeue 2 }", "did you mean `play.queue`?"),
        ("{ note: 1, do: play.queue }", "it needs `position`"),
        ("{ note: 1, do: play.queue 1 barr }", "did you mean `bar`?"),
        ("{ note: 1, do: launch.mute trak=bass }", "did you mean `track`?"),
        ("{ note: 1, do: play.fill, release: play.fil }", "did you mean `play.fill`?"),
        ("{ note: 1, do: \"scene.launch 'a\" }", "a quote is not closed"),
        ("{ note: 1 }", "needs `do`"),
        ("{ note: 1, do: }", "the command is missing"),
        ("{ do: play.stop }", "one of `note`, `cc` and `program`"),
        ("{ note: 1, cc: 2, do: play.stop }", "one of `note`, `cc` and `program`"),
        ("{ note: 128, do: play.stop }", "from 0 to 127"),
        ("{ program: 0, do: play.stop }", "from 1 to 128"),
        ("{ note: 1, chanel: 2, do: play.stop }", "did you mean `channel`?"),
        ("{ note: 1, channel: 0, do: play.stop }", "from 1 to 16"),
        ("{ cc: 1, do: play.tempo $VALUE }", "should be `$value`"),
        ("{ cc: 1, do: play.tempo $value, range: 60-180 }", "such as `60..180`"),
        ("{ cc: 1, do: play.tempo $value, step: 0 }", "above 0"),
        ("{ program: 1, do: play.fill, release: play.fill }", "no release"),
        ("play.stop", "expected `key: value`"),
    ] {
        let text = format!("{GOOD}{binding}");
        let faults = config_faults(&Config::parse(&text, "config.yaml".as_ref()));
        assert!(matches!(&faults[..], [only] if only.line == Some(3) && only.cause.contains(expected)), "{faults:?}");
        let mut rig = Rig::new(&text);
        rig.shows("config.yaml:3:");
        assert!(rig.tap(36).is_fill() && rig.document().midi.bindings.active.len() == 1);
        assert_eq!(rig.log(), [faults[0].to_string()]);
    }
}

#[test]
fn what_a_song_lacks_is_reported_with_the_bindings_line_whenever_a_song_is_opened() {
    for (command, expected) in [
        ("launch.mute track=bas", "did you mean `bass`?"),
        ("launch.part track=bass pattern=bridge", "unknown pattern `bridge`"),
        ("play.queue 2", "no such position"),
        ("play.loop from=0 to=7", "no such position"),
        ("scene.launch drop", "scene"),
        ("scene.morph calm drop $value", "scene"),
        ("input.set sine.osc.tun $value", "did you mean `tune`?"),
    ] {
        let mut rig = Rig::new(&format!("{GOOD}{{ cc: 1, do: {command} }}"));
        let song = rig.song().clone();
        for _ in 0..2 {
            let log = rig.log();
            assert!(matches!(&log[..], [it] if it.starts_with("config.yaml:3:") && it.contains(expected)), "{log:?}");
            rig.change(|document| document.open_song(song.clone(), None));
        }
        rig.shows("config.yaml:3:");
        assert!(rig.tap(36).is_fill() && rig.try_script("midi.status").unwrap().contains(expected));
    }
    let mut fitting =
        Rig::new(&format!("{GOOD}{{ cc: 1, do: input.set sine.osc.wave saw }}\n- {{ cc: 2, do: play.queue $value }}"));
    assert!(fitting.log().is_empty());
}

#[test]
fn a_script_that_binds_wrongly_is_told_why_and_binds_nothing() {
    let mut rig = Rig::new("");
    for (line, expected) in [
        ("midi.bind play.qeue", "did you mean `play.queue`?"),
        ("midi.bind 'play.queue 1' note=1 cc=1", "one of `note=`"),
        ("midi.bind 'play.queue 1' channel=1", "one of `note=`"),
        ("midi.bind 'play.tempo 1' range=60..180", "single quotes"),
        ("midi.bind 'play.tempo $value' program=1", "has no `$value`"),
        ("midi.knob-mode 120 pickup", "from 0 to 119"),
        ("midi.unbind 1", "No command is bound"),
    ] {
        let cause = rig.try_script(line).expect_err(line);
        assert!(cause.contains(expected) && rig.document().midi.bindings.claims().is_empty(), "{line}: {cause}");
    }
}
