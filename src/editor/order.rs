//! The order list: which patterns play, in which order, and where the song loops.

use std::sync::Arc;

use super::Context::{Global, Order};
use super::message::counted;
use super::settings::number_within;
use super::{Command, Editor, Hint, Item, Mouse, MouseAction, Outcome, Pane};
use crate::song::{Effect, EffectKind, Pattern, Song, limits};

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("order.up", Order, &["up"], "Move up the order", |editor| editor.step_order(-1)),
    Command::new("order.down", Order, &["down"], "Move down the order", |editor| editor.step_order(1)),
    Command::new("order.first", Order, &["home"], "Go to the first position", |editor| editor.step_order(isize::MIN)),
    Command::new("order.last", Order, &["end"], "Go to the last position", |editor| editor.step_order(isize::MAX)),
    Command::new("order.open", Order, &["enter", "esc", "tab"], "Edit the pattern at this position", |editor| editor.go_to(Pane::Pattern)),
    Command::new("order.new-pattern", Order, &["+", "insert"], "Add an empty pattern after this one", new_pattern),
    Command::new("order.repeat", Order, &["="], "Play this pattern once more; the two uses share their notes", repeat),
    Command::new("order.clone", Order, &["alt+c"], "Add a copy of this pattern after it", clone),
    Command::new("order.make-unique", Order, &["alt+u"], "Give this use of a shared pattern a copy of its own", make_unique),
    Command::new("order.remove", Order, &["delete", "backspace"], "Take this position out of the order", remove),
    Command::new("order.move-up", Order, &["shift+up"], "Move this position earlier", |editor| shift(editor, -1)),
    Command::new("order.move-down", Order, &["shift+down"], "Move this position later", |editor| shift(editor, 1)),
    Command::new("order.previous-pattern", Order, &["left"], "Play the previous pattern here instead", |editor| cycle(editor, -1)),
    Command::new("order.next-pattern", Order, &["right"], "Play the next pattern here instead", |editor| cycle(editor, 1)),
    Command::new("order.choose-pattern", Order, &["/"], "Choose the pattern for this position by name", choose),
    Command::new("order.loop-here", Order, &["alt+l"], "Make the song loop back to this position", loop_here),
    Command::new("order.rename-pattern", Order, &["alt+n"], "Rename the pattern", rename),
    Command::new("order.delete-unused", Order, &[], "Delete the patterns that the order does not play", delete_unused),
    Command::new("pattern.length", Global, &["alt+p"], "Set the number of rows in the pattern", length),
];

impl Editor {
    /// How many positions play the pattern on the screen.
    pub fn pattern_uses(&self) -> usize {
        self.song.order.iter().filter(|entry| entry.pattern == self.pattern_index()).count()
    }

    pub(super) fn step_order(&mut self, by: isize) -> Outcome {
        self.go_to_position(self.pattern.cursor.order.saturating_add_signed(by))
    }

    fn go_to_position(&mut self, position: usize) -> Outcome {
        let position = position.min(self.song.order.len() - 1);
        if position == self.pattern.cursor.order {
            return Ok(());
        }
        self.pattern.cursor.order = position;
        self.clamp_cursors();
        self.lead_play_head()
    }

    pub(super) fn order_hint(&self) -> Hint {
        let (position, pattern) = (self.pattern.cursor.order, self.shown_pattern());
        let mut text = format!("{position:02X} plays {}, {}", pattern.name, counted(pattern.rows as usize, "row"));
        if self.pattern_uses() > 1 {
            text += &format!(", shared by {} positions", self.pattern_uses());
        }
        if position == self.song.loop_to {
            text += "; the song loops to here";
        }
        let keys = [
            ("order.new-pattern", "new"),
            ("order.repeat", "repeat"),
            ("order.clone", "clone"),
            ("order.remove", "remove"),
            ("order.loop-here", "loop"),
            ("order.rename-pattern", "name"),
            ("order.make-unique", "unique"),
            ("order.move-up order.move-down", "move"),
            ("order.choose-pattern", "pattern"),
        ];
        Hint::new(text, &keys)
    }

