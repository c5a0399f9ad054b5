//! The matrix's part of a view: a row is an input, a column a source, a pin a pipe.

mod cursor;
mod detail;
mod drawing;
mod envelope;
mod geometry;
mod grid;
mod knob;
mod row;
mod state;
mod steps;
mod value;
mod words;

pub use cursor::{GraphKind, MatrixCursor};
pub use detail::{Detail, Plot, about};
pub use drawing::{Drawing, POINTS, Pen, SHAPES, cycle_of, tidy};
pub use envelope::{EnvelopeFrame, TimeWindow, point_time_text};
pub use geometry::{Geometry, column_heading};
pub use grid::{Pin, PinGrid, RowFilter, automating_track, knob_of};
pub use knob::KnobTurn;
pub use row::{MatrixRow, RowPart, pipe_name, port_name};
pub use state::{Drag, MatrixView};
pub use steps::{StepSize, step_amount, step_value, value_on_slider};
pub use value::{NO_VALUE, RowValue};
pub use words::{input_words, offer_words, pipe_words};
