//! What runs on the audio thread for a device: the engine's frames, in the device's sample format and channels.

use std::sync::atomic::Ordering::Relaxed;
use std::thread;
use std::time::{Duration, Instant};

use cpal::traits::DeviceTrait;
use cpal::{Device, ErrorKind, FromSample, SampleFormat, SizedSample, Stream, StreamConfig};

use super::jack_lease::Lease;
use super::midi::Moment;
use super::offer::Attempt;
use super::player::Feed;
use super::underrun::UnderrunDetector;
use super::{Host, Pair, Route, priority};
use crate::engine::Frame;

const OPEN_TIMEOUT: Duration = Duration::from_secs(2);
/// More errors in a row than any hiccup brings.
const ERROR_STORM: u64 = 50;

/// A stream that has yet to be started.
pub(super) fn build_stream(
    device: &Device,
    Attempt { config, ring_period }: Attempt,
    route: &Route,
    feed: &Feed,
) -> Result<Stream, cpal::Error> {
    let callback = Callback {
        feed: feed.clone(),
        channels: config.channels.into(),
        pair: route.pair,
        // PulseAudio reports no dropouts, so they are told from the time between callbacks.
        longest_gap: match config.buffer_size {
            cpal::BufferSize::Fixed(frames) if route.device.host == Host::Pulse => {
                Some(feed.time_of(frames as usize * 9 / 4))
            }
            _ => None,
        },
        underruns: ring_period.map(|period| UnderrunDetector::new(period as usize, feed.rate)),
        last_end: None,
        is_jack: route.device.host == Host::Jack,
    };
    match route.format {
        SampleFormat::F32 => build::<f32>(device, config, callback),
        SampleFormat::F64 => build::<f64>(device, config, callback),
        SampleFormat::I8 => build::<i8>(device, config, callback),
        SampleFormat::I16 => build::<i16>(device, config, callback),
        SampleFormat::I24 => build::<cpal::I24>(device, config, callback),
        SampleFormat::I32 => build::<i32>(device, config, callback),
        SampleFormat::U8 => build::<u8>(device, config, callback),
        SampleFormat::U16 => build::<u16>(device, config, callback),
        SampleFormat::U24 => build::<cpal::U24>(device, config, callback),
        SampleFormat::U32 => build::<u32>(device, config, callback),
        _ => Err(ErrorKind::UnsupportedConfig.into()),
    }
}

fn build<T: SizedSample + FromSample<f32>>(
    device: &Device,
    config: StreamConfig,
    mut callback: Callback,
) -> Result<Stream, cpal::Error> {
    let feed = callback.feed.clone();
    let mut lease = callback.is_jack.then(Lease::default);
    let on_error = move |error: cpal::Error| {
        if error.kind() == ErrorKind::DeviceNotAvailable {
            lease.iter_mut().for_each(Lease::lose_server);
        }
        let in_storm = match feed.meter() {
            Some(meter) if error.kind() == ErrorKind::Xrun => return meter.count_dropout(),
            Some(meter) => meter.errors.fetch_add(1, Relaxed) > ERROR_STORM,
            None => true,
        };
        // With its server gone, ALSA calls this in a tight loop until the stream is dropped. No sound is waiting.
        if in_storm {
            thread::sleep(Duration::from_millis(5));
        }
    };
    let on_data = move |samples: &mut [T], info: &cpal::OutputCallbackInfo| {
        let times = info.timestamp();
        callback.fill(samples, times.playback.saturating_duration_since(times.callback));
    };
    device.build_output_stream(config, on_data, on_error, Some(OPEN_TIMEOUT))
}

struct Callback {
    feed: Feed,
    channels: usize,
    pair: Pair,
    longest_gap: Option<Duration>,
    underruns: Option<UnderrunDetector>,
    last_end: Option<Instant>,
    is_jack: bool,
}

impl Callback {
    fn fill<T: SizedSample + FromSample<f32>>(&mut self, samples: &mut [T], latency: Duration) {
        samples.fill(T::EQUILIBRIUM);
        let began = Instant::now();
        let frames = samples.len() / self.channels;
        self.feed.pull(frames, Moment { now: began, latency, is_jack: self.is_jack }, |offset, chunk| {
            interleave(chunk, &mut samples[offset * self.channels..], self.channels, self.pair);
        });
        let end = Instant::now();
        // Even before this stream's turn, since its first callback tells the ring's size.
        let ran_dry = self.underruns.as_mut().is_some_and(|underruns| underruns.ran_dry(frames, began, end));
        let Some(meter) = self.feed.meter() else { return };
        if ran_dry {
            meter.count_dropout();
        }
        match (self.last_end.replace(end), self.longest_gap) {
            (None, _) => meter.thread.store(priority::this_thread(), Relaxed),
            _ if meter.is_resuming.swap(false, Relaxed) => {}
            (Some(last), Some(longest)) if end - last > longest => meter.count_dropout(),
            _ => {}
        }
        meter.count_buffer(self.feed.time_of(frames), end - began, latency);
    }
}

fn interleave<T: SizedSample + FromSample<f32>>(frames: &[Frame], samples: &mut [T], channels: usize, pair: Pair) {
    // Exactly 1.0 is one step past the top of an integer format, and wraps around in the 24-bit ones.
    const TOP: f32 = 1.0 - f32::EPSILON;
    let convert = |sample: f32| T::from_sample(sample.min(TOP));
    for (&[left, right], slots) in frames.iter().zip(samples.chunks_exact_mut(channels)) {
        if let [only] = slots {
            *only = convert((left + right) * 0.5);
        } else {
            slots[usize::from(pair.0[0])] = convert(left);
            slots[usize::from(pair.0[1])] = convert(right);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sound_goes_to_the_chosen_pair_only() {
        let mut samples = [0i16; 8];
        interleave(&[[0.5, -0.5], [1.0, -1.0]], &mut samples, 4, Pair([2, 3]));
        assert_eq!(samples, [0, 0, 16_384, -16_384, 0, 0, i16::MAX, i16::MIN]);
    }

    #[test]
    fn a_mono_device_gets_both_sides() {
        let mut samples = [0.0f32; 1];
        interleave(&[[0.5, 0.25]], &mut samples, 1, Pair::default());
        assert_eq!(samples, [0.375]);
    }

    #[test]
    fn full_scale_fits_in_24_bits() {
        let mut samples = [cpal::I24::from(0); 2];
        interleave(&[[1.0, -1.0]], &mut samples, 2, Pair::default());
        assert_eq!(samples.map(cpal::I24::inner), [(1 << 23) - 1, -(1 << 23)]);
    }
}
