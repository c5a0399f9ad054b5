//! An instrument's level and pan, and the meters.

use super::*;
use crate::dsp::measure::{peak, roughness};
use crate::song::{Fader, FaderInput, GraphRef, Port, Target, Track};

fn tone() -> Song {
    song(
        "modules: { o: { type: oscillator, freq: 375 Hz }, l: { type: constant, value: -0.25 } }, pipes: [o -> out * 0.5, l -> o.width]",
        "00 | C-4",
    )
}

fn with_fader(level: f64, pan: f64) -> Song {
    let mut song = tone();
    song.instruments[0].fader = Fader { level, pan };
    song
}

fn frames_of(song: &Song) -> Vec<Frame> {
    let (mut live, mut frames) = (Live::playing(song), vec![[0.0; 2]; 4096]);
    live.engine.render(&mut frames);
    frames
}

#[test]
fn the_level_and_the_pan_scale_each_side() {
    let peaks = |song: &Song| [0, 1].map(|at| (1000.0 * peak(&side(&frames_of(song), at))).round());
    assert_eq!([peaks(&with_fader(0.5, 0.0)), peaks(&with_fader(1.0, -1.0))], [[250.0, 250.0], [707.0, 0.0]]);
}

#[test]
fn at_their_defaults_they_change_no_sample_even_when_bound_to_tracks() {
    let mut bound = tone();
    bound.tracks.extend(FaderInput::ALL.map(|input| Track::automating(Target::of_fader(0, input))));
    assert!(frames_of(&bound) == frames_of(&tone()));
}

#[test]
fn moving_them_under_a_note_does_not_click() {
    let mut live = Live::playing(&tone());
    let mut heard = live.run(4096);
    let smooth = roughness(&heard[1024..]);
    for (level, pan) in [(0.2, 0.0), (1.0, 0.8), (1.0, 0.0), (0.0, 0.0)] {
        let mut song = live.controller.song().clone();
        song.instruments[0].fader = Fader { level, pan };
        live.controller.update(&song);
        (0..8).for_each(|_| heard.extend(live.run(512)));
    }
    assert!(roughness(&heard[1024..]) < 3.0 * smooth, "{} against {smooth}", roughness(&heard[1024..]));
    assert_eq!(peak(&heard[heard.len() - 512..]), 0.0);
}

#[test]
fn meters_give_each_source_and_track_its_level_and_change_no_sample() {
    let song = with_fader(0.5, -1.0);
    let (mut live, mut unmetered) = (Live::playing(&song), Live::playing(&song));
    let at = |graph, module: &str| Target { graph, within: Vec::new(), port: Port::new(module, "out") };
    let sources =
        [at(GraphRef::Voice(0), "o"), at(GraphRef::Voice(0), "l"), at(GraphRef::Mix, &song.instruments[0].patch.name)];
    live.controller.meter(sources.iter().cloned());
    live.controller.meter_tracks(true);
    let mut levels = crate::engine::Levels::default();
    for _ in 0..3 {
        assert!(live.run(1280) == unmetered.run(1280));
        levels = live.controller.take_levels();
    }
    let figures = sources.each_ref().map(|source| {
        let level = levels.sources[source];
        [level.peaks[0], level.mean_squares[0].sqrt(), level.peaks[1]].map(|figure| (1000.0 * figure).round())
    });
    assert_eq!(figures, [[1000.0, 707.0, 1000.0], [250.0; 3], [354.0, 250.0, 0.0]]);
    assert_eq!((levels.sources[&sources[1]].last, (1000.0 * levels.tracks[0]).round()), (Some(-0.25), 500.0));
    assert_eq!(unmetered.controller.take_levels().tracks[0], 0.0, "nobody has asked for it");
}
