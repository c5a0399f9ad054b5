//! The parameters.

use clack_extensions::params::{ParamInfoBuffer, ParamInfoFlags, PluginParams};

use crate::daw::{Daw, HostEvent, MACRO, PATCH, VOLUME, on};
use crate::home::{self, STEADY};
use crate::sound::{LATENCY, peak, steepest};

/// Projects hold all of this.
#[test]
fn ids_names_ranges_and_defaults_never_change() {
    let mut daw = Daw::inactive();
    let (params, handle) = (daw.extension::<PluginParams>(), daw.instance.plugin_handle());
    let describe = |index| {
        let mut room = ParamInfoBuffer::new();
        let info = params.get_info(&handle, index, &mut room).unwrap();
        assert!(info.flags.contains(ParamInfoFlags::IS_AUTOMATABLE) && info.default_value == 0.0);
        format!("{} {} {}..{}", info.id, String::from_utf8_lossy(info.name), info.min_value, info.max_value)
    };
    let macros = (0..8).map(|index| format!("{} Macro {} -1..1", 100 + index, index + 1));
    let expected: Vec<_> = ["0 Patch 0..255".into(), "1 Volume -60..20".into()].into_iter().chain(macros).collect();
    assert_eq!((0..params.count(&handle)).map(describe).collect::<Vec<_>>(), expected);
}

#[test]
fn values_read_as_text_and_back() {
    let mut daw = Daw::inactive();
    let texts = [
        (PATCH, 0.0, "plain"),
        (PATCH, 255.0, "(empty 256)"),
        (VOLUME, 0.0, "0.0 dB"),
        (VOLUME, -6.5, "-6.5 dB"),
        (VOLUME, -60.0, "-inf dB"),
        (MACRO, 0.0, "bright 0.500"),
        (MACRO + 1, -0.5, "release 0.125"),
        (MACRO + 7, 0.25, "(unused) 0.250"),
    ];
    for (id, value, text) in texts {
        assert_eq!((daw.text(id, value).as_str(), daw.parse(id, text)), (text, Some(value)));
    }
    assert_eq!(
        [daw.parse(VOLUME, " 99DB"), daw.parse(MACRO, "1"), daw.parse(PATCH, "Plain")],
        [20.0, 1.0, 0.0].map(Some)
    );
    assert_eq!([daw.parse(VOLUME, "nan"), daw.parse(MACRO, ""), daw.parse(PATCH, "big-hall")], [None; 3]);
}

#[test]
fn volume_and_macros_set_out_on_their_frame_and_move_smoothly() {
    home::write_patch("smooth", STEADY);
    for (id, value, level) in [(VOLUME, -20.0, 0.025), (VOLUME, -60.0, 0.0), (MACRO, 0.5, 0.625), (MACRO, -1.0, 0.0)] {
        let frames = Daw::new().choose("smooth").play(&[(0, on(60)), (1001, HostEvent::Set(id, value))], 4000);
        let moved = frames[LATENCY..].iter().position(|frame| *frame != [0.25; 2]);
        assert_eq!(moved, Some(1001), "{id}");
        assert!((frames[3999][1] - level).abs() < 1e-6 && steepest(&frames[LATENCY..]) < 0.001);
    }
}

#[test]
fn a_first_note_starts_on_the_values_of_its_frame_even_if_they_are_listed_after_it() {
    home::write_patch("listed-late", STEADY);
    let mut daw = Daw::new();
    let slot = daw.parse(PATCH, "listed-late").unwrap();
    let host_events = [on(60), HostEvent::Set(MACRO, 1.0), HostEvent::Set(PATCH, slot), HostEvent::Set(VOLUME, -20.0)]
        .map(|host_event| (777, host_event));
    let frames = daw.play(&host_events, 3000);
    assert_eq!(peak(&frames[..777 + LATENCY]), 0.0);
    assert!(frames[777 + LATENCY..].iter().all(|frame| *frame == [0.1; 2]));
}

#[test]
fn values_that_are_set_while_inactive_hold_through_a_change_of_rate() {
    home::write_patch("inactive", STEADY);
    let mut daw = Daw::inactive();
    daw.choose("inactive").set(MACRO, 1.0);
    daw.set(VOLUME, -20.0);
    for rate in [44_100.0, 96_000.0] {
        daw.activate(rate).unwrap();
        assert_eq!(daw.note()[LATENCY], [0.1; 2]);
    }
}

#[test]
fn one_macro_moves_the_inputs_of_its_name_in_the_voice_and_the_effects() {
    let effects = "effects:
  modules: { level: { type: input, value: 0.5 }, by: multiply }
  pipes: [voices -> by.a, level -> by.b, by -> out]";
    home::write_patch("twins", &format!("{STEADY}\n{effects}"));
    let mut daw = Daw::new();
    daw.choose("twins").set(MACRO, 0.5);
    assert_eq!((daw.note()[1000], daw.shown(MACRO + 1).as_str()), ([0.625 * 0.75; 2], "(unused) 0.000"));
}
