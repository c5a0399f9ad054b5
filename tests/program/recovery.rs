//! Nothing is lost while the editor runs: recovery files, reloading, and kept versions.

use std::time::{Duration, Instant};

use rustix::process::Signal;

use crate::support::Home;
use crate::support::process::{signal, wait_until};
use crate::support::pulse::Pulse;
use crate::support::tmux::Terminal;
use crate::support::tone::{A4, E5, drone};

const OFFER: &str = "Recover it?";

/// Types a C#4 into a song, and kills the program once that is in a recovery file.
fn crash_after_an_edit(home: &Home, arguments: &[&str]) {
    let terminal = Terminal::pintrack(home, &[arguments, &["--host", "none"]].concat());
    terminal.wait_for_editor();
    terminal.tmux(&["set-buffer", "C#4 01 2B", ";", "paste-buffer", "-p"]);
    wait_until("the edit is not kept", || home.recovery_files().iter().any(|text| text.contains("C#4 01 2B")));
    home.kill_instances();
}

#[test]
fn after_a_crash_enter_recovers_the_work_which_is_kept_until_it_is_saved() {
    let home = Home::new();
    home.write("song.yaml", drone());
    crash_after_an_edit(&home, &["song.yaml"]);
    for is_last in [false, true] {
        let terminal = Terminal::editing(&home, "song.yaml");
        terminal.wait_for(OFFER);
        terminal.press(&["Enter"]);
        terminal.wait_for("C#4 01 2B");
        assert_eq!(home.read("song.yaml"), drone());
        if is_last {
            terminal.press(&["C-s"]);
            wait_until("a recovery file is left", || home.recovery_files().is_empty());
        }
        home.kill_instances();
    }
    assert!(home.read("song.yaml").contains("C#4 01 2B"));
}

#[test]
fn a_song_that_was_never_saved_is_recovered_too() {
    for song in [&["new.yaml"][..], &[]] {
        let home = Home::new();
        crash_after_an_edit(&home, song);
        let terminal = Terminal::pintrack(&home, &[song, &["--host", "none"]].concat());
        terminal.wait_for(OFFER);
        terminal.press(&["Enter"]);
        terminal.wait_for("C#4 01 2B");
    }
}

#[test]
fn work_that_is_put_off_stays_and_work_that_is_declined_goes() {
    let home = Home::new();
    crash_after_an_edit(&home, &["song.yaml"]);
    for (key, files_left) in [("Escape", 1), ("k", 0)] {
        let terminal = Terminal::editing(&home, "song.yaml");
        terminal.wait_for(OFFER);
        terminal.press(&[key]);
        terminal.wait_for_no(OFFER);
        terminal.press(&["C-q"]);
        terminal.expect_exit(0);
        assert_eq!(home.recovery_files().len(), files_left);
    }
}

#[test]
fn a_kill_the_moment_that_work_is_saved_or_given_up_leaves_none_to_offer() {
    // The second note comes within the pause between two writes of the recovery file.
    for (keys, notes) in [(&["s", "C-s"][..], 2), (&["C-z"], 0), (&["s", "C-n", "n"], 0)] {
        let home = Home::new();
        home.write("song.yaml", drone());
        let terminal = Terminal::editing(&home, "song.yaml");
        let instance = home.wait_for_instance("attached");
        terminal.press(&["s"]);
        wait_until("the edit is not kept", || home.recovery_files().len() == 1);
        terminal.press(keys);
        if notes == 0 {
            terminal.wait_for_no("C#4");
        }
        let deadline = Instant::now() + Duration::from_secs(30);
        while home.read("song.yaml").matches("C#4").count() != notes && Instant::now() < deadline {}
        signal(instance, Signal::KILL);
        terminal.expect_exit(1);
        let screen = Terminal::editing(&home, "song.yaml").screen();
        assert!(!screen.contains(OFFER) && home.recovery_files().is_empty(), "{keys:?}: {screen}");
        assert_eq!(home.read("song.yaml").matches("C#4").count(), notes);
    }
}

