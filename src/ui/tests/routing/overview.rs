//! The matrix shows the whole routing, and the module under the cursor unfolds.

use std::collections::HashSet;

use super::library::{cells, each_graph, opened};
use crate::editor::view::matrix::{MatrixRow, marker_x, pipe_name, source_word};
use crate::editor::{MouseAction, Pane, Rect};
use crate::ui::tests::Harness;

/// The two drum kits, which set each of their drums through pipes. They have more modules than the pane has lines.
const KITS: [usize; 2] = [523, 142];

/// Whether `short` is `name` with some of its letters left out, and enough of them kept.
fn stands_for(short: &str, name: &str) -> bool {
    let (mut letters, short) = (name.chars(), short.replace('…', ""));
    short.len() >= name.len().min(4)
        && name.starts_with(&short[..1])
        && short.chars().all(|it| letters.any(|own| own == it))
}

/// Reads each pipe off the screen: a pin, its input on the same line, the module at or above that, and the heading.
fn assert_every_pipe_is_drawn(app: &Harness, case: &str) {
    let (view, screen) = (app.view(), cells(app));
    let (matrix, graph) = (&view.matrix, view.graph().unwrap());
    let geometry = &matrix.geometry;
    let text = |area: Rect, y: u16| String::from_iter(&screen[usize::from(y)][area.x.into()..area.right().into()]);
    let heading = |column: Rect| match geometry.narrow {
        None => text(column, geometry.header.y + 1).trim().to_owned(),
        Some(_) => {
            let (x, lines) = (usize::from(marker_x(column)), geometry.header.y..geometry.header.bottom());
            let line = lines.map(|y| &screen[usize::from(y)]).find(|line| line[x] == '╮').unwrap();
            String::from_iter(&line[..x]).rsplit([' ', '╮', '│']).next().unwrap().to_owned()
        }
    };
    let mut headings = HashSet::new();
    for pipe in &graph.pipes {
        let fault = |what: &str| format!("{case}: {what} of {}\n{}", pipe_name(pipe), app.screen());
        let row = MatrixRow::input(&pipe.to);
        let label = row.label(graph);
        let column = geometry.columns.iter().find(|(index, _)| matrix.grid.columns[*index] == pipe.from);
        let (_, column) = *column.unwrap_or_else(|| panic!("{}", fault("the column")));
        assert!(stands_for(&heading(column), source_word(&pipe.from)), "{}", fault("the heading"));
        headings.insert((heading(column), &pipe.from));

        let left = Rect { width: geometry.pins.x - geometry.body.x, ..geometry.body };
        let mut module = String::new();
        let shows_it = |y: u16| {
            let line: String = text(left, y).chars().skip(1).collect();
            let mut words = line.split([' ', '~', '━', '─', '═', '╸', '╺']);
            module = words.next().filter(|name| !name.is_empty()).map_or(module.clone(), str::to_owned);
            let pin = match geometry.narrow {
                Some(_) => screen[usize::from(y)][usize::from(marker_x(column))].to_string(),
                None => text(column, y).trim().to_owned(),
            };
            let is_pin = pin == label[..1] || pin.starts_with(['●', '↺', '+', '-', '0']);
            stands_for(&module, &pipe.to.module) && words.any(|word| word == label) && is_pin
        };
        assert!((geometry.body.y..geometry.body.bottom()).any(shows_it), "{}", fault("the pin"));
    }
    let names: HashSet<_> = headings.iter().map(|(name, _)| name).collect();
    assert_eq!(names.len(), headings.len(), "{case}: two headings are alike\n{}", app.screen());
}

