//! The mix with only some strips heard.

use std::sync::Arc;

use super::strip::StripId;
use super::strips::Strips;
use crate::song::Song;

impl Song {
    /// Shuts all pipes that would bring other sound to where these strips go. Everything still plays, so a side-chain
    /// keeps working, and a bus still hears what is sent to it.
    pub fn leave_only(&mut self, soloed: &[StripId]) {
        let strips = Strips::of(self);
        let soloed: Vec<_> = soloed.iter().filter_map(|id| strips.position_of(id, self)).collect();
        let heard: Vec<_> = soloed.iter().flat_map(|strip| strips.downstream(*strip, &self.mix)).collect();
        let others = strips.all.iter().enumerate().filter(|(at, _)| !soloed.is_empty() && !heard.contains(at));
        let master = strips.all.len() - 1;
        for pipe in others.filter(|(at, _)| *at != master).flat_map(|(_, strip)| strip.outputs()) {
            let to = strips.holding(&self.mix.pipes[pipe].to.module).unwrap_or(master);
            if (to == master || heard.contains(&to)) && !soloed.contains(&to) {
                Arc::make_mut(&mut self.mix).pipes[pipe].amount = 0.0;
            }
        }
    }
}
