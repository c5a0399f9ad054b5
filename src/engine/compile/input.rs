//! All that a plan is compiled from.

use super::graph_compiler::GraphRequest;
use super::netlist::External;
use crate::engine::events::AutomationSlot;
use crate::engine::settings::Settings;
use crate::song::{GraphRef, Song, Target};

/// A song, and what the app wants of it.
#[derive(Clone)]
pub struct CompileInput {
    pub song: Song,
    pub settings: Settings,
    pub probe: Option<Target>,
    /// `None` for one whose instrument has been removed.
    pub watched: Vec<Option<Target>>,
}

impl CompileInput {
    pub fn new(song: &Song, settings: Settings) -> Self {
        Self { song: song.clone(), settings, probe: None, watched: Vec::new() }
    }

    pub(super) fn request(&self, graph: GraphRef, externals: Vec<External>) -> GraphRequest {
        let here = |target: &Target| (target.graph == graph).then(|| (target.within.clone(), target.port.clone()));
        let automated = self.song.automated_inputs();
        let automated = automated.filter_map(|target| here(target).map(|port| (AutomationSlot::of(target), port)));
        let watched = self.watched.iter().enumerate();
        GraphRequest {
            settings: self.settings,
            externals,
            automated: automated.collect(),
            watched: watched.filter_map(|(index, target)| Some((index, here(target.as_ref()?)?))).collect(),
            probe: self.probe.as_ref().and_then(here),
        }
    }
}