#[test]
fn every_pipe_of_the_library_is_in_sight_beside_the_grid_and_the_scope_wherever_the_cursor_is() {
    let count = each_graph(|app, case| {
        let pipes = app.view().graph().unwrap().pipes.len();
        assert_eq!(app.shows("Pattern").shows("Scope").view().layout().pane(Pane::Matrix).width, 60);
        if KITS.contains(&pipes) {
            app.shows(&format!(" of {pipes} pipes"));
            return;
        }
        assert_every_pipe_is_drawn(app, case);
        for _ in 2..app.view().matrix.grid.groups.len() {
            assert_every_pipe_is_drawn(app.keys("pagedown"), case);
        }
    });
    assert!(count > 200, "{count}");
}

#[test]
fn headings_that_start_alike_keep_their_last_word() {
    opened("music-box").shows("r-env╮").shows("r-amp╮").shows("p-env╮");
}

#[test]
fn the_smaller_kit_is_in_sight_when_zoomed() {
    assert_every_pipe_is_drawn(opened("gm-kit").keys("f3 alt+z"), "gm-kit");
}

#[test]
fn moving_leaves_the_columns_and_the_modules_above_in_place_and_the_engine_alone() {
    let mut app = opened("oboe");
    let state = |app: &Harness| {
        let matrix = &app.view().matrix;
        (matrix.geometry.columns.clone(), matrix.geometry.body, matrix.watched.clone(), matrix.metered.clone())
    };
    let first = state(app.keys("f3"));
    assert!(first.2.len() > 5 && first.3.len() > 12);
    let mut above = Vec::new();
    while app.view().row().unwrap().module != "out" {
        app.keys("down");
        let matrix = &app.view().matrix;
        let group = matrix.grid.group_of(matrix.row);
        let now: Vec<_> = matrix.lines.iter().take_while(|line| line.group < group).cloned().collect();
        assert!(now.starts_with(&above) && matrix.first_line == 0 && state(&app) == first, "\n{}", app.screen());
        assert!(matrix.place_of(matrix.row, None).is_some());
        above = now;
    }
    let hidden = &app.keys("f2 alt+z").view().matrix;
    assert!(hidden.watched.is_empty() && hidden.metered.is_empty());
}

#[test]
fn only_the_module_under_the_cursor_lists_its_values_unless_all_are_asked_for() {
    let mut app = opened("oboe");
    app.keys("f3").lacks("sustain").go("env.attack").shows("sustain").shows("28 ms").lacks("saw");
    app.keys("alt+f").lacks("sustain").keys("alt+f").shows("sustain");
    app.keys("ctrl+home").command("matrix.all-values").shows("saw").shows("beyond");
}

#[test]
fn a_long_module_scrolls_through_its_values_and_the_pins_stay() {
    let mut app = opened("bass");
    app.keys("f3 a").answer("sampler").shows(" more");
    let (pipes, rows) = (app.pipes().len(), app.view().matrix.grid.rows_around(app.view().matrix.row));
    for _ in rows {
        let (view, row) = (app.view(), app.view().row().unwrap());
        let line = &cells(&app)[usize::from(view.matrix.place_of(view.matrix.row, None).unwrap().y)];
        assert!(String::from_iter(line).contains(&row.label(view.graph().unwrap())[..3]), "\n{}", app.screen());
        assert_eq!(view.matrix.pipes_in_view(), pipes, "\n{}", app.screen());
        app.keys("down");
    }
}

#[test]
fn the_mouse_takes_a_folded_module_its_pins_and_a_heading() {
    let mut app = opened("oboe");
    let (env, lpf) = (app.find("env╮").0 + 3, app.find("│ lpf ").1);
    app.click((env, lpf)).shows("env raises lpf.cutoff by up to 0.8 octaves").shows("1.1 kHz");
    let pin = (env, app.find("1.1 kHz").1);
    app.mouse(MouseAction::Press, pin).mouse(MouseAction::Drag, (env + 2, 0)).mouse(MouseAction::Release, pin);
    let heading = app.has_pipe("env lpf.cutoff 1.25").find("sway╮");
    let name = app.click(heading).shows("lets sway move lpf.cutoff").find("│ reed ");
    app.click((name.0 + 3, name.1)).shows("reed.wave is saw");
}
