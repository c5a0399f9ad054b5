//! A set of songs on real sound servers.
