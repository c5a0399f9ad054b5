//! Reads what ModPlug Tracker and OpenMPT add to an XM or an IT.

use super::fields::Fields;
use super::loading::cells_mut;
use super::mixing::Mixer;
use super::text::{Charset, before_nul};
use crate::formats::left_out::LeftOut;
use crate::formats::tracker::source::{Command, Source};

const PATTERN_NAME_BYTES: usize = 32;
const CHANNEL_NAME_BYTES: usize = 20;
pub const HIGH_TEMPO: &str = "a starting tempo above 255";

/// A run of chunks, each a name, a length and its content.
#[derive(Default)]
pub struct Chunks<'a> {
    pub are_there: bool,
    pub message: &'a [u8],
    pub macros: Option<&'a [u8]>,
    pattern_names: &'a [u8],
    channel_names: &'a [u8],
    plugins: usize,
}

impl<'a> Chunks<'a> {
    /// Up to the first name that is not known.
    pub fn read(mut bytes: &'a [u8]) -> Self {
        let mut chunks = Self::default();
        loop {
            let content = bytes.part(8, bytes.long(4));
            match bytes.part(0, 4) {
                b"text" => chunks.message = content,
                b"MIDI" => chunks.macros = Some(content),
                b"PNAM" => chunks.pattern_names = content,
                b"CNAM" => chunks.channel_names = content,
                b"CHFX" => {}
                [b'F', b'X' | b'0'..=b'9', b'0'..=b'9', b'0'..=b'9'] => chunks.plugins += 1,
                _ => return chunks,
            }
            chunks.are_there = true;
            bytes = bytes.rest(8 + content.len());
        }
    }

    /// Names the patterns and channels, and counts the plugins.
    pub fn apply(&self, source: &mut Source, left_out: &mut LeftOut) {
        let name = |bytes| Charset::Windows.name(before_nul(bytes));
        for (pattern, bytes) in source.patterns.iter_mut().zip(self.pattern_names.chunks(PATTERN_NAME_BYTES)) {
            pattern.name = name(bytes);
        }
        for (channel, bytes) in source.channels.iter_mut().zip(self.channel_names.chunks(CHANNEL_NAME_BYTES)) {
            channel.name = name(bytes);
        }
        (0..self.plugins).for_each(|_| left_out.add("plugins"));
    }
}

/// OpenMPT's settings for the song, which follow all else.
#[derive(Default)]
pub struct Settings {
    /// It was played with the oddities of the format's own tracker.
    pub is_faithful: bool,
    pub mixer: Option<Mixer>,
    pub mix_volume: Option<usize>,
    pub channels: Option<usize>,
    /// 0 to 128.
    pub global_volume: Option<u8>,
    /// It starts faster than an IT's header can say.
    pub has_high_tempo: bool,
}

impl Settings {
    /// `tail` is what follows the last sample.
    pub fn find(tail: &[u8], instruments: usize, left_out: &mut LeftOut) -> Option<Self> {
        count_instrument_settings(after(tail, b"XTPM").unwrap_or_default(), instruments, left_out);
        let mut settings = Self::default();
        for (name, _, content) in fields(after(tail, b"STPM")?, 1) {
            let value = content.long(0);
            match name {
                b".FSM" => settings.is_faithful = value & 1 != 0,
                b".MMP" => settings.mixer = mixer(value),
                b".APS" => settings.mix_volume = Some(value.min(2000)),
                b"...C" => settings.channels = Some(value),
                b".VGD" => settings.global_volume = Some((value.min(256) / 2) as u8),
                b"..MT" if value != 0 => left_out.add("OpenMPT's own tempo modes"),
                b"..TD" => settings.has_high_tempo = value > 255,
                _ => {}
            }
        }
        Some(settings)
    }
}

fn after<'a>(bytes: &'a [u8], mark: &[u8]) -> Option<&'a [u8]> {
    Some(bytes.rest(bytes.windows(mark.len()).position(|it| it == mark)? + mark.len()))
}

/// Each has a name, stored backwards, a size, and so many values of that size.
fn fields(mut bytes: &[u8], values: usize) -> impl Iterator<Item = (&[u8], usize, &[u8])> {
    std::iter::from_fn(move || {
        let (name, size) = (bytes.part(0, 4), bytes.word(4));
        // An MPTM's own data follows, under a mark that is not text.
        let is_field = bytes.len() >= 6 && name.iter().all(u8::is_ascii_graphic) && name != b"STPM";
        let content = is_field.then(|| bytes.part(6, size * values))?;
        bytes = bytes.rest(6 + content.len());
        Some((name, size, content))
    })
}

/// Only those that change the sound, since OpenMPT also stores settings that are off.
fn count_instrument_settings(bytes: &[u8], instruments: usize, left_out: &mut LeftOut) {
    for (name, size, content) in fields(bytes, instruments) {
        for value in content.chunks(size.max(1)) {
            left_out.add(match (name, value.long(0)) {
                (b"..RV", 1..) => "OpenMPT's attack times",
                (b"..SC" | b"..SR", 1..) => "OpenMPT's random filter settings",
                (b"..MF", 1) => "OpenMPT's high-pass filters",
                (b"NREV" | b"NREA" | b"NREP", ..255) => "OpenMPT's release points of envelopes",
                (b"..EV" | b"..EP" | b".EiP", 26..) => "the ends of envelopes with more than 25 points",
                (b"LTTP", 1..) => "OpenMPT's locks of pitch to tempo",
                _ => continue,
            });
        }
    }
}

/// Before OpenMPT 1.20, a slide of an S3M or an IT with both digits set went by the second. Others ignore such a slide.
pub fn mend_slides(source: &mut Source) {
    use Command::{GlideAndVolumeSlide, PanSlide, VibratoAndVolumeSlide, VolumeSlide};
    for (command, value) in cells_mut(&mut source.patterns).filter_map(|cell| cell.effect.as_mut()) {
        let is_slide = matches!(command, VolumeSlide | GlideAndVolumeSlide | VibratoAndVolumeSlide | PanSlide);
        if is_slide && matches!((*value >> 4, *value & 0xF), (1..=14, 1..=14)) {
            *value &= 0xF;
        }
    }
}

fn mixer(number: usize) -> Option<Mixer> {
    match number {
        0..=2 => Some(Mixer::ModPlug),
        4 => Some(Mixer::Usual),
        // The third keeps both sides at full level in the middle, to which an even power is nearest.
        3 | 5 => Some(Mixer::FastTracker),
        _ => None,
    }
}
