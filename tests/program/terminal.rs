//! The editor's terminal: what it is asked for, and that it is always given back.

mod job_control;
mod keys;

use rustix::process::Signal;

use crate::support::Home;
use crate::support::process::{signal, wait_until};
use crate::support::pulse::Pulse;
use crate::support::tmux::Terminal;
use crate::support::tone::{C4, drone};

#[test]
fn with_no_argument_the_demo_opens_and_ctrl_q_gives_the_terminal_back() {
    let home = Home::new();
    let terminal = Terminal::open(&home, (80, 24), &[Home::PROGRAM, "--host", "none"]);
    terminal.wait_for_editor();
    assert_eq!(terminal.tmux(&["display", "-p", "#{alternate_on}#{mouse_any_flag}#{cursor_flag}"]).trim(), "110");
    home.wait_for_instance("demo");
    terminal.press(&["C-q"]);
    terminal.expect_exit(0);
    assert_eq!(home.instances(), [""; 0]);
}

#[test]
fn a_signal_gives_the_terminal_back_and_keeps_unsaved_work() {
    for which in [Signal::TERM, Signal::INT, Signal::HUP] {
        let home = Home::new();
        home.write("song.yaml", drone());
        let terminal = Terminal::editing(&home, "song.yaml");
        terminal.press(&["s"]);
        terminal.wait_for("C#4");
        signal(terminal.process(), which);
        assert!(terminal.expect_exit(0).contains("Unsaved work is kept"));
        assert!(matches!(&home.recovery_files()[..], [only] if only.contains("C#4")));
    }
}

#[test]
fn a_crash_gives_the_terminal_back_and_says_so() {
    let home = Home::new();
    let terminal = Terminal::editing(&home, "new.yaml");
    home.kill_instances();
    assert!(terminal.expect_exit(1).contains("ended unexpectedly"));
}

#[test]
fn a_name_that_is_not_there_is_a_new_song_that_only_a_save_creates() {
    let home = Home::new();
    let terminal = Terminal::editing(&home, "new.yaml");
    terminal.press(&["s"]);
    terminal.wait_for("C#4");
    assert!(!home.path("new.yaml").exists());
    terminal.press(&["C-s", "C-q"]);
    terminal.expect_exit(0);
    assert!(home.read("new.yaml").contains("C#4"));
    home.succeed(&["check", "new.yaml"]);
}

#[test]
fn a_file_that_does_not_load_is_refused_and_left_alone() {
    let home = Home::new();
    let text = drone().replace("oscillator", "oscilator");
    home.write("bad.yaml", &text);
    let screen = Terminal::pintrack(&home, &["bad.yaml", "--host", "none"]).expect_exit(1);
    assert!(screen.starts_with("bad.yaml:8:") && screen.contains("oscillator"), "{screen}");
    assert_eq!(home.read("bad.yaml"), text);
}

#[test]
fn with_no_terminal_the_editor_says_what_to_use() {
    assert!(Home::new().fail(&[]).contains("`pintrack play`"));
}

#[test]
fn the_screen_follows_the_window_and_flags_override_its_look() {
    let home = Home::new();
    let terminal = Terminal::pintrack(&home, &["--host", "none", "--ascii", "--colors", "16"]);
    terminal.wait_for_editor();
    terminal.tmux(&["resize-window", "-x", "90", "-y", "28"]);
    wait_until("it has not been drawn anew", || {
        terminal.screen().lines().nth(27).is_some_and(|line| line.contains("help"))
    });
    let coloured = terminal.tmux(&["capture-pane", "-p", "-e"]);
    assert!(
        coloured.is_ascii() && coloured.contains("\x1b[3") && !coloured.contains("8;5;") && !coloured.contains("8;2;")
    );
}

#[test]
fn a_paste_is_text_and_not_keys() {
    let home = Home::new();
    home.write("song.yaml", drone());
    let terminal = Terminal::editing(&home, "song.yaml");
    terminal.tmux(&["set-buffer", "F#5 01 40", ";", "paste-buffer", "-p"]);
    terminal.wait_for("F#5 01 40");
}

#[test]
fn with_key_releases_a_note_lasts_until_its_key_is_let_go_or_the_terminal_goes() {
    let home = Home::new();
    home.write("song.yaml", drone());
    home.write("config/pintrack/config.yaml", "gate: 50 ms\non_hangup: detach\n");
    let pulse = Pulse::start(&home);
    let terminal = Terminal::pintrack(&home, &["song.yaml"]);
    terminal.wait_for("pulse 48k");
    // tmux has no key releases, so these are typed as a terminal with the kitty protocol would send them.
    terminal.type_text("\x1b[?0u\x1b[?7uz");
    pulse.record(1.0);
    pulse.wait_for_pitch(C4);
    terminal.type_text("\x1b[122;1:3u");
    pulse.wait_for_silence();
    terminal.type_text("z");
    pulse.wait_for_pitch(C4);
    drop(terminal);
    home.wait_for_instance("detached");
    pulse.wait_for_silence();
}
