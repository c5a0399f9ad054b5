//! What a device says that it takes, and the order in which to try it.
//!
//! What it says cannot be trusted. ALSA gives one range of buffers for all rates, though dmix takes just one size at
//! each. WASAPI gives one size, and takes any.

use cpal::{BufferSize, ErrorKind, SampleFormat, StreamConfig};
use cpal::{SupportedBufferSize, SupportedStreamConfig, SupportedStreamConfigRange};

use super::{ChannelPair, OutputChoice};
use crate::engine::{BLOCK, Settings};

/// Tried after the device's own.
const USUAL_RATES: [u32; 3] = [48_000, 44_100, 96_000];

/// About 8 ms in whole engine blocks. A device holds two buffers, so a key is heard within 20 ms.
pub(super) fn default_buffer(rate: u32) -> u32 {
    let block = BLOCK as u32;
    (rate / 125).div_ceil(block) * block
}

/// What a host makes of the size that it is asked for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Buffering {
    /// It takes that much at a time, and holds twice as much.
    Periods,
    /// WASAPI holds that much in all, and has it topped up at a period of its own.
    Ring,
}

impl Buffering {
    pub const NATIVE: Self = if cfg!(windows) { Self::Ring } else { Self::Periods };
}

pub(super) struct Capabilities {
    /// One for each rate, best first. Never empty.
    configs: Vec<SupportedStreamConfig>,
    pub most_channels: u16,
}

/// One way to open a device.
#[derive(Clone, Copy)]
pub(super) struct Attempt {
    pub config: StreamConfig,
    /// With [`Buffering::Ring`], the frames that the host takes from the ring at a time.
    pub ring_period: Option<u32>,
}

impl Capabilities {
    /// The device's own format and channels, widened if the pair needs it.
    pub fn new(
        own: SupportedStreamConfig,
        offered: impl Iterator<Item = SupportedStreamConfigRange>,
        pair: Option<ChannelPair>,
    ) -> Result<Self, cpal::Error> {
        let offered: Vec<_> = offered.filter(|range| range.sample_format() == own.sample_format()).collect();
        let most_channels = offered.iter().map(SupportedStreamConfigRange::channels).fold(own.channels(), u16::max);
        let needed = pair.map_or(0, ChannelPair::reach).max(own.channels());
        let mut rates = vec![own.sample_rate().clamp(*Settings::RATES.start(), *Settings::RATES.end())];
        rates.extend(USUAL_RATES.into_iter().filter(|rate| *rate != own.sample_rate()));
        let at = |rate: u32| {
            let configs = offered.iter().filter_map(|range| range.try_with_sample_rate(rate));
            let configs = configs.chain((rate == own.sample_rate()).then_some(own));
            configs.filter(|config| config.channels() >= needed).min_by_key(SupportedStreamConfig::channels)
        };
        let configs: Vec<_> = rates.into_iter().filter_map(at).collect();
        let unfit = |cause: String| Err(cpal::Error::with_message(ErrorKind::InvalidInput, cause));
        match configs.is_empty() {
            false => Ok(Self { configs, most_channels }),
            true if needed > most_channels => unfit(format!("has no channel {needed}, only {most_channels}")),
            true => unfit(format!("runs only at {} Hz", own.sample_rate())),
        }
    }

    pub fn format(&self) -> SampleFormat {
        self.configs[0].sample_format()
    }

    /// At each rate the wanted size and then the powers of two, nearest first. Last come the device's own sizes, which
    /// work at any rate that ALSA can convert from, and so would hide the rate that needs no converting.
    pub fn attempts(&self, buffer: Option<u32>, buffering: Buffering) -> impl Iterator<Item = Attempt> {
        let attempt = move |config: &SupportedStreamConfig, buffer_size| {
            let period = match *config.buffer_size() {
                SupportedBufferSize::Range { min, max } if min == max => min,
                _ => config.sample_rate() / 100,
            };
            let ring_period = (buffering == Buffering::Ring).then_some(period.max(1));
            Attempt { config: StreamConfig { buffer_size, ..config.config() }, ring_period }
        };
        let fixed = self.configs.iter().flat_map(move |config| {
            let wanted = buffer.unwrap_or(default_buffer(config.sample_rate()));
            let sizes = match (buffering, *config.buffer_size()) {
                (Buffering::Ring, _) => vec![2 * wanted],
                (_, SupportedBufferSize::Range { min, max }) => sizes_near(wanted, min, max),
                (_, SupportedBufferSize::Unknown) => sizes_near(wanted, 1, u32::MAX),
            };
            sizes.into_iter().map(move |frames| attempt(config, BufferSize::Fixed(frames)))
        });
        fixed.chain(self.configs.iter().map(move |config| attempt(config, BufferSize::Default)))
    }
}

