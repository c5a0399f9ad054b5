//! Tracks with a length or a speed of their own, by keys.
