mod bad_input;
mod compression;
mod detection;
mod examples;
mod invariants;
mod it;
mod packed;
mod protracker;
mod round_trips;
mod s3m;
mod text;
mod xm;

pub use bad_input::mutate;
