//! An input of the patch that holds it.

use super::*;

pub static SPEC: Spec = Spec {
    name: "input",
    family: Family::Utility,
    about: "In a nested patch, an input of that patch under this module's name. In an instrument, a macro.",
    inputs: &[Input::number("value", 0.0, "the setting, to which pipes from outside add").slider(0.0, 1.0)],
    outputs: &[Output::main("what comes in")],
    options: &[],
    role: Role::Inlet,
};
