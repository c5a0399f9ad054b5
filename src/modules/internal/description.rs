//! What the internal modules have in common.

use crate::modules::base::{Family, Input, Output, Role, Spec};

const INPUTS: &[Input] = &[Input::sound("in", "the signal")];
const OUTPUTS: &[Output] = &[Output::main("the same, later")];

/// No name of a type in a file has a space.
pub const fn internal(name: &'static str, role: Role) -> Spec {
    Spec { name, family: Family::Utility, about: "", inputs: INPUTS, outputs: OUTPUTS, options: &[], role }
}
