//! The matrix: pins, values, modules, levels, and a patch too large for the screen.

use super::{Harness, SIZES};
use crate::dsp::measure;
use crate::editor::MouseAction;
use crate::editor::view::matrix::port_name;
use crate::modules::{REGISTRY, Role, find};
use crate::song::edit::Site;
use crate::song::{GraphRef, Key, Port, VoiceMode};

impl Harness {
    /// The matrix of the test song, at each size.
    pub fn matrices() -> [Self; 2] {
        SIZES.map(|size| {
            let mut app = Self::new(&["00 | C-4 01"]).sized(size);
            app.keys("f3");
            app
        })
    }

    /// Goes to a row's value through the search.
    pub fn go(&mut self, row: &str) -> &mut Self {
        self.keys("/").answer(row).keys("home")
    }

    /// Goes to where a row and a column meet.
    pub fn go_to_pin(&mut self, source: &str, row: &str) -> &mut Self {
        let column = self.go(row).view().matrix.grid.columns.iter().position(|port| port_name(port) == source);
        self.keys(&"right ".repeat(column.unwrap() + 1))
    }

    /// The pipes of the graph on show, each as `from to amount`.
    pub fn pipes(&self) -> Vec<String> {
        let pipes = self.view().site().graph(self.song()).unwrap().pipes.iter();
        pipes.map(|pipe| format!("{} {} {:.3}", port_name(&pipe.from), port_name(&pipe.to), pipe.amount)).collect()
    }

    #[track_caller]
    pub fn has_pipe(&mut self, pipe: &str) -> &mut Self {
        assert!(
            self.pipes().iter().any(|it| it.starts_with(pipe)),
            "no `{pipe}` in {:?}\n{}",
            self.pipes(),
            self.screen()
        );
        self
    }

    pub fn value(&self, module: &str, input: &str) -> f64 {
        self.view().site().module(self.song(), module).unwrap().input(input).unwrap().value
    }

    /// The line of the screen on which a text first stands.
    pub fn line_with(&self, text: &str) -> String {
        self.screen().lines().nth(self.find(text).1.into()).unwrap().to_owned()
    }
}

#[test]
fn rows_show_values_with_units_and_the_hint_explains_a_pin() {
    for mut app in Harness::matrices() {
        app.shows("Matrix: 01 sine").shows("[voice]").shows("261.6 Hz").shows("osc.wave is sine");
        app.go_to_pin("note.pitch", "osc.freq").shows("osc.freq follows the note").shows("Enter unpin");
        app.go_to_pin("env", "amp.gain").shows("env raises amp.gain by up to 100%");
        app.go_to_pin("amp", "out.both").shows("amp flows into the output at -14 dB").shows("-14dB");
        app.go_to_pin("env", "osc.tune").shows("A pin here lets env move osc.tune").shows("Enter pin");
    }
}

#[test]
fn a_pin_changes_a_note_while_it_sounds_and_unpinning_changes_it_back() {
    for mut app in Harness::matrices() {
        assert_eq!(app.keys("space").pitch(), Some(60));
        assert_eq!(app.go_to_pin("env", "osc.tune").keys("enter").pitch(), Some(72));
        assert_eq!(app.keys("- - -").shows("env raises osc.tune by up to 9 semitones").pitch(), Some(69));
        assert_eq!(app.keys("alt+n").shows("env lowers osc.tune").pitch(), Some(51));
        assert_eq!(app.keys("=").answer("5").pitch(), Some(65));
        assert_eq!(app.keys("enter").pitch(), Some(60));
    }
}

#[test]
fn a_pin_that_closes_a_loop_is_marked() {
    for mut app in Harness::matrices() {
        app.go_to_pin("env", "osc.phase").keys("enter").lacks("closes a loop");
        assert!(!app.line_with(" phase ").contains('↺'));
        assert!(app.keys("right enter").shows("closes a loop").line_with(" phase ").contains("↺+.25"));
    }
}

#[test]
fn values_are_stepped_typed_and_reset_and_a_run_of_steps_is_one_undo() {
    for mut app in Harness::matrices() {
        app.go("osc.freq").keys("enter").answer("1.2 kHz").shows("1.2 kHz");
        app.keys("enter").answer("loud").shows("is not a number").keys("esc enter").answer("1e9").shows("out of range");
        assert_eq!(app.keys("esc").value("osc", "freq"), 1200.0);
        assert_eq!(app.go("osc.tune").keys("+ + shift+up alt+left").value("osc", "tune"), 11.99);
        assert_eq!(app.keys("ctrl+z").value("osc", "tune"), 0.0);
        assert_eq!(app.keys("ctrl+y backspace").value("osc", "tune"), 0.0);
        app.go("amp.gain").keys("=").answer("-6 dB").shows("50.1% -6 dB");
    }
}

