//! Pads and knobs on real sound servers.
