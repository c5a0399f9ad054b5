use std::path::Path;

use super::*;

fn tree(text: &str) -> Node {
    Checker::open(text, Path::new("f")).unwrap().1
}

fn refusal(text: &str) -> String {
    Checker::open(text, Path::new("f")).err().expect("the text was accepted").to_string()
}

fn scalars(node: &Node) -> Vec<(u32, String)> {
    match &node.value {
        Value::Text(text) => vec![(node.line, text.clone())],
        Value::List(items) => items.iter().flat_map(scalars).collect(),
        Value::Map(entries) => entries.iter().flat_map(|entry| scalars(&entry.value)).collect(),
    }
}

#[test]
fn every_scalar_keeps_its_spelling_and_its_line() {
    let text = "a: 1.10\nb: [no,\n  0x10, { c: 'x # y' }]\n\nd:\ne: &e ~\nf: *e\ngrid: | # note\n  00 | C#4\n";
    let expected = [(1, "1.10"), (2, "no"), (3, "0x10"), (3, "x # y"), (5, ""), (6, "~"), (6, "~"), (9, "00 | C#4\n")];
    assert_eq!(scalars(&tree(text)), expected.map(|(line, text)| (line, text.to_owned())));
}

#[test]
fn a_large_file_reads_and_fails_as_a_small_one_does() {
    let long = "x".repeat(2 * crate::files::limits::MEGABYTE);
    assert!(scalars(&tree(&format!("a: {long}\nb: [no]\n"))) == [(1, long.clone()), (2, "no".to_owned())]);
    for fault in ["b: [1,\nc: 2\n", "b: *nothing\n", "---\nb: 1\n"] {
        assert_eq!(refusal(&format!("a: {long}\n{fault}")), refusal(&format!("a: x\n{fault}")));
    }
}

#[test]
fn a_grid_may_be_ragged_and_hold_comments_at_any_indentation() {
    let text = "p:\n  grid: |\n     8 | a # one\n# two\n    12 | b\n  rows: 1\n";
    assert_eq!(scalars(&tree(text)), [(3, "8 | a\n\n12 | b\n".to_owned()), (6, "1".to_owned())]);
    let found: Vec<_> = comments(text).into_iter().map(|comment| (comment.line, comment.text, comment.alone)).collect();
    assert_eq!(found, [(3, "# one".to_owned(), false), (4, "# two".to_owned(), true)]);
}

#[test]
fn a_grid_keeps_its_lines_under_any_header_and_through_an_alias() {
    for header in ["|", "|-", "|+", ">"] {
        let text = format!("a:\n  Grid: &g {header}\n\n    0 | x\n    1 | y\n\nb: {{ grid: *g }}\nc: .\ngrid: |\n");
        let grid = "\n0 | x\n1 | y\n";
        assert_eq!(
            scalars(&tree(&text)),
            [(3, grid), (3, grid), (8, "."), (9, "")].map(|(line, text)| (line, text.into()))
        );
    }
}

#[test]
fn a_hash_in_text_is_no_comment() {
    assert_eq!(comments("a: \"x # y\"\nb: it's C#\nc: |\n  # text\nd: 'it''s # text'\n"), []);
}

#[test]
fn broken_yaml_is_refused_at_the_line_to_mend() {
    for (text, expected) in [
        ("a:\n\tb: 1\n", "f:2: a tab is used as indentation"),
        ("a: 1\nb: { c: 1\nd: 2\n", "f:2: this `{` lacks its `}`"),
        ("a: 1\nb: \"x\nc: 2\n", "f:2: this quote is never closed"),
        ("a: 1\ntitle: One: two\n", "f:2: a `:` is out of place"),
        ("a: 1\nb: \x1b[2J\n", "f:2: a control character (U+001B)"),
        ("a: \x1b[1m\nb: \x07\n", "f:1: a control character (U+001B) has no place in a text file; 2 lines hold one"),
        ("---\na: 1\n---\nb: 2\n", "f:3: a second YAML document"),
        ("a: 1\nb: !x y\n", "f:2: `!` starts a YAML tag"),
        ("```yaml\na: 1\n```\n", "f:1: a value cannot start with `@`, `%` or a backquote"),
        ("title: x\nformat: 3\n", "f:2: format 3 is newer"),
    ] {
        assert!(refusal(text).starts_with(expected), "{}", refusal(text));
    }
}

#[test]
fn nesting_and_aliases_are_bounded() {
    assert!(refusal(&format!("a: {}", "[".repeat(100_000))).contains("deeper than the limit"));
    assert!(refusal(&"- ".repeat(1000)).contains("deeper than the limit"));
    assert!(refusal("a: &a [*a]").contains("deeper than the limit"));
    let laughs: String = (1..12).map(|n| format!("a{n}: &a{n} [{}]\n", format!("*a{}, ", n - 1).repeat(9))).collect();
    assert!(refusal(&format!("a0: &a0 x\n{laughs}")).contains("aliases expanded"));
    assert!(refusal(&format!("a: &a {}\nb: [{}]", "x".repeat(1 << 20), "*a, ".repeat(40))).contains("aliases expand"));
    let grids = format!("grid: &a |\n  {}\nb: [{}]", "x".repeat(1 << 20), "*a, ".repeat(40));
    assert!(refusal(&grids).starts_with("f:3: the file's aliases expand"), "{}", refusal(&grids));
}

#[test]
fn any_text_reads_back_from_its_scalar() {
    for text in ["", "no", "1999", "a: b", "a, b", " x ", "#1", "\"\\", "a\u{A0}b", "é\n", "- x", "*a", "it's", "a 'b"]
    {
        let root = tree(&format!("a: {0}\nb: [{0}]\n", scalar(text)));
        assert_eq!(scalars(&root), [(1, text.to_owned()), (2, text.to_owned())]);
    }
}
