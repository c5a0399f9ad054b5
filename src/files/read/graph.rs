//! Graphs and their modules.

use std::collections::HashSet;
use std::sync::Arc;

use super::nested_graph;
use super::patch::inlet_names;
use super::pipe::PipeReader;
use super::preset::preset_key;
use super::reader::FileReader;
use crate::files::fault::{Fault, quoted, unknown};
use crate::files::value;
use crate::files::yaml::{Fields, Node, Value};
use crate::modules::{self, Measure, OptionKind, OptionSpec, OptionValue, SoundFile, Spec};
use crate::song::{
    Graph, GraphSize, Module, ModuleKind, Options, Oversample, Place, limits, validate_module_name, validate_option,
};

const NESTED_TYPE: &str = "patch";
const NESTED_KEYS: [&str; 5] = ["type", "bypass", "patch", "modules", "pipes"];

impl FileReader<'_> {
    /// The graph of `effects` or `mix`, or `None` if it states nothing.
    pub(super) fn stated_graph(&mut self, node: &Node, place: Place) -> Option<Graph> {
        let fields = self.check.fields(node, &["modules", "pipes"]);
        fields.get("modules").or(fields.get("pipes")).map(|_| self.graph(&fields, place))
    }

    pub(super) fn graph(&mut self, fields: &Fields, place: Place) -> Graph {
        let mut graph = Graph::default();
        // Pipes to modules that could not be read are passed over, so that one slip is one fault.
        let mut broken = HashSet::new();
        let mut size = GraphSize::default();
        let sources = place.sources();
        for entry in fields.get("modules").map(|node| self.check.entries(node)).unwrap_or_default() {
            let mut named = validate_module_name(&entry.key);
            if named.is_ok() && sources.iter().any(|source| source.name == entry.key) {
                named = Err(format!("{} is an instrument's name; give this module another", quoted(&entry.key)));
            }
            let named = self.check.take(entry.line, named);
            let Some(module) = named.and(self.module(&entry.key, &entry.value)) else {
                broken.insert(entry.key.as_str());
                continue;
            };
            size = size.with(&module);
            if self.check.take(entry.line, size.validate()).is_none() {
                return Graph::default();
            }
            graph.modules.push(module);
        }
        if let Some(node) = fields.get("pipes") {
            let reader = PipeReader::new(&graph, place, broken);
            let pipes = self.check.bounded_list(node, "pipes", limits::PIPES).iter();
            graph.pipes = pipes.filter_map(|node| self.check.parse(node, |text| reader.read(text)).flatten()).collect();
        }
        graph
    }

    fn module(&mut self, name: &str, node: &Node) -> Option<Module> {
        let type_node = match node.get("type") {
            Some(type_node) => type_node,
            None if node.get("patch").is_some() => return self.nested(name, node),
            None if node.as_text().is_some() && !node.is_blank() => node,
            None => {
                self.check.fault(node.line, format!("{} needs a type, as in `{{ type: oscillator }}`", quoted(name)));
                return None;
            }
        };
        let type_name = self.check.text(type_node)?.trim();
        if type_name.eq_ignore_ascii_case(NESTED_TYPE) {
            return self.nested(name, node);
        }
        let known = modules::REGISTRY.iter().map(|spec| spec.name).chain([NESTED_TYPE]);
        let spec = modules::find(&type_name.to_lowercase()).ok_or_else(|| unknown("module type", type_name, known));
        let spec = self.check.take(type_node.line, spec)?;
        Some(if node.as_text().is_some() { Module::new(name, spec) } else { self.builtin(name, spec, node) })
    }

    fn builtin(&mut self, name: &str, spec: &'static Spec, node: &Node) -> Module {
        let settings = spec.inputs.iter().map(|input| input.name).chain(spec.options.iter().map(|option| option.name));
        let keys: Vec<_> = settings.chain(["type", "bypass"]).collect();
        let fields = self.check.fields(node, &keys);
        let values = spec.inputs.iter().map(|input| {
            let stated = fields
                .get(input.name)
                .and_then(|node| self.check.parse(node, |text| value::parse_setting(text, input)));
            stated.unwrap_or(input.default)
        });
        let values = values.collect();
        let options = spec.options.iter().map(|option| {
            fields.get(option.name).and_then(|node| self.option(option, node)).unwrap_or_else(|| option.default_value())
        });
        let options: Options = options.collect();
        self.remark_on_sound_use(name, spec, &options);
        let kind = ModuleKind::Builtin { spec, values, options };
        Module { name: name.into(), kind, bypassed: self.bypassed(&fields) }
    }

    fn remark_on_sound_use(&mut self, name: &str, spec: &Spec, options: &[OptionValue]) {
        let Some(remark) = spec.sound_use(options).and_then(|it| it.remark) else { return };
        let sound = options.iter().flat_map(OptionValue::sounds).next().map_or("", SoundFile::name);
        let cause = format!("{} in the {} {}: {remark}", quoted(sound), spec.name, quoted(name));
        // A line would make it a fault.
        let warning = Fault { line: None, ..self.check.fault_at(0, cause) };
        if !self.references.warnings.contains(&warning) {
            self.references.warnings.push(warning);
        }
    }

    fn nested(&mut self, name: &str, node: &Node) -> Option<Module> {
        let faults = self.check.count();
        let mut graph = match node.get("patch") {
            Some(reference) => nested_graph(&self.referenced_patch(reference, Some(node))?),
            None => self.graph(&Fields::of(node, &NESTED_KEYS), Place::Nested),
        };
        if self.check.count() > faults {
            return None;
        }
        let inlets = inlet_names(&graph, &NESTED_KEYS);
        // An older patch may have an input of this name, which then keeps the key.
        let later = Some(Oversample::KEY).filter(|key| !inlets.iter().any(|name| name.eq_ignore_ascii_case(key)));
        let keys = inlets.iter().map(String::as_str).chain(NESTED_KEYS).chain(later).chain(preset_key(node));
        let fields = self.check.fields(node, &keys.collect::<Vec<_>>());
        graph.oversample = self.oversample(later.and_then(|key| fields.get(key))).unwrap_or(graph.oversample);
        if fields.get("patch").is_some() {
            self.refuse_graph_beside_reference(&fields);
        }
        self.set_inlets(&fields, &NESTED_KEYS, &mut graph);
        Some(Module { name: name.into(), kind: ModuleKind::Patch(Arc::new(graph)), bypassed: self.bypassed(&fields) })
    }

    fn bypassed(&mut self, fields: &Fields) -> bool {
        fields.get("bypass").and_then(|node| self.check.flag(node)).unwrap_or(false)
    }

    fn option(&mut self, spec: &OptionSpec, node: &Node) -> Option<OptionValue> {
        let value = match spec.kind {
            OptionKind::Choice(words) => {
                let named: Vec<_> = words.iter().copied().zip(0..).collect();
                OptionValue::Choice(self.check.choice(node, spec.name, &named)?)
            }
            OptionKind::Harmonics { .. } => OptionValue::Harmonics(self.levels(node)?),
            OptionKind::Cycles { .. } => {
                let is_number =
                    |item: &Node| item.as_text().is_some_and(|text| value::parse(text, Measure::Gain).is_ok());
                let items = self.check.list(node);
                let is_one_cycle = items.first().is_some_and(is_number);
                let cycles = if is_one_cycle { std::slice::from_ref(node) } else { items };
                OptionValue::Cycles(cycles.iter().filter_map(|cycle| self.levels(cycle)).collect())
            }
            OptionKind::Breakpoints => OptionValue::Breakpoints(self.breakpoints(node)?),
            OptionKind::Sound => OptionValue::Sound(if node.is_blank() { None } else { self.sound(node) }),
            OptionKind::Zones => OptionValue::Zones(self.zones(node)),
        };
        self.check.take(node.line, validate_option(spec, &value)).map(|()| value)
    }

    /// A list of numbers, or one text with spaces between them.
    fn levels(&mut self, node: &Node) -> Option<Vec<f64>> {
        let level = |text: &str| value::parse_within(text, "a level", Measure::Gain, -1.0..=1.0);
        let Value::List(items) = &node.value else {
            return self.check.parse(node, |text| text.split_whitespace().map(level).collect());
        };
        self.check.refuse_decimal_commas(items)?;
        let levels: Vec<_> = items.iter().map(|item| self.check.parse(item, level)).collect();
        levels.into_iter().collect()
    }
}
