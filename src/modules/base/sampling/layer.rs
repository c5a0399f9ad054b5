//! One zone as a voice plays it.

use std::ops::Range;
use std::sync::Arc;

use super::frame_order::FrameOrder;
use super::interpolation::{Interpolation, Places};
use super::stretch::{Speeds, Stretch};
use super::zone_map::{ReadyZone, SharedMemory, StruckZone, ZoneMap};
use crate::dsp::{BLOCK, Lanes, Resampler, Row, Signal, lane_starts};
use crate::modules::base::{Fit, Loop, LoopMode, SoundPlace};

/// As long as a stolen voice's fade.
const CHOKE_SECONDS: f32 = 0.005;
/// A slice may be cut out of a ringing sound. These fades keep its ends from clicking, and leave a hit its attack.
const SLICE_FADE_SECONDS: [f64; 2] = [0.0003, 0.001];
const FASTEST: f32 = 256.0;
/// A pitch this near to the sound's own differs only by rounding.
const OWN_PITCH: f32 = 2e-6;

/// What the sampler's inputs and options are at one frame.
#[derive(Clone, Copy)]
pub struct LayerControls {
    pub is_held: bool,
    /// As a factor: 1 on C-4.
    pub pitch: f32,
    pub tempo: f32,
    pub rate: f32,
    pub interpolation: Interpolation,
    /// A loop that stands in for the zone's own, with its ends as shares of the sound.
    pub looping: (LoopMode, f32, f32),
}

#[derive(Clone, Copy)]
pub struct Layer {
    struck: StruckZone,
    /// The address of its audio, by which it finds its zone again after an edit.
    audio: usize,
    order: FrameOrder,
    position: f64,
    transposition: f32,
    /// The last speed, and its kernel.
    speed: (f32, f32),
    is_in_sustain_loop: bool,
    has_left_sustain_loop: bool,
    /// The count of its choke group when it started, and its level since it was choked.
    choke_count: f32,
    level: f32,
    stretch: Option<Stretch>,
}

impl Layer {
    /// It starts `start` of the way in, and `skip` frames after that. `None` for a slice that the zone lacks.
    pub fn new(map: &ZoneMap, struck: StruckZone, [start, skip]: [f32; 2], memory: &mut [f32]) -> Option<Self> {
        let zone = &map.zones[usize::from(struck.position)];
        let order = match struck.slice {
            Some(slice) => FrameOrder::new(zone.slices.get(usize::from(slice))?.clone(), zone.is_reversed),
            None => zone.held,
        };
        let position = order.index_at_share(start) as f64 + f64::from(skip.round());
        Some(Self {
            struck,
            audio: Arc::as_ptr(&zone.audio).addr(),
            order,
            position,
            transposition: zone.transposition(struck),
            speed: (0.0, 0.0),
            is_in_sustain_loop: struck.slice.is_none() && zone.held != zone.released,
            has_left_sustain_loop: false,
            choke_count: SharedMemory::of(memory).chokes[usize::from(zone.choke)],
            level: 1.0,
            stretch: (zone.fit == Fit::Stretch).then(|| Stretch::new(position, zone.material(&order))),
        })
    }

    /// The same place in its zone after an edit, unless that zone is gone. `had_zones` is how many there were.
    pub fn moved_to(&self, map: &ZoneMap, had_zones: usize, memory: &mut [f32]) -> Option<Self> {
        let old = self.struck.position;
        let with_audio = (0..).zip(&map.zones).filter(|(_, zone)| Arc::as_ptr(&zone.audio).addr() == self.audio);
        // With as many zones as before, its sound has been edited or replaced.
        let same_place = (map.zones.len() == had_zones).then_some(old);
        let position = same_place.or_else(|| with_audio.map(|(at, _)| at).min_by_key(|at: &u16| at.abs_diff(old)))?;
        let mut new = Self::new(map, StruckZone { position, ..self.struck }, [0.0; 2], memory)?;
        let zone = &map.zones[usize::from(position)];
        if self.has_left_sustain_loop && self.struck.slice.is_none() {
            new.leave_sustain_loop(zone);
        }
        new.level = self.level;
        new.go_on_from(self, zone);
        Some(new)
    }

    /// Whether it will end by itself.
    pub fn is_finite(&self) -> bool {
        !self.order.loops() || self.level < 1.0
    }

    /// Whether what follows the key's release is part of the sound.
    pub fn has_release(&self, map: &ZoneMap) -> bool {
        let zone = map.zones.get(usize::from(self.struck.position));
        (self.is_in_sustain_loop || self.has_left_sustain_loop) && zone.is_some_and(|zone| !zone.released.loops())
    }

