//! What a command or an event works with: the shared document, and the view of the client that it comes from.

use std::rc::Rc;

use super::view::prompt::{Page, Prompt};
use super::view::{HeldPianoKey, OpenPrompt, Pane, PendingCall, View};
use crate::document::command::Line;
use crate::document::{Author, Document, Outcome};
use crate::song::Song;

pub struct Editor<'a> {
    pub document: &'a mut Document,
    pub view: &'a mut View,
    /// The command that a click stands for, which runs once the click has placed the cursor.
    pub clicked: Option<&'static str>,
}

impl<'a> Editor<'a> {
    pub fn new(document: &'a mut Document, view: &'a mut View) -> Self {
        view.follow(document);
        Self { document, view, clicked: None }
    }

    pub fn author(&self) -> Author {
        Author { client: self.view.client, cursors: Some(Rc::new(self.view.cursors())) }
    }

    /// Changes the song as one undo step. If `change` fails or leaves the song invalid, nothing happens.
    pub fn edit<T>(&mut self, label: &str, change: impl FnOnce(&mut Song) -> Outcome<T>) -> Outcome<T> {
        let given = self.document.edit(&self.author(), label, change)?;
        self.view.follow(self.document);
        Ok(given)
    }

    /// As [`Editor::edit`], but a run of edits with the same label is one step.
    pub fn edit_merging(&mut self, label: &str, change: impl FnOnce(&mut Song) -> Outcome) -> Outcome {
        self.document.edit_merging(&self.author(), label, change)?;
        self.view.follow(self.document);
        Ok(())
    }

    /// Makes edits that merge neither with the steps before them nor with those after them.
    pub fn as_one_step(&mut self, edit: impl FnOnce(&mut Self) -> Outcome) -> Outcome {
        self.close_step();
        edit(self)?;
        self.close_step();
        Ok(())
    }

    pub fn close_step(&mut self) {
        self.document.close_step(self.view.client);
    }

    pub fn reopen_step(&mut self) {
        self.document.reopen_step(self.view.client);
    }

    /// Lets the engine play another song, which is no edit, until the prompt closes.
    pub fn preview(&mut self, song: Song) {
        self.document.transport.preview(self.view.client, &self.view.song, song);
    }

    /// Ends every note that this client's keyboard holds.
    pub fn release_keys(&mut self) {
        self.release_where(|_| true);
    }

    pub fn release_where(&mut self, ends: impl Fn(&HeldPianoKey) -> bool) {
        self.view.keyboard.release_where(&mut self.document.transport, ends);
    }

    /// While the song plays, the cursor stops following it.
    pub fn leave_play_head(&mut self) {
        self.view.pattern.has_left_play_head = self.document.transport.is_playing();
    }

    pub fn go_to(&mut self, pane: Pane) -> Outcome {
        self.view.set_focus(pane);
        Ok(())
    }

    pub fn open_prompt(&mut self, prompt: Prompt, call: Option<PendingCall>) {
        self.release_keys();
        self.view.prompt = Some(OpenPrompt { prompt, call });
    }

    pub fn show_page(&mut self, title: String, lines: Vec<Line>) {
        self.open_prompt(Prompt::Page(Page::new(title, lines)), None);
    }
}
