//! What is on the screen: the pane in focus, zoom and the theme.

use super::Context::Global;
use super::layout::Arrangement;
use super::{Command, Editor, Item, Layout, Mouse, Outcome, Pane, scrolled};
use crate::files::theme::Theme;

pub struct View {
    pub size: (u16, u16),
    /// The pane in which a mouse button went down.
    pub dragged: Option<Pane>,
    /// The theme under the cursor of the theme list.
    previewed_theme: Option<Theme>,
    /// Of the pattern and the matrix, the one that had the focus last.
    pub front: Pane,
    zoomed: bool,
    first_order: usize,
    first_instrument: usize,
}

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("view.pattern", Global, &["f2"], "Go to the pattern", |editor| editor.go_to(Pane::Pattern)),
    Command::new("view.matrix", Global, &["f3"], "Go to the matrix", |editor| editor.go_to(Pane::Matrix)),
    Command::new("view.scope", Global, &["f4"], "Go to the scope", |editor| editor.go_to(Pane::Scope)),
    Command::new("view.order", Global, &["alt+o"], "Go to the order list", |editor| editor.go_to(Pane::Order)),
    Command::new("view.instruments", Global, &["alt+i"], "Go to the instrument list", |editor| editor.go_to(Pane::Instruments)),
    Command::new("view.next-pane", Global, &["ctrl+w"], "Go to the next pane", next_pane),
    Command::new("view.zoom", Global, &["alt+z"], "Give this pane the whole screen, or give it back", zoom),
    Command::new("view.theme", Global, &[], "Choose a colour theme", choose_theme),
];

impl Default for View {
    fn default() -> Self {
        Self {
            size: (80, 24),
            dragged: None,
            previewed_theme: None,
            front: Pane::Pattern,
            zoomed: false,
            first_order: 0,
            first_instrument: 0,
        }
    }
}

impl Editor {
    pub fn layout(&self) -> Layout {
        let View { size: (width, height), front, zoomed, .. } = self.view;
        let zoomed = zoomed.then_some(self.focus);
        let layout = Layout::new(width, height, Arrangement { front, zoomed, piano: self.keyboard.play_mode });
        if layout.pane(self.focus).is_empty() {
            // The piano has taken the place of the list in focus.
            return Layout::new(width, height, Arrangement { front, zoomed, piano: false });
        }
        layout
    }

    pub fn is_zoomed(&self) -> bool {
        self.view.zoomed
    }

    pub fn theme(&self) -> &Theme {
        self.view.previewed_theme.as_ref().unwrap_or(&self.theme)
    }

    pub(super) fn set_focus(&mut self, pane: Pane) {
        self.focus = pane;
        if matches!(pane, Pane::Pattern | Pane::Matrix) {
            self.view.front = pane;
        }
    }

    pub(super) fn go_to(&mut self, pane: Pane) -> Outcome {
        self.set_focus(pane);
        Ok(())
    }

    pub(super) fn end_theme_preview(&mut self) {
        self.view.previewed_theme = None;
    }

    /// The first entry that the order list or the instrument list shows.
    pub fn first_in_list(&self, pane: Pane) -> usize {
        if pane == Pane::Order { self.view.first_order } else { self.view.first_instrument }
    }

    /// The entry of a list that the mouse is on, which may lie beyond its end.
    pub(super) fn list_entry_at(&self, pane: Pane, mouse: Mouse) -> Option<usize> {
        let area = self.layout().pane(pane).inner();
        area.contains(mouse.x, mouse.y).then(|| self.first_in_list(pane) + usize::from(mouse.y - area.y))
    }

    pub(super) fn scroll_lists(&mut self) {
        let layout = self.layout();
        let scroll = |first: &mut usize, pane, cursor: usize, count: usize| {
            let visible = usize::from(layout.pane(pane).inner().height);
            // What comes next is worth seeing before it comes.
            *first = scrolled(scrolled(*first, cursor + 1, visible, count), cursor, visible, count);
        };
        scroll(&mut self.view.first_order, Pane::Order, self.pattern.cursor.order, self.song.order.len());
        scroll(&mut self.view.first_instrument, Pane::Instruments, self.instrument, self.song.instruments.len());
    }
}

fn next_pane(editor: &mut Editor) -> Outcome {
    editor.go_to(Pane::ALL[(editor.focus as usize + 1) % Pane::ALL.len()])
}

fn zoom(editor: &mut Editor) -> Outcome {
    editor.view.zoomed = !editor.view.zoomed;
    Ok(())
}

fn choose_theme(editor: &mut Editor) -> Outcome {
    let names = Theme::names();
    let load = |name: &String| Theme::named(name).map_err(|faults| faults.to_string());
    let themes: Vec<_> = names.iter().map(load).collect();
    let item = |(name, theme): (&String, &Result<Theme, String>)| match theme {
        Ok(theme) => Item::new(name, &theme.about),
        Err(fault) => Item::new(name, fault),
    };
    let items = names.iter().zip(&themes).map(item).collect();
    let start = names.iter().position(|name| *name == editor.config.theme).unwrap_or(0);
    let previewed = themes.clone();
    let preview = move |editor: &mut Editor, index: usize| editor.view.previewed_theme = previewed[index].clone().ok();
    editor.pick_with_preview("Theme", items, start, preview, move |editor, index| {
        editor.theme = themes[index].clone()?;
        editor.config.theme.clone_from(&names[index]);
        let (name, file) = (&names[index], editor.config.file.display().to_string());
        match editor.config.store_theme() {
            Ok(()) => editor.say(format!("Wrote `theme: {name}` in {file}")),
            Err(cause) => editor.warn(format!("To keep it, write `theme: {name}` in {file}. Pintrack cannot: {cause}")),
        }
        Ok(())
    })
}
