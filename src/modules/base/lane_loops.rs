//! The sample loops of a module in lanes, over the slots that it is wired to.

use std::cell::Cell;

use super::LaneDsp;
use crate::dsp::{
    BLOCK, Cycle, Knots, LaneGroup, Lanes, Pace, Pack, Places, Run, Slot, frames_from_rows, frames_to_rows, places_of,
};

/// The slots of its signals, coefficients and outputs. Held by value, they stay in registers.
pub struct Wires<D: LaneDsp, L: Lanes> {
    signals: <D::Signals<L> as Pack<L>>::Of<u32>,
    coefs: <D::Coefs<L> as Pack<L>>::Of<u32>,
    outputs: <D::Outputs<L> as Pack<L>>::Of<u32>,
}

/// Some signals or coefficients, for a loop over their frames. A steady one has a single frame.
#[inline(always)]
fn readers<'a, L: Lanes, P: Pack<L>>(
    group: &LaneGroup<'a, L>,
    slots: &[u32],
    mut frames_of: impl FnMut(&'a Slot<L>) -> &'a Places<L>,
) -> P::Of<Cycle<'a, Cell<L>>> {
    let mut readers = P::as_many(Cycle::new(std::slice::from_ref(&group.slots[0].value)));
    for (reader, &slot) in readers.as_mut().iter_mut().zip(slots) {
        let slot = group.slot(slot);
        *reader = match slot.pace() {
            Pace::Steady => Cycle::new(std::slice::from_ref(&slot.value)),
            _ => Cycle::new(&frames_of(slot)[..BLOCK]),
        };
    }
    readers
}

#[inline(always)]
fn read<L: Lanes, P: Pack<L>>(readers: &[Cycle<Cell<L>>], frame: usize) -> P {
    let mut pack = P::filled(L::from(0.0));
    for (value, reader) in pack.as_mut().iter_mut().zip(readers) {
        *value = reader.get(frame).get();
    }
    pack
}

/// Some signals or coefficients, for a loop over the places of one run.
struct RunInputs<'a, L: Lanes, P: Pack<L>> {
    /// Empty for one that is steady.
    fours: P::Of<&'a [[Cell<L>; 4]]>,
    steady: P,
}

impl<'a, L: Lanes, P: Pack<L>> RunInputs<'a, L, P> {
    #[inline(always)]
    fn new(group: &LaneGroup<'a, L>, slots: &[u32], run: Run) -> Self {
        let mut inputs = Self { fours: P::as_many(&[][..]), steady: P::filled(L::from(0.0)) };
        for (index, &slot) in slots.iter().enumerate() {
            match group.moving_places(slot) {
                Some(places) => inputs.fours.as_mut()[index] = run.fours(places),
                None => inputs.steady.as_mut()[index] = run.own(&group.slot(slot).value),
            }
        }
        inputs
    }

    #[inline(always)]
    fn four(&self, index: usize) -> [P; 4] {
        let mut packs = [self.steady; 4];
        for (input, fours) in self.fours.as_ref().iter().enumerate() {
            if let Some(four) = fours.get(index) {
                (0..4).for_each(|later| packs[later].as_mut()[input] = four[later].get());
            }
        }
        packs
    }
}

#[inline(always)]
fn values_of<L: Lanes, P: Pack<L>>(slots: &[Slot<L>], wires: &[u32]) -> P {
    let mut pack = P::filled(L::from(0.0));
    for (value, &wire) in pack.as_mut().iter_mut().zip(wires) {
        *value = slots[wire as usize].value.get();
    }
    pack
}

#[inline(always)]
fn store<L: Lanes>(outputs: &[&Places<L>], frame: usize, values: &[L]) {
    for (places, value) in outputs.iter().zip(values) {
        places[frame].set(*value);
    }
}

impl<D: LaneDsp, L: Lanes> Wires<D, L> {
    const SIGNALS: usize = D::Signals::<L>::LEN;
    const COEFS: usize = D::Coefs::<L>::LEN;

    #[inline(always)]
    pub fn new(wires: &[u32]) -> Self {
        let wires = &wires[..Self::SIGNALS + Self::COEFS + D::Outputs::<L>::LEN];
        let (signals, wires) = wires.split_at(Self::SIGNALS);
        let (coefs, outputs) = wires.split_at(Self::COEFS);
        let mut own = Self {
            signals: D::Signals::<L>::as_many(0),
            coefs: D::Coefs::<L>::as_many(0),
            outputs: D::Outputs::<L>::as_many(0),
        };
        own.signals.as_mut().copy_from_slice(signals);
        own.coefs.as_mut().copy_from_slice(coefs);
        own.outputs.as_mut().copy_from_slice(outputs);
        own
    }

