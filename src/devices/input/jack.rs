//! Input from JACK, through a client of our own. cpal's can only be connected to ports that are called `system`.

use std::sync::Arc;

use cpal::ErrorKind;
use jack::{AsyncClient, AudioIn, Client, ClientOptions, ClientStatus, Control, LatencyType, Port, PortFlags};
use jack::{PortSpec, ProcessScope, Unowned};

use super::callback::InputCallback;
use crate::devices::jack_guard::ClientGuard;
use crate::devices::listed::{ListedDevice, Listing};
use crate::devices::stream::Stream;

const CLIENT: &str = "pintrack_in";
const NO_SERVER: &str = "no server is running";

pub(super) struct JackStream {
    client: AsyncClient<Notifications, Cycle>,
    sources: Vec<String>,
}

struct Notifications {
    callback: Arc<InputCallback>,
    guard: ClientGuard,
}

struct Cycle {
    callback: Arc<InputCallback>,
    /// One for mono.
    ports: Vec<Port<AudioIn>>,
    speaker: Option<Port<Unowned>>,
    rate: f64,
}

fn connect() -> Result<(Client, ClientGuard), String> {
    let guard = ClientGuard::take().ok_or("the server has just gone")?;
    let (client, _) = Client::new(CLIENT, ClientOptions::NO_START_SERVER).map_err(|_| NO_SERVER)?;
    Ok((client, guard))
}

fn audio_ports(client: &Client, flags: PortFlags) -> Vec<String> {
    client.ports(None, Some(AudioIn::default().jack_port_type()), flags)
}

/// Each client that gives sound, with its ports. The card's is the default.
pub(super) fn sources<D: Clone>(source_of: impl Fn(Vec<String>) -> D) -> Result<Listing<D>, String> {
    let (client, _guard) = connect()?;
    let physical = audio_ports(&client, PortFlags::IS_OUTPUT | PortFlags::IS_PHYSICAL);
    let owner = |port: &str| port.split(':').next().unwrap_or_default().to_owned();
    let mut owners: Vec<(String, Vec<String>)> = Vec::new();
    let others = audio_ports(&client, PortFlags::IS_OUTPUT).into_iter().filter(|port| !physical.contains(port));
    for port in physical.iter().cloned().chain(others) {
        match owners.iter_mut().find(|(name, _)| *name == owner(&port)) {
            Some((_, ports)) => ports.push(port),
            None => owners.push((owner(&port), vec![port])),
        }
    }
    let listed = |(name, ports): (String, Vec<String>)| {
        let description = match ports.first() {
            Some(port) if physical.contains(port) => "The server's capture ports",
            Some(_) => "That program's outputs",
            None => "Two ports that you connect yourself",
        };
        ListedDevice { name, description: description.to_owned(), device: source_of(ports) }
    };
    let all: Vec<_> = owners.into_iter().chain([("unconnected".to_owned(), Vec::new())]).map(listed).collect();
    Ok((if physical.is_empty() { all.last() } else { all.first() }.cloned(), all))
}

impl JackStream {
    /// Makes `count` ports, and connects them to as many of `sources` as there are.
    pub fn open(sources: Vec<String>, count: usize, callback: &Arc<InputCallback>) -> Result<Self, String> {
        let (client, guard) = connect()?;
        let open = || {
            let register = |index| client.register_port(&format!("in_{index}"), AudioIn::default());
            let ports = (0..count).map(register).collect::<Result<Vec<_>, _>>()?;
            let names = ports.iter().map(Port::name).collect::<Result<Vec<_>, _>>()?;
            let speakers = audio_ports(&client, PortFlags::IS_INPUT | PortFlags::IS_PHYSICAL);
            let speaker = speakers.first().and_then(|name| client.port_by_name(name));
            let cycle = Cycle { callback: Arc::clone(callback), ports, speaker, rate: client.sample_rate().into() };
            let client = client.activate_async(Notifications { callback: Arc::clone(callback), guard }, cycle)?;
            sources.iter().zip(&names).try_for_each(|(from, to)| client.as_client().connect_ports_by_name(from, to))?;
            Ok(Self { client, sources })
        };
        open().map_err(|error: jack::Error| error.to_string())
    }

    pub fn rate(&self) -> u32 {
        self.client.as_client().sample_rate()
    }
}

impl Stream for JackStream {
    fn set_paused(&self, _: bool) -> Result<(), cpal::Error> {
        Ok(())
    }

    fn period(&self) -> Option<u32> {
        Some(self.client.as_client().buffer_size())
    }

    fn has_lost_source(&self) -> bool {
        self.sources.iter().any(|name| self.client.as_client().port_by_name(name).is_none())
    }
}

impl jack::NotificationHandler for Notifications {
    unsafe fn shutdown(&mut self, _: ClientStatus, _: &str) {
        self.guard.lose_server();
        self.callback.on_error(ErrorKind::StreamInvalidated);
    }

    fn xrun(&mut self, _: &Client) -> Control {
        self.callback.on_error(ErrorKind::Xrun);
        Control::Continue
    }
}

impl jack::ProcessHandler for Cycle {
    fn process(&mut self, _: &Client, scope: &ProcessScope) -> Control {
        let (Some(left), Some(right)) = (self.ports.first(), self.ports.last()) else { return Control::Continue };
        let latency = match left.get_latency_range(LatencyType::Capture).1 {
            // No card lies upstream. What a program makes in this cycle goes with what the output makes in it, and so
            // counts as captured when that is heard. cpal takes that to be a period later if the server does not say.
            0 => {
                let stated = self.speaker.as_ref().map(|port| port.get_latency_range(LatencyType::Playback).1);
                -f64::from(stated.filter(|frames| *frames > 0).unwrap_or(scope.n_frames()))
            }
            frames => f64::from(frames),
        };
        let frames = left.as_slice(scope).iter().zip(right.as_slice(scope)).map(|(left, right)| [*left, *right]);
        self.callback.on_frames(frames, Some((f64::from(scope.frames_since_cycle_start()) + latency) / self.rate));
        Control::Continue
    }
}
