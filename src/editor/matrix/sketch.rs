//! Drawing a wave's cycles or its harmonics, by key or with the mouse.

use std::f64::consts::TAU;

use super::field::Field;
use super::grid::Part;
use super::mouse::Drag;
use crate::editor::Context::Detail;
use crate::editor::{Command, Editor, Hint, Item, Mouse, MouseAction, Outcome, Pane, Rect};
use crate::files::value;
use crate::modules::{Measure, OptionKind, OptionValue};

/// Where the pen is.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sketch {
    pub point: usize,
    pub cycle: usize,
    /// The point that was set last, and the one before it. A straight line starts at one of them.
    latest: usize,
    anchor: usize,
}

/// The levels being drawn, each −1 to 1.
#[derive(Clone, Debug)]
pub struct Drawing {
    pub name: String,
    pub levels: Vec<f64>,
    /// How many cycles the option holds. `None` for harmonics.
    pub cycles: Option<usize>,
    most_levels: usize,
    most_cycles: usize,
}

/// The points of a new cycle, and the fewest harmonics on show.
const POINTS: usize = 32;

/// A name, the level at a phase from 0 to 1, and the level of harmonic n.
type Shape = (&'static str, fn(f64) -> f64, fn(f64) -> f64);

static SHAPES: [Shape; 5] = [
    ("sine", |phase| (TAU * phase).sin(), |n| f64::from(n == 1.0)),
    ("triangle", |phase| 1.0 - 4.0 * ((phase + 0.25).fract() - 0.5).abs(), |n| (n * TAU / 4.0).sin().round() / (n * n)),
    ("saw", |phase| 1.0 - 2.0 * phase, |n| 1.0 / n),
    ("square", |phase| if phase < 0.5 { 1.0 } else { -1.0 }, |n| n % 2.0 / n),
    ("silence", |_| 0.0, |_| 0.0),
];

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("draw.left", Detail, &["left"], "Move to the point or harmonic on the left", |editor| move_pen(editor, -1)),
    Command::new("draw.right", Detail, &["right"], "Move to the point or harmonic on the right", |editor| move_pen(editor, 1)),
    Command::new("draw.far-left", Detail, &["ctrl+left"], "Move eight to the left", |editor| move_pen(editor, -8)),
    Command::new("draw.far-right", Detail, &["ctrl+right"], "Move eight to the right", |editor| move_pen(editor, 8)),
    Command::new("draw.first", Detail, &["home"], "Move to the first", |editor| move_pen(editor, isize::MIN)),
    Command::new("draw.raise", Detail, &["up", "+"], "Raise it", |editor| set_level(editor, |level| level + 0.1)),
    Command::new("draw.lower", Detail, &["down", "-"], "Lower it", |editor| set_level(editor, |level| level - 0.1)),
    Command::new("draw.raise-coarse", Detail, &["shift+up"], "Raise it by a half", |editor| set_level(editor, |level| level + 0.5)),
    Command::new("draw.lower-coarse", Detail, &["shift+down"], "Lower it by a half", |editor| set_level(editor, |level| level - 0.5)),
    Command::new("draw.raise-fine", Detail, &["alt+right"], "Raise it by a hundredth", |editor| set_level(editor, |level| level + 0.01)),
    Command::new("draw.lower-fine", Detail, &["alt+left"], "Lower it by a hundredth", |editor| set_level(editor, |level| level - 0.01)),
    Command::new("draw.drag-left", Detail, &["shift+left"], "Move left, taking the level along", |editor| drag_pen(editor, -1)),
    Command::new("draw.drag-right", Detail, &["shift+right"], "Move right, taking the level along", |editor| drag_pen(editor, 1)),
    Command::new("draw.type", Detail, &["=", "enter"], "Type the level", type_level),
    Command::new("draw.zero", Detail, &["delete", "backspace"], "Set it to zero", |editor| set_level(editor, |_| 0.0)),
    Command::new("draw.line", Detail, &["alt+l"], "Draw a straight line to here from the point that was set before", line),
    Command::new("draw.smooth", Detail, &["alt+s"], "Round off the corners", smooth),
    Command::new("draw.shape", Detail, &["alt+w"], "Start from a sine, triangle, saw or square", choose_shape),
    Command::new("draw.points", Detail, &["alt+r"], "Change how many points the cycle has", ask_points),
    Command::new("draw.next-cycle", Detail, &["tab", "pagedown"], "Go to the next cycle", |editor| turn_cycle(editor, 1)),
    Command::new("draw.previous-cycle", Detail, &["shift+tab", "pageup"], "Go to the previous cycle", |editor| turn_cycle(editor, -1)),
    Command::new("draw.add-cycle", Detail, &["alt+a", "insert"], "Add a copy of this cycle", add_cycle),
    Command::new("draw.remove-cycle", Detail, &["alt+x"], "Remove this cycle", remove_cycle),
    Command::new("draw.leave", Detail, &["esc"], "Go back to the matrix", leave),
];

