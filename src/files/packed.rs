//! A patch and its sounds as one run of bytes, which needs no other file.
//!
//! Every number takes 32 bits, lowest byte first. After the version come the length of the patch's text, that text,
//! and the number of sounds. Each sound is its rate, its channels, its frames, and then each channel's floats.
//! The text calls the sounds `1.wav`, `2.wav` and so on.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use super::limits::{MEGABYTE, SOUND_BYTES, TEXT_BYTES};
use super::{Faults, Origin, patch_text, read, sound};
use crate::modules::Audio;
use crate::song::Patch;

const VERSION: u32 = 1;
/// What faults call the text.
const ORIGIN: Origin = Origin::BuiltIn("stored patch");

pub fn pack(patch: &Patch) -> Vec<u8> {
    let (mut patch, mut sounds) = (patch.clone(), Vec::<Arc<Audio>>::new());
    for graph in [&mut patch.voice, &mut patch.effects] {
        graph.change_sounds(&mut |sound| {
            let Some(audio) = &sound.audio else { return };
            let index = sounds.iter().position(|known| Arc::ptr_eq(known, audio)).unwrap_or(sounds.len());
            if index == sounds.len() {
                sounds.push(audio.clone());
            }
            sound.path = sound_name(index);
        });
    }
    let text = patch_text(&patch);
    let mut bytes = [VERSION, text.len() as u32].map(u32::to_le_bytes).concat();
    bytes.extend(text.as_bytes());
    bytes.extend((sounds.len() as u32).to_le_bytes());
    for Audio { rate, channels, .. } in sounds.iter().map(Arc::as_ref) {
        bytes.extend([*rate, channels.len() as u32, channels[0].len() as u32].into_iter().flat_map(u32::to_le_bytes));
        bytes.extend(channels.iter().flatten().flat_map(|sample| sample.to_le_bytes()));
    }
    bytes
}

/// Opens no file, whatever the bytes say.
pub fn unpack(bytes: &[u8]) -> Result<Patch, Faults> {
    let (text, sounds) = Unread(bytes).parts().map_err(|cause| Faults::of_file(ORIGIN.path(), cause))?;
    read::self_contained_patch(text, &ORIGIN, sounds)
}

fn sound_name(index: usize) -> String {
    format!("{}.wav", index + 1)
}

type Sounds = HashMap<PathBuf, Arc<Audio>>;

struct Unread<'a>(&'a [u8]);

impl<'a> Unread<'a> {
    fn parts(mut self) -> Result<(&'a str, Sounds), String> {
        let version = self.number()?;
        if version != VERSION {
            return Err(format!("it is of version {version}, and this Pintrack reads version {VERSION}"));
        }
        let length = self.number()? as usize;
        let text = self.take(length)?;
        if length > TEXT_BYTES || self.0.len() > SOUND_BYTES + MEGABYTE {
            return Err("it is larger than a patch may be".into());
        }
        let text = str::from_utf8(text).map_err(|_| "its text is not UTF-8")?;
        let sounds = (0..self.number()? as usize).map(|index| Ok((sound_name(index).into(), Arc::new(self.sound()?))));
        Ok((text, sounds.collect::<Result<_, String>>()?))
    }

    fn sound(&mut self) -> Result<Audio, String> {
        let (rate @ 1.., channels @ 1..=2, frames @ 1..) = (self.number()?, self.number()?, self.number()?) else {
            return Err("a sound has no rate, no frames, or neither one channel nor two".into());
        };
        let channel = |_| {
            let samples = self.take((frames as usize).saturating_mul(size_of::<f32>()))?.as_chunks().0;
            Ok(samples.iter().map(|sample| sound::bounded(f32::from_le_bytes(*sample))).collect())
        };
        Ok(Audio::new(rate, (0..channels).map(channel).collect::<Result<_, String>>()?))
    }

    fn number(&mut self) -> Result<u32, String> {
        Ok(u32::from_le_bytes(self.take(size_of::<u32>())?.as_chunks().0[0]))
    }

    fn take(&mut self, length: usize) -> Result<&'a [u8], String> {
        self.0.split_off(..length).ok_or_else(|| "it is cut short".into())
    }
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::*;
    use crate::files::library::Collection;
    use crate::files::parse_patch;

    const SAMPLERS: &str = "modules:
  a: { type: sampler, file: private/a.wav }
  inner: { type: patch, modules: { b: { type: sampler, file: private/a.wav } }, pipes: [b -> out] }
pipes: [a -> out, inner -> out]";

    fn sampled() -> (Patch, Arc<Audio>) {
        let audio = Arc::new(Audio::new(11_025, vec![vec![0.1, -0.7, 0.3], vec![0.0, 1.5, -1.0]]));
        let mut patch = parse_patch(SAMPLERS, Path::new("samplers.yaml")).unwrap().value;
        patch.voice.change_sounds(&mut |sound| sound.audio = Some(audio.clone()));
        (patch, audio)
    }

    fn with_no_sounds(text: &str) -> Vec<u8> {
        [&[VERSION, text.len() as u32].map(u32::to_le_bytes).concat(), text.as_bytes(), &[0; 4]].concat()
    }

    #[test]
    fn every_built_in_patch_comes_back_the_same() {
        for entry in Collection::Patches.built_in() {
            let patch = entry.patch(Path::new(".")).unwrap().value;
            assert!(unpack(&pack(&patch)).unwrap() == patch, "{}", entry.name);
        }
    }

    #[test]
    fn a_sound_is_held_once_and_without_its_path() {
        let (patch, audio) = sampled();
        let (bytes, mut found) = (pack(&patch), Vec::new());
        assert_eq!(Unread(&bytes).parts().unwrap().1.len(), 1);
        assert!(!String::from_utf8_lossy(&bytes).contains("private"));
        unpack(&bytes).unwrap().voice.change_sounds(&mut |sound| found.extend(sound.audio.clone()));
        assert_eq!(found, [audio.clone(), audio]);
    }

    #[test]
    fn bytes_cut_short_are_refused_and_a_spoilt_byte_never_panics() {
        let bytes = pack(&sampled().0);
        for place in 0..bytes.len() {
            assert_eq!(unpack(&bytes[..place]).unwrap_err().to_string(), "stored patch: it is cut short");
            let mut spoilt = bytes.clone();
            spoilt[place] = 0xFF;
            let is_in_samples = place >= bytes.len() - 6 * size_of::<f32>();
            assert!(!is_in_samples || unpack(&spoilt).is_ok());
            _ = unpack(&spoilt);
        }
    }

    #[test]
    fn a_stored_patch_cannot_refer_to_a_file() {
        let file = concat!(env!("CARGO_MANIFEST_DIR"), "/patches/keys/plain.yaml");
        for text in [format!("patch: {file:?}"), format!("modules: {{ s: {{ type: sampler, file: {file:?} }} }}")] {
            let refusal = unpack(&with_no_sounds(&text)).unwrap_err().to_string();
            assert!(refusal.starts_with("stored patch:1: ") && refusal.ends_with("is not included"), "{refusal}");
        }
    }
}
