//! Seeing the whole of a graph, and wiring it by name.
