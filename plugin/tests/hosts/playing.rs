//! Notes, wheels and pedals, in any host's rate and blocks.

use std::sync::atomic::Ordering;

use clack_host::events::event_types::{TransportEvent, TransportFlags};
use clack_host::events::{EventFlags, Match};
use clack_host::prelude::*;
use clack_host::utils::BeatTime;

use crate::daw::{Daw, HostEvent, MACRO, off, on};
use crate::home;
use crate::sound::{LATENCY, RATE, assert_key, first_difference, onset, peak};

pub const BEND_UP: HostEvent = HostEvent::Midi([0xE0, 0x7F, 0x7F]);
pub const PEDAL_DOWN: HostEvent = HostEvent::Midi([0xB0, 64, 127]);
pub const PEDAL_UP: HostEvent = HostEvent::Midi([0xB0, 64, 0]);

/// A song of three notes that overlap, at 480 beats a minute, and its events. Delays put them off the engine's grid.
pub fn phrase(instrument: &str, rate: u32) -> (String, Vec<(usize, HostEvent)>) {
    let grid = "0 | C-4 01 7F\n1 | | G-4 01 50 Q33\n3 | OFF\n4 | D-3 01 64 Q07\n6 | OFF | OFF .. .. Q81\n";
    let song =
        format!("rows_per_beat: 16\ninstruments: [{instrument}]\npatterns: {{ p: {{ rows: 8, grid: {grid:?} }} }}");
    let at = |row: u32, delay: u32| (f64::from(256 * row + delay) / 256.0 * f64::from(rate) / 32.0).round() as usize;
    let host_events = vec![
        (0, on(60)),
        (at(1, 0x33), HostEvent::Midi([0x90, 67, 0x50])),
        (at(3, 0), off(60)),
        (at(4, 0x07), HostEvent::On(Pckn::new(0_u16, 0_u16, 50_u16, 50_u32), 100.0 / 127.0)),
        (at(6, 0), off(50)),
        (at(6, 0x81), HostEvent::Midi([0x80, 67, 0])),
    ];
    (song, host_events)
}

/// Up to where a render may begin to fade its tail.
#[track_caller]
fn assert_plays_as_rendered(
    daw: &mut Daw,
    name: &str,
    (song, host_events): (String, Vec<(usize, HostEvent)>),
    rate: u32,
) {
    let mut rendered = home::render(name, &song, rate);
    rendered.truncate(rate as usize / 2);
    let latency = daw.latency();
    let played = daw.play(&host_events, latency + rendered.len());
    assert!(peak(&rendered) > 0.001 && peak(&played[..LATENCY]) == 0.0, "{name}");
    assert_eq!(first_difference(&played[latency..], &rendered), None, "{name}");
}

#[test]
fn it_starts_on_a_sustained_tone_in_tune_with_a_fast_attack_and_a_short_release() {
    let mut daw = Daw::new();
    assert_eq!(daw.latency(), LATENCY);
    let frames = daw.play(&[(1000, on(69)), (97_000, off(69))], 110_000);
    let (sound, level) = (&frames[1000 + LATENCY..], peak(&frames[90_000..97_000]));
    assert!(peak(&frames[..1000 + LATENCY]) == 0.0 && onset(sound) <= Some(2));
    assert!(level > 0.1 && peak(&sound[..240]) > 0.9 * level && peak(sound) < 1.1 * level);
    assert_key(&sound[1000..96_000], RATE, 69.0);
    assert_eq!(peak(&frames[97_000 + 4800..]), 0.0);
}

#[test]
fn every_shipped_patch_gives_the_samples_of_pintrack_render() {
    for name in home::shipped_patches() {
        assert_plays_as_rendered(Daw::at(22_050.0).choose(&name), &name, phrase(&name, 22_050), 22_050);
    }
}

#[test]
fn the_host_is_told_when_oversampling_changes_the_latency() {
    let mut daw = Daw::new();
    for (name, latency, is_new) in [("pad", LATENCY, false), ("bell", LATENCY + 32, true), ("pad", LATENCY, true)] {
        assert_eq!(daw.choose(name).heard().wants_restart.swap(false, Ordering::AcqRel), is_new, "{name}");
        daw.activate(RATE.into()).unwrap();
        assert_eq!((daw.heard().has_new_latency.swap(false, Ordering::AcqRel), daw.latency()), (is_new, latency));
    }
}