    pub(super) fn order_mouse(&mut self, mouse: Mouse) -> Outcome {
        match (mouse.action.scroll(), self.list_entry_at(Pane::Order, mouse)) {
            (Some(rows), _) => self.step_order(rows),
            (None, Some(position)) if mouse.action == MouseAction::Press => self.go_to_position(position),
            _ => Ok(()),
        }
    }

    /// Puts the pattern that `make` names after the cursor, and goes there.
    fn add_position(&mut self, label: &str, make: impl FnOnce(&mut Song) -> usize) -> Outcome {
        let position = self.pattern.cursor.order + 1;
        self.edit(label, |song| {
            let pattern = make(song);
            renumber(song, |old| old + usize::from(old >= position));
            song.order.insert(position, crate::song::OrderEntry::new(pattern));
            Ok(())
        })?;
        self.show_position(position);
        Ok(())
    }

    /// Goes to a position that has just been edited, and leaves the music where it is.
    fn show_position(&mut self, position: usize) {
        self.pattern.cursor.order = position;
        self.leave_play_head();
    }

    fn play_here(&mut self, pattern: usize) -> Outcome {
        let position = self.pattern.cursor.order;
        self.edit_merging(&format!("change the pattern at position {position:02X}"), |song| {
            song.order[position].pattern = pattern;
            Ok(())
        })
    }
}

/// Keeps the loop point and every jump on the music that they meant, as positions move.
fn renumber(song: &mut Song, moved: impl Fn(usize) -> usize) {
    song.loop_to = moved(song.loop_to);
    let redirected = |effect: Effect| match effect.kind {
        EffectKind::Jump => {
            Effect { value: (moved(effect.value as usize) as u32).min(effect.kind.max_value()), ..effect }
        }
        _ => effect,
    };
    for pattern in &mut song.patterns {
        if pattern.cells().flat_map(|(.., cell)| cell.effects()).any(|effect| redirected(effect) != effect) {
            Arc::make_mut(pattern).rearrange(|row, track, mut cell| {
                cell.effects.iter_mut().flatten().for_each(|effect| *effect = redirected(*effect));
                Some((row, track, cell))
            });
        }
    }
}

/// Adds a pattern under the first free name like its own: `verse2`, `verse3`.
fn add_pattern(song: &mut Song, mut pattern: Pattern) -> usize {
    pattern.name = numbered(&pattern.name, 2, |name| song.patterns.iter().any(|pattern| pattern.name == name));
    pattern.id = crate::song::PatternId::fresh();
    song.patterns.push(Arc::new(pattern));
    song.patterns.len() - 1
}

/// `name` with the lowest number from `first` on that makes it one of a kind.
pub fn numbered(name: &str, first: usize, is_taken: impl Fn(&str) -> bool) -> String {
    let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
    (first..).map(|number| format!("{stem}{number}")).find(|name| !is_taken(name)).unwrap_or_default()
}

fn new_pattern(editor: &mut Editor) -> Outcome {
    let empty = Pattern::new("part", editor.shown_pattern().rows);
    editor.add_position("add a pattern", |song| add_pattern(song, empty))
}

fn repeat(editor: &mut Editor) -> Outcome {
    let pattern = editor.pattern_index();
    editor.add_position("repeat a pattern", |_| pattern)
}

fn clone(editor: &mut Editor) -> Outcome {
    let copy = editor.shown_pattern().clone();
    editor.add_position("clone a pattern", |song| add_pattern(song, copy))
}

fn make_unique(editor: &mut Editor) -> Outcome {
    let (position, copy) = (editor.pattern.cursor.order, editor.shown_pattern().clone());
    if editor.pattern_uses() == 1 {
        return Err(format!("{} is played only here already", copy.name));
    }
    editor.edit("make a pattern unique", |song| {
        song.order[position].pattern = add_pattern(song, copy);
        Ok(())
    })
}

