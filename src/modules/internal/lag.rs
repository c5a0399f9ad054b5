//! Makes a late pipe at a higher rate a whole frame late, so that its loop keeps its pitch.

use super::description::internal;
use crate::dsp::Lanes;
use crate::modules::base::{LaneDsp, Role, Spec, in_lanes};

/// Its option is its samples, from 1 to 7.
pub static LAG: Spec = internal("loop lag", Role::audio(|setup| in_lanes(Lag { samples: setup.choice(0) })));

struct Lag {
    samples: usize,
}

impl LaneDsp for Lag {
    type Signals<L: Lanes> = [L; 1];
    type Controls<L: Lanes> = [L; 0];
    type Coefs<L: Lanes> = [L; 0];
    type State<L: Lanes> = [L; 7];
    type Outputs<L: Lanes> = [L; 1];

    #[inline(always)]
    fn tick<L: Lanes>(&self, state: &mut [L; 7], [input]: [L; 1], _: [L; 0]) -> [L; 1] {
        let (output, [a, b, c, d, e, f, _]) = (state[self.samples - 1], *state);
        *state = [input, a, b, c, d, e, f];
        [output]
    }
}
