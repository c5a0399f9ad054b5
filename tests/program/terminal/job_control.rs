//! The editor as a shell's job.

use rustix::process::Signal;

use crate::support::Home;
use crate::support::process::{children, eventually, signal};
use crate::support::tmux::Terminal;
use crate::support::tone::drone;

/// A playing editor under a shell with job control, and its process.
fn under_a_shell(home: &Home) -> (Terminal<'_>, u32) {
    home.write("song.yaml", drone());
    let terminal = Terminal::open(home, (120, 40), &["env", "PS1=ready>", "bash", "--norc", "-i"]);
    terminal.wait_for("ready>");
    terminal.type_text(&format!("'{}' song.yaml --host none\r", Home::PROGRAM));
    terminal.wait_for_editor();
    terminal.press(&["Space"]);
    terminal.wait_for("PLAYING");
    let client = children(terminal.process())[0];
    (terminal, client)
}

#[track_caller]
fn wait_for_modes(terminal: &Terminal, wanted: &str) {
    let modes = || terminal.tmux(&["display", "-p", "#{alternate_on}#{mouse_any_flag}#{cursor_flag}"]);
    eventually(|| Some(modes()).filter(|now| now.trim() != wanted).map_or(Ok(()), Err));
}

#[test]
fn a_suspended_editor_gives_the_shell_its_terminal_and_takes_it_again_at_fg() {
    let home = Home::new();
    let (terminal, client) = under_a_shell(&home);
    for (resumption, octave) in [("fg\r", "oct 5"), ("bg; sleep 0.3; echo still $((6 * 7))\r", "oct 6")] {
        signal(client, Signal::TSTP);
        terminal.wait_for("Stopped");
        wait_for_modes(&terminal, "001");
        home.wait_for_instance("playing, attached");
        terminal.type_text(&format!("clear; {resumption}"));
        if resumption.starts_with("bg") {
            assert!(!terminal.wait_for("still 42").contains("BPM"));
            wait_for_modes(&terminal, "001");
            terminal.type_text("fg\r");
        }
        terminal.wait_for("PLAYING");
        wait_for_modes(&terminal, "110");
        terminal.press(&["]"]);
        terminal.wait_for(octave);
    }
    terminal.press(&["C-q"]);
    wait_for_modes(&terminal, "001");
    home.wait_for_no_instance();
}

#[test]
fn keys_work_again_after_a_stop_that_cannot_be_caught() {
    let home = Home::new();
    let (terminal, client) = under_a_shell(&home);
    signal(client, Signal::STOP);
    terminal.wait_for("Stopped");
    terminal.type_text("clear; fg\r");
    terminal.wait_for_no("Stopped");
    terminal.wait_for("? help");
    terminal.press(&["]"]);
    terminal.wait_for("oct 5");
}

#[test]
fn with_no_shell_to_bring_it_back_the_editor_is_not_suspended() {
    let home = Home::new();
    let terminal = Terminal::editing(&home, "new.yaml");
    signal(terminal.process(), Signal::TSTP);
    // A key that comes while the terminal is briefly let go may be held back.
    eventually(|| {
        terminal.press(&["]"]);
        terminal.screen().contains("oct 8").then_some(()).ok_or_else(|| terminal.screen())
    });
    terminal.press(&["C-q"]);
    terminal.expect_exit(0);
}
