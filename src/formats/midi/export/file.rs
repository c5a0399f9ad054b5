//! Puts the tracks of a MIDI file of type 1 together.

use std::collections::BTreeSet;

use midly::{Format, Header, MetaMessage, Smf, Timing, TrackEvent, TrackEventKind};

use super::assign::parts_of;
use super::channel::{Timed, messages_of};
use super::conductor::Conductor;
use super::tempo_map::{TICKS_A_BEAT, TempoMap};
use super::{automation, mix};
use crate::engine::NoteList;
use crate::formats::left_out::LeftOut;
use crate::song::{Condition, Effect, EffectKind, Song, Tuning};

const LONGEST_DELTA: u64 = 0xFFF_FFFF;

pub fn write(song: &Song, left_out: &mut LeftOut) -> Result<Vec<u8>, String> {
    let played = NoteList::of(song)?;
    let map = TempoMap::new(&played.tempos);
    if (&song.tuning.scale, &song.tuning.keymap) != (&Tuning::default().scale, &Tuning::default().keymap) {
        left_out.add("the tuning");
    }
    leave_out_variation(song, left_out);
    let mut parts = parts_of(song, &played, left_out);
    let mixed = mix::add_changes(song, &played, &mut parts);
    automation::add_changes(song, &played, &mixed, &mut parts, left_out);

    let (conductor, end) = (Conductor::of(song, &played), map.tick(played.seconds));
    let mut file = Smf::new(Header::new(Format::Parallel, Timing::Metrical(TICKS_A_BEAT.into())));
    file.tracks.push(track(&song.title, conductor.events(&map), end)?);
    for (part, events) in parts.iter().zip(messages_of(&parts, &map)) {
        file.tracks.push(track(&song.instruments[part.instrument].patch.name, events, end)?);
    }
    let mut bytes = Vec::new();
    file.write(&mut bytes)?;
    Ok(bytes)
}

/// Timings and the other conditions are in the notes as they are played.
fn leave_out_variation(song: &Song, left_out: &mut LeftOut) {
    let needs_fill = |it: Effect| it.kind == EffectKind::If && Condition::of(it.value) == Some((Condition::Fill, true));
    let played: BTreeSet<_> = song.order.iter().map(|entry| entry.pattern).collect();
    for (.., cell) in played.into_iter().flat_map(|pattern| song.patterns[pattern].cells()) {
        cell.locks.iter().for_each(|_| left_out.add("locks"));
        if cell.effects().any(needs_fill) {
            left_out.add("cells that play only in a fill");
        }
    }
    song.scenes.iter().for_each(|_| left_out.add("scenes"));
}

/// Events of one tick keep their order.
fn track<'a>(name: &'a str, mut events: Vec<Timed<'a>>, end: u64) -> Result<Vec<TrackEvent<'a>>, String> {
    events.sort_by_key(|event| event.0);
    let end = events.last().map_or(end, |last| last.0.max(end));
    let [first, last] = [MetaMessage::TrackName(name.as_bytes()), MetaMessage::EndOfTrack].map(TrackEventKind::Meta);
    let mut now = 0;
    let event = |(tick, kind): Timed<'a>| match tick - std::mem::replace(&mut now, tick) {
        delta @ ..=LONGEST_DELTA => Ok(TrackEvent { delta: (delta as u32).into(), kind }),
        _ => Err("the song is too long for a MIDI file".to_owned()),
    };
    [(0, first)].into_iter().chain(events).chain([(end, last)]).map(event).collect()
}
