//! Finding sounds, and making instruments of them.

use std::sync::mpsc::channel;

use super::SIZES;
use super::sound_files::{HITS, RATE, SoundFiles, text, tone};
use crate::document::command::Reply;
use crate::document::{Author, Client};
use crate::files;
use crate::song::Song;

#[test]
fn a_break_is_found_sliced_fitted_and_playing_from_the_pattern_in_25_keys() {
    const KEYS: &str = "f11 s a m enter b r enter f u n enter alt+s enter alt+t enter alt+w";
    for size in SIZES {
        let files = SoundFiles::new();
        let mut app = files.app().sized(size);
        let heard = app.keys(KEYS).wait(0.1).keys("f5").listen(8.0);
        assert!(KEYS.split(' ').count() < 25 && app.document().transport.is_playing());
        assert_eq!(app.rows()[..2], ["00 | C#4 03", "04 | D-4 03"]);
        // At the song's 120 BPM, and round again.
        let wanted =
            HITS.iter().copied().chain(HITS.map(|hit| hit + 32.0)).map(|hit| (hit * f64::from(RATE) / 8.0) as usize);
        let loud: Vec<_> = (0..heard.len()).filter(|frame| heard[*frame].abs() > 0.1).collect();
        let hits: Vec<_> = loud.chunk_by(|before, after| after - before < 400).map(|hit| hit[0] - loud[0]).collect();
        let is_on_time = |(hit, wanted): (&usize, usize)| hit.abs_diff(wanted) < 48;
        assert!(hits.len() == 20 && hits.iter().zip(wanted).all(is_on_time), "{hits:?}\n{:?}", app.rows());
    }
}

#[test]
fn a_folder_of_drums_is_a_playable_kit_in_15_keys() {
    const KEYS: &str = "f11 s a m enter d r enter enter z";
    for size in SIZES {
        let files = SoundFiles::new();
        let mut app = files.app().sized(size);
        assert!(KEYS.split(' ').count() <= 15 && app.keys(KEYS).pitch() == Some(45));
        assert_eq!([app.keys("s").pitch(), app.keys("x").pitch(), app.keys("d").pitch()], [Some(57), Some(81), None]);
        app.shows("3 10 hat.wav").shows("zone 3 of 3").keys("f2 s").holds(&["00 | C#4 03"]);
        assert!(files::song_text(app.song()).contains("- { file: samples/drums/2 snare.wav, keys: C#4, root: C#4 }"));
    }
}

#[test]
fn each_sound_plays_as_the_cursor_passes_at_any_key_and_none_of_it_is_an_edit() {
    let files = SoundFiles::new();
    let mut app = files.app();
    app.keys("f11").type_text("samples/drums/").shows("All, as a kit: 3 sounds");
    assert_eq!([app.pitch(), app.keys("down").pitch(), app.keys("down").pitch()], [None, Some(45), Some(57)]);
    app.shows("500.0 ms, 16 kHz, mono").shows("⣿");
    assert_eq!([app.wait(0.5).pitch(), app.keys("right").pitch()], [None, Some(57)]);
    assert_eq!(
        [app.keys("tab b").pitch(), app.keys("up").pitch(), app.keys("] z").pitch()],
        [Some(52 + 12), Some(52), Some(57)]
    );
    assert_eq!(app.keys("esc").pitch(), None);
    assert!(app.document().revision() == 0 && app.document().transport.auditioning(app.client).is_none());
}

#[test]
fn it_opens_on_the_sound_that_was_taken_last_and_offers_the_folders_before() {
    let files = SoundFiles::new();
    files.app_playing("samples/breaks/another.wav").keys("f11").answer("../drums/snare");
    let mut app = files.app();
    assert_eq!(app.keys("f11").pitch(), Some(57));
    app.shows("▸ 2 snare.wav").keys("left").shows("▸ drums/").keys("enter").answer("breaks").shows("funky.wav");
}

#[test]
fn what_is_no_sound_is_refused_by_name_and_a_kit_says_what_it_leaves_out() {
    let files = SoundFiles::new();
    std::fs::write(files.path("samples/drums/3 notes.wav"), "to do").unwrap();
    let mut app = files.app_playing("samples/drums/3 notes.wav");
    assert!(app.view().prompt().is_some() && app.view().message.as_ref().unwrap().text.contains("3 notes.wav: "));
    app.keys("ctrl+u home enter").shows("3 sounds from C-4 to D-4; left out:");
}

