//! CLAP's own notes: ids, wildcards, choking, and the ends that the host is told of.

use clack_host::prelude::Pckn;

use crate::daw::{Daw, HostEvent, PATCH};
use crate::home;
use crate::playing::{PEDAL_DOWN, PEDAL_UP};
use crate::sound::{LATENCY, first_difference, peak, steepest};

/// Each note adds its velocity and its pressure to a steady level, which a release takes 100 ms to end.
const LEVELS: &str = "modules:
  env: { type: envelope, attack: 0, decay: 0, sustain: 1, release: 100 ms }
pipes: [note.gate -> env.gate, env -> out * 0.25, note.pressure -> out * 0.25]";

fn daw() -> Daw {
    static WRITTEN: std::sync::Once = std::sync::Once::new();
    WRITTEN.call_once(|| ["levels", "levels-too"].into_iter().for_each(|name| _ = home::write_patch(name, LEVELS)));
    let mut daw = Daw::new();
    daw.choose("levels");
    daw
}

/// The port, the channel, the key and the id, with −1 for any.
fn address([port, channel, key, id]: [i16; 4]) -> Pckn {
    Pckn::from_raw(port, channel, key, id.into())
}

fn strike(note: [i16; 4], velocity: u8) -> HostEvent {
    HostEvent::On(address(note), f64::from(velocity) / 127.0)
}

/// The sum of the velocities of the notes that sound once all releases are over. The events are 100 frames apart.
fn velocities_after(daw: &mut Daw, host_events: &[HostEvent]) -> u32 {
    let frames = daw.play(&(0..).step_by(100).zip(host_events.iter().copied()).collect::<Vec<_>>(), 24_000);
    (frames[23_999][0] * 4.0 * 127.0).round() as u32
}

#[test]
fn an_off_or_a_choke_ends_just_the_notes_that_match_all_four_parts() {
    let notes = [[0, 0, 60, 1], [0, 0, 60, 2], [0, 0, 64, 3], [0, 5, 60, 4], [0, 5, 67, -1]];
    let cases: [([i16; 4], &[usize]); 12] = [
        ([0, 0, 60, 1], &[0]),
        ([0, 0, 60, 2], &[1]),
        ([0, 0, 60, -1], &[0, 1]),
        ([-1, -1, 60, -1], &[0, 1, 3]),
        ([0, 5, -1, -1], &[3, 4]),
        ([-1, -1, -1, 3], &[2]),
        ([-1, -1, -1, -1], &[0, 1, 2, 3, 4]),
        ([0, 5, 67, 9], &[4]),
        ([0, 0, 60, 3], &[]),
        ([-1, -1, -1, 9], &[]),
        ([1, -1, -1, -1], &[]),
        ([0, 16, -1, -1], &[]),
    ];
    for ((named, ended), end) in
        cases.into_iter().flat_map(|case| [HostEvent::Off, HostEvent::Choke].map(|end| (case, end)))
    {
        let (mut daw, strikes) = (daw(), (0..).zip(notes).map(|(bit, note)| strike(note, 1 << bit)));
        let left = velocities_after(&mut daw, &strikes.chain([end(address(named))]).collect::<Vec<_>>());
        assert_eq!(left, 31 - ended.iter().map(|bit| 1 << bit).sum::<u32>(), "{named:?}");
        let mut told = daw.take_ended();
        told.sort_by_key(|note| notes.iter().position(|struck| address(*struck) == *note));
        assert_eq!(told, ended.iter().map(|index| address(notes[*index])).collect::<Vec<_>>(), "{named:?}");
    }
}

#[test]
fn one_off_ends_a_key_that_was_struck_twice_with_no_id_and_the_dialects_mix() {
    let key = [0, 0, 60, -1];
    assert_eq!(velocities_after(&mut daw(), &[strike(key, 9), strike(key, 9), HostEvent::Off(address(key))]), 0);
    assert_eq!(velocities_after(&mut daw(), &[HostEvent::Midi([0x90, 60, 9]), HostEvent::Choke(Pckn::match_all())]), 0);
    assert_eq!(velocities_after(&mut daw(), &[strike([0, 0, 60, 7], 9), HostEvent::Midi([0x80, 60, 0])]), 0);
}

