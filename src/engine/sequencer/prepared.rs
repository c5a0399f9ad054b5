//! A song with what the audio thread would otherwise have to work out.

use std::sync::Arc;

use crate::engine::events::{AutomatedInput, AutomationSlot, LockSlot, NoteStart, PortId};
use crate::song::{
    Cell, Channel, Control, ControlSet, ControlSetup, GraphRef, Instrument, Key, LockedInput, Song, Target, Track,
};

/// What a patch with no sampler counts as.
const USUAL_MIDDLE_PERIOD: f64 = 428.0;

pub struct PreparedSong {
    pub song: Arc<Song>,
    /// Each key's pitch in octaves from C-4, if it has one.
    pitches: [Option<f32>; 128],
    /// What each track automates, and what each knob moves.
    track_inputs: Vec<Option<AutomatedInput>>,
    knob_inputs: Vec<Option<AutomatedInput>>,
    instruments: Vec<InstrumentRouting>,
}

struct InstrumentRouting {
    controls: ControlSetup,
    /// Those that tracks automate.
    automated: ControlSet,
    address: Option<(PortId, Channel)>,
    is_muted: bool,
}

impl PreparedSong {
    pub fn new(song: &Song) -> Self {
        let controllers = song.instruments.iter().map(|instrument| ControlSetup::of(&instrument.patch));
        Self::with_controllers(&Arc::new(song.clone()), controllers)
    }

    /// For a caller that knows how each instrument's controls are set up, and so need not search every patch.
    pub fn with_controllers(song: &Arc<Song>, controllers: impl Iterator<Item = ControlSetup>) -> Self {
        let pitches = std::array::from_fn(|key| Some(song.tuning.pitch(Key::new(key as i32)?)? as f32));
        let automated = |target: &Target, controller| {
            let control = target.control().map(|(_, control)| control);
            let spec = control.map(Control::input).or_else(|| Some(target.input(song)?.spec))?;
            Some(AutomatedInput { graph: target.graph, slot: AutomationSlot::of(target), spec, control, controller })
        };
        let controller_of = |target: &Target| Some(song.knobs.iter().find(|knob| knob.target == *target)?.controller);
        let of_track = |track: &Track| track.automates.as_ref().and_then(|it| automated(it, controller_of(it)));
        let track_inputs = song.tracks.iter().map(of_track).collect();
        let knob_inputs = song.knobs.iter().map(|knob| automated(&knob.target, Some(knob.controller))).collect();
        let mut instruments: Vec<_> = song.instruments.iter().zip(controllers).map(InstrumentRouting::of).collect();
        for (instrument, control) in song.automated_controls() {
            instruments.get_mut(instrument).into_iter().for_each(|it| it.automated.set(control, true));
        }
        Self { song: Arc::clone(song), pitches, track_inputs, knob_inputs, instruments }
    }

    /// Has the knobs of an instrument's inputs set locks, and leave the inputs themselves alone.
    pub fn turn_knobs_to_locks(&mut self, instrument: usize) {
        let graphs = [GraphRef::Voice(instrument), GraphRef::Effects(instrument)];
        let own = self.knob_inputs.iter_mut().zip(&self.song.knobs).filter(|it| graphs.contains(&it.1.target.graph));
        for (input, locked) in own.filter_map(|(input, knob)| input.as_mut().zip(LockedInput::of(&knob.target))) {
            input.slot = AutomationSlot::Lock(LockSlot::of(&locked));
        }
    }

    pub fn pitch(&self, key: Key) -> Option<f32> {
        self.pitches[usize::from(key.number())]
    }

    /// As [`Self::pitch`], for a sound with this period on C-4, in a song that may round periods.
    pub fn pitch_at_period(&self, key: Key, middle_period: Option<f32>) -> Option<f32> {
        let pitch = self.pitch(key)?;
        let middle = middle_period.filter(|_| self.song.ticks.is_some_and(|ticks| ticks.quarter_periods));
        // A period that is whole must stay so, whatever the rounding of floats has made of it.
        let rounded = |middle: f32| (4.000_01 * middle / pitch.exp2()).floor().max(1.0) / 4.0;
        Some(middle.map_or(pitch, |middle| (middle / rounded(middle)).log2()))
    }

    /// A key as it is played live, if the tuning gives it a pitch.
    pub fn note_start(&self, key: Key, velocity: u8) -> Option<NoteStart> {
        let velocity = f32::from(velocity.min(Cell::FULL_VELOCITY)) / f32::from(Cell::FULL_VELOCITY);
        Some(NoteStart::plain(key, self.pitch(key)?, velocity))
    }

    /// The period that a key's sound has on C-4, if the song's slides count periods.
    pub fn middle_period(&self, instrument: usize, key: Key) -> Option<f32> {
        let clock = self.song.ticks?.slides.clock()?;
        let rate = self.song.instruments.get(instrument)?.patch.sample_rate_on(key);
        Some(rate.map_or(USUAL_MIDDLE_PERIOD, |rate| clock / rate) as f32)
    }

    pub fn track_input(&self, track: usize) -> Option<AutomatedInput> {
        *self.track_inputs.get(track)?
    }

    /// The control that a track automates, if it automates one.
    pub fn track_control(&self, track: usize) -> Option<Control> {
        self.track_inputs.get(track)?.as_ref()?.control
    }

    pub fn knob_input(&self, knob: usize) -> Option<AutomatedInput> {
        *self.knob_inputs.get(knob)?
    }

    pub fn controls(&self, instrument: usize) -> Option<&ControlSetup> {
        Some(&self.instruments.get(instrument)?.controls)
    }

    pub fn automated_controls(&self, instrument: usize) -> ControlSet {
        self.instruments.get(instrument).map(|it| it.automated).unwrap_or_default()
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
    fn of((instrument, controls): (&Instrument, ControlSetup)) -> Self {
        let address = instrument.midi_out.as_ref().map(|out| (PortId::of(&out.port), out.channel));
        Self { controls, automated: ControlSet::default(), address, is_muted: instrument.muted }
    }
}
