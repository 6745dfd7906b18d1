use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

use tempfile::{NamedTempFile, TempPath};

use super::at_path;
use crate::error::{Error, ErrorKind, Result, quoted};

/// Writes a file whole or not at all: `write` fills a temporary file, which then takes the name.
/// A file that it replaces is left as it was until the new one is on disk, and lends it its
/// permissions. A name that ends in `.gz` is compressed.
pub fn write_file<T>(path: impl AsRef<Path>, write: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
    let path = path.as_ref();
    let written = match fs::metadata(path) {
        // A device or a pipe cannot be replaced.
        Ok(existing) if !existing.is_file() => {
            File::options().write(true).open(path).map_err(Error::from).and_then(|mut device| write(&mut device))
        }
        _ => Staged::fill(path, write).and_then(|(staged, outcome)| staged.commit().map(|()| outcome)),
    };
    written.map_err(|error| at_path(error, path))
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

/// A finished file that is yet to take its name. Dropping it removes it.
struct Staged {
    temporary: TempPath,
    path: PathBuf,
}

impl Staged {
    fn fill<T>(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<(Self, T)> {
        let (mut file, target) = Self::create(path)?;
        let outcome = if has_extension(path, "gz") {
            let mut packed = flate2::write::GzEncoder::new(file.as_file_mut(), flate2::Compression::default());
            let outcome = write(&mut packed)?;
            packed.finish()?;
            outcome
        } else {
            write(file.as_file_mut())?
        };
        Ok((Self::close(file, target)?, outcome))
    }

    /// A temporary file beside the one that `path` leads to, and that one's path.
    fn create(path: &Path) -> Result<(NamedTempFile, PathBuf)> {
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        // Opened as any new file is, so that it gets the usual permissions and not private ones.
        let file = tempfile::Builder::new().prefix(".cime-").make_in(folder, |path| File::create_new(path))?;
        Ok((file, path))
    }

    fn close(file: NamedTempFile, path: PathBuf) -> Result<Self> {
        if let Ok(replaced) = fs::metadata(&path) {
            file.as_file().set_permissions(replaced.permissions())?;
            file.as_file().sync_all()?;
        }
        Ok(Self { temporary: file.into_temp_path(), path })
    }

    fn commit(self) -> Result<()> {
        self.temporary.persist(&self.path).map_err(|failed| at_path(failed.error, &self.path))
    }
}

/// Several outputs, in a folder or a `.zip`. None appears before [`commit`](Self::commit).
///
/// ```
/// let folder = tempfile::tempdir()?;
/// let mut bundle = cime::files::Bundle::new(folder.path().join("models.zip"))?;
/// bundle.add("west.e", |out| Ok(out.write_all(b"<E>\n</E>\n")?))?;
/// bundle.commit()?;
/// assert_eq!(cime::files::Input::find(folder.path(), &cime::Limits::default())?.len(), 1);
/// # Ok::<(), cime::Error>(())
/// ```
pub struct Bundle {
    path: PathBuf,
    names: HashSet<PathBuf>,
    zip: Option<(zip::ZipWriter<NamedTempFile>, PathBuf)>,
    staged: Vec<Staged>,
    /// The folders that were made for it, outermost first.
    made: Vec<PathBuf>,
}

impl Bundle {
    /// A zip if the name ends so, and else a folder, which is made if need be.
    pub fn new(path: impl Into<PathBuf>) -> Result<Self> {
        let path = path.into();
        let is_zip = has_extension(&path, "zip") && !path.is_dir();
        let zip = is_zip.then(|| Staged::create(&path)).transpose().map_err(|error| at_path(error, &path))?;
        let zip = zip.map(|(file, target)| (zip::ZipWriter::new(file), target));
        Ok(Self { path, names: HashSet::new(), zip, staged: Vec::new(), made: Vec::new() })
    }

    /// Adds a file under a relative name that is not taken and stays within the bundle.
    pub fn add<T>(&mut self, name: impl AsRef<Path>, write: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
        let name = name.as_ref();
        if !name.components().all(|part| matches!(part, Component::Normal(_))) || !self.names.insert(name.into()) {
            let message =
                format!("the output name {} is taken, or leads out of the folder", quoted(&name.to_string_lossy()));
            return Err(Error::new(ErrorKind::Usage, message));
        }
        let path = self.path.join(name);
        let outcome = match &mut self.zip {
            Some((zip, _)) => {
                // A fixed time makes the same input give the same bytes.
                let options = zip::write::SimpleFileOptions::default().last_modified_time(zip::DateTime::default());
                zip.start_file_from_path(name, options)
                    .map_err(|error| io::Error::from(error).into())
                    .and_then(|()| write(zip))
            }
            None => self.make_folders_for(&path).and_then(|()| Staged::fill(&path, write)).map(|(staged, outcome)| {
                self.staged.push(staged);
                outcome
            }),
        };
        outcome.map_err(|error| at_path(error, &path))
    }

    /// Gives every file its name.
    pub fn commit(mut self) -> Result<()> {
        if let Some((zip, target)) = self.zip.take() {
            let file = zip.finish().map_err(|error| at_path(io::Error::from(error), &target))?;
            self.staged.push(Staged::close(file, target)?);
        }
        self.staged.drain(..).try_for_each(Staged::commit)?;
        self.made.clear();
        Ok(())
    }

    fn make_folders_for(&mut self, file: &Path) -> Result<()> {
        let missing: Vec<_> =
            file.ancestors().skip(1).take_while(|folder| !folder.as_os_str().is_empty() && !folder.exists()).collect();
        for folder in missing.into_iter().rev() {
            fs::create_dir(folder)?;
            self.made.push(folder.into());
        }
        Ok(())
    }
}

impl Drop for Bundle {
    fn drop(&mut self) {
        self.staged.clear();
        // A folder that someone else has filled meanwhile stays.
        self.made.iter().rev().for_each(|folder| drop(fs::remove_dir(folder)));
    }
}
