//! Holds a whole render on disk, for what can only be done once all of it is known.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;

use super::render::{CHUNK, Chunk};
use crate::engine::Frame;
use crate::files::io_cause;

const FRAME_BYTES: usize = size_of::<Frame>();

/// The file has no name, so nothing is left of it however the program ends.
pub(super) struct Spool {
    /// A page of [`CHUNK`] frames for each output in turn.
    file: File,
    frames: u64,
    /// Of a seamless loop.
    loop_length: Option<u64>,
    /// For each output, what rings on past a loop's end. It is added to the start.
    tails: Vec<Vec<Frame>>,
    bytes: Vec<u8>,
}

impl Spool {
    pub fn new(folder: &Path, outputs: usize, loop_length: Option<u64>) -> io::Result<Self> {
        let file = tempfile::tempfile_in(folder).map_err(explain)?;
        Ok(Self { file, frames: 0, loop_length, tails: vec![Vec::new(); outputs], bytes: Vec::new() })
    }

    /// Every chunk but the last is full.
    pub fn add(&mut self, Chunk { start, outputs }: &Chunk) -> io::Result<()> {
        let length = self.loop_length.unwrap_or(u64::MAX).max(1);
        let within = length.saturating_sub(*start).min(outputs[0].len() as u64) as usize;
        for (frames, tail) in outputs.iter().zip(&mut self.tails) {
            for (index, &frame) in (start + within as u64..).zip(&frames[within..]) {
                match tail.get_mut((index % length) as usize) {
                    Some(sum) => add_to(sum, frame),
                    None => tail.push(frame),
                }
            }
            if within > 0 {
                self.bytes.resize(CHUNK * FRAME_BYTES, 0);
                let samples = self.bytes.as_chunks_mut().0.iter_mut().zip(frames.as_flattened());
                samples.for_each(|(bytes, sample)| *bytes = sample.to_ne_bytes());
                self.file.write_all(&self.bytes).map_err(explain)?;
            }
        }
        self.frames += within as u64;
        Ok(())
    }

    pub fn frames(&self) -> u64 {
        self.frames
    }

    pub fn is_loop(&self) -> bool {
        self.loop_length.is_some()
    }

    /// Fills `frames` from `start` on. Before the first frame and after the last, a loop goes round, and any other
    /// sound is silent.
    pub fn read(&mut self, output: usize, mut start: i64, mut frames: &mut [Frame]) -> io::Result<()> {
        let length = self.frames as i64;
        while !frames.is_empty() {
            let at = if self.is_loop() { start.rem_euclid(length.max(1)) } else { start };
            let stored = (length - at).min(CHUNK as i64 - at % CHUNK as i64);
            let count = match at {
                ..0 => -at as usize,
                _ if at >= length => frames.len(),
                _ => stored as usize,
            };
            let (now, later) = frames.split_at_mut(count.min(frames.len()));
            match (0..length).contains(&at) {
                true => self.read_within_page(output, at as usize, now).map_err(explain)?,
                false => now.fill([0.0; 2]),
            }
            (start, frames) = (start + now.len() as i64, later);
        }
        Ok(())
    }

    fn read_within_page(&mut self, output: usize, at: usize, frames: &mut [Frame]) -> io::Result<()> {
        let page = (at / CHUNK * self.tails.len() + output) as u64;
        self.file.seek(SeekFrom::Start((page * CHUNK as u64 + (at % CHUNK) as u64) * FRAME_BYTES as u64))?;
        self.bytes.resize(size_of_val(frames), 0);
        self.file.read_exact(&mut self.bytes)?;
        let samples = frames.as_flattened_mut().iter_mut().zip(self.bytes.as_chunks().0);
        samples.for_each(|(sample, bytes)| *sample = f32::from_ne_bytes(*bytes));
        let tail = self.tails[output].get(at..).unwrap_or_default();
        frames.iter_mut().zip(tail).for_each(|(sum, frame)| add_to(sum, *frame));
        Ok(())
    }
}

fn add_to(sum: &mut Frame, frame: Frame) {
    *sum = [sum[0] + frame[0], sum[1] + frame[1]];
}

fn explain(error: io::Error) -> io::Error {
    io::Error::other(format!("the render could not be held in a temporary file: {}", io_cause(&error)))
}
