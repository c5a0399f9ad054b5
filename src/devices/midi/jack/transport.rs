//! JACK's transport, read and moved through the MIDI client, which is there whichever host plays the sound.

use std::ffi::{c_int, c_void};
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, PoisonError};

use jack::Client;
use jack::jack_sys::{self as sys, jack_client_t, jack_nframes_t, jack_position_t, jack_transport_state_t};

use super::state::ClientState;
use crate::devices::transport::{BarTime, SharedTransport, TransportReading, TransportServer};
use crate::files::config::JackTransport;

const TICKS_A_BEAT: f64 = 1920.0;

/// A second of the transport, and the bar that it lies in.
type Anchor = Option<(f64, BarTime)>;

/// The manager's side. It must be disconnected before its client is closed, and dropped only after that is deactivated.
pub struct ClientTransport {
    shared: SharedTransport,
    part: JackTransport,
    timebase: Box<Timebase>,
    is_master: bool,
    /// At the last scan: how often the timebase had been asked, and the transport's frame if it was rolling.
    seen: (u64, Option<jack_nframes_t>),
}

/// What the timebase callback reads.
struct Timebase {
    /// The callback only tries the lock, and the manager takes it only while it is not the master.
    anchor: Mutex<Option<triple_buffer::Output<Anchor>>>,
    calls: AtomicU64,
    rate: f64,
}

/// The audio thread's side.
struct Server {
    client: *mut jack_client_t,
    state: Arc<ClientState>,
    rate: f64,
    anchor: triple_buffer::Input<Anchor>,
    has_started: bool,
}

// SAFETY: JACK lets any thread call its transport's functions.
unsafe impl Send for Server {}

impl ClientTransport {
    pub fn new(shared: SharedTransport, client: &Client) -> Self {
        let timebase =
            Timebase { anchor: Mutex::default(), calls: AtomicU64::new(0), rate: client.sample_rate().into() };
        Self { shared, part: JackTransport::Off, timebase: Box::new(timebase), is_master: false, seen: (0, None) }
    }

    /// Call at each scan. Tells whether it leads while another program is the timebase master.
    pub fn take_part(&mut self, part: JackTransport, client: &Client, state: &Arc<ClientState>) -> bool {
        let is_new = std::mem::replace(&mut self.part, part) != part;
        if is_new {
            if std::mem::take(&mut self.is_master) {
                // SAFETY: the client is open.
                unsafe { sys::jack_release_timebase(client.raw()) };
            }
            let (anchor, read_anchor) = triple_buffer::triple_buffer(&None);
            *self.timebase.anchor.lock().unwrap_or_else(PoisonError::into_inner) = Some(read_anchor);
            let (state, rate) = (Arc::clone(state), self.timebase.rate);
            let server = Server { client: client.raw(), state, rate, anchor, has_started: false };
            self.shared.connect(part, (part != JackTransport::Off).then(|| Box::new(server) as _));
        }
        part == JackTransport::Lead && !self.claim_timebase(client, is_new)
    }

    /// The audio thread lets go of the client. The part stays, so that a follower waits for the next server.
    pub fn disconnect(&self) {
        self.shared.connect(self.part, None);
    }

    /// Tells whether it is the master. JACK tells nobody who loses that place, and logs each claim that it refuses.
    fn claim_timebase(&mut self, client: &Client, is_new: bool) -> bool {
        // SAFETY: the client is open.
        let (is_rolling, position) = unsafe { query(client.raw()) };
        let seen = (self.timebase.calls.load(Relaxed), is_rolling.then_some(position.frame));
        let (calls, frame) = std::mem::replace(&mut self.seen, seen);
        let has_rolled = frame.zip(seen.1).is_some_and(|(then, now)| now > then + 4 * client.buffer_size());
        let is_in_doubt = if self.is_master { has_rolled && calls == seen.0 } else { bars_of(&position).is_none() };
        if is_new || is_in_doubt {
            let timebase = std::ptr::from_ref(&*self.timebase).cast_mut().cast();
            // SAFETY: the client is open, and the box outlives its callbacks.
            self.is_master =
                unsafe { sys::jack_set_timebase_callback(client.raw(), 1, Some(state_bars), timebase) } == 0;
        }
        self.is_master
    }
}

