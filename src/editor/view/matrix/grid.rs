//! One graph laid out as rows of inputs, columns of sources and the pins where they meet.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::row::{MatrixRow, PatchSetting, RowPart};
use crate::document::Outcome;
use crate::editor::view::numbers::AmountUnit;
use crate::files::unknown;
use crate::song::edit::{Interval, Intervals, Signal, Site, reaches_output};
use crate::song::{Graph, GraphRef, Knob, NOTE, NoteSource, OUT, OUT_INPUTS, Port, Song, VOICES, Wiring};

/// The pipes from one column to one row.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Pin {
    /// Positions in the graph. There are several where a file repeats a pipe, or a module is folded.
    pub pipes: Vec<usize>,
    pub amount: f64,
    pub closes_loop: bool,
    /// What its cell shows.
    pub text: String,
}

#[derive(Debug, Default)]
pub struct PinGrid {
    pub rows: Vec<MatrixRow>,
    /// The rows of each module, then of the output and of the patch's own settings.
    pub groups: Vec<Range<usize>>,
    pub columns: Vec<Port>,
    /// What each of the first columns gives. The rest are further outputs that have no pipe.
    pub signals: Vec<(Signal, Interval)>,
    /// The sliders that pipes, a track or a knob move, by row, with the values that their pipes can take them to.
    pub moved: BTreeMap<usize, Option<Interval>>,
    /// The rows that have a lock. A module that is kept folded has its one row here if any of its inputs has.
    pub locked: BTreeSet<usize>,
    /// For each row, its pins with their columns, from left to right.
    pins: Vec<Vec<(usize, Pin)>>,
    /// For each pipe of the graph, whether it closes a loop.
    pub late: Vec<bool>,
    /// For each column, the width of its widest pin.
    pub pin_widths: Vec<u16>,
    /// The modules from which no pipes lead to the output.
    pub unheard: HashSet<String>,
}

/// What a grid leaves out.
pub struct RowFilter<'a> {
    pub is_folded: &'a dyn Fn(&str) -> bool,
    pub hides_unused: bool,
    /// What the cursor is on, which shows even if it is unused.
    pub kept: (Option<&'a MatrixRow>, Option<&'a Port>),
    /// These show too.
    pub locked: &'a [Port],
}

impl PinGrid {
    pub fn new(song: &Song, site: &Site, filter: &RowFilter) -> Self {
        let Ok(graph) = site.graph(song) else { return Self::default() };
        let heard = reaches_output(graph);
        let names = graph.modules.iter().map(|module| &module.name);
        let (rows, (mut columns, spare)) = (rows(song, site, graph, filter), columns(song, site, graph, filter));
        let mut intervals = Intervals::of(graph);
        let signals =
            columns.iter().map(|port| (Signal::at(graph, site.place(song), port), intervals.output(port))).collect();
        columns.extend(spare);
        let mut grid = Self {
            groups: groups(&rows),
            pins: vec![Vec::new(); rows.len()],
            late: Wiring::late_pipes(graph, site.place(song)),
            rows,
            columns,
            signals,
            unheard: names.filter(|name| !heard.contains(name.as_str())).cloned().collect(),
            ..Self::default()
        };
        grid.place_pins(graph);
        let bound = bound_inputs(song, site);
        for (index, row) in grid.rows.iter().enumerate() {
            let holds = |port: &Port| {
                row.port().as_ref() == Some(port) || row.part == RowPart::Whole && row.module == port.module
            };
            grid.locked.extend(filter.locked.iter().any(holds).then_some(index));
            let RowPart::Input(input) = &row.part else { continue };
            let is_pinned = grid.is_pinned(index);
            if (is_pinned || bound.contains(&(&row.module, input))) && row.value(song, site).has_slider() {
                grid.moved.insert(index, is_pinned.then(|| intervals.input(&row.module, input)).flatten());
            }
        }
        grid
    }

