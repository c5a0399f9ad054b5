//! What runs on the audio thread for a device: the engine's frames, in the device's sample format and channels.

use std::sync::atomic::Ordering::Relaxed;
use std::thread;
use std::time::{Duration, Instant};

use cpal::{ErrorKind, FromSample, SampleFormat, SizedSample, StreamConfig};

use super::device::{Device, Stream};
use super::jack_lease::Lease;
use super::meter::Meter;
use super::midi::Moment;
use super::offer::Attempt;
use super::player::Feed;
use super::underrun::UnderrunDetector;
use super::{Host, Pair, Route, priority};
use crate::engine::Frame;

/// More errors in a row than any hiccup brings.
const ERROR_STORM: u64 = 50;

/// A stream that has yet to be started.
pub(super) fn build_stream(
    device: &Device,
    Attempt { config, ring_period }: Attempt,
    route: &Route,
    feed: &Feed,
) -> Result<Box<dyn Stream>, cpal::Error> {
    let callback = Callback {
        feed: feed.clone(),
        channels: config.channels.into(),
        pair: route.pair,
        underruns: ring_period.map(|period| UnderrunDetector::new(period as usize, feed.rate)),
        thread: None,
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

fn build<T: SizedSample + FromSample<f32> + Send + 'static>(
    device: &Device,
    config: StreamConfig,
    mut callback: Callback,
) -> Result<Box<dyn Stream>, cpal::Error> {
    let feed = callback.feed.clone();
    let mut lease = callback.is_jack.then(Lease::default);
    let on_error = move |error: cpal::Error| {
        if error.kind() == ErrorKind::DeviceNotAvailable {
            lease.iter_mut().for_each(Lease::lose_server);
        }
        let in_storm = match (feed.meter(), error.kind()) {
            (meter, ErrorKind::Xrun) => return meter.into_iter().for_each(Meter::count_dropout),
            (Some(meter), ErrorKind::StreamInvalidated) => return meter.is_invalid.store(true, Relaxed),
            (Some(meter), _) => meter.errors.fetch_add(1, Relaxed) > ERROR_STORM,
            (None, _) => true,
        };
        // With its server gone, ALSA calls this in a tight loop until the stream is dropped. No sound is waiting.
        if in_storm {
            thread::sleep(Duration::from_millis(5));
        }
    };
    device.build(config, move |samples: &mut [T], latency| callback.fill(samples, latency), on_error)
}

struct Callback {
    feed: Feed,
    channels: usize,
    pair: Pair,
    underruns: Option<UnderrunDetector>,
    thread: Option<i32>,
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
        meter.thread.store(*self.thread.get_or_insert_with(priority::this_thread), Relaxed);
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
