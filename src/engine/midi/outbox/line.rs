//! What the gear on one channel has been told. Each method gives the messages that must go out.

use super::Address;
use crate::engine::midi::controller::{EXPRESSION, PAN};
use crate::engine::midi::moved::set_parameter;
use crate::engine::midi::{Body, Moved};

/// Bend, expression and pan: what a note's effects become.
pub type Shape = [Body; 3];

const PLAIN: Shape = [Body::Bend(0), Body::Controller(EXPRESSION, 127), Body::Controller(PAN, 64)];

pub struct Line {
    pub address: Address,
    pub program: Option<u8>,
    /// By anyone.
    pub moved: Moved,
    /// What the song has sent, where it has.
    bend_range: Option<f64>,
    shape: [Option<Body>; 3],
    /// Where a player has left the same controls.
    players_shape: Shape,
}

impl Line {
    pub fn new(address: Address) -> Self {
        Self {
            address,
            program: None,
            moved: Moved::default(),
            bend_range: None,
            shape: [None; 3],
            players_shape: PLAIN,
        }
    }

    /// Takes note of a message that a player sends through.
    pub fn note_players(&mut self, body: Body) {
        match body {
            Body::Bend(_) => self.players_shape[0] = body,
            Body::Controller(EXPRESSION, _) => self.players_shape[1] = body,
            Body::Controller(PAN, _) => self.players_shape[2] = body,
            _ => {}
        }
    }

    /// `range` is that of the bend, in semitones.
    pub fn reshape(&mut self, shape: Shape, range: f64) -> impl Iterator<Item = Body> + use<> {
        let needs_range = shape[0] != PLAIN[0] && self.bend_range.replace(range) != Some(range);
        let range = needs_range.then(|| set_parameter(0, [range as u8, (100.0 * range.fract()) as u8]));
        let changes: [_; 3] = std::array::from_fn(|index| {
            let is_new = shape[index] != self.shape[index].unwrap_or(PLAIN[index]);
            is_new.then(|| *self.shape[index].insert(shape[index]))
        });
        range.into_iter().flatten().chain(changes.into_iter().flatten())
    }

    /// `is_silent` says that no key is down on the channel.
    pub fn put_back_shape(&mut self, is_silent: bool) -> impl Iterator<Item = Body> + use<> {
        let (shape, players) = (std::mem::take(&mut self.shape), self.players_shape);
        let changes: [_; 3] =
            std::array::from_fn(|index| shape[index].filter(|it| *it != players[index]).and(Some(players[index])));
        let cut = self.moved.cut_faded().filter(|_| is_silent && changes[1].is_some());
        cut.into_iter().chain(changes.into_iter().flatten())
    }

    pub fn put_back_bend_range(&mut self) -> impl Iterator<Item = Body> + use<> {
        self.bend_range.take().map(|_| self.moved.put_back_bend_range()).into_iter().flatten()
    }

    pub fn put_back_all(&mut self) -> impl Iterator<Item = Body> + use<> {
        (self.bend_range, self.shape, self.players_shape) = (None, [None; 3], PLAIN);
        self.moved.put_back()
    }

    /// For gear that has just been plugged in, and so has no program or range of ours.
    pub fn forget(&mut self) {
        (self.program, self.bend_range) = (None, None);
    }
}
