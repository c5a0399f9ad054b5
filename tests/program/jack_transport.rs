//! Leading and following JACK transport.
