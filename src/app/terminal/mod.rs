//! The terminal as a client: it sends the instance what the user does, and shows what comes back.

mod keys;
mod modes;
mod questions;
mod watchdog;

use std::io;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use keys::HeldKeys;
use modes::{Modes, QUESTION};
use questions::Questions;
use watchdog::Watchdog;

use super::environment::is_over_ssh;
use super::event::ProcessSignal;
use super::failures::{ended_unexpectedly, unanswering};
use super::platform;
use super::protocol::{Display, ExitMessage, FromApp, InstanceLink, ToApp};
use super::terminal_input::TerminalInput;
use crate::editor::Event;
use crate::ui::TerminalStyle;

/// How often the client looks up while the instance says nothing. It counts these, and not the time, since a client
/// that was stopped or stuck in a write has not been listening.
const TICK: Duration = Duration::from_millis(250);
/// After so many, the terminal's answer is taken to be lost.
const TICKS_FOR_AN_ANSWER: u32 = 20;
/// How long a signal waits for an instance that does not react.
const SIGNAL_TIMEOUT: Duration = Duration::from_secs(5);

/// What the client's threads share.
struct Terminal {
    to_app: Sender<ToApp>,
    has_mouse: bool,
    questions: Questions,
    watchdog: Watchdog,
}

/// Is a terminal of the instance until that lets go of it, and returns the exit message.
pub fn attach(link: InstanceLink, terminal_style: TerminalStyle, has_mouse: bool, joins: bool) -> ExitMessage {
    let unusable = |error: io::Error| format!("the terminal cannot be used: {error}");
    let InstanceLink { to_app, from_app, process } = link;
    let terminal =
        Arc::new(Terminal { to_app, has_mouse, questions: Questions::default(), watchdog: Watchdog::default() });
    let [signalled, controlled, reading] = [(); 3].map(|()| Arc::clone(&terminal));
    platform::on_signals(move |signal| signalled.forward_signal(signal)).map_err(unusable)?;
    let _modes = Modes::guard();
    terminal.enter().map_err(unusable)?;
    platform::on_job_control(move |wants_terminal| controlled.follow_job_control(wants_terminal)).map_err(unusable)?;
    let (width, height) = size();
    terminal
        .send(ToApp::Attach { display: Display { width, height, terminal_style, is_remote: is_over_ssh() }, joins });
    thread::spawn(move || reading.forward_input());
    let exit_message = terminal.show_frames(&from_app, process);
    terminal.leave();
    exit_message
}

/// A serial line has no size.
fn size() -> (u16, u16) {
    crossterm::terminal::size().ok().filter(|&(width, height)| width > 0 && height > 0).unwrap_or((80, 24))
}

impl Terminal {
    fn send(&self, message: ToApp) {
        self.to_app.send(message).ok();
    }

    fn redraw(&self) {
        let (width, height) = size();
        self.send(ToApp::Input(Event::Resize { width, height }));
    }

    fn enter(&self) -> io::Result<()> {
        if cfg!(unix) {
            self.questions.count_asked();
        }
        modes::enter(self.has_mouse)
    }

    /// Key releases, mouse reports and answers that are still on their way would be typed into the shell. So they
    /// are turned off first, and one last answer shows that all have come.
    fn leave(&self) {
        if self.questions.are_answered() && modes::is_entered() {
            self.questions.count_asked();
            if modes::stop_reports() {
                self.questions.wait_for_answers();
            }
        }
        modes::restore();
    }

    /// The music plays on while the client is suspended.
    fn follow_job_control(&self, wants_terminal: bool) {
        if !wants_terminal {
            self.send(ToApp::Input(Event::FocusLost));
            self.leave();
        } else if !modes::are_intact() {
            // After SIGSTOP, which cannot be caught, the modes are half ours and half the shell's.
            modes::restore();
            self.enter().ok();
            self.redraw();
        }
    }

    fn show_frames(&self, from_app: &Receiver<FromApp>, process: Option<u32>) -> ExitMessage {
        let is_remote = is_over_ssh();
        let mut silent_ticks = 0;
        while !self.watchdog.is_left() {
            match from_app.recv_timeout(TICK) {
                Ok(FromApp::Draw(frame)) => {
                    silent_ticks = 0;
                    self.show(frame, is_remote && self.questions.are_answered());
                }
                Ok(FromApp::Pong) if self.watchdog.count_pong() => {
                    // The keys that came meanwhile were dropped, releases and all.
                    self.send(ToApp::Input(Event::FocusLost));
                    self.redraw();
                }
                Ok(FromApp::ExitMessage(exit_message)) => return exit_message,
                Ok(_) => {}
                Err(RecvTimeoutError::Timeout) => {
                    silent_ticks += 1;
                    if silent_ticks % TICKS_FOR_AN_ANSWER == 0 {
                        (0..self.questions.give_up()).for_each(|_| self.send(ToApp::Shown));
                    }
                    if self.watchdog.tick() {
                        modes::write(&watchdog::notice(size().1)).ok();
                    }
                }
                Err(RecvTimeoutError::Disconnected) => return Err(ended_unexpectedly()),
            }
        }
        Err(format!("the instance {}", unanswering(process)))
    }

    /// SSH takes megabytes ahead of a slow link, so a write that returns says nothing. There each frame `asks` a
    /// question instead, and counts as shown when the terminal at the far end has answered.
    fn show(&self, mut frame: String, asks: bool) {
        if asks {
            self.questions.count_asked();
            frame.push_str(QUESTION);
        }
        match modes::write(&frame) {
            Err(_) => self.send(ToApp::Hangup),
            Ok(true) if asks => {}
            Ok(_) => {
                if asks {
                    self.questions.count_settled();
                }
                self.send(ToApp::Shown);
            }
        }
    }

    fn forward_input(&self) {
        let mut keys = HeldKeys::default();
        platform::read_terminal(|heard| match heard {
            TerminalInput::Input(event) => {
                let event = keys.mark_repeat(event);
                if self.watchdog.lets_pass(&event) {
                    self.send(ToApp::Input(event));
                    if self.watchdog.start_waiting() {
                        self.send(ToApp::Ping);
                    }
                }
            }
            TerminalInput::Answer if self.questions.count_answer() => self.send(ToApp::Shown),
            TerminalInput::Answer => {}
            TerminalInput::Keyboard { has_releases } => {
                keys = HeldKeys::new(modes::ask_for_key_releases() || has_releases);
                self.send(ToApp::Input(Event::KeyReleases(keys.has_releases)));
            }
        });
        self.send(ToApp::Hangup);
    }

    fn forward_signal(&self, signal: ProcessSignal) {
        self.send(match signal {
            ProcessSignal::Redraw => return self.redraw(),
            ProcessSignal::Hangup => ToApp::Hangup,
            ProcessSignal::End => ToApp::Stop,
        });
        thread::sleep(SIGNAL_TIMEOUT);
        // On a thread of its own, in case it is the terminal that hangs.
        thread::spawn(modes::restore);
        thread::sleep(Duration::from_millis(200));
        std::process::exit(1);
    }
}
