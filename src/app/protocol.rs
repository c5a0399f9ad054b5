//! What an instance and its clients say to each other. The instance holds the song and plays it; a client is a
//! terminal, a listener, or `pintrack list` or `stop`.

use std::ffi::OsString;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, Receiver, Sender, SyncSender};

use serde::{Deserialize, Serialize};

use crate::devices::OutputChoice;
use crate::devices::midi::MidiChoice;
use crate::editor;
use crate::engine::Frame;
use crate::ui::Look;

/// Both ends must have the same. Raise the last number when a message, or a type in one, changes.
#[cfg(unix)]
pub const VERSION: &str = concat!(env!("CARGO_PKG_VERSION"), "+3");

/// How an instance starts.
#[derive(Serialize, Deserialize)]
pub struct Launch {
    pub task: Task,
    pub choice: OutputChoice,
    pub midi: MidiChoice,
}

/// Paths are `OsString`s, which survive the journey even when they are not UTF-8.
#[derive(Serialize, Deserialize)]
pub enum Task {
    Edit(Option<OsString>),
    Play {
        songs: Vec<OsString>,
        looped: bool,
    },
    /// Lets MIDI play these patches.
    Synthesize(Vec<OsString>),
}

#[derive(Serialize, Deserialize)]
pub enum ToApp {
    /// Become the instance's terminal, in place of any other.
    Attach(Display),
    Input(editor::Event),
    /// One more `Draw` has reached the user's eyes.
    Shown,
    /// The client is gone, or its terminal is.
    Hangup,
    Stop,
    Describe,
    /// Asks for a `Pong`, which shows that the instance is not frozen.
    Ping,
    Listen,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Display {
    pub width: u16,
    pub height: u16,
    pub look: Look,
    /// Whether the terminal is at the far end of an SSH connection.
    pub is_remote: bool,
}

#[derive(Serialize, Deserialize)]
pub enum FromApp {
    /// The launch went well, and the instance has this name if others can reach it.
    Started(Option<String>),
    /// Text and escape sequences for the terminal.
    Draw(String),
    Description(Description),
    Pong,
    Sound {
        rate: u32,
        frames: Vec<Frame>,
    },
    /// The last message.
    Farewell(super::Farewell),
}

#[derive(Serialize, Deserialize)]
pub struct Description {
    pub process: u32,
    /// The song's file with every link resolved, if it has one.
    pub path: Option<OsString>,
    pub title: String,
    pub is_playing: bool,
    pub is_unsaved: bool,
    pub is_attached: bool,
}

impl Description {
    pub fn state(&self) -> String {
        let playing = if self.is_playing { "playing" } else { "stopped" };
        let attached = if self.is_attached { "attached" } else { "detached" };
        format!("{playing}, {attached}{}", if self.is_unsaved { ", unsaved" } else { "" })
    }
}

/// A client's end of a conversation.
pub struct Link {
    pub to_app: Sender<ToApp>,
    pub from_app: Receiver<FromApp>,
    /// The instance's, if it has one of its own.
    pub process: Option<u32>,
}

/// The instance's end of a conversation.
#[derive(Clone)]
pub struct Peer {
    id: u64,
    outbox: SyncSender<FromApp>,
}

impl Peer {
    /// A few seconds of sound. A terminal never gets this far behind, as it is drawn to only when it has caught up.
    const BACKLOG: usize = 128;

    pub fn new() -> (Self, Receiver<FromApp>) {
        static IDS: AtomicU64 = AtomicU64::new(0);
        let (outbox, inbox) = mpsc::sync_channel(Self::BACKLOG);
        (Self { id: IDS.fetch_add(1, Ordering::Relaxed), outbox }, inbox)
    }

    /// Never waits: a peer that is too far behind misses the message.
    pub fn send(&self, message: FromApp) {
        self.outbox.try_send(message).ok();
    }
}

impl PartialEq for Peer {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}
