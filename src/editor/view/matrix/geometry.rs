//! Where the parts of the matrix lie in its pane, for drawing and for the mouse.

use unicode_width::UnicodeWidthStr;

use super::cursor::GraphKind;
use super::grid::PinGrid;
use crate::editor::view::layout::Rect;
use crate::song::{OUT, Port};

/// `names` to `pins` span the lines of the body.
#[derive(Clone, Debug, Default)]
pub struct Geometry {
    /// Left of the header: the levels, and what rows and columns are.
    pub corner: Rect,
    pub header: Rect,
    pub body: Rect,
    /// A column for signs, then the module's name. A folded module's inputs follow it.
    pub names: Rect,
    /// An unfolded module's inputs, which stand beneath its name.
    pub labels: Rect,
    pub values: Rect,
    pub sliders: Rect,
    /// Its first and last columns are for signs that more lies that way.
    pub pins: Rect,
    /// The width of every column, if they are too narrow for their headings, which then take the header's lines in turn.
    pub narrow: Option<u16>,
    /// The grid's columns that are in view.
    pub columns: Vec<(usize, Rect)>,
    pub diagram: Rect,
    pub detail: Rect,
    pub is_detail_beside: bool,
}

/// From this height on, the detail view may show unasked, beneath the rows.
const ROOM_FOR_DETAIL: u16 = 24;
/// Below this width, names are cut sooner and sliders are shorter.
const NARROW: u16 = 70;
const WIDE: u16 = 110;
/// For each of those three widths: a label with its value, and a slider.
const TEXT_WIDTHS: [u16; 3] = [18, 23, 29];
const VALUE_WIDTHS: [u16; 3] = [8, 10, 13];
const SLIDER_WIDTHS: [u16; 3] = [8, 12, 20];
const SHORTEST_SLIDER: u16 = 3;
/// The signs at both ends of the pins, and the gap before the sliders.
const MARGINS: u16 = 3;
/// The width of the columns of about twenty modules.
const CROWDED: usize = 140;

impl Geometry {
    pub fn has_room_for_detail(area: Rect) -> bool {
        area.height >= ROOM_FOR_DETAIL
    }

    /// Columns get as narrow as it takes to keep all that have pins in sight.
    pub fn of_matrix(mut area: Rect, grid: &PinGrid, shows_detail: bool) -> Self {
        let is_detail_beside = !Self::has_room_for_detail(area) && area.width >= NARROW;
        let detail = match shows_detail {
            true if is_detail_beside => cut_right(&mut area, 3, 8),
            true => area.cut_bottom((area.height / 3).clamp(6, 12)),
            false => Rect::default(),
        };
        let count = grid.signals.len().clamp(1, 1000) as u16;
        let natural: usize = (0..grid.signals.len()).map(|index| usize::from(natural_width(grid, index))).sum();
        let room = |size: usize, slider: u16| area.width.saturating_sub(TEXT_WIDTHS[size] + slider + MARGINS);
        let usual = |size: usize| room(size, SLIDER_WIDTHS[size] * 3 / 4);
        let widest = size_of(area);
        let size = (0..=widest).rfind(|size| usual(*size) >= 3 * count).unwrap_or(0);
        let (size, narrow) = match (usual(size) / count).min(4) {
            _ if natural <= usual(size).into() => (size, None),
            // They scroll whatever is done, so their names may as well be legible.
            _ if count > room(0, SHORTEST_SLIDER) * 3 / 4 => (widest, Some(3)),
            width => (size, Some(width.max(2))),
        };
        let needed = narrow.map_or(natural as u16, |width| width * count);
        let shortest = if narrow == Some(2) { SHORTEST_SLIDER } else { SLIDER_WIDTHS[size] * 3 / 4 };
        let slider = room(size, 0).saturating_sub(needed).clamp(shortest, SLIDER_WIDTHS[size]);
        let top = area.cut_top(if narrow.is_some_and(|width| width < 4) { 3 } else { 2 });
        let rows = Self::of_rows(area, grid, size, slider);
        let header = Rect { x: rows.pins.x, width: rows.pins.width, ..top };
        let corner = Rect { width: top.width - header.width, ..top };
        Self { corner, header, narrow, detail, is_detail_beside, ..rows }
    }

    /// The diagram, which is `wanted` lines high, above the values of one module.
    pub fn of_diagram(mut area: Rect, grid: &PinGrid, wanted: usize, shows_detail: Option<bool>) -> Self {
        let is_detail_beside = area.width >= NARROW;
        let shows_detail = shows_detail.unwrap_or(area.width >= WIDE && Self::has_room_for_detail(area));
        let corner = area.cut_top(1);
        let mut detail = area.cut_bottom(if shows_detail && !is_detail_beside { area.height / 3 } else { 0 });
        let spare = area.height.saturating_sub(wanted.min(1000) as u16 + 1);
        let mut panel = area.cut_bottom(spare.clamp((area.height / 3).clamp(4, 8).min(area.height / 2), 12));
        if shows_detail && is_detail_beside {
            detail = cut_right(&mut panel, 3, 8);
        }
        let (header, size) = (panel.cut_top(1), size_of(panel));
        let rows = Self::of_rows(panel, grid, size, SLIDER_WIDTHS[size] + 4);
        Self { corner, header, diagram: area, detail, is_detail_beside, ..rows }
    }

