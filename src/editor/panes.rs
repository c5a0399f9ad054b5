//! The one place that knows every pane: it hands each its keys, its mouse and its share of a tick.

use super::{Context, Editor, Hint, Mouse, Outcome, Pane, matrix, pattern};

/// Where the user was, which undo brings back.
#[derive(Clone)]
pub struct Cursors {
    focus: Pane,
    instrument: usize,
    pattern: pattern::Cursor,
    matrix: matrix::Cursor,
}

impl Editor {
    pub(super) fn cursors(&self) -> Cursors {
        Cursors {
            focus: self.focus,
            instrument: self.instrument,
            pattern: self.pattern.cursor,
            matrix: self.matrix.cursor.clone(),
        }
    }

    pub(super) fn restore_cursors(&mut self, cursors: Cursors) {
        self.set_focus(cursors.focus);
        self.instrument = cursors.instrument;
        self.pattern.cursor = cursors.pattern;
        self.pattern.anchor = None;
        self.matrix.cursor = cursors.matrix;
    }

    /// The key contexts of the pane in focus, innermost first.
    pub(super) fn contexts(&self) -> &'static [Context] {
        match self.focus {
            Pane::Pattern => &[Context::Pattern],
            Pane::Order => &[Context::Order],
            Pane::Instruments => &[Context::Instruments],
            Pane::Matrix if self.matrix.sketch.is_some() => &[Context::Detail],
            Pane::Matrix => &[Context::Matrix],
            Pane::Scope => &[Context::Scope],
        }
    }

    /// Brings the cursors that others rely on back within the song, straight after it changes.
    pub(super) fn clamp_cursors(&mut self) {
        self.instrument = self.instrument.min(self.song.instruments.len().saturating_sub(1));
        self.clamp_pattern_cursor();
    }

    /// Runs after every event and tick: clamps cursors, and scrolls to them.
    pub(super) fn settle(&mut self) {
        if self.prompt.is_none() {
            self.end_try_out();
            self.end_theme_preview();
        }
        self.clamp_cursors();
        self.settle_midi();
        self.scroll_grid();
        self.settle_matrix();
        self.settle_scope();
        self.scroll_lists();
        self.scroll_prompt();
    }

    /// Returns whether a pane looks different for it.
    pub(super) fn tick_panes(&mut self) -> bool {
        self.tick_scope()
    }

    /// Whether a pane needs ticks although nothing sounds.
    pub(super) fn panes_are_moving(&self) -> bool {
        self.scope.is_moving()
    }

    /// A character that no command took.
    pub(super) fn typed_in_pane(&mut self, letter: char, repeated: bool) -> Outcome {
        match self.focus {
            Pane::Pattern => self.type_in_grid(letter, repeated),
            _ => self.sound_letter(letter, repeated),
        }
    }

    pub(super) fn pasted_in_pane(&mut self, text: &str) -> Outcome {
        match self.focus {
            Pane::Pattern => self.paste_text(text),
            _ => Err(format!("Pasted text goes into the pattern ({}) or a prompt", self.key_for("view.pattern"))),
        }
    }

    pub(super) fn mouse_in_pane(&mut self, pane: Pane, mouse: Mouse) -> Outcome {
        match pane {
            Pane::Pattern => self.grid_mouse(mouse),
            Pane::Order => self.order_mouse(mouse),
            Pane::Instruments => self.instruments_mouse(mouse),
            Pane::Matrix => self.matrix_mouse(mouse),
            Pane::Scope => self.scope_mouse(mouse),
        }
    }

    pub fn hint(&self) -> Hint {
        match self.focus {
            Pane::Pattern => self.grid_hint(),
            Pane::Order => self.order_hint(),
            Pane::Instruments => self.instruments_hint(),
            Pane::Matrix => self.matrix_hint(),
            Pane::Scope => self.scope_hint(),
        }
    }
}
