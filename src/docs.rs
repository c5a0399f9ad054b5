//! Keeps the generated pages of the manual in step with the tables that they are made from.

/// Fails unless `docs/NAME.md` holds `page`. With `PINTRACK_UPDATE_DOCS` set, writes it first.
pub fn assert_is_current(name: &str, page: &str) {
    let path = format!("{}/docs/{name}.md", env!("CARGO_MANIFEST_DIR"));
    if std::env::var_os("PINTRACK_UPDATE_DOCS").is_some() {
        std::fs::write(&path, page).unwrap();
    }
    let written = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(written == page, "docs/{name}.md is stale: run PINTRACK_UPDATE_DOCS=1 cargo test --lib {name}_page");
}
