//! Reads an IT's instruments, as they are stored before version 2 and since.

use super::super::envelope::mended;
use super::super::fields::Fields;
use super::super::loading::Loading;
use super::super::text::Charset;
use crate::formats::tracker::source::{DuplicateCheck, Envelope, Instrument, NOTES, NoteAction};

/// Four more bytes follow that are not used.
const HEADER_BYTES: usize = 550;
const PADDED_BYTES: usize = 554;
const ENVELOPES_AT: usize = 304;
const ENVELOPE_BYTES: usize = 82;
const MOST_POINTS: usize = 25;

pub fn read(
    loading: &mut Loading,
    number: usize,
    at: usize,
    samples: usize,
    charset: Charset,
) -> Result<Instrument, String> {
    let header = if at == 0 { &[] } else { loading.claim(("instrument", number), at, PADDED_BYTES)? };
    loading.short_instruments += usize::from(at != 0 && header.len() < HEADER_BYTES);
    let key = |note: usize| {
        let (played, sample) = (header.byte(64 + 2 * note), usize::from(header.byte(65 + 2 * note)));
        let played = if usize::from(played) < NOTES { played } else { note as u8 };
        (1..=samples).contains(&sample).then(|| (sample - 1, played))
    };
    let is_old = loading.file.word(42) < 0x200;
    if !is_old && header.byte(60) != 0 {
        loading.left_out.add("MIDI instruments");
    }
    let instrument = if is_old { old(header) } else { new(header) };
    Ok(Instrument { name: charset.name(header.part(32, 26)), keys: (0..NOTES).map(key).collect(), ..instrument })
}

fn old(header: &[u8]) -> Instrument {
    let points = header.part(504, 2 * MOST_POINTS).chunks_exact(2).take_while(|point| point[0] != 0xFF);
    let points = points.map(|point| (point[0].into(), point[1].min(64) as i8)).collect();
    Instrument {
        volume_envelope: with_loops(points, header.byte(17) & 7, header.rest(18)),
        // It counts down from 512.
        fade_out: header.word(24) as u32 * 64,
        global_volume: 128,
        pitch_pan: (0, 60),
        new_note: new_note(header.byte(26)),
        duplicate: (header.byte(27) != 0).then_some((DuplicateCheck::Note, NoteAction::Cut)),
        ..Instrument::default()
    }
}

fn new(header: &[u8]) -> Instrument {
    let stored = |index: usize| header.part(ENVELOPES_AT + index * ENVELOPE_BYTES, ENVELOPE_BYTES);
    let (third, is_for_filter) = (envelope(stored(2), -32, 32), stored(2).byte(0) & 0x80 != 0);
    let (pitch_envelope, filter_envelope) = if is_for_filter { (None, third) } else { (third, None) };
    let check = match header.byte(18) {
        1 => Some(DuplicateCheck::Note),
        2 => Some(DuplicateCheck::Sample),
        3 => Some(DuplicateCheck::Instrument),
        _ => None,
    };
    let action = match header.byte(19) {
        1 => NoteAction::Off,
        2 => NoteAction::Fade,
        _ => NoteAction::Cut,
    };
    Instrument {
        volume_envelope: envelope(stored(0), 0, 64),
        pan_envelope: envelope(stored(1), -32, 32),
        pitch_envelope,
        filter_envelope,
        // It counts down from 1,024.
        fade_out: header.word(20) as u32 * 32,
        global_volume: header.byte(24).min(128),
        pan: match header.byte(25) {
            pan @ ..=64 => Some(u16::from(pan) * 4),
            ..0x80 => Some(128),
            _ => None,
        },
        pitch_pan: ((header.byte(22) as i8).clamp(-32, 32), header.byte(23).min(NOTES as u8 - 1)),
        volume_swing: header.byte(26).min(100),
        pan_swing: header.byte(27).min(64),
        // The top bit switches these on.
        cutoff: header.byte(58).checked_sub(0x80),
        resonance: header.byte(59).checked_sub(0x80),
        new_note: new_note(header.byte(17)),
        duplicate: check.map(|check| (check, action)),
        ..Instrument::default()
    }
}

fn new_note(byte: u8) -> NoteAction {
    match byte {
        1 => NoteAction::Continue,
        2 => NoteAction::Off,
        3 => NoteAction::Fade,
        _ => NoteAction::Cut,
    }
}

fn envelope(stored: &[u8], lowest: i8, highest: i8) -> Option<Envelope> {
    let points = stored.rest(6).chunks_exact(3).take(MOST_POINTS.min(stored.byte(1).into()));
    let points = points.map(|point| (point.word(1) as u16, (point[0] as i8).clamp(lowest, highest))).collect();
    with_loops(points, stored.byte(0), stored.rest(2))
}

/// `loops` holds the first and last points of the loop, then those of the sustain.
fn with_loops(points: Vec<(u16, i8)>, flags: u8, loops: &[u8]) -> Option<Envelope> {
    let span = |bit: u8, at: usize| (flags & bit != 0).then(|| (loops.byte(at).into(), loops.byte(at + 1).into()));
    mended(Envelope { points, repeat: span(2, 0), sustain: span(4, 2), carries: flags & 8 != 0 })
        .filter(|_| flags & 1 != 0)
}
