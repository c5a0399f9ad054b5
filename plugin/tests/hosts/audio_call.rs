//! The audio call neither allocates nor frees. The host checks every call that it makes to the linked plugin.

use assert_no_alloc::AllocDisabler;
use clack_extensions::render::RenderMode;
use clack_host::prelude::Pckn;

use crate::daw::{Daw, HostEvent, MACRO, PATCH, VOLUME, off, on, without_allocation};
use crate::home::{self, STEADY};
use crate::sound::{RATE, peak};

#[global_allocator]
static ALLOCATOR: AllocDisabler = AllocDisabler;

#[test]
#[should_panic(expected = "the audio thread allocated or freed")]
fn an_allocation_is_noticed() {
    without_allocation(|| drop(std::hint::black_box(vec![0_u8; 8])));
}

#[test]
fn playing_choosing_editing_loading_and_resetting_allocate_nothing() {
    home::write_patch("watched", STEADY);
    let mut daw = Daw::linked();
    daw.activate(RATE.into()).unwrap();
    let state = daw.save();
    for mode in [RenderMode::Offline, RenderMode::Realtime] {
        daw.set_mode(mode);
        for (slot, step) in (0..home::shipped_patches().len()).zip((0..64_u8).cycle()) {
            let controls = [
                HostEvent::Midi([0xE0, 0, step]),
                HostEvent::Midi([0xB0, 64, 2 * step]),
                HostEvent::Midi([0xB0, 1, step]),
            ];
            let params = [(PATCH, slot as f64), (MACRO, f64::from(step) / 64.0), (VOLUME, -f64::from(step % 9))];
            let host_events = [on(40 + step), off(37 + step)]
                .into_iter()
                .chain(controls)
                .chain(params.map(|(id, to)| HostEvent::Set(id, to)));
            daw.play(&(0..).step_by(37).zip(host_events).collect::<Vec<_>>(), 400);
        }
        daw.reset();
    }
    assert!(daw.load(&state));
    daw.choose("watched").wait_until(|daw| daw.note()[9000] == [0.25; 2]);
    home::write_patch("watched", &format!("voices: 3\n{}", STEADY.replace("0.25", "0.5")));
    daw.wait_until(|daw| daw.note()[9000] == [0.5; 2]);
    assert_eq!(daw.log(), "");
}

#[test]
fn a_flood_of_events_allocates_nothing_and_leaves_no_note_hanging() {
    let mut daw = Daw::linked();
    daw.activate(RATE.into()).unwrap();
    let note = |index: u32| Pckn::new(0_u16, (index / 128 % 16) as u16, (index % 128) as u16, index);
    let strikes = (0..2000).map(|index| (0, HostEvent::On(note(index), 0.5)));
    let noise = (0..20_000).map(|index| (1, HostEvent::Midi([0xE0, 0, (index % 128) as u8])));
    let host_events: Vec<_> = strikes.chain(noise).chain([(2, HostEvent::Off(Pckn::match_all()))]).collect();
    let frames = daw.play(&host_events, 10_000);
    assert!(peak(&frames) > 0.0 && peak(&frames[8000..]) == 0.0);
}
