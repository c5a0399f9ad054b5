//! What a view's cursor is on in the mixer, and keeping that true as the song changes.

use std::rc::Rc;
use std::sync::Arc;

use unicode_width::UnicodeWidthStr;

use super::layout::{Pane, scrolled};
use super::mixer::{MixerGeometry, StripControl};
use super::state::View;
use crate::song::edit::Site;
use crate::song::edit::mixer::{Insert, Strip, StripKind, Strips};
use crate::song::{FaderInput, GraphRef, OUT, Port, Song, Target};

impl View {
    /// Only while the mixer is in front.
    pub fn strip(&self) -> &Strip {
        &self.mixer.strips.all[self.mixer.strip]
    }

    pub fn insert(&self) -> Option<Insert> {
        let StripControl::Insert(index) = self.mixer.cursor.control else { return None };
        self.strip().all_inserts(&self.song).into_iter().nth(index)
    }

    /// The route or the send under the cursor, if there is a pipe.
    pub fn strip_pipe(&self) -> Option<usize> {
        match self.mixer.cursor.control {
            StripControl::Route => self.strip().route,
            StripControl::Send(bus) => self.strip().pipe_to(&self.mixer.strips.all[bus], &self.song.mix),
            _ => None,
        }
    }

    /// The places that the cursor can take on its strip. The last insert is the free place for another.
    pub fn strip_controls(&self) -> Vec<StripControl> {
        let (strips, strip) = (&self.mixer.strips.all, self.strip());
        let can_send = |bus: &usize| strips[*bus].kind == StripKind::Bus && strip.kind != StripKind::Master;
        let sends = (0..strips.len()).filter(can_send).map(StripControl::Send);
        let inserts = (0..=strip.all_inserts(&self.song).len()).map(StripControl::Insert);
        [StripControl::Level, StripControl::Pan, StripControl::Route].into_iter().chain(sends).chain(inserts).collect()
    }

    /// Goes to a strip by its position. An instrument's strip selects that instrument.
    pub fn go_to_strip(&mut self, position: usize) {
        self.read_strips();
        let position = position.min(self.mixer.strips.all.len() - 1);
        let strip = &self.mixer.strips.all[position];
        self.mixer.cursor.bus = Some(strip.id(&self.song)).filter(|_| position >= self.song.instruments.len());
        if self.mixer.cursor.bus.is_none() {
            self.instrument = position;
        }
        self.mixer.strip = position;
    }

    /// The strips of the present song.
    pub fn read_strips(&mut self) -> Rc<Strips> {
        let old = self.mixer.song.replace(Arc::clone(&self.song));
        let has_same_mix = |old: &Arc<Song>| {
            let names = |song: &Song| song.instruments.iter().map(|it| it.patch.name.clone()).collect::<Vec<_>>();
            Arc::ptr_eq(old, &self.song) || Arc::ptr_eq(&old.mix, &self.song.mix) && names(old) == names(&self.song)
        };
        if !old.as_ref().is_some_and(has_same_mix) {
            self.mixer.strips = Rc::new(Strips::of(&self.song));
        }
        Rc::clone(&self.mixer.strips)
    }

    pub fn settle_mixer(&mut self) {
        if self.panes.front != Pane::Mixer {
            (self.mixer.song, self.mixer.geometry, self.mixer.loudness) = Default::default();
            return;
        }
        let strips = self.read_strips();
        let position = match &self.mixer.cursor.bus {
            Some(id) => strips.position_of(id, &self.song).unwrap_or(self.mixer.strip),
            None => self.instrument,
        };
        self.go_to_strip(position);
        let (controls, wanted) = (self.strip_controls(), self.mixer.cursor.control);
        self.mixer.cursor.control = controls.into_iter().rfind(|it| *it <= wanted).unwrap_or_default();

        let (mixer, buses) = (&self.mixer, strips.buses().count());
        let longest_name = strips.all.iter().map(|strip| strip.name.width().min(99) as u16).max().unwrap_or(0);
        let has_notice = !strips.other_pipes.is_empty() || !strips.other_modules.is_empty();
        let geometry = MixerGeometry::new(self.layout().pane(Pane::Mixer).inner(), longest_name, buses, has_notice);
        let scrolling = strips.all.len() - 1;
        let kept = if mixer.strip < scrolling { mixer.strip } else { mixer.first_strip };
        let first_strip = scrolled(mixer.first_strip, kept, geometry.body.height.into(), scrolling);
        let kept = match mixer.cursor.control {
            StripControl::Send(bus) => bus - self.song.instruments.len(),
            _ => mixer.first_bus,
        };
        let first_bus = scrolled(mixer.first_bus, kept, geometry.sends.len(), buses);
        (self.mixer.first_strip, self.mixer.first_bus, self.mixer.geometry) = (first_strip, first_bus, geometry);
    }

    /// The position of each strip on the screen, with its line.
    pub fn shown_strips(&self) -> impl Iterator<Item = (usize, u16)> {
        let (geometry, master) = (&self.mixer.geometry, self.mixer.strips.all.len().saturating_sub(1));
        let scrolling = (self.mixer.first_strip..master).zip(geometry.body.y..geometry.body.bottom());
        scrolling.chain((!geometry.master.is_empty()).then_some((master, geometry.master.y)))
    }

    /// Where a strip is metered. The master's is the output itself, before the guard.
    pub fn strip_source(strip: &Strip) -> Target {
        let port = if strip.kind == StripKind::Master { Port::new(OUT, "out") } else { strip.exit.clone() };
        Site::top(GraphRef::Mix).target(port)
    }

    /// The sources whose levels it shows, here or in the matrix.
    pub fn metered(&self) -> Vec<Target> {
        // All of them, so that scrolling compiles nothing.
        let strips = self.mixer.strips.all.iter().rev().filter(|_| !self.mixer.geometry.master.is_empty());
        strips.map(Self::strip_source).chain(self.matrix.metered.iter().cloned()).collect()
    }

    /// The levels and pans on the screen that tracks move.
    pub fn automated_faders(&self) -> impl Iterator<Item = Target> {
        let strips = self.shown_strips().map(|(position, _)| &self.mixer.strips.all[position]);
        let targets = strips.flat_map(|strip| FaderInput::ALL.into_iter().filter_map(|input| strip.target(input)));
        targets.filter(|target| self.song.track_automating(target).is_some())
    }
}
