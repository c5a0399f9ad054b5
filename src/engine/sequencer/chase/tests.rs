//! A chase against its definition: playing every row silently.

use std::path::Path;
use std::sync::Arc;

use super::*;
use crate::dsp::Random;
use crate::engine::events::{AutomatedInput, EventSink, NoteEvent, NoteOwner};
use crate::song::{Cell, EFFECTS, Effect, Key, Note};

const RATE: u32 = 8000;
const BLANK: &str = "
instruments: [{ name: a }, { name: b }, { name: c }]
mix: { modules: { level: amplifier }, pipes: [a -> level, level -> out] }
tracks: [one, two, { name: three, automates: 'mix:level.gain' }]
patterns: { p: { rows: 1 } }
";

#[derive(Default)]
struct Log(Vec<String>);

impl EventSink for Log {
    fn note(&mut self, frame: usize, instrument: usize, owner: NoteOwner, event: NoteEvent) {
        self.0.push(format!("{frame} {instrument} {owner:?} {event:?}"));
    }

    fn automate(&mut self, frame: usize, input: AutomatedInput, value: Option<f32>, _: u32) {
        self.0.push(format!("{frame} {:?} {value:?}", input.slot));
    }

    fn tempo(&mut self, frame: usize, tempo: f64) {
        self.0.push(format!("{frame} {tempo}"));
    }
}

fn row_by_row(prepared: &PreparedSong, play: Play) -> Sequencer {
    let chase = |obeys_jumps| {
        let mut sequencer = Sequencer { obeys_jumps, ..Sequencer::new(prepared, Play::ONCE, RATE) };
        while sequencer.next.is_some_and(|next| next != NextRow::Forward(play.from())) {
            sequencer.skip_row(prepared);
        }
        sequencer
    };
    let chased = Some(chase(true)).filter(|chased| chased.next.is_some()).unwrap_or_else(|| chase(false));
    chased.positioned_for(prepared, play)
}

fn blank() -> Song {
    crate::files::parse_song(BLANK, Path::new("test.yaml")).unwrap_or_else(|faults| panic!("{faults}")).value
}

fn random_song(below: &mut impl FnMut(u32) -> u32) -> Song {
    let (mut song, entries) = (blank(), 1 + below(30));
    // Most songs must be of the kind that is chased the quick way.
    let has_all = below(4) == 0;
    let kinds: Vec<_> = EFFECTS.iter().filter(|info| has_all || !info.is_cumulative).map(|info| info.kind).collect();
    song.ticks = (below(8) == 0).then(Default::default);
    let pattern = |number| {
        let mut pattern = Pattern::new(format!("p{number}"), 1 + below(12));
        for _ in 0..below(16) {
            let kind = kinds[below(kinds.len() as u32) as usize];
            let value = match kind {
                EffectKind::Jump => below(entries),
                EffectKind::Break | EffectKind::Ticks | EffectKind::HoldRow => below(6),
                EffectKind::Loop => below(6) << 8 | below(3),
                EffectKind::Tempo => 256 * [30, 133, 240, 2000][below(4) as usize],
                _ => below(2) * below(kind.max_value().max(1)),
            };
            let note = [None, Some(Note::Off), Key::new(40 + below(40) as i32).map(Note::On)][below(4).min(2) as usize];
            let (instrument, effects) = ((below(3) == 0).then(|| below(3) as u8), vec![Some(Effect { kind, value })]);
            pattern.set(
                below(pattern.rows),
                below(3) as usize,
                Cell { note, instrument, velocity: None, effects, ..Cell::default() },
            );
        }
        Arc::new(pattern)
    };
    song.patterns = (0..4).map(pattern).collect();
    song.order = crate::song::OrderEntry::list((0..entries).map(|_| below(4) as usize));
    song.order.iter_mut().for_each(|entry| entry.muted = (0..3).filter(|_| below(4) == 0).collect());
    Song { loop_to: below(entries) as usize, ..song }
}

#[test]
fn a_start_in_the_middle_plays_as_if_every_row_before_it_had_been_played() {
    let mut random = Random::new(12);
    let mut below = |limit: u32| (random.bits() >> 8) % limit;
    for case in 0..1000 {
        let prepared = PreparedSong::new(&random_song(&mut below));
        let order = below(prepared.song.order.len() as u32) as usize;
        let from = Position { order, row: below(prepared.song.pattern_at(order).unwrap().rows) };
        let play = [Play::Song { from, until: None, passes: None }, Play::Pattern { from }][case % 2];
        let [quick, slow] =
            [Sequencer::new(&prepared, play, RATE), row_by_row(&prepared, play)].map(|mut sequencer| {
                let mut log = Log(vec![format!("{:?}", sequencer.clock())]);
                (0..60).for_each(|_| _ = sequencer.run(&prepared, 1000, &mut log));
                log.0
            });
        assert_eq!(quick, slow, "case {case}");
    }
}

#[test]
fn a_pattern_that_is_repeated_costs_a_few_rows_each_time() {
    let (mut song, mut pattern) = (blank(), Pattern::new("p", 4096));
    (0..4096).for_each(|row| pattern.set(row, 0, Cell { note: Some(Note::On(Key::MIDDLE_C)), ..Cell::default() }));
    (song.patterns, song.order) = (vec![Arc::new(pattern)], crate::song::OrderEntry::list([0; 10_000]));
    let (play, mut total) = (Play::Pattern { from: Position { order: 9999, row: 0 } }, 0);
    let sequencer = Sequencer::seek(&PreparedSong::new(&song), play, RATE, &mut |work| {
        total += work;
        total < 40_000
    });
    assert_eq!(sequencer.expect("it is found within the allowance").beats(), 9999.0 * 1024.0);
}
