//! What one client's matrix shows, and where its cursor is.

use std::collections::HashSet;
use std::path::PathBuf;

use super::cursor::{GraphKind, MatrixCursor};
use super::detail::Detail;
use super::diagram::Diagram;
use super::drawing::Pen;
use super::envelope::EnvelopeFrame;
use super::geometry::Geometry;
use super::grid::PinGrid;
use super::knob::Learning;
use super::outline::Line;
use crate::editor::view::moves::Moves;
use crate::modules::Breakpoint;
use crate::song::edit::{Chain, Site};
use crate::song::{InstrumentId, PartId, Port, Song, Target};

#[derive(Default)]
pub struct MatrixView {
    pub cursor: MatrixCursor,
    /// Where the cursor is in `grid`.
    pub row: usize,
    pub column: Option<usize>,
    pub grid: PinGrid,
    /// The graph that `grid` shows, and whether it must be laid out again all the same.
    pub shown: Option<Site>,
    pub is_stale: bool,
    /// The inputs there that the note being locked has locks on.
    pub locked: Vec<Port>,
    pub geometry: Geometry,
    /// The grid's rows as they are listed: all modules in the matrix, or the cursor's beneath the diagram.
    pub lines: Vec<Line>,
    pub first_line: usize,
    pub first_column: usize,
    /// Of the rows without pins in the cursor's module, the first that is listed.
    pub first_value: usize,
    pub unfolds_all: bool,
    pub shows_diagram: bool,
    /// It is brought up to date only while it shows.
    pub diagram: Diagram,
    pub is_diagram_stale: bool,
    /// The cell of the diagram that is at the top left.
    pub diagram_origin: (usize, usize),
    /// The modules that the next copy, group or removal takes.
    pub marked: Vec<String>,
    pub hides_unused: bool,
    pub folded: HashSet<(Site, String)>,
    /// `None` leaves it to the pane's height.
    pub shows_detail: Option<bool>,
    pub detail: Option<Detail>,
    pub pen: Option<Pen>,
    /// With the folder that the paths of its sounds start from.
    pub copied: Option<(Chain, PathBuf)>,
    pub drag: Option<Drag>,
    pub learning: Learning,
    /// The rows whose live values the engine reports.
    pub watched: Vec<(usize, Target)>,
    /// The sources whose levels it shows.
    pub metered: Vec<Target>,
}

/// What a held button is doing.
#[derive(Clone, Copy, Debug)]
pub enum Drag {
    /// On the slider: the value follows the pointer.
    Slider,
    /// On a value or a pin: each column moved is a step. If it `acts`, letting go unmoved is as Enter.
    Steps { x: u16, acts: bool },
    /// From the box of the cursor's module in the diagram, where the button went down in this cell.
    Wire(u16, u16),
    /// In a drawing, last at this point.
    Pen(usize),
    /// An envelope's point, as it was when the button went down in this cell. The frame stays as it was then.
    Point { from: Breakpoint, cell: (u16, u16), frame: EnvelopeFrame },
}

impl MatrixView {
    pub fn level(&self) -> GraphKind {
        self.cursor.level
    }

    pub fn is_folded(&self, site: &Site, module: &str) -> bool {
        self.folded.contains(&(site.clone(), module.to_owned()))
    }

    /// Moves the cursor to a place in the grid, or as near as there is.
    pub fn go(&mut self, row: usize, column: Option<usize>) {
        self.row = row.min(self.grid.rows.len().saturating_sub(1));
        self.column = column.and_then(|column| Some(column.min(self.grid.columns.len().checked_sub(1)?)));
        self.cursor.row = self.grid.rows.get(self.row).cloned();
        self.cursor.column = self.column.map(|column| self.grid.columns[column].clone());
    }

    /// Finds the cursor's row and column by name, or failing that their module.
    pub fn find_cursor(&mut self) {
        let PinGrid { rows, columns, .. } = &self.grid;
        let row = self.cursor.row.as_ref().and_then(|row| {
            rows.iter().position(|it| it == row).or_else(|| rows.iter().position(|it| it.module == row.module))
        });
        let column = self.cursor.column.as_ref().map(|column| {
            let of_module = || columns.iter().position(|it| it.module == column.module);
            columns.iter().position(|it| it == column).or_else(of_module).or(self.column).unwrap_or(0)
        });
        self.go(row.unwrap_or(self.row), column);
    }

    /// In a large patch, the column of the cursor's module: those around it are the likeliest to matter.
    pub fn nearby_column(&self) -> Option<usize> {
        let row = self.cursor.row.as_ref().filter(|_| self.geometry.is_crowded(&self.grid))?;
        self.grid.columns.iter().position(|column| column.module == row.module)
    }

    /// For another song. What was copied can still be pasted there.
    pub fn start_afresh(&mut self) {
        let Self { shows_detail, shows_diagram, unfolds_all, .. } = *self;
        *self = Self { copied: self.copied.take(), shows_detail, shows_diagram, unfolds_all, ..Self::default() };
    }

    /// `instrument` is the one that was selected in the old song.
    pub fn follow(&mut self, moves: &Moves, instrument: usize) {
        let old = self.cursor.site(instrument);
        self.cursor.follow(moves, instrument);
        let new = moves.site(&old);
        if let Some(new) = &new {
            self.marked.iter_mut().for_each(|name| *name = moves.module_name(&old, new, name));
        }
        let follow_folded =
            |(site, name): (Site, String)| moves.site(&site).map(|new| (moves.module_name(&site, &new, &name), new));
        self.folded = std::mem::take(&mut self.folded)
            .into_iter()
            .filter_map(follow_folded)
            .map(|(name, site)| (site, name))
            .collect();
        // An edit of another graph leaves this one at its address.
        let address = |site: &Site, song| site.graph(song).ok().map(std::ptr::from_ref);
        let is_same = new.as_ref().is_some_and(|new| address(new, moves.new) == address(&old, moves.old));
        self.is_stale |= !is_same
            || !bindings(moves.old).eq(bindings(moves.new))
            || !InstrumentId::all(moves.old).eq(InstrumentId::all(moves.new));
        self.shown = self.shown.take().and_then(|site| moves.site(&site));
    }
}

/// The inputs that tracks and knobs set.
fn bindings(song: &Song) -> impl Iterator<Item = &Target> {
    song.tracks.iter().filter_map(|track| track.automates.as_ref()).chain(song.knobs.iter().map(|knob| &knob.target))
}
