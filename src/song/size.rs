//! The memory that a song takes, with each shared part counted once.

use std::collections::{BTreeMap, HashSet};
use std::iter::Sum;
use std::ops::{Add, Sub};

use super::pattern::Row;
use super::{Change, Graph, Lock, Locks, ModuleKind, Options, Patch, Pattern, Port, Song, Target};
use crate::modules::OptionValue;

/// What an allocator adds to each block, for its own header and by rounding up.
const BLOCK_OVERHEAD: usize = 16;
/// The two counts at the start of an `Arc`.
const COUNTS: usize = 2 * size_of::<usize>();

/// In bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Size {
    /// Decoded sound files.
    pub sounds: usize,
    pub rest: usize,
}

impl Song {
    /// The bytes of its decoded sound files.
    pub fn sound_bytes(&self) -> usize {
        let mut counter = SizeCounter::default();
        counter.graphs(self.instruments.iter().map(|instrument| &*instrument.patch), &[&self.mix]);
        counter.size.sounds
    }

    /// What it takes to keep this song beside `other`, with which it shares what no edit has touched.
    pub fn size_beside(&self, other: &Song) -> Size {
        let change = Change::between(Some(other), self);
        let size = self.size_after(&change, other, change.patches.old.iter().copied(), &change.mix.old);
        if size.sounds == 0 {
            return size;
        }
        // An instrument that the edit left alone may have the same sound.
        self.size_after(&change, other, other.instruments.iter().map(|instrument| &*instrument.patch), &[&other.mix])
    }

    /// The size of what is new in it, without what it shares with those `patches` and that `mix` of `other`.
    fn size_after<'a>(
        &self,
        change: &Change,
        other: &Song,
        patches: impl Iterator<Item = &'a Patch>,
        mix: &[&Graph],
    ) -> Size {
        let mut counter = SizeCounter::default();
        counter.is_new(&*other.tuning);
        counter.graphs(patches, mix);
        change.patterns.old.iter().for_each(|pattern| _ = counter.is_new(&*pattern.texts));
        counter.size = Size::default();
        counter.lists(self);
        counter.graphs(change.patches.new.iter().copied(), &change.mix.new);
        change.new_rows().for_each(|(pattern, rows)| counter.pattern(pattern, rows.into_iter().map(|(_, row)| &**row)));
        counter.size
    }
}

#[derive(Default)]
struct SizeCounter {
    /// The addresses of the shared parts that have been counted.
    seen: HashSet<usize>,
    size: Size,
}

impl SizeCounter {
    fn block(&mut self, bytes: usize) {
        self.size.rest += if bytes == 0 { 0 } else { bytes + BLOCK_OVERHEAD };
    }

    fn list<T>(&mut self, list: &Vec<T>) {
        self.block(list.capacity() * size_of::<T>());
    }

    /// A tree's nodes have room for 11 entries, and are about half full.
    fn tree<K, V>(&mut self, tree: &BTreeMap<K, V>) {
        self.block(if tree.is_empty() { 0 } else { (2 * tree.len()).max(11) * size_of::<(K, V)>() });
    }

    fn text(&mut self, text: &String) {
        self.block(text.capacity());
    }

    /// Counts the content of an `Arc` if it has not been met before, and tells whether that is so.
    fn is_new<T: ?Sized>(&mut self, shared: &T) -> bool {
        let is_new = self.seen.insert(std::ptr::from_ref(shared).addr());
        self.block(if is_new { COUNTS + size_of_val(shared) } else { 0 });
        is_new
    }

    /// All but its graphs and patterns.
    fn lists(&mut self, song: &Song) {
        self.text(&song.title);
        self.list(&song.instruments);
        self.list(&song.tracks);
        self.list(&song.knobs);
        self.list(&song.scenes);
        for scene in &song.scenes {
            self.text(&scene.name);
            self.tree(&scene.parts);
            self.list(&scene.macros);
        }
        self.list(&song.patterns);
        self.list(&song.order);
        song.tracks.iter().for_each(|track| self.text(&track.name));
        song.instruments.iter().flat_map(|instrument| &instrument.midi_out).for_each(|out| self.text(&out.port));
        song.automated_inputs().for_each(|target| self.target(target));
        if self.is_new(&*song.tuning) {
            self.text(&song.tuning.name);
            self.list(&song.tuning.scale);
            self.list(&song.tuning.keymap.degrees);
        }
    }

