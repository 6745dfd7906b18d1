//! Files that survive a crash whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::error::{Error, ErrorKind, Result};

/// Names the file of a system error. Other errors have their own places.
pub(super) fn at_path(error: impl Into<Error>, path: &Path) -> Error {
    let error = error.into();
    if error.kind() == ErrorKind::Io { error.in_file(&*path.to_string_lossy()) } else { error }
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A file that is on disk and is yet to take its name. Dropping it removes it.
///
/// Its temporary name is always the same, so that a process that is killed again and again leaves
/// no more than one such file behind. The lock on the state keeps the name to one process.
pub(super) struct Staged {
    temporary: PathBuf,
    path: PathBuf,
}

impl Staged {
    pub fn fill(path: &Path, tag: &str, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<Self> {
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        let staged = Self { temporary: folder_of(&target).join(format!(".cime-{tag}")), path: target };
        let fill = || {
            // What is left of an earlier attempt may be read-only.
            drop(fs::remove_file(&staged.temporary));
            let mut file = File::create_new(&staged.temporary)?;
            write(&mut file)?;
            if let Ok(replaced) = fs::metadata(&staged.path) {
                file.set_permissions(replaced.permissions())?;
            }
            Ok::<_, Error>(file.sync_all()?)
        };
        fill().map_err(|error| at_path(error, path))?;
        Ok(staged)
    }

    pub fn commit(self) -> Result<()> {
        fs::rename(&self.temporary, &self.path).map_err(|error| at_path(error, &self.path))?;
        // Not every system can sync a folder. The file has its name either way.
        drop(File::open(folder_of(&self.path)).and_then(|folder| folder.sync_all()));
        Ok(())
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        drop(fs::remove_file(&self.temporary));
    }
}

/// Takes bytes for as long as they are those of a file.
pub(super) struct Comparison<R>(pub R);

impl<R: io::Read> Comparison<R> {
    pub fn is_at_end(&mut self) -> bool {
        matches!(self.0.read(&mut [0]), Ok(0))
    }
}

impl<R: io::Read> Write for Comparison<R> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut own = vec![0; bytes.len()];
        self.0.read_exact(&mut own)?;
        if own == bytes { Ok(bytes.len()) } else { Err(io::ErrorKind::InvalidData.into()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