#[test]
fn a_choke_ends_a_note_on_its_frame_with_no_click_under_the_pedal_and_in_its_release() {
    let note = [0, 0, 60, 7];
    for pedal in [PEDAL_DOWN, PEDAL_UP] {
        let host_events = [
            (0, pedal),
            (0, strike(note, 127)),
            (1000, HostEvent::Off(address(note))),
            (1130, HostEvent::Choke(address(note))),
        ];
        let (mut daw, unchoked) = (daw(), daw().play(&host_events[..3], 2000));
        let frames = daw.play(&host_events, 2000);
        let first_fading = frames.iter().zip(&unchoked).position(|(it, whole)| (it[0] - whole[0]).abs() > 1e-4);
        assert!((0..=1).contains(&(first_fading.unwrap() - 1130 - LATENCY)) && peak(&unchoked[1500..]) > 0.05);
        assert!(peak(&frames[1500..]) == 0.0 && steepest(&frames[500..]) < 0.002);
        assert_eq!(daw.take_ended(), [address(note)]);
    }
}

#[test]
fn a_note_on_of_velocity_0_is_the_softest_note_and_ends_none() {
    assert_eq!(velocities_after(&mut daw(), &[strike([0, 0, 60, 1], 50), strike([0, 0, 60, 2], 0)]), 51);
    assert_eq!(velocities_after(&mut daw(), &[strike([0, 0, 60, -1], 50), strike([0, 0, 60, -1], 0)]), 50);
    assert_eq!(velocities_after(&mut daw(), &[HostEvent::Midi([0x90, 60, 50]), HostEvent::Midi([0x90, 60, 0])]), 0);
}

#[test]
fn pressure_reaches_the_note_of_its_id_alone() {
    let host_events =
        [strike([0, 0, 60, 1], 10), strike([0, 0, 60, 2], 30), HostEvent::Press(address([-1, -1, -1, 1]), 1.0)];
    assert_eq!(velocities_after(&mut daw(), &host_events), 50);
}

#[test]
fn a_key_that_is_struck_again_under_the_pedal_sounds_as_it_does_in_midi() {
    let note = |id| [0, 0, 60, id];
    let with_ids = [PEDAL_DOWN, strike(note(1), 99), HostEvent::Off(address(note(1))), strike(note(2), 50)];
    let as_midi =
        [PEDAL_DOWN, HostEvent::Midi([0x90, 60, 99]), HostEvent::Midi([0x80, 60, 0]), HostEvent::Midi([0x90, 60, 50])];
    let play =
        |host_events: [HostEvent; 4]| daw().play(&(0..).step_by(500).zip(host_events).collect::<Vec<_>>(), 12_000);
    assert_eq!(first_difference(&play(with_ids), &play(as_midi)), None);
}

#[test]
fn the_host_hears_of_an_end_once_the_voice_is_over_and_it_has_room() {
    let (mut daw, note) = (daw(), [0, 3, 60, 184]);
    daw.play(
        &[
            (0, HostEvent::Midi([0xB3, 64, 127])),
            (511, strike(note, 99)),
            (600, HostEvent::Off(address([0, 3, 60, -1]))),
        ],
        24_000,
    );
    daw.play(&[(0, HostEvent::Midi([0xB3, 64, 0]))], 2000);
    assert_eq!(daw.take_ended(), []);
    daw.room = 0;
    daw.play(&[], 24_000);
    daw.room = 1;
    daw.play(&[(0, HostEvent::Off(address(note)))], 2000);
    assert_eq!(daw.take_ended(), [address(note)]);

    daw.play(&[(0, strike(note, 99))], 100);
    daw.reset();
    daw.play(&[], 1);
    assert_eq!(daw.take_ended(), [address(note)]);
}

#[test]
fn notes_keep_their_ids_when_another_patch_takes_them_over() {
    let mut daw = daw();
    let change = HostEvent::Set(PATCH, daw.parse(PATCH, "levels-too").unwrap());
    let strikes = [1, 2, 4].map(|id| strike([0, 0, 60, id], id as u8));
    let ends = [1, 2].map(|id| HostEvent::Off(address([-1, -1, -1, id])));
    assert_eq!(velocities_after(&mut daw, &[&strikes[..], &[ends[0], change, ends[1]]].concat()), 4);
    assert_eq!(daw.take_ended().iter().map(Pckn::raw_note_id).collect::<Vec<_>>(), [1, 2]);
}