    fn place_pins(&mut self, graph: &Graph) {
        let Self { rows, groups, columns, pins, late, .. } = self;
        let rows_of: HashMap<&str, _> = groups.iter().map(|group| (rows[group.start].module.as_str(), group)).collect();
        let column_at: HashMap<&Port, usize> = columns.iter().zip(0..).collect();
        for (index, pipe) in graph.pipes.iter().enumerate() {
            let takes_it = |row: &usize| match &rows[*row].part {
                RowPart::Input(input) => *input == pipe.to.port,
                part => *part == RowPart::Whole,
            };
            let row = rows_of.get(pipe.to.module.as_str()).and_then(|group| (*group).clone().find(takes_it));
            let main = || columns.iter().position(|column| column.module == pipe.from.module);
            let Some((row, column)) = row.zip(column_at.get(&pipe.from).copied().or_else(main)) else { continue };
            let place = pins[row].binary_search_by_key(&column, |(column, _)| *column);
            let place = place.inspect_err(|place| pins[row].insert(*place, (column, Pin::default())));
            let pin = &mut pins[row][place.unwrap_or_else(|place| place)].1;
            pin.pipes.push(index);
            pin.amount += pipe.amount;
            pin.closes_loop |= late[index];
            pin.text = match pin.pipes.len() {
                count @ 2.. if rows[row].part == RowPart::Whole => format!("●×{count}"),
                _ if pin.amount == 1.0 => if pin.closes_loop { "↺" } else { "●" }.into(),
                _ => AmountUnit::at(graph, &pipe.to).pin_text(pin.amount),
            };
        }
        self.pin_widths = vec![0; self.columns.len()];
        for (column, pin) in self.pins.iter().flatten() {
            self.pin_widths[*column] = self.pin_widths[*column].max(pin.text.chars().count() as u16);
        }
    }

    /// With nothing folded or hidden.
    pub fn whole(song: &Song, site: &Site) -> Self {
        Self::new(
            song,
            site,
            &RowFilter { is_folded: &|_| false, hides_unused: false, kept: (None, None), locked: &[] },
        )
    }

    /// The row with this [`Row::full_name`], or with the name of this port.
    pub fn row_named(song: &Song, site: &Site, name: &str) -> Outcome<MatrixRow> {
        let (graph, rows) = (site.graph(song)?, Self::whole(song, site).rows);
        let names: Vec<_> = rows.iter().map(|row| row.full_name(graph)).collect();
        let is_port = |row: &MatrixRow| row.port().is_some_and(|port| format!("{}.{}", port.module, port.port) == name);
        let found = names.iter().position(|known| known == name).or_else(|| rows.iter().position(is_port));
        Ok(rows[found.ok_or_else(|| unknown("input", name, names.iter().map(String::as_str)))?].clone())
    }

    pub fn pin(&self, row: usize, column: usize) -> Option<&Pin> {
        self.pins.get(row)?.iter().find(|(its_column, _)| *its_column == column).map(|(_, pin)| pin)
    }

    /// The columns that are pinned to a row, from left to right.
    pub fn pinned_columns(&self, row: usize) -> impl DoubleEndedIterator<Item = usize> {
        self.pins.get(row).map_or(&[][..], Vec::as_slice).iter().map(|(column, _)| *column)
    }

    /// The rows that a column is pinned to, from the top down.
    pub fn pinned_rows(&self, column: usize) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.rows.len()).filter(move |row| self.pin(*row, column).is_some())
    }

    pub fn is_pinned(&self, row: usize) -> bool {
        self.pins.get(row).is_some_and(|pins| !pins.is_empty())
    }

    /// The position in `groups` of a row's module.
    pub fn group_of(&self, row: usize) -> usize {
        self.groups.partition_point(|group| group.end <= row)
    }

    /// The rows of a row's module.
    pub fn rows_around(&self, row: usize) -> Range<usize> {
        self.groups.get(self.group_of(row)).cloned().unwrap_or_default()
    }

    /// Whether a row is the first of its module.
    pub fn starts_module(&self, row: usize) -> bool {
        row == 0 || self.rows[row - 1].module != self.rows[row].module
    }
}

