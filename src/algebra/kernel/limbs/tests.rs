use num_bigint::BigUint;
use num_integer::Integer as _;

use super::linear::{shifted_left, shifted_right};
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
    let balanced =
        (1..70).chain((70..200).step_by(7)).chain([197, 231, 232, 359, 360, 399, 400, 599, 600]).map(|len| (len, len));
    for (long, short) in balanced.chain([
        (25, 4),
        (40, 3),
        (90, 5),
        (39, 6),
        (40, 6),
        (30, 17),
        (70, 33),
        (42, 34),
        (43, 34),
        (196, 157),
        (197, 196),
        (500, 40),
        (80, 36),
        (200, 90),
        (1025, 1),
        (2049, 7),
        (3000, 115),
        (3000, 125),
        (3000, 185),
        (3000, 195),
    ]) {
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
fn linear_kernels_match_num_bigint() {
    for (long, short) in (1..20).flat_map(|len| [(len, len), (len + 3, len)]) {
        for (a, b) in shapes(long, long).iter().flat_map(|a| shapes(short, 1).map(|b| (a, b))) {
            let (x, y, radix) = (big(a), big(&b), BigUint::ONE << (64 * long));
            at_each_level(|| {
                let mut sum = a.clone();
                let carry = add_assign(&mut sum, &b);
                assert_eq!(big(&sum) + &radix * u8::from(carry), &x + &y);
                assert_eq!((sub_assign(&mut sum, &b), &sum), (carry, a));
                let high = mul_word(&mut sum, b[0], a[0]);
                assert_eq!(big(&sum) + &radix * high, &x * b[0] + a[0]);
                let (mut row, radix) = (a[..short].to_vec(), BigUint::ONE << (64 * short));
                let high = addmul_word(&mut row, &b, a[0]);
                assert_eq!(big(&row) + radix * high, big(&a[..short]) + &y * a[0]);
                assert_eq!((submul_word(&mut row, &b, a[0]), &row[..]), (high, &a[..short]));
            });
            for count in [0, 1, 63, 64, 130, 2000] {
                assert_eq!(big(&shifted_left(a, count)), &x << count);
                assert_eq!(big(&shifted_right(a, count)), &x >> count);
            }
        }
    }
}

#[test]
fn division_from_the_low_end_finds_exact_quotients_and_nothing_else() {
    for (q_len, d_len) in [1, 2, 3, 8, 9, 21].into_iter().flat_map(|q| [1, 2, 3, 8, 13].map(|d| (q, d))) {
        for (q, d) in shapes(q_len, d_len).iter().flat_map(|q| shapes(d_len, q_len).map(|d| (q, d))) {
            let product = big(q) * big(&d);
            // Changes that the low limbs cannot see, among others.
            let changes = [0, q_len, q_len + d_len - 1, q_len + d_len].map(|limbs| BigUint::ONE << (64 * limbs));
            let near = changes.iter().flat_map(|change| [&product + change, &product % change]);
            at_each_level(|| {
                assert_eq!(big(&div_exact(&product.to_u64_digits(), &d, false).unwrap().unwrap()), big(q));
                for a in near.clone().chain([product.clone()]).filter(|a| a.bits() > 0) {
                    let (quotient, rest) = a.div_rem(&big(&d));
                    let found = div_exact(&a.to_u64_digits(), &d, true).unwrap();
                    assert_eq!(found.map(|limbs| big(&limbs)), (rest.bits() == 0).then_some(quotient));
                }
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

/// Divides `q * d + r` for the least and the greatest r, and others.
fn check_division(q_len: usize, d_len: usize, pairs: usize) {
    let (quotients, divisors) = (shapes(q_len, d_len), shapes(d_len, q_len));
    for (q, d) in (0..pairs).map(|i| (&quotients[(i + i / 4) % 4], &divisors[i % 4])) {
        let product = mul(q, d).unwrap();
        let prepared = Divisor::new(d, 100).unwrap();
        for rest in [BigUint::ZERO, big(d) - 1u32, big(&test_words(d_len - 1, 5)), big(d) / 3u32, big(d) >> 61] {
            let a = (big(&product) + &rest).to_u64_digits();
            for (quotient, remainder) in [div_rem(&a, d).unwrap(), prepared.div_rem(&a).unwrap()] {
                assert_eq!((big(&quotient), &big(&remainder)), (big(q), &rest), "{q_len} {d_len}");
            }
            for (quotient, trace) in
                [divide_for(&a, d, Wanted::Quotient).unwrap(), prepared.divide(&a, Wanted::Quotient).unwrap()]
            {
                assert_eq!((big(&quotient), trimmed(&trace).is_empty()), (big(q), rest.bits() == 0), "{q_len} {d_len}");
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
        let n = reused_ntt_limbs();
        for (q_len, d_len) in
            [(n, n), (5 * n, n + 1), (255, 255), (256, 256), (1023, 1023), (1000, 4000), (2100, 1400), (6 * n, 6 * n)]
        {
            check_division(q_len, d_len, 4);
        }
    });
}

#[test]
fn modular_powers_match_num_bigint() {
    for len in (1..15).chain([16, 17, 23, 26, 32, 33, 50, 51, 175, 176, 300, 301]) {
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
