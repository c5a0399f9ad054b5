//! The patch browser, the instrument commands, grouping and the detail views.

use super::Harness;
use crate::editor::view::matrix::Plot;
use crate::editor::view::prompt::Prompt;
use crate::editor::view::scope::Spectrum;
use crate::engine::{OfflineRenderer, Play, Settings};
use crate::files::{self, library};
use crate::song::edit::Site;
use crate::song::{Graph, GraphRef, Oversample, Pipe, Port, Song};

fn names(app: &Harness) -> Vec<&str> {
    app.song().instruments.iter().map(|instrument| instrument.patch.name.as_str()).collect()
}

#[test]
fn the_browser_plays_the_patch_under_its_cursor_and_changes_nothing_until_enter() {
    for mut app in Harness::matrices() {
        assert_eq!(app.keys("alt+b").pitch(), None);
        assert!(app.type_text("pluck").pitch().is_some());
        assert!(!app.keys("esc").document().is_unsaved());
        assert_eq!(app.wait(0.5).keys("z").pitch(), Some(60));
        assert_eq!(names(app.keys("alt+b").answer("pluck").shows("Matrix: 03 pluck")), ["sine", "high", "pluck"]);
        assert_eq!(names(app.keys("< alt+l").answer("pluck")), ["sine", "pluck2", "pluck"]);
    }
}

#[test]
fn a_patch_that_is_only_effects_is_heard_on_the_selected_instrument_and_joins_its_effects() {
    let mut app = Harness::new(&[]);
    assert_eq!(app.keys("> alt+b").type_text("tape-echo").pitch(), Some(72));
    app.keys("enter").shows("Matrix: 02 high effects").has_pipe("voices tape-echo").has_pipe("tape-echo out");
    assert_eq!(names(&app), ["sine", "high"]);
}

#[test]
fn instruments_are_renamed_moved_copied_and_removed_with_their_notes() {
    for mut app in Harness::matrices() {
        app.keys("alt+i alt+r").answer("low").keys("alt+pagedown alt+c").holds(&["00 | C-4 02"]);
        assert_eq!(names(&app), ["high", "low", "low2"]);
        assert_eq!(app.keys("f5").pitch(), Some(60));
        app.keys("f8 delete delete").shows("Remove low and its 1 note?").keys("y").holds(&[]);
        assert_eq!(names(app.keys("delete").shows("at least one instrument")), ["high"]);
    }
}

fn render(song: &Song) -> Vec<f32> {
    let mut frames = vec![[0.0; 2]; 2000];
    OfflineRenderer::new(song, Settings::new(16_000), Play::ONCE, 1.0).render(&mut frames);
    frames.into_flattened()
}

#[track_caller]
fn assert_sounds_like(song: &Song, sound: &[f32], case: &impl std::fmt::Debug) {
    assert_eq!(song.validate(), Ok(()), "{case:?}");
    let error = render(song).iter().zip(sound).map(|(ours, theirs)| (ours - theirs).abs()).fold(0.0, f32::max);
    assert!(error < 1e-5, "{case:?} differs by {error}");
}

#[test]
fn any_modules_sound_as_they_did_when_grouped_and_ungrouped_even_across_loops() {
    let (mut song, site) = (Harness::test_song(&["00 | C-4 01"]), Site::top(GraphRef::Voice(0)));
    song.add_module(&site, crate::modules::find("filter").unwrap(), Some("osc")).unwrap();
    let pipe =
        |from, (module, input), amount| Pipe { from: Port::new(from, "out"), to: Port::new(module, input), amount };
    let more =
        [pipe("amp", ("osc", "phase"), 0.1), pipe("amp", ("filter", "in"), 0.4), pipe("osc", ("out", "left"), 0.1)];
    site.graph_mut(&mut song).unwrap().pipes.extend(more);
    let plain = render(&song);
    assert!(crate::dsp::measure::peak(&plain) > 0.2);
    for choice in 1..16 {
        let members = ["osc", "filter", "env", "amp"].into_iter().enumerate().filter(|(bit, _)| choice >> bit & 1 == 1);
        let members: Vec<String> = members.map(|(_, name)| name.into()).collect();
        let mut grouped = song.clone();
        grouped.group_modules(&site, &members, "group").unwrap();
        assert_sounds_like(&grouped, &plain, &members);
        grouped.ungroup_module(&site, "group").unwrap();
        assert_sounds_like(&grouped, &plain, &members);
    }
}

#[test]
fn an_automated_port_keeps_its_range_when_ungrouped_at_any_depth() {
    let top = Site::top(GraphRef::Voice(0));
    for site in [top.clone(), top.inside("whole")] {
        let mut song = Harness::test_song(&["00 | C-4 01 | ... .. .. X4000"]);
        if site != top {
            song.group_modules(&top, &["osc", "env", "amp"].map(String::from), "whole").unwrap();
        }
        song.group_modules(&site, &["amp".to_owned()], "level").unwrap();
        song.tracks[1].automates = Some(site.target(Port::new("level", "gain")));
        let sound = render(&song);
        song.ungroup_module(&site, "level").unwrap();
        assert_sounds_like(&song, &sound, &site);
    }
}

