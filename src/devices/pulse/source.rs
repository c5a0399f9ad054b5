//! The server's inputs, which include a monitor of each output, and opening one.

use std::ffi::CString;
use std::net::Shutdown;
use std::os::unix::net::UnixStream;
use std::thread::{self, JoinHandle};

use cpal::{ErrorKind, SampleFormat};
use pulseaudio::protocol::stream::{BufferAttr, StreamFlags};
use pulseaudio::protocol::{ChannelMap, Command, CreateRecordStreamReply, Prop, Props, ProtocolError};
use pulseaudio::protocol::{RecordStreamParams, SampleSpec, ServerInfo, SourceInfo, SourceInfoList};

use super::connection::{Connection, NAME, in_words};
use super::recording::Recording;
use super::sink::servers_format;
use crate::devices::listed::{ListedDevice, Listing};
use crate::devices::stream::Stream;
use crate::engine::Settings;

#[derive(Clone)]
pub struct Source {
    name: CString,
    rate: u32,
    channel_map: ChannelMap,
}

/// The handle to the thread that records.
pub struct RecordStream {
    socket: UnixStream,
    thread: Option<JoinHandle<()>>,
    period: u32,
}

/// The error is why the server cannot be reached.
pub fn sources<D>(device_of: impl Fn(Source) -> D) -> Result<Listing<D>, String> {
    let list = || {
        let mut connection = Connection::open()?;
        let server: ServerInfo = connection.ask(&Command::GetServerInfo)?;
        Ok((server.default_source_name, connection.ask::<SourceInfoList>(&Command::GetSourceInfoList)?))
    };
    let (default_name, sources) = list().map_err(|error| in_words(&error))?;
    let listed = |source: &SourceInfo| ListedDevice {
        name: source.name.to_string_lossy().into_owned(),
        description: source.description.as_ref().unwrap_or(&source.name).to_string_lossy().into_owned(),
        device: device_of(Source {
            name: source.name.clone(),
            rate: source.sample_spec.sample_rate.clamp(*Settings::RATES.start(), *Settings::RATES.end()),
            channel_map: source.channel_map,
        }),
    };
    let default = sources.iter().find(|source| Some(&source.name) == default_name.as_ref());
    Ok((default.map(listed), sources.iter().map(listed).collect()))
}

impl Source {
    pub fn rate(&self) -> u32 {
        self.rate
    }

    pub fn channels(&self) -> u16 {
        self.channel_map.num_channels().into()
    }

    /// Records all its channels, about `frames` at a time. `on_data` is also told the seconds since its first frame was
    /// captured, once that is known. A monitor's are negative, since its sound has yet to be heard.
    pub fn record(
        &self,
        frames: u32,
        on_data: impl FnMut(&[f32], Option<f64>) + Send + 'static,
        on_error: impl FnMut(ErrorKind) + Send + 'static,
    ) -> Result<RecordStream, String> {
        let format = servers_format(SampleFormat::F32).ok_or("the server takes no floats")?;
        let sample_spec = SampleSpec { format, channels: self.channel_map.num_channels(), sample_rate: self.rate };
        let frame_bytes = u32::from(sample_spec.channels) * size_of::<f32>() as u32;
        let mut props = Props::new();
        props.set(Prop::MediaName, NAME);
        let parameters = RecordStreamParams {
            sample_spec,
            channel_map: self.channel_map,
            source_name: Some(self.name.clone()),
            buffer_attr: BufferAttr { fragment_size: frames * frame_bytes, ..BufferAttr::default() },
            props,
            // Were it moved when its source is unplugged, it might land on the monitor of the speakers.
            flags: StreamFlags { adjust_latency: true, no_move: true, ..StreamFlags::default() },
            ..RecordStreamParams::default()
        };
        let start = || -> Result<RecordStream, ProtocolError> {
            let mut connection = Connection::open()?;
            let granted: CreateRecordStreamReply = connection.ask(&Command::CreateRecordStream(parameters))?;
            // Whether a silent server has gone is the supervisor's to say.
            connection.socket.set_read_timeout(None)?;
            let socket = connection.socket.try_clone()?;
            let recording = Recording::new(connection, granted.channel, sample_spec);
            let thread = thread::Builder::new().spawn(move || recording.run(on_data, on_error))?;
            let period = granted.buffer_attr.fragment_size / frame_bytes.max(1);
            Ok(RecordStream { socket, thread: Some(thread), period })
        };
        start().map_err(|error| in_words(&error))
    }
}

impl Stream for RecordStream {
    fn set_paused(&self, _: bool) -> Result<(), cpal::Error> {
        Ok(())
    }

    fn period(&self) -> Option<u32> {
        Some(self.period)
    }
}

impl Drop for RecordStream {
    fn drop(&mut self) {
        self.socket.shutdown(Shutdown::Both).ok();
        self.thread.take().map(JoinHandle::join);
    }
}
