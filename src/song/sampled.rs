//! The patch that plays a sound, or a kit of them, with nothing more to set up.

use super::{Graph, Key, Module, NOTE, Patch, Pipe, Port};
use crate::modules::{self, OptionValue, SoundFile, Zone};

/// The module type that plays zones, and its name in a sampled patch.
pub const SAMPLER: &str = "sampler";
const HELD: OptionValue = OptionValue::Choice(1);

impl Module {
    /// Whether it is a sampler that sounds for as long as its note, as an oscillator does.
    pub fn is_held_sampler(&self) -> bool {
        self.type_name() == SAMPLER && self.option("mode") == Some(&HELD)
    }
}

impl Patch {
    /// From C-4 up.
    pub const KIT_KEYS: usize = 128 - Zone::MIDDLE_C as usize;

    /// One sampler, wired the usual way. A note lasts until it is released.
    pub fn sampled(name: impl Into<String>, zones: Vec<Zone>) -> Self {
        let spec = modules::find(SAMPLER).expect("the sampler is in the registry");
        let mut sampler = Module::new(SAMPLER, spec);
        for (name, value) in [("zones", OptionValue::Zones(zones)), ("mode", HELD)] {
            *sampler.option_mut(name).expect("an option of the sampler") = value;
        }
        let usual = spec.inputs.iter().filter_map(|input| {
            let from = Port::new(NOTE, input.usual_source?.strip_prefix("note.")?);
            Some(Pipe { from, to: Port::new(SAMPLER, input.name), amount: 1.0 })
        });
        Self::new(name, Graph::new(vec![sampler], usual.chain([Pipe::to_out(SAMPLER)]).collect()))
    }

    /// An instrument that plays one sound on every key.
    pub fn of_sound(name: impl Into<String>, sound: SoundFile) -> Self {
        Self::sampled(name, vec![Zone::new(sound)])
    }

    /// One sound on each key from C-4, at its own speed, as far as the keys go.
    pub fn of_kit(name: impl Into<String>, sounds: Vec<SoundFile>) -> Self {
        Self::sampled(
            name,
            sounds.into_iter().zip(Zone::MIDDLE_C..=127).map(|(it, key)| Zone::on_key(it, key)).collect(),
        )
    }

    /// The frames a second that the sound on `key` would play at on C-4, if a sampler has one there.
    pub fn sample_rate_on(&self, key: Key) -> Option<f64> {
        let mut zones = self.voice.modules.iter().filter_map(|it| it.option("zones")).flat_map(OptionValue::as_zones);
        let zone = zones.find(|zone| zone.keys.contains(&key.number()))?;
        Some(f64::from(zone.audio()?.rate) * ((f64::from(Zone::MIDDLE_C) - zone.root() + zone.tune) / 12.0).exp2())
    }

    /// A remark, if a folder has more sounds than a kit has keys.
    pub fn left_out_of_kit(sounds: usize) -> Option<String> {
        let remark =
            || format!("left out: the last {} of its {sounds} sounds, since the keys end", sounds - Self::KIT_KEYS);
        (sounds > Self::KIT_KEYS).then(remark)
    }

    /// What to call the instrument that is made of a sound file, or of a folder, whose path ends in a slash.
    pub fn name_for(path: &str) -> String {
        const LONGEST: usize = 48;
        let name = path.rsplit(['/', '\\', ':']).find(|part| !part.is_empty()).unwrap_or_default();
        let stem = name.rsplit_once('.').filter(|_| path.ends_with(name)).map_or(name, |(stem, _)| stem);
        let name: String = stem.chars().take(LONGEST).collect();
        if name.contains(char::is_alphanumeric) { name.trim().into() } else { "sound".into() }
    }
}
