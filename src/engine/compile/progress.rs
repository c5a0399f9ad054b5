//! How far the engine has got with the plans that it has been sent.

use crate::engine::instruments::PlanSerial;

/// The plan being made, and the last one whose ramps have ended.
#[derive(Clone, Copy)]
pub struct PlanProgress {
    pub serial: PlanSerial,
    pub faded: PlanSerial,
}

impl PlanProgress {
    pub const FIRST: Self = Self { serial: PlanSerial(1), faded: PlanSerial(0) };
}
