//! The parameters, as the host shows and edits them.

use vst3::ComRef;
use vst3::Steinberg::Vst::ParameterInfo_::ParameterFlags_::{kCanAutomate, kIsList};
use vst3::Steinberg::Vst::*;
use vst3::Steinberg::*;

use super::com::{give, guarded, lock, wide};
use super::instance::Instance;
use super::parameter::Vst3Parameter;
use crate::params::{Param, parse_number};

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
        Vst3Parameter::COUNT as i32
    }

    unsafe fn getParameterInfo(&self, index: i32, info: *mut ParameterInfo) -> tresult {
        // SAFETY: it is the host's to be filled.
        unsafe { give(info, || Vst3Parameter::at(index.try_into().ok()?).map(describe)) }
    }

    unsafe fn getParamStringByValue(&self, id: ParamID, position: f64, text: *mut String128) -> tresult {
        let text_of = |parameter| match parameter {
            Vst3Parameter::Own(param) => self.worker.loader().text(param, parameter.value_at(position)),
            Vst3Parameter::Midi { .. } => format!("{position:.3}"),
        };
        // SAFETY: it is the host's to be filled.
        unsafe { give(text, || Some(wide(&text_of(Vst3Parameter::with_id(id)?)))) }
    }

    unsafe fn getParamValueByString(&self, id: ParamID, text: *mut TChar, position: *mut f64) -> tresult {
        let parse = || {
            let parameter = Vst3Parameter::with_id(id).filter(|_| !text.is_null())?;
            // SAFETY: the text ends in a zero, and nothing after that is read.
            let units: Vec<_> = (0..).map(|at| unsafe { *text.add(at) }).take_while(|unit| *unit != 0).collect();
            let text = String::from_utf16(&units).ok()?;
            Some(parameter.position_of(match parameter {
                Vst3Parameter::Own(param) => self.worker.loader().parse(param, &text)?,
                Vst3Parameter::Midi { .. } => parse_number(&text)?,
            }))
        };
        // SAFETY: it is the host's to be filled.
        unsafe { give(position, parse) }
    }

    unsafe fn normalizedParamToPlain(&self, id: ParamID, position: f64) -> f64 {
        Vst3Parameter::with_id(id).map_or(position, |parameter| parameter.value_at(position))
    }

    unsafe fn plainParamToNormalized(&self, id: ParamID, value: f64) -> f64 {
        Vst3Parameter::with_id(id).map_or(value, |parameter| parameter.position_of(value))
    }

    unsafe fn getParamNormalized(&self, id: ParamID) -> f64 {
        Vst3Parameter::with_id(id).map_or(0.0, |parameter| self.positions.get(parameter))
    }

    unsafe fn setParamNormalized(&self, id: ParamID, position: f64) -> tresult {
        let parameter = Vst3Parameter::with_id(id).filter(|_| !position.is_nan());
        guarded(|| {
            self.positions.set(parameter?, position.clamp(0.0, 1.0));
            self.tell_host(0);
            Some(())
        })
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
        unsafe { give(id, || Vst3Parameter::midi(channel, number).filter(|_| bus == 0).map(Vst3Parameter::id)) }
    }
}

fn describe(parameter: Vst3Parameter) -> ParameterInfo {
    let (steps, flags) = match parameter {
        Vst3Parameter::Own(Param::Patch) => (*Param::Patch.range().end(), kCanAutomate | kIsList),
        Vst3Parameter::Own(_) => (0.0, kCanAutomate),
        Vst3Parameter::Midi { .. } => (0.0, 0),
    };
    ParameterInfo {
        id: parameter.id(),
        title: wide(&parameter.name()),
        shortTitle: wide(&parameter.name()),
        units: wide(""),
        stepCount: steps as i32,
        defaultNormalizedValue: parameter.default_position(),
        unitId: kRootUnitId,
        flags: flags as i32,
    }
}
