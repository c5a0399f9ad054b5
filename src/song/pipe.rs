//! Pipes, the ports that they join, and the names that every graph reserves.

/// The note that a voice plays. In an instrument's effects it is the latest note.
pub const NOTE: &str = "note";
/// The sum of an instrument's voices, in its effects.
pub const VOICES: &str = "voices";
pub const OUT: &str = "out";
/// The inputs of [`OUT`]: both sides, then each alone.
pub const OUT_INPUTS: [&str; 3] = ["in", "left", "right"];

#[derive(Clone, Debug, PartialEq)]
pub struct Pipe {
    pub from: Port,
    pub to: Port,
    pub amount: f64,
}

/// One end of a pipe. The port is always named, even where a file leaves it out.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Port {
    pub module: String,
    pub port: String,
}

/// Whether a module may have this name: letters, digits, `_` and `-`, and not a reserved word.
pub fn is_valid_name(name: &str) -> bool {
    let allowed = |letter: char| letter.is_alphanumeric() || letter == '_' || letter == '-';
    !name.is_empty() && name.chars().all(allowed) && ![NOTE, VOICES, OUT].contains(&name)
}

impl Port {
    pub fn new(module: impl Into<String>, port: impl Into<String>) -> Self {
        Self { module: module.into(), port: port.into() }
    }
}

impl Pipe {
    /// From the main output of `source` to both sides of the output, at unity.
    pub fn to_out(source: &str) -> Self {
        Self { from: Port::new(source, "out"), to: Port::new(OUT, OUT_INPUTS[0]), amount: 1.0 }
    }
}