impl Drawing {
    /// Where the levels are drawn in the pane, and beneath them the wave that harmonics add up to.
    pub fn areas(&self, pane: Rect) -> (Rect, Rect) {
        let mut levels = pane.inner();
        levels.cut_left(3);
        let wave = levels.cut_bottom(if self.cycles.is_none() { (levels.height / 3).min(10) } else { 0 });
        levels.cut_bottom(1);
        (levels, wave)
    }
}

impl Editor {
    /// What is being drawn, while the drawing is open.
    pub fn drawing(&self) -> Option<Drawing> {
        let (sketch, row) = (self.matrix.sketch?, self.row().ok()?);
        let (Part::Option(index), Field::Data { value, .. }) = (&row.part, row.field(&self.song, &self.site())) else {
            return None;
        };
        let name = self.row_name(&row);
        match (&self.module().ok()?.spec()?.options.get(*index)?.kind, value) {
            (&OptionKind::Harmonics { most, .. }, OptionValue::Harmonics(levels)) => {
                let mut levels = levels.clone();
                levels.resize(levels.len().max(sketch.point + 1).next_multiple_of(POINTS).min(most), 0.0);
                Some(Drawing { name, levels, cycles: None, most_levels: most, most_cycles: 0 })
            }
            (&OptionKind::Cycles { most, most_points }, OptionValue::Cycles(cycles)) => {
                let levels = cycles.get(sketch.cycle).or(cycles.last()).cloned();
                let levels = levels.unwrap_or_else(|| cycle_of(SHAPES[0].1, POINTS.min(most_points)));
                Some(Drawing {
                    name,
                    levels,
                    cycles: Some(cycles.len().max(1)),
                    most_levels: most_points,
                    most_cycles: most,
                })
            }
            _ => None,
        }
        .filter(|drawing| !drawing.levels.is_empty())
    }

    pub(super) fn open_sketch(&mut self) -> Outcome {
        self.matrix.sketch = Some(Sketch::default());
        Ok(())
    }

    /// Closes the drawing if undo has taken its option away, and keeps the pen within it.
    pub(super) fn settle_sketch(&mut self) {
        self.matrix.sketch = self.drawing().zip(self.matrix.sketch).map(|(drawing, sketch)| Sketch {
            point: sketch.point.min(drawing.levels.len() - 1),
            cycle: sketch.cycle.min(drawing.cycles.unwrap_or(1) - 1),
            latest: sketch.latest.min(drawing.levels.len() - 1),
            anchor: sketch.anchor.min(drawing.levels.len() - 1),
        });
    }

    pub(super) fn sketch_hint(&self) -> Option<Hint> {
        let (Sketch { point, .. }, drawing) = self.pen().ok()?;
        let (number, level) = (point + 1, drawing.levels[point]);
        let mut keys = vec![("draw.raise draw.lower", "level"), ("draw.leave", "back"), ("draw.shape", "shape")];
        keys.push(("draw.drag-left draw.drag-right", "drag"));
        let text = if drawing.cycles.is_some() {
            keys.extend([("draw.line", "line"), ("draw.smooth", "smooth"), ("draw.add-cycle", "add cycle")]);
            keys.extend([("draw.next-cycle", "next cycle"), ("draw.points", "points")]);
            format!("Point {number} of {} is at {level}", drawing.levels.len())
        } else {
            keys.extend([("draw.type", "type"), ("draw.zero", "zero")]);
            format!("Harmonic {number}, at {number} times the note's frequency, has the level {level}")
        };
        Some(Hint { text, keys })
    }

