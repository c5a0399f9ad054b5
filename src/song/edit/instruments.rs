//! Adding, replacing, renaming, moving and removing instruments.

use std::sync::Arc;

use super::mixer::Strips;
use super::modules::rename_ends;
use super::order::position_after_move;
use super::{Outcome, Site, names};
use crate::song::{Cell, Fader, Graph, GraphRef, Instrument, Note, Patch, Pipe, Song, Target, limits, validate_name};

impl Song {
    /// Adds an instrument at the end, under a free name and piped to the master, and gives its position.
    pub fn add_instrument(&mut self, mut patch: Patch) -> Outcome<usize> {
        if self.instruments.len() >= limits::INSTRUMENTS {
            return Err(format!("a song holds at most {} instruments", limits::INSTRUMENTS));
        }
        patch.name = Site::top(GraphRef::Mix).free_name(self, &patch.name);
        let route = Pipe { to: Strips::of(self).master().entry.clone(), ..Pipe::to_out(&patch.name) };
        Arc::make_mut(&mut self.mix).pipes.push(route);
        self.instruments.push(Instrument::new(patch));
        Ok(self.instruments.len() - 1)
    }

    /// Adds a twin at the end that goes through the mix the same way, and gives its position.
    pub fn duplicate_instrument(&mut self, index: usize) -> Outcome<usize> {
        let patch = self.patch_mut(index)?.clone();
        let mut routes: Vec<Pipe> = self.mix.pipes.iter().filter(|it| it.from.module == patch.name).cloned().collect();
        let original = patch.name.clone();
        let twin = self.add_instrument(patch)?;
        self.instruments[twin].fader = self.instruments[index].fader;
        rename_ends(&mut routes, &original, &self.instruments[twin].patch.name);
        let pipes = &mut Arc::make_mut(&mut self.mix).pipes;
        pipes.pop();
        pipes.extend(routes);
        Ok(twin)
    }

    /// Gives an instrument another patch. It keeps its notes, its place in the mix, and what automation still fits.
    pub fn replace_instrument(&mut self, index: usize, patch: Patch) -> Outcome {
        let old = self.patch_mut(index)?.name.clone();
        let name = names::free(&patch.name, |name| name != old && Site::top(GraphRef::Mix).has_name(self, name));
        *self.patch_mut(index)? = Patch { name: old, ..patch };
        self.unbind_lost_targets();
        self.rename_instrument(index, &name)
    }

    /// Gives an instrument a patch that it had before, under its present name.
    pub fn restore_patch(&mut self, index: usize, patch: &Patch) -> Outcome {
        let name = self.patch_mut(index)?.name.clone();
        self.replace_instrument(index, Patch { name, ..patch.clone() })
    }

    /// Brings back the mix, the levels and the pans of an earlier version that has the same instruments.
    pub fn restore_mix(&mut self, mix: &Arc<Graph>, faders: &[Fader]) {
        self.mix = Arc::clone(mix);
        self.instruments.iter_mut().zip(faders).for_each(|(instrument, fader)| instrument.fader = *fader);
        self.unbind_lost_targets();
    }

    pub fn rename_instrument(&mut self, index: usize, new: &str) -> Outcome {
        let old = self.patch_mut(index)?.name.clone();
        validate_name("instrument", new)?;
        names::check_free(new, new != old && Site::top(GraphRef::Mix).has_name(self, new))?;
        self.set_instrument_name(index, new);
        Ok(())
    }

    /// As [`Song::rename_instrument`], but leaves it to validation whether the name will do.
    pub fn set_instrument_name(&mut self, index: usize, new: &str) {
        if let Ok(patch) = self.patch_mut(index) {
            let old = std::mem::replace(&mut patch.name, new.into());
            rename_ends(&mut Arc::make_mut(&mut self.mix).pipes, &old, new);
        }
    }

    /// Changes an instrument's number. Every note is still played by the same instrument.
    pub fn move_instrument(&mut self, from: usize, to: usize) -> Outcome {
        self.patch_mut(from.max(to))?;
        if from != to && from.min(to) == 0 {
            // A track that names no instrument plays the first, which is about to be another.
            self.visit_cells(|cell, track| {
                if track.instrument.is_none() && matches!(cell.note, Some(Note::On(_))) {
                    cell.instrument = Some(0);
                }
            });
        }
        let instrument = self.instruments.remove(from);
        self.instruments.insert(to, instrument);
        self.renumber(|index| Some(position_after_move(index, from, to)));
        Ok(())
    }

