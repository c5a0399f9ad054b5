//! The only user of serde_yaml.
//!
//! serde_yaml tells neither where a value stands nor, unless asked for a string, how it was spelled. So
//! the text is read twice. The first pass learns the tree's shape. The second asks for each scalar as a
//! string and then refuses it, because the error that comes back carries the scalar's position. For a large
//! file the passes overlap.

use std::fmt::{self, Write};

use serde::de::{self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, Visitor};

use super::scan::{LIFTED, Scan, too_deep, too_many_nodes, too_much_text};
use super::{MapEntry, Node, Value};
use crate::files::limits::{MEGABYTE, TEXT_BYTES, YAML_DEPTH, YAML_NODES};

/// The tree, or the lines and causes that keep the text from being one.
pub(super) fn parse(text: &str) -> Result<Node, Vec<(u32, String)>> {
    let scan = Scan::default().run(text);
    if !scan.faults.is_empty() {
        return Err(scan.faults);
    }
    // A file may end with the separator of a document that never comes.
    let text = scan.text.trim_end().strip_suffix("\n---").unwrap_or(&scan.text);
    let build = |document: serde_yaml::Deserializer, NodeShapes { list, bytes, .. }| {
        let mut builder = ValuePass { shapes: list.into_iter(), scan: &scan, line: 1, bytes, refusal: String::new() };
        let root = builder.deserialize(document);
        root.map_err(|error| vec![explain(&error, text, (builder.bytes > TEXT_BYTES).then(too_much_text))])
    };
    let outline = || {
        let mut shapes = NodeShapes::default();
        match (ShapePass { shapes: &mut shapes, depth: 0 }).deserialize(serde_yaml::Deserializer::from_str(text)) {
            Ok(()) => Ok(shapes),
            Err(error) => Err(vec![explain(&error, text, shapes.excess)]),
        }
    };
    std::thread::scope(|scope| {
        let beside = (text.len() > MEGABYTE).then(|| std::thread::Builder::new().spawn_scoped(scope, outline).ok());
        let Some(first_pass) = beside.flatten() else {
            return build(serde_yaml::Deserializer::from_str(text), outline()?);
        };
        // Taking a document from the stream does most of a pass's work, which needs no shapes yet.
        let document = serde_yaml::Deserializer::from_str(text).next();
        let shapes = first_pass.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
        build(document.unwrap_or_else(|| serde_yaml::Deserializer::from_str(text)), shapes)
    })
}

/// The line of an error, and its cause in the user's terms.
fn explain(error: &serde_yaml::Error, text: &str, excess: Option<String>) -> (u32, String) {
    let message = error.to_string();
    let mut line = error.location().map_or(1, |location| location.line() as u32);
    // A problem at the very first character has no position after it, only its context.
    let problem = message.split(" at line ").flat_map(|words| words.split(", while ")).next().unwrap_or_default();
    let opened = position_in(&message).map_or(line, |(line, _)| line);
    let cause = match problem {
        _ if excess.is_some() => excess.unwrap_or_default(),
        "repetition limit exceeded" => too_many_nodes(),
        "did not find expected ',' or '}'" | "did not find expected ',' or ']'" => {
            let found = std::mem::replace(&mut line, opened);
            let (open, close) = if problem.contains('}') { ('{', '}') } else { ('[', ']') };
            format!("this `{open}` lacks its `{close}`, or a comma is missing by line {found}")
        }
        "could not find expected ':'" => {
            line = opened;
            "this line has no `key:`; if it continues the lines above, indent it as they are".into()
        }
        "mapping values are not allowed in this context" => {
            "a `:` is out of place; check the indentation, and put text that holds `: ` in quotes".into()
        }
        "did not find expected key" | "did not find expected '-' indicator" => {
            format!("this does not line up with the entries that start on line {opened}; check the indentation")
        }
        "unknown anchor" => "`*` starts an alias, but no `&` anchor has this name; put text in quotes".into(),
        "found character that cannot start any token" => {
            "a value cannot start with `@`, `%` or a backquote; put text in quotes, and remove any Markdown fence"
                .into()
        }
        _ if problem.contains("more than one document") => {
            let separators = (1..).zip(text.lines()).skip_while(|(_, line)| line.is_empty()).skip(1);
            line = separators.filter(|(_, line)| line.starts_with("---")).map(|(number, _)| number).next().unwrap_or(1);
            "a second YAML document starts here; a file holds one".into()
        }
        _ => format!("this is not valid YAML: {problem}"),
    };
    (line, cause)
}

/// The `at line L column C` that ends a message.
fn position_in(message: &str) -> Option<(u32, u32)> {
    fn number_after<'a>(words: &str, text: &'a str) -> Option<(&'a str, u32)> {
        let (before, digits) = text.split_at(text.len() - text.bytes().rev().take_while(u8::is_ascii_digit).count());
        Some((before.strip_suffix(words)?, digits.parse().ok()?))
    }
    let (before, column) = number_after(" column ", message)?;
    Some((number_after("at line ", before)?.1, column))
}

#[derive(Clone, Copy)]
enum NodeShape {
    Text,
    List,
    Map,
}

