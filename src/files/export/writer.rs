//! Writes one file of a render, in either format.

use std::io;

use super::format::SoundFormat;
use super::settings::Export;
use super::sink::Sink;
use crate::engine::Frame;
use crate::files::flac::{FlacEncoder, Tags};
use crate::files::wav::{self, Quantizer};

/// What is known of a render's frames when its header is written.
#[derive(Clone, Copy)]
pub(super) enum Length {
    Exactly(u64),
    AtMost(u64),
}

pub(super) struct SoundWriter<'a> {
    export: &'a Export,
    sink: Sink,
    quantizer: Quantizer,
    /// `None` for WAV.
    flac: Option<FlacEncoder>,
    frames: u64,
    bytes: Vec<u8>,
}

impl<'a> SoundWriter<'a> {
    pub fn new(export: &'a Export, sink: Sink, tags: &Tags, dither_seed: u32) -> Self {
        let flac =
            (export.format == SoundFormat::Flac).then(|| FlacEncoder::new(export.rate, export.bits.count(), tags));
        Self { export, sink, quantizer: Quantizer::new(export.bits, dither_seed), flac, frames: 0, bytes: Vec::new() }
    }

    pub fn start(&mut self, length: Length) -> io::Result<()> {
        self.sink.write(&self.header(length))
    }

    pub fn write(&mut self, frames: &[Frame]) -> io::Result<()> {
        let Export { format, bits, rate, .. } = *self.export;
        self.frames += frames.len() as u64;
        if self.frames > format.most_frames(bits) {
            return Err(io::Error::other(format!("the sound is too long: {}", format.limit(bits, rate))));
        }
        match &mut self.flac {
            Some(flac) => {
                self.bytes.clear();
                flac.encode(frames.iter().map(|frame| frame.map(|it| self.quantizer.step(it))), &mut self.bytes);
            }
            None => wav::encode(frames, &mut self.quantizer, &mut self.bytes),
        }
        self.sink.write(&self.bytes)
    }

    /// Writes what is left, so that a full disk shows before any file is put in its place.
    pub fn finish(&mut self) -> io::Result<()> {
        self.bytes.clear();
        self.flac.iter_mut().for_each(|flac| flac.finish(&mut self.bytes));
        self.sink.write(&self.bytes)
    }

    pub fn commit(self) -> io::Result<()> {
        let header = self.header(Length::Exactly(self.frames));
        self.sink.commit(&header)
    }

    fn header(&self, length: Length) -> Vec<u8> {
        let Export { rate, bits, .. } = *self.export;
        match (&self.flac, length) {
            (Some(flac), Length::Exactly(frames)) => flac.header(Some(frames)),
            (Some(flac), Length::AtMost(_)) => flac.header(None),
            (None, Length::Exactly(frames)) => wav::header(rate, bits, frames),
            (None, Length::AtMost(frames)) => wav::stream_header(rate, bits, frames),
        }
    }
}
