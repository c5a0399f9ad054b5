//! Reads an S3M's header, and puts it together.

use super::super::effects::LEAST_TEMPO;
use super::super::fields::Fields;
use super::super::loading::{Loading, MOST_INSTRUMENTS, at_most};
use super::super::macros::Macros;
use super::super::mixing::{Mixer, USUAL_VOLUME};
use super::super::text::{Charset, before_nul};
use super::super::{modplug, order};
use super::{patterns, samples};
use crate::formats::tracker::source::{Channel, Family, Quirks, Source};

const CHANNELS_AT: usize = 64;
const CHANNELS: usize = 32;
const ORDER_AT: usize = 96;
const UNUSED_CHANNEL: u8 = 0xFF;
const HAS_PAN_TABLE: u8 = 0xFC;
/// Offsets count in so many bytes.
const PARAGRAPH: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    ScreamTracker,
    ModPlug,
    OpenMpt,
    /// Impulse Tracker, Schism Tracker or Imago Orpheus, which play an S3M by their own rules.
    Converter,
    Other,
}

pub fn load(loading: &mut Loading) -> Result<Source, String> {
    let file = loading.file;
    let orders = at_most("the header", file.word(32), "positions in the order", 1024)?;
    let samples = at_most("the header", file.word(34), "samples", MOST_INSTRUMENTS)?;
    let patterns = at_most("the header", file.word(36), "patterns", 256)?;
    let pans_at = ORDER_AT + orders + 2 * (samples + patterns);
    loading.need_header(pans_at)?;
    let offset = |index: usize| file.word(ORDER_AT + orders + 2 * index) * PARAGRAPH;
    let (origin, flags, version) = (origin(file), file.word(38), file.word(40));
    let is_modplug = matches!(origin, Origin::ModPlug | Origin::OpenMpt);
    let charset = if is_modplug { Charset::Windows } else { Charset::Dos };
    let is_stereo = file.byte(51) & 0x80 != 0 || is_modplug;
    let pans = if file.byte(53) == HAS_PAN_TABLE { file.part(pans_at, CHANNELS) } else { &[] };
    let settings = file.part(CHANNELS_AT, CHANNELS);
    let count = settings.iter().rposition(|setting| *setting != UNUSED_CHANNEL).map_or(1, |last| last + 1);
    // Only a Gravis Ultrasound gives each sample an address of its own, and it has no mix volume.
    let is_on_gravis = origin == Origin::ScreamTracker && (0..samples).any(|index| file.word(offset(index) + 40) > 1);
    let mix_volume = if is_on_gravis { USUAL_VOLUME } else { mix_volume(file, is_stereo) };
    let has_filter = is_modplug || (origin == Origin::Converter && version >= 0x3214);
    let mut macros = if has_filter { Macros::usual() } else { Macros::none() };
    let read_pattern = |number| patterns::read(loading, number, offset(samples + number), count, &mut macros);
    let mut source = Source {
        family: Family::S3m,
        quirks: Quirks {
            amiga_limits: flags & 0x10 != 0,
            fast_volume_slides: flags & 0x40 != 0 || version == 0x1300,
            even_tuning: origin == Origin::Converter,
            swaps_samples: origin == Origin::ScreamTracker && !is_on_gravis,
            faithful: !matches!(origin, Origin::ModPlug | Origin::Converter),
            ..Quirks::default()
        },
        title: charset.name(before_nul(file.part(0, 28))),
        speed: match file.byte(49) {
            0 => 6,
            0xFF if origin == Origin::ScreamTracker => 6,
            speed => speed,
        },
        tempo: match file.byte(50) {
            ..=LEAST_TEMPO if origin == Origin::ScreamTracker => 125,
            tempo => tempo.max(LEAST_TEMPO),
        },
        global_volume: if file.byte(48) == 0 && version < 0x1320 { 128 } else { file.byte(48).min(64) * 2 },
        gain: Mixer::Usual.gain(mix_volume, count),
        channels: (0..count).map(|index| channel(settings.byte(index), pans.byte(index), is_stereo)).collect(),
        order: order::with_marks(file.part(ORDER_AT, orders), |number| number < patterns),
        patterns: (0..patterns).map(read_pattern).collect::<Result<_, _>>()?,
        samples: (0..samples)
            .map(|index| samples::read(loading, index + 1, offset(index), charset))
            .collect::<Result<_, _>>()?,
        ..Source::default()
    };
    if origin == Origin::ModPlug {
        modplug::mend_slides(&mut source);
    }
    Ok(source)
}

fn origin(file: &[u8]) -> Origin {
    // Several trackers give the version of Scream Tracker 3.20, but leave these fields at 0.
    let is_lookalike = file.word(40) == 0x1320 && file.word(62) == 0 && file.byte(52) == 0;
    let has_modplugs_habits =
        file.word(32).is_multiple_of(16) && file.word(38) & !0x50 == 0 && file.byte(53) == HAS_PAN_TABLE;
    match file.word(40) >> 12 {
        1 if is_lookalike && has_modplugs_habits => Origin::ModPlug,
        1 if is_lookalike && file.word(38) == 0 => Origin::Other,
        1 => Origin::ScreamTracker,
        2..=4 => Origin::Converter,
        5 => Origin::OpenMpt,
        _ => Origin::Other,
    }
}

fn mix_volume(file: &[u8], is_stereo: bool) -> usize {
    let volume = match usize::from(file.byte(51)) {
        // The format's first version counts it in eight steps.
        step @ ..8 if file.word(42) == 1 => (step + 1) * 16,
        0x02 | 0x12 => 32,
        0x00 | 0x80 => USUAL_VOLUME,
        volume => (volume & 0x7F).max(16),
    };
    if is_stereo { volume } else { volume * 8 / 11 }
}

/// A setting names one of eight voices on the left, eight on the right, or those of an AdLib card.
fn channel(setting: u8, stated_pan: u8, is_stereo: bool) -> Channel {
    let sixteenths = match setting & 0x7F {
        _ if stated_pan & 0x20 != 0 => Some(stated_pan & 0xF),
        0..8 if is_stereo => Some(3),
        8..16 if is_stereo => Some(12),
        _ => None,
    };
    let pan = sixteenths.map_or(128, |step| (u16::from(step) * 256 + 8) / 15);
    Channel { name: String::new(), pan, is_surround: false, volume: 64, is_muted: setting & 0x80 != 0 }
}
