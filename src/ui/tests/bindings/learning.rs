//! Binding by keys and by scripts, and what is remembered of it.

use super::rig::{KEYS, Rig};
use crate::files::config::{JackTransport, RememberedMidi};

#[test]
fn in_the_launcher_two_keys_and_a_pad_bind_the_part_under_the_cursor() {
    let mut rig = Rig::new("");
    rig.run("view.launcher").keys("down right shift+f9 enter").shows("Press the pad for launch.part track='lead line'");
    assert_eq!(rig.tap(69).pitch(), None);
    rig.shows("Bound launch.part");
    assert!(!rig.document().transport.is_playing() && !rig.document().is_unsaved());
    let chorus = rig.song().patterns[rig.song().order[1].pattern].id;
    assert_eq!(rig.tap(69).document().transport.performance().tracks[1].part.coming(), Some(chorus));
    assert_eq!(rig.keys("f12 up").wait(0.1).pitch(), None);
    assert_eq!(rig.send_from(KEYS, &[&[0x90, 69, 127]]).pitch(), Some(69), "it was learnt for the pads' port");
}

#[test]
fn prompts_ask_for_the_arguments_the_release_and_the_range() {
    let mut rig = Rig::new("");
    rig.keys("shift+f9").answer("play.fill").shows("play.fill [on|off]").answer("of").shows("did you mean `off`");
    rig.keys("backspace").answer("n").shows("Only while the pad is held?").keys("enter");
    assert!(!rig.tap(36).is_fill() && rig.send(&[&[0x90, 36, 1]]).is_fill() && !rig.send(&[&[0x90, 36, 0]]).is_fill());
    rig.keys("ctrl+e shift+f9").answer("play.tempo").shows("$value").keys("enter").shows("60..180").keys("enter");
    assert_eq!(rig.send(&[&[0x90, 69, 127]]).pitch(), Some(69), "only a knob will do");
    rig.turn(20, &[5, 127]).shows("Playing at 180 BPM");
    let listed = rig.try_script("midi.status").unwrap();
    assert!(listed.contains("2 CC 20 on channel 1 from Launchpad MIDI 1: play.tempo $value (60..180)"), "{listed}");
    rig.keys("alt+g").answer("unbind").answer("play.fill").shows("Unbound play.fill on");
    assert!(!rig.send(&[&[0x90, 36, 1]]).is_fill());
}

#[test]
fn learning_is_called_off_by_its_key_by_a_script_and_by_time() {
    let ways: [fn(&mut Rig); 3] = [
        |rig| _ = rig.keys("shift+f9").shows("Nothing was bound"),
        |rig| _ = rig.script("midi.unbind"),
        |rig| {
            let later = rig.view().now + std::time::Duration::from_secs(61);
            rig.workspace.tick(later);
            rig.shows("No MIDI came");
        },
    ];
    for way in ways {
        let mut rig = Rig::new("");
        rig.script("midi.bind play.fill");
        way(&mut rig);
        assert_eq!(rig.send(&[&[0x90, 69, 127]]).pitch(), Some(69));
    }
}

#[test]
fn a_learnt_binding_hides_the_configs_until_it_is_taken_off() {
    let mut rig = Rig::new("bindings: [{ note: 36, do: play.fill }]");
    rig.script("midi.bind play.stop note=36\nmidi.bind play.metronome note=36");
    assert!(rig.tap(36).document().transport.has_metronome() && !rig.is_fill());
    rig.script("midi.unbind play.metronome");
    assert!(rig.tap(36).is_fill());
    assert!(rig.try_script("midi.unbind note=36").unwrap().contains("for this run: line 1 of config.yaml"));
    assert!(rig.tap(36).is_fill());
}

#[test]
fn bindings_knobs_and_clocks_are_remembered_and_two_instances_keep_each_others() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("new/midi.yaml");
    let [mut first, mut second] = [(); 2].map(|()| Rig::remembering("", Some(&file)));
    first.script(r#"midi.bind "launch.mute track='lead line'" program=128 channel=3 'port=a: #b, "c"'"#);
    second
        .script("midi.bind 'play.tempo $value' cc=20 range=200..60.5 step=0.5\nmidi.knob-mode 16..23 pickup channel=2");
    first.script("midi.follow-clock on\nmidi.jack-transport lead\nmidi.send-clock keystep");
    first.script("midi.bind 'play.fill on' release='play.fill off'");
    first.tap(36);

    let mut later = Rig::remembering("", Some(&file));
    assert!(later.send(&[&[0x90, 36, 1]]).is_fill() && !later.send(&[&[0x90, 36, 0]]).is_fill());
    let listed = later.try_script("midi.status").unwrap();
    for line in [
        "1 program 128 on channel 3 from a: #b, \"c\": launch.mute track='lead line'",
        "2 CC 20: play.tempo $value (200..60.5)",
        "CC 16..23 on channel 2: pickup",
    ] {
        assert!(listed.contains(line), "{listed}");
    }
    later.script("midi.unbind all");
    let kept = RememberedMidi::load(Some(file)).0.choices;
    assert_eq!((kept.follows_clock, kept.jack_transport), (Some(true), Some(JackTransport::Lead)));
    assert_eq!((kept.clock_outputs, kept.bindings), (Some(vec!["Keystep".into()]), vec![]));
}

#[test]
fn a_remembered_file_with_a_fault_is_not_written_over() {
    let folder = tempfile::tempdir().unwrap();
    let (file, text) = (folder.path().join("midi.yaml"), "bindings:\n- { note: 36, do: play.fill }\n- { note: 300 }\n");
    std::fs::write(&file, text).unwrap();
    let mut rig = Rig::remembering("", Some(&file));
    let said = rig.try_script("midi.bind play.metronome note=37").unwrap();
    assert!(said.contains("cannot be remembered") && said.contains("midi.yaml:3:"), "{said}");
    assert!(rig.tap(36).tap(37).is_fill() && rig.document().transport.has_metronome());
    assert_eq!(std::fs::read_to_string(&file).unwrap(), text);
}
