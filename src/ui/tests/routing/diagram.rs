//! The flow diagram: what it draws, and working in it.

use std::collections::HashSet;

use super::library::{USUAL_SIZE, cells, each_graph, opened};
use crate::dsp::Random;
use crate::editor::view::matrix::diagram::NodeKind;
use crate::editor::view::matrix::{pipe_name, port_name};
use crate::editor::{Event, MouseAction};
use crate::modules::find;
use crate::song::edit::Site;
use crate::song::{GraphRef, Pipe, Port};
use crate::ui::tests::{Harness, SIZES};

/// Follows the glyphs leftwards from an input, as an eye would, and gives the cell that they start at.
fn trace(
    screen: &[Vec<char>],
    (mut x, mut y): (usize, usize),
    is_node: impl Fn(usize, usize) -> bool,
) -> (usize, usize) {
    loop {
        x -= 1;
        match screen[y][x] {
            _ if is_node(x, y) => return (x, y),
            '─' | '╌' | '│' | '╎' | '┬' | '┴' | '┼' => {}
            corner @ ('╰' | '╭' | '├') => {
                let joint = |step: isize| {
                    let mut lines = std::iter::successors(Some(y), |y| y.checked_add_signed(step)).skip(1);
                    lines.find(|y| !"│╎├".contains(screen[*y][x])).filter(|y| "╮╯┤┬┴┼".contains(screen[*y][x]))
                };
                let (above, below) = ((corner != '╭').then(|| joint(-1)), (corner != '╰').then(|| joint(1)));
                let joints: Vec<_> = [above, below].into_iter().flatten().flatten().collect();
                assert_eq!(joints.len(), 1, "the wire at {x}, {y} must come from one place");
                y = joints[0];
            }
            other => panic!("the wire breaks at {x}, {y} on `{other}`"),
        }
    }
}

/// The wires on a screen that holds the whole diagram are the graph's pipes, and no others.
fn assert_draws_its_pipes(app: &mut Harness, case: &str) {
    let (width, height) = app.keys("f alt+z").view().matrix.diagram.size;
    app.handle(Event::Resize { width: width.max(60) as u16 + 4, height: height as u16 + 20 });
    let (screen, view) = (cells(app), app.view());
    let (diagram, window) = (&view.matrix.diagram, view.matrix.diagram_window());
    let (left, top) = (usize::from(window.x), usize::from(window.y));
    let node_at = |x: usize, y: usize| {
        let (x, y) = (x - left, y - top);
        diagram.nodes().find(|(_, it)| (it.x..it.right()).contains(&x) && (it.y..it.bottom()).contains(&y))
    };
    let (mut drawn, mut sent, mut returned) = (Vec::new(), Vec::new(), Vec::new());
    for (node, frame) in diagram.nodes() {
        let title = String::from_iter(&screen[top + frame.y][left + frame.x..left + frame.right()]);
        assert!(title.contains(&node.name), "{case}: {} is covered\n{}", node.name, app.screen());
        for (index, (to, label)) in node.inputs.iter().enumerate() {
            let (x, y) = (left + frame.x, top + frame.y + node.first_port_line() + index);
            assert!(
                node.kind == NodeKind::Send || String::from_iter(&screen[y][x..]).starts_with(&format!("▸{label}"))
            );
            let start = trace(&screen, (x, y), |x, y| node_at(x, y).is_some());
            let (source, at) = node_at(start.0, start.1).unwrap();
            let from = &source.outputs[start.1 - top - at.y - source.first_port_line()];
            let name = format!("{} -> {}", port_name(from), port_name(to));
            returned.extend((source.kind == NodeKind::Return).then(|| name.clone()));
            if node.kind == NodeKind::Send { &mut sent } else { &mut drawn }.push(name);
        }
    }
    let mut pipes: Vec<_> = view.graph().unwrap().pipes.iter().map(pipe_name).collect();
    [&mut drawn, &mut pipes, &mut sent, &mut returned].into_iter().for_each(|names| names.sort());
    assert!(drawn == pipes && sent == returned, "{case}: {drawn:?}\n{}", app.screen());
    app.keys("f alt+z").handle(Event::Resize { width: USUAL_SIZE.0, height: USUAL_SIZE.1 });
}

#[test]
fn in_the_whole_library_each_wire_leads_from_its_source_to_its_input() {
    each_graph(assert_draws_its_pipes);
}

