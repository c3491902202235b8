//! A row of a product with two carry chains at once, which compilers do not emit.

use std::arch::asm;

use crate::algebra::kernel::simd::{self, Level};

/// Shorter rows are as fast without this.
const MIN_LIMBS: usize = 8;

/// Adds or subtracts `a * factor` on a prefix of `a`, which may be empty. Returns its length and its carry.
#[inline(always)]
pub(super) fn rows<const SUBTRACT: bool>(sum: &mut [u64], a: &[u64], factor: u64) -> (usize, u64) {
    if a.len() < MIN_LIMBS || simd::level() < Level::Avx2 {
        return (0, 0);
    }
    let len = a.len() & !3;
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
