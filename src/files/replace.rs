//! Writes a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use tempfile::NamedTempFile;

use super::paths::folder_of;
use super::windows_names;

/// Links followed before giving up, as the system does.
const MOST_LINKS: usize = 40;
/// A virus scanner or an indexer holds each new file open for a moment. These add up to a second.
const WAITS_IN_MILLISECONDS: [u64; 7] = [5, 15, 30, 50, 100, 300, 500];
const TEMPORARY_PREFIX: &str = ".pintrack-";
const TEMPORARY_SUFFIX: &str = ".tmp";
/// A temporary file is locked, but for a moment after its making and another before its renaming.
const ABANDONED_AFTER: Duration = Duration::from_secs(60);

/// Gives a file new content, synced to disk. If that fails, the old content stays.
pub fn replace_file(path: &Path, content: &[u8]) -> io::Result<()> {
    let mut replacement = Replacement::new(path)?;
    replacement.write_all(content)?;
    replacement.commit()
}

/// New content for a file, gathered beside it. Dropped without [`Replacement::commit`], it leaves nothing behind.
pub struct Replacement(Destination);

enum Destination {
    File(NamedTempFile, PathBuf),
    /// A device or a pipe, which a rename must not replace, and which gets a copy.
    Stream(File, Box<dyn Write + Send>),
}

impl Replacement {
    pub fn new(path: &Path) -> io::Result<Self> {
        if windows_names::is_null_device(path) {
            return Self::for_stream(io::sink());
        }
        windows_names::check(path)?;
        let old = fs::metadata(path).ok();
        match &old {
            Some(old) if old.is_dir() => return Err(io::Error::other("this is a folder")),
            Some(old) if !old.is_file() => return Self::for_stream(File::options().write(true).open(path)?),
            Some(old) if old.permissions().readonly() => return Err(io::Error::other("the file is read-only")),
            _ => {}
        }
        let target = follow_links(path)?;
        // Now, and not after a long render.
        patiently(|| check_not_held(&target), is_held)?;
        remove_abandoned(folder_of(&target));
        // The name is made here because the library's own errors name the temporary file.
        let create = |path: &Path| File::options().write(true).create_new(true).open(path);
        let temporary = tempfile::Builder::new()
            .prefix(TEMPORARY_PREFIX)
            .suffix(TEMPORARY_SUFFIX)
            .make_in(folder_of(&target), create)?;
        _ = temporary.as_file().try_lock();
        if let Some(old) = old {
            keep_owner(temporary.as_file(), &old);
            // Some file systems, such as FAT, have no permissions to keep.
            _ = temporary.as_file().set_permissions(old.permissions());
        }
        Ok(Self(Destination::File(temporary, target)))
    }

    fn for_stream(stream: impl Write + Send + 'static) -> io::Result<Self> {
        Ok(Self(Destination::Stream(tempfile::tempfile()?, Box::new(stream))))
    }

    fn file(&mut self) -> &mut File {
        match &mut self.0 {
            Destination::File(temporary, _) => temporary.as_file_mut(),
            Destination::Stream(spool, _) => spool,
        }
    }

    /// Does the slow part of a commit ahead of it.
    pub fn sync(&mut self) -> io::Result<()> {
        self.file().sync_all()
    }

    pub fn commit(self) -> io::Result<()> {
        match self.0 {
            Destination::File(temporary, target) => {
                temporary.as_file().sync_all()?;
                // The library's own rename fails on Windows for a long path, and over a file that anyone is reading.
                let mut temporary = temporary.into_temp_path();
                patiently(|| rename(&temporary, &target), is_held)?;
                temporary.disable_cleanup(true);
                // This makes the rename last. Not every system can open or sync a folder.
                _ = File::open(folder_of(&target)).and_then(|folder| folder.sync_all());
                Ok(())
            }
            Destination::Stream(mut spool, mut stream) => {
                spool.rewind()?;
                io::copy(&mut spool, &mut stream)?;
                stream.flush()
            }
        }
    }
}

