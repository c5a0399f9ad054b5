//! Seeing the whole of a graph, and wiring it by name.

mod amounts;
mod connect;
mod diagram;
mod library;
mod overview;
mod signals;
