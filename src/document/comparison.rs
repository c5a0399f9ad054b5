//! Each instrument, and the mix, as it was before it was edited, so that the two can be heard in turn.

use std::collections::HashMap;
use std::sync::Arc;

use crate::song::edit::Outcome;
use crate::song::{Fader, Graph, InstrumentId, Patch, Song};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Compared {
    Instrument(InstrumentId),
    /// With the instruments' levels and pans.
    Mix,
}

#[derive(Default)]
pub struct Comparison {
    patches: HashMap<InstrumentId, Arc<Patch>>,
    mix: Option<(Arc<Graph>, Vec<Fader>)>,
    /// What is being heard as it was.
    pub heard: Option<Compared>,
}

impl Comparison {
    /// Keeps what an edit replaces for the first time. Any edit ends the hearing, so that it is itself heard.
    pub fn follow_edit(&mut self, old: &Song, new: &Song) {
        self.heard = None;
        let is_same_list = old.instruments.iter().map(|it| it.id).eq(new.instruments.iter().map(|it| it.id));
        let mut keeps_names = is_same_list;
        for (index, now) in new.instruments.iter().enumerate() {
            let before = if is_same_list { Some(index) } else { old.position_of(now.id) };
            let Some(before) = before else { continue };
            let (before, patch) = (&old.instruments[before].patch, &now.patch);
            keeps_names &= before.name == patch.name;
            if before.name != patch.name && before.voice != patch.voice {
                // It has been given another patch, which is where its edits now start from.
                self.patches.remove(&now.id);
            } else if !Arc::ptr_eq(before, patch) {
                self.patches.entry(now.id).or_insert_with(|| Arc::clone(before));
            }
        }
        let faders = |song: &Song| song.instruments.iter().map(|instrument| instrument.fader).collect::<Vec<_>>();
        if !keeps_names {
            self.mix = None;
            self.patches.retain(|id, _| new.position_of(*id).is_some());
        } else if self.mix.is_none() && (old.mix != new.mix || faders(old) != faders(new)) {
            self.mix = Some((Arc::clone(&old.mix), faders(old)));
        }
    }

    /// Makes the present state the one that later edits are compared with.
    pub fn forget(&mut self, compared: Compared) {
        match compared {
            Compared::Instrument(id) => drop(self.patches.remove(&id)),
            Compared::Mix => self.mix = None,
        }
    }

    /// Puts that part of the song back as it was.
    pub fn restore(&self, compared: Compared, song: &mut Song) -> Outcome {
        match compared {
            Compared::Instrument(id) => {
                let found = song.position_of(id).zip(self.patches.get(&id));
                found.map_or(Ok(()), |(index, patch)| song.restore_patch(index, patch))?;
            }
            Compared::Mix => self.mix.iter().for_each(|(mix, faders)| song.restore_mix(mix, faders)),
        }
        Ok(())
    }
}
