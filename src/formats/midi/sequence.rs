//! The events of a MIDI file on one line of beats, whatever the file's type and way of counting time.

use midly::{EventIter, Format, MetaMessage, MidiMessage, Timing, TrackEventKind};

use crate::files::{decode_narrow, printable};
use crate::formats::left_out::LeftOut;

const USUAL_BEAT_SECONDS: f64 = 0.5;
/// How far in the header may lie, behind a RIFF or MacBinary wrapping.
const MOST_WRAPPING: usize = 4096;

#[derive(Default)]
pub struct Sequence {
    pub title: String,
    /// Of each track.
    pub names: Vec<String>,
    /// In order of time.
    pub events: Vec<TimedMessage>,
    /// From each beat on, the beats in a bar.
    pub meters: Vec<(f64, f64)>,
    /// The first is at beat 0.
    pub tempos: Vec<Tempo>,
    /// The last beat.
    pub end: f64,
}

pub struct TimedMessage {
    pub beat: f64,
    pub track: usize,
    pub channel: PortChannel,
    pub message: MidiMessage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PortChannel {
    pub port: u8,
    pub number: u8,
}

#[derive(Clone, Copy)]
pub struct Tempo {
    pub beat: f64,
    pub seconds: f64,
    pub beat_seconds: f64,
}

/// A header, bare or in one of the two known wrappings. The zeros of its length tell it from text.
pub fn is_start(bytes: &[u8]) -> bool {
    const AFTER_RIFF: usize = 20;
    const AFTER_MAC_BINARY: usize = 128;
    let has = |at: usize, signature: &[u8]| bytes.get(at..).is_some_and(|rest| rest.starts_with(signature));
    let has_header = |at| has(at, b"MThd\0\0\0");
    has_header(0) || (has(8, b"RMID") && has_header(AFTER_RIFF)) || (has(0, b"\0") && has_header(AFTER_MAC_BINARY))
}

pub fn read(bytes: &[u8], left_out: &mut LeftOut) -> Result<Sequence, String> {
    let start =
        bytes.windows(4).take(MOST_WRAPPING).position(|name| name == b"MThd").ok_or("this is not a MIDI file")?;
    let damaged = || "the MIDI file's header is damaged".to_owned();
    // midly overflows on this one rate of SMPTE frames, which does not exist.
    if bytes[start..].windows(13).any(|header| header.starts_with(b"MThd") && header[12] == 0x80) {
        return Err(damaged());
    }
    let (header, tracks) = midly::parse(&bytes[start..]).map_err(|_| damaged())?;
    let ticks_a_beat = match header.timing {
        Timing::Metrical(ticks) => f64::from(ticks.as_int()),
        Timing::Timecode(frames, ticks) => f64::from(frames.as_f32()) * f64::from(ticks) * USUAL_BEAT_SECONDS,
    };
    if ticks_a_beat == 0.0 {
        return Err(damaged());
    }
    let mut sequence = Sequence::default();
    for track in tracks.flatten() {
        let from = if header.format == Format::Sequential { sequence.end } else { 0.0 };
        sequence.add_track(track, from, ticks_a_beat, left_out);
    }
    if matches!(header.timing, Timing::Timecode(..)) {
        sequence.tempos.clear();
    }
    sequence.put_in_order();
    Ok(sequence)
}

impl Sequence {
    /// The time of a beat.
    pub fn seconds(&self, beat: f64) -> f64 {
        let tempo = self.tempo_at(beat);
        tempo.seconds + (beat - tempo.beat) * tempo.beat_seconds
    }

    pub fn tempo_at(&self, beat: f64) -> Tempo {
        self.tempos[self.tempos.partition_point(|tempo| tempo.beat <= beat).saturating_sub(1)]
    }

    fn add_track(&mut self, mut events: EventIter, from: f64, ticks_a_beat: f64, left_out: &mut LeftOut) {
        let (track, mut name) = (self.names.len(), String::new());
        let (mut ticks, mut port) = (0, 0);
        while !events.unread().is_empty() {
            let status = events.running_status();
            let Some(Ok(event)) = events.next() else {
                left_out.add("the damaged rest of a track");
                break;
            };
            // Against the standard, many files carry a running status on past other kinds of event.
            *events.running_status_mut() = events.running_status().or(status);
            ticks += u64::from(event.delta.as_int());
            let beat = from + ticks as f64 / ticks_a_beat;
            self.end = self.end.max(beat);
            match event.kind {
                TrackEventKind::Midi { channel, message } => {
                    self.events.push(TimedMessage {
                        beat,
                        track,
                        channel: PortChannel { port, number: channel.as_int() },
                        message,
                    });
                }
                TrackEventKind::SysEx(_) | TrackEventKind::Escape(_) => left_out.add("system exclusive messages"),
                TrackEventKind::Meta(MetaMessage::EndOfTrack) => break,
                TrackEventKind::Meta(MetaMessage::MidiPort(number)) => port = number.as_int(),
                TrackEventKind::Meta(MetaMessage::TrackName(text)) if name.is_empty() => {
                    name = printable(decode_narrow(text).trim_matches('\0')).trim().chars().take(100).collect();
                }
                TrackEventKind::Meta(meta) => self.add_meta(beat, meta, left_out),
            }
        }
        if track == 0 {
            self.title.clone_from(&name);
        }
        self.names.push(name);
    }

    fn add_meta(&mut self, beat: f64, meta: MetaMessage, left_out: &mut LeftOut) {
        match meta {
            MetaMessage::Tempo(micros) if micros > 0 => {
                self.tempos.push(Tempo { beat, seconds: 0.0, beat_seconds: f64::from(micros.as_int()) / 1e6 });
            }
            MetaMessage::TimeSignature(count @ 1.., power @ ..=6, ..) => {
                self.meters.push((beat, f64::from(count) * 4.0 / f64::from(1 << power)));
            }
            MetaMessage::Text(_) | MetaMessage::Lyric(_) | MetaMessage::Marker(_) | MetaMessage::Copyright(_) => {
                left_out.add("text, lyrics and markers");
            }
            _ => {}
        }
    }

    fn put_in_order(&mut self) {
        self.tempos.insert(0, Tempo { beat: 0.0, seconds: 0.0, beat_seconds: USUAL_BEAT_SECONDS });
        self.meters.insert(0, (0.0, 4.0));
        self.events.sort_by(|a, b| a.beat.total_cmp(&b.beat));
        self.meters.sort_by(|a, b| a.0.total_cmp(&b.0));
        self.tempos.sort_by(|a, b| a.beat.total_cmp(&b.beat));
        let mut before = self.tempos[0];
        for tempo in &mut self.tempos {
            tempo.seconds = before.seconds + (tempo.beat - before.beat) * before.beat_seconds;
            before = *tempo;
        }
    }
}
