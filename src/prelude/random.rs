//! Pseudo-random values. Golden files hold them, so the way that each is drawn never changes.

use super::{Builtin, Call, Result, Value, fail, ok};
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, Shape};
use crate::algebra::integer::Integer;
use crate::algebra::poly::Univariate;
use crate::algebra::random::Rng;
use crate::algebra::{self, Category, FiniteField, Ring, limits};

/// The size of `random_poly`'s integer coefficients, unless it is told one.
const DEFAULT_BITS: u64 = 8;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "seed",
        signature: "(n: Z)",
        doc: "Restarts the random stream. A run starts with `seed(0)`, so it repeats. Cost: constant.\n
    seed(7)
    let first = random_bits(64)
    seed(7)
    print(random_bits(64) == first)  #=> true",
        run: |call| {
            let n = call.int(0)?;
            let mix = |seed: u64, limb: u64| Rng::new(seed).word() ^ limb;
            let seed = n.to_u64().unwrap_or_else(|| n.limbs().iter().copied().fold(u64::from(n.is_negative()), mix));
            call.vm.rng = Rng::new(seed);
            ok(())
        },
    },
    Builtin {
        name: "random",
        signature: "(range: Range) -> Z",
        doc: "A uniformly random integer of the range. Cost: linear in its length.\n\n    print(contains(1..=6, random(1..=6)))  #=> true",
        run: |call| {
            let (start, end) = call.args[0].range()?;
            ok(start + call.vm.rng.integer_below(&(end - start))?)
        },
    },
    Builtin {
        name: "random",
        signature: "<T>(xs: [T]) -> T",
        doc: "A uniformly random item. Cost: constant.\n\n    print(abs(random([-1, 1])))  #=> 1",
        run: |call| {
            let items = call.args[0].items()?;
            items.get(call.vm.rng.below(items.len() as u64) as usize).cloned().map_or_else(|| fail("cannot pick from an empty list"), Ok)
        },
    },
    Builtin {
        name: "random",
        signature: "<F: FiniteField>(ring F) -> F",
        doc: "A uniformly random element of a finite field. Cost: linear in its size.\n
    ring F = GF(8, a)
    let c = random(F)
    print(c^8 == c)  #=> true",
        run: uniform,
    },
    Builtin {
        name: "random",
        signature: "<R: Residues>(ring R) -> R",
        doc: "A uniformly random residue. Cost: linear in its size.\n\n    print(6*random(Zmod(6)))  #=> 0",
        run: uniform,
    },
    Builtin {
        name: "random_bits",
        signature: "(n: Z) -> Z",
        doc: "A uniformly random integer of `0..2^n`. Cost: linear.\n\n    print(random_bits(100) < 2^100)  #=> true",
        run: |call| {
            limits::reserve(call.int(0)?.to_f64() / 8.0)?;
            let bits = call.size(0, "the number of bits")?;
            ok(call.vm.rng.integer_bits(bits as u64)?)
        },
    },
    Builtin {
        name: "random_poly",
        signature: "<R: Ring>(ring R[x], degree: Z) -> R[x]",
        doc: "A random polynomial of exactly this degree. Over a finite ring its coefficients are uniform; otherwise they \
are built from integers of up to 8 bits, of either sign. Cost: linear.\n
    print(degree(random_poly(GF(2)[x], 10)))  #=> 10",
        run: |call| polynomial(call, DEFAULT_BITS),
    },
    Builtin {
        name: "random_poly",
        signature: "<R: Ring>(ring R[x], degree: Z, bits: Z) -> R[x]",
        doc: "The same with integers of up to this many bits. Cost: linear.\n
    print(abs(lead(random_poly(Z[x], 3, 1))))  #=> 1",
        run: |call| match call.size(2, "the number of bits")? {
            0 => fail("the number of bits must be at least 1"),
            bits => polynomial(call, bits as u64),
        },
    },
];

fn uniform(call: &mut Call) -> Result<Value> {
    ok(element(call.ring(0)?, &mut call.vm.rng, DEFAULT_BITS)?)
}

fn element(ring: &AnyRing, rng: &mut Rng, bits: u64) -> algebra::Result<AnyElem> {
    let mut parts =
        |count: usize| (0..count).map(|_| element(&ring.below()?, rng, bits)).collect::<algebra::Result<_>>();
    match ring.shape() {
        _ if ring.category() == Category::FiniteField => ring.random(rng),
        Shape::Residues { modulus } => ring.integer(&rng.integer_below(modulus)?),
        Shape::Gaussians => ring.assemble(Parts::Dense(parts(2)?)),
        Shape::Quotient { modulus, .. } => ring.assemble(Parts::Dense(parts(modulus.coeffs.len() - 1)?)),
        Shape::Integers | Shape::Rationals | Shape::Padic { .. } => {
            let size = rng.integer_bits(bits)?;
            ring.integer(&size.negate_if(rng.below(2) == 1))
        }
        Shape::Foreign { .. } => Err(ring.lacks("a ring with random elements")),
        _ => ring.embed(element(&ring.below()?, rng, bits)?),
    }
}

fn polynomial(call: &mut Call, bits: u64) -> Result<Value> {
    let (ring, base) = (call.ring(0)?, call.generic("R")?);
    if *call.int(1)? == Integer::new(-1) || base.is_zero(&base.one()) {
        return ok(ring.zero());
    }
    let coefficient_bytes = 2.0 * size_of::<AnyElem>() as f64 + (bits.max(base.characteristic().bits()) / 8) as f64;
    limits::reserve(call.int(1)?.to_f64() * coefficient_bytes)?;
    let degree = call.size(1, "the degree")?;
    let mut coeffs = Vec::with_capacity(degree + 1);
    while coeffs.len() <= degree {
        limits::poll()?;
        let c = element(base, &mut call.vm.rng, bits)?;
        if coeffs.len() < degree || !base.may_be_zero(&c) {
            coeffs.push(c);
        }
    }
    ok(ring.from_coeffs(coeffs)?)
}
