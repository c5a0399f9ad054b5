//! The way that a tracker takes through a module: its jumps, breaks and loops, and the length of each row.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use super::source::{Cell, Command, Entry, Family, Source};

/// Over all of a module's subsongs. At the usual speed that is over four hours.
const MOST_STEPS: usize = 1 << 17;
/// A row counts as one more for each so many of its cells, since the time that it takes to translate follows those.
const CELLS_A_STEP: usize = 16;
const SLOWEST_TEMPO: u32 = 32;
const FASTEST_TEMPO: u32 = 255;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    pub position: usize,
    pub row: usize,
}

/// One row, one of the times that it is played.
#[derive(Clone, Debug)]
pub struct Step {
    pub at: Place,
    /// Where it goes on. After the last step that is where the song starts again.
    pub next: Place,
    pub is_loop: bool,
    /// The channels whose loop effect counts here, each with the row that it goes back to.
    pub loops: Vec<(usize, usize)>,
    pub timing: Timing,
}

#[derive(Clone, Copy, Debug)]
pub struct Timing {
    pub speed: u32,
    /// At the row's start and end.
    pub tempo: (u32, u32),
    pub extra_ticks: u32,
    /// The channel whose effect holds the row, and for how many more rows.
    pub hold: Option<(usize, u32)>,
}

pub struct Subsong {
    pub steps: Vec<Step>,
    /// Whether it was too long to follow to its end.
    pub is_cut: bool,
}

#[derive(Clone, Copy, Default)]
struct ChannelState {
    loop_start: usize,
    loops_left: u8,
    extended: u8,
    tempo: u8,
}

/// What a row's effects ask of the route.
#[derive(Default)]
struct Exits {
    jump: Option<usize>,
    break_to: Option<usize>,
    loop_to: Option<usize>,
    loops: Vec<(usize, usize)>,
}

struct Walker<'a> {
    source: &'a Source,
    channels: Vec<ChannelState>,
    timing: Timing,
    /// FastTracker 2 starts the next pattern on the row where the last loop did.
    first_row: usize,
}

impl Timing {
    pub fn at_start(source: &Source) -> Self {
        let tempo = u32::from(source.tempo).max(SLOWEST_TEMPO);
        Self { speed: source.speed.into(), tempo: (tempo, tempo), extra_ticks: 0, hold: None }
    }

    /// Of the row once, and with its repeats.
    pub fn ticks(self) -> (u32, u32) {
        let once = self.speed + self.extra_ticks;
        (once, once * (1 + self.hold.map_or(0, |(_, rows)| rows)))
    }

    pub fn seconds(self) -> f64 {
        f64::from(self.ticks().1) * 5.0 / f64::from(self.tempo.0 + self.tempo.1)
    }
}

impl Subsong {
    pub fn start(&self) -> usize {
        self.steps[0].at.position
    }

    pub fn seconds(&self) -> f64 {
        self.steps.iter().map(|step| step.timing.seconds()).sum()
    }
}

/// Each starts at the first position that none before it has played. None is empty.
pub fn subsongs(source: &Source) -> Vec<Subsong> {
    let (mut found, mut is_played, mut budget) = (Vec::new(), vec![false; source.order.len()], MOST_STEPS);
    for start in 0..source.order.len() {
        if !is_played[start] && source.pattern_at(start).is_some() && budget > 0 {
            let restart = if found.is_empty() { source.restart } else { start };
            let subsong = Walker::new(source).walk(start, restart, &mut budget);
            subsong.steps.iter().for_each(|step| is_played[step.at.position] = true);
            found.push(subsong);
        }
    }
    found
}

impl<'a> Walker<'a> {
    fn new(source: &'a Source) -> Self {
        let channels = vec![ChannelState::default(); source.channels.len()];
        Self { source, channels, timing: Timing::at_start(source), first_row: 0 }
    }

    /// It ends before a row that has been played, unless a loop plays it again with other counts.
    fn walk(mut self, start: usize, restart: usize, budget: &mut usize) -> Subsong {
        let (mut at, mut steps, mut played) = (Place { position: start, row: 0 }, Vec::new(), HashSet::new());
        let (hasher, mut places) = (RandomState::new(), HashSet::new());
        let again = Place { position: self.pattern_from(restart).unwrap_or(start), row: 0 };
        while *budget > 0 {
            *budget = budget.saturating_sub(1 + self.cells(at).len() / CELLS_A_STEP);
            let counts: Vec<_> =
                self.channels.iter().map(|it| it.loops_left).enumerate().filter(|it| it.1 > 0).collect();
            let is_new = played.insert((at, hasher.hash_one(&counts)));
            if !(places.insert(at) || (is_new && !counts.is_empty())) {
                return Subsong { steps, is_cut: false };
            }
            let exits = self.play_row(at);
            let (next, is_loop) = self.next_place(at, &exits);
            steps.push(Step { at, next: next.unwrap_or(again), is_loop, loops: exits.loops, timing: self.timing });
            match next {
                Some(next) => at = next,
                None => return Subsong { steps, is_cut: false },
            }
        }
        Subsong { steps, is_cut: true }
    }

