//! Random performances of random songs: they neither click nor leave notes hanging, and a capture sounds as they did.

use std::collections::HashSet;
use std::sync::Arc;

use super::*;
use crate::dsp::Random;
use crate::dsp::measure::{peak, roughness};
use crate::engine::{CapturePlace, Launch, Position, Quantum};
use crate::song::{Cell, Effect, EffectKind, GraphRef, Key, Note, OrderEntry, Pattern, Port, Scene, Target};

const SLOW_RATE: u32 = 16_000;
const NOTE_TRACKS: usize = 4;
/// Low sines that start and end softly, so that any click stands out.
const BLANK: &str = "
tempo: 250
instruments:
  - &soft
    name: one
    midi_out: { port: synth, channel: 1 }
    modules:
      tone: { type: input, value: 0.5 }
      o: oscillator
      e: { type: envelope, attack: 30 ms, release: 60 ms }
      a: { type: amplifier, gain: 0 }
      b: { type: amplifier, gain: 0 }
    pipes: [note.pitch -> o.freq, note.gate -> e.gate, o -> a, e -> a.gain, a -> b, tone -> b.gain, b -> out * 0.1]
  - name: two
    midi_out: { port: synth, channel: 2 }
    modules: { o: oscillator, e: { type: envelope, attack: 50 ms, release: 40 ms }, a: { type: amplifier, gain: 0 } }
    pipes: [note.pitch -> o.freq, note.gate -> e.gate, o -> a, e -> a.gain, a -> out * 0.05]
mix: { modules: { level: { type: amplifier, gain: 0.5 } }, pipes: [one -> level, two -> level, level -> out] }
tracks: [a, b, c, d, { name: f, automates: 'mix:level.gain' }]
patterns: { p: { rows: 1 } }
";

struct Performer(Random);

fn tone() -> Target {
    Target { graph: GraphRef::Voice(0), within: Vec::new(), port: Port::new("tone", "value") }
}

