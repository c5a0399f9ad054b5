//! What runs on the audio thread for a device: the engine's frames, in the device's sample format and channels.

use std::sync::atomic::Ordering::Relaxed;
use std::thread;
use std::time::{Duration, Instant};

use cpal::{ErrorKind, FromSample, SampleFormat, SizedSample, StreamConfig};

use super::callback_time::CallbackTime;
use super::capabilities::Attempt;
use super::counters::Counters;
use super::device::Device;
use super::engine_slot::EngineAccess;
use super::jack_guard::ClientGuard;
use super::stream::{ERROR_STORM, Stream};
use super::underrun::UnderrunDetector;
use super::{AudioHost, ChannelPair, OutputRoute, priority};
use crate::engine::Frame;

/// A stream that has yet to be started.
pub(super) fn build_stream(
    device: &Device,
    Attempt { config, ring_period }: Attempt,
    route: &OutputRoute,
    access: &EngineAccess,
) -> Result<Box<dyn Stream>, cpal::Error> {
    let callback = AudioCallback {
        access: access.clone(),
        channels: config.channels.into(),
        pair: route.pair,
        underruns: ring_period.map(|period| UnderrunDetector::new(period as usize, access.rate)),
        thread: None,
        is_jack: route.device.host == AudioHost::Jack,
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
    mut callback: AudioCallback,
) -> Result<Box<dyn Stream>, cpal::Error> {
    let access = callback.access.clone();
    let mut guard = callback.is_jack.then(ClientGuard::default);
    let on_error = move |error: cpal::Error| {
        if error.kind() == ErrorKind::DeviceNotAvailable {
            guard.iter_mut().for_each(ClientGuard::lose_server);
        }
        let in_storm = match (access.counters(), error.kind()) {
            (counters, ErrorKind::Xrun) => return counters.into_iter().for_each(Counters::count_dropout),
            (Some(counters), ErrorKind::StreamInvalidated) => return counters.is_invalid.store(true, Relaxed),
            (Some(counters), _) => counters.errors.fetch_add(1, Relaxed) > ERROR_STORM,
            (None, _) => true,
        };
        // With its server gone, ALSA calls this in a tight loop until the stream is dropped. No sound is waiting.
        if in_storm {
            thread::sleep(Duration::from_millis(5));
        }
    };
    device.build(config, move |samples: &mut [T], latency| callback.fill(samples, latency), on_error)
}

struct AudioCallback {
    access: EngineAccess,
    channels: usize,
    pair: ChannelPair,
    underruns: Option<UnderrunDetector>,
    thread: Option<i32>,
    is_jack: bool,
}

impl AudioCallback {
    fn fill<T: SizedSample + FromSample<f32>>(&mut self, samples: &mut [T], latency: Duration) {
        samples.fill(T::EQUILIBRIUM);
        let began = Instant::now();
        let frames = samples.len() / self.channels;
        let timing = CallbackTime { now: began, latency, is_jack: self.is_jack };
        let missing = self.access.pull(frames, timing, |offset, chunk| {
            interleave(chunk, &mut samples[offset * self.channels..], self.channels, self.pair);
        });
        let end = Instant::now();
        // Even before this stream has the engine, since its first callback tells the ring's size.
        let ran_dry = self.underruns.as_mut().is_some_and(|underruns| underruns.ran_dry(frames, began, end));
        let Some(counters) = self.access.counters() else { return };
        if ran_dry || missing > 0 {
            counters.count_dropout();
        }
        counters.thread.store(*self.thread.get_or_insert_with(priority::this_thread), Relaxed);
        counters.count_buffer(self.access.time_of(frames - missing), end - began, latency);
    }
}

fn interleave<T: SizedSample + FromSample<f32>>(
    frames: &[Frame],
    samples: &mut [T],
    channels: usize,
    pair: ChannelPair,
) {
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
        interleave(&[[0.5, -0.5], [1.0, -1.0]], &mut samples, 4, ChannelPair([2, 3]));
        assert_eq!(samples, [0, 0, 16_384, -16_384, 0, 0, i16::MAX, i16::MIN]);
    }

    #[test]
    fn a_mono_device_gets_both_sides() {
        let mut samples = [0.0f32; 1];
        interleave(&[[0.5, 0.25]], &mut samples, 1, ChannelPair::default());
        assert_eq!(samples, [0.375]);
    }

    #[test]
    fn full_scale_fits_in_24_bits() {
        let mut samples = [cpal::I24::from(0); 2];
        interleave(&[[1.0, -1.0]], &mut samples, 2, ChannelPair::default());
        assert_eq!(samples.map(cpal::I24::inner), [(1 << 23) - 1, -(1 << 23)]);
    }
}
