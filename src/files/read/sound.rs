//! The sound files that a song or a patch refers to.

use std::path::Path;

use super::reader::FileReader;
use crate::files::fault::{Faults, quoted};
use crate::files::limits::SOUND_BYTES;
use crate::files::paths;
use crate::files::sound::{self, Extent};
use crate::files::yaml::Node;
use crate::modules::SoundFile;

impl FileReader<'_> {
    pub(super) fn sound(&mut self, node: &Node) -> Option<SoundFile> {
        // Not cleaned as a name is, since a file may be called anything.
        let written = self.check.text(node)?;
        self.sound_at(written, node.line)
    }

    /// The sound that a path on this line means. One that cannot be read is a warning, and keeps its path.
    pub(super) fn sound_at(&mut self, written: &str, line: u32) -> Option<SoundFile> {
        if self.references.is_self_contained {
            let audio = self.references.sounds.get(Path::new(written)).cloned();
            let audio = audio.ok_or_else(|| format!("the sound {} is not included", quoted(written)));
            return Some(SoundFile::new(written, Some(self.check.take(line, audio)?)));
        }
        let file = self.beside(written);
        let identity = file.canonicalize().unwrap_or_else(|_| file.clone());
        let references = &mut *self.references;
        let path = paths::moved(written, self.origin.folder(), &references.folder);
        if let Some(audio) = references.sounds.get(&identity) {
            return Some(SoundFile::new(path, Some(audio.clone())));
        }
        references.files.push(file.clone());
        match sound::read(&file, Extent { most_bytes: SOUND_BYTES - references.sound_bytes, ..Extent::WHOLE }) {
            Ok(decoded) => {
                references.sound_bytes += decoded.audio.bytes();
                references.sounds.insert(identity, decoded.audio.clone());
                references.warnings.extend(decoded.remarks.iter().flat_map(|it| Faults::of_file(&file, it).0));
                Some(SoundFile::new(path, Some(decoded.audio)))
            }
            Err(cause) => {
                references
                    .warnings
                    .push(self.check.fault_at(line, format!("cannot read the sound `{written}`: {cause}")));
                Some(SoundFile::new(path, None))
            }
        }
    }
}
