//! Terminals that come and go, and the events and commands of each client.

use std::path::Path;

use crate::document::command::{Arguments, Invocation, Reply};
use crate::document::commands::disk::PendingQuestion;
use crate::document::commands::{disk, record};
use crate::document::{Client, Outcome, UserMessage};
use crate::editor::commands::Command;
use crate::editor::dispatch::{ask, run_for_user, show_reply};
use crate::editor::events::handle_event;
use crate::editor::keys::Event;
use crate::editor::playing::end_take;
use crate::editor::script::{Printed, run_for_script};
use crate::files::watch::FileChange;

use super::state::{Workspace, index_of};

/// Each is shown by one digit.
const MOST_TERMINALS: u32 = 9;

impl Workspace {
    /// Gives a terminal the lowest number that is free, with the view that was left under it.
    pub fn attach(&mut self, is_remote: bool) -> Outcome<Client> {
        let free = (1..=MOST_TERMINALS).map(Client::Terminal).find(|client| !self.document.terminals.contains(client));
        let client = free.ok_or_else(|| format!("{MOST_TERMINALS} terminals are attached, which is the most"))?;
        if index_of(client) == self.views.len() {
            self.add_view();
        }
        if !self.document.terminals.is_empty() {
            self.document.tell_others(client, UserMessage::plain(format!("Joined: {client}")));
        }
        self.document.terminals.push(client);
        self.views[index_of(client)].pattern.grid.slow_link = is_remote;
        self.handle(client, Event::KeyReleases(false));
        Ok(client)
    }

    pub fn detach(&mut self, client: Client) {
        self.document.terminals.retain(|other| *other != client);
        let has_company = !self.document.terminals.is_empty();
        if has_company {
            self.document.tell_others(client, UserMessage::plain(format!("Left: {client}")));
        }
        // Unless the next terminal will find them, a preview and a take would go on with nobody to end them.
        if has_company || client != Self::FIRST {
            self.with_editor(client, |editor| {
                editor.view.prompt = None;
                end_take(editor);
            });
        }
        self.handle(client, Event::FocusLost);
    }

    pub fn handle(&mut self, client: Client, event: Event) {
        self.with_editor(client, |editor| handle_event(editor, event));
    }

    /// Runs a command as its key would.
    pub fn run(&mut self, client: Client, command: &str) {
        self.with_editor(client, |editor| run_for_user(editor, command));
    }

    /// Runs a command for `pintrack do`, with the scripts' cursor or with a terminal's.
    pub fn run_script(&mut self, terminal: Option<u32>, invocation: Invocation, folder: &Path) -> Outcome<Printed> {
        let client = terminal.map_or(Client::Script, Client::Terminal);
        if client.is_terminal() && !self.document.terminals.contains(&client) {
            let attached: Vec<_> = self.document.terminals.iter().map(Client::to_string).collect();
            return Err(format!(
                "{client} is not attached; {}",
                if attached.is_empty() { "none is".into() } else { format!("there is {}", attached.join(", ")) }
            ));
        }
        self.with_editor(client, |editor| run_for_script(editor, invocation, folder))
    }

    /// Shows a client what no command of its own has replied.
    pub fn show(&mut self, client: Client, reply: Reply) {
        self.with_editor(client, |editor| _ = show_reply(editor, reply));
    }

    pub fn clear_message(&mut self, client: Client) {
        self.views[index_of(client)].message = None;
    }

    /// The terminal to put a question to: the first that has no prompt open.
    pub fn free_terminal(&self) -> Option<Client> {
        self.audience().into_iter().find(|client| self.view(*client).is_free())
    }

    /// Looks at the song's file, which another program may have changed. Returns whether it had.
    pub fn follow_file(&mut self) -> bool {
        let Some(client) = self.free_terminal() else { return false };
        let Some(change) = self.document.file.poll() else { return false };
        self.file_changed(client, change);
        true
    }

    pub fn file_changed(&mut self, client: Client, change: FileChange) {
        let question = disk::file_changed(&mut self.document, change);
        self.put_question(client, question);
    }

    /// Offers unsaved work from an earlier run, once a terminal can be asked. Returns whether it looked.
    pub fn offer_unsaved_work(&mut self) -> bool {
        let Some(client) = self.terminal_without_prompt().filter(|_| self.document.file.may_have_recovery_files) else {
            return false;
        };
        let question = disk::offer_work(&mut self.document, &self.views[index_of(client)].key_for("file.recover"));
        self.put_question(client, question);
        true
    }

    /// As [`Workspace::offer_unsaved_work`], for a take. Call it second, since recovered work replaces the song.
    pub fn offer_left_take(&mut self) -> bool {
        let is_due = self.document.audio_in.may_have_left_takes && self.document.file.offer.is_none();
        let Some(client) = self.terminal_without_prompt().filter(|_| is_due) else { return false };
        let question = record::offer_take(&mut self.document);
        self.put_question(client, question);
        true
    }

    fn terminal_without_prompt(&self) -> Option<Client> {
        self.document.terminals.iter().copied().find(|client| self.view(*client).prompt.is_none())
    }

    fn put_question(&mut self, client: Client, question: Option<PendingQuestion>) {
        self.with_editor(client, |editor| {
            if let Some((Ok(command), parameter, question)) =
                question.map(|(name, it, question)| (Command::named(name), it, question))
            {
                ask(editor, command.description(), Arguments::default(), parameter, question);
            }
        });
    }
}
