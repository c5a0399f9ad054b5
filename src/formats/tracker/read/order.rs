//! Reads a list of patterns to play.

use crate::formats::tracker::source::Entry;

/// With the two marks of S3M and IT. A pattern that is not there is passed over.
pub fn with_marks(list: &[u8], is_there: impl Fn(usize) -> bool) -> Vec<Entry> {
    let entry = |&number: &u8| match number {
        0xFF => Entry::End,
        ..=0xFD if is_there(number.into()) => Entry::Pattern(number.into()),
        _ => Entry::Skip,
    };
    let mut order: Vec<_> = list.iter().map(entry).collect();
    while order.pop_if(|entry| *entry == Entry::End).is_some() {}
    order
}