impl TransportServer for Server {
    fn read(&self) -> Option<TransportReading> {
        if self.state.is_over.load(Relaxed) {
            return None;
        }
        // SAFETY: the client is open for as long as it is connected.
        let ((is_rolling, position), period, now) =
            unsafe { (query(self.client), sys::jack_get_buffer_size(self.client), sys::jack_get_time()) };
        // What is made in one cycle is heard in the next.
        let age = (now as f64 - position.usecs as f64) / 1e6 - f64::from(period) / self.rate;
        let offset = if position.valid & sys::JackBBTFrameOffset == 0 { 0 } else { position.bbt_offset };
        let bars = bars_of(&position).map(|bars| bars.after(f64::from(offset) / self.rate * bars.tempo / 60.0));
        Some(TransportReading { is_rolling, seconds: f64::from(position.frame) / self.rate, age, bars })
    }

    fn start_at(&mut self, seconds: f64) {
        // SAFETY: as in `read`.
        unsafe {
            sys::jack_transport_locate(self.client, (seconds * self.rate).round() as jack_nframes_t);
            sys::jack_transport_start(self.client);
        }
        self.has_started = true;
    }

    fn stop(&mut self) {
        if std::mem::take(&mut self.has_started) && !self.state.is_over.load(Relaxed) {
            // SAFETY: as in `read`.
            unsafe { sys::jack_transport_stop(self.client) };
        }
    }

    fn state_bars(&mut self, seconds: f64, bars: BarTime) {
        self.anchor.write(Some((seconds, bars)));
    }
}

/// The others must not roll on with no leader.
impl Drop for Server {
    fn drop(&mut self) {
        self.stop();
    }
}

/// Whether the transport rolls, and where it is.
///
/// # Safety
/// The client must be open.
unsafe fn query(client: *mut jack_client_t) -> (bool, jack_position_t) {
    let mut position = jack_position_t::default();
    // SAFETY: the caller's promise.
    let state = unsafe { sys::jack_transport_query(client, &raw mut position) };
    (state == sys::JackTransportRolling, position)
}

/// `None` unless a master has filled them in with numbers that make sense. JACK counts notes of the denominator.
fn bars_of(position: &jack_position_t) -> Option<BarTime> {
    let (numerator, denominator) = (f64::from(position.beats_per_bar), f64::from(position.beat_type));
    let notes = f64::from(position.beat) - 1.0 + f64::from(position.tick) / position.ticks_per_beat;
    let bars = BarTime {
        bar: f64::from(position.bar) - 1.0,
        beats_into_bar: notes * 4.0 / denominator,
        beats_before_bar: position.bar_start_tick / position.ticks_per_beat * 4.0 / denominator,
        numerator,
        denominator,
        tempo: position.beats_per_minute * 4.0 / denominator,
    };
    let is_sound = [numerator, denominator, bars.tempo].iter().all(|it| (0.01..=1e4).contains(it))
        && [bars.bar, notes].iter().all(|it| (0.0..=1e5).contains(it));
    (position.valid & sys::JackPositionBBT != 0 && is_sound).then_some(bars)
}

/// The timebase callback, which fills in the bar of the next cycle's frame.
unsafe extern "C" fn state_bars(
    _: jack_transport_state_t,
    _: jack_nframes_t,
    position: *mut jack_position_t,
    _: c_int,
    timebase: *mut c_void,
) {
    // SAFETY: JACK lends the position for this call, and hands back the pointer that `claim_timebase` gave it.
    let (position, timebase) = unsafe { (&mut *position, &*timebase.cast::<Timebase>()) };
    timebase.calls.fetch_add(1, Relaxed);
    let Some((seconds, bars)) = timebase.anchor.try_lock().ok().and_then(|mut it| *it.as_mut()?.read()) else { return };
    let (notes_a_beat, seconds) = (bars.denominator / 4.0, f64::from(position.frame) / timebase.rate - seconds);
    // Half a tick on, so that cutting the rest off rounds to the nearest.
    let bars = bars.after(seconds * bars.tempo / 60.0 + 0.5 / (TICKS_A_BEAT * notes_a_beat));
    let notes = bars.beats_into_bar * notes_a_beat;
    position.valid = sys::JackPositionBBT;
    (position.bar, position.beat) = (bars.bar as i32 + 1, notes as i32 + 1);
    (position.tick, position.ticks_per_beat) = ((notes.fract() * TICKS_A_BEAT) as i32, TICKS_A_BEAT);
    position.bar_start_tick = (bars.beats_before_bar * notes_a_beat * TICKS_A_BEAT).round();
    (position.beats_per_bar, position.beat_type) = (bars.numerator as f32, bars.denominator as f32);
    position.beats_per_minute = bars.tempo * notes_a_beat;
}
