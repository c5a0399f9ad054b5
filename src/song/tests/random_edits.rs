//! Seeded edits of every kind, each of which leaves a song valid.

use std::sync::Arc;

use super::sample::{note, sample_song};
use crate::dsp::Random;
use crate::modules::{OptionKind, OptionValue, find};
use crate::song::edit::{Outcome, Site};
use crate::song::*;

pub struct RandomEdits(Random);

impl RandomEdits {
    pub fn new(seed: u32) -> Self {
        Self(Random::new(seed))
    }

    pub fn apply(&mut self, song: &mut Song, count: usize) {
        let mut done = 0;
        while done < count {
            let mut edited = song.clone();
            let kinds = [Self::setting, Self::cell, Self::track, Self::order, Self::instrument, Self::graph];
            let edit = self.pick(&[&kinds[..], &[Self::variation]].concat());
            if edit(self, &mut edited).is_ok() && edited != *song && edited.validate().is_ok() {
                (*song, done) = (edited, done + 1);
            }
        }
    }

    fn below(&mut self, count: usize) -> usize {
        self.0.bits() as usize % count.max(1)
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    fn name(&mut self) -> String {
        format!("n{}", self.0.bits())
    }

    fn setting(&mut self, song: &mut Song) -> Outcome {
        let (number, pattern) = (1 + self.below(90) as u32, self.below(song.patterns.len()));
        match self.below(11) {
            0 => song.title = self.name(),
            1 => song.tempo = number.into(),
            2 => song.rows_per_beat = number,
            3 => song.tuning = Arc::new(Tuning::equal(number)),
            4 => song.loop_to = self.below(song.order.len()),
            5 => Arc::make_mut(&mut song.patterns[pattern]).name = self.name(),
            6 => Arc::make_mut(&mut song.patterns[pattern]).rows = 10 + number % 10,
            7 => song.time_signature = TimeSignature::new(number, 8).unwrap(),
            8 => Arc::make_mut(&mut song.patterns[pattern]).time_signature = TimeSignature::new(number % 4, 4),
            9 => {
                let (kind, text) = (self.pick(&TextKind::ALL), self.pick(&["", "la", "lo"]));
                Arc::make_mut(&mut song.patterns[pattern]).set_text(9 + number % 4, kind, text);
            }
            _ => drop(song.knobs.pop()),
        }
        Ok(())
    }

    fn cell(&mut self, song: &mut Song) -> Outcome {
        let jump = Effect { kind: EffectKind::Jump, value: self.below(song.order.len() + 1) as u32 };
        let pan = Effect { kind: EffectKind::Pan, value: 0 };
        let cells = [
            Cell::default(),
            note(self.below(128) as i32, self.below(song.instruments.len()) as u8),
            Cell { effects: vec![Some(jump)], ..Cell::default() },
            Cell { effects: vec![None, Some(pan)], ..Cell::default() },
        ];
        let (pattern, row, track) = (self.below(song.patterns.len()), self.below(18), self.below(song.tracks.len()));
        Arc::make_mut(&mut song.patterns[pattern]).set(row as u32, track, self.pick(&cells));
        Ok(())
    }

    fn track(&mut self, song: &mut Song) -> Outcome {
        let (before, at, to) = (song.tracks.clone(), self.below(song.tracks.len()), self.below(song.tracks.len()));
        match self.below(6) {
            0 => song.tracks.insert(at + 1, Track::new(self.name())),
            1 => drop(song.tracks.remove(at)),
            2 => move_item(&mut song.tracks, at, to),
            3 => song.tracks[at].name = self.name(),
            4 => song.tracks[at].effect_columns = 1 + self.below(2),
            _ => song.tracks[at].muted ^= true,
        }
        let moved: Vec<_> = before.iter().map(|track| song.position_of(track.id)).collect();
        song.move_cells(|track| moved[track]);
        Ok(())
    }

    /// Of timings, locks and scenes.
    fn variation(&mut self, song: &mut Song) -> Outcome {
        let (pattern, track) = (self.below(song.patterns.len()), self.below(song.tracks.len()));
        let (port, value) =
            self.pick(&[(("filter", "cutoff"), 100.0), (("filter", "q"), 1.0), (("osc", "width"), 0.1)]);
        let input = LockedInput { is_in_effects: false, within: Vec::new(), port: Port::new(port.0, port.1) };
        let (value, name) = (value * (1 + self.below(8)) as f64, self.pick(&["drop", "break", "outro"]));
        let mut scene = song.scene_index(name).map_or_else(Scene::default, |index| song.scenes[index].clone());
        match self.below(8) {
            0 | 1 => {
                let speed = self.pick(&[Speed::USUAL, Speed::new(3, 2).unwrap(), Speed::new(1, 2).unwrap()]);
                let timing = TrackTiming { rows: 1 + self.below(20) as u32, speed, offset: self.pick(&[0, 0, 3]) };
                Arc::make_mut(&mut song.patterns[pattern]).set_timing(track, timing);
                return Ok(());
            }
            2 | 3 => {
                let (row, locks) = (3 * self.below(4) as u32, Locks::from_iter([Lock { input, value }]));
                Arc::make_mut(&mut song.patterns[pattern]).change_cell(row, track, |cell| cell.locks = locks);
                return Ok(());
            }
            4 => return song.remove_scene(self.below(3)),
            5 => _ = scene.parts.insert(track, pattern),
            6 => scene.muted.set(track, !scene.muted.contains(track)),
            _ => {
                let target = Target::of_lock(self.below(song.instruments.len()), &input);
                match scene.macros.iter_mut().find(|(other, _)| *other == target) {
                    Some((_, old)) => *old = value,
                    None => scene.macros.push((target, value)),
                }
            }
        }
        song.store_scene(Scene { name: name.into(), ..scene })
    }

    fn order(&mut self, song: &mut Song) -> Outcome {
        let (before, at, to) = (song.order.clone(), self.below(song.order.len()), self.below(song.order.len()));
        let pattern = self.below(song.patterns.len());
        match self.below(8) {
            6 => song.order[at].section = self.pick(&[None, Some("Verse".into()), Some("Chorus".into())]),
            7 => {
                let (track, muted) = (self.below(song.tracks.len()), &mut song.order[at].muted);
                muted.set(track, !muted.contains(track));
            }
            0 => song.order.insert(at, OrderEntry::new(pattern)),
            1 if before.len() > 1 => _ = song.order.remove(at),
            2 => move_item(&mut song.order, at, to),
            3 => song.order[at].pattern = pattern,
            4 if song.uses_of(pattern).next().is_none() && !song.is_in_a_scene(pattern) => {
                song.patterns.remove(pattern);
                song.pattern_uses_mut().for_each(|used| *used -= usize::from(*used > pattern));
            }
            _ => {
                let copy = Pattern { id: PatternId::fresh(), name: self.name(), ..(*song.patterns[pattern]).clone() };
                song.patterns.push(Arc::new(copy));
            }
        }
        let kept = before.iter().map(|entry| song.position_of(entry.id).unwrap_or(0));
        let moved: Vec<_> = kept.chain([song.order.len()]).collect();
        song.loop_to = moved[song.loop_to];
        rearrange(song, |row, track, mut cell| {
            let jumps = cell.effects.iter_mut().flatten().filter(|effect| effect.kind == EffectKind::Jump);
            jumps.for_each(|jump| jump.value = moved[jump.value as usize] as u32);
            Some((row, track, cell))
        });
        Ok(())
    }

    fn instrument(&mut self, song: &mut Song) -> Outcome {
        let (at, to) = (self.below(song.instruments.len()), self.below(song.instruments.len()));
        match self.below(7) {
            0 => song
                .add_instrument(Patch { name: self.name(), ..(*sample_song().instruments[0].patch).clone() })
                .map(drop)?,
            1 => song.remove_instrument(at)?,
            2 => song.move_instrument(at, to)?,
            3 => song.rename_instrument(at, &self.name())?,
            4 if at % 2 == 1 => song.instruments[at].fader.pan = 0.5 - song.instruments[at].fader.pan,
            4 => song.instruments[at].muted ^= true,
            5 => song.instruments[at].midi_in = Channel::numbered(self.below(17) as u32),
            _ => song.patch_mut(at)?.voices = 1 + self.below(8) as u32,
        }
        Ok(())
    }

    fn graph(&mut self, song: &mut Song) -> Outcome {
        let instrument = self.below(song.instruments.len());
        let voice = Site::top(GraphRef::Voice(instrument));
        let others = [GraphRef::Effects(instrument), GraphRef::Mix].map(Site::top);
        let site = self.pick(&[[voice.inside("inner"), voice], others].concat());
        let graph = site.graph(song)?.clone();
        let (kind, pipe) = (self.below(11), self.below(graph.pipes.len()));
        let Some(module) = graph.modules.get(self.below(graph.modules.len())).filter(|_| kind > 0) else {
            return song
                .add_module(&site, find(self.pick(&["filter", "oscillator", "delay"])).unwrap(), None)
                .map(drop);
        };
        let name = &module.name;
        let input = *module.inputs().get(self.below(module.inputs().len())).ok_or("it has no input")?;
        let (port, track) = (Port::new(name, input.name), self.below(song.tracks.len()));
        match kind {
            1 => song.remove_module(&site, name)?,
            2 => song.rename_module(&site, name, &self.name())?,
            3 => song.move_module(&site, name, 1)?,
            4 => site.module_mut(song, name)?.bypassed ^= true,
            5 => {
                let value = input.spec.value_at(self.below(101) as f64 / 100.0);
                *site.module_mut(song, name)?.value_mut(input.name).unwrap() = value;
            }
            6 => {
                let option = module.spec().and_then(|spec| spec.options.first()).ok_or("it has no option")?;
                let OptionKind::Choice(words) = option.kind else { return Ok(()) };
                let choice = OptionValue::Choice(self.below(words.len()));
                *site.module_mut(song, name)?.option_mut(option.name).unwrap() = choice;
            }
            7 => _ = song.pin(&site, Port::new(self.pick(&graph.modules).name, "out"), port)?,
            8 if graph.pipes.is_empty() => {}
            8 if self.below(2) == 0 => drop(site.graph_mut(song)?.pipes.remove(pipe)),
            8 => site.graph_mut(song)?.pipes[pipe].amount = self.below(100) as f64 / 64.0,
            9 => song.tracks[track].automates = Some(site.target(port)),
            _ => song.knobs.push(Knob { controller: self.below(120) as u8, channel: None, target: site.target(port) }),
        }
        Ok(())
    }
}

fn move_item<T>(list: &mut Vec<T>, from: usize, to: usize) {
    let item = list.remove(from);
    list.insert(to, item);
}

/// Patterns that stay the same stay shared.
fn rearrange(song: &mut Song, change: impl Fn(u32, usize, Cell) -> Option<(u32, usize, Cell)>) {
    for pattern in &mut song.patterns {
        let mut changed = (**pattern).clone();
        changed.rearrange(&change);
        if changed != **pattern {
            *pattern = Arc::new(changed);
        }
    }
}
