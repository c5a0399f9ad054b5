//! The state of one VST3 instance. Each of its interfaces is implemented in a file of its own.

use std::sync::{Arc, Mutex};

use vst3::Steinberg::Vst::{
    IAudioProcessor, IComponent, IComponentHandler, IComponentHandlerTrait, IEditController, IMidiMapping,
    IProcessContextRequirements, RestartFlags_,
};
use vst3::{Class, ComPtr};

use super::audio::AudioState;
use super::com::lock;
use super::positions::Positions;
use crate::host::{Host, Notice};
use crate::worker::Worker;

pub struct Instance {
    /// The audio thread only tries this lock, and the host does not activate and process at once.
    pub audio: Mutex<Option<AudioState>>,
    pub sample_rate: Mutex<f64>,
    pub positions: Positions,
    pub handler: Mutex<Option<ComPtr<IComponentHandler>>>,
    pub worker: Arc<Worker>,
}

impl Class for Instance {
    type Interfaces = (IComponent, IAudioProcessor, IProcessContextRequirements, IEditController, IMidiMapping);
}

impl Instance {
    pub fn new() -> Option<Self> {
        let worker = Worker::start(Host::default()).ok()?;
        Some(Self {
            audio: None.into(),
            sample_rate: 44_100.0.into(),
            positions: Positions::new(),
            handler: None.into(),
            worker,
        })
    }

    /// Tells the host of these changes, and of any in the latency. It must be on its main thread, which never calls back.
    pub fn tell_host(&self, changes: i32) {
        let latency = if self.worker.host.take(Notice::Latency) { RestartFlags_::kLatencyChanged as i32 } else { 0 };
        let handler = lock(&self.handler).clone().filter(|_| changes | latency != 0);
        // SAFETY: this holds a reference to the handler.
        handler.map(|handler| unsafe { handler.restartComponent(changes | latency) });
    }
}
