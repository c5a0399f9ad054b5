//! Sounds that have no file of their own, through saves and kept versions.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::dsp::measure::noise;
use crate::files::{self, Fingerprint, SoundLoading, load_song, save_song, sound, versions};
use crate::modules::{Audio, Loop, LoopMode, Marks, SoundFile, Zone};
use crate::song::{Patch, Song};

pub fn audio(seed: u32) -> Arc<Audio> {
    let looping = Some(Loop { mode: LoopMode::PingPong, start: 10, end: 90 });
    let marks = Marks { root: Some(57.25), looping, cues: vec![30, 60], ..Marks::default() };
    Arc::new(Audio::with_marks(22_050, vec![noise(seed, 1000), noise(seed + 100, 1000)], marks))
}

/// One instrument, with a zone for each sound.
pub fn song_of(sounds: impl IntoIterator<Item = SoundFile>) -> Song {
    let zones = sounds.into_iter().zip(60..).map(|(sound, key)| Zone::on_key(sound, key));
    Song::new(vec![Patch::sampled("kit", zones.collect())], 1, 4)
}

pub fn audios(song: &Song) -> Vec<Arc<Audio>> {
    song.sounds().iter().map(|sound| sound.audio.clone().unwrap()).collect()
}

pub fn save_as(from: &Path, to: &Path, song: &Song) -> Result<Fingerprint, String> {
    let prepared = files::prepare_song(Some(from), to, song, Fingerprint::of(to));
    prepared.and_then(|prepared| prepared.commit()).map_err(|faults| faults.to_string())
}

pub fn files_in(folder: &Path) -> Vec<PathBuf> {
    let mut files: Vec<_> = fs::read_dir(folder).unwrap().map(|file| file.unwrap().path()).collect();
    files.sort();
    files
}

#[test]
fn namesakes_are_saved_apart_and_come_back_embedded_and_whole() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("tune.yaml");
    let song = song_of([1, 2, 1].map(|seed| SoundFile::embedded("break.wav", audio(seed))));
    save_song(&path, &song).unwrap();
    assert_eq!(files_in(&folder.path().join("tune.sounds")).len(), 2);
    assert_eq!(fs::read_to_string(&path).unwrap().matches("file: tune.sounds/break-").count(), 3);
    let loaded = load_song(&path).unwrap();
    assert!(loaded.warnings.is_empty() && loaded.value.sounds() == song.sounds());
}

/// Files of earlier releases are known as embedded sounds by this name.
#[test]
fn a_sound_is_called_the_same_in_every_release() {
    let folder = tempfile::tempdir().unwrap();
    let audio = Audio::with_marks(8000, vec![vec![0.5, -0.25]], Marks { root: Some(61.0), ..Marks::default() });
    save_song(&folder.path().join("a.yaml"), &song_of([SoundFile::embedded("b.wav", Arc::new(audio))])).unwrap();
    assert_eq!(files_in(&folder.path().join("a.sounds"))[0].file_name().unwrap(), "b-eecbc902.wav");
}

#[test]
fn an_unchanged_sound_is_not_written_again_and_a_kept_version_finds_its_own() {
    let folder = tempfile::tempdir().unwrap();
    let (path, sounds) = (folder.path().join("tune.yaml"), folder.path().join("tune.sounds"));
    let take = |seed| song_of([SoundFile::embedded("take.wav", audio(seed))]);
    save_song(&path, &take(1)).unwrap();
    let first = files_in(&sounds).remove(0);
    fs::File::options().write(true).open(&first).unwrap().set_modified(std::time::UNIX_EPOCH).unwrap();
    [1, 2].into_iter().for_each(|seed| save_song(&path, &take(seed)).unwrap());
    assert_eq!((first.metadata().unwrap().modified().unwrap(), files_in(&sounds).len()), (std::time::UNIX_EPOCH, 2));
    assert_eq!(audios(&versions::list(&path)[0].song(&path, SoundLoading::default()).unwrap().value), [audio(1)]);
}

