//! Puts the terminal in the modes that the editor needs, and back again on every way out.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use crossterm::event::{DisableBracketedPaste, DisableFocusChange, DisableMouseCapture, EnableBracketedPaste};
use crossterm::event::{EnableFocusChange, EnableMouseCapture, PopKeyboardEnhancementFlags};
use crossterm::style::{Attribute, Print, SetAttribute};
use crossterm::terminal::{self, DisableLineWrap, EnableLineWrap, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute, queue};

use crate::app::platform;

/// Asks what kind of terminal this is. Every terminal answers, once it has shown all that came before.
pub(super) const QUESTION: &str = "\x1b[c";
/// Asks which parts of the kitty keyboard protocol are on. A terminal without it says nothing.
const KEYBOARD_QUESTION: &str = "\x1b[?u";
/// Clicks, drags and the wheel. crossterm's own command also asks for every bare movement, which floods a slow link.
const MOUSE_BUTTONS: &str = "\x1b[?1000h\x1b[?1002h\x1b[?1006h";

/// Arrows and the keypad in their usual forms, whatever an earlier program left. xterm is also asked to send Alt as Esc,
/// since by default it makes an accented letter of it; its own setting is saved first.
const PLAIN_KEYS: &str = "\x1b[?1l\x1b>\x1b[?1036s\x1b[?1036h";
const OWN_ALT: &str = "\x1b[?1036r";
/// All five parts of the kitty protocol. Unless every key comes as a sequence, a letter comes as text alone, with no
/// word of its place on the keyboard or of Caps Lock. What AltGr or a dead key types comes inside the sequence.
const KEYBOARD_FLAGS: &str = "\x1b[>31u";

static IS_ENTERED: AtomicBool = AtomicBool::new(false);
static HAS_KEYBOARD_FLAGS: AtomicBool = AtomicBool::new(false);
/// Whether the terminal may be asked for more, which ends as it is being left.
static HAS_REPORTS: AtomicBool = AtomicBool::new(false);

/// Restores the terminal when it is dropped, and on a panic.
pub(super) struct Modes;

impl Modes {
    pub fn guard() -> Self {
        let earlier_hook = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore();
            earlier_hook(panic);
            // Whichever thread this is, the terminal is of no more use. The instance keeps the song.
            std::process::exit(1);
        }));
        Self
    }
}

impl Drop for Modes {
    fn drop(&mut self) {
        restore();
    }
}

/// On Unix this ends with one [`QUESTION`].
pub(super) fn enter(has_mouse: bool) -> io::Result<()> {
    terminal::enable_raw_mode()?;
    let mut out = io::stdout().lock();
    IS_ENTERED.store(true, Ordering::SeqCst);
    HAS_REPORTS.store(true, Ordering::SeqCst);
    queue!(out, EnterAlternateScreen, cursor::Hide, DisableLineWrap, EnableFocusChange)?;
    if cfg!(unix) {
        let mouse = if has_mouse { MOUSE_BUTTONS } else { "" };
        queue!(out, EnableBracketedPaste, Print(mouse), Print(PLAIN_KEYS), Print(KEYBOARD_QUESTION), Print(QUESTION))?;
    } else if has_mouse {
        queue!(out, EnableMouseCapture)?;
    }
    out.flush()
}

pub(super) fn is_entered() -> bool {
    IS_ENTERED.load(Ordering::SeqCst)
}

/// Whether they were entered, and no shell has taken the terminal since.
pub(super) fn are_intact() -> bool {
    is_entered() && platform::is_raw()
}

/// Returns whether the text was written, which it is not while the screen is the shell's.
pub(super) fn write(text: &str) -> io::Result<bool> {
    let mut out = io::stdout().lock();
    if !is_entered() {
        return Ok(false);
    }
    out.write_all(text.as_bytes()).and_then(|()| out.flush()).map(|()| true)
}

/// Turns key releases on, the first time that it is called, and asks whether that worked. Tells whether it did so.
pub(super) fn ask_for_key_releases() -> bool {
    let mut out = io::stdout().lock();
    if cfg!(not(unix)) || !HAS_REPORTS.load(Ordering::SeqCst) || HAS_KEYBOARD_FLAGS.swap(true, Ordering::SeqCst) {
        return false;
    }
    execute!(out, Print(KEYBOARD_FLAGS), Print(KEYBOARD_QUESTION)).is_ok()
}

/// Turns off all that the terminal sends unasked, and ends with one [`QUESTION`]. Tells whether that was written.
pub(super) fn stop_reports() -> bool {
    let mut out = io::stdout().lock();
    queue_no_reports(&mut out).and_then(|()| execute!(out, Print(QUESTION))).is_ok()
}

fn queue_no_reports(out: &mut impl Write) -> io::Result<()> {
    if !HAS_REPORTS.swap(false, Ordering::SeqCst) {
        return Ok(());
    }
    if HAS_KEYBOARD_FLAGS.swap(false, Ordering::SeqCst) {
        queue!(out, PopKeyboardEnhancementFlags)?;
    }
    if cfg!(unix) {
        queue!(out, DisableMouseCapture, DisableBracketedPaste, Print(OWN_ALT))?;
    }
    queue!(out, DisableFocusChange)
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
    queue_no_reports(&mut out).ok();
    execute!(out, SetAttribute(Attribute::Reset), EnableLineWrap, LeaveAlternateScreen, cursor::Show).ok();
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use std::process::{Command, Stdio};

    /// Runs itself again on a terminal of its own, which util-linux's `script` provides, and panics there.
    #[test]
    fn a_panic_on_any_thread_restores_the_terminal_before_its_message() {
        if std::env::var_os("PANIC_ON_A_TERMINAL").is_some() {
            let _modes = super::Modes::guard();
            super::enter(true).unwrap();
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
