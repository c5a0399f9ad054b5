//! Lets a song that is read again take over the sounds of the song that it replaces.

use std::collections::HashMap;

use crate::modules::SoundFile;
use crate::song::Song;

impl Song {
    /// Equal audio is then held once, and a sound whose name a save has changed is no change. `is_bundled` says that a
    /// save embeds every sound, so that one with a file of its own comes back embedded too.
    pub fn adopt_sounds(&mut self, old: &Song, is_bundled: bool) {
        let digest = |sound: &SoundFile| sound.audio.as_ref().map(|audio| audio.digest());
        let mut by_digest: HashMap<_, Vec<_>> = HashMap::new();
        old.sounds().into_iter().for_each(|sound| by_digest.entry(digest(sound)).or_default().push(sound));
        let mut in_order = old.sounds().into_iter();
        let adopt = |sound: &mut SoundFile| {
            let in_its_place = in_order.next();
            let has_its_audio = |old: &&SoundFile| old.audio == sound.audio;
            let mut alike = by_digest.get(&digest(sound)).into_iter().flatten().copied().filter(has_its_audio);
            let same =
                in_its_place.filter(has_its_audio).or_else(|| alike.clone().find(|old| old.stem() == sound.stem()));
            match same.filter(|old| sound.is_embedded && (old.is_embedded || is_bundled)) {
                Some(old) => *sound = old.clone(),
                None => sound.audio = alike.next().map_or(&sound.audio, |old| &old.audio).clone(),
            }
        };
        self.change_sounds(|_| true, adopt);
    }
}
