//! What the sound pane's cursor is on, and keeping it there.

use std::ops::Range;

use super::layout::{Pane, scrolled};
use super::matrix::MatrixCursor;
use super::sound::{Marker, SoundCursor, SoundGeometry, SoundTab, column_widths, markers};
use super::state::View;
use crate::document::Outcome;
use crate::modules::{Audio, Zone};
use crate::song::edit::SamplerSite;

impl View {
    pub fn sampler(&self) -> Outcome<SamplerSite> {
        let opened = self.sound.cursor.sampler.clone().map(|(level, within, module)| SamplerSite {
            site: MatrixCursor { level, within, ..MatrixCursor::default() }.site(self.instrument),
            module,
        });
        let found = opened
            .filter(|it| it.zones(&self.song).is_ok())
            .or_else(|| SamplerSite::first_of(&self.song, self.instrument));
        found.ok_or_else(|| {
            let name = self.patch().map_or("The song", |patch| &patch.name);
            format!("{name} has no sampler; {} makes an instrument of a sound", self.key_for("sound.browse"))
        })
    }

    pub fn zones(&self) -> &[Zone] {
        self.sampler().and_then(|sampler| sampler.zones(&self.song)).unwrap_or_default()
    }

    pub fn zone(&self) -> Outcome<&Zone> {
        let sampler = self.sampler()?;
        let zone = sampler.zones(&self.song)?.get(self.sound.cursor.zone);
        zone.ok_or_else(|| format!("{} has no zones; {} adds a sound", sampler.module, self.key_for("zone.add")))
    }

    pub fn audio(&self) -> Outcome<&Audio> {
        let zone = self.zone()?;
        zone.audio().ok_or_else(|| format!("{} is missing; {} finds it", zone.sound.path, self.key_for("zone.load")))
    }

    pub fn sound_frames(&self) -> u32 {
        self.audio().map_or(0, |audio| audio.frames() as u32)
    }

    pub fn shown_frames(&self) -> Range<u32> {
        self.sound.shown(self.sound_frames())
    }

    pub fn sound_geometry(&self) -> SoundGeometry {
        SoundGeometry::of(self.layout().pane(Pane::Sound), self.zones().len())
    }

    /// The marker that is nearest to the cursor. The start and the end give way to any other at the same place.
    pub fn nearest_marker(&self) -> Option<(u32, Marker)> {
        let SoundCursor { frame, marker: meant, .. } = self.sound.cursor;
        let rank = |(at, marker): &(u32, Marker)| {
            (
                at.abs_diff(frame),
                Some(*marker) != meant,
                !marker.is_loop_point(),
                matches!(marker, Marker::Start | Marker::End),
            )
        };
        markers(self.zone().ok()?).into_iter().min_by_key(rank)
    }

    /// Goes to a zone of the selected instrument in the sound pane.
    pub fn show_zone(&mut self, zone: usize) {
        self.settle_sound();
        self.sound.select_zone(zone);
        self.set_focus(Pane::Sound);
    }

    /// Keeps the cursor on something that is there, and in sight.
    pub fn settle_sound(&mut self) {
        if self.sound.cursor.instrument != self.instrument_id() {
            let SoundCursor { tab, column, .. } = self.sound.cursor;
            self.sound.cursor = SoundCursor { instrument: self.instrument_id(), tab, column, ..SoundCursor::default() };
            self.sound.show_new_sound();
        }
        if self.panes.front != Pane::Sound {
            return;
        }
        let count = self.zones().len();
        self.sound.select_zone(self.sound.cursor.zone.min(count.saturating_sub(1)));
        let (frames, geometry) = (self.sound_frames(), self.sound_geometry());
        let (shown, sound) = (self.shown_frames(), &mut self.sound);
        let cursor = &mut sound.cursor;
        (cursor.frame, cursor.anchor) = (cursor.frame.min(frames), cursor.anchor.map(|anchor| anchor.min(frames)));
        // What lies just beyond the cursor is worth seeing, above all at a loop's seam.
        let (span, margin) = (shown.len() as u32, shown.len() as u32 / 8);
        sound.first_frame =
            shown.start.min(cursor.frame.saturating_sub(margin)).max((cursor.frame + margin).saturating_sub(span));
        sound.first_zone = scrolled(sound.first_zone, cursor.zone, geometry.list.height.into(), count);
        if cursor.tab == SoundTab::Zones {
            let (widths, column) = (column_widths(self.zones()), self.sound.cursor.column.max(1));
            let fits = |first: &usize| widths[0] + widths[*first..=column].iter().sum::<u16>() <= geometry.list.width;
            self.sound.first_column = (self.sound.first_column.clamp(1, column)..column).find(fits).unwrap_or(column);
        }
    }
}
