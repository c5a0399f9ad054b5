//! What a view's cursor is on in the matrix, and the moves that need no other state.

use super::layout::Pane;
use super::matrix::{
    Drag, Drawing, EnvelopeFrame, GraphKind, MatrixCursor, MatrixRow, POINTS, Pen, Pin, RowPart, RowValue, SHAPES,
    cycle_of,
};
use super::state::View;
use crate::engine::Controller;
use crate::modules::{Breakpoints, OptionKind, OptionValue};
use crate::song::edit::Site;
use crate::song::{Graph, GraphRef, InstrumentId, LockedInput, Locks, Module, Pipe, Port};

impl View {
    /// The graph that the matrix shows.
    pub fn site(&self) -> Site {
        self.matrix.cursor.site(self.instrument)
    }

    /// The value that a row's input has at this moment, if pipes, automation or a knob move it and something sounds there.
    pub fn live_value(&self, row: usize, engine: &Controller) -> Option<f64> {
        let (_, input) = self.matrix.watched.iter().find(|(watched, _)| *watched == row)?;
        engine.watched(input).map(f64::from)
    }

    pub fn is_locking(&self) -> bool {
        self.matrix.cursor.is_locking
    }

    /// While it is locking: the note's instrument, and its locks.
    pub fn edited_locks(&self) -> Option<(InstrumentId, Locks)> {
        Some((self.instrument_id().filter(|_| self.is_locking())?, self.cell_at_cursor().locks))
    }

    /// What a lock calls a row's input, if it can have one.
    pub fn lockable_input(&self, row: &MatrixRow) -> Option<LockedInput> {
        let input = LockedInput::of(&self.site().target(row.port()?))?;
        input.in_instrument(self.song.instruments.get(self.instrument)?).map(|_| input)
    }

    /// While it is locking, the note's own value for a row.
    pub fn lock_on(&self, row: &MatrixRow) -> Option<f64> {
        let (_, locks) = self.edited_locks()?;
        locks.value_in(&self.song.instruments[self.instrument], &self.lockable_input(row)?)
    }

