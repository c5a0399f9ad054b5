//! Where the panes lie on a screen of a given size.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rect {
    pub x: u16,
    pub y: u16,
    pub width: u16,
    pub height: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Pane {
    Pattern,
    Matrix,
    Sound,
    Arrangement,
    Launcher,
    Mixer,
    Order,
    Instruments,
    Scope,
}

/// A hidden part has an empty rectangle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Layout {
    pub screen: Rect,
    pub status: Rect,
    /// The keyboard of play mode.
    pub piano: Rect,
    /// Words, then keys: on two lines where one is too short for both.
    pub hint: Rect,
    panes: [Rect; Pane::ALL.len()],
}

/// What decides a layout besides the screen's size.
#[derive(Clone, Copy)]
pub struct PaneChoice {
    /// Which of the pattern and the matrix has their shared place on a narrow screen. The other editors always
    /// have all of it.
    pub front: Pane,
    pub zoomed: Option<Pane>,
    pub piano: bool,
}

/// From this width on, the pattern and the matrix stand side by side.
const SIDE_BY_SIDE: u16 = 100;
const ONE_LINE_HINT: u16 = 180;
const PIANO_WIDTH: u16 = 55;

impl Rect {
    pub const fn new(x: u16, y: u16, width: u16, height: u16) -> Self {
        Self { x, y, width, height }
    }

    /// The first column beyond it.
    pub fn right(self) -> u16 {
        self.x.saturating_add(self.width)
    }

    /// The first row below it.
    pub fn bottom(self) -> u16 {
        self.y.saturating_add(self.height)
    }

    pub fn is_empty(self) -> bool {
        self.width == 0 || self.height == 0
    }

    pub fn contains(self, x: u16, y: u16) -> bool {
        (self.x..self.right()).contains(&x) && (self.y..self.bottom()).contains(&y)
    }

    /// What lies inside its border.
    pub fn inner(self) -> Self {
        Self::new(self.x + 1, self.y + 1, self.width.saturating_sub(2), self.height.saturating_sub(2))
    }

    /// One of its rows, counted from its top.
    pub fn line(self, row: u16) -> Self {
        Self::new(self.x, self.y + row, self.width, 1)
    }

    /// Takes columns off its left side.
    pub fn cut_left(&mut self, width: u16) -> Self {
        let cut = Self { width: width.min(self.width), ..*self };
        (self.x, self.width) = (cut.right(), self.width - cut.width);
        cut
    }

    pub fn cut_top(&mut self, height: u16) -> Self {
        let cut = Self { height: height.min(self.height), ..*self };
        (self.y, self.height) = (cut.bottom(), self.height - cut.height);
        cut
    }

    pub fn cut_bottom(&mut self, height: u16) -> Self {
        let height = height.min(self.height);
        self.height -= height;
        Self { y: self.bottom(), height, ..*self }
    }
}

impl Pane {
    /// In the order in which the focus goes round.
    pub const ALL: [Self; 9] = [
        Self::Pattern,
        Self::Matrix,
        Self::Sound,
        Self::Arrangement,
        Self::Launcher,
        Self::Mixer,
        Self::Order,
        Self::Instruments,
        Self::Scope,
    ];

    /// Whether it takes the place of both the pattern and the matrix.
    pub fn is_wide(self) -> bool {
        matches!(self, Self::Sound | Self::Arrangement | Self::Launcher | Self::Mixer)
    }

    /// Whether it shows every track at every position.
    pub fn has_blocks(self) -> bool {
        matches!(self, Self::Arrangement | Self::Launcher)
    }

    /// The command that goes to it.
    pub fn command(self) -> &'static str {
        match self {
            Self::Pattern => "view.pattern",
            Self::Matrix => "view.matrix",
            Self::Sound => "view.sound",
            Self::Arrangement => "view.arrangement",
            Self::Launcher => "view.launcher",
            Self::Mixer => "view.mixer",
            Self::Order => "view.order",
            Self::Instruments => "view.instruments",
            Self::Scope => "view.scope",
        }
    }
}

impl Layout {
    pub const LEAST: (u16, u16) = (60, 16);

    pub fn new(width: u16, height: u16, choice: PaneChoice) -> Self {
        let mut layout = Self { screen: Rect::new(0, 0, width, height), ..Self::default() };
        if layout.is_too_small() {
            return layout;
        }
        let mut body = layout.screen;
        layout.status = body.cut_top(1);
        layout.hint = body.cut_bottom(if width < ONE_LINE_HINT { 2 } else { 1 });
        let band_height = (height / 4).clamp(if choice.piano { 6 } else { 5 }, 13);
        match choice.zoomed {
            Some(pane) => {
                if choice.piano {
                    layout.piano = body.cut_bottom(6);
                }
                layout.panes[pane as usize] = body;
            }
            None => {
                layout.place_band(body.cut_bottom(band_height), choice.piano);
                layout.place_editors(body, choice.front);
            }
        }
        layout
    }

    pub fn is_too_small(&self) -> bool {
        self.screen.width < Self::LEAST.0 || self.screen.height < Self::LEAST.1
    }

    /// With its border.
    pub fn pane(&self, pane: Pane) -> Rect {
        self.panes[pane as usize]
    }

    pub fn pane_at(&self, x: u16, y: u16) -> Option<Pane> {
        Pane::ALL.into_iter().find(|pane| self.pane(*pane).contains(x, y))
    }

    /// A box of at most this size, border included, over the panes. Its top stays put as its height changes.
    pub fn popup(&self, width: u16, height: u16) -> Rect {
        let top = 1 + self.screen.height.saturating_sub(24) / 6;
        // A sliver of the panes at each side would look like a second border.
        let width = if width + 6 > self.screen.width { self.screen.width } else { width };
        Rect::new((self.screen.width - width) / 2, top, width, height.min(self.hint.y.saturating_sub(top)))
    }

    /// A small box for a question, near the middle.
    pub fn dialog(&self, width: u16, height: u16) -> Rect {
        let area = self.popup(width, height);
        Rect { y: area.y.max(self.hint.y.saturating_sub(area.height) / 3), ..area }
    }

    fn place_editors(&mut self, mut body: Rect, front: Pane) {
        if body.width < SIDE_BY_SIDE || front.is_wide() {
            self.panes[front as usize] = body;
        } else {
            let matrix_width = (body.width / 2).clamp(56, 90);
            self.panes[Pane::Pattern as usize] = body.cut_left(body.width - matrix_width);
            self.panes[Pane::Matrix as usize] = body;
        }
    }

    /// The lists give way to the piano when the scope would be left too little.
    fn place_band(&mut self, mut band: Rect, piano: bool) {
        let list_width = (band.width / 6).clamp(19, 30);
        if piano {
            self.piano = band.cut_left(if band.width < PIANO_WIDTH + 15 { band.width } else { PIANO_WIDTH });
        }
        let lists = if piano { usize::from(band.width.saturating_sub(40) / list_width).min(2) } else { 2 };
        for pane in &[Pane::Order, Pane::Instruments][2 - lists..] {
            self.panes[*pane as usize] = band.cut_left(list_width + 3 * u16::from(*pane == Pane::Instruments));
        }
        self.panes[Pane::Scope as usize] = band;
    }
}

/// The first of `count` items to show in `visible` places: as near to `first` as keeps `cursor` in view.
pub fn scrolled(first: usize, cursor: usize, visible: usize, count: usize) -> usize {
    let first = first.min(cursor).max((cursor + 1).saturating_sub(visible.max(1)));
    first.min(count.saturating_sub(visible.max(1)))
}
