//! Engines that lead and follow a transport that exists only here, and behaves as JACK's does.

use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::{Duration, Instant};

use assert_no_alloc::{assert_no_alloc, reset_violation_count, violation_count};

use super::bars::BarTime;
use super::server::{SharedTransport, TransportReading, TransportServer};
use super::sync::TransportSync;
use crate::devices::callback_time::CallbackTime;
use crate::dsp::Random;
use crate::engine::{self, Controller, Engine, Launch, Play, Position, Quantum, Settings};
use crate::files::config::JackTransport::{self, Follow, Lead};
use crate::song::Song;

const RATE: f64 = 48_000.0;
const PERIOD: usize = 1000;

#[derive(Default)]
struct State {
    frame: usize,
    is_rolling: bool,
    /// The cycles until it rolls.
    starting: Option<u32>,
    /// What the master has stated, and what held of that when this cycle began.
    stated: Option<(f64, BarTime)>,
    anchor: Option<(f64, BarTime)>,
    age: f64,
}

#[derive(Clone, Default)]
struct Server(Arc<Mutex<State>>);

impl Server {
    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap()
    }

    fn cycle(&self, clients: &mut [&mut Client], cycles: usize) {
        for _ in 0..cycles {
            clients.iter_mut().for_each(|client| client.call_back(PERIOD, None));
            let state = &mut *self.state();
            state.anchor = state.stated;
            state.frame += if state.is_rolling { PERIOD } else { 0 };
            state.is_rolling |= state.starting == Some(0);
            state.starting = state.starting.and_then(|cycles| cycles.checked_sub(1));
        }
    }
}

impl TransportServer for Server {
    fn read(&self) -> Option<TransportReading> {
        let State { frame, is_rolling, anchor, age, .. } = *self.state();
        let seconds = frame as f64 / RATE;
        let bars = anchor.map(|(then, bars)| bars.after((seconds - then) * bars.tempo / 60.0));
        Some(TransportReading { is_rolling, seconds, age, bars })
    }

    fn start_at(&mut self, seconds: f64) {
        let state = &mut *self.state();
        (state.frame, state.is_rolling, state.starting) = ((seconds * RATE).round() as usize, false, Some(2));
    }

    fn stop(&mut self) {
        self.state().is_rolling = false;
    }

    fn state_bars(&mut self, seconds: f64, bars: BarTime) {
        self.state().stated = Some((seconds, bars));
    }
}

struct Client {
    engine: Engine,
    controller: Controller,
    shared: SharedTransport,
    sync: TransportSync,
    heard: Vec<f32>,
}

/// A note on each of its beats. `effect` is on the third.
fn song(keys: &str, beats: u32, effect: &str) -> Song {
    let beat = |beat: u32| {
        format!("{} | C-4 01 7F {}\\n{} | OFF\\n", 4 * beat, if beat == 2 { effect } else { "" }, 4 * beat + 1)
    };
    let (rows, grid) = (4 * beats, (0..beats).map(beat).collect::<String>());
    let text = format!(
        "{keys}\ninstruments: [{{ pipes: [note.gate -> out * 0.5] }}]\npatterns: {{ p: {{ rows: {rows}, grid: \"{grid}\" }} }}"
    );
    crate::files::parse_song(&text, Path::new("test.yaml")).unwrap_or_else(|faults| panic!("{faults}")).value
}

impl Client {
    fn new(server: &Server, part: JackTransport, song: &Song) -> Self {
        let ((engine, mut controller), shared) =
            (engine::start(song, Settings::new(RATE as u32)), SharedTransport::default());
        controller.follow_clock(part == Follow);
        shared.connect(part, Some(Box::new(server.clone())));
        Self { engine, controller, shared, sync: TransportSync::default(), heard: Vec::new() }
    }

    /// With a latency, it plays through another host than JACK.
    fn call_back(&mut self, frames: usize, latency: Option<Duration>) {
        let timing =
            CallbackTime { now: Instant::now(), latency: latency.unwrap_or_default(), is_jack: latency.is_none() };
        let mut buffer = vec![[0.0; 2]; frames];
        reset_violation_count();
        assert_no_alloc(|| {
            self.sync.before_buffer(&self.shared, &mut self.engine, frames, timing);
            self.engine.render(&mut buffer);
            let bar = self.engine.take_bar().map(|bar| bar.frame);
            self.sync.after_buffer(&self.shared, &self.engine, bar);
        });
        assert_eq!(violation_count(), 0);
        self.heard.extend(buffer.iter().map(|[left, _]| left));
        self.controller.poll();
    }

    fn onsets(&self) -> Vec<usize> {
        (1..self.heard.len()).filter(|frame| self.heard[*frame] != 0.0 && self.heard[frame - 1] == 0.0).collect()
    }
}

