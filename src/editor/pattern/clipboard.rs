//! Cut, copy and paste. Copied cells are also text, in the form of a song's grid.

use super::field::set_effect;
use super::{Block, Cursor, Field, change_cell};
use crate::editor::Context::Pattern;
use crate::editor::message::counted;
use crate::editor::{Command, Editor, Outcome, Request};
use crate::files::{grid, normalize, yaml};
use crate::song::{Cell, limits};

#[derive(Clone)]
pub struct Clip {
    /// With its rows and tracks counted from 0.
    block: Block,
    /// By row, then track. What is left out is empty.
    cells: Vec<Vec<Cell>>,
}

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("block.copy", Pattern, &["ctrl+c"], "Copy the selection, to the terminal's clipboard too", copy),
    Command::new("block.cut", Pattern, &["ctrl+x"], "Cut the selection", cut),
    Command::new("block.paste", Pattern, &["ctrl+v"], "Paste over what is there", |editor| paste(editor, false)),
    Command::new("block.mix-paste", Pattern, &["alt+v"], "Mix-paste: fill only what is empty", |editor| paste(editor, true)),
    Command::new("block.flood-paste", Pattern, &["ctrl+alt+v"], "Paste again and again, to the end of the pattern", flood),
];

impl Clip {
    fn cell(&self, row: u32, track: usize) -> Cell {
        self.cells.get(row as usize).and_then(|cells| cells.get(track)).cloned().unwrap_or_default()
    }

    /// Every row and cell is written, so that the text has the block's shape.
    fn text(&self) -> String {
        let columns = |track: usize| self.cells.iter().map(|cells| cells[track].effects.len()).max().unwrap_or(0);
        let columns: Vec<_> = self.block.tracks().map(columns).collect();
        let line = |(row, cells): (usize, &Vec<Cell>)| {
            let mut line = format!("{row:02}");
            grid::write_cells(&mut line, cells.iter().map(Some).zip(columns.iter().copied()));
            line + "\n"
        };
        self.cells.iter().enumerate().map(line).collect()
    }

    /// Reads lines of a grid. Row numbers count from the first, and may be left out.
    fn parse(pasted: &str) -> Result<Self, String> {
        let (mut cells, mut first_number) = (Vec::<Vec<Cell>>::new(), None);
        let pasted = normalize(pasted);
        let lines = pasted.lines().map(|line| yaml::strip_comment(line).0.trim());
        for (line, number) in lines.zip(1..).filter(|(line, _)| !line.is_empty()) {
            let fault = |cause: String| format!("Nothing was pasted: line {number}: {cause}");
            let mut parts = line.split(['|', '│']).peekable();
            let row = match parts
                .next_if(|part| part.trim().parse::<u32>().is_ok())
                .and_then(|part| part.trim().parse::<usize>().ok())
            {
                Some(row) => row.checked_sub(*first_number.get_or_insert(row.saturating_sub(cells.len()))),
                None => Some(cells.len()),
            };
            let row = row.filter(|row| *row >= cells.len()).ok_or_else(|| fault("the row numbers must rise".into()))?;
            if row >= *limits::ROWS.end() as usize {
                return Err(fault(format!("a pattern has at most {} rows", limits::ROWS.end())));
            }
            cells.resize(row, Vec::new());
            cells.push(parts.take(limits::TRACKS).map(grid::parse_cell).collect::<Result<_, _>>().map_err(fault)?);
        }
        let last_track = cells.iter().map(Vec::len).max().and_then(|tracks| tracks.checked_sub(1));
        let last_track = last_track.ok_or("Nothing was pasted: the text holds no cells")?;
        let block =
            Block { top: 0, bottom: cells.len() as u32 - 1, left: (0, Field::Note), right: (last_track, Field::LAST) };
        Ok(Self { block, cells })
    }

