//! A real terminal: a tmux server of its own, with one program in one window.

use std::path::PathBuf;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use super::Home;
use super::process::{children, eventually};

pub struct Terminal<'a> {
    home: &'a Home,
    socket: PathBuf,
}

impl<'a> Terminal<'a> {
    /// Runs Pintrack at 120×40.
    pub fn pintrack(home: &'a Home, arguments: &[&str]) -> Self {
        Self::open(home, (120, 40), &[&[Home::PROGRAM], arguments].concat())
    }

    /// Opens a song with no sound, and waits for the editor.
    pub fn editing(home: &'a Home, song: &str) -> Self {
        let terminal = Self::pintrack(home, &[song, "--host", "none"]);
        terminal.wait_for_editor();
        terminal
    }

    /// When the program ends, the window shows its exit status and the state in which it left the terminal.
    pub fn open(home: &'a Home, (width, height): (u16, u16), program: &[&str]) -> Self {
        static COUNT: AtomicU32 = AtomicU32::new(0);
        let socket = home.path(&format!("tmux-{}", COUNT.fetch_add(1, Ordering::Relaxed)));
        let terminal = Self { home, socket };
        let script = r#"before=$(stty -g); "$@"; status=$?
            [ "$before" = "$(stty -g)" ] && mode=restored || mode=changed
            echo "exit $status, terminal $mode"; exec cat"#;
        let (width, height) = (width.to_string(), height.to_string());
        let session = ["new-session", "-d", "-x", &width, "-y", &height, "sh", "-c", script, "sh"];
        terminal.tmux(&[&["start-server", ";", "set", "-g", "status", "off", ";"], &session[..], program].concat());
        terminal
    }

    #[track_caller]
    pub fn tmux(&self, arguments: &[&str]) -> String {
        let mut tmux = self.home.command("tmux");
        // The tests may themselves be run over SSH, or in a terminal with ways of its own.
        for variable in ["SSH_CONNECTION", "TMUX", "NO_COLOR", "COLORTERM", "LC_ALL", "LC_CTYPE"] {
            tmux.env_remove(variable);
        }
        tmux.env("LANG", "C.UTF-8");
        let output = tmux.args(["-u", "-f", "/dev/null", "-S"]).arg(&self.socket).args(arguments).output();
        let output = output.expect("tmux, which scripts/test installs");
        assert!(output.status.success(), "tmux {arguments:?}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8_lossy(&output.stdout).into_owned()
    }

    /// Keys by tmux's names, such as `z`, `Space`, `C-s` or `F5`.
    pub fn press(&self, keys: &[&str]) {
        self.tmux(&[&["send-keys"], keys].concat());
    }

    pub fn type_text(&self, text: &str) {
        self.tmux(&["send-keys", "-l", "--", text]);
    }

    /// As a link delivers keys that it has cut into packets, at least `gap` apart.
    pub fn type_in_pieces(&self, pieces: &[&str], gap: Duration) {
        for piece in pieces {
            // In hex, since tmux takes a last `;` for the end of a command.
            let hex: Vec<_> = piece.bytes().map(|byte| format!("{byte:x}")).collect();
            self.tmux(&["send-keys", "-H"].into_iter().chain(hex.iter().map(String::as_str)).collect::<Vec<_>>());
            std::thread::sleep(gap);
        }
    }

    /// Runs a command from the palette.
    pub fn run(&self, command: &str) {
        self.type_text(&format!(":{command}\r"));
    }

    pub fn screen(&self) -> String {
        self.tmux(&["capture-pane", "-p", "-J"])
    }

    #[track_caller]
    pub fn wait_for(&self, text: &str) -> String {
        eventually(|| match self.screen() {
            screen if screen.contains(text) => Ok(screen),
            screen => Err(format!("`{text}` is not on the screen:\n{screen}")),
        })
    }

    #[track_caller]
    pub fn wait_for_no(&self, text: &str) {
        eventually(|| match self.screen() {
            screen if screen.contains(text) => Err(format!("`{text}` is still on the screen:\n{screen}")),
            _ => Ok(()),
        });
    }

    #[track_caller]
    pub fn wait_for_editor(&self) {
        self.wait_for("BPM");
    }

    /// Waits for the program to end with this status, and checks that it left the terminal as it found it.
    #[track_caller]
    pub fn expect_exit(&self, status: i32) -> String {
        let screen = self.wait_for(", terminal ");
        assert!(screen.contains(&format!("exit {status}, terminal restored")), "{screen}");
        let modes = self.tmux(&["display", "-p", "#{alternate_on}#{mouse_any_flag}#{cursor_flag}#{wrap_flag}"]);
        assert_eq!(modes.trim(), "0011", "alternate screen, mouse, cursor and wrapping");
        screen
    }

    /// The id of the program's process.
    pub fn process(&self) -> u32 {
        children(self.tmux(&["display", "-p", "#{pane_pid}"]).trim().parse().unwrap())[0]
    }
}

/// As closing the window.
impl Drop for Terminal<'_> {
    fn drop(&mut self) {
        self.home.command("tmux").arg("-S").arg(&self.socket).arg("kill-server").output().ok();
    }
}
