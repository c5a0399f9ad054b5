//! A module's options, shared between its copies, since drawn waves may take megabytes.

use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use crate::modules::OptionValue;

/// In the order of the module's description. Changing one copies them first if they are shared.
#[derive(Clone, Debug, Default)]
pub struct Options(Arc<[OptionValue]>);

impl Deref for Options {
    type Target = [OptionValue];

    fn deref(&self) -> &[OptionValue] {
        &self.0
    }
}

impl DerefMut for Options {
    fn deref_mut(&mut self) -> &mut [OptionValue] {
        Arc::make_mut(&mut self.0)
    }
}

impl FromIterator<OptionValue> for Options {
    fn from_iter<I: IntoIterator<Item = OptionValue>>(values: I) -> Self {
        Self(values.into_iter().collect())
    }
}

impl PartialEq for Options {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}