#[test]
fn the_samples_are_the_same_for_any_blocks_at_any_rate() {
    let blocks = [vec![1], vec![63], vec![64], vec![1 << 15], vec![7, 1, 500, 64, 129, 2048]];
    for (rate, blocks) in [8000, 44_100, 48_000, 96_000, 192_000].into_iter().zip(blocks) {
        let mut daw = Daw::at(rate.into());
        daw.blocks = blocks;
        assert_plays_as_rendered(daw.choose("lead"), "any-rate", phrase("lead", rate), rate);
    }
}

#[test]
fn a_macro_sounds_as_its_value_does_in_a_song() {
    let mut daw = Daw::new();
    daw.choose("organ");
    for (id, text) in [(MACRO, "1"), (MACRO + 1, "0.25")] {
        let turn = daw.parse(id, text).unwrap();
        daw.set(id, turn);
    }
    assert_plays_as_rendered(&mut daw, "macros", phrase("{ patch: organ, percussion: 1, speed: 0.25 }", RATE), RATE);
}

#[test]
fn it_is_in_tune_at_odd_and_extreme_rates_and_refuses_what_is_no_rate() {
    let mut daw = Daw::inactive();
    for rate in [4000.0, 12_345.67, 47_952.047, 384_000.0, 768_000.0] {
        daw.activate(rate).unwrap();
        assert_key(&daw.play(&[(0, on(45))], rate as usize / 4)[rate as usize / 16..], rate, 45.0);
    }
    assert!([0.0, f64::NAN, 1e12].iter().all(|rate| daw.activate(*rate).is_err()));
    assert!(daw.log().contains("the sample rate is 0 Hz"));
}

#[test]
fn every_patch_plays_at_the_lowest_and_the_highest_rate() {
    for rate in [1000.0, 768_000.0] {
        let mut daw = Daw::at(rate);
        for name in home::shipped_patches() {
            daw.choose(&name).play(&[(0, on(36)), (900, off(36))], 1000);
        }
        assert!(peak(&daw.choose("plain").play(&[(0, on(36))], 4000)) > 0.01);
        assert_eq!(daw.log(), "");
    }
}

#[test]
fn a_bend_lands_on_its_frame_and_follows_the_stated_range() {
    let (plain, mut daw) = (Daw::new().play(&[(0, on(57))], 20_000), Daw::new());
    let bent = daw.play(&[(0, on(57)), (4992, BEND_UP)], 20_000);
    assert!((0..=2).contains(&(first_difference(&plain, &bent).unwrap() - 4992 - LATENCY)));
    assert_key(&bent[8000..], RATE, 59.0);
    let octave = [[0xB0, 101, 0], [0xB0, 100, 0], [0xB0, 6, 12]].map(|bytes| (0, HostEvent::Midi(bytes)));
    assert_key(&daw.play(&octave, 20_000)[4000..], RATE, 69.0);
}

#[test]
fn the_pedal_holds_a_note_until_the_frame_on_which_it_lifts() {
    let held = Daw::new().play(&[(0, on(60)), (9001, off(60))], 16_000);
    let pedalled = Daw::new().play(&[(0, on(60)), (1024, PEDAL_DOWN), (2048, off(60)), (9001, PEDAL_UP)], 16_000);
    assert_eq!(first_difference(&held, &pedalled), None);
    assert!(peak(&held[8000..]) > 0.1 && peak(&held[15_000..]) == 0.0);
}

#[test]
fn a_note_ends_by_its_id_or_by_a_wildcard_and_the_host_hears_of_it() {
    let mut daw = Daw::new();
    let by_id = HostEvent::Off(Pckn { note_id: Match::Specific(64), ..Pckn::match_all() });
    assert_key(&daw.play(&[(0, on(60)), (0, on(64)), (100, by_id)], 20_000)[6000..], RATE, 60.0);
    let frames = daw.play(&[(0, on(60)), (0, on(70)), (100, HostEvent::Off(Pckn::match_all()))], 10_000);
    assert_eq!(peak(&frames[6000..]), 0.0);
    assert_eq!(daw.take_ended().iter().map(Pckn::raw_note_id).collect::<Vec<_>>(), [64, 60, 70]);
}

