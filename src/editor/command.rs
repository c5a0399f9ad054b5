//! The command table, which drives the keys, the palette, help and the reference page.

use super::{
    Editor, Outcome, Pane, document, export, help, instruments, keyboard, matrix, order, pattern, scope, settings,
    transport, view,
};

pub struct Command {
    /// What the palette and config.yaml call it.
    pub name: &'static str,
    pub context: Context,
    /// Its default keys. The first is the one that hints show. None is a capital letter, since Caps Lock would type it.
    pub keys: &'static [&'static str],
    pub help: &'static str,
    pub run: fn(&mut Editor) -> Outcome,
}

/// Where a command's keys work. A pane's keys come before the global ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Context {
    Global,
    Pattern,
    Order,
    Instruments,
    Matrix,
    Detail,
    Scope,
    /// While a prompt is open, which keeps nearly all other keys from working.
    Prompt,
}

/// Each area's slice of the table, in the order in which help lists them.
static TABLES: &[&[Command]] = &[
    transport::COMMANDS,
    document::COMMANDS,
    export::COMMANDS,
    help::COMMANDS,
    view::COMMANDS,
    keyboard::COMMANDS,
    settings::COMMANDS,
    super::session::COMMANDS,
    super::midi::setup::COMMANDS,
    instruments::COMMANDS,
    matrix::browser::COMMANDS,
    pattern::navigate::COMMANDS,
    pattern::entry::COMMANDS,
    pattern::selection::COMMANDS,
    pattern::clipboard::COMMANDS,
    pattern::transform::COMMANDS,
    pattern::tracks::COMMANDS,
    order::COMMANDS,
    matrix::navigate::COMMANDS,
    matrix::values::COMMANDS,
    matrix::knobs::COMMANDS,
    matrix::modules::COMMANDS,
    matrix::sketch::COMMANDS,
    scope::COMMANDS,
    super::prompt::COMMANDS,
];

impl Command {
    pub const fn new(
        name: &'static str,
        context: Context,
        keys: &'static [&'static str],
        help: &'static str,
        run: fn(&mut Editor) -> Outcome,
    ) -> Self {
        Self { name, context, keys, help, run }
    }

    pub fn all() -> impl Iterator<Item = &'static Self> {
        TABLES.iter().copied().flatten()
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        Self::all().find(|command| command.name == name)
    }
}

impl Context {
    pub const ALL: [Self; 8] = [
        Self::Global,
        Self::Pattern,
        Self::Order,
        Self::Instruments,
        Self::Matrix,
        Self::Detail,
        Self::Scope,
        Self::Prompt,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Global => "Everywhere",
            Self::Pattern => "Pattern",
            Self::Order => "Order list",
            Self::Instruments => "Instrument list",
            Self::Matrix => "Matrix",
            Self::Detail => "Detail view",
            Self::Scope => "Scope",
            Self::Prompt => "Prompts",
        }
    }

    /// The pane that must be in front for its commands to make sense. The two lists act on what any pane shows.
    fn pane(self) -> Option<Pane> {
        match self {
            Self::Global | Self::Order | Self::Instruments | Self::Prompt => None,
            Self::Pattern => Some(Pane::Pattern),
            Self::Matrix | Self::Detail => Some(Pane::Matrix),
            Self::Scope => Some(Pane::Scope),
        }
    }
}

impl Editor {
    /// Runs a command by name, in its own pane.
    pub fn run(&mut self, name: &str) {
        match Command::named(name) {
            Some(command) => self.run_command(command),
            None => self.fail(format!("There is no command `{name}`")),
        }
        self.settle();
    }

    pub(super) fn run_command(&mut self, command: &Command) {
        // A command may stop, save or undo a take, which must then be whole.
        self.write_played(true);
        if let Some(pane) = command.context.pane().filter(|pane| *pane != self.focus) {
            self.set_focus(pane);
            self.settle();
        }
        let outcome = (command.run)(self);
        self.show_outcome(outcome);
    }
}
