//! Reads the terminal.
//!
//! The decoding is our own. The usual crates hide a terminal's answers, drop the kitty protocol's base-layout key, or
//! turn a sequence that is split or unknown into Esc and letters, and letters edit the song.

mod decoder;
mod keys;
mod kitty;
mod mouse;
mod parameters;
mod sequence;
#[cfg(test)]
mod tests;

use std::io::{self, ErrorKind, Read};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::Instant;

use decoder::Decoder;

use crate::app::terminal_input::TerminalInput;

/// Calls `hear` with everything that the terminal sends. Returns when the terminal is gone.
pub fn read_terminal(mut handle_message: impl FnMut(TerminalInput)) {
    // A thread and not `poll`, which macOS lacks for terminals. It also notes when bytes came while `hear` was busy.
    let (sender, reads) = mpsc::channel();
    thread::spawn(move || read_bytes(&sender));
    let mut decoder = Decoder::default();
    loop {
        let read = match decoder.deadline() {
            Some(deadline) => reads.recv_timeout(deadline.saturating_duration_since(Instant::now())),
            None => reads.recv().map_err(RecvTimeoutError::from),
        };
        let heard = match read {
            Ok((bytes, time)) => decoder.feed(&bytes, time),
            Err(RecvTimeoutError::Timeout) => decoder.expire(Instant::now()),
            Err(RecvTimeoutError::Disconnected) => return,
        };
        heard.into_iter().for_each(&mut handle_message);
    }
}

fn read_bytes(sender: &Sender<(Vec<u8>, Instant)>) {
    // At least as large as standard input's own buffer, which is then passed by.
    let mut bytes = [0; 8192];
    loop {
        match io::stdin().read(&mut bytes) {
            Ok(count @ 1..) if sender.send((bytes[..count].to_vec(), Instant::now())).is_ok() => {}
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            _ => return,
        }
    }
}
