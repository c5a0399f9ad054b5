//! The audio thread of a record stream: passes on what the server sends, with its age. It never allocates.

use std::io::{self, Read};
use std::time::{Duration, Instant, SystemTime};

use cpal::ErrorKind;
use pulseaudio::protocol::{Command, CommandTag, LatencyParams, ProtocolError, RecordLatency, SampleSpec};

use super::connection::Connection;

/// A larger message is passed on in pieces.
const MOST_FRAMES: usize = 4096;
const MEASURE_EVERY: Duration = Duration::from_millis(20);
/// The serial number of our one command.
const MEASURE: u32 = 1;

pub struct Recording {
    connection: Connection,
    channel: u32,
    spec: SampleSpec,
    bytes: Vec<u8>,
    /// How many of `bytes` are the start of a frame whose end is yet to come.
    held: usize,
    samples: Vec<f32>,
    /// When the latency was last asked for, and whether that is yet to be answered.
    measured_at: Instant,
    is_measuring: bool,
    /// A moment, and the seconds after it at which the next frame to come was captured.
    captured: Option<(Instant, f64)>,
}

impl Recording {
    pub fn new(connection: Connection, channel: u32, spec: SampleSpec) -> Self {
        let samples = vec![0.0; MOST_FRAMES * usize::from(spec.channels)];
        let (bytes, measured_at) = (vec![0; size_of_val(&samples[..])], Instant::now());
        Self { connection, channel, spec, bytes, held: 0, samples, measured_at, is_measuring: false, captured: None }
    }

    /// Runs until its socket is shut, or the stream is lost.
    pub fn run(mut self, mut on_data: impl FnMut(&[f32], Option<f64>), mut on_error: impl FnMut(ErrorKind)) {
        while self.receive(&mut on_data).is_ok() {}
        on_error(ErrorKind::StreamInvalidated);
    }

    fn receive(&mut self, on_data: &mut impl FnMut(&[f32], Option<f64>)) -> Result<(), ProtocolError> {
        let descriptor = self.connection.receive_descriptor()?;
        if descriptor.channel != self.channel {
            return self.hear(descriptor.length as usize);
        }
        let mut left = descriptor.length as usize;
        while left > 0 {
            let end = self.bytes.len().min(self.held + left);
            self.connection.socket.read_exact(&mut self.bytes[self.held..end])?;
            left -= end - self.held;
            let whole = end - end % self.frame_bytes();
            let samples = &mut self.samples[..whole / size_of::<f32>()];
            samples.iter_mut().zip(self.bytes.as_chunks().0).for_each(|(it, bytes)| *it = f32::from_ne_bytes(*bytes));
            on_data(samples, self.captured.map(|(moment, after)| moment.elapsed().as_secs_f64() - after));
            self.captured = self.captured.map(|(moment, after)| (moment, after + self.seconds_of(whole as i64)));
            self.bytes.copy_within(whole..end, 0);
            self.held = end - whole;
        }
        if !self.is_measuring && self.measured_at.elapsed() > MEASURE_EVERY {
            (self.measured_at, self.is_measuring) = (Instant::now(), true);
            let question = LatencyParams { channel: self.channel, now: SystemTime::UNIX_EPOCH };
            self.connection.tell(MEASURE, &Command::GetRecordLatency(question))?;
        }
        Ok(())
    }

    fn hear(&mut self, length: usize) -> Result<(), ProtocolError> {
        let latency = self.connection.receive_command(length, |kind, serial, rest| match (kind, serial) {
            (CommandTag::Reply, MEASURE) => rest.read::<RecordLatency>().map(Some),
            (CommandTag::RecordStreamKilled | CommandTag::Error, _) => {
                Err(io::Error::from(io::ErrorKind::ConnectionAborted).into())
            }
            _ => Ok(None),
        })?;
        if let Some(RecordLatency { sink_usec, source_usec, write_offset, read_offset, .. }) = latency {
            // All that the server had sent before it answered has been passed on by now.
            let unsent = self.seconds_of(write_offset.saturating_sub(read_offset));
            let answered_at = self.measured_at + self.measured_at.elapsed() / 2;
            self.captured = Some((answered_at, (sink_usec as f64 - source_usec as f64) / 1e6 - unsent));
            self.is_measuring = false;
        }
        Ok(())
    }

    fn frame_bytes(&self) -> usize {
        usize::from(self.spec.channels) * size_of::<f32>()
    }

    fn seconds_of(&self, bytes: i64) -> f64 {
        bytes as f64 / self.frame_bytes() as f64 / f64::from(self.spec.sample_rate)
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;
    use std::os::unix::net::UnixStream;

    use assert_no_alloc::{assert_no_alloc, reset_violation_count, violation_count};
    use pulseaudio::protocol::{self, Descriptor, DescriptorFlags, MAX_VERSION, SampleFormat};

    use super::*;

    fn send_sound(mut server: &UnixStream, bytes: &[u8]) {
        let descriptor =
            Descriptor { length: bytes.len() as u32, channel: 0, offset: 0, flags: DescriptorFlags::empty() };
        let mut header = [0; protocol::DESCRIPTOR_SIZE];
        protocol::encode_descriptor(&mut header, &descriptor);
        server.write_all(&[&header, bytes].concat()).unwrap();
    }

    #[test]
    fn frames_that_are_split_between_messages_come_whole_with_their_age_and_nothing_is_allocated() {
        let (ours, mut server) = UnixStream::pair().unwrap();
        let spec = SampleSpec { format: SampleFormat::Float32Le, channels: 2, sample_rate: 48_000 };
        let mut recording = Recording::new(Connection::over(ours), 0, spec);
        let sent: Vec<_> = (0..2 * (MOST_FRAMES + 100)).map(|sample| sample as f32).collect();
        let bytes: Vec<_> = sent.iter().flat_map(|sample| sample.to_ne_bytes()).collect();
        // The source is a minute behind, and the server holds another.
        let latency = RecordLatency {
            sink_usec: 0,
            source_usec: 60_000_000,
            playing: true,
            local_time: SystemTime::UNIX_EPOCH,
            remote_time: SystemTime::UNIX_EPOCH,
            write_offset: 8 * 48_000 * 70,
            read_offset: 8 * 48_000 * 10,
        };
        send_sound(&server, &bytes[..13]);
        protocol::write_reply_message(&mut server, MEASURE, &latency, MAX_VERSION).unwrap();
        send_sound(&server, &bytes[13..]);
        protocol::write_command_message(&mut server, !0, &Command::RecordStreamKilled(0), MAX_VERSION).unwrap();

        let (mut received, mut ages) = (Vec::with_capacity(sent.len()), Vec::with_capacity(8));
        let mut on_data = |samples: &[f32], age: Option<f64>| {
            received.extend(samples);
            ages.push(age.map(|age| (age / 60.0).round()));
        };
        reset_violation_count();
        assert_no_alloc(|| while recording.receive(&mut on_data).is_ok() {});
        assert_eq!((violation_count(), ages), (0, vec![None, Some(2.0), Some(2.0)]));
        assert!(sent == received as Vec<f32>);
    }
}
