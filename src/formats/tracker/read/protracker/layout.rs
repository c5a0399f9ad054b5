//! Recognises a MOD, and finds where its parts are.

use super::super::fields::Fields;

pub const ROWS: usize = 64;
pub const CELL_BYTES: usize = 4;
pub const TITLE_BYTES: usize = 20;
const SAMPLE_BYTES: usize = 30;
const ORDERS: usize = 128;
const TAG_AT: usize = 1080;
/// Of a pattern with four channels.
const PATTERN_BYTES: usize = ROWS * 4 * CELL_BYTES;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tracker {
    /// It has 15 samples and no tag.
    Sound,
    /// Or any tracker that borrowed its tag.
    Pro,
    Noise,
    /// His Master's Noise, whose fine tune is its own.
    HisMasters,
    Startrekker,
    /// Others on the Amiga and the Atari.
    Other,
    Pc,
}

#[derive(Clone, Copy, Debug)]
pub struct Layout<'a> {
    file: &'a [u8],
    pub tracker: Tracker,
    pub channels: usize,
    pub patterns_at: usize,
}

impl<'a> Layout<'a> {
    /// The first 4 kB are enough to tell whether there is one.
    pub fn of(file: &'a [u8]) -> Option<Self> {
        let Some((tracker, channels)) = by_tag(file.part(TAG_AT, 4)) else {
            let layout = Self { file, tracker: Tracker::Sound, channels: 4, patterns_at: 600 };
            return layout.is_soundtracker().then_some(layout);
        };
        // Digital Tracker has four more bytes after its tag.
        let patterns_at = TAG_AT + if file.has(TAG_AT, b"FA0") { 8 } else { 4 };
        let layout = Self { file, tracker, channels, patterns_at };
        let faults = |header: &[u8]| usize::from(header.byte(24) > 15) + usize::from(header.byte(25) > 64);
        (layout.sample_headers().map(faults).sum::<usize>() <= 40).then_some(layout)
    }

    pub fn has_tag(&self, tag: &[u8; 4]) -> bool {
        self.file.has(TAG_AT, tag)
    }

    fn samples(&self) -> usize {
        if self.tracker == Tracker::Sound { 15 } else { 31 }
    }

