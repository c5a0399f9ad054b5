//! `pintrack devices`

use super::console::{CliResult, print};
use crate::app::{self, Log};
use crate::devices::input::inputs_of;
use crate::devices::midi::{self, BackendPorts};
use crate::devices::{self, AudioHost, DeviceInfo, OutputChoice};
use crate::files::printable;

pub fn run(asked: OutputChoice) -> CliResult {
    let _log = Log::start();
    let hosts = AudioHost::all().filter(|host| asked.host.is_none_or(|asked| asked == *host));
    let mut lines: Vec<_> = hosts.clone().flat_map(listing).collect();
    if asked.host != Some(AudioHost::None) {
        lines.push(String::new());
        lines.extend(hosts.filter_map(|host| Some((host, inputs_of(host).ok()?))).flat_map(input_listing));
        lines.push(String::new());
        lines.extend(midi::list_ports().iter().flat_map(BackendPorts::lines));
        lines.push(String::new());
        lines.extend(outcome(asked));
    }
    let text: String = lines.iter().map(|line| printable(line) + "\n").collect();
    print(text)
}

fn listing(host: AudioHost) -> Vec<String> {
    let devices = match devices::devices_of(host) {
        Ok(_) if host == AudioHost::None => return vec![format!("{host}: runs in real time and plays nowhere")],
        Ok(devices) => devices,
        Err(cause) => return vec![format!("{host}: {cause}")],
    };
    table(format!("{host}:"), &devices)
}

/// A host that cannot be reached has said why among the outputs.
fn input_listing((host, inputs): (AudioHost, Vec<DeviceInfo>)) -> Vec<String> {
    match host {
        AudioHost::None => Vec::new(),
        _ if inputs.is_empty() => vec![format!("{host} inputs: none")],
        _ => table(format!("{host} inputs:"), &inputs),
    }
}

fn table(heading: String, devices: &[DeviceInfo]) -> Vec<String> {
    let width = devices.iter().map(|device| device.name.chars().count()).max().unwrap_or(0);
    let line = |device: &DeviceInfo| {
        format!("  {} {:width$}  {}", if device.is_default { '*' } else { ' ' }, device.name, device.description)
    };
    [heading].into_iter().chain(devices.iter().map(line)).collect()
}

/// Opens the output as the editor would, and says what came of it.
fn outcome(asked: OutputChoice) -> Vec<String> {
    let mut lines = Vec::new();
    let choice = asked.clone().over(&app::remembered_choice().unwrap_or_default());
    let outcome = devices::probe(&choice).or_else(|cause| {
        if choice == asked {
            return Err(cause);
        }
        lines.push(format!("The output last chosen in the editor does not work ({cause})."));
        devices::probe(&asked)
    });
    let causes = match outcome {
        Ok(route) if route.device.plays_nowhere() => "the sound server has found no card".to_owned(),
        Ok(route) => return [lines, vec![format!("Pintrack plays through {route}.")]].concat(),
        Err(causes) => causes,
    };
    lines.push(format!("There is no sound: {causes}."));
    let mut advice = devices::advice();
    if AudioHost::REAL.contains(&AudioHost::Pulse) && devices::devices_of(AudioHost::Pulse).is_err() {
        advice.push(
            "no sound server is running, which matters only if programs are to share the card: \
             `systemctl --user start pipewire-pulse`, or `pulseaudio`, starts one"
                .to_owned(),
        );
    }
    advice
        .push("`--host none` runs without sound, and `pintrack listen` sends the sound to another machine".to_owned());
    lines.extend(advice.into_iter().map(|advice| format!("  - {advice}")));
    lines
}
