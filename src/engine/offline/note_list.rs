//! The notes and the automation of a song as the sequencer plays them, with no sound made.

use std::collections::BTreeMap;

use crate::engine::events::{AutomatedInput, EventSink, NoteChange, NoteEvent, NoteOwner, NoteStart};
use crate::engine::sequencer::{Play, PreparedSong, Sequencer};
use crate::engine::voices::{MidiControls, Voice};
use crate::modules::Tail;
use crate::song::{Key, NextNote, NoteSource, Song, TextKind, TimeSignature};

const RATE: u32 = 96_000;
/// Frames between the points of a note's shape.
const POINT_FRAMES: u64 = RATE as u64 / 100;
const MOST_HOURS: u64 = 24;
const MOST_POINTS: usize = 8_000_000;

/// One pass through a song. Its times are seconds.
#[derive(Default)]
pub struct NoteList {
    /// In order of their starts. Each step of an arpeggio is a note.
    pub notes: Vec<ListedNote>,
    /// Each change of tempo, the first at 0.
    pub tempos: Vec<(f64, f64)>,
    /// Of each pattern that plays, from its first row.
    pub signatures: Vec<(f64, TimeSignature)>,
    /// The name of a section counts as a marker.
    pub texts: Vec<(f64, TextKind, String)>,
    /// The values that each automated input takes, by the first track that moves it.
    pub automation: BTreeMap<usize, Vec<(f64, f32)>>,
    pub seconds: f64,
}

pub struct ListedNote {
    pub instrument: usize,
    pub key: Key,
    /// 0 to 1.
    pub velocity: f32,
    /// What the offset and the slice effects say.
    pub offset: f32,
    pub slice: u8,
    pub start: f64,
    pub end: f64,
    /// What its effects do to it. The first point is at its start.
    pub shape: Vec<ShapePoint>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct ShapePoint {
    pub seconds: f64,
    /// Away from its key: in all, and by slides and glides alone.
    pub semitones: f32,
    pub slid: f32,
    /// As a velocity.
    pub level: f32,
    pub pan: f32,
}

/// The note that a track holds.
struct OpenNote {
    /// Its position among the list's notes.
    index: usize,
    start: NoteStart,
    voice: Voice,
    /// The frame up to which the voice has been followed.
    followed: u64,
    has_effects: bool,
}

struct NoteCollector<'a> {
    prepared: &'a PreparedSong,
    list: NoteList,
    open: Vec<Option<OpenNote>>,
    /// The notes that tracks have left to continue, oldest first: each one's track and its position in the list.
    continued: Vec<(usize, usize)>,
    /// The frame at which the present run began.
    base: u64,
    /// That of the last row, in the order.
    position: Option<usize>,
    points: usize,
}

impl NoteList {
    pub fn of(song: &Song) -> Result<Self, String> {
        let prepared = PreparedSong::new(song);
        let mut sequencer = Sequencer::new(&prepared, Play::ONCE, RATE);
        let open = song.tracks.iter().map(|_| None).collect();
        let mut collector = NoteCollector {
            prepared: &prepared,
            list: Self::default(),
            open,
            continued: Vec::new(),
            base: 0,
            position: None,
            points: 0,
        };
        // A ramp moves on once in each run.
        let frames = if song.tracks.iter().any(|it| it.automates.is_some()) { POINT_FRAMES } else { RATE.into() };
        while sequencer.run(&prepared, frames as usize, &mut collector) {
            collector.base = sequencer.now;
            if collector.base > MOST_HOURS * 3600 * u64::from(RATE) || collector.points > MOST_POINTS {
                return Err(format!("the song lasts over {MOST_HOURS} hours, or has over {MOST_POINTS} events"));
            }
        }
        // An arpeggio's last step hands back to its first key just as the next note takes over.
        collector.list.notes.retain(|note| note.end > note.start);
        Ok(Self { seconds: seconds(sequencer.now), ..collector.list })
    }
}