    pub fn sample_headers(&self) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        self.file.part(TITLE_BYTES, self.samples() * SAMPLE_BYTES).chunks(SAMPLE_BYTES)
    }

    /// The length of the order, the restart byte and the whole table.
    fn song(&self) -> &'a [u8] {
        self.file.part(TITLE_BYTES + self.samples() * SAMPLE_BYTES, 2 + ORDERS)
    }

    /// A position, a tempo or a tracker's mark.
    pub fn restart_byte(&self) -> u8 {
        self.song().byte(1)
    }

    /// Startrekker stores a pattern of eight channels as two of four.
    pub fn has_pattern_pairs(&self) -> bool {
        self.tracker == Tracker::Startrekker && self.channels == 8
    }

    /// All 128 entries.
    fn table(&self) -> impl Iterator<Item = u8> + use<'a> {
        let shift = u8::from(self.has_pattern_pairs());
        self.song().rest(2).iter().map(move |number| number >> shift)
    }

    pub fn order(&self) -> Vec<u8> {
        let stated = usize::from(self.song().byte(0));
        let used = || self.song().rest(2).iter().rposition(|number| *number != 0).map_or(1, |last| last + 1);
        self.table().take(if stated == 0 { used() } else { stated }).collect()
    }

    pub fn pattern_bytes(&self) -> usize {
        ROWS * self.channels * CELL_BYTES
    }

    fn length_with(&self, pattern_bytes: usize) -> usize {
        self.patterns_at + pattern_bytes + self.sample_headers().map(|it| it.amiga_word(22) * 2).sum::<usize>()
    }

    /// How many patterns are stored. The table past the order's end may name more of them, or hold garbage.
    pub fn patterns(&self) -> usize {
        let played = count_named(self.order().into_iter().filter(|number| *number < 128));
        let named = count_named(self.table().filter(|number| *number < 128));
        let fits = |count: usize| self.length_with(count * self.pattern_bytes()) == self.file.len();
        let first_hidden = self.file.part(self.patterns_at + played * self.pattern_bytes(), PATTERN_BYTES);
        match [count_named(self.table()), named, played].into_iter().find(|count| fits(*count)) {
            Some(count) => count,
            None if malformed_cells(first_hidden) > 64 => played,
            None => named,
        }
    }

    /// Mod's Grave wrote eight channels under the tag for four, which only the file's length gives away.
    pub fn with_true_channels(self) -> Self {
        let as_four = count_named(self.table().filter(|number| *number < 128)) * PATTERN_BYTES;
        let is_plain = |header: &[u8]| header.amiga_word(22) == 0 || header.has(24, &[0, 64]);
        let is_wow = self.has_tag(b"M.K.")
            && self.restart_byte() == 0
            && self.sample_headers().all(is_plain)
            && self.length_with(2 * as_four) == self.file.len() & !1
            && malformed_cells(self.file.part(self.patterns_at + as_four, PATTERN_BYTES)) <= 16;
        if is_wow { Self { tracker: Tracker::Pc, channels: 8, ..self } } else { self }
    }

    /// With no tag to go by, all must be as SoundTracker leaves it.
    fn is_soundtracker(&self) -> bool {
        let garbage = |name: &[u8]| name.iter().filter(|letter| !matches!(letter, 0 | b' '..=b'~')).count();
        let in_title = garbage(self.file.part(0, TITLE_BYTES));
        let in_names: usize = self.sample_headers().map(|header| garbage(header.part(0, 22))).sum();
        let is_sound = |header: &[u8]| header.amiga_word(22) <= 0x8000 && header.byte(24) == 0 && header.byte(25) <= 64;
        let patterns = self.file.part(self.patterns_at, count_named(self.order().into_iter()).min(3) * PATTERN_BYTES);
        let periods = || patterns.chunks(CELL_BYTES).map(|cell| cell.amiga_word(0)).filter(|period| *period != 0);
        // A sample above 15 puts a cell out of this range too.
        let notes = periods().filter(|period| (108..=907).contains(period)).count();
        in_title <= 5
            && in_title + in_names <= 48
            && self.sample_headers().all(is_sound)
            && self.sample_headers().any(|header| header.amiga_word(22) > 0 && header.byte(25) > 0)
            && usize::from(self.song().byte(0)) <= ORDERS
            && self.restart_byte() <= 220
            && self.table().all(|number| number < 64)
            && patterns.len() >= PATTERN_BYTES
            && notes > 4 * (periods().count() - notes)
    }
}

fn count_named(numbers: impl Iterator<Item = u8>) -> usize {
    numbers.max().map_or(0, |last| usize::from(last) + 1)
}

/// Those that name a sample above 31, as sound does when it is taken for a pattern.
fn malformed_cells(pattern: &[u8]) -> usize {
    pattern.iter().step_by(CELL_BYTES).filter(|first| **first >= 0x20).count()
}

fn by_tag(tag: &[u8]) -> Option<(Tracker, usize)> {
    let digit = |letter: &u8| usize::from(letter - b'0');
    let (tracker, channels) = match tag {
        b"M.K." | b"M!K!" | b"PATT" => (Tracker::Pro, 4),
        b"N.T." => (Tracker::Noise, 4),
        b"M&K!" | b"FEST" => (Tracker::HisMasters, 4),
        b"NSMS" | b"LARD" => (Tracker::Other, 4),
        b"OKTA" | b"OCTA" => (Tracker::Other, 8),
        b"WARD" => (Tracker::Pc, 8),
        [b'F', b'L', b'T', count @ b'4'..=b'9'] | [b'E', b'X', b'O', count @ b'4'..=b'9'] => {
            (Tracker::Startrekker, digit(count))
        }
        [b'C', b'D', count @ (b'6' | b'8'), b'1'] | [b'F', b'A', b'0', count @ b'4'..=b'8'] => {
            (Tracker::Other, digit(count))
        }
        [count @ b'1'..=b'9', b'C', b'H', b'N'] | [b'T', b'D', b'Z', count @ b'1'..=b'9'] => {
            (Tracker::Pc, digit(count))
        }
        [tens @ b'0'..=b'9', ones @ b'0'..=b'9', b'C', b'H' | b'N'] => (Tracker::Pc, digit(tens) * 10 + digit(ones)),
        _ => return None,
    };
    (channels > 0).then_some((tracker, channels))
}