#[test]
fn work_that_is_older_than_the_file_is_kept_but_neither_offered_nor_recovered_by_enter() {
    for has_base in [true, false] {
        let home = Home::new();
        home.write("song.yaml", drone());
        crash_after_an_edit(&home, &["song.yaml"]);
        let files = std::fs::read_dir(home.path("state/pintrack/recovery")).unwrap().map(|file| file.unwrap().path());
        for file in files.filter(|file| !has_base && file.extension().is_some_and(|it| it == "yaml")) {
            std::fs::write(&file, std::fs::read_to_string(&file).unwrap().split_once('\n').unwrap().1).unwrap();
        }
        let terminal = Terminal::editing(&home, "song.yaml");
        terminal.wait_for(OFFER);
        terminal.press(&["Escape"]);
        terminal.wait_for_no(OFFER);
        terminal.press(&["d", "C-s"]);
        terminal.wait_for("Saved");
        home.kill_instances();
        let terminal = Terminal::editing(&home, "song.yaml");
        assert!(!terminal.wait_for("older than this file").contains(OFFER));
        terminal.run("file.recover");
        terminal.wait_for("but the file");
        // Had Enter recovered it, `y` would be a note.
        terminal.press(&["Enter", "y"]);
        assert!(terminal.wait_for("Recovered").contains("C#4 01 2B"));
    }
}

#[test]
fn work_is_still_offered_when_the_file_was_only_touched_or_its_change_was_declined() {
    let home = Home::new();
    home.write("song.yaml", drone());
    crash_after_an_edit(&home, &["song.yaml"]);
    home.write("song.yaml", drone());
    let terminal = Terminal::editing(&home, "song.yaml");
    terminal.wait_for(OFFER);
    terminal.press(&["Enter"]);
    terminal.wait_for("C#4 01 2B");
    let before = home.recovery_files();
    home.write("song.yaml", drone().replace("tempo: 120", "tempo: 99"));
    terminal.wait_for("changed on disk");
    terminal.press(&["k"]);
    wait_until("the work is not kept anew", || home.recovery_files().iter().any(|text| !before.contains(text)));
    home.kill_instances();
    Terminal::editing(&home, "song.yaml").wait_for(OFFER);
}

#[test]
fn a_save_just_after_a_change_on_disk_asks() {
    let home = Home::new();
    home.write("song.yaml", drone());
    let terminal = Terminal::editing(&home, "song.yaml");
    terminal.press(&["s"]);
    terminal.wait_for("C#4");
    let theirs = drone().replace("tempo: 120", "tempo: 99");
    home.write("song.yaml", &theirs);
    terminal.press(&["C-s"]);
    // The question is the save's, or the watch's if that came first.
    terminal.wait_for("on disk");
    assert_eq!(home.read("song.yaml"), theirs);
}

#[test]
fn two_instances_of_one_song_keep_their_own_files() {
    let home = Home::new();
    home.write("song.yaml", drone());
    let first = Terminal::editing(&home, "song.yaml");
    first.press(&["s"]);
    wait_until("the first edit is not kept", || home.recovery_files().len() == 1);
    let second = Terminal::pintrack(&home, &["song.yaml", "--host", "none"]);
    second.wait_for("Attach to it?");
    second.press(&["n", "Enter"]);
    assert!(!second.wait_for("BPM").contains(OFFER), "the first instance's work is not left over");
    second.press(&["d"]);
    wait_until("the second edit is not kept", || home.recovery_files().len() == 2);
    second.press(&["C-q", "n"]);
    second.expect_exit(0);
    assert!(matches!(&home.recovery_files()[..], [only] if only.contains("C#4")));
}

#[test]
fn with_nowhere_to_keep_its_work_an_instance_says_so_and_does_not_end() {
    let home = Home::new();
    home.write("state/pintrack/recovery", "a file where the folder belongs");
    let terminal = Terminal::editing(&home, "song.yaml");
    terminal.press(&["s"]);
    terminal.wait_for("cannot be kept for recovery");
    drop(terminal);
    home.wait_for_instance("detached, unsaved");
    assert!(home.fail(&["stop"]).contains("attach, and save it"));
    Terminal::pintrack(&home, &["attach"]).wait_for("C#4");
}

#[test]
fn a_file_changed_on_disk_is_heard_at_once_and_a_broken_one_is_not() {
    let home = Home::new();
    home.write("song.yaml", drone());
    let pulse = Pulse::start(&home);
    let terminal = Terminal::pintrack(&home, &["song.yaml", "--buffer", "8192"]);
    terminal.wait_for_editor();
    terminal.press(&["Space"]);
    pulse.wait_for_pitch(A4);
    // The one note is held throughout, so the music cannot have stopped.
    home.write("song.yaml", drone().replace("wave: sine", "wave: sine, tune: 7"));
    pulse.wait_for_pitch(E5);
    let start = pulse.now();
    let broken = drone().replace("oscillator", "oscilator");
    home.write("song.yaml", &broken);
    terminal.wait_for("song.yaml:8:");
    terminal.press(&["C-s"]);
    terminal.wait_for("does not load");
    terminal.press(&["n"]);
    pulse.record(0.5);
    pulse.since(start).assert_unbroken_sine(E5);
    terminal.press(&["C-z"]);
    pulse.wait_for_pitch(A4);
    assert_eq!(home.read("song.yaml"), broken);
}

