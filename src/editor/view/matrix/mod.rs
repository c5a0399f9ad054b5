//! The matrix's part of a view: a row is an input, a column a source, a pin a pipe.

mod candidates;
mod cursor;
mod detail;
pub mod diagram;
mod drawing;
mod envelope;
mod geometry;
mod grid;
mod knob;
mod outline;
mod places;
mod row;
mod state;
mod steps;
mod value;
mod words;

pub use candidates::{Ends, find_ends, input_items, source_items};
pub use cursor::{GraphKind, MatrixCursor};
pub use detail::{Detail, Plot, about};
pub use drawing::{Drawing, POINTS, Pen, SHAPES, cycle_of, tidy};
pub use envelope::{EnvelopeFrame, TimeWindow, point_time_text};
pub use geometry::{Geometry, column_heading, marker_x};
pub use grid::{Pin, PinGrid, RowFilter, automating_track, knob_of};
pub use knob::KnobTurn;
pub use outline::{Density, Line, LineKind, Outline, pipe_lines};
pub use row::{MatrixRow, RowPart, pipe_name, port_name, source_word};
pub use state::{Drag, MatrixView};
pub use steps::{StepSize, step_amount, step_value, value_on_slider};
pub use value::{NO_VALUE, RowValue};
pub use words::{input_words, offer_words, pipe_words};
