//! The scope: the output or a probed source as a waveform, a spectrum or left against right, and the level meters.

mod meter;
mod spectrum;
mod trigger;

use std::time::Instant;

pub use meter::Meter;
pub use spectrum::{Analyser, Spectrum};
use trigger::Trigger;
pub use trigger::sample_at;

use super::Context::{Matrix, Scope as InScope};
use super::matrix::port_name;
use super::{Command, Editor, Hint, Mouse, MouseAction, Outcome, Pane};
use crate::engine::Frame;
use crate::song::Target;
use crate::song::edit::Signal;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum View {
    #[default]
    Waveform,
    Spectrum,
    Xy,
}

pub struct Scope {
    pub view: View,
    pub is_frozen: bool,
    /// Left and right, oldest first.
    pub sides: [Vec<f32>; 2],
    /// The side that the trigger watches: the left, unless the right is much louder.
    pub leading_side: usize,
    pub rate: u32,
    /// Where in `sides` the waveform starts.
    pub start: f32,
    pub spectrum: Spectrum,
    pub meters: [Meter; 2],
    /// Seconds for which the meters still say that the output guard acted.
    pub guard_shown: f32,
    /// Positions in [`SPANS`]: one for sound, and one for a probed envelope or the like.
    spans: [usize; 2],
    is_slow: bool,
    /// How many times the frequency axis is halved, and the place on it that lies in the middle.
    band_zoom: i32,
    band_centre: f32,
    /// The level at the top of the picture, and for how long less would have done.
    auto_height: (f32, f32),
    chosen_height: Option<f32>,
    is_probing: bool,
    probe: Option<Target>,
    /// What is probed, as the title names it.
    pub probe_name: Option<String>,
    trigger: Trigger,
    analyser: Option<Analyser>,
    /// The time, and the engine's counts of frames and of guarded frames, at the last look.
    seen: Option<(Instant, u64, u64)>,
}

/// Seconds across the picture. Past the trigger's reach, the picture rolls.
const SPANS: [f32; 11] = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0, 2.0];
const USUAL_SPANS: [usize; 2] = [4, 10];
/// The trigger looks back one cycle of 20 Hz.
const SEARCH_SECONDS: f32 = 0.05;
const TRANSFORM_FRAMES: usize = 8192;
const SPECTRUM_FALL_DB_PER_SECOND: f32 = 120.0;
const HEIGHTS: (f32, f32) = (1.0 / 64.0, 1024.0);
/// The picture is magnified only after the sound has stayed low this long, so that a decay is seen to decay.
const MAGNIFY_AFTER_SECONDS: f32 = 2.0;
const GUARD_SECONDS: f32 = 2.0;

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("scope.next-view", InScope, &["tab"], "Show the next of waveform, spectrum and X-Y", |editor| turn_view(editor, 1)),
    Command::new("scope.previous-view", InScope, &["shift+tab"], "Show the previous of waveform, spectrum and X-Y", |editor| turn_view(editor, 2)),
    Command::new("scope.freeze", InScope, &["enter", "alt+f"], "Freeze the picture, or let it go on", freeze),
    Command::new("scope.zoom-in", InScope, &["+", "shift+right"], "Show less time, or fewer frequencies", |editor| zoom(editor, 1)),
    Command::new("scope.zoom-out", InScope, &["-", "shift+left"], "Show more time, or more frequencies", |editor| zoom(editor, -1)),
    Command::new("scope.taller", InScope, &["up"], "Magnify the level", |editor| scale(editor, 0.5)),
    Command::new("scope.flatter", InScope, &["down"], "Make room for a higher level", |editor| scale(editor, 2.0)),
    Command::new("scope.left", InScope, &["left"], "Look further left in a frozen waveform or a zoomed spectrum", |editor| pan(editor, -1.0)),
    Command::new("scope.right", InScope, &["right"], "Look further right", |editor| pan(editor, 1.0)),
    Command::new("scope.reset", InScope, &["backspace"], "Go back to the usual zoom, and a height that follows the sound", reset),
    Command::new("scope.probe", InScope, &["|"], "Show the source under the matrix's cursor, or the output again", probe),
    Command::new("scope.leave", InScope, &["esc"], "Go back to the pattern or the matrix", |editor| editor.go_to(editor.view.front)),
    Command::new("matrix.probe", Matrix, &["|"], "Probe: the scope shows the source under the cursor, or the output again", probe),
];

impl View {
    const ALL: [Self; 3] = [Self::Waveform, Self::Spectrum, Self::Xy];

    pub fn title(self) -> &'static str {
        ["Scope", "Spectrum", "X-Y"][self as usize]
    }
}

impl Default for Scope {
    fn default() -> Self {
        Self {
            view: View::default(),
            is_frozen: false,
            sides: Default::default(),
            leading_side: 0,
            rate: 48_000,
            start: 0.0,
            spectrum: Spectrum::default(),
            meters: Default::default(),
            guard_shown: 0.0,
            spans: USUAL_SPANS,
            is_slow: false,
            band_zoom: 0,
            band_centre: 0.5,
            auto_height: (HEIGHTS.0, 0.0),
            chosen_height: None,
            is_probing: false,
            probe: None,
            probe_name: None,
            trigger: Trigger::default(),
            analyser: None,
            seen: None,
        }
    }
}

