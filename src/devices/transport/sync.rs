//! The audio thread's part: keeps one engine and the shared transport together, around each buffer.

use super::bars::BarTime;
use super::lead::{Rolling, TransportLeader};
use super::offset::TransportOffset;
use super::server::{SharedTransport, TransportReading};
use crate::devices::callback_time::CallbackTime;
use crate::engine::{Engine, TransportPlace};
use crate::files::config::JackTransport;
use crate::song::limits;

#[derive(Default)]
pub struct TransportSync {
    offset_filter: TransportOffset,
    /// Of this buffer.
    rolling: Option<Rolling>,
    /// As last read while it follows, with the transport's second.
    bars: Option<(BarTime, f64)>,
    leader: TransportLeader,
}

impl TransportSync {
    /// Call before the engine makes so many frames.
    pub fn before_buffer(
        &mut self,
        shared: &SharedTransport,
        engine: &mut Engine,
        frames: usize,
        timing: CallbackTime,
    ) {
        let Some(connection) = shared.try_lock() else { return };
        let (rate, reading) = (f64::from(engine.rate()), connection.server.as_ref().and_then(|server| server.read()));
        let time = engine.now() as f64 / rate;
        let length = frames as f64 / rate;
        self.rolling = reading.and_then(|reading| {
            let offset = self.offset_filter.measure(&reading, timing, time, length)?;
            Some(Rolling { offset, next_cycle: reading.seconds - offset + if timing.is_jack { length } else { 0.0 } })
        });
        // With no server, the song stands as it does for a transport that is stopped.
        let place = || reading.map(|reading| self.place_of(&reading, time)).unwrap_or_default();
        engine.follow_transport((connection.part == JackTransport::Follow).then(place));
        let led = reading.filter(|_| connection.part == JackTransport::Lead);
        engine.hold_starts(led.is_some());
        match led {
            Some(reading) if self.leader.may_start(&reading, &engine.song_place(), time) => engine.release_start(),
            Some(_) => {}
            None => self.leader = TransportLeader::default(),
        }
    }

    /// `bar` is the engine's frame of a bar that has begun in the buffer.
    pub fn after_buffer(&mut self, shared: &SharedTransport, engine: &Engine, bar: Option<u64>) {
        let mut connection = shared.try_lock().filter(|connection| connection.part == JackTransport::Lead);
        if let Some(server) =
            connection.as_mut().and_then(|it| it.server.as_deref_mut()).filter(|it| it.read().is_some())
        {
            let bar = bar.map(|frame| frame as f64 / f64::from(engine.rate()));
            self.leader.lead(server, engine.song_place(), bar, self.rolling);
        }
    }

    fn place_of(&mut self, reading: &TransportReading, time: f64) -> TransportPlace {
        let earlier = self.bars.map(|(bars, seconds)| (bars, reading.seconds - seconds));
        let bars = reading.bars.map(|bars| bars.counted_from(earlier));
        self.bars = bars.map(|bars| (bars, reading.seconds));
        let beats = bars.map(|it| (it.beats(), it.tempo.clamp(*limits::TEMPO.start(), *limits::TEMPO.end())));
        let time = self.rolling.map_or(time, |rolling| reading.seconds - rolling.offset);
        TransportPlace { time, is_rolling: reading.is_rolling, seconds: reading.seconds, beats }
    }
}
