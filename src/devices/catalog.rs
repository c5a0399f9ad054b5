//! The devices that each host has, and which of them to try.

use cpal::DeviceDirection;
use cpal::traits::{DeviceTrait, HostTrait};

use super::AudioHost;
use super::device::Device;
use super::diagnosis;
use super::listed::{ListedDevice, Listing};

#[derive(Clone, Debug, PartialEq)]
pub struct DeviceInfo {
    pub host: AudioHost,
    /// What `--device` takes.
    pub name: String,
    pub description: String,
    pub is_default: bool,
}

/// The error is why the host cannot be reached.
type Found = Result<Listing<Device>, String>;

/// A host's outputs, its default first; or why the host cannot be reached.
pub fn devices_of(host: AudioHost) -> Result<Vec<DeviceInfo>, String> {
    Ok(each_once(host, reach(host)?, false, is_alsa_output).into_iter().map(|(info, _)| info).collect())
}

/// The devices to try for a name, or for none, best first.
pub(super) fn candidates(host: AudioHost, name: Option<&str>) -> Result<Vec<(DeviceInfo, Device)>, String> {
    pick(host, reach(host)?, name)
}

fn pick<D: Clone>(host: AudioHost, outputs: Listing<D>, name: Option<&str>) -> Result<Vec<(DeviceInfo, D)>, String> {
    let outputs = each_once(host, outputs, name.is_some(), is_alsa_output);
    let infos: Vec<_> = outputs.iter().map(|(info, _)| info.clone()).collect();
    let picks = match name {
        Some(name) => vec![find(&infos, name)?],
        None => rank(&infos, diagnosis::hdmi_is_connected(), diagnosis::alsa_is_configured()),
    };
    Ok(picks.into_iter().map(|index| outputs[index].clone()).collect())
}

/// The default comes first. If it `is_pinned`, it stays the device that it is now. Of ALSA's, only those are
/// kept whose names `fit`.
pub(super) fn each_once<D>(
    host: AudioHost,
    (default, others): Listing<D>,
    is_pinned: bool,
    fits: fn(&str) -> bool,
) -> Vec<(DeviceInfo, D)> {
    let has_default = default.is_some();
    let mut outputs: Vec<(DeviceInfo, D)> = Vec::new();
    for ListedDevice { name, description, device } in default.into_iter().chain(others) {
        match outputs.iter_mut().find(|(info, _)| info.name == name) {
            Some((info, follower)) if info.is_default && is_pinned => *follower = device,
            Some(_) => {}
            None if host == AudioHost::Alsa && !fits(&name) => {}
            None => {
                let is_default = has_default && outputs.is_empty();
                outputs.push((DeviceInfo { host, name, description, is_default }, device));
            }
        }
    }
    outputs
}

fn reach(host: AudioHost) -> Found {
    match host {
        AudioHost::None => Ok((None, Vec::new())),
        #[cfg(target_os = "linux")]
        AudioHost::Pulse => super::pulse::devices(Device::Pulse),
        #[cfg(target_os = "linux")]
        AudioHost::Jack => {
            super::jack_guard::ClientGuard::take().ok_or("the server has just gone")?;
            // Made directly, since cpal's host would name the client after itself and the process.
            let device =
                <cpal::platform::JackHost as HostTrait>::Device::default_output_device("pintrack", true, false);
            let description = "The server's playback ports".to_owned();
            Ok((
                listed(device.map_err(why_unreachable)?.into(), Device::Cpal)
                    .map(|it| ListedDevice { description, ..it }),
                Vec::new(),
            ))
        }
        #[cfg(target_os = "linux")]
        AudioHost::Alsa => outputs_in(&cpal::host_from_id(cpal::HostId::Alsa).map_err(|error| error.to_string())?),
        _ => outputs_in(&cpal::default_host()),
    }
}

fn outputs_in(host: &cpal::Host) -> Found {
    devices_in(host, host.default_output_device(), DeviceDirection::Input, Device::Cpal)
}

/// All but those that go only in the `other_direction`.
pub(super) fn devices_in<D>(
    host: &cpal::Host,
    default: Option<cpal::Device>,
    other_direction: DeviceDirection,
    wrap: fn(cpal::Device) -> D,
) -> Result<Listing<D>, String> {
    let devices = host.devices().map_err(|error| error.to_string())?;
    let fits = |device: &cpal::Device| device.description().is_ok_and(|it| it.direction() != other_direction);
    let listed = |device| listed(device, wrap);
    Ok((default.and_then(listed), devices.filter(fits).filter_map(listed).collect()))
}

fn listed<D>(device: cpal::Device, wrap: fn(cpal::Device) -> D) -> Option<ListedDevice<D>> {
    let (name, description) = (device.id().ok()?.id().to_owned(), device.description().ok()?.name().to_owned());
    Some(ListedDevice { name, description, device: wrap(device) })
}

#[cfg(target_os = "linux")]
fn why_unreachable(error: cpal::Error) -> String {
    match error.kind() {
        cpal::ErrorKind::PermissionDenied => "the server does not let this user in".to_owned(),
        _ => "no server is running".to_owned(),
    }
}

fn is_alsa_output(name: &str) -> bool {
    is_alsa_device(name, "dsnoop")
}

pub(super) fn is_alsa_input(name: &str) -> bool {
    is_alsa_device(name, "dmix")
}

