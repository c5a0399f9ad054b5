//! Runs the real binary in a home of its own.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;

use tempfile::TempDir;

/// A fresh folder that is the program's home and its working folder.
pub struct Home {
    folder: TempDir,
    /// The lock on the tests' one JACK server, once this home has started it.
    pub(super) jack_turn: OnceLock<fs::File>,
}

/// How a run ended.
#[derive(Debug)]
pub struct Ran {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Home {
    pub const PROGRAM: &str = env!("CARGO_BIN_EXE_pintrack");

    pub fn new() -> Self {
        let home = Self { folder: tempfile::tempdir().unwrap(), jack_turn: OnceLock::new() };
        fs::create_dir(home.path("run")).unwrap();
        #[cfg(unix)]
        fs::set_permissions(home.path("run"), std::os::unix::fs::PermissionsExt::from_mode(0o700)).unwrap();
        home
    }

    /// A file of the project, such as `songs/night-drive.yaml`.
    pub fn project_file(name: &str) -> String {
        format!("{}/{name}", env!("CARGO_MANIFEST_DIR"))
    }

    /// One of the public files that are kept outside the project. A test that uses it is `#[ignore]`d.
    pub fn shared_file(name: &str) -> String {
        format!("{}/{name}", std::env::var("PINTRACK_SHARED").expect("PINTRACK_SHARED names the shared folder"))
    }

    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder().join(name)
    }

    /// Writes a file, and the folders that lead to it.
    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, content).unwrap();
        path
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The variables that keep a program within this home. Its config is in `config/pintrack`, and so on.
    pub fn environment(&self) -> Vec<(&'static str, PathBuf)> {
        let folders = [
            ("XDG_CONFIG_HOME", "config"),
            ("XDG_DATA_HOME", "data"),
            ("XDG_STATE_HOME", "state"),
            ("XDG_CACHE_HOME", "cache"),
            ("XDG_RUNTIME_DIR", "run"),
        ];
        // A machine has room for eight JACK servers, and only one of the same name takes the place of one that died.
        let jack = self.jack_turn.get().map_or(self.folder().file_name().unwrap(), |_| "pintrack-tests".as_ref());
        folders
            .into_iter()
            .map(|(name, folder)| (name, self.path(folder)))
            .chain([("HOME", self.folder().into())])
            // No test may reach the user's own sound servers, nor the machine's buses.
            .chain([
                ("PULSE_SERVER", format!("unix:{}", self.path("pulse").display()).into()),
                ("PIPEWIRE_RUNTIME_DIR", self.path("run")),
                ("PIPEWIRE_REMOTE", "pipewire-0".into()),
                ("DBUS_SYSTEM_BUS_ADDRESS", format!("unix:path={}", self.path("system-bus").display()).into()),
                ("DBUS_SESSION_BUS_ADDRESS", format!("unix:path={}", self.path("session-bus").display()).into()),
                ("JACK_DEFAULT_SERVER", jack.into()),
                ("JACK_NO_START_SERVER", "1".into()),
                ("JACK_NO_AUDIO_RESERVATION", "1".into()),
            ])
            .collect()
    }

    /// Any program, to be run in this home.
    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.envs(self.environment()).current_dir(self.folder()).stdin(Stdio::null());
        command
    }

    pub fn pintrack(&self, args: &[&str]) -> Command {
        let mut command = self.command(Self::PROGRAM);
        command.args(args);
        command
    }

    /// Runs Pintrack to its end.
    pub fn run(&self, args: &[&str]) -> Ran {
        let output = self.pintrack(args).output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Ran { status: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }

    /// Runs Pintrack, which must succeed.
    #[track_caller]
    pub fn succeed(&self, args: &[&str]) -> Ran {
        let ran = self.run(args);
        assert_eq!(ran.status, Some(0), "{args:?}: {}", ran.stderr);
        ran
    }

    /// Runs Pintrack, which must fail with status 1, and gives what it said.
    #[track_caller]
    pub fn fail(&self, args: &[&str]) -> String {
        let ran = self.run(args);
        assert_eq!(ran.status, Some(1), "{args:?}: {}", ran.stderr);
        ran.stderr
    }
}
