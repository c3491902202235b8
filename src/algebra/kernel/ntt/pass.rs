//! Every loop over memory that a transform needs, as a value that one call hands to the right instruction set.

use super::butterfly::{block, one_level, two_levels};
use super::lanes::Lanes;
use super::prime::Roots;
use crate::algebra::kernel::simd::{self, Level};
use crate::algebra::kernel::word::Modulus;

/// Moduli are below this.
pub(super) const MODULUS_BOUND: u64 = 1 << 50;

/// An odd modulus below [`MODULUS_BOUND`], with the instruction set that works on it.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Engine {
    pub(super) modulus: Modulus,
    level: Level,
    /// The factor R that a product divides by.
    pub(super) radix: u64,
}

/// Lengths are multiples of eight. Constants are in the form of [`Engine::constant`].
pub(super) enum Pass<'a> {
    /// Brings words into the engine's form. `two_to_32` is absent if they are below [`MODULUS_BOUND`].
    Load {
        out: &'a mut [u64],
        words: &'a [u64],
        two_to_32: Option<u64>,
    },
    /// `out = table * factor`, as constants.
    Scale {
        out: &'a mut [u64],
        table: &'a [u64],
        factor: u64,
    },
    OneLevel {
        forward: bool,
        halves: [&'a mut [u64]; 2],
        root: u64,
    },
    TwoLevels {
        forward: bool,
        quarters: [&'a mut [u64]; 4],
        roots: &'a Roots,
        node: usize,
    },
    Block {
        forward: bool,
        data: &'a mut [u64],
        roots: &'a Roots,
        node: usize,
    },
    /// From the left child in `low` and the parent in `high`, finds the parent in `low` and the right child in
    /// `high`. Without a root, the parent's upper half is zero.
    Cross {
        low: &'a mut [u64],
        high: &'a mut [u64],
        root: Option<u64>,
    },
    /// `low = (low + root * high) / 2`.
    LeftFromParent {
        low: &'a mut [u64],
        high: &'a [u64],
        root: u64,
        half: u64,
    },
    /// `low = 2 * low - root * high`.
    ParentFromLeft {
        low: &'a mut [u64],
        high: &'a [u64],
        root: u64,
    },
    /// `out = out * other`, or its square.
    MulAssign {
        out: &'a mut [u64],
        other: Option<&'a [u64]>,
    },
    Mul {
        out: &'a mut [u64],
        a: &'a [u64],
        b: &'a [u64],
        mode: Mode,
    },
    /// `out` becomes the least residues of `own`, which is in the engine's form, plus at most four `digits`, which are
    /// words below [`MODULUS_BOUND`], each times its constant.
    Combine {
        out: &'a mut [u64],
        own: Option<(&'a [u64], u64)>,
        digits: &'a [(&'a [u64], u64)],
    },
}

/// What to do with a product.
#[derive(Clone, Copy)]
pub(super) enum Mode {
    Store,
    Add,
    Subtract,
}

impl Engine {
    pub(super) fn new(modulus: Modulus) -> Self {
        let level = simd::level();
        let radix_bits = match level {
            Level::Portable => 64,
            Level::Neon | Level::Avx2 => 0,
            Level::Avx512 => 52,
        };
        Self { modulus, level, radix: modulus.reduce_u128(1 << radix_bits) }
    }

    /// Whether this is for the present level, which only tests change.
    pub(super) fn is_current(&self) -> bool {
        self.level == simd::level()
    }

    /// The stored, tight form of a multiplier.
    pub(super) fn constant(&self, residue: u64) -> u64 {
        let p = self.modulus.value();
        match self.level {
            Level::Neon | Level::Avx2 => {
                ((residue as i64 - if residue > p / 2 { p as i64 } else { 0 }) as f64).to_bits()
            }
            _ => self.modulus.mul(residue, self.radix),
        }
    }

    pub(super) fn run(&self, pass: Pass<'_>) {
        match self.level {
            // SAFETY: `simd::level` found these instructions.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { super::ifma::run(self.modulus.value(), pass) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { super::avx2::run(self.modulus.value(), pass) },
            // SAFETY: as above.
            #[cfg(target_arch = "aarch64")]
            Level::Neon => unsafe { super::neon::run(self.modulus.value(), pass) },
            _ => super::scalar::run(&self.modulus, pass),
        }
    }
}

/// Sets each vector of `out` from itself and the same one of `other`. A closure would not inherit the instruction set.
macro_rules! update {
    ($l:ident, $out:ident, $other:ident, |$x:pat_param, $y:ident| $value:expr) => {
        for (out, other) in $out.as_chunks_mut().0.iter_mut().zip($other.as_chunks().0) {
            let ($x, $y) = ($l.load(out), $l.load(other));
            *out = $l.store($value);
        }
    };
}

