//! The inputs that an instrument offers to locks, and setting a note's value for one.

use crate::song::{FaderInput, Graph, InputView, Instrument, Lock, LockedInput, Locks, OUT, Port, Target};

impl Instrument {
    /// Those of its voice, then those of its effects, then its level and its pan. Each comes under one name.
    pub fn lockable_inputs(&self) -> Vec<LockedInput> {
        let mut inputs = Vec::new();
        add_inputs(&mut inputs, &self.patch.voice, false, &[]);
        add_inputs(&mut inputs, &self.patch.effects, true, &[]);
        inputs.extend(FaderInput::ALL.iter().filter_map(|input| LockedInput::of(&Target::of_fader(0, *input))));
        inputs
    }
}

fn add_inputs(inputs: &mut Vec<LockedInput>, graph: &Graph, is_in_effects: bool, within: &[String]) {
    for module in graph.modules.iter().filter(|module| within.is_empty() || !module.is_inlet()) {
        let ports = module.inputs().into_iter().map(|input| Port::new(&module.name, input.name));
        inputs.extend(ports.map(|port| LockedInput { is_in_effects, within: within.to_vec(), port }));
        if let Some(inner) = module.nested() {
            add_inputs(inputs, inner, is_in_effects, &[within, std::slice::from_ref(&module.name)].concat());
        }
    }
}

impl LockedInput {
    /// What it names there, if anything.
    pub fn in_instrument<'a>(&self, instrument: &'a Instrument) -> Option<InputView<'a>> {
        if self.is_in_effects && self.within.is_empty() && self.port.module == OUT {
            let input = FaderInput::named(&self.port.port)?;
            return Some(InputView { name: input.name(), spec: input.spec(), value: instrument.fader.get(input) });
        }
        self.graph_in(instrument)?.module(&self.port.module)?.input(&self.port.port)
    }

    fn graph_in<'a>(&self, instrument: &'a Instrument) -> Option<&'a Graph> {
        if self.is_in_effects { &instrument.patch.effects } else { &instrument.patch.voice }.nested(&self.within)
    }

    /// An input of a nested patch is also the value of an `input` module inside it. This is its name from outside.
    fn outermost(&self, instrument: &Instrument) -> Self {
        let module = self.graph_in(instrument).and_then(|graph| graph.module(&self.port.module));
        match self.within.split_last().zip(module.filter(|module| module.is_inlet())) {
            Some(((patch, within), inlet)) => {
                Self { within: within.to_vec(), port: Port::new(patch, &inlet.name), ..*self }
            }
            None => self.clone(),
        }
    }
}

impl Locks {
    /// The value that it gives an input of an instrument, under any name.
    pub fn value_in(&self, instrument: &Instrument, input: &LockedInput) -> Option<f64> {
        let input = input.outermost(instrument);
        self.iter().filter(|lock| lock.input.outermost(instrument) == input).last().map(|lock| lock.value)
    }

    /// With another value for an input, or with none.
    pub fn with(&self, instrument: &Instrument, input: &LockedInput, value: Option<f64>) -> Self {
        let input = input.outermost(instrument);
        let is_other = |lock: &&Lock| lock.input.outermost(instrument) != input;
        let (place, mut locks) =
            (self.iter().take_while(is_other).count(), Vec::from_iter(self.iter().filter(is_other).cloned()));
        locks.splice(place..place, value.map(|value| Lock { input, value }));
        locks.into_iter().collect()
    }
}
