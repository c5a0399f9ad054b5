//! Follows docs/tutorial.md: presses each `<kbd>`, types each ``type `text` `` and looks for each `<samp>`.

use super::export::{finish, samples};
use super::{Harness, SIZES};
use crate::dsp::measure;
use crate::files::{self, library};

const TUTORIAL: &str = include_str!("../../../docs/tutorial.md");
const MARKS: [(&str, &str); 3] = [("<kbd>", "</kbd>"), ("type `", "`"), ("<samp>", "</samp>")];

fn follow(app: &mut Harness) {
    let text = TUTORIAL.split_whitespace().collect::<Vec<_>>().join(" ");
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
        follow(&mut app);
        finish(&mut app);

        let song = files::load_song(&path).unwrap().value;
        let voice = &song.instruments.last().unwrap().patch.voice;
        assert!(voice.pipes.iter().any(|pipe| pipe.from.module == "env" && pipe.to.port == "cutoff"));
        assert_eq!(song.order.len(), 2);
        let sound = samples(&folder.path().join("first.wav"));
        // The fifth note of each pattern: C-3, then D#3.
        let pitches =
            [48_000, 144_000].map(|start| measure::strongest(&sound[start..start + 12_000], 48_000.0, 60.0..200.0));
        assert!((pitches[0] - 130.81).abs() < 1.0 && (pitches[1] - 155.56).abs() < 1.0, "{pitches:?}");
    }
}