fn remove(editor: &mut Editor) -> Outcome {
    let position = editor.pattern.cursor.order;
    if editor.song.order.len() == 1 {
        return Err("A song needs at least one position".into());
    }
    editor.edit("remove a position", |song| {
        song.order.remove(position);
        let last = song.order.len() - 1;
        renumber(song, |old| (old - usize::from(old > position)).min(last));
        Ok(())
    })
}

fn shift(editor: &mut Editor, by: isize) -> Outcome {
    let from = editor.pattern.cursor.order;
    let to = from.saturating_add_signed(by).min(editor.song.order.len() - 1);
    editor.edit_merging("move a position", |song| {
        song.order.swap(from, to);
        // A loop to the very start means the whole song, whatever comes first.
        let loops_whole = song.loop_to == 0;
        renumber(song, |old| {
            if old == from {
                to
            } else if old == to {
                from
            } else {
                old
            }
        });
        if loops_whole {
            song.loop_to = 0;
        }
        Ok(())
    })?;
    editor.show_position(to);
    Ok(())
}

fn cycle(editor: &mut Editor, by: isize) -> Outcome {
    editor.play_here(editor.pattern_index().saturating_add_signed(by).min(editor.song.patterns.len() - 1))
}

fn choose(editor: &mut Editor) -> Outcome {
    let item = |(index, pattern): (usize, &Arc<Pattern>)| {
        let tag = if editor.song.order.iter().any(|entry| entry.pattern == index) { "" } else { "unused" };
        Item::new(&pattern.name, counted(pattern.rows as usize, "row")).tag(tag)
    };
    let items = editor.song.patterns.iter().enumerate().map(item).collect();
    editor.leave_play_head();
    editor.pick_with_preview("Pattern", items, editor.pattern_index(), |_, _| {}, Editor::play_here)
}

fn loop_here(editor: &mut Editor) -> Outcome {
    let position = editor.pattern.cursor.order;
    editor.edit("set the loop point", |song| {
        song.loop_to = position;
        Ok(())
    })
}

fn rename(editor: &mut Editor) -> Outcome {
    let (index, name) = (editor.pattern_index(), editor.shown_pattern().name.clone());
    editor.ask_text("Name of the pattern", name, move |editor, name| {
        editor.edit("rename the pattern", |song| {
            pattern_mut(song, index)?.name = name.to_owned();
            Ok(())
        })
    })
}

fn length(editor: &mut Editor) -> Outcome {
    let (index, pattern) = (editor.pattern_index(), editor.shown_pattern());
    let (title, rows) = (format!("Rows in {}", pattern.name), pattern.rows.to_string());
    editor.ask_text(title, rows, move |editor, text| {
        let rows = number_within(text, limits::ROWS)?;
        let mut lost = 0;
        editor.edit("change the pattern's length", |song| {
            let pattern = pattern_mut(song, index)?;
            lost = pattern.cells_from(rows).count();
            pattern.rearrange(|row, track, cell| (row < rows).then_some((row, track, cell)));
            pattern.rows = rows;
            Ok(())
        })?;
        if lost > 0 {
            editor.warn(format!(
                "Cut off {}; {} undoes that",
                counted(lost, "filled cell"),
                editor.key_for("edit.undo")
            ));
        }
        Ok(())
    })
}

fn pattern_mut(song: &mut Song, index: usize) -> Result<&mut Pattern, String> {
    song.patterns.get_mut(index).map(Arc::make_mut).ok_or_else(|| "That pattern is gone".to_owned())
}

fn delete_unused(editor: &mut Editor) -> Outcome {
    let before = editor.song.patterns.len();
    editor.edit("delete unused patterns", |song| {
        let mut used: Vec<_> = song.order.iter().map(|entry| entry.pattern).collect();
        used.sort_unstable();
        used.dedup();
        song.patterns = used.iter().map(|&index| song.patterns[index].clone()).collect();
        song.order.iter_mut().for_each(|entry| entry.pattern = used.partition_point(|index| *index < entry.pattern));
        Ok(())
    })?;
    editor.say(format!("Deleted {}", counted(before - editor.song.patterns.len(), "unused pattern")));
    Ok(())
}
