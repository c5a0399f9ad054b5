//! What the host asks on its main thread: the parameters, the state, the latency and the way of rendering.

use std::ffi::CStr;
use std::fmt::{self, Write};
use std::sync::atomic::Ordering;

use clack_extensions::latency::{HostLatency, PluginLatencyImpl};
use clack_extensions::params::{
    HostParams, ParamDisplayWriter, ParamInfo, ParamInfoFlags, ParamInfoWriter, ParamRescanFlags,
    PluginMainThreadParams,
};
use clack_extensions::render::{PluginRenderImpl, RenderMode};
use clack_extensions::state::{HostState, PluginStateImpl};
use clack_plugin::prelude::*;
use clack_plugin::stream::{InputStream, OutputStream};

use super::shared::{Shared, param_moved_by};
use crate::host::Notice;
use crate::params::Param;
use crate::worker::Worker;

pub struct MainThread<'a> {
    host: HostMainThreadHandle<'a>,
    worker: &'a Worker,
}

impl<'a> MainThread<'a> {
    pub fn new(host: HostMainThreadHandle<'a>, worker: &'a Worker) -> Self {
        Self { host, worker }
    }

    /// Call while the plugin is being activated.
    pub fn tell_latency(&self) {
        if self.worker.host.take(Notice::Latency) {
            self.host.get_extension::<HostLatency>().into_iter().for_each(|latency| latency.changed(&self.host));
        }
    }

    /// The host may ask for values and texts from within, so the loader must not be locked.
    fn rescan(&self, flags: ParamRescanFlags) {
        self.host.get_extension::<HostParams>().into_iter().for_each(|params| params.rescan(&self.host, flags));
    }
}

impl<'a> PluginMainThread<'a, Shared> for MainThread<'a> {
    fn on_main_thread(&self) {
        if self.worker.host.take(Notice::Texts) {
            self.rescan(ParamRescanFlags::TEXT);
        }
        if self.worker.host.take(Notice::Unsaved) {
            self.host.get_extension::<HostState>().into_iter().for_each(|state| state.mark_dirty(&self.host));
        }
    }
}

impl PluginMainThreadParams for MainThread<'_> {
    fn count(&self) -> u32 {
        Param::COUNT as u32
    }

    fn get_info(&self, index: u32, writer: &mut ParamInfoWriter) {
        let Some(param) = Param::all().nth(index as usize) else { return };
        // Patch is automatable too, since some hosts show no control for a parameter that is not.
        let mut flags = ParamInfoFlags::IS_AUTOMATABLE;
        flags.set(ParamInfoFlags::IS_STEPPED | ParamInfoFlags::IS_ENUM, param == Param::Patch);
        writer.set(&ParamInfo {
            id: ClapId::new(param.id()),
            flags,
            cookie: Default::default(),
            name: param.name().as_bytes(),
            module: b"",
            min_value: *param.range().start(),
            max_value: *param.range().end(),
            default_value: 0.0,
        });
    }

    fn get_value(&self, id: ClapId) -> Option<f64> {
        Param::with_id(id.get()).map(|param| self.worker.values.get(param))
    }

    fn value_to_text(&self, id: ClapId, value: f64, writer: &mut ParamDisplayWriter) -> fmt::Result {
        let text = self.worker.loader().text(Param::with_id(id.get()).ok_or(fmt::Error)?, value);
        writer.write_str(&text[..text.floor_char_boundary(writer.remaining_len())])
    }

    fn text_to_value(&self, id: ClapId, text: &CStr) -> Option<f64> {
        self.worker.loader().parse(Param::with_id(id.get())?, text.to_str().ok()?)
    }

    fn flush(&self, input: &InputEvents, _: &mut OutputEvents) {
        input.iter().filter_map(param_moved_by).for_each(|(param, value)| _ = self.worker.values.set(param, value));
        self.worker.loader().follow_choice();
    }
}

impl PluginStateImpl for MainThread<'_> {
    fn save(&self, output: &mut OutputStream) -> Result<(), PluginError> {
        Ok(self.worker.save(output)?)
    }

    fn load(&self, input: &mut InputStream) -> Result<(), PluginError> {
        self.worker.load(input)?;
        self.rescan(ParamRescanFlags::VALUES | ParamRescanFlags::TEXT);
        Ok(())
    }
}

impl PluginLatencyImpl for MainThread<'_> {
    fn get(&self) -> u32 {
        self.worker.loader().latency()
    }
}

impl PluginRenderImpl for MainThread<'_> {
    fn has_hard_realtime_requirement(&self) -> bool {
        false
    }

    fn set(&self, mode: RenderMode) -> Result<(), PluginError> {
        self.worker.is_offline.store(mode == RenderMode::Offline, Ordering::Relaxed);
        Ok(())
    }
}