#[test]
fn with_unsaved_edits_a_change_on_disk_is_asked_about() {
    let home = Home::new();
    home.write("song.yaml", drone());
    let terminal = Terminal::editing(&home, "song.yaml");
    terminal.press(&["s"]);
    terminal.wait_for("C#4");
    for (tempo, key, shown) in [("tempo: 98", "k", "120 BPM"), ("tempo: 99", "l", "99 BPM")] {
        home.write("song.yaml", drone().replace("tempo: 120", tempo));
        terminal.wait_for("changed on disk");
        terminal.press(&[key]);
        terminal.wait_for_no("changed on disk");
        terminal.wait_for(shown);
    }
    terminal.press(&["C-z"]);
    assert!(terminal.wait_for("120 BPM").contains("C#4"));
}

#[test]
fn a_song_whose_file_is_removed_counts_as_unsaved_work() {
    let home = Home::new();
    home.write("song.yaml", drone());
    let terminal = Terminal::editing(&home, "song.yaml");
    std::fs::remove_file(home.path("song.yaml")).unwrap();
    terminal.wait_for("has gone from the disk");
    wait_until("the song is not kept", || home.recovery_files().iter().any(|text| text.contains("A-4 01")));
}

#[test]
fn an_earlier_version_is_restored_from_the_palette() {
    let home = Home::new();
    home.write("song.yaml", drone());
    let terminal = Terminal::editing(&home, "song.yaml");
    terminal.press(&["s", "C-s"]);
    assert!(!terminal.wait_for("Saved").contains("A-4 01"));
    terminal.run("file.restore");
    terminal.wait_for("Earlier versions");
    terminal.press(&["Enter"]);
    terminal.wait_for("A-4 01");
    assert!(home.read("song.yaml").contains("C#4"));
}

#[test]
fn a_hundred_kills_at_random_moments_leave_a_whole_file_and_all_but_the_last_two_seconds() {
    const LANES: u64 = 10;
    std::thread::scope(|scope| (0..LANES).for_each(|lane| _ = scope.spawn(move || kill_repeatedly(lane, 100 / LANES))));
}

/// Each edit adds one note, so the count of notes tells how much of the work has survived.
fn kill_repeatedly(mut seed: u64, kills: u64) {
    let mut random = move |below: u64| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (seed >> 33) % below
    };
    for _ in 0..kills {
        let home = Home::new();
        home.write("song.yaml", drone());
        let terminal = Terminal::editing(&home, "song.yaml");
        let instance = home.wait_for_instance("attached");
        // Some lives save often, so that a kill lands in a save, and some never, so that only recovery can keep them.
        let save_one_in = [2, 10, u64::MAX][random(3) as usize];
        let end = Instant::now() + Duration::from_millis(random(4000));
        let mut shown = Vec::new();
        while Instant::now() < end {
            terminal.press(&["s"]);
            terminal.wait_for(&format!("{:03} │C#4", shown.len()));
            shown.push(Instant::now());
            std::thread::sleep(Duration::from_millis(random(200)));
            if random(save_one_in) == 0 {
                terminal.press(&["C-s"]);
            }
        }
        std::thread::sleep(Duration::from_micros(random(3000)));
        let killed = Instant::now();
        signal(instance, Signal::KILL);
        // A Ctrl+S that arrives once the terminal is restored stops its output, until this.
        terminal.press(&["C-q"]);
        terminal.expect_exit(1);

        let copies = [vec![home.read("song.yaml")], home.recovery_files()].concat();
        for copy in &copies {
            home.write("copy.yaml", copy);
            home.succeed(&["check", "copy.yaml"]);
            assert!(copy.contains("order: [main]") && copy.contains("0 | "), "it is cut short: {copy}");
        }
        let survived = copies.iter().map(|copy| copy.matches("C#4").count()).max().unwrap();
        let owed = shown.iter().filter(|time| killed - **time > Duration::from_secs(2)).count();
        assert!(survived >= owed, "{survived} notes survived, of {owed} that were over two seconds old");
    }
}
