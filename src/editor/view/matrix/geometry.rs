//! Where the parts of the matrix lie in its pane, for drawing and for the mouse.

use unicode_width::UnicodeWidthStr;

use super::cursor::GraphKind;
use super::grid::PinGrid;
use crate::editor::view::layout::Rect;
use crate::song::{Graph, OUT, Port};

/// Every rectangle but `corner`, `header` and `detail` spans the rows of the body.
#[derive(Clone, Debug, Default)]
pub struct Geometry {
    /// Left of the header: the levels, and what rows and columns are.
    pub corner: Rect,
    pub header: Rect,
    pub body: Rect,
    /// A column for signs, then the module's name.
    pub names: Rect,
    pub labels: Rect,
    pub values: Rect,
    pub sliders: Rect,
    /// Its first and last columns are for signs that more lies that way.
    pub pins: Rect,
    /// The grid's columns that are in view.
    pub columns: Vec<(usize, Rect)>,
    pub detail: Rect,
}

const HEADER_ROWS: u16 = 2;
/// Room for the names of the levels.
const LEAST_CORNER: u16 = 20;
/// From this height on, the detail view shows unasked, beneath the rows.
const ROOM_FOR_DETAIL: u16 = 24;
/// Below this width, names are cut sooner and sliders are shorter.
const NARROW: u16 = 70;
const WIDE: u16 = 120;
/// The width of the columns of about twenty modules.
const CROWDED: usize = 140;

impl Geometry {
    /// With no wish for the detail view, it shows if there is room.
    pub fn new(mut area: Rect, grid: &PinGrid, graph: &Graph, first_column: usize, shows_detail: Option<bool>) -> Self {
        let mut detail = Rect::default();
        let size = usize::from(area.width >= NARROW) + usize::from(area.width >= WIDE);
        let is_tall = area.height >= ROOM_FOR_DETAIL;
        let shows_detail = shows_detail.unwrap_or(is_tall);
        if shows_detail && (is_tall || size == 0) {
            detail = area.cut_bottom((area.height / 3).clamp(6, 12));
        } else if shows_detail {
            let rest = area.cut_left(area.width * 5 / 8);
            detail = std::mem::replace(&mut area, rest);
        }
        let size = size.min(usize::from(area.width >= NARROW) * 2);
        let mut corner = area.cut_top(HEADER_ROWS);
        let body = area;
        let name_width = widest(grid.rows.iter().map(|row| row.heading())).clamp(5, [6, 8, 14][size]);
        let label_width = widest(grid.rows.iter().map(|row| row.label(graph))).clamp(6, [8, 9, 14][size]);
        let names = area.cut_left(name_width + 2);
        let labels = area.cut_left(label_width + 1);
        let (value_width, slider_width) = match grid.has_values() {
            true => [(8, 4), (10, 8), (13, 16)][size],
            false => (LEAST_CORNER.saturating_sub(names.width + labels.width), 0),
        };
        let values = area.cut_left(value_width);
        area.cut_left(1);
        let sliders = area.cut_left(slider_width);
        let pins = area;
        let header = Rect { x: pins.x, width: pins.width, ..corner };
        corner.width -= pins.width;

        area.cut_left(1);
        area.width = area.width.saturating_sub(1);
        let mut columns = Vec::new();
        for index in first_column..grid.columns.len() {
            if column_width(grid, index) > area.width && !columns.is_empty() {
                break;
            }
            columns.push((index, area.cut_left(column_width(grid, index))));
        }
        Self { corner, header, body, names, labels, values, sliders, pins, columns, detail }
    }

    /// The first column to show: as near to `first` as keeps `cursor` in view and leaves no room unused.
    pub fn scrolled_columns(&self, grid: &PinGrid, first: usize, cursor: usize) -> usize {
        let earliest_with = |last: usize| {
            let mut room = self.pins.width.saturating_sub(2);
            let fits =
                |index: &usize| room.checked_sub(column_width(grid, *index)).inspect(|left| room = *left).is_some();
            let count = (0..grid.columns.len().min(last + 1)).rev().take_while(fits).count();
            last + 1 - count.max(1)
        };
        first.min(cursor).max(earliest_with(cursor)).min(earliest_with(grid.columns.len().saturating_sub(1)))
    }

    /// Whether so few of the columns are in view that they should keep to the rows that are.
    pub fn is_crowded(&self, grid: &PinGrid) -> bool {
        let whole: usize = (0..grid.columns.len()).map(|index| usize::from(column_width(grid, index))).sum();
        whole > CROWDED.max(2 * usize::from(self.pins.width))
    }

    /// Each level's name in the corner, with a space on either side.
    pub fn tabs(&self) -> [(GraphKind, Rect); 3] {
        let mut line = self.corner.line(0);
        GraphKind::ALL.map(|level| (level, line.cut_left(level.name().len() as u16 + 2)))
    }
}

/// The two lines that head a column. The main output goes unnamed, as in a file.
pub fn column_heading(port: &Port) -> [&str; 2] {
    [&port.module, if port.port == OUT { "" } else { &port.port }]
}

/// With the gap on its left.
fn column_width(grid: &PinGrid, index: usize) -> u16 {
    widest(column_heading(&grid.columns[index]).into_iter()).max(grid.pin_widths[index]).clamp(4, 9) + 1
}

fn widest<'a>(texts: impl Iterator<Item = &'a str>) -> u16 {
    texts.map(|text| text.width().min(u16::MAX.into()) as u16).max().unwrap_or(0)
}
