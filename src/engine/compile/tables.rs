//! Modules that are built with large tables: equal ones share them, and the rest can be counted before they are built.

use std::any::Any;
use std::collections::{HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Arc, LazyLock, Mutex, PoisonError, Weak};

use crate::dsp::{LaneKind, Quality};
use crate::engine::settings::Settings;
use crate::modules::{OptionValue, Role, Spec, UnitFactory, UnitShape};
use crate::song::{Graph, ModuleKind, Options, Song};

/// Those in use anywhere in the process, by the hash of their key. So an export shares them with the song that
/// plays, and one plugin with the next. The audio thread never comes here.
static IN_USE: LazyLock<Mutex<HashMap<u64, Vec<Weak<SharedFactory>>>>> = LazyLock::new(Mutex::default);

/// All that a module's tables are made from.
pub struct TableKey {
    spec: &'static Spec,
    options: Options,
    rate: u32,
    oversample: usize,
    quality: Quality,
}

struct SharedFactory {
    key: TableKey,
    factory: Box<dyn UnitFactory>,
}

/// The bytes of a song's tables, with equal ones counted once. Nothing is built.
pub fn table_bytes(song: &Song, settings: Settings) -> usize {
    let patches = song.instruments.iter().flat_map(|instrument| [&instrument.patch.voice, &instrument.patch.effects]);
    let mut seen = HashSet::new();
    patches.chain([&*song.mix]).map(|graph| unseen_bytes(graph, settings, &mut seen)).fold(0, usize::saturating_add)
}

fn unseen_bytes(graph: &Graph, settings: Settings, seen: &mut HashSet<TableKey>) -> usize {
    let bytes = graph.modules.iter().filter(|module| !module.bypassed).map(|module| match &module.kind {
        ModuleKind::Patch(inner) => unseen_bytes(inner, settings, seen),
        ModuleKind::Builtin { spec, options, .. } => match spec.role {
            Role::Dsp { tables: Some(tables), .. } if seen.insert(TableKey::new(spec, options, settings, 1)) => {
                (tables.bytes)(options, settings.rate as f32)
            }
            _ => 0,
        },
    });
    bytes.fold(0, usize::saturating_add)
}

impl TableKey {
    pub fn new(spec: &'static Spec, options: &Options, settings: Settings, oversample: usize) -> Self {
        Self { spec, options: options.clone(), rate: settings.rate, oversample, quality: settings.quality }
    }

    /// The factory that is in use for this key, or else the one that `build` makes.
    pub fn factory(self, build: impl FnOnce() -> Box<dyn UnitFactory>) -> Arc<dyn UnitFactory> {
        let mut hasher = DefaultHasher::new();
        self.hash(&mut hasher);
        let in_use = || IN_USE.lock().unwrap_or_else(PoisonError::into_inner);
        let known = in_use().get(&hasher.finish()).cloned().unwrap_or_default();
        known.iter().filter_map(Weak::upgrade).find(|known| known.key == self).unwrap_or_else(|| {
            let shared = Arc::new(SharedFactory { key: self, factory: build() });
            let (mut in_use, is_alive) = (in_use(), |entry: &Weak<SharedFactory>| entry.strong_count() > 0);
            if in_use.len() == in_use.capacity() {
                in_use.retain(|_, alike| alike.iter().any(is_alive));
            }
            let alike = in_use.entry(hasher.finish()).or_default();
            alike.retain(is_alive);
            alike.push(Arc::downgrade(&shared));
            shared
        })
    }
}

impl PartialEq for TableKey {
    fn eq(&self, other: &Self) -> bool {
        // Copies of one sound file make the same table.
        let is_alike = |(ours, theirs): (&OptionValue, &OptionValue)| {
            ours == theirs || ours.as_audio().is_some_and(|audio| Some(audio) == theirs.as_audio())
        };
        (self.spec, self.rate, self.oversample, self.quality)
            == (other.spec, other.rate, other.oversample, other.quality)
            && (self.options == other.options || self.options.iter().zip(other.options.iter()).all(is_alike))
    }
}

/// Options hold only finite numbers.
impl Eq for TableKey {}

impl Hash for TableKey {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // Far quicker than the hasher. Adding zero turns −0 into 0.
        fn digest(values: impl Iterator<Item = f64>) -> u64 {
            let mix = |sum: u64, bits: u64| (sum.rotate_left(23) ^ bits).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            values.map(|value| (value + 0.0).to_bits()).fold(1, mix)
        }
        (self.spec.name, self.rate, self.oversample, self.quality as u8).hash(state);
        for option in self.options.iter() {
            match option {
                OptionValue::Choice(index) => index.hash(state),
                OptionValue::Harmonics(levels) => digest(levels.iter().copied()).hash(state),
                OptionValue::Breakpoints(shape) => shape.points.len().hash(state),
                OptionValue::Cycles(cycles) => cycles.iter().for_each(|it| digest(it.iter().copied()).hash(state)),
                OptionValue::Sound(file) => file.as_ref().map(|file| file.audio.as_ref().map(|it| it.rate)).hash(state),
                OptionValue::Zones(zones) => zones.len().hash(state),
            }
            for samples in option.as_audio().iter().flat_map(|audio| &audio.channels) {
                // A long sound would take too long at each edit.
                digest(samples.iter().step_by(1 + samples.len() / 1000).map(|&sample| sample.into())).hash(state);
            }
        }
    }
}

impl UnitFactory for SharedFactory {
    fn shape(&self) -> UnitShape {
        self.factory.shape()
    }

    fn erased_unit(&self, kind: LaneKind, voices: usize) -> Box<dyn Any> {
        self.factory.erased_unit(kind, voices)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::compile::compile_alone;
    use crate::song::{Module, Pipe, Place};

    fn factory(level: f64, rate: u32) -> Arc<dyn UnitFactory> {
        let mut module = Module::new("w", crate::modules::find("wavetable").unwrap());
        *module.option_mut("waves").unwrap() = OptionValue::Cycles(vec![vec![0.123, level]]);
        let graph = Graph::new(vec![module], vec![Pipe::to_out("w")]);
        compile_alone(&graph, Place::Voice, &[], Settings::new(rate)).units.remove(0).factory
    }

    #[test]
    fn only_equal_tables_are_shared_and_they_are_freed_with_their_last_user() {
        let first = factory(1.0, 48_000);
        let others = [factory(1.0, 48_000), factory(0.5, 48_000), factory(1.0, 44_100)];
        assert_eq!(others.map(|other| Arc::ptr_eq(&first, &other)), [true, false, false]);
        assert_eq!(Arc::strong_count(&first), 1);
    }
}