#[test]
fn a_reset_ends_notes_echoes_and_the_pedal_at_once() {
    let mut daw = Daw::new();
    assert!(peak(&daw.choose("lead").play(&[(0, PEDAL_DOWN), (0, BEND_UP), (0, on(60))], 24_000)) > 0.1);
    daw.reset();
    assert_eq!(peak(&daw.play(&[], 24_000)), 0.0);
    let frames = daw.choose("plain").play(&[(0, on(60)), (9600, off(60))], 20_000);
    assert_key(&frames[1000..9600], RATE, 60.0);
    assert_eq!(peak(&frames[15_000..]), 0.0);
}

#[test]
fn nonsense_events_change_nothing() {
    let note = |channel: u16, key: u16| Pckn::new(0_u16, channel, key, Match::All);
    let nonsense = [
        HostEvent::On(note(0, 128), 1.0),
        HostEvent::On(note(16, 60), 1.0),
        HostEvent::On(Pckn::match_all(), 1.0),
        HostEvent::On(note(0, 40), f64::NAN),
        HostEvent::Off(note(300, 60)),
        HostEvent::Midi([0x90, 200, 100]),
        HostEvent::Midi([0x12, 60, 100]),
        HostEvent::Midi([0xFA, 0, 0]),
        HostEvent::Midi([0xC0, 5, 0]),
        HostEvent::Set(77, 1.0),
        HostEvent::Set(MACRO, f64::NAN),
    ];
    let host_events: Vec<_> = [(0, on(60))].into_iter().chain(nonsense.map(|host_event| (1024, host_event))).collect();
    assert_eq!(first_difference(&Daw::new().play(&host_events, 4000), &Daw::new().play(&host_events[..1], 4000)), None);
}

#[test]
fn instances_on_several_threads_do_not_hear_each_other() {
    let play = |name: &str| Daw::new().choose(name).play(&phrase(name, RATE).1, 20_000);
    let names = ["piano", "snare", "piano", "choir"];
    let together =
        std::thread::scope(|scope| names.map(|name| scope.spawn(move || play(name))).map(|it| it.join().unwrap()));
    assert!(together == names.map(play) && together[0] != together[1]);
}

#[test]
fn echoes_and_lfos_follow_the_hosts_tempo_and_beat() {
    let transport = |tempo, beat| TransportEvent {
        header: EventHeader::new_core(0, EventFlags::empty()),
        flags: TransportFlags::HAS_TEMPO | TransportFlags::HAS_BEATS_TIMELINE | TransportFlags::IS_PLAYING,
        song_pos_beats: BeatTime::from_float(beat),
        song_pos_seconds: Default::default(),
        tempo,
        tempo_inc: 0.0,
        loop_start_beats: Default::default(),
        loop_end_beats: Default::default(),
        loop_start_seconds: Default::default(),
        loop_end_seconds: Default::default(),
        bar_start: Default::default(),
        bar_number: 0,
        time_signature_numerator: 4,
        time_signature_denominator: 4,
    };
    let echo = "effects: { modules: { d: { type: delay, beats: 1, mix: 1 } }, pipes: [voices -> d, d -> out] }";
    home::write_patch("echoing", &format!("{}\n{echo}", home::STEADY));
    home::write_patch("beating", "modules: { l: { type: lfo, beats: 4, start: free } }\npipes: [l -> out * 0.5]");
    let mut daw = Daw::new();
    daw.choose("echoing").transport = Some(transport(300.0, 0.0));
    let heard = daw.play(&[(0, on(60)), (100, off(60))], 12_000).iter().position(|frame| frame[0] > 0.1);
    assert_eq!(heard, Some(LATENCY + 9600));
    for (beat, level) in [(1.0, 0.5), (103.0, -0.5)] {
        daw.reset();
        daw.choose("beating").transport = Some(transport(60.0, beat));
        assert!((daw.play(&[(0, on(60))], 1000)[999][0] - level).abs() < 0.001);
    }
}
