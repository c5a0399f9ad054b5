//! Expands the samples of Impulse Tracker 2.14 and 2.15: blocks of steps, in a number of bits that changes as it goes.

use super::super::fields::Fields;
use super::super::loading::Loading;
use super::super::pcm::{Coding, Pcm, level, of_one_length};

/// What a block expands to.
const BLOCK_BYTES: usize = 0x8000;

/// The sides, and the offset at which they end. [`Coding::Delta`] is version 2.15, which stores the steps of steps.
pub fn read(loading: &mut Loading, number: usize, start: usize, pcm: Pcm) -> Result<(Vec<Vec<f32>>, usize), String> {
    // A frame takes at least a bit.
    loading.claim(("sample", number), start, pcm.frames / 8)?;
    let (file, bits) = (loading.file, if pcm.is_16_bit { 16 } else { 8 });
    let most = pcm.frames.min(file.rest(start).len().saturating_mul(8));
    loading.count_sound(number, most.saturating_mul(pcm.sides() * size_of::<f32>()))?;
    let (mut at, mut sides, mut is_damaged) = (start, Vec::new(), false);
    for _ in 0..pcm.sides() {
        let mut side = Vec::with_capacity(most);
        while side.len() < most && at < file.len() {
            let block = file.part(at + 2, file.word(at));
            at += 2 + file.word(at);
            // So that samples which share blocks that hold nothing stay quick.
            loading.count_sound(number, block.len())?;
            let end = most.min(side.len() + BLOCK_BYTES * 8 / bits as usize);
            expand(Bits { bytes: block, held: 0, count: 0 }, bits, pcm.coding == Coding::Delta, &mut side, end);
            if side.len() < end && at <= file.len() {
                is_damaged = true;
                side.resize(end, 0.0);
            }
        }
        sides.push(side);
    }
    if sides.iter().any(|side| side.len() < pcm.frames) {
        loading.short_samples += 1;
    } else if is_damaged {
        loading.left_out.add("damaged parts of compressed samples");
    }
    Ok((of_one_length(sides), at))
}

/// Adds frames until `side` has `end` of them, or the block ends or goes wrong.
fn expand(mut block: Bits, bits: u32, sums_twice: bool, side: &mut Vec<f32>, end: usize) -> Option<()> {
    let (mut width, mut sum, mut sum_of_sums) = (bits + 1, 0u16, 0u16);
    while side.len() < end {
        let (value, top) = (block.take(width)?, 1 << (width - 1));
        // A new width is never the present one, so its number skips that.
        let other = |number: u32| if number + 1 < width { number + 1 } else { number + 2 };
        match width {
            ..=6 if value == top => width = other(block.take(bits.ilog2())?),
            7.. if width <= bits && (top - bits / 2..top + bits / 2).contains(&value) => {
                width = other(value - (top - bits / 2));
            }
            _ if width > bits && value & top != 0 => width = (value + 1) & 0xFF,
            _ => {
                let unused = 32 - width.min(bits);
                let step = (value << unused) as i32 >> unused;
                sum = sum.wrapping_add((step << (16 - bits)) as u16);
                sum_of_sums = sum_of_sums.wrapping_add(sum);
                side.push(level(if sums_twice { sum_of_sums } else { sum }));
            }
        }
        if width == 0 || width > bits + 1 {
            return None;
        }
    }
    Some(())
}

/// The lowest bit of a byte comes first.
struct Bits<'a> {
    bytes: &'a [u8],
    held: u32,
    count: u32,
}

impl Bits<'_> {
    fn take(&mut self, width: u32) -> Option<u32> {
        while self.count < width {
            self.held |= u32::from(*self.bytes.split_off_first()?) << self.count;
            self.count += 8;
        }
        let value = self.held & ((1 << width) - 1);
        (self.held, self.count) = (self.held >> width, self.count - width);
        Some(value)
    }
}
