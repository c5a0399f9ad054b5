//! Puts the terminal in the modes that the editor needs, and back again on every way out.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use crossterm::event::{DisableBracketedPaste, DisableFocusChange, DisableMouseCapture, EnableBracketedPaste};
use crossterm::event::{EnableFocusChange, EnableMouseCapture, KeyboardEnhancementFlags};
use crossterm::event::{PopKeyboardEnhancementFlags, PushKeyboardEnhancementFlags};
use crossterm::style::{Attribute, Print, SetAttribute};
use crossterm::terminal::{self, DisableLineWrap, EnableLineWrap, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute, queue};

/// Asks what kind of terminal this is. Every terminal answers, once it has shown all that came before.
pub(super) const QUESTION: &str = "\x1b[c";
/// Asks which parts of the kitty keyboard protocol are on. A terminal without it says nothing.
const KEYBOARD_QUESTION: &str = "\x1b[?u";
/// Clicks, drags and the wheel. crossterm's own command also asks for every bare movement, which floods a slow link.
const MOUSE_BUTTONS: &str = "\x1b[?1000h\x1b[?1002h\x1b[?1006h";

static IS_ENTERED: AtomicBool = AtomicBool::new(false);
static HAS_KEYBOARD_FLAGS: AtomicBool = AtomicBool::new(false);

/// Restores the terminal when it is dropped.
pub(super) struct Modes;

impl Modes {
    /// On Unix this ends with one [`QUESTION`].
    pub fn enter(has_mouse: bool) -> io::Result<Self> {
        let earlier_hook = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore();
            earlier_hook(panic);
            // Whichever thread this is, the terminal is of no more use. The instance keeps the song.
            std::process::exit(1);
        }));
        terminal::enable_raw_mode()?;
        IS_ENTERED.store(true, Ordering::SeqCst);
        let modes = Self;
        let mut out = io::stdout().lock();
        queue!(out, EnterAlternateScreen, cursor::Hide, DisableLineWrap, EnableFocusChange)?;
        if cfg!(unix) {
            let mouse = if has_mouse { MOUSE_BUTTONS } else { "" };
            queue!(out, EnableBracketedPaste, Print(mouse), Print(KEYBOARD_QUESTION), Print(QUESTION))?;
        } else if has_mouse {
            queue!(out, EnableMouseCapture)?;
        }
        out.flush()?;
        Ok(modes)
    }
}

impl Drop for Modes {
    fn drop(&mut self) {
        restore();
    }
}

/// Turns key releases on, the first time that it is called, and asks whether that worked. Tells whether it did so.
pub(super) fn ask_for_key_releases() -> bool {
    let mut out = io::stdout().lock();
    if cfg!(not(unix)) || !IS_ENTERED.load(Ordering::SeqCst) || HAS_KEYBOARD_FLAGS.swap(true, Ordering::SeqCst) {
        return false;
    }
    // Not "all keys as escape codes", which loses what is typed with AltGr or a dead key.
    let flags = KeyboardEnhancementFlags::DISAMBIGUATE_ESCAPE_CODES
        | KeyboardEnhancementFlags::REPORT_EVENT_TYPES
        | KeyboardEnhancementFlags::REPORT_ALTERNATE_KEYS;
    execute!(out, PushKeyboardEnhancementFlags(flags), Print(KEYBOARD_QUESTION)).is_ok()
}

/// Errors are ignored, since the terminal may be gone.
pub(super) fn restore() {
    if !IS_ENTERED.swap(false, Ordering::SeqCst) {
        return;
    }
    if cfg!(windows) {
        // There it puts back the mode in which the mouse was captured, which is raw.
        execute!(io::stdout(), DisableMouseCapture).ok();
    }
    // First, because the writes below wait for as long as the terminal is frozen.
    terminal::disable_raw_mode().ok();
    let mut out = io::stdout().lock();
    if HAS_KEYBOARD_FLAGS.swap(false, Ordering::SeqCst) {
        queue!(out, PopKeyboardEnhancementFlags).ok();
    }
    if cfg!(unix) {
        queue!(out, DisableMouseCapture, DisableBracketedPaste).ok();
    }
    queue!(out, DisableFocusChange, SetAttribute(Attribute::Reset)).ok();
    execute!(out, EnableLineWrap, LeaveAlternateScreen, cursor::Show).ok();
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use std::process::{Command, Stdio};

    /// Runs itself again on a terminal of its own, which util-linux's `script` provides, and panics there.
    #[test]
    fn a_panic_on_any_thread_restores_the_terminal_before_its_message() {
        if std::env::var_os("PANIC_ON_A_TERMINAL").is_some() {
            let _modes = super::Modes::enter(true).unwrap();
            std::thread::spawn(|| panic!("on purpose")).join().ok();
            return;
        }
        let shell = r#"stty -g; "$PANIC_ON_A_TERMINAL" --nocapture a_panic_on_any_thread; echo "exit $?"; stty -g"#;
        let mut script = Command::new("script");
        script
            .args(["-qc", shell, "/dev/null"])
            .env("SHELL", "/bin/sh")
            .env("PANIC_ON_A_TERMINAL", std::env::current_exe().unwrap());
        let mut running = script.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let _open_keyboard = running.stdin.take();
        let shown = String::from_utf8(running.wait_with_output().unwrap().stdout).unwrap();
        let places = ["\x1b[?1049h", "\x1b[?1049l", "on purpose", "exit 1\r"].map(|text| shown.find(text).expect(text));
        assert!(places.is_sorted(), "{shown:?}");
        assert_eq!(shown.lines().next(), shown.lines().last());
    }
}
