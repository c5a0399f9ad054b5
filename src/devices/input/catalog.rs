//! The inputs that each host has, and which of them to try.

use cpal::DeviceDirection;
use cpal::traits::HostTrait;

use crate::devices::catalog::{DeviceInfo, devices_in, each_once, find, is_alsa_input};
use crate::devices::choice::AudioHost;
use crate::devices::listed::Listing;

#[derive(Clone)]
pub(super) enum InputSource {
    Cpal(cpal::Device),
    #[cfg(target_os = "linux")]
    Pulse(crate::devices::pulse::Source),
    /// The ports to connect to.
    #[cfg(target_os = "linux")]
    Jack(Vec<String>),
}

/// A host's inputs, its default first; or why the host cannot be reached.
pub fn inputs_of(host: AudioHost) -> Result<Vec<DeviceInfo>, String> {
    Ok(each_once(host, reach(host)?, false, is_alsa_input).into_iter().map(|(info, _)| info).collect())
}

/// The inputs to try for a name, or for none, best first.
pub(super) fn candidates(host: AudioHost, name: Option<&str>) -> Result<Vec<(DeviceInfo, InputSource)>, String> {
    // Always pinned: a take must not go on from another microphone, nor live input from the speakers' monitor.
    let mut inputs = each_once(host, reach(host)?, true, is_alsa_input);
    if let Some(name) = name {
        let infos: Vec<_> = inputs.iter().map(|(info, _)| info.clone()).collect();
        return Ok(vec![inputs.swap_remove(find(&infos, name)?)]);
    }
    // ALSA's default is the first card, which may only play.
    inputs.retain(|(info, _)| info.is_default || (host == AudioHost::Alsa && info.is_whole_device()));
    Ok(inputs)
}

fn reach(host: AudioHost) -> Result<Listing<InputSource>, String> {
    match host {
        AudioHost::None => Ok((None, Vec::new())),
        #[cfg(target_os = "linux")]
        AudioHost::Pulse => crate::devices::pulse::sources(InputSource::Pulse),
        #[cfg(target_os = "linux")]
        AudioHost::Jack => super::jack::sources(InputSource::Jack),
        #[cfg(target_os = "linux")]
        AudioHost::Alsa => inputs_in(&cpal::host_from_id(cpal::HostId::Alsa).map_err(|error| error.to_string())?),
        _ => inputs_in(&cpal::default_host()),
    }
}

fn inputs_in(host: &cpal::Host) -> Result<Listing<InputSource>, String> {
    devices_in(host, host.default_input_device(), DeviceDirection::Output, InputSource::Cpal)
}
