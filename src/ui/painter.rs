//! Turns each frame into the escape sequences that change the last one into it.
//!
//! ratatui's own backend needs a terminal to ask its size of, restates both colours at every change of either, and
//! writes even when nothing changed. Over SSH those bytes are frames.

use std::fmt::Write;

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Rect;
use ratatui::style::{Color, Modifier};

use super::canvas::width;
use super::frame::draw_into;
use super::terminal_style::TerminalStyle;
use crate::editor::ViewModel;

/// Far past any real screen. It bounds the memory that a wrong size can take.
const LARGEST: (u16, u16) = (1000, 500);
/// A terminal that knows these shows all between them at once.
const SYNCHRONIZED: (&str, &str) = ("\x1b[?2026h", "\x1b[?2026l");
const ATTRIBUTES: [(Modifier, u8); 5] = [
    (Modifier::BOLD, 1),
    (Modifier::DIM, 2),
    (Modifier::ITALIC, 3),
    (Modifier::UNDERLINED, 4),
    (Modifier::REVERSED, 7),
];

pub struct Painter {
    shown: Buffer,
    next: Buffer,
    /// `None` until the screen has been cleared.
    pen: Option<Pen>,
}

#[derive(Default)]
struct Pen {
    place: Option<(u16, u16)>,
    text: Color,
    background: Color,
    attributes: Modifier,
}

impl Painter {
    pub fn new(width: u16, height: u16) -> Self {
        let area = Rect::new(0, 0, width.min(LARGEST.0), height.min(LARGEST.1));
        Self { shown: Buffer::empty(area), next: Buffer::empty(area), pen: None }
    }

    /// Empty when nothing changed.
    pub fn paint(&mut self, model: &ViewModel, terminal_style: &TerminalStyle) -> String {
        draw_into(&mut self.next, model, terminal_style);
        self.changes()
    }

    fn changes(&mut self) -> String {
        let mut out = String::from(if self.pen.is_none() { "\x1b[m\x1b[2J" } else { "" });
        let pen = self.pen.get_or_insert_default();
        // Every blank is made alike, so that a colour that nobody can see costs nothing.
        self.next.content.iter_mut().filter(|cell| is_blank(cell)).for_each(|cell| {
            (cell.fg, cell.modifier) = (Color::Reset, Modifier::empty());
        });
        for (x, y, cell) in self.shown.diff(&self.next) {
            pen.go_to(x, y, &mut out);
            pen.take_style(cell, &mut out);
            out.push_str(cell.symbol());
            // Terminals disagree about how far a wide or composed character moves the cursor.
            let is_plain = width(cell.symbol()) == 1 && cell.symbol().chars().count() == 1;
            pen.place = (is_plain && x + 1 < self.next.area.width).then_some((x + 1, y));
        }
        std::mem::swap(&mut self.shown, &mut self.next);
        self.next.reset();
        if out.is_empty() { out } else { format!("{}{out}{}", SYNCHRONIZED.0, SYNCHRONIZED.1) }
    }
}

/// Whether only its background shows.
fn is_blank(cell: &Cell) -> bool {
    cell.symbol() == " " && !cell.modifier.intersects(Modifier::UNDERLINED | Modifier::REVERSED)
}

impl Pen {
    fn go_to(&self, x: u16, y: u16, out: &mut String) {
        match self.place {
            Some(place) if place == (x, y) => Ok(()),
            Some((column, row)) if row == y && column < x => write!(out, "\x1b[{}C", x - column),
            _ => write!(out, "\x1b[{};{}H", y + 1, x + 1),
        }
        .ok();
    }

    fn take_style(&mut self, cell: &Cell, out: &mut String) {
        let keeps_text = is_blank(cell) && !self.attributes.intersects(Modifier::UNDERLINED | Modifier::REVERSED);
        let (text, attributes) = if keeps_text { (self.text, self.attributes) } else { (cell.fg, cell.modifier) };
        let mut codes = Vec::new();
        if !attributes.contains(self.attributes) {
            codes.push("0".to_owned());
            *self = Self::default();
        }
        let added = ATTRIBUTES.iter().filter(|(attribute, _)| (attributes - self.attributes).contains(*attribute));
        codes.extend(added.map(|(_, code)| code.to_string()));
        codes.extend((text != self.text).then(|| colour_code(text, 30)));
        codes.extend((cell.bg != self.background).then(|| colour_code(cell.bg, 40)));
        if !codes.is_empty() {
            write!(out, "\x1b[{}m", codes.join(";")).ok();
        }
        (self.text, self.background, self.attributes) = (text, cell.bg, attributes);
    }
}

/// `base` is 30 for text and 40 for a background. The first 16 colours take the form that every terminal knows.
fn colour_code(colour: Color, base: u8) -> String {
    match colour {
        Color::Rgb(red, green, blue) => format!("{};2;{red};{green};{blue}", base + 8),
        Color::Indexed(index @ 0..8) => (base + index).to_string(),
        Color::Indexed(index @ 8..16) => (base + 52 + index).to_string(),
        Color::Indexed(index) => format!("{};5;{index}", base + 8),
        _ => (base + 9).to_string(),
    }
}

#[cfg(test)]
mod tests {
    use ratatui::style::Style;

    use super::*;

    fn frame(painter: &mut Painter, spans: &[(u16, &str, Style)]) -> String {
        spans.iter().for_each(|(x, text, style)| painter.next.set_string(*x, 0, text, *style));
        painter.changes().replace(SYNCHRONIZED.0, "").replace(SYNCHRONIZED.1, "").replace('\x1b', "^")
    }

    #[test]
    fn only_what_changed_is_sent() {
        let mut painter = Painter::new(20, 2);
        let red = Style::new().fg(Color::Indexed(9));
        assert_eq!(frame(&mut painter, &[(0, "abcdef", red)]), "^[m^[2J^[1;1H^[91mabcdef");
        assert_eq!(frame(&mut painter, &[(0, "abcdef", red), (8, "  ", red)]), "");
        assert_eq!(frame(&mut painter, &[(0, "aXcd Y", red)]), "^[1;2HX^[2C Y");
    }

    #[test]
    fn an_attribute_is_taken_off_without_losing_the_colours() {
        let mut painter = Painter::new(20, 2);
        let plain = Style::new().fg(Color::Rgb(1, 2, 3)).bg(Color::Indexed(200));
        let drawn = frame(&mut painter, &[(0, "a", plain.add_modifier(Modifier::BOLD)), (1, "b", plain)]);
        assert_eq!(drawn, "^[m^[2J^[1;1H^[1;38;2;1;2;3;48;5;200ma^[0;38;2;1;2;3;48;5;200mb");
    }
}
