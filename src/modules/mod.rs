//! The module types. Each is one file, with its description, its DSP and its tests, and one line below.
//!
//! `filter.rs` shows a module whose voices run in lanes, and `delay.rs` one with a memory.

mod base;
pub mod internal;

pub use base::*;
pub use fader::SPEC as FADER;

macro_rules! registry {
    ($($module:ident,)*) => {
        $(mod $module;)*

        /// Every module type, in the order in which lists show each family.
        pub static REGISTRY: &[&Spec] = &[$(&$module::SPEC),*];
    };
}

registry! {
    oscillator,
    unison,
    additive,
    wavetable,
    string,
    modal,
    sampler,
    granular,
    noise,
    live,

    envelope,
    dahdsr,
    multi_envelope,
    lfo,
    sequencer,
    hold,
    slew,
    follower,

    filter,
    ladder,
    tracker_filter,
    eq,
    comb,

    distortion,
    wavefolder,
    crusher,
    chorus,
    flanger,
    phaser,
    tremolo,
    vibrato,
    shifter,
    vocoder,
    compressor,
    limiter,
    gate,
    width,
    delay,
    reverb,
    convolver,

    amplifier,
    gain,
    fader,
    pan,
    crossfade,
    split,
    join,
    keys,
    constant,
    multiply,
    range,
    logarithm,
    quantizer,
    input,
    output,
}

/// The module type with this name.
pub fn find(name: &str) -> Option<&'static Spec> {
    REGISTRY.iter().copied().find(|spec| spec.name == name)
}