    pub fn place(&self) -> Option<SoundPlace> {
        Some(SoundPlace { audio: self.audio, frame: self.order.frame_at(self.position)? as u32 })
    }

    /// Adds one frame to `sound`, and tells whether there are more.
    #[inline]
    pub fn tick(&mut self, map: &ZoneMap, controls: &LayerControls, memory: &mut [f32], sound: &mut [f32]) -> bool {
        let (zone, SharedMemory { chokes, scratch, .. }) =
            (&map.zones[usize::from(self.struck.position)], SharedMemory::of(memory));
        self.follow_loops(zone, controls);
        if self.level < 1.0 || (zone.choke != 0 && chokes[usize::from(zone.choke)] != self.choke_count) {
            self.level = (self.level - 1.0 / (CHOKE_SECONDS * controls.rate)).max(0.0);
        }
        let (speed, kernel) = self.speed(zone, controls);
        let (level, fading) = (self.level * self.slice_fade(zone), self.stretch.as_ref().and_then(Stretch::fading));
        let mut sample = 0.0;
        for (side, (sum, gain)) in sound.iter_mut().zip(zone.gains).enumerate() {
            // A mono sound is read once for both sides.
            if let Some(samples) = zone.audio.channels.get(side) {
                let mut read =
                    |position| controls.interpolation.read(&self.order, samples, position, (speed, kernel), scratch);
                sample = match fading {
                    None => read(self.position),
                    Some((position, [falling, rising])) => falling * read(position) + rising * read(self.position),
                };
            }
            *sum += sample * level * gain;
        }
        self.position += f64::from(speed);
        if let Some(stretch) = &mut self.stretch {
            let target = f64::from(zone.own_speed) * f64::from(controls.tempo) / f64::from(zone.own_tempo);
            let speeds = Speeds { head: speed.into(), target, rate: controls.rate.into() };
            stretch.advance(&mut self.position, speeds, zone.material(&self.order), scratch);
        }
        self.level > 0.0 && (self.order.loops() || self.progress() < self.order.length as f64)
    }

    /// For how many of the next `frames` it does nothing but read its sound, at any pitch of this range.
    #[inline(always)]
    pub fn plain_frames(
        &mut self,
        map: &ZoneMap,
        controls: &LayerControls,
        pitches: [f32; 2],
        memory: &mut [f32],
        frames: usize,
    ) -> usize {
        let (zone, SharedMemory { chokes, scratch, .. }) =
            (&map.zones[usize::from(self.struck.position)], SharedMemory::of(memory));
        let is_choked = self.level < 1.0 || (zone.choke != 0 && chokes[usize::from(zone.choke)] != self.choke_count);
        let may_leave_loop = self.is_in_sustain_loop && !controls.is_held && controls.looping.0 == LoopMode::Off;
        if self.stretch.is_some() || is_choked || may_leave_loop {
            return 0;
        }
        self.follow_loops(zone, controls);
        let (fastest, kernel) = self.speed(zone, &LayerControls { pitch: pitches[1], ..*controls });
        let slowest = self.speed_at(zone, pitches[0], controls.tempo);
        let is_sinc = matches!(controls.interpolation, Interpolation::Sinc(..));
        if self.slice_fade(zone) < 1.0 || is_sinc && slowest != fastest && Resampler::kernel_for(slowest) != kernel {
            return 0;
        }
        let mut room = scratch.len() as f64 - controls.interpolation.reach(kernel).1 as f64 - 2.0;
        if !self.order.loops() {
            let fade = self.struck.slice.map_or(0.0, |_| SLICE_FADE_SECONDS[1] * f64::from(zone.audio.rate));
            room = room.min(self.order.length as f64 - fade - self.position - 1.0);
        }
        if room > frames as f64 * f64::from(fastest) { frames } else { (room / f64::from(fastest)) as usize }
    }