    /// What a row holds, or its lock.
    pub fn value_of(&self, row: &MatrixRow) -> RowValue<'_> {
        match row.value(&self.song, &self.site()) {
            RowValue::Number { spec, value } => RowValue::Number { spec, value: self.lock_on(row).unwrap_or(value) },
            other => other,
        }
    }

    pub fn graph(&self) -> Result<&Graph, String> {
        self.site().graph(&self.song)
    }

    pub fn row(&self) -> Result<MatrixRow, String> {
        self.matrix.cursor.row.clone().ok_or_else(|| "The song has no instrument to show".into())
    }

    /// The module whose row the cursor is on.
    pub fn module(&self) -> Result<&Module, String> {
        self.graph()?.module(&self.row()?.module).ok_or_else(|| "Move to a module's row first".into())
    }

    pub fn pin(&self) -> Option<&Pin> {
        self.matrix.grid.pin(self.matrix.row, self.matrix.column?)
    }

    /// The pipe under the cursor, with its position. Of several it is the last.
    pub fn pipe(&self) -> Option<(usize, &Pipe)> {
        let index = *self.pin()?.pipes.last()?;
        Some((index, self.graph().ok()?.pipes.get(index)?))
    }

    /// The source under the cursor: the column, or on a value the row's module.
    pub fn source_under_cursor(&self) -> Option<Port> {
        let of_row = || self.module().ok().and_then(|module| Some(Port::new(&module.name, *module.outputs().first()?)));
        self.matrix.cursor.column.clone().or_else(of_row)
    }

    /// Moves the cursor to a row and a column, unfolding what hides them.
    pub fn show(&mut self, row: MatrixRow, column: Option<Port>) {
        let site = self.site();
        if row.part != RowPart::Whole {
            self.matrix.folded.remove(&(site, row.module.clone()));
        }
        (self.matrix.cursor.row, self.matrix.cursor.column) = (Some(row), column);
        self.matrix.is_stale = true;
    }

    pub fn show_module(&mut self, name: &str) {
        self.show(MatrixRow { module: name.to_owned(), part: RowPart::Whole }, None);
    }

    pub fn show_pipe(&mut self, pipe: &Pipe) {
        self.show(MatrixRow::input(&pipe.to), Some(pipe.from.clone()));
    }

    /// Goes to the top of any graph.
    pub fn show_site(&mut self, site: &Site) {
        let (level, instrument) = match site.graph {
            GraphRef::Voice(index) => (GraphKind::Voice, index),
            GraphRef::Effects(index) => (GraphKind::Effects, index),
            GraphRef::Mix => (GraphKind::Mix, self.instrument),
        };
        self.instrument = instrument;
        self.matrix.cursor = MatrixCursor { within: site.within.clone(), ..self.matrix.cursor.at_top_of(level) };
        (self.matrix.row, self.matrix.pen) = (0, None);
    }

    /// Such as `lpf.cutoff`.
    pub fn row_name(&self, row: &MatrixRow) -> String {
        match (&row.part, self.graph()) {
            (RowPart::Whole, _) | (_, Err(_)) => row.module.clone(),
            (RowPart::Setting(setting), _) => setting.name().into(),
            (_, Ok(graph)) => format!("{}.{}", row.module, row.label(graph)),
        }
    }

    /// Such as `bass`, `bass effects` or `mix/master`.
    pub fn site_name(&self) -> String {
        let site = self.site();
        let instrument = self.song.instruments.get(self.instrument).map_or("", |it| &it.patch.name);
        let top = match site.graph {
            GraphRef::Voice(_) => instrument.to_owned(),
            GraphRef::Effects(_) => format!("{instrument} effects"),
            GraphRef::Mix => "mix".into(),
        };
        site.within.iter().fold(top, |path, name| format!("{path}/{name}"))
    }

    /// What is being drawn, while the drawing is open.
    pub fn drawing(&self) -> Option<Drawing> {
        let (pen, row) = (self.matrix.pen?, self.row().ok()?);
        let (RowPart::Option(index), RowValue::Data { value, .. }) = (&row.part, row.value(&self.song, &self.site()))
        else {
            return None;
        };
        let name = self.row_name(&row);
        match (&self.module().ok()?.spec()?.options.get(*index)?.kind, value) {
            (&OptionKind::Harmonics { most, .. }, OptionValue::Harmonics(levels)) => {
                let mut levels = levels.clone();
                levels.resize(levels.len().max(pen.point + 1).next_multiple_of(POINTS).min(most), 0.0);
                Some(Drawing { name, levels, cycles: None, most_levels: most, most_cycles: 0 })
            }
            (&OptionKind::Cycles { most, most_points }, OptionValue::Cycles(cycles)) => {
                let levels = cycles.get(pen.cycle).or(cycles.last()).cloned();
                let levels = levels.unwrap_or_else(|| cycle_of(SHAPES[0].1, POINTS.min(most_points)));
                Some(Drawing {
                    name,
                    levels,
                    cycles: Some(cycles.len().max(1)),
                    most_levels: most_points,
                    most_cycles: most,
                })
            }
            _ => None,
        }
        .filter(|drawing| !drawing.levels.is_empty())
    }

    /// The envelope whose points are being edited, while it is open.
    pub fn envelope(&self) -> Option<(Pen, &Breakpoints)> {
        let pen = self.matrix.pen?;
        let RowValue::Data { value, .. } = self.row().ok()?.value(&self.song, &self.site()) else { return None };
        let shape = value.as_breakpoints()?;
        let point = pen.point.min(shape.points.len() - 1);
        let window = match self.matrix.drag {
            Some(Drag::Point { frame, .. }) => frame.window,
            _ => pen.window.showing(shape, shape.points[point].time),
        };
        Some((Pen { point, window, ..pen }, shape))
    }

    pub fn envelope_frame(&self) -> Option<EnvelopeFrame> {
        let (pen, shape) = self.envelope()?;
        Some(match self.matrix.drag {
            Some(Drag::Point { frame, .. }) => frame,
            _ => EnvelopeFrame::new(self.layout().pane(Pane::Matrix).inner(), shape, pen.window),
        })
    }

    pub fn pen(&self) -> Result<(Pen, Drawing), String> {
        let how = || format!("Open a drawing first: {} on a module's harmonics or cycles", self.key_for("matrix.pin"));
        self.matrix.pen.zip(self.drawing()).ok_or_else(how)
    }
}
