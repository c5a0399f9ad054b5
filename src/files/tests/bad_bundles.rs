//! Bundles that are damaged, or that would reach outside themselves or expand without bound.

use std::fs;
use std::io::Cursor;

use proptest::prelude::*;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::bundles::{wav, zipped};
use super::embedded_sounds::files_in;
use super::{damaged, seeded};
use crate::files::limits::BUNDLE_ENTRIES;
use crate::files::load_song;

/// Where a field lies in an entry of the list at an archive's end.
const FLAGS: usize = 8;
const METHOD: usize = 10;
const CHECKSUM: usize = 16;
const SIZE: usize = 24;

fn song_with(line: &str) -> String {
    format!("{line}\npatterns: {{ p: {{ rows: 1 }} }}")
}

fn sampler_of(file: &str) -> String {
    format!("instruments: [{{ modules: {{ s: {{ type: sampler, file: '{file}' }} }} }}]")
}

fn good() -> Vec<u8> {
    zipped(&[("song.yaml", song_with(&sampler_of("a.wav")).as_bytes()), ("a.wav", &wav(1))])
}

/// The bundle with a field of its last entry changed.
fn with_field(mut bundle: Vec<u8>, field: usize, value: &[u8]) -> Vec<u8> {
    let entry = bundle.array_windows().rposition(|four| four == b"PK\x01\x02").unwrap();
    bundle[entry + field..][..value.len()].copy_from_slice(value);
    bundle
}

/// It lies beside files that would load, and nothing may be written there.
#[track_caller]
fn refusal(bundle: &[u8]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("b.pintrack");
    fs::write(folder.path().join("outside.wav"), wav(1)).unwrap();
    fs::write(folder.path().join("outside.yaml"), "modules: { o: oscillator }").unwrap();
    fs::write(&path, bundle).unwrap();
    let refusal = load_song(&path).expect_err("the bundle was accepted").to_string();
    assert_eq!(files_in(folder.path()).len(), 3);
    refusal.replace(&path.display().to_string(), "b")
}

#[test]
fn an_entry_that_leads_outside_is_refused_by_its_name() {
    for name in ["../x.wav", "a/../../x.wav", "a/../x.wav", r"..\x.wav", "/tmp/x.wav", r"C:\x.wav", r"\\nas\x.wav"] {
        let bundle = zipped(&[("song.yaml", song_with("").as_bytes()), (name, b"x")]);
        assert_eq!(refusal(&bundle), format!("b: the entry `{name}` leads outside the bundle"));
    }
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    archive.add_symlink("a.wav", "../outside.wav", SimpleFileOptions::DEFAULT).unwrap();
    assert!(refusal(archive.finish().unwrap().get_ref()).starts_with("b: the entry `a.wav` is a link"));
}

#[test]
fn a_song_in_a_bundle_refers_to_nothing_outside_it() {
    let scale = concat!(env!("CARGO_MANIFEST_DIR"), "/outside.scl");
    let references = [
        (sampler_of("../outside.wav"), "the sound `../outside.wav`"),
        (sampler_of(r"a\..\..\outside.wav"), r"the sound `a\..\..\outside.wav`"),
        (sampler_of("/outside.wav"), "the sound `/outside.wav`"),
        ("instruments: [../outside.yaml]".into(), "the patch `../outside.yaml`"),
        (format!("tuning: {{ scale: '{scale}' }}"), "`"),
    ];
    for (line, what) in references {
        let refusal = refusal(&zipped(&[("song.yaml", song_with(&line).as_bytes())]));
        let is_named = refusal.starts_with(&format!("b/song.yaml:1: cannot read {what}"));
        assert!(is_named && refusal.ends_with("it lies outside the bundle"), "{refusal}");
    }
    let beside = zipped(&[("song.yaml", song_with("instruments: [outside.yaml]").as_bytes())]);
    assert!(refusal(&beside).ends_with("`outside.yaml`: it is not in the bundle"));
}

#[test]
fn an_entry_that_is_not_what_the_list_says_is_refused_by_its_name() {
    let in_sound = "b/song.yaml:1: cannot read the sound `a.wav`: the bundle is damaged there:";
    let cases: [(usize, &[u8], String); 6] = [
        (SIZE, &100_u32.to_le_bytes(), format!("{in_sound} it does not hold the 100 bytes that are listed for it")),
        (SIZE, &1_000_000_000_u32.to_le_bytes(), format!("{in_sound} it does not hold the 1000000000 bytes")),
        (
            SIZE,
            &(1_u32 << 31).to_le_bytes(),
            "b: the entry `a.wav` expands the bundle past the limit of 1024 MB".into(),
        ),
        (CHECKSUM, &[1, 2, 3, 4], format!("{in_sound} its checksum is wrong")),
        (FLAGS, &[1], "b: the entry `a.wav` is encrypted".into()),
        (METHOD, &[14], "b: the entry `a.wav` is compressed in a way that is not read".into()),
    ];
    for (field, value, cause) in cases {
        let refusal = refusal(&with_field(good(), field, value));
        assert!(refusal.starts_with(&cause), "{refusal}");
    }
    let long_text = with_field(zipped(&[("song.yaml", b"a")]), SIZE, &(33_u32 << 20).to_le_bytes());
    assert_eq!(refusal(&long_text), "b/song.yaml: the file is larger than the limit of 32 MB");
}

/// Its size is a lie too, which would be the fault if it were read to its end.
#[test]
fn an_entry_that_is_no_sound_is_known_by_its_start_and_not_expanded() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("b.pintrack");
    let zeros = zipped(&[("song.yaml", song_with(&sampler_of("a.wav")).as_bytes()), ("a.wav", &vec![0; 200_000])]);
    fs::write(&path, with_field(zeros, SIZE, &1_000_000_000_u32.to_le_bytes())).unwrap();
    let warning = load_song(&path).unwrap().warnings.remove(0).cause;
    assert!(warning.starts_with("cannot read the sound `a.wav`: this is not a sound"), "{warning}");
}

#[test]
fn too_many_entries_are_refused_by_their_count() {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    (0..=BUNDLE_ENTRIES)
        .for_each(|number| archive.add_directory(number.to_string(), SimpleFileOptions::DEFAULT).unwrap());
    let refusal = refusal(archive.finish().unwrap().get_ref());
    assert_eq!(refusal, "b: the bundle has 20001 entries, more than the limit of 20000");
}

#[test]
fn a_bundle_that_is_cut_off_or_has_no_one_song_says_so() {
    let whole = good();
    for length in [4, 30, whole.len() / 2, whole.len() - 30, whole.len() - 3] {
        assert!(refusal(&whole[..length]).starts_with("b: the bundle is cut off or damaged"), "{length}");
    }
    for entries in [&[][..], &[("a.wav", &b"x"[..])]] {
        assert_eq!(refusal(&zipped(entries)), "b: this is a zip archive with no `song.yaml` in it");
    }
    assert!(refusal(&zipped(&[("a.yaml", b""), ("b.yaml", b"")])).contains("both `a.yaml` and `b.yaml` could be"));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_damaged_bundle_opens_or_is_refused_by_its_name(
        bytes in damaged(zipped(&[("song.yaml", song_with(&sampler_of("a.wav")).as_bytes()), ("a.wav", &wav(1)[..300])]))
    ) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("b.pintrack");
        fs::write(&path, bytes).unwrap();
        match load_song(&path) {
            Ok(loaded) => prop_assert_eq!(loaded.value.validate(), Ok(())),
            Err(faults) => prop_assert!(faults.0.iter().all(|fault| fault.file.contains("b.pintrack"))),
        }
    }
}
