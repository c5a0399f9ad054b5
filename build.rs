//! Embeds every YAML file and every sound in patches/, songs/ and themes/, so that nobody keeps a list of them.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

const SOUND_EXTENSIONS: &[&str] = &["wav", "flac", "aif", "aiff", "ogg", "mp3"];

fn main() -> io::Result<()> {
    ask_for_stack();
    let mut paths = Vec::new();
    for shelf in ["patches", "songs", "themes"].map(Path::new) {
        println!("cargo::rerun-if-changed={}", shelf.display());
        collect(shelf, &mut paths)?;
    }
    paths.sort_by_key(|path| (path.parent().map(Path::to_owned), path.with_extension("")));
    write_table("embedded.rs", "include_str", &paths, &["yaml"])?;
    write_table("embedded_sounds.rs", "include_bytes", &paths, SOUND_EXTENSIONS)
}

/// Writes a slice of each path that has one of `extensions`, with what the macro `include` makes of its file.
fn write_table(name: &str, include: &str, paths: &[PathBuf], extensions: &[&str]) -> io::Result<()> {
    let is_wanted = |path: &&PathBuf| path.extension().is_some_and(|own| extensions.iter().any(|it| own == *it));
    let row = |path: &PathBuf| {
        let path = path.to_string_lossy().replace('\\', "/");
        format!("({path:?}, {include}!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {path:?}))),\n")
    };
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    fs::write(out.join(name), format!("&[\n{}]", paths.iter().filter(is_wanted).map(row).collect::<String>()))
}

/// Windows gives the main thread 1 or 2 MB. This is what Linux and macOS give.
fn ask_for_stack() {
    const BYTES: u32 = 8 << 20;
    match ["CARGO_CFG_TARGET_OS", "CARGO_CFG_TARGET_ENV"].map(env::var).each_ref().map(|value| value.as_deref().ok()) {
        [Some("windows"), Some("msvc")] => println!("cargo::rustc-link-arg-bins=/STACK:{BYTES}"),
        [Some("windows"), _] => println!("cargo::rustc-link-arg-bins=-Wl,--stack,{BYTES}"),
        _ => {}
    }
}

fn collect(folder: &Path, paths: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            collect(&path, paths)?;
        } else {
            paths.push(path);
        }
    }
    Ok(())
}
