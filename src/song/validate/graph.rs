//! The rules for patches, graphs and modules.

use foldhash::HashSet;

use super::rules::{Validity, at_most, ensure, validate_name, within};
use crate::modules::{OptionKind, OptionSpec, OptionValue, Zone};
use crate::song::{Control, Graph, Module, ModuleKind, Patch, Place, Ports, is_valid_name, limits};

/// How much a graph holds with its nested patches opened.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct GraphSize {
    pub(super) modules: usize,
    pub(super) pipes: usize,
    depth: usize,
}

/// The options of valid graphs, by their module's type and their address. A drawn wavetable has half a million levels.
pub(super) struct ValidOptions(HashSet<(&'static str, *const OptionValue)>);

impl ValidOptions {
    pub(super) fn of(graphs: &[&Graph]) -> Self {
        let mut valid = HashSet::default();
        for graph in graphs {
            graph.visit_options(&mut |spec, options, _| _ = valid.insert((spec.name, options.as_ptr())));
        }
        Self(valid)
    }
}

impl Patch {
    pub(super) fn validate(&self, valid: &ValidOptions) -> Validity {
        validate_name("instrument", &self.name)?;
        within("the number of voices", self.voices, limits::VOICES)?;
        within("the glide time", self.glide, limits::GLIDE_SECONDS)?;
        within("the fade-out time", self.fade_out, limits::FADE_OUT_SECONDS)?;
        within("the bend range", self.bend_range, limits::BEND_SEMITONES)?;
        for (&number, &value) in &self.controllers {
            within("a controller's number", number, 0..=limits::CONTROLLERS - 1)?;
            within("a controller's value", value, 0..=Control::FULL)?;
        }
        self.voice.validate(Place::Voice, valid)?;
        self.effects.validate(Place::Effects, valid)
    }
}

impl Graph {
    pub(super) fn validate(&self, place: Place, valid: &ValidOptions) -> Validity {
        GraphSize::of(self).validate()?;
        self.validate_parts(place, valid)
    }

    fn validate_parts(&self, place: Place, valid: &ValidOptions) -> Validity {
        let mut names: HashSet<_> = place.sources().iter().map(|source| source.name).collect();
        for module in &self.modules {
            validate_module_name(&module.name)?;
            ensure(names.insert(&module.name), || format!("the name {} is taken", module.name))?;
            module.validate_settings(valid).map_err(|cause| format!("{}: {cause}", module.name))?;
        }
        let ports = Ports::of(self, place);
        self.pipes.iter().try_for_each(|pipe| {
            for (port, known) in [(&pipe.from, &ports.outputs), (&pipe.to, &ports.inputs)] {
                let is_there = known.get(port.module.as_str()).is_some_and(|names| names.contains(&port.port.as_str()));
                ensure(is_there, || format!("a pipe names {}.{}, which is not there", port.module, port.port))?;
            }
            within("a pipe's amount", pipe.amount, limits::PIPE_AMOUNT)
        })
    }
}

impl Module {
    fn validate_settings(&self, valid: &ValidOptions) -> Validity {
        match &self.kind {
            ModuleKind::Patch(graph) => graph.validate_parts(Place::Nested, valid),
            ModuleKind::Builtin { spec, values, options } => {
                let fits = values.len() == spec.inputs.len() && options.len() == spec.options.len();
                ensure(fits, || format!("its settings are not those of a {}", spec.name))?;
                spec.inputs
                    .iter()
                    .zip(values)
                    .try_for_each(|(input, &value)| within(input.name, value, input.min..=input.max))?;
                if valid.0.contains(&(spec.name, options.as_ptr())) {
                    return Ok(());
                }
                spec.options.iter().zip(options.iter()).try_for_each(|(spec, value)| validate_option(spec, value))
            }
        }
    }
}

impl GraphSize {
    pub fn of(graph: &Graph) -> Self {
        let pipes = Self { pipes: graph.pipes.len(), ..Self::default() };
        graph.modules.iter().fold(pipes, Self::with)
    }

    /// With one more module.
    pub fn with(self, module: &Module) -> Self {
        let inner = module.nested().map(Self::of).map(|inner| Self { depth: inner.depth + 1, ..inner });
        Self { modules: self.modules + 1, ..self }.beside(inner.unwrap_or_default())
    }

    pub(super) fn beside(self, other: Self) -> Self {
        Self {
            modules: self.modules + other.modules,
            pipes: self.pipes + other.pipes,
            depth: self.depth.max(other.depth),
        }
    }

    pub fn validate(self) -> Validity {
        at_most(self.depth, "levels of patches within patches", limits::NESTING)?;
        at_most(self.modules, "modules in one graph, with its nested patches opened,", limits::MODULES)?;
        at_most(self.pipes, "pipes in one graph, with its nested patches opened,", limits::PIPES)
    }
}

pub fn validate_module_name(name: &str) -> Validity {
    validate_name("module", name)?;
    ensure(is_valid_name(name), || {
        format!(
            "a module cannot be called `{name}`: use letters, digits, `_` and `-`, and not `note`, `voices` or `out`"
        )
    })
}

pub fn validate_option(spec: &OptionSpec, value: &OptionValue) -> Validity {
    let levels = |levels: &[f64]| levels.iter().try_for_each(|&level| within("each level", level, -1.0..=1.0));
    let validity = match (&spec.kind, value) {
        (OptionKind::Choice(words), OptionValue::Choice(index)) => within("the choice", *index, 0..=words.len() - 1),
        (OptionKind::Harmonics { most, .. }, OptionValue::Harmonics(harmonics)) => {
            at_most(harmonics.len(), "harmonics", *most).and_then(|()| levels(harmonics))
        }
        (OptionKind::Cycles { most, most_points }, OptionValue::Cycles(cycles)) => {
            let valid = |cycle: &Vec<f64>| within("a cycle's points", cycle.len(), 1..=*most_points).and(levels(cycle));
            at_most(cycles.len(), "cycles", *most).and_then(|()| cycles.iter().try_for_each(valid))
        }
        (OptionKind::Breakpoints, OptionValue::Breakpoints(shape)) => shape.validate(),
        (OptionKind::Sound, OptionValue::Sound(_)) => Ok(()),
        (OptionKind::Zones, OptionValue::Zones(zones)) => {
            let valid =
                |(zone, number): (&Zone, usize)| zone.validate().map_err(|cause| format!("zone {number}: {cause}"));
            at_most(zones.len(), "zones", Zone::MOST).and_then(|()| zones.iter().zip(1..).try_for_each(valid))
        }
        _ => Err("the value is of the wrong kind".into()),
    };
    validity.map_err(|cause| format!("{}: {cause}", spec.name))
}
