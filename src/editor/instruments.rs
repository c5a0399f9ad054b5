//! The instrument list: which one is selected, and which are muted.

use super::Context::{Global, Instruments};
use super::message::counted;
use super::{Command, Editor, Hint, Item, Mouse, MouseAction, Outcome, Pane};

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("instrument.previous", Global, &["<", "alt+up"], "Select the previous instrument", |editor| step(editor, -1)),
    Command::new("instrument.next", Global, &[">", "alt+down"], "Select the next instrument", |editor| step(editor, 1)),
    Command::new("instrument.select", Global, &[], "Select an instrument by name", select),
    Command::new("instrument.up", Instruments, &["up"], "Move up the instrument list", |editor| step(editor, -1)),
    Command::new("instrument.down", Instruments, &["down"], "Move down the instrument list", |editor| step(editor, 1)),
    Command::new("instrument.open", Instruments, &["enter"], "Edit the instrument in the matrix", |editor| editor.go_to(Pane::Matrix)),
    Command::new("instrument.leave", Instruments, &["esc", "tab"], "Go back to the pattern", |editor| editor.go_to(Pane::Pattern)),
    Command::new("instrument.mute", Instruments, &["alt+m"], "Mute or unmute the instrument", mute),
    Command::new("instrument.solo", Instruments, &["alt+s"], "Hear this instrument alone, or all again", solo),
];

impl Editor {
    pub(super) fn select_instrument(&mut self, index: usize) {
        self.instrument = index.min(self.song.instruments.len().saturating_sub(1));
    }

    pub(super) fn instruments_hint(&self) -> Hint {
        let text = match self.song.instruments.get(self.instrument) {
            None => "The song has no instruments".to_owned(),
            Some(instrument) => {
                let patch = &instrument.patch;
                let voices = format!("{}, {}", counted(patch.voices as usize, "voice"), patch.mode.name());
                let about = if patch.about.is_empty() { &voices } else { &patch.about };
                let states = [
                    instrument.muted.then(|| " (muted)".to_owned()),
                    instrument.midi_in.map(|channel| format!(" (MIDI channel {channel})")),
                    instrument.midi_out.as_ref().map(|out| format!(" (drives {}, channel {})", out.port, out.channel)),
                ];
                format!("{}{}: {about}", patch.name, states.into_iter().flatten().collect::<String>())
            }
        };
        let keys = [
            ("instrument.open", "edit"),
            ("instrument.add", "add"),
            ("instrument.remove", "remove"),
            ("instrument.mute", "mute"),
            ("instrument.solo", "solo"),
            ("instrument.rename", "rename"),
            ("midi.settings", "MIDI"),
        ];
        Hint::new(text, &keys)
    }

    pub(super) fn instruments_mouse(&mut self, mouse: Mouse) -> Outcome {
        if let Some(rows) = mouse.action.scroll() {
            return step(self, rows);
        }
        let entry = self.list_entry_at(Pane::Instruments, mouse).filter(|index| *index < self.song.instruments.len());
        match (entry, mouse.action) {
            (Some(index), MouseAction::Press) => self.select_instrument(index),
            (Some(index), MouseAction::RightPress) => {
                self.select_instrument(index);
                return mute(self);
            }
            _ => {}
        }
        Ok(())
    }

    /// Every instrument, for a list to pick from.
    pub(super) fn instrument_items(&self) -> Vec<Item> {
        let patches = self.song.instruments.iter().map(|instrument| &instrument.patch);
        patches
            .zip(1..)
            .map(|(patch, number)| Item::new(format!("{number:02X} {}", patch.name), &patch.about))
            .collect()
    }
}

fn step(editor: &mut Editor, by: isize) -> Outcome {
    editor.select_instrument(editor.instrument.saturating_add_signed(by));
    Ok(())
}

fn select(editor: &mut Editor) -> Outcome {
    editor.pick("Instrument", editor.instrument_items(), |editor, index| {
        editor.select_instrument(index);
        Ok(())
    })
}

fn mute(editor: &mut Editor) -> Outcome {
    let index = editor.instrument;
    editor.edit("mute an instrument", |song| {
        song.instruments.get_mut(index).ok_or("The song has no instruments")?.muted ^= true;
        Ok(())
    })
}

fn solo(editor: &mut Editor) -> Outcome {
    let chosen = editor.instrument;
    editor.edit("solo an instrument", |song| {
        let mutes = song.instruments.iter_mut().map(|instrument| &mut instrument.muted);
        toggle_solo(mutes.enumerate().collect(), chosen);
        Ok(())
    })
}

/// Mutes all but the chosen one or, if that is how things stand, none.
pub fn toggle_solo(mutes: Vec<(usize, &mut bool)>, chosen: usize) {
    let is_alone = mutes.iter().all(|(index, muted)| **muted == (*index != chosen));
    for (index, muted) in mutes {
        *muted = !is_alone && index != chosen;
    }
}