#[test]
fn options_and_the_patchs_own_settings_are_stepped_or_chosen() {
    for mut app in Harness::matrices() {
        app.keys("+").shows("osc.wave is triangle").keys("enter").answer("squ").shows("osc.wave is square");
        app.go("patch.voices").keys("- -").go("patch.mode").keys("-").go("patch.glide").keys("enter").answer("80 ms");
        let patch = &app.go("patch.velocity").keys("+").shows("/14 voices").song().instruments[0].patch;
        assert_eq!((patch.voices, patch.mode, patch.glide, patch.velocity), (14, VoiceMode::Legato, 0.08, false));
        let patch = &app.go("patch.oversample").keys("enter").answer("8").song().instruments[0].patch;
        assert_eq!(patch.oversample.factor(), 8);
    }
}

#[test]
fn a_sound_is_made_from_nothing_with_the_keys_that_the_screen_names() {
    for mut app in Harness::matrices() {
        app.keys("alt+b").answer("empty").shows("A voice starts with a source").shows("a add module");
        assert_eq!(app.keys("a").answer("oscillator").shows("note -> osc -> out").keys("n").pitch(), Some(69));
        app.keys("a").answer("filter").shows("osc -> filter -> out").keys("a").answer("envelope");
        app.shows("note -> env -> amp").has_pipe("env amp.gain 1.000").keys("a").answer("envelope");
        app.shows("Enter pins it to filter.cutoff").keys("enter").shows("env2 raises filter.cutoff by up to 2 octaves");
        let heard = app.wait(1.0).keys("z").listen(0.3);
        assert!(measure::peak(&heard[..800]) > 1.2 * measure::peak(&heard[4000..]), "the envelope shapes the note");
    }
}

#[test]
fn every_module_type_can_be_added_and_shown_and_played_at_every_level() {
    for mut app in Harness::matrices() {
        app.keys("alt+s").command("matrix.voice");
        for level in ["[voice]", "[effects]", "[mix]"] {
            let before = app.shows(level).song().clone();
            for spec in REGISTRY.iter().filter(|spec| !matches!(spec.role, Role::Outlet)) {
                app.keys("a").answer(spec.name).shows("Added").keys("z").wait(0.01);
                let graph = app.view().site().graph(app.song()).unwrap();
                assert!(graph.modules.iter().any(|module| module.type_name() == spec.name), "{}", spec.name);
                assert_eq!(*app.keys("ctrl+z").song(), before, "{}", spec.name);
            }
            app.keys("tab");
        }
    }
}

#[test]
fn undoing_a_modules_removal_restores_its_pipes_and_automation() {
    for mut app in Harness::matrices() {
        app.go("amp.gain").keys("alt+t").shows("track amp-gain");
        let before = app.song().clone();
        assert_eq!(before.tracks[3].automates, Some(app.view().site().target(Port::new("amp", "gain"))));
        app.keys("alt+x").shows("Removed amp and unbound 1 track").has_pipe("osc out 0.200");
        assert_eq!((app.pipes().len(), &app.song().tracks[3].automates), (3, &None));
        assert_eq!(*app.keys("ctrl+z").song(), before);
        app.keys("up down").shows("track amp-gain automates it");
    }
}

#[test]
fn a_bound_track_moves_the_input_and_its_slider_shows_the_live_value() {
    for mut app in Harness::matrices() {
        app.go("osc.tune").keys("alt+t").shows("X8000").keys("f2").type_text("XC000").keys("f3").lacks("◇");
        assert_eq!(app.keys("f5").pitch(), Some(72));
        assert!(app.shows("(now 12 st)").line_with(" tune ").contains('◇'));
        assert_eq!(app.keys("alt+u").pitch(), Some(60));
    }
}

#[test]
fn modules_are_renamed_inserted_bypassed_and_duplicated() {
    for mut app in Harness::matrices() {
        app.keys("alt+r").answer("env").shows("already in use").keys("esc alt+r").answer("tone").has_pipe("tone amp");
        app.go_to_pin("tone", "amp.in").keys("ctrl+a").answer("filter").has_pipe("tone filter").has_pipe("filter amp");
        let mut level = |keys| measure::peak(&app.keys(keys).keys("f5").wait(0.1).listen(0.1));
        let (filtered, bypassed, doubled) = (level("+"), level("\\"), level("alt+c"));
        assert!(
            filtered < 0.03 && (bypassed - 0.2).abs() < 0.01 && (doubled - 0.4).abs() < 0.01,
            "{filtered} {bypassed} {doubled}"
        );
    }
}

#[test]
fn a_chain_is_copied_to_another_instrument() {
    for mut app in Harness::matrices() {
        app.go("env.gate").keys("alt+m").go("amp.in").keys("alt+m").shows("2 marked").keys("ctrl+c >").lacks("marked");
        app.go("osc.freq").keys("ctrl+v").shows("Matrix: 02 high");
        app.has_pipe("osc amp2").has_pipe("amp2 amp").has_pipe("env2 amp2.gain").has_pipe("note.gate env2.gate");
    }
}

