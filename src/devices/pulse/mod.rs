//! PulseAudio's protocol, which PipeWire speaks too.
//!
//! cpal's host for it names its client after the process, and drops the server's reports of dropouts.

mod connection;
mod playback;
mod stream;

use std::ffi::CString;

use cpal::{SampleFormat, SupportedBufferSize, SupportedStreamConfig};
use pulseaudio::protocol::{self, ChannelMap, Command, SampleSpec, ServerInfo, SinkInfo, SinkInfoList};

use self::connection::{Connection, in_words};
pub(super) use self::stream::Stream;
use super::catalog::{Found, ListedOutput};
use super::device::Device;

/// Ours, and the server's in each byte order.
const FORMATS: [(SampleFormat, [protocol::SampleFormat; 2]); 5] = {
    use protocol::SampleFormat::*;
    [
        (SampleFormat::U8, [U8, U8]),
        (SampleFormat::I16, [S16Le, S16Be]),
        (SampleFormat::I24, [S24In32Le, S24In32Be]),
        (SampleFormat::I32, [S32Le, S32Be]),
        (SampleFormat::F32, [Float32Le, Float32Be]),
    ]
};

/// One of the server's outputs.
#[derive(Clone)]
pub(super) struct Sink {
    /// `None` leaves it to the server where the sound goes, now and later.
    name: Option<CString>,
    spec: SampleSpec,
    channel_map: ChannelMap,
}

pub(super) fn devices() -> Found {
    let list = || {
        let mut connection = Connection::open()?;
        let server: ServerInfo = connection.ask(&Command::GetServerInfo)?;
        Ok((server.default_sink_name, connection.ask::<SinkInfoList>(&Command::GetSinkInfoList)?))
    };
    let (default_name, sinks) = list().map_err(|error| in_words(&error))?;
    let listed = |sink: &SinkInfo, name| ListedOutput {
        name: sink.name.to_string_lossy().into_owned(),
        description: sink.description.as_ref().unwrap_or(&sink.name).to_string_lossy().into_owned(),
        device: Device::Pulse(Sink { name, spec: sink.sample_spec, channel_map: sink.channel_map }),
    };
    let default = sinks.iter().find(|sink| Some(&sink.name) == default_name.as_ref());
    Ok((
        default.map(|sink| listed(sink, None)),
        sinks.iter().map(|sink| listed(sink, Some(sink.name.clone()))).collect(),
    ))
}

impl Sink {
    /// The server takes any other too, and converts it.
    pub fn own_config(&self) -> SupportedStreamConfig {
        let own = FORMATS.iter().find(|(_, theirs)| theirs.contains(&self.spec.format));
        let format = own.map_or(SampleFormat::F32, |(format, _)| *format);
        let channels = self.channel_map.num_channels().into();
        SupportedStreamConfig::new(channels, self.spec.sample_rate, SupportedBufferSize::Unknown, format)
    }
}

fn servers_format(format: SampleFormat) -> Option<protocol::SampleFormat> {
    let (_, theirs) = FORMATS.iter().find(|(ours, _)| *ours == format)?;
    Some(theirs[usize::from(cfg!(target_endian = "big"))])
}
