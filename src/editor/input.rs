//! Takes each event to whoever it is for: a prompt, the piano, a command or a pane.

use std::time::Instant;

use super::{Editor, Event, Keystroke, Mouse, MouseAction, is_non_latin};

impl Editor {
    pub fn handle(&mut self, event: Event) {
        self.now = self.now.max(Instant::now());
        match event {
            Event::Key(key) => self.press(key, false),
            Event::Repeat(key) => self.press(key, true),
            Event::Release(key) => self.lift_key(key),
            Event::Mouse(mouse) => self.mouse(mouse),
            Event::Paste(text) => self.paste(&text),
            Event::Resize { width, height } => self.view.size = (width, height),
            Event::KeyReleases(reported) => self.set_key_releases(reported),
            Event::FocusLost => self.release_keys(),
        }
        self.settle();
    }

    fn press(&mut self, key: Keystroke, repeated: bool) {
        self.message = None;
        self.note_press(key);
        if self.prompt.is_some() {
            return self.prompt_key(key);
        }
        let chord = self.chord_of(key, self.contexts());
        let piano_key = chord.typed().and_then(|letter| self.config.piano.key(letter));
        let command = self.keymap.command(self.contexts(), chord);
        let outcome = match (piano_key, command, chord.typed()) {
            (Some(key), ..) if self.keyboard.play_mode => self.play_piano_key(key, repeated),
            // A held Space would start and stop the song thirty times a second.
            (_, Some(command), _) if repeated && command.name.starts_with("play.") => Ok(()),
            (_, Some(command), _) => return self.run_command(command),
            (None, None, Some(letter)) if is_non_latin(letter) => {
                return self.say(format!("This terminal does not say which key {letter} is: switch to a Latin layout"));
            }
            (_, None, Some(letter)) => self.typed_in_pane(letter, repeated),
            (_, None, None) if chord.ctrl || chord.alt => {
                let (help, quit) = (self.key_for("help.keys"), self.key_for("file.quit"));
                return self.say(format!("{chord} does nothing here; {help} lists the keys, and {quit} quits"));
            }
            (_, None, None) => Ok(()),
        };
        self.show_outcome(outcome);
    }

    fn paste(&mut self, text: &str) {
        self.message = None;
        if self.prompt.is_some() {
            return self.prompt_paste(text);
        }
        let outcome = self.pasted_in_pane(text);
        self.show_outcome(outcome);
    }

    fn mouse(&mut self, mouse: Mouse) {
        let pressed = matches!(mouse.action, MouseAction::Press | MouseAction::RightPress);
        if pressed {
            self.message = None;
            self.history.close_step();
        }
        if self.prompt.is_some() {
            return self.prompt_mouse(mouse);
        }
        // A drag belongs to the pane that it began in, wherever it goes.
        let under = self.layout().pane_at(mouse.x, mouse.y);
        let pane = match mouse.action {
            MouseAction::Drag => self.view.dragged,
            MouseAction::Release => self.view.dragged.take(),
            _ => under,
        };
        if pressed {
            self.view.dragged = under;
        }
        let Some(pane) = pane else { return };
        if pressed {
            self.set_focus(pane);
        }
        let outcome = self.mouse_in_pane(pane, mouse);
        self.show_outcome(outcome);
    }
}
