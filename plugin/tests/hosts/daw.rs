//! A small CLAP host.

use std::ffi::CString;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{LazyLock, Mutex};
use std::time::{Duration, Instant};

use assert_no_alloc::{assert_no_alloc, violation_count};
use clack_extensions::latency::{HostLatency, HostLatencyImpl, PluginLatency};
use clack_extensions::log::{HostLog, HostLogImpl, LogSeverity};
use clack_extensions::params::{
    HostParams, HostParamsImplMainThread, HostParamsImplShared, ParamClearFlags, ParamRescanFlags, PluginParams,
};
use clack_extensions::render::{PluginRender, RenderMode};
use clack_extensions::state::{HostState, HostStateImpl, PluginState};
use clack_host::events::event_types::{
    MidiEvent, NoteChokeEvent, NoteEndEvent, NoteExpressionEvent, NoteExpressionType, NoteOffEvent, NoteOnEvent,
    ParamValueEvent, TransportEvent,
};
use clack_host::extensions::{Extension, PluginExtensionSide};
use clack_host::prelude::*;

use crate::home;
use crate::sound::{Frame, RATE};
use crate::strict::with_events;

pub const PATCH: u32 = 0;
pub const VOLUME: u32 = 1;
pub const MACRO: u32 = 100;
const LONGEST_BLOCK: usize = 1 << 15;

#[derive(Clone, Copy)]
pub enum HostEvent {
    Midi([u8; 3]),
    On(Pckn, f64),
    Off(Pckn),
    Choke(Pckn),
    Press(Pckn, f64),
    Set(u32, f64),
}

pub fn on(key: u8) -> HostEvent {
    HostEvent::On(Pckn::new(0_u16, 0_u16, key, u32::from(key)), 1.0)
}

pub fn off(key: u8) -> HostEvent {
    HostEvent::Off(Pckn::new(0_u16, 0_u16, key, u32::from(key)))
}

/// What the plugin has told the host.
#[derive(Default)]
pub struct Heard {
    pub log: Mutex<String>,
    pub rescans: Mutex<Vec<ParamRescanFlags>>,
    pub is_dirty: AtomicBool,
    pub wants_restart: AtomicBool,
    pub has_new_latency: AtomicBool,
    wants_callback: AtomicBool,
}

pub struct OnMainThread<'a>(&'a Heard);

pub struct Daw {
    processor: Option<StartedPluginAudioProcessor<Self>>,
    pub instance: PluginInstance<Self>,
    /// The lengths of the calls, in turn.
    pub blocks: Vec<usize>,
    /// Given with the next call.
    pub transport: Option<TransportEvent>,
    /// The events that the plugin has sent.
    received: EventBuffer,
    /// How many it may send in one call.
    pub room: usize,
}

impl Daw {
    /// The bundle, active, and rendering offline, so that a chosen patch is there on its frame.
    pub fn new() -> Self {
        Self::at(RATE.into())
    }

    pub fn at(rate: f64) -> Self {
        let mut daw = Self::inactive();
        daw.set_mode(RenderMode::Offline);
        daw.activate(rate).unwrap();
        daw
    }

    pub fn inactive() -> Self {
        static BUNDLE: LazyLock<PluginEntry> = LazyLock::new(|| {
            // SAFETY: it is the plugin that was just built.
            unsafe { PluginEntry::load(home::built("bundle/Pintrack.clap")) }.unwrap()
        });
        home::path("");
        Self::of(&BUNDLE)
    }

    /// The same code linked into the tests, where their allocator sees what it does.
    pub fn linked() -> Self {
        home::path("");
        // SAFETY: clack made this entry.
        Self::of(&unsafe { PluginEntry::load_from_raw(&pintrack_plugin::clap_entry, c"linked") }.unwrap())
    }

    fn of(entry: &PluginEntry) -> Self {
        let info = HostInfo::new("Tests", "Pintrack", "", "1").unwrap();
        let instance = PluginInstance::new(
            |()| Heard::default(),
            |heard| OnMainThread(heard),
            entry,
            c"pintrack.instrument",
            &info,
        );
        let received = EventBuffer::with_capacity(4096);
        Self {
            processor: None,
            instance: instance.unwrap(),
            blocks: vec![512],
            transport: None,
            received,
            room: usize::MAX,
        }
    }

