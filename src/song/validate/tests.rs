use std::sync::Arc;

use crate::modules::{OptionValue, find};
use crate::song::tests::{RandomEdits, note, sample_song};
use crate::song::*;

fn song() -> Song {
    let modules = vec![Module::new("osc", find("oscillator").unwrap())];
    let mut song = Song::new(vec![Patch::new("lead", Graph::new(modules, vec![Pipe::to_out("osc")]))], 2, 16);
    Arc::make_mut(&mut song.patterns[0]).set(3, 1, Cell { instrument: Some(0), ..Cell::default() });
    song
}

fn voice(song: &mut Song) -> &mut Graph {
    song.graph_mut(GraphRef::Voice(0)).unwrap()
}

fn width_of(module: &str) -> LockedInput {
    LockedInput { is_in_effects: false, within: Vec::new(), port: Port::new(module, "width") }
}

fn lock(song: &mut Song, widths: &[(&str, f64)]) {
    let locks = widths.iter().map(|&(module, value)| Lock { input: width_of(module), value }).collect();
    Arc::make_mut(&mut song.patterns[0]).set(0, 0, Cell { locks, ..note(60, 0) });
}

fn scene(pattern: usize, width: f64) -> Scene {
    let macros = vec![(Target::of_lock(0, &width_of("osc")), width)];
    Scene { name: "drop".into(), parts: [(0, pattern)].into(), macros, ..Scene::default() }
}

#[test]
fn each_broken_edit_is_refused_whether_or_not_the_unchanged_parts_are_skipped() {
    type Edit = fn(&mut Song);
    let edits: [(Edit, &str); 22] = [
        (
            |song| _ = Arc::make_mut(&mut song.patterns[0]).timings.insert(0, TrackTiming::usual(17)),
            "from 1 to 16, not 17",
        ),
        (|song| Arc::make_mut(&mut song.patterns[0]).set_timing(2, TrackTiming::usual(5)), "a missing track has"),
        (|song| lock(song, &[("osc", 0.1), ("osc", 0.2)]), "row 0 of track 1: osc.width is locked twice"),
        (|song| lock(song, &[("osc", f64::NAN)]), "is not a number"),
        (|song| lock(song, &[("a}", 0.1)]), "a lock names its input as"),
        (|song| song.scenes = vec![scene(0, 0.5); 2], "already one scene called drop"),
        (|song| song.scenes.push(scene(1, 0.5)), "scene drop: it names a missing pattern"),
        (|song| song.scenes.push(scene(0, 7.0)), "scene drop: width must be"),
        (|song| Arc::make_mut(&mut song.tuning).scale.clear(), "notes in the scale"),
        (|song| song.patterns.push(song.patterns[0].clone()), "already one pattern called main"),
        (|song| song.patch_mut(0).unwrap().name = "other".into(), "the mix: a pipe names lead.out"),
        (|song| *voice(song).modules[0].option_mut("wave").unwrap() = OptionValue::Choice(99), "the choice must be"),
        (
            |song| Arc::make_mut(&mut song.patterns[0]).set(1, 0, Cell { velocity: Some(200), ..Cell::default() }),
            "row 1 of track 1 has a velocity",
        ),
        (|song| song.tempo = f64::NAN, "the tempo must be"),
        (|song| song.tracks.truncate(1), "past the last track"),
        (|song| song.order.push(OrderEntry::new(1)), "missing pattern"),
        (|song| Arc::make_mut(&mut song.patterns[0]).rows = 3, "past the pattern's end"),
        (|song| song.instruments.push(song.instruments[0].clone()), "already one instrument called lead"),
        (|song| voice(song).modules.clear(), "osc.out, which is not there"),
        (|song| *voice(song).modules[0].value_mut("width").unwrap() = 7.0, "lead: osc: width must be"),
        (|song| (song.instruments, song.mix) = Default::default(), "an instrument that is not there"),
        (
            |song| {
                song.tracks[0].automates =
                    Some(Target { graph: GraphRef::Mix, within: vec![], port: Port::new("a", "b") })
            },
            "automates an input that is not there",
        ),
    ];
    let before = song();
    assert_eq!(before.validate(), Ok(()));
    for (edit, cause) in edits {
        let mut after = before.clone();
        edit(&mut after);
        assert!(after.validate().is_err_and(|refusal| refusal.contains(cause)), "{cause}: {:?}", after.validate());
        assert_eq!(after.validate_change(&before), after.validate());
    }
}

#[test]
fn parts_of_two_valid_songs_put_together_are_judged_the_same_whether_or_not_the_unchanged_ones_are_skipped() {
    let mut refused = 0;
    for seed in 0..600 {
        let (mut before, mut edits) = (sample_song(), RandomEdits::new(seed));
        edits.apply(&mut before, 5);
        let (mut after, mut other) = (before.clone(), before.clone());
        edits.apply(&mut other, 12);
        match seed % 5 {
            0 => after.instruments = other.instruments,
            1 => after.instruments.extend(other.instruments.pop()),
            2 => after.patterns = other.patterns,
            3 => after.tracks = other.tracks,
            _ => after.mix = other.mix,
        }
        assert_eq!(after.validate_change(&before), after.validate(), "seed {seed}");
        refused += usize::from(after.validate().is_err());
    }
    assert!((100..500).contains(&refused), "{refused} were refused");
}
