//! One description for each effect. It drives parsing, memory, editing, the hint line, the colour and the docs.

use super::class::EffectClass::{self, Automation, Level, Pitch, Song, Time};
use super::unit::EffectUnit;
use super::words::{self, percent};
use super::{condition, tick_words as ticks, unit};

/// What some digits do, in words.
pub(super) type Explain = fn(u32) -> String;

pub struct EffectInfo {
    pub kind: EffectKind,
    /// One letter, or two. Of two, the first is E for the note, M for the track, or H for the whole song.
    pub code: &'static str,
    /// Its digits as `help` names them, such as `xy`.
    pub digits: &'static str,
    pub name: &'static str,
    pub class: EffectClass,
    /// What any digits would do.
    pub help: &'static str,
    pub(super) explain: Explain,
    /// The same two for a song with ticks, if they differ there.
    pub(super) in_ticks: Option<(&'static str, Explain)>,
    /// Whether a value of 0 repeats the track's last.
    pub has_memory: bool,
    /// Whether it makes a mono voice stereo.
    pub pans: bool,
    /// Whether what it leaves behind depends on how often it has been played, and not only on its last value.
    pub is_cumulative: bool,
    pub unit: EffectUnit,
    /// The value that a new one starts with, unless its unit takes that from the song.
    pub initial: u32,
}

/// Makes [`EffectKind`] and [`EFFECTS`] of the same rows, so that a kind is the index of its row.
macro_rules! effects {
    ($(
        $kind:ident($code:expr, $digits:expr, $name:expr, $class:expr, $help:expr, $explain:expr)
        $({ $($field:ident: $setting:expr),+ })?;
    )*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum EffectKind { $($kind,)* }

        pub static EFFECTS: [EffectInfo; [$($code),*].len()] = [$({
            let usual = EffectInfo {
                kind: EffectKind::$kind, code: $code, digits: $digits, name: $name, class: $class, help: $help,
                explain: $explain, in_ticks: None, has_memory: false, pans: false, is_cumulative: false,
                unit: EffectUnit::Plain, initial: 0,
            };
            $(let usual = EffectInfo { $($field: $setting,)+ ..usual };)?
            usual
        },)*];
    };
}

// Code, digits, name, class, help and explanation; then, in braces, any field that is not as usual.
effects! {
    Arpeggio("A", "xy", "arpeggio", Pitch, "the note, x keys up, then y keys up, a third of the row each",
        words::arpeggio) { has_memory: true, in_ticks: Some((
            "the note, x keys up, then y keys up, a tick each", ticks::arpeggio)) };
    SlideUp("U", "xx", "slide up", Pitch, "by xx sixteenths of a semitone over the row",
        words::slide) { has_memory: true, in_ticks: Some((
            "by xx steps a tick", ticks::slide)) };
    SlideDown("D", "xx", "slide down", Pitch, "by xx sixteenths of a semitone over the row",
        words::slide) { has_memory: true, in_ticks: Some((
            "by xx steps a tick", ticks::slide)) };
    Glide("G", "xx", "glide", Pitch, "to the note without striking it, xx sixteenths of a semitone a row; FF is at once",
        words::glide) { has_memory: true, in_ticks: Some((
            "to the note without striking it, xx steps a tick", ticks::glide)) };
    Vibrato("V", "xy", "vibrato", Pitch, "x sixteenths of a cycle a row, y eighths of a semitone each way",
        words::vibrato) { has_memory: true, in_ticks: Some((
            "x 64ths of a cycle a tick, 2y steps each way", ticks::vibrato)) };
    Tremolo("T", "xy", "tremolo", Level, "x sixteenths of a cycle a row, dipping by y fifteenths",
        words::tremolo) { has_memory: true, in_ticks: Some((
            "x 64ths of a cycle a tick, y sixteenths of the full level each way", ticks::tremolo)) };
    FadeIn("I", "xx", "fade in", Level, "raises the note's velocity by xx over the row",
        |value| format!("raises the velocity by {value} of 127 over the row")) { has_memory: true, in_ticks: Some((
            "raises the note's velocity by xx a tick", ticks::fade_in)) };
    FadeOut("O", "xx", "fade out", Level, "lowers the note's velocity by xx over the row",
        |value| format!("lowers the velocity by {value} of 127 over the row")) { has_memory: true, in_ticks: Some((
            "lowers the note's velocity by xx a tick", ticks::fade_out)) };
    Pan("P", "xx", "pan", Level, "this track from here on: 00 left, 80 centre, FF right",
        words::pan) { initial: 0x80, pans: true };
    Offset("S", "xx", "sample offset", Time, "starts xx/256 of the way in; any module can read it as note.offset",
        |value| format!("starts {} of the way in; any module can read it as note.offset", percent(value, 256)));
    Slice("N", "xx", "slice", Time, "plays slice xx of the sound, from 01, at the note's pitch; any module can read it as note.slice",
        |value| if value == 0 { "plays what the key does".into() } else { format!("plays slice {value} of the sound, at the note's pitch") }) { initial: 1 };
    Retrigger("R", "xy", "retrigger", Time, "strikes again every y twelfths of a row, x sixteenths softer each time",
        words::retrigger) { in_ticks: Some((
            "strikes again every y ticks; x from 1 to 7 is softer each time, and from 9 to F louder", ticks::retrigger)) };
    Cut("C", "xy", "cut", Time, "drops to x fifteenths of the level after y twelfths of the row; x = 0 ends the note",
        words::cut) { in_ticks: Some((
            "drops to x fifteenths of the level after y ticks; x = 0 ends the note", ticks::cut)) };
    Length("L", "xx", "length", Time, "releases the note xx/256 of a row after the cell plays",
        |value| format!("releases the note {} of a row after the cell plays", percent(value, 256)));
    Delay("Q", "xx", "delay", Time, "plays the cell xx/256 of a row late",
        |value| format!("plays the cell {} of a row late", percent(value, 256)));
    Probability("Y", "xx", "probability", Time, "plays the note xx times in 255, the same in every render",
        |value| format!("plays the note {} of the time, the same in every render", percent(value, 255))) { initial: 0xFF };
    Tempo("F", "xxxyy", "tempo", Song, "xxx and yy/256 beats a minute",
        words::tempo) { unit: EffectUnit::Tempo };
    Swing("W", "xx", "swing", Song, "every second row comes xx/256 of a row late, from here on",
        |value| format!("every second row comes {} of a row late, from here on", percent(value, 256)));
    Break("B", "xx", "break", Song, "after this row, goes to row xx of the next pattern",
        |value| format!("after this row, goes to row {value:02} of the next pattern"));
    Jump("J", "xx", "jump", Song, "after this row, goes to position xx of the order, counted from 00",
        |value| format!("after this row, goes to position {value:02X} of the order")) { unit: EffectUnit::OrderPosition };
    Ticks("K", "xx", "ticks", Song, "a row lasts xx ticks from here on",
        |value| format!("a row lasts {} ticks from here on", value.max(1))) { initial: 6, is_cumulative: true };

    FineSlideUp("EU", "xx", "fine slide up", Pitch, "by xx quarter steps, at once",
        words::fine_slide) { has_memory: true };
    FineSlideDown("ED", "xx", "fine slide down", Pitch, "by xx quarter steps, at once",
        words::fine_slide) { has_memory: true };
    FineVibrato("EV", "xy", "fine vibrato", Pitch, "as V, a quarter as deep",
        |value| format!("as V{value:02X}, a quarter as deep")) { has_memory: true };
    FineFadeIn("EI", "xx", "fine fade in", Level, "raises the note's velocity by xx, at once",
        |value| format!("raises the velocity by {value}, at once")) { has_memory: true };
    FineFadeOut("EO", "xx", "fine fade out", Level, "lowers the note's velocity by xx, at once",
        |value| format!("lowers the velocity by {value}, at once")) { has_memory: true };
    Tremor("ET", "xy", "tremor", Level, "the note is heard for x+1 ticks and silent for y+1, in turn",
        words::tremor) { is_cumulative: true };
    Silence("EC", "xx", "silence", Level, "sets the note's velocity to 0 after xx ticks, and lets it run on",
        |value| format!("sets the velocity to 0 after {value} ticks; the note runs on"));
    Restrike("EG", "", "restrike", Time,
        "strikes the track's instrument at the pitch that the last note has reached",
        |_| "strikes the track's instrument at the pitch that the last note has reached".into());
    RetriggerStart("ER", "xy", "retrigger start", Time,
        "R first strikes after y of its steps; x: 1 lets the envelopes go on, 2 undoes slides, 3 does both",
        words::retrigger_start) { initial: 0x10, unit: EffectUnit::Choice };
    Envelopes("EE", "xx", "envelopes", Time,
        "starts the note's envelopes again, xx ticks in; with FF a new note takes them up where the last one's were",
        words::envelopes);
    HighOffset("ES", "xx", "high offset", Time, "adds xx to note.offset, of which S gives the fraction",
        |value| format!("adds {value} to note.offset, of which S gives the fraction"));
    NoteAction("EN", "xy", "note action", Time,
        "y: 0 cuts, 1 releases, 2 fades, 3 continues; x: 0 this note, 1 earlier ones, 2 this one at the next note",
        words::note_action) { initial: 0x02, unit: EffectUnit::Choice };
    WaveShape("EW", "xy", "wave shape", Pitch,
        "x: 0 vibrato, 1 tremolo, 2 panbrello; y: 0 sine, 1 ramp, 2 square, 3 random, +4 runs on; 31 glides by keys",
        words::wave_shape) { unit: EffectUnit::Choice, is_cumulative: true };
    Pass("EP", "xy", "pass", Time, "plays the cell only on pass x of every y",
        condition::explain_pass) { initial: 0x12, unit: EffectUnit::Choice, is_cumulative: true };
    If("EF", "xx", "if", Time,
        "plays the cell only 00 on the first pass, 02 in a fill, 04 if the track's last condition held; +1 is the opposite",
        condition::explain_if) { initial: 0x02, unit: EffectUnit::Choice, is_cumulative: true };

    TrackLevel("MV", "xx", "track level", Level, "from here on: 00 silent, 80 full",
        |value| words::level("track", value)) { initial: unit::FULL_LEVEL };
    TrackFadeIn("MI", "xx", "track fade in", Level, "raises the track's level by xx over the row",
        |value| words::level_slide("raises the track's", value)) { has_memory: true, is_cumulative: true };
    TrackFadeOut("MO", "xx", "track fade out", Level, "lowers the track's level by xx over the row",
        |value| words::level_slide("lowers the track's", value)) { has_memory: true, is_cumulative: true };
    PanLeft("ML", "xx", "pan left", Level, "moves the track's pan left by xx over the row",
        |value| words::pan_slide("left", value)) { has_memory: true, pans: true, is_cumulative: true };
    PanRight("MR", "xx", "pan right", Level, "moves the track's pan right by xx over the row",
        |value| words::pan_slide("right", value)) { has_memory: true, pans: true, is_cumulative: true };
    Panbrello("MP", "xy", "panbrello", Level, "swings the pan, x 256ths of a cycle a tick, y sixteenths each way",
        words::panbrello) { has_memory: true, pans: true, is_cumulative: true };
    Surround("MS", "xx", "surround", Level, "01 centres the track and inverts its right side, until 00 or a P",
        words::surround) { unit: EffectUnit::Choice, initial: 1, pans: true, is_cumulative: true };
    Cutoff("MF", "xx", "cutoff", Automation, "sets note.cutoff from here on, 00 to 7F; it starts at 7F",
        |value| words::note_value("cutoff", value)) { initial: 0x7F };
    Resonance("MQ", "xx", "resonance", Automation, "sets note.resonance from here on, 00 to 7F; it starts at 00",
        |value| words::note_value("resonance", value));

    SongLevel("HV", "xx", "song level", Song, "of all tracks from here on: 00 silent, 80 full",
        |value| words::level("song", value)) { initial: unit::FULL_LEVEL, is_cumulative: true };
    SongFadeIn("HI", "xx", "song fade in", Song, "raises the song's level by xx over the row",
        |value| words::level_slide("raises the song's", value)) { is_cumulative: true };
    SongFadeOut("HO", "xx", "song fade out", Song, "lowers the song's level by xx over the row",
        |value| words::level_slide("lowers the song's", value)) { is_cumulative: true };
    Faster("HU", "xx", "faster", Song, "raises the tempo by xx over the row",
        |value| format!("raises the tempo by {value} over the row")) { is_cumulative: true };
    Slower("HD", "xx", "slower", Song, "lowers the tempo by xx over the row",
        |value| format!("lowers the tempo by {value} over the row")) { is_cumulative: true };
    Loop("HL", "xxyy", "loop", Song, "after this row, goes xx rows back, yy times",
        words::pattern_loop) { initial: 0x0301, is_cumulative: true };
    HoldRow("HR", "xx", "hold row", Song, "the row lasts xx more rows, and its effects go on",
        |value| format!("this row lasts {} rows, and its effects go on", value + 1)) { initial: 1, is_cumulative: true };
    ExtraTicks("HK", "xx", "extra ticks", Song, "the row lasts xx more ticks",
        |value| format!("this row lasts {value} more ticks")) { initial: 1, is_cumulative: true };
    GoOn("HJ", "", "go on", Song, "this row's jump back does not end the song",
        |_| "this row's jump back does not end the song".into()) { is_cumulative: true };

    Set("X", "xxxx", "set", Automation, "the track's automated input, from 0000 to FFFF along its slider",
        words::without_input) { unit: EffectUnit::Slider };
    Ramp("Z", "xxxx", "ramp", Automation, "as X, then moves evenly to the track's next X or Z, here or in the next pattern",
        words::without_input) { unit: EffectUnit::Slider };
}

impl EffectInfo {
    /// What any digits would do, in a song with ticks or in one without.
    pub fn help_for(&self, has_ticks: bool) -> &'static str {
        self.in_ticks.filter(|_| has_ticks).map_or(self.help, |(help, _)| help)
    }
}

impl EffectKind {
    /// Whether it is a point of an automation curve.
    pub fn is_point(self) -> bool {
        self.info().unit == EffectUnit::Slider
    }

    /// Whether format 1 lacks it.
    pub fn is_new(self) -> bool {
        matches!(self.info().code.as_bytes(), b"N" | b"K" | [_, _])
    }

    pub fn info(self) -> &'static EffectInfo {
        &EFFECTS[self as usize]
    }

    pub fn from_code(code: &str) -> Option<Self> {
        EFFECTS.iter().find(|info| info.code.eq_ignore_ascii_case(code)).map(|info| info.kind)
    }

    /// The effect whose code `text` starts with, and the rest of `text`.
    pub fn split_code(text: &str) -> Option<(Self, &str)> {
        (1..=2).find_map(|length| Some((Self::from_code(text.get(..length)?)?, &text[length..])))
    }

    /// The characters that it takes in a cell.
    pub fn width(self) -> usize {
        self.info().code.len() + self.digits()
    }

    pub fn digits(self) -> usize {
        self.info().digits.len()
    }

    pub fn max_value(self) -> u32 {
        (1 << (4 * self.digits())) - 1
    }
}
