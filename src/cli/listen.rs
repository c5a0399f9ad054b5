//! `pintrack listen`

use std::io::{self, IsTerminal, Write};

use super::console::CliResult;
use crate::app::InstanceClient;
use crate::devices::RateConverter;
use crate::engine::Frame;

/// Write a running instance's sound to standard output, as a WAV stream
#[derive(clap::Args)]
pub struct Args {
    /// An instance from `pintrack list` [default: the only one]
    name: Option<String>,
}

pub fn run(args: Args) -> CliResult {
    let client = InstanceClient::connect(args.name.as_deref())?;
    if io::stdout().is_terminal() {
        return Err("this writes a WAV stream: pipe it to a player, as in `pintrack listen | aplay`".into());
    }
    // A WAV stream cannot change its rate, though the device may.
    let mut converter = None;
    let exit_message = client.listen(|rate, frames| {
        let mut bytes = if converter.is_none() { header(rate) } else { Vec::new() };
        let frames = converter.get_or_insert_with(|| RateConverter::to(rate)).convert(rate, frames);
        bytes.extend(samples(&frames).flat_map(i16::to_le_bytes));
        let mut out = io::stdout().lock();
        match out.write_all(&bytes).and_then(|()| out.flush()) {
            Ok(()) => None,
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Some(Ok(String::new())),
            Err(error) => Some(Err(format!("the stream cannot be written: {error}"))),
        }
    });
    Ok(exit_message.map(drop)?)
}

/// 16 bits, which every player takes and a slow link carries.
fn header(sample_rate: u32) -> Vec<u8> {
    let sample_format = hound::SampleFormat::Int;
    hound::WavSpec { channels: 2, sample_rate, bits_per_sample: 16, sample_format }.into_header_for_infinite_file()
}

fn samples(frames: &[Frame]) -> impl Iterator<Item = i16> {
    frames.as_flattened().iter().map(|sample| (sample * 32_768.0).round() as i16)
}
