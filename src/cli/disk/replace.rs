//! Giving a regular file new content.
//!
//! A draft is renamed over it, if the draft can be made its equal in all but content. Otherwise it is overwritten.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Seek, SeekFrom, Write};
use std::path::Path;

use tempfile::NamedTempFile;

/// Makes a file that does not exist yet.
pub(super) fn create(target: &Path, content: &[u8]) -> io::Result<()> {
    let mut draft = draft_beside(target, |path| File::create_new(path))?;
    fill(draft.as_file_mut(), content)?;
    draft.persist(target).map(drop).map_err(|failure| failure.error)
}

pub(super) fn replace(target: &Path, content: &[u8]) -> io::Result<()> {
    // This comes first because a rename would succeed over a file that the user may not write.
    let mut file = File::options().write(true).open(target)?;
    match twin_of(&file, target) {
        Ok(Some(mut draft)) => {
            fill(draft.as_file_mut(), content)?;
            // The mode comes last: writing and a change of owner both clear its set-user-ID bit.
            let permissions = file.metadata()?.permissions();
            if draft.as_file().set_permissions(permissions).is_ok() && draft.persist(target).is_ok() {
                return Ok(());
            }
        }
        Err(error) if matches!(error.kind(), ErrorKind::StorageFull | ErrorKind::QuotaExceeded) => return Err(error),
        Ok(None) | Err(_) => {}
    }
    overwrite(&mut file, fs::read(target).ok().as_deref(), content)
}

fn draft_beside(target: &Path, open: impl FnMut(&Path) -> io::Result<File>) -> io::Result<NamedTempFile> {
    let folder = super::folder_of(target);
    // So that the error names no draft.
    fs::metadata(folder)?;
    tempfile::Builder::new().prefix(".alg-").make_in(folder, open)
}

fn fill(draft: &mut File, content: &[u8]) -> io::Result<()> {
    draft.write_all(content)?;
    draft.sync_data()
}

/// An empty draft that has the file's owner, and that nobody may read yet. `None` if a rename would lose something.
#[cfg(unix)]
fn twin_of(file: &File, target: &Path) -> io::Result<Option<NamedTempFile>> {
    use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};
    let old = file.metadata()?;
    if old.nlink() > 1 {
        return Ok(None);
    }
    let draft = draft_beside(target, |path| File::options().write(true).create_new(true).mode(0o000).open(path))?;
    let new = draft.as_file().metadata()?;
    if (new.uid(), new.gid()) != (old.uid(), old.gid()) {
        fchown(draft.as_file(), Some(old.uid()), Some(old.gid()))?;
    }
    Ok((!has_attributes(file) && !has_attributes(draft.as_file())).then_some(draft))
}

#[cfg(not(unix))]
fn twin_of(_: &File, target: &Path) -> io::Result<Option<NamedTempFile>> {
    draft_beside(target, |path| File::create_new(path)).map(Some)
}

/// Whether a file has an access list or other extended attributes, but for the label that the system gives to all.
#[cfg(target_os = "linux")]
#[allow(unsafe_code, reason = "the standard library cannot list attributes")]
fn has_attributes(file: &File) -> bool {
    const SYSTEM_LABEL: &[u8] = b"security.selinux\0";
    let mut names = [0u8; SYSTEM_LABEL.len()];
    // SAFETY: the descriptor is open, and the buffer has the length that is given.
    let length =
        unsafe { libc::flistxattr(std::os::fd::AsRawFd::as_raw_fd(file), names.as_mut_ptr().cast(), names.len()) };
    match length {
        -1 => io::Error::last_os_error().raw_os_error() == Some(libc::ERANGE),
        0 => false,
        _ => names != SYSTEM_LABEL,
    }
}

#[cfg(all(unix, not(target_os = "linux")))]
fn has_attributes(_: &File) -> bool {
    false
}

/// What lies past the old end is written first, so that a full disk strikes before any old byte is gone.
/// After a later failure, the `old` content is put back.
fn overwrite(file: &mut File, old: Option<&[u8]>, content: &[u8]) -> io::Result<()> {
    let old_length = file.metadata()?.len();
    let (head, tail) = content.split_at(old_length.min(content.len() as u64) as usize);
    let mut write_at =
        |offset: u64, bytes: &[u8]| file.seek(SeekFrom::Start(offset)).and_then(|_| file.write_all(bytes));
    let outcome = write_at(head.len() as u64, tail)
        .and_then(|()| write_at(0, head).inspect_err(|_| _ = old.map(|old| write_at(0, old))));
    match outcome {
        Ok(()) if content.len() as u64 >= old_length => Ok(()),
        Ok(()) => file.set_len(content.len() as u64),
        Err(error) => {
            let _ = file.set_len(old_length);
            Err(error)
        }
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::PermissionsExt;

    use super::*;

    #[test]
    fn nobody_may_read_the_draft_of_an_existing_file() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("secret");
        let draft = twin_of(&File::create(&path).unwrap(), &path).unwrap().unwrap();
        assert_eq!(draft.as_file().metadata().unwrap().permissions().mode() & 0o777, 0);
    }
}
