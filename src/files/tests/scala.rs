//! Scales as Scala's specification allows them, and Ableton's reference pitch.

use std::path::Path;

use crate::dsp::MIDDLE_C_HZ;
use crate::files::scala::{ReferenceUse, load_scale, parse_scale, scale_with_remarks};
use crate::files::{Loaded, parse_song};
use crate::song::{Key, Pitch, Tuning};

fn case(name: &str) -> std::path::PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases/scala").join(name)
}

fn hertz(tuning: &Tuning, key: i32) -> f64 {
    (100.0 * MIDDLE_C_HZ * tuning.pitch(Key::new(key).unwrap()).unwrap().exp2()).round() / 100.0
}

#[test]
fn anything_may_follow_a_pitch_but_more_of_a_number() {
    let loaded = load_scale(&case("trailing-remark.scl")).unwrap();
    assert_eq!(loaded.value.scale, [Pitch::Cents(701.955), Pitch::Ratio(2, 1)]);
    let read = |line: &str| parse_scale(&format!("x\n1\n{line}\n"), Path::new("x")).ok().map(|it| it.scale[0]);
    for line in ["3/2(G)", "3/2,5th", "3 / 2;x/y", "3/2=702c", "3/2#1", "3/2°"] {
        assert_eq!(read(line), Some(Pitch::Ratio(3, 2)), "{line}");
    }
    for line in ["701,955", "701,955c", "1.200,0", r"7\12", "2^7/12", "3:2", "697//441", "2/3/4", "-3/2,x"] {
        assert_eq!(read(line), None, "{line}");
    }
}

#[test]
fn a_scale_of_no_notes_gives_every_key_one_pitch_and_says_so() {
    let Loaded { value, warnings } = load_scale(&case("zero-notes.scl")).unwrap();
    assert_eq!((value.name.as_str(), hertz(&value, 0), hertz(&value, 127)), ("only 1/1", 261.63, 261.63));
    assert!(warnings[0].cause.contains("every key has the same pitch"));
    for (text, name) in [("\n0\n", ""), ("1999\n0\n", "1999")] {
        assert_eq!(parse_scale(text, Path::new("x")).unwrap(), Tuning { name: name.into(), ..value.clone() });
    }
}

#[test]
fn a_song_that_names_a_scale_keeps_its_pitch_and_is_told_how_to_follow_the_reference() {
    let open = |own: &str| {
        let text = format!("tuning: {{ scale: five.ascl, {own} }}\npatterns: {{ p: {{ rows: 1 }} }}");
        let Loaded { value, warnings } = parse_song(&text, &case("song.yaml")).unwrap();
        ([60, 65].map(|key| hertz(&value.tuning, key)), warnings[0].cause.clone())
    };
    let (pitches, advice) = open("");
    assert_eq!(pitches, [261.63, 523.25]);
    assert_eq!(open(advice.split('`').nth_back(1).unwrap()).0, [300.0, 600.0], "{advice}");
    let (pitches, remark) = open("reference: { note: C-4, freq: 250 }");
    assert!(pitches == [250.0, 500.0] && remark.contains("the song states a keymap or a reference"), "{remark}");
}

#[test]
fn a_scale_that_is_loaded_by_itself_follows_its_reference() {
    assert_eq!(hertz(&load_scale(&case("five.ascl")).unwrap().value, 60), 300.0);
}

#[test]
fn a_reference_pitch_lands_on_the_usual_key_or_is_left_out_with_the_cause() {
    let steps: String = (1..=12).map(|step| format!("{step}00.\n")).collect();
    for (file, directive, a4, remark) in [
        ("x.ascl", "3 9 432", 432.0, "puts A-4 at 432 Hz"),
        ("x.ASCL", "4 9 432.0", 432.0, "puts A-4 at 432 Hz"),
        ("x.ascl", "1 9 108", 432.0, "puts A-2 at 108 Hz"),
        ("x.ascl", "3 12 432", 440.0, "a degree from 0 to 11"),
        ("x.scl", "3 9 432", 440.0, "does not end in .ascl"),
    ] {
        let text = format!("x\n12\n{steps}! @ABL REFERENCE_PITCH {directive}\n!! @ABL REFERENCE_PITCH 3 9 400\n");
        let Loaded { value, warnings } = scale_with_remarks(&text, Path::new(file), ReferenceUse::Follow).unwrap();
        assert!(hertz(&value, 69) == a4 && warnings[0].cause.contains(remark), "{directive}: {warnings:?}");
    }
}