impl Pass<'_> {
    #[inline(always)]
    pub(super) fn run<const W: usize>(self, l: impl Lanes<W>) {
        match self {
            Self::Load { out, words, two_to_32 } => load(l, out.as_chunks_mut().0, words.as_chunks().0, two_to_32),
            Self::Scale { out, table, factor } => {
                let factor = l.constant(factor);
                update!(l, out, table, |_, w| l.tighten(l.mul(w, factor)));
            }
            Self::OneLevel { forward: true, halves, root } => one_level::<W, true>(l, halves, root),
            Self::OneLevel { halves, root, .. } => one_level::<W, false>(l, halves, root),
            Self::TwoLevels { forward: true, quarters, roots, node } => two_levels::<W, true>(l, quarters, roots, node),
            Self::TwoLevels { quarters, roots, node, .. } => two_levels::<W, false>(l, quarters, roots, node),
            Self::Block { forward: true, data, roots, node } => block::<W, true>(l, data, roots, node),
            Self::Block { data, roots, node, .. } => block::<W, false>(l, data, roots, node),
            Self::Cross { low, high, root } => cross(l, low.as_chunks_mut().0, high.as_chunks_mut().0, root),
            Self::LeftFromParent { low, high, root, half } => {
                let (w, half) = (l.constant(root), l.constant(half));
                update!(l, low, high, |x, y| l.mul(l.add(x, l.mul(y, w)), half));
            }
            Self::ParentFromLeft { low, high, root } => {
                let w = l.constant(root);
                update!(l, low, high, |x, y| l.narrow(l.sub(l.narrow(l.add(x, x)), l.mul(y, w))));
            }
            Self::MulAssign { out, other: Some(other) } => update!(l, out, other, |x, y| l.mul(x, l.prepare(y))),
            Self::MulAssign { out, other: None } => {
                for lanes in out.as_chunks_mut().0 {
                    *lanes = l.store(l.mul(l.load(lanes), l.prepare(l.load(lanes))));
                }
            }
            Self::Mul { out, a, b, mode } => mul(l, out.as_chunks_mut().0, a.as_chunks().0, b.as_chunks().0, mode),
            Self::Combine { out, own, digits } => match *digits {
                [] => combine(l, out, own, []),
                [a] => combine(l, out, own, [a]),
                [a, b] => combine(l, out, own, [a, b]),
                [a, b, c] => combine(l, out, own, [a, b, c]),
                [a, b, c, d, ..] => combine(l, out, own, [a, b, c, d]),
            },
        }
    }
}

#[inline(always)]
fn load<const W: usize>(l: impl Lanes<W>, out: &mut [[u64; W]], words: &[[u64; W]], two_to_32: Option<u64>) {
    let Some(two_to_32) = two_to_32 else {
        for (out, words) in out.iter_mut().zip(words) {
            *out = l.store(l.small_words(words));
        }
        return;
    };
    let two_to_32 = l.constant(two_to_32);
    for (out, words) in out.iter_mut().zip(words) {
        *out = l.store(l.any_words(words, two_to_32));
    }
}

#[inline(always)]
fn cross<const W: usize>(l: impl Lanes<W>, low: &mut [[u64; W]], high: &mut [[u64; W]], root: Option<u64>) {
    let w = l.constant(root.unwrap_or(0));
    for (x, y) in low.iter_mut().zip(high) {
        let left = l.load(x);
        let right = if root.is_some() { l.narrow(l.sub(left, l.mul(l.load(y), w))) } else { left };
        (*x, *y) = (l.store(l.narrow(l.add(left, right))), l.store(right));
    }
}

#[inline(always)]
fn mul<const W: usize>(l: impl Lanes<W>, out: &mut [[u64; W]], a: &[[u64; W]], b: &[[u64; W]], mode: Mode) {
    for ((out, a), b) in out.iter_mut().zip(a).zip(b) {
        let product = l.mul(l.load(a), l.prepare(l.load(b)));
        *out = l.store(match mode {
            Mode::Store => product,
            Mode::Add => l.narrow(l.add(l.load(out), product)),
            Mode::Subtract => l.narrow(l.sub(l.load(out), product)),
        });
    }
}

#[inline(always)]
fn combine<const W: usize, const N: usize>(
    l: impl Lanes<W>,
    out: &mut [u64],
    own: Option<(&[u64], u64)>,
    digits: [(&[u64], u64); N],
) {
    let out = out.as_chunks_mut().0;
    let own_factor = l.constant(own.map_or(0, |(_, factor)| factor));
    let own = own.map(|(own, _)| &own.as_chunks().0[..out.len()]);
    let mut terms = [(&[][..], own_factor); N];
    for (term, (digit, factor)) in terms.iter_mut().zip(digits) {
        *term = (&digit.as_chunks().0[..out.len()], l.constant(factor));
    }
    for (i, out) in out.iter_mut().enumerate() {
        let mut sum = if let Some(own) = own { l.mul(l.load(&own[i]), own_factor) } else { l.splat(0) };
        for (digit, factor) in terms {
            sum = l.accumulate(sum, l.mul(l.small_words(&digit[i]), factor));
        }
        *out = l.residues(sum);
    }
}
