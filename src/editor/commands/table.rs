//! Every command, of the document and of the views.

use super::row::ViewCommand;
use crate::document::Outcome;
use crate::document::command::{Context, Description};
use crate::document::commands::{DOCUMENT_TABLES, DocumentCommand};
use crate::files::unknown;

/// In the order in which help lists them.
static VIEW_TABLES: &[&[&[ViewCommand]]] = &[
    &[
        super::playing::COMMANDS,
        super::bindings::COMMANDS,
        super::render_sound::COMMANDS,
        super::help::COMMANDS,
        super::panes::COMMANDS,
        super::terminal::COMMANDS,
        super::order::COMMANDS,
        super::instruments::COMMANDS,
        super::browser::COMMANDS,
        super::compare::COMMANDS,
    ],
    super::pattern::TABLES,
    &[super::track_widths::COMMANDS, super::curve::COMMANDS, super::locks::COMMANDS],
    super::matrix::TABLES,
    super::arrangement::TABLES,
    &[super::launcher::COMMANDS],
    super::mixer::TABLES,
    &[
        super::sound::cursor::COMMANDS,
        super::sound::loading::COMMANDS,
        super::sound::locating::COMMANDS,
        super::sound::slicing::COMMANDS,
        super::sound::loops::COMMANDS,
        super::sound::editing::COMMANDS,
        super::sound::zone_list::COMMANDS,
        super::scope::COMMANDS,
        super::prompt::COMMANDS,
    ],
];

#[derive(Clone, Copy)]
pub enum Command {
    Document(&'static DocumentCommand),
    View(&'static ViewCommand),
}

impl Command {
    /// The global ones begin with playing and saving, and each pane's with moving about in it.
    pub fn all() -> impl Iterator<Item = Self> {
        let of_document = || DOCUMENT_TABLES.iter().copied().flatten().map(Self::Document);
        let is_global = |command: &Self| command.description().context == Context::Global;
        let of_views = VIEW_TABLES.iter().copied().flatten().copied().flatten().map(Self::View);
        of_document().filter(is_global).chain(of_views).chain(of_document().filter(move |it| !is_global(it)))
    }

    pub fn descriptions() -> impl Iterator<Item = &'static Description> {
        Self::all().map(Self::description)
    }

    pub fn named(name: &str) -> Outcome<Self> {
        let found = Self::all().find(|command| command.description().name == name);
        found.ok_or_else(|| unknown("command", name, Self::descriptions().map(|command| command.name)))
    }

    pub fn description(self) -> &'static Description {
        match self {
            Self::Document(row) => &row.description,
            Self::View(row) => &row.description,
        }
    }
}
