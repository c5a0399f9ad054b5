use std::io::{Cursor, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::super::{MOST_BYTES, is_packed_module};
use super::examples::{bytes_of, load, load_with_remarks, refusal};
use crate::formats::tracker::source::Family;

fn gzip(bytes: &[u8], level: Compression) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), level);
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zip(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        writer.start_file(*name, SimpleFileOptions::default()).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

fn is_packed(bytes: &[u8]) -> bool {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(bytes).unwrap();
    is_packed_module(file.path())
}

#[test]
fn a_lone_module_opens_from_a_gzip_or_a_zip() {
    let module = bytes_of(Family::Xm);
    let entries = [("file_id.diz", &b"A tune"[..]), ("__MACOSX/._tune", &module), ("tunes/TUNE", &module)];
    for bytes in [gzip(&module, Compression::best()), zip(&entries)] {
        assert!(is_packed(&bytes));
        assert_eq!(load(&bytes).family, Family::Xm);
    }
    assert!(!is_packed(&module));
}

#[test]
fn an_archive_of_something_else_is_no_module() {
    for bytes in [gzip(b"title: A song", Compression::best()), zip(&[("tune.mod", b"title: A song")])] {
        assert!(!is_packed(&bytes));
        assert!(refusal(&bytes).contains("archive holds no"));
    }
}

#[test]
fn several_modules_are_refused_by_name() {
    let bytes = zip(&[("a.it", &bytes_of(Family::It)), ("mod.b", &bytes_of(Family::Mod))]);
    assert!(is_packed(&bytes));
    assert_eq!(refusal(&bytes), "this zip archive holds 2 modules (`a.it`, `mod.b`); unpack it and open one");
}

#[test]
fn a_gzip_that_is_cut_short_gives_what_it_holds_and_a_zip_is_refused() {
    let module = bytes_of(Family::Mod);
    let (gzip, zip) = (gzip(&module, Compression::none()), zip(&[("tune", &module)]));
    assert!(load_with_remarks(&gzip[..gzip.len() - 30]).1.starts_with("the file is cut short"));
    assert!(refusal(&zip[..zip.len() - 30]).contains("cut off or damaged"));
}

#[test]
fn a_bomb_is_refused() {
    let zeros = gzip(&vec![0; MOST_BYTES / 256], Compression::fast());
    let bomb = [gzip(&bytes_of(Family::Mod), Compression::fast()), zeros.repeat(2000)].concat();
    assert_eq!(refusal(&bomb), "this gzip archive expands past the limit of 256 MB");
}