    pub fn activate(&mut self, sample_rate: f64) -> Result<(), PluginInstanceError> {
        self.deactivate();
        let config =
            PluginAudioConfiguration { sample_rate, min_frames_count: 1, max_frames_count: LONGEST_BLOCK as u32 };
        self.processor = Some(self.instance.activate(|_, _| (), config)?.start_processing().unwrap());
        Ok(())
    }

    pub fn deactivate(&mut self) {
        if let Some(processor) = self.processor.take() {
            self.instance.deactivate(processor.stop_processing());
        }
    }

    pub fn reset(&mut self) {
        without_allocation(|| self.processor.as_mut().unwrap().reset());
    }

    pub fn extension<E: Extension<ExtensionSide = PluginExtensionSide>>(&mut self) -> E {
        self.instance.plugin_handle().get_extension().unwrap()
    }

    pub fn latency(&mut self) -> usize {
        self.extension::<PluginLatency>().get(&self.instance.plugin_handle()) as usize
    }

    pub fn set_mode(&mut self, mode: RenderMode) {
        self.extension::<PluginRender>().set(&self.instance.plugin_handle(), mode).unwrap();
    }

    /// The next `length` frames. The events are in order, each with its frame among those.
    pub fn play(&mut self, host_events: &[(usize, HostEvent)], length: usize) -> Vec<Frame> {
        let (mut frames, mut ports) = (Vec::new(), AudioPorts::with_capacity(2, 1));
        for block in self.blocks.iter().cycle() {
            let span = frames.len()..length.min(frames.len() + block);
            if span.is_empty() {
                break;
            }
            let due = host_events.iter().filter(|(frame, _)| span.contains(frame));
            let events = events_of(due.map(|(frame, host_event)| ((frame - span.start) as u32, *host_event)));
            let mut sides = [vec![f32::NAN; span.len()], vec![f32::NAN; span.len()]];
            let channels = AudioPortBufferType::f32_output_only(sides.iter_mut().map(Vec::as_mut_slice));
            let mut output = ports.with_output_buffers([AudioPortBuffer { latency: 0, channels }]);
            let (processor, transport) = (self.processor.as_mut().unwrap(), self.transport.take());
            with_events((&events, &mut self.received), span.len(), self.room, |given, received| {
                let (input, transport) = (&InputAudioBuffers::empty(), transport.as_ref());
                without_allocation(|| {
                    _ = processor.process(input, &mut output, given, received, None, transport).unwrap()
                });
            });
            frames.extend(sides[0].iter().zip(&sides[1]).map(|(left, right)| [*left, *right]));
        }
        assert!(frames.as_flattened().iter().all(|sample| sample.abs() <= 1.0));
        frames
    }

    /// The notes whose ends the plugin has told of since the last call.
    pub fn take_ended(&mut self) -> Vec<Pckn> {
        let ended = self.received.iter().map(|event| event.as_event::<NoteEndEvent>().unwrap().pckn()).collect();
        self.received.clear();
        ended
    }

    /// C-4 for a fifth of a second, from silence and back to it.
    pub fn note(&mut self) -> Vec<Frame> {
        self.reset();
        self.play(&[(0, on(60)), (9600, off(60))], 9601)
    }

    /// Sets a parameter between audio calls.
    pub fn set(&mut self, id: u32, value: f64) {
        let (params, events) = (self.extension::<PluginParams>(), events_of([(0, HostEvent::Set(id, value))]));
        with_events((&events, &mut self.received), 0, self.room, |input, output| match &mut self.processor {
            Some(processor) => {
                without_allocation(|| params.flush_active(&mut processor.plugin_handle(), input, output))
            }
            None => params.flush(&mut self.instance.inactive_plugin_handle().unwrap(), input, output),
        });
    }

    #[track_caller]
    pub fn choose(&mut self, patch: &str) -> &mut Self {
        let slot = self.parse(PATCH, patch).expect("the patch is listed");
        self.set(PATCH, slot);
        self
    }

    pub fn get(&mut self, id: u32) -> f64 {
        self.extension::<PluginParams>().get_value(&self.instance.plugin_handle(), ClapId::new(id)).unwrap()
    }

    pub fn text(&mut self, id: u32, value: f64) -> String {
        let (params, mut room) = (self.extension::<PluginParams>(), [0; 256]);
        let text = params.value_to_text(&self.instance.plugin_handle(), ClapId::new(id), value, &mut room);
        String::from_utf8(text.unwrap().to_vec()).unwrap()
    }

