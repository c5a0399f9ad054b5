//! The arrangement, and the commands that change many notes at once.
