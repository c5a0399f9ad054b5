//! The names that one file declares, and the paths that it writes.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Attribute, ImplItem, Item, ItemMod, ItemUse, Meta, UseTree, Visibility};

/// The segments of a path: `crate`, `song`, `Song`.
pub type Path = Vec<String>;

/// What stands in inline modules and in functions counts as the file's own.
#[derive(Default)]
pub struct File {
    pub defined: BTreeSet<String>,
    /// What each imported name stands for. It can be another thing on each platform.
    pub imports: BTreeMap<String, Vec<Path>>,
    pub globs: Vec<Path>,
    /// Every path that is written, but for those of `pub use`.
    pub used: BTreeSet<Path>,
    pub re_exported: BTreeSet<Path>,
    /// The modules that it declares under `#[cfg(test)]`.
    pub test_modules: Vec<String>,
    /// How many inline modules enclose the place that is being read.
    depth: usize,
}

impl File {
    pub fn parse(text: &str) -> syn::Result<Self> {
        let mut file = Self::default();
        file.visit_file(&syn::parse_file(text)?);
        Ok(file)
    }

    /// A path as it would be written at the top of the file.
    fn seen_from_top(&self, path: &[String]) -> Path {
        let supers = path.iter().take(self.depth).take_while(|segment| *segment == "super").count();
        path[supers..].to_vec()
    }

    fn add_use(&mut self, tree: &UseTree, mut path: Path, is_public: bool) {
        let (ident, name) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.add_use(&step.tree, path, is_public);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.add_use(tree, path.clone(), is_public));
            }
            UseTree::Glob(_) => (None, None),
            UseTree::Name(leaf) => (Some(&leaf.ident), None),
            UseTree::Rename(leaf) => (Some(&leaf.ident), Some(leaf.rename.to_string())),
        };
        path.extend(ident.filter(|ident| *ident != "self").map(ToString::to_string));
        let path = self.seen_from_top(&path);
        match name.or_else(|| ident.and(path.last().cloned())) {
            // An inline module's `use super::Name` says nothing new.
            Some(name) if path == [name.as_str()] => {}
            Some(name) => self.imports.entry(name).or_default().push(path.clone()),
            None => self.globs.push(path.clone()),
        }
        if is_public { &mut self.re_exported } else { &mut self.used }.insert(path);
    }

    /// Finds the paths among the arguments of a macro or an attribute, which have no syntax tree.
    fn add_tokens(&mut self, tokens: TokenStream) {
        let (mut path, mut marks) = (Path::new(), String::new());
        for token in tokens {
            match token {
                TokenTree::Punct(mark) => {
                    marks.push(mark.as_char());
                }
                TokenTree::Ident(ident) => {
                    if marks != "::" {
                        self.used.insert(self.seen_from_top(&std::mem::take(&mut path)));
                    }
                    // After a dot comes a field or a method.
                    path.extend((marks.trim() != ".").then(|| ident.to_string()));
                    marks.clear();
                }
                TokenTree::Group(group) => {
                    self.add_tokens(group.stream());
                    marks = " ".into();
                }
                TokenTree::Literal(_) => marks = " ".into(),
            }
        }
        self.used.insert(self.seen_from_top(&path));
    }
}

impl Visit<'_> for File {
    fn visit_item(&mut self, item: &Item) {
        let (attributes, name) = match item {
            Item::Const(it) => (&it.attrs, Some(&it.ident)),
            Item::Enum(it) => (&it.attrs, Some(&it.ident)),
            Item::Fn(it) => (&it.attrs, Some(&it.sig.ident)),
            Item::Mod(it) => (&it.attrs, it.content.as_ref().map(|_| &it.ident)),
            Item::Static(it) => (&it.attrs, Some(&it.ident)),
            Item::Struct(it) => (&it.attrs, Some(&it.ident)),
            Item::Trait(it) => (&it.attrs, Some(&it.ident)),
            Item::Type(it) => (&it.attrs, Some(&it.ident)),
            Item::Impl(it) => (&it.attrs, None),
            Item::Macro(it) => (&it.attrs, None),
            Item::Use(it) => (&it.attrs, None),
            _ => return visit::visit_item(self, item),
        };
        if !is_for_tests(attributes) {
            self.defined.extend(name.map(ToString::to_string));
            let is_module = usize::from(matches!(item, Item::Mod(_)));
            self.depth += is_module;
            visit::visit_item(self, item);
            self.depth -= is_module;
        } else if let Item::Mod(module) = item {
            self.test_modules.push(module.ident.to_string());
        }
    }

    /// With a `path`, as for each platform, a module's name stands for those of its files.
    fn visit_item_mod(&mut self, item: &ItemMod) {
        for file in item.attrs.iter().filter_map(path_attribute) {
            let segments = file.trim_end_matches(".rs").split('/').filter(|segment| *segment != "mod");
            self.imports.entry(item.ident.to_string()).or_default().push(segments.map(String::from).collect());
        }
        visit::visit_item_mod(self, item);
    }

    fn visit_impl_item(&mut self, item: &ImplItem) {
        if !matches!(item, ImplItem::Fn(function) if is_for_tests(&function.attrs)) {
            visit::visit_impl_item(self, item);
        }
    }

    fn visit_item_use(&mut self, item: &ItemUse) {
        self.add_use(&item.tree, Path::new(), !matches!(item.vis, Visibility::Inherited));
    }

    fn visit_path(&mut self, path: &syn::Path) {
        let segments: Path = path.segments.iter().map(|segment| segment.ident.to_string()).collect();
        self.used.insert(self.seen_from_top(&segments));
        visit::visit_path(self, path);
    }

    /// `pub(in crate::devices)` imports nothing.
    fn visit_visibility(&mut self, _: &Visibility) {}

    fn visit_token_stream(&mut self, tokens: &TokenStream) {
        self.add_tokens(tokens.clone());
    }
}

/// The file in `#[cfg_attr(..., path = "file")]`.
fn path_attribute(attribute: &Attribute) -> Option<String> {
    let arguments = attribute.meta.require_list().ok()?.tokens.to_string();
    Some(arguments.split_once("path = ")?.1.trim_matches('"').into())
}

/// `#[cfg(test)]`, or `#[cfg(all(test, ...))]`.
fn is_for_tests(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| match &attribute.meta {
        Meta::List(list) if list.path.is_ident("cfg") => {
            let condition = list.tokens.to_string().replace(' ', "");
            condition == "test" || condition.starts_with("all(test,")
        }
        _ => false,
    })
}
