//! The audio call: the host's events, each on its frame, and the sound between them.

use std::slice;
use std::sync::Arc;

use vst3::ComRef;
use vst3::Steinberg::Vst::ProcessContext_::StatesAndFlags_::{kPlaying, kProjectTimeMusicValid, kTempoValid};
use vst3::Steinberg::Vst::ProcessData;
use vst3::Steinberg::Vst::SymbolicSampleSizes_::kSample32;

use super::events::BlockEvents;
use crate::processor::Processor;
use crate::worker::Worker;

pub struct AudioState {
    pub sample_rate: f64,
    pub processor: Processor,
    pending: BlockEvents,
}

impl AudioState {
    pub fn start(worker: &Arc<Worker>, sample_rate: f64) -> Option<Self> {
        Some(Self { sample_rate, processor: Processor::start(worker, sample_rate).ok()?, pending: BlockEvents::new() })
    }

    /// # Safety
    /// Each pointer in `data` must be null, or valid for the lengths that it states.
    pub unsafe fn process(&mut self, data: &ProcessData) {
        let (Self { processor, pending, .. }, length) = (self, data.numSamples.max(0) as usize);
        // SAFETY: as the caller vouches.
        let (context, changes, events, mut sides) = unsafe {
            let (changes, events) = (ComRef::from_raw(data.inputParameterChanges), ComRef::from_raw(data.inputEvents));
            (data.processContext.as_ref(), changes, events, sides_of(data, length))
        };
        processor.take_next_player();
        if let Some(context) = context {
            let has = |flags| context.state & flags as u32 == flags as u32;
            let beat = has(kPlaying | kProjectTimeMusicValid).then_some(context.projectTimeMusic);
            processor.keep_time(has(kTempoValid).then_some(context.tempo), beat);
        }
        changes.into_iter().for_each(|changes| pending.add_changes(changes, length, processor));
        events.into_iter().for_each(|events| pending.add_keys(events, processor));
        let mut done = 0;
        for event in pending.take_in_order() {
            let frame = (event.frame.max(0) as usize).min(length);
            processor.render(std::mem::replace(&mut done, frame)..frame, &mut sides);
            event.apply(processor);
        }
        processor.render(done..length, &mut sides);
    }
}

/// A call that only brings parameters has no buffers.
///
/// # Safety
/// As for [`AudioState::process`].
unsafe fn sides_of<'a>(data: &ProcessData, length: usize) -> [Option<&'a mut [f32]>; 2] {
    if length == 0 || data.numOutputs < 1 || data.symbolicSampleSize != kSample32 as i32 {
        return [None, None];
    }
    // SAFETY: each pointer is read only where the host states that there is one, and only if it is not null.
    [0, 1].map(|side| unsafe {
        let bus = data.outputs.as_mut().filter(|bus| side < bus.numChannels)?;
        bus.silenceFlags = 0;
        let channels = Some(bus.__field0.channelBuffers32).filter(|channels| !channels.is_null())?;
        Some(*channels.add(side as usize))
            .filter(|start| !start.is_null())
            .map(|start| slice::from_raw_parts_mut(start, length))
    })
}
