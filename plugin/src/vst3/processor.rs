//! The interfaces through which a host sets up and makes the audio call.

use std::sync::atomic::Ordering;

use vst3::Steinberg::Vst::IProcessContextRequirements_::Flags_::{
    kNeedProjectTimeMusic, kNeedTempo, kNeedTransportState,
};
use vst3::Steinberg::Vst::ProcessModes_::kOffline;
use vst3::Steinberg::Vst::SymbolicSampleSizes_::kSample32;
use vst3::Steinberg::Vst::*;
use vst3::Steinberg::*;

use super::com::{answer, give, guarded, lock, try_lock};
use super::instance::Instance;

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
        self.worker.loader().latency()
    }

    unsafe fn setupProcessing(&self, setup: *mut ProcessSetup) -> tresult {
        // SAFETY: it lasts for this call.
        let setup = unsafe { setup.as_ref() }.filter(|setup| setup.symbolicSampleSize == kSample32 as i32);
        guarded(|| setup.map(|setup| *lock(&self.sample_rate) = setup.sampleRate))
    }

    unsafe fn setProcessing(&self, is_processing: TBool) -> tresult {
        guarded(|| {
            if let Some(audio) = try_lock(&self.audio)?.as_mut().filter(|_| is_processing == 0) {
                audio.processor.reset();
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
            self.positions.forget_unsent();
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