    fn of_rows(body: Rect, grid: &PinGrid, size: usize, slider_width: u16) -> Self {
        let headings = grid.groups.iter().map(|rows| grid.rows[rows.start].heading());
        let name_width = widest(headings).clamp(4, [8, 10, 14][size]);
        let (names, mut area) = ({ body }.cut_left(name_width + 2), body);
        area.cut_left(2);
        let labels = area.cut_left(TEXT_WIDTHS[size] - VALUE_WIDTHS[size] - 2);
        let values = area.cut_left(VALUE_WIDTHS[size]);
        area.cut_left(1);
        let sliders = area.cut_left(slider_width);
        Self { body, names, labels, values, sliders, pins: area, ..Self::default() }
    }

    /// Where a folded line names its inputs.
    pub fn legend(&self) -> Rect {
        Rect { x: self.names.right(), width: self.sliders.right().saturating_sub(self.names.right()), ..self.body }
    }

    /// Places the columns, from as near to `first` as keeps `cursor` in view and leaves no room unused. Gives the first.
    pub fn place_columns(&mut self, grid: &PinGrid, first: usize, cursor: Option<usize>) -> usize {
        let mut area = self.pins;
        area.cut_left(1);
        area.width = area.width.saturating_sub(1);
        let earliest_with = |last: usize| {
            let mut room = area.width;
            let fits = |index: &usize| room.checked_sub(self.width_of(grid, *index)).inspect(|it| room = *it).is_some();
            let count = (0..grid.columns.len().min(last + 1)).rev().take_while(fits).count();
            last + 1 - count.max(1)
        };
        let routing = earliest_with(grid.signals.len().saturating_sub(1));
        let first = match cursor {
            Some(cursor) if cursor >= grid.signals.len() => first.min(cursor).max(earliest_with(cursor)),
            Some(cursor) => first.min(cursor).max(earliest_with(cursor)).min(routing),
            None => first.min(routing),
        };
        for index in first..grid.columns.len() {
            if self.width_of(grid, index) > area.width && !self.columns.is_empty() {
                break;
            }
            self.columns.push((index, area.cut_left(self.width_of(grid, index))));
        }
        first
    }

    /// Whether so few of the columns are in view that they should keep to the rows that are.
    pub fn is_crowded(&self, grid: &PinGrid) -> bool {
        let whole: usize = (0..grid.signals.len()).map(|index| usize::from(self.width_of(grid, index))).sum();
        whole > CROWDED.min(2 * usize::from(self.pins.width)).max(self.pins.width.into())
    }

    /// Each level's name in the corner, with a space on either side.
    pub fn tabs(&self) -> [(GraphKind, Rect); 3] {
        let mut line = self.corner.line(0);
        GraphKind::ALL.map(|level| (level, line.cut_left(level.name().len() as u16 + 2)))
    }

    /// The room for the heading of a narrow column, by its position in view. It ends just before the column's marker.
    pub fn heading(&self, position: usize) -> Rect {
        let (column, lines) = (self.columns[position].1, self.header.height.max(1));
        let (right, y) = (marker_x(column), self.header.bottom().saturating_sub(1 + position as u16 % lines));
        let left = if y == self.header.y { self.tabs()[2].1.right() } else { self.corner.x };
        let width = (self.narrow.unwrap_or(1) * lines - 1).min(right.saturating_sub(left));
        Rect::new(right - width, y, width, 1)
    }

    fn width_of(&self, grid: &PinGrid, column: usize) -> u16 {
        self.narrow.unwrap_or_else(|| natural_width(grid, column))
    }
}

/// Where a narrow column has its pins.
pub fn marker_x(column: Rect) -> u16 {
    column.x + column.width.saturating_sub(1) / 2
}

/// The two lines that head a wide column. The main output goes unnamed, as in a file.
pub fn column_heading(port: &Port) -> [&str; 2] {
    [&port.module, if port.port == OUT { "" } else { &port.port }]
}

/// With the gap on its left, and a cell for its level.
fn natural_width(grid: &PinGrid, index: usize) -> u16 {
    (widest(column_heading(&grid.columns[index]).into_iter()) + 1).max(grid.pin_widths[index]).clamp(4, 10) + 1
}

fn size_of(area: Rect) -> usize {
    usize::from(area.width >= NARROW) + usize::from(area.width >= WIDE)
}

/// Takes `parts` of `whole` off the right side.
fn cut_right(area: &mut Rect, parts: u16, whole: u16) -> Rect {
    let rest = area.cut_left(area.width / whole * (whole - parts));
    std::mem::replace(area, rest)
}

fn widest<'a>(texts: impl Iterator<Item = &'a str>) -> u16 {
    texts.map(|text| text.width().min(1000) as u16).max().unwrap_or(0)
}
