//! The mouse in the diagram. Beneath it, it works as in the matrix.

use super::connect::connect;
use super::navigate::move_in_diagram;
use crate::document::Outcome;
use crate::editor::access::Editor;
use crate::editor::keys::{Mouse, MouseAction};
use crate::editor::view::View;
use crate::editor::view::matrix::diagram::{Node, NodeKind};
use crate::editor::view::matrix::{Drag, Ends};
use crate::song::{OUT, OUT_INPUTS, Port};

/// A press goes to a box or to the pipe on that line of it. A drag from one box to another connects them.
pub fn diagram_mouse(editor: &mut Editor, mouse: Mouse) -> Outcome {
    let view = &mut *editor.view;
    match (mouse.action, view.matrix.drag) {
        (MouseAction::Press | MouseAction::RightPress, _) => {
            view.matrix.drag = None;
            let Some((node, pipe)) = node_at(view, mouse.x, mouse.y) else { return Ok(()) };
            match pipe.and_then(|pipe| view.graph().ok()?.pipes.get(pipe).cloned()) {
                Some(pipe) => {
                    view.show_pipe(&pipe);
                    editor.clicked = (mouse.action == MouseAction::RightPress).then_some("matrix.pin");
                }
                None if node.kind == NodeKind::Module => view.show_module(&node.name),
                None => {}
            }
            view.matrix.drag = (mouse.action == MouseAction::Press).then_some(Drag::Wire(mouse.x, mouse.y));
        }
        (MouseAction::Release, Some(Drag::Wire(x, y))) => {
            view.matrix.drag = None;
            if let Some((from, to)) = dragged_ends(view, (x, y), (mouse.x, mouse.y)) {
                let site = view.site();
                return connect(editor, Ends { site, from: Ok(from), to }, None);
            }
        }
        (MouseAction::ScrollLeft, _) => move_in_diagram(&mut view.matrix, (-1, 0)),
        (MouseAction::ScrollRight, _) => move_in_diagram(&mut view.matrix, (1, 0)),
        (MouseAction::ScrollUp | MouseAction::ScrollDown, _) => {
            let way = mouse.action.scroll().unwrap_or(0);
            let is_tall = view.matrix.diagram.size.1 > view.matrix.geometry.diagram.height.into();
            move_in_diagram(&mut view.matrix, if is_tall { (0, way) } else { (way, 0) });
        }
        (MouseAction::Drag | MouseAction::Release, _) => {}
    }
    Ok(())
}

fn node_at(view: &View, x: u16, y: u16) -> Option<(Node, Option<usize>)> {
    let (node, pipe) = view.matrix.diagram.node_at(view.matrix.diagram_cell_at(x, y)?)?;
    Some((node.clone(), pipe))
}

/// The main output of the first node, and the input on that line of the second, or else its main one.
fn dragged_ends(view: &View, start: (u16, u16), end: (u16, u16)) -> Option<(Port, Port)> {
    let ((source, _), (listener, pipe)) = (node_at(view, start.0, start.1)?, node_at(view, end.0, end.1)?);
    let graph = view.graph().ok().filter(|_| source != listener && listener.kind == NodeKind::Module)?;
    let main = || match listener.name.as_str() {
        OUT => Some(Port::new(OUT, OUT_INPUTS[0])),
        name => Some(Port::new(name, graph.module(name)?.inputs().first()?.name)),
    };
    Some((
        source.outputs.first()?.clone(),
        pipe.and_then(|pipe| Some(graph.pipes.get(pipe)?.to.clone())).or_else(main)?,
    ))
}
