//! The events that pass from the sequencer and from MIDI to the instruments.

mod automation;
mod instrument_set;
mod launch;
mod locks;
mod midi_note;
mod note;
mod port;
mod sink;
mod timeline;

pub use self::automation::{AutomatedInput, AutomationSlot};
pub use self::instrument_set::InstrumentSet;
pub use self::launch::{Launch, Quantum};
pub use self::locks::{LockSetId, LockSlot, LockTable, LockValues, SongLocks};
pub use self::midi_note::{MidiNote, NoteFilter, WHEEL};
pub use self::note::{NoteChange, NoteEvent, NoteOwner, NoteStart};
pub use self::port::PortId;
pub use self::sink::{EventSink, NullSink};
pub use self::timeline::{SongPlace, TransportPlace};
