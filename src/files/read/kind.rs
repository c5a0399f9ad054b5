//! Tells a song from a patch.

use crate::files::yaml::Node;
use crate::song::{Patch, Song};

/// What a YAML file holds, to judge by its keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum YamlKind {
    Song,
    Patch,
    Other,
}

impl YamlKind {
    pub fn of(root: &Node) -> Self {
        let has_any = |keys: &[&str]| keys.iter().any(|key| root.get(key).is_some());
        if has_any(&["instruments", "patterns", "order", "tracks", "tempo"]) {
            Self::Song
        } else if has_any(&["modules", "pipes", "effects", "patch", "voices"]) {
            Self::Patch
        } else {
            Self::Other
        }
    }
}

/// What a file that makes sound holds.
pub enum SongOrPatch {
    Song(Song),
    Patch(Patch),
}
