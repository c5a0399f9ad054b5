//! One song's engine takes over from another's.

use std::sync::Arc;

use super::*;
use crate::dsp::{BLOCK, Random};
use crate::engine::midi::ChannelMessage;
use crate::engine::{Launch, Quantum};

/// A bar at 128 beats a minute, which is no whole number of blocks.
const BAR: usize = 90_000;
const TEMPO: &str = "tempo: 128\ntracks: [a, b]";
/// A quarter of full scale while the note is held, which then dies away over a second.
const RINGING: &str = "modules: { env: { type: envelope, attack: 1 ms, sustain: 1, release: 1 s } }, \
                       pipes: [note.gate -> env.gate, env -> out * 0.25]";
const DRONE: &str = "modules: { osc: { type: oscillator } }, pipes: [osc -> out * 0.5]";

impl Live {
    fn cue(&mut self, song: &Song, when: Quantum) {
        self.controller.cue(start(song, self.controller.settings()), Some(Play::LOOPED));
        self.controller.launch(when, &[Launch::End]);
    }

    fn run_until_change(&mut self) {
        for _ in 0..2 * BAR / 240 {
            self.run(240);
            if let Some(next) = self.controller.take_successor() {
                return self.controller = next;
            }
        }
        panic!("no song has taken over");
    }

    fn messages(&self) -> impl Iterator<Item = (usize, Message)> {
        self.sent.iter().map(|(frame, outgoing)| (*frame as usize, outgoing.message))
    }
}

fn drone() -> Song {
    let text = format!("{TEMPO}\nmix: {{ {DRONE} }}\npatterns: {{ p: {{ rows: 16 }} }}");
    parse(&text)
}

#[test]
fn the_sound_is_the_two_songs_added_with_the_second_starting_on_the_bars_frame() {
    let (first, second) = (song_with(TEMPO, RINGING, "0 | C-4"), song(&SINE.replace("0.5", "0.2"), "0 | A-4; 3 | E-5"));
    let mut live = Live::playing(&first);
    live.run(1000);
    live.cue(&second, Quantum::Bar);
    live.run_until_change();
    assert!(live.controller.status().playing);
    live.run(2 * BAR - live.heard.len());

    let (alone, next) = (hear(&first), hear(&second));
    assert!(alone[BAR + 2000] > 0.1, "the first song has a tail");
    for (frame, heard) in side(&live.heard, 0).into_iter().enumerate() {
        let sum = alone.get(frame).unwrap_or(&0.0) + frame.checked_sub(BAR).map_or(0.0, |frame| next[frame]);
        assert!((heard - sum).abs() < 1e-4, "frame {frame}: {heard} for {sum}");
    }
}

#[test]
fn the_sum_stays_within_full_scale_and_the_meters_read_it() {
    let loud = song_with(TEMPO, &RINGING.replace("0.25", "0.9"), "0 | C-4");
    let mut live = Live::playing(&loud);
    live.run(1000);
    live.cue(&song(GATE, "0 | C-4"), Quantum::Beat);
    live.run_until_change();
    assert!((0.99..=1.0).contains(&crate::dsp::measure::peak(&live.run(2000))));
    assert!(live.controller.take_peaks()[0] > 0.99 && live.controller.status().peak > 1.3);
}

#[test]
fn a_drone_rings_for_eight_seconds_and_fades_and_silence_ends_it_at_once() {
    for is_silenced in [false, true] {
        let mut live = Live::playing(&drone());
        live.run(1000);
        live.cue(&song(GATE, "0 | ..."), Quantum::Row);
        live.run_until_change();
        if is_silenced {
            live.controller.silence();
            live.run(RATE as usize / 50);
        } else {
            live.controller.stop();
            let peaks: Vec<_> = (0..20).map(|_| crate::dsp::measure::peak(&live.run(RATE as usize / 2))).collect();
            assert!(peaks[15] > 0.49 && peaks[16..].is_sorted_by(|a, b| a > b) && peaks[19] > 0.0, "{peaks:?}");
        }
        assert!(live.run(1000)[BLOCK..].iter().all(|sample| *sample == 0.0) && live.controller.status().silent);
    }
}

#[test]
fn a_cue_that_is_withdrawn_or_stopped_never_plays() {
    let mut live = Live::playing(&song_with(TEMPO, RINGING, "0 | C-4"));
    live.run(1000);
    live.cue(&song(GATE, "0 | C-4"), Quantum::Bar);
    live.controller.stop();
    live.run(BAR);
    assert!(live.controller.has_cue() && !live.controller.has_handed_over());
    live.controller.withdraw_cue();
    live.controller.play(Play::ONCE);
    assert!(crate::dsp::measure::peak(&live.run(2 * BAR)) < 0.3 && !live.controller.has_cue());
}

