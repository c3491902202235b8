//! Advice to the system about pages. Elsewhere than on Linux, there is none.

/// The size of a huge page. They save most of the page faults and address translations on large data.
pub const HUGE_BYTES: usize = 2 << 20;
/// A block of this size is a mapping of its own, which grows without a copy.
pub const MAPPED_BYTES: usize = 32 << 20;

#[cfg(target_os = "linux")]
fn page_bytes() -> usize {
    // SAFETY: this only reads a setting.
    unsafe { libc::sysconf(libc::_SC_PAGESIZE) as usize }
}

/// Asks for huge pages on all pages that this range touches.
#[cold]
pub fn make_huge(start: *mut u8, size: usize) {
    #[cfg(target_os = "linux")]
    // SAFETY: this advice changes no content, and a range that is not wholly mapped is only an error.
    unsafe {
        let before = start.addr() % page_bytes();
        libc::madvise(start.wrapping_sub(before).cast(), before + size, libc::MADV_HUGEPAGE);
    }
    #[cfg(not(target_os = "linux"))]
    let _ = (start, size);
}

/// Gives back the whole pages inside this range.
///
/// # Safety
/// The range is the caller's, and its content is not needed.
#[cold]
pub unsafe fn release(start: *mut u8, size: usize) {
    #[cfg(target_os = "linux")]
    // SAFETY: the caller's promise.
    unsafe {
        let skipped = start.addr().wrapping_neg() % page_bytes();
        let whole = size.saturating_sub(skipped) / page_bytes() * page_bytes();
        libc::madvise(start.wrapping_add(skipped).cast(), whole, libc::MADV_DONTNEED);
    }
    #[cfg(not(target_os = "linux"))]
    let _ = (start, size);
}

/// Makes glibc keep freed memory, since large temporaries would otherwise be mapped and faulted in again and again.
/// The padding stays small, because `calloc` writes zeros over it, on one thread, where fresh pages need none.
pub fn tune_system() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    for (parameter, bytes) in
        [(libc::M_MMAP_THRESHOLD, MAPPED_BYTES as i32), (libc::M_TRIM_THRESHOLD, 128 << 20), (libc::M_TOP_PAD, 1 << 20)]
    {
        // SAFETY: `mallopt` takes any values, and no other thread exists yet.
        unsafe { libc::mallopt(parameter, bytes) };
    }
}
