//! Workers that are late, or never come back.

use std::sync::atomic::AtomicBool;

use super::*;
use crate::dsp::measure::peak;
use crate::engine::{EngineFailure, Launch, Quantum};

/// Holds up each worker that begins a job while the flag is set.
fn stallable(song: &Song) -> (Threaded, Arc<AtomicBool>) {
    let is_stalling = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&is_stalling);
    let stall = move |thread| {
        while thread > 0 && flag.load(SeqCst) {
            thread::sleep(Duration::from_millis(1));
        }
    };
    (Threaded::new(song, 2, stall).strained(), is_stalling)
}

impl Threaded {
    fn pull_until_late(&mut self) {
        assert!((0..100_000).any(|_| self.pull(BUFFER, Duration::ZERO) < BUFFER), "no worker takes a job");
    }
}

#[test]
fn a_late_worker_costs_a_gap_and_no_sample() {
    let (mut threaded, is_stalling) = stallable(&quiet_sines());
    for _ in 0..3 {
        is_stalling.store(true, SeqCst);
        threaded.pull_until_late();
        assert_eq!(threaded.pull(BUFFER, Duration::ZERO), 0);
        is_stalling.store(false, SeqCst);
        threaded.run(5);
    }
    let mut alone = Live::playing(&quiet_sines());
    alone.run(threaded.live.heard.len());
    assert!(threaded.live.heard == alone.heard && threaded.workers.failure().is_none());
}

#[test]
fn edits_and_releases_that_come_while_a_worker_is_late_are_not_lost() {
    let (mut threaded, is_stalling) = stallable(&quartet(&GATE.replace("0.5", "0.125")));
    threaded.live.midi(0, &[0x90, 60, 127]);
    threaded.run(5);
    assert_eq!(threaded.live.heard.last(), Some(&[0.625; 2]));
    is_stalling.store(true, SeqCst);
    threaded.pull_until_late();
    threaded.live.midi(0, &[0x80, 60, 0]).edit(|song| song.remove_instrument(2));
    threaded.live.controller.stop();
    assert_eq!(threaded.pull(BUFFER, Duration::ZERO), 0);
    is_stalling.store(false, SeqCst);
    threaded.run(400);
    assert!(threaded.live.controller.status().silent && threaded.live.controller.is_settled());
}

#[test]
fn a_worker_that_is_late_with_the_last_songs_tails_holds_the_next_song_only_as_long() {
    let ringing = "modules: { env: { type: envelope, sustain: 1, release: 20 s } }, \
                   pipes: [note.gate -> env.gate, env -> out * 0.1]";
    let (mut threaded, is_stalling) = stallable(&quartet(ringing));
    threaded.run(5);
    // One instrument is never shared, so only the tails reach a worker.
    let controller = &mut threaded.live.controller;
    controller.cue(start(&song(GATE, "00 | ..."), controller.settings()), Some(Play::LOOPED));
    controller.launch(Quantum::Row, &[Launch::End]);
    threaded.run(30);
    threaded.live.controller = threaded.live.controller.take_successor().unwrap();
    is_stalling.store(true, SeqCst);
    threaded.pull_until_late();
    assert_eq!(threaded.pull(BUFFER, Duration::ZERO), 0);
    is_stalling.store(false, SeqCst);
    threaded.run(1);
    threaded.live.heard.clear();
    threaded.run(1);
    assert!(peak(&side(&threaded.live.heard, 0)) > 0.001);
}

#[test]
fn a_worker_that_stays_away_is_given_up() {
    let (mut threaded, is_stalling) = stallable(&quiet_sines());
    is_stalling.store(true, SeqCst);
    threaded.pull_until_late();
    assert_eq!(threaded.workers.failure(), None);
    assert_eq!(threaded.pull(BUFFER, Duration::from_secs(1)), 0);
    assert_eq!(threaded.workers.failure(), Some(EngineFailure::Stalled));
    drop(threaded);
    is_stalling.store(false, SeqCst);
}

#[test]
fn a_worker_that_panics_is_reported_and_not_waited_for() {
    let mut threaded = Threaded::new(&quiet_sines(), 2, |thread| assert_eq!(thread, 0, "on purpose")).strained();
    assert!((0..100_000).any(|_| threaded.pull(BUFFER, Duration::from_secs(60)) < BUFFER));
    assert_eq!(threaded.workers.failure(), Some(EngineFailure::Panicked));
    assert_eq!(threaded.pull(BUFFER, Duration::from_secs(60)), 0);
}