    /// Removes an instrument with its notes, its pipes in the mix and its automation.
    pub fn remove_instrument(&mut self, index: usize) -> Outcome {
        let name = self.patch_mut(index)?.name.clone();
        if self.instruments.len() == 1 {
            return Err("a song needs at least one instrument".into());
        }
        self.visit_cells(|cell, track| {
            if usize::from(track.instrument.unwrap_or(0)) == index && matches!(cell.note, Some(Note::On(_))) {
                // The note also ended the one before it, which must not now ring on.
                cell.note = track.holds_note.then_some(Note::Off);
                cell.velocity = None;
            }
        });
        self.instruments.remove(index);
        Arc::make_mut(&mut self.mix).pipes.retain(|pipe| pipe.from.module != name);
        self.renumber(|other| (other != index).then(|| other - usize::from(other > index)));
        Ok(())
    }

    pub fn patch_mut(&mut self, index: usize) -> Outcome<&mut Patch> {
        let instrument =
            self.instruments.get_mut(index).ok_or_else(|| format!("there is no instrument {:02X}", index + 1))?;
        Ok(Arc::make_mut(&mut instrument.patch))
    }

    /// Gives cells, automation, knobs and scenes the instruments' new positions. `None` means that one is gone.
    fn renumber(&mut self, moved: impl Fn(usize) -> Option<usize>) {
        self.visit_cells(|cell, _| {
            cell.instrument = cell.instrument.and_then(|index| u8::try_from(moved(index.into())?).ok());
        });
        let follows = |target: &mut Target| match &mut target.graph {
            GraphRef::Voice(index) | GraphRef::Effects(index) => moved(*index).map(|new| *index = new).is_some(),
            GraphRef::Mix => true,
        };
        self.tracks.iter_mut().for_each(|track| drop(track.automates.take_if(|target| !follows(target))));
        self.knobs.retain_mut(|knob| follows(&mut knob.target));
        self.scenes.iter_mut().for_each(|scene| scene.macros.retain_mut(|(target, _)| follows(target)));
    }

    /// Offers every cell for change once, with the state of its track when the song first comes to it. A pattern
    /// that the order does not play can still be launched, and counts as following the order's end.
    fn visit_cells(&mut self, mut visit: impl FnMut(&mut Cell, TrackState)) {
        let originals = self.patterns.clone();
        let mut is_visited = vec![false; originals.len()];
        let mut tracks = vec![TrackState::default(); self.tracks.len()];
        let played: Vec<_> = self.order.iter().map(|entry| entry.pattern).collect();
        let unused: Vec<usize> = (0..originals.len()).filter(|pattern| !played.contains(pattern)).collect();
        for (turn, &pattern) in played.iter().chain(&unused).enumerate() {
            if turn >= self.order.len() {
                tracks.iter_mut().for_each(|track| track.holds_note = false);
            }
            let on_entry = tracks.clone();
            let is_first_use = !std::mem::replace(&mut is_visited[pattern], true);
            for (row, track, original) in originals[pattern].cells() {
                let Some(state) = tracks.get_mut(track) else { continue };
                state.instrument = original.instrument.or(state.instrument);
                let mut cell = original.clone();
                visit(&mut cell, *state);
                state.instrument = state.instrument.or(cell.instrument);
                state.holds_note = cell.note.map_or(state.holds_note, |note| note != Note::Off);
                if is_first_use && cell != *original {
                    Arc::make_mut(&mut self.patterns[pattern]).set(row, track, cell);
                }
            }
            // A track with a timing of its own may end on another row than its last.
            for &track in originals[pattern].timings.keys().filter(|track| **track < on_entry.len()) {
                tracks[track].instrument = originals[pattern].last_instrument(track).or(on_entry[track].instrument);
            }
            if turn >= self.order.len() {
                tracks = on_entry;
            }
        }
    }
}

#[derive(Clone, Copy, Default)]
struct TrackState {
    /// The latest that the track has named, the cell at hand included.
    instrument: Option<u8>,
    holds_note: bool,
}