fn rows(song: &Song, site: &Site, graph: &Graph, filter: &RowFilter) -> Vec<MatrixRow> {
    let (mut used, hides) = (HashSet::default(), filter.hides_unused);
    if hides {
        used = bound_inputs(song, site);
        used.extend(filter.locked.iter().map(|port| (&port.module, &port.port)));
        used.extend(graph.pipes.iter().map(|pipe| (&pipe.to.module, &pipe.to.port)));
    }
    let is_shown = |row: &MatrixRow, is_set: bool| {
        let is_used = || matches!(&row.part, RowPart::Input(input) if used.contains(&(&row.module, input)));
        !hides || is_set || is_used() || filter.kept.0 == Some(row)
    };
    let mut rows = Vec::new();
    for module in &graph.modules {
        let row = |part| MatrixRow { module: module.name.clone(), part };
        let before = rows.len();
        if !(filter.is_folded)(&module.name) {
            rows.extend((0..module.spec().map_or(0, |spec| spec.options.len())).map(RowPart::Option).map(row));
            for input in module.inputs() {
                let row = row(RowPart::Input(input.name.into()));
                rows.extend(is_shown(&row, input.value != input.spec.default).then_some(row));
            }
        }
        if rows.len() == before {
            rows.push(row(RowPart::Whole));
        }
    }
    for side in OUT_INPUTS {
        let row = MatrixRow::input(&Port::new(OUT, side));
        rows.extend(is_shown(&row, side == OUT_INPUTS[0]).then_some(row));
    }
    let is_overview = !graph.modules.is_empty() && graph.modules.iter().all(|module| (filter.is_folded)(&module.name));
    let is_wanted = !is_overview || filter.kept.0.is_some_and(|row| row.module == VOICES);
    let settings: &[_] = match site.graph {
        _ if !is_wanted => &[],
        _ if !site.within.is_empty() => &[PatchSetting::Oversample],
        GraphRef::Voice(_) => &PatchSetting::ALL,
        _ => &[],
    };
    rows.extend(settings.iter().map(|&setting| MatrixRow { module: VOICES.into(), part: RowPart::Setting(setting) }));
    rows
}

fn groups(rows: &[MatrixRow]) -> Vec<Range<usize>> {
    let mut end = 0;
    let range = |group: &[MatrixRow]| {
        end += group.len();
        end - group.len()..end
    };
    rows.chunk_by(|one, next| one.module == next.module).map(range).collect()
}

/// The sources that the whole routing needs in sight, and the spare ones that lie beyond them.
fn columns(song: &Song, site: &Site, graph: &Graph, filter: &RowFilter) -> (Vec<Port>, Vec<Port>) {
    let piped: HashSet<&Port> = graph.pipes.iter().map(|pipe| &pipe.from).collect();
    let (mut columns, mut further) = (Vec::new(), Vec::new());
    for source in site.given_sources(song) {
        for port in source.outputs.iter().map(|output| Port::new(source.name, *output)) {
            let note = NoteSource::named(&port.port).filter(|_| source.name == NOTE);
            let is_wanted = piped.contains(&port) || filter.kept.1 == Some(&port);
            match note {
                None => columns.push(port),
                Some(NoteSource::Controller(_)) if !is_wanted => {}
                _ if filter.hides_unused && !is_wanted => {}
                Some(NoteSource::Pitch | NoteSource::Gate) if matches!(site.graph, GraphRef::Voice(_)) => {
                    columns.push(port)
                }
                // What few patches take from the note goes after the modules.
                Some(_) => further.push(port),
            }
        }
    }
    let mut spare = Vec::new();
    for module in &graph.modules {
        let mut ports = module.outputs().into_iter().map(|output| Port::new(&module.name, output));
        columns.extend(ports.next());
        for port in ports.filter(|_| !(filter.is_folded)(&module.name)) {
            if piped.contains(&port) {
                columns.push(port);
            } else if !filter.hides_unused || filter.kept.1 == Some(&port) {
                spare.push(port);
            }
        }
    }
    columns.extend(further.extract_if(.., |port| piped.contains(port)));
    spare.append(&mut further);
    (columns, spare)
}

/// The modules and inputs here that a track or a knob sets.
fn bound_inputs<'a>(song: &'a Song, site: &Site) -> HashSet<(&'a String, &'a String)> {
    let automated = song.tracks.iter().filter_map(|track| track.automates.as_ref());
    let targets = automated.chain(song.knobs.iter().map(|knob| &knob.target));
    let here = targets.filter(|target| target.graph == site.graph && target.within == site.within);
    here.map(|target| (&target.port.module, &target.port.port)).collect()
}

/// The first track that automates an input.
pub fn automating_track(song: &Song, site: &Site, port: &Port) -> Option<usize> {
    song.tracks.iter().position(|track| {
        track
            .automates
            .as_ref()
            .is_some_and(|it| it.port == *port && it.graph == site.graph && it.within == site.within)
    })
}

/// The knob that sets an input.
pub fn knob_of<'a>(song: &'a Song, site: &Site, port: &Port) -> Option<&'a Knob> {
    let target = site.target(port.clone());
    song.knobs.iter().find(|knob| knob.target == target)
}
