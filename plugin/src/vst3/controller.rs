//! The parameters, as the host shows and edits them.

use std::sync::atomic::{AtomicU32, AtomicU64, Ordering};

use vst3::ComRef;
use vst3::Steinberg::Vst::ParameterInfo_::ParameterFlags_::{kCanAutomate, kIsList};
use vst3::Steinberg::Vst::*;
use vst3::Steinberg::*;

use super::knob::Knob;
use super::{Instance, give, guarded, lock, wide};
use crate::params::{Param, Values, parse_number};

/// Each knob's position. The sound does not follow these, which a host sets late, but the changes in the audio call.
pub struct Panel {
    positions: Vec<AtomicU64>,
    /// A bit for each of the plugin's own that has moved since the last audio call.
    unsent: AtomicU32,
}

impl Panel {
    pub fn new() -> Self {
        let knobs = (0..Knob::COUNT).filter_map(Knob::at);
        Self { positions: knobs.map(|knob| knob.default_position().to_bits().into()).collect(), unsent: 0.into() }
    }

    pub fn show(&self, values: &Values) {
        Param::all().for_each(|param| self.set(Knob::Own(param), Knob::Own(param).position_of(values.get(param))));
        self.forget_unsent();
    }

    /// So that what the user chose is saved, even by a host that makes no audio call while it is stopped.
    pub fn send_unsent(&self, values: &Values) {
        let unsent = self.unsent.swap(0, Ordering::AcqRel);
        for param in Param::all().filter(|param| unsent >> param.index() & 1 == 1) {
            values.set(param, Knob::Own(param).value_at(self.get(Knob::Own(param))));
        }
    }

    pub fn forget_unsent(&self) {
        self.unsent.store(0, Ordering::Release);
    }

    fn get(&self, knob: Knob) -> f64 {
        f64::from_bits(self.positions[knob.index()].load(Ordering::Acquire))
    }

    fn set(&self, knob: Knob, position: f64) {
        let before = self.positions[knob.index()].swap(position.to_bits(), Ordering::AcqRel);
        if matches!(knob, Knob::Own(_)) && before != position.to_bits() {
            self.unsent.fetch_or(1 << knob.index(), Ordering::AcqRel);
        }
    }
}

impl IEditControllerTrait for Instance {
    /// The component has loaded it already, and the controller has no state of its own.
    unsafe fn setComponentState(&self, _: *mut IBStream) -> tresult {
        kResultOk
    }

    unsafe fn setState(&self, _: *mut IBStream) -> tresult {
        kResultOk
    }

    unsafe fn getState(&self, _: *mut IBStream) -> tresult {
        kResultOk
    }

    unsafe fn getParameterCount(&self) -> i32 {
        Knob::COUNT as i32
    }

    unsafe fn getParameterInfo(&self, index: i32, info: *mut ParameterInfo) -> tresult {
        // SAFETY: it is the host's to be filled.
        unsafe { give(info, || Knob::at(index.try_into().ok()?).map(describe)) }
    }

    unsafe fn getParamStringByValue(&self, id: ParamID, position: f64, text: *mut String128) -> tresult {
        let text_of = |knob| match knob {
            Knob::Own(param) => self.worker.desk().text(param, knob.value_at(position)),
            Knob::Midi { .. } => format!("{position:.3}"),
        };
        // SAFETY: it is the host's to be filled.
        unsafe { give(text, || Some(wide(&text_of(Knob::with_id(id)?)))) }
    }

    unsafe fn getParamValueByString(&self, id: ParamID, text: *mut TChar, position: *mut f64) -> tresult {
        let parse = || {
            let knob = Knob::with_id(id).filter(|_| !text.is_null())?;
            // SAFETY: the text ends in a zero, and nothing after that is read.
            let units: Vec<_> = (0..).map(|at| unsafe { *text.add(at) }).take_while(|unit| *unit != 0).collect();
            let text = String::from_utf16(&units).ok()?;
            Some(knob.position_of(match knob {
                Knob::Own(param) => self.worker.desk().parse(param, &text)?,
                Knob::Midi { .. } => parse_number(&text)?,
            }))
        };
        // SAFETY: it is the host's to be filled.
        unsafe { give(position, parse) }
    }

    unsafe fn normalizedParamToPlain(&self, id: ParamID, position: f64) -> f64 {
        Knob::with_id(id).map_or(position, |knob| knob.value_at(position))
    }

    unsafe fn plainParamToNormalized(&self, id: ParamID, value: f64) -> f64 {
        Knob::with_id(id).map_or(value, |knob| knob.position_of(value))
    }

    unsafe fn getParamNormalized(&self, id: ParamID) -> f64 {
        Knob::with_id(id).map_or(0.0, |knob| self.panel.get(knob))
    }

    unsafe fn setParamNormalized(&self, id: ParamID, position: f64) -> tresult {
        let knob = Knob::with_id(id).filter(|_| !position.is_nan());
        guarded(|| knob.map(|knob| self.panel.set(knob, position.clamp(0.0, 1.0))))
    }

    unsafe fn setComponentHandler(&self, handler: *mut IComponentHandler) -> tresult {
        // SAFETY: it is null or alive, and is kept only by a counted reference.
        *lock(&self.handler) = unsafe { ComRef::from_raw(handler) }.map(|handler| handler.to_com_ptr());
        kResultOk
    }

    unsafe fn createView(&self, _: FIDString) -> *mut IPlugView {
        std::ptr::null_mut()
    }
}

impl IMidiMappingTrait for Instance {
    unsafe fn getMidiControllerAssignment(
        &self,
        bus: i32,
        channel: i16,
        number: CtrlNumber,
        id: *mut ParamID,
    ) -> tresult {
        // SAFETY: it is the host's to be filled.
        unsafe { give(id, || Knob::midi(channel, number).filter(|_| bus == 0).map(Knob::id)) }
    }
}

fn describe(knob: Knob) -> ParameterInfo {
    let (steps, flags) = match knob {
        Knob::Own(Param::Patch) => (*Param::Patch.range().end(), kCanAutomate | kIsList),
        Knob::Own(_) => (0.0, kCanAutomate),
        Knob::Midi { .. } => (0.0, 0),
    };
    ParameterInfo {
        id: knob.id(),
        title: wide(&knob.name()),
        shortTitle: wide(&knob.name()),
        units: wide(""),
        stepCount: steps as i32,
        defaultNormalizedValue: knob.default_position(),
        unitId: kRootUnitId,
        flags: flags as i32,
    }
}