#[test]
fn every_shipped_patch_sounds_as_itself_once_nested_and_ungrouped() {
    for entry in library::Collection::Patches.built_in() {
        let (mut song, patch) = (Harness::test_song(&["00 | C-4 01"]), library::built_in_patch(&entry.name).unwrap());
        let (site, itself, empty) = match patch.voice.pipes.is_empty() {
            true => (Site::top(GraphRef::Effects(0)), patch.effects.clone(), Graph::plain_effects()),
            false => (Site::top(GraphRef::Voice(0)), files::nested_graph(&patch), Graph::default()),
        };
        song.patch_mut(0).unwrap().oversample = patch.oversample;
        // Not compared with the nested patch, since noise is seeded by a module's whole path.
        *site.graph_mut(&mut song).unwrap() = itself;
        let sound = render(&song);
        *site.graph_mut(&mut song).unwrap() = empty;
        let name = song.add_nested(&site, "group", files::nested_graph(&patch), None).unwrap();
        song.ungroup_module(&site, &name).unwrap();
        assert_sounds_like(&song, &sound, &entry.name);
    }
}

#[test]
fn a_nested_patch_has_its_own_rate_and_is_not_ungrouped_into_a_lower_one() {
    let mut app = Harness::new(&[]);
    app.command("matrix.add-patch").answer("pluck").keys("ctrl+e").go("patch.oversample").keys("+ +");
    app.shows("oversample is 4");
    let inside = app.view().site();
    assert_eq!(
        (inside.oversample(app.song()), app.song().instruments[0].patch.oversample),
        (Oversample::FourTimes, Oversample::None)
    );
    let (mut song, outside) = (app.song().clone(), Site::top(GraphRef::Voice(0)));
    assert!(song.ungroup_module(&outside, "pluck").unwrap_err().contains("higher rate"));
    song.patch_mut(0).unwrap().oversample = Oversample::FourTimes;
    song.ungroup_module(&outside, "pluck").unwrap();
    assert_eq!(inside.oversample(app.keys("ctrl+z").song()), Oversample::None);
}

#[test]
fn a_library_patch_becomes_a_nested_module() {
    let mut app = Harness::new(&[]);
    app.command("matrix.add-patch").answer("pluck").has_pipe("pluck out").keys("ctrl+e").shows("sine/pluck");
    let inside = app.view().site().graph(app.song()).unwrap();
    assert_eq!(*inside, files::nested_graph(&library::built_in_patch("pluck").unwrap()));
}

fn plot(app: &mut Harness) -> &Plot {
    if app.view().matrix.detail.is_none() {
        app.keys("alt+s");
    }
    app.view().matrix.detail.as_ref().unwrap().plot.as_ref().unwrap()
}

#[test]
fn the_detail_view_draws_an_envelopes_shape() {
    for mut app in Harness::matrices() {
        for (input, value) in [("attack", "100 ms"), ("decay", "100 ms"), ("sustain", "0.5"), ("release", "200 ms")] {
            app.go(&format!("env.{input}")).keys("enter").answer(value);
        }
        let Plot::Signal { samples, seconds, release } = plot(&mut app) else { panic!("no envelope") };
        let level = |time: f32| samples[(time / seconds * samples.len() as f32) as usize];
        for (time, expected) in [(0.05, 0.5), (0.1, 1.0), (0.25, 0.5), (0.4, 0.25)] {
            assert!((level(time) - expected).abs() < 0.02, "{} at {time} s", level(time));
        }
        assert!((release.unwrap() * seconds - 0.3).abs() < 0.01);
        app.shows("env: envelope").shows("key up");
    }
}

#[test]
fn the_detail_view_draws_a_filters_response() {
    for mut app in Harness::matrices() {
        app.keys("a").answer("filter").go("filter.q").keys("enter").answer("4");
        let Plot::Response(response) = plot(&mut app) else { panic!("no response") };
        let bands = response.bands(1000, (0.0, 1.0));
        let level = |hertz| bands[(Spectrum::position_of(hertz) * 1000.0) as usize];
        assert!(level(50.0).abs() < 0.1 && (level(1000.0) - 12.04).abs() < 0.2 && level(10_000.0) < -40.0);
        app.shows("filter: filter").shows("0dB").shows("1k");
    }
}

#[test]
fn no_new_module_silences_a_side_of_the_voice_that_it_is_added_to() {
    for spec in crate::modules::REGISTRY {
        let mut song = Harness::test_song(&["00 | C-4 01"]);
        song.add_module(&Site::top(GraphRef::Voice(0)), spec, Some("osc")).unwrap();
        let sound = render(&song);
        let is_heard = |side: usize| sound.iter().skip(side).step_by(2).any(|sample| sample.abs() > 0.05);
        assert!(is_heard(0) && is_heard(1), "{}", spec.name);
    }
}

#[test]
fn random_edits_of_graphs_are_never_refused_as_invalid_and_save_as_they_are() {
    const KEYS: &str = "a a a ctrl+a alt+x \\ alt+c alt+m alt+m ctrl+c ctrl+v ctrl+alt+g ctrl+alt+g ctrl+e ctrl+e esc \
        tab > alt+t alt+r enter enter + alt+n alt+j alt+k alt+f * alt+h up down down pagedown right right left";
    let keys: Vec<&str> = KEYS.split(' ').collect();
    for seed in 1..=3 {
        let mut random = crate::dsp::Random::new(seed);
        let mut below = |count: usize| (random.bits() >> 8) as usize % count;
        let mut app = Harness::new(&[]);
        app.keys("f3");
        for _ in 0..600 {
            app.keys(keys[below(keys.len())]);
            match app.view().prompt() {
                Some(Prompt::Pick(pick)) => app.keys(&"down ".repeat(below(pick.items.len()))).keys("enter"),
                Some(_) => app.answer(["1", "in", "gain", "two"][below(4)]),
                None => &mut app,
            }
            .lacks("! Cannot ");
            if app.view().prompt().is_some() {
                app.keys("esc");
            }
        }
        let song = app.song();
        assert_eq!(files::parse_song(&files::song_text(song), "song.yaml".as_ref()).unwrap().value, *song);
    }
}
