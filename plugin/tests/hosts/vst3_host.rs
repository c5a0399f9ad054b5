//! A small VST3 host, for what pedalboard's cannot do: several points in a block, and watching allocations.

#![allow(non_snake_case, reason = "the names are the interface's")]
#![allow(clippy::unnecessary_cast, reason = "the types of its constants differ among systems")]

use std::cell::RefCell;
use std::collections::VecDeque;
use std::ffi::c_void;
use std::io::Read;
use std::mem::zeroed;
use std::ptr::null_mut;

use vst3::Steinberg::Vst::*;
use vst3::Steinberg::*;
use vst3::{Class, ComPtr, ComWrapper, Interface};

use crate::daw::{HostEvent, without_allocation};
use crate::home;
use crate::sound::{Frame, RATE};

/// It never gives the plugin a handler, as some hosts have not when they load a state.
pub struct Vst3 {
    component: ComPtr<IComponent>,
    processor: ComPtr<IAudioProcessor>,
    controller: ComPtr<IEditController>,
    pub class: TUID,
    pub context: Option<ProcessContext>,
}

impl Vst3 {
    pub fn new() -> Self {
        home::path("");
        // SAFETY: these are the interface's calls, in its order, with pointers to locals.
        unsafe {
            let (factory, mut info, mut object) =
                (ComPtr::from_raw(pintrack_plugin::GetPluginFactory()).unwrap(), zeroed(), null_mut());
            assert_eq!(factory.getClassInfo(0, &mut info), kResultOk);
            assert_eq!(
                factory.createInstance(info.cid.as_ptr(), IComponent::IID.as_ptr().cast(), &mut object),
                kResultOk
            );
            let component = ComPtr::<IComponent>::from_raw(object.cast()).unwrap();
            let processor = component.cast::<IAudioProcessor>().unwrap();
            let mut setup = ProcessSetup { maxSamplesPerBlock: 1 << 16, sampleRate: RATE.into(), ..zeroed() };
            let steps =
                [component.initialize(null_mut()), processor.setupProcessing(&mut setup), component.setActive(1)];
            assert_eq!((steps, processor.setProcessing(1)), ([kResultOk; 3], kResultOk));
            Self { controller: component.cast().unwrap(), component, processor, class: info.cid, context: None }
        }
    }

    /// One offline call. A parameter jumps to its value, by a point on the frame before.
    pub fn play(&mut self, host_events: &[(usize, HostEvent)], length: usize) -> Vec<Frame> {
        let (mut queues, mut keys) = (Vec::<Queue>::new(), Vec::new());
        for &(frame, host_event) in host_events {
            let (id, position) = match host_event {
                HostEvent::Midi([status @ ..0xB0, key, value]) => {
                    keys.push(key_event(frame, status, key, value));
                    continue;
                }
                HostEvent::Midi([status @ ..0xC0, number, value]) => {
                    (self.mapped(status, number), f64::from(value) / 127.0)
                }
                HostEvent::Midi([status @ ..0xE0, value, _]) => (self.mapped(status, 128), f64::from(value) / 127.0),
                HostEvent::Midi([status, low, high]) => {
                    (self.mapped(status, 129), (f64::from(low) + 128.0 * f64::from(high)) / 16_383.0)
                }
                // SAFETY: it takes no pointer.
                HostEvent::Set(id, value) => (id, unsafe { self.controller.plainParamToNormalized(id, value) }),
                _ => panic!("those are CLAP's"),
            };
            let index = queues.iter().position(|queue| queue.0 == id).unwrap_or(queues.len());
            queues.extend((index == queues.len()).then(|| Queue(id, Vec::new())));
            let (points, frame) = (&mut queues[index].1, frame as i32);
            // SAFETY: it takes no pointer.
            let (before, held) =
                points.last().copied().unwrap_or((-1, unsafe { self.controller.getParamNormalized(id) }));
            points
                .extend((matches!(host_event, HostEvent::Set(..)) && before < frame - 1).then_some((frame - 1, held)));
            // Positions pass through 32-bit floats, as they do in many hosts.
            points.push((frame, f64::from(position as f32)));
        }
        self.process(queues, keys, length)
    }

