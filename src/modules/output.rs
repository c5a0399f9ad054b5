//! A further output of the patch that holds it.

use super::*;

pub static SPEC: Spec = Spec {
    name: "output",
    family: Family::Utility,
    about: "In a nested patch, a further output of that patch under this module's name.",
    inputs: &[Input::sound("in", "what goes out")],
    outputs: &[Output::main("the same, for use inside the patch")],
    options: &[],
    role: Role::Outlet,
};
