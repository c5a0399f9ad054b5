//! Where the launcher's own controls lie. Its blocks, its cursor and its selection are the arrangement's.

use unicode_width::UnicodeWidthStr;

use super::layout::Rect;
use crate::song::Song;

/// The commands of the scenes that have a key of their own.
pub const SCENE_COMMANDS: [&str; 8] = [
    "launcher.scene-1",
    "launcher.scene-2",
    "launcher.scene-3",
    "launcher.scene-4",
    "launcher.scene-5",
    "launcher.scene-6",
    "launcher.scene-7",
    "launcher.scene-8",
];
/// The columns of a button besides its label: a key, and the spaces around both.
const BUTTON_MARGIN: u16 = 4;
const LEAST_NAME: u16 = 4;

#[derive(Default)]
pub struct LauncherView {
    pub controls: Controls,
    pub drag: Option<LauncherDrag>,
}

#[derive(Clone, Copy)]
pub enum LauncherDrag {
    Morph,
    /// It selects positions, which loop when the button is let go.
    Loop,
}

/// Two lines under the blocks.
#[derive(Clone, Default)]
pub struct Controls {
    pub release: Rect,
    /// Of the song's first scenes, as many as fit.
    pub scenes: Vec<Rect>,
    /// What the scenes leave of their line.
    pub after_scenes: Rect,
    /// The morph fader, and the names at its ends.
    pub fader: Rect,
    pub fader_ends: [Rect; 2],
    pub looping: Rect,
    pub fill: Rect,
    pub quantum: Rect,
}

impl Controls {
    /// It takes its lines off the bottom of `area`.
    pub fn cut_from(area: &mut Rect, song: &Song) -> Self {
        let (mut lower, mut upper) = (area.cut_bottom(1), area.cut_bottom(1));
        let mut button = |label: &str| lower.cut_left(label.len() as u16 + BUTTON_MARGIN);
        let (looping, fill, quantum) = (button("loop"), button("fill"), button("pattern"));
        let release = upper.cut_left("song".len() as u16 + BUTTON_MARGIN);
        let names: Vec<_> = song.scenes.iter().map(|scene| scene.name.width().min(20) as u16).collect();
        let total = |most: u16| names.iter().map(|name| usize::from(*name.min(&most) + BUTTON_MARGIN)).sum::<usize>();
        let most = (LEAST_NAME..=20).rfind(|most| total(*most) <= upper.width.into());
        // The count of the scenes that do not fit needs room too.
        let (most, kept) = most.map_or((2 * LEAST_NAME, BUTTON_MARGIN), |most| (most, 0));
        let widths = names.iter().map(|name| name.min(&most) + BUTTON_MARGIN);
        let scenes = widths.map_while(|width| (width + kept <= upper.width).then(|| upper.cut_left(width))).collect();
        let end = (names.iter().max().unwrap_or(&0) + BUTTON_MARGIN).min(lower.width / 3);
        let (from, fader) = (lower.cut_left(end), lower.cut_left(lower.width.saturating_sub(end).min(33)));
        let fader_ends = [from, lower.cut_left(end)];
        Self { release, scenes, after_scenes: upper, fader, fader_ends, looping, fill, quantum }
    }
}
