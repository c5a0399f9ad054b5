//! DSP that is only a formula of its signals, with no controls and no state.

use super::{LaneDsp, UnitFactory, in_lanes};
use crate::dsp::Lanes;

/// One output from `SIGNALS` signals. Mark `apply` `#[inline(always)]`.
pub trait Formula<const SIGNALS: usize>: Send + Sync + 'static {
    /// See [`super::UnitShape::is_product`].
    const IS_PRODUCT: bool = false;

    fn apply<L: Lanes>(&self, signals: [L; SIGNALS]) -> L;
}

/// The factory of a formula.
pub fn formula<const SIGNALS: usize>(formula: impl Formula<SIGNALS>) -> Box<dyn UnitFactory> {
    in_lanes(Applied(formula))
}

/// The product of two signals.
pub struct Product;

impl Formula<2> for Product {
    const IS_PRODUCT: bool = true;

    #[inline(always)]
    fn apply<L: Lanes>(&self, [first, second]: [L; 2]) -> L {
        first * second
    }
}

struct Applied<F, const SIGNALS: usize>(F);

impl<F: Formula<SIGNALS>, const SIGNALS: usize> LaneDsp for Applied<F, SIGNALS> {
    type Signals<L: Lanes> = [L; SIGNALS];
    type Controls<L: Lanes> = [L; 0];
    type Coefs<L: Lanes> = [L; 0];
    type State<L: Lanes> = [L; 0];
    type Outputs<L: Lanes> = [L; 1];
    const IS_PRODUCT: bool = F::IS_PRODUCT;

    #[inline(always)]
    fn tick<L: Lanes>(&self, _: &mut [L; 0], signals: [L; SIGNALS], _: [L; 0]) -> [L; 1] {
        [self.0.apply(signals)]
    }
}
