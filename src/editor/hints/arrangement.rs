//! The hint of the arrangement.

use super::hint::Hint;
use crate::editor::scene::Scene;

pub fn arrangement_hint(_: &Scene) -> Hint {
    Hint::new(String::new(), &[])
}
