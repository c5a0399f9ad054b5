//! The one setting that Pintrack writes into the user's file.

use super::settings::Config;
use crate::files::limits::TEXT_BYTES;
use crate::files::paths::folder_of;
use crate::files::yaml::{scalar, strip_comment};
use crate::files::{io_cause, replace_file, text};

impl Config {
    /// Writes its theme into its file, and leaves every other line as it is.
    pub fn store_theme(&self) -> Result<(), String> {
        if !self.file.has_root() {
            return Err("there is no config folder".into());
        }
        let old = if self.file.exists() { text::read_bytes(&self.file, TEXT_BYTES)? } else { Vec::new() };
        let old = String::from_utf8(old).map_err(|_| "it is not in UTF-8")?;
        let new = with_setting(&old, "theme", &scalar(&self.theme));
        let (before, after) = (Self::parse(&old, &self.file), Self::parse(&new, &self.file));
        if after.theme != self.theme || after.faults.len() > before.faults.len() {
            return Err("it is not written with one setting on a line".into());
        }
        std::fs::create_dir_all(folder_of(&self.file))
            .and_then(|()| replace_file(&self.file, new.as_bytes()))
            .map_err(|error| io_cause(&error))
    }
}

/// The text with a new value on a setting's line, or else with a new last line.
fn with_setting(text: &str, key: &str, value: &str) -> String {
    let mut lines: Vec<_> = text.split_inclusive('\n').map(str::to_owned).collect();
    let is_its_line = |line: &&mut String| {
        line.split_once(':').is_some_and(|(name, _)| name.trim_start_matches('\u{FEFF}').trim_end() == key)
    };
    if let Some(line) = lines.iter_mut().find(is_its_line) {
        let end = strip_comment(line).0.trim_end().len();
        line.replace_range(..end, &format!("{key}: {value}"));
        return lines.concat();
    }
    let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let gap = if text.is_empty() || text.ends_with('\n') { "" } else { line_end };
    format!("{text}{gap}{key}: {value}{line_end}")
}
