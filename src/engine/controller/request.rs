//! A start or a stop that the engine has yet to carry out.

use crate::engine::realtime::ResumePoint;
use crate::engine::sequencer::Play;

pub(super) enum TransportRequest {
    Play(Play),
    Resume(Box<ResumePoint>),
    Stop,
}
