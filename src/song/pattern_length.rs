//! The length of a pattern, and the lengths and speeds that its tracks have in it.

use super::{Cell, Pattern, TrackTiming};

impl Pattern {
    /// The track's own, or else the usual one.
    pub fn timing_of(&self, track: usize) -> TrackTiming {
        self.timings.get(&track).copied().unwrap_or(TrackTiming::usual(self.rows))
    }

    /// A track is never longer than its pattern, and the usual timing is not stored.
    pub fn set_timing(&mut self, track: usize, timing: TrackTiming) {
        let timing = TrackTiming { rows: timing.rows.min(self.rows), ..timing };
        match timing == TrackTiming::usual(self.rows) {
            true => self.timings.remove(&track),
            false => self.timings.insert(track, timing),
        };
    }

    /// Cuts off what then lies past its end. A track that was as long as the pattern stays so.
    pub fn set_rows(&mut self, rows: u32) {
        if self.cells_from(rows).next().is_some() {
            self.rearrange(|row, track, cell| (row < rows).then_some((row, track, cell)));
        }
        self.move_texts(|row| (row < rows).then_some(row));
        let old_rows = std::mem::replace(&mut self.rows, rows);
        for (track, timing) in std::mem::take(&mut self.timings) {
            self.set_timing(track, if timing.rows == old_rows { TrackTiming { rows, ..timing } } else { timing });
        }
    }

    /// The filled cells of one track with their rows, as they follow each other when the pattern plays once.
    pub fn played_cells(&self, track: usize) -> impl DoubleEndedIterator<Item = (u32, &Cell)> {
        let timing = self.timings.get(&track);
        let own_rows = timing.into_iter().flat_map(|&TrackTiming { rows, speed, offset }| {
            let first_step = |row: u32| speed.steps_in(u64::from(offset) + u64::from(row)).start;
            (first_step(0)..first_step(self.rows)).map(move |step| (step % u64::from(rows)) as u32)
        });
        let usual = timing.is_none().then(|| self.cells_of(track)).into_iter().flatten();
        usual.chain(own_rows.filter_map(move |row| Some((row, self.cell(row, track)?))))
    }

    /// The last that a track names as it plays.
    pub fn last_instrument(&self, track: usize) -> Option<u8> {
        self.played_cells(track).rev().find_map(|(_, cell)| cell.instrument)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::song::Speed;
    use crate::song::tests::note;

    fn timing(rows: u32, steps: u32, offset: u32) -> TrackTiming {
        TrackTiming { rows, speed: Speed::new(steps, 2).unwrap(), offset }
    }

    #[test]
    fn a_track_follows_its_patterns_length_unless_it_has_a_shorter_one() {
        let mut pattern = Pattern::new("p", 16);
        pattern.timings.extend([(0, timing(5, 2, 0)), (1, timing(16, 4, 0)), (2, timing(12, 2, 0))]);
        pattern.set_rows(32);
        assert_eq!([0, 1, 2, 3].map(|track| pattern.timing_of(track).rows), [5, 32, 12, 32]);
        pattern.set_rows(8);
        assert_eq!(pattern.timings, [(0, timing(5, 2, 0)), (1, timing(8, 4, 0))].into());
    }

    #[test]
    fn cells_come_as_the_tracks_length_speed_and_offset_play_them() {
        let mut pattern = Pattern::new("p", 4);
        (0..4).for_each(|row| pattern.set(row, 0, note(60, row as u8)));
        for (timing, rows) in [
            (timing(4, 2, 0), &[0, 1, 2, 3][..]),
            (timing(3, 2, 0), &[0, 1, 2, 0]),
            (timing(3, 2, 2), &[2, 0, 1, 2]),
            (timing(4, 3, 0), &[0, 1, 2, 3, 0, 1]),
            (timing(4, 1, 1), &[1, 2]),
        ] {
            pattern.set_timing(0, timing);
            assert_eq!(pattern.played_cells(0).map(|(row, _)| row).collect::<Vec<_>>(), rows);
            assert_eq!(pattern.last_instrument(0).map(u32::from), rows.last().copied());
        }
    }
}