    fn cells(&self, at: Place) -> &'a [(usize, Cell)] {
        self.source.pattern_at(at.position).map_or(&[], |(_, pattern)| &pattern.rows[at.row])
    }

    fn rows(&self, position: usize) -> usize {
        self.source.pattern_at(position).map_or(0, |(_, pattern)| pattern.rows.len())
    }

    /// The first position from this one on that holds a pattern, unless the song ends first.
    fn pattern_from(&self, position: usize) -> Option<usize> {
        let found = (position..self.source.order.len()).find(|position| self.source.order[*position] != Entry::Skip);
        found.filter(|position| self.source.order[*position] != Entry::End)
    }

    fn play_row(&mut self, at: Place) -> Exits {
        let (family, mut exits, mut acceleration) = (self.source.family, Exits::default(), 0);
        let mut timing = Timing { extra_ticks: 0, hold: None, ..self.timing };
        let mut tempo = timing.tempo.1;
        for &(channel, cell) in self.cells(at) {
            let Some((command, digits)) = cell.effect else { continue };
            let state = &mut self.channels[channel];
            // Scream Tracker has one memory for all of a channel's effects.
            if digits != 0 && (command == Command::ExtendedS || (family == Family::S3m && self.source.quirks.faithful))
            {
                state.extended = digits;
            }
            let digits = if command == Command::ExtendedS { state.extended } else { digits };
            match (command, digits >> 4, digits & 0xF) {
                (Command::Speed, ..) if digits > 0 => timing.speed = digits.into(),
                (Command::Tempo, ..) => {
                    state.tempo = if digits == 0 && family == Family::It { state.tempo } else { digits };
                    match i32::from(state.tempo) {
                        set @ 0x20.. => tempo = set as u32,
                        down @ ..0x10 if family == Family::It => acceleration -= down,
                        up if family == Family::It => acceleration += up - 0x10,
                        _ => {}
                    }
                }
                (Command::Jump, ..) => {
                    exits.jump = Some(digits.into());
                    exits.break_to.take_if(|_| matches!(family, Family::Mod | Family::Xm));
                }
                (Command::Break, ..) if family != Family::S3m || digits < 64 => exits.break_to = Some(digits.into()),
                (Command::ExtendedE, 0x6, times) | (Command::ExtendedS, 0xB, times) => {
                    self.count_loop(channel, at.row, times, &mut exits)
                }
                (Command::ExtendedE, 0xE, rows) => timing.hold = Some((channel, rows.into())),
                (Command::ExtendedS, 0xE, rows) => timing.hold = timing.hold.or(Some((channel, rows.into()))),
                (Command::ExtendedS, 0x6, ticks) => timing.extra_ticks += u32::from(ticks),
                _ => {}
            }
        }
        let (once, all) = timing.ticks();
        let end = tempo.saturating_add_signed(acceleration * (all - all / once) as i32);
        self.timing = Timing { tempo: (tempo, end.clamp(SLOWEST_TEMPO, FASTEST_TEMPO)), ..timing };
        exits
    }

    fn count_loop(&mut self, channel: usize, row: usize, times: u8, exits: &mut Exits) {
        let family = self.source.family;
        let state = &mut self.channels[if family == Family::S3m { 0 } else { channel }];
        if times == 0 {
            state.loop_start = row;
            return;
        }
        exits.loops.push((channel, state.loop_start));
        state.loops_left = state.loops_left.checked_sub(1).unwrap_or(times);
        if state.loops_left > 0 {
            exits.loop_to = Some(state.loop_start);
            if family == Family::Xm && self.source.quirks.faithful {
                self.first_row = state.loop_start;
            }
        } else if matches!(family, Family::S3m | Family::It) {
            state.loop_start = row + 1;
        }
    }

    /// `None` where the order ends. It also tells whether a loop leads there.
    fn next_place(&mut self, at: Place, exits: &Exits) -> (Option<Place>, bool) {
        let (family, leaves) = (self.source.family, exits.jump.is_some() || exits.break_to.is_some());
        let overrules_loop = (family == Family::Xm && leaves) || (family == Family::It && exits.jump.is_some());
        let (position, row) = match exits.loop_to.filter(|_| !overrules_loop) {
            Some(row) if row < self.rows(at.position) => return (Some(Place { row, ..at }), row <= at.row),
            Some(_) => (at.position + 1, 0),
            None if leaves => {
                // ProTracker passes over the row that a held one breaks to.
                let is_late = family == Family::Mod && self.timing.hold.is_some_and(|(_, rows)| rows > 0);
                (exits.jump.unwrap_or(at.position + 1), exits.break_to.map_or(0, |row| row + usize::from(is_late)))
            }
            None if at.row + 1 < self.rows(at.position) => return (Some(Place { row: at.row + 1, ..at }), false),
            None => (at.position + 1, self.first_row),
        };
        self.first_row = 0;
        if family == Family::S3m {
            self.channels[0].loop_start = 0;
        }
        let place = |position| Place { position, row: if row < self.rows(position) { row } else { 0 } };
        (self.pattern_from(position).map(place), false)
    }
}
