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
/// The longest operand of [`Adx::square`].
pub(super) const MAX_SQUARE_LIMBS: usize = 50;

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
        ($offset:literal, $previous:literal, $high:literal) => {
            concat!(
                concat!("mulx {", $high, "}, {low}, [{a} + ", $offset, "]\n"),
                concat!("adox {low}, {", $previous, "}\n"),
                ".if {subtract}\n",
                concat!("mov {limb}, [{sum} + ", $offset, "]\n not {limb}\n adcx {low}, {limb}\n not {low}\n"),
                ".else\n",
                concat!("adcx {low}, [{sum} + ", $offset, "]\n"),
                ".endif\n",
                concat!("mov [{sum} + ", $offset, "], {low}"),
            )
        };
    }
    // SAFETY: this level has BMI2 and ADX, and the loop touches `len` > 0 limbs of each slice.
    unsafe {
        asm!(
            "xor {carry:e}, {carry:e}",
            "2:",
            limb!(0, "carry", "high"),
            limb!(8, "high", "carry"),
            limb!(16, "carry", "high"),
            limb!(24, "high", "carry"),
            "lea {a}, [{a} + 32]",
            "lea {sum}, [{sum} + 32]",
            "lea rcx, [rcx - 4]",
            "jrcxz 3f",
            "jmp 2b",
            "3:",
            "adox {carry}, rcx",
            "adcx {carry}, rcx",
            subtract = const SUBTRACT as u8,
            a = inout(reg) a.as_ptr() => _,
            sum = inout(reg) sum.as_mut_ptr() => _,
            carry = out(reg) *carry,
            high = out(reg) _,
            low = out(reg) _,
            limb = out(reg) _,
            inout("rcx") len => _,
            in("rdx") factor,
            options(nostack),
        );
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

    /// Sets `out`, which is twice as long, to the square of a number with more limbs than a strip and at most
    /// [`MAX_SQUARE_LIMBS`]. The products of two different strips are found once and doubled.
    pub(super) fn square(self, out: &mut [u64], a: &[u64]) {
        let (n, first) = (a.len(), (a.len() - 1) % STRIP_LIMBS + 1);
        assert!(out.len() == 2 * n && n > STRIP_LIMBS);
        let diagonal = &mut [MaybeUninit::uninit(); 2 * MAX_SQUARE_LIMBS][..2 * n];
        out[..first].fill(0);
        out[2 * n - STRIP_LIMBS..].fill(0);
        let (crossed, squares) = (out.as_mut_ptr(), diagonal.as_mut_ptr().cast::<u64>());
        // SAFETY: `self` proves the instructions. A strip that ends at limb `end` of `a` sets `out` up to limb `n + end`,
        // and `diagonal` up to `2 * end`, and adds only to what the last strip set.
        let diagonal = unsafe {
            FIRST_STRIPS[first - 1](squares, &a[..first], a.as_ptr());
            FIRST_STRIPS[first - 1](crossed.add(first), &a[first..], a.as_ptr());
            for start in (first..n).step_by(STRIP_LIMBS) {
                let (own, above) = a[start..].split_at(STRIP_LIMBS);
                strip::<STRIP_LIMBS, false>(squares.add(2 * start), own, own.as_ptr());
                if !above.is_empty() {
                    strip::<STRIP_LIMBS, true>(crossed.add(2 * start + STRIP_LIMBS), above, own.as_ptr());
                }
            }
            diagonal.assume_init_mut()
        };
        super::add_assign(diagonal, out);
        super::add_assign(out, diagonal);
    }

    /// Runs the first rows of [`super::clear_low_half`], a strip at a time. Returns how many.
    pub(super) fn clear_strips(self, sum: &mut [u64], modulus: &[u64], negated_inverse: u64) -> usize {
        let n = modulus.len();
        assert!(sum.len() == 2 * n);
        let rows = if n > STRIP_LIMBS { n - n % STRIP_LIMBS } else { 0 };
        for start in (0..rows).step_by(STRIP_LIMBS) {
            // SAFETY: `self` proves the instructions. Both runs stay within `n + STRIP_LIMBS` limbs from `start`.
            unsafe {
                let (own, above) = (sum.as_mut_ptr().add(start), &modulus[STRIP_LIMBS..]);
                // The multipliers are found against the lowest strip of the modulus, and then make a strip themselves.
                let mut open = std::array::from_fn(|i| own.add(i).read_volatile());
                run_strip::<STRIP_LIMBS, false, true>(own, STRIP_LIMBS, negated_inverse, modulus.as_ptr(), &mut open);
                let end = above.as_ptr_range().end.expose_provenance() as u64;
                run_strip::<STRIP_LIMBS, true, false>(own.add(STRIP_LIMBS), above.len(), end, own, &mut open);
                (0..STRIP_LIMBS).for_each(|i| own.add(n + i).write_volatile(open[i]));
            }
        }
        rows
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
///
/// # Safety
/// The processor has BMI2 and ADX, `long` is not empty, and those limbs exist. If `ADD`, the added ones are set.
unsafe fn strip<const N: usize, const ADD: bool>(out: *mut u64, long: &[u64], short: *const u64) {
    let (mut open, end) = ([0; STRIP_LIMBS], long.as_ptr_range().end.expose_provenance() as u64);
    // SAFETY: the caller's promises cover every access.
    unsafe {
        run_strip::<N, ADD, false>(out, long.len(), end, short, &mut open);
        // One by one: a wide copy of fresh words would stall.
        (0..N).for_each(|i| out.add(long.len() + i).write_volatile(open[i]));
    }
}

/// Adds `count` rows of N limbs to the unfinished limbs, which stay in r8 to r15, and move down one register with each
/// row. The lowest goes to `out`. The multipliers are the limbs that end at the address `source`. If `CLEAR`, each is
/// instead `source` times the lowest limb, and goes to `out` in its place.
///
/// # Safety
/// As for [`strip`], with `count` > 0 limbs at `out`.
#[inline(always)]
unsafe fn run_strip<const N: usize, const ADD: bool, const CLEAR: bool>(
    out: *mut u64,
    count: usize,
    source: u64,
    short: *const u64,
    open: &mut [u64; STRIP_LIMBS],
) {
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
    // SAFETY: the caller's promises cover every access. rbx, which cannot be an operand, is restored.
    unsafe {
        asm!(
            "push rbx",
            "mov rbx, rax",
            "2:",
            ".if {clear}",
            "mov rdx, r8",
            "imul rdx, rsi",
            ".else",
            "mov rdx, [rsi + 8*rcx]",
            ".endif",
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
            ".if {clear}",
            "mov [rdi + 8*rcx], rdx",
            ".else",
            "mov [rdi + 8*rcx], rax",
            ".endif",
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
            clear = const CLEAR as u8,
            inout("rax") short => _,
            inout("rcx") count.wrapping_neg() => _,
            out("rdx") _,
            in("rsi") source,
            in("rdi") out.add(count),
            inout("r8") open[0],
            inout("r9") open[1],
            inout("r10") open[2],
            inout("r11") open[3],
            inout("r12") open[4],
            inout("r13") open[5],
            inout("r14") open[6],
            inout("r15") open[7],
        );
    }
}