    /// A single effect column goes to whichever column the cursor is in.
    fn aimed_at(mut self, field: Field) -> Self {
        let Block { left: (0, from @ Field::Effect(_)), right, .. } = self.block else { return self };
        if let (Field::Effect(column), true) = (field, right == (0, from)) {
            for cell in self.cells.iter_mut().flatten() {
                set_effect(cell, column, from.effect(cell));
            }
            (self.block.left, self.block.right) = ((0, field), (0, field));
        }
        self
    }
}

impl Editor {
    /// Text from the terminal's clipboard. What this editor put there keeps the columns that it was copied from.
    pub(in crate::editor) fn paste_text(&mut self, pasted: &str) -> Outcome {
        let own =
            self.pattern.clipboard.clone().filter(|clip| clip.text().split_whitespace().eq(pasted.split_whitespace()));
        self.paste_clip(own.map_or_else(|| Clip::parse(pasted), Ok)?, false)
    }

    fn paste_clip(&mut self, clip: Clip, mixing: bool) -> Outcome {
        let Block { top, left: (left, field), .. } = self.block();
        let (clip, last_track) = (clip.aimed_at(field), self.song.tracks.len() - 1);
        let mut lost = 0;
        self.edit_pattern(if mixing { "mix-paste" } else { "paste" }, |pattern| {
            for (row, track) in clip.block.rows().flat_map(|row| clip.block.tracks().map(move |track| (row, track))) {
                let from = clip.cell(row, track);
                if top + row >= pattern.rows || left + track > last_track {
                    lost += usize::from(!from.is_empty());
                    continue;
                }
                change_cell(pattern, top + row, left + track, |cell| {
                    // A note's instrument and velocity must not end up beside another note.
                    let note_stays = mixing && cell.note.is_some() && from.note.is_some();
                    for field in clip.block.fields(track).filter(|field| !note_stays || *field > Field::Velocity) {
                        if !mixing || field.text(cell).is_none() {
                            field.copy(&from, cell);
                        }
                    }
                });
            }
            Ok(())
        })?;
        self.pattern.anchor = None;
        self.pattern.cursor = Cursor { row: top, track: left, field, ..self.pattern.cursor };
        if lost > 0 {
            self.warn(format!("{} did not fit in the pattern", counted(lost, "pasted cell")));
        }
        Ok(())
    }

    fn clip(&self) -> Result<Clip, String> {
        self.pattern
            .clipboard
            .clone()
            .ok_or_else(|| format!("Nothing has been copied yet, with {}", self.key_for("block.copy")))
    }
}

fn copy(editor: &mut Editor) -> Outcome {
    let (block, pattern) = (editor.block(), editor.shown_pattern());
    let cells = block.rows().map(|row| block.tracks().map(|track| block.read(pattern, row, track)).collect()).collect();
    let right = (block.right.0 - block.left.0, block.right.1);
    let clip =
        Clip { block: Block { top: 0, bottom: block.bottom - block.top, left: (0, block.left.1), right }, cells };
    editor.request(Request::Clipboard(clip.text()));
    editor.say(match editor.selection() {
        Some(_) => format!("Copied {} of {}", counted(clip.cells.len(), "row"), counted(right.0 + 1, "track")),
        // Ctrl+C with nothing selected may well be an attempt to leave.
        None => format!(
            "Copied the cell; {} selects more, and {} quits",
            editor.key_for("select.down"),
            editor.key_for("file.quit")
        ),
    });
    editor.pattern.clipboard = Some(clip);
    editor.pattern.marking = false;
    Ok(())
}

fn cut(editor: &mut Editor) -> Outcome {
    copy(editor)?;
    editor.say(format!("Cut; {} pastes it", editor.key_for("block.paste")));
    editor.clear_block("cut")
}

fn paste(editor: &mut Editor, mixing: bool) -> Outcome {
    editor.paste_clip(editor.clip()?, mixing)
}

fn flood(editor: &mut Editor) -> Outcome {
    let (clip, rows) = (editor.clip()?, editor.shown_pattern().rows - editor.block().top);
    let cells = clip.cells.iter().cycle().take(rows as usize).cloned().collect();
    editor.paste_clip(Clip { block: Block { bottom: rows - 1, ..clip.block }, cells }, false)
}
