//! Adding a module, and saying how it was wired.

use crate::document::Outcome;
use crate::document::command::{Call, Interrupt, Item, Parameter, Question, Response, read};
use crate::editor::access::Editor;
use crate::editor::view::matrix::{MatrixRow, pipe_name};
use crate::modules::{Family, Measure, REGISTRY, Role, Spec};
use crate::song::edit::Site;
use crate::song::{OUT, Port, Song};

pub const TYPE: Parameter<String> = Parameter::text("type", "a type from `pintrack modules`");

pub fn edit_graph<T>(
    editor: &mut Editor,
    label: &str,
    change: impl FnOnce(&mut Song, &Site) -> Result<T, String>,
) -> Result<T, String> {
    let site = editor.view.site();
    editor.edit(label, |song| change(song, &site))
}

fn ask_for_type(
    editor: &Editor,
    call: &Call,
    title: String,
    fits: impl Fn(&Spec) -> bool,
) -> Result<&'static Spec, Interrupt> {
    let is_nested = !editor.view.site().within.is_empty();
    let is_offered = |spec: &&Spec| fits(spec) && (is_nested || !matches!(spec.role, Role::Outlet));
    let mut types: Vec<_> = REGISTRY.iter().copied().filter(is_offered).map(|spec| (spec.name, spec)).collect();
    types.sort_by_key(|(_, spec)| spec.family);
    let items = types.iter().map(|(name, spec)| Item::new(*name, spec.about).tag(spec.family.title()));
    Ok(read::named("module type", &call.ask(&TYPE, || Question::list(title, items))?, &types)?)
}

pub fn add_module(editor: &mut Editor, call: &Call) -> Response {
    let near = editor.view.module().ok().map(|module| module.name.clone());
    let title =
        format!("Add a module {}", near.as_ref().map_or(format!("before {OUT}"), |near| format!("after {near}")));
    let spec = ask_for_type(editor, call, title, |_| true)?;
    let name =
        edit_graph(editor, &format!("add {}", spec.name), |song, site| song.add_module(site, spec, near.as_deref()))?;
    Ok(show_new_module(editor, &name)?.into())
}

pub fn insert_module(editor: &mut Editor, call: &Call) -> Response {
    let (index, pipe) = editor.view.pipe().ok_or("Move to a pin first: the module goes into its pipe")?;
    let passes_signal = |spec: &Spec| {
        let takes_signal = spec.inputs.first().is_some_and(|main| main.is_signal && main.measure != Measure::Gate);
        takes_signal && spec.family != Family::Source && matches!(spec.role, Role::Dsp { .. })
    };
    let spec = ask_for_type(editor, call, format!("Insert into {}", pipe_name(pipe)), passes_signal)?;
    let name =
        edit_graph(editor, &format!("insert {}", spec.name), |song, site| song.insert_module(site, spec, index))?;
    Ok(show_new_module(editor, &name)?.into())
}

/// Goes to a new module and says how it is wired, or to its column if that is still to be pinned.
pub fn show_new_module(editor: &mut Editor, name: &str) -> Outcome {
    let graph = editor.view.graph()?;
    let feeding = graph.pipes.iter().filter(|pipe| pipe.to.module == name).map(|pipe| pipe.from.module.as_str());
    let fed = graph.pipes.iter().filter(|pipe| pipe.from.module == name).map(|pipe| pipe.to.module.as_str());
    let (feeding, fed) = (list(feeding), list(fed));
    let column = graph.module(name).and_then(|module| Some(Port::new(name, *module.outputs().first()?)));
    let main = graph.module(name).and_then(|module| module.inputs().first().map(|input| input.spec.measure));
    if feeding.is_empty() && main == Some(Measure::Sound) {
        editor.view.say(match editor.view.matrix.shows_diagram {
            true => format!("Added {name}. {} connects it", editor.view.key_for("matrix.connect")),
            false => format!("Added {name}. Pin a source to its row, and its column to where its signal should go"),
        });
        editor.view.show_module(name);
    } else if fed.is_empty() {
        let (key, row) = (editor.view.key_for("matrix.pin"), likeliest_input(editor)?);
        let other = match editor.view.matrix.shows_diagram {
            true => format!("{} connects it elsewhere", editor.view.key_for("matrix.connect")),
            false => "Up and Down choose another input".into(),
        };
        editor.view.say(format!("Added {name}. {key} pins it to {}; {other}", editor.view.row_name(&row)));
        editor.view.show(row, column);
    } else {
        let path: Vec<&str> = [&feeding, name, &fed].into_iter().filter(|part| !part.is_empty()).collect();
        editor.view.say(format!("Added {name}: {}", path.join(" -> ")));
        editor.view.show_module(name);
    }
    Ok(())
}

/// What a new modulator is likeliest meant for: the value under the cursor, or a filter's frequency, or a source's.
fn likeliest_input(editor: &Editor) -> Result<MatrixRow, String> {
    let (row, graph) = (editor.view.row()?, editor.view.graph()?);
    let frequency = |family| {
        let modules = graph.modules.iter().filter_map(|module| Some((module, module.spec()?)));
        modules.filter(|(_, spec)| spec.family == family).find_map(|(module, spec)| {
            let input = spec.inputs.iter().find(|input| input.measure == Measure::Hertz)?;
            Some(MatrixRow::input(&Port::new(&module.name, input.name)))
        })
    };
    let is_on_value = row.port().is_some() && row.value(&editor.view.song, &editor.view.site()).has_slider();
    let guess = frequency(Family::Filter).or_else(|| frequency(Family::Source));
    Ok(guess.filter(|_| !is_on_value).unwrap_or(row))
}

/// Names with commas between them, each once.
fn list<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let mut names: Vec<&str> = names.collect();
    names.sort_unstable();
    names.dedup();
    names.join(", ")
}