impl Performer {
    fn below(&mut self, limit: usize) -> usize {
        (self.0.bits() >> 8) as usize % limit
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    fn cell(&mut self) -> Cell {
        use EffectKind::*;
        let effects =
            [(Pass, 0x12), (Pass, 0x23), (If, self.below(6)), (Probability, 0x80), (Delay, 0x60), (Length, 0x80)];
        let more = [(SlideUp, 0), (SlideUp, 4), (Pan, self.below(256)), (Length, 0xC0)];
        let mut effect = |choices: &[(EffectKind, usize)]| {
            choices.get(self.below(2 * choices.len())).map(|&(kind, value)| Effect { kind, value: value as u32 })
        };
        let effects = vec![effect(&effects), effect(&more)];
        let key = Key::new(24 + self.below(12) as i32).map(Note::On);
        let note = self.pick(&[key, key, key, Some(Note::Off), None]);
        Cell { note, instrument: self.pick(&[None, None, Some(0), Some(1)]), effects, ..Cell::default() }
    }

    fn song(&mut self, speeds: &[(u32, u32)], has_ramps: bool) -> Song {
        let mut song = parse(BLANK);
        song.tracks.iter_mut().for_each(|track| track.effect_columns = 2);
        song.patterns =
            (0..4).map(|number| Arc::new(Pattern::new(format!("p{number}"), self.pick(&[16, 32, 24])))).collect();
        for index in 0..4 {
            let pattern = Arc::make_mut(&mut song.patterns[index]);
            for _ in 0..24 {
                pattern.set(self.below(pattern.rows as usize) as u32, self.below(NOTE_TRACKS), self.cell());
            }
            let point = if has_ramps { EffectKind::Ramp } else { EffectKind::Set };
            let points = [(point, 0x8000 + self.below(0x2000)), (point, 0x8000 + self.below(0x2000))];
            for (kind, value) in points.into_iter().chain([(EffectKind::Tempo, 256 * (220 + self.below(60)))]) {
                let cell = Cell { effects: vec![Some(Effect { kind, value: value as u32 })], ..Cell::default() };
                pattern.set(self.below(pattern.rows as usize) as u32, NOTE_TRACKS, cell);
            }
            song = song.timed(index, self.below(NOTE_TRACKS), 3 + self.below(9) as u32, self.pick(speeds));
        }
        song.order = OrderEntry::list((0..6).map(|_| self.below(4)));
        song.order[2].muted.set(self.below(NOTE_TRACKS), true);
        song.scenes.push(Scene { name: "s".into(), macros: vec![(tone(), 0.2)], ..Scene::default() });
        song
    }

    /// Values and mutes wait for the beat at least if it `keeps_to_grid`.
    fn launch(&mut self, live: &mut Live, keeps_to_grid: bool) {
        let song = live.controller.song();
        let (track, first) = (song.tracks[self.below(song.tracks.len())].id, self.below(song.order.len()));
        let (pattern, last) = (song.patterns[self.below(song.patterns.len())].id, song.order.len().min(first + 2) - 1);
        let mut when = self.pick(&[Quantum::Row, Quantum::Beat, Quantum::Beat, Quantum::Bar, Quantum::Pattern]);
        let launch = match self.below(16) {
            0 | 1 => Launch::Position(song.order[first].id),
            2 => Launch::Loop(self.pick(&[None, Some((song.order[first].id, song.order[last].id))])),
            3..7 => Launch::Part(track, self.pick(&[None, Some(pattern), Some(pattern)])),
            7..9 => Launch::Mute(track, self.pick(&[None, None, Some(false), Some(true)])),
            9 => Launch::Solo(track, self.below(8) == 0),
            10 | 11 => {
                when = if keeps_to_grid { when.max(Quantum::Beat) } else { when };
                let scene_macro = song.scenes[0].macros[0].0.clone();
                Launch::Value(scene_macro, self.pick(&[None, Some(0.2), Some(0.4), Some(0.6)]))
            }
            12 => Launch::Fill(self.below(2) == 0),
            13 => Launch::Tempo { to: self.pick(&[None, Some(200.0), Some(301.3)]), beats: self.pick(&[0.0, 3.0]) },
            14 => Launch::Nudge(self.pick(&[0.01, -0.01])),
            _ => Launch::Cancel,
        };
        live.controller.launch(when, &[launch]);
    }

    fn edit(&mut self, song: &mut Song) -> Outcome {
        let (pattern, track, entry) =
            (self.below(song.patterns.len()), self.below(song.tracks.len()), self.below(song.order.len()));
        let (row, is_for_notes) =
            (self.below(song.patterns[pattern].rows as usize) as u32, song.tracks[track].automates.is_none());
        match self.below(7) {
            0 => song.move_track(track, self.below(song.tracks.len()))?,
            1 => song.move_entry(entry, self.below(song.order.len()))?,
            2 if song.order.len() > 3 => song.remove_entry(entry)?,
            2 | 3 => song.insert_entry(entry, pattern)?,
            4 => *song = song.clone().timed(pattern, track, row + 1, self.pick(&[(1, 1), (5, 4), (1, 3), (2, 1)])),
            5 if is_for_notes => Arc::make_mut(&mut song.patterns[pattern]).set(row, track, self.cell()),
            _ => song.tracks[track].muted = self.below(4) == 0,
        }
        Ok(())
    }
}

fn started(song: &Song, from: Position) -> Live {
    let mut live = Live::stopped(song, Settings::new(SLOW_RATE));
    live.controller.play(Play::Song { from, until: None, passes: None });
    live
}

#[test]
fn thousands_of_launches_and_edits_give_no_click_and_leave_no_note_hanging() {
    for seed in 1..=4 {
        let mut performer = Performer(Random::new(seed));
        let mut live = started(&performer.song(&[(1, 1), (5, 4), (1, 2), (2, 1), (2, 3)], true), Position::default());
        for _ in 0..1000 {
            performer.launch(&mut live, false);
            if performer.below(3) == 0 {
                live.edit(|song| performer.edit(song));
            }
            live.run(performer.below(1500));
        }
        // With every track muted, and the song still playing.
        let song = live.controller.song();
        let silence = song.tracks.iter().flat_map(|it| [Launch::Mute(it.id, Some(true)), Launch::Solo(it.id, false)]);
        live.controller.launch(Quantum::Row, &silence.collect::<Vec<_>>());
        assert_eq!(peak(&live.run(32_000)[24_000..]), 0.0, "seed {seed}");
        for samples in [0, 1].map(|index| side(&live.heard, index)) {
            // A voice that is cut off would give about 0.03.
            assert!(
                peak(&samples) > 0.05 && roughness(&samples) < 0.002,
                "seed {seed} clicks: {}",
                roughness(&samples)
            );
        }
        let (mut held, mut notes) = (HashSet::new(), 0);
        for (_, bytes) in live.take_sent() {
            match bytes[..] {
                [status @ 0x90..0xA0, key, 1..=127] => notes += usize::from(held.insert((status & 15, key))),
                [status @ 0x80..0xA0, key, _] => _ = held.remove(&(status & 15, key)),
                _ => {}
            }
        }
        assert!(held.is_empty() && notes > 100, "seed {seed}: {held:?} of {notes}");
        assert!(
            live.controller
                .performance_log()
                .write_into(&mut live.controller.song().clone(), CapturePlace::End)
                .is_ok()
        );
    }
}

/// Between a random performance and its capture, by more than −60 dB of the peak.
fn frames_that_differ(seed: u32, speeds: &[(u32, u32)], has_ramps: bool, place: CapturePlace) -> usize {
    let mut performer = Performer(Random::new(seed));
    let from = Position { order: performer.below(4), row: 0 };
    let mut live = started(&performer.song(speeds, has_ramps), from);
    for _ in 0..80 {
        live.run(performer.below(6000));
        performer.launch(&mut live, true);
        if performer.below(8) == 0 {
            let (cell, track) = (performer.cell(), performer.below(NOTE_TRACKS));
            live.edit(|song| {
                Arc::make_mut(&mut song.patterns[0]).set(2, track, cell);
                Ok(())
            });
        }
    }
    let mut song = live.controller.song().clone();
    let captured = live.controller.performance_log().write_into(&mut song, place).unwrap();
    assert_eq!((song.validate_change(live.controller.song()), captured.left_out), (Ok(()), vec![]), "seed {seed}");
    let play = Play::Song { from: Position { order: captured.first_position, row: 0 }, until: None, passes: Some(1) };
    let rendered = render_in(&song, Settings::new(SLOW_RATE), play, 4096);
    let differences = live.heard.iter().zip(&rendered).map(|(a, b)| (a[0] - b[0]).abs().max((a[1] - b[1]).abs()));
    // The last row was still under way.
    let differences: Vec<_> = differences.take(live.heard.len() - 2000).collect();
    assert_eq!(differences.len(), live.heard.len() - 2000, "seed {seed}");
    let audible = 0.001 * peak(&side(&live.heard, 0));
    differences.iter().filter(|difference| **difference > audible).count()
}

#[test]
fn a_capture_renders_as_the_performance_was_heard() {
    for seed in 5..=12 {
        let place = [CapturePlace::WholeOrder, CapturePlace::End][seed as usize % 2];
        assert_eq!(frames_that_differ(seed, &[(1, 1)], false, place), 0, "seed {seed}");
        let speeds = [(5, 4), (2, 1), (1, 2), (2, 3), (1, 5)];
        assert_eq!(frames_that_differ(seed, &speeds, false, place), 0, "seed {seed}");
        // A ramp that is cut short after one row has no cell for its end, and holds. A row is 1000 frames, of 240,000.
        let with_ramps = frames_that_differ(seed, &[(1, 1)], true, place);
        assert!(with_ramps <= 2000, "seed {seed}: {with_ramps}");
    }
}
