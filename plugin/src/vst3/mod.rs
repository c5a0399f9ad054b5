//! The VST3: one object that is component, processor and controller.
//!
//! Every method is called through COM, where the host vouches for its pointers. A panic there would abort the host,
//! so all that could panic runs within [`com::guarded`].

#![allow(non_snake_case, reason = "the names are the interface's")]
#![allow(clippy::unnecessary_cast, reason = "the types of its constants differ among systems")]

mod audio;
mod com;
mod component;
mod controller;
mod events;
mod factory;
mod instance;
mod parameter;
mod positions;
mod processor;
mod stream;

pub use self::factory::GetPluginFactory;
