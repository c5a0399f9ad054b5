//! From a file's bytes to its loader.

use super::detect::family_of;
use super::loading::{Loading, empty_pattern};
use super::unpack::unpacked;
use super::{it, protracker, s3m, xm};
use crate::formats::left_out::LeftOut;
use crate::formats::tracker::source::{Entry, Family, Source};

const NO_MODULE: &str =
    "this is not a MOD module, an XM module, an S3M module, an IT module or a module in a zip or gzip";

/// Reads a module, which may be alone in a zip or a gzip. The error is a cause, without the path.
pub fn read(bytes: &[u8], left_out: &mut LeftOut) -> Result<Source, String> {
    let bytes = unpacked(bytes)?;
    let mut loading = Loading::new(&bytes, left_out);
    let mut source = match family_of(&bytes).ok_or(NO_MODULE)? {
        Family::Mod => protracker::load(&mut loading),
        Family::Xm => xm::load(&mut loading),
        Family::S3m => s3m::load(&mut loading),
        Family::It => it::load(&mut loading),
    }?;
    loading.finish();
    if !source.order.iter().any(|entry| matches!(entry, Entry::Pattern(_))) {
        // A sketch or a pack of samples is still worth opening.
        source.order = vec![Entry::Pattern(0)];
        if source.patterns.is_empty() {
            source.patterns.push(empty_pattern(64));
        }
    }
    if source.restart >= source.order.len() {
        source.restart = 0;
    }
    Ok(source)
}
