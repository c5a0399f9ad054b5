//! Pipes: `source[.output] -> module[.input] [* amount]`.

use std::collections::HashSet;

use foldhash::HashMap;

use crate::files::fault::{quoted, unknown};
use crate::files::names::clean;
use crate::files::value;
use crate::modules::Measure;
use crate::song::{Graph, NOTE, OUT, Pipe, Place, Port, Ports, VOICES, limits};

pub struct PipeReader<'a> {
    ports: Ports<'a>,
    /// The modules that could not be read.
    broken: HashSet<&'a str>,
}

impl<'a> PipeReader<'a> {
    pub fn new(graph: &'a Graph, place: Place<'a>, broken: HashSet<&'a str>) -> Self {
        Self { ports: Ports::of(graph, place), broken }
    }

    /// `None` for a pipe to or from a broken module.
    pub fn read(&self, text: &str) -> Result<Option<Pipe>, String> {
        // An instrument's name may hold anything, so the pipe is taken apart from its end.
        let Some((from, rest)) = text.rsplit_once("->").or_else(|| text.rsplit_once('→')) else {
            let after_comma = text.starts_with(|first: char| first.is_ascii_digit());
            let hint = if after_comma { "; if a decimal comma split it off, write a point" } else { "" };
            return Err(format!("{} is not a pipe, which is `source -> module.input * amount`{hint}", quoted(text)));
        };
        let (to, amount) = rest.split_once(['*', '×']).unwrap_or((rest, "1"));
        let from = self.port(&clean(from), &self.ports.outputs, "output");
        let to = self.port(to.trim(), &self.ports.inputs, "input");
        let amount = value::parse_within(amount, "the amount", Measure::Gain, limits::PIPE_AMOUNT);
        match (from, to, amount) {
            (Ok(from), Ok(to), Ok(amount)) => Ok(from.zip(to).map(|(from, to)| Pipe { from, to, amount })),
            (from, to, amount) => {
                Err([from.err(), to.err(), amount.err()].into_iter().flatten().collect::<Vec<_>>().join(" Also: "))
            }
        }
    }

    fn port(&self, text: &str, known: &HashMap<&str, Vec<&str>>, side: &str) -> Result<Option<Port>, String> {
        let (module, port) =
            text.rsplit_once('.').map_or((text, None), |(module, port)| (module.trim(), Some(port.trim())));
        if let Some(found) = find(known, module, port).or_else(|| find(known, text, None)) {
            return Ok(Some(found));
        }
        if self.broken.contains(module) || self.broken.contains(text) {
            return Ok(None);
        }
        Err(match (known.get(module), port) {
            (Some(ports), _) if ports.is_empty() => format!("{} has no {side}", quoted(module)),
            (Some(ports), Some(port)) => unknown(&format!("{side} of `{module}`,"), port, ports.iter().copied()),
            _ if text.contains("->") => {
                "a pipe joins two ports; write each step of a chain as a pipe of its own".into()
            }
            _ if module == OUT || self.ports.outputs.contains_key(module) => {
                format!("{} has no {side}", quoted(module))
            }
            _ if module == VOICES => "`voices` is a source only in an instrument's `effects`".into(),
            _ if module == NOTE => "`note` is no source in the mix".into(),
            _ => {
                let mut names: Vec<_> = known.keys().copied().collect();
                names.sort_unstable();
                unknown("module", module, names)
            }
        })
    }
}

/// With no port given, the main one. The reserved names and all ports may be in any letter case.
fn find(known: &HashMap<&str, Vec<&str>>, module: &str, port: Option<&str>) -> Option<Port> {
    let reserved =
        || known.get_key_value([NOTE, VOICES, OUT].into_iter().find(|name| name.eq_ignore_ascii_case(module))?);
    let (module, ports) = known.get_key_value(module).or_else(reserved)?;
    let port = match port {
        Some(port) => ports
            .iter()
            .find(|name| **name == port)
            .or_else(|| ports.iter().find(|name| name.eq_ignore_ascii_case(port))),
        None => ports.first(),
    };
    Some(Port::new(*module, *port?))
}
