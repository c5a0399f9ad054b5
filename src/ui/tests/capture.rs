//! The live tempo and capturing, by commands.
