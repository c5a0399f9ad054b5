//! Writes a performance into a song, so that the song plays as the performance was heard.

use super::blocks::write_track;
use super::curves::{mend_ramps, write_moves};
use super::draft::Draft;
use super::log::{Moves, PerformanceLog};
use super::patterns::add_positions;
use super::song_effects::write_song_effects;
use crate::song::edit::Outcome;
use crate::song::{Song, Track, limits};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CapturePlace {
    /// In place of the order. The patterns all stay.
    WholeOrder,
    /// After the order's end, as a section.
    End,
}

/// What a capture has added to the song.
pub struct Captured {
    pub first_position: usize,
    /// The names of the new tracks.
    pub automation: Vec<String>,
    /// A sentence for each way in which the song will differ from what was heard.
    pub left_out: Vec<String>,
}

impl PerformanceLog {
    pub fn write_into(&self, song: &mut Song, place: CapturePlace) -> Outcome<Captured> {
        if self.runs.is_empty() {
            return Err("Nothing has been played yet".into());
        }
        if place == CapturePlace::WholeOrder {
            (song.order, song.loop_to) = (Vec::new(), 0);
        }
        let (first_position, old_tracks, mut left_out) = (song.order.len(), song.tracks.len(), Vec::new());
        let moves: Vec<_> = self.moves.iter().filter_map(|moves| add_track(song, moves, &mut left_out)).collect();
        let mut draft = Draft::new(self, song);
        if first_position + draft.segments.len() > limits::ORDER {
            return Err(format!(
                "The performance needs {} positions, and the order has at most {}",
                draft.segments.len(),
                limits::ORDER
            ));
        }
        for track in 0..old_tracks {
            if write_track(&mut draft, self, song, track) && std::mem::take(&mut song.tracks[track].muted) {
                song.order.iter_mut().for_each(|entry| entry.muted.set(track, true));
            }
            if song.tracks[track].automates.is_some() {
                mend_ramps(&mut draft, self, song, track);
            }
        }
        (old_tracks..).zip(&moves).for_each(|(track, points)| write_moves(&mut draft, track, points));
        write_song_effects(&mut draft, self, song);
        add_positions(&mut draft, song);
        if place == CapturePlace::End {
            let is_free = |name: &String| song.sections().all(|(_, other)| other != name);
            song.order[first_position].section =
                (1..).map(|number| format!("Capture {number}")).find(is_free).map(Into::into);
        }
        let faults = [
            (self.is_full, "The performance was too long, so its end is missing".to_owned()),
            (self.has_gap, "Some cells came faster than they could be noted, and are missing".to_owned()),
            (draft.lost_effects > 0, format!("{} effects found no free column", draft.lost_effects)),
        ];
        left_out.extend(faults.into_iter().filter(|(applies, _)| *applies).map(|(_, sentence)| sentence));
        let automation = song.tracks[old_tracks..].iter().map(|track| track.name.clone()).collect();
        Ok(Captured { first_position, automation, left_out })
    }
}

/// Adds a track for an input that did not stay at its setting, and gives its points along the slider.
fn add_track(song: &mut Song, moves: &Moves, left_out: &mut Vec<String>) -> Option<Vec<(f64, f64)>> {
    let target = moves.input.in_song(song)?;
    let (spec, setting) = target.input(song).map(|input| (input.spec, input.value))?;
    let mut points = moves.points.clone();
    // A track that was there already has said where the input starts.
    if song.track_automating(&target).is_none() {
        match points.first_mut() {
            Some((time, _)) if *time < 1.0 => *time = 0.0,
            _ => points.insert(0, (0.0, moves.at_start)),
        }
        points.iter().any(|(_, value)| *value != setting).then_some(())?;
    }
    let (label, (from, to)) = (target.label(song), spec.slider);
    // Several instruments may have a macro of one name.
    let name = song.free_track_name(&label.trim_end_matches(".value").replace([' ', '.', '/'], "-"));
    let track = Track { name, ..Track::automating(target) };
    if points.is_empty() {
        return None;
    }
    if let Err(cause) = song.insert_track(song.tracks.len(), track) {
        left_out.push(format!("The moves of {label} are left out. {cause}"));
        return None;
    }
    if points.iter().any(|(_, value)| *value < from.min(to) || *value > from.max(to)) {
        left_out.push(format!("{label} went beyond its slider, where automation cannot follow"));
    }
    Some(points.into_iter().map(|(time, value)| (time, spec.position_of(value))).collect())
}
