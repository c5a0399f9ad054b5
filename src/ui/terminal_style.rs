//! What a terminal can show, and a theme's styles within those means.

use std::sync::LazyLock;

use ratatui::style::{Color, Modifier, Style};
use serde::{Deserialize, Serialize};

use crate::files::Config;
use crate::files::config::Colours;
use crate::files::theme::{Colour, StyleRole, TextStyle, Theme};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct TerminalStyle {
    pub colours: Colours,
    pub unicode: bool,
}

/// Stands in for a theme whose colours a 16-colour terminal does not have.
static SIXTEEN_COLOURS: LazyLock<Theme> = LazyLock::new(|| Theme::built_in("ansi"));

/// The levels of each primary in the colour cube of a 256-colour terminal.
const CUBE: [u8; 6] = [0, 95, 135, 175, 215, 255];

impl TerminalStyle {
    /// Judges by the environment. Over SSH that is often nearly empty, and then `TERM` decides.
    pub fn detect(config: &Config, variable: impl Fn(&str) -> Option<String>) -> Self {
        let get = |name| variable(name).filter(|value| !value.is_empty()).map(|value| value.to_lowercase());
        let term = get("TERM").unwrap_or_default();
        let is_any = |names: &[&str]| names.iter().any(|name| term.contains(name));
        let is_hardware = term.starts_with("vt") || term == "dumb" || term == "ansi";
        let colours = if get("NO_COLOR").is_some() || (is_hardware && term != "ansi") {
            Colours::None
        } else if get("COLORTERM").is_some_and(|value| value == "truecolor" || value == "24bit")
            || is_any(&["direct", "kitty", "alacritty", "wezterm", "ghostty", "foot"])
            || (cfg!(windows) && term.is_empty())
        {
            Colours::True
        } else if is_any(&["256", "tmux"]) {
            Colours::Indexed
        } else {
            Colours::Ansi
        };
        // `C` is what a login with no locale gets, and says nothing of the terminal at the far end.
        let locale = get("LC_ALL")
            .or_else(|| get("LC_CTYPE").or_else(|| get("LANG")).filter(|name| name != "c" && name != "posix"));
        // The Linux console's font has no braille.
        let unicode = !is_hardware && term != "linux" && locale.is_none_or(|name| name.contains("utf"));
        Self { colours: config.colours.unwrap_or(colours), unicode: config.ascii.map_or(unicode, |ascii| !ascii) }
    }

    /// By [`StyleRole`].
    pub(super) fn styles(&self, theme: &Theme) -> Vec<Style> {
        let theme =
            if self.colours == Colours::Ansi && !theme.has_sixteen_colours() { &SIXTEEN_COLOURS } else { theme };
        let style = |&(_, role): &(&str, StyleRole)| match self.colours {
            Colours::None => without_colour(role),
            _ => self.style(theme.style(role)),
        };
        StyleRole::NAMED.iter().map(style).collect()
    }

    fn style(&self, paint: TextStyle) -> Style {
        let attributes = [
            (paint.bold, Modifier::BOLD),
            (paint.dim, Modifier::DIM),
            (paint.italic, Modifier::ITALIC),
            (paint.underline, Modifier::UNDERLINED),
            (paint.reverse, Modifier::REVERSED),
        ];
        let style = Style {
            fg: paint.text.map(|colour| self.colour(colour)),
            bg: paint.background.map(|colour| self.colour(colour)),
            ..Style::new()
        };
        attributes.into_iter().filter(|(on, _)| *on).fold(style, |style, (_, modifier)| style.add_modifier(modifier))
    }

    fn colour(&self, colour: Colour) -> Color {
        match colour {
            Colour::Terminal => Color::Reset,
            Colour::Ansi(index) => Color::Indexed(index),
            Colour::Rgb([red, green, blue]) if self.colours == Colours::True => Color::Rgb(red, green, blue),
            Colour::Rgb(rgb) => Color::Indexed(nearest_indexed(rgb)),
        }
    }
}

/// The nearer of the closest colour in the cube and the closest of the 24 greys.
fn nearest_indexed(rgb: [u8; 3]) -> u8 {
    let steps = rgb.map(|level| (0..6u8).min_by_key(|step| CUBE[usize::from(*step)].abs_diff(level)).unwrap_or(0));
    let mean = rgb.iter().map(|level| u32::from(*level)).sum::<u32>() / 3;
    let grey = (mean.saturating_sub(3) / 10).min(23) as u8;
    let distance = |other: [u8; 3]| {
        rgb.iter().zip(other).map(|(ours, theirs)| u32::from(ours.abs_diff(theirs)).pow(2)).sum::<u32>()
    };
    if distance([8 + 10 * grey; 3]) < distance(steps.map(|step| CUBE[usize::from(step)])) {
        232 + grey
    } else {
        16 + 36 * steps[0] + 6 * steps[1] + steps[2]
    }
}

fn without_colour(role: StyleRole) -> Style {
    use StyleRole::*;
    Style::new().add_modifier(match role {
        Cursor => Modifier::REVERSED | Modifier::BOLD | Modifier::UNDERLINED,
        Selection | TitleFocus | Playing | Recording | PianoBlack => Modifier::REVERSED,
        CursorIdle => Modifier::UNDERLINED,
        Accent | Heading | Key | Error | Warning | Module | Pin | PinNegative | PinLoop | BorderFocus => Modifier::BOLD,
        Faint | PinEmpty | SliderTrack | Bypassed | Axis | Border => Modifier::DIM,
        _ => Modifier::empty(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn terminal_style(environment: &str) -> (Colours, bool) {
        let variable = |name: &str| {
            environment.split(' ').find_map(|pair| Some(pair.strip_prefix(name)?.strip_prefix('=')?.into()))
        };
        let terminal_style = TerminalStyle::detect(&Config::default(), variable);
        (terminal_style.colours, terminal_style.unicode)
    }

    #[test]
    fn the_environment_decides_colour_and_unicode() {
        assert_eq!(terminal_style("TERM=xterm-256color COLORTERM=truecolor LANG=de_DE.UTF-8"), (Colours::True, true));
        assert_eq!(terminal_style("TERM=xterm-256color COLORTERM= LANG="), (Colours::Indexed, true));
        assert_eq!(terminal_style("TERM=xterm LANG=en_GB.ISO-8859-1"), (Colours::Ansi, false));
        assert_eq!(terminal_style("TERM=linux LANG=C.UTF-8"), (Colours::Ansi, false));
        assert_eq!(terminal_style("TERM=xterm-kitty NO_COLOR=1 LANG=C"), (Colours::None, true));
        assert_eq!(terminal_style("TERM=tmux-256color LC_ALL=C"), (Colours::Indexed, false));
        assert_eq!(terminal_style("TERM=vt100"), (Colours::None, false));
    }

    #[test]
    fn a_colour_goes_to_the_nearest_of_256() {
        assert_eq!([[255, 0, 0], [95, 135, 175], [28, 29, 30], [0, 0, 0]].map(nearest_indexed), [196, 67, 234, 16]);
    }
}
