//! Follows docs/tutorial.md: presses each `<kbd>`, types each ``type `text` `` and looks for each `<samp>`.

use super::export::{finish, samples};
use super::sound_files::SoundFiles;
use super::{Harness, SIZES};
use crate::dsp::measure;
use crate::files::{self, library};

const TUTORIAL: &str = include_str!("../../../docs/tutorial.md");
const MARKS: [(&str, &str); 3] = [("<kbd>", "</kbd>"), ("type `", "`"), ("<samp>", "</samp>")];

/// Where it starts on another song.
const SAMPLES: &str = "## Chop a break";

fn follow(app: &mut Harness, part: &str) {
    let text = part.split_whitespace().collect::<Vec<_>>().join(" ");
    let mut rest = text.as_str();
    while let Some((start, (open, close))) = MARKS.iter().filter_map(|mark| Some((rest.find(mark.0)?, *mark))).min() {
        let (inside, after) = rest[start + open.len()..].split_once(close).unwrap();
        match open {
            // A shortcut's letter is printed in capitals, as on its key.
            "<kbd>" => app.keys(&inside.to_lowercase()).wait(0.01),
            "<samp>" => app.shows(inside),
            _ => app.type_text(inside),
        };
        rest = after;
    }
}

#[test]
fn the_tutorial_leads_to_a_saved_song_and_its_sound() {
    for size in SIZES {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("first.yaml");
        let mut app = Harness::with(library::new_song(), Some(&path), "").sized(size);
        follow(&mut app, TUTORIAL.split_once(SAMPLES).unwrap().0);
        finish(&mut app);

        let song = files::load_song(&path).unwrap().value;
        let voice = &song.instruments.last().unwrap().patch.voice;
        assert!(voice.pipes.iter().any(|pipe| pipe.from.module == "env" && pipe.to.port == "cutoff"));
        assert_eq!(song.sections().collect::<Vec<_>>(), [(1, "Chorus")]);
        assert!(song.mix.module("reverb").is_some() && song.instruments.last().unwrap().fader.level < 0.9);
        app.shows("-14.0 LUFS");
        let sound = samples(&folder.path().join("first.wav"));
        // The fifth note of each pattern: C-3, then D#3.
        let pitches =
            [48_000, 144_000].map(|start| measure::strongest(&sound[start..start + 12_000], 48_000.0, 60.0..200.0));
        assert!((pitches[0] - 130.81).abs() < 1.0 && (pitches[1] - 155.56).abs() < 1.0, "{pitches:?}");
    }
}

#[test]
fn the_chapter_on_samples_leads_to_a_saved_song_with_a_chopped_break_and_a_kit() {
    for size in SIZES {
        let folder = SoundFiles::new();
        follow(&mut folder.app_with(library::new_song()).sized(size), TUTORIAL.split_once(SAMPLES).unwrap().1);
        let song = files::load_song(&folder.path("song.yaml")).unwrap().complete().unwrap();
        let notes = |track| song.patterns[0].cells().filter(|(_, own, _)| *own == track).count();
        assert!(song.tempo == 160.0 && notes(0) > 30 && notes(1) == 1, "{}", files::song_text(&song));
        let kick = |sound: &crate::modules::SoundFile| sound.audio.as_ref().unwrap().channels[0].clone();
        let original = kick(&library::built_in_sound("drums/01-kick.flac").unwrap());
        assert!(kick(song.sounds()[1]).iter().eq(original.iter().rev()));
    }
}
