//! Keeps one graph's program up to date, and compiles only when something about it has changed.

use super::circuit::{Circuit, Context, External, PartId};
use super::emit::{Layout, Wishes, emit};
use super::identity::{Serial, Turn};
use super::shortcuts::hand_over_last_gain;
use crate::engine::Settings;
use crate::engine::graph::Program;
use crate::song::{Graph, Place, Target, Wiring};

/// All that a graph's program depends on, besides the graph.
#[derive(Clone, PartialEq)]
pub struct Request {
    pub settings: Settings,
    pub externals: Vec<External>,
    /// Each with its track.
    pub automated: Vec<(usize, Target)>,
    /// Each with its position among all watched inputs.
    pub watched: Vec<(usize, Target)>,
    pub probe: Option<Target>,
}

#[derive(Default)]
pub struct GraphCompiler {
    compiled: Option<(Graph, Request)>,
    circuit: Circuit,
    layout: Layout,
    /// The plan that brought the last edit, until its ramps have ended and it has been tidied up.
    pub edited_in: Option<Serial>,
    pub is_stereo: bool,
}

impl GraphCompiler {
    /// The next program, if there needs to be one.
    pub fn update(&mut self, graph: &Graph, place: Place, request: Request, turn: Turn) -> Option<Program> {
        let has_faded = self.edited_in.take_if(|serial| *serial <= turn.faded).is_some();
        if let Some((old_graph, old)) = &self.compiled {
            if old_graph != graph
                || (old.settings, &old.externals, &old.automated)
                    != (request.settings, &request.externals, &request.automated)
            {
                self.edited_in = Some(turn.serial);
            } else if *old == request && !has_faded {
                return None;
            }
        }
        let wiring = Wiring::of(graph, place);
        let find = |target: &Target, is_input| wiring.locate(&target.within, &target.port, is_input);
        let inputs = |targets: &[(usize, Target)]| {
            let found = targets.iter().filter_map(|(index, target)| Some((*index, find(target, true)?)));
            found.filter(|(_, (node, input))| *input < wiring.nodes[*node].values.len()).collect()
        };
        let wishes = Wishes {
            externals: &request.externals,
            automated: inputs(&request.automated),
            watched: inputs(&request.watched),
            probe: request.probe.as_ref().and_then(|target| find(target, false)),
            is_settled: self.edited_in.is_none(),
        };
        let context = Context {
            settings: request.settings,
            in_voice: matches!(place, Place::Voice),
            externals: &request.externals,
            automated: &wishes.automated.iter().map(|(_, port)| *port).collect::<Vec<_>>(),
            probe: wishes.probe,
            turn,
        };
        self.circuit = self.circuit.followed_by(wiring, &context);
        let (mut program, layout) = emit(&self.circuit, &wishes, &self.layout);
        if context.in_voice && wishes.is_settled {
            hand_over_last_gain(&mut program);
        }
        (self.layout, self.is_stereo) = (layout, program.is_stereo());
        self.compiled = Some((graph.clone(), request));
        Some(program)
    }

    pub fn label(&self, part: PartId) -> Option<&str> {
        self.circuit.parts.iter().find(|found| found.id == part).map(|part| part.label.as_str())
    }
}
