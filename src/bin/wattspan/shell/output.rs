//! Results on their way out: to standard output, or to a file that is replaced whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::failure::{Failure, Result};

const BUFFER_BYTES: usize = 1 << 16;

/// Fails now if one of the outputs could not be written later, or would replace another file of
/// the same command.
pub fn check(outputs: &[Option<&Path>], inputs: &[PathBuf]) -> Result<()> {
    let mut taken: Vec<PathBuf> = inputs.iter().map(|path| resolved(path)).collect();
    for path in outputs.iter().flatten().filter(|path| !is_stream(path)) {
        let target = resolved(path);
        if taken.contains(&target) {
            let path = path.display();
            return Err(Failure::Usage(format!("{path} is given twice, and would be overwritten")));
        }
        draft_for(&target).map_err(|error| unwritable(path, &error))?;
        taken.push(target);
    }
    Ok(())
}

/// Writes to the file if there is one, and else to standard output. A reader that has gone away
/// is no error.
pub fn write(
    path: Option<&Path>,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let path = path.filter(|&path| path != Path::new("-"));
    let written = match path {
        None => fill(io::stdout().lock(), content),
        Some(path) if is_stream(path) => {
            File::options().append(true).open(path).and_then(|file| fill(file, content))
        }
        Some(path) => {
            let target = resolved(path);
            filled_draft(&target, content).and_then(|draft| Ok(draft.persist(&target).map(drop)?))
        }
    };
    match written {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(unwritable(path.unwrap_or(Path::new("standard output")), &error))
        }
        _ => Ok(()),
    }
}

pub fn write_text(path: Option<&Path>, text: &str) -> Result<()> {
    write(path, |out| out.write_all(text.as_bytes()))
}

/// Writes a file unless it is there already, even if another process is doing the same.
pub fn write_once(path: &Path, text: &str) -> Result<()> {
    let written = filled_draft(path, |out| out.write_all(text.as_bytes()))
        .and_then(|draft| Ok(draft.persist_noclobber(path).map(drop)?));
    match written {
        Err(error) if error.kind() != ErrorKind::AlreadyExists => Err(unwritable(path, &error)),
        _ => Ok(()),
    }
}

pub fn create_folder(path: &Path) -> Result<()> {
    fs::create_dir_all(path).map_err(|error| unwritable(path, &error))
}

fn fill(
    sink: impl Write,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, sink);
    content(&mut out)?;
    out.flush()
}

fn filled_draft(
    target: &Path,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<NamedTempFile> {
    let draft = draft_for(target)?;
    fill(draft.as_file(), content)?;
    draft.as_file().sync_data()?;
    Ok(draft)
}

/// A temporary file beside the target, with the permissions that the target has or would get.
fn draft_for(target: &Path) -> io::Result<NamedTempFile> {
    let existing = fs::metadata(target).ok();
    if target.is_dir() || target.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(io::Error::other("expected a file, found a folder"));
    }
    if existing.is_some() {
        File::options().write(true).open(target)?;
    }
    let create = |path: &Path| File::options().write(true).create_new(true).open(path);
    let draft = tempfile::Builder::new().prefix(".wattspan-").make_in(folder_of(target), create)?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    Ok(draft)
}

/// Devices and pipes, such as `/dev/null`, are written to and never replaced.
fn is_stream(path: &Path) -> bool {
    let is_special = |file: fs::Metadata| !file.is_file() && !file.is_dir();
    ["-", "/dev/stdout", "/dev/stderr"].iter().any(|name| path == Path::new(name))
        || fs::metadata(path).is_ok_and(is_special)
}

/// The file that a path means, so that a link is written through and two spellings compare equal.
fn resolved(path: &Path) -> PathBuf {
    let in_real_folder = || Some(folder_of(path).canonicalize().ok()?.join(path.file_name()?));
    let names_folder = path.to_string_lossy().ends_with(std::path::is_separator);
    let real = path.canonicalize().ok().or_else(in_real_folder).filter(|_| !names_folder);
    real.unwrap_or_else(|| path.to_owned())
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn unwritable(path: &Path, error: &io::Error) -> Failure {
    Failure::Input(format!("cannot write {}: {error}", path.display()))
}