    fn pattern<'a>(&mut self, pattern: &Pattern, rows: impl Iterator<Item = &'a Row>) {
        self.is_new(pattern);
        self.text(&pattern.name);
        self.list(&pattern.filled);
        self.tree(&pattern.timings);
        if self.is_new(&*pattern.texts) {
            self.tree(&pattern.texts);
            pattern.texts.values().for_each(|text| self.text(text));
        }
        for row in rows {
            if self.is_new(row) {
                self.list(row);
                for (_, cell) in row {
                    self.list(&cell.effects);
                    self.locks(&cell.locks);
                }
            }
        }
    }

    /// They count with each row that holds them, though copies of a cell share them.
    fn locks(&mut self, locks: &Locks) {
        if !locks.is_empty() {
            self.block(COUNTS + size_of::<Vec<Lock>>());
            self.block(locks.iter().count() * size_of::<Lock>());
        }
        for Lock { input, .. } in locks.iter() {
            self.list(&input.within);
            input.within.iter().for_each(|name| self.text(name));
            self.port(&input.port);
        }
    }

    fn graphs<'a>(&mut self, patches: impl Iterator<Item = &'a Patch>, mix: &[&Graph]) {
        for patch in patches {
            if self.is_new(patch) {
                self.text(&patch.name);
                self.text(&patch.about);
                self.graph(&patch.voice);
                self.graph(&patch.effects);
            }
        }
        for &mix in mix {
            self.is_new(mix);
            self.graph(mix);
        }
    }

    fn graph(&mut self, graph: &Graph) {
        self.list(&graph.modules);
        self.list(&graph.pipes);
        graph.pipes.iter().flat_map(|pipe| [&pipe.from, &pipe.to]).for_each(|port| self.port(port));
        for module in &graph.modules {
            self.text(&module.name);
            match &module.kind {
                ModuleKind::Builtin { values, options, .. } => {
                    self.list(values);
                    self.options(options);
                }
                ModuleKind::Patch(inner) if self.is_new(&**inner) => self.graph(inner),
                ModuleKind::Patch(_) => {}
            }
        }
    }

    fn options(&mut self, options: &Options) {
        if !self.is_new(&**options) {
            return;
        }
        for option in options.iter() {
            match option {
                OptionValue::Choice(_) | OptionValue::Sound(_) => {}
                OptionValue::Harmonics(levels) => self.list(levels),
                OptionValue::Breakpoints(shape) => self.list(&shape.points),
                OptionValue::Cycles(cycles) => {
                    self.list(cycles);
                    cycles.iter().for_each(|cycle| self.list(cycle));
                }
                OptionValue::Zones(zones) => {
                    self.list(zones);
                    zones.iter().flat_map(|zone| &zone.slices).for_each(|slices| self.list(slices));
                    for zone in zones {
                        self.list(&zone.conditions);
                        self.list(&zone.offsets);
                    }
                }
            }
            for sound in option.sounds() {
                self.text(&sound.path);
                if let Some(audio) = sound.audio.as_ref().filter(|audio| self.is_new(&***audio)) {
                    self.size.sounds += audio.bytes();
                }
            }
        }
    }

    fn target(&mut self, target: &Target) {
        self.list(&target.within);
        target.within.iter().for_each(|name| self.text(name));
        self.port(&target.port);
    }

    fn port(&mut self, port: &Port) {
        self.text(&port.module);
        self.text(&port.port);
    }
}

impl Add for Size {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { sounds: self.sounds + other.sounds, rest: self.rest + other.rest }
    }
}

impl Sub for Size {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { sounds: self.sounds - other.sounds, rest: self.rest - other.rest }
    }
}

impl Sum for Size {
    fn sum<I: Iterator<Item = Self>>(sizes: I) -> Self {
        sizes.fold(Self::default(), Self::add)
    }
}
