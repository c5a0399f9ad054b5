//! A FLAC stream: its header, and a frame for each block of stereo samples.

use symphonia::core::checksum::Md5;
use symphonia::core::io::Monitor;

use super::bits::BitWriter;
use super::tags::Tags;
use super::{predictor, subframe};

const BLOCK: usize = 4096;
/// Room for a tag editor to work in, without writing the whole file anew.
const PADDING_BYTES: usize = 4096;

const STREAM_INFO: u8 = 0;
const PADDING: u8 = 1;
const COMMENTS: u8 = 4;
const LAST: u8 = 0x80;

/// The rates that a frame's header has a code for, from 1 on.
const CODED_RATES: [u32; 11] = [88_200, 176_400, 192_000, 8000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000];

const LEFT: usize = 0;
const RIGHT: usize = 1;
const MID: usize = 2;
const SIDE: usize = 3;
/// The pairs of channels that a frame may hold, each with its code.
const PAIRS: [(u8, [usize; 2]); 4] = [(1, [LEFT, RIGHT]), (8, [LEFT, SIDE]), (9, [SIDE, RIGHT]), (10, [MID, SIDE])];

pub struct FlacEncoder {
    rate: u32,
    /// 16 or 24.
    depth: u32,
    comments: Vec<u8>,
    /// Less than a block.
    pending: Vec<[i32; 2]>,
    window: Vec<f64>,
    blocks: u32,
    md5: Md5,
    /// The least and the most bytes of a frame.
    frame_sizes: Option<[u32; 2]>,
    is_finished: bool,
}

impl FlacEncoder {
    pub fn new(rate: u32, depth: u32, tags: &Tags) -> Self {
        let (comments, pending, window) = (tags.comment_block(), Vec::new(), predictor::window(BLOCK));
        Self {
            rate,
            depth,
            comments,
            pending,
            window,
            blocks: 0,
            md5: Md5::default(),
            frame_sizes: None,
            is_finished: false,
        }
    }

    /// It is always equally long. Until the end it has no checksum, and zeros stand for whatever is not known.
    pub fn header(&self, frames: Option<u64>) -> Vec<u8> {
        let (frames, mut info) = (frames.unwrap_or(0), Vec::new());
        let [least, most] = self.frame_sizes.unwrap_or_default();
        let mut bits = BitWriter::new(&mut info);
        let sizes = [(BLOCK as u32, 16), (BLOCK as u32, 16), (least, 24), (most, 24)];
        let sound = [(self.rate, 20), (2 - 1, 3), (self.depth - 1, 5), ((frames >> 32) as u32, 4), (frames as u32, 32)];
        sizes.into_iter().chain(sound).for_each(|(value, width)| bits.put(value, width));
        bits.finish();
        info.extend(if self.is_finished { self.md5.md5() } else { [0; 16] });
        let block = |kind: u8, body: &[u8]| [&[kind], &(body.len() as u32).to_be_bytes()[1..], body].concat();
        let padding = block(PADDING | LAST, &[0; PADDING_BYTES]);
        [b"fLaC".into(), block(STREAM_INFO, &info), block(COMMENTS, &self.comments), padding].concat()
    }

    /// Adds a frame to `bytes` for each block that is now full.
    pub fn encode(&mut self, samples: impl Iterator<Item = [i32; 2]>, bytes: &mut Vec<u8>) {
        let mut pending = std::mem::take(&mut self.pending);
        pending.extend(samples);
        pending.chunks_exact(BLOCK).for_each(|block| self.write_frame(block, bytes));
        pending.drain(..pending.len() / BLOCK * BLOCK);
        self.pending = pending;
    }

    /// Adds the last frame to `bytes`.
    pub fn finish(&mut self, bytes: &mut Vec<u8>) {
        let block = std::mem::take(&mut self.pending);
        if !block.is_empty() {
            self.window = predictor::window(block.len());
            self.write_frame(&block, bytes);
        }
        self.is_finished = true;
    }

