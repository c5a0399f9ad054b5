//! After a reset, the plugin cannot be told from one that has just started with the same parameters.

use clack_extensions::render::RenderMode;

use crate::daw::{Daw, HostEvent, MACRO, VOLUME, off, on};
use crate::home::{self, STEADY};
use crate::playing::{BEND_UP, PEDAL_DOWN, phrase};
use crate::sound::{first_difference, peak};
use crate::vst3_host::Vst3;

const RATE: u32 = 22_050;

/// Loud enough for the guard. It leaves notes, tails, controllers, a glide and events that have yet to act.
fn rough_use() -> Vec<(usize, HostEvent)> {
    let controllers = [[1, 99], [7, 40], [11, 70], [74, 5], [101, 0], [100, 0], [6, 24], [66, 127]];
    let hands = controllers.map(|[number, value]| HostEvent::Midi([0xB0, number, value]));
    let notes = (30..90).step_by(3).flat_map(|key| [on(key), off(key - 6)]);
    let host_events = [HostEvent::Set(VOLUME, 20.0), HostEvent::Set(MACRO, -1.0)].into_iter().chain(notes).chain(hands);
    let mut host_events: Vec<_> =
        (0..).step_by(151).zip(host_events.chain([PEDAL_DOWN, BEND_UP, HostEvent::Midi([0xD0, 99, 0])])).collect();
    host_events.extend(
        [HostEvent::Set(VOLUME, -6.0), HostEvent::Set(MACRO, 0.5), on(99)].map(|host_event| (9000, host_event)),
    );
    host_events
}

#[test]
fn every_shipped_patch_gives_the_samples_of_a_fresh_start_in_real_time_too() {
    let mut host_events = phrase("", RATE).1;
    host_events.push((6000, BEND_UP));
    for name in home::shipped_patches() {
        let [mut fresh, mut used] = [(); 2].map(|()| Daw::linked());
        fresh.set(VOLUME, -6.0);
        fresh.set(MACRO, 0.5);
        for daw in [&mut fresh, &mut used] {
            daw.set_mode(RenderMode::Realtime);
            daw.choose(&name).activate(RATE.into()).unwrap();
        }
        let expected = fresh.play(&host_events, 16_000);
        for _ in 0..2 {
            used.play(&rough_use(), 9001);
            used.reset();
            assert_eq!(first_difference(&used.play(&host_events, 16_000), &expected), None, "{name}");
        }
        assert!(peak(&expected) > 0.0001, "{name}");
    }
}

#[test]
fn a_patch_that_was_edited_meanwhile_resets_to_a_fresh_start_of_the_edit() {
    let edit = "modules: { hiss: noise }\npipes: [hiss -> out * 0.2]\n\
                effects: { modules: { echo: { type: delay, time: 20 ms } }, pipes: [voices -> echo, echo -> out] }";
    home::write_patch("reset-edited", STEADY);
    let mut daw = Daw::new();
    daw.choose("reset-edited").note();
    home::write_patch("reset-edited", edit);
    let expected = Daw::new().choose("reset-edited").play(&[(0, on(60)), (9600, off(60))], 9601);
    daw.wait_until(|daw| daw.note() == expected);
}

#[test]
fn the_vst3_starts_afresh_when_its_processing_is_turned_off_and_on() {
    let state = Daw::new().choose("lead").save();
    let [mut fresh, mut used] = [(); 2].map(|()| Vst3::new());
    assert!(fresh.load(&state) && used.load(&state));
    used.play(&[(0, HostEvent::Midi([0xB0, 7, 20])), (0, HostEvent::Midi([0x90, 50, 99]))], 9001);
    used.pause();
    let strike = [(5, HostEvent::Midi([0x90, 60, 99]))];
    assert_eq!(first_difference(&used.play(&strike, 20_000), &fresh.play(&strike, 20_000)), None);
}
