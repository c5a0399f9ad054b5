//! Finds circles of imports among the files of a folder. A subfolder counts as one file, and is then checked by itself.

use std::collections::{BTreeMap, VecDeque};

use crate::sources::{Definition, Sources};

/// For each member of a folder, those that it uses, each with one import that shows it.
type Graph = BTreeMap<String, BTreeMap<String, String>>;

/// A folder's own file is a member like the others, but what it only re-exports is no use of its own.
const OWN_FILE: &str = "mod";

/// Describes each circle.
pub fn circles(sources: &Sources) -> Vec<String> {
    let mut folders = BTreeMap::<_, Graph>::new();
    for import in sources.imports() {
        let Definition::Item(to) = &import.to else { continue };
        let shared = import.from.iter().zip(to).take_while(|(ours, theirs)| ours == theirs).count();
        let [user, used] = [import.from, to].map(|module| module.get(shared).map_or(OWN_FILE, String::as_str));
        if user != used && !(import.is_re_export && user == OWN_FILE) {
            let uses = folders.entry(to[..shared].join("/")).or_default().entry(user.into()).or_default();
            uses.entry(used.into()).or_insert(format!("{} uses {}", import.file, import.written));
        }
    }

    let mut found = Vec::new();
    for (folder, mut graph) in folders {
        while let Some(circle) = graph.keys().filter_map(|start| shortest_circle(&graph, start)).min_by_key(Vec::len) {
            let causes: Vec<_> = circle.array_windows().map(|[user, used]| graph[user][used].as_str()).collect();
            found.push(format!("a circle in {folder}/: {}\n    {}", circle.join(" -> "), causes.join("\n    ")));
            // With one of its imports taken away, the next circle is another.
            graph.entry(circle[0].clone()).or_default().remove(&circle[1]);
        }
    }
    found
}

/// It begins and ends with `start`.
fn shortest_circle(graph: &Graph, start: &String) -> Option<Vec<String>> {
    let (mut ways, mut seen) = (VecDeque::from([vec![start.clone()]]), Vec::new());
    while let Some(way) = ways.pop_front() {
        for next in graph.get(way.last()?).into_iter().flat_map(BTreeMap::keys) {
            let longer = [&way[..], std::slice::from_ref(next)].concat();
            if next == start {
                return Some(longer);
            }
            if !seen.contains(&next) {
                seen.push(next);
                ways.push_back(longer);
            }
        }
    }
    None
}

/// The first line of each circle's description.
fn found_in(files: &[(&str, &str)]) -> Vec<String> {
    let found = circles(&Sources::of(&[files, &[("lib.rs", "")]].concat()));
    found.iter().map(|circle| circle.lines().next().unwrap().into()).collect()
}

#[test]
fn a_circle_is_printed_with_the_imports_that_make_it() {
    let sources = Sources::of(&[
        ("lib.rs", ""),
        ("x/mod.rs", ""),
        ("x/a.rs", "use super::b::B; pub struct A;"),
        ("x/b.rs", "pub struct B(crate::x::c::C);"),
        ("x/c.rs", "use super::a; pub struct C(a::A);"),
    ]);
    let causes = "x/a.rs uses super::b::B\n    x/b.rs uses crate::x::c::C\n    x/c.rs uses a::A";
    assert_eq!(circles(&sources), [format!("a circle in x/: a -> b -> c -> a\n    {causes}")]);
}

#[test]
fn a_name_is_followed_through_re_exports_to_the_file_that_defines_it() {
    for own_file in ["pub use a::A; pub use self::b::B;", "pub use a::*; pub use b::*;"] {
        let with_b = |b| [("x/mod.rs", own_file), ("x/a.rs", "use super::B; pub struct A;"), ("x/b.rs", b)];
        assert_eq!(found_in(&with_b("pub struct B;")), [""; 0]);
        assert_eq!(found_in(&with_b("pub struct B(crate::x::A);")), ["a circle in x/: a -> b -> a"]);
        assert_eq!(found_in(&with_b("use super::*; pub struct B(A);")), ["a circle in x/: a -> b -> a"]);
    }
}

#[test]
fn a_folder_s_own_file_may_not_both_serve_and_use_its_members() {
    let with_own = |own| found_in(&[("x/mod.rs", own), ("x/a.rs", "pub struct A(super::Top);")]);
    assert_eq!(with_own("pub use a::A; pub struct Top;"), [""; 0]);
    assert_eq!(with_own("pub use a::A; pub struct Top(A);"), ["a circle in x/: a -> mod -> a"]);
}

#[test]
fn a_subfolder_is_one_member_and_is_checked_by_itself_too() {
    let files = [
        ("x/mod.rs", ""),
        ("x/a.rs", "pub struct A(super::sub::low::Low);"),
        ("x/sub/mod.rs", ""),
        ("x/sub/low.rs", "pub struct Low(super::other::Other);"),
        ("x/sub/other.rs", "pub struct Other(super::low::Low);"),
        ("x/sub/high.rs", "use crate::x::a::A;"),
    ];
    assert_eq!(found_in(&files), ["a circle in x/: a -> sub -> a", "a circle in x/sub/: low -> other -> low"]);
}

#[test]
fn a_module_that_is_another_file_on_each_platform_is_followed_to_each() {
    let own = r#"#[cfg_attr(unix, path = "a.rs")] #[cfg_attr(windows, path = "b.rs")] mod os; pub struct Top(os::Os);"#;
    let files = [("x/mod.rs", own), ("x/a.rs", "pub struct Os;"), ("x/b.rs", "pub struct Os(super::Top);")];
    assert_eq!(found_in(&files), ["a circle in x/: b -> mod -> b"]);
}

#[test]
fn tests_close_no_circle() {
    let a = "pub struct A(super::b::B);";
    let b = "pub struct B; #[cfg(test)] mod tests { use crate::x::a::A; }";
    assert_eq!(found_in(&[("x/mod.rs", ""), ("x/a.rs", a), ("x/b.rs", b)]), [""; 0]);
}
