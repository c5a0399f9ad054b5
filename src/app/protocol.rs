//! What an instance and its clients say to each other. The instance holds the song and plays it; a client is a
//! terminal, a script, a listener, or `pintrack list` or `stop`.

use std::ffi::OsString;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, Receiver, Sender, SyncSender};

use serde::{Deserialize, Serialize};

use crate::devices::OutputChoice;
use crate::devices::input::{InputChannels, InputDevice};
use crate::devices::midi::MidiChoice;
use crate::editor;
use crate::engine::Frame;
use crate::formats::ImportChoices;
use crate::ui::TerminalStyle;

/// Both ends must have the same. Raise the last number when a message, or a type in one, changes.
#[cfg(unix)]
pub const VERSION: &str = concat!(env!("CARGO_PKG_VERSION"), "+9");

/// What to tell the user at the end, which may be nothing.
pub type ExitMessage = Result<String, String>;

/// How an instance starts.
#[derive(Serialize, Deserialize)]
pub struct Launch {
    pub task: LaunchTask,
    pub choice: OutputChoice,
    /// The most threads that may compute the sound.
    pub audio_threads: Option<u32>,
    pub input: InputFlags,
    pub midi: MidiChoice,
    pub import: ImportChoices,
}

/// What the command line says of the audio input.
#[derive(Serialize, Deserialize)]
pub struct InputFlags {
    pub device: Option<InputDevice>,
    pub channels: Option<InputChannels>,
}

/// Paths are `OsString`s, which survive the journey even when they are not UTF-8.
#[derive(Serialize, Deserialize)]
pub enum LaunchTask {
    /// Several songs are a set.
    Edit(Vec<OsString>),
    Play {
        songs: Vec<OsString>,
        looped: bool,
        /// Whether each song loops until the next is called.
        is_set: bool,
    },
    /// Lets MIDI play these patches. Each bank among them takes the next of the presets.
    Synthesize { patches: Vec<OsString>, presets: Vec<String> },
}

#[derive(Serialize, Deserialize)]
pub enum ToApp {
    /// Become one of the instance's terminals. Unless it `joins` the others, they leave.
    Attach {
        display: Display,
        joins: bool,
    },
    Run(ScriptCall),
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

/// One command of `pintrack do`.
#[derive(Serialize, Deserialize)]
pub struct ScriptCall {
    pub command: String,
    pub words: Vec<String>,
    /// The terminal whose cursor it uses.
    pub terminal: Option<u32>,
    /// Where its relative paths start.
    pub folder: OsString,
}

#[derive(Serialize, Deserialize)]
pub struct ScriptOutput {
    pub text: String,
    pub is_warning: bool,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Display {
    pub width: u16,
    pub height: u16,
    pub terminal_style: TerminalStyle,
    /// Whether the terminal is at the far end of an SSH connection.
    pub is_remote: bool,
}

#[derive(Serialize, Deserialize)]
pub enum FromApp {
    /// The launch went well, and the instance has this name if others can reach it.
    Started(Option<String>),
    /// Text and escape sequences for the terminal.
    Draw(String),
    InstanceInfo(InstanceInfo),
    /// The answer to a `Run`.
    Ran(Result<ScriptOutput, String>),
    Pong,
    Sound {
        rate: u32,
        frames: Vec<Frame>,
    },
    /// The last message.
    ExitMessage(ExitMessage),
}

#[derive(Serialize, Deserialize)]
pub struct InstanceInfo {
    pub process: u32,
    /// The song's file with every link resolved, if it has one.
    pub path: Option<OsString>,
    pub title: String,
    pub is_playing: bool,
    pub is_unsaved: bool,
    pub terminals: usize,
}

impl InstanceInfo {
    pub fn state(&self) -> String {
        let playing = if self.is_playing { "playing" } else { "stopped" };
        let attached = match self.terminals {
            0 => "detached".to_owned(),
            1 => "attached".to_owned(),
            count => format!("{count} attached"),
        };
        format!("{playing}, {attached}{}", if self.is_unsaved { ", unsaved" } else { "" })
    }
}

/// A client's end of a conversation.
pub struct InstanceLink {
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
