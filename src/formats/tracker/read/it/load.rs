//! Reads an IT's header, and puts it together.

use super::super::fields::Fields;
use super::super::loading::{Loading, MOST_INSTRUMENTS, MOST_SAMPLES, at_most, empty_pattern};
use super::super::macros::{self, Macros};
use super::super::mixing::Mixer;
use super::super::modplug::{self, Chunks, HIGH_TEMPO, Settings};
use super::super::order;
use super::origin::Origin;
use super::{instruments, patterns, samples, separation};
use crate::formats::tracker::source::{Channel, Family, Quirks, Source};

const ORDER_AT: usize = 192;
const CHANNELS: usize = 64;
/// As many as OpenMPT has.
const MOST_CHANNELS: usize = 127;
const MOST_PATTERNS: usize = 4000;
const SURROUND: u8 = 100;

/// The lists that follow the header.
struct Lists<'a> {
    order: &'a [u8],
    instruments: Vec<usize>,
    samples: Vec<usize>,
    patterns: Vec<usize>,
    end: usize,
}

pub fn load(loading: &mut Loading) -> Result<Source, String> {
    let (file, lists) = (loading.file, lists(loading)?);
    let (origin, flags) = (Origin::of(file), file.word(44));
    let charset = origin.charset();
    let (mut macros, chunks) = extras(file, &lists);
    let mut source = Source {
        family: Family::It,
        title: charset.name(file.part(4, 26)),
        message: charset.message(if file.word(46) & 1 == 0 { &[] } else { file.part(file.long(56), file.word(54)) }),
        speed: if file.byte(50) == 0 { 6 } else { file.byte(50) },
        tempo: file.byte(51).max(31),
        global_volume: file.byte(48).min(128),
        ..Source::default()
    };
    let mut end = lists.end;
    let mut is_there = Vec::new();
    for (number, at) in lists.patterns.iter().enumerate() {
        let pattern = patterns::read(loading, number, *at, &mut macros)?;
        is_there.push(pattern.is_some());
        source.patterns.push(pattern.unwrap_or_else(|| empty_pattern(64)));
    }
    source.order = order::with_marks(lists.order, |number| is_there.get(number) == Some(&true));
    if !lists.instruments.is_empty() {
        let read =
            |(number, at): (usize, &usize)| instruments::read(loading, number, *at, lists.samples.len(), charset);
        source.instruments = Some((1..).zip(&lists.instruments).map(read).collect::<Result<_, _>>()?);
    }
    for (number, at) in (1..).zip(&lists.samples) {
        let (sample, sound_end) = samples::read(loading, number, *at, charset)?;
        source.samples.push(sample);
        end = end.max(sound_end);
    }

    let settings = Settings::find(file.rest(end), file.word(34), loading.left_out);
    source.quirks = Quirks {
        linear_slides: flags & 8 != 0,
        old_effects: flags & 0x10 != 0,
        compatible_glide: flags & 0x20 != 0,
        wide_filter: flags & 0x1000 != 0,
        faithful: settings.as_ref().map_or(origin != Origin::ModPlug, |settings| settings.is_faithful),
        ..Quirks::default()
    };
    let settings = settings.unwrap_or_default();
    if settings.has_high_tempo {
        loading.left_out.add(HIGH_TEMPO);
    }
    // An MPTM ends with the place of its own data.
    if file.has(file.long(file.len() - 4), b"228") {
        loading.left_out.remark("left out: what this MPTM adds to an IT, such as further orders and tunings".into());
    }
    let rows = source.patterns.iter().flat_map(|pattern| &pattern.rows);
    let used = rows.filter_map(|row| row.last()).map(|(channel, _)| channel + 1).max().unwrap_or(1);
    source.channels = (0..used).map(|index| channel(file, index)).collect();
    let mixer = settings.mixer.unwrap_or(if origin == Origin::ModPlug { Mixer::ModPlug } else { Mixer::Usual });
    let mix_volume = settings.mix_volume.unwrap_or(file.byte(49).min(128).into());
    source.gain = mixer.gain(mix_volume, settings.channels.unwrap_or(used).min(MOST_CHANNELS));
    source.quirks.even_power_pan = mixer == Mixer::FastTracker;
    if !source.quirks.faithful && file.word(40) < 0x5120 {
        modplug::mend_slides(&mut source);
    }
    separation::narrow(&mut source, if flags & 1 == 0 { 0 } else { file.byte(52) });
    chunks.apply(&mut source, loading.left_out);
    Ok(source)
}

fn lists<'a>(loading: &Loading<'a>) -> Result<Lists<'a>, String> {
    let file = loading.file;
    let orders = at_most("the header", file.word(32), "positions in the order", MOST_PATTERNS)?;
    let instruments = at_most("the header", file.word(34), "instruments", MOST_INSTRUMENTS)?;
    let has_instruments = file.word(44) & 4 != 0 && instruments > 0;
    let most_samples = if has_instruments { MOST_SAMPLES } else { MOST_INSTRUMENTS };
    let samples = at_most("the header", file.word(36), "samples", most_samples)?;
    let patterns = at_most("the header", file.word(38), "patterns", MOST_PATTERNS)?;
    let end = ORDER_AT + orders + 4 * (instruments + samples + patterns);
    loading.need_header(end)?;
    let offsets =
        |first: usize, count: usize| (first..first + count).map(|it| file.long(ORDER_AT + orders + 4 * it)).collect();
    Ok(Lists {
        order: file.part(ORDER_AT, orders),
        instruments: offsets(0, if has_instruments { instruments } else { 0 }),
        samples: offsets(instruments, samples),
        patterns: offsets(instruments + samples, patterns),
        end,
    })
}

/// After the lists may come a log of the times it was edited, the macros, and ModPlug's chunks.
fn extras<'a>(file: &'a [u8], lists: &Lists) -> (Macros, Chunks<'a>) {
    let offsets = lists.instruments.iter().chain(&lists.samples).chain(&lists.patterns);
    let first_part = offsets.copied().filter(|at| *at != 0).min().unwrap_or(file.len());
    let (mut at, special) = (lists.end, file.word(46));
    let log_end = at + 2 + 8 * file.word(at);
    // Some converters set the flag and write no log.
    if special & 2 != 0 && log_end <= first_part {
        at = log_end;
    }
    let mut macros = Macros::usual();
    if (special & 8 != 0 || file.word(44) & 0x80 != 0) && at + macros::STORED_BYTES <= file.len() {
        macros = Macros::stored(file.rest(at));
        at += macros::STORED_BYTES;
    }
    // The filter came with version 2.14.
    (if file.word(40) < 0x214 { Macros::none() } else { macros }, Chunks::read(file.rest(at)))
}

fn channel(file: &[u8], index: usize) -> Channel {
    // ModPlug marks a channel that it does not use with FF.
    let is_stated = index < CHANNELS && file.byte(64 + index) != 0xFF;
    let (pan, volume) = if is_stated { (file.byte(64 + index), file.byte(128 + index)) } else { (32, 64) };
    Channel {
        name: String::new(),
        pan: if pan & 0x7F <= 64 { u16::from(pan & 0x7F) * 4 } else { 128 },
        is_surround: pan & 0x7F == SURROUND,
        volume: volume.min(64),
        is_muted: pan & 0x80 != 0,
    }
}