#[test]
fn gear_is_released_and_put_back_before_the_next_song_and_its_clock_starts_again_in_step() {
    let first = song_with(TEMPO, "midi_out: synth", "0 | C-4 01 7F; 2 | ... .. .. O40");
    let mut live = Live::stopped(&first, Settings::new(RATE));
    live.controller.send_clock(true);
    live.controller.play(Play::LOOPED);
    live.run(BAR / 2);
    live.engine.receive(0, Incoming::Midi(PortId::of("keys"), Message::parse(&[0x90, 70, 99]).unwrap()));
    live.cue(&song("midi_out: synth", "0 | C-4 01 7F"), Quantum::Bar);
    live.run_until_change();
    live.run(3000);
    let bytes = |message: Message| message.encode(&mut [0; 3]).to_vec();
    let on_bar: Vec<_> = live.messages().filter(|(frame, _)| *frame == BAR).map(|(_, it)| bytes(it)).collect();
    let place = |wanted: &[u8]| on_bar.iter().position(|it| it == wanted).unwrap_or_else(|| panic!("{on_bar:?}"));
    for ended in [&[0x80, 60, 64][..], &[0x80, 70, 64], &[0xB0, 11, 127], &[0xFC]] {
        assert!(place(ended) < place(&[0xFA]) && place(&[0xFA]) < place(&[0x90, 60, 127]), "{on_bar:?}");
    }
    let pulses: Vec<_> = live.messages().filter(|(_, it)| *it == Message::Clock).map(|(frame, _)| frame).collect();
    assert_eq!(pulses[95..99], [BAR - 937, BAR, BAR + 1000, BAR + 2000]);
}

#[test]
fn a_followed_clock_carries_the_next_song_on_from_the_bar() {
    const PULSE: usize = 750;
    let mut live = Live::stopped(&song_with(TEMPO, GATE, "0 | C-4; 1 | OFF"), Settings::new(RATE));
    live.controller.follow_clock(true);
    let port = PortId::of("leader");
    live.engine.receive_at(100, Incoming::Midi(port, Message::Start));
    (1..400).for_each(|pulse| live.engine.receive_at((pulse * PULSE) as u64, Incoming::Midi(port, Message::Clock)));
    live.run(100 * PULSE);
    live.cue(&song(GATE, "0 | C-4; 1 | OFF; 4 | C-4; 5 | OFF"), Quantum::Bar);
    live.run_until_change();
    live.run(110 * PULSE);
    let found = onsets(&side(&live.heard, 0));
    assert_eq!(found.len(), 5, "{found:?}");
    for (onset, pulse) in found.iter().zip([0, 96, 192, 216, 288]) {
        assert!(onset.abs_diff((pulse + 1) * PULSE) <= 2, "{found:?}");
    }
    assert!(live.controller.status().is_clock_driven);
}

#[test]
fn hundreds_of_changes_allocate_nothing_leave_no_note_down_and_free_every_engine() {
    let patch = format!("{RINGING}, midi_out: synth");
    let songs = [song_with("tempo: 900\ntracks: [a, b]", &patch, "0 | C-4 | E-4; 5 | D-4"), song(&patch, "0 | G-4")];
    let (mut live, mut random) = (Live::playing(&songs[0]), Random::new(18));
    let mut pick = |count: usize| (random.bipolar().abs() * count as f32) as usize % count;
    for _ in 0..300 {
        live.run(1 + pick(3000));
        live.cue(&songs[pick(2)], [Quantum::Row, Quantum::Beat][pick(2)]);
        live.run_until_change();
        live.heard.clear();
        // Each song is still ringing when the next takes over.
        assert!(Arc::strong_count(&songs[0].patterns[0]) < 40, "engines pile up");
    }
    live.cue(&song(GATE, "0 | ..."), Quantum::Row);
    live.run_until_change();
    live.run(3 * RATE as usize);
    let mut down = [false; 128];
    for (_, message) in live.messages() {
        match message {
            Message::Channel(_, ChannelMessage::NoteOn(key, _)) => {
                assert!(!std::mem::replace(&mut down[usize::from(key.number())], true), "{key:?} is struck twice")
            }
            Message::Channel(_, ChannelMessage::NoteOff(key)) => down[usize::from(key.number())] = false,
            _ => {}
        }
    }
    assert!(live.sent.len() > 600 && down == [false; 128]);
    assert!(songs.iter().all(|song| Arc::strong_count(&song.patterns[0]) == 1), "an engine still holds its song");
}
