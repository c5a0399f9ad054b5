//! The lights of a controller's pads, and what has been sent to each.

use std::collections::BTreeMap;

/// The state that one pad is to show.
#[derive(Clone, Debug, PartialEq)]
pub struct Light {
    /// The whole name of the port that leads to it.
    pub port: String,
    pub message: [u8; 3],
    /// Puts it out, and so also tells it from the port's other pads.
    pub dark: [u8; 3],
}

/// What one port's pads show.
#[derive(Default)]
pub struct ShownLights(BTreeMap<[u8; 3], [u8; 3]>);

impl ShownLights {
    /// The messages that put out the lights which are no longer wanted.
    pub fn drop_unwanted<'a>(&mut self, wanted: impl Iterator<Item = &'a Light>) -> Vec<[u8; 3]> {
        let mut unwanted = std::mem::take(&mut self.0);
        self.0 = wanted.filter_map(|light| unwanted.remove_entry(&light.dark)).collect();
        unwanted.into_iter().filter(|(dark, shown)| dark != shown).map(|(dark, _)| dark).collect()
    }

    /// The messages for the lights that have changed.
    pub fn update<'a>(&mut self, wanted: impl Iterator<Item = &'a Light>) -> Vec<[u8; 3]> {
        wanted
            .filter(|light| self.0.insert(light.dark, light.message) != Some(light.message))
            .map(|it| it.message)
            .collect()
    }
}
