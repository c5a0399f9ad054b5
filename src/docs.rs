//! Keeps the generated pages and tables of the manual in step with the tables that they are made from.

/// Fails unless `docs/NAME.md` holds `page`. With `PINTRACK_UPDATE_DOCS` set, writes it first.
pub fn assert_is_current(name: &str, page: &str) {
    if std::env::var_os("PINTRACK_UPDATE_DOCS").is_some() {
        std::fs::write(path_of(name), page).unwrap();
    }
    let test = format!("{}_page", name.replace('-', "_"));
    assert!(read(name) == page, "docs/{name}.md is stale: run PINTRACK_UPDATE_DOCS=1 cargo test --lib {test}");
}

/// As [`assert_is_current`], for one table of a page. The table is found by its first line.
pub fn assert_table_is_current(name: &str, table: &str) {
    let (page, header) = (read(name), table.lines().next().unwrap());
    let start = page.find(header).unwrap_or_else(|| panic!("docs/{name}.md has no table headed {header}"));
    let length: usize =
        page[start..].split_inclusive('\n').take_while(|line| line.starts_with('|')).map(str::len).sum();
    assert_is_current(name, &[&page[..start], table, &page[start + length..]].concat());
}

fn path_of(name: &str) -> String {
    format!("{}/docs/{name}.md", env!("CARGO_MANIFEST_DIR"))
}

fn read(name: &str) -> String {
    std::fs::read_to_string(path_of(name)).unwrap().replace("\r\n", "\n")
}
