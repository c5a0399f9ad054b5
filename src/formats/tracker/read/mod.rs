//! Reads the bytes of a MOD, XM, S3M or IT file into a `Source`. Where a file is ambiguous, libopenmpt is followed.

mod detect;
mod effects;
mod envelope;
mod fields;
mod it;
mod load;
mod loading;
mod macros;
mod mixing;
mod modplug;
mod order;
mod pcm;
mod protracker;
mod s3m;
mod text;
mod unpack;
#[cfg(test)]
mod write;
mod xm;

pub use detect::family_of;
pub use load::read;
pub use loading::MOST_BYTES;
pub use unpack::is_packed_module;
#[cfg(test)]
pub use write::to_bytes;

#[cfg(test)]
pub use tests::mutate;

#[cfg(test)]
mod tests;
