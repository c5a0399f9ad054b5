//! Random structural edits of a random song while it plays: the tracks that they leave alone give the same samples.
//!
//! The tracks and instruments that come and go are called `spare`, and the mix takes nothing of their sound. Entries
//! come and go behind the play head, under it, and at the order's end, so the same rows are played as with no edits.

use std::sync::Arc;

use super::*;
use crate::dsp::Random;
use crate::dsp::measure::peak;
use crate::song::{Cell, EFFECTS, Effect, EffectClass, EffectKind, Key, Note, OrderEntry, Pattern, Track};

const SLOW_RATE: u32 = 16_000;
const ROWS: u32 = 8;
/// The entries that are played, and as many after them.
const ENTRIES: usize = 8;
const NOTE_TRACKS: usize = 5;
const HEARD_INSTRUMENTS: usize = 3;
const BLANK: &str = "
tempo: 240
instruments:
  - name: poly
    voices: 3
    steal: random
    modules: { o: { type: oscillator, wave: saw }, n: noise, f: filter, e: envelope, a: { type: amplifier, gain: 0 } }
    pipes: [note.pitch -> o.freq, note.gate -> e.gate, o -> f, n -> f * 0.2, f -> a, e -> a.gain, a -> out * 0.1]
  - name: mono
    mode: mono
    glide: 0.02
    midi_out: synth
    modules: { o: oscillator }
    pipes: [note.pitch -> o.freq, note.random -> o.freq * 0.1, o -> out * 0.1]
  - name: legato
    mode: legato
    modules: { o: oscillator }
    pipes: [note.pitch -> o.freq, o -> out * 0.1]
    effects: { modules: { d: { type: delay, time: 0.1 } }, pipes: [voices -> d, d -> out] }
  - { name: spare1, modules: { o: oscillator }, pipes: [o -> out] }
  - { name: spare2, modules: { o: oscillator }, pipes: [o -> out] }
mix:
  modules: { level: amplifier }
  pipes: [poly -> level, mono -> level, legato -> level, spare1 -> level * 0, spare2 -> out * 0, level -> out * 0.1]
knobs: [{ cc: 20, sets: spare1.o.freq }, { cc: 21, sets: poly.f.q }]
tracks:
  [a, b, c, d, e, { name: f, automates: poly.f.cutoff }, { name: g, automates: 'mix:level.gain' },
   spare1, { name: spare2, automates: spare2.o.freq }]
patterns: { p: { rows: 1 } }
";

struct Chooser(Random);

impl Chooser {
    fn below(&mut self, limit: usize) -> usize {
        (self.0.bits() >> 8) as usize % limit
    }

    fn one_of(&mut self, choices: impl Iterator<Item = usize>) -> Option<usize> {
        let choices: Vec<_> = choices.collect();
        choices.get(self.below(choices.len().max(1))).copied()
    }

    /// One that moves no other track in time.
    fn effect(&mut self) -> Option<Effect> {
        use EffectKind::{Delay, Probability};
        let any = EFFECTS[self.below(EFFECTS.len())].kind;
        let kind = [Probability, Delay, any, any, any][self.below(5)];
        let value = (self.below(4).min(1) * self.below(kind.max_value().max(1) as usize)) as u32;
        (kind.info().class != EffectClass::Song).then_some(Effect { kind, value })
    }

    fn note(&mut self, instrument: Option<usize>) -> Cell {
        let note = Key::new(40 + self.below(30) as i32).map(Note::On);
        Cell {
            note,
            instrument: instrument.map(|it| it as u8),
            velocity: None,
            effects: vec![self.effect(), self.effect()],
            ..Cell::default()
        }
    }
}

fn effect_cell(kind: EffectKind, value: usize) -> Cell {
    Cell { effects: vec![Some(Effect { kind, value: value as u32 })], ..Cell::default() }
}

fn spare_instruments(song: &Song) -> impl Iterator<Item = usize> {
    (0..song.instruments.len()).filter(|at| song.instruments[*at].patch.name.starts_with("spare"))
}

fn fill_spare_track(song: &mut Song, track: usize, random: &mut Chooser) {
    for pattern in 0..song.patterns.len() {
        if let Some(instrument) = random.one_of(spare_instruments(song)) {
            Arc::make_mut(&mut song.patterns[pattern]).set(
                random.below(ROWS as usize) as u32,
                track,
                random.note(Some(instrument)),
            );
        }
    }
}

fn random_pattern(number: usize, random: &mut Chooser) -> Pattern {
    let mut pattern = Pattern::new(format!("p{number}"), ROWS);
    for (row, track) in (0..ROWS).flat_map(|row| (0..NOTE_TRACKS).map(move |track| (row, track))) {
        let cell = match (row, random.below(8)) {
            (0, _) | (_, 0) => {
                let instrument = random.below(HEARD_INSTRUMENTS);
                random.note(Some(instrument))
            }
            (_, 1..4) => random.note(None),
            (_, 4) => Cell { note: Some(Note::Off), ..Cell::default() },
            (_, 5) => Cell { note: None, ..random.note(None) },
            _ => continue,
        };
        pattern.set(row, track, cell);
    }
    let events = [
        (NOTE_TRACKS, EffectKind::Ramp, 0x6000 + random.below(0x8000)),
        (NOTE_TRACKS + 1, EffectKind::Ramp, 0x4000 + random.below(0x8000)),
        (NOTE_TRACKS, EffectKind::Tempo, 256 * (200 + random.below(100))),
        (NOTE_TRACKS + 1, EffectKind::Swing, random.below(0x80)),
    ];
    for (track, kind, value) in events {
        pattern.set(random.below(ROWS as usize) as u32, track, effect_cell(kind, value));
    }
    pattern
}