#[track_caller]
fn assert_near(found: &[usize], wanted: &[usize], frames: usize) {
    let is_near = found.iter().zip(wanted).all(|(found, wanted)| found.abs_diff(*wanted) <= frames);
    assert!(is_near && found.len() == wanted.len() && !found.is_empty(), "{found:?}\n{wanted:?}");
}

#[test]
fn with_no_master_the_song_keeps_its_own_tempos_and_starts_on_the_row_that_was_located() {
    let mut server = Server::default();
    let mut follower = Client::new(&server, Follow, &song("tempo: 120", 8, "FF0"));
    server.cycle(&mut [&mut follower], 5);
    server.start_at(0.5);
    server.cycle(&mut [&mut follower], 62);
    server.stop();
    server.cycle(&mut [&mut follower], 50);
    assert_eq!(follower.onsets(), [8000, 32_000, 44_000, 56_000]);
    assert!(!follower.controller.status().playing);
}

#[test]
fn a_follower_plays_with_a_leader_from_its_first_note_wherever_that_starts_and_through_short_bars() {
    let server = Server::default();
    let mut leader = Client::new(&server, Lead, &song("tempo: 133\ntime_signature: 6/8", 5, ""));
    let mut follower = Client::new(&server, Follow, &song("tempo: 70", 4, ""));
    for row in [0, 8] {
        leader.controller.play(Play::Song { from: Position { order: 0, row }, until: None, passes: None });
        server.cycle(&mut [&mut leader, &mut follower], 500);
        assert_eq!(follower.controller.status().tempo, 133.0);
    }
    leader.controller.stop();
    server.cycle(&mut [&mut leader, &mut follower], 50);
    assert!(!server.state().is_rolling && leader.onsets().len() > 40);
    assert_near(&follower.onsets(), &leader.onsets(), 1);
}

#[test]
fn the_bars_count_on_through_a_short_bar_and_into_another_song() {
    let server = Server::default();
    let mut leader = Client::new(&server, Lead, &song("tempo: 120", 6, ""));
    leader.controller.play(Play::LOOPED);
    server.cycle(&mut [&mut leader], 3 + 24 * 7);
    let place = || {
        server.read().and_then(|it| it.bars).map(|it| [it.bar, it.beats_into_bar, it.beats(), it.numerator, it.tempo])
    };
    let assert_at = |wanted: [f64; 5]| {
        assert!(
            place().unwrap().iter().zip(wanted).all(|(found, wanted)| (found - wanted).abs() < 0.003),
            "{:?}",
            place()
        )
    };
    assert_at([2.0, 1.0, 7.0, 4.0, 120.0]);
    let next = engine::start(&song("tempo: 240\ntime_signature: 3/4", 6, ""), leader.controller.settings());
    leader.controller.cue(next, Some(Play::LOOPED));
    leader.controller.launch(Quantum::Bar, &[Launch::End]);
    server.cycle(&mut [&mut leader], 24 * 3 + 12 * 4);
    assert_at([4.0, 1.0, 14.0, 3.0, 240.0]);
    assert_eq!(server.state().frame, PERIOD * (24 * 10 + 12 * 4), "it has not been moved");
}

#[test]
fn a_song_starts_after_all_if_the_transport_never_rolls() {
    let server = Server::default();
    let mut leader = Client::new(&server, Lead, &song("tempo: 120", 4, ""));
    leader.controller.play(Play::LOOPED);
    (0..160).for_each(|_| leader.call_back(PERIOD, None));
    assert_near(&leader.onsets(), &[146_000], PERIOD);
}

#[test]
fn on_another_card_with_late_callbacks_a_follower_is_heard_within_a_millisecond_and_does_not_drift() {
    const FRAMES: usize = 384;
    // The card is 100 parts in a million fast, which adds up to 12 ms here.
    let (server, speed, mut random) = (Server::default(), 1.0001, Random::new(4));
    let mut follower = Client::new(&server, Follow, &song("tempo: 120", 4, ""));
    for buffer in 0..120 * RATE as usize / FRAMES {
        let late = 0.002 + 0.002 * f64::from(random.bipolar());
        let (now, misjudged) = ((buffer * FRAMES) as f64 / RATE / speed + late, 0.002 * f64::from(random.bipolar()));
        let frame = (now * RATE) as usize / PERIOD * PERIOD;
        *server.state() = State { frame, is_rolling: true, age: now - frame as f64 / RATE, ..State::default() };
        follower.call_back(FRAMES, Some(Duration::from_secs_f64(0.020 - late + misjudged)));
    }
    let heard: Vec<_> = follower.onsets().iter().map(|frame| (*frame as f64 / speed + 0.020 * RATE) as usize).collect();
    // The first note is late by the latency, since the start could not be known sooner.
    assert_near(&heard[1..240], &(1..240).map(|beat| beat * 24_000).collect::<Vec<_>>(), 48);
}
