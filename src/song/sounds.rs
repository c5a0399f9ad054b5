//! A song's pool of sounds: all that its modules refer to. The audio is shared, so each is held once.

use std::sync::Arc;

use super::{Graph, Module, ModuleKind, Patch, Song};
use crate::modules::{OptionValue, SoundFile};

impl Module {
    /// Every reference to a sound, in its nested patches too.
    pub fn sounds(&self) -> Vec<&SoundFile> {
        match &self.kind {
            ModuleKind::Patch(inner) => inner.sounds(),
            ModuleKind::Builtin { options, .. } => options.iter().flat_map(OptionValue::sounds).collect(),
        }
    }
}

impl Graph {
    pub fn sounds(&self) -> Vec<&SoundFile> {
        self.modules.iter().flat_map(Module::sounds).collect()
    }

    /// Applies `change` to each reference to a sound. What has none stays shared.
    pub fn change_sounds(&mut self, change: &mut impl FnMut(&mut SoundFile)) {
        for module in self.modules.iter_mut().filter(|module| !module.sounds().is_empty()) {
            match &mut module.kind {
                ModuleKind::Patch(inner) => Arc::make_mut(inner).change_sounds(change),
                ModuleKind::Builtin { options, .. } => {
                    options.iter_mut().flat_map(OptionValue::sounds_mut).for_each(&mut *change)
                }
            }
        }
    }
}

impl Patch {
    pub fn sounds(&self) -> Vec<&SoundFile> {
        [self.voice.sounds(), self.effects.sounds()].concat()
    }

    pub fn change_sounds(&mut self, change: &mut impl FnMut(&mut SoundFile)) {
        self.voice.change_sounds(change);
        self.effects.change_sounds(change);
    }
}

impl Song {
    /// Every reference to a sound, so one sound may come several times.
    pub fn sounds(&self) -> Vec<&SoundFile> {
        self.instruments.iter().flat_map(|instrument| instrument.patch.sounds()).chain(self.mix.sounds()).collect()
    }

    /// Applies `change` to each reference for which `is_chosen` holds. A patch that has none stays shared.
    pub fn change_sounds(&mut self, is_chosen: impl Fn(&SoundFile) -> bool, mut change: impl FnMut(&mut SoundFile)) {
        let mut change = |sound: &mut SoundFile| _ = is_chosen(sound).then(|| change(sound));
        for instrument in &mut self.instruments {
            if instrument.patch.sounds().into_iter().any(&is_chosen) {
                Arc::make_mut(&mut instrument.patch).change_sounds(&mut change);
            }
        }
        if self.mix.sounds().into_iter().any(&is_chosen) {
            Arc::make_mut(&mut self.mix).change_sounds(&mut change);
        }
    }
}
