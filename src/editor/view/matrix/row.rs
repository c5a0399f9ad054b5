//! What a row of the matrix stands for, and the names of rows, ports and pipes.

use crate::song::{Graph, Module, OUT, OUT_INPUTS, Oversample, Pipe, Port};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MatrixRow {
    /// A module, [`OUT`], or [`VOICES`] for the patch's own settings.
    pub module: String,
    pub part: RowPart,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum RowPart {
    Input(String),
    /// A position among the module's options.
    Option(usize),
    Setting(PatchSetting),
    /// A module that is folded, or has nothing to list.
    Whole,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PatchSetting {
    Voices,
    Mode,
    Steal,
    Glide,
    NextNote,
    FadeOut,
    Duplicates,
    DuplicateAction,
    Velocity,
    Oversample,
}

impl PatchSetting {
    pub const ALL: [Self; 10] = [
        Self::Voices,
        Self::Mode,
        Self::Steal,
        Self::Glide,
        Self::NextNote,
        Self::FadeOut,
        Self::Duplicates,
        Self::DuplicateAction,
        Self::Velocity,
        Self::Oversample,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Voices => "voices",
            Self::Mode => "mode",
            Self::Steal => "steal",
            Self::Glide => "glide",
            Self::NextNote => "next_note",
            Self::FadeOut => "fade_out",
            Self::Duplicates => "duplicates",
            Self::DuplicateAction => "duplicate_action",
            Self::Velocity => "velocity",
            Self::Oversample => Oversample::KEY,
        }
    }
}

impl MatrixRow {
    pub fn input(port: &Port) -> Self {
        Self { module: port.module.clone(), part: RowPart::Input(port.port.clone()) }
    }

    /// The port that its pins lead to.
    pub fn port(&self) -> Option<Port> {
        match &self.part {
            RowPart::Input(input) => Some(Port::new(&self.module, input)),
            _ => None,
        }
    }

    pub fn label<'a>(&'a self, graph: &Graph) -> &'a str {
        let module = || graph.module(&self.module);
        match &self.part {
            RowPart::Input(input) if self.module == OUT && input == OUT_INPUTS[0] => "both",
            RowPart::Input(input) => input,
            RowPart::Option(index) => {
                module().and_then(|module| module.spec()?.options.get(*index)).map_or("", |it| it.name)
            }
            RowPart::Setting(setting) => setting.name(),
            RowPart::Whole => module().map_or("", Module::type_name),
        }
    }

    /// Such as `lpf.cutoff` or `patch.voices`.
    pub fn full_name(&self, graph: &Graph) -> String {
        format!("{}.{}", self.heading(), self.label(graph))
    }

    /// What heads its group of rows.
    pub fn heading(&self) -> &str {
        if matches!(self.part, RowPart::Setting(_)) { "patch" } else { &self.module }
    }
}

/// A port as a file writes it, where a main one goes unnamed.
pub fn port_name(port: &Port) -> String {
    let is_main = port.port == OUT || port.port == OUT_INPUTS[0];
    if is_main { port.module.clone() } else { format!("{}.{}", port.module, port.port) }
}

pub fn pipe_name(pipe: &Pipe) -> String {
    format!("{} -> {}", port_name(&pipe.from), port_name(&pipe.to))
}

/// A source in one word, where there is no room for two.
pub fn source_word(port: &Port) -> &str {
    if port.port == OUT { &port.module } else { &port.port }
}
