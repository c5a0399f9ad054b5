//! The values between which a signal moves, worked out from the graph without running it.

use foldhash::HashMap;

use super::signal::is_envelope;
use crate::modules::{Measure, OptionKind, OptionValue};
use crate::song::{Graph, Module, NOTE, NoteSource, Pipe, Port};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

/// The intervals of one graph's ports. Sound counts as full scale, and sources as independent of each other.
pub struct Intervals<'a> {
    modules: HashMap<&'a str, &'a Module>,
    /// By module and input.
    feeds: HashMap<(&'a str, &'a str), Vec<&'a Pipe>>,
    known: HashMap<Port, Interval>,
}

impl Interval {
    const UNIT: Self = Self::new(0.0, 1.0);
    const FULL_SCALE: Self = Self::new(-1.0, 1.0);

    pub const fn new(one: f64, other: f64) -> Self {
        Self { low: one.min(other), high: one.max(other) }
    }

    const fn at(value: f64) -> Self {
        Self::new(value, value)
    }

    /// The furthest that it gets from zero.
    pub fn magnitude(self) -> f64 {
        self.high.max(-self.low)
    }

    /// For a function that only rises or only falls.
    fn map(self, function: impl Fn(f64) -> f64) -> Self {
        Self::new(function(self.low), function(self.high))
    }

    fn union(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.max(other.high))
    }

    fn plus(self, other: Self) -> Self {
        Self::new(self.low + other.low, self.high + other.high)
    }

    fn times(self, other: Self) -> Self {
        self.map(|end| end * other.low).union(self.map(|end| end * other.high))
    }

    /// What has no bounds is given those of usual playing: four octaves around C-4, and four seconds of a note.
    fn of_note(source: NoteSource) -> Self {
        match source {
            NoteSource::Pitch => Self::new(-2.0, 2.0),
            NoteSource::Key => Self::new(36.0, 84.0),
            NoteSource::Time => Self::new(0.0, 4.0),
            NoteSource::Slice => Self::new(0.0, 16.0),
            NoteSource::Random | NoteSource::Bend | NoteSource::Pan => Self::FULL_SCALE,
            _ => Self::UNIT,
        }
    }
}

impl<'a> Intervals<'a> {
    pub fn of(graph: &'a Graph) -> Self {
        let mut feeds: HashMap<_, Vec<_>> = HashMap::default();
        for pipe in &graph.pipes {
            feeds.entry((pipe.to.module.as_str(), pipe.to.port.as_str())).or_default().push(pipe);
        }
        let modules = graph.modules.iter().map(|module| (module.name.as_str(), module)).collect();
        Self { modules, feeds, known: HashMap::default() }
    }

    pub fn output(&mut self, port: &Port) -> Interval {
        if let Some(known) = self.known.get(port) {
            return *known;
        }
        // What a loop finds when it comes back here.
        self.known.insert(port.clone(), Interval::FULL_SCALE);
        let interval = match self.modules.get(port.module.as_str()).copied() {
            Some(module) => self.of_module(module, &port.port),
            None => NoteSource::named(&port.port).filter(|_| port.module == NOTE).map(Interval::of_note),
        };
        let interval = interval.filter(|it| it.magnitude().is_finite()).unwrap_or(Interval::FULL_SCALE);
        self.known.insert(port.clone(), interval);
        interval
    }

    /// An input's setting with all that its pipes bring.
    pub fn input(&mut self, module: &str, input: &str) -> Option<Interval> {
        let module = *self.modules.get(module)?;
        let input = module.input(input)?;
        let pipes = self.feeds.get(&(module.name.as_str(), input.name)).cloned().unwrap_or_default();
        let brought = pipes.iter().map(|pipe| self.output(&pipe.from).map(|end| end * pipe.amount));
        let (sum, spec) = (brought.fold(Interval::at(0.0), Interval::plus), input.spec);
        let moved = sum.map(|end| if spec.moves_in_octaves() { input.value * end.exp2() } else { input.value + end });
        Some(if spec.is_signal { moved } else { moved.map(|end| end.clamp(spec.min, spec.max)) })
    }

    /// `None` for sound, and for whatever else is not known better.
    fn of_module(&mut self, module: &Module, output: &str) -> Option<Interval> {
        let (spec, zero) = (module.spec()?, Interval::at(0.0));
        let mut input = |name: &str| self.input(&module.name, name);
        if module.bypassed {
            let main = spec.inputs.first().filter(|main| main.measure == Measure::Sound);
            return main.map_or(Some(zero), |main| input(main.name));
        }
        if let Some(shape) = module.option("points").and_then(OptionValue::as_breakpoints) {
            return Some(shape.points.iter().map(|point| Interval::at(point.level)).fold(zero, Interval::union));
        }
        Some(match spec.name {
            _ if is_envelope(spec) => Interval::UNIT,
            "lfo" if choice(module, "swing") == Some("up") => Interval::UNIT,
            "input" | "constant" => input("value")?,
            "output" => input("in")?,
            "keys" | "hold" | "slew" => input("in")?.union(zero),
            "sequencer" if output == "gates" => Interval::UNIT,
            "sequencer" => {
                let steps = spec.inputs.iter().filter(|step| step.measure == Measure::Semitones);
                steps.filter_map(|step| input(step.name)).fold(zero, Interval::union).map(|end| end / 12.0)
            }
            // The tuning is not known here, so a note of the scale counts as a minor third.
            "quantizer" => input("in")?.plus(input("shift")?.plus(Interval::FULL_SCALE).map(|notes| notes / 4.0)),
            "follower" => Interval::new(0.0, input("in")?.magnitude()),
            "multiply" => input("a")?.times(input("b")?),
            "amplifier" => input("in")?.times(input("gain")?),
            "gain" => input("in")?.times(input("db")?.map(|db| 10_f64.powf(db / 20.0))),
            "crossfade" => input("a")?.union(input("b")?),
            "logarithm" => input("in")?.map(|factor| factor.max(0.0).log2().max(-20.0)),
            "range" => {
                let (from, to) = ([input("from_low")?, input("from_high")?], [input("to_low")?, input("to_high")?]);
                let extends = (choice(module, "beyond"), choice(module, "shape")) == (Some("extend"), Some("line"));
                let share = input("in")?.map(|end| (end - from[0].low) / (from[1].high - from[0].low));
                let blend = |share: f64| to[0].map(|end| end * (1.0 - share)).plus(to[1].map(|end| end * share));
                if extends { blend(share.low).union(blend(share.high)) } else { to[0].union(to[1]) }
            }
            _ => return None,
        })
    }
}

fn choice(module: &Module, option: &str) -> Option<&'static str> {
    let spec = module.spec()?;
    let OptionKind::Choice(words) = spec.options[spec.option_index(option)?].kind else { return None };
    words.get(module.option(option)?.as_choice()).copied()
}