#[test]
fn a_stored_sound_that_another_program_has_changed_is_the_users_and_is_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let (path, song) = (folder.path().join("tune.yaml"), song_of([SoundFile::embedded("take.wav", audio(1))]));
    save_song(&path, &song).unwrap();
    let (file, theirs) = (files_in(&folder.path().join("tune.sounds")).remove(0), Audio::new(8000, vec![vec![0.5]]));
    fs::write(&file, sound::encode(&theirs).0).unwrap();
    assert!(!load_song(&path).unwrap().value.sounds()[0].is_embedded);
    save_song(&path, &song).unwrap();
    assert_eq!(fs::read(file).unwrap(), sound::encode(&theirs).0);
    assert!(load_song(&path).unwrap().value.sounds() == song.sounds());
}

#[test]
fn embedded_sounds_follow_a_song_or_a_patch_and_the_users_own_stay_where_they_are() {
    let folder = tempfile::tempdir().unwrap();
    let at = |name: &str| folder.path().join(name);
    ["old", "new"].iter().for_each(|name| fs::create_dir(at(name)).unwrap());
    fs::write(at("own.wav"), sound::encode(&audio(2)).0).unwrap();
    let song = song_of([SoundFile::embedded("take.wav", audio(1)), SoundFile::new("../own.wav", Some(audio(2)))]);
    save_song(&at("old/a.yaml"), &song).unwrap();
    let loaded = load_song(&at("old/a.yaml")).unwrap().value;
    save_as(&at("old/a.yaml"), &at("new/b.yaml"), &loaded).unwrap();
    files::save_patch(&at("new/kit.yaml"), &loaded.instruments[0].patch, &at("old")).unwrap();
    fs::remove_dir_all(at("old")).unwrap();
    assert!(load_song(&at("new/b.yaml")).unwrap().value.sounds() == song.sounds());
    let patch = files::parse_patch(&fs::read_to_string(at("new/kit.yaml")).unwrap(), &at("new/kit.yaml"));
    assert!(patch.unwrap().value.sounds() == song.sounds());
    assert_eq!([files_in(&at("new/b.sounds")).len(), files_in(&at("new/kit.sounds")).len()], [1, 1]);
}

#[test]
fn no_name_leads_a_sound_out_of_its_folder() {
    let folder = tempfile::tempdir().unwrap();
    let (path, long) = (folder.path().join("tune #1.yaml"), "é".repeat(300));
    let names = ["../../up.wav", "..", "", "a:b*?\n.wav", "nul.wav", " .hidden. .wav", &long];
    let song = song_of(names.iter().zip(1..).map(|(name, seed)| SoundFile::embedded(*name, audio(seed))));
    save_song(&path, &song).unwrap();
    assert_eq!([files_in(folder.path()).len(), files_in(&path.with_extension("sounds")).len()], [2, names.len()]);
    assert_eq!(audios(&load_song(&path).unwrap().value), audios(&song));
}

#[test]
fn a_sound_that_cannot_be_written_leaves_the_old_song() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("tune.yaml");
    fs::write(&path, "old").and_then(|()| fs::write(folder.path().join("tune.sounds"), "in the way")).unwrap();
    let refusal = save_song(&path, &song_of([SoundFile::embedded("take.wav", audio(1))])).unwrap_err().to_string();
    assert!(refusal.contains("not saved: cannot write the sound `take.wav` into"), "{refusal}");
    assert_eq!((fs::read_to_string(path).unwrap().as_str(), files_in(folder.path()).len()), ("old", 2));
}

#[test]
fn a_quick_reading_skips_long_sounds_but_not_those_that_are_held_or_missing() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("tune.yaml");
    let long = Arc::new(Audio::new(8000, vec![vec![0.5; 1_100_000]]));
    let song = song_of([SoundFile::embedded("long.wav", long.clone()), SoundFile::new("gone.wav", None)]);
    save_song(&path, &song).unwrap();
    let quick = |loading: SoundLoading| files::load_song_with(&path, loading.quick()).unwrap();
    assert!(files::has_skipped_sounds(&quick(SoundLoading::default()).value));
    let shared = quick(SoundLoading::sharing_with(&song));
    assert!(!files::has_skipped_sounds(&shared.value) && shared.warnings.len() == 1);
    assert!(Arc::ptr_eq(shared.value.sounds()[0].audio.as_ref().unwrap(), &long));
}
