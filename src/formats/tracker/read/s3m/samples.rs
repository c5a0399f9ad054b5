//! Reads an S3M's samples.

use super::super::fields::Fields;
use super::super::loading::Loading;
use super::super::pcm::{Coding, Pcm, loop_within};
use super::super::text::{Charset, before_nul};
use crate::formats::tracker::source::Sample;

const HEADER_BYTES: usize = 80;
const ADPCM: u8 = 4;

pub fn read(loading: &mut Loading, number: usize, at: usize, charset: Charset) -> Result<Sample, String> {
    let header = if at == 0 { &[] } else { loading.file.part(at, HEADER_BYTES) };
    let mut sample = Sample {
        name: charset.name(before_nul(header.part(48, 28))),
        rate: if header.long(32) == 0 { 8363 } else { header.long(32).max(1024) as u32 },
        volume: header.byte(28).min(64),
        global_volume: 64,
        ..Sample::default()
    };
    let flags = header.byte(31);
    match (header.byte(0), header.byte(30)) {
        _ if at != 0 && header.len() < HEADER_BYTES => loading.short_samples += 1,
        (0, _) => {}
        (1, packing) => {
            let coding = if loading.file.word(42) == 1 { Coding::Signed } else { Coding::Unsigned };
            let plain = Pcm::plain(coding, header.long(16));
            let pcm = match packing {
                ADPCM if flags & 6 == 0 => Pcm { coding: Coding::Adpcm, ..plain },
                _ => Pcm { is_stereo: flags & 2 != 0, is_16_bit: flags & 4 != 0, ..plain },
            };
            let sound_at = (usize::from(header.byte(13)) << 16 | header.word(14)) * 16;
            sample.sides = pcm.read(loading, number, sound_at)?;
            sample.looping =
                loop_within(&sample.sides, header.long(20), header.long(24), false).filter(|_| flags & 1 != 0);
        }
        (2..=7, _) => loading.left_out.add("AdLib instruments"),
        _ => loading.left_out.add("samples in an unknown coding"),
    }
    Ok(sample)
}
