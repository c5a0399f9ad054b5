//! Tells whether a MOD counts the screen's frames (VBlank timing), in which case every `Fxx` is a speed.

use std::collections::HashSet;

use super::super::loading::cells_mut;
use crate::formats::tracker::source::{Cell, Command, Entry, Source};

/// A song is suspect if slow tempos make it last so many seconds.
const SUSPECT_SECONDS: f64 = 480.0;

/// Makes speeds of the tempos if, as tempos, they drag the song out: `F30` was then meant as a pause.
pub fn mend_vblank(source: &mut Source) {
    let effects = |row: &[(usize, Cell)]| row.iter().filter_map(|(_, cell)| cell.effect).collect::<Vec<_>>();
    let (mut has_slow_tempo, mut has_both_in_a_row) = (false, false);
    for row in source.patterns.iter().flat_map(|pattern| &pattern.rows).map(|row| effects(row)) {
        let has = |wanted| row.iter().any(|(command, _)| *command == wanted);
        has_slow_tempo |= row.iter().any(|effect| matches!(effect, (Command::Tempo, ..100)));
        has_both_in_a_row |= has(Command::Speed) && has(Command::Tempo);
    }
    if !has_slow_tempo || has_both_in_a_row {
        return;
    }
    let with_tempos = seconds(source, false);
    if with_tempos >= SUSPECT_SECONDS && seconds(source, true) < with_tempos {
        for cell in cells_mut(&mut source.patterns) {
            if let Some((command @ Command::Tempo, _)) = &mut cell.effect {
                *command = Command::Speed;
            }
        }
    }
}

/// Until it ends or comes round, without its pattern loops.
fn seconds(source: &Source, is_vblank: bool) -> f64 {
    let (mut speed, mut tempo, mut seconds) = (source.speed, source.tempo, 0.0);
    let (mut position, mut row, mut visited) = (0, 0, HashSet::new());
    while let Some(entry) =
        source.order.get(position).filter(|it| **it != Entry::End && visited.insert((position, row)))
    {
        let Entry::Pattern(pattern) = entry else {
            position += 1;
            continue;
        };
        let rows = &source.patterns[*pattern].rows;
        let (mut jump, mut first_row, mut repeats) = (None, None, 1);
        for effect in rows[row].iter().filter_map(|(_, cell)| cell.effect) {
            match effect {
                (Command::Tempo, value) if !is_vblank => tempo = value,
                (Command::Speed | Command::Tempo, value) => speed = value,
                (Command::Jump, value) => (jump, first_row) = (Some(usize::from(value)), None),
                (Command::Break, value) => first_row = Some(usize::from(value)),
                (Command::ExtendedE, value @ 0xE0..=0xEF) => repeats = 1 + (value & 0xF),
                _ => {}
            }
        }
        seconds += 2.5 * f64::from(repeats) * f64::from(speed) / f64::from(tempo);
        row += 1;
        if jump.is_some() || first_row.is_some() || row == rows.len() {
            (position, row) = (jump.unwrap_or(position + 1), first_row.filter(|row| *row < rows.len()).unwrap_or(0));
        }
    }
    seconds
}
