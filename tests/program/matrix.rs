//! The matrix in the real program.

use crate::support::Home;
use crate::support::pulse::Pulse;
use crate::support::tmux::Terminal;
use crate::support::tone::{A4, E5, drone};

#[test]
fn a_pin_changes_the_sound_while_it_plays_and_the_patch_is_saved_for_the_browser() {
    let home = Home::new();
    home.write("song.yaml", drone());
    let pulse = Pulse::start(&home);
    let terminal = Terminal::pintrack(&home, &["song.yaml", "--buffer", "8192"]);
    terminal.wait_for("pulse 48k");
    terminal.press(&["Space", "F3", "Down", "Down", "Right", "Right"]);
    terminal.wait_for("A pin here lets note.gate move osc.tune");
    pulse.wait_for_pitch(A4);
    terminal.type_text("=7\r");
    pulse.wait_for_pitch(E5);

    terminal.type_text("\x1bwfifth\r");
    terminal.wait_for("Saved");
    assert!(home.read("config/pintrack/patches/fifth.yaml").contains("note.gate -> osc.tune * 7"));
    terminal.type_text("\x1bwfifth\r");
    terminal.wait_for("Replace your patch fifth?");
    terminal.type_text("n\x1blfifth");
    terminal.wait_for("yours");
}