#[test]
fn the_song_can_be_edited_while_a_task_is_at_work_and_another_song_gives_it_up() {
    let files = SoundFiles::new();
    for (opens_another, title) in [(false, "loaded"), (true, "Test")] {
        let (mut app, (done, is_done)) = (files.app(), channel());
        let author = Author { client: Client::Script, cursors: None };
        let work = move || is_done.recv().map_err(|error| error.to_string());
        let reply =
            app.workspace.document.run_task(&author, "Loading".into(), work, |document, author, title: String| {
                document.replace_song(author, "load", Song { title, ..Song::clone(document.song()) }).map(Reply::from)
            });
        app.workspace.handle(app.client, crate::editor::Event::Key("z".parse().unwrap()));
        assert!(reply.unwrap().job.is_some() && app.rows() == ["00 | C-4 01"] && app.document().task().is_some());
        if opens_another {
            let song = app.song().clone();
            app.change(|document| document.open_song(song, None));
        }
        done.send("loaded".to_owned()).unwrap();
        assert_eq!(app.keys("down").holds(&["00 | C-4 01"]).song().title, title);
    }
}

#[test]
fn a_missing_sound_is_named_and_found_again_with_its_neighbours() {
    let files = SoundFiles::new();
    files.write("samples/Moved.WAV", &tone(440.0, 0.5));
    let zones = ["old/drums/1 kick.wav", "old/drums/2 snare.wav", "old/a3.wav", "old/moved.wav", "old/lost.wav"];
    let instruments = zones.map(|path| format!("{{ patch: {path} }}")).join(", ");
    let song = format!("instruments: [{instruments}]\npatterns: {{ a: {{ rows: 4 }} }}\ntracks: [a]");
    let loaded = files::parse_song(&song, &files.path("song.yaml")).unwrap();
    assert!(loaded.warnings.len() == 5 && loaded.warnings[0].cause.contains("old/drums/1 kick.wav"));
    let mut app = files.app_with(loaded.value);
    app.shows("Ctrl+Alt+F find sounds")
        .keys("ctrl+alt+s")
        .shows("old/drums/1 kick.wav is missing")
        .keys("ctrl+e")
        .shows("Find old/drums/1 kick.wav");
    app.answer(&text(&files.path("samples/drums/kick"))).shows("Found 4 sounds; still missing: old/lost.wav");
    let paths: Vec<_> = app.song().sounds().iter().map(|sound| sound.path.clone()).collect();
    assert_eq!(paths[..3], ["samples/drums/1 kick.wav", "samples/drums/2 snare.wav", "samples/a3.wav"]);
    assert_eq!([app.keys("z").pitch(), app.wait(1.0).keys("ctrl+z z").pitch()], [Some(45), None]);
}

#[test]
fn a_sound_file_or_a_folder_is_an_instrument_in_a_song() {
    let files = SoundFiles::new();
    let song =
        |patch: &str| format!("instruments:\n  - {{ patch: {patch} }}\npatterns: {{ a: {{ rows: 4 }} }}\ntracks: [a]");
    let open = |patch: &str| files::parse_song(&song(patch), &files.path("song.yaml")).map(|loaded| loaded.value);
    let mut kit = files.app_with(open("samples/drums/").unwrap());
    assert_eq!([kit.keys("z").pitch(), kit.keys("s").pitch(), kit.keys("x").pitch()], [Some(45), Some(57), Some(81)]);
    let mut one = files.app_with(open("samples/drums/2 snare.wav").unwrap());
    assert_eq!([one.keys("z").pitch(), one.keys("q").pitch()], [Some(57), Some(69)]);
    assert_eq!([&kit, &one].map(|app| app.song().instruments[0].patch.name.clone()), ["drums", "2 snare"]);
    assert!(files::song_text(one.song()).starts_with("format: 2"));
    std::fs::create_dir(files.path("empty")).unwrap();
    assert!(
        open("empty/").unwrap_err().to_string().ends_with(":2: cannot make a kit of `empty/`: it holds no sound files")
    );
}
