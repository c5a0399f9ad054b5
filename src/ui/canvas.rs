//! Drawing on the screen in a theme's styles. Everything is clipped, so no size can cause a panic.

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier, Style};
use unicode_width::UnicodeWidthStr;

use super::terminal_style::TerminalStyle;
use crate::editor::{Pane, Rect, ViewModel};
use crate::files::theme::{StyleRole, Theme};

pub struct Canvas<'a> {
    buffer: &'a mut Buffer,
    styles: Vec<Style>,
    unicode: bool,
}

/// The columns that a text takes.
pub fn width(text: &str) -> u16 {
    text.width().try_into().unwrap_or(u16::MAX)
}

impl<'a> Canvas<'a> {
    pub fn new(buffer: &'a mut Buffer, terminal_style: &TerminalStyle, theme: &Theme) -> Self {
        Self { buffer, styles: terminal_style.styles(theme), unicode: terminal_style.unicode }
    }

    pub fn unicode(&self) -> bool {
        self.unicode
    }

    /// Writes at most `room` columns, and returns the column after them. Text that is cut ends in `…`.
    pub fn text(&mut self, x: u16, y: u16, room: u16, text: &str, role: StyleRole) -> u16 {
        if room == 0 || self.buffer.cell((x, y)).is_none() {
            return x;
        }
        let is_cut = width(text) > room;
        let style = self.pen(role);
        let background = style.bg.unwrap_or(self.buffer[(x, y)].bg);
        self.part_wide_glyph(x, y);
        let (end, _) = self.buffer.set_stringn(x, y, text, usize::from(room - u16::from(is_cut)), style);
        if !text.is_ascii() {
            // The second half of a wide character has been reset, and shows if ASCII mode narrows the first.
            for column in x..end {
                let cell = &mut self.buffer[(column, y)];
                cell.bg = if cell.bg == Color::Reset { background } else { cell.bg };
            }
        }
        if is_cut {
            self.glyph(end, y, '…', role);
        }
        end + u16::from(is_cut)
    }

    /// Writes so that the text ends before column `right`, and returns its first column.
    pub fn text_right(&mut self, right: u16, y: u16, room: u16, text: &str, role: StyleRole) -> u16 {
        let room = room.min(right).min(width(text));
        self.text(right - room, y, room, text, role);
        right - room
    }

    /// Writes as many lines as fit at the top of `area`, and cuts them from it.
    pub fn lines(&mut self, area: &mut Rect, lines: &[String], role: StyleRole) {
        for line in lines.iter().take(area.height.into()) {
            let place = area.cut_top(1);
            self.text(place.x, place.y, place.width, line, role);
        }
    }

    pub fn glyph(&mut self, x: u16, y: u16, glyph: char, role: StyleRole) {
        let style = self.pen(role);
        if let Some(cell) = self.buffer.cell_mut((x, y)) {
            cell.set_char(glyph).set_style(style);
        }
    }

    /// Draws a glyph in a role's background colour, to carry a filled shape into half a cell.
    pub fn edge(&mut self, x: u16, y: u16, glyph: char, role: StyleRole) {
        if let Some(cell) = self.buffer.cell_mut((x, y)) {
            cell.set_char(glyph).set_fg(self.styles[role as usize].bg.unwrap_or(Color::Reset));
        }
    }

    /// Lays a role's style over what is there. Reversing twice undoes it, so that a cursor shows inside a selection.
    pub fn tint(&mut self, area: Rect, role: StyleRole) {
        let reversed = self.styles[role as usize].add_modifier & Modifier::REVERSED;
        let recolours = !reversed.is_empty() || self.styles[role as usize].fg.is_some();
        let style = if recolours { self.pen(role) } else { self.styles[role as usize] };
        self.each_cell(area, |cell| {
            let twice = cell.modifier & reversed;
            cell.set_style(style).modifier.remove(twice);
        });
    }

    /// Underlines what is there, in a role's colour.
    pub fn underline(&mut self, area: Rect, role: StyleRole) {
        self.recolour(area, role, Modifier::UNDERLINED);
    }

    /// Shows what is there in reverse, in a role's colour.
    pub fn highlight(&mut self, area: Rect, role: StyleRole) {
        self.recolour(area, role, Modifier::REVERSED);
    }

    fn recolour(&mut self, area: Rect, role: StyleRole, modifier: Modifier) {
        let style = self.pen(role).add_modifier(modifier);
        self.each_cell(area, |cell| _ = cell.set_style(style));
    }

