//! The VST3's parameter points, which are the corners of lines, and its stepped Patch.

use crate::daw::{Daw, HostEvent, MACRO, PATCH, VOLUME};
use crate::home::{self, STEADY};
use crate::sound::{Frame, LATENCY, steepest};
use crate::vst3_host::Vst3;

/// It holds a level of a quarter, which the first macro takes from 0 to 1.
fn holding(name: &str) -> Vst3 {
    home::write_patch(name, STEADY);
    let mut vst3 = Vst3::new();
    assert!(vst3.load(&Daw::new().choose(name).save()));
    vst3.play(&[(0, HostEvent::Midi([0x90, 60, 127]))], 1001);
    vst3
}

#[track_caller]
fn assert_follows(frames: &[Frame], level_at: impl Fn(f64) -> f64) {
    for (frame, [heard, _]) in frames[LATENCY..].iter().enumerate() {
        let wanted = level_at(frame as f64);
        assert!((f64::from(*heard) / wanted - 1.0).abs() < 0.005, "{heard} for {wanted} on frame {frame}");
    }
}

#[test]
fn a_macro_goes_in_lines_from_the_last_blocks_value_through_each_point() {
    let frames = holding("lined").play_points(MACRO, &[(1000, 1.0), (1500, 1.0), (2500, 0.75)], 3000);
    assert_follows(&frames, |frame| {
        0.25 + 0.75 * (frame / 1000.0).min(1.0) - 0.375 * ((frame - 1500.0) / 1000.0).clamp(0.0, 1.0)
    });
}

#[test]
fn volume_is_the_same_line_in_decibels_in_blocks_of_any_length() {
    for length in [64, 256, 8192] {
        let (mut vst3, position_at) = (holding(&format!("fading-{length}")), |frame| 0.75 - 0.5 * frame / 8192.0);
        let block =
            |end: usize| vst3.play_points(VOLUME, &[(length as i32 - 1, position_at(end as f64 - 1.0))], length);
        let frames: Vec<_> = (length..=8192).step_by(length).flat_map(block).collect();
        assert_follows(&frames, |frame| 0.25 * 10_f64.powf((80.0 * position_at(frame) - 60.0) / 20.0));
    }
}

#[test]
fn a_jump_does_not_click_even_if_a_line_follows_it_or_it_takes_a_few_frames() {
    let mut vst3 = holding("jumping");
    let frames = vst3.play_points(MACRO, &[(99, 0.5), (100, 1.0), (1900, 0.9), (2000, 0.9), (2004, 0.0)], 4000);
    assert!(steepest(&frames) < 0.002 && (frames[2000][0] - 0.85).abs() < 0.001 && frames[3999][0] == 0.0);
}

#[test]
fn each_patch_has_an_equal_share_of_the_travel_and_changes_only_at_a_point() {
    let mut vst3 = holding("stepped");
    for slot in (0..256).map(f64::from) {
        let positions = [slot / 256.0, (slot + 0.999) / 256.0, slot / 255.0, f64::from((slot / 255.0) as f32)];
        assert_eq!(positions.map(|position| vst3.plain(PATCH, position)), [slot; 4]);
    }
    let frames = vst3.play_points(PATCH, &[(2000, 0.9 / 256.0)], 4000);
    assert!(frames[..2000 + LATENCY].iter().all(|frame| *frame == [0.25; 2]) && frames[3999] != [0.25; 2]);
    let mut clap = Daw::new();
    assert!(clap.load(&vst3.save()) && clap.shown(PATCH) == "plain");
}
