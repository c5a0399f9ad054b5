//! How a host finds the plugin in its library.

use std::ffi::{c_char, c_void};
use std::ptr::null_mut;

use vst3::Steinberg::PClassInfo_::ClassCardinality_::kManyInstances;
use vst3::Steinberg::PFactoryInfo_::FactoryFlags_::kUnicode;
use vst3::Steinberg::*;
use vst3::{Class, ComWrapper, uid};

use super::com::{give, guarded, zero_ended};
use super::instance::Instance;
use crate::about::{NAME, VERSION};

/// Projects find the plugin by this, so it can never change.
const CLASS: TUID = uid(0x11E4_230B, 0xD221_7752, 0xB9F3_2E51, 0x7ADB_B2D5);

struct Factory;

impl Class for Factory {
    type Interfaces = (IPluginFactory2,);
}

#[unsafe(no_mangle)]
pub extern "system" fn GetPluginFactory() -> *mut IPluginFactory {
    ComWrapper::new(Factory).to_com_ptr().map_or(null_mut(), |factory| factory.into_raw())
}

/// Hosts require these of each system, though there is nothing to set up. Some take an argument, which goes unread.
macro_rules! export_hooks {
    ($($name:ident),*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name() -> bool {
            true
        }
    )*};
}

#[cfg(windows)]
export_hooks!(InitDll, ExitDll);
#[cfg(target_os = "macos")]
export_hooks!(bundleEntry, bundleExit);
#[cfg(not(any(windows, target_os = "macos")))]
export_hooks!(ModuleEntry, ModuleExit);

impl IPluginFactoryTrait for Factory {
    unsafe fn getFactoryInfo(&self, info: *mut PFactoryInfo) -> tresult {
        let about = PFactoryInfo { vendor: narrow(NAME), url: narrow(""), email: narrow(""), flags: kUnicode as i32 };
        // SAFETY: it is the host's to be filled.
        unsafe { give(info, || Some(about)) }
    }

    unsafe fn countClasses(&self) -> i32 {
        1
    }

    unsafe fn getClassInfo(&self, index: i32, info: *mut PClassInfo) -> tresult {
        let short =
            |PClassInfo2 { cid, cardinality, category, name, .. }| PClassInfo { cid, cardinality, category, name };
        // SAFETY: it is the host's to be filled.
        unsafe { give(info, || class_info(index).map(short)) }
    }

    unsafe fn createInstance(&self, class: FIDString, interface: FIDString, object: *mut *mut c_void) -> tresult {
        guarded(|| {
            // SAFETY: both ids are 16 bytes long.
            let (class, interface) = unsafe { (class.cast::<TUID>().as_ref()?, interface.cast::<TUID>().as_ref()?) };
            let instance = ComWrapper::new((*class == CLASS).then(Instance::new)??).to_com_ptr::<FUnknown>()?;
            // SAFETY: the instance is alive, and `object` is the host's to be filled.
            let result = unsafe { ((*(*instance.as_ptr()).vtbl).queryInterface)(instance.as_ptr(), interface, object) };
            (result == kResultOk).then_some(())
        })
    }
}

impl IPluginFactory2Trait for Factory {
    unsafe fn getClassInfo2(&self, index: i32, info: *mut PClassInfo2) -> tresult {
        // SAFETY: it is the host's to be filled.
        unsafe { give(info, || class_info(index)) }
    }
}

fn class_info(index: i32) -> Option<PClassInfo2> {
    (index == 0).then(|| PClassInfo2 {
        cid: CLASS,
        cardinality: kManyInstances as i32,
        category: narrow("Audio Module Class"),
        name: narrow(NAME),
        classFlags: 0,
        subCategories: narrow("Instrument|Synth"),
        vendor: narrow(NAME),
        version: narrow(VERSION),
        sdkVersion: narrow("VST 3.8.0"),
    })
}

fn narrow<const N: usize>(text: &str) -> [c_char; N] {
    zero_ended(text.bytes().map(|byte| byte as c_char))
}