impl Write for Replacement {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file().flush()
    }
}

impl Seek for Replacement {
    fn seek(&mut self, to: io::SeekFrom) -> io::Result<u64> {
        self.file().seek(to)
    }
}

/// Whether two paths lead to one file that exists.
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
}

/// Clears a folder of what killed processes were writing, which may be gigabytes that no listing shows.
fn remove_abandoned(folder: &Path) {
    let is_abandoned = |entry: &fs::DirEntry| {
        let is_ours = |name: &str| name.starts_with(TEMPORARY_PREFIX) && name.ends_with(TEMPORARY_SUFFIX);
        let age = || entry.metadata().ok().filter(fs::Metadata::is_file)?.modified().ok()?.elapsed().ok();
        entry.file_name().to_str().is_some_and(is_ours)
            && age() > Some(ABANDONED_AFTER)
            && File::options().write(true).open(entry.path()).is_ok_and(|file| file.try_lock().is_ok())
    };
    for entry in fs::read_dir(folder).into_iter().flatten().flatten().filter(is_abandoned) {
        _ = fs::remove_file(entry.path());
    }
}

/// Where a path leads, even if the last link dangles.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        match fs::read_link(&path) {
            Ok(target) => path = folder_of(&path).join(target),
            Err(_) => return Ok(path),
        }
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

/// Tries again for as long as the file is held, but no longer than a user will wait.
fn patiently(mut attempt: impl FnMut() -> io::Result<()>, is_held: fn(&io::Error) -> bool) -> io::Result<()> {
    let mut waits = WAITS_IN_MILLISECONDS.map(Duration::from_millis).into_iter();
    loop {
        match (attempt(), waits.next()) {
            (Err(error), Some(wait)) if is_held(&error) => std::thread::sleep(wait),
            (Err(error), None) if is_held(&error) => {
                return Err(io::Error::other("another program has the file open; close it there"));
            }
            (outcome, _) => return outcome,
        }
    }
}

/// Whether Windows refused because a program has the file open.
fn is_held(error: &io::Error) -> bool {
    const SHARING_VIOLATION: i32 = 32;
    cfg!(windows) && error.raw_os_error() == Some(SHARING_VIOLATION)
}

fn rename(from: &Path, to: &Path) -> io::Result<()> {
    // Windows says only "access denied" when it is the target that is held.
    fs::rename(from, to).or_else(|error| check_not_held(to).and(Err(error)))
}

/// Windows renames over an open file only if whoever opened it allows its deletion, and few programs do.
#[cfg(windows)]
fn check_not_held(path: &Path) -> io::Result<()> {
    use std::os::windows::fs::OpenOptionsExt;
    const DELETE: u32 = 0x1_0000;
    File::options().access_mode(DELETE).open(path).err().filter(is_held).map_or(Ok(()), Err)
}

#[cfg(not(windows))]
fn check_not_held(_: &Path) -> io::Result<()> {
    Ok(())
}

#[cfg(unix)]
fn keep_owner(file: &File, old: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    // Only root may give a file away, but anyone may keep a group that they are in.
    _ = fchown(file, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(file, None, Some(old.gid())));
}

#[cfg(not(unix))]
fn keep_owner(_: &File, _: &fs::Metadata) {}

#[cfg(test)]
mod tests {
    use super::*;

