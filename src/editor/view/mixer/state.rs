//! One client's cursor and scrolling in the mixer, and the strips of the song that it shows.

use std::rc::Rc;
use std::sync::Arc;

use super::cursor::MixerCursor;
use super::geometry::MixerGeometry;
use super::loudness::LiveLoudness;
use crate::song::Song;
use crate::song::edit::mixer::Strips;

#[derive(Default)]
pub struct MixerView {
    pub cursor: MixerCursor,
    /// The cursor's position among the strips.
    pub strip: usize,
    pub strips: Rc<Strips>,
    /// The song that `strips` is of, while the mixer is shown.
    pub song: Option<Arc<Song>>,
    pub first_strip: usize,
    /// Of the columns of sends, among the buses.
    pub first_bus: usize,
    pub geometry: MixerGeometry,
    /// The column at which the mouse last dragged a value.
    pub dragged_from: Option<u16>,
    /// Whether that drag began on a slider, and not on a number.
    pub drags_slider: bool,
    pub loudness: LiveLoudness,
}
