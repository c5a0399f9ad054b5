//! A song as a flat table of facts, keyed by ids. It is a second account of what a merge must do.

use std::collections::BTreeMap;

use crate::song::*;

#[derive(Debug, Default, PartialEq)]
pub struct Facts {
    pub values: BTreeMap<String, String>,
    /// The keys of each list's items, in order.
    pub lists: BTreeMap<String, Vec<String>>,
}

impl Facts {
    pub fn of(song: &Song) -> Self {
        let mut facts = Self::default();
        let target = |target: &Target| {
            let graph = match target.graph {
                GraphRef::Voice(at) => format!("{:?}", song.instruments[at].id),
                GraphRef::Effects(at) => format!("effects of {:?}", song.instruments[at].id),
                GraphRef::Mix => "mix".into(),
            };
            format!("{graph} {:?} {:?}", target.within, target.port)
        };
        facts.add("song", &[&song.title, &song.tempo, &song.rows_per_beat, &song.tuning, &song.order[song.loop_to].id]);
        facts.add("time signature", &[&song.time_signature]);
        for Instrument { id, patch, muted, fader, midi_in, midi_out } in &song.instruments {
            let key = facts.item("instruments", id);
            facts.add(&key, &[&patch.name, &patch.voices, muted, &fader.level, &fader.pan, midi_in, midi_out]);
            facts.graph(&format!("{key} voice"), &patch.voice, &[]);
            facts.graph(&format!("{key} effects"), &patch.effects, &[]);
        }
        facts.graph("mix", &song.mix, &song.instruments);
        for Track { id, name, effect_columns, muted, pan, level, surround, automates } in &song.tracks {
            let key = facts.item("tracks", id);
            facts.add(&key, &[name, effect_columns, muted, pan, level, surround, &automates.as_ref().map(target)]);
        }
        for knob in &song.knobs {
            let key = facts.item("knobs", (knob.controller, knob.channel));
            facts.add(&key, &[&target(&knob.target)]);
        }
        for entry in &song.order {
            let key = facts.item("order", entry.id);
            facts.add(&key, &[&song.patterns[entry.pattern].id, &entry.section]);
            entry.muted.members().for_each(|track| facts.add(&format!("{key} {:?}", song.tracks[track].id), &[&true]));
        }
        for Scene { name, parts, muted, macros } in &song.scenes {
            let key = facts.item("scenes", name);
            facts.add(&key, &[name]);
            for (track, pattern) in parts {
                facts.add(&format!("{key} part {:?}", song.tracks[*track].id), &[&song.patterns[*pattern].id]);
            }
            muted.members().for_each(|track| facts.add(&format!("{key} {:?}", song.tracks[track].id), &[&true]));
            for (input, value) in macros {
                let key = facts.item(&format!("{key} macros"), target(input));
                facts.add(&key, &[value]);
            }
        }
        song.patterns.iter().for_each(|pattern| facts.pattern(pattern, song));
        facts
    }

    fn pattern(&mut self, pattern: &Pattern, song: &Song) {
        let key = self.item("patterns", pattern.id);
        self.add(&key, &[&pattern.name, &pattern.rows, &pattern.time_signature]);
        pattern.texts().for_each(|(row, kind, text)| self.add(&format!("{key} {row} {kind:?}"), &[&text]));
        for (track, timing) in &pattern.timings {
            self.add(&format!("{key} timing {:?}", song.tracks[*track].id), &[timing]);
        }
        for (row, track, cell) in pattern.cells() {
            let instrument = cell.instrument.map(|at| song.instruments[usize::from(at)].id);
            let effect = |effect: Effect| match effect.kind {
                EffectKind::Jump => format!("{:?}", song.order.get(effect.value as usize).map(|entry| entry.id)),
                _ => effect.to_string(),
            };
            let effects: Vec<_> = cell.effects.iter().map(|column| column.map(effect)).collect();
            self.add(
                &format!("{key} {row} {:?}", song.tracks[track].id),
                &[&(cell.note, instrument, cell.velocity, effects, &cell.locks)],
            );
        }
    }

    fn graph(&mut self, path: &str, graph: &Graph, instruments: &[Instrument]) {
        for module in &graph.modules {
            let key = self.item(&format!("{path} modules"), &module.name);
            self.add(&key, &[&module.type_name(), &module.bypassed]);
            match &module.kind {
                ModuleKind::Patch(inner) => self.graph(&key, inner, &[]),
                ModuleKind::Builtin { values, options, .. } => {
                    (0..).zip(values).for_each(|(at, value)| self.add(&format!("{key} value {at}"), &[value]));
                    (0..)
                        .zip(options.iter())
                        .for_each(|(at, option)| self.add(&format!("{key} option {at}"), &[option]));
                }
            }
        }
        for Pipe { from, to, amount } in &graph.pipes {
            let source = instruments.iter().find(|it| it.patch.name == from.module).map(|it| it.id).ok_or(from);
            let key = self.item(&format!("{path} pipes"), (source, to));
            self.add(&key, &[amount]);
        }
    }

    /// Gives its key. Equal ones are counted.
    fn item(&mut self, list: &str, identity: impl std::fmt::Debug) -> String {
        let (items, key) = (self.lists.entry(list.into()).or_default(), format!("{list} {identity:?} #"));
        let key = format!("{key}{}", items.iter().filter(|item| item.starts_with(&key)).count());
        items.push(key.clone());
        key
    }

    fn add(&mut self, key: &str, values: &[&dyn std::fmt::Debug]) {
        self.values.extend((0..).zip(values).map(|(at, value)| (format!("{key}.{at}"), format!("{value:?}"))));
    }
}
