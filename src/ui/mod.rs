//! Draws a terminal's view model and changes nothing. The only user of ratatui.

mod arrangement;
mod ascii;
mod audio_in;
mod braille;
mod canvas;
mod cell;
mod curve;
mod frame;
mod grid;
mod hint;
mod launcher;
mod level_meter;
mod lists;
mod matrix;
mod mixer;
mod others;
mod painter;
mod piano;
mod plot;
mod prompt;
mod scope;
mod sound;
mod status;
mod terminal_style;
#[cfg(test)]
pub mod tests;
mod texts;

pub use painter::Painter;
pub use terminal_style::TerminalStyle;
