//! Reading files within the size limit, and writing them whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use crate::cards::decode::{self, Undecodable};
use crate::limits::FILE_BYTES;

const LIMIT: u64 = FILE_BYTES.most as u64;

const WRITE_BUFFER_BYTES: usize = 64 * 1024;

/// A file that could not be read or written.
#[derive(Debug, thiserror::Error)]
pub enum FileError {
    /// The system refused a read.
    #[error("cannot read {}: {}", .0.display(), .1)]
    Read(PathBuf, io::Error),
    /// The file is past the limit.
    #[error("{} is larger than the limit of {} MiB a file", name(.0), LIMIT >> 20)]
    TooLarge(PathBuf),
    /// The file is not text.
    #[error("cannot read {}: {}", .0.display(), .1)]
    NotText(PathBuf, Undecodable),
    /// The system refused a write. Any earlier file of that name is unchanged.
    #[error("cannot write {}: {}", .0.display(), .1)]
    Write(PathBuf, io::Error),
    /// The file is also one of the command's inputs.
    #[error("will not overwrite {}, which is an input; send the output elsewhere", .0.display())]
    IsInput(PathBuf),
}

/// Whether the path is `-`, which stands for standard input.
pub fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages and results call a file.
pub fn name(path: &Path) -> String {
    if is_stdin(path) { "<stdin>".to_owned() } else { path.display().to_string() }
}

/// Reads a whole file, or standard input for `-`.
pub fn read(path: &Path) -> Result<Vec<u8>, FileError> {
    let failed = |error| FileError::Read(path.to_owned(), error);
    let mut bytes = Vec::new();
    // Pipes and devices have no length, so the limit is also applied as they are read.
    if is_stdin(path) {
        io::stdin().lock().take(LIMIT + 1).read_to_end(&mut bytes).map_err(failed)?;
    } else {
        let file = File::open(path).map_err(failed)?;
        let length = file.metadata().map_err(failed)?.len();
        if length > LIMIT {
            return Err(FileError::TooLarge(path.to_owned()));
        }
        bytes.reserve_exact(length as usize);
        file.take(LIMIT + 1).read_to_end(&mut bytes).map_err(failed)?;
    }
    if bytes.len() as u64 > LIMIT { Err(FileError::TooLarge(path.to_owned())) } else { Ok(bytes) }
}

/// Reads a whole file of text in any encoding.
pub fn read_text(path: &Path) -> Result<String, FileError> {
    decode::text(&read(path)?).map_err(|fault| FileError::NotText(path.to_owned(), fault))
}

/// Writes a file through a temporary one beside it, making its folder if need be. Whatever goes
/// wrong, the path holds either its old content or all of the new.
pub fn write(
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), FileError> {
    replace(path, content).map_err(|error| FileError::Write(path.to_owned(), error))
}

fn replace(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let fill = |file: &File| {
        let mut out = BufWriter::with_capacity(WRITE_BUFFER_BYTES, file);
        content(&mut out)?;
        out.flush()
    };
    let old = fs::metadata(path).ok();
    let target = match &old {
        // A device or a pipe is written to, never replaced.
        Some(old) if !old.is_file() => return fill(&File::options().write(true).open(path)?),
        Some(old) if old.permissions().readonly() => {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        // Likewise a link: it is the file behind it that is replaced.
        Some(_) => &fs::canonicalize(path)?,
        None => path,
    };
    let folder = folder_of(target);
    let create = |path: &Path| File::options().write(true).create_new(true).open(path);
    let temporary = || tempfile::Builder::new().prefix(".curbline-").make_in(folder, create);
    let file = temporary().or_else(|_| fs::create_dir_all(folder).and_then(|()| temporary()))?;
    fill(file.as_file())?;
    if let Some(old) = old {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.persist(target)?;
    Ok(())
}

pub fn create_folder(folder: &Path) -> Result<(), FileError> {
    fs::create_dir_all(folder).map_err(|error| FileError::Write(folder.to_owned(), error))
}

/// The folder that holds a file, which is `.` for a bare name.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The path without links or dots, whether or not its last parts exist yet.
pub fn resolve(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| match path.components().next_back() {
        Some(std::path::Component::Normal(name)) => resolve(folder_of(path)).join(name),
        Some(std::path::Component::ParentDir)
            if path.parent().is_some() && path != Path::new("..") =>
        {
            folder_of(&resolve(folder_of(path))).to_owned()
        }
        _ => path.to_owned(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("new/a.lst");
        write(&path, |out| out.write_all(b"old")).unwrap();
        let failure = write(&path, |out| {
            out.write_all(&[b'x'; 2 * WRITE_BUFFER_BYTES])?;
            Err(io::ErrorKind::StorageFull.into())
        });
        assert!(matches!(failure, Err(FileError::Write(..))));
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder_of(&path)).unwrap().count(), 1);
    }

    #[test]
    fn a_path_through_a_folder_yet_to_be_made_is_resolved() {
        let folder = tempfile::tempdir().unwrap();
        assert_eq!(resolve(&folder.path().join("new/../a")), resolve(folder.path()).join("a"));
    }
}
