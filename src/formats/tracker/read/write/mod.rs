//! Writes small modules for tests. It panics at an effect or a note that the format cannot hold.
//!
//! A `faithful` source is signed as its format's own tracker would, and any other as ModPlug Tracker would. Text is
//! written as it is, so it should be ASCII. A `gain` of 0 gives the usual mix volume.

mod it;
pub mod parts;
mod protracker;
mod s3m;
mod xm;

use crate::formats::tracker::source::{Family, Source};

pub fn to_bytes(source: &Source) -> Vec<u8> {
    match source.family {
        Family::Mod => protracker::write(source),
        Family::Xm => xm::write(source),
        Family::S3m => s3m::write(source),
        Family::It => it::write(source),
    }
}