    pub fn shown(&mut self, id: u32) -> String {
        let value = self.get(id);
        self.text(id, value)
    }

    pub fn parse(&mut self, id: u32, text: &str) -> Option<f64> {
        let params = self.extension::<PluginParams>();
        params.text_to_value(&self.instance.plugin_handle(), ClapId::new(id), &CString::new(text).unwrap())
    }

    pub fn save(&mut self) -> Vec<u8> {
        let mut state = Vec::new();
        self.extension::<PluginState>().save(&self.instance.plugin_handle(), &mut state).unwrap();
        state
    }

    /// Tells whether it was taken.
    pub fn load(&mut self, mut state: &[u8]) -> bool {
        self.extension::<PluginState>().load(&self.instance.plugin_handle(), &mut state).is_ok()
    }

    pub fn heard(&self) -> &Heard {
        self.instance.access_shared_handler(|heard| heard)
    }

    pub fn log(&self) -> String {
        self.heard().log.lock().unwrap().clone()
    }

    /// Runs the main thread until something holds.
    #[track_caller]
    pub fn wait_until(&mut self, mut holds: impl FnMut(&mut Self) -> bool) {
        let began = Instant::now();
        while !holds(self) {
            assert!(began.elapsed() < Duration::from_secs(30), "it never came about; the log: {}", self.log());
            std::thread::sleep(Duration::from_millis(10));
            if self.heard().wants_callback.swap(false, Ordering::AcqRel) {
                self.instance.call_on_main_thread_callback();
            }
        }
    }
}

impl Drop for Daw {
    fn drop(&mut self) {
        self.deactivate();
    }
}

fn events_of(host_events: impl IntoIterator<Item = (u32, HostEvent)>) -> EventBuffer {
    let mut events = EventBuffer::new();
    for (time, host_event) in host_events {
        match host_event {
            HostEvent::Midi(bytes) => events.push(&MidiEvent::new(time, 0, bytes)),
            HostEvent::On(note, velocity) => events.push(&NoteOnEvent::new(time, note, velocity)),
            HostEvent::Off(note) => events.push(&NoteOffEvent::new(time, note, 0.5)),
            HostEvent::Choke(notes) => events.push(&NoteChokeEvent::new(time, notes)),
            HostEvent::Press(notes, to) => {
                events.push(&NoteExpressionEvent::new(time, notes, NoteExpressionType::Pressure, to))
            }
            HostEvent::Set(id, value) => {
                events.push(&ParamValueEvent::new(time, ClapId::new(id), Pckn::match_all(), value))
            }
        }
    }
    events
}

#[track_caller]
pub fn without_allocation(action: impl FnOnce()) {
    let before = violation_count();
    assert_no_alloc(action);
    assert_eq!(violation_count(), before, "the audio thread allocated or freed");
}

impl HostHandlers for Daw {
    type Shared<'a> = Heard;
    type MainThread<'a> = OnMainThread<'a>;
    type AudioProcessor<'a> = ();

    fn declare_extensions(builder: &mut HostExtensions<Self>, _: &Heard) {
        builder.register::<HostLog>().register::<HostParams>().register::<HostState>().register::<HostLatency>();
    }
}

impl SharedHandler<'_> for Heard {
    fn request_restart(&self) {
        self.wants_restart.store(true, Ordering::Release);
    }

    fn request_process(&self) {}

    fn request_callback(&self) {
        self.wants_callback.store(true, Ordering::Release);
    }
}

impl HostLatencyImpl for OnMainThread<'_> {
    fn changed(&self) {
        self.0.has_new_latency.store(true, Ordering::Release);
    }
}

impl HostLogImpl for Heard {
    fn log(&self, _: LogSeverity, message: &str) {
        self.log.lock().unwrap().extend([message, "\n"]);
    }
}

impl HostParamsImplShared for Heard {
    fn request_flush(&self) {}
}

impl<'a> MainThreadHandler<'a> for OnMainThread<'a> {}

impl HostParamsImplMainThread for OnMainThread<'_> {
    fn rescan(&self, flags: ParamRescanFlags) {
        self.0.rescans.lock().unwrap().push(flags);
    }

    fn clear(&self, _: ClapId, _: ParamClearFlags) {}
}

impl HostStateImpl for OnMainThread<'_> {
    fn mark_dirty(&self) {
        self.0.is_dirty.store(true, Ordering::Release);
    }
}
