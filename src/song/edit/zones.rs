//! A sampler's zones: finding them, adding to them and laying them out on the keys.

use super::{Outcome, Site};
use crate::dsp::MIDDLE_C_HZ;
use crate::modules::{OptionValue, SoundFile, Zone};
use crate::song::{Graph, GraphRef, Module, NOTE, Pipe, Port, Song};

const ZONES: &str = "zones";

/// A module that has zones.
#[derive(Clone, Debug, PartialEq)]
pub struct SamplerSite {
    pub site: Site,
    pub module: String,
}

/// A way to lay out several zones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ZoneLayout {
    /// One on each key from C-4, at its own speed.
    Kit,
    /// Each on the keys that are nearest to its root.
    Roots,
    /// Those on one key share out the velocities, softest first.
    Velocities,
    /// Those on one key take turns.
    RoundRobin,
}

impl SamplerSite {
    /// The first in an instrument's voice, nested patches included.
    pub fn first_of(song: &Song, instrument: usize) -> Option<Self> {
        fn search(graph: &Graph, site: &Site) -> Option<SamplerSite> {
            graph.modules.iter().find_map(|module| match module.nested() {
                Some(inner) => search(inner, &site.inside(&module.name)),
                None => module.option(ZONES).map(|_| SamplerSite { site: site.clone(), module: module.name.clone() }),
            })
        }
        search(song.graph(GraphRef::Voice(instrument))?, &Site::top(GraphRef::Voice(instrument)))
    }

    pub fn zones<'a>(&self, song: &'a Song) -> Outcome<&'a [Zone]> {
        self.site.module(song, &self.module)?.option(ZONES).map(OptionValue::as_zones).ok_or_else(|| self.no_sampler())
    }

    pub fn zones_mut<'a>(&self, song: &'a mut Song) -> Outcome<&'a mut Vec<Zone>> {
        match self.site.module_mut(song, &self.module)?.option_mut(ZONES) {
            Some(OptionValue::Zones(zones)) => Ok(zones),
            _ => Err(self.no_sampler()),
        }
    }

    pub fn zone_mut<'a>(&self, song: &'a mut Song, index: usize) -> Outcome<&'a mut Zone> {
        self.zones_mut(song)?.get_mut(index).ok_or_else(|| "That zone is no longer there".into())
    }

    /// Adds sounds at the end, and gives the position of the first. In a kit, or if there are several, each takes the
    /// next free key. Otherwise it is a layer on every key.
    pub fn add_sounds(&self, song: &mut Song, sounds: Vec<SoundFile>) -> Outcome<usize> {
        if self.zones(song)?.is_empty() {
            self.pipe_note(song)?;
        }
        let zones = self.zones_mut(song)?;
        let (first, is_on_one_key) = (zones.len(), |zone: &Zone| zone.keys.len() == 1);
        let is_kit = zones.iter().all(is_on_one_key) && zones.len() + sounds.len() > 1;
        let taken: Vec<_> = zones.iter().map(|zone| *zone.keys.start()).collect();
        let mut free = (Zone::MIDDLE_C..=127).chain((0..Zone::MIDDLE_C).rev()).filter(|key| !taken.contains(key));
        for sound in sounds {
            let key = is_kit.then(|| free.next().ok_or("Every key of the kit is taken")).transpose()?;
            zones.push(if let Some(key) = key { Zone::on_key(sound, key) } else { Zone::new(sound) });
        }
        Ok(first)
    }

    /// Gives it what chooses among zones, which a sampler of one file has no use for.
    fn pipe_note(&self, song: &mut Song) -> Outcome {
        for name in ["key", "velocity", "slice"] {
            let (from, to) = (Port::new(NOTE, name), Port::new(&self.module, name));
            if self.site.gives(song, &from) && self.site.graph(song)?.pipes.iter().all(|pipe| pipe.to != to) {
                self.site.graph_mut(song)?.pipes.push(Pipe { from, to, amount: 1.0 });
            }
        }
        Ok(())
    }

    fn no_sampler(&self) -> String {
        format!("{} is not a sampler", self.module)
    }
}

