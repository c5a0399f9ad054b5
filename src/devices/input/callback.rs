//! What runs on an input's thread: the chosen channels go to the capture, whatever their sample format.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicU64};
use std::time::{Duration, Instant};

use cpal::traits::DeviceTrait;
use cpal::{ErrorKind, FromSample, SampleFormat, SizedSample, StreamConfig};

use super::capture::Capture;
use super::choice::InputChannels;
use crate::devices::priority;
use crate::devices::stream::{ERROR_STORM, OPEN_TIMEOUT, Stream};
use crate::engine::Frame;

/// One stream's way to the capture, and what its supervisor watches.
pub(super) struct InputCallback {
    capture: Arc<Capture>,
    pub number: u64,
    /// Errors other than dropouts since it last gave sound.
    pub errors: AtomicU64,
    /// Whether the host has said that it is over.
    pub is_over: AtomicBool,
    /// The system's id of its thread, or 0.
    pub thread: AtomicI32,
}

impl InputCallback {
    pub fn new(capture: &Arc<Capture>) -> Arc<Self> {
        static STREAMS: AtomicU64 = AtomicU64::new(1);
        let (number, (errors, is_over, thread)) = (STREAMS.fetch_add(1, Relaxed), Default::default());
        Arc::new(Self { capture: Arc::clone(capture), number, errors, is_over, thread })
    }

    /// `age` is as for [`Capture::write`].
    pub fn on_frames(&self, frames: impl Iterator<Item = Frame>, age: Option<f64>) {
        self.capture.write(self.number, frames, self.capture.real_time(Instant::now()), age);
        self.errors.store(0, Relaxed);
        if self.thread.load(Relaxed) == 0 {
            self.thread.store(priority::this_thread(), Relaxed);
        }
    }

    /// For interleaved samples of `count` channels.
    pub fn on_samples<T: SizedSample>(&self, samples: &[T], count: u16, channels: InputChannels, age: Option<f64>)
    where
        f32: FromSample<T>,
    {
        let chosen = |frame: &[T]| channels.0.map(|channel| f32::from_sample_(frame[usize::from(channel)]));
        self.on_frames(samples.chunks_exact(count.into()).map(chosen), age);
    }

    pub fn on_error(&self, kind: ErrorKind) {
        match kind {
            ErrorKind::Xrun => _ = self.capture.dropouts.fetch_add(1, Relaxed),
            ErrorKind::StreamInvalidated => self.is_over.store(true, Relaxed),
            // With its device gone, ALSA calls this in a tight loop until the stream is dropped.
            _ if self.errors.fetch_add(1, Relaxed) > ERROR_STORM => std::thread::sleep(Duration::from_millis(5)),
            _ => {}
        }
    }

    /// A stream that has yet to be started.
    pub fn build_stream(
        self: &Arc<Self>,
        device: &cpal::Device,
        config: StreamConfig,
        format: SampleFormat,
        channels: InputChannels,
    ) -> Result<Box<dyn Stream>, cpal::Error> {
        let build = match format {
            SampleFormat::F32 => build::<f32>,
            SampleFormat::F64 => build::<f64>,
            SampleFormat::I8 => build::<i8>,
            SampleFormat::I16 => build::<i16>,
            SampleFormat::I24 => build::<cpal::I24>,
            SampleFormat::I32 => build::<i32>,
            SampleFormat::U8 => build::<u8>,
            SampleFormat::U16 => build::<u16>,
            SampleFormat::U24 => build::<cpal::U24>,
            SampleFormat::U32 => build::<u32>,
            _ => return Err(ErrorKind::UnsupportedConfig.into()),
        };
        build(self, device, config, channels)
    }
}

fn build<T: SizedSample>(
    callback: &Arc<InputCallback>,
    device: &cpal::Device,
    config: StreamConfig,
    channels: InputChannels,
) -> Result<Box<dyn Stream>, cpal::Error>
where
    f32: FromSample<T>,
{
    let (for_data, for_errors) = (Arc::clone(callback), Arc::clone(callback));
    let on_data = move |samples: &[T], info: &cpal::InputCallbackInfo| {
        let age = info.timestamp().callback.saturating_duration_since(info.timestamp().capture);
        for_data.on_samples(samples, config.channels, channels, Some(age.as_secs_f64()));
    };
    let on_error = move |error: cpal::Error| for_errors.on_error(error.kind());
    Ok(Box::new(device.build_input_stream(config, on_data, on_error, Some(OPEN_TIMEOUT))?))
}
