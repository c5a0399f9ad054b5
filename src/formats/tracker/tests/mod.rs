//! Small modules of our own go in as files, and the grids and the sound that come out are checked.

mod bad_input;
mod effects;
mod instruments;
mod notes;
mod route;
mod support;
