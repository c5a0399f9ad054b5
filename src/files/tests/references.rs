//! Files that refer to files: patches, and Scala's scales and keymaps.

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::{PATCH, song};
use crate::dsp::MIDDLE_C_HZ;
use crate::engine::{Frame, OfflineRenderer, Play, Settings};
use crate::files::{open_native, scala};
use crate::song::{Key, Pitch, Song, Tuning};

fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

fn patch_refusal(folder: &TempDir, name: &str) -> String {
    let faults = open_native(&folder.path().join(name)).err().expect("the patch was accepted");
    faults.to_string().replace(&folder.path().join("").display().to_string(), "")
}

fn one_note(instrument: &str) -> Song {
    song(&format!("instruments: [{instrument}]\npatterns: {{ p: {{ rows: 2, grid: 00 | C-4 }} }}"))
}

fn heard(song: &Song) -> Vec<Frame> {
    let mut frames = vec![[0.0; 2]; 12_000];
    OfflineRenderer::new(song, Settings::new(48_000), Play::ONCE, 0.0).render(&mut frames);
    frames
}

#[test]
fn a_nested_patch_sounds_as_it_does_alone_with_its_effects_and_its_inputs() {
    let alone = heard(&one_note("{ patch: patch.yaml, bright: 1, mode: poly }"));
    let nested =
        "{ modules: { r: { type: patch, patch: patch.yaml, bright: 0.25 }, c: { type: constant, value: 0.75 } },
        pipes: [c -> r.bright, r -> out] }";
    let difference = alone.iter().zip(heard(&one_note(nested))).map(|(a, b)| (a[0] - b[0]).abs()).fold(0.0, f32::max);
    assert!(alone.iter().any(|frame| frame[0] > 0.05) && difference < 1e-4, "{difference}");
}

#[test]
fn a_patch_that_is_only_effects_takes_its_sound_through_an_input() {
    let folder = folder_with(&[("half.yaml", "effects: { pipes: [voices -> out * 0.5] }")]);
    let modules = format!(
        "{{ c: {{ type: constant, value: 0.5 }}, h: {{ patch: '{}' }} }}",
        folder.path().join("half.yaml").display()
    );
    assert_eq!(heard(&one_note(&format!("{{ modules: {modules}, pipes: [c -> h, h -> out] }}")))[100], [0.25; 2]);
}

#[test]
fn a_patch_that_contains_itself_is_refused_with_the_chain() {
    let holding = |name: &str| format!("modules:\n  inner: {{ type: patch, patch: {name} }}\n");
    let folder = folder_with(&[("a.yaml", &holding("b.yml")), ("b.yml", &holding("./a.yaml"))]);
    assert_eq!(patch_refusal(&folder, "a.yaml"), "b.yml:2: a patch cannot contain itself: a.yaml -> b.yml -> a.yaml");
}

#[test]
fn patches_that_multiply_are_refused_before_they_are_opened() {
    let folder = folder_with(&[("0.yaml", PATCH)]);
    for level in 1..=12 {
        let modules: String = (0..10).map(|copy| format!("  m{copy}: {{ patch: {}.yaml }}\n", level - 1)).collect();
        fs::write(folder.path().join(format!("{level}.yaml")), format!("modules:\n{modules}")).unwrap();
    }
    let said = patch_refusal(&folder, "12.yaml");
    assert!(said.starts_with("3.yaml:") && said.contains("more than the limit of 4096"), "{said}");
}

#[cfg(unix)]
#[test]
fn a_path_that_is_a_pipe_is_refused_unread() {
    let folder = folder_with(&[("a.yaml", "patch: pipe.yaml")]);
    assert!(std::process::Command::new("mkfifo").arg(folder.path().join("pipe.yaml")).status().unwrap().success());
    assert!(patch_refusal(&folder, "a.yaml").ends_with("this is a device or a pipe, not a file"));
}

#[test]
fn a_scale_reads_with_remarks_blank_lines_and_any_description() {
    let expected = [Pitch::Ratio(5, 4), Pitch::Cents(700.0), Pitch::Ratio(2, 1)];
    for (text, name) in [
        ("! x.scl\r\nJust\r\n 3\r\n!\r\n 5/4 third\r\n\r\n700. cents\r\n2 ! octave", "Just"),
        ("\n3\n5 / 4\n700.0\n2/1\n", ""),
        ("3\n5/4\n700.0\n2/1\n", ""),
        ("1999\n3\n5/4\n700.0\n2/1\n", "1999"),
        ("4 thirds\n3\n5/4\n700.0\n2/1\n", "4 thirds"),
    ] {
        let tuning = scala::parse_scale(text, Path::new("x")).unwrap();
        assert_eq!((tuning.name.as_str(), tuning.scale), (name, expected.into()));
    }
}

#[test]
fn a_bad_scale_is_refused_with_its_line() {
    for (text, cause) in [
        ("Short\n3\n5/4\n2/1\n", "x:4: the scale ends after 2 of its 3 notes"),
        ("Long\n1\n5/4\n2/1\n", "x:4: the scale has more notes than the 1 that it states"),
        ("Comma\n1\n701,955\n", "x:3: `701,955` has a decimal comma"),
        ("Zero\n1\n3/0\n", "x:3: `3/0` is neither cents"),
    ] {
        let said = scala::parse_scale(text, Path::new("x")).unwrap_err().to_string();
        assert!(said.starts_with(cause), "{said}");
    }
}

#[test]
#[ignore = "reads the shared files"]
fn the_public_scala_files_give_their_pitches() {
    let folder = PathBuf::from(std::env::var_os("PINTRACK_SHARED").unwrap()).join("data/scala");
    let cents = |cents: f64| (cents / 1200.0).exp2();
    for (scale, keymap, key, hertz) in [
        ("12-intune.scl", None, 69, Some(440.0)),
        ("12-intune-nodesc.scl", None, 48, Some(MIDDLE_C_HZ / 2.0)),
        ("12-shuffled.scl", None, 61, Some(MIDDLE_C_HZ * cents(200.0))),
        ("31edo_dos_lineends.scl", None, 92, Some(MIDDLE_C_HZ * cents(1238.70968))),
        ("6-exact.scl", None, 57, Some(MIDDLE_C_HZ * 0.75)),
        ("ED3-17.scl", None, 77, Some(MIDDLE_C_HZ * 3.0)),
        ("marvel12.scl", None, 67, Some(MIDDLE_C_HZ * cents(700.50761))),
        ("12-intune.scl", Some("empty-note69.kbm"), 81, Some(904.0)),
        ("6-exact.scl", Some("mapping-note53-to-430-408.kbm"), 59, Some(860.816)),
        ("12-intune.scl", Some("mapping-whitekeys-a440.kbm"), 72, Some(440.0 * cents(200.0))),
        ("12-intune.scl", Some("mapping-whitekeys-a440.kbm"), 61, None),
    ] {
        let keymap = keymap.map(|name| scala::load_keymap(&folder.join(name)).unwrap()).unwrap_or_default();
        let tuning = Tuning { keymap, ..scala::load_scale(&folder.join(scale)).unwrap().value };
        let heard = tuning.pitch(Key::new(key).unwrap()).map(|octaves| MIDDLE_C_HZ * octaves.exp2());
        assert_eq!(heard.map(|hertz| (hertz * 1e3).round()), hertz.map(|hertz| (hertz * 1e3).round()), "{scale}");
    }
}
