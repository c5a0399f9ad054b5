//! A command's row in the table, which drives keys, the palette, help, `pintrack do` and the reference pages.

use super::parameter::ParameterInfo;

/// `Run` is the type of its function.
pub struct CommandRow<Run> {
    pub description: Description,
    pub run: Run,
}

pub struct Description {
    /// What the palette, config.yaml and scripts call it.
    pub name: &'static str,
    pub context: Context,
    /// Its default keys. The first is the one that hints show. None is a capital letter, since Caps Lock would type it.
    pub keys: &'static [&'static str],
    pub help: &'static str,
    pub parameters: &'static [ParameterInfo],
    pub subject: Subject,
}

/// Where a command's keys work. A pane's keys come before the global ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Context {
    Global,
    Pattern,
    /// While a track's automation is being edited as a curve.
    Curve,
    Order,
    Instruments,
    Matrix,
    Detail,
    /// While the points of an envelope are being edited.
    Envelope,
    /// Either tab of the sound pane.
    Sound,
    Wave,
    Zones,
    Arrangement,
    Launcher,
    Mixer,
    Scope,
    /// While a prompt is open, which keeps nearly all other keys from working.
    Prompt,
}

/// What a command takes from the cursor. A script can name that instead, and a prompt closes if it is removed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Nothing,
    Position,
    Track,
    Cell,
    /// Tracks at positions of the order.
    Blocks,
    Instrument,
    /// A row and a column of the matrix.
    Pin,
    /// A point of a wave or an envelope that is being drawn.
    Point,
    /// A zone of a sampler, and frames of its sound.
    Zone,
    /// A strip of the mixer, and one of its controls.
    Strip,
    Anything,
}

impl<Run> CommandRow<Run> {
    pub const fn new(
        name: &'static str,
        context: Context,
        keys: &'static [&'static str],
        help: &'static str,
        run: Run,
    ) -> Self {
        let subject = match context {
            Context::Global | Context::Launcher | Context::Scope | Context::Prompt => Subject::Nothing,
            Context::Pattern | Context::Curve => Subject::Cell,
            Context::Arrangement => Subject::Blocks,
            Context::Mixer => Subject::Strip,
            Context::Order => Subject::Position,
            Context::Instruments => Subject::Instrument,
            Context::Matrix => Subject::Pin,
            Context::Detail | Context::Envelope => Subject::Point,
            Context::Sound | Context::Wave | Context::Zones => Subject::Zone,
        };
        Self { description: Description { name, context, keys, help, parameters: &[], subject }, run }
    }

    pub const fn takes(mut self, parameters: &'static [ParameterInfo]) -> Self {
        self.description.parameters = parameters;
        self
    }

    /// For a subject other than its context's.
    pub const fn on(mut self, subject: Subject) -> Self {
        self.description.subject = subject;
        self
    }
}

impl Description {
    /// Such as `track.mute [on|off]`.
    pub fn usage(&self) -> String {
        self.parameters.iter().fold(self.name.to_owned(), |line, parameter| format!("{line} {}", parameter.usage()))
    }
}

impl Context {
    pub const ALL: [Self; 16] = [
        Self::Global,
        Self::Pattern,
        Self::Curve,
        Self::Order,
        Self::Instruments,
        Self::Matrix,
        Self::Detail,
        Self::Envelope,
        Self::Sound,
        Self::Wave,
        Self::Zones,
        Self::Arrangement,
        Self::Launcher,
        Self::Mixer,
        Self::Scope,
        Self::Prompt,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Global => "Everywhere",
            Self::Pattern => "Pattern",
            Self::Curve => "Automation curve",
            Self::Order => "Order list",
            Self::Instruments => "Instrument list",
            Self::Matrix => "Matrix",
            Self::Detail => "Detail view",
            Self::Envelope => "Envelope of points",
            Self::Sound => "Sound pane",
            Self::Wave => "Sound pane: the wave",
            Self::Zones => "Sound pane: the zones",
            Self::Arrangement => "Arrangement",
            Self::Launcher => "Launcher",
            Self::Mixer => "Mixer",
            Self::Scope => "Scope",
            Self::Prompt => "Prompts",
        }
    }
}
