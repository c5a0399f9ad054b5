//! Why a Linux box is silent, as far as its files tell.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

/// What stands between this user and the sound cards, each with its remedy.
pub fn advice() -> Vec<String> {
    if cfg!(target_os = "linux") { Machine(Path::new("/")).advice() } else { Vec::new() }
}

/// Other systems list HDMI only while it has a screen.
pub(super) fn hdmi_is_connected() -> bool {
    cfg!(not(target_os = "linux")) || Machine(Path::new("/")).hdmi_is_connected()
}

/// Whether someone has told ALSA what its default is.
pub(super) fn alsa_is_configured() -> bool {
    Path::new("/etc/asound.conf").exists() || std::env::home_dir().is_some_and(|home| home.join(".asoundrc").exists())
}

/// A file system, by its root.
struct Machine<'a>(&'a Path);

impl Machine<'_> {
    fn advice(&self) -> Vec<String> {
        let controls = entries(&self.0.join("dev/snd"), "controlC");
        let no_card = "there is no sound card: plug one in, or switch the built-in one on";
        if controls.is_empty() {
            return vec![no_card.to_owned()];
        }
        let is_denied = |path| fs::File::open(path).is_err_and(|error| error.kind() == ErrorKind::PermissionDenied);
        let mut advice = Vec::new();
        if controls.iter().all(is_denied) {
            advice.push("you are not in the audio group: run `sudo usermod -aG audio $USER` and log in again".into());
        }
        for card in self.cards() {
            let outputs = entries(&card, "pcm").into_iter().filter(|pcm| pcm.to_string_lossy().ends_with('p'));
            for holder in outputs.filter_map(|pcm| self.holder(&pcm)) {
                let name = text(&card.join("id"));
                advice.push(format!("the card {} is busy with {holder}: play through that, or stop it", name.trim()));
            }
        }
        advice
    }

    fn cards(&self) -> Vec<PathBuf> {
        entries(&self.0.join("proc/asound"), "card")
    }

    /// The other program that has an output open, if that leaves no room for one more.
    fn holder(&self, pcm: &Path) -> Option<String> {
        let owner = |sub: &PathBuf| field(&text(&sub.join("status")), "owner_pid")?.parse::<u32>().ok();
        let owners: Option<Vec<_>> = entries(pcm, "sub").iter().map(owner).collect();
        let thread = *owners?.first()?;
        let status = text(&self.0.join(format!("proc/{thread}/status")));
        let process = field(&status, "Tgid").and_then(|id| id.parse().ok()).unwrap_or(thread);
        let name = text(&self.0.join(format!("proc/{process}/comm")));
        (process != std::process::id()).then(|| format!("{} (process {process})", name.trim()).trim().to_owned())
    }

    fn hdmi_is_connected(&self) -> bool {
        let has_screen = |eld: PathBuf| field(&text(&eld), "monitor_present") == Some("1");
        let is_plugged = |port: &PathBuf| {
            port.to_string_lossy().contains("HDMI") && text(&port.join("status")).trim() == "connected"
        };
        self.cards().iter().flat_map(|card| entries(card, "eld#")).any(has_screen)
            || entries(&self.0.join("sys/class/drm"), "card").iter().any(is_plugged)
    }
}

fn entries(folder: &Path, prefix: &str) -> Vec<PathBuf> {
    let all = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<_> =
        all.filter(|entry| entry.file_name().to_string_lossy().starts_with(prefix)).map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

fn text(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_default()
}

/// The value on a line such as `name  : value`.
fn field<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    text.lines().find_map(|line| Some(line.strip_prefix(name)?.trim_start_matches([' ', '\t', ':']).trim()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn root_with(files: &[(&str, &str)]) -> tempfile::TempDir {
        let root = tempfile::tempdir().unwrap();
        for (path, text) in files {
            let path = root.path().join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        root
    }

    #[test]
    fn a_box_with_no_card_is_told_so() {
        let root = root_with(&[("dev/snd/timer", "")]);
        assert!(Machine(root.path()).advice()[0].starts_with("there is no sound card"));
    }

    #[test]
    fn a_busy_card_is_named_with_the_program_that_holds_it() {
        let root = root_with(&[
            ("dev/snd/controlC0", ""),
            ("proc/asound/card0/id", "USB\n"),
            ("proc/asound/card0/pcm0p/sub0/status", "state: RUNNING\nowner_pid   : 4000002\n"),
            ("proc/asound/card0/pcm1p/sub0/status", "closed\n"),
            ("proc/4000002/status", "Name:\toutput\nTgid:\t4000001\n"),
            ("proc/4000001/comm", "mpd\n"),
        ]);
        let advice = Machine(root.path()).advice();
        assert_eq!(advice, ["the card USB is busy with mpd (process 4000001): play through that, or stop it"]);
    }

    #[test]
    fn hdmi_counts_as_connected_only_with_a_screen() {
        let connected = |files: &[(&str, &str)]| Machine(root_with(files).path()).hdmi_is_connected();
        assert!(connected(&[("proc/asound/card0/eld#2.0", "monitor_present\t\t1\n")]));
        assert!(connected(&[("sys/class/drm/card1-HDMI-A-1/status", "connected\n")]));
        assert!(!connected(&[
            ("proc/asound/card0/eld#2.0", "monitor_present\t\t0\n"),
            ("sys/class/drm/card1-HDMI-A-1/status", "disconnected\n"),
        ]));
    }
}
