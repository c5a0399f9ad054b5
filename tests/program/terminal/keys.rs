//! The bytes of real terminals, as real links deliver them.

use std::time::Duration;

use crate::support::Home;
use crate::support::pulse::Pulse;
use crate::support::tmux::Terminal;
use crate::support::tone::{C4, drone};

#[test]
fn split_prefixed_and_unknown_sequences_type_no_notes() {
    let home = Home::new();
    home.write("song.yaml", drone());
    let terminal = Terminal::editing(&home, "song.yaml");
    // Alt+Left, Esc with a reply, a colour that the shell asked for, and a key that no terminal has.
    terminal.type_text("\x1b\x1b[D\x1b\x1b[?62;4c\x1b]11;rgb:dddd/cccc/bbbb\x1b\\\x1b[77;2z");
    for gap in [15, 200] {
        terminal.type_in_pieces(&["\x1b", "[D", "\x1b[", "C", "\x1b[1;", "5D"], Duration::from_millis(gap));
    }
    terminal.press(&["]"]);
    terminal.wait_for("oct 5");
    home.wait_for_instance("stopped, attached  ");
}

#[test]
fn under_the_kitty_protocol_a_greek_layout_plays_writes_and_saves() {
    let home = Home::new();
    home.write("song.yaml", drone());
    home.write("config/pintrack/config.yaml", "gate: 50 ms\n");
    let pulse = Pulse::start(&home);
    let terminal = Terminal::pintrack(&home, &["song.yaml"]);
    terminal.wait_for("pulse 48k");
    terminal.type_text("\x1b[?0u\x1b[?31u\x1b[950::122;;950u");
    pulse.record(1.0);
    pulse.wait_for_pitch(C4);
    terminal.type_text("\x1b[950::122;1:3u");
    pulse.wait_for_silence();
    terminal.type_text("\x1b[57442u\x1b[963::115;5u");
    terminal.wait_for("Saved");
    assert!(home.read("song.yaml").contains("C-4 01"));
}
