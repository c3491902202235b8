//! Pages from the system, and advice about them. Elsewhere than on Linux, there is no advice.

use std::alloc::Layout;

/// The size of a huge page. They save most of the page faults and address translations on large data.
pub const HUGE_BYTES: usize = 2 << 20;
pub use alg::algebra::limits::MAPPED_BYTES;

#[cfg(target_os = "linux")]
fn page_bytes() -> usize {
    // SAFETY: this only reads a setting.
    unsafe { libc::sysconf(libc::_SC_PAGESIZE) as usize }
}

/// Whether a layout is whole pages of any size in use, and so is served by [`map`].
#[inline]
pub fn is_whole(layout: Layout) -> bool {
    const LARGEST_PLAIN_PAGE_BYTES: usize = 64 << 10;
    layout.align() >= LARGEST_PLAIN_PAGE_BYTES && layout.size().is_multiple_of(layout.align())
}

/// Zeros for a layout of whole pages, which cost nothing until they are used. Null if the system has none.
pub fn map(layout: Layout) -> *mut u8 {
    #[cfg(target_os = "linux")]
    // SAFETY: the mapping is fresh, and only its own ends are given back. An empty range is only an error.
    unsafe {
        let (access, kind) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
        let start = libc::mmap(std::ptr::null_mut(), layout.size() + layout.align(), access, kind, -1, 0);
        if start == libc::MAP_FAILED {
            return std::ptr::null_mut();
        }
        let before = start.addr().wrapping_neg() % layout.align();
        libc::munmap(start, before);
        libc::munmap(start.byte_add(before + layout.size()), layout.align() - before);
        start.byte_add(before).cast()
    }
    #[cfg(not(target_os = "linux"))]
    // SAFETY: no request to an allocator has the size zero.
    unsafe {
        std::alloc::GlobalAlloc::alloc_zeroed(&std::alloc::System, layout)
    }
}

/// # Safety
/// [`map`] gave the block for this layout, and nothing uses it any more.
pub unsafe fn unmap(block: *mut u8, layout: Layout) {
    // SAFETY: the caller's promise.
    unsafe {
        #[cfg(target_os = "linux")]
        libc::munmap(block.cast(), layout.size());
        #[cfg(not(target_os = "linux"))]
        std::alloc::GlobalAlloc::dealloc(&std::alloc::System, block, layout);
    }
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
