//! The folder beside a song or a patch that holds its embedded sounds, such as `tune.sounds/break-1a2b3c4d.flac`.
//!
//! A file there is named after its content, so none is ever written over. While it holds what its name says, it is read
//! as an embedded sound again, and so follows the song wherever that is saved.

use std::collections::{HashMap, HashSet};
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use super::fault::{io_cause, quoted};
use super::names::is_invisible;
use super::{paths, replace_file, sound_sources, windows_names};
use crate::modules::{Audio, Marks, SoundFile};

const ENDING: &str = ".sounds";
/// How many names a sound may have. The next is taken if another program has changed the file of the first.
const TAGS: u64 = 16;
/// Well within any file system's limit on a name.
const LONGEST_STEM: usize = 120;

pub struct SoundFolder {
    folder: PathBuf,
    /// The names of its files by their stems, once it has been listed.
    files: Option<HashMap<String, String>>,
}

impl SoundFolder {
    /// That of the song or the patch at `file`. It is made when the first sound is stored.
    pub fn beside(file: &Path) -> Self {
        let name = format!("{}{ENDING}", file.file_stem().unwrap_or_default().to_string_lossy());
        Self { folder: paths::folder_of(file).join(name), files: None }
    }

    pub fn path(&self) -> &Path {
        &self.folder
    }

    /// The path to write for an embedded sound, if the folder is known to hold it. It reads no sound.
    pub fn find(&mut self, sound: &SoundFile) -> Option<String> {
        let (audio, stem) = (sound.audio.as_ref()?, safe_stem(sound));
        tags(audio).find_map(|tag| {
            let name = self.files().get(&format!("{stem}-{tag}"))?.clone();
            sound_sources::is_known_to_hold(&self.folder.join(&name), audio).then(|| self.written(&name))
        })
    }

    /// Stores each embedded sound that `visit` passes to its argument, and makes that a reference to its file.
    pub fn store_all(&mut self, visit: impl FnOnce(&mut dyn FnMut(&mut SoundFile))) -> Result<(), String> {
        let mut outcome = Ok(());
        visit(&mut |sound| {
            if sound.is_embedded && outcome.is_ok() {
                outcome = self.store(sound).map(|path| (sound.path, sound.is_embedded) = (path, false));
            }
        });
        outcome
    }

    /// Makes sure that an embedded sound is in the folder and synced to disk, and gives the path to write for it.
    fn store(&mut self, sound: &SoundFile) -> Result<String, String> {
        let Some(audio) = &sound.audio else { return Ok(sound.path.clone()) };
        let name = self.file_for(&safe_stem(sound), audio);
        let folder = self.folder.display();
        let name =
            name.map_err(|cause| format!("cannot write the sound {} into {folder}: {cause}", quoted(&sound.path)))?;
        Ok(self.written(&name))
    }

    /// Removes the files that none of the `written` paths leads to. Only for a folder that no user owns.
    pub fn remove_all_but(&mut self, written: &HashSet<String>) {
        for file in fs::read_dir(&self.folder).into_iter().flatten().flatten() {
            if !written.contains(&self.written(&file.file_name().to_string_lossy())) {
                _ = fs::remove_file(file.path());
            }
        }
        // This fails unless it is empty.
        _ = fs::remove_dir(&self.folder);
        self.files = None;
    }

    fn file_for(&mut self, stem: &str, audio: &Audio) -> Result<String, String> {
        for tagged in tags(audio).map(|tag| format!("{stem}-{tag}")) {
            let name = match self.files().get(&tagged).cloned() {
                Some(name) => name,
                None => self.write(&tagged, audio)?,
            };
            if sound_sources::holds(&self.folder.join(&name), audio) {
                self.files().insert(tagged, name.clone());
                return Ok(name);
            }
        }
        Err("other files have taken all of its names".into())
    }

    fn write(&self, tagged: &str, audio: &Audio) -> Result<String, String> {
        let content = sound_sources::content_of(audio, None);
        let name = format!("{tagged}.{}", content.extension);
        let path = self.folder.join(&name);
        // Where letter case does not count, the listing may have it under another spelling.
        if path.symlink_metadata().is_ok() {
            return Ok(name);
        }
        if !self.folder.is_dir() {
            fs::create_dir(&self.folder).map_err(|error| io_cause(&error))?;
            // Not every system can open or sync a folder.
            _ = File::open(paths::folder_of(&self.folder)).and_then(|parent| parent.sync_all());
        }
        replace_file(&path, &content.bytes).map_err(|error| io_cause(&error))?;
        sound_sources::note_file(audio, sound_sources::stamped(&path));
        Ok(name)
    }

    fn files(&mut self) -> &mut HashMap<String, String> {
        self.files.get_or_insert_with(|| {
            let names = fs::read_dir(&self.folder).into_iter().flatten().flatten().map(|file| file.file_name());
            let names = names.filter_map(|name| name.into_string().ok());
            names.filter_map(|name| Some((name.rsplit_once('.')?.0.to_owned(), name))).collect()
        })
    }

    fn written(&self, name: &str) -> String {
        format!("{}/{name}", self.folder.file_name().unwrap_or_default().to_string_lossy())
    }
}

/// The name that a sound had before it was stored, if a save wrote `file` and it still holds that sound.
pub(super) fn embedded_name(file: &Path, audio: &Audio) -> Option<String> {
    file.parent()?.file_name()?.to_str()?.strip_suffix(ENDING)?;
    let (stem, tag) = file.file_stem()?.to_str()?.rsplit_once('-')?;
    let extension = file.extension()?.to_str()?;
    tags(audio).any(|own| own == tag).then(|| format!("{stem}.{extension}"))
}

/// A sound's stem as a file may be called on every system.
pub fn safe_stem(sound: &SoundFile) -> String {
    let is_unfit = |letter: char| letter.is_control() || is_invisible(letter) || r#"<>:"/\|?*"#.contains(letter);
    let stem = sound.stem().replace(is_unfit, "_");
    let stem = stem[..stem.floor_char_boundary(LONGEST_STEM)].trim_matches(|it: char| it == '.' || it.is_whitespace());
    match stem {
        "" => "sound".into(),
        _ if windows_names::objection(stem).is_some() => format!("_{stem}"),
        _ => stem.into(),
    }
}

/// A hash of all that there is to a sound, the same in every run and in every release.
pub(super) fn content_hash(audio: &Audio) -> u64 {
    let Marks { root, looping, sustain, cues, wave_frames } = &audio.marks;
    let loops = [looping, sustain].map(|it| it.map_or([0; 3], |it| [it.mode as u32 + 1, it.start, it.end]));
    // In cents, since a file holds no finer root.
    let root = root.map_or(0, |key| (key * 100.0).round() as u32 + 1);
    let marks = [root, wave_frames.unwrap_or(0)].into_iter().chain(loops.into_iter().flatten());
    marks.chain(cues.iter().copied()).fold(audio.digest(), |hash, mark| mix(hash, mark.into()))
}

fn tags(audio: &Audio) -> impl Iterator<Item = String> + use<> {
    let hash = content_hash(audio);
    (0..TAGS).map(move |attempt| format!("{:08x}", mix(hash, attempt) >> 32))
}

fn mix(hash: u64, number: u64) -> u64 {
    (hash.rotate_left(29) ^ number).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}
