//! A laid-out diagram, and the way from one of its boxes to the next.

use super::layers::{Layers, Slot};
use super::nodes::{Node, NodeKind, Routing};
use super::wires::{self, Wire};
use super::{order, placing};
use crate::editor::view::matrix::grid::PinGrid;
use crate::song::Graph;

/// A node's place, in cells from the diagram's top left.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Frame {
    pub x: usize,
    pub y: usize,
    pub width: usize,
    pub height: usize,
}

#[derive(Default)]
pub struct Diagram {
    routing: Routing,
    frames: Vec<Frame>,
    pub wires: Vec<Wire>,
    pub size: (usize, usize),
}

const NARROWEST_GAP: usize = 2;

impl Frame {
    pub fn right(self) -> usize {
        self.x + self.width
    }

    pub fn bottom(self) -> usize {
        self.y + self.height
    }
}

impl Diagram {
    /// Lays the graph out, unless its routing is as it was.
    pub fn update(&mut self, graph: &Graph, grid: &PinGrid) {
        let routing = Routing::of(graph, grid);
        if routing != self.routing {
            *self = Self::of(routing);
        }
    }

    fn of(routing: Routing) -> Self {
        let (mut layers, nodes) = (Layers::of(&routing), &routing.nodes);
        order::sort(&mut layers, nodes);
        let lines = placing::port_lines(&layers, nodes);
        let line_of = |(unit, port): Slot| lines[unit] + port;
        let (mut frames, mut wires, mut x) = (vec![Frame::default(); nodes.len()], Vec::new(), 0);
        for (units, links) in layers.units.iter().zip(layers.links).rev() {
            let placed = || units.iter().filter_map(|&unit| Some((unit, nodes.get(unit)?)));
            let gap = x + placed().map(|(_, node)| node.size().0).max().unwrap_or(0);
            for (unit, node) in placed() {
                let (width, height) = node.size();
                let x = if matches!(node.kind, NodeKind::Source | NodeKind::Return) { gap - width } else { x };
                frames[unit] = Frame { x, y: lines[unit] - node.first_port_line(), width, height };
            }
            let columns = wires::columns(&links, line_of);
            let runs = columns.values().max().map_or(0, |last| last + 1);
            // Where several runs pass, each wire is seen to leave its node before it crosses one.
            let first_run = gap + usize::from(runs > 1);
            let next = (first_run + runs + 1).max(gap + NARROWEST_GAP);
            wires.extend(links.into_iter().map(|link| Wire {
                from: (frames.get(link.from.0).map_or(x, |frame| frame.right()), line_of(link.from)),
                turn: first_run + columns.get(&link.from).unwrap_or(&0),
                to: (next, line_of(link.to)),
                kind: link.kind,
                output: link.from,
                pipes: link.pipes,
            }));
            x = next;
        }
        let bottoms = frames.iter().map(|frame| frame.bottom()).chain(lines.iter().map(|line| line + 1));
        let size = (x - NARROWEST_GAP, bottoms.max().unwrap_or(0));
        Self { routing, frames, wires, size }
    }

    pub fn nodes(&self) -> impl Iterator<Item = (&Node, Frame)> {
        self.routing.nodes.iter().zip(self.frames.iter().copied())
    }

    pub fn frame_of(&self, module: &str) -> Option<Frame> {
        self.boxes().find(|(node, _)| node.name == module).map(|(_, frame)| frame)
    }

    /// The node at a cell, and the position of the pipe that comes in on that line of it or, at a name, goes out.
    pub fn node_at(&self, (x, y): (usize, usize)) -> Option<(&Node, Option<usize>)> {
        let holds = |frame: &Frame| (frame.x..frame.right()).contains(&x) && (frame.y..frame.bottom()).contains(&y);
        let (node, frame) = self.nodes().find(|(_, frame)| holds(frame))?;
        let ends_here =
            |wire: &&Wire| wire.to == (frame.x, y) || (frame.height == 1 && wire.from == (frame.right(), y));
        Some((node, self.wires.iter().find(ends_here).and_then(|wire| wire.pipes.first().copied())))
    }

    /// The module whose box is next in a direction. Sideways that is the nearest of the next layer, so that every box can
    /// be reached.
    pub fn neighbour(&self, module: &str, (right, down): (isize, isize)) -> Option<&str> {
        let Some(from) = self.frame_of(module) else { return self.boxes().next().map(|(node, _)| node.name.as_str()) };
        let lies_that_way = |frame: &Frame| match right {
            0 => frame.y.cmp(&from.y) == down.cmp(&0),
            _ => frame.x.cmp(&from.x) == right.cmp(&0),
        };
        let candidates = self.boxes().filter(|(_, frame)| lies_that_way(frame));
        let nearest = candidates.min_by_key(|(_, frame)| (frame.x.abs_diff(from.x), frame.y.abs_diff(from.y)));
        nearest.map(|(node, _)| node.name.as_str())
    }

    fn boxes(&self) -> impl Iterator<Item = (&Node, Frame)> {
        self.nodes().filter(|(node, _)| node.kind == NodeKind::Module)
    }
}
