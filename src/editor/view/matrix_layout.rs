//! Lays a view's matrix out for the song as it now is, and scrolls to its cursor.

use super::layout::{Pane, scrolled};
use super::matrix::{Detail, Geometry, MatrixRow, MatrixView, Pen, PinGrid, RowFilter, automating_track, knob_of};
use super::numbers::rounded;
use super::state::View;
use crate::engine::Controller;
use crate::modules::Family;
use crate::song::Module;
use crate::song::edit::Site;

pub fn settle_matrix(view: &mut View, engine: &Controller) {
    while view.site().graph(&view.song).is_err() && view.matrix.cursor.within.pop().is_some() {}
    let site = view.site();
    if std::mem::take(&mut view.matrix.is_stale) || view.matrix.shown.as_ref() != Some(&site) {
        lay_out_grid(view, &site);
    }
    view.matrix.find_cursor();
    settle_pen(view);
    scroll_matrix(view, &site);
    watch_inputs(view, &site);
    settle_detail(view, &site, engine);
}

fn lay_out_grid(view: &mut View, site: &Site) {
    let matrix = &mut view.matrix;
    if matrix.shown.replace(site.clone()).as_ref() != Some(site) {
        matrix.marked.clear();
        (matrix.row, matrix.first_row, matrix.first_column) = (0, 0, 0);
    }
    matrix.marked.retain(|name| site.module(&view.song, name).is_ok());
    let filter = RowFilter {
        is_folded: &|module| matrix.is_folded(site, module),
        hides_unused: matrix.hides_unused,
        kept: (matrix.cursor.row.as_ref(), matrix.cursor.column.as_ref()),
    };
    matrix.grid = PinGrid::new(&view.song, site, &filter);
}

fn scroll_matrix(view: &mut View, site: &Site) {
    let area = view.layout().pane(Pane::Matrix);
    let matrix = &mut view.matrix;
    let Some(graph) = site.graph(&view.song).ok().filter(|_| !area.is_empty()) else {
        matrix.geometry = Geometry::default();
        return;
    };
    matrix.geometry = Geometry::new(area.inner(), &matrix.grid, graph, matrix.first_column, matrix.shows_detail);
    let (visible, count) = (matrix.geometry.body.height.into(), matrix.grid.rows.len());
    // A row of margin shows that there is more, but would pull the rows from under the mouse.
    let margin = usize::from(matrix.drag.is_none());
    for row in [matrix.row.saturating_sub(margin), matrix.row + margin, matrix.row] {
        matrix.first_row = scrolled(matrix.first_row, row, visible, count);
    }
    let column = matrix.column.or_else(|| matrix.nearby_column()).unwrap_or(matrix.first_column);
    let first = matrix.geometry.scrolled_columns(&matrix.grid, matrix.first_column, column);
    if std::mem::replace(&mut matrix.first_column, first) != first {
        matrix.geometry = Geometry::new(area.inner(), &matrix.grid, graph, matrix.first_column, matrix.shows_detail);
    }
}

fn watch_inputs(view: &mut View, site: &Site) {
    let MatrixView { grid, first_row, geometry, .. } = &view.matrix;
    let moving = |(index, row): (usize, &MatrixRow)| {
        let port = row.port().filter(|_| row.value(&view.song, site).has_slider())?;
        let moves = grid.pinned_columns(index).next().is_some()
            || automating_track(&view.song, site, &port).is_some()
            || knob_of(&view.song, site, &port).is_some();
        moves.then(|| (index, site.target(port)))
    };
    let in_view = grid.rows.iter().enumerate().skip(*first_row).take(geometry.body.height.into());
    view.matrix.watched = in_view.filter_map(moving).collect();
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

/// A filter with its inputs where pipes have taken them, so that its curve is seen to sweep.
fn as_it_sounds(view: &View, module: &Module, engine: &Controller) -> Module {
    let mut module = module.clone();
    let is_filter = module.spec().is_some_and(|spec| spec.family == Family::Filter);
    for &(row, _) in view.matrix.watched.iter().filter(|_| is_filter) {
        let port = view.matrix.grid.rows[row].port().filter(|port| port.module == module.name);
        if let Some((setting, live)) =
            port.and_then(|port| module.value_mut(&port.port)).zip(view.live_value(row, engine))
        {
            *setting = rounded(live, 2);
        }
    }
    module
}