    pub(super) fn sketch_mouse(&mut self, mouse: Mouse) -> Outcome {
        let (_, mut drawing) = self.pen()?;
        let (area, _) = drawing.areas(self.layout().pane(Pane::Matrix));
        let across = (f64::from(mouse.x) - f64::from(area.x) + 0.5) / f64::from(area.width.max(1));
        let point = ((across * drawing.levels.len() as f64) as usize).min(drawing.levels.len() - 1);
        let from = match (mouse.action, self.matrix.drag) {
            (MouseAction::Press, _) if area.contains(mouse.x, mouse.y) => point,
            (MouseAction::Drag, Some(Drag::Pen(last))) => last.min(drawing.levels.len() - 1),
            (MouseAction::ScrollUp, _) => return set_level(self, |level| level + 0.01),
            (MouseAction::ScrollDown, _) => return set_level(self, |level| level - 0.01),
            _ => {
                self.matrix.drag = None;
                return Ok(());
            }
        };
        let down = (f64::from(mouse.y) - f64::from(area.y)) / f64::from(area.height.max(2) - 1);
        drawing.levels[point] = 1.0 - 2.0 * down.clamp(0.0, 1.0);
        straighten(&mut drawing.levels, from, point);
        self.matrix.drag = Some(Drag::Pen(point));
        self.matrix.sketch.iter_mut().for_each(|sketch| sketch.point = point);
        self.store(drawing.levels)
    }

    fn pen(&self) -> Result<(Sketch, Drawing), String> {
        let how = || format!("Open a drawing first: {} on a module's harmonics or cycles", self.key_for("matrix.pin"));
        self.matrix.sketch.zip(self.drawing()).ok_or_else(how)
    }

    /// Makes these the harmonics, or the cycle under the pen.
    fn store(&mut self, levels: Vec<f64>) -> Outcome {
        let mut levels: Vec<f64> = levels.into_iter().map(tidy).collect();
        if self.pen()?.1.cycles.is_some() {
            return self.change_cycles(|cycles, index| cycles[index] = levels);
        }
        levels.truncate(levels.iter().rposition(|level| *level != 0.0).unwrap_or(0) + 1);
        self.set_option(&self.row()?, OptionValue::Harmonics(levels))
    }

    fn change_cycles(&mut self, change: impl FnOnce(&mut Vec<Vec<f64>>, usize)) -> Outcome {
        let ((sketch, drawing), row) = (self.pen()?, self.row()?);
        let Field::Data { value: OptionValue::Cycles(cycles), .. } = row.field(&self.song, &self.site()) else {
            return Err("Harmonics have no cycles".into());
        };
        let mut cycles = if cycles.is_empty() { vec![drawing.levels] } else { cycles.clone() };
        change(&mut cycles, sketch.cycle);
        self.set_option(&row, OptionValue::Cycles(cycles))
    }
}

/// Within range, and short enough to read in a file.
fn tidy(level: f64) -> f64 {
    (level.clamp(-1.0, 1.0) * 1e4).round() / 1e4 + 0.0
}

fn cycle_of(level_at: impl Fn(f64) -> f64, points: usize) -> Vec<f64> {
    (0..points).map(|point| tidy(level_at(point as f64 / points as f64))).collect()
}

/// Puts the levels between two points on a straight line.
fn straighten(levels: &mut [f64], one: usize, other: usize) {
    let (first, last) = (one.min(other), one.max(other));
    for point in first + 1..last {
        levels[point] = levels[first] + (levels[last] - levels[first]) * (point - first) as f64 / (last - first) as f64;
    }
}

fn move_pen(editor: &mut Editor, by: isize) -> Outcome {
    let (sketch, drawing) = editor.pen()?;
    let count = if drawing.cycles.is_some() { drawing.levels.len() } else { drawing.most_levels };
    editor.matrix.sketch = Some(Sketch { point: sketch.point.saturating_add_signed(by).min(count - 1), ..sketch });
    Ok(())
}

fn set_level(editor: &mut Editor, change: impl FnOnce(f64) -> f64) -> Outcome {
    let (sketch, mut drawing) = editor.pen()?;
    drawing.levels[sketch.point] = change(drawing.levels[sketch.point]);
    if sketch.point != sketch.latest {
        editor.history.close_step();
        editor.matrix.sketch = Some(Sketch { anchor: sketch.latest, latest: sketch.point, ..sketch });
    }
    editor.store(drawing.levels)
}

