//! The file names that Windows refuses, or quietly takes for something else.

use std::io;
use std::path::{Component, Path};

/// On Windows, refuses a path that no ordinary file can have.
pub fn check(path: &Path) -> io::Result<()> {
    let mut names = path.components().filter(|part| cfg!(windows) && matches!(part, Component::Normal(_)));
    let objection = names.find_map(|name| objection(&name.as_os_str().to_string_lossy()));
    objection.map_or(Ok(()), |cause| Err(io::Error::new(io::ErrorKind::InvalidFilename, cause)))
}

/// Whether this is Windows' name for `/dev/null`.
pub fn is_null_device(path: &Path) -> bool {
    cfg!(windows) && path.as_os_str().eq_ignore_ascii_case("nul")
}

/// Why Windows would not take a name for a file.
pub fn objection(name: &str) -> Option<String> {
    // With a colon it would write a hidden stream in another file, and report success.
    if let Some(letter) = name.chars().find(|&letter| letter < ' ' || r#"<>:"|?*"#.contains(letter)) {
        return Some(format!("on Windows a name cannot hold `{letter}`"));
    }
    if name.ends_with(['.', ' ']) {
        return Some("on Windows a name cannot end in a dot or a space".into());
    }
    // Windows 10 does so whatever the extension.
    let stem = name.split('.').next().unwrap_or_default().trim_end_matches(' ');
    is_device(stem).then(|| format!("on Windows `{stem}` is a device; choose another name"))
}

fn is_device(stem: &str) -> bool {
    let stem = stem.to_ascii_lowercase();
    match stem.strip_prefix("com").or_else(|| stem.strip_prefix("lpt")) {
        Some(number) => number.parse().is_ok_and(|digit| matches!(digit, '1'..='9' | '¹' | '²' | '³')),
        None => ["con", "prn", "aux", "nul", "conin$", "conout$"].contains(&stem.as_str()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::file_stem_for;

    const REFUSED: [&str; 10] = [
        "aux.wav",
        "CON",
        "nul .a.yaml",
        "com1.yaml",
        "LPT².wav",
        "take 1:30.wav",
        "why?.yaml",
        "a\tb",
        "end.",
        "end ",
    ];

    #[test]
    fn devices_streams_and_names_that_would_be_trimmed_are_refused() {
        for name in REFUSED {
            assert!(objection(name).is_some(), "{name}");
            assert_eq!(check(&Path::new("../songs").join(name).join("a")).is_err(), cfg!(windows), "{name}");
        }
        for name in ["aux-send.wav", "console.yaml", "com.yaml", "com10.wav", ".hidden", "a b.c.wav", "Flöte"] {
            assert_eq!(objection(name), None);
        }
    }

    #[test]
    fn a_name_that_pintrack_makes_up_is_never_refused() {
        for name in REFUSED.into_iter().flat_map(|name| name.split('.')) {
            assert_eq!(objection(&(file_stem_for(name) + ".yaml")), None);
        }
    }
}