    /// One offline call with just these points of one parameter, each a frame and a position.
    pub fn play_points(&mut self, id: u32, points: &[(i32, f64)], length: usize) -> Vec<Frame> {
        self.process(vec![Queue(id, points.to_vec())], Vec::new(), length)
    }

    pub fn pause(&self) {
        // SAFETY: it takes no pointer.
        without_allocation(|| assert_eq!([0, 1].map(|it| unsafe { self.processor.setProcessing(it) }), [kResultOk; 2]));
    }

    pub fn plain(&self, id: u32, position: f64) -> f64 {
        // SAFETY: it takes no pointer.
        unsafe { self.controller.normalizedParamToPlain(id, position) }
    }

    fn process(&mut self, queues: Vec<Queue>, keys: Vec<Event>, length: usize) -> Vec<Frame> {
        let changes = ComWrapper::new(Changes(queues.into_iter().map(ComWrapper::new).collect()));
        let (keys, mut sides) = (ComWrapper::new(Keys(keys)), [vec![f32::NAN; length], vec![f32::NAN; length]]);
        let mut channels = sides.each_mut().map(|side| side.as_mut_ptr());
        let buffers = AudioBusBuffers__type0 { channelBuffers32: channels.as_mut_ptr() };
        let mut bus = AudioBusBuffers { numChannels: 2, silenceFlags: 3, __field0: buffers };
        let mut data = ProcessData {
            processMode: ProcessModes_::kOffline as i32,
            numSamples: length as i32,
            numOutputs: (length > 0).into(),
            outputs: if length > 0 { &raw mut bus } else { null_mut() },
            inputParameterChanges: pointer(&changes),
            inputEvents: pointer(&keys),
            processContext: self.context.as_mut().map_or(null_mut(), |context| context),
            // SAFETY: the rest are numbers, and pointers that may be null.
            ..unsafe { zeroed() }
        };
        // SAFETY: all that it points to outlives the call.
        without_allocation(|| assert_eq!(unsafe { self.processor.process(&mut data) }, kResultOk));
        assert!(length == 0 || bus.silenceFlags == 0);
        sides[0].iter().zip(&sides[1]).map(|(left, right)| [*left, *right]).collect()
    }

    /// Each parameter's id and default position.
    pub fn defaults(&self) -> Vec<(u32, f64)> {
        // SAFETY: it fills a local, which is only numbers.
        unsafe {
            let mut info: ParameterInfo = zeroed();
            let describe = |index| {
                assert_eq!(self.controller.getParameterInfo(index, &mut info), kResultOk);
                (info.id, info.defaultNormalizedValue)
            };
            (0..self.controller.getParameterCount()).map(describe).collect()
        }
    }

    pub fn shown(&self, id: u32) -> f64 {
        // SAFETY: it takes no pointer.
        self.plain(id, unsafe { self.controller.getParamNormalized(id) })
    }

    /// Types a value into the host's control, and tells the controller alone.
    pub fn type_in(&self, id: u32, text: &str) {
        let (mut text, mut position) = (text.encode_utf16().chain([0]).collect::<Vec<_>>(), 0.0);
        // SAFETY: the text ends in a zero, and the position is a local.
        unsafe {
            assert_eq!(self.controller.getParamValueByString(id, text.as_mut_ptr(), &mut position), kResultOk);
            assert_eq!(self.controller.setParamNormalized(id, position), kResultOk);
        }
    }

    pub fn save(&self) -> Vec<u8> {
        let stream = ComWrapper::new(Bytes::default());
        // SAFETY: the stream outlives the call.
        assert_eq!(unsafe { self.component.getState(pointer(&stream)) }, kResultOk);
        stream.0.take().into()
    }

    pub fn load(&self, state: &[u8]) -> bool {
        let stream = ComWrapper::new(Bytes(RefCell::new(state.to_vec().into())));
        // SAFETY: the stream outlives the call.
        unsafe { self.component.setState(pointer(&stream)) == kResultOk }
    }

    fn mapped(&self, status: u8, number: u8) -> u32 {
        let (mapping, mut id) = (self.controller.cast::<IMidiMapping>().unwrap(), 0);
        // SAFETY: it fills a local.
        let result = unsafe { mapping.getMidiControllerAssignment(0, (status & 15).into(), number.into(), &mut id) };
        assert_eq!(result, kResultOk);
        id
    }
}

