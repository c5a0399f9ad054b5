//! The audio thread of a stream: gives the server what it asks for, and hears what became of it. It never allocates.

use std::io::{self, Read, Write};
use std::os::unix::net::UnixStream;
use std::time::{Duration, Instant, SystemTime};

use cpal::{ErrorKind, SizedSample};
use pulseaudio::protocol::SampleSpec;
use pulseaudio::protocol::{self, Command, CommandTag, CorkStreamParams, CreatePlaybackStreamReply, DESCRIPTOR_SIZE};
use pulseaudio::protocol::{Descriptor, DescriptorFlags, LatencyParams, PlaybackLatency, ProtocolError, Request};
use rustix::event::{PollFd, PollFlags, poll};

use super::connection::Connection;
use crate::devices::OutputChoice;

/// A larger request is met in pieces.
const MOST_FRAMES: usize = 2 * *OutputChoice::BUFFERS.end() as usize;
const MEASURE_EVERY: Duration = Duration::from_millis(40);
/// The serial numbers of our two commands.
const CORK: u32 = 1;
const MEASURE: u32 = 2;

pub struct Playback {
    connection: Connection,
    channel: u32,
    spec: SampleSpec,
    /// Bytes that the server has asked for and not been given.
    owed: usize,
    /// When the next frame to be written will be heard, while the stream runs.
    heard_at: Option<Instant>,
    /// The last that was known.
    latency: Duration,
    measured_at: Instant,
    /// While the server has yet to tell the latency, the length of the sound written since it was asked.
    written_since: Option<Duration>,
}

enum ServerEvent {
    Request(usize),
    Underflow,
    Latency(PlaybackLatency),
    Killed,
    Other,
}

impl Playback {
    pub fn new(connection: Connection, granted: &CreatePlaybackStreamReply, spec: SampleSpec) -> Self {
        let held = granted.buffer_attr.target_length.saturating_sub(granted.buffer_attr.minimum_request_length);
        Self {
            connection,
            channel: granted.channel,
            spec,
            owed: granted.requested_bytes as usize,
            heard_at: None,
            latency: Duration::from_micros(granted.stream_latency) + spec.bytes_to_duration(held as usize),
            measured_at: Instant::now(),
            written_since: None,
        }
    }

    /// Runs until `pauses` is closed, or the stream is lost.
    pub fn run<T: SizedSample>(
        mut self,
        pauses: &UnixStream,
        mut on_data: impl FnMut(&mut [T], Duration),
        mut on_error: impl FnMut(cpal::Error),
    ) {
        let mut samples = vec![T::EQUILIBRIUM; MOST_FRAMES * usize::from(self.spec.channels)];
        // The server is first filled with silence. Sound made for that would come a period nearer to its time than
        // all that follows, and outgoing MIDI would allow for it for seconds.
        if self.write(&mut samples, &mut |_, _| {}).is_ok() {
            while self.generation(pauses, &mut samples, &mut on_data, &mut on_error).is_ok() {}
        }
        on_error(ErrorKind::StreamInvalidated.into());
    }

    /// Writes what is owed, and waits for one message or command.
    fn generation<T: SizedSample>(
        &mut self,
        pauses: &UnixStream,
        samples: &mut [T],
        on_data: &mut impl FnMut(&mut [T], Duration),
        on_error: &mut impl FnMut(cpal::Error),
    ) -> Result<(), ProtocolError> {
        self.write(samples, on_data)?;
        let [has_message, has_command] = wait_for([&self.connection.socket, pauses])?;
        if has_command {
            self.obey(pauses)?;
        }
        if has_message { self.hear(on_error) } else { Ok(()) }
    }

    fn write<T: SizedSample>(
        &mut self,
        samples: &mut [T],
        on_data: &mut impl FnMut(&mut [T], Duration),
    ) -> Result<(), ProtocolError> {
        let channels = usize::from(self.spec.channels);
        while let frames @ 1.. = (self.owed / (channels * size_of::<T>())).min(MOST_FRAMES) {
            let (samples, now) = (&mut samples[..frames * channels], Instant::now());
            self.latency = self.heard_at.map_or(self.latency, |at| at.saturating_duration_since(now));
            on_data(samples, self.latency);
            // SAFETY: a sample is a plain number, with no padding.
            let bytes = unsafe { std::slice::from_raw_parts(samples.as_ptr().cast::<u8>(), size_of_val(samples)) };
            let (mut descriptor, length, flags) = ([0; DESCRIPTOR_SIZE], bytes.len() as u32, DescriptorFlags::empty());
            protocol::encode_descriptor(
                &mut descriptor,
                &Descriptor { length, channel: self.channel, offset: 0, flags },
            );
            self.connection.socket.write_all(&descriptor)?;
            self.connection.socket.write_all(bytes)?;
            self.owed -= bytes.len();
            let length = self.spec.bytes_to_duration(bytes.len());
            self.heard_at = self.heard_at.map(|at| at + length);
            self.written_since = self.written_since.map(|written| written + length);
            if self.written_since.is_none() && now >= self.measured_at + MEASURE_EVERY {
                (self.measured_at, self.written_since) = (Instant::now(), Some(Duration::ZERO));
                let question = LatencyParams { channel: self.channel, now: SystemTime::UNIX_EPOCH };
                self.connection.tell(MEASURE, &Command::GetPlaybackLatency(question))?;
            }
        }
        Ok(())
    }

    fn obey(&mut self, mut pauses: &UnixStream) -> Result<(), ProtocolError> {
        let mut command = [0];
        pauses.read_exact(&mut command)?;
        self.heard_at = None;
        let cork = CorkStreamParams { channel: self.channel, cork: command != [0] };
        self.connection.tell(CORK, &Command::CorkPlaybackStream(cork))
    }

