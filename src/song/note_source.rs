//! The outputs of `note`: what a voice knows of its note, and of the player's hands.

use std::sync::LazyLock;

use super::limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NoteSource {
    Pitch,
    Gate,
    Velocity,
    Time,
    Random,
    Offset,
    Key,
    Bend,
    Wheel,
    Pressure,
    Slice,
    Pan,
    Cutoff,
    Resonance,
    /// Below [`limits::CONTROLLERS`].
    Controller(u8),
}

const CONTROLLER_PREFIX: &str = "cc";

static CONTROLLER_NAMES: LazyLock<Vec<String>> =
    LazyLock::new(|| (0..limits::CONTROLLERS).map(|number| format!("{CONTROLLER_PREFIX}{number}")).collect());

impl NoteSource {
    /// All but the numbered controllers.
    pub const NAMED: [Self; 14] = {
        use NoteSource::*;
        [Pitch, Gate, Velocity, Time, Random, Offset, Key, Bend, Wheel, Pressure, Slice, Pan, Cutoff, Resonance]
    };

    pub fn all() -> impl Iterator<Item = Self> {
        Self::NAMED.into_iter().chain((0..limits::CONTROLLERS).map(Self::Controller))
    }

    /// Its place in [`NoteSource::all`].
    pub fn index(self) -> usize {
        match self {
            Self::Controller(number) => Self::NAMED.len() + usize::from(number),
            _ => Self::NAMED.iter().take_while(|other| **other != self).count(),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Pitch => "pitch",
            Self::Gate => "gate",
            Self::Velocity => "velocity",
            Self::Time => "time",
            Self::Random => "random",
            Self::Offset => "offset",
            Self::Key => "key",
            Self::Bend => "bend",
            Self::Wheel => "wheel",
            Self::Pressure => "pressure",
            Self::Slice => "slice",
            Self::Pan => "pan",
            Self::Cutoff => "cutoff",
            Self::Resonance => "resonance",
            Self::Controller(number) => &CONTROLLER_NAMES[usize::from(number)],
        }
    }

    pub fn help(self) -> &'static str {
        match self {
            Self::Pitch => "the note's pitch, in octaves from C-4",
            Self::Gate => "1 while the note is held, else 0",
            Self::Velocity => "how hard the note was struck, 0 to 1",
            Self::Time => "seconds since the note began",
            Self::Random => "a value from -1 to 1, drawn anew for each note",
            Self::Offset => "the note's S effect, 0 to 1, plus its ES",
            Self::Key => "the number of the key that was struck, whatever the tuning: C-4 is 60",
            Self::Bend => "the MIDI keyboard's pitch bend, -1 to 1",
            Self::Wheel => "the MIDI keyboard's modulation wheel, 0 to 1",
            Self::Pressure => "how hard the MIDI key is pressed once it is down, 0 to 1",
            Self::Slice => "the note's N effect, 1 to 255, or else 0",
            Self::Pan => "where its track places the note, -1 to 1; a voice that pipes it is left to pan itself",
            Self::Cutoff => "its track's MF effect, 0 to 1, or else 1",
            Self::Resonance => "its track's MQ effect, 0 to 1, or else 0",
            Self::Controller(_) => "the MIDI controller of that number, 0 to 1",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        let number = name.strip_prefix(CONTROLLER_PREFIX).and_then(|digits| digits.parse().ok());
        let controller = number.filter(|number| *number < limits::CONTROLLERS).map(Self::Controller);
        Self::NAMED.into_iter().chain(controller).find(|source| source.name() == name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_source_is_found_by_its_name_and_its_place() {
        for (index, source) in NoteSource::all().enumerate() {
            assert_eq!((source.index(), NoteSource::named(source.name())), (index, Some(source)));
        }
        assert_eq!(["cc120", "cc007", "cc+7", "cc"].map(NoteSource::named), [None; 4]);
    }
}