impl EventSink for NoteCollector<'_> {
    fn note(&mut self, frame: usize, instrument: usize, owner: NoteOwner, event: NoteEvent) {
        let NoteOwner::Track(track) = owner else { return };
        let now = self.base + frame as u64;
        let is_own = |note: &ListedNote| note.instrument == instrument;
        if let NoteEvent::EndDetached(action, key) = event {
            let is_chosen = |note: &ListedNote| action != NextNote::Continue && key.is_none_or(|key| key == note.key);
            return self.end_continued(now, usize::MAX, |of, note| of == track && is_own(note) && is_chosen(note));
        }
        let mut open = self.open[track].take();
        if let Some(open) = &mut open {
            self.follow(open, now);
        }
        self.open[track] = match (event, open) {
            (NoteEvent::On(start), _) => {
                let voice = Voice::new(owner, &start, true, RATE as f32);
                Some(self.begin(
                    OpenNote { index: 0, start, voice, followed: now, has_effects: false },
                    instrument,
                    start.key,
                ))
            }
            (NoteEvent::Detach(NextNote::Continue), Some(open)) => {
                self.continued.push((track, open.index));
                None
            }
            (
                NoteEvent::Off
                | NoteEvent::Detach(_)
                | NoteEvent::EndDetached(..)
                | NoteEvent::Change(NoteChange::Cut | NoteChange::Fade),
                _,
            )
            | (_, None) => None,
            (NoteEvent::Change(NoteChange::Transpose(octaves)), Some(open)) => {
                let key = Key::new(i32::from(open.start.key.number()) + (12.0 * octaves).round() as i32);
                match key.filter(|key| *key != self.list.notes[open.index].key) {
                    Some(key) => Some(self.begin(open, instrument, key)),
                    None => Some(open),
                }
            }
            (NoteEvent::Change(change), Some(open)) => Some(self.shape(open, |voice| voice.change(change))),
            (NoteEvent::SongLevel { to, frames }, Some(open)) => {
                Some(self.shape(open, |voice| voice.set_song_level(to, frames)))
            }
        };
        if matches!(event, NoteEvent::On(_)) && !self.continued.is_empty() {
            self.steal_continued(now, instrument);
        }
    }

    fn tempo(&mut self, frame: usize, tempo: f64) {
        if self.list.tempos.last().is_none_or(|last| last.1 != tempo) {
            self.list.tempos.push((seconds(self.base + frame as u64), tempo));
        }
    }

    fn automate(&mut self, frame: usize, input: AutomatedInput, value: Option<f32>, _: u32) {
        let is_same = |it: AutomatedInput| (it.graph, it.slot) == (input.graph, input.slot);
        let track = (0..self.open.len()).find(|track| self.prepared.track_input(*track).is_some_and(is_same));
        let Some((track, value)) = track.zip(value) else { return };
        let (points, now) = (self.list.automation.entry(track).or_default(), seconds(self.base + frame as u64));
        if let [.., before, last] = &mut points[..]
            && now - before.0 < seconds(POINT_FRAMES)
        {
            *last = (now, value);
        } else if points.last().is_none_or(|last| last.1 != value) {
            points.push((now, value));
            self.points += 1;
        }
    }

    fn row(&mut self, frame: usize, order: usize, row: u32) {
        let (song, now) = (&self.prepared.song, seconds(self.base + frame as u64));
        let Some(pattern) = song.pattern_at(order) else { return };
        if row == 0 || self.list.signatures.is_empty() {
            self.list.signatures.push((now, song.time_signature_of(pattern)));
        }
        if self.position.replace(order) != Some(order) {
            let section = song.order[order].section.as_deref();
            let section = section.filter(|name| pattern.text(row, TextKind::Marker) != Some(name));
            self.list.texts.extend(section.map(|name| (now, TextKind::Marker, name.into())));
        }
        for kind in [TextKind::Marker, TextKind::Lyric] {
            self.list
                .texts
                .extend(pattern.text(row, kind).inspect(|_| self.points += 1).map(|it| (now, kind, it.into())));
        }
    }
}

impl NoteCollector<'_> {
    fn begin(&mut self, open: OpenNote, instrument: usize, key: Key) -> OpenNote {
        let (start, NoteStart { velocity, offset, slice, .. }) = (seconds(open.followed), open.start);
        self.end_continued(open.followed, usize::MAX, |_, note| (note.instrument, note.key) == (instrument, key));
        let open = OpenNote { index: self.list.notes.len(), ..open };
        self.list.notes.push(ListedNote {
            instrument,
            key,
            velocity,
            offset,
            slice,
            start,
            end: start,
            shape: Vec::new(),
        });
        self.add_point(&open);
        open
    }

    fn shape(&mut self, mut open: OpenNote, change: impl FnOnce(&mut Voice)) -> OpenNote {
        change(&mut open.voice);
        open.has_effects = true;
        self.add_point(&open);
        open
    }

    /// Ends the `most` oldest of the continued notes that are `chosen` by their track and themselves.
    fn end_continued(&mut self, now: u64, mut most: usize, chosen: impl Fn(usize, &ListedNote) -> bool) {
        self.continued.retain(|&(track, index)| {
            let note = &mut self.list.notes[index];
            let ends = most > 0 && chosen(track, note);
            if ends {
                (note.end, most) = (seconds(now), most - 1);
            }
            !ends
        });
    }

    /// Ends the continued notes that an instrument has no voices for.
    fn steal_continued(&mut self, now: u64, instrument: usize) {
        let down = self.open.iter().flatten().map(|open| open.index).chain(self.continued.iter().map(|it| it.1));
        let down = down.filter(|&index| self.list.notes[index].instrument == instrument).count();
        let voices = self.prepared.song.instruments[instrument].patch.polyphony();
        self.end_continued(now, down.saturating_sub(voices), |_, note| note.instrument == instrument);
    }

    /// Lets a note sound until `now`.
    fn follow(&mut self, open: &mut OpenNote, now: u64) {
        while open.has_effects && open.followed < now {
            let frames = POINT_FRAMES.min(now - open.followed);
            open.voice.advance(frames as usize, 1.0, |_| Tail::default());
            open.followed += frames;
            self.add_point(open);
        }
        open.followed = now;
        self.list.notes[open.index].end = seconds(now);
    }

    fn add_point(&mut self, OpenNote { index, start, voice, followed, .. }: &OpenNote) {
        let shape = &mut self.list.notes[*index].shape;
        let semitones = |pitch: f32| 12.0 * (pitch - self.prepared.pitch(start.key).unwrap_or(start.pitch));
        let (level, pan) = voice.level_and_pan();
        let point = ShapePoint {
            seconds: seconds(*followed),
            semitones: semitones(voice.source(NoteSource::Pitch, 0, &MidiControls::NEUTRAL)),
            slid: semitones(voice.pitch().value()),
            level,
            pan,
        };
        shape.pop_if(|last| last.seconds == point.seconds);
        if shape.last().is_none_or(|last| ShapePoint { seconds: point.seconds, ..*last } != point) {
            shape.push(point);
            self.points += 1;
        }
    }
}

fn seconds(frame: u64) -> f64 {
    frame as f64 / f64::from(RATE)
}
