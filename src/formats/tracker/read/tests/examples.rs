//! A small module of each family that uses most of what its format can hold, and ways to look at one.

use std::path::Path;

use super::super::loading::empty_pattern;
use super::super::{read, to_bytes};
use super::invariants;
use crate::formats::left_out::LeftOut;
use crate::formats::tracker::source::*;

pub const FAMILIES: [Family; 4] = [Family::Mod, Family::Xm, Family::S3m, Family::It];
pub const FRAMES: usize = 64;

/// With what was said about it, a line each.
pub fn load_with_remarks(bytes: &[u8]) -> (Source, String) {
    let mut left_out = LeftOut::default();
    let source = read(bytes, &mut left_out).unwrap();
    invariants::check(&source);
    let remarks: Vec<_> = left_out.remarks(Path::new("tune")).into_iter().map(|fault| fault.cause).collect();
    (source, remarks.join("\n"))
}

pub fn load(bytes: &[u8]) -> Source {
    load_with_remarks(bytes).0
}

pub fn refusal(bytes: &[u8]) -> String {
    read(bytes, &mut LeftOut::default()).map(|source| source.title).unwrap_err()
}

pub fn bytes_of(family: Family) -> Vec<u8> {
    to_bytes(&example(family))
}

/// The example, with these effects alone down the first channel of its first pattern.
pub fn with_effects(family: Family, effects: &[(Command, u8)]) -> Vec<u8> {
    let mut source = example(family);
    source.patterns[0] = pattern(effects.iter().map(|effect| Cell { effect: Some(*effect), ..note(48) }));
    to_bytes(&source)
}

/// Those of the first pattern.
pub fn effects(source: &Source) -> Vec<(Command, u8)> {
    source.patterns[0].rows.iter().flatten().filter_map(|(_, cell)| cell.effect).collect()
}

pub fn find(bytes: &[u8], mark: &[u8]) -> usize {
    bytes.windows(mark.len()).position(|window| window == mark).unwrap()
}

pub fn note(note: u8) -> Cell {
    Cell { note: Some(Note::On(note)), instrument: 1, ..Cell::default() }
}

pub fn pattern(cells: impl IntoIterator<Item = Cell>) -> Pattern {
    let mut pattern = empty_pattern(64);
    pattern.rows.iter_mut().zip(cells).for_each(|(row, cell)| row.push((0, cell)));
    pattern
}

pub fn example(family: Family) -> Source {
    let (is_mod, is_xm, is_it) = (family == Family::Mod, family == Family::Xm, family == Family::It);
    let pans = match family {
        Family::Mod => [64, 192, 192, 64],
        Family::Xm => [128; 4],
        Family::S3m => [0, 51, 205, 256],
        Family::It => [0, 64, 128, 256],
    };
    let channel = |pan| Channel { name: String::new(), pan, is_surround: false, volume: 64, is_muted: false };
    let mut last = empty_pattern(if is_xm || is_it { 5 } else { 64 });
    last.rows[4] = vec![(1, note(36)), (3, note(71))];
    let mut samples = vec![sample(family, 0), sample(family, 1)];
    if is_mod {
        samples.resize(31, Sample { rate: 8287, global_volume: 64, ..Sample::default() });
    }
    Source {
        family,
        quirks: Quirks {
            linear_slides: is_xm || is_it,
            amiga_limits: !is_xm && !is_it,
            amiga: is_mod,
            fast_volume_slides: family == Family::S3m,
            old_effects: is_it,
            coarse_finetune: is_xm,
            swaps_samples: !is_xm && !is_it,
            soft_attack: is_xm,
            even_power_pan: is_xm,
            faithful: true,
            ..Quirks::default()
        },
        title: " A title".into(),
        message: if is_it { "One line\n\n  and another\n".into() } else { String::new() },
        speed: if is_mod { 6 } else { 3 },
        tempo: if is_mod { 125 } else { 140 },
        global_volume: if is_mod || is_xm { 128 } else { 96 },
        gain: if is_mod { 0.5 } else { 0.375 },
        restart: usize::from(is_mod || is_xm),
        channels: pans.map(channel).into(),
        order: match family {
            Family::Mod | Family::Xm => [0, 1, 0].map(Entry::Pattern).into(),
            _ => vec![Entry::Pattern(0), Entry::Skip, Entry::End, Entry::Pattern(1)],
        },
        patterns: vec![pattern(cells(family)), last],
        samples,
        instruments: (is_xm || is_it).then(|| vec![instrument(family)]),
    }
}

