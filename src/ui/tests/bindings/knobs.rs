//! Knobs that give commands their values, and knobs that are relative or pick up.

use super::rig::{MOMENT, Rig};

fn tempo(rig: &mut Rig) -> f64 {
    rig.document().transport.performance().song.tempo.map_or(rig.song().tempo, |live| live.goal)
}

/// What the song's knob sets, as it is heard, in the knob's own steps.
fn height(rig: &mut Rig) -> f64 {
    let heard = rig.midi(&[&[0x91, 60, 127]]).wait(0.05).listen(MOMENT)[0];
    rig.midi(&[&[0x81, 60, 0]]).wait(0.05);
    let knob = &rig.song().knobs[0].target;
    let position = knob.input(rig.song()).unwrap().spec.position_of(2.0 * f64::from(heard));
    crate::engine::midi::knob_value(position).round()
}

#[test]
fn a_knob_gives_its_range_in_steps_and_in_either_direction() {
    for (range, expected) in
        [("60..180", [60.0, 69.375, 120.0, 180.0]), ("180..60, step: 25", [180.0, 180.0, 130.0, 80.0])]
    {
        let mut rig = Rig::new(&format!("bindings: [{{ cc: 20, do: play.tempo $value, range: {range} }}]"));
        assert_eq!([0, 10, 64, 127].map(|value| tempo(rig.turn(20, &[value]))), expected);
        assert!(!rig.document().is_unsaved());
    }
}

#[test]
fn turns_that_come_together_are_one_edit_and_a_run_of_them_one_undo_step() {
    let mut rig = Rig::new("bindings: [{ cc: 20, do: song.tempo $value, range: 0..128 }]");
    let revision = rig.document().revision();
    rig.send(&[&[0xB0, 20, 10], &[0xB0, 20, 20], &[0xB0, 20, 30]]);
    assert_eq!((rig.song().tempo, rig.document().revision()), (30.0, revision + 1));
    assert_eq!(rig.turn(20, &[40, 50]).song().tempo, 50.0);
    assert_eq!(rig.keys("ctrl+z").song().tempo, 120.0);
}

#[test]
fn a_bound_knob_steps_or_picks_up_from_the_value_that_something_else_has_set() {
    let mut rig = Rig::new(
        "bindings:\n- { cc: 20, do: play.tempo $value, range: 60..180, step: 0.5 }\n\
         - { cc: 21, do: play.tempo $value, range: 60..188 }\n\
         knob_modes: [{ cc: 20, mode: binary-offset }, { cc: 21, mode: pickup }]",
    );
    assert_eq!(tempo(rig.send(&[&[0xB0, 20, 65], &[0xB0, 20, 67], &[0xB0, 20, 63]])), 121.5);
    rig.script("play.tempo 90");
    assert_eq!(tempo(rig.turn(20, &[63])), 89.5);
    assert_eq!([5, 20, 40, 10].map(|value| tempo(rig.turn(21, &[value]))), [89.5, 89.5, 100.0, 70.0]);
    rig.script("play.tempo 110");
    assert_eq!([11, 49, 52].map(|value| tempo(rig.turn(21, &[value]))), [110.0, 109.0, 112.0]);
}

#[test]
fn a_morph_fader_picks_up_from_the_scene_that_was_launched() {
    let mut rig =
        Rig::new("bindings: [{ cc: 20, do: scene.morph calm drop $value }]\nknob_modes: [{ cc: 20, mode: pickup }]");
    rig.script("scene.store calm\ninput.set flat.height.value 1\nscene.store drop\nscene.launch drop\nplay.stop");
    assert_eq!(rig.turn(20, &[0, 64]).document().transport.morph.amount, 1.0);
    assert_eq!(rig.turn(20, &[127, 64]).document().transport.morph.amount, 0.5);
}

#[test]
fn a_songs_knob_is_relative_in_each_encoding_with_or_without_a_terminal() {
    for (mode, up, down) in [("twos-complement", 5, 126), ("binary-offset", 69, 62), ("sign-bit", 5, 66)] {
        for is_attended in [true, false] {
            let mut rig = Rig::new("");
            if is_attended { rig.keys("ctrl+e") } else { rig.detach() }
                .script(&format!("midi.knob-mode 70..77 {mode}"));
            let before = height(&mut rig);
            assert_eq!(height(rig.turn(74, &[up, up])), before + 10.0);
            assert_eq!(height(rig.send(&[&[0xB0, 74, down], &[0xB0, 74, down]])), before + 6.0);
            assert_eq!(rig.document().is_unsaved(), is_attended);
        }
    }
}

#[test]
fn a_songs_knob_picks_up_what_is_heard_also_after_a_scene_has_moved_it() {
    let mut rig = Rig::new("knob_modes: [{ cc: 74, channel: 1, mode: pickup }]");
    let first = height(rig.detach());
    rig.script("scene.store first");
    assert_eq!(height(rig.turn(74, &[10, 20])), first);
    assert_eq!(height(rig.turn(74, &[120, 110])), 110.0);
    rig.wait(0.5).script("scene.launch first\nplay.stop").wait(0.2);
    assert_eq!(height(rig.turn(74, &[109, 105])), first);
    assert_eq!(height(rig.turn(74, &[40])), 40.0);
    assert_eq!(height(rig.send(&[&[0xB5, 74, 100]])), 100.0, "on another channel it is plain");
}

#[test]
fn a_relative_knob_is_learnt_for_an_input_with_no_jump() {
    let mut rig = Rig::new("knob_modes: [{ cc: 21, mode: twos-complement }]");
    rig.script("input.set sine.osc.tune -12").command("view.matrix").command("matrix.search").answer("osc.tune");
    let tune = |rig: &mut Rig| rig.query("input.get sine.osc.tune")["value"].as_f64().unwrap();
    assert_eq!(tune(rig.turn(21, &[1, 1, 1])), -12.0);
    assert_eq!(rig.song().knobs.len(), 2);
    assert!((-11.9..-10.0).contains(&tune(rig.turn(21, &[1]))));
}