    fn hear(&mut self, on_error: &mut impl FnMut(cpal::Error)) -> Result<(), ProtocolError> {
        let event = self.connection.receive(|kind, serial, rest| {
            Ok(match (kind, serial) {
                (CommandTag::Request, _) => ServerEvent::Request(rest.read::<Request>()?.length as usize),
                (CommandTag::Underflow, _) => ServerEvent::Underflow,
                (CommandTag::Reply, MEASURE) => ServerEvent::Latency(rest.read()?),
                (CommandTag::PlaybackStreamKilled | CommandTag::Error, _) => ServerEvent::Killed,
                _ => ServerEvent::Other,
            })
        });
        match event? {
            ServerEvent::Request(bytes) => self.owed += bytes,
            ServerEvent::Underflow => {
                self.heard_at = None;
                on_error(ErrorKind::Xrun.into());
            }
            ServerEvent::Latency(PlaybackLatency { sink_usec, write_offset, read_offset, playing, .. }) => {
                let held = usize::try_from(write_offset.saturating_sub(read_offset)).unwrap_or(0);
                let answered_at = self.measured_at + self.measured_at.elapsed() / 2;
                let written = self.written_since.take().unwrap_or_default();
                let ahead = Duration::from_micros(sink_usec) + self.spec.bytes_to_duration(held) + written;
                self.heard_at = answered_at.checked_add(ahead).filter(|_| playing);
            }
            ServerEvent::Killed => return Err(io::Error::from(io::ErrorKind::ConnectionAborted).into()),
            ServerEvent::Other => {}
        }
        Ok(())
    }
}

/// Tells which of them can be read.
fn wait_for(sockets: [&UnixStream; 2]) -> io::Result<[bool; 2]> {
    let mut polled = sockets.map(|socket| PollFd::new(socket, PollFlags::IN));
    rustix::io::retry_on_intr(|| poll(&mut polled, None))?;
    Ok(polled.map(|socket| !socket.revents().is_empty()))
}

#[cfg(test)]
mod tests {
    use assert_no_alloc::{assert_no_alloc, reset_violation_count, violation_count};
    use pulseaudio::protocol::{MAX_VERSION, SampleFormat, Underflow, write_command_message, write_reply_message};

    use super::*;

    const SPEC: SampleSpec = SampleSpec { format: SampleFormat::Float32Le, channels: 2, sample_rate: 48_000 };

    fn say(mut server: &UnixStream, command: Command) {
        write_command_message(&mut server, !0, &command, MAX_VERSION).unwrap();
    }

    fn request(frames: u32) -> Command {
        Command::Request(Request { channel: 0, length: 8 * frames })
    }

    #[test]
    fn the_server_is_filled_with_silence_before_any_sound_is_made() {
        let ((ours, mut server), (_pauses, paused)) = (UnixStream::pair().unwrap(), UnixStream::pair().unwrap());
        let granted = CreatePlaybackStreamReply { requested_bytes: 8 * 768, ..CreatePlaybackStreamReply::default() };
        [request(384), Command::PlaybackStreamKilled(0)].into_iter().for_each(|it| say(&server, it));
        let mut buffers = Vec::new();
        let on_data = |samples: &mut [f32], _| {
            samples.fill(0.5);
            buffers.push(samples.len() / 2);
        };
        Playback::new(Connection::over(ours), &granted, SPEC).run(&paused, on_data, |_| {});
        let mut first = [1; DESCRIPTOR_SIZE + 8 * 768];
        server.read_exact(&mut first).unwrap();
        assert_eq!((buffers, &first[DESCRIPTOR_SIZE..]), (vec![384], &[0; 8 * 768][..]));
    }

    #[test]
    fn a_stream_follows_its_server_without_allocating() {
        let ((ours, mut server), (mut pauses, paused)) = (UnixStream::pair().unwrap(), UnixStream::pair().unwrap());
        let mut playback = Playback::new(Connection::over(ours), &CreatePlaybackStreamReply::default(), SPEC);
        playback.measured_at -= MEASURE_EVERY;
        // The sink is a minute behind, and the server holds another.
        let latency = PlaybackLatency {
            sink_usec: 60_000_000,
            source_usec: 0,
            playing: true,
            local_time: SystemTime::UNIX_EPOCH,
            remote_time: SystemTime::UNIX_EPOCH,
            write_offset: 8 * 48_000 * 70,
            read_offset: 8 * 48_000 * 10,
            underrun_for: 0,
            playing_for: 0,
        };
        say(&server, request(384));
        write_reply_message(&mut server, MEASURE, &latency, MAX_VERSION).unwrap();
        let underflow = Command::Underflow(Underflow { channel: 0, offset: 0 });
        [request(1024), underflow, Command::PlaybackStreamKilled(0)].into_iter().for_each(|it| say(&server, it));
        pauses.write_all(&[0]).unwrap();

        let (mut samples, mut buffers, mut errors) = ([0.0_f32; 2048], Vec::with_capacity(8), Vec::with_capacity(8));
        let mut on_data = |samples: &mut [f32], latency: Duration| {
            buffers.push((samples.len() / 2, (latency.as_secs_f64() / 60.0).round()));
        };
        let mut on_error = |error: cpal::Error| errors.push(error.kind());
        reset_violation_count();
        assert_no_alloc(|| while playback.generation(&paused, &mut samples, &mut on_data, &mut on_error).is_ok() {});
        assert_eq!((violation_count(), buffers, errors), (0, vec![(384, 0.0), (1024, 2.0)], vec![ErrorKind::Xrun]));
    }
}
