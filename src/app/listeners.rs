//! Copies the live output to whoever listens.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use super::protocol::{FromApp, Peer};
use crate::devices::OutputTap;

const SEND_EVERY: Duration = Duration::from_millis(20);

/// A thread of its own does the copying, so that a busy editor leaves no gap in what is heard.
pub struct Listeners {
    peers: Vec<Peer>,
    changes: Sender<Vec<Peer>>,
}

impl Listeners {
    pub fn new(tap: OutputTap) -> Self {
        let (changes, changed) = mpsc::channel::<Vec<Peer>>();
        thread::spawn(move || {
            let mut peers = Vec::new();
            loop {
                match changed.recv_timeout(if peers.is_empty() { Duration::MAX } else { SEND_EVERY }) {
                    Ok(next) => {
                        if peers.is_empty() != next.is_empty() {
                            tap.set_open(!next.is_empty());
                        }
                        peers = next;
                    }
                    Err(RecvTimeoutError::Timeout) => {
                        let mut frames = Vec::new();
                        let rate = tap.drain(&mut frames);
                        peers.iter().for_each(|peer| peer.send(FromApp::Sound { rate, frames: frames.clone() }));
                    }
                    Err(RecvTimeoutError::Disconnected) => return,
                }
            }
        });
        Self { peers: Vec::new(), changes }
    }

    pub fn peers(&self) -> &[Peer] {
        &self.peers
    }

    pub fn add(&mut self, peer: Peer) {
        self.peers.push(peer);
        self.changes.send(self.peers.clone()).ok();
    }

    pub fn remove(&mut self, peer: &Peer) {
        self.peers.retain(|listener| listener != peer);
        self.changes.send(self.peers.clone()).ok();
    }
}
