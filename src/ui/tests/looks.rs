//! Sizes, themes, colour depths and wide characters.

use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

use super::{Harness, SIZES};
use crate::editor::Event;
use crate::files::config::Colours;
use crate::files::library;

/// The keys that lead to each view, from the one before.
const VIEWS: [&str; 14] = [
    "space",
    "shift+down",
    "alt+2",
    "alt+1",
    "shift+f6 down enter l \\ f",
    "f3",
    "f4 alt+z",
    "alt+o",
    "alt+i",
    "f2 alt+z f9 s",
    "?",
    "esc :",
    "esc ctrl+o",
    "esc f9 z ctrl+q",
];

fn each_view(app: &mut Harness, check: impl Fn(&Harness)) {
    VIEWS.iter().for_each(|keys| check(app.keys(keys).wait(0.05)));
}

#[test]
fn a_small_screen_shares_one_place_and_a_large_one_shows_everything() {
    let mut app = Harness::new(&[]);
    app.shows("Pattern: verse")
        .shows("Scope")
        .shows("F3 matrix")
        .keys("f3")
        .shows("Matrix")
        .lacks("Pattern: verse")
        .shows("Scope");
    let mut app = app.sized((200, 50));
    app.shows("Pattern: verse").shows("Matrix").shows("Scope").shows("Order").shows("Instruments");
    app.keys("f4 alt+z").lacks("Pattern: verse").lacks("Order").keys("alt+z").shows("Pattern: verse");
}

#[test]
fn the_grid_rolls_under_the_cursor_but_turns_pages_on_a_slow_link() {
    let first_rows = |mut app: Harness| {
        app.keys("alt+p").answer("64").keys("space");
        [10.5, 2.0, 2.0].map(|rows| crate::editor::view::grid_layout(app.wait(rows * 0.125).view()).first_row)
    };
    assert_eq!(first_rows(Harness::new(&[])), [4, 6, 8]);
    assert_eq!(first_rows(Harness::with(Harness::test_song(&[]), None, "scroll: page")), [0, 12, 12]);
    let mut remote = Harness::new(&[]);
    remote.workspace.detach(remote.client);
    remote.workspace.attach(true).unwrap();
    assert_eq!(first_rows(remote), [0, 12, 12]);
}

#[test]
fn no_size_is_too_odd_and_one_too_small_is_told_so() {
    let widths = [0, 1, 2, 30, 59, 60, 61, 79, 99, 100, 179, 180, 400];
    let mut app = Harness::with(library::demo_song(), None, "");
    for keys in VIEWS {
        app.keys(keys);
        for (width, height) in
            widths.into_iter().flat_map(|width| [0, 1, 5, 15, 16, 17, 23, 90].map(|height| (width, height)))
        {
            app.handle(Event::Resize { width, height });
            let screen = app.screen();
            assert!(
                width < 30 || height == 0 || screen.contains("Too small") == (width < 60 || height < 16),
                "{screen}"
            );
        }
    }
}

#[test]
fn ascii_mode_has_a_likeness_for_every_glyph() {
    for size in SIZES {
        let mut app = Harness::with(library::demo_song(), None, "").sized(size);
        each_view(&mut app, |app| {
            let mut ascii = app.buffer();
            crate::ui::ascii::convert(&mut ascii);
            for (drawn, likeness) in app.buffer().content.iter().zip(&ascii.content) {
                assert!(
                    likeness.symbol().is_ascii() && (likeness.symbol() != "?" || drawn.symbol() == "?"),
                    "{}",
                    drawn.symbol()
                );
            }
        });
        app.terminal_style.unicode = false;
        assert!(app.screen().is_ascii());
    }
}

#[test]
fn each_colour_depth_keeps_within_its_means() {
    type IsWithin = fn(Color) -> bool;
    let depths: [(_, IsWithin); 3] = [
        (Colours::None, |colour| colour == Color::Reset),
        (Colours::Ansi, |colour| matches!(colour, Color::Reset | Color::Indexed(..16))),
        (Colours::Indexed, |colour| matches!(colour, Color::Reset | Color::Indexed(_))),
    ];
    for (colours, is_within) in depths {
        let mut app = Harness::with(library::demo_song(), None, "").sized(SIZES[1]);
        app.terminal_style.colours = colours;
        each_view(&mut app, |app| {
            assert!(app.buffer().content.iter().all(|cell| is_within(cell.fg) && is_within(cell.bg)))
        });
    }
}

#[test]
fn without_colour_the_cursor_the_selection_and_the_focus_still_show() {
    let mut app = Harness::new(&["00 | C-4", "01 | D-4", "02 | E-4"]);
    app.terminal_style.colours = Colours::None;
    let cursor = app.buffer()[app.find("C-4")].modifier;
    assert!(cursor.contains(Modifier::REVERSED | Modifier::UNDERLINED));
    app.keys("shift+down");
    let marks = ["C-4", "D-4", "E-4", "Pattern", "Order"].map(|text| app.buffer()[app.find(text)].modifier);
    assert_eq!(marks.map(|mark| mark.contains(Modifier::REVERSED)), [true, false, false, true, false]);
    assert_eq!(marks.map(|mark| mark.contains(Modifier::UNDERLINED)), [false, true, false, false, false]);
}

#[test]
fn the_theme_list_previews_and_escape_brings_the_old_one_back() {
    let mut app = Harness::new(&[]);
    let background = |app: &mut Harness| app.buffer()[(0, 23)].bg;
    let dark = background(&mut app);
    let light = background(app.command("view.theme").type_text("light"));
    assert_ne!(dark, light);
    assert_eq!(background(app.keys("esc")), dark);
    assert_eq!(background(app.command("view.theme").answer("light")), light);
    assert_eq!(background(&mut Harness::with(Harness::test_song(&[]), None, "theme: light")), light);
}

#[test]
fn a_marked_module_is_named_in_the_colours_of_a_selection() {
    let mut app = Harness::with(Harness::test_song(&["00 | C-4"]), None, "theme: contrast");
    let colours = |app: &Harness, text| (app.buffer()[app.find(text)].fg, app.buffer()[app.find(text)].bg);
    let selected = colours(app.keys("shift+down shift+down"), "C-4");
    assert_eq!(colours(app.keys("f3 alt+m"), "•osc"), selected);
}

#[test]
fn wide_characters_in_names_break_no_column() {
    let rules = |app: &Harness| {
        let columns = |line: &str| {
            line.match_indices(['│', '╮', '╭']).map(|(index, _)| line[..index].width()).collect::<Vec<_>>()
        };
        app.screen().lines().map(columns).collect::<Vec<_>>()
    };
    for size in SIZES {
        let mut app = Harness::new(&[]).sized(size);
        let before = rules(&app);
        app.keys("alt+n").answer("ベースラインの長い名前🎹").keys("tab alt+n").answer("e\u{301}🎹x").keys("shift+tab");
        app.command("order.rename-pattern")
            .answer("サビのとても長い名前です")
            .command("song.title")
            .answer("夜の歌🎹 and more");
        assert_eq!(rules(app.shows("│ベースライン…│")), before, "\n{}", app.screen());
    }
}
