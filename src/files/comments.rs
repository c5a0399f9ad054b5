//! Carries the comments of a file over to its newly written text.
//!
//! A comment belongs to the thing on its line, or to the next thing if it has a line to itself. It goes
//! to wherever that thing now stands. If the thing is gone, the comment stays in the part that held it.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;

use super::yaml::{self, Checker, Comment, Node, Value};

/// The keys, names and row numbers that lead to something in a file.
type NodePath = Vec<String>;

/// The comments for one line of the new text.
#[derive(Default)]
struct LineComments<'a> {
    above: Vec<&'a str>,
    beside: Option<&'a str>,
}

/// `new` with the comments of `old`.
pub fn carry_over(old: &str, new: String) -> String {
    let comments = yaml::comments(old);
    if comments.is_empty() {
        return new;
    }
    let (old_places, new_places) = (places(old), places(&new));
    let mut first_on_line = BTreeMap::new();
    for (line, path) in &old_places {
        first_on_line.entry(*line).or_insert(path);
    }
    let new_lines: HashMap<_, _> = new_places.iter().rev().map(|(line, path)| (path.as_slice(), *line)).collect();
    let end = new.lines().count() as u32 + 1;
    let mut remarks: HashMap<u32, LineComments> = HashMap::new();
    for Comment { line, text, alone } in &comments {
        let heads_file = first_on_line.keys().next().is_none_or(|first| line < first);
        let owner = if *alone { first_on_line.range(line..).next() } else { first_on_line.range(..=line).next_back() };
        let (line, is_exact) = match owner {
            _ if heads_file => (1, false),
            None => (end, false),
            Some((line, path)) => match new_lines.get(path.as_slice()) {
                Some(line) => (*line, true),
                None => {
                    (heir(path, first_on_line.range(line..).map(|(_, next)| *next), &new_lines).unwrap_or(end), false)
                }
            },
        };
        let remarks = remarks.entry(line).or_default();
        if is_exact && !alone && remarks.beside.is_none() {
            remarks.beside = Some(text);
        } else {
            remarks.above.push(text);
        }
    }
    merge(&new, &remarks)
}

/// The line for the comments of something that is gone: that of the next thing beside it, or of what held it.
fn heir<'a>(
    gone: &NodePath,
    later: impl Iterator<Item = &'a NodePath>,
    lines: &HashMap<&[String], u32>,
) -> Option<u32> {
    /// So that many orphans still take linear time.
    const LOOK_AHEAD: usize = 256;
    let holder = (0..gone.len())
        .rev()
        .map(|length| &gone[..length])
        .find(|holder| holder.is_empty() || lines.contains_key(holder))?;
    let mut beside = later.take(LOOK_AHEAD).take_while(|next| next.starts_with(holder));
    beside.find_map(|next| lines.get(next.as_slice())).or_else(|| lines.get(holder)).copied()
}

fn merge(text: &str, remarks: &HashMap<u32, LineComments>) -> String {
    let mut merged = String::with_capacity(text.len());
    let plain = LineComments::default();
    for (number, line) in (1..).zip(text.split('\n')) {
        let remarks = remarks.get(&number).unwrap_or(&plain);
        let indent = &line[..line.len() - line.trim_start().len()];
        merged.extend(remarks.above.iter().flat_map(|comment| [indent, comment, "\n"]));
        merged.push_str(line);
        merged.extend(remarks.beside.iter().flat_map(|comment| ["  ", comment]));
        merged.push('\n');
    }
    merged.pop();
    merged
}

/// Everything in a file with its line, outermost first.
fn places(text: &str) -> Vec<(u32, NodePath)> {
    let mut places = Vec::new();
    if let Ok((_, root)) = Checker::open(text, Path::new("")) {
        collect(&root, &mut Vec::new(), &mut places);
    }
    places
}

fn collect(node: &Node, path: &mut NodePath, places: &mut Vec<(u32, NodePath)>) {
    let children: Vec<(u32, String, Option<&Node>)> = match &node.value {
        Value::Map(entries) => {
            entries.iter().map(|entry| (entry.line, entry.key.to_lowercase(), Some(&entry.value))).collect()
        }
        Value::List(items) => items.iter().map(|item| (item.line, identity(item), Some(item))).collect(),
        Value::Text(text) if path.last().is_some_and(|key| key == "grid") => {
            let row = |line: &str| Some(line.split('|').next()?.trim().parse::<u32>().ok()?.to_string());
            (node.line..).zip(text.lines()).filter_map(|(number, line)| Some((number, row(line)?, None))).collect()
        }
        Value::Text(_) => return,
    };
    let mut counts = HashMap::new();
    for (line, name, child) in children {
        let count = counts.entry(name.clone()).and_modify(|count| *count += 1).or_insert(0);
        path.push(if *count == 0 { name } else { format!("{name}\n{count}") });
        places.push((line, path.clone()));
        if let Some(child) = child {
            collect(child, path, places);
        }
        path.pop();
    }
}

/// What tells an item from the others in its list, however it is spelled: a name, or the ends of a pipe.
fn identity(item: &Node) -> String {
    let name = ["name", "patch", "pattern"].into_iter().find_map(|key| item.get(key));
    let text = name.unwrap_or(item).as_text().unwrap_or_default().to_lowercase();
    let Some((from, to)) = text.rsplit_once("->") else { return text };
    let (from, to) = (from.trim(), to.split('*').next().unwrap_or_default().trim());
    format!("{}>{}", from.strip_suffix(".out").unwrap_or(from), to.strip_suffix(".in").unwrap_or(to))
}
