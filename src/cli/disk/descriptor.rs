//! Paths that name an open descriptor, such as `/dev/fd/2`. To open one anew would start at the head of its file.

use std::fs::File;
use std::io;
use std::path::Path;

/// The stream that `path` names, if it is in a folder of descriptors.
#[cfg(unix)]
pub(super) fn open(path: &Path) -> Option<io::Result<File>> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let folder = super::folder_of(path).canonicalize().ok()?;
    if !folder.ends_with("fd") || !(folder.starts_with("/proc") || folder == Path::new("/dev/fd")) {
        return None;
    }
    let is_ours =
        folder.starts_with("/dev") || Path::new("/proc/self").canonicalize().is_ok_and(|own| folder.starts_with(own));
    Some(if is_ours { duplicate(number) } else { File::options().append(true).open(path) })
}

/// A duplicate shares the position, so later writes through the original follow ours.
#[cfg(unix)]
#[allow(unsafe_code, reason = "the standard library cannot duplicate a descriptor by its number")]
fn duplicate(descriptor: libc::c_int) -> io::Result<File> {
    // SAFETY: `fcntl` takes any number, and a descriptor that it gives is new, so nothing else owns it.
    unsafe {
        match libc::fcntl(descriptor, libc::F_DUPFD_CLOEXEC, 0) {
            -1 => Err(io::Error::last_os_error()),
            copy => Ok(std::os::fd::FromRawFd::from_raw_fd(copy)),
        }
    }
}

#[cfg(not(unix))]
pub(super) fn open(_: &Path) -> Option<io::Result<File>> {
    None
}
