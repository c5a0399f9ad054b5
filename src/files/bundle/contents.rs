//! What goes into a song's bundle.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::io::{Seek, Write};
use std::path::Path;
use std::sync::Arc;

use super::archive::{Bundle, Entry};
use super::file::SONG;
use super::writer::BundleWriter;
use crate::files::fault::quoted;
use crate::files::sound_folder::{content_hash, safe_stem};
use crate::files::{paths, sound_sources};
use crate::modules::{Audio, Encoded, SoundFile};
use crate::song::Song;

const SOUNDS: &str = "sounds/";

/// Writes the bundle of a song whose sounds' paths start from `folder`, and gives its entries. `text_of` makes the text
/// of the song once it refers to those. What else the `earlier` bundle held goes along.
pub fn write_song(
    file: impl Write + Seek,
    song: &Song,
    folder: &Path,
    earlier: Option<&Arc<Bundle>>,
    text_of: impl FnOnce(&Song) -> Result<String, String>,
) -> Result<Vec<Entry>, String> {
    refuse_missing(song)?;
    let (sounds, mut named) = (BundledSounds::of(song, folder), song.clone());
    named.change_sounds(|_| true, |sound| sound.path = sounds.name_of(sound).unwrap_or_default().into());
    let mut writer = BundleWriter::new(file);
    writer.add(SONG, text_of(&named)?.as_bytes())?;
    let mut stored = HashSet::new();
    for BundledSound { name, content, .. } in sounds.all {
        let entry = writer.add(&name, &content.bytes)?;
        stored.insert((entry.checksum, entry.size));
    }
    if let Some(earlier) = earlier {
        for (name, entry) in other_files(earlier).filter(|(_, entry)| !stored.contains(&(entry.checksum, entry.size))) {
            let content = earlier.read(entry).map_err(|cause| format!("cannot keep {}: {cause}", quoted(name)))?;
            writer.add(name, &content)?;
        }
    }
    writer.finish()
}

fn refuse_missing(song: &Song) -> Result<(), String> {
    let mut seen = HashSet::new();
    let missing = song.sounds().into_iter().filter(|sound| sound.audio.is_none() && seen.insert(&sound.path));
    let missing: Vec<_> = missing.map(|sound| format!("`{}`", sound.path)).collect();
    let named = match &missing[..] {
        [] => return Ok(()),
        [only] => format!("the sound {only} is"),
        [first, second] => format!("the sounds {first} and {second} are"),
        [first, second, rest @ ..] => format!("the sounds {first}, {second} and {} more are", rest.len()),
    };
    Err(format!("{named} missing, and a bundle holds every sound; find or remove what is missing, or save as .yaml"))
}

/// What a user has put into a bundle, such as notes or a picture, each with its name from the song's folder.
fn other_files(bundle: &Arc<Bundle>) -> impl Iterator<Item = (&str, &Entry)> {
    let song = bundle.song().map(|song| song.name().to_owned()).unwrap_or_default();
    let folder = song[..song.rfind('/').map_or(0, |slash| slash + 1)].to_owned();
    let mut taken = HashSet::from([SONG.to_owned()]);
    let others = bundle.entries().iter().filter(move |entry| entry.name != song);
    let named = others.map(move |entry| (entry.name.strip_prefix(&folder).unwrap_or(&entry.name), entry));
    named.filter(move |(name, _)| !name.to_lowercase().starts_with(SOUNDS) && taken.insert(name.to_lowercase()))
}

/// Each sound once, in the order of their first use.
#[derive(Default)]
struct BundledSounds<'a> {
    all: Vec<BundledSound<'a>>,
    /// Positions in `all`, by the hash of the audio.
    positions: HashMap<u64, Vec<usize>>,
}

struct BundledSound<'a> {
    name: String,
    audio: &'a Audio,
    content: Cow<'a, Encoded>,
}

impl<'a> BundledSounds<'a> {
    fn of(song: &'a Song, folder: &Path) -> Self {
        let (mut sounds, mut uses) = (Self::default(), HashMap::new());
        for sound in song.sounds() {
            let Some(audio) = sound.audio.as_deref().filter(|_| sounds.name_of(sound).is_none()) else { continue };
            let own_file = (!sound.is_embedded).then(|| paths::resolve(folder, &sound.path));
            let content = sound_sources::content_of(audio, own_file.as_deref());
            let name = format!("{}.{}", safe_stem(sound), content.extension);
            // A folder tells it from a namesake, so that it keeps its name.
            let name = match uses.entry(name.to_lowercase()).and_modify(|uses| *uses += 1).or_insert(1) {
                1 => format!("{SOUNDS}{name}"),
                uses => format!("{SOUNDS}{uses}/{name}"),
            };
            sounds.positions.entry(content_hash(audio)).or_default().push(sounds.all.len());
            sounds.all.push(BundledSound { name, audio, content });
        }
        sounds
    }

    fn name_of(&self, sound: &SoundFile) -> Option<&str> {
        let audio = sound.audio.as_deref()?;
        let mut alike = self.positions.get(&content_hash(audio))?.iter().map(|position| &self.all[*position]);
        alike.find(|known| known.audio == audio).map(|known| known.name.as_str())
    }
}