#[derive(Default)]
struct NodeShapes {
    /// Of every node, in reading order.
    list: Vec<NodeShape>,
    bytes: usize,
    /// The limit that ended the pass.
    excess: Option<String>,
}

/// The first pass.
struct ShapePass<'a> {
    shapes: &'a mut NodeShapes,
    depth: usize,
}

impl ShapePass<'_> {
    fn add<E: de::Error>(&mut self, shape: NodeShape, bytes: usize) -> Result<(), E> {
        let shapes = &mut *self.shapes;
        shapes.list.push(shape);
        shapes.bytes += bytes;
        shapes.excess = Some(if self.depth > YAML_DEPTH {
            too_deep()
        } else if shapes.list.len() > YAML_NODES {
            too_many_nodes()
        } else if shapes.bytes > TEXT_BYTES {
            too_much_text()
        } else {
            return Ok(());
        });
        Err(E::custom("past a limit"))
    }

    fn child(&mut self) -> ShapePass<'_> {
        ShapePass { shapes: self.shapes, depth: self.depth + 1 }
    }
}

impl<'de> DeserializeSeed<'de> for ShapePass<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! visit_as_text {
    ($($method:ident($($type:ty)?))*) => {
        $(fn $method<E: de::Error>(mut self $(, _: $type)?) -> Result<(), E> {
            self.add(NodeShape::Text, 0)
        })*
    };
}

impl<'de> Visitor<'de> for ShapePass<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("text, a list or a map")
    }

    visit_as_text!(visit_bool(bool) visit_i64(i64) visit_u64(u64) visit_i128(i128) visit_u128(u128) visit_f64(f64) visit_unit());

    /// An empty file.
    fn visit_none<E: de::Error>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_str<E: de::Error>(mut self, text: &str) -> Result<(), E> {
        self.add(NodeShape::Text, text.len())
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        self.add(NodeShape::List, 0)?;
        while items.next_element_seed(self.child())?.is_some() {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<(), A::Error> {
        self.add(NodeShape::Map, 0)?;
        while entries.next_key_seed(self.child())?.is_some() {
            entries.next_value_seed(self.child())?;
        }
        Ok(())
    }

    fn visit_enum<A: EnumAccess<'de>>(self, _: A) -> Result<(), A::Error> {
        self.shapes.excess = Some("`!` starts a YAML tag, which means nothing here; put text in quotes".into());
        Err(de::Error::custom("a tag"))
    }
}

/// The second pass.
struct ValuePass<'a> {
    shapes: std::vec::IntoIter<NodeShape>,
    scan: &'a Scan,
    /// Of the latest scalar.
    line: u32,
    /// Of all the text, with the grids that have been put back so far.
    bytes: usize,
    /// The latest error's words. Kept for its memory, as there is one for every scalar.
    refusal: String,
}

impl<'de> DeserializeSeed<'de> for &mut ValuePass<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        match self.shapes.next() {
            Some(NodeShape::List) => deserializer.deserialize_seq(self),
            Some(NodeShape::Map) => deserializer.deserialize_map(self),
            Some(NodeShape::Text) | None => {
                let mut text = String::new();
                self.refusal.clear();
                if let Err(refusal) = deserializer.deserialize_str(ScalarCapture(&mut text)) {
                    _ = write!(self.refusal, "{refusal}");
                }
                // The very first character is given no position.
                let (line, column) = position_in(&self.refusal).unwrap_or((1, 1));
                self.line = line;
                if let Some(grid) = self.scan.grids.get(&line).filter(|_| text.trim() == LIFTED) {
                    self.bytes = self.bytes - text.len() + grid.len();
                    if self.bytes > TEXT_BYTES {
                        return Err(de::Error::custom("past a limit"));
                    }
                    text.clone_from(grid);
                }
                Ok(Node { line, column, value: Value::Text(text) })
            }
        }
    }
}

impl ValuePass<'_> {
    /// Moves a value to the line on which the user sees it.
    fn place(&self, node: &mut Node, key_line: u32) {
        match node.as_text() {
            Some("") => node.line = key_line,
            Some(_) if self.scan.block_headers.binary_search(&node.line).is_ok() => node.line += 1,
            _ => {}
        }
    }
}

impl<'de> Visitor<'de> for &mut ValuePass<'_> {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list or a map")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Node, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = access.next_element_seed(&mut *self)? {
            items.push(item);
        }
        let line = items.first().map_or(self.line, |item: &Node| item.line);
        Ok(Node { line, column: 0, value: Value::List(items) })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Node, A::Error> {
        let mut entries = Vec::new();
        while let Some(key) = access.next_key_seed(&mut *self)? {
            let mut value = access.next_value_seed(&mut *self)?;
            self.place(&mut value, key.line);
            entries.push(MapEntry { key: key.as_text().unwrap_or_default().into(), line: key.line, value });
        }
        let line = entries.first().map_or(self.line, |entry| entry.line);
        Ok(Node { line, column: 0, value: Value::Map(entries) })
    }
}

/// Keeps a scalar's text, and answers with an error.
struct ScalarCapture<'a>(&'a mut String);

impl Visitor<'_> for ScalarCapture<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("text")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        self.0.push_str(text);
        Err(E::custom(""))
    }
}
