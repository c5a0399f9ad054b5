//! Writes a sound as a file that gives it back to the bit.

use super::{chunks, wav_marks};
use crate::files::wav::{FLOAT_FORMAT, INTEGER_FORMAT};
use crate::modules::Audio;

/// The bytes of a file and its extension. It is a WAV of 16 bits, 24 bits or floats: the smallest that loses nothing.
pub fn encode(audio: &Audio) -> (Vec<u8>, &'static str) {
    let fits = |width: usize| audio.channels.iter().flatten().all(|&sample| is_whole_step(sample, width));
    let width = [2, 3].into_iter().find(|&width| fits(width)).unwrap_or(size_of::<f32>());
    let (is_float, frame_bytes) = (width == size_of::<f32>(), audio.channels.len() * width);
    let format = [
        &if is_float { FLOAT_FORMAT } else { INTEGER_FORMAT }.to_le_bytes()[..],
        &(audio.channels.len() as u16).to_le_bytes(),
        &audio.rate.to_le_bytes(),
        &audio.rate.saturating_mul(frame_bytes as u32).to_le_bytes(),
        &(frame_bytes as u16).to_le_bytes(),
        &(8 * width as u16).to_le_bytes(),
        // Any format but integers must state that it has no extension, and count its frames.
        if is_float { &[0, 0] } else { &[] },
    ];
    let fact = if is_float { chunks::written(b"fact", &(audio.frames() as u32).to_le_bytes()) } else { Vec::new() };
    // The marks come first, so that a file that is cut off still has them.
    let before =
        [chunks::written(b"fmt ", &format.concat()), fact, wav_marks::written(&audio.marks, audio.rate)].concat();
    let data_bytes = audio.frames() * frame_bytes;
    let after_size = b"WAVE".len() + before.len() + 8 + data_bytes.next_multiple_of(2);
    let size = |bytes: usize| (bytes as u32).to_le_bytes();
    let header = [&b"RIFF"[..], &size(after_size), b"WAVE", &before, b"data", &size(data_bytes)].concat();
    let mut bytes = vec![0; 8 + after_size];
    bytes[..header.len()].copy_from_slice(&header);
    let data = &mut bytes[header.len()..][..data_bytes];
    match width {
        2 => interleave(audio, data, |sample| (steps(sample, 2) as i16).to_le_bytes()),
        3 => interleave(audio, data, |sample| {
            let [low, middle, high, _] = steps(sample, 3).to_le_bytes();
            [low, middle, high]
        }),
        _ => interleave(audio, data, f32::to_le_bytes),
    }
    (bytes, "wav")
}

fn full_scale(width: usize) -> f32 {
    (1 << (8 * width - 1)) as f32
}

fn steps(sample: f32, width: usize) -> i32 {
    (sample * full_scale(width)) as i32
}

/// Bits are compared, since integers have no −0.
fn is_whole_step(sample: f32, width: usize) -> bool {
    (-1.0..1.0).contains(&sample) && (steps(sample, width) as f32 / full_scale(width)).to_bits() == sample.to_bits()
}

fn interleave<const N: usize>(audio: &Audio, data: &mut [u8], bytes_of: impl Fn(f32) -> [u8; N]) {
    for (channel, samples) in audio.channels.iter().enumerate() {
        let frames = data.as_chunks_mut().0.chunks_exact_mut(audio.channels.len());
        frames.zip(samples).for_each(|(frame, &sample)| frame[channel] = bytes_of(sample));
    }
}
