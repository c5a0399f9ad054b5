//! A song with what the audio thread would otherwise have to work out.

use crate::engine::events::{NoteStart, PortId, WHEEL};
use crate::modules::Input;
use crate::song::{Cell, Channel, GraphRef, Instrument, Key, NoteSource, Song, Track};

pub struct PreparedSong {
    pub song: Song,
    /// Each key's pitch in octaves from C-4, if it has one.
    pitches: [Option<f32>; 128],
    /// For each automation slot, where its input lies and what it is like.
    automation: Vec<Option<(GraphRef, &'static Input)>>,
    /// For each track, the controller that is learnt for the same input.
    controllers: Vec<Option<u8>>,
    instruments: Vec<InstrumentRouting>,
}

struct InstrumentRouting {
    /// A bit for each controller that its patch pipes somewhere.
    piped_controllers: u128,
    address: Option<(PortId, Channel)>,
    is_muted: bool,
}

impl PreparedSong {
    pub fn new(song: &Song) -> Self {
        let pitches = std::array::from_fn(|key| Some(song.tuning.pitch(Key::new(key as i32)?)? as f32));
        let mut automation = Vec::new();
        for (slot, target) in song.automation_slots() {
            automation.resize(slot, None);
            automation.push(target.input(song).map(|input| (target.graph, input.spec)));
        }
        let knob_of = |track: &Track| song.knobs.iter().find(|knob| Some(&knob.target) == track.automates.as_ref());
        let controllers = song.tracks.iter().map(|track| Some(knob_of(track)?.controller)).collect();
        let instruments = song.instruments.iter().map(InstrumentRouting::of).collect();
        Self { song: song.clone(), pitches, automation, controllers, instruments }
    }

    pub fn pitch(&self, key: Key) -> Option<f32> {
        self.pitches[usize::from(key.number())]
    }

    /// A key as it is played live, if the tuning gives it a pitch.
    pub fn note_start(&self, key: Key, velocity: u8) -> Option<NoteStart> {
        let velocity = f32::from(velocity.min(Cell::FULL_VELOCITY)) / f32::from(Cell::FULL_VELOCITY);
        Some(NoteStart { key, pitch: self.pitch(key)?, velocity, pan: 0.0, offset: 0.0 })
    }

    pub fn automation(&self, slot: usize) -> Option<(GraphRef, &'static Input)> {
        *self.automation.get(slot)?
    }

    pub fn controller_of(&self, track: usize) -> Option<u8> {
        *self.controllers.get(track)?
    }

    pub fn pipes_controller(&self, instrument: usize, controller: u8) -> bool {
        self.instruments.get(instrument).is_some_and(|it| it.piped_controllers >> controller & 1 == 1)
    }

    /// The gear that an instrument drives, unless it is muted.
    pub fn midi_address(&self, instrument: usize) -> Option<(PortId, Channel)> {
        self.instruments.get(instrument).filter(|it| !it.is_muted)?.address
    }

    /// For each instrument that is routed to some gear, whether it is muted.
    pub fn routed_to(&self, address: (PortId, Channel)) -> impl Iterator<Item = bool> + Clone {
        self.instruments.iter().filter(move |it| it.address == Some(address)).map(|it| it.is_muted)
    }
}

impl InstrumentRouting {
    fn of(instrument: &Instrument) -> Self {
        let mut piped_controllers = 0;
        for graph in [&instrument.patch.voice, &instrument.patch.effects] {
            graph.visit_note_sources(&mut |source| match source {
                NoteSource::Wheel => piped_controllers |= 1 << WHEEL,
                NoteSource::Controller(number) => piped_controllers |= 1 << number,
                _ => {}
            });
        }
        let address = instrument.midi_out.as_ref().map(|out| (PortId::of(&out.port), out.channel));
        Self { piped_controllers, address, is_muted: instrument.muted }
    }
}
