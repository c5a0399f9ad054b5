//! A strip's level, pan and mute. A bus or the master gets a `fader` module when one of them is first moved.

use super::strip::{FADER_SUFFIX, MASTER, Strip, StripKind};
use crate::modules::FADER;
use crate::song::edit::{Outcome, Site};
use crate::song::{FaderInput, GraphRef, Module, Port, Song, Target};

const MUTE: &str = "mute";

impl Strip {
    /// `None` while it has no fader.
    pub fn target(&self, input: FaderInput) -> Option<Target> {
        match self.kind {
            StripKind::Instrument(index) => Some(Target::of_fader(index, input)),
            _ => Some(in_mix(self.fader.as_ref()?, input.name())),
        }
    }

    pub fn setting(&self, input: FaderInput, song: &Song) -> f64 {
        self.target(input).and_then(|target| target.input(song)).map_or(input.spec().default, |it| it.value)
    }

    pub fn is_muted(&self, song: &Song) -> bool {
        match self.kind {
            StripKind::Instrument(index) => song.instruments[index].muted,
            _ => self.fader.iter().filter_map(|it| in_mix(it, MUTE).input(song)).any(|mute| mute.value == 1.0),
        }
    }
}

impl Song {
    /// As [`Strip::target`], but gives the strip a fader if it has none.
    pub fn fader_target(&mut self, strip: &Strip, input: FaderInput) -> Outcome<Target> {
        strip.target(input).map_or_else(|| Ok(in_mix(&self.fader_of(strip)?, input.name())), Ok)
    }

    pub fn set_fader(&mut self, strip: &Strip, input: FaderInput, value: f64) -> Outcome {
        if value != strip.setting(input, self) {
            self.fader_target(strip, input)?.setting_mut(self).into_iter().for_each(|setting| *setting = value);
        }
        Ok(())
    }

    pub fn mute_strip(&mut self, strip: &Strip, is_muted: bool) -> Outcome {
        match strip.kind {
            StripKind::Instrument(index) => self.instruments[index].muted = is_muted,
            _ if is_muted == strip.is_muted(self) => {}
            _ => {
                let mute = in_mix(&self.fader_of(strip)?, MUTE);
                mute.setting_mut(self).into_iter().for_each(|setting| *setting = is_muted.into());
            }
        }
        Ok(())
    }

    /// The name of the fader of a bus or the master, which is added if need be.
    pub(super) fn fader_of(&mut self, strip: &Strip) -> Outcome<String> {
        if let Some(fader) = &strip.fader {
            return Ok(fader.clone());
        }
        let is_plain = strip.kind == StripKind::Master && !Site::top(GraphRef::Mix).has_name(self, MASTER);
        let wanted = if is_plain { MASTER.to_owned() } else { format!("{}{FADER_SUFFIX}", strip.name) };
        let name = Site::top(GraphRef::Mix).free_name(self, &wanted);
        self.append_to_strip(strip, Module::new(&name, &FADER))?;
        Ok(name)
    }
}

fn in_mix(module: &str, input: &str) -> Target {
    Site::top(GraphRef::Mix).target(Port::new(module, input))
}
