//! The builds for ARM and Windows, under emulators, beside this machine's own. `scripts/cross` runs these.

mod alsa;

use std::fs;
use std::process::Command;

use crate::support::{Home, Wav};

/// The build that `scripts/cross` made for another platform.
fn build() -> String {
    std::env::var("PINTRACK_CROSS_BUILD").expect("scripts/cross names the build")
}

fn emulated(home: &Home, emulator: &str, arguments: &[&str]) -> Command {
    let mut command = home.command(emulator);
    command.arg(build()).args(arguments);
    command
}

/// The status, standard output and standard error.
fn outcome(mut command: Command) -> (Option<i32>, Vec<u8>, String) {
    let output = command.output().unwrap();
    (output.status.code(), output.stdout, String::from_utf8_lossy(&output.stderr).into_owned())
}

/// Renders a song here and there, and gives the largest difference between two samples, in dBFS.
fn difference_db(emulator: &str, song: &str, flags: &[&str]) -> f32 {
    let home = Home::new();
    let (status, wav, said) =
        outcome(emulated(&home, emulator, &[&["render", song, "--bits", "32", "-o", "-"], flags].concat()));
    assert_eq!(status, Some(0), "{said}");
    let (here, there) = (home.render(song, flags), Wav::parse_stream(wav));
    assert!(here.peak(0.0, 5.0) > 0.01, "{song} is silent");
    assert_eq!(here.frames.len(), there.frames.len(), "{song}");
    let pairs = here.frames.as_flattened().iter().zip(there.frames.as_flattened());
    let db = 20.0 * pairs.map(|(here, there)| (here - there).abs()).max_by(f32::total_cmp).unwrap().log10();
    println!("{song}, {:.0} s: the largest difference is {db:.0} dBFS", here.frames.len() as f32 / 48_000.0);
    db
}

mod arm {
    use super::*;

    #[test]
    #[ignore = "scripts/cross runs it"]
    fn the_demo_song_sounds_as_on_x86() {
        assert!(difference_db("qemu-aarch64", "night-drive", &[]) < -80.0);
    }
}

mod windows {
    use std::collections::BTreeMap;
    use std::path::{Path, PathBuf};

    use rustix::process::Signal;

    use super::*;
    use crate::support::files_below;
    use crate::support::process::{Running, wait_until};
    use crate::support::pulse::Pulse;
    use crate::support::tmux::Terminal;
    use crate::support::tone::{A4, C4, drone};

    fn windows(home: &Home, arguments: &[&str]) -> Command {
        emulated(home, "wine", arguments)
    }

    fn shipped_songs() -> Vec<String> {
        let files = fs::read_dir(Home::project_file("songs")).unwrap().flatten();
        let songs: Vec<_> = files.map(|file| file.path().file_stem().unwrap().to_str().unwrap().to_owned()).collect();
        assert!(!songs.is_empty());
        songs
    }

    #[test]
    #[ignore = "scripts/cross runs it"]
    fn every_shipped_song_sounds_as_on_linux() {
        for song in shipped_songs() {
            assert!(difference_db("wine", &song, &[]) < -80.0, "{song}");
        }
    }

    /// The name and content of each file in a folder, and in the folders below it.
    fn contents(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
        let read = |path: PathBuf| (path.strip_prefix(folder).unwrap().to_owned(), fs::read(path).unwrap());
        files_below(folder).into_iter().map(read).collect()
    }

    #[test]
    #[ignore = "scripts/cross runs it"]
    fn convert_writes_the_same_bytes_as_on_linux() {
        for song in shipped_songs() {
            let home = Home::new();
            // Two folders and not two names, because a song's name is in the paths of its sounds.
            let folders = ["here", "there"].map(|name| home.path(name));
            folders.iter().for_each(|folder| fs::create_dir(folder).unwrap());
            for (from, to) in [(&*song, "song.yaml"), (&song, "song.mid"), ("here/song.mid", "imported.yaml")] {
                home.succeed(&["convert", from, &format!("here/{to}")]);
                assert_eq!(outcome(windows(&home, &["convert", from, &format!("there/{to}")])).0, Some(0));
                let [here, there] = folders.each_ref().map(|folder| contents(folder));
                assert!(here.contains_key(Path::new(to)) && here.keys().eq(there.keys()), "{song}: {:?}", there.keys());
                for (name, content) in &here {
                    assert!(*content == there[name], "{song}: {}", name.display());
                }
            }
        }
    }

