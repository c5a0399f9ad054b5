//! A graph of modules and pipes: a voice, an instrument's effects, the mix or a nested patch.
//!
//! A module may hold a graph, so both types are here.

use std::sync::Arc;

use super::{NOTE, NoteSource, Options, Oversample, Pipe, VOICES};
use crate::modules::{Input, Role, SoundUse, Spec};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Graph {
    pub modules: Vec<Module>,
    /// In file order, which decides the pipe that closes each loop. Two may join the same ports.
    pub pipes: Vec<Pipe>,
    /// Of a nested patch. An instrument's is its patch's, which holds for its voice and its effects.
    pub oversample: Oversample,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Module {
    pub name: String,
    pub kind: ModuleKind,
    /// A bypassed module passes its main input on if that is sound, and is otherwise silent.
    pub bypassed: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ModuleKind {
    /// `values` and `options` follow the order of the description.
    Builtin { spec: &'static Spec, values: Vec<f64>, options: Options },
    /// A nested patch. Its `input` modules are its inputs and hold their settings. Its outputs are
    /// `out`, then its `output` modules.
    Patch(Arc<Graph>),
}

/// One input of a module, whether built in or nested.
#[derive(Clone, Copy, Debug)]
pub struct InputView<'a> {
    pub name: &'a str,
    pub spec: &'static Input,
    pub value: f64,
}

// So that `Arc` takes a shared graph as equal without looking inside. A valid song holds no NaN.
impl Eq for Graph {}

impl Graph {
    pub fn new(modules: Vec<Module>, pipes: Vec<Pipe>) -> Self {
        Self { modules, pipes, oversample: Oversample::None }
    }

    /// The effects of a patch that states none.
    pub fn plain_effects() -> Self {
        Self::new(Vec::new(), vec![Pipe::to_out(VOICES)])
    }

    pub fn module(&self, name: &str) -> Option<&Module> {
        self.modules.iter().find(|module| module.name == name)
    }

    pub fn module_mut(&mut self, name: &str) -> Option<&mut Module> {
        self.modules.iter_mut().find(|module| module.name == name)
    }

    /// Visits the built-in modules, in its nested patches too, and tells of each whether it or a patch around it is
    /// bypassed.
    pub fn visit_options<'a>(&'a self, visit: &mut dyn FnMut(&'static Spec, &'a Options, bool)) {
        for module in &self.modules {
            match &module.kind {
                ModuleKind::Builtin { spec, options, .. } => visit(spec, options, module.bypassed),
                ModuleKind::Patch(inner) => inner
                    .visit_options(&mut |spec, options, bypassed| visit(spec, options, bypassed || module.bypassed)),
            }
        }
    }

    /// Visits what its pipes take from the note, in its nested patches too.
    pub fn visit_note_sources(&self, visit: &mut impl FnMut(NoteSource)) {
        let from_note = self.pipes.iter().filter(|pipe| pipe.from.module == NOTE);
        from_note.filter_map(|pipe| NoteSource::named(&pipe.from.port)).for_each(&mut *visit);
        self.modules.iter().filter_map(Module::nested).for_each(|inner| inner.visit_note_sources(visit));
    }

    /// The graph inside the nested patches named by `path`, outermost first.
    pub fn nested(&self, path: &[String]) -> Option<&Graph> {
        path.iter().try_fold(self, |graph, name| graph.module(name)?.nested())
    }

    pub fn nested_mut(&mut self, path: &[String]) -> Option<&mut Graph> {
        path.iter().try_fold(self, |graph, name| graph.module_mut(name)?.nested_mut())
    }
}

impl Module {
    /// A module with every setting at its default.
    pub fn new(name: impl Into<String>, spec: &'static Spec) -> Self {
        let values = spec.inputs.iter().map(|input| input.default).collect();
        let options = spec.options.iter().map(|option| option.default_value()).collect();
        Self { name: name.into(), kind: ModuleKind::Builtin { spec, values, options }, bypassed: false }
    }

    /// `None` for a nested patch.
    pub fn spec(&self) -> Option<&'static Spec> {
        match self.kind {
            ModuleKind::Builtin { spec, .. } => Some(spec),
            ModuleKind::Patch(_) => None,
        }
    }

    /// What follows `type:` in a file.
    pub fn type_name(&self) -> &'static str {
        self.spec().map_or("patch", |spec| spec.name)
    }

    pub fn nested(&self) -> Option<&Graph> {
        match &self.kind {
            ModuleKind::Patch(graph) => Some(graph),
            ModuleKind::Builtin { .. } => None,
        }
    }

    pub fn nested_mut(&mut self) -> Option<&mut Graph> {
        match &mut self.kind {
            ModuleKind::Patch(graph) => Some(Arc::make_mut(graph)),
            ModuleKind::Builtin { .. } => None,
        }
    }

    /// Whether it is an input of the patch that holds it. At the top of an instrument, that is a macro.
    pub fn is_inlet(&self) -> bool {
        self.spec().is_some_and(|spec| matches!(spec.role, Role::Inlet))
    }

    pub fn is_outlet(&self) -> bool {
        self.spec().is_some_and(|spec| matches!(spec.role, Role::Outlet))
    }

    /// The first is the main one.
    pub fn inputs(&self) -> Vec<InputView<'_>> {
        match &self.kind {
            ModuleKind::Builtin { spec, values, .. } => spec
                .inputs
                .iter()
                .zip(values)
                .map(|(spec, &value)| InputView { name: spec.name, spec, value })
                .collect(),
            ModuleKind::Patch(graph) => {
                let inlets = graph.modules.iter().filter(|module| module.is_inlet());
                inlets.map(|inlet| InputView { name: &inlet.name, ..inlet.inputs()[0] }).collect()
            }
        }
    }

    pub fn input(&self, name: &str) -> Option<InputView<'_>> {
        self.inputs().into_iter().find(|input| input.name == name)
    }

    /// The first is the main one.
    pub fn outputs(&self) -> Vec<&str> {
        match &self.kind {
            ModuleKind::Builtin { spec, .. } => spec.outputs.iter().map(|output| output.name).collect(),
            ModuleKind::Patch(graph) => {
                let outlets = graph.modules.iter().filter(|module| module.is_outlet());
                std::iter::once("out").chain(outlets.map(|outlet| outlet.name.as_str())).collect()
            }
        }
    }

    /// The setting of an input.
    pub fn value_mut(&mut self, input: &str) -> Option<&mut f64> {
        match &mut self.kind {
            ModuleKind::Builtin { spec, values, .. } => values.get_mut(spec.input_index(input)?),
            ModuleKind::Patch(graph) => {
                let inlet = Arc::make_mut(graph).module_mut(input).filter(|module| module.is_inlet())?;
                let name = inlet.spec()?.inputs[0].name;
                inlet.value_mut(name)
            }
        }
    }

    pub fn option(&self, option: &str) -> Option<&crate::modules::OptionValue> {
        let ModuleKind::Builtin { spec, options, .. } = &self.kind else { return None };
        options.get(spec.option_index(option)?)
    }

    pub fn sound_use(&self) -> Option<SoundUse> {
        let ModuleKind::Builtin { spec, options, .. } = &self.kind else { return None };
        spec.sound_use(options)
    }

    pub fn option_mut(&mut self, option: &str) -> Option<&mut crate::modules::OptionValue> {
        match &mut self.kind {
            ModuleKind::Builtin { spec, options, .. } => options.get_mut(spec.option_index(option)?),
            ModuleKind::Patch(_) => None,
        }
    }
}
