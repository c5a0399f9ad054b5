//! Writes the effects on the whole song, so that each row has the tempo, swing, ticks and level that it had.

use std::collections::BTreeMap;

use super::draft::Draft;
use super::log::{Event, PerformanceLog};
use crate::engine::sequencer::RowSettings;
use crate::song::EffectKind::{self, *};
use crate::song::{Effect, Song};

/// Each effect that states a setting, with those that slide it.
const SETTINGS: [(EffectKind, &[EffectKind]); 4] =
    [(Tempo, &[Faster, Slower]), (Swing, &[]), (Ticks, &[]), (SongLevel, &[SongFadeIn, SongFadeOut])];

/// `song` has the order that comes before the capture.
pub fn write_song_effects(draft: &mut Draft, log: &PerformanceLog, song: &Song) {
    let mut by_row: BTreeMap<u64, Vec<_>> = log.settings.iter().map(|(row, _)| (*row, Vec::new())).collect();
    for (position, track) in song.tracks.iter().enumerate() {
        for (row, event) in log.events_of(track.id) {
            // The way through the song is now the order itself.
            if let Event::SongEffect { column, effect } = *event
                && !matches!(effect.kind, Jump | Break | Loop | GoOn)
            {
                by_row.entry(row).or_default().push((position, column, effect));
            }
        }
    }
    let mut written = values_before(song);
    for (row, mut effects) in by_row {
        let heard = log.settings[log.settings.partition_point(|(from, _)| *from <= row).saturating_sub(1)].1;
        effects.retain(|(.., effect)| !(heard.is_overruled && matches!(effect.kind, Tempo | Faster | Slower)));
        for (((kind, slides), value), written) in SETTINGS.into_iter().zip(values_of(heard)).zip(&mut written) {
            let is_stated = effects.iter().any(|(.., effect)| effect.kind == kind);
            let has_slid_there = *written == Written::Slid && !(kind == Tempo && heard.is_overruled);
            if !is_stated && *written != Written::Is(value) && !has_slid_there {
                effects.push((0, 0, Effect { kind, value }));
            }
            let is_sliding = effects.iter().any(|(.., effect)| slides.contains(&effect.kind));
            *written = if is_sliding { Written::Slid } else { Written::Is(value) };
        }
        let index = draft.segment_of(row as f64);
        let segment = &mut draft.segments[index];
        let row = (row - segment.start) as u32;
        segment.song_effects.extend(effects.into_iter().map(|(track, column, effect)| (row, track, column, effect)));
    }
}

/// Where the effects that have been written leave a setting.
#[derive(Clone, Copy, PartialEq)]
enum Written {
    Is(u32),
    /// To where it was heard to slide.
    Slid,
    Unknown,
}

fn values_before(song: &Song) -> [Written; 4] {
    let at_top =
        RowSettings { tempo: song.tempo, is_overruled: false, swing: 0.0, ticks: song.ticks_per_row(), level: 1.0 };
    let mut written = values_of(at_top).map(Written::Is);
    let played: std::collections::BTreeSet<_> = song.order.iter().map(|entry| entry.pattern).collect();
    for effect in played.into_iter().flat_map(|it| song.patterns[it].cells()).flat_map(|(.., cell)| cell.effects()) {
        let moved = SETTINGS.iter().position(|(kind, slides)| *kind == effect.kind || slides.contains(&effect.kind));
        moved.into_iter().for_each(|index| written[index] = Written::Unknown);
    }
    written
}

/// In the order of [`SETTINGS`].
fn values_of(RowSettings { tempo, swing, ticks, level, .. }: RowSettings) -> [u32; 4] {
    [tempo * 256.0, swing * 256.0, ticks.into(), f64::from(level) * f64::from(Effect::FULL_LEVEL)]
        .map(|it| it.round() as u32)
}
