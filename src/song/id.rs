//! Ids, by which play heads, cursors and held notes keep hold of a part of a song while it moves.
//!
//! They exist in memory only. `==` on the parts ignores them, so that equal music compares equal.

use std::sync::atomic::{AtomicU64, Ordering};

static NEXT: AtomicU64 = AtomicU64::new(0);

macro_rules! ids {
    ($($name:ident),*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u64);

        impl $name {
            /// One that nothing in this process has had.
            pub fn fresh() -> Self {
                Self(NEXT.fetch_add(1, Ordering::Relaxed))
            }
        }
    )*};
}

ids!(TrackId, InstrumentId, PatternId, EntryId);
