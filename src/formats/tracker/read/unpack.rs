//! Takes a lone module out of a gzip or a zip archive.

use std::borrow::Cow;
use std::fs::File;
use std::io::{BufReader, Cursor, ErrorKind, Read, Seek, SeekFrom};
use std::path::Path;

use flate2::read::MultiGzDecoder;
use zip::ZipArchive;
use zip::read::read_zipfile_from_stream;
use zip::unstable::read::ZipIterable;

use super::detect::{START_BYTES, family_of};
use super::loading::{MOST_BYTES, at_most, size};
use crate::files::limits::BUNDLE_ENTRIES;
use crate::files::{is_yaml, quoted, read_start};

const GZIP: &[u8] = b"\x1F\x8B\x08";
const ZIP: &[u8] = b"PK\x03\x04";
/// Of several modules, so many are named.
const MOST_NAMED: usize = 8;

/// Whether it is a gzip of a module, or a zip with a module in it. Reading a zip of several tells their names. A zip
/// that also holds YAML is a bundle, which may keep any file beside its song.
pub fn is_packed_module(path: &Path) -> bool {
    // It is empty for a pipe, which must not be opened.
    let start = read_start(path);
    let file = || File::open(path).map(BufReader::new);
    if start.starts_with(GZIP) {
        file().is_ok_and(|file| starts_as_module(MultiGzDecoder::new(file)))
    } else if start.starts_with(ZIP) {
        let Some(mut archive) = file().ok().and_then(|file| open_zip(file).ok()) else {
            // Its list is damaged, so its first entry decides whose refusal it gets.
            let starts_so =
                |mut file| read_zipfile_from_stream(&mut file).is_ok_and(|it| it.is_some_and(starts_as_module));
            return file().is_ok_and(starts_so);
        };
        let name = |index| Some(String::from_utf8_lossy(archive.by_index_data(index).ok()?.name_raw()).into_owned());
        let has_yaml = (0..archive.len()).filter_map(name).any(|name| is_yaml(name.as_ref()));
        !has_yaml && modules(&mut archive).next().is_some()
    } else {
        false
    }
}

/// The bytes themselves, unless they are an archive.
pub fn unpacked(bytes: &[u8]) -> Result<Cow<'_, [u8]>, String> {
    if bytes.starts_with(GZIP) {
        if !starts_as_module(MultiGzDecoder::new(bytes)) {
            return Err("this gzip archive holds no MOD, XM, S3M or IT module".into());
        }
        expand(MultiGzDecoder::new(bytes), "gzip").map(Cow::Owned)
    } else if bytes.starts_with(ZIP) {
        unzip(bytes).map(Cow::Owned)
    } else {
        Ok(Cow::Borrowed(bytes))
    }
}

fn unzip(bytes: &[u8]) -> Result<Vec<u8>, String> {
    let mut archive = open_zip(Cursor::new(bytes))?;
    let found: Vec<_> = modules(&mut archive).collect();
    match &found[..] {
        [] => Err("this zip archive holds no module, or only one that is encrypted or not deflated".into()),
        [(index, _)] => expand(archive.by_index(*index).map_err(|_| "this zip archive is damaged")?, "zip"),
        _ => {
            let names: Vec<_> = found.iter().take(MOST_NAMED).map(|(_, name)| quoted(name)).collect();
            let (count, more) = (found.len(), if found.len() > MOST_NAMED { ", …" } else { "" });
            Err(format!("this zip archive holds {count} modules ({}{more}); unpack it and open one", names.join(", ")))
        }
    }
}

fn open_zip<R: Read + Seek>(mut file: R) -> Result<ZipArchive<R>, String> {
    const DAMAGED: &str = "this zip archive is cut off or damaged: the list of files at its end is not whole";
    // Counted first, since the list takes far more memory than it does in the file.
    let count = ZipIterable::try_new(&mut file, Default::default()).map_err(|_| DAMAGED)?.len();
    at_most("this zip archive", count, "entries", BUNDLE_ENTRIES)?;
    let length = file.seek(SeekFrom::End(0)).map_err(|_| DAMAGED)?;
    let archive = ZipArchive::new(file).map_err(|_| DAMAGED)?;
    // Otherwise each could lead through the same long stream before it gives a byte.
    let sizes = (0..archive.len()).filter_map(|index| Some(archive.by_index_data(index).ok()?.compressed_size()));
    if sizes.fold(0, u64::saturating_add) > length {
        return Err("this zip archive is damaged: its entries claim more bytes than it has".into());
    }
    Ok(archive)
}

/// The position and the name of each.
fn modules<R: Read + Seek>(archive: &mut ZipArchive<R>) -> impl Iterator<Item = (usize, String)> {
    (0..archive.len()).filter_map(|index| {
        let name = String::from_utf8_lossy(archive.by_index_data(index).ok()?.name_raw()).into_owned();
        let is_from_macos = name.split('/').any(|part| part == "__MACOSX" || part.starts_with("._"));
        (!is_from_macos && starts_as_module(archive.by_index(index).ok()?)).then_some((index, name))
    })
}

fn starts_as_module(content: impl Read) -> bool {
    let mut start = Vec::new();
    _ = content.take(START_BYTES as u64).read_to_end(&mut start);
    family_of(&start).is_some()
}

fn expand(content: impl Read, kind: &str) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    match content.take(MOST_BYTES as u64).read_to_end(&mut bytes) {
        Ok(MOST_BYTES) => Err(format!("this {kind} archive expands past the limit of {}", size(MOST_BYTES))),
        Err(error) if error.kind() != ErrorKind::UnexpectedEof => {
            Err(format!("this {kind} archive is damaged: {error}"))
        }
        // One that ends early holds a module that is cut short.
        _ => Ok(bytes),
    }
}
