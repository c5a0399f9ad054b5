//! The routing matrix, which is also the parameter editor: a row is an input, a column a source, a pin a pipe.

pub(super) mod browser;
mod detail;
mod field;
mod geometry;
mod grid;
mod hint;
pub(super) mod knobs;
pub(super) mod modules;
mod mouse;
pub(super) mod navigate;
mod numbers;
pub(super) mod sketch;
mod steps;
pub(super) mod values;

use std::collections::HashSet;
use std::path::Path;

pub use detail::{Detail, Plot};
pub use field::Field;
pub use geometry::{Geometry, column_heading};
pub use grid::{Grid, Part, Pin, Row, automating_track};
pub use hint::port_name;
pub use knobs::{Learning, Turn, knob_of};
pub use numbers::{rounded, value_text};
pub use sketch::{Drawing, Sketch};

use super::{Editor, Pane, scrolled};
use crate::files::paths;
use crate::song::edit::{Chain, Site};
use crate::song::{Graph, GraphRef, Module, Pipe, Port, Song};

/// Which of an instrument's graphs the matrix shows, or the song's mix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Level {
    #[default]
    Voice,
    Effects,
    Mix,
}

/// The cursor by name, so that it stays on its row and column while others come and go.
#[derive(Clone, Debug, Default)]
pub struct Cursor {
    level: Level,
    within: Vec<String>,
    row: Option<Row>,
    /// `None` is the row's own value.
    column: Option<Port>,
}

#[derive(Default)]
pub struct Matrix {
    pub(super) cursor: Cursor,
    /// Where the cursor is in `grid`.
    pub row: usize,
    pub column: Option<usize>,
    pub grid: Grid,
    /// The revision of the song and the graph that `grid` shows.
    shown: Option<(u64, Site)>,
    pub geometry: Geometry,
    pub first_row: usize,
    pub first_column: usize,
    /// The modules that the next copy, group or removal takes.
    pub marked: Vec<String>,
    pub hides_unused: bool,
    folded: HashSet<(Site, String)>,
    /// `None` leaves it to the pane's height.
    shows_detail: Option<bool>,
    pub detail: Option<Detail>,
    pub sketch: Option<Sketch>,
    copied: Option<Chain>,
    drag: Option<mouse::Drag>,
    /// The rows whose live values the engine reports.
    watched_rows: Vec<usize>,
}

impl Level {
    pub const ALL: [Self; 3] = [Self::Voice, Self::Effects, Self::Mix];

    pub fn name(self) -> &'static str {
        ["voice", "effects", "mix"][self as usize]
    }

    fn next(self) -> Self {
        Self::ALL[(self as usize + 1) % Self::ALL.len()]
    }
}

impl Matrix {
    pub fn level(&self) -> Level {
        self.cursor.level
    }

    pub fn is_folded(&self, site: &Site, module: &str) -> bool {
        self.folded.contains(&(site.clone(), module.to_owned()))
    }

    /// Moves the cursor to a place in the grid, or as near as there is.
    fn go(&mut self, row: usize, column: Option<usize>) {
        self.row = row.min(self.grid.rows.len().saturating_sub(1));
        self.column = column.and_then(|column| Some(column.min(self.grid.columns.len().checked_sub(1)?)));
        self.cursor.row = self.grid.rows.get(self.row).cloned();
        self.cursor.column = self.column.map(|column| self.grid.columns[column].clone());
    }

    /// Finds the cursor's row and column by name, or failing that their module.
    fn find_cursor(&mut self) {
        let Grid { rows, columns, .. } = &self.grid;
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
    fn nearby_column(&self) -> Option<usize> {
        let row = self.cursor.row.as_ref().filter(|_| self.geometry.is_crowded(&self.grid))?;
        self.grid.columns.iter().position(|column| column.module == row.module)
    }

    /// For another song. What was copied can still be pasted there.
    pub(super) fn start_afresh(&mut self) {
        *self = Self { copied: self.copied.take(), shows_detail: self.shows_detail, ..Self::default() };
    }

    /// Has the grid laid out again.
    fn refresh(&mut self) {
        self.shown.iter_mut().for_each(|(revision, _)| *revision = u64::MAX);
    }
}

impl Editor {
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// The graph that the matrix shows.
    pub fn site(&self) -> Site {
        let graph = match self.matrix.cursor.level {
            Level::Voice => GraphRef::Voice(self.instrument),
            Level::Effects => GraphRef::Effects(self.instrument),
            Level::Mix => GraphRef::Mix,
        };
        Site { graph, within: self.matrix.cursor.within.clone() }
    }

    /// The value that a row's input has at this moment, if pipes, automation or a knob move it and something sounds there.
    pub fn live_value(&self, row: usize) -> Option<f64> {
        self.engine.watched(&self.site().target(self.matrix.grid.rows.get(row)?.port()?)).map(f64::from)
    }

    pub(super) fn settle_matrix(&mut self) {
        while self.site().graph(&self.song).is_err() && self.matrix.cursor.within.pop().is_some() {}
        let site = self.site();
        if self.matrix.shown.as_ref().is_none_or(|shown| shown.0 != self.revision() || shown.1 != site) {
            self.lay_out_grid(&site);
        }
        self.matrix.find_cursor();
        self.settle_sketch();
        self.scroll_matrix(&site);
        self.watch_inputs(&site);
        self.settle_detail(&site);
    }

