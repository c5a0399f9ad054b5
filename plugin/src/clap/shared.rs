//! What the CLAP's main thread and its audio thread both use.

use std::sync::Arc;

use clack_plugin::events::event_types::ParamValueEvent;
use clack_plugin::prelude::*;

use crate::params::Param;
use crate::worker::Worker;

pub struct Shared(pub Arc<Worker>);

impl PluginShared<'_> for Shared {}

/// The parameter that an event sets, and the value.
pub fn param_moved_by(event: &UnknownEvent) -> Option<(Param, f64)> {
    let event = event.as_event::<ParamValueEvent>()?;
    Some((Param::with_id(event.param_id()?.get())?, event.value()))
}
