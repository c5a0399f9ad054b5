//! Where the parts of the sound pane lie, for drawing and for the mouse.

use std::ops::{Range, RangeInclusive};

use crate::editor::view::layout::Rect;
use crate::files::zone_fields::FIELDS;
use crate::modules::Zone;

const LONGEST_NAME: usize = 24;
const MAP_SCALE_WIDTH: u16 = 4;

#[derive(Clone, Copy, Default)]
pub struct SoundGeometry {
    /// The tabs, and a summary.
    pub header: Rect,
    /// Above the wave, the markers' labels; below it, times.
    pub labels: Rect,
    pub wave: Rect,
    pub ruler: Rect,
    /// Keys across and velocities upwards, with a scale to the left and the keys' names below.
    pub map: Rect,
    pub headings: Rect,
    pub list: Rect,
}

/// How keys and velocities lie in the map.
#[derive(Clone, Copy)]
pub struct KeyMap {
    pub area: Rect,
    first_key: u16,
    pub key_width: u16,
}

impl SoundGeometry {
    pub fn of(pane: Rect, zones: usize) -> Self {
        let mut body = pane.inner();
        let header = body.cut_top(1);
        let (mut wave, mut list) = (body, body);
        let (labels, ruler) = (wave.cut_top(1), wave.cut_bottom(1));
        let spare = body.height.saturating_sub(2 + zones.min(u16::MAX.into()) as u16);
        let mut map =
            list.cut_top([16, 8, 4].into_iter().find(|rows| *rows <= spare.max(body.height / 3)).unwrap_or(2));
        map.cut_left(MAP_SCALE_WIDTH);
        list.cut_top(1);
        Self { header, labels, wave, ruler, map, headings: list.cut_top(1), list }
    }

    /// The column of the wave in which a frame lies. The end of what is shown is in the last.
    pub fn column_of(&self, frame: u32, shown: &Range<u32>) -> Option<u16> {
        let along = u64::from(frame.checked_sub(shown.start).filter(|_| frame <= shown.end)?);
        let column = along * u64::from(self.wave.width) / shown.len().max(1) as u64;
        Some(self.wave.x + (column as u16).min(self.wave.width.checked_sub(1)?))
    }

    /// The first frame of a column. Beyond the wave's sides, it is the frame at that side.
    pub fn frame_at(&self, x: u16, shown: &Range<u32>) -> u32 {
        let column = u64::from(x.saturating_sub(self.wave.x).min(self.wave.width));
        shown.start + (column * shown.len() as u64).div_ceil(self.wave.width.max(1).into()) as u32
    }

    pub fn frames_a_column(&self, shown: &Range<u32>) -> u32 {
        (shown.len() as u32).div_ceil(self.wave.width.max(1).into()).max(1)
    }

    /// It shows the keys on which zones begin and end as widely as it can, and always the chosen zone's own.
    pub fn key_map(&self, zones: &[Zone], chosen: usize) -> KeyMap {
        let slice_keys = |zone: &Zone| zone.first_slice_key().map(|key| key.saturating_add(zone.slices().len() as u8));
        let edges = zones.iter().flat_map(|zone| {
            [Some(*zone.keys.start()), Some(*zone.keys.end()), Some(zone.own_key()), slice_keys(zone)]
        });
        let inner = edges.flatten().filter(|key| (1..127).contains(key)).map(u16::from);
        let (low, high) = (inner.clone().min().unwrap_or(60), inner.max().unwrap_or(60));
        let key_width = (self.map.width / (high - low + 13)).clamp(1, 4).max(self.map.width / 128);
        let keys = (self.map.width / key_width).min(128);
        let own = zones.get(chosen).map_or(60, |zone| u16::from(zone.own_key()));
        let first_key = low.midpoint(high).saturating_sub(keys / 2).min(own).max((own + 1).saturating_sub(keys));
        KeyMap { area: Rect { width: keys * key_width, ..self.map }, first_key: first_key.min(128 - keys), key_width }
    }
}

impl KeyMap {
    /// The part of the map that these keys and velocities cover, which is empty if they are out of sight.
    pub fn rect_of(&self, keys: &RangeInclusive<u8>, velocities: &RangeInclusive<u8>) -> Rect {
        let column = |key: u16| (key.saturating_sub(self.first_key) * self.key_width).min(self.area.width);
        let row = |velocity: &u8| (127 - u16::from(*velocity)) * self.area.height / 128;
        let (left, right) = (column((*keys.start()).into()), column(u16::from(*keys.end()) + 1));
        let (top, bottom) = (row(velocities.end()), row(velocities.start()));
        Rect::new(self.area.x + left, self.area.y + top, right - left, (bottom + 1 - top).min(self.area.height))
    }

    /// The key at a place, and the velocities of its row. Outside the map, they are those at its edge.
    pub fn at(&self, x: u16, y: u16) -> (u8, RangeInclusive<u8>) {
        let column = x.saturating_sub(self.area.x).min(self.area.width.saturating_sub(1));
        let rows = self.area.height.max(1);
        let from_bottom = rows - 1 - y.saturating_sub(self.area.y).min(rows - 1);
        let velocities = (128 * from_bottom / rows) as u8..=(128 * (from_bottom + 1) / rows - 1) as u8;
        ((self.first_key + column / self.key_width).min(127) as u8, velocities)
    }
}

/// Of the zone list, each with the gap after it: the numbered file names, then each field.
pub fn column_widths(zones: &[Zone]) -> Vec<u16> {
    // Of thousands of zones, a few dozen say enough.
    let zones = zones.iter().step_by(1 + zones.len() / 100);
    let name = zones.clone().map(|zone| zone.sound.name().chars().count()).max().unwrap_or(0).clamp(4, LONGEST_NAME);
    let fields = FIELDS
        .iter()
        .map(|field| zones.clone().map(|zone| (field.shown)(zone).len()).fold(field.name.len(), usize::max));
    std::iter::once(name + 5).chain(fields).map(|width| width as u16 + 2).collect()
}
