//! Notes, buttons and program changes that run commands.

use super::rig::{BAR, KEYS, MOMENT, PADS, Rig};

#[test]
fn a_pad_a_button_and_a_program_change_launch_and_neither_play_nor_write_nor_select() {
    let config = "bindings: [{ note: 81, do: play.queue 1 bar }, { cc: 20, do: play.queue 1 bar }, \
                  { program: 2, do: play.queue 1 bar }]";
    for message in [&[0x93, 81, 127][..], &[0xB0, 20, 127], &[0xC0, 1]] {
        for is_attended in [true, false] {
            let mut rig = Rig::new(config);
            if is_attended { rig.keys("ctrl+r") } else { rig.detach().script("play.song") }.wait(0.3);
            assert_eq!(rig.send(&[message]).wait(BAR - 0.5).pitch(), Some(60));
            assert_eq!(rig.wait(0.2).pitch(), Some(67));
            assert!(!rig.document().is_unsaved() && rig.view().instrument == 0);
        }
    }
}

#[test]
fn a_binding_for_one_channel_and_port_leaves_the_same_note_from_elsewhere_to_play() {
    let mut rig = Rig::new("bindings: [{ note: 69, channel: 10, port: launchpad, do: play.fill }]");
    for (port, status, is_bound) in [(KEYS, 0x99, false), (PADS, 0x90, false), (PADS, 0x99, true)] {
        assert_eq!(rig.send_from(port, &[&[status, 69, 127]]).pitch(), (!is_bound).then_some(69));
        assert_eq!(rig.send_from(port, &[&[status, 69, 0]]).is_fill(), is_bound);
    }
}

#[test]
fn a_fill_lasts_while_its_pad_or_pedal_is_held_and_ends_if_that_is_unplugged() {
    let mut rig = Rig::new(
        "bindings:\n- { note: 36, do: play.fill on, release: play.fill off }\n\
         - { cc: 64, do: play.fill, release: play.fill }",
    );
    assert!(rig.send(&[&[0x90, 36, 1]]).is_fill() && !rig.send(&[&[0x90, 36, 0]]).is_fill());
    assert!(rig.turn(64, &[30, 90, 127, 60]).is_fill() && !rig.turn(64, &[0, 0]).is_fill());
    rig.send(&[&[0x90, 36, 127]]).unplug(KEYS);
    assert!(rig.is_fill());
    rig.unplug(PADS);
    assert!(!rig.is_fill());
}

#[test]
fn a_button_that_never_sends_its_release_acts_at_each_press() {
    let mut rig = Rig::new("bindings: [{ cc: 20, do: play.fill }]");
    assert_eq!([(); 3].map(|()| rig.turn(20, &[127]).is_fill()), [true, false, true]);
}

#[test]
fn a_key_or_a_pedal_that_was_down_before_it_was_bound_still_ends_its_note() {
    let mut rig = Rig::new("");
    rig.send(&[&[0xB0, 64, 127], &[0x90, 69, 127]]).script("midi.bind play.fill note=69\nmidi.bind play.fill cc=64");
    assert_eq!(rig.send(&[&[0x80, 69, 0]]).pitch(), Some(69));
    assert_eq!(rig.send(&[&[0xB0, 64, 0]]).wait(0.1).pitch(), None);
    assert!(!rig.is_fill());
    assert_eq!(rig.send(&[&[0xB0, 64, 127]]).tap(71).wait(0.1).pitch(), None, "the pedal no longer holds notes");
}

#[test]
fn a_pad_acts_at_the_cursor_unless_it_names_its_place_and_then_leaves_the_cursor() {
    let mut rig = Rig::new("bindings: [{ note: 36, do: track.mute }, { note: 37, do: track.mute track=bass }]");
    rig.keys("tab");
    let mutes = |rig: &Rig| [0, 1].map(|track| rig.song().tracks[track].muted);
    assert_eq!([36, 37].map(|pad| mutes(rig.tap(pad))), [[false, true], [true, true]]);
    assert_eq!(rig.view().pattern.cursor.track, 1);
}

#[test]
fn one_pad_runs_each_of_its_commands_and_one_that_fails_is_told_and_stops_nothing() {
    let mut rig = Rig::new("bindings:\n- { note: 36, do: play.tempo 5000 }\n- { note: 36, do: play.fill on }");
    rig.keys("f5");
    assert!(rig.tap(36).is_fill());
    rig.wait(MOMENT).shows("config.yaml:2: play.tempo:");
    assert!(matches!(&rig.log()[..], [line] if line.starts_with("config.yaml:2: play.tempo:")));
    assert_eq!(rig.pitch(), Some(60));
}