    #[test]
    #[ignore = "scripts/cross runs it"]
    fn check_says_the_same_as_on_linux_and_expands_wildcards() {
        let home = Home::new();
        home.write("a.yaml", drone().replace('\n', "\r\n"));
        home.write("bäd.yaml", drone().replace("oscillator", "oscilator"));
        let here = outcome(home.pintrack(&["check", "a.yaml", "bäd.yaml", "absent.yml"]));
        assert!(here.2.contains("bäd.yaml:8: unknown module type"), "{here:?}");
        assert_eq!(outcome(windows(&home, &["check", "*.yaml", "absent.yml"])), here);
    }

    #[test]
    #[ignore = "scripts/cross runs it"]
    fn a_song_with_windows_paths_is_saved_so_that_linux_finds_its_sounds() {
        let home = Home::new();
        let patch =
            r"{ modules: { s: { type: sampler, file: ..\KIT\tone.WAV } }, pipes: [note.gate -> s.gate, s -> out] }";
        home.write("old/song.yaml", format!("instruments: [{patch}]\npatterns: {{ p: {{ rows: 4, grid: 0 | C-4 }} }}"));
        home.write("kit/drone.yaml", drone());
        home.succeed(&["render", "kit/drone.yaml", "--note", "A-4", "-o", "kit/tone.wav"]);
        let with_drive = format!("z:{}", home.path("old/song.yaml").display()).replace('/', r"\");
        assert_eq!(outcome(windows(&home, &["convert", &with_drive, "saved.yaml"])), (Some(0), vec![], String::new()));
        assert!(home.read("saved.yaml").to_lowercase().contains("file: kit/tone.wav"), "{}", home.read("saved.yaml"));
        for song in ["old/song.yaml", "saved.yaml"] {
            assert!((home.render(song, &[]).hertz(0.1, 0.4) - A4).abs() < 0.1);
        }
    }

    #[test]
    #[ignore = "scripts/cross runs it"]
    fn what_windows_lacks_or_forbids_is_said_plainly() {
        let home = Home::new();
        home.write("song.yaml", drone());
        let absent = "Windows has no detach, attach, do, list, stop or listen";
        for (arguments, cause) in [
            (&["attach"][..], absent),
            (&["attach", "--join"], absent),
            (&["do", "play.toggle"], absent),
            (&["list"], absent),
            (&["stop"], absent),
            (&["listen"], absent),
            (&["play", "song.yaml", "--detach", "--host", "none"], absent),
            (&["convert", "song.yaml", "SONG.YAML"], "this is the input"),
            (&["convert", "song.yaml", "aux.yaml"], "on Windows `aux` is a device"),
            (&["check", "con.yaml"], "on Windows `con` is a device"),
            (&["render", "bass", "-o", "take 1:30.wav"], "on Windows a name cannot hold `:`"),
        ] {
            let (status, _, said) = outcome(windows(&home, arguments));
            assert!(status == Some(1) && said.contains(cause), "{arguments:?}: {said}");
        }
        assert_eq!(outcome(windows(&home, &["render", "bass", "-o", "NUL"])).0, Some(0));
        assert_eq!(fs::read_dir(home.folder()).unwrap().flatten().filter(|entry| entry.path().is_file()).count(), 1);
    }

    #[test]
    #[ignore = "scripts/cross runs it"]
    fn play_sounds_through_wasapi_until_ctrl_c() {
        let home = Home::new();
        home.write("song.yaml", drone());
        let pulse = Pulse::start(&home);
        let mut playing = Running::start(&mut windows(&home, &["play", "song.yaml"]));
        pulse.wait_for_pitch(A4);
        playing.signal(Signal::INT);
        assert_eq!(playing.wait().code(), Some(0));
    }

    /// Wine's console takes escape sequences for text and garbles the picture, so the screen cannot be judged.
    #[test]
    #[ignore = "scripts/cross runs it"]
    fn the_editor_sounds_a_typed_note_takes_a_paste_saves_and_quits() {
        let home = Home::new();
        home.write("song.yaml", drone());
        let pulse = Pulse::start(&home);
        let terminal = Terminal::open(&home, (120, 40), &["wine", &build(), "song.yaml"]);
        terminal.wait_for("│");
        wait_until("the output is not open", || !pulse.control(&["list", "short", "sink-inputs"]).is_empty());
        terminal.press(&["z"]);
        pulse.wait_for_pitch(C4);
        terminal.type_text("00 | E-5 01\r01 | G-5 01\r");
        wait_until("the paste is not kept", || home.recovery_files().iter().any(|work| work.contains("G-5")));
        terminal.press(&["C-s", "C-q"]);
        terminal.wait_for("exit 0, terminal restored");
        let saved = home.read("song.yaml");
        assert!(["0 | C-4", "1 | E-5", "2 | G-5"].iter().all(|row| saved.contains(row)), "{saved}");
        assert_eq!(home.recovery_files(), [""; 0]);
    }
}