fn random_song(random: &mut Chooser) -> Song {
    let mut song = parse(BLANK);
    song.tracks.iter_mut().for_each(|track| track.effect_columns = 2);
    song.patterns = (0..5).map(|number| Arc::new(random_pattern(number, random))).collect();
    song.order = OrderEntry::list((0..2 * ENTRIES).map(|_| random.below(3)));
    // The two patterns that are played once: one jumps ahead, and one breaks into the next.
    let jumps_at = random.below(3);
    (song.order[jumps_at].pattern, song.order[jumps_at + 3].pattern) = (3, 4);
    Arc::make_mut(&mut song.patterns[3]).set(5, NOTE_TRACKS, effect_cell(EffectKind::Jump, jumps_at + 2));
    Arc::make_mut(&mut song.patterns[4]).set(5, NOTE_TRACKS, effect_cell(EffectKind::Break, 3));
    (NOTE_TRACKS + 2..song.tracks.len()).for_each(|track| fill_spare_track(&mut song, track, random));
    song
}

fn edit_tracks_or_instruments(song: &mut Song, random: &mut Chooser) {
    let (tracks, instruments, number) = (song.tracks.len(), song.instruments.len(), random.below(1 << 20));
    let spare_track = random.one_of((0..tracks).filter(|at| song.tracks[*at].name.starts_with("spare")));
    match (random.below(9), spare_track, random.one_of(spare_instruments(song))) {
        (0, Some(track), _) => song.remove_track(track).unwrap(),
        (0 | 1, ..) => {
            let at = random.below(tracks + 1);
            song.insert_track(at, Track { effect_columns: 2, ..Track::new(format!("spare{number}")) }).unwrap();
            fill_spare_track(song, at, random);
        }
        (2 | 3, ..) => song.move_track(random.below(tracks), random.below(tracks)).unwrap(),
        (4, ..) => song.tracks[random.below(tracks)].name.push('x'),
        (5, _, Some(instrument)) => song.remove_instrument(instrument).unwrap(),
        (6, _, Some(instrument)) => _ = song.duplicate_instrument(instrument).unwrap(),
        (7, ..) => {
            let at = random.below(instruments);
            song.rename_instrument(at, &format!("{}-{number}", song.instruments[at].patch.name)).unwrap();
        }
        _ => song.move_instrument(random.below(instruments), random.below(instruments)).unwrap(),
    }
}

/// `past` entries lie behind the play head.
fn edit_order(song: &mut Song, past: usize, is_entry_removed: bool, random: &mut Chooser) {
    let last = song.order.len() - 1;
    match (random.below(7), past) {
        (0, _) if !is_entry_removed => song.remove_entry(past),
        (1, _) if !is_entry_removed => {
            song.remove_unused_patterns();
            Ok(())
        }
        (2, 1..) => song.remove_entry(random.below(past)),
        (3, 1..) => song.move_entry(random.below(past), random.below(past)),
        (4, 1..) => song.move_entry(random.below(past), last),
        (5, _) => {
            // The list of patterns has another order, as in a file that has been rearranged.
            let count = song.patterns.len();
            song.patterns.rotate_right(1);
            song.order.iter_mut().for_each(|entry| entry.pattern = (entry.pattern + 1) % count);
            Ok(())
        }
        _ => song.insert_entry(random.below(past + 1), random.below(song.patterns.len())),
    }
    .unwrap();
}

/// Makes one edit, and tells whether the entry that is playing is now out of the order.
fn edit(live: &mut Live, history: &mut Vec<Song>, random: &mut Chooser) -> bool {
    let (before, mut song) = (live.controller.status(), live.controller.song().clone());
    let entry = song.order[before.position.order].id;
    match random.below(10) {
        0 => song = history[random.below(history.len())].clone(),
        1 => {
            // In another program.
            edit_tracks_or_instruments(&mut song, random);
            song = reread(&song);
            song.adopt_ids(live.controller.song());
        }
        2..6 => edit_order(&mut song, before.position.order, before.is_entry_removed, random),
        _ => edit_tracks_or_instruments(&mut song, random),
    }
    live.controller.update(&song);
    let after = live.controller.status();
    if !before.is_entry_removed {
        let place = (!after.is_entry_removed).then_some((after.position.order, after.position.row));
        assert_eq!(place, song.position_of(entry).map(|order| (order, before.position.row)));
    }
    history.push(song);
    after.is_entry_removed
}

#[test]
fn the_tracks_that_random_edits_leave_alone_give_the_same_samples() {
    let mut removals = 0;
    for seed in 1..=12 {
        let mut random = Chooser(Random::new(seed));
        let song = random_song(&mut random);
        let [mut unedited, mut edited] = [(); 2].map(|()| {
            let mut live = Live::stopped(&song, Settings::new(SLOW_RATE));
            live.controller.play(Play::ONCE);
            live
        });
        let mut history = vec![song];
        while unedited.controller.status().position.order < ENTRIES {
            let (frames, start) = (1 + random.below(1500), unedited.heard.len());
            unedited.run(frames);
            edited.run(frames);
            let differs = (start..start + frames).find(|frame| edited.heard[*frame] != unedited.heard[*frame]);
            assert_eq!(differs.map(|frame| (frame, edited.heard[frame], unedited.heard[frame])), None, "seed {seed}");
            // More than four at once are merged.
            for _ in 0..[1, 1, 2, 7][random.below(4)] {
                removals += usize::from(edit(&mut edited, &mut history, &mut random));
            }
        }
        assert!(peak(&side(&edited.heard, 0)) > 0.01 && history.len() > 100 && !edited.sent.is_empty(), "seed {seed}");
        assert_eq!(edited.take_sent(), unedited.take_sent(), "seed {seed}");
    }
    assert!(removals > 20, "the entry that plays is seldom removed: {removals}");
}