fn sizes_near(wanted: u32, least: u32, most: u32) -> Vec<u32> {
    let wanted = wanted.min(most).max(least);
    let powers = (0..u32::BITS).map(|power| 1 << power).filter(|size| OutputChoice::BUFFERS.contains(size));
    let mut sizes: Vec<_> = powers.filter(|size| *size != wanted && (least..=most).contains(size)).collect();
    // Too large a buffer is late, but too small a one breaks up.
    sizes.sort_by_key(|size| (*size < wanted, size.abs_diff(wanted)));
    sizes.insert(0, wanted);
    sizes
}

impl Attempt {
    /// Half of what the device holds, given what the open stream says that it takes at a time.
    pub fn buffer(&self, period: Option<u32>) -> u32 {
        match (self.config.buffer_size, self.ring_period) {
            (BufferSize::Fixed(ring), Some(reported)) => (ring / 2).max(period.unwrap_or(reported)),
            (BufferSize::Fixed(frames), None) => period.unwrap_or(frames),
            (BufferSize::Default, _) => period.unwrap_or(default_buffer(self.config.sample_rate)),
        }
    }
}

/// Goes on only while it is the configuration that is refused. If all are, the error is that of the first.
pub(super) fn first_that_opens<T>(
    attempts: impl Iterator<Item = Attempt>,
    mut open: impl FnMut(Attempt) -> Result<T, cpal::Error>,
) -> Result<T, cpal::Error> {
    let mut refusal = None;
    for attempt in attempts {
        match open(attempt) {
            Err(error) if error.kind() == ErrorKind::UnsupportedConfig => refusal.get_or_insert(error),
            outcome => return outcome,
        };
    }
    Err(refusal.unwrap_or_else(|| ErrorKind::UnsupportedConfig.into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Stereo at any rate, 48 kHz being its own.
    fn capabilities(min: u32, max: u32) -> Capabilities {
        let buffers = SupportedBufferSize::Range { min, max };
        let range = SupportedStreamConfigRange::new(2, 4_000, 192_000, buffers, SampleFormat::F32);
        Capabilities::new(range.with_sample_rate(48_000), [range].into_iter(), None).unwrap()
    }

    /// What opens on a card that takes just these rates and sizes.
    fn opened(buffer: Option<u32>, takes: &[(u32, BufferSize)]) -> Result<(u32, BufferSize), ErrorKind> {
        let open = |Attempt { config, .. }| {
            let tried = (config.sample_rate, config.buffer_size);
            if takes.contains(&tried) { Ok(tried) } else { Err(ErrorKind::UnsupportedConfig.into()) }
        };
        first_that_opens(capabilities(85, 4096).attempts(buffer, Buffering::Periods), open)
            .map_err(|error| error.kind())
    }

    #[test]
    fn a_refused_size_gives_way_to_the_next_larger_and_only_then_to_a_smaller() {
        let takes = [128, 256, 1024, 2048].map(|frames| (48_000, BufferSize::Fixed(frames)));
        assert_eq!(
            [None, Some(256), Some(16), Some(8192)].map(|it| opened(it, &takes)),
            [2, 1, 0, 3].map(|it| Ok(takes[it]))
        );
    }

    #[test]
    fn another_rate_comes_before_the_devices_own_size() {
        let takes = [(48_000, BufferSize::Default), (44_100, BufferSize::Fixed(1024))];
        assert_eq!(opened(None, &takes), Ok(takes[1]));
        assert_eq!(opened(None, &takes[..1]), Ok(takes[0]));
        assert_eq!(opened(None, &[]), Err(ErrorKind::UnsupportedConfig));
    }

    #[test]
    fn a_busy_device_is_tried_once() {
        let mut tries = 0;
        let outcome = first_that_opens::<()>(capabilities(85, 4096).attempts(None, Buffering::Periods), |_| {
            tries += 1;
            Err(ErrorKind::DeviceBusy.into())
        });
        assert_eq!((tries, outcome.map_err(|error| error.kind())), (1, Err(ErrorKind::DeviceBusy)));
    }

    #[test]
    fn wasapi_is_asked_for_two_buffers_whatever_size_it_reports() {
        let first = |buffer| capabilities(480, 480).attempts(Some(buffer), Buffering::Ring).next().unwrap();
        assert_eq!((first(2048).config.buffer_size, first(2048).ring_period), (BufferSize::Fixed(4096), Some(480)));
        assert_eq!([2048, 64].map(|buffer| first(buffer).buffer(Some(480))), [2048, 480]);
    }
}
