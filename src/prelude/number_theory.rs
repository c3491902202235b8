//! Primes and divisors.

use super::{Builtin, ok};
use crate::algebra::dynamic::AnyElem;
use crate::algebra::integer::Integer;
use crate::algebra::number_theory::{
    bernoulli, divisors, euler_phi, is_prime, jacobi, kronecker, moebius, next_prime, prev_prime, primes, sigma,
};

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "is_prime",
        signature: "(n: Z) -> Bool",
        doc: "Whether `n` is a positive prime. The answer is proven below 2^64; above, it is the Baillie–PSW test, \
which no known composite passes. Cost: about three powers modulo `n`.\n
    print(is_prime(2^61 - 1), is_prime(561), is_prime(-7))  #=> true false false",
        run: |call| ok(is_prime(call.int(0)?)?),
    },
    Builtin {
        name: "next_prime",
        signature: "(n: Z) -> Z",
        doc: "The least prime above `n`. Cost: a sieve, and a primality test for each survivor.\n
    print(next_prime(7), next_prime(10^20))  #=> 11 100000000000000000039",
        run: |call| ok(next_prime(call.int(0)?)?),
    },
    Builtin {
        name: "primes",
        signature: "(range: Range) -> [Z]",
        doc: "The primes in a range, in order. Cost: nearly linear in its length, also far from 0.\n
    print(primes(10..=23), primes(10^12..10^12 + 50))  #=> [11, 13, 17, 19, 23] [1000000000039]",
        run: |call| {
            let (start, end) = call.range(0)?;
            ok(primes(start, end)?)
        },
    },
    Builtin {
        name: "divisors",
        signature: "(n: Z) -> [Z]",
        doc: "The positive divisors of a non-zero integer, in order. Cost: factoring `n`.\n
    print(divisors(28))  #=> [1, 2, 4, 7, 14, 28]",
        run: |call| ok(divisors(call.int(0)?)?),
    },
    Builtin {
        name: "euler_phi",
        signature: "(n: Z) -> Z",
        doc: "The number of units modulo a positive `n`. Cost: factoring `n`.\n\n    print(euler_phi(100))  #=> 40",
        run: |call| ok(euler_phi(call.int(0)?)?),
    },
    Builtin {
        name: "jacobi",
        signature: "(a: Z, n: Z) -> Z",
        doc: "The Jacobi symbol (a/n) for an odd positive `n`. For a prime `n` it is 1 if `a` is a non-zero square \
modulo `n`, and −1 if it is no square. Cost: that of a gcd.\n
    print(jacobi(2, 7), jacobi(3, 7), jacobi(6, 9))  #=> 1 -1 0",
        run: |call| ok(Integer::from(jacobi(call.int(0)?, call.int(1)?)?)),
    },
    Builtin {
        name: "kronecker",
        signature: "(a: Z, n: Z) -> Z",
        doc: "Kronecker's extension of the Jacobi symbol to every `n`. Cost: that of a gcd.\n
    print(kronecker(-7, 12), kronecker(5, -2))  #=> -1 -1",
        run: |call| ok(Integer::from(kronecker(call.int(0)?, call.int(1)?)?)),
    },
    Builtin {
        name: "prev_prime",
        signature: "(n: Z) -> Z",
        doc: "The greatest prime below `n`, which must be above 2. Cost: a primality test for each number passed.\n
    print(prev_prime(100), prev_prime(3))  #=> 97 2",
        run: |call| ok(prev_prime(call.int(0)?)?),
    },
    Builtin {
        name: "moebius",
        signature: "(n: Z) -> Z",
        doc: "(−1)^k for a product of k distinct primes, and 0 for any other positive `n`. Cost: factoring `n`.\n
    print(moebius(30), moebius(12))  #=> -1 0",
        run: |call| ok(Integer::from(moebius(call.int(0)?)?)),
    },
    Builtin {
        name: "sigma",
        signature: "(n: Z, k: Z) -> Z",
        doc: "The sum of the k-th powers of the divisors of a positive `n`, for k ≥ 0. Cost: factoring `n`.\n
    print(sigma(12, 0), sigma(12, 1), sigma(12, 2))  #=> 6 28 210",
        run: |call| ok(sigma(call.int(0)?, call.size(1, "the exponent")? as u64)?),
    },
    Builtin {
        name: "bernoulli",
        signature: "(n: Z) -> Q",
        doc: "The Bernoulli number, with B₁ = −1/2. Cost: about n/log n divisions of numbers of its size.\n
    print(bernoulli(1), bernoulli(12))  #=> -1/2 -691/2730",
        run: |call| ok(AnyElem::new(bernoulli(call.size(0, "the index")? as u64)?)),
    },
];
