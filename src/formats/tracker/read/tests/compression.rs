use super::super::write::parts::{Put, bits};
use super::examples::{bytes_of, find, load, load_with_remarks};
use crate::dsp::Random;
use crate::formats::tracker::source::Family;

/// Packs each step into the fewest bits that hold it, so that every way of changing the width is used.
fn block(steps: &[i32], full: u32) -> Vec<u8> {
    let (mut stream, mut width) = (Vec::new(), full + 1);
    let mut push = |value: u32, width: u32| stream.extend((0..width).map(|bit| value >> bit & 1 == 1));
    for &step in steps {
        let reserved = |width: u32| if width > 6 { full as i32 / 2 } else { 0 };
        let wanted = (1..=full).find(|width| step.abs() < (1 << (width - 1)) - reserved(*width)).unwrap_or(full + 1);
        let (top, number) = (1 << (width - 1), wanted - 1 - u32::from(wanted > width));
        match width {
            _ if wanted == width => {}
            ..=6 => push(top | number << width, width + full.ilog2()),
            _ if width <= full => push(top - full / 2 + number, width),
            _ => push(top | (wanted - 1), width),
        }
        width = wanted;
        push(step as u32 & ((1 << full) - 1), width);
    }
    let byte = |eight: &[bool]| bits::<8>(std::array::from_fn(|bit| eight.get(bit) == Some(&true)));
    let bytes: Vec<_> = stream.chunks(8).map(byte).collect();
    [&(bytes.len() as u16).to_le_bytes()[..], &bytes].concat()
}

/// The example, with a first sample of two compressed sides, and those sides.
pub fn compressed(frames: usize, full: u32, sums_twice: bool) -> (Vec<u8>, Vec<Vec<f32>>) {
    let wrap = |value: i32| value << (32 - full) >> (32 - full);
    let steps = |values: &[i32]| [&[0], values].concat().windows(2).map(|it| wrap(it[1] - it[0])).collect::<Vec<_>>();
    let (mut bytes, mut random, mut sides) = (bytes_of(Family::It), Random::new(full), Vec::new());
    let at = find(&bytes, b"IMPS");
    (bytes[at + 18], bytes[at + 46]) = (bits([true, full == 16, true, true]), bits([true, false, sums_twice]));
    bytes.put_longs(at + 48, &[frames]);
    bytes.put_longs(at + 72, &[bytes.len()]);
    for _ in 0..2 {
        let values: Vec<_> = (0..frames as u32).map(|at| wrap(random.bits() as i32) >> (at / 16 % full)).collect();
        for values in values.chunks(0x8000 * 8 / full as usize) {
            bytes.extend(block(&if sums_twice { steps(&steps(values)) } else { steps(values) }, full));
        }
        sides.push(values.iter().map(|value| *value as f32 / (1 << (full - 1)) as f32).collect());
    }
    (bytes, sides)
}

#[test]
fn both_versions_expand_in_8_and_16_bits_over_several_blocks() {
    for (full, sums_twice) in [(8, false), (8, true), (16, false), (16, true)] {
        let (bytes, sides) = compressed(34_000, full, sums_twice);
        assert!(load(&bytes).samples[0].sides == sides, "{full} bits, {sums_twice}");
    }
}

#[test]
fn a_block_that_is_cut_short_gives_what_it_holds() {
    let (bytes, sides) = compressed(1000, 8, false);
    let (read, remarks) = load_with_remarks(&bytes[..bytes_of(Family::It).len() + 400]);
    assert!(read.samples[0].frames() > 100 && sides[0].starts_with(&read.samples[0].sides[0]));
    assert_eq!(remarks, "the file is cut short: 1 sample is shortened or missing");
}

#[test]
fn a_damaged_block_is_silent_and_counted() {
    let (mut bytes, sides) = compressed(1000, 8, false);
    bytes.put(bytes_of(Family::It).len() + 2, &[0x7F, 1]);
    let (read, remarks) = load_with_remarks(&bytes);
    assert!(read.samples[0].sides == [vec![0.0; 1000], sides[1].clone()]);
    assert_eq!(remarks, "left out: damaged parts of compressed samples (1)");
}
