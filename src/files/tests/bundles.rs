//! Bundles that Pintrack writes, and those that are zipped by hand.

use std::fs;
use std::io::{Cursor, Write};
use std::path::Path;

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::embedded_sounds::{audio, audios, files_in, save_as, song_of};
use crate::files::bundle::Bundle;
use crate::files::{Fingerprint, SoundLoading, load_song, save_song, sound, versions};
use crate::modules::SoundFile;

/// A deflated archive. A name that ends in a slash is a folder.
pub fn zipped(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in entries {
        archive.start_file(name, SimpleFileOptions::DEFAULT).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn wav(seed: u32) -> Vec<u8> {
    sound::encode(&audio(seed)).0
}

/// A file that no encoding of its sound would give.
fn annotated_wav(seed: u32) -> Vec<u8> {
    let mut bytes = [&wav(seed)[..], b"note\x04\0\0\0mine"].concat();
    let size = bytes.len() as u32 - 8;
    bytes[4..8].copy_from_slice(&size.to_le_bytes());
    bytes
}

fn contents(path: &Path) -> Vec<(String, Vec<u8>)> {
    let bundle = Bundle::open(path).unwrap();
    bundle.entries().iter().map(|entry| (entry.name.clone(), bundle.read(entry).unwrap())).collect()
}

fn names(path: &Path) -> Vec<String> {
    contents(path).into_iter().map(|(name, _)| name).collect()
}

#[test]
fn each_sound_is_stored_once_and_namesakes_keep_their_names() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("tune.pintrack");
    let sounds = [("kick.wav", 1), ("Kick.wav", 2), ("kick.wav", 1), ("hat.wav", 3)];
    let song = song_of(sounds.map(|(name, seed)| SoundFile::embedded(name, audio(seed))));
    assert_eq!(save_as(&path, &path, &song), Ok(Fingerprint::of(&path)));
    assert_eq!(names(&path), ["song.yaml", "sounds/kick.wav", "sounds/2/Kick.wav", "sounds/hat.wav"]);
    assert!(load_song(&path).unwrap().value.sounds() == song.sounds());
    assert_eq!(files_in(folder.path()), [path]);
}

#[test]
fn original_bytes_and_comments_last_through_every_conversion_and_equal_songs_give_equal_bytes() {
    let folder = tempfile::tempdir().unwrap();
    let at = |name: &str| folder.path().join(name);
    fs::write(at("kick.wav"), annotated_wav(1)).unwrap();
    save_song(&at("a.yaml"), &song_of([SoundFile::new("kick.wav", Some(audio(1)))])).unwrap();
    fs::write(at("a.yaml"), format!("# A comment\n{}", fs::read_to_string(at("a.yaml")).unwrap())).unwrap();
    for [from, to] in ["a.yaml", "b.pintrack", "c.pintrack", "d.yaml", "e.pintrack"].array_windows() {
        save_as(&at(from), &at(to), &load_song(&at(from)).unwrap().value).unwrap();
        _ = fs::remove_file(at("kick.wav"));
    }
    let first = contents(&at("b.pintrack"));
    assert!(first[0].1.starts_with(b"# A comment\n") && first[1].1 == annotated_wav(1));
    for later in ["c.pintrack", "e.pintrack"] {
        assert!(fs::read(at(later)).unwrap() == fs::read(at("b.pintrack")).unwrap(), "{later}");
    }
}

#[test]
fn what_is_heard_goes_in_when_the_file_has_changed_or_gone_since() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("tune.pintrack");
    fs::write(folder.path().join("changed.wav"), wav(9)).unwrap();
    let song =
        song_of([("changed.wav", 1), ("gone.wav", 2)].map(|(name, seed)| SoundFile::new(name, Some(audio(seed)))));
    save_song(&path, &song).unwrap();
    assert_eq!(audios(&load_song(&path).unwrap().value), audios(&song));
}

