//! A set of tracks, by their positions.

use super::limits;

const BITS: usize = u64::BITS as usize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct TrackSet([u64; limits::TRACKS.div_ceil(BITS)]);

impl TrackSet {
    pub fn contains(&self, track: usize) -> bool {
        self.0.get(track / BITS).is_some_and(|word| word >> (track % BITS) & 1 == 1)
    }

    pub fn set(&mut self, track: usize, is_member: bool) {
        if let Some(word) = self.0.get_mut(track / BITS) {
            *word = *word & !(1 << (track % BITS)) | u64::from(is_member) << (track % BITS);
        }
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// In rising order.
    pub fn members(self) -> impl Iterator<Item = usize> {
        let end = self.0.iter().rposition(|word| *word != 0).map_or(0, |last| (last + 1) * BITS);
        (0..end).filter(move |track| self.contains(*track))
    }
}

impl FromIterator<usize> for TrackSet {
    fn from_iter<Tracks: IntoIterator<Item = usize>>(tracks: Tracks) -> Self {
        let mut set = Self::default();
        tracks.into_iter().for_each(|track| set.set(track, true));
        set
    }
}
