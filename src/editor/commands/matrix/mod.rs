//! The commands of the routing matrix, which is also the parameter editor.

pub mod adding;
pub mod bindings;
mod connect;
mod diagram_mouse;
pub mod drawing;
pub mod envelope;
mod envelope_mouse;
pub mod modules;
pub mod mouse;
pub mod navigate;
pub mod values;

/// In the order in which help lists them.
pub static TABLES: &[&[super::row::ViewCommand]] = &[
    navigate::COMMANDS,
    values::COMMANDS,
    connect::COMMANDS,
    bindings::COMMANDS,
    modules::COMMANDS,
    drawing::COMMANDS,
    envelope::COMMANDS,
];
