//! The home that all the tests share, and the program that runs in it. Each test names its own files.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::{env, fs};

use crate::sound::Frame;

/// It has a level that its macro sets, for as long as a key is down.
pub const STEADY: &str = "velocity: false
modules: { level: { type: input, value: 0.25 }, gate: multiply }
pipes: [level -> gate.a, note.gate -> gate.b, gate -> out]";

static HOME: LazyLock<PathBuf> = LazyLock::new(|| {
    let home = Path::new(env!("CARGO_TARGET_TMPDIR")).join("plugin-home");
    _ = fs::remove_dir_all(&home);
    fs::create_dir_all(&home).unwrap();
    for (name, folder) in [("HOME", ""), ("XDG_CONFIG_HOME", "config"), ("XDG_DATA_HOME", "data")] {
        // SAFETY: every test waits here before it loads the plugin, which alone reads these without std's lock.
        unsafe { env::set_var(name, home.join(folder)) };
    }
    home
});

pub fn path(name: &str) -> PathBuf {
    HOME.join(name)
}

pub fn built(name: &str) -> PathBuf {
    Path::new(&env::var_os("PINTRACK_BUILT").expect("scripts/test-plugin runs these tests")).join(name)
}

/// The names of those that play notes.
pub fn shipped_patches() -> Vec<String> {
    let folders = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../patches")).unwrap().flatten();
    let files =
        folders.filter(|folder| folder.file_name() != "effects").flat_map(|folder| folder.path().read_dir().unwrap());
    let patches = files.map(|file| file.unwrap().path()).filter(|file| file.extension().is_some_and(|it| it == "yaml"));
    let names: Vec<_> = patches.map(|file| file.file_stem().unwrap().to_str().unwrap().into()).collect();
    assert!(names.len() > 60);
    names
}

/// Saves a file as an editor does, by renaming a new one into place.
pub fn write(name: &str, content: impl AsRef<[u8]>) -> PathBuf {
    let (file, draft) = (path(name), path(&format!("{name}.draft")));
    fs::create_dir_all(file.parent().unwrap()).unwrap();
    fs::write(&draft, content).unwrap();
    fs::rename(draft, &file).unwrap();
    file
}

pub fn write_patch(name: &str, text: &str) -> PathBuf {
    write(&format!("config/pintrack/patches/{name}.yaml"), text)
}

/// Half a second of a sine.
pub fn write_tone(name: &str, hertz: f32) -> PathBuf {
    let sample = |frame: u16| (8000.0 * (std::f32::consts::TAU * hertz * f32::from(frame) / 8000.0).sin()) as i16;
    write_wav(name, (1, 8000), (0..4000).map(sample), &[])
}

/// `sampler_chunk` holds the words of a `smpl` chunk, which states a root and loops, if the file is to have one.
pub fn write_wav(
    name: &str,
    (channels, sample_rate): (u16, u32),
    samples: impl Iterator<Item = i16>,
    sampler_chunk: &[u32],
) -> PathBuf {
    let spec = hound::WavSpec { channels, sample_rate, bits_per_sample: 16, sample_format: hound::SampleFormat::Int };
    let mut bytes = Vec::new();
    let mut wav = hound::WavWriter::new(std::io::Cursor::new(&mut bytes), spec).unwrap();
    samples.for_each(|sample| wav.write_sample(sample).unwrap());
    wav.finalize().unwrap();
    if !sampler_chunk.is_empty() {
        let header = [u32::from_le_bytes(*b"smpl"), size_of_val(sampler_chunk) as u32];
        bytes.extend(header.iter().chain(sampler_chunk).flat_map(|word| word.to_le_bytes()));
        let size = bytes.len() as u32 - 8;
        bytes[4..8].copy_from_slice(&size.to_le_bytes());
    }
    write(name, bytes)
}

#[track_caller]
pub fn pintrack(args: &[&str]) {
    let output = Command::new(built("pintrack")).args(args).current_dir(path("")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

/// What `pintrack render` makes of a song.
pub fn render(name: &str, song: &str, rate: u32) -> Vec<Frame> {
    let (file, wav) = (format!("{name}.yaml"), format!("{name}.wav"));
    write(&file, song);
    pintrack(&["render", &file, "-o", &wav, "--bits", "32", "--tail", "0.5", "--rate", &rate.to_string()]);
    let samples: Vec<f32> = hound::WavReader::open(path(&wav)).unwrap().samples().map(Result::unwrap).collect();
    samples.as_chunks().0.to_vec()
}
