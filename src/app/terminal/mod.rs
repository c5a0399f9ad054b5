//! The terminal as a client: it sends the instance what the user does, and shows what comes back.

#[cfg(any(windows, test))]
pub mod console;
mod keys;
mod modes;

use std::io::{self, Write};
use std::sync::Arc;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use crossterm::event::Event;
use keys::HeldKeys;
use modes::{Modes, QUESTION};

use super::protocol::{Display, FromApp, Link, ToApp};
use super::{Farewell, Signal, ended_unexpectedly, is_over_ssh, platform};
use crate::ui::Look;
use crate::{editor, ui};

/// After this long, an answer is taken to be lost.
const ANSWER_TIMEOUT: Duration = Duration::from_secs(5);
/// How long a signal waits for an instance that does not react.
const SIGNAL_TIMEOUT: Duration = Duration::from_secs(5);

/// What a terminal sends.
#[derive(Debug, PartialEq)]
pub enum Heard {
    Input(Event),
    /// To [`QUESTION`].
    #[cfg_attr(not(unix), expect(dead_code, reason = "only Unix terminals are asked"))]
    Answer,
    Keyboard {
        has_releases: bool,
    },
}

/// SSH takes megabytes ahead of a slow link, so a write that returns says nothing. Each frame is followed by a
/// question instead, and counts as shown when the terminal at the far end has answered.
struct Questions {
    /// The first is asked as the terminal is set up, and shows whether it answers at all.
    unanswered: AtomicUsize,
    are_answered: AtomicBool,
}

/// Is the instance's terminal until it says farewell, and returns what it said.
pub fn attach(link: Link, look: Look, has_mouse: bool) -> Farewell {
    let unusable = |error: io::Error| format!("the terminal cannot be used: {error}");
    let Link { to_app, from_app } = link;
    let questions = Arc::new(Questions { unanswered: usize::from(cfg!(unix)).into(), are_answered: false.into() });
    forward_signals(to_app.clone()).map_err(unusable)?;
    let _modes = Modes::enter(has_mouse).map_err(unusable)?;
    let (width, height) = size();
    to_app.send(ToApp::Attach(Display { width, height, look, is_remote: is_over_ssh() })).ok();
    thread::spawn({
        let (to_app, questions) = (to_app.clone(), Arc::clone(&questions));
        move || forward_input(&to_app, &questions)
    });
    let farewell = show_frames(&from_app, &to_app, &questions);
    // An answer that came after this would be typed into the shell.
    let deadline = Instant::now() + Duration::from_secs(1);
    while questions.are_answered.load(SeqCst) && questions.unanswered.load(SeqCst) > 0 && Instant::now() < deadline {
        thread::sleep(Duration::from_millis(5));
    }
    farewell
}

/// A serial line has no size.
fn size() -> (u16, u16) {
    crossterm::terminal::size().ok().filter(|&(width, height)| width > 0 && height > 0).unwrap_or((80, 24))
}

fn show_frames(from_app: &Receiver<FromApp>, to_app: &Sender<ToApp>, questions: &Questions) -> Farewell {
    let is_remote = is_over_ssh();
    loop {
        match from_app.recv_timeout(ANSWER_TIMEOUT) {
            Ok(FromApp::Draw(mut frame)) => {
                let asks = is_remote && questions.are_answered.load(SeqCst);
                if asks {
                    questions.unanswered.fetch_add(1, SeqCst);
                    frame.push_str(QUESTION);
                }
                let mut out = io::stdout().lock();
                if out.write_all(frame.as_bytes()).and_then(|()| out.flush()).is_err() {
                    to_app.send(ToApp::Hangup).ok();
                } else if !asks {
                    to_app.send(ToApp::Shown).ok();
                }
            }
            Ok(FromApp::Farewell(farewell)) => return farewell,
            Ok(_) => {}
            Err(RecvTimeoutError::Timeout) => {
                (0..questions.unanswered.swap(0, SeqCst)).try_for_each(|_| to_app.send(ToApp::Shown)).ok();
            }
            Err(RecvTimeoutError::Disconnected) => return Err(ended_unexpectedly()),
        }
    }
}

fn forward_input(to_app: &Sender<ToApp>, questions: &Questions) {
    let send = |message| drop(to_app.send(message));
    let mut keys = HeldKeys::default();
    platform::read_terminal(|heard| match heard {
        Heard::Input(mut event) => {
            match &mut event {
                Event::Key(key) => keys.mark_repeat(key),
                Event::FocusLost => keys.forget(),
                _ => {}
            }
            ui::translate(event).into_iter().map(ToApp::Input).for_each(send);
        }
        Heard::Answer => {
            let was_awaited = questions.unanswered.fetch_update(SeqCst, SeqCst, |count| count.checked_sub(1)).is_ok();
            if questions.are_answered.swap(true, SeqCst) && was_awaited {
                send(ToApp::Shown);
            }
        }
        Heard::Keyboard { has_releases } => {
            keys.forget();
            keys.has_releases = modes::ask_for_key_releases() || has_releases;
            send(ToApp::Input(editor::Event::KeyReleases(keys.has_releases)));
        }
    });
    send(ToApp::Hangup);
}

fn forward_signals(to_app: Sender<ToApp>) -> io::Result<()> {
    platform::on_signals(move |signal| {
        let (width, height) = size();
        let message = match signal {
            Signal::Redraw => ToApp::Input(editor::Event::Resize { width, height }),
            Signal::Hangup => ToApp::Hangup,
            Signal::End => ToApp::Stop,
        };
        to_app.send(message).ok();
        if signal != Signal::Redraw {
            thread::sleep(SIGNAL_TIMEOUT);
            // On a thread of its own, in case it is the terminal that hangs.
            thread::spawn(modes::restore);
            thread::sleep(Duration::from_millis(200));
            std::process::exit(1);
        }
    })
}
