//! The sample loops of a module in lanes, over the slots that it is wired to.

use std::cell::Cell;

use super::LaneDsp;
use crate::dsp::{BLOCK, Knots, LaneGroup, Lanes, Pack, Places, Run, frames_from_rows, frames_to_rows, places_of};

/// The slots of its signals, coefficients and outputs. Held by value, they stay in registers.
pub struct Wires<D: LaneDsp, L: Lanes> {
    signals: <D::Signals<L> as Pack<L>>::Of<u32>,
    coefs: <D::Coefs<L> as Pack<L>>::Of<u32>,
    outputs: <D::Outputs<L> as Pack<L>>::Of<u32>,
}

/// Some signals or coefficients, for a loop over their places.
struct Inputs<'a, L: Lanes, P: Pack<L>> {
    /// `None` for one that is steady.
    places: P::Of<Option<&'a Places<L>>>,
    steady: P,
}

impl<'a, L: Lanes, P: Pack<L>> Inputs<'a, L, P> {
    #[inline(always)]
    fn new(group: &LaneGroup<'a, L>, slots: &[u32]) -> Self {
        let mut places = P::as_many(None);
        for (places, &slot) in places.as_mut().iter_mut().zip(slots) {
            *places = group.moving_places(slot);
        }
        Self { places, steady: values_of(group.values, slots) }
    }

    #[inline(always)]
    fn moving(&self) -> usize {
        self.places.as_ref().iter().flatten().count()
    }

    #[inline(always)]
    fn start_run(&mut self, group: &LaneGroup<L>, slots: &[u32], run: Run) {
        for (steady, &slot) in self.steady.as_mut().iter_mut().zip(slots) {
            *steady = run.own(&group.values[slot as usize]);
        }
    }

    /// Only the first so many may move.
    #[inline(always)]
    fn at(&self, place: usize, moving: usize) -> P {
        let mut pack = self.steady;
        for (value, places) in pack.as_mut().iter_mut().zip(self.places.as_ref()).take(moving) {
            if let Some(cell) = places.and_then(|places| places.get(place)) {
                *value = cell.get();
            }
        }
        pack
    }

    /// Gives those that move a frame in each place. It takes the spare buffers from `spare` on.
    #[inline(always)]
    fn make_dense(&mut self, group: &LaneGroup<'a, L>, slots: &[u32], frames: usize, spare: &mut usize) {
        for (places, &slot) in self.places.as_mut().iter_mut().zip(slots) {
            if places.is_some() {
                let copy = places_of(group.spare(*spare));
                frames_from_rows(group.rows_of(slot), group.active, frames, copy);
                (*places, *spare) = (Some(copy), *spare + 1);
            }
        }
    }
}

#[inline(always)]
fn values_of<L: Lanes, P: Pack<L>>(values: &[Cell<L>], slots: &[u32]) -> P {
    let mut pack = P::filled(L::from(0.0));
    for (value, &slot) in pack.as_mut().iter_mut().zip(slots) {
        *value = values[slot as usize].get();
    }
    pack
}