    #[inline(always)]
    fn output_places<'a>(&self, group: &LaneGroup<'a, L>) -> <D::Outputs<L> as Pack<L>>::Of<&'a Places<L>> {
        let mut outputs = D::Outputs::<L>::as_many(group.places(self.outputs.as_ref()[0]));
        for (places, &slot) in outputs.as_mut().iter_mut().zip(self.outputs.as_ref()).skip(1) {
            *places = group.places(slot);
        }
        outputs
    }

    /// One frame, from the values of a group's slots and into them.
    #[inline(always)]
    pub fn step(&self, dsp: &D, state: &mut D::State<L>, slots: &[Slot<L>]) {
        let outputs = dsp.tick(state, values_of(slots, self.signals.as_ref()), values_of(slots, self.coefs.as_ref()));
        for (&wire, output) in self.outputs.as_ref().iter().zip(outputs.as_ref()) {
            slots[wire as usize].value.set(*output);
        }
    }

    /// A whole span of DSP with no state, in either layout.
    #[inline(always)]
    pub fn run_stateless(&self, dsp: &D, group: &LaneGroup<L>, knots: Knots) {
        group.join(self.coefs.as_ref(), knots);
        let (outputs, mut state) = (self.output_places(group), Pack::filled(L::from(0.0)));
        for run in group.runs(knots.frames()) {
            let signals = RunInputs::<L, D::Signals<L>>::new(group, self.signals.as_ref(), run);
            let coefs = RunInputs::<L, D::Coefs<L>>::new(group, self.coefs.as_ref(), run);
            let mut to = D::Outputs::<L>::as_many(&[][..]);
            to.as_mut().iter_mut().zip(outputs.as_ref()).for_each(|(to, places)| *to = run.fours(places));
            for index in 0..to.as_ref()[0].len() {
                let (signals, coefs) = (signals.four(index), coefs.four(index));
                let mut values = [D::Outputs::<L>::filled(L::from(0.0)); 4];
                for later in 0..4 {
                    values[later] = dsp.tick(&mut state, signals[later], coefs[later]);
                }
                for (output, to) in to.as_ref().iter().enumerate() {
                    (0..4).for_each(|later| to[index][later].set(values[later].as_ref()[output]));
                }
            }
        }
    }

    /// A whole span with a lane for each voice, whatever the group's layout. Only the lanes that are `left` count.
    #[inline(always)]
    pub fn run<'a>(&self, dsp: &D, state: &mut D::State<L>, group: &LaneGroup<'a, L>, left: u32, knots: Knots) {
        let (frames, is_dense) = (knots.frames().min(BLOCK), group.is_dense || L::COUNT == 1);
        let (mut outputs, mut spare) = (self.output_places(group), D::Outputs::<L>::LEN);
        let mut frames_of = {
            #[inline(always)]
            |slot: &'a Slot<L>| {
                if is_dense || slot.has_knots() {
                    return places_of(slot.rows());
                }
                spare += 1;
                frames_from_rows(slot.rows(), left, frames, places_of::<L>(group.spare(spare - 1)));
                places_of(group.spare(spare - 1))
            }
        };
        let signals = readers::<L, D::Signals<L>>(group, self.signals.as_ref(), &mut frames_of);
        let coefs = readers::<L, D::Coefs<L>>(group, self.coefs.as_ref(), &mut frames_of);
        for (index, places) in outputs.as_mut().iter_mut().enumerate().filter(|_| !is_dense) {
            *places = places_of(group.spare(index));
        }
        if self.coefs.as_ref().iter().all(|&slot| group.pace(slot) == Pace::Steady) {
            let coefs = read(coefs.as_ref(), 0);
            for frame in 0..frames {
                store(outputs.as_ref(), frame, dsp.tick(state, read(signals.as_ref(), frame), coefs).as_ref());
            }
        } else {
            // Stretches over which the coefficients go in straight lines: from knot to knot, or else over each frame.
            let (glides, mut first, mut stretch) = (group.has_knots(self.coefs.as_ref()[0]), 0, 0);
            while first < frames {
                let (mut now, mut end): (D::Coefs<L>, _) = (read(coefs.as_ref(), stretch), first + 1);
                let mut steps = now;
                if glides {
                    steps = read(coefs.as_ref(), stretch + 1);
                    for (step, now) in steps.as_mut().iter_mut().zip(now.as_ref()) {
                        *step = (*step - *now) * knots.share(stretch);
                    }
                    end = if stretch + 2 == knots.count { frames } else { knots.frame(stretch + 1) };
                }
                for frame in first..end.min(BLOCK) {
                    store(outputs.as_ref(), frame, dsp.tick(state, read(signals.as_ref(), frame), now).as_ref());
                    for (now, step) in now.as_mut().iter_mut().zip(steps.as_ref()) {
                        *now = *now + *step;
                    }
                }
                (first, stretch) = (end, stretch + 1);
            }
        }
        for (places, &slot) in outputs.as_ref().iter().zip(self.outputs.as_ref()).filter(|_| !is_dense) {
            frames_to_rows(places, left, left != group.active, frames, group.rows_of(slot));
        }
    }

    /// Only the knots of a span whose inputs are steady.
    #[inline(always)]
    pub fn run_knots(&self, dsp: &D, state: &mut D::State<L>, group: &LaneGroup<L>, knots: Knots) {
        let (signals, coefs) =
            (values_of(group.slots, self.signals.as_ref()), values_of(group.slots, self.coefs.as_ref()));
        let outputs = self.output_places(group);
        for knot in 0..knots.count {
            if knot > 0 {
                dsp.skip(state, coefs, knots.frame(knot) - knots.frame(knot - 1) - 1);
            }
            store(outputs.as_ref(), knot, dsp.tick(state, signals, coefs).as_ref());
        }
    }
}
