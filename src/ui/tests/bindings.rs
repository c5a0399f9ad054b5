//! Commands on MIDI messages, kinds of knob, and lights.
