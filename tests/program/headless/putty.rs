//! A plain box from a plain terminal: real SSH, PuTTY's bytes, a card with dmix's limits, and no flags.

use std::time::Duration;

use crate::support::Home;
use crate::support::card::Card;
use crate::support::link::Link;
use crate::support::ssh::Sshd;
use crate::support::tone::{A4, C4, E5, drone};

#[test]
fn a_song_is_edited_and_played_and_each_key_does_only_its_own_job() {
    let home = Home::new();
    home.write("song.yaml", drone());
    let (card, sshd) = (Card::dmix(&home), Sshd::start(&home));
    let link = Link::to(sshd.port);
    let terminal = sshd.pintrack_through(link.port, (120, 40), &["song.yaml"]);
    terminal.wait_for("alsa 48k");
    let send = |pieces: &[&str]| terminal.type_in_pieces(pieces, Duration::from_millis(15));

    // While no frame reaches it, the terminal puts no reply between the pieces of a key, as no real one would.
    link.set_stalled(true);
    // F5 and F8.
    send(&["\x1b[15~"]);
    card.wait_for_pitch(A4);
    send(&["\x1b[19~"]);
    card.wait_for_silence();
    // Home, a new note with Caps Lock on, and Alt+Right to move its track. Then Right and Left, cut in two.
    send(&["\x1b[1~", "E", "\x1b\x1b[C", "\x1b[", "C", "\x1b[", "D"]);
    link.set_stalled(false);
    terminal.wait_for("│other        │lead");
    // F3, and a tune in capitals that starts and ends on C.
    send(&["\x1b[13~", "ZXCVBNMSDGHJQWERTYUIOPZ"]);
    card.wait_for_pitch(C4);
    // Esc in one packet with the terminal's reply, then F5 and Ctrl+S.
    send(&["\x1b\x1b[?6c", "\x1b[15~"]);
    card.wait_for_pitch(E5);
    send(&["\x13"]);
    terminal.wait_for("Saved");
    send(&["\x11"]);
    terminal.expect_exit(0);

    home.write("wanted.yaml", drone().replace("[lead, other]", "[other, lead]").replace("00 | A-4", "00 | | E-5"));
    for name in ["song", "wanted"] {
        home.succeed(&["convert", &format!("{name}.yaml"), &format!("{name}-plain.yaml")]);
    }
    assert_eq!(home.read("song-plain.yaml"), home.read("wanted-plain.yaml"));
}
