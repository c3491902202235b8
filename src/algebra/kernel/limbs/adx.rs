//! Loops that keep their carries in the flags, one chain or two at once, which compilers do not emit.
//!
//! A row kernel takes a prefix of its operands, which may be empty, and returns its length and its carry.

use std::arch::asm;
use std::mem::MaybeUninit;

use crate::algebra::kernel::simd::{self, Level};

/// Shorter rows are as fast without these loops.
const MIN_LIMBS: usize = 8;
/// The registers hold this many limbs of a product.
pub(super) const STRIP_LIMBS: usize = 8;

/// Proof that the processor has BMI2 and ADX.
#[derive(Clone, Copy)]
pub(super) struct Adx(());

/// The limbs that a loop of four at a time takes from a row.
#[inline(always)]
fn prefix(len: usize) -> Option<usize> {
    (len >= MIN_LIMBS && Adx::detect().is_some()).then_some(len & !3)
}

/// `out = a + b` or `out = a - b`.
///
/// # Safety
/// `a` and `b` can be read and `out` written for `len` limbs. `out` is one of the others or overlaps neither.
#[inline(always)]
pub(super) unsafe fn sums<const SUBTRACT: bool>(out: *mut u64, [a, b]: [*const u64; 2], len: usize) -> (usize, bool) {
    let Some(len) = prefix(len) else { return (0, false) };
    let carry: u8;
    // SAFETY: the loop touches `len` > 0 limbs at each pointer, and reads a limb before it writes that place.
    unsafe {
        asm!(
            "clc",
            "2:",
            ".irp offset, 0, 8, 16, 24",
            r"mov {limb}, [{a} + \offset]",
            ".if {subtract}",
            r"sbb {limb}, [{b} + \offset]",
            ".else",
            r"adc {limb}, [{b} + \offset]",
            ".endif",
            r"mov [{out} + \offset], {limb}",
            ".endr",
            "lea {a}, [{a} + 32]",
            "lea {b}, [{b} + 32]",
            "lea {out}, [{out} + 32]",
            "dec {count}",
            "jnz 2b",
            "setc {carry}",
            subtract = const SUBTRACT as u8,
            a = inout(reg) a => _,
            b = inout(reg) b => _,
            out = inout(reg) out => _,
            count = inout(reg) len / 4 => _,
            limb = out(reg) _,
            carry = out(reg_byte) carry,
            options(nostack),
        );
    }
    (len, carry != 0)
}

/// `out = a * factor + carry`.
///
/// # Safety
/// `a` can be read and `out` written for `len` limbs. They are the same or do not overlap.
#[inline(always)]
pub(super) unsafe fn scale(out: *mut u64, a: *const u64, len: usize, factor: u64, mut carry: u64) -> (usize, u64) {
    let Some(len) = prefix(len) else { return (0, carry) };
    // SAFETY: this level has BMI2, and the loop touches `len` > 0 limbs at each pointer, reading before it writes.
    unsafe {
        asm!(
            "clc",
            "2:",
            ".irp offset, 0, 16",
            r"mulx {high}, {low}, [{a} + \offset]",
            "adc {low}, {carry}",
            r"mov [{out} + \offset], {low}",
            r"mulx {carry}, {low}, [{a} + \offset + 8]",
            "adc {low}, {high}",
            r"mov [{out} + \offset + 8], {low}",
            ".endr",
            "lea {a}, [{a} + 32]",
            "lea {out}, [{out} + 32]",
            "dec {count}",
            "jnz 2b",
            "adc {carry}, 0",
            a = inout(reg) a => _,
            out = inout(reg) out => _,
            count = inout(reg) len / 4 => _,
            carry = inout(reg) carry,
            high = out(reg) _,
            low = out(reg) _,
            in("rdx") factor,
            options(nostack),
        );
    }
    (len, carry)
}

/// Adds or subtracts `a * factor`.
#[inline(always)]
pub(super) fn rows<const SUBTRACT: bool>(sum: &mut [u64], a: &[u64], factor: u64) -> (usize, u64) {
    let Some(len) = prefix(a.len()) else { return (0, 0) };
    let (sum, carry) = (&mut sum[..len], &mut 0);
    // A difference is the complement of the sum with the complement.
    macro_rules! limb {
        ($flip:literal, $offset:literal, $previous:literal, $high:literal) => {
            concat!(
                concat!("mulx {", $high, "}, {low}, [{a} + ", $offset, "]\n"),
                concat!("mov {limb}, [{sum} + ", $offset, "]\n", $flip),
                concat!("adox {low}, {", $previous, "}\n"),
                concat!("adcx {limb}, {low}\n", $flip),
                concat!("mov [{sum} + ", $offset, "], {limb}"),
            )
        };
    }
    macro_rules! row {
        ($flip:literal) => {
            // SAFETY: this level has BMI2 and ADX, and the loop touches `len` > 0 limbs of each slice.
            unsafe {
                asm!(
                    "xor {carry:e}, {carry:e}",
                    "2:",
                    limb!($flip, 0, "carry", "high"),
                    limb!($flip, 8, "high", "carry"),
                    limb!($flip, 16, "carry", "high"),
                    limb!($flip, 24, "high", "carry"),
                    "lea {a}, [{a} + 32]",
                    "lea {sum}, [{sum} + 32]",
                    "lea rcx, [rcx - 4]",
                    "jrcxz 3f",
                    "jmp 2b",
                    "3:",
                    "adox {carry}, rcx",
                    "adcx {carry}, rcx",
                    a = inout(reg) a.as_ptr() => _,
                    sum = inout(reg) sum.as_mut_ptr() => _,
                    carry = out(reg) *carry,
                    high = out(reg) _,
                    low = out(reg) _,
                    limb = out(reg) _,
                    inout("rcx") len => _,
                    in("rdx") factor,
                    options(nostack),
                )
            }
        };
    }
    if SUBTRACT {
        row!("not {limb}\n");
    } else {
        row!("");
    }
    (len, *carry)
}