#[inline(always)]
fn store<L: Lanes>(outputs: &[&Places<L>], place: usize, values: &[L]) {
    for (places, value) in outputs.iter().zip(values) {
        places[place].set(*value);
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

    /// One frame, from a group's values and into them.
    #[inline(always)]
    pub fn step(&self, dsp: &D, state: &mut D::State<L>, values: &[Cell<L>]) {
        let outputs = dsp.tick(state, values_of(values, self.signals.as_ref()), values_of(values, self.coefs.as_ref()));
        for (&slot, output) in self.outputs.as_ref().iter().zip(outputs.as_ref()) {
            values[slot as usize].set(*output);
        }
    }

    /// A whole span of DSP with no state, in either layout.
    #[inline(always)]
    pub fn run_stateless(&self, dsp: &D, group: &LaneGroup<L>, knots: Knots) {
        group.join(self.coefs.as_ref(), knots);
        let mut signals = Inputs::<L, D::Signals<L>>::new(group, self.signals.as_ref());
        let (mut coefs, outputs) =
            (Inputs::<L, D::Coefs<L>>::new(group, self.coefs.as_ref()), self.output_places(group));
        let mut state = Pack::filled(L::from(0.0));
        for run in group.runs(knots.frames()) {
            signals.start_run(group, self.signals.as_ref(), run);
            coefs.start_run(group, self.coefs.as_ref(), run);
            let mut tick_all = {
                #[inline(always)]
                |moving: [usize; 2]| {
                    for place in run.places() {
                        let values = dsp.tick(&mut state, signals.at(place, moving[0]), coefs.at(place, moving[1]));
                        store(outputs.as_ref(), place, values.as_ref());
                    }
                }
            };
            // The usual cases have loops of their own, since finding the inputs would cost more than the formula.
            match (signals.moving(), coefs.moving()) {
                (1, 0) if signals.places.as_ref().first().is_some_and(Option::is_some) => tick_all([1, 0]),
                (moving, 0) if moving == Self::SIGNALS && signals.places.as_ref().iter().all(Option::is_some) => {
                    tick_all([Self::SIGNALS, 0])
                }
                _ => tick_all([Self::SIGNALS, Self::COEFS]),
            }
        }
    }

    /// A whole span with a lane for each voice, whatever the group's layout.
    #[inline(always)]
    pub fn run(&self, dsp: &D, state: &mut D::State<L>, group: &LaneGroup<L>, knots: Knots) {
        let (frames, slots, is_dense) =
            (knots.frames().min(BLOCK), self.coefs.as_ref(), group.is_dense || L::COUNT == 1);
        let mut signals = Inputs::<L, D::Signals<L>>::new(group, self.signals.as_ref());
        let (mut coefs, mut outputs) = (Inputs::<L, D::Coefs<L>>::new(group, slots), self.output_places(group));
        let glides = slots.first().is_some_and(|&slot| group.has_knots(slot));
        if !is_dense {
            let mut spare = D::Outputs::<L>::LEN;
            signals.make_dense(group, self.signals.as_ref(), frames, &mut spare);
            coefs.make_dense(group, if glides { &[] } else { slots }, frames, &mut spare);
            for (index, places) in outputs.as_mut().iter_mut().enumerate() {
                *places = places_of(group.spare(index));
            }
        }
        if coefs.moving() == 0 {
            for frame in 0..frames {
                store(
                    outputs.as_ref(),
                    frame,
                    dsp.tick(state, signals.at(frame, Self::SIGNALS), coefs.steady).as_ref(),
                );
            }
        }
        // Stretches over which the coefficients go in straight lines: from knot to knot, or else over each frame.
        let (mut first, mut stretch) = (if coefs.moving() == 0 { frames } else { 0 }, 0);
        while first < frames && Self::COEFS > 0 {
            let (mut now, mut steps, mut end) =
                (coefs.at(stretch, Self::COEFS), D::Coefs::<L>::filled(L::from(0.0)), first + 1);
            stretch += 1;
            if glides {
                steps = coefs.at(stretch, Self::COEFS);
                for (step, now) in steps.as_mut().iter_mut().zip(now.as_ref()) {
                    *step = (*step - *now) * knots.share(stretch - 1);
                }
                end = if stretch + 1 == knots.count { frames } else { knots.frame(stretch).min(frames) };
            }
            for frame in first..end {
                store(outputs.as_ref(), frame, dsp.tick(state, signals.at(frame, Self::SIGNALS), now).as_ref());
                for (now, step) in now.as_mut().iter_mut().zip(steps.as_ref()) {
                    *now = *now + *step;
                }
            }
            first = end;
        }
        for (places, &slot) in outputs.as_ref().iter().zip(self.outputs.as_ref()).filter(|_| !is_dense) {
            frames_to_rows(places, group.active, frames, group.rows_of(slot));
        }
    }

    /// Only the knots of a span whose inputs are steady.
    #[inline(always)]
    pub fn run_knots(&self, dsp: &D, state: &mut D::State<L>, group: &LaneGroup<L>, knots: Knots) {
        let (signals, coefs) =
            (values_of(group.values, self.signals.as_ref()), values_of(group.values, self.coefs.as_ref()));
        let outputs = self.output_places(group);
        for knot in 0..knots.count {
            if knot > 0 {
                dsp.skip(state, coefs, knots.frame(knot) - knots.frame(knot - 1) - 1);
            }
            store(outputs.as_ref(), knot, dsp.tick(state, signals, coefs).as_ref());
        }
    }
}
