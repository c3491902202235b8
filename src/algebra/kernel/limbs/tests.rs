use num_bigint::BigUint;
use num_integer::Integer as _;

use super::*;
use crate::algebra::kernel::simd::at_each_level;
use crate::algebra::kernel::test_words;
use crate::algebra::kernel::word::Modulus;

fn big(limbs: &[u64]) -> BigUint {
    BigUint::from_slice(&halves(limbs))
}

/// Random limbs, runs of ones and zeros, all ones, and a power of two; none with a high zero.
fn shapes(len: usize, seed: usize) -> [Vec<u64>; 4] {
    let mut power = vec![0; len];
    power[len - 1] = 1 << (seed % 2 * 63);
    let mut shapes =
        [test_words(len, 2 * seed as u64 + 1), test_words(len, 2 * seed as u64), vec![u64::MAX; len], power];
    shapes.iter_mut().for_each(|limbs| limbs[len - 1] = limbs[len - 1].max(1));
    shapes
}

#[test]
fn products_match_num_bigint() {
    let balanced = (1..70).chain([127, 128, 231, 232, 333, 899, 900]).map(|len| (len, len));
    for (long, short) in
        balanced.chain([(25, 4), (40, 3), (70, 33), (200, 90), (1025, 1), (2049, 7), (3000, 115), (3000, 125)])
    {
        for (a, b) in shapes(long, long).iter().zip(&shapes(short, 1)) {
            let (product, square) = (big(a) * big(b), big(b) * big(b));
            at_each_level(|| {
                assert_eq!(big(&mul(a, b).unwrap()), product, "{long} {short}");
                assert_eq!(big(&mul(b, b).unwrap()), square, "{short}");
            });
        }
    }
}

#[test]
fn word_division_matches_num_bigint() {
    for len in [1, 2, 23, 24, 31, 32, 47, 48, 49, 51, 128, 200] {
        for divisor in
            [1, 2, 3, 12, (1 << 28) - 3, 1 << 28, (1 << 60) - 3, 1 << 63, (1 << 63) + 1, 10u64.pow(19), u64::MAX]
        {
            for a in shapes(len, len) {
                let (quotient, rest) = big(&a).div_rem(&divisor.into());
                at_each_level(|| {
                    let mut a = a.clone();
                    assert_eq!(BigUint::from(rem_word(&a, &Modulus::new(divisor))), rest);
                    assert_eq!((&div_rem_word(&mut a, divisor).into(), &big(&a)), (&rest, &quotient));
                });
            }
        }
    }
}

/// Divides `q * d + r` for the least and the greatest r, and some other number.
fn check_division(q_len: usize, d_len: usize, pairs: usize) {
    let (quotients, divisors) = (shapes(q_len, d_len), shapes(d_len, q_len));
    for (q, d) in (0..pairs).map(|i| (&quotients[(i + i / 4) % 4], &divisors[i % 4])) {
        let product = mul(q, d).unwrap();
        let prepared = Divisor::new(d, 100).unwrap();
        for rest in [BigUint::ZERO, big(d) - 1u32, big(&test_words(d_len - 1, 5))] {
            let a = (big(&product) + &rest).to_u64_digits();
            for (quotient, remainder) in [div_rem(&a, d).unwrap(), prepared.div_rem(&a).unwrap()] {
                assert_eq!((big(&quotient), &big(&remainder)), (big(q), &rest), "{q_len} {d_len}");
            }
        }
    }
}

#[test]
fn short_divisions_are_right() {
    at_each_level(|| {
        for q_len in [1, 2, 3, 13, 14, 30, 47, 48, 110] {
            [1, 2, 3, 10, 27, 28, 45, 95, 96, 170].into_iter().for_each(|d_len| check_division(q_len, d_len, 16));
        }
    });
}

#[test]
fn long_divisions_are_right() {
    at_each_level(|| {
        let n = ntt_limbs().min(250);
        for (q_len, d_len) in [(n, n), (5 * n, n + 1), (255, 255), (256, 256), (1023, 1023), (1000, 4000), (2100, 1400)]
        {
            check_division(q_len, d_len, 4);
        }
    });
}

#[test]
fn modular_powers_match_num_bigint() {
    for len in (1..15).chain([26, 32, 33, 90, 91, 300, 301]) {
        for (modulus, base) in shapes(len, 1).iter().zip(&shapes(len + 1, len)) {
            let odd = [&[modulus[0] | 3], &modulus[1..]].concat();
            let long = if len < 15 { test_words(2 * len, 3) } else { vec![0x3b5] };
            for (exponent, modulus) in [(&long, &odd), (&vec![6], &odd), (&vec![0x181], modulus)] {
                let expected = big(base).modpow(&big(exponent), &big(modulus));
                at_each_level(|| assert_eq!(big(&powmod(base, exponent, modulus).unwrap()), expected, "{len}"));
            }
        }
    }
    let power = BigUint::from(3u32).pow(500).to_u64_digits();
    at_each_level(|| assert_eq!(big(&powmod(&[3], &[600], &power).unwrap()), BigUint::ZERO));
}
