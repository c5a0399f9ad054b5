//! What the pads' lights are told to show, and on which port.

use super::rig::{BAR, KEYS, PADS, Rig};

fn shown(rig: &Rig) -> Vec<[u8; 3]> {
    rig.workspace
        .lights()
        .into_iter()
        .inspect(|light| assert_eq!(light.port, PADS))
        .map(|light| light.message)
        .collect()
}

#[test]
fn lights_follow_what_plays_and_waits_in_the_colours_of_the_config() {
    let mut rig = Rig::new(
        "lights: { off: 3, waiting: { value: 19, channel: 2 } }\nbindings:\n\
         - { note: 36, port: launchpad, do: play.queue 0 bar }\n\
         - { note: 37, port: launchpad, do: play.queue 1 bar, lights: { on: 21 } }\n\
         - { cc: 104, channel: 5, port: launchpad, do: launch.mute track=bass }\n\
         - { note: 38, port: launchpad, do: play.fill, lights: false }\n\
         - { note: 39, port: launchpad, do: file.save }",
    );
    assert_eq!(shown(&rig), [[0x90, 36, 3], [0x90, 37, 3], [0xB4, 104, 3]]);
    rig.tap(36).wait(0.3);
    assert_eq!(shown(rig.tap(37).send(&[&[0xB4, 104, 127]])), [[0x90, 36, 127], [0x91, 37, 19], [0xB1, 104, 19]]);
    rig.wait(BAR);
    assert_eq!(shown(&rig), [[0x90, 36, 3], [0x90, 37, 21], [0xB4, 104, 127]]);
    assert!(shown(rig.plug(&[KEYS])).is_empty());
}

#[test]
fn a_binding_with_no_port_lights_the_controller_that_is_heard_but_never_a_synthesizer() {
    let mut rig = Rig::new("bindings: [{ note: 36, do: play.fill }, { note: 37, do: play.metronome }]");
    assert!(shown(&rig).is_empty());
    assert_eq!(shown(rig.send(&[&[0x99, 36, 1]])), [[0x99, 36, 127], [0x99, 37, 0]]);
    rig.script("midi.output launchpad");
    assert!(shown(&rig).is_empty());
    let named = Rig::new("bindings: [{ note: 36, do: play.fill }]\nlights: { port: launchpad }");
    assert_eq!(shown(&named), [[0x90, 36, 0]]);
}
