//! Finds the settings that an edit has moved, whether by a key, a knob or a script.

use std::sync::Arc;

use crate::song::{FaderInput, Graph, GraphRef, ModuleKind, Port, Song, Target};

/// Each with its place in the `new` song, its old value and its new one.
pub fn moved_settings(old: &Song, new: &Song) -> Vec<(Target, f64, f64)> {
    let mut moved = Vec::new();
    for (position, instrument) in new.instruments.iter().enumerate() {
        let at_same_place = old.instruments.get(position).filter(|before| before.id == instrument.id);
        let Some(before) = at_same_place.or_else(|| old.instruments.iter().find(|it| it.id == instrument.id)) else {
            continue;
        };
        for input in
            FaderInput::ALL.into_iter().filter(|input| before.fader.get(*input) != instrument.fader.get(*input))
        {
            moved.push((Target::of_fader(position, input), before.fader.get(input), instrument.fader.get(input)));
        }
        if !Arc::ptr_eq(&before.patch, &instrument.patch) {
            compare(&before.patch.voice, &instrument.patch.voice, GraphRef::Voice(position), &[], &mut moved);
            compare(&before.patch.effects, &instrument.patch.effects, GraphRef::Effects(position), &[], &mut moved);
        }
    }
    if !Arc::ptr_eq(&old.mix, &new.mix) {
        compare(&old.mix, &new.mix, GraphRef::Mix, &[], &mut moved);
    }
    moved
}

/// A graph whose modules have changed has been rebuilt, and not played.
fn compare(old: &Graph, new: &Graph, graph: GraphRef, within: &[String], moved: &mut Vec<(Target, f64, f64)>) {
    if !old.modules.iter().map(|module| &module.name).eq(new.modules.iter().map(|module| &module.name)) {
        return;
    }
    for (before, module) in old.modules.iter().zip(&new.modules) {
        match (&before.kind, &module.kind) {
            (ModuleKind::Patch(old), ModuleKind::Patch(new)) if !Arc::ptr_eq(old, new) => {
                compare(old, new, graph, &[within, std::slice::from_ref(&module.name)].concat(), moved)
            }
            (ModuleKind::Builtin { spec: old_spec, values: old, .. }, ModuleKind::Builtin { spec, values, .. })
                if old_spec.name == spec.name =>
            {
                for (input, (old, new)) in spec.inputs.iter().zip(old.iter().zip(values)).filter(|(_, (a, b))| a != b) {
                    let target = Target { graph, within: within.to_vec(), port: Port::new(&module.name, input.name) };
                    moved.push((target, *old, *new));
                }
            }
            _ => {}
        }
    }
}
