//! The server's outputs, and the sample formats that it takes.

use std::ffi::CString;

use cpal::{SampleFormat, SupportedBufferSize, SupportedStreamConfig};
use pulseaudio::protocol::{self, ChannelMap, Command, SampleSpec, ServerInfo, SinkInfo, SinkInfoList};

use super::connection::{Connection, in_words};
use crate::devices::listed::{ListedDevice, Listing};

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
pub struct Sink {
    /// `None` leaves it to the server where the sound goes, now and later.
    pub(super) name: Option<CString>,
    pub(super) spec: SampleSpec,
    pub(super) channel_map: ChannelMap,
}

/// The error is why the server cannot be reached.
pub fn devices<D>(device_of: impl Fn(Sink) -> D) -> Result<Listing<D>, String> {
    let list = || {
        let mut connection = Connection::open()?;
        let server: ServerInfo = connection.ask(&Command::GetServerInfo)?;
        Ok((server.default_sink_name, connection.ask::<SinkInfoList>(&Command::GetSinkInfoList)?))
    };
    let (default_name, sinks) = list().map_err(|error| in_words(&error))?;
    let listed = |sink: &SinkInfo, name| ListedDevice {
        name: sink.name.to_string_lossy().into_owned(),
        description: sink.description.as_ref().unwrap_or(&sink.name).to_string_lossy().into_owned(),
        device: device_of(Sink { name, spec: sink.sample_spec, channel_map: sink.channel_map }),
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

pub fn servers_format(format: SampleFormat) -> Option<protocol::SampleFormat> {
    let (_, theirs) = FORMATS.iter().find(|(ours, _)| *ours == format)?;
    Some(theirs[usize::from(cfg!(target_endian = "big"))])
}
