//! A graph as a flow diagram, laid out from left to right.
//!
//! The stages are those of Sugiyama's method: `nodes` reads the graph, `layers` puts each node into a layer, `order`
//! sorts the layers for few crossings, `placing` gives each node its line, and `wires` routes the pipes between them.

mod layers;
mod layout;
mod nodes;
mod order;
mod placing;
mod wires;

pub use layout::{Diagram, Frame};
pub use nodes::{Node, NodeKind, WireKind};
pub use wires::Wire;
