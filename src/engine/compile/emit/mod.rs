//! Turns a netlist into a program.
//!
//! An element at a higher rate is emitted once for each piece of the span. So no step has a rate of its own.

mod elements;
mod emitter;
mod layout;
mod sums;

pub use self::elements::emit;
pub use self::emitter::EmitOptions;
pub use self::layout::StateLayout;
