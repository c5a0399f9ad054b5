//! Turns four values for each lane into four sets of lanes, and back. That is how lanes read what lies apart in memory.

use super::{Lanes, Quad};

/// The first of every lane's four values, then the second, and so on.
#[inline(always)]
pub fn gather_fours<L: Lanes>(mut four_of_lane: impl FnMut(usize) -> Quad) -> [L; 4] {
    let mut values = [L::from(0.0); 4];
    if L::COUNT == 1 {
        values.iter_mut().zip(four_of_lane(0).each()).for_each(|(lanes, value)| *lanes = L::from(*value));
        return values;
    }
    for (place, lanes) in values.iter_mut().enumerate() {
        *lanes = L::from_fours(
            #[inline(always)]
            |first| four_of_lane(first + place).four(0),
        );
    }
    transposed(values)
}

/// Hands `take` each lane with its four values.
#[inline(always)]
pub fn scatter_fours<L: Lanes>(values: [L; 4], mut take: impl FnMut(usize, Quad)) {
    if L::COUNT == 1 {
        return take(0, Quad::from_fn(|place| values[place].each()[0]));
    }
    for (place, lanes) in transposed(values).iter().enumerate() {
        for first in (0..L::COUNT).step_by(4) {
            take(first + place, Quad::load(&lanes.four(first)));
        }
    }
}

/// The sum of the lanes of each of four values.
#[inline(always)]
pub fn totals<L: Lanes>(values: [L; 4]) -> Quad {
    if L::COUNT == 1 {
        return Quad::from_fn(|place| values[place].each()[0]);
    }
    let [a, b, c, d] = transposed(values);
    let (sums, mut totals) = ((a + b) + (c + d), Quad::from(-0.0));
    for first in (0..L::COUNT).step_by(4) {
        totals = totals + Quad::load(&sums.four(first));
    }
    totals
}

/// Within each four lanes, rows become columns. Processors shuffle fastest within those.
#[inline(always)]
fn transposed<L: Lanes>([a, b, c, d]: [L; 4]) -> [L; 4] {
    let ([ac_low, ac_high], [bd_low, bd_high]) = (a.zipped_in_fours(c), b.zipped_in_fours(d));
    let ([first, second], [third, fourth]) = (ac_low.zipped_in_fours(bd_low), ac_high.zipped_in_fours(bd_high));
    [first, second, third, fourth]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dsp::{SimdLevel, WithLanes};

    struct ThereAndBack;

    impl WithLanes for ThereAndBack {
        type Output = ();

        fn run<L: Lanes>(self) {
            let four = |lane: usize| Quad::counting() + 10.0 * lane as f32;
            let (gathered, mut lanes) = (gather_fours::<L>(four), 0);
            assert_eq!(gathered[2].each(), (L::counting() * 10.0 + 2.0).each());
            scatter_fours(gathered, |lane, values| lanes += usize::from(values.each() == four(lane).each()));
            assert_eq!(lanes, L::COUNT);
        }
    }

    #[test]
    fn every_lane_gets_its_own_four_and_gives_them_back() {
        for level in SimdLevel::available() {
            for kind in [level.single_lane(), level.lanes_for(8), level.lanes_for(64)] {
                kind.run(ThereAndBack);
            }
        }
    }
}
