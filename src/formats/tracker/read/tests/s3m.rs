use super::super::to_bytes;
use super::super::write::parts::Put;
use super::examples::*;
use crate::formats::tracker::source::{Command, Family};

#[test]
fn without_a_pan_table_a_channels_setting_gives_its_side() {
    let mut bytes = bytes_of(Family::S3m);
    bytes[53] = 0;
    bytes.put(64, &[0, 0x88, 0xFF, 16]);
    let channels = |bytes: &[u8]| load(bytes).channels.iter().map(|it| (it.pan, it.is_muted)).collect::<Vec<_>>();
    assert_eq!(channels(&bytes), [(51, false), (205, true), (128, true), (128, false)]);
    bytes[51] &= 0x7F;
    assert!(channels(&bytes).iter().all(|(pan, _)| *pan == 128), "mono");
}

#[test]
fn cells_past_the_last_channel_are_dropped() {
    let mut bytes = bytes_of(Family::S3m);
    bytes[67] = 0xFF;
    assert_eq!(load(&bytes).patterns[1].rows[4], [(1, note(36))]);
}

#[test]
fn a_pan_has_seven_bits_and_a_mark_for_surround() {
    let mut bytes = with_effects(Family::S3m, &[(Command::Pan, 0xFF), (Command::Pan, 0x22), (Command::Pan, 0x44)]);
    bytes.put(find(&bytes, &[24, 0x11]), &[24, 0xA4]);
    bytes.put(find(&bytes, &[24, 0x22]), &[24, 0x90]);
    assert_eq!(effects(&load(&bytes)), [(Command::Pan, 0xFF), (Command::ExtendedS, 0x91)]);
}

#[test]
fn an_adlib_instrument_keeps_its_place_and_is_counted() {
    let mut bytes = bytes_of(Family::S3m);
    bytes.put(find(&bytes, b"SCRS") - 76, &[2]);
    let (read, remarks) = load_with_remarks(&bytes);
    assert_eq!((read.samples[0].frames(), read.samples[1].frames()), (0, FRAMES));
    assert_eq!(remarks, "left out: AdLib instruments (1)");
}

#[test]
fn the_first_version_has_signed_samples() {
    let mut bytes = bytes_of(Family::S3m);
    bytes[42] = 1;
    assert_eq!(load(&bytes).samples[0].sides[0][0], -1.0);
}

#[test]
fn version_3_00_always_slides_fast() {
    let mut source = example(Family::S3m);
    source.quirks.fast_volume_slides = false;
    let mut bytes = to_bytes(&source);
    assert!(!load(&bytes).quirks.fast_volume_slides);
    bytes.put_words(40, &[0x1300]);
    assert!(load(&bytes).quirks.fast_volume_slides);
}
