//! Lays a view's matrix out for the song as it now is, and scrolls to its cursor.

use std::ops::Range;

use super::layout::{Pane, Rect, scrolled};
use super::matrix::{
    Density, Detail, Geometry, GraphKind, MatrixRow, MatrixView, Outline, Pen, PinGrid, RowFilter, pipe_lines,
};
use super::numbers::rounded;
use super::state::View;
use crate::engine::Controller;
use crate::modules::Family;
use crate::song::edit::Site;
use crate::song::{Graph, Module, Port, VOICES};

/// As many inputs as the engine watches, and as many sources as it meters.
const MOST_TAPS: usize = 256;
/// How much of the diagram stays in sight around the cursor's box: about one neighbour.
const DIAGRAM_MARGIN: (usize, usize) = (14, 2);

pub fn settle_matrix(view: &mut View, engine: &Controller) {
    while view.site().graph(&view.song).is_err() && view.matrix.cursor.within.pop().is_some() {}
    let site = view.site();
    settle_locking(view, engine.status().playing);
    let locked = locked_ports(view);
    view.matrix.is_stale |= std::mem::replace(&mut view.matrix.locked, locked) != view.matrix.locked;
    if std::mem::take(&mut view.matrix.is_stale) || view.matrix.shown.as_ref() != Some(&site) {
        lay_out_grid(view, &site);
    }
    view.matrix.find_cursor();
    settle_pen(view);
    let (area, matrix) = (view.layout().pane(Pane::Matrix), &mut view.matrix);
    match site.graph(&view.song).ok().filter(|_| !area.is_empty()) {
        Some(graph) if matrix.shows_diagram => {
            if std::mem::take(&mut matrix.is_diagram_stale) {
                matrix.diagram.update(graph, &matrix.grid);
            }
            arrange_diagram(matrix, area.inner());
        }
        Some(graph) => arrange_matrix(matrix, graph, area.inner()),
        None => (matrix.geometry, matrix.lines) = Default::default(),
    }
    choose_taps(matrix, &site);
    settle_detail(view, &site, engine);
}

/// Locking lasts while the matrix has the focus and shows the instrument of the note under the pattern's cursor.
fn settle_locking(view: &mut View, is_playing: bool) {
    if !view.is_locking() {
        return;
    }
    let has_note = view.cell_at_cursor().key().is_some() && view.instrument_at_cursor() == view.instrument;
    let is_in_sight = view.panes.focus == Pane::Matrix && view.matrix.level() != GraphKind::Mix;
    view.matrix.cursor.is_locking = has_note && is_in_sight && !view.is_recording();
    // A cursor that followed the music would leave the note.
    view.pattern.has_left_play_head = view.is_locking() || is_playing;
    if view.is_locking() {
        view.matrix.pen = None;
    } else if view.panes.focus == Pane::Matrix && view.message.is_none() {
        view.warn("Locking has ended: values are the instrument's own again");
    }
}

fn locked_ports(view: &View) -> Vec<Port> {
    let modules = view.graph().into_iter().filter(|_| view.is_locking()).flat_map(|graph| &graph.modules);
    let ports = modules.flat_map(|module| module.inputs().into_iter().map(|input| Port::new(&module.name, input.name)));
    ports.filter(|port| view.lock_on(&MatrixRow::input(port)).is_some()).collect()
}

fn lay_out_grid(view: &mut View, site: &Site) {
    let matrix = &mut view.matrix;
    if matrix.shown.replace(site.clone()).as_ref() != Some(site) {
        matrix.marked.clear();
        (matrix.row, matrix.first_line, matrix.first_column, matrix.diagram_origin) = (0, 0, 0, (0, 0));
    }
    matrix.marked.retain(|name| site.module(&view.song, name).is_ok());
    let filter = RowFilter {
        is_folded: &|module| !matrix.folded.is_empty() && matrix.is_folded(site, module),
        hides_unused: matrix.hides_unused,
        kept: (matrix.cursor.row.as_ref(), matrix.cursor.column.as_ref()),
        locked: &matrix.locked,
    };
    (matrix.grid, matrix.is_diagram_stale) = (PinGrid::new(&view.song, site, &filter), true);
}