#[test]
fn a_missing_sound_is_named_and_no_bundle_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let song = song_of(["kit/a.wav", "b.wav", "kit/a.wav"].map(|path| SoundFile::new(path, None)));
    let refusal = save_song(&folder.path().join("tune.pintrack"), &song).unwrap_err().to_string();
    assert!(refusal.contains("not saved: the sounds `kit/a.wav` and `b.wav` are missing"), "{refusal}");
    assert!(files_in(folder.path()).is_empty());
}

#[test]
fn a_folder_zipped_by_hand_opens_and_a_save_keeps_what_else_it_held() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("My Tune.zip");
    let song = "tuning: { scale: five.scl }\ninstruments: ['patches\\Drum.yaml', bass]\npatterns: { p: { rows: 1 } }";
    let patch = "modules: { s: { type: sampler, zones: [../samples/drums/KICK.wav, ./gone.wav] } }";
    let entries: [(&str, &[u8]); 8] = [
        ("__MACOSX/My Tune/._song.yaml", b"\0\x05\x16\x07"),
        ("My Tune/", b""),
        ("My Tune/old/song.yaml", b"old"),
        ("My Tune/tune notes.txt", b"play loud"),
        ("My Tune/Song.yaml", song.as_bytes()),
        ("My Tune/five.scl", b"Fifths\n2\n3/2\n2/1\n"),
        ("My Tune/patches/drum.yaml", patch.as_bytes()),
        ("My Tune/samples/drums/kick.wav", &wav(1)),
    ];
    fs::write(&path, zipped(&entries)).unwrap();
    let mut loaded = load_song(&path).unwrap();
    let missing = "Tune.zip/My Tune/patches/drum.yaml:1: cannot read the sound `./gone.wav`: it is not in the bundle";
    assert!(matches!(&loaded.warnings[..], [only] if only.to_string().ends_with(missing)), "{:?}", loaded.warnings);
    assert_eq!((loaded.value.tuning.scale.len(), loaded.value.instruments.len()), (2, 2));
    let kick = loaded.value.sounds()[0].clone();
    assert!(kick == SoundFile::embedded("kick.wav", audio(1)));
    loaded.value.change_sounds(|_| true, |sound| *sound = kick.clone());
    save_song(&path, &loaded.value).unwrap();
    let kept = ["song.yaml", "sounds/kick.wav", "old/song.yaml", "tune notes.txt", "five.scl", "patches/drum.yaml"];
    assert_eq!(names(&path), kept);
    assert!(load_song(&path).unwrap().value.sounds() == loaded.value.sounds());
}

#[test]
fn the_versions_of_a_bundle_share_its_sounds_and_forget_those_that_none_uses() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("tune.pintrack");
    let take = |seed| SoundFile::embedded("take.wav", audio(seed));
    for step in 0..24_u32 {
        let mut song = song_of([take(1), take(2 + step / 2)]);
        song.tempo = (100 + step).into();
        save_song(&path, &song).unwrap();
    }
    let kept = versions::list(&path);
    let oldest = kept[19].song(&path, SoundLoading::default()).unwrap().value;
    assert_eq!((kept.len(), oldest.tempo, audios(&oldest)), (20, 103.0, vec![audio(1), audio(3)]));
    // A text for each version, the sound that all share, and eleven others.
    assert_eq!(files_in(&kept[0].path.with_file_name("contents")).len(), 20 + 1 + 11);
}

#[test]
fn an_mp3_stays_as_it_is_after_its_file_has_gone_and_in_every_later_save() {
    let mp3 = include_bytes!("../../../tests/cases/sounds/tone.mp3");
    let folder = tempfile::tempdir().unwrap();
    let (path, file) = (folder.path().join("tune.pintrack"), folder.path().join("tone.mp3"));
    fs::write(&file, mp3).unwrap();
    let mut song = song_of([crate::files::browsing::load(&file, folder.path(), usize::MAX).unwrap().sound]);
    for is_reloaded in [false, true, true] {
        save_song(&path, &song).unwrap();
        assert!(contents(&path)[1] == ("sounds/tone.mp3".into(), mp3.into()));
        _ = fs::remove_file(&file);
        song = if is_reloaded { load_song(&path).unwrap().value } else { song };
    }
}
