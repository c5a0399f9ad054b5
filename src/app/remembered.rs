//! Choices that were made in the editor, kept in the state folder for later runs.

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::environment::state_folder;
use crate::files;

pub fn read<T: DeserializeOwned>(name: &str) -> Option<T> {
    serde_json::from_slice(&std::fs::read(state_folder().ok()?.join(name)).ok()?).ok()
}

pub fn write(name: &str, choice: &impl Serialize) -> std::io::Result<()> {
    let folder = state_folder()?;
    std::fs::create_dir_all(&folder)?;
    files::replace_file(&folder.join(name), &serde_json::to_vec_pretty(choice)?)
}