impl Adx {
    #[inline(always)]
    pub(super) fn detect() -> Option<Self> {
        (simd::level() >= Level::Avx2).then_some(Self(()))
    }

    /// Sets `out`, which has both lengths together, to the product of two numbers that are not empty.
    #[inline(always)]
    pub(super) fn mul(self, out: &mut [MaybeUninit<u64>], long: &[u64], short: &[u64]) {
        assert!(out.len() == long.len() + short.len() && !long.is_empty() && !short.is_empty());
        let (first, rest) = short.split_at((short.len() - 1) % STRIP_LIMBS + 1);
        let out = out.as_mut_ptr().cast::<u64>();
        // SAFETY: `self` proves the instructions. Each strip stays within `out`, and reads what the last one set.
        unsafe {
            FIRST_STRIPS[first.len() - 1](out, long, first.as_ptr());
            if !rest.is_empty() {
                add_strips(out.add(first.len()), long, rest);
            }
        }
    }
}

/// By their number of limbs, less one.
static FIRST_STRIPS: [unsafe fn(*mut u64, &[u64], *const u64); STRIP_LIMBS] = [
    strip::<1, false>,
    strip::<2, false>,
    strip::<3, false>,
    strip::<4, false>,
    strip::<5, false>,
    strip::<6, false>,
    strip::<7, false>,
    strip::<8, false>,
];

/// # Safety
/// As for [`strip`], with a whole number of full strips in `short`.
#[inline(never)]
unsafe fn add_strips(out: *mut u64, long: &[u64], short: &[u64]) {
    for (index, limbs) in short.chunks_exact(STRIP_LIMBS).enumerate() {
        // SAFETY: the caller's promise.
        unsafe { strip::<STRIP_LIMBS, true>(out.add(STRIP_LIMBS * index), long, limbs.as_ptr()) };
    }
}

/// Sets `long.len() + N` limbs to the product with N limbs at `short`, plus the first `long.len()` of them if `ADD`.
/// The unfinished limbs stay in r8 to r15, and move down one register with each limb of `long`.
///
/// # Safety
/// The processor has BMI2 and ADX, `long` is not empty, and those limbs exist. If `ADD`, the added ones are set.
unsafe fn strip<const N: usize, const ADD: bool>(out: *mut u64, long: &[u64], short: *const u64) {
    macro_rules! column {
        ($index:literal, $below:literal, $own:literal) => {
            concat!(
                concat!(".if {n} > ", $index, "\n"),
                concat!("adox ", $below, ", ", $own, "\n"),
                concat!("mulx ", $own, ", rax, [rbx + 8*", $index, "]\n"),
                concat!("adcx ", $below, ", rax\n"),
                concat!(".elseif {n} == ", $index, "\n"),
                concat!("mov eax, 0\n adox ", $below, ", rax\n adcx ", $below, ", rax\n"),
                ".endif",
            )
        };
    }
    let mut top = [0u64; STRIP_LIMBS];
    // SAFETY: the caller's promises cover every access. rbx, which cannot be an operand, is restored.
    unsafe {
        let end = out.add(long.len());
        asm!(
            "push rbx",
            "mov rbx, rax",
            "2:",
            "mov rdx, [rsi + 8*rcx]",
            "xor eax, eax",
            ".if {add}",
            "adox r8, [rdi + 8*rcx]",
            ".endif",
            ".if {n} < 8",
            "mov r15, r8",
            "mulx r8, rax, [rbx]",
            "adcx rax, r15",
            ".else",
            "mov [rdi + 8*rcx], r8",
            "mulx r8, rax, [rbx]",
            "adcx rax, [rdi + 8*rcx]",
            ".endif",
            "mov [rdi + 8*rcx], rax",
            column!(1, "r8", "r9"),
            column!(2, "r9", "r10"),
            column!(3, "r10", "r11"),
            column!(4, "r11", "r12"),
            column!(5, "r12", "r13"),
            column!(6, "r13", "r14"),
            column!(7, "r14", "r15"),
            column!(8, "r15", "none"),
            "inc rcx",
            "jnz 2b",
            "pop rbx",
            n = const N,
            add = const ADD as u8,
            inout("rax") short => _,
            inout("rcx") long.len().wrapping_neg() => _,
            out("rdx") _,
            in("rsi") long.as_ptr_range().end,
            in("rdi") end,
            inout("r8") top[0],
            inout("r9") top[1],
            inout("r10") top[2],
            inout("r11") top[3],
            inout("r12") top[4],
            inout("r13") top[5],
            inout("r14") top[6],
            inout("r15") top[7],
        );
        // One by one: a wide copy of fresh words would stall.
        (0..N).for_each(|i| end.add(i).write_volatile(top[i]));
    }
}