impl Scope {
    pub fn seconds(&self) -> f32 {
        SPANS[self.spans[usize::from(self.is_slow)]]
    }

    /// The frames across the waveform.
    pub fn window(&self) -> usize {
        (self.seconds() * self.rate as f32).round() as usize
    }

    /// The level at the top of the picture.
    pub fn height(&self) -> f32 {
        self.chosen_height.unwrap_or(if self.view == View::Spectrum { 1.0 } else { self.auto_height.0 })
    }

    /// The stretch of the frequency axis, 0 to 1, that the spectrum shows.
    pub fn band(&self) -> (f32, f32) {
        let half = 0.5_f32.powi(self.band_zoom + 1);
        let centre = self.band_centre.clamp(half, 1.0 - half);
        (centre - half, centre + half)
    }

    pub fn is_empty(&self) -> bool {
        self.sides[0].is_empty()
    }

    pub fn is_moving(&self) -> bool {
        self.guard_shown > 0.0 || !self.meters.iter().all(Meter::is_at_rest) || !(self.is_frozen || self.is_empty())
    }

    /// Takes the engine's latest frames, of which `fresh` are new. Older ones are kept while the picture needs them.
    fn capture(&mut self, latest: &[Frame], fresh: usize) {
        let kept = self.window().saturating_sub(latest.len());
        for (side, samples) in self.sides.iter_mut().enumerate() {
            samples.truncate(samples.len().saturating_sub(latest.len().saturating_sub(fresh)));
            samples.drain(..samples.len().saturating_sub(kept));
            samples.extend(latest.iter().map(|frame| if frame[side].is_finite() { frame[side] } else { 0.0 }));
        }
    }

    /// Works out what the view needs from `sides`, `seconds` after it last did.
    fn analyse(&mut self, seconds: f32) {
        let window = self.window();
        let peaks = self.sides.each_ref().map(|samples| samples.iter().fold(0.0, |peak: f32, it| peak.max(it.abs())));
        let peak = peaks[0].max(peaks[1]).clamp(if self.is_slow { 1.0 } else { HEIGHTS.0 }, HEIGHTS.1);
        let octave = peak.log2().ceil().exp2();
        let needed = if peak <= 0.75 * octave { 0.75 * octave } else { octave };
        self.leading_side = usize::from(peaks[1] > 2.0 * peaks[0]);
        let (height, low_for) = &mut self.auto_height;
        *low_for += seconds;
        if needed >= *height || *low_for > MAGNIFY_AFTER_SECONDS {
            (*height, *low_for) = (needed, 0.0);
        }
        match self.view {
            View::Spectrum => {
                let analyser = self.analyser.get_or_insert_with(|| Analyser::new(TRANSFORM_FRAMES));
                let [left, right] = self.sides.each_ref().map(|samples| analyser.of_sound(samples, self.rate));
                // The louder side at each frequency, since a sum would hide what the sides have in opposite phase.
                let mut both = left;
                both.follow(right, 0.0);
                self.spectrum.follow(both, SPECTRUM_FALL_DB_PER_SECOND * seconds);
            }
            View::Waveform | View::Xy => {
                let samples = &self.sides[self.leading_side];
                let search = (SEARCH_SECONDS * self.rate as f32) as usize;
                let rolls = window + search / 4 > samples.len();
                let newest = samples.len() as f32 - window as f32;
                self.start = if rolls { newest } else { self.trigger.start(samples, window, search) };
            }
        }
    }

    /// How alike the sides are: 1 for mono, 0 for unrelated, −1 for opposite.
    pub fn correlation(&self) -> f32 {
        trigger::likeness(self.sides[0].iter().copied(), &self.sides[1])
    }

    fn clear(&mut self) {
        self.sides.iter_mut().for_each(Vec::clear);
        self.spectrum = Spectrum::default();
        self.auto_height = (HEIGHTS.0, 0.0);
    }
}

impl Editor {
    pub fn scope(&self) -> &Scope {
        &self.scope
    }

    /// Returns whether the scope looks different.
    pub(super) fn tick_scope(&mut self) -> bool {
        let (status, peaks, is_sounding) = (self.engine.status(), self.engine.take_peaks(), self.is_sounding());
        let scope = &mut self.scope;
        let was_moving = scope.is_moving();
        let latest = (self.now, status.frames, status.guarded_frames);
        let (then, frames, guarded) = scope.seen.replace(latest).unwrap_or(latest);
        let seconds = (self.now - then).as_secs_f32();
        scope.meters.iter_mut().zip(peaks).for_each(|(meter, peak)| meter.feed(peak, seconds));
        scope.guard_shown =
            if status.guarded_frames > guarded { GUARD_SECONDS } else { (scope.guard_shown - seconds).max(0.0) };
        if !scope.is_frozen && is_sounding {
            scope.rate = self.engine.settings().rate;
            let probed = scope.probe.as_ref().and_then(|probe| self.engine.probed(probe));
            scope.capture(probed.unwrap_or(self.engine.scope()), status.frames.saturating_sub(frames) as usize);
            scope.analyse(seconds);
        } else if !scope.is_frozen {
            scope.clear();
        }
        was_moving || scope.is_moving()
    }