    fn write_frame(&mut self, block: &[[i32; 2]], bytes: &mut Vec<u8>) {
        let samples = block.as_flattened();
        self.md5.process_buf_bytes(&if self.depth == 16 { low_bytes::<2>(samples) } else { low_bytes::<3>(samples) });
        let channels: [Vec<i32>; 4] = [
            block.iter().map(|[left, _]| *left).collect(),
            block.iter().map(|[_, right]| *right).collect(),
            block.iter().map(|[left, right]| (left + right) >> 1).collect(),
            block.iter().map(|[left, right]| left - right).collect(),
        ];
        let costs = channels.each_ref().map(|samples| cost(samples));
        let cost_of = |(_, pair): &(u8, [usize; 2])| costs[pair[0]] + costs[pair[1]];
        let (code, pair) = PAIRS.into_iter().min_by(|a, b| cost_of(a).total_cmp(&cost_of(b))).unwrap_or(PAIRS[0]);

        let start = bytes.len();
        bytes.extend(self.frame_header(block.len(), code));
        let mut bits = BitWriter::new(bytes);
        for channel in pair {
            subframe::write(&mut bits, &channels[channel], self.depth + u32::from(channel == SIDE), &self.window);
        }
        bits.finish();
        bytes.extend(crc(&bytes[start..], &CRC_16).to_be_bytes());
        let size = (bytes.len() - start) as u32;
        self.frame_sizes = Some(self.frame_sizes.map_or([size; 2], |[least, most]| [least.min(size), most.max(size)]));
        self.blocks += 1;
    }

    fn frame_header(&self, length: usize, channels: u8) -> Vec<u8> {
        let (length_code, stated_length) = if length == BLOCK { (12, None) } else { (7, Some(length as u16 - 1)) };
        let (rate_code, stated_rate) = match CODED_RATES.iter().position(|&rate| rate == self.rate) {
            Some(index) => (index as u8 + 1, None),
            None if self.rate < 1 << 16 => (13, Some(self.rate as u16)),
            None if self.rate.is_multiple_of(10) => (14, Some((self.rate / 10) as u16)),
            None => (0, None),
        };
        let depth_code = if self.depth == 16 { 4 } else { 6 };
        let mut header = vec![0xFF, 0xF8, length_code << 4 | rate_code, channels << 4 | depth_code << 1];
        // The frame's number is coded as UTF-8 codes a character.
        let more_bytes = [7, 11, 16, 21, 26].into_iter().filter(|bits| self.blocks >> bits > 0).count();
        let mark = if more_bytes == 0 { 0 } else { !(0x7F_u8 >> more_bytes) };
        header.push(mark | (self.blocks >> (6 * more_bytes)) as u8);
        header.extend((0..more_bytes).rev().map(|byte| 0x80 | (self.blocks >> (6 * byte)) as u8 & 0x3F));
        header.extend([stated_length, stated_rate].into_iter().flatten().flat_map(u16::to_be_bytes));
        header.push((crc(&header, &CRC_8) >> 8) as u8);
        header
    }
}

fn low_bytes<const N: usize>(samples: &[i32]) -> Vec<u8> {
    let low = |sample: &i32| std::array::from_fn::<_, N, _>(|byte| sample.to_le_bytes()[byte]);
    samples.iter().map(low).collect::<Vec<_>>().into_flattened()
}

/// About the bits that each sample will take, told from the second differences.
fn cost(samples: &[i32]) -> f64 {
    let sum: u64 = samples.array_windows().map(|[a, b, c]| u64::from((a - 2 * b + c).unsigned_abs())).sum();
    (1.0 + sum as f64 / samples.len() as f64).log2()
}

/// Its result is in the high byte.
const CRC_8: [u16; 256] = crc_table(0x07 << 8);
const CRC_16: [u16; 256] = crc_table(0x8005);

const fn crc_table(polynomial: u16) -> [u16; 256] {
    let (mut table, mut step) = ([0; 256], 0);
    while step < 256 * 8 {
        let value = if step % 8 == 0 { (step as u16 / 8) << 8 } else { table[step / 8] };
        table[step / 8] = if value & 0x8000 == 0 { value << 1 } else { (value << 1) ^ polynomial };
        step += 1;
    }
    table
}

fn crc(bytes: &[u8], table: &[u16; 256]) -> u16 {
    bytes.iter().fold(0, |crc, &byte| (crc << 8) ^ table[usize::from((crc >> 8) as u8 ^ byte)])
}
