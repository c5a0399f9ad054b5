//! Pintrack's own files, sound files, sampled instruments and Scala's tunings; safe saving.

mod binary;
pub mod browsing;
pub mod bundle;
pub mod channels;
mod collection;
mod comments;
pub mod config;
mod embedded;
pub mod export;
mod extension;
mod fault;
mod fingerprint;
pub mod flac;
pub mod folders;
mod format_version;
pub mod grid;
pub mod instrument_path;
mod kept_bundles;
mod key_text;
pub mod library;
pub mod limits;
pub mod lock_text;
pub mod multisample;
mod name_order;
mod names;
mod open;
mod origin;
pub mod packed;
mod path_list;
pub mod paths;
pub mod piano;
mod printable;
mod read;
pub mod recent;
pub mod recording_config;
mod replace;
mod save;
pub mod scala;
pub mod song_settings;
pub mod sound;
pub mod sound_folder;
mod sound_loading;
mod sound_sources;
pub mod synthesizer;
pub mod target;
mod text;
pub mod theme;
pub mod value;
pub mod versions;
pub mod watch;
pub mod wav;
mod windows_names;
mod write;
pub mod yaml;
pub mod zone_fields;

pub use config::Config;
pub use extension::{YAML_EXTENSIONS, has_extension, is_yaml};
pub use fault::{Fault, Faults, Loaded, io_cause, quoted, unknown};
pub use fingerprint::Fingerprint;
pub use format_version::FORMAT;
pub use limits::{ChangeChecker, MEGABYTE, check_memory};
pub use name_order::name_order;
pub use names::{clean as clean_name, clean_names, is_invisible};
#[cfg(test)]
pub use open::{load_song, parse_patch, parse_song};
pub use open::{load_song_with, open_file, open_native, open_preset, parse_song_with};
pub use origin::Origin;
pub use printable::printable;
pub use read::{SongOrPatch, YamlKind, nested_graph, song_or_patch as read_song_or_patch};
pub use replace::{Replacement, is_same_file, replace_file};
#[cfg(test)]
pub use save::save_song;
pub use save::{
    PreparedSave, check_text, is_slow_to_save_song, is_slow_to_store, prepare_song, save_patch, save_patch_as,
};
pub use sound_loading::{SoundLoading, has_skipped_sounds};
pub use synthesizer::synthesizer;
pub use text::{decode_narrow, file_stem_for, is_legacy_text, normalize, read_bytes, read_start, read_text};
pub use write::SongWriter;
pub use write::{patch_text, song_text};

#[cfg(test)]
pub mod tests;
