//! S3M files, of Scream Tracker 3 and the trackers that write its format.

mod load;
mod patterns;
mod samples;

pub use load::load;