    /// Blanks an area in a role's style.
    pub fn clear(&mut self, area: Rect, role: StyleRole) {
        let mut blank = Cell::EMPTY;
        blank.set_style(self.styles[StyleRole::Text as usize]).set_style(self.styles[role as usize]);
        (area.y..area.bottom()).for_each(|y| self.part_wide_glyph(area.x, y));
        self.each_cell(area, |cell| cell.clone_from(&blank));
    }

    /// Draws a pane's border with its title and a note at the right, and returns what lies inside.
    pub fn pane(&mut self, area: Rect, pane: Pane, model: &ViewModel, title: &str, note: &str) -> Rect {
        let focused = model.view.panes.focus == pane;
        let inside = self.frame(area, focused && model.view.prompt().is_none(), title, note);
        // The way here or, from a pane that covers another, the way there.
        let covered = [(Pane::Matrix, "matrix"), (Pane::Pattern, "pattern")];
        let covered = covered.into_iter().find(|(other, _)| model.view.layout().pane(*other).is_empty());
        let (command, label) = match covered {
            _ if model.view.panes.zoomed => ("view.zoom", "unzoom"),
            _ if focused && pane.is_wide() => (Pane::Pattern.command(), "pattern"),
            Some((other, label)) if focused && matches!(pane, Pane::Pattern | Pane::Matrix) => (other.command(), label),
            _ if focused => return inside,
            _ => (pane.command(), ""),
        };
        if let Some(key) = model.view.keymap.key_label(command) {
            let text = format!(" {} ", format!("{key} {label}").trim_end());
            self.text_right(
                inside.right().saturating_sub(1),
                inside.bottom(),
                inside.width.saturating_sub(2),
                &text,
                StyleRole::Dim,
            );
        }
        inside
    }

    /// Draws any box, and returns what lies inside.
    pub fn frame(&mut self, area: Rect, focused: bool, title: &str, note: &str) -> Rect {
        let (border, title_ink) = if focused {
            (StyleRole::BorderFocus, StyleRole::TitleFocus)
        } else {
            (StyleRole::Border, StyleRole::Title)
        };
        let inside = area.inner();
        self.rule(area.line(0), ['╭', '╮'], border);
        self.rule(area.line(area.height.saturating_sub(1)), ['╰', '╯'], border);
        for y in inside.y..inside.bottom() {
            self.glyph(area.x, y, '│', border);
            self.glyph(inside.right(), y, '│', border);
        }
        let mut end = inside.x;
        if !title.is_empty() {
            end = self.text(inside.x + 1, area.y, inside.width.saturating_sub(2), &format!(" {title} "), title_ink);
        }
        let room = inside.right().saturating_sub(end + 2);
        if !note.is_empty() && width(note) + 2 <= room {
            self.text_right(inside.right() - 1, area.y, room, &format!(" {note} "), StyleRole::Dim);
        }
        inside
    }

    /// A horizontal line between two end glyphs.
    pub fn rule(&mut self, line: Rect, [left, right]: [char; 2], role: StyleRole) {
        for x in line.x..line.right() {
            self.glyph(
                x,
                line.y,
                if x == line.x {
                    left
                } else if x + 1 == line.right() {
                    right
                } else {
                    '─'
                },
                role,
            );
        }
    }

    /// Thickens the border to the right of `list` where `shown` of `count` items lie, if some are out of view.
    pub fn scrollbar(&mut self, list: Rect, first: usize, count: usize) {
        let visible = usize::from(list.height);
        if count > visible && visible > 0 {
            let length = (visible * visible / count).max(1);
            let top = (first.min(count - visible) * (visible - length) + (count - visible) / 2) / (count - visible);
            let thumb = if self.unicode { '┃' } else { '#' };
            (top..top + length).for_each(|row| self.glyph(list.right(), list.y + row as u16, thumb, StyleRole::Dim));
        }
    }

    /// A role's style, which does not take on the dimness of what it is drawn over.
    fn pen(&self, role: StyleRole) -> Style {
        let style = self.styles[role as usize];
        style.remove_modifier(Modifier::DIM - style.add_modifier)
    }

    /// A wide character to the left would hide whatever is drawn at `x`.
    fn part_wide_glyph(&mut self, x: u16, y: u16) {
        if let Some(cell) = x.checked_sub(1).and_then(|x| self.buffer.cell_mut((x, y)))
            && !cell.symbol().is_ascii()
            && cell.symbol().width() > 1
        {
            cell.set_char(' ');
        }
    }

    fn each_cell(&mut self, area: Rect, mut change: impl FnMut(&mut Cell)) {
        for y in area.y..area.bottom() {
            for x in area.x..area.right() {
                if let Some(cell) = self.buffer.cell_mut((x, y)) {
                    change(cell);
                }
            }
        }
    }
}