/// ALSA also lists converters that need a device behind them, and `null`, which has no clock and would spin a core.
fn is_alsa_device(name: &str, of_other_direction: &str) -> bool {
    const NOT_DEVICES: [&str; 10] =
        ["null", "lavrate", "samplerate", "speexrate", "speex", "upmix", "vdownmix", "oss", "a52", "usbstream"];
    let kind = name.split(':').next().unwrap_or(name);
    kind != of_other_direction && !NOT_DEVICES.contains(&kind)
}

/// By its name, or else by a part of a name or description.
pub(super) fn find(devices: &[DeviceInfo], name: &str) -> Result<usize, String> {
    // ALSA's short form, such as `hw:1,0`, is listed as `hw:CARD=1,DEV=0`.
    let long = name.split_once(':').map(|(kind, place)| {
        let (card, device) = place.split_once(',').unwrap_or((place, "0"));
        format!("{kind}:CARD={card},DEV={device}")
    });
    let part = name.to_lowercase();
    let holds_part = |device: &DeviceInfo| device.words().contains(&part);
    let exact = devices.iter().position(|device| device.name == name || Some(&device.name) == long.as_ref());
    exact
        .or_else(|| devices.iter().position(|device| holds_part(device) && device.is_whole_device()))
        .or_else(|| devices.iter().position(holds_part))
        .ok_or_else(|| format!("there is no device '{name}'"))
}

/// The default, then every card's plain output. HDMI with no screen on it opens and plays nowhere, so it goes last.
fn rank(devices: &[DeviceInfo], hdmi_is_connected: bool, alsa_is_configured: bool) -> Vec<usize> {
    let first_card = devices.iter().find(|device| device.is_whole_device());
    let is_hdmi = |device: &DeviceInfo| {
        // Unless it is configured, ALSA's default is the first card.
        let is_first_card = device.host == AudioHost::Alsa && device.is_default && !alsa_is_configured;
        first_card.filter(|_| is_first_card).unwrap_or(device).words().contains("hdmi")
    };
    let mut picks: Vec<_> =
        (0..devices.len()).filter(|&i| devices[i].is_default || devices[i].is_whole_device()).collect();
    picks.sort_by_key(|&index| !hdmi_is_connected && is_hdmi(&devices[index]));
    picks
}

impl DeviceInfo {
    /// Whether it is the dummy that PulseAudio and PipeWire put up when they find no card.
    pub fn plays_nowhere(&self) -> bool {
        self.host == AudioHost::Pulse && self.name == "auto_null"
    }

    /// Windows and macOS name a device by a long number.
    pub fn shown_name(&self) -> &str {
        if self.host == AudioHost::System { &self.description } else { &self.name }
    }

    fn words(&self) -> String {
        format!("{} {}", self.name, self.description).to_lowercase()
    }

    /// ALSA lists each device of a card many times over. `plughw` is the one that takes any format.
    pub(super) fn is_whole_device(&self) -> bool {
        self.host != AudioHost::Alsa || self.name.starts_with("plughw:")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn board_with_hdmi_first() -> Vec<DeviceInfo> {
        [
            ("default", "Default Audio Device"),
            ("hw:CARD=vc4hdmi,DEV=0", "vc4-hdmi, MAI PCM"),
            ("plughw:CARD=vc4hdmi,DEV=0", "vc4-hdmi, MAI PCM"),
            ("hw:CARD=1,DEV=0", "Scarlett 4i4, USB Audio"),
            ("plughw:CARD=1,DEV=0", "Scarlett 4i4, USB Audio"),
        ]
        .map(|(name, description)| DeviceInfo {
            host: AudioHost::Alsa,
            name: name.into(),
            description: description.into(),
            is_default: name == "default",
        })
        .into()
    }

    #[test]
    fn a_real_output_comes_before_hdmi_with_no_screen() {
        assert_eq!(rank(&board_with_hdmi_first(), false, false), [4, 0, 2]);
    }

    #[test]
    fn the_default_stands_when_it_has_a_screen_or_was_configured() {
        assert_eq!(rank(&board_with_hdmi_first(), true, false), [0, 2, 4]);
        assert_eq!(rank(&board_with_hdmi_first(), false, true), [0, 4, 2]);
    }

    #[test]
    fn a_device_is_found_by_name_short_form_or_part() {
        let devices = board_with_hdmi_first();
        assert_eq!(find(&devices, "default"), Ok(0));
        assert_eq!(find(&devices, "hw:1"), Ok(3));
        assert_eq!(find(&devices, "scarlett"), Ok(4));
        assert_eq!(find(&devices, "moog"), Err("there is no device 'moog'".into()));
    }

    #[test]
    fn only_a_device_that_was_not_named_follows_the_default() {
        let listed = |name: &str, device| ListedDevice { name: name.into(), description: String::new(), device };
        let outputs = (Some(listed("usb", "any default")), vec![listed("built-in", "built-in"), listed("usb", "usb")]);
        let picked = |name| -> Vec<_> {
            pick(AudioHost::System, outputs.clone(), name).unwrap().into_iter().map(|(_, device)| device).collect()
        };
        assert_eq!((picked(None), picked(Some("usb"))), (vec!["any default", "built-in"], vec!["usb"]));
    }

    #[test]
    fn the_unclocked_null_device_is_never_offered() {
        assert!(!is_alsa_output("null"));
        assert!(is_alsa_output("pulse"));
    }
}
