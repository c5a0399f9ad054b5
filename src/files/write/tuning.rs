//! A tuning, in place.

use super::{YamlWriter, flow_list, flow_map};
use crate::files::value;
use crate::files::yaml::scalar;
use crate::modules::Measure;
use crate::song::{Key, Keymap, Pitch, Tuning};

impl YamlWriter {
    pub(super) fn tuning(&mut self, tuning: &Tuning) {
        if *tuning == Tuning::default() {
            return;
        }
        self.section("tuning", |writer| {
            if !tuning.name.is_empty() {
                writer.entry("name", scalar(&tuning.name));
            }
            if tuning.scale == Tuning::equal(tuning.scale.len() as u32).scale {
                writer.entry("divisions", tuning.scale.len());
            } else {
                writer.list("scale", &tuning.scale.iter().map(pitch_text).collect::<Vec<_>>());
            }
            writer.keymap(&tuning.keymap);
        });
    }

    fn keymap(&mut self, map: &Keymap) {
        let plain = Keymap::default();
        let degree = |degree: &Option<i32>| degree.map_or("x".into(), |degree| degree.to_string());
        let entries = [
            (map.first != plain.first).then(|| ("first", key_text(map.first))),
            (map.last != plain.last).then(|| ("last", key_text(map.last))),
            (map.middle != plain.middle).then(|| ("middle", key_text(map.middle))),
            (map.period != plain.period).then(|| ("period", map.period.to_string())),
            (!map.degrees.is_empty())
                .then(|| ("degrees", flow_list(&map.degrees.iter().map(degree).collect::<Vec<_>>()))),
        ];
        let entries: Vec<_> = entries.into_iter().flatten().collect();
        if !entries.is_empty() {
            self.entry("keymap", flow_map(&entries));
        }
        if (map.reference, map.reference_hz) != (plain.reference, plain.reference_hz) {
            let frequency = value::print(map.reference_hz, Measure::Hertz);
            self.entry("reference", flow_map(&[("note", key_text(map.reference)), ("freq", frequency)]));
        }
    }
}

fn key_text(number: u8) -> String {
    Key::new(number.into()).map_or_else(|| number.to_string(), |key| key.to_string())
}

fn pitch_text(pitch: &Pitch) -> String {
    match pitch {
        Pitch::Cents(cents) => format!("{cents:?}"),
        Pitch::Ratio(upper, lower) => format!("{upper}/{lower}"),
    }
}