    /// Keeps the probe on the source under the matrix's cursor.
    pub(super) fn settle_scope(&mut self) {
        let source = self.scope.is_probing.then(|| self.source_under_cursor()).flatten();
        if !self.scope.is_frozen {
            self.scope.probe_name = source.as_ref().map(port_name);
            let signal =
                self.site().graph(&self.song).ok().zip(source.as_ref()).map(|(graph, port)| Signal::of(graph, port));
            self.scope.is_slow = signal.is_some_and(|signal| signal != Signal::Sound);
        }
        let target = source.map(|port| self.site().target(port));
        self.engine.set_probes(target.iter().cloned().collect());
        if target != self.scope.probe {
            self.scope.probe = target;
            if !self.scope.is_frozen {
                self.scope.clear();
            }
        }
    }

    pub(super) fn scope_mouse(&mut self, mouse: Mouse) -> Outcome {
        match mouse.action {
            MouseAction::ScrollUp => zoom(self, 1),
            MouseAction::ScrollDown => zoom(self, -1),
            MouseAction::RightPress => freeze(self),
            MouseAction::Press if mouse.y == self.layout().pane(Pane::Scope).y => turn_view(self, 1),
            _ => Ok(()),
        }
    }

    pub(super) fn scope_hint(&self) -> Hint {
        let scope = &self.scope;
        let source = scope.probe_name.as_deref().unwrap_or("the output");
        let text = match (scope.view, scope.spectrum.peak()) {
            (View::Waveform, _) => format!("The waveform of {source}"),
            (View::Spectrum, Some((hertz, level))) if level > -100.0 => {
                format!("The spectrum of {source}: strongest at {hertz:.1} Hz, {level:.1} dB")
            }
            (View::Spectrum, _) => format!("The spectrum of {source}"),
            (View::Xy, _) => format!("Left across, right upwards: {source} is a rising line if it is mono"),
        };
        let keys = [
            ("scope.next-view", ["spectrum", "X-Y", "waveform"][scope.view as usize]),
            ("scope.freeze", if scope.is_frozen { "go on" } else { "freeze" }),
            ("scope.zoom-in scope.zoom-out", "zoom"),
            ("scope.taller scope.flatter", "height"),
            ("scope.probe", if scope.is_probing { "stop probing" } else { "probe" }),
            ("view.zoom", "whole screen"),
            ("scope.leave", "back"),
        ];
        Hint::new(text, &keys)
    }
}

fn turn_view(editor: &mut Editor, by: usize) -> Outcome {
    let scope = &mut editor.scope;
    scope.view = View::ALL[(scope.view as usize + by) % View::ALL.len()];
    (scope.spectrum, scope.chosen_height) = (Spectrum::default(), None);
    scope.analyse(0.0);
    Ok(())
}

fn freeze(editor: &mut Editor) -> Outcome {
    editor.scope.is_frozen ^= true;
    Ok(())
}

fn zoom(editor: &mut Editor, closer: i32) -> Outcome {
    let scope = &mut editor.scope;
    match scope.view {
        View::Waveform => {
            let span = &mut scope.spans[usize::from(scope.is_slow)];
            *span = span.saturating_add_signed(-closer as isize).min(SPANS.len() - 1);
        }
        View::Spectrum => scope.band_zoom = (scope.band_zoom + closer).clamp(0, 4),
        View::Xy => return scale(editor, 0.5_f32.powi(closer)),
    }
    scope.analyse(0.0);
    Ok(())
}

fn scale(editor: &mut Editor, factor: f32) -> Outcome {
    editor.scope.chosen_height = Some((editor.scope.height() * factor).clamp(HEIGHTS.0 / 16.0, HEIGHTS.1));
    Ok(())
}

fn pan(editor: &mut Editor, way: f32) -> Outcome {
    let scope = &mut editor.scope;
    let (left, right) = scope.band();
    let last_start = scope.sides[0].len().saturating_sub(scope.window()) as f32;
    match scope.view {
        View::Spectrum => scope.band_centre = (left + right) / 2.0 + way * (right - left) / 4.0,
        _ if scope.is_frozen => scope.start = (scope.start + way * scope.window() as f32 / 4.0).clamp(0.0, last_start),
        _ => {}
    }
    Ok(())
}

fn reset(editor: &mut Editor) -> Outcome {
    let scope = &mut editor.scope;
    (scope.spans, scope.band_zoom, scope.band_centre, scope.chosen_height) = (USUAL_SPANS, 0, 0.5, None);
    scope.analyse(0.0);
    Ok(())
}

fn probe(editor: &mut Editor) -> Outcome {
    let scope = &mut editor.scope;
    (scope.is_probing, scope.is_frozen) = (!scope.is_probing, false);
    editor.say(match editor.scope.is_probing {
        true => "The scope shows the source under the matrix's cursor: play a note to see it",
        false => "The scope shows the output",
    });
    Ok(())
}
