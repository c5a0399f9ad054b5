//! A compiled graph, and the running of it.

mod batch;
mod block;
mod branches;
mod bus;
mod cache;
mod control_input;
mod dependencies;
mod externals;
mod input_sum;
mod level;
mod locks;
mod program;
mod rate_change;
mod run;
mod running;
mod span;
mod step_runner;
mod sum_context;
mod taps;
mod zone_table;

pub use self::block::StereoBlock;
pub use self::bus::BusGraph;
pub use self::control_input::ControlInput;
pub use self::dependencies::Dependencies;
pub use self::externals::Sides;
pub use self::input_sum::{InputSum, Term};
pub use self::level::LevelSum;
pub use self::program::{ElementId, Inherit, LockableInput, LoopSteps, Op, ParamStart, Program, Step, UnitPlan};
pub use self::run::RUNAWAY;
pub use self::running::RunningGraph;
pub use self::span::Span;
pub use self::sum_context::Piece;
pub use self::taps::{MOST_METERED, MOST_PROBES, MOST_WATCHED, Taps, TapsInUse};
pub use zone_table::{TableSampler, ZoneTable};
