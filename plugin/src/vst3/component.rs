//! The buses, activation and the state.

use vst3::ComRef;
use vst3::Steinberg::Vst::BusDirections_::{kInput, kOutput};
use vst3::Steinberg::Vst::MediaTypes_::{kAudio, kEvent};
use vst3::Steinberg::Vst::*;
use vst3::Steinberg::*;

use super::audio::AudioState;
use super::com::{answer, give, guarded, lock, wide};
use super::instance::Instance;
use super::stream::Stream;
use crate::midi::CHANNELS;

/// Each with its medium, direction, channels and name.
const BUSES: [(MediaType, BusDirection, i32, &str); 2] =
    [(kEvent as i32, kInput as i32, CHANNELS as i32, "Notes"), (kAudio as i32, kOutput as i32, 2, "Out")];

impl IPluginBaseTrait for Instance {
    unsafe fn initialize(&self, _: *mut FUnknown) -> tresult {
        kResultOk
    }

    unsafe fn terminate(&self) -> tresult {
        guarded(|| {
            (*lock(&self.audio), *lock(&self.handler)) = (None, None);
            Some(())
        })
    }
}

impl IComponentTrait for Instance {
    /// It is its own controller.
    unsafe fn getControllerClassId(&self, _: *mut TUID) -> tresult {
        kNotImplemented
    }

    unsafe fn setIoMode(&self, _: IoMode) -> tresult {
        kNotImplemented
    }

    unsafe fn getBusCount(&self, medium: MediaType, direction: BusDirection) -> i32 {
        bus_info(medium, direction, 0).is_some().into()
    }

    unsafe fn getBusInfo(&self, medium: MediaType, direction: BusDirection, index: i32, bus: *mut BusInfo) -> tresult {
        // SAFETY: it is the host's to be filled.
        unsafe { give(bus, || bus_info(medium, direction, index)) }
    }

    unsafe fn getRoutingInfo(&self, _: *mut RoutingInfo, _: *mut RoutingInfo) -> tresult {
        kNotImplemented
    }

    unsafe fn activateBus(&self, medium: MediaType, direction: BusDirection, index: i32, _: TBool) -> tresult {
        answer(bus_info(medium, direction, index).is_some())
    }

    unsafe fn setActive(&self, is_active: TBool) -> tresult {
        guarded(|| {
            let (mut audio, sample_rate) = (lock(&self.audio), *lock(&self.sample_rate));
            // Some hosts activate it again for a longer block, and expect the notes to go on.
            audio.take_if(|audio| is_active == 0 || audio.sample_rate != sample_rate);
            if is_active != 0 && audio.is_none() {
                self.positions.send_unsent(&self.worker.values);
                *audio = Some(AudioState::start(&self.worker, sample_rate)?);
            }
            Some(())
        })
    }

    unsafe fn setState(&self, stream: *mut IBStream) -> tresult {
        guarded(|| {
            // SAFETY: the stream lasts for this call.
            self.worker.load(&mut Stream(unsafe { ComRef::from_raw(stream) }?)).ok()?;
            self.positions.show(&self.worker.values);
            self.tell_host(RestartFlags_::kParamValuesChanged as i32);
            Some(())
        })
    }

    unsafe fn getState(&self, stream: *mut IBStream) -> tresult {
        guarded(|| {
            self.positions.send_unsent(&self.worker.values);
            // SAFETY: the stream lasts for this call.
            self.worker.save(&mut Stream(unsafe { ComRef::from_raw(stream) }?)).ok()
        })
    }
}

fn bus_info(medium: MediaType, direction: BusDirection, index: i32) -> Option<BusInfo> {
    let (.., channelCount, name) = BUSES.into_iter().find(|bus| (bus.0, bus.1, 0) == (medium, direction, index))?;
    let (busType, flags) = (BusTypes_::kMain as i32, BusInfo_::BusFlags_::kDefaultActive as u32);
    Some(BusInfo { mediaType: medium, direction, channelCount, name: wide(name), busType, flags })
}
