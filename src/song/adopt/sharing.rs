//! Replaces the parts of a song with the equal ones of another, so that whatever compares addresses skips them.

use std::collections::HashMap;
use std::sync::Arc;

use crate::song::{Graph, ModuleKind, Song};

/// The two already have the same ids for the same parts.
pub fn share(song: &mut Song, old: &Song) {
    take_if_equal(&mut song.tuning, &old.tuning);
    share_graph(&mut song.mix, &old.mix);
    for instrument in &mut song.instruments {
        let Some(was) = old.position_of(instrument.id).map(|position| &old.instruments[position].patch) else {
            continue;
        };
        if !take_if_equal(&mut instrument.patch, was) {
            let patch = Arc::make_mut(&mut instrument.patch);
            share_modules(&mut patch.voice, &was.voice);
            share_modules(&mut patch.effects, &was.effects);
        }
    }
    let old_patterns: HashMap<_, _> = old.patterns.iter().map(|pattern| (pattern.id, pattern)).collect();
    for pattern in &mut song.patterns {
        if let Some(was) = old_patterns.get(&pattern.id)
            && !take_if_equal(pattern, was)
        {
            Arc::make_mut(pattern).share_rows(was);
        }
    }
}

fn share_graph(graph: &mut Arc<Graph>, old: &Arc<Graph>) {
    if !take_if_equal(graph, old) {
        share_modules(Arc::make_mut(graph), old);
    }
}

fn share_modules(graph: &mut Graph, old: &Graph) {
    let old_kinds: HashMap<_, _> = old.modules.iter().map(|module| (&module.name, &module.kind)).collect();
    for module in &mut graph.modules {
        match (&mut module.kind, old_kinds.get(&module.name)) {
            (ModuleKind::Patch(inner), Some(ModuleKind::Patch(was))) => share_graph(inner, was),
            (ModuleKind::Builtin { options, .. }, Some(ModuleKind::Builtin { options: was, .. })) if options == was => {
                options.clone_from(was);
            }
            _ => {}
        }
    }
}

/// Tells whether they are equal.
fn take_if_equal<T: PartialEq>(part: &mut Arc<T>, old: &Arc<T>) -> bool {
    let is_equal = part == old;
    if is_equal {
        *part = Arc::clone(old);
    }
    is_equal
}