fn key_event(frame: usize, status: u8, key: u8, value: u8) -> Event {
    let (channel, pitch, share) = ((status & 15).into(), key.into(), f32::from(value) / 127.0);
    // SAFETY: an event is numbers and pointers.
    let mut event = Event { sampleOffset: frame as i32, ..unsafe { zeroed() } };
    let (kind, body) = (&mut event.r#type, &mut event.__field0);
    match status & 0xF0 {
        0x90 => body.noteOn = NoteOnEvent { channel, pitch, tuning: 0.0, velocity: share, length: 0, noteId: -1 },
        0x80 => (*kind, body.noteOff) = (1, NoteOffEvent { channel, pitch, velocity: share, noteId: -1, tuning: 0.0 }),
        _ => (*kind, body.polyPressure) = (3, PolyPressureEvent { channel, pitch, pressure: share, noteId: -1 }),
    }
    event
}

fn pointer<C: Class, I: Interface>(object: &ComWrapper<C>) -> *mut I {
    object.as_com_ref().unwrap().as_ptr()
}

struct Queue(u32, Vec<(i32, f64)>);
struct Changes(Vec<ComWrapper<Queue>>);
struct Keys(Vec<Event>);
/// It fails at its end, and gives few bytes at a time.
#[derive(Default)]
struct Bytes(RefCell<VecDeque<u8>>);

impl Class for Queue {
    type Interfaces = (IParamValueQueue,);
}

impl Class for Changes {
    type Interfaces = (IParameterChanges,);
}

impl Class for Keys {
    type Interfaces = (IEventList,);
}

impl Class for Bytes {
    type Interfaces = (IBStream,);
}

impl IParamValueQueueTrait for Queue {
    unsafe fn getParameterId(&self) -> u32 {
        self.0
    }

    unsafe fn getPointCount(&self) -> i32 {
        self.1.len() as i32
    }

    unsafe fn getPoint(&self, index: i32, frame: *mut i32, position: *mut f64) -> tresult {
        // SAFETY: they are the plugin's to be filled.
        unsafe { (*frame, *position) = self.1[index as usize] };
        kResultOk
    }

    unsafe fn addPoint(&self, _: i32, _: f64, _: *mut i32) -> tresult {
        kNotImplemented
    }
}

impl IParameterChangesTrait for Changes {
    unsafe fn getParameterCount(&self) -> i32 {
        self.0.len() as i32
    }

    unsafe fn getParameterData(&self, index: i32) -> *mut IParamValueQueue {
        pointer(&self.0[index as usize])
    }

    unsafe fn addParameterData(&self, _: *const u32, _: *mut i32) -> *mut IParamValueQueue {
        null_mut()
    }
}

impl IEventListTrait for Keys {
    unsafe fn getEventCount(&self) -> i32 {
        self.0.len() as i32
    }

    unsafe fn getEvent(&self, index: i32, event: *mut Event) -> tresult {
        // SAFETY: it is the plugin's to be filled.
        unsafe { *event = self.0[index as usize] };
        kResultOk
    }

    unsafe fn addEvent(&self, _: *mut Event) -> tresult {
        kNotImplemented
    }
}

impl IBStreamTrait for Bytes {
    unsafe fn read(&self, start: *mut c_void, wanted: i32, done: *mut i32) -> tresult {
        // SAFETY: the plugin has room for what it asks for.
        unsafe {
            let room = std::slice::from_raw_parts_mut(start.cast(), wanted.min(100) as usize);
            *done = self.0.borrow_mut().read(room).unwrap() as i32;
            if *done > 0 { kResultOk } else { kResultFalse }
        }
    }

    unsafe fn write(&self, start: *mut c_void, given: i32, done: *mut i32) -> tresult {
        // SAFETY: the plugin has as many as it gives.
        unsafe {
            *done = given.min(100);
            self.0.borrow_mut().extend(std::slice::from_raw_parts(start.cast::<u8>(), *done as usize));
        }
        kResultOk
    }

    unsafe fn seek(&self, _: i64, _: i32, _: *mut i64) -> tresult {
        kNotImplemented
    }

    unsafe fn tell(&self, _: *mut i64) -> tresult {
        kNotImplemented
    }
}
