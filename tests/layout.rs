//! Reads the sources, and keeps the direction of their imports. Code under `#[cfg(test)]` may reach anywhere.
//!
//! It sees the paths that a file writes. A method that is called on a value has none, so it counts as no import.

#[path = "layout/circles.rs"]
mod circles;
#[path = "layout/direction.rs"]
mod direction;
#[path = "layout/parse.rs"]
mod parse;
#[path = "layout/sources.rs"]
mod sources;

use sources::Sources;

#[track_caller]
fn assert_none(violations: &[String]) {
    assert!(violations.is_empty(), "\n{}\n", violations.join("\n"));
}

#[test]
fn a_folder_imports_only_from_those_below_it() {
    assert_none(&direction::upward_imports(&Sources::read("src")));
}

#[test]
fn a_crate_that_reaches_outside_is_named_only_by_its_own_folder() {
    assert_none(&direction::misplaced_crates(&Sources::read("src")));
}

#[test]
fn the_files_of_a_folder_form_no_circle() {
    assert_none(&circles::circles(&Sources::read("src")));
}

#[test]
fn the_files_of_the_plugin_form_no_circle() {
    assert_none(&circles::circles(&Sources::read("plugin/src")));
}