    fn lay_out_grid(&mut self, site: &Site) {
        let revision = self.revision();
        let matrix = &mut self.matrix;
        if matrix.shown.replace((revision, site.clone())).is_some_and(|(_, before)| before != *site) {
            matrix.marked.clear();
            (matrix.row, matrix.first_row, matrix.first_column) = (0, 0, 0);
        }
        matrix.marked.retain(|name| site.module(&self.song, name).is_ok());
        let filter = grid::Filter {
            is_folded: &|module| matrix.is_folded(site, module),
            hides_unused: matrix.hides_unused,
            kept: (matrix.cursor.row.as_ref(), matrix.cursor.column.as_ref()),
        };
        matrix.grid = Grid::new(&self.song, site, &filter);
    }

    fn scroll_matrix(&mut self, site: &Site) {
        let area = self.layout().pane(Pane::Matrix);
        let matrix = &mut self.matrix;
        let Some(graph) = site.graph(&self.song).ok().filter(|_| !area.is_empty()) else {
            matrix.geometry = Geometry::default();
            return;
        };
        matrix.geometry = Geometry::new(area.inner(), matrix, graph);
        let (visible, count) = (matrix.geometry.body.height.into(), matrix.grid.rows.len());
        // A row of margin shows that there is more, but would pull the rows from under the mouse.
        let margin = usize::from(matrix.drag.is_none());
        for row in [matrix.row.saturating_sub(margin), matrix.row + margin, matrix.row] {
            matrix.first_row = scrolled(matrix.first_row, row, visible, count);
        }
        let column = matrix.column.or_else(|| matrix.nearby_column()).unwrap_or(matrix.first_column);
        let first = matrix.geometry.scrolled_columns(&matrix.grid, matrix.first_column, column);
        if std::mem::replace(&mut matrix.first_column, first) != first {
            matrix.geometry = Geometry::new(area.inner(), matrix, graph);
        }
    }

    fn watch_inputs(&mut self, site: &Site) {
        let Matrix { grid, first_row, geometry, .. } = &self.matrix;
        let moving = |(index, row): (usize, &Row)| {
            let port = row.port().filter(|_| row.field(&self.song, site).has_slider())?;
            let moves = grid.pinned_columns(index).next().is_some()
                || automating_track(&self.song, site, &port).is_some()
                || knob_of(&self.song, site, &port).is_some();
            moves.then(|| (index, site.target(port)))
        };
        let in_view = grid.rows.iter().enumerate().skip(*first_row).take(geometry.body.height.into());
        let (rows, targets): (Vec<_>, Vec<_>) = in_view.filter_map(moving).unzip();
        self.matrix.watched_rows = rows;
        self.engine.watch(targets);
    }

    /// An edit that gives something back, such as the name of what it added.
    fn edit_giving<T>(
        &mut self,
        label: &str,
        change: impl FnOnce(&mut Song) -> Result<T, String>,
    ) -> Result<T, String> {
        let mut result = Err(String::new());
        self.edit(label, |song| change(song).map(|given| result = Ok(given)))?;
        result
    }

    /// What the paths of sound files start from.
    fn song_folder(&self) -> &Path {
        self.path().map_or(Path::new("."), paths::folder_of)
    }

    fn graph(&self) -> Result<&Graph, String> {
        self.site().graph(&self.song)
    }

    fn row(&self) -> Result<Row, String> {
        self.matrix.cursor.row.clone().ok_or_else(|| "The song has no instrument to show".into())
    }

    /// The module whose row the cursor is on.
    fn module(&self) -> Result<&Module, String> {
        self.graph()?.module(&self.row()?.module).ok_or_else(|| "Move to a module's row first".into())
    }

    fn pin(&self) -> Option<&Pin> {
        self.matrix.grid.pin(self.matrix.row, self.matrix.column?)
    }

    /// The pipe under the cursor, with its position. Of several it is the last.
    fn pipe(&self) -> Option<(usize, &Pipe)> {
        let index = *self.pin()?.pipes.last()?;
        Some((index, self.graph().ok()?.pipes.get(index)?))
    }

    /// The source under the cursor: the column, or on a value the row's module.
    pub(super) fn source_under_cursor(&self) -> Option<Port> {
        let of_row = || self.module().ok().and_then(|module| Some(Port::new(&module.name, *module.outputs().first()?)));
        self.matrix.cursor.column.clone().or_else(of_row)
    }

    /// Moves the cursor to a row and a column, unfolding what hides them.
    fn show(&mut self, row: Row, column: Option<Port>) {
        let site = self.site();
        if row.part != Part::Whole {
            self.matrix.folded.remove(&(site, row.module.clone()));
        }
        (self.matrix.cursor.row, self.matrix.cursor.column) = (Some(row), column);
        self.matrix.refresh();
    }

    fn show_module(&mut self, name: &str) {
        self.show(Row { module: name.to_owned(), part: Part::Whole }, None);
    }

    fn show_pipe(&mut self, pipe: &Pipe) {
        self.show(Row::input(&pipe.to), Some(pipe.from.clone()));
    }
}
