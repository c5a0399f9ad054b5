//! Keeps one graph's program up to date, and compiles only when something about it has changed.

use super::emit::{EmitOptions, StateLayout, emit};
use super::identity::{PlanProgress, PlanSerial};
use super::netlist::{Context, External, Netlist};
use super::optimize::fold_output_gain;
use crate::engine::graph::{ElementId, Program};
use crate::engine::settings::Settings;
use crate::song::{Graph, Place, Target, Wiring};

/// All that a graph's program depends on, besides the graph.
#[derive(Clone, PartialEq)]
pub struct GraphRequest {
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
    compiled: Option<(Graph, GraphRequest)>,
    netlist: Netlist,
    layout: StateLayout,
    /// The plan that brought the last edit, until its ramps have ended and it has been tidied up.
    pub edited_in: Option<PlanSerial>,
    pub is_stereo: bool,
}

impl GraphCompiler {
    /// The next program, if there needs to be one.
    pub fn update(
        &mut self,
        graph: &Graph,
        place: Place,
        request: GraphRequest,
        progress: PlanProgress,
    ) -> Option<Program> {
        let has_faded = self.edited_in.take_if(|serial| *serial <= progress.faded).is_some();
        if let Some((old_graph, old)) = &self.compiled {
            if old_graph != graph
                || (old.settings, &old.externals, &old.automated)
                    != (request.settings, &request.externals, &request.automated)
            {
                self.edited_in = Some(progress.serial);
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
        let options = EmitOptions {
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
            automated: &options.automated.iter().map(|(_, port)| *port).collect::<Vec<_>>(),
            probe: options.probe,
            progress,
        };
        self.netlist = self.netlist.followed_by(wiring, &context);
        let (mut program, layout) = emit(&self.netlist, &options, &self.layout);
        if context.in_voice && options.is_settled {
            fold_output_gain(&mut program);
        }
        (self.layout, self.is_stereo) = (layout, program.is_stereo());
        self.compiled = Some((graph.clone(), request));
        Some(program)
    }

    pub fn label(&self, element: ElementId) -> Option<&str> {
        self.netlist.elements.iter().find(|found| found.id == element).map(|element| element.label.as_str())
    }
}