impl ZoneLayout {
    /// `chosen` is the zone whose key is meant, where that matters.
    pub fn apply(self, zones: &mut [Zone], chosen: usize) -> Outcome {
        let keys = zones.get(chosen).ok_or("There are no zones")?.keys.clone();
        match self {
            Self::Kit => {
                let first = Zone::MIDDLE_C
                    .min(128_usize.checked_sub(zones.len()).ok_or("There are more zones than keys")? as u8);
                for (zone, key) in zones.iter_mut().zip(first..=127) {
                    (zone.keys, zone.root, zone.velocities, zone.round_robin) =
                        (key..=key, Some(key.into()), Zone::ALL, 0);
                }
            }
            Self::Roots => {
                let root = |zone: &Zone| (zone.root().round() as u8).min(127);
                let roots: Vec<_> = zones.iter().map(root).collect();
                for zone in zones {
                    let own = root(zone);
                    let below = roots.iter().filter(|other| **other < own).max();
                    let above = roots.iter().filter(|other| **other > own).min();
                    zone.keys = below.map_or(0, |it| it.midpoint(own) + 1)..=above.map_or(127, |it| it.midpoint(own));
                }
            }
            Self::Velocities | Self::RoundRobin => {
                let mut together: Vec<_> = zones.iter_mut().filter(|zone| zone.keys == keys).collect();
                let count = together.len();
                if !(2..=127).contains(&count) {
                    return Err("That takes from 2 to 127 zones with the same keys as this one".into());
                }
                for (index, zone) in together.iter_mut().enumerate() {
                    (zone.velocities, zone.round_robin) = match self {
                        Self::Velocities => ((128 * index / count) as u8..=(128 * (index + 1) / count - 1) as u8, 0),
                        _ => (Zone::ALL, index as u8 + 1),
                    };
                }
            }
        }
        Ok(())
    }
}

/// Moves a zone along the keys with its root and its slices, so that it sounds the same there.
pub fn move_zone(zone: &mut Zone, by: i8) -> Outcome {
    let moved = |key: u8| key.checked_add_signed(by).filter(|key| Zone::ALL.contains(key)).ok_or("The keys end there");
    zone.keys = moved(*zone.keys.start())?..=moved(*zone.keys.end())?;
    zone.slice_key = zone.slice_key.map(moved).transpose()?;
    zone.root = Some((zone.root() + f64::from(by)).clamp(*Zone::ROOT.start(), *Zone::ROOT.end()));
    Ok(())
}

/// Another sound in a zone's place. What was set for the frames of the old one is dropped.
pub fn with_sound(zone: &Zone, sound: SoundFile) -> Zone {
    let root = (zone.keys.len() == 1).then(|| f64::from(*zone.keys.start()));
    let Zone { sound, start, end, is_reversed, looping, sustain, crossfade, slices, slice_key, fit, beats, .. } =
        Zone::new(sound);
    Zone {
        sound,
        root,
        start,
        end,
        is_reversed,
        looping,
        sustain,
        crossfade,
        slices,
        slice_key,
        fit,
        beats,
        ..zone.clone()
    }
}

/// Gives a module that is about to play one `file` the root and the loop that the file states, if it has such inputs.
pub fn set_file(module: &mut Module, sound: &SoundFile) {
    let zone = Zone::new(sound.clone());
    let Some(audio) = zone.audio() else { return };
    let root = audio.marks.root.map(|key| ("root", MIDDLE_C_HZ * ((key - f64::from(Zone::MIDDLE_C)) / 12.0).exp2()));
    let (looping, share) = (zone.looping().or(zone.sustain()), |frame: u32| f64::from(frame) / audio.frames() as f64);
    let points = looping.iter().flat_map(|it| [("loop_start", share(it.start)), ("loop_end", share(it.end))]);
    for (input, value) in points.chain(root) {
        module.value_mut(input).into_iter().for_each(|setting| *setting = value);
    }
    if let Some((option, looping)) = module.option_mut("loop").zip(looping) {
        *option = OptionValue::Choice(looping.mode as usize);
    }
}
