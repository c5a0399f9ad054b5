//! The instances that run in a home.

use rustix::process::Signal;

use super::Home;
use super::process::{eventually, is_running, signal, wait_until};

impl Home {
    /// The lines of `pintrack list`, without its heading.
    pub fn instances(&self) -> Vec<String> {
        self.run(&["list"]).stdout.lines().skip(1).map(str::to_owned).collect()
    }

    /// Waits until there is just one instance, listed with this text, and gives its process id.
    #[track_caller]
    pub fn wait_for_instance(&self, text: &str) -> u32 {
        eventually(|| match &self.instances()[..] {
            [only] if only.contains(text) => process_of(only).ok_or(only.clone()),
            listed => Err(format!("no lone instance is `{text}`: {listed:?}")),
        })
    }

    #[track_caller]
    pub fn wait_for_no_instance(&self) {
        wait_until("an instance is still running", || self.instances().is_empty());
    }

    /// As `kill -9`, with no chance to tidy up.
    pub fn kill_instances(&self) {
        for process in self.instances().iter().filter_map(|line| process_of(line)) {
            signal(process, Signal::KILL);
            wait_until("the instance has not died", || !is_running(process));
        }
    }

    /// The text of each recovery file.
    pub fn recovery_files(&self) -> Vec<String> {
        let entries = std::fs::read_dir(self.path("state/pintrack/recovery")).into_iter().flatten().flatten();
        let songs = entries.map(|entry| entry.path()).filter(|path| path.extension().is_some_and(|end| end == "yaml"));
        songs.filter_map(|path| std::fs::read_to_string(path).ok()).collect()
    }
}

fn process_of(line: &str) -> Option<u32> {
    line.split_whitespace().nth(1)?.parse().ok()
}

/// An instance that a test detached must not outlive it.
impl Drop for Home {
    fn drop(&mut self) {
        if self.path("state/pintrack/instances").exists() {
            self.kill_instances();
        }
    }
}