fn cells(family: Family) -> Vec<Cell> {
    use {Column as V, Command::*};
    let mut effects = vec![(Arpeggio, 0x37), (SlideUp, 2), (Pan, 0xC0), (Offset, 1), (Speed, 4), (Tempo, 150)];
    let (more, columns, notes): (&[_], &[_], &[_]) = match family {
        Family::Mod => (&[(Volume, 32), (ExtendedE, 0x93)], &[], &[]),
        Family::Xm => (
            &[(KeyOff, 2), (ExtraFineSlide, 0x13), (GlobalVolume, 40), (Tremor, 0x21)],
            &[V::Volume(64), V::Pan(240), V::Glide(0x30), V::PanLeft(2), V::VibratoSpeed(3), V::FineVolumeUp(1)],
            &[Note::Off],
        ),
        Family::S3m => (&[(FineVibrato, 0x42), (ExtendedS, 0x91)], &[V::Volume(0), V::Pan(256)], &[Note::Cut]),
        Family::It => (
            &[(Cutoff, 0x40), (Resonance, 0x18), (Panbrello, 0x42), (ChannelVolume, 32)],
            &[V::Volume(0), V::Pan(256), V::Glide(96), V::SlideUp(36), V::VolumeDown(9), V::VibratoDepth(0)],
            &[Note::Off, Note::Cut, Note::Fade],
        ),
    };
    effects.extend(more);
    let cell = |(row, effect)| Cell { effect: Some(effect), column: columns.get(row).copied(), ..note(48 + row as u8) };
    let mut cells: Vec<_> = effects.into_iter().enumerate().map(cell).collect();
    cells.extend(notes.iter().map(|note| Cell { note: Some(*note), ..Cell::default() }));
    cells.push(Cell { effect: Some((Break, if family == Family::Xm { 2 } else { 12 })), ..Cell::default() });
    cells
}

/// The second is stereo where it can be, and has no loop.
fn sample(family: Family, index: usize) -> Sample {
    let (is_xm, is_it) = (family == Family::Xm, family == Family::It);
    let side = |step: usize| (0..FRAMES).map(|frame| f32::from((frame * step) as i8) / 128.0).collect();
    Sample {
        name: format!("sample {}", index + 1),
        sides: if index == 1 && family != Family::Mod { vec![side(7), side(9)] } else { vec![side(4 + index)] },
        rate: match family {
            Family::Mod => 8287,
            Family::Xm => 8363,
            _ => 22050,
        },
        transpose: if is_xm { -12 } else { 0 },
        finetune: if is_xm || family == Family::Mod { -48 } else { 0 },
        looping: (index == 0).then_some(SampleLoop { frames: 16..48, is_ping_pong: is_xm }),
        sustain: is_it.then_some(SampleLoop { frames: 2..8, is_ping_pong: true }),
        volume: 48,
        global_volume: if is_it { 50 } else { 64 },
        pan: (is_xm || is_it).then_some(32),
        vibrato: if is_xm || is_it {
            AutoVibrato { wave: Wave::RampDown, speed: 3, depth: 4, sweep: 5 }
        } else {
            AutoVibrato::default()
        },
    }
}

fn instrument(family: Family) -> Instrument {
    let envelope = |level| {
        let points = vec![(0, level), (10, 32), (300, 0)];
        Some(Envelope { points, sustain: Some((1, 1)), repeat: Some((0, 2)), carries: family == Family::It })
    };
    let xm = Instrument {
        name: "instrument".into(),
        keys: (0..NOTES).map(|note| (1..96).contains(&note).then_some((note / 52, note as u8))).collect(),
        volume_envelope: envelope(64),
        pan_envelope: envelope(-32),
        fade_out: 256,
        global_volume: 128,
        pitch_pan: (0, 48),
        ..Instrument::default()
    };
    if family == Family::Xm {
        return xm;
    }
    Instrument {
        filter_envelope: envelope(-5),
        global_volume: 100,
        pan: Some(200),
        pitch_pan: (-8, 60),
        volume_swing: 10,
        pan_swing: 20,
        cutoff: Some(90),
        resonance: Some(0),
        new_note: NoteAction::Fade,
        duplicate: Some((DuplicateCheck::Sample, NoteAction::Off)),
        ..xm
    }
}
