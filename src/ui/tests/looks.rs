//! Sizes, themes, colour depths and wide characters.

use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

use super::{Desk, SIZES};
use crate::editor::Event;
use crate::files::config::Colours;
use crate::files::library;

/// The keys that lead to each view, from the one before.
const VIEWS: [&str; 11] = [
    "space",
    "shift+down",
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

fn each_view(desk: &mut Desk, check: impl Fn(&Desk)) {
    VIEWS.iter().for_each(|keys| check(desk.keys(keys).wait(0.05)));
}

#[test]
fn a_small_screen_shares_one_place_and_a_large_one_shows_everything() {
    let mut desk = Desk::new(&[]);
    desk.shows("Pattern: verse")
        .shows("Scope")
        .shows("F3 matrix")
        .keys("f3")
        .shows("Matrix")
        .lacks("Pattern: verse")
        .shows("Scope");
    let mut desk = desk.sized((200, 50));
    desk.shows("Pattern: verse").shows("Matrix").shows("Scope").shows("Order").shows("Instruments");
    desk.keys("f4 alt+z").lacks("Pattern: verse").lacks("Order").keys("alt+z").shows("Pattern: verse");
}

#[test]
fn the_grid_rolls_under_the_cursor_but_turns_pages_on_a_slow_link() {
    let first_rows = |mut desk: Desk| {
        desk.keys("alt+p").answer("64").keys("space");
        [10.5, 2.0, 2.0].map(|rows| desk.wait(rows * 0.125).editor.grid_layout().first_row)
    };
    assert_eq!(first_rows(Desk::new(&[])), [4, 6, 8]);
    assert_eq!(first_rows(Desk::with(Desk::song(&[]), None, "scroll: page")), [0, 12, 12]);
    let mut remote = Desk::new(&[]);
    remote.editor.set_slow_link(true);
    assert_eq!(first_rows(remote), [0, 12, 12]);
}

#[test]
fn no_size_is_too_odd_and_one_too_small_is_told_so() {
    let widths = [0, 1, 2, 30, 59, 60, 61, 79, 99, 100, 179, 180, 400];
    let mut desk = Desk::with(library::demo_song(), None, "");
    for keys in VIEWS {
        desk.keys(keys);
        for (width, height) in
            widths.into_iter().flat_map(|width| [0, 1, 5, 15, 16, 17, 23, 90].map(|height| (width, height)))
        {
            desk.editor.handle(Event::Resize { width, height });
            let screen = desk.screen();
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
        let mut desk = Desk::with(library::demo_song(), None, "").sized(size);
        each_view(&mut desk, |desk| {
            let mut ascii = desk.buffer();
            crate::ui::ascii::convert(&mut ascii);
            for (drawn, likeness) in desk.buffer().content.iter().zip(&ascii.content) {
                assert!(
                    likeness.symbol().is_ascii() && (likeness.symbol() != "?" || drawn.symbol() == "?"),
                    "{}",
                    drawn.symbol()
                );
            }
        });
        desk.look.unicode = false;
        assert!(desk.screen().is_ascii());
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
        let mut desk = Desk::with(library::demo_song(), None, "").sized(SIZES[1]);
        desk.look.colours = colours;
        each_view(&mut desk, |desk| {
            assert!(desk.buffer().content.iter().all(|cell| is_within(cell.fg) && is_within(cell.bg)))
        });
    }
}

#[test]
fn without_colour_the_cursor_the_selection_and_the_focus_still_show() {
    let mut desk = Desk::new(&["00 | C-4", "01 | D-4", "02 | E-4"]);
    desk.look.colours = Colours::None;
    let cursor = desk.buffer()[desk.find("C-4")].modifier;
    assert!(cursor.contains(Modifier::REVERSED | Modifier::UNDERLINED));
    desk.keys("shift+down");
    let marks = ["C-4", "D-4", "E-4", "Pattern", "Order"].map(|text| desk.buffer()[desk.find(text)].modifier);
    assert_eq!(marks.map(|mark| mark.contains(Modifier::REVERSED)), [true, false, false, true, false]);
    assert_eq!(marks.map(|mark| mark.contains(Modifier::UNDERLINED)), [false, true, false, false, false]);
}

#[test]
fn the_theme_list_previews_and_escape_brings_the_old_one_back() {
    let mut desk = Desk::new(&[]);
    let background = |desk: &mut Desk| desk.buffer()[(0, 23)].bg;
    let dark = background(&mut desk);
    let light = background(desk.command("view.theme").type_text("light"));
    assert_ne!(dark, light);
    assert_eq!(background(desk.keys("esc")), dark);
    assert_eq!(background(desk.command("view.theme").answer("light")), light);
    assert_eq!(background(&mut Desk::with(Desk::song(&[]), None, "theme: light")), light);
}

#[test]
fn a_marked_module_is_named_in_the_colours_of_a_selection() {
    let mut desk = Desk::with(Desk::song(&["00 | C-4"]), None, "theme: contrast");
    let colours = |desk: &Desk, text| (desk.buffer()[desk.find(text)].fg, desk.buffer()[desk.find(text)].bg);
    let selected = colours(desk.keys("shift+down shift+down"), "C-4");
    assert_eq!(colours(desk.keys("f3 alt+m"), "•osc"), selected);
}

#[test]
fn wide_characters_in_names_break_no_column() {
    let rules = |desk: &Desk| {
        let columns = |line: &str| {
            line.match_indices(['│', '╮', '╭']).map(|(index, _)| line[..index].width()).collect::<Vec<_>>()
        };
        desk.screen().lines().map(columns).collect::<Vec<_>>()
    };
    for size in SIZES {
        let mut desk = Desk::new(&[]).sized(size);
        let before = rules(&desk);
        desk.keys("alt+n").answer("ベースラインの長い名前🎹").keys("tab alt+n").answer("e\u{301}🎹x").keys("shift+tab");
        desk.command("order.rename-pattern")
            .answer("サビのとても長い名前です")
            .command("song.title")
            .answer("夜の歌🎹 and more");
        assert_eq!(rules(desk.shows("│ベースライン…│")), before, "\n{}", desk.screen());
    }
}