    fn old_file() -> (tempfile::TempDir, PathBuf) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("song");
        fs::write(&path, "old").unwrap();
        (folder, path)
    }

    #[track_caller]
    fn assert_alone_with(path: &Path, content: &str) {
        assert_eq!(fs::read_to_string(path).unwrap(), content);
        assert_eq!(fs::read_dir(folder_of(path)).unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn a_link_and_the_permissions_of_its_file_are_kept() {
        use std::os::unix::fs::{PermissionsExt, symlink};
        let folder = tempfile::tempdir().unwrap();
        let (real, link) = (folder.path().join("real"), folder.path().join("link"));
        symlink("real", &link).unwrap();
        replace_file(&link, b"old").unwrap();
        fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
        replace_file(&link, b"new").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(&real).unwrap(), b"new");
        assert_eq!(fs::metadata(&real).unwrap().permissions().mode() & 0o777, 0o640);
    }

    #[test]
    fn a_replacement_that_is_dropped_or_refused_leaves_only_the_old_file() {
        let (_folder, path) = old_file();
        Replacement::new(&path).unwrap().write_all(b"half").unwrap();
        let mut permissions = fs::metadata(&path).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions).unwrap();
        assert_eq!(replace_file(&path, b"new").unwrap_err().to_string(), "the file is read-only");
        assert_alone_with(&path, "old");
    }

    #[test]
    fn what_a_killed_process_left_is_cleared_and_what_a_stopped_one_holds_is_not() {
        let (folder, path) = old_file();
        let long_ago = std::time::SystemTime::now() - 2 * ABANDONED_AFTER;
        let [killed, fresh, foreign] =
            [".pintrack-a.tmp", ".pintrack-b.tmp", "take.tmp"].map(|name| folder.path().join(name));
        let mut stopped = Replacement::new(&folder.path().join("render")).unwrap();
        stopped.file().set_modified(long_ago).unwrap();
        [&killed, &foreign].iter().for_each(|path| File::create(path).unwrap().set_modified(long_ago).unwrap());
        File::create(&fresh).unwrap();
        replace_file(&path, b"new").unwrap();
        assert_eq!([killed, fresh, foreign].map(|path| path.exists()), [false, true, true]);
        stopped.commit().unwrap();
    }

    #[test]
    fn a_file_is_replaced_at_a_path_longer_than_260_characters() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a".repeat(150)).join("b".repeat(150)).join("song");
        fs::create_dir_all(folder_of(&path)).unwrap();
        replace_file(&path, b"old").and_then(|()| replace_file(&path, b"new")).unwrap();
        assert_alone_with(&path, "new");
    }

    #[test]
    fn only_a_held_file_is_tried_again_and_not_for_ever() {
        let outcome = |failure: io::ErrorKind, failures: usize| {
            let mut attempts = 0;
            let attempt = || {
                attempts += 1;
                if attempts > failures { Ok(()) } else { Err(failure.into()) }
            };
            let outcome = patiently(attempt, |error| error.kind() == io::ErrorKind::ResourceBusy);
            (outcome.map_err(|error| error.kind()), attempts)
        };
        assert_eq!(outcome(io::ErrorKind::ResourceBusy, 2), (Ok(()), 3));
        assert_eq!(outcome(io::ErrorKind::ResourceBusy, 99), (Err(io::ErrorKind::Other), 8));
        assert_eq!(outcome(io::ErrorKind::StorageFull, 2), (Err(io::ErrorKind::StorageFull), 1));
    }

    #[cfg(windows)]
    #[test]
    fn a_file_that_a_player_holds_is_refused_before_or_after_the_writing_and_a_scanner_is_waited_for() {
        use std::os::windows::fs::OpenOptionsExt;
        const SHARE_READ: u32 = 1;
        let (_folder, path) = old_file();
        let begun = Replacement::new(&path).unwrap();
        let held = File::options().read(true).share_mode(SHARE_READ).open(&path).unwrap();
        for refusal in [Replacement::new(&path).err(), begun.commit().err()] {
            assert!(refusal.unwrap().to_string().starts_with("another program has the file open"));
        }
        assert_alone_with(&path, "old");
        std::thread::spawn(move || {
            std::thread::sleep(Duration::from_millis(20));
            drop(held);
        });
        replace_file(&path, b"new").unwrap();
        assert_alone_with(&path, "new");
    }
}
