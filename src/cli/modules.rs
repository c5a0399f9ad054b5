//! `pintrack modules`.

use std::collections::BTreeSet;

use super::console::{CliResult, bad_arguments, print};
use crate::files::{unknown, value};
use crate::modules::{self, Input, Measure, OptionKind, OptionSpec, REGISTRY, Spec};

/// List the module types, or describe some in full
#[derive(clap::Args)]
pub struct Args {
    /// Types to describe, with the default, range and meaning of each input
    #[arg(value_name = "TYPE")]
    types: Vec<String>,
}

pub fn run(args: Args) -> CliResult {
    if args.types.is_empty() {
        return print(overview());
    }
    let find = |name: &String| {
        let known = REGISTRY.iter().map(|spec| spec.name);
        modules::find(&name.to_lowercase()).ok_or_else(|| bad_arguments(unknown("module type", name, known)))
    };
    let pages = args.types.iter().map(|name| find(name).map(description)).collect::<Result<Vec<_>, _>>()?;
    print(pages.join("\n"))
}

fn families() -> impl Iterator<Item = (&'static str, Vec<&'static Spec>)> {
    let families: BTreeSet<_> = REGISTRY.iter().map(|spec| spec.family).collect();
    families
        .into_iter()
        .map(|family| (family.title(), REGISTRY.iter().copied().filter(|spec| spec.family == family).collect()))
}

fn overview() -> String {
    let mut text = String::new();
    let width = REGISTRY.iter().map(|spec| spec.name.len()).max().unwrap_or(0);
    for (title, specs) in families() {
        text += &format!("{title}\n");
        for spec in specs {
            let options = spec.options.iter().map(|option| format!("{}: {}", option.name, option_values(option)));
            let settings: Vec<_> = spec.inputs.iter().map(|input| input.name.to_owned()).chain(options).collect();
            text += &format!("  {:width$}  {}\n  {:width$}  ({})\n", spec.name, spec.about, "", settings.join(", "));
        }
        text.push('\n');
    }
    text + "`pintrack modules TYPE` describes one in full.\n"
}

/// Each input, option and output as its kind, name, values and help.
fn rows(spec: &Spec) -> Vec<[String; 4]> {
    let inputs =
        spec.inputs.iter().map(|input| ["input", input.name, &input_values(input), input.help].map(String::from));
    let options = spec
        .options
        .iter()
        .map(|option| ["option", option.name, &option_values(option), option.help].map(String::from));
    let outputs = spec.outputs.iter().map(|output| ["output", output.name, "", output.help].map(String::from));
    inputs.chain(options).chain(outputs).collect()
}

fn description(spec: &Spec) -> String {
    let rows = rows(spec);
    // A long list of choices must not push every other line's help off the screen.
    let widest = |column: usize| rows.iter().map(|row| row[column].len()).filter(|width| *width <= 80).max();
    let [names, values] = [1, 2].map(|column| widest(column).unwrap_or(0));
    let lines =
        rows.iter().map(|[kind, name, value, help]| format!("  {kind:6}  {name:names$}  {value:values$}  {help}\n"));
    format!("{}: {}\n{}", spec.name, spec.about, lines.collect::<String>())
}

fn input_values(input: &Input) -> String {
    // Some defaults, such as middle C, have more digits than anyone wants to read.
    let show = |number: f64| value::print((number * 1e5).round() / 1e5, input.measure);
    match input.measure {
        Measure::Sound | Measure::Gate => String::new(),
        _ => format!("{} ({} to {})", show(input.default), show(input.min), show(input.max)),
    }
}

fn option_values(option: &OptionSpec) -> String {
    match option.kind {
        OptionKind::Choice(words) => words.join("|"),
        OptionKind::Harmonics { most, .. } => format!("up to {most} levels"),
        OptionKind::Cycles { most, .. } => format!("up to {most} lists of points"),
        OptionKind::Breakpoints => format!("up to {} points", crate::modules::Breakpoints::MOST),
        OptionKind::Sound => "a sound file".into(),
        OptionKind::Zones => format!("up to {} zones", crate::modules::Zone::MOST),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const INTRODUCTION: &str = "\
# Modules

<!-- Made from the registry: PINTRACK_UPDATE_DOCS=1 cargo test --lib modules_page -->

Every module works in a voice, in an instrument's effects, in the mix and inside a loop. Its first input and first
output are its main ones, and an option's first word is its default. Every input takes pipes, audio included:
frequencies, times and beats move in octaves, and all else by adding. A module that is fed stereo runs on both sides,
unless it has stereo of its own. [format.md](format.md) tells how to write them.
";

    fn page() -> String {
        let mut text = format!("{INTRODUCTION}\n");
        for (title, specs) in families() {
            let links: Vec<_> = specs.iter().map(|spec| format!("[{0}](#{0})", spec.name)).collect();
            text += &format!("- **{title}**: {}\n", links.join(", "));
        }
        for (title, specs) in families() {
            text += &format!("\n## {title}\n");
            for spec in specs {
                text += &format!(
                    "\n### {}\n\n{}\n\n| | Name | Default (range) | |\n| --- | --- | --- | --- |\n",
                    spec.name, spec.about
                );
                for [kind, name, values, help] in rows(spec) {
                    text += &format!("| {kind} | `{name}` | {} | {help} |\n", values.replace('|', ", "));
                }
            }
        }
        text
    }

    #[test]
    fn the_modules_page_is_up_to_date() {
        crate::docs::assert_is_current("modules", &page());
    }
}
