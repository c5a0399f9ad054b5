//! An editor with a controller and a keyboard plugged in, joined as the app joins them.

use std::ops::{Deref, DerefMut};
use std::path::Path;

use assert_no_alloc::{assert_no_alloc, reset_violation_count, violation_count};

use crate::devices::midi::{BackendPorts, BoundEvent, BoundMessages, Diverter, MidiPort, MidiStatus, Recipient};
use crate::engine::midi::{Incoming, Message, PortId};
use crate::files::{self, Config};
use crate::ui::tests::Harness;

pub const PADS: &str = "Launchpad MIDI 1 24:0";
pub const KEYS: &str = "Keystep 28:0";
/// At 120 BPM.
pub const BAR: f64 = 2.0;
/// How long a message takes to act, and one tick more.
pub const MOMENT: f64 = 0.01;

/// `flat` gives out its macro's value while a note is held.
const SONG: &str = "
instruments:
  - name: sine
    modules: { osc: oscillator, amp: { type: amplifier, gain: 0 } }
    pipes: [note.pitch -> osc.freq, osc -> amp, note.gate -> amp.gain, amp -> out * 0.2]
  - name: flat
    midi_in: 2
    modules: { height: { type: input, value: 0.5 }, amp: { type: amplifier, gain: 0 } }
    pipes: [height -> amp, note.gate -> amp.gain, amp -> out * 0.5]
knobs: [{ cc: 74, sets: flat.height.value }]
tracks: [bass, lead line]
order: [verse, chorus]
patterns:
  verse: { rows: 64, grid: '0 | C-4 01' }
  chorus: { rows: 64, grid: '0 | G-4 01' }
";

pub struct Rig {
    app: Harness,
    bound: BoundMessages,
    diverter: Diverter,
}

impl Rig {
    /// `config` is the text of a config.yaml.
    pub fn new(config: &str) -> Self {
        Self::remembering(config, None)
    }

    pub fn remembering(config: &str, file: Option<&Path>) -> Self {
        let song = files::parse_song(SONG, Path::new("song.yaml")).unwrap_or_else(|faults| panic!("{faults}")).value;
        let config = Config::parse(config, Path::new("config.yaml"));
        let app = Harness::configured(song, None, Config { remembered_midi_file: file.map(Into::into), ..config });
        let mut bound = BoundMessages::default();
        let mut rig = Self { app, diverter: bound.add_diverter(), bound };
        rig.plug(&[PADS, KEYS]);
        rig
    }

    pub fn plug(&mut self, names: &[&str]) -> &mut Self {
        let port = |name: &str, is_source| MidiPort { name: name.into(), is_source, is_hardware: true };
        let ports = names.iter().flat_map(|name| [port(name, true), port(name, false)]).collect();
        let status = MidiStatus {
            systems: vec![BackendPorts { name: "alsa", ports: Ok(ports) }],
            inputs: names.iter().map(ToString::to_string).collect(),
            input_ids: names.iter().map(|name| PortId::of(name)).collect(),
            ..MidiStatus::default()
        };
        self.change(|document| _ = document.set_midi_status(status));
        self
    }

    /// The messages come together, and no time passes.
    pub fn send_from(&mut self, port: &str, messages: &[&[u8]]) -> &mut Self {
        self.bound.set_claims(self.app.document().midi.bindings.claims());
        for bytes in messages {
            let incoming = Incoming::Midi(PortId::of(port), Message::parse(bytes).unwrap());
            reset_violation_count();
            if assert_no_alloc(|| self.diverter.divert(incoming)) != Recipient::Binding {
                self.app.midi(&[bytes]);
            }
            assert_eq!(violation_count(), 0);
        }
        self.app.workspace.run_bindings(&self.bound.take());
        self
    }

    pub fn send(&mut self, messages: &[&[u8]]) -> &mut Self {
        self.send_from(PADS, messages)
    }

    pub fn tap(&mut self, note: u8) -> &mut Self {
        self.send(&[&[0x90, note, 127], &[0x80, note, 0]])
    }

    pub fn turn(&mut self, controller: u8, values: &[u8]) -> &mut Self {
        values.iter().for_each(|value| _ = self.send(&[&[0xB0, controller, *value]]).wait(MOMENT));
        self
    }

    pub fn unplug(&mut self, port: &str) {
        self.app.workspace.run_bindings(&[BoundEvent::Unplugged(PortId::of(port))]);
    }

    pub fn detach(&mut self) -> &mut Self {
        self.app.workspace.detach(self.app.client);
        self
    }

    pub fn is_fill(&self) -> bool {
        self.document().transport.performance().song.is_fill
    }

    pub fn log(&mut self) -> Vec<String> {
        self.app.workspace.document.midi.take_log()
    }
}

impl Deref for Rig {
    type Target = Harness;

    fn deref(&self) -> &Harness {
        &self.app
    }
}

impl DerefMut for Rig {
    fn deref_mut(&mut self) -> &mut Harness {
        &mut self.app
    }
}
