//! Connecting a source to an input by their names, from any pane.

use super::values::typed_amount;
use crate::document::Outcome;
use crate::document::command::Context::Global;
use crate::document::command::{Call, Parameter, Question, Response, Subject};
use crate::editor::access::Editor;
use crate::editor::commands::row::{ViewCommand, with_call};
use crate::editor::view::matrix::{Ends, find_ends, input_items, input_words, pipe_words, port_name, source_items};
use crate::editor::view::{AmountUnit, Pane, View};
use crate::song::edit::{Site, final_input, reaches_output};
use crate::song::{Graph, GraphRef, Pipe};

const FROM: Parameter<String> = Parameter::text(
    "from",
    "a source such as `env` or `note.velocity`, or a type to add such as `lfo`; `new:lfo` adds one in any case",
);
const TO: Parameter<String> = Parameter::text(
    "to",
    "an input such as `lpf.cutoff`, `effects:echo.mix` or `mix:hall.in`, or one named as in `automates`",
);
const AMOUNT: Parameter<String> =
    Parameter::text("amount", "such as `-6 dB` or `7 st`; with none, one that suits both ends").optional();

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    with_call("matrix.connect", Global, &["alt+/"], "Connect a source to an input by their names; an LFO or an envelope is added if need be", connect_by_name)
        .on(Subject::Instrument).takes(&[FROM.info, TO.info, AMOUNT.info]),
];

fn connect_by_name(editor: &mut Editor, call: &Call) -> Response {
    let (view, song) = (&*editor.view, &call.song);
    let is_in_matrix = call.is_interactive && view.panes.focus == Pane::Matrix;
    let sites = reachable_sites(view, is_in_matrix);
    let source =
        call.ask(&FROM, || Question::first_word("Connect which source? Space goes on", source_items(song, &sites)))?;
    let input = match call.get(&TO)? {
        Some(input) => input,
        None => {
            let items = input_items(song, &sites, &source, view.matrix.cursor.row.as_ref().filter(|_| is_in_matrix))?;
            call.ask(&TO, || Question::list(format!("Connect {source} to which input?"), items))?
        }
    };
    let ends = find_ends(song, &sites, &source, &input)?;
    let unit = AmountUnit::at(ends.site.graph(song)?, &ends.to);
    let amount = call.get(&AMOUNT)?.map(|text| typed_amount(&text, unit)).transpose()?;
    Ok(connect(editor, ends, amount)?.into())
}

/// The selected instrument's graphs and the mix, after the graph that the user is at.
fn reachable_sites(view: &View, is_in_matrix: bool) -> Vec<Site> {
    let own = [GraphRef::Voice(view.instrument), GraphRef::Effects(view.instrument), GraphRef::Mix].map(Site::top);
    let at_mixer = (view.client.is_terminal() && view.panes.focus == Pane::Mixer).then(|| Site::top(GraphRef::Mix));
    let first = is_in_matrix.then(|| view.site()).or(at_mixer);
    first.iter().cloned().chain(own.into_iter().filter(|site| Some(site) != first.as_ref())).collect()
}

/// Makes the pipe unless it is there already, and goes to its pin.
pub fn connect(editor: &mut Editor, Ends { site, from, to }: Ends, amount: Option<f64>) -> Outcome {
    let graph = site.graph(&editor.view.song)?;
    let joins = |pipe: &Pipe| from.as_ref() == Ok(&pipe.from) && pipe.to == to;
    let (present, setting) = (graph.pipes.iter().position(joins), final_input(graph, &to).map(|input| input.value));
    let label =
        format!("connect {} -> {}", from.as_ref().map_or_else(|spec| spec.name.into(), port_name), port_name(&to));
    let index = match (present, amount) {
        (Some(index), None) => index,
        _ => editor.edit(&label, |song| {
            let from = from.clone().or_else(|spec| song.add_source(&site, spec, &to.module))?;
            let index = present.map_or_else(|| song.pin(&site, from, to.clone()), Ok)?;
            let pipe = &mut site.graph_mut(song)?.pipes[index];
            pipe.amount = amount.unwrap_or(pipe.amount);
            Ok(index)
        })?,
    };
    let graph = site.graph(&editor.view.song)?;
    let pipe = graph.pipes[index].clone();
    let start = match (&from, present) {
        (Err(_), _) => format!("Added {}", pipe.from.module),
        (_, Some(_)) => "Already connected".into(),
        _ => "Connected".into(),
    };
    let words = format!("{start}: {}{}", pipe_words(graph, &pipe), remark(graph, &pipe, setting).unwrap_or_default());
    if editor.view.site() != site {
        editor.view.show_site(&site);
    }
    editor.view.matrix.pen = None;
    editor.view.show_pipe(&pipe);
    editor.view.say(words);
    editor.go_to(Pane::Matrix)
}

/// What else has changed, or why the pipe will not be heard yet. `setting` is what its input had before.
fn remark(graph: &Graph, pipe: &Pipe, setting: Option<f64>) -> Option<String> {
    let (name, input) = (input_words(&pipe.to), final_input(graph, &pipe.to)?);
    Some(match input.value {
        _ if !reaches_output(graph).contains(pipe.to.module.as_str()) => {
            format!(". No pipe leads from {} to the output yet", pipe.to.module)
        }
        value if Some(value) != setting => format!(". {name} is now 0 by itself"),
        0.0 if input.spec.moves_in_octaves() => format!(". Pipes multiply {name}, so raise it from 0"),
        _ => return None,
    })
}