fn arrange_matrix(matrix: &mut MatrixView, graph: &Graph, area: Rect) {
    let (geometry, outline) = roomiest_form(matrix, graph, area);
    let (grid, height) = (&matrix.grid, usize::from(geometry.body.height));
    matrix.lines = outline.lines(grid, matrix.row, height, &mut matrix.first_value);
    matrix.geometry = geometry;
    let column = matrix.column.or_else(|| matrix.nearby_column());
    matrix.first_column = matrix.geometry.place_columns(grid, matrix.first_column, column);

    let group = grid.group_of(matrix.row);
    let start = matrix.lines.partition_point(|line| line.group < group);
    let end = matrix.lines.partition_point(|line| line.group <= group);
    let is_settings =
        |group: usize| group != grid.group_of(matrix.row) && grid.rows[grid.groups[group].start].module == VOICES;
    let needed = matrix.lines.iter().rposition(|line| !is_settings(line.group)).map_or(0, |last| last + 1);
    // A line of margin shows that there is more, but would pull the rows from under the mouse.
    let margin = usize::from(matrix.drag.is_none());
    let cursor = matrix.line_of(matrix.row, None).unwrap_or(0);
    let wanted = [(end + margin).saturating_sub(1), start.saturating_sub(margin), cursor + margin, cursor];
    for line in wanted.into_iter().skip(if end - start + 2 > height { 2 } else { 0 }) {
        matrix.first_line =
            if needed <= height { 0 } else { scrolled(matrix.first_line, line, height, matrix.lines.len()) };
    }
}

/// The fullest form that keeps every pin in sight. The detail view, unless it was asked for, gives way first.
fn roomiest_form(matrix: &MatrixView, graph: &Graph, area: Rect) -> (Geometry, Outline) {
    let form = |density, shows_detail| {
        let geometry = Geometry::of_matrix(area, &matrix.grid, shows_detail);
        let outline = Outline::new(&matrix.grid, graph, density, geometry.legend().width);
        (geometry, outline)
    };
    let most = matrix.shows_detail.unwrap_or(Geometry::has_room_for_detail(area));
    let least = matrix.shows_detail.unwrap_or(false);
    if matrix.unfolds_all {
        return form(Density::AllValues, most);
    }
    let forms = [
        (Density::AllValues, most),
        (Density::LinePerInput, most),
        (Density::LinePerInput, least),
        (Density::LinePerModule, most),
    ];
    let could_fit = forms.into_iter().filter(|_| matrix.grid.groups.len() <= area.height.into());
    let mut forms = could_fit.map(|(density, shows_detail)| form(density, shows_detail));
    let fitting = forms.find(|(geometry, outline)| outline.height(&matrix.grid) <= geometry.body.height.into());
    fitting.unwrap_or_else(|| form(Density::LinePerModule, least))
}

fn arrange_diagram(matrix: &mut MatrixView, area: Rect) {
    let size = matrix.diagram.size;
    matrix.geometry = Geometry::of_diagram(area, &matrix.grid, size.1, matrix.shows_detail);
    matrix.lines = pipe_lines(&matrix.grid, (matrix.row, matrix.column));
    let (cursor, height) = (matrix.line_of(matrix.row, matrix.column).unwrap_or(0), matrix.geometry.body.height);
    matrix.first_line = scrolled(matrix.first_line, cursor, height.into(), matrix.lines.len());

    let frame = matrix.cursor.row.as_ref().and_then(|row| matrix.diagram.frame_of(&row.module));
    // The diagram holds still under a held button.
    let Some(frame) = frame.filter(|_| matrix.drag.is_none()) else { return };
    let pipe = matrix.column.and_then(|column| matrix.grid.pin(matrix.row, column)?.pipes.last());
    let mut wires = matrix.diagram.wires.iter().filter(|wire| pipe.is_some_and(|pipe| wire.pipes.contains(pipe)));
    let inlet = wires.find(|wire| wire.to.0 == frame.x).map_or(frame.y, |wire| wire.to.1);
    let (view, (x, y)) = (matrix.geometry.diagram, matrix.diagram_origin);
    let y = showing(y, frame.y..frame.bottom(), DIAGRAM_MARGIN.1, view.height, size.1);
    matrix.diagram_origin = (
        showing(x, frame.x..frame.right(), DIAGRAM_MARGIN.0, view.width.saturating_sub(2), size.0),
        scrolled(y, inlet, view.height.into(), size.1),
    );
}

