//! The sound card's input.

use super::*;

pub static SPEC: Spec = Spec {
    name: "live",
    family: Family::Source,
    about: "The audio input as it comes in, such as a microphone. It is silent in a render and in the plugin.",
    inputs: &[],
    outputs: &[Output::main("the input, in stereo")],
    options: &[],
    role: Role::Live,
};
