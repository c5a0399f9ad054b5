//! A compiled graph, and the running of it.

mod feed;
mod inlets;
mod memo;
mod program;
mod run;
mod single;

pub use feed::{Control, Feed, Term};
pub use inlets::Sides;
pub use memo::Causes;
pub use program::{Graph, Inherit, Op, ParamStart, Program, Stage, UnitPlan};
pub use run::{Batch, MOST_GROUPS, Span};
pub use single::SingleGraph;

/// 100 dB above full scale. A signal beyond this has run away, as has one that is not finite.
pub const RUNAWAY: f32 = 1e5;
