//! Where small blocks come from: slabs that each hold blocks of one size, and are reused for any size once empty.
//!
//! Threads take and return blocks in batches, so one lock serves them all.

use std::alloc::Layout;
use std::cell::UnsafeCell;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicBool, Ordering};

use super::pages;

/// Class k holds blocks of `STEP*k` bytes.
pub const STEP: usize = 8;
pub const CLASSES: usize = 129;
/// A block is aligned to any power of two up to this that divides its size.
pub const ALIGNMENT: usize = size_of::<Slab>();
const _: () = assert!(ALIGNMENT.is_power_of_two());
/// A slab is aligned to its size, so a block's address leads to the slab's header.
const SLAB_BYTES: usize = 64 << 10;
/// A slab's untouched part is handed out this much at a time, so that a rare size costs one page.
const BATCH_BYTES: usize = 4 << 10;
/// Slabs are cut from chunks of this size.
const CHUNK_BYTES: usize = 8 << 20;
/// Beyond this many empty slabs, the system gets their pages back.
const MOST_WARM_SLABS: usize = 1024;

/// Free blocks, each holding the address of the next.
#[derive(Clone, Copy)]
pub struct Chain {
    pub first: *mut u8,
    pub count: usize,
}

impl Chain {
    pub const EMPTY: Self = Self { first: null_mut(), count: 0 };

    /// # Safety
    /// `block` is a small block that nothing else uses.
    #[inline(always)]
    pub unsafe fn push(&mut self, block: *mut u8) {
        // SAFETY: every class is large and aligned enough for an address.
        unsafe { block.cast::<*mut u8>().write(self.first) };
        *self = Self { first: block, count: self.count + 1 };
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<*mut u8> {
        let block = self.first;
        (!block.is_null()).then(|| {
            // SAFETY: `push` wrote the next address at the start of this block, which has been free since.
            *self = Self { first: unsafe { block.cast::<*mut u8>().read() }, count: self.count - 1 };
            block
        })
    }
}

#[repr(align(64))]
struct Slab {
    returned: Chain,
    /// The offset of the first block that was never handed out.
    untouched: usize,
    /// The blocks that threads hold.
    lent: usize,
    /// The neighbours in a list: of its class while it has room, or of the empty slabs.
    links: [*mut Slab; 2],
}

impl Slab {
    fn has_room(&self, size: usize) -> bool {
        self.returned.count > 0 || self.untouched + size <= SLAB_BYTES
    }
}

struct List {
    first: *mut Slab,
    len: usize,
}

impl List {
    const EMPTY: Self = Self { first: null_mut(), len: 0 };

    /// # Safety
    /// The lock is held, and `slab` is in no list.
    unsafe fn insert(&mut self, slab: *mut Slab) {
        // SAFETY: slabs are never freed, and the lock guards their headers.
        unsafe {
            (*slab).links = [null_mut(), self.first];
            if let Some(next) = self.first.as_mut() {
                next.links[0] = slab;
            }
        }
        *self = Self { first: slab, len: self.len + 1 };
    }

