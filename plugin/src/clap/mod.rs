//! The CLAP. clack stops a panic at every entry point.

mod audio;
mod main_thread;
mod notes;
mod ports;
mod shared;

use clack_extensions::audio_ports::PluginAudioPorts;
use clack_extensions::latency::PluginLatency;
use clack_extensions::note_ports::PluginNotePorts;
use clack_extensions::params::PluginParams;
use clack_extensions::render::PluginRender;
use clack_extensions::state::PluginState;
use clack_plugin::plugin::features;
use clack_plugin::prelude::*;

use self::audio::AudioThread;
use self::main_thread::MainThread;
use self::shared::Shared;
use crate::about::{NAME, VERSION};
use crate::host::Host;
use crate::worker::Worker;

/// Projects find the plugin by this, so it can never change.
const ID: &str = "pintrack.instrument";

struct Pintrack;

impl Plugin for Pintrack {
    type AudioProcessor<'a> = AudioThread;
    type Shared<'a> = Shared;
    type MainThread<'a> = MainThread<'a>;

    fn declare_extensions(builder: &mut PluginExtensions<Self>, _: Option<&Shared>) {
        builder.register::<PluginAudioPorts>().register::<PluginNotePorts>().register::<PluginLatency>();
        builder.register::<PluginParams>().register::<PluginState>().register::<PluginRender>();
    }
}

impl DefaultPluginFactory for Pintrack {
    fn get_descriptor() -> PluginDescriptor {
        PluginDescriptor::new(ID, NAME)
            .with_vendor(NAME)
            .with_version(VERSION)
            .with_description("Plays Pintrack's patches")
            .with_features([features::INSTRUMENT, features::SYNTHESIZER, features::STEREO])
    }

    fn new_shared(host: HostSharedHandle<'_>) -> Result<Shared, PluginError> {
        // SAFETY: the host outlives the instance. Only the worker holds the handle, and it ends with the instance.
        let host = unsafe { host.with_arbitrary_lifetime() };
        Ok(Shared(Worker::start(Host::of_clap(host))?))
    }

    fn new_main_thread<'a>(host: HostMainThreadHandle<'a>, shared: &'a Shared) -> Result<MainThread<'a>, PluginError> {
        Ok(MainThread::new(host, &shared.0))
    }
}

clack_export_entry!(SinglePluginEntry<Pintrack>);
