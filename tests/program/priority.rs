//! Real-time priority for a user who must ask rtkit for it.

use rustix::process::Signal;

use crate::live::output_status;
use crate::support::Home;
use crate::support::card::Card;
use crate::support::process::{is_running, signal, wait_until};
use crate::support::rtkit::{Rtkit, unprivileged_pintrack};
use crate::support::tmux::Terminal;
use crate::support::tone::{A4, drone, too_heavy};

fn edit<'a>(home: &'a Home, song: &str) -> Terminal<'a> {
    home.write("song.yaml", song);
    let terminal = Terminal::open(home, (120, 40), &[unprivileged_pintrack(), vec!["song.yaml"]].concat());
    terminal.wait_for("alsa 48k");
    terminal
}

#[track_caller]
fn wait_for_priority(terminal: &Terminal, is_realtime: bool) {
    let line = format!("Real-time priority: {}", if is_realtime { "yes" } else { "not granted" });
    wait_until(&line, || output_status(terminal).contains(&line));
}

#[test]
fn rtkit_is_asked_for_the_audio_thread_on_its_own_terms() {
    let home = Home::new();
    let (_card, rtkit) = (Card::dmix(&home), Rtkit::start(&home));
    let terminal = edit(&home, &drone());
    let ((thread, is_granted), instance) = (rtkit.wait_for_request(1), home.wait_for_instance("song"));
    assert_eq!(std::fs::read_to_string(format!("/proc/{instance}/task/{thread}/comm")).unwrap(), "cpal_alsa_out\n");
    wait_for_priority(&terminal, is_granted);
}

#[test]
fn an_rtkit_that_hangs_holds_nothing_up() {
    let home = Home::new();
    let (card, rtkit) = (Card::dmix(&home), Rtkit::start(&home));
    rtkit.service.signal(Signal::STOP);
    let terminal = edit(&home, &drone());
    terminal.press(&["Space"]);
    card.wait_for_pitch(A4);
    wait_for_priority(&terminal, false);
}

#[test]
fn an_overload_costs_the_priority_for_a_while_and_not_the_process() {
    let home = Home::new();
    let (_card, rtkit) = (Card::dmix(&home), Rtkit::start(&home));
    let terminal = edit(&home, &too_heavy());
    let ((thread, is_granted), instance) = (rtkit.wait_for_request(1), home.wait_for_instance("song"));
    wait_for_priority(&terminal, is_granted);
    terminal.press(&["Space"]);
    terminal.wait_for("too heavy for this machine");
    // The kernel warns only a thread that has the priority, which the mock can grant only if it has the right itself.
    if !is_granted {
        signal(instance, Signal::XCPU);
    }
    terminal.press(&["F12"]);
    wait_for_priority(&terminal, false);
    if is_granted {
        assert_eq!(rtkit.wait_for_request(2), (thread, true));
    }
    assert!(is_running(instance));
}