#[test]
fn a_group_is_entered_edited_and_left() {
    for mut app in Harness::matrices() {
        app.keys("alt+m").go("env.gate").keys("alt+m ctrl+alt+g").answer("core").has_pipe("core amp");
        app.keys("ctrl+e").shows("Matrix: 01 sine/core").go("osc.tune").keys("shift+down");
        assert_eq!(app.keys("esc").lacks("sine/core").keys("z").pitch(), Some(48));
        assert_eq!(app.keys("ctrl+alt+u").has_pipe("osc amp").keys("z").pitch(), Some(48));
        app.keys("ctrl+z ctrl+z").shows("sine/core").keys("ctrl+z").lacks("core");
    }
}

#[test]
fn the_mix_sets_an_instruments_level_and_leads_into_it() {
    for mut app in Harness::matrices() {
        app.keys("shift+tab").shows("Matrix: mix").keys("right shift+down").has_pipe("sine out 0.501");
        assert!((measure::peak(&app.keys("z").wait(0.05).listen(0.1)) - 0.1).abs() < 0.002);
        app.keys("right ctrl+e").shows("Matrix: 02 high");
    }
}

fn large_patch(size: (u16, u16)) -> Harness {
    let (mut song, site) = (Harness::test_song(&[]), Site::top(GraphRef::Voice(0)));
    for kind in ["oscillator", "envelope", "filter"].repeat(19) {
        song.add_module(&site, find(kind).unwrap(), None).unwrap();
    }
    let mut app = Harness::with(song, None, "").sized(size);
    app.keys("f3");
    app
}

#[test]
fn with_sixty_modules_the_headings_stay_and_search_and_jumps_arrive() {
    for mut app in SIZES.map(large_patch) {
        app.go("filter12.cutoff").shows("filter12.cutoff is 1 kHz").shows("[voice]");
        assert!(app.find("filter11").1 <= 3, "the columns keep to the rows:\n{}", app.screen());
        app.keys("alt+j").shows("filter12 flows into filter13").keys("alt+j").shows("filter13 flows into filter14");
        assert!(app.find("filter13").1 <= 3, "the column is headed:\n{}", app.screen());
        app.keys("alt+k alt+k").shows("filter11 flows into filter12");
        app.go("env.gate").keys("alt+j").shows("env raises amp.gain");
    }
}

#[test]
fn folding_and_hiding_shorten_the_grid_and_lose_no_pin() {
    for mut app in SIZES.map(large_patch) {
        let mut measure = |keys| {
            let grid = &app.keys(keys).view().matrix.grid;
            let pins = (0..grid.rows.len()).flat_map(|row| grid.pinned_columns(row).map(move |column| (row, column)));
            (grid.rows.len(), pins.map(|(row, column)| grid.pin(row, column).unwrap().pipes.len()).sum::<usize>())
        };
        let (whole, hidden, folded) = (measure(""), measure("alt+h"), measure("alt+h *"));
        assert!(hidden.0 < whole.0 / 2 && folded.0 == 60 + 3, "{whole:?} {hidden:?} {folded:?}");
        assert_eq!([whole.1, hidden.1, folded.1], [app.pipes().len(); 3]);
        app.keys("alt+h").go("osc7.width").shows("osc7.width is 50%");
    }
}

#[test]
fn the_mouse_selects_pins_drags_and_changes_level() {
    for mut app in Harness::matrices() {
        let (pin, sliders) = ((app.find("gate").0, app.find("tune").1), app.view().matrix.geometry.sliders);
        app.click(pin).shows("A pin here lets note.gate move osc.tune").click(pin).has_pipe("note.gate osc.tune 12");
        app.mouse(MouseAction::Press, pin).mouse(MouseAction::Drag, (pin.0 - 3, 0)).mouse(MouseAction::Release, pin);
        app.has_pipe("note.gate osc.tune 9").mouse(MouseAction::Press, (sliders.x, pin.1));
        assert_eq!(app.value("osc", "tune"), -24.0);
        assert_eq!(app.mouse(MouseAction::Drag, (199, 0)).mouse(MouseAction::Release, pin).value("osc", "tune"), 24.0);
        assert_eq!(app.keys("ctrl+z").value("osc", "tune"), 0.0);
        app.keys("home").mouse(MouseAction::ScrollDown, pin).shows("osc.sync");
        let tab = app.find("effects");
        app.click(tab).shows("Matrix: 01 sine effects");
    }
}

#[test]
fn on_azerty_the_hints_name_keys_that_are_not_notes() {
    let mut app = Harness::with(Harness::test_song(&[]), None, "keyboard: azerty").sized(SIZES[1]);
    let held: Vec<_> =
        app.keys("f3").shows("Alt+A add module").shows("Shift+Left").keys("a").view().held_keys().collect();
    assert_eq!(held, [(12, Key::new(72).unwrap())]);
    app.keys("alt+a").shows("Add a module");
}
