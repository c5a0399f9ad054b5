//! The notes of a song as the sequencer plays them, with no sound made.

use super::Play;
use super::sequencer::{Score, Sequencer, Stage};
use super::voices::{Change, Controls, NoteEvent, Owner, Strike, Voice};
use crate::modules::Tail;
use crate::song::{Key, NoteSource, Song};

const RATE: u32 = 96_000;
/// Frames between the points of a note's shape.
const POINT_FRAMES: u64 = RATE as u64 / 100;
const MOST_HOURS: u64 = 24;
const MOST_POINTS: usize = 8_000_000;

/// One pass through a song. Its times are seconds.
#[derive(Default)]
pub struct Performance {
    /// In order of their starts. Each step of an arpeggio is a note.
    pub notes: Vec<PerformedNote>,
    /// Each change of tempo, the first at 0.
    pub tempos: Vec<(f64, f64)>,
    pub seconds: f64,
}

pub struct PerformedNote {
    pub instrument: usize,
    pub key: Key,
    /// 0 to 1.
    pub velocity: f32,
    pub start: f64,
    pub end: f64,
    /// What its effects do to it. The first point is at its start.
    pub shape: Vec<Point>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Point {
    pub seconds: f64,
    /// Away from its key: in all, and by slides and glides alone.
    pub semitones: f32,
    pub slid: f32,
    /// As a velocity.
    pub level: f32,
    pub pan: f32,
}

/// The note that a track holds.
struct Held {
    /// Its position among the performance's notes.
    index: usize,
    strike: Strike,
    voice: Voice,
    /// The frame up to which the voice has been followed.
    followed: u64,
    has_effects: bool,
}

struct Listener<'a> {
    score: &'a Score,
    performance: Performance,
    held: Vec<Option<Held>>,
    /// The frame at which the present run began.
    base: u64,
    points: usize,
}

impl Performance {
    pub fn of(song: &Song) -> Result<Self, String> {
        let score = Score::new(song);
        let mut sequencer = Sequencer::new(&score, Play::ONCE, RATE);
        let held = song.tracks.iter().map(|_| None).collect();
        let mut listener = Listener { score: &score, performance: Self::default(), held, base: 0, points: 0 };
        while sequencer.run(&score, RATE as usize, &mut listener) {
            listener.base = sequencer.now;
            if listener.base > MOST_HOURS * 3600 * u64::from(RATE) || listener.points > MOST_POINTS {
                return Err(format!("the song lasts over {MOST_HOURS} hours, or has over {MOST_POINTS} events"));
            }
        }
        // An arpeggio's last step hands back to its first key just as the next note takes over.
        listener.performance.notes.retain(|note| note.end > note.start);
        Ok(Self { seconds: seconds(sequencer.now), ..listener.performance })
    }
}

/// As [`super::length`], but `None` past `most` frames, and it looks no further than that.
pub fn length_within(song: &Song, play: Play, rate: u32, most: u64) -> Option<u64> {
    struct Unheard;
    impl Stage for Unheard {}
    let score = Score::new(song);
    let mut sequencer = Sequencer::new(&score, play, rate);
    let goes_on = sequencer.run(&score, usize::try_from(most + 1).ok()?, &mut Unheard);
    (!goes_on).then_some(sequencer.now)
}

impl Stage for Listener<'_> {
    fn note(&mut self, frame: usize, instrument: usize, owner: Owner, event: NoteEvent) {
        let Owner::Track(track) = owner else { return };
        let now = self.base + frame as u64;
        let mut held = self.held[track].take();
        if let Some(held) = &mut held {
            self.follow(held, now);
        }
        self.held[track] = match (event, held) {
            (NoteEvent::On(strike), _) => {
                let voice = Voice::new(owner, &strike, true, RATE as f32);
                Some(self.begin(
                    Held { index: 0, strike, voice, followed: now, has_effects: false },
                    instrument,
                    strike.key,
                ))
            }
            (NoteEvent::Off | NoteEvent::Change(Change::Cut), _) | (_, None) => None,
            (NoteEvent::Change(Change::Transpose(octaves)), Some(held)) => {
                let key = Key::new(i32::from(held.strike.key.number()) + (12.0 * octaves).round() as i32);
                match key.filter(|key| *key != self.performance.notes[held.index].key) {
                    Some(key) => Some(self.begin(held, instrument, key)),
                    None => Some(held),
                }
            }
            (NoteEvent::Change(change), Some(mut held)) => {
                held.voice.change(change);
                held.has_effects = true;
                self.add_point(&held);
                Some(held)
            }
        };
    }

    fn tempo(&mut self, frame: usize, tempo: f64) {
        if self.performance.tempos.last().is_none_or(|last| last.1 != tempo) {
            self.performance.tempos.push((seconds(self.base + frame as u64), tempo));
        }
    }
}

impl Listener<'_> {
    fn begin(&mut self, held: Held, instrument: usize, key: Key) -> Held {
        let (start, velocity) = (seconds(held.followed), held.strike.velocity);
        let held = Held { index: self.performance.notes.len(), ..held };
        self.performance.notes.push(PerformedNote { instrument, key, velocity, start, end: start, shape: Vec::new() });
        self.add_point(&held);
        held
    }

    /// Lets a note sound until `now`.
    fn follow(&mut self, held: &mut Held, now: u64) {
        while held.has_effects && held.followed < now {
            let frames = POINT_FRAMES.min(now - held.followed);
            held.voice.advance(frames as usize, 1.0, |_| Tail::default());
            held.followed += frames;
            self.add_point(held);
        }
        held.followed = now;
        self.performance.notes[held.index].end = seconds(now);
    }

    fn add_point(&mut self, Held { index, strike, voice, followed, .. }: &Held) {
        let shape = &mut self.performance.notes[*index].shape;
        let semitones = |pitch: f32| 12.0 * (pitch - self.score.pitch(strike.key).unwrap_or(strike.pitch));
        let (level, pan) = voice.level_and_pan();
        let point = Point {
            seconds: seconds(*followed),
            semitones: semitones(voice.source(NoteSource::Pitch, 0, &Controls::AT_REST)),
            slid: semitones(voice.pitch().value()),
            level,
            pan,
        };
        shape.pop_if(|last| last.seconds == point.seconds);
        if shape.last().is_none_or(|last| Point { seconds: point.seconds, ..*last } != point) {
            shape.push(point);
            self.points += 1;
        }
    }
}

fn seconds(frame: u64) -> f64 {
    frame as f64 / f64::from(RATE)
}
