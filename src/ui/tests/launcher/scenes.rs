//! Storing, launching and morphing scenes.

use serde_json::json;

use super::support::{SCENES, assert_unedited, keys_heard, light, performing};
use crate::document::commands::LaunchState::{Off, On, Waiting};
use crate::ui::tests::Harness;

fn lights(app: &Harness) -> [Option<crate::document::commands::LaunchState>; 3] {
    ["calm", "wild", "3"].map(|scene| light(app, &format!("scene.launch {scene}")))
}

#[test]
fn a_scene_brings_its_parts_mutes_and_macros_on_the_bar_and_a_release_takes_them_away() {
    let mut app = performing(SCENES);
    assert_eq!(keys_heard(app.script("scene.launch calm\nplay.loop").wait(0.1).script("scene.launch wild")), [72, 84]);
    assert_eq!(lights(&app), [On, Waiting, Off].map(Some));
    assert_eq!(keys_heard(app.wait(0.7)), [100]);
    assert_eq!(lights(&app), [Off, On, Off].map(Some));
    let status = app.query("play.status");
    assert_eq!((&status["scene"], &status["macros"]), (&json!("wild"), &json!({ "bent.octave.value": 1.0 })));
    assert_eq!(keys_heard(app.script("scene.launch bare").wait(0.8)), [79, 84]);
    // The macro of a scene that never landed must not land with the next.
    assert_eq!(keys_heard(app.script("scene.launch wild\nscene.release").wait(0.8)), [72, 84]);
    assert_eq!(lights(&app), [Some(Off); 3]);
    app.lacks("PARTS").lacks("MUTES").lacks("MACROS");
    assert_unedited(&app);
}

#[test]
fn a_scene_that_is_launched_again_in_phase_changes_no_sample() {
    let heard = |line| performing(SCENES).script("scene.launch wild").wait(1.5).script(line).listen(2.0);
    let plain = heard("");
    assert!(plain.iter().any(|sample| *sample > 0.1) && plain == heard("scene.launch wild"));
}

#[test]
fn a_stored_scene_sounds_as_the_song_did_and_is_one_undo_step() {
    let mut app = performing(SCENES);
    app.script(
        "play.queue 2\nscene.morph calm wild 0.25\nlaunch.follow all when=row\nlaunch.part row track=high pattern=b",
    );
    assert_eq!(keys_heard(app.wait(1.0)), [79, 91]);
    assert_eq!(app.try_script("scene.store mine").unwrap(), "Stored mine: 3 parts, 0 mutes, 1 macro");
    assert_eq!(app.script("scene.store loose parts=launched").song().scenes[4].parts.len(), 1);
    assert_eq!(keys_heard(app.script("play.stop\nscene.release\nplay.song")), [72, 84]);
    assert_eq!(keys_heard(app.script("scene.launch mine").wait(0.8)), [79, 91]);
    app.script("scene.rename mine ours\nscene.remove calm");
    let names = |app: &Harness| app.song().scenes.iter().map(|it| it.name.clone()).collect::<Vec<_>>().join(" ");
    assert_eq!((names(&app), &app.query("play.status")["scene"]), ("wild bare ours loose".into(), &json!("ours")));
    assert_eq!(names(app.script(&"edit.undo\n".repeat(4))), "calm wild bare");
    assert!(!app.document().is_unsaved());
}

#[test]
fn a_scene_leaves_out_the_macros_that_tracks_automate() {
    let mut song = performing("").song().clone();
    song.tracks[2].automates = Some(crate::files::target::parse("bent.octave.value", &song).unwrap());
    assert_eq!(Harness::with(song, None, "").script("scene.store one").song().scenes[0].macros, []);
}

#[test]
fn a_morph_moves_macros_at_once_and_parts_on_the_bar_after_the_middle() {
    let mut app = performing(SCENES);
    assert_eq!(keys_heard(app.script("scene.launch calm").wait(0.1).script("scene.morph calm wild 0.25")), [72, 87]);
    assert_eq!(app.query("play.status")["beats_until"], json!(null));
    assert_eq!(keys_heard(app.script("scene.morph amount=0.5")), [72, 90]);
    assert_eq!(keys_heard(app.wait(0.5)), [94]);
    // Further moves leave the parts running, and a mute that the performer has changed.
    app.script("launch.mute off row track=low\nscene.morph calm wild 0.75").wait(0.8);
    assert_eq!(keys_heard(&mut app), [76, 97]);
    assert_eq!(app.query("play.status")["tracks"][1]["row"], 19);
    assert_eq!(keys_heard(app.script("scene.morph amount=1\nscene.morph from=bare")), [76, 100]);
    assert_eq!(app.query("play.status")["morph"], json!({ "from": "bare", "to": "wild", "amount": 1.0 }));
    for (line, cause) in [("calm calm 0", "both ends"), ("calm wild 2", "0 to 1"), ("clam wild 0", "`calm`")] {
        let refusal = app.try_script(&format!("scene.morph {line}")).unwrap_err();
        assert!(refusal.contains(cause), "{refusal}");
    }
    assert_unedited(&app);
}

#[test]
fn every_scene_of_the_song_for_performing_plays_within_full_scale_with_and_without_its_fill() {
    let song = crate::files::load_song("songs/escapement.yaml".as_ref()).unwrap().value;
    assert!(song.scenes.len() >= 4);
    for scene in &song.scenes {
        let [plain, fill] = ["off", "on"].map(|fill| {
            let mut app = Harness::with(song.clone(), None, "");
            let heard = app.script(&format!("play.fill {fill}\nscene.launch {}", scene.name)).listen(2.0);
            assert_eq!(app.document().transport.engine.status().guarded_frames, 0, "{}", scene.name);
            heard
        });
        let change: Vec<_> = plain.iter().zip(&fill).map(|(plain, fill)| plain - fill).collect();
        assert!([plain, change].iter().all(|it| crate::dsp::measure::peak(it) > 0.1), "{}", scene.name);
    }
}
