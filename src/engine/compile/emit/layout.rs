//! Where a program keeps its state.

use foldhash::{HashMap, HashSet};

use crate::engine::compile::netlist::WireId;
use crate::engine::graph::ElementId;

/// Where a program keeps what the next one will want to take over.
#[derive(Default)]
pub struct StateLayout {
    pub(super) elements: HashSet<ElementId>,
    pub(super) doubled: HashSet<ElementId>,
    /// By element and side.
    pub(super) units: HashMap<(ElementId, usize), usize>,
    pub(super) params: HashMap<ParamId, usize>,
    /// The slot of each param that voices may have their own of.
    pub(super) lockable: HashMap<usize, u32>,
    /// By element, output and side.
    pub(super) carries: HashMap<(ElementId, usize, usize), usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum ParamId {
    Setting(ElementId, usize),
    Amount(WireId),
}
