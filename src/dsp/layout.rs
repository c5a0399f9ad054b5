//! Takes a group's signals from one layout to another: from knots to every frame, and between frames and rows.

use std::cell::Cell;

use super::{
    BLOCK, Knots, LaneGroup, Lanes, Pace, Places, Row, gather_fours, lane_of, places_of, scatter_fours, set_bits,
};

/// The owner of this file's work.
struct Layout;

impl<L: Lanes> LaneGroup<'_, L> {
    /// Fills in the frames of each signal that is known at its knots. If those are all equal, it becomes steady.
    #[inline(always)]
    pub fn join(&self, slots: &[u32], knots: Knots) {
        if slots.iter().any(|&slot| self.has_knots(slot)) {
            self.join_all(slots, knots);
        }
    }

    #[inline(never)]
    fn join_all(&self, slots: &[u32], knots: Knots) {
        L::enabled::<Layout, _>(
            #[inline(always)]
            || {
                for &slot in slots.iter().filter(|&&slot| self.has_knots(slot)) {
                    self.only(self.sounding).join_one(slot, knots);
                }
            },
        );
    }

    /// A signal's value, if it is steady or the same at all its knots.
    #[inline(always)]
    pub fn only_value(&self, slot: u32, knots: Knots) -> Option<L> {
        if !self.has_knots(slot) {
            return if self.pace(slot) == Pace::Steady { Some(self.value(slot)) } else { None };
        }
        let (places, mut differing) = (&self.places(slot)[..knots.count], 0);
        for place in places {
            differing |= place.get().differing(places[0].get());
        }
        if differing & self.sounding == 0 { Some(places[0].get()) } else { None }
    }

    #[inline(always)]
    fn join_one(&self, slot: u32, knots: Knots) {
        if let Some(value) = self.only_value(slot, knots) {
            self.hold(slot, value);
            return;
        }
        // The frames go where the knots are.
        let (places, copies) = (self.places(slot), &places_of::<L>(self.spare(0))[..knots.count]);
        copies.iter().zip(places).for_each(|(copy, place)| copy.set(place.get()));
        for (knot, [from, to]) in copies.array_windows().enumerate() {
            let frames = knots.frame(knot)..knots.frame(knot + 1) + usize::from(knot + 2 == knots.count);
            let slopes = Cell::new((to.get() - from.get()) * knots.share(knot));
            if self.is_dense {
                for (offset, place) in (0..).zip(&places[frames]) {
                    place.set(slopes.get() * offset as f32 + from.get());
                }
                continue;
            }
            for lane in self.lanes() {
                let (from, slope) = (lane_of(from, lane).get(), lane_of(&slopes, lane).get());
                self.rows_of(slot)[lane].fill_with(
                    frames.clone(),
                    #[inline(always)]
                    |first| (L::counting() + (first - frames.start) as i32 as f32) * slope + from,
                );
            }
        }
        self.set_pace(slot, Pace::Slow);
    }

    /// Has `work` find some signals and coefficients in rows, and leave its outputs so, whatever the layout.
    #[inline(always)]
    pub fn in_rows(&self, [signals, coefs, outputs]: [&[u32]; 3], knots: Knots, work: impl FnOnce(&Self)) {
        let (is_rearranged, frames) = (self.is_dense && L::COUNT > 1, knots.frames());
        let in_rows = Self { is_dense: L::COUNT == 1, ..*self };
        if is_rearranged {
            self.rearrange(signals, frames, false);
            self.rearrange(coefs, frames, false);
        }
        in_rows.join(coefs, knots);
        work(&in_rows);
        if is_rearranged {
            outputs.iter().for_each(|&slot| self.set_pace(slot, Pace::Audio));
            self.rearrange(outputs, frames, true);
            self.rearrange(signals, frames, true);
        }
    }

    /// Lays some signals out in rows, or with `dense` as frames, where they are. They lie in the other way now.
    #[inline(never)]
    fn rearrange(&self, slots: &[u32], frames: usize, dense: bool) {
        for (index, &slot) in slots.iter().enumerate() {
            if self.pace(slot) != Pace::Steady && !self.has_knots(slot) && !slots[..index].contains(&slot) {
                rearrange::<L>(self.rows_of(slot), self.spare(0), self.active, frames, dense);
            }
        }
    }
}

#[inline(never)]
fn rearrange<L: Lanes>(rows: &[Row], spare: &[Row], active: u32, frames: usize, dense: bool) {
    L::enabled::<Layout, _>(
        #[inline(always)]
        move || {
            let (own, copy) = (places_of::<L>(rows), places_of::<L>(spare));
            match dense {
                true => frames_from_rows(rows, active, frames, copy),
                false => own.iter().zip(copy).take(frames).for_each(|(own, copy)| copy.set(own.get())),
            }
            match dense {
                true => own.iter().zip(copy).take(frames).for_each(|(own, copy)| own.set(copy.get())),
                false => frames_to_rows(copy, active, false, frames, rows),
            }
        },
    );
}

/// Fills at least `count` of `frames` from a row for each lane. Only the `active` lanes are sure to be right.
#[inline(never)]
pub fn frames_from_rows<L: Lanes>(rows: &[Row], active: u32, count: usize, frames: &Places<L>) {
    L::enabled::<Layout, _>(
        #[inline(always)]
        move || {
            let (rows, fours) = (&rows[..L::COUNT], frames.as_chunks::<4>().0[..count.min(BLOCK).div_ceil(4)].iter());
            if active.is_power_of_two() {
                let row = &rows[active.trailing_zeros() as usize % L::COUNT];
                for (four, samples) in fours.zip(row.fours()) {
                    for later in 0..4 {
                        four[later].set(L::from(samples[later].get()));
                    }
                }
                return;
            }
            for (index, four) in fours.enumerate() {
                let values = gather_fours::<L>(
                    #[inline(always)]
                    |lane| rows[lane].load(4 * index),
                );
                for later in 0..4 {
                    four[later].set(values[later]);
                }
            }
        },
    );
}

/// Writes `count` of `frames` into the row of each `active` lane. If `others_matter`, their rows stay as they are.
#[inline(never)]
pub fn frames_to_rows<L: Lanes>(frames: &Places<L>, active: u32, others_matter: bool, count: usize, rows: &[Row]) {
    L::enabled::<Layout, _>(
        #[inline(always)]
        move || {
            let (rows, fours) = (&rows[..L::COUNT], frames.as_chunks::<4>().0[..count.min(BLOCK).div_ceil(4)].iter());
            if active.is_power_of_two() || others_matter {
                for lane in set_bits(active).map(|lane| lane % L::COUNT) {
                    for (four, samples) in fours.clone().zip(rows[lane].fours()) {
                        for later in 0..4 {
                            samples[later].set(lane_of(&four[later], lane).get());
                        }
                    }
                }
                return;
            }
            for (index, [a, b, c, d]) in fours.enumerate() {
                scatter_fours(
                    [a.get(), b.get(), c.get(), d.get()],
                    #[inline(always)]
                    |lane, values| rows[lane].store(4 * index, values),
                );
            }
        },
    );
}
