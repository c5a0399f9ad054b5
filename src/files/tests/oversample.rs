//! The setting `oversample` in a file.

use super::*;
use crate::files::song_text;
use crate::song::{ModuleKind, Oversample};

fn with_instrument(keys: &str) -> String {
    format!("instruments:\n  - {{ {keys} }}\npatterns: {{ p: {{ rows: 1 }} }}")
}

#[test]
fn it_overrides_a_patchs_own_and_only_a_song_that_has_it_is_saved_in_format_2() {
    let cases = [
        ("pad", 1, 1),
        ("pad, oversample: 8", 8, 2),
        ("pad, oversample: 4x", 4, 2),
        ("brass", 2, 2),
        ("brass, oversample: 1", 1, 1),
    ];
    for (keys, factor, format) in cases {
        let saved = song_text(&song(&with_instrument(&format!("patch: {keys}"))));
        assert!(saved.starts_with(&format!("format: {format}")), "{saved}");
        assert_eq!(song(&saved).instruments[0].patch.oversample.factor(), factor, "{keys}");
    }
}

#[test]
fn a_nested_patch_brings_its_own_or_is_given_one() {
    for (keys, wanted) in [("brass", Oversample::Twice), ("pad, oversample: 8", Oversample::EightTimes)] {
        let saved = song_text(&song(&with_instrument(&format!("modules: {{ m: {{ type: patch, patch: {keys} }} }}"))));
        let read = song(&saved);
        let ModuleKind::Patch(inner) = &read.instruments[0].patch.voice.modules[0].kind else { panic!("{saved}") };
        assert!(inner.oversample == wanted && saved.starts_with("format: 2"), "{saved}");
    }
}

#[test]
fn any_other_number_is_refused_with_its_line() {
    for value in ["0", "3", "16", "-2", "2.5", "yes"] {
        let told = refusal(&with_instrument(&format!("patch: pad, oversample: {value}")));
        assert!(told.starts_with("2: oversample must be 1, 2, 4 or 8"), "{told}");
    }
}

#[test]
fn an_input_of_the_same_name_keeps_its_key() {
    let inner = "type: patch, modules: { oversample: input }, oversample: 0.25";
    let read = song(&with_instrument(&format!("modules: {{ m: {{ {inner} }} }}")));
    assert_eq!(read.instruments[0].patch.voice.modules[0].inputs()[0].value, 0.25);
    assert_eq!(song(&song_text(&read)).instruments[0].patch, read.instruments[0].patch);
}
