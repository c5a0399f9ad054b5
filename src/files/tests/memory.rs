//! What counts towards the limits on memory, and what is shared.

use std::sync::Arc;

use super::{refusal, song};
use crate::engine::{Settings, table_bytes};
use crate::files::{ChangeChecker, check_memory};
use crate::modules::{Audio, OptionValue, SoundFile};
use crate::song::{Cell, Effect, EffectKind, GraphRef, Song};

const MEGABYTE: usize = 1 << 20;

/// Forty instruments, each with a table of 256 waves. `level` gives the first point of each table.
fn wavetables(level: fn(usize) -> f64) -> String {
    let waves = |index| format!("['{} 1', {}]", level(index), "'0 1 0 -1',".repeat(255));
    let patch = |index| {
        format!("- {{ modules: {{ w: {{ type: wavetable, waves: {} }} }}, pipes: [w -> out] }}\n", waves(index))
    };
    format!("patterns: {{ p: {{ rows: 1 }} }}\ninstruments:\n{}", (0..40).map(patch).collect::<String>())
}

/// A mix of modules that reach no output, each with one of the sounds.
fn mix_of(kind: &str, sounds: impl Iterator<Item = Audio>) -> Song {
    let mut song = song(&format!("mix: {{ modules: {{ m: {kind} }} }}\npatterns: {{ p: {{ rows: 1 }} }}"));
    let modules = &mut Arc::make_mut(&mut song.mix).modules;
    let plain = modules.remove(0);
    for (index, audio) in sounds.enumerate() {
        let mut module = crate::song::Module { name: format!("m{index}"), ..plain.clone() };
        let file = SoundFile::new(format!("{index}.wav"), Some(Arc::new(audio)));
        *module.option_mut("file").unwrap() = OptionValue::Sound(Some(file));
        modules.push(module);
    }
    song
}

#[test]
fn equal_wavetables_count_once_and_different_ones_are_refused_past_the_limit() {
    assert_eq!(table_bytes(&song(&wavetables(|_| 0.0)), Settings::new(48_000)) / MEGABYTE, 27);
    let said = refusal(&wavetables(|index| index as f64 / 40.0));
    assert!(said.contains("wavetables and impulse responses need 11") && said.contains("limit of 512 MB"), "{said}");
}

#[test]
fn impulse_responses_count_at_the_rate_that_they_are_played_at() {
    let response = |level| Audio::new(10, vec![vec![level; 200]; 2]);
    let bytes = |song: &Song| table_bytes(song, Settings::new(48_000));
    assert_eq!(bytes(&mix_of("convolver", (0..40).map(|_| response(0.5)))), 2 * 20 * 48_000 * 8);
    let refusal = check_memory(&mix_of("convolver", (0..40).map(|index| response(index as f32)))).unwrap_err();
    assert!(refusal.starts_with("wavetables and impulse responses need 586 MB"), "{refusal}");
}

#[test]
fn sounds_that_were_loaded_one_by_one_count_together() {
    // Zeros that are never touched take no real memory.
    let sounds = (0..3).map(|_| Audio::new(48_000, vec![vec![0.0; 50 * MEGABYTE]]));
    assert!(check_memory(&mix_of("sampler", sounds)).unwrap_err().starts_with("the sound files need 600 MB"));
}

#[test]
fn the_buffers_of_a_huge_loop_count() {
    let modules: String = (0..4000).map(|index| format!("m{index}: filter, ")).collect();
    let pipes: String = (0..4000).map(|index| format!("m{index} -> m{}, ", (index + 1) % 4000)).collect();
    let patch = format!("{{ modules: {{ {modules} }}, pipes: [{pipes} m0 -> out] }}");
    let said = refusal(&format!("patterns: {{ p: {{ rows: 1 }} }}\ninstruments: [&a {patch}, *a, *a, *a]"));
    assert!(said.contains("the signals between modules need"), "{said}");
}

/// What a checker says of an edit, which must be what a check of the whole song says.
fn refusal_of_edit(old: &Song, edit: impl Fn(&mut Song)) -> String {
    assert_eq!(check_memory(old), Ok(()));
    let mut new = old.clone();
    edit(&mut new);
    let refusal = check_memory(&new).unwrap_err();
    for mut checker in [ChangeChecker::default(), ChangeChecker::new(old)] {
        assert_eq!(checker.check(&mut new, old), Err(refusal.clone()));
        let mut renamed = old.clone();
        renamed.rename_instrument(0, "other").unwrap();
        assert_eq!(checker.check(&mut renamed, old), Ok(true), "a refusal leaves nothing behind");
    }
    refusal
}

#[test]
fn an_edit_that_passes_a_limit_on_memory_is_refused() {
    let modules = "{ d: { type: delay, time: 1 s }, e: { type: delay, time: 1 s } }";
    let patch = format!("{{ voices: 256, modules: {modules}, pipes: [note.gate -> d, d -> e, e -> out] }}");
    let delays = song(&format!("patterns: {{ p: {{ rows: 1 }} }}\ninstruments: [{patch}]"));
    let longer =
        |song: &mut Song| *song.graph_mut(GraphRef::Voice(0)).unwrap().modules[0].value_mut("time").unwrap() = 5.0;
    assert!(refusal_of_edit(&delays, longer).starts_with("delays and sounds need"));
    let locked = crate::files::grid::parse_cell("C-4 {d.time: 2 s}").unwrap();
    let lock = |song: &mut Song| Arc::make_mut(&mut song.patterns[0]).set(0, 0, locked.clone());
    assert!(refusal_of_edit(&delays, lock).starts_with("delays and sounds need"));

    let mut tables = song(&wavetables(|_| 0.0));
    let bypass = |song: &mut Song, is_on| {
        (0..40).for_each(|index| song.graph_mut(GraphRef::Voice(index)).unwrap().modules[0].bypassed = is_on)
    };
    for index in 0..40 {
        let waves = tables.graph_mut(GraphRef::Voice(index)).unwrap().modules[0].option_mut("waves").unwrap();
        *waves = OptionValue::Cycles(vec![vec![index as f64 / 40.0, 1.0]; 256]);
    }
    bypass(&mut tables, true);
    assert!(refusal_of_edit(&tables, |song| bypass(song, false)).starts_with("wavetables and impulse responses need"));
}

#[test]
fn the_first_pan_of_a_song_is_refused_if_stereo_effects_would_pass_the_limit() {
    let modules: String = (0..400).map(|index| format!("d{index}: {{ type: delay, time: 5 s }}, ")).collect();
    let pipes: String = (0..400).map(|index| format!("voices -> d{index}, d{index} -> out, ")).collect();
    let patch = format!("{{ pipes: [note.gate -> out], effects: {{ modules: {{ {modules} }}, pipes: [{pipes}] }} }}");
    let mono = song(&format!("patterns: {{ p: {{ rows: 1 }} }}\ninstruments: [{patch}]"));
    let pan = Cell { effects: vec![Some(Effect { kind: EffectKind::Pan, value: 0 })], ..Cell::default() };
    let refusal = refusal_of_edit(&mono, |song| Arc::make_mut(&mut song.patterns[0]).set(0, 0, pan.clone()));
    assert!(refusal.starts_with("delays and sounds need"), "{refusal}");
}
