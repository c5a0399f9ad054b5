//! The audio call, and how the host sets it up.

use std::slice;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use pintrack::embed::LATENCY;
use vst3::ComRef;
use vst3::Steinberg::Vst::IProcessContextRequirements_::Flags_::{
    kNeedProjectTimeMusic, kNeedTempo, kNeedTransportState,
};
use vst3::Steinberg::Vst::ProcessContext_::StatesAndFlags_::{kPlaying, kProjectTimeMusicValid, kTempoValid};
use vst3::Steinberg::Vst::ProcessModes_::kOffline;
use vst3::Steinberg::Vst::SymbolicSampleSizes_::kSample32;
use vst3::Steinberg::Vst::*;
use vst3::Steinberg::*;

use super::cues::Cues;
use super::{Instance, answer, give, guarded, lock, try_lock};
use crate::performer::Performer;
use crate::worker::Worker;

pub struct Audio {
    pub sample_rate: f64,
    performer: Performer,
    cues: Cues,
}

impl Audio {
    pub fn start(worker: &Arc<Worker>, sample_rate: f64) -> Option<Self> {
        Some(Self { sample_rate, performer: Performer::start(worker, sample_rate).ok()?, cues: Cues::new() })
    }

    /// # Safety
    /// Each pointer in `data` must be null, or valid for the lengths that it states.
    unsafe fn process(&mut self, data: &ProcessData) {
        let (Self { performer, cues, .. }, length) = (self, data.numSamples.max(0) as usize);
        // SAFETY: as the caller vouches.
        let (context, changes, events, mut sides) = unsafe {
            let (changes, events) = (ComRef::from_raw(data.inputParameterChanges), ComRef::from_raw(data.inputEvents));
            (data.processContext.as_ref(), changes, events, sides_of(data, length))
        };
        performer.take_offer();
        if let Some(context) = context {
            let has = |flags| context.state & flags as u32 == flags as u32;
            let beat = has(kPlaying | kProjectTimeMusicValid).then_some(context.projectTimeMusic);
            performer.keep_time(has(kTempoValid).then_some(context.tempo), beat);
        }
        changes.into_iter().for_each(|changes| cues.add_changes(changes, length, performer));
        events.into_iter().for_each(|events| cues.add_keys(events, performer));
        let mut done = 0;
        for cue in cues.take_in_order() {
            let frame = (cue.frame.max(0) as usize).min(length);
            performer.render(std::mem::replace(&mut done, frame)..frame, &mut sides);
            cue.perform(performer);
        }
        performer.render(done..length, &mut sides);
    }
}

/// A call that only brings parameters has no buffers.
///
/// # Safety
/// As for [`Audio::process`].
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

impl IAudioProcessorTrait for Instance {
    unsafe fn setBusArrangements(
        &self,
        _: *mut SpeakerArrangement,
        input_count: i32,
        outputs: *mut SpeakerArrangement,
        output_count: i32,
    ) -> tresult {
        // SAFETY: there is one to read.
        answer((input_count, output_count) == (0, 1) && unsafe { outputs.as_ref() } == Some(&SpeakerArr::kStereo))
    }

    unsafe fn getBusArrangement(
        &self,
        direction: BusDirection,
        index: i32,
        speakers: *mut SpeakerArrangement,
    ) -> tresult {
        let is_there = (direction, index) == (BusDirections_::kOutput as i32, 0);
        // SAFETY: it is the host's to be filled.
        unsafe { give(speakers, || is_there.then_some(SpeakerArr::kStereo)) }
    }

    unsafe fn canProcessSampleSize(&self, size: i32) -> tresult {
        answer(size == kSample32 as i32)
    }

    unsafe fn getLatencySamples(&self) -> u32 {
        LATENCY
    }

    unsafe fn setupProcessing(&self, setup: *mut ProcessSetup) -> tresult {
        // SAFETY: it lasts for this call.
        let setup = unsafe { setup.as_ref() }.filter(|setup| setup.symbolicSampleSize == kSample32 as i32);
        guarded(|| setup.map(|setup| *lock(&self.sample_rate) = setup.sampleRate))
    }

    unsafe fn setProcessing(&self, is_processing: TBool) -> tresult {
        guarded(|| {
            if let Some(audio) = try_lock(&self.audio)?.as_mut().filter(|_| is_processing == 0) {
                audio.performer.reset();
            }
            Some(())
        })
    }

    unsafe fn process(&self, data: *mut ProcessData) -> tresult {
        guarded(|| {
            // SAFETY: it lasts for this call.
            let (data, mut held) = (unsafe { data.as_ref() }?, try_lock(&self.audio)?);
            let audio = held.as_mut()?;
            self.worker.is_offline.store(data.processMode == kOffline as i32, Ordering::Relaxed);
            self.panel.forget_unsent();
            // SAFETY: the host vouches for what it points to.
            unsafe { audio.process(data) };
            Some(())
        })
    }

    /// A patch may ring, or sound by itself, for any time.
    unsafe fn getTailSamples(&self) -> u32 {
        kInfiniteTail
    }
}

impl IProcessContextRequirementsTrait for Instance {
    unsafe fn getProcessContextRequirements(&self) -> u32 {
        (kNeedTempo | kNeedProjectTimeMusic | kNeedTransportState) as u32
    }
}