/// The first cell to show, as near to `first` as keeps `wanted` in view with its margins. If not all fits, its start does.
fn showing(first: usize, wanted: Range<usize>, margin: usize, visible: u16, count: usize) -> usize {
    let margin = margin.min(usize::from(visible).saturating_sub(wanted.len()) / 2);
    let ends = [wanted.end + margin - 1, wanted.start.saturating_sub(margin)];
    ends.into_iter().fold(first, |first, end| scrolled(first, end, visible.into(), count))
}

/// Each change makes the engine compile the graph again, so these are the whole graph's, and not those in view.
fn choose_taps(matrix: &mut MatrixView, site: &Site) {
    let (grid, is_shown) = (&matrix.grid, !matrix.geometry.body.is_empty());
    let around = |position: usize, count: usize| {
        let page = MOST_TAPS / 2;
        (position / page * page).saturating_sub(page / 2).min(count.saturating_sub(MOST_TAPS))
    };
    let most = if is_shown { MOST_TAPS } else { 0 };
    let first = around(grid.moved.range(..matrix.row).count(), grid.moved.len());
    let watched = grid.moved.keys().skip(first).take(most);
    matrix.watched = watched.filter_map(|&row| Some((row, site.target(grid.rows[row].port()?)))).collect();
    let sources = &grid.columns[..grid.signals.len()];
    let position = matrix.column.filter(|_| !matrix.shows_diagram).unwrap_or(grid.group_of(matrix.row));
    matrix.metered =
        sources.iter().skip(around(position, sources.len())).take(most).map(|port| site.target(port.clone())).collect();
}

/// Closes the drawing if undo has taken its option away, and keeps the pen within it.
fn settle_pen(view: &mut View) {
    if let Some((pen, _)) = view.envelope() {
        view.matrix.pen = Some(pen);
        return;
    }
    view.matrix.pen = view.drawing().zip(view.matrix.pen).map(|(drawing, pen)| Pen {
        point: pen.point.min(drawing.levels.len() - 1),
        cycle: pen.cycle.min(drawing.cycles.unwrap_or(1) - 1),
        latest: pen.latest.min(drawing.levels.len() - 1),
        anchor: pen.anchor.min(drawing.levels.len() - 1),
        ..pen
    });
}

fn settle_detail(view: &mut View, site: &Site, engine: &Controller) {
    let row = view.matrix.cursor.row.as_ref().filter(|_| !view.matrix.geometry.detail.is_empty());
    let module =
        row.and_then(|row| site.module(&view.song, &row.module).ok()).map(|module| as_it_sounds(view, module, engine));
    if view.matrix.detail.as_ref().map(|detail| &detail.module) != module.as_ref() {
        view.matrix.detail = module.map(|module| Detail::of(module, view.matrix.detail.take()));
    }
}

/// With its locks, and a filter with its inputs where pipes have taken them, so that its curve is seen to sweep.
fn as_it_sounds(view: &View, module: &Module, engine: &Controller) -> Module {
    let mut module = module.clone();
    for port in &view.matrix.locked {
        let setting = Some(&mut module).filter(|it| it.name == port.module).and_then(|it| it.value_mut(&port.port));
        setting.zip(view.lock_on(&MatrixRow::input(port))).into_iter().for_each(|(setting, lock)| *setting = lock);
    }
    let is_filter = module.spec().is_some_and(|spec| spec.family == Family::Filter);
    for row in view.matrix.grid.rows_around(view.matrix.row).filter(|_| is_filter) {
        let port = view.matrix.grid.rows[row].port();
        if let Some((setting, live)) =
            port.and_then(|port| module.value_mut(&port.port)).zip(view.live_value(row, engine))
        {
            *setting = rounded(live, 2);
        }
    }
    module
}
