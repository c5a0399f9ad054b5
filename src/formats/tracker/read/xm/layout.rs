//! Finds the parts of an XM, each of which follows the one before.

use super::super::fields::Fields;
use super::super::loading::{Loading, MOST_INSTRUMENTS, MOST_ROWS, MOST_SAMPLES, at_most};
use super::super::pcm::{Coding, Pcm};

/// The header's length counts from here.
const HEADER_AT: usize = 60;
pub const ORDER_AT: usize = 80;
/// Before this version, instruments come first, then patterns, then all sound.
pub const LAST_VERSION: usize = 0x104;
pub const INSTRUMENT_BYTES: usize = 263;
/// FastTracker 2 ignores the length that an instrument states for these.
const SAMPLE_BYTES: usize = 40;
const MOST_PATTERNS: usize = 256;

pub struct StoredPattern<'a> {
    pub rows: usize,
    pub data: &'a [u8],
}

pub struct StoredInstrument<'a> {
    /// It may end before its last fields.
    pub header: &'a [u8],
    pub samples: Vec<StoredSample<'a>>,
}

pub struct StoredSample<'a> {
    pub header: &'a [u8],
    pub sound_at: usize,
}

#[derive(Default)]
pub struct Layout<'a> {
    pub patterns: Vec<StoredPattern<'a>>,
    pub instruments: Vec<StoredInstrument<'a>>,
    /// Of the parts found so far.
    pub end: usize,
    samples: usize,
}

impl StoredSample<'_> {
    pub fn pcm(&self) -> Pcm {
        let (is_16_bit, is_stereo) = (self.header.byte(14) & 0x10 != 0, self.header.byte(14) & 0x20 != 0);
        let is_adpcm = self.header.byte(17) == 0xAD && !is_16_bit && !is_stereo;
        let coding = if is_adpcm { Coding::Adpcm } else { Coding::Delta };
        Pcm { coding, frames: self.frames_at(0), is_16_bit, is_big_endian: false, is_stereo }
    }

    /// Of a field that counts bytes.
    pub fn frames_at(&self, at: usize) -> usize {
        self.header.long(at) >> (self.header.byte(14) & 0x30).count_ones()
    }
}

impl<'a> Layout<'a> {
    pub fn read(loading: &mut Loading<'a>) -> Result<Self, String> {
        let file = loading.file;
        let mut layout = Self { end: HEADER_AT.saturating_add(file.long(HEADER_AT)), ..Self::default() };
        loading.need_header(layout.end.max(ORDER_AT))?;
        let patterns = at_most("the header", file.word(70), "patterns", MOST_PATTERNS)?;
        let instruments = at_most("the header", file.word(72), "instruments", MOST_INSTRUMENTS)?;
        if file.word(58) >= LAST_VERSION {
            (0..patterns).try_for_each(|_| layout.find_pattern(loading))?;
            for index in 0..instruments {
                layout.find_instrument(loading)?;
                layout.find_sound(loading, index)?;
            }
        } else {
            (0..instruments).try_for_each(|_| layout.find_instrument(loading))?;
            (0..patterns).try_for_each(|_| layout.find_pattern(loading))?;
            (0..instruments).try_for_each(|index| layout.find_sound(loading, index))?;
        }
        Ok(layout)
    }

    fn take(&mut self, loading: &Loading<'a>, part: (&str, usize), length: usize) -> Result<&'a [u8], String> {
        let bytes = loading.claim(part, self.end, length)?;
        self.end += length;
        Ok(bytes)
    }

    fn find_pattern(&mut self, loading: &mut Loading<'a>) -> Result<(), String> {
        let (header, number) = (loading.file.rest(self.end), self.patterns.len());
        let (rows, length) = match loading.file.word(58) {
            0x102 => (usize::from(header.byte(5)) + 1, header.word(6)),
            _ => (header.word(5), header.word(7)),
        };
        self.take(loading, ("pattern", number), header.long(0).max(8))?;
        let rows = at_most(&format!("pattern {number}"), if rows == 0 { 64 } else { rows }, "rows", MOST_ROWS)?;
        let data = self.take(loading, ("pattern", number), length)?;
        loading.short_patterns += usize::from(self.end > loading.file.len());
        self.patterns.push(StoredPattern { rows, data });
        Ok(())
    }

    fn find_instrument(&mut self, loading: &mut Loading<'a>) -> Result<(), String> {
        let (stated, number) = (loading.file.long(self.end), self.instruments.len() + 1);
        let header = self.take(loading, ("instrument", number), if stated == 0 { INSTRUMENT_BYTES } else { stated })?;
        // Its keys name them in a byte.
        let count = at_most(&format!("instrument {number}"), header.word(27), "samples", 256)?;
        self.samples = at_most("the module", self.samples + count, "samples", MOST_SAMPLES)?;
        let headers = self.take(loading, ("instrument", number), count * SAMPLE_BYTES)?;
        loading.short_instruments += usize::from(self.end > loading.file.len());
        let samples = headers.chunks_exact(SAMPLE_BYTES).map(|header| StoredSample { header, sound_at: 0 }).collect();
        self.instruments.push(StoredInstrument { header, samples });
        Ok(())
    }

    fn find_sound(&mut self, loading: &Loading<'a>, instrument: usize) -> Result<(), String> {
        for sample in &mut self.instruments[instrument].samples {
            let pcm = sample.pcm();
            let length = if pcm.coding == Coding::Adpcm { pcm.stored_bytes() } else { sample.header.long(0) };
            loading.claim(("a sample of instrument", instrument + 1), self.end, length)?;
            sample.sound_at = self.end;
            self.end += length;
        }
        Ok(())
    }
}