    /// As [`Layer::tick`], for frames that [`Layer::plain_frames`] has just allowed.
    #[inline(always)]
    pub fn add_frames<T: Lanes>(
        &mut self,
        map: &ZoneMap,
        controls: &LayerControls,
        pitch: Signal,
        memory: &mut [f32],
        frames: Range<usize>,
        sums: &[&Row],
    ) {
        /// Positions count in these parts of a sample.
        const ONE: f64 = (1_u64 << 32) as f64;
        let (zone, scratch) = (&map.zones[usize::from(self.struck.position)], SharedMemory::of(memory).scratch);
        let (start, (speed, kernel), sound) = (self.position as i64, self.speed, Row::default());
        let mut places = Places { count: frames.len().min(BLOCK), wholes: [0; _], parts: [0; _] };
        let (first_place, step) = (((self.position - start as f64) * ONE) as i64, (f64::from(speed) * ONE) as i64);
        let mut place = first_place;
        if pitch.as_steady().is_some() {
            places.fill_evenly::<T>(first_place, step);
            place += step * places.count as i64;
        } else {
            let each_place = places.wholes.iter_mut().zip(&mut places.parts).take(places.count);
            for first in lane_starts::<T>(0..frames.len()) {
                sound.store(
                    first,
                    self.speed_at(zone, pitch.load::<T>(frames.start + first), controls.tempo) * ONE as f32,
                );
            }
            for (frame, (whole, part)) in each_place.enumerate() {
                (*whole, *part, place) = ((place >> 32) as u32, place as u32 >> 1, place + sound.get(frame) as i64);
            }
        }
        let is_on_frames = pitch.as_steady().is_some() && speed == 1.0 && first_place == 0;
        let (before, width) = controls.interpolation.reach(kernel);
        for (side, (sum, gain)) in sums.iter().zip(zone.gains).enumerate() {
            // A mono sound is read once for both sides.
            match zone.audio.channels.get(side) {
                Some(samples) if is_on_frames => {
                    sound.copy_from(self.order.window(samples, start, frames.len(), scratch))
                }
                Some(samples) => {
                    let window =
                        self.order.window(samples, start - before as i64, (place >> 32) as usize + width, scratch);
                    controls.interpolation.read_all::<T>(window, &places, kernel, &sound);
                }
                None => {}
            }
            for first in lane_starts::<T>(0..frames.len()) {
                sum.add(frames.start + first, sound.load::<T>(first) * gain);
            }
        }
        self.position = start as f64 + place as f64 / ONE;
    }

    /// How far it has come in the sound's time.
    #[inline]
    fn progress(&self) -> f64 {
        self.stretch.as_ref().map_or(self.position, |stretch| stretch.target)
    }

    #[inline]
    fn follow_loops(&mut self, zone: &ReadyZone, controls: &LayerControls) {
        if let (mode @ (LoopMode::Forward | LoopMode::PingPong | LoopMode::Backward), start, end) = controls.looping {
            let [start, end] = [start, end].map(|share| self.order.frame_at_share(share));
            self.order = self.order.with_loop(Some(Loop { mode, start, end }));
        } else if self.is_in_sustain_loop && !controls.is_held && self.order.can_leave_at(self.position) {
            let old = *self;
            self.leave_sustain_loop(zone);
            self.go_on_from(&old, zone);
        }
        if self.stretch.is_none() {
            self.position = self.order.rewound(self.position);
        }
    }

    fn leave_sustain_loop(&mut self, zone: &ReadyZone) {
        (self.order, self.is_in_sustain_loop, self.has_left_sustain_loop) = (zone.released, false, true);
    }

    fn go_on_from(&mut self, old: &Self, zone: &ReadyZone) {
        self.position = self.order.position_like(&old.order, old.position);
        if let Some(stretch) = &mut self.stretch {
            // The target keeps its lead, or each edit would put the sound a little further out of time.
            *stretch =
                Stretch::new((self.position + old.progress() - old.position).max(0.0), zone.material(&self.order));
        }
    }

    #[inline(always)]
    fn speed_at<T: Lanes>(&self, zone: &ReadyZone, pitch: T, tempo: f32) -> T {
        let pitch = pitch * self.transposition * if zone.fit == Fit::Pitch { tempo / zone.own_tempo } else { 1.0 };
        (T::select((pitch - 1.0).magnitude().below(OWN_PITCH), 1.0, pitch) * zone.own_speed).at_most(FASTEST)
    }

    #[inline]
    fn speed(&mut self, zone: &ReadyZone, controls: &LayerControls) -> (f32, f32) {
        let speed = self.speed_at(zone, controls.pitch, controls.tempo);
        if speed != self.speed.0 {
            self.speed = (speed, Resampler::kernel_for(speed));
        }
        self.speed
    }

    #[inline]
    fn slice_fade(&self, zone: &ReadyZone) -> f32 {
        let Some(slice) = self.struck.slice else { return 1.0 };
        let [rising, falling] = SLICE_FADE_SECONDS.map(|seconds| seconds * f64::from(zone.audio.rate));
        let starts_sound = slice == 0 && zone.slices[0].start == 0 && !zone.is_reversed;
        let rise = if starts_sound { 1.0 } else { (self.progress() + 1.0) / rising };
        let fall = if self.order.loops() { 1.0 } else { (self.order.length as f64 - self.progress()) / falling };
        rise.min(fall).clamp(0.0, 1.0) as f32
    }
}
