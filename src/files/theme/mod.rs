//! Colour themes. A theme holds only what differs from the one that it inherits.

mod role;
mod style;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

pub use role::StyleRole;
use style::Palette;
pub use style::{Colour, TextStyle};

use super::fault::{Faults, quoted, unknown};
use super::library::{self, Collection, LibraryEntry};
use super::yaml::{Checker, Node};
use super::{Origin, paths, text};

#[derive(Clone, Debug, PartialEq)]
pub struct Theme {
    pub about: String,
    /// By [`StyleRole`].
    styles: Vec<TextStyle>,
}

/// A theme before its styles are looked up in its palette, so that a derived theme's palette recolours them.
#[derive(Default)]
struct UnresolvedTheme {
    about: String,
    palette: Palette,
    styles: Vec<(StyleRole, String)>,
}

pub const DEFAULT: &str = "dark";
const KEYS: [&str; 5] = ["format", "about", "inherits", "palette", "styles"];

impl Theme {
    /// The user's theme of that name, or else the built-in one.
    pub fn named(name: &str) -> Result<Self, Faults> {
        let mut reader = ThemeReader { own: Collection::Themes.entries(), ..ThemeReader::default() };
        let missing = || Faults::of_file(Path::new("theme"), unknown_theme(name));
        reader.named(name).ok_or_else(missing)?.map(UnresolvedTheme::finish)
    }

    /// A theme file, whose parent may lie beside it.
    pub fn load(path: &Path) -> Result<Self, Faults> {
        let mut reader = ThemeReader {
            own: Collection::Themes.entries(),
            folder: Some(paths::folder_of(path).into()),
            open: Vec::new(),
        };
        reader.file(path).map(UnresolvedTheme::finish)
    }

    /// One of Pintrack's own, whatever the user's folder holds.
    pub fn built_in(name: &str) -> Self {
        let unresolved = ThemeReader::default().named(name);
        unresolved.and_then(Result::ok).unwrap_or_default().finish()
    }

    /// The user's first.
    pub fn names() -> Vec<String> {
        Collection::Themes.entries().into_iter().map(|entry| entry.name).collect()
    }

    /// Whether a YAML file is meant as a theme.
    pub fn is_in(root: &Node) -> bool {
        KEYS[2..].iter().any(|key| root.get(key).is_some())
    }

    pub fn style(&self, role: StyleRole) -> TextStyle {
        self.styles[role as usize]
    }

    pub fn has_sixteen_colours(&self) -> bool {
        !self
            .styles
            .iter()
            .flat_map(|style| [style.text, style.background])
            .any(|colour| matches!(colour, Some(Colour::Rgb(_))))
    }
}

/// The theme's own spelling of a name in any letter case, if there is such a theme.
pub fn known_name(name: &str) -> Result<String, String> {
    let alike = Theme::names().into_iter().filter(|known| known.eq_ignore_ascii_case(name));
    alike.min_by_key(|known| known != name).ok_or_else(|| unknown_theme(name))
}

fn unknown_theme(name: &str) -> String {
    unknown("theme", name, Theme::names().iter().map(String::as_str))
}

impl UnresolvedTheme {
    fn finish(self) -> Theme {
        let mut styles = vec![TextStyle::default(); StyleRole::NAMED.len()];
        for (role, style) in &self.styles {
            // Each was read against its own palette, to which derived themes only add.
            styles[*role as usize] = TextStyle::parse(style, &self.palette).unwrap_or_default();
        }
        Theme { about: self.about, styles }
    }
}

#[derive(Default)]
struct ThemeReader {
    /// Where to look for a theme before the built-in ones: a folder, then the user's themes.
    folder: Option<PathBuf>,
    own: Vec<LibraryEntry>,
    /// The files being read. One that inherits its own name gets the built-in theme.
    open: Vec<PathBuf>,
}

impl ThemeReader {
    fn named(&mut self, name: &str) -> Option<Result<UnresolvedTheme, Faults>> {
        if let Some(file) = self.files_named(name).into_iter().find(|file| !self.is_open(file)) {
            return Some(self.file(&file));
        }
        let entry = library::find(&Collection::Themes.built_in(), name)?.clone();
        Some(entry.text().and_then(|text| Self::default().read(&text, entry.origin.path(), entry.name != DEFAULT)))
    }

    fn files_named(&self, name: &str) -> Vec<PathBuf> {
        let own = library::find(&self.own, name).filter(|entry| matches!(entry.origin, Origin::File(_)));
        let beside = self.folder.iter().map(|folder| folder.join(format!("{name}.yaml")));
        beside.chain(own.map(|entry| entry.origin.path().into())).filter(|file| file.is_file()).collect()
    }

    fn is_open(&self, file: &Path) -> bool {
        file.canonicalize().is_ok_and(|file| self.open.contains(&file))
    }

    fn file(&mut self, path: &Path) -> Result<UnresolvedTheme, Faults> {
        self.open.extend(path.canonicalize());
        self.read(&text::read_text(path)?, path, true)
    }

    fn read(&mut self, text: &str, path: &Path, has_parent: bool) -> Result<UnresolvedTheme, Faults> {
        let (mut checker, root) = Checker::open(text, path)?;
        let fields = checker.fields(&root, &KEYS);
        let mut unresolved = UnresolvedTheme::default();
        if has_parent {
            let named = fields.get("inherits").and_then(|node| Some((checker.text(node)?, node.line)));
            unresolved = self.parent(named, &checker)?;
        }
        unresolved.about = fields.get("about").and_then(|node| checker.name(node)).unwrap_or_default();
        for entry in fields.get("palette").map(|node| checker.entries(node)).unwrap_or_default() {
            let colour = checker.parse(&entry.value, |word| Colour::parse(written(word)?, &unresolved.palette));
            unresolved.palette.insert(entry.key.clone(), colour.unwrap_or(Colour::Terminal));
        }
        if let Some(node) = fields.get("styles") {
            let styles = checker.fields(node, &StyleRole::NAMED.iter().map(|(name, _)| *name).collect::<Vec<_>>());
            for (node, role) in StyleRole::NAMED.iter().filter_map(|(name, role)| Some((styles.get(name)?, *role))) {
                let style = checker.parse(node, |style| {
                    TextStyle::parse(written(style)?, &unresolved.palette).map(|_| style.to_owned())
                });
                unresolved.styles.extend(style.map(|style| (role, style)));
            }
        }
        checker.finish(unresolved)
    }

    fn parent(&mut self, named: Option<(&str, u32)>, checker: &Checker) -> Result<UnresolvedTheme, Faults> {
        let (name, line) = named.unwrap_or((DEFAULT, 1));
        if named.is_none() {
            *self = Self::default();
        }
        self.named(name).unwrap_or_else(|| {
            let is_circle = !self.files_named(name).is_empty();
            let cause =
                if is_circle { format!("{} comes to inherit from itself", quoted(name)) } else { unknown_theme(name) };
            Err(Faults(vec![checker.fault_at(line, cause)]))
        })
    }
}

fn written(text: &str) -> Result<&str, String> {
    Some(text)
        .filter(|text| !text.is_empty())
        .ok_or_else(|| "the colour is missing; one that starts with # needs quotes".into())
}