#[test]
fn any_tangle_is_drawn_as_it_is_wired_and_the_arrows_reach_every_box() {
    for seed in 1..=30 {
        let (mut song, site) = (Harness::test_song(&[]), Site::top(GraphRef::Voice(0)));
        let mut random = Random::new(seed);
        let mut below = |count: usize| (random.bits() >> 8) as usize % count;
        for _ in 0..seed / 2 {
            let kind = ["filter", "lfo", "split", "multiply", "oscillator"][below(5)];
            song.add_module(&site, find(kind).unwrap(), None).unwrap();
        }
        let graph = site.graph_mut(&mut song).unwrap();
        for _ in 0..seed {
            let [from, to] = [(); 2].map(|()| &graph.modules[below(graph.modules.len())]);
            let (outputs, inputs) = (from.outputs(), to.inputs());
            let from = Port::new(&from.name, outputs[below(outputs.len())]);
            graph.pipes.push(Pipe { from, to: Port::new(&to.name, inputs[below(inputs.len())].name), amount: 0.1 });
        }
        let count = graph.modules.len();
        let mut app = Harness::with(song, None, "");
        assert_draws_its_pipes(app.keys("f3"), &format!("seed {seed}"));
        let diagram = &app.view().matrix.diagram;
        let (mut reached, mut waiting) = (HashSet::from(["out"]), vec!["out"]);
        while let Some(name) = waiting.pop() {
            let next = [(1, 0), (-1, 0), (0, 1), (0, -1)].into_iter().filter_map(|way| diagram.neighbour(name, way));
            waiting.extend(next.filter(|name| reached.insert(name)));
        }
        assert_eq!(reached.len(), count + 1, "seed {seed}");
    }
}

fn module(app: &Harness) -> String {
    app.view().row().unwrap().module
}

#[test]
fn the_arrows_follow_the_picture_and_the_matrix_has_the_same_cursor() {
    for mut app in Harness::matrices() {
        let path = ["f", "down", "right", "right", "right", "left left"].map(|keys| module(app.keys(keys)));
        assert_eq!(path, ["osc", "env", "amp", "out", "out", "osc"]);
        app.keys("right . . .").shows("env raises amp.gain").keys("f").shows("env raises amp.gain").lacks("control");
    }
}

#[test]
fn values_amounts_and_modules_are_edited_in_the_diagram_and_undone() {
    for mut app in Harness::matrices() {
        let before = app.song().clone();
        assert_eq!(app.keys("space f . . . shift+up").shows("osc.tune is 12 st").pitch(), Some(72));
        assert_eq!(
            app.keys(", =").answer("0").shows("0 ← note.pitch").has_pipe("note.pitch osc.freq 0").pitch(),
            Some(72)
        );
        app.keys("a").answer("filter").shows("╭filter").keys("\\").shows("×╮");
        app.keys("alt+/").answer("lfo cut").shows("╭lfo").shows("▸cutoff").shows("● ← lfo");
        app.keys("enter").lacks("▸cutoff").shows("· ← lfo").keys("alt+x").lacks("╭filter");
        assert_eq!(*app.keys(&"ctrl+z ".repeat(7)).lacks("╭lfo").song(), before);
    }
}

#[test]
fn sound_control_and_loops_look_different_in_ascii_too() {
    let mut app = Harness::new(&[]).sized(SIZES[1]);
    app.script("matrix.connect amp osc.phase").keys("f3 f");
    app.shows("─▸in").shows("╌▸gain").shows("▸↺osc").shows("↺amp");
    app.terminal_style.unicode = false;
    app.shows("->in").shows(".>gain").shows(">@osc").shows("@amp").lacks("?osc");
}

#[test]
fn a_large_diagram_scrolls_to_the_cursor() {
    let mut app = opened("kit");
    app.keys("f3 f").lacks("╭triangle").go("triangle.low").shows("╭triangle").lacks("╭out");
    app.go("out.both").shows("╭out").shows("‹").lacks("╭triangle");
}

#[test]
fn the_mouse_takes_a_box_a_pipe_and_a_slider_and_drags_a_new_pipe() {
    let mut app = Harness::new(&[]).sized(SIZES[1]);
    app.keys("f3 f");
    let [env, gain, freq] = ["╭env", "▸gain", "▸freq"].map(|text| app.find(text));
    app.click(gain).shows("env raises amp.gain").click(env).shows("env: envelope");
    let (sustain, sliders) = (app.find("sustain").1, app.view().matrix.geometry.sliders);
    assert_eq!(app.click((sliders.x, sustain)).value("env", "sustain"), 0.0);
    app.mouse(MouseAction::Press, env).mouse(MouseAction::Drag, freq).mouse(MouseAction::Release, freq);
    let amount = app.has_pipe("env osc.freq 1.0").find("← env");
    app.mouse(MouseAction::Press, amount).mouse(MouseAction::Drag, (amount.0 - 2, 0)).has_pipe("env osc.freq 0.917");
}
