//! The launcher and scenes, by keys.
