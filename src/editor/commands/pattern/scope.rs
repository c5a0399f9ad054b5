//! The part of the song on which a command for many notes acts.

use crate::document::Outcome;
use crate::document::command::{Call, Interrupt, Item, Parameter, Question};
use crate::editor::view::View;
use crate::editor::view::pattern::Block;
use crate::song::edit::arrange::{Blocks, Reach, Region};
use crate::song::{Cell, Song};

pub const SCOPE: Parameter<String> =
    Parameter::one_of("in", "where; `track` is the whole song's", &["selection", "pattern", "track", "song"]).by_name();

pub struct Scope {
    pub region: Region,
    /// The selection in the grid, which may have only some of a track's columns.
    columns: Option<Block>,
    /// For use in a sentence.
    pub name: String,
}

/// How a command gets its scope.
pub type ScopeSource = fn(&View, &Call) -> Result<Scope, Interrupt>;

impl Scope {
    /// It offers the selection first, or else the pattern.
    pub fn asked(view: &View, call: &Call) -> Result<Self, Interrupt> {
        Self::asked_or(view, call, "pattern")
    }

    pub fn asked_or(view: &View, call: &Call, usual: &str) -> Result<Self, Interrupt> {
        let (selection, song, (position, track)) = (view.selection(), &*view.song, view.block_cursor());
        let usual = if selection.is_some() { "selection" } else { usual };
        let (pattern_name, track_name) = (&view.shown_pattern().name, &song.tracks[track].name);
        let word = call.ask_or(&SCOPE, usual.to_owned(), || {
            let items = [
                selection.map(|_| Item::new("selection", "The selected cells")),
                Some(Item::new("pattern", format!("Every track of {pattern_name}"))),
                Some(Item::new("track", format!("{track_name} in every pattern"))),
                Some(Item::new("song", "Every track of every pattern")),
            ];
            let start = items.iter().flatten().position(|item| item.label == usual).unwrap_or(0);
            Question::list_from("Where", items.into_iter().flatten(), start)
        })?;
        let (last_position, last_track) = (song.order.len() - 1, song.tracks.len() - 1);
        let whole = |first, last, reach, name| {
            Ok(Self { region: Region::of(Blocks::between(first, last), reach), columns: None, name })
        };
        match (word.as_str(), selection) {
            ("pattern", _) => whole((position, 0), (position, last_track), Reach::Patterns, pattern_name.clone()),
            ("track", _) => whole((0, track), (last_position, track), Reach::UnusedToo, format!("track {track_name}")),
            ("song", _) => whole((0, 0), (last_position, last_track), Reach::UnusedToo, "the song".into()),
            (_, None) => Err(format!("Select some cells first, with {}", view.key_for("select.down")).into()),
            (_, Some(block)) => {
                let blocks = Blocks { positions: position..=position, tracks: block.tracks() };
                let region = Region { blocks, rows: block.rows(), reach: Reach::Patterns };
                Ok(Self { region, columns: Some(block), name: "the selection".into() })
            }
        }
    }

    /// What is selected in the arrangement.
    pub fn of_blocks(view: &View, _: &Call) -> Result<Self, Interrupt> {
        let region = Region::of(view.selected_blocks(), Reach::Positions);
        Ok(Self { region, columns: None, name: "the selection".into() })
    }

    /// Counts the cells that were changed. Columns that are not selected stay as they are.
    pub fn change(&self, song: &mut Song, change: impl Fn(&mut Cell) -> Outcome) -> Outcome<usize> {
        song.change_region(&self.region, |track, cell| {
            let Some(block) = self.columns else { return change(cell) };
            let mut changed = cell.clone();
            change(&mut changed)?;
            block.fields(track).for_each(|field| field.copy(&changed, cell));
            Ok(())
        })
    }
}
