//! A voice pool as its instrument sees it, whatever its SIMD lanes.

use std::any::Any;
use std::ops::Range;

use super::controls::{ControlChange, MidiControls};
use super::rules::VoiceRules;
use super::voice::Voice;
use crate::engine::events::{AutomationSlot, LockTable, LockValues, NoteEvent, NoteFilter, NoteOwner};
use crate::engine::graph::{Span, StereoBlock, Taps};
use crate::modules::{SongClock, SoundPlace};
use crate::song::NoteSource;

/// A pool, whatever its lanes.
pub trait VoicePool: Send {
    fn handle(&mut self, owner: NoteOwner, event: NoteEvent, locks: &LockTable, clock: SongClock);
    /// `is_heard` tells whether the instrument sounds, and so whether a step would click.
    /// With a clock, a controller may start the zones that it triggers.
    fn control_change(&mut self, control_change: ControlChange, is_heard: bool, strikes_at: Option<SongClock>);
    fn controls(&mut self) -> &mut MidiControls;
    fn fade_notes(&mut self, notes: NoteFilter);
    fn release_where(&mut self, chosen: fn(NoteOwner) -> bool);
    fn fade_all(&mut self);
    /// Becomes as it was when it was made.
    fn restart(&mut self);
    /// Adds `frames` of its voices to `sound`.
    fn render(&mut self, frames: Range<usize>, span: &Span, sound: &mut StereoBlock, taps: &mut Taps);
    /// From now on, also adds up the voices of each of these tracks alone. It allocates.
    fn split_by_track(&mut self, tracks: &[usize]);
    /// Each such track, with its share of what `render` last added.
    fn track_sounds(&self) -> &[(usize, StereoBlock)];
    /// Lets time pass while no voice sounds.
    fn idle(&mut self, frames: usize);
    /// Goes on with the graph in `next`, which is left holding the old one.
    fn adopt(&mut self, next: &mut (dyn Any + Send), clock: SongClock, ramp_frames: u32);
    fn set_rules(&mut self, rules: VoiceRules);
    fn automate(&mut self, slot: AutomationSlot, value: Option<f32>, frames: u32);
    fn automated_value(&self, slot: AutomationSlot) -> Option<f32>;
    /// Gives other locks to the notes that a player holds, and tells whether there are any.
    fn lock_live_notes(&mut self, values: &LockValues) -> bool;
    fn is_silent(&self) -> bool;
    /// Every voice that is in use, and perhaps some that are free.
    fn voices(&self) -> &[Voice];
    /// Visits the place of each sound that a voice plays.
    fn sound_places(&self, visit: &mut dyn FnMut(SoundPlace));
    /// Not counting those that are fading out.
    fn sounding(&self) -> usize;
    /// The level and the place of the quietest sounding voice.
    fn quietest(&self) -> Option<(f32, usize)>;
    fn fade(&mut self, voice: usize);
    /// The latest note, as the instrument's effects see it. Its gate is open while any note is held.
    fn latest(&self, source: NoteSource) -> f32;
    /// Whether a voice has run away since the last call.
    fn take_runaway(&mut self) -> bool;
}
