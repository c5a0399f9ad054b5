//! Instruments that are named by a sound file, or by a folder of them.

use std::path::Path;

use super::reader::FileReader;
use crate::files::fault::{Faults, quoted};
use crate::files::names::clean;
use crate::files::{has_extension, name_order, sound};
use crate::song::Patch;

/// Whether a patch's reference means a sound file or a folder.
pub fn is_sampled(reference: &str) -> bool {
    reference.ends_with(['/', '\\']) || has_extension(Path::new(reference), sound::EXTENSIONS)
}

impl FileReader<'_> {
    pub(super) fn sampled_patch(&mut self, reference: &str, line: u32) -> Option<Patch> {
        let name = Patch::name_for(&clean(reference));
        if !reference.ends_with(['/', '\\']) {
            return Some(Patch::of_sound(name, self.sound_at(reference, line)?));
        }
        let listed = self.sounds_in(reference).and_then(|paths| match paths.is_empty() {
            true => Err("it holds no sound files".into()),
            false => Ok(paths),
        });
        let listed = listed.map_err(|cause| format!("cannot make a kit of {}: {cause}", quoted(reference)));
        let mut paths = self.check.take(line, listed)?;
        paths.sort_by_cached_key(|path| name_order(path));
        if let Some(remark) = Patch::left_out_of_kit(paths.len()) {
            self.references.warnings.extend(Faults::of_file(Path::new(reference), remark).0);
        }
        let sounds = paths.iter().take(Patch::KIT_KEYS).map(|path| self.sound_at(path, line));
        Some(Patch::of_kit(name, sounds.collect::<Option<_>>()?))
    }
}
