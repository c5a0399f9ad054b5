//! Opens a stream on a connection of its own, and is the handle to the thread that plays it.

use std::io::Write;
use std::net::Shutdown;
use std::os::unix::net::UnixStream;
use std::thread::{self, JoinHandle};
use std::time::Duration;

use cpal::{BufferSize, ErrorKind, SizedSample, StreamConfig};
use pulseaudio::protocol::stream::{BufferAttr, StreamFlags};
use pulseaudio::protocol::{Command, CreatePlaybackStreamReply, PlaybackStreamParams, Prop, Props};
use pulseaudio::protocol::{ProtocolError, SampleSpec};

use super::connection::{Connection, NAME, in_words};
use super::playback::Playback;
use super::sink::{Sink, servers_format};
use crate::devices::stream;

pub struct PulseStream {
    /// Takes a byte for each change: whether to pause.
    pauses: UnixStream,
    thread: Option<JoinHandle<()>>,
    period: u32,
    sink: Option<String>,
}

impl PulseStream {
    /// It starts paused.
    pub fn open<T: SizedSample + Send + 'static>(
        sink: &Sink,
        config: StreamConfig,
        on_data: impl FnMut(&mut [T], Duration) + Send + 'static,
        on_error: impl FnMut(cpal::Error) + Send + 'static,
    ) -> Result<Self, cpal::Error> {
        // Left to itself, the server would hold two seconds.
        let (BufferSize::Fixed(frames), Some(format)) = (config.buffer_size, servers_format(T::FORMAT)) else {
            return Err(ErrorKind::UnsupportedConfig.into());
        };
        let sample_spec =
            SampleSpec { format, channels: sink.channel_map.num_channels(), sample_rate: config.sample_rate };
        let frame_bytes = u32::from(sample_spec.channels) * size_of::<T>() as u32;
        let mut props = Props::new();
        props.set(Prop::MediaName, NAME);
        let parameters = PlaybackStreamParams {
            sample_spec,
            channel_map: sink.channel_map,
            sink_name: sink.name.clone(),
            // No greatest length is given, so that a server whose own period is longer can hold enough for it.
            buffer_attr: BufferAttr {
                target_length: 2 * frames * frame_bytes,
                minimum_request_length: frames * frame_bytes,
                ..BufferAttr::default()
            },
            props,
            // A sink that was named is not left when the default changes, nor for another when it is unplugged.
            flags: StreamFlags {
                start_corked: true,
                adjust_latency: true,
                no_move: sink.name.is_some(),
                ..StreamFlags::default()
            },
            ..PlaybackStreamParams::default()
        };
        let start = || -> Result<Self, ProtocolError> {
            let mut connection = Connection::open()?;
            let granted: CreatePlaybackStreamReply = connection.ask(&Command::CreatePlaybackStream(parameters))?;
            let (pauses, paused) = UnixStream::pair()?;
            let playback = Playback::new(connection, &granted, sample_spec);
            let thread = thread::Builder::new().spawn(move || playback.run(&paused, on_data, on_error))?;
            Ok(Self {
                pauses,
                thread: Some(thread),
                period: granted.buffer_attr.minimum_request_length / frame_bytes.max(1),
                sink: granted.sink_name.map(|name| name.to_string_lossy().into_owned()),
            })
        };
        start().map_err(|error| cpal::Error::with_message(ErrorKind::BackendError, in_words(&error)))
    }
}

impl stream::Stream for PulseStream {
    fn set_paused(&self, is_paused: bool) -> Result<(), cpal::Error> {
        (&self.pauses).write_all(&[is_paused.into()]).map_err(|_| ErrorKind::DeviceNotAvailable.into())
    }

    fn period(&self) -> Option<u32> {
        Some(self.period)
    }

    fn destination(&self) -> Option<&str> {
        self.sink.as_deref()
    }
}

impl Drop for PulseStream {
    fn drop(&mut self) {
        self.pauses.shutdown(Shutdown::Both).ok();
        self.thread.take().map(JoinHandle::join);
    }
}
