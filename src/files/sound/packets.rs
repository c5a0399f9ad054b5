//! Runs symphonia's readers and decoders, and carries on past damage.

use std::io::{ErrorKind, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};

use symphonia::core::codecs::audio::{AudioCodecParameters, AudioDecoder, AudioDecoderOptions};
use symphonia::core::errors::{Error, Result as Attempt};
use symphonia::core::formats::{FormatReader, Track};
use symphonia::core::io::{MediaSourceStream, ReadOnlySource};
use symphonia::core::packet::Packet;

use super::collector::{Collector, Layout, NO_START};
use super::extent::Extent;
use crate::files::fault::io_cause;

/// No music packs tighter. A header that states more is not believed until the frames have come.
const LIKELY_FRAMES_A_BYTE: u64 = 64;
/// A longer jump in a stream's times is a wrong time, and no gap to fill.
const LONGEST_GAP_SECONDS: u64 = 10;
/// Faults in a row after which the rest of a file is given up.
const MOST_FAULTS: usize = 1000;

/// For a reader that is not to look ahead.
pub fn unseekable<'a>(bytes: impl Read + Send + Sync + 'a) -> MediaSourceStream<'a> {
    MediaSourceStream::new(Box::new(ReadOnlySource::new(bytes)), Default::default())
}

/// Makes one of symphonia's readers. The error is a cause.
pub fn open<T>(make: impl FnOnce() -> Attempt<T>) -> Result<T, String> {
    guarded(make).map_err(|error| match error {
        Error::IoError(error) if error.kind() == ErrorKind::UnexpectedEof => NO_START.into(),
        Error::IoError(error) if error.raw_os_error().is_some() => io_cause(&error),
        Error::Unsupported(what) => format!("its encoding is not read ({what}); convert it to WAV or FLAC"),
        Error::DecodeError(what) => format!("its header is damaged ({what})"),
        _ => "its header is damaged".into(),
    })
}

/// symphonia checks some of what a file says only by assertions, and a bad file must not end the program.
fn guarded<T>(attempt: impl FnOnce() -> Attempt<T>) -> Attempt<T> {
    catch_unwind(AssertUnwindSafe(attempt)).unwrap_or(Err(Error::DecodeError("the decoder gave up")))
}

struct PacketDecoder {
    decoder: Box<dyn AudioDecoder>,
    planes: Vec<Vec<f32>>,
}

impl PacketDecoder {
    fn new(parameters: &AudioCodecParameters) -> Result<Self, String> {
        let options = AudioDecoderOptions::default().gapless(true);
        let decoder = open(|| symphonia::default::get_codecs().make_audio_decoder(parameters, &options))?;
        Ok(Self { decoder, planes: Vec::new() })
    }

    /// The samples of each channel, or `None` if the packet is damaged.
    fn decode(&mut self, packet: &Packet) -> Option<&[Vec<f32>]> {
        let decoded = guarded(|| self.decoder.decode(packet).map(|sound| sound.copy_to_vecs_planar(&mut self.planes)));
        decoded.ok().map(|()| &self.planes[..])
    }
}

pub fn parameters_of(track: &Track) -> Option<&AudioCodecParameters> {
    track.codec_params.as_ref()?.audio()
}

/// Decodes the first sound of a file of `file_bytes`.
pub fn read(
    reader: &mut dyn FormatReader,
    encoding: &str,
    file_bytes: u64,
    extent: Extent,
) -> Result<Collector, String> {
    let sound = reader.tracks().iter().find_map(|track| Some((track, parameters_of(track)?)));
    let (track, parameters) = sound.ok_or("its encoding is not read; convert it to WAV or FLAC")?;
    let stated_frames = track.num_frames.filter(|&frames| frames > 0);
    let layout = Layout {
        rate: parameters.sample_rate.unwrap_or(0),
        channels: parameters.channels.as_ref().map_or(0, |channels| channels.count()),
        stated_frames,
        likely_frames: stated_frames.filter(|&frames| frames / LIKELY_FRAMES_A_BYTE <= file_bytes).unwrap_or(0),
    };
    let depth = parameters.bits_per_sample.map(|bits| format!(", {bits} bits")).unwrap_or_default();
    let mut collector = Collector::new(format!("{encoding}{depth}"), layout, extent)?;
    let (id, mut decoder) = (track.id, PacketDecoder::new(parameters)?);
    let longest_gap = LONGEST_GAP_SECONDS * u64::from(layout.rate);
    // A loss counts only once sound follows it, since tags at the end of a file can look like damaged packets.
    let (mut due, mut lost, mut faults) = (track.start_ts.get(), 0, 0);
    while collector.lacking() > 0 && faults < MOST_FAULTS {
        let packet = match guarded(|| reader.next_packet()) {
            Ok(Some(packet)) if packet.track_id == id => packet,
            Ok(Some(_)) => continue,
            Ok(None) => break,
            Err(Error::ResetRequired) => {
                collector.remarks.push("it holds several sounds in a row, and only the first is used".into());
                break;
            }
            Err(Error::IoError(error)) if error.raw_os_error().is_some() => return Err(io_cause(&error)),
            Err(Error::IoError(_)) => {
                collector.is_cut_off = true;
                break;
            }
            Err(_) => {
                faults += 1;
                continue;
            }
        };
        lost += u64::try_from(packet.pts.get().saturating_sub(due)).ok().filter(|&gap| gap <= longest_gap).unwrap_or(0);
        due = packet.pts.get().saturating_add_unsigned(packet.block_dur().get());
        let Some(planes) = decoder.decode(&packet) else {
            (lost, faults) = (lost + packet.dur.get().min(longest_gap), faults + 1);
            continue;
        };
        if lost > 0 {
            collector.add_lost(lost as usize)?;
        }
        (lost, faults) = (0, 0);
        collector.add_planes(planes, planes.first().map_or(0, Vec::len))?;
    }
    collector.is_cut_off |= faults == MOST_FAULTS;
    Ok(collector)
}
