//! Names of files, and getting files onto the disk.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

/// The most symbolic links that are followed, as in Linux.
const LINKS: usize = 40;

/// `list` and `.part` make `list.part`.
pub fn beside(target: &Path, suffix: &str) -> PathBuf {
    let mut name = OsString::from(target);
    name.push(suffix);
    name.into()
}

/// Where a path leads through symbolic links, whether or not a file is there yet.
pub fn followed(path: &Path) -> PathBuf {
    let target = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), target).take(LINKS).last().unwrap_or_else(|| path.into())
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

/// Some network shares refuse to sync at all, which is no reason to fail a good run. A sync that was tried and
/// failed is one.
fn unless_refused(synced: io::Result<()>) -> io::Result<()> {
    // ENOTTY, and the ENOTSUP of macOS, have no kinds of their own.
    let is_refusal = |error: &io::Error| {
        matches!(error.kind(), io::ErrorKind::Unsupported | io::ErrorKind::InvalidInput)
            || cfg!(unix) && error.raw_os_error() == Some(25)
            || cfg!(target_vendor = "apple") && error.raw_os_error() == Some(45)
    };
    synced.or_else(|error| if is_refusal(&error) { Ok(()) } else { Err(error) })
}

pub fn sync(file: &File) -> io::Result<()> {
    #[cfg(test)]
    tests::SYNCED.with_borrow_mut(|lengths| lengths.push(file.metadata().unwrap().len()));
    unless_refused(file.sync_data())
}

/// Puts a new or renamed file's name on the disk, where the system lets a folder be opened.
pub fn sync_name(path: &Path) -> io::Result<()> {
    File::open(folder_of(path)).map_or(Ok(()), |folder| unless_refused(folder.sync_all()))
}

#[cfg(test)]
pub mod tests {
    use super::*;

    thread_local! {
        /// The length of each file when it was synced.
        pub static SYNCED: std::cell::RefCell<Vec<u64>> = const { std::cell::RefCell::new(Vec::new()) };
    }

    #[test]
    fn a_refused_sync_is_no_failure_and_a_failed_one_is() {
        assert!(unless_refused(Err(io::ErrorKind::Unsupported.into())).is_ok());
        assert!(unless_refused(Err(io::ErrorKind::InvalidInput.into())).is_ok());
        assert!(unless_refused(Err(io::ErrorKind::StorageFull.into())).is_err());
    }
}
