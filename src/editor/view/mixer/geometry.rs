//! Where the mixer's lines and columns lie on the screen.

use unicode_width::UnicodeWidthStr;

use crate::editor::view::layout::Rect;

/// Each column is as high as the pane. One that does not fit is empty.
#[derive(Clone, Default)]
pub struct MixerGeometry {
    pub header: Rect,
    /// The instruments and the buses, which scroll.
    pub body: Rect,
    /// Says what of the mix is not shown, if anything.
    pub notice: Rect,
    pub master: Rect,
    pub loudness: Rect,

    pub name: Rect,
    pub mute: Rect,
    pub solo: Rect,
    pub meter: Rect,
    pub peak: Rect,
    pub rms: Rect,
    pub level_slider: Rect,
    pub level: Rect,
    pub pan_slider: Rect,
    pub pan: Rect,
    pub route: Rect,
    pub sends: Vec<Rect>,
    pub inserts: Rect,
}

const SEND_WIDTH: u16 = 6;

impl MixerGeometry {
    pub fn new(mut inside: Rect, longest_name: u16, buses: usize, has_notice: bool) -> Self {
        let (mut rest, width) = (inside, inside.width);
        // For a pane of 58, 78, 118 and 158 columns or more.
        let by_width = |widths: [u16; 4]| widths[[78, 118, 158].into_iter().filter(|least| width >= *least).count()];
        let mut column = |width: u16| {
            let column = rest.cut_left(width);
            rest.cut_left(width.min(1));
            column
        };
        let mut geometry = Self {
            header: inside.cut_top(1),
            loudness: inside.cut_bottom(1),
            master: inside.cut_bottom(1),
            notice: inside.cut_bottom(has_notice.into()),
            body: inside,
            name: column(3 + longest_name.clamp(6, by_width([6, 8, 12, 20]))),
            mute: column(1),
            solo: column(1),
            meter: column(by_width([6, 9, 18, width / 5])),
            peak: column(by_width([0, 0, 5, 5])),
            rms: column(by_width([0, 0, 0, 5])),
            level_slider: column(by_width([0, 0, 10, 20])),
            level: column(5),
            pan_slider: column(by_width([0, 0, 0, 9])),
            pan: column(4),
            ..Self::default()
        };
        // The pan ends at its right and the route begins at its left, so they need more between them.
        rest.cut_left(by_width([0, 0, 2, 2]));
        geometry.route = rest.cut_left(by_width([9, 12, 13, 16]));
        rest.cut_left(1);
        let room_for_sends = rest.width.saturating_sub(by_width([8, 12, 18, 28])) / (SEND_WIDTH + 1);
        for _ in 0..buses.min(room_for_sends.max(1).into()) {
            geometry.sends.push(rest.cut_left(SEND_WIDTH));
            rest.cut_left(1);
        }
        rest.cut_left(1);
        Self { inserts: rest, ..geometry }
    }
}

/// The column and the width of each of a strip's inserts that is in sight. The one at `shown` always is.
pub fn insert_places(labels: &[String], area: Rect, shown: usize) -> Vec<(usize, u16, u16)> {
    let width = |index: usize| labels[index].width().min(area.width.into()) as u16;
    let fits =
        |first: &usize| (*first..=shown).map(|it| u32::from(width(it)) + 1).sum::<u32>() <= u32::from(area.width) + 1;
    let first = if shown < labels.len() { (0..=shown).find(fits).unwrap_or(shown) } else { 0 };
    let (mut x, mut places) = (area.x, Vec::new());
    for index in first..labels.len() {
        if x < area.right() {
            places.push((index, x, width(index).min(area.right() - x)));
        }
        x = x.saturating_add(width(index) + 1);
    }
    places
}
