//! A real PipeWire server with no hardware, which answers as PulseAudio.

use super::Home;
use super::process::{Running, wait_until};
use super::pulse::Pulse;

impl<'a> Pulse<'a> {
    /// As [`Pulse::start`]. The server takes `quantum` frames at a time whatever is asked, as in a virtual machine.
    pub fn pipewire(home: &'a Home, quantum: u32) -> Self {
        let modules = ["protocol-native", "access", "metadata", "client-node", "adapter", "link-factory"];
        let modules = modules.map(|name| format!("{{ name = libpipewire-module-{name} }}")).join(" ");
        let sinks = ["test", "spare"].map(|name| {
            let kind = "factory.name = support.null-audio-sink, media.class = Audio/Sink";
            format!("{{ factory = adapter, args = {{ {kind}, node.name = {name}, audio.position = [ FL FR ] }} }}")
        });
        let (sinks, socket) = (sinks.join(" "), format!("unix:{}", home.path("pulse").display()));
        let settings = format!(
            "context.properties = {{ core.daemon = true, core.name = pipewire-0, support.dbus = false,
               default.clock.rate = 48000, default.clock.min-quantum = {quantum}, default.clock.quantum = {quantum} }}
             context.spa-libs = {{ audio.convert.* = audioconvert/libspa-audioconvert, support.* = support/libspa-support }}
             context.modules = [ {modules}
               {{ name = libpipewire-module-protocol-pulse, args = {{ server.address = [ {socket:?} ] }} }} ]
             context.objects = [ {sinks} ]"
        );
        let server = Running::quietly(home.command("pipewire").arg("-c").arg(home.write("pipewire.conf", settings)));
        wait_until("PipeWire has not started", || home.path("run/pipewire-0").exists());
        // WirePlumber makes the links, and must leave the machine's own cards alone: as of 0.4, and as of 0.5.
        let enabled = "load_module('metadata') device_defaults.enable() stream_defaults.enable()";
        home.write("config/wireplumber/main.lua.d/90-enable-all.lua", enabled);
        home.write("config/wireplumber/bluetooth.lua.d/90-enable-all.lua", "");
        let disabled = "hardware.audio = disabled, hardware.bluetooth = disabled, hardware.video-capture = disabled";
        let profiles = format!("wireplumber.profiles = {{ main = {{ {disabled} }} }}");
        home.write("config/wireplumber/wireplumber.conf.d/no-hardware.conf", profiles);
        Self::recorded(home, vec![Running::quietly(&mut home.command("wireplumber")), server], 48_000, 2)
    }
}