fn drag_pen(editor: &mut Editor, by: isize) -> Outcome {
    let (sketch, drawing) = editor.pen()?;
    move_pen(editor, by)?;
    set_level(editor, |_| drawing.levels[sketch.point])
}

fn type_level(editor: &mut Editor) -> Outcome {
    let (sketch, drawing) = editor.pen()?;
    editor.ask_text("Level: -1 to 1, or in dB or %", drawing.levels[sketch.point].to_string(), |editor, text| {
        let level = value::parse(text, Measure::Gain)?;
        if level.abs() > 1.0 {
            Err(format!("{} is outside -1 to 1", text.trim()))
        } else {
            set_level(editor, |_| level)
        }
    })
}

/// Changes the whole drawing, as an undo step of its own.
fn redraw(editor: &mut Editor, levels: Vec<f64>) -> Outcome {
    editor.as_one_step(|editor| editor.store(levels))
}

fn line(editor: &mut Editor) -> Outcome {
    let (sketch, mut drawing) = editor.pen()?;
    let from = if sketch.point == sketch.latest { sketch.anchor } else { sketch.latest };
    straighten(&mut drawing.levels, from, sketch.point);
    redraw(editor, drawing.levels)
}

fn smooth(editor: &mut Editor) -> Outcome {
    let Drawing { levels, cycles, .. } = editor.pen()?.1;
    let count = levels.len();
    let smoothed = |at: usize| match cycles {
        Some(_) => (levels[(at + count - 1) % count] + 2.0 * levels[at] + levels[(at + 1) % count]) / 4.0,
        // The same thing, seen in the harmonics: the higher ones fade.
        None => levels[at] * (TAU / 4.0 * at as f64 / count as f64).cos().powi(2),
    };
    redraw(editor, (0..count).map(smoothed).collect())
}

fn choose_shape(editor: &mut Editor) -> Outcome {
    editor.pen()?;
    editor.pick("Start from", SHAPES.iter().map(|shape| Item::new(shape.0, "")).collect(), |editor, index| {
        let ((_, of_phase, of_harmonic), drawing) = (SHAPES[index], editor.pen()?.1);
        let count = drawing.levels.len();
        let harmonics = || (1..=count).map(|number| of_harmonic(number as f64)).collect();
        redraw(editor, if drawing.cycles.is_some() { cycle_of(of_phase, count) } else { harmonics() })
    })
}

fn ask_points(editor: &mut Editor) -> Outcome {
    let Drawing { levels, cycles, most_levels, .. } = editor.pen()?.1;
    cycles.ok_or("Move right for more harmonics")?;
    let title = format!("Points in this cycle: 2 to {most_levels}");
    editor.ask_text(title, levels.len().to_string(), move |editor, text| {
        let count = text.trim().parse().ok().filter(|count| (2..=most_levels).contains(count));
        let count = count.ok_or_else(|| format!("Type a whole number from 2 to {most_levels}"))?;
        let level_at = |phase: f64| {
            let place = phase * levels.len() as f64;
            levels[place as usize] * (1.0 - place.fract()) + levels[(place as usize + 1) % levels.len()] * place.fract()
        };
        redraw(editor, cycle_of(level_at, count))
    })
}

fn turn_cycle(editor: &mut Editor, by: isize) -> Outcome {
    let (sketch, drawing) = editor.pen()?;
    let cycle = (sketch.cycle as isize + by).rem_euclid(drawing.cycles.unwrap_or(1) as isize) as usize;
    editor.history.close_step();
    editor.matrix.sketch = Some(Sketch { cycle, ..sketch });
    Ok(())
}

fn add_cycle(editor: &mut Editor) -> Outcome {
    let drawing = editor.pen()?.1;
    if drawing.cycles.is_some_and(|count| count >= drawing.most_cycles) {
        return Err(format!("This module holds at most {} cycles", drawing.most_cycles));
    }
    editor.as_one_step(|editor| editor.change_cycles(|cycles, index| cycles.insert(index, drawing.levels)))?;
    turn_cycle(editor, 1)
}

fn remove_cycle(editor: &mut Editor) -> Outcome {
    editor.as_one_step(|editor| editor.change_cycles(|cycles, index| drop(cycles.remove(index))))
}

fn leave(editor: &mut Editor) -> Outcome {
    editor.matrix.sketch = None;
    Ok(())
}