    /// # Safety
    /// The lock is held, and `slab` is in this list.
    unsafe fn remove(&mut self, slab: *mut Slab) {
        // SAFETY: as in `insert`.
        unsafe {
            let [previous, next] = (*slab).links;
            *previous.as_mut().map_or(&mut self.first, |previous| &mut previous.links[1]) = next;
            if let Some(next) = next.as_mut() {
                next.links[0] = previous;
            }
        }
        self.len -= 1;
    }
}

struct Store {
    with_room: [List; CLASSES],
    /// Empty slabs that have their pages, and those that have given them back.
    warm: List,
    cold: List,
}

/// A spin lock, since some systems' mutexes allocate.
struct Locked(AtomicBool, UnsafeCell<Store>);

// SAFETY: the store is reached only under the lock.
unsafe impl Sync for Locked {}

static STORE: Locked = Locked(
    AtomicBool::new(false),
    UnsafeCell::new(Store { with_room: [List::EMPTY; CLASSES], warm: List::EMPTY, cold: List::EMPTY }),
);

fn locked<T>(work: impl FnOnce(&mut Store) -> T) -> T {
    const SPINS_BEFORE_YIELD: u32 = 200;
    let mut spins = 0;
    while STORE.0.load(Ordering::Relaxed) || STORE.0.swap(true, Ordering::Acquire) {
        spins += 1;
        if spins < SPINS_BEFORE_YIELD { std::hint::spin_loop() } else { std::thread::yield_now() }
    }
    // SAFETY: the lock is held.
    let result = work(unsafe { &mut *STORE.1.get() });
    STORE.0.store(false, Ordering::Release);
    result
}

thread_local! {
    /// What is left of this thread's chunk. Threads that shared one would wait for each other's page faults.
    static UNCUT: std::cell::Cell<(*mut u8, usize)> = const { std::cell::Cell::new((null_mut(), 0)) };
}

/// Memory for one more slab; `None` if the system has none.
fn cut() -> Option<*mut Slab> {
    let (mut start, mut left) = UNCUT.get();
    if left == 0 {
        // A short script stays within the first small pages.
        let plain = if start.is_null() { pages::HUGE_BYTES } else { 0 };
        start = pages::map(Layout::from_size_align(CHUNK_BYTES, pages::HUGE_BYTES).ok()?);
        if start.is_null() {
            return None;
        }
        pages::make_huge(start.wrapping_add(plain), CHUNK_BYTES - plain);
        left = CHUNK_BYTES;
    }
    UNCUT.set((start.wrapping_add(SLAB_BYTES), left - SLAB_BYTES));
    Some(start.cast())
}

/// Some free blocks of a class, and the bytes among them that no slab had in use; `None` if the system has no memory.
pub fn take(class: usize) -> Option<(Chain, usize)> {
    const FRESH: Slab = Slab { returned: Chain::EMPTY, untouched: size_of::<Slab>(), lent: 0, links: [null_mut(); 2] };
    let size = STEP * class;
    // SAFETY: the lock is held wherever a list is used, and a new slab is this thread's until it is in one. A slab is in
    // its class's list exactly while it has room and lends a block. Untouched blocks belong to nobody.
    unsafe {
        let lend = |store: &mut Store| {
            let list = &mut store.with_room[class];
            if list.len == 0 {
                let spare = [&mut store.warm, &mut store.cold].into_iter().find(|spare| spare.len > 0)?;
                let slab = spare.first;
                spare.remove(slab);
                slab.write(FRESH);
                list.insert(slab);
            }
            let slab = list.first;
            let (returned, start) = (std::mem::replace(&mut (*slab).returned, Chain::EMPTY), (*slab).untouched);
            let fresh = if returned.count > 0 { 0 } else { BATCH_BYTES.min(SLAB_BYTES - start) / size };
            (*slab).untouched += fresh * size;
            (*slab).lent += returned.count + fresh;
            if !(*slab).has_room(size) {
                list.remove(slab);
            }
            Some((returned, slab.cast::<u8>().add(start), fresh))
        };
        loop {
            if let Some((mut chain, start, fresh)) = locked(lend) {
                (0..fresh).rev().for_each(|index| chain.push(start.add(index * size)));
                return Some((chain, fresh * size));
            }
            // The first write may fault, so it comes before the lock.
            let slab = cut()?;
            slab.write(FRESH);
            locked(|store| store.warm.insert(slab));
        }
    }
}

/// Returns blocks to their slabs, and gives the bytes that this takes out of use: one live block keeps a whole slab.
///
/// # Safety
/// They came from [`take`] with this class.
pub unsafe fn give(class: usize, mut chain: Chain) -> usize {
    let mut freed = 0;
    let put_back = |store: &mut Store| {
        while let Some(block) = chain.pop() {
            let slab = block.map_addr(|address| address & !(SLAB_BYTES - 1)).cast::<Slab>();
            // SAFETY: the lock is held, the block's slab starts at this address, and lists are kept as `take` says.
            unsafe {
                if !(*slab).has_room(STEP * class) {
                    store.with_room[class].insert(slab);
                }
                (*slab).returned.push(block);
                (*slab).lent -= 1;
                if (*slab).lent > 0 {
                    continue;
                }
                store.with_room[class].remove(slab);
                freed += (*slab).untouched - size_of::<Slab>();
                if store.warm.len < MOST_WARM_SLABS {
                    store.warm.insert(slab);
                } else {
                    pages::release(slab.add(1).cast(), SLAB_BYTES - size_of::<Slab>());
                    store.cold.insert(slab);
                }
            }
        }
    };
    locked(put_back);
    freed
}
