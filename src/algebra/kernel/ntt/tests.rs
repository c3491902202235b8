use num_bigint::BigInt;

use super::prime::CRT_PRIMES;
use super::*;
use crate::algebra::integer::Integer;
use crate::algebra::kernel::simd::at_each_level;
use crate::algebra::kernel::test_words;
use crate::algebra::kernel::word::{Modulus, is_prime};

const MODULI: [u64; 13] = [
    1,
    2,
    3,
    257,
    65536 * 15 + 1,
    998244353,
    1_000_000_007,
    1 << 32,
    0x3_ffc0_0000_0001,
    (1 << 50) - 1,
    1 << 50,
    (1 << 61) - 1,
    u64::MAX,
];

fn residues(len: usize, m: u64, seed: u64) -> Vec<u64> {
    test_words(len, seed).iter().map(|word| if seed.is_multiple_of(3) { m - 1 } else { word % m }).collect()
}

fn schoolbook(a: &[u64], b: &[u64], m: u64) -> Vec<u64> {
    let mut product = vec![0; a.len() + b.len() - 1];
    for (i, &x) in a.iter().enumerate() {
        for (sum, &y) in product[i..].iter_mut().zip(b) {
            *sum = ((u128::from(x) * u128::from(y) + u128::from(*sum)) % u128::from(m)) as u64;
        }
    }
    product
}

fn value_at(a: &[u64], x: u64, m: &Modulus) -> u64 {
    a.iter().rev().fold(0, |sum, &c| m.add(m.mul(sum, x), c))
}

#[test]
fn the_primes_have_their_roots() {
    assert!(CRT_PRIMES.iter().all(|p| is_prime(p.value()) && p.value() % (1 << 36) == 1));
    assert!(primes().take(5).all(|p| p.bits() == 50 && p.value() % (1 << 24) == 1));
}

#[test]
fn products_and_their_parts_match_the_schoolbook() {
    for (seed, m) in (0..).zip(MODULI) {
        for (a_len, b_len) in
            [(1, 1), (3, 90), (5, 70), (33, 32), (64, 65), (65, 65), (129, 200), (450, 430), (2500, 60)]
        {
            let (a, b, modulus) = (residues(a_len, m, seed), residues(b_len, m, 2 * seed), Modulus::new(m));
            let mut expected = schoolbook(&a, &b, m);
            let len = expected.len();
            expected.resize(len + 300, 0);
            at_each_level(|| {
                assert_eq!(mul_mod(&a, &b, &modulus).unwrap(), expected[..len], "{m} {a_len} {b_len}");
                for range in [0..len / 2, len / 3..len - len / 3, len / 2..len + 9, len - 1..len, len + 2..len + 300] {
                    assert_eq!(mul_middle(&a, &b, range.clone(), &modulus).unwrap(), expected[range]);
                }
            });
        }
    }
}

#[test]
fn every_truncation_keeps_the_values() {
    let modulus = Modulus::new((1 << 61) - 1);
    at_each_level(|| {
        for len in (1..34).map(|k| 32 * k).chain((9..17).map(|k| 512 * k)).chain([20_000]) {
            let (a, b) = (residues(len + 9, modulus.value(), len as u64), residues(len - 8, modulus.value(), 1));
            let plan = Plan::new(&modulus, 2 * len, 2 * len).unwrap();
            let (x, y) = (plan.forward(&a).unwrap(), plan.forward(&b).unwrap());
            let mut sum = plan.mul(&x, &y);
            plan.addmul(&mut sum, &y, &y);
            let [a, b, sum] = [a, b, plan.inverse(sum, 0..2 * len).unwrap()].map(|f| value_at(&f, 12345, &modulus));
            assert_eq!(sum, modulus.mul(modulus.add(a, b), b), "{len}");
        }
    });
}

#[test]
fn every_truncation_of_a_whole_product_keeps_the_values() {
    let modulus = Modulus::new(0x3_ffc0_0000_0001);
    let lengths = (1..34).map(|k| 64 * k).chain((9..17).flat_map(|k| [512 * k, 2048 * k]));
    at_each_level(|| {
        for (len, short) in lengths.clone().flat_map(|len| [(len, len / 2), (len, len / 9)]) {
            let [a, b] = [len - short, short].map(|terms| residues(terms, modulus.value(), (len / 64) as u64));
            let [x, y] = [&a, &b].map(|f| value_at(f, 12345, &modulus));
            assert_eq!(value_at(&mul_mod(&a, &b, &modulus).unwrap(), 12345, &modulus), modulus.mul(x, y), "{len}");
            assert_eq!(value_at(&mul_mod(&a, &a, &modulus).unwrap(), 12345, &modulus), modulus.mul(x, x), "{len}");
        }
    });
}

#[test]
fn streamed_products_match_garners() {
    let len = streamed::MIN_POINTS / 2;
    // The last takes four primes.
    for (m, terms, seed) in [(1 << 50, len, 1), (u64::MAX - 58, len, 2), (u64::MAX, len, 3), (u64::MAX, 1 << 30, 3)] {
        let (a, b, modulus) = (residues(len + 5, m, seed), residues(len - 4, m, 2 * seed), Modulus::new(m));
        at_each_level(|| {
            let plan = Plan::new(&modulus, 2 * len, terms).unwrap();
            let expected = plan.mul_by(&a, &plan.forward(&b).unwrap(), 3..2 * len + 9).unwrap();
            assert!(plan.convolve(&a, &b, 3..2 * len + 9).unwrap() == expected, "{m}");
            let plan = limbs::Plan::new(2 * len, terms).unwrap();
            assert!(plan.convolve(&a, &b).unwrap() == plan.mul_by(&a, &plan.forward(&b).unwrap()).unwrap(), "{m}");
        });
    }
}

#[test]
fn sums_of_products_match_the_schoolbook_shared_or_not() {
    for (seed, m) in (0..).zip(MODULI) {
        let ([a, b, c], modulus) = ([1, 2, 3].map(|k| residues(150, m, k * seed)), Modulus::new(m));
        let sum = |[w, x, y, z]: [&[u64]; 4]| -> Vec<u64> {
            schoolbook(w, x, m).into_iter().zip(schoolbook(y, z, m)).map(|(s, t)| modulus.add(s, t)).collect()
        };
        let expected = [sum([&a, &b, &c, &c]), sum([&c, &a, &b, &c])];
        at_each_level(|| {
            for shared in [false, true] {
                let plan = Plan::new(&modulus, 299, 300).unwrap();
                assert_eq!(
                    plan.sums(&[&a, &b, &c], &[[[0, 1], [2, 2]], [[2, 0], [1, 2]]], 299, shared).unwrap(),
                    expected
                );
            }
        });
    }
}

#[test]
fn cyclic_products_wrap_around() {
    for m in MODULI {
        let (a, modulus) = (residues(500, m, 1), Modulus::new(m));
        let mut expected = vec![0; 128];
        for (k, c) in schoolbook(&a, &a, m).into_iter().enumerate() {
            expected[k % 128] = modulus.add(expected[k % 128], c);
        }
        at_each_level(|| assert_eq!(mul_cyclic(&a, &a, 128, &modulus).unwrap(), expected));
    }
}

fn big(limbs: &[u64]) -> BigInt {
    BigInt::from(&Integer::from_limbs(false, limbs))
}

#[test]
fn limb_products_match_num_bigint() {
    for (a_len, b_len) in [(1, 1), (32, 33), (300, 170), (4100, 4100), (5000, 40), (70_000, 66_000)] {
        for (a, b) in [(test_words(a_len, 1), test_words(b_len, 2)), (vec![u64::MAX; a_len], vec![u64::MAX; b_len])] {
            let (product, square) = (big(&a) * big(&b), big(&b) * big(&b));
            at_each_level(|| {
                assert_eq!(big(&limbs::mul(&a, &b).unwrap()), product);
                assert_eq!(big(&limbs::mul(&b, &b).unwrap()), square);
            });
        }
    }
}

#[test]
fn differences_keep_their_sign_with_three_primes_and_with_four() {
    let (a, b) = (test_words(300, 1), vec![u64::MAX; 300]);
    let expected = big(&a) * big(&a) - big(&b) * big(&b) + (BigInt::ONE << (64 * 601));
    at_each_level(|| {
        for terms in [600, 1 << 30] {
            let plan = limbs::Plan::new(599, terms).unwrap();
            let (x, y) = (plan.forward(&a).unwrap(), plan.forward(&b).unwrap());
            let mut difference = plan.mul(&x, &x);
            plan.accumulate(&mut difference, &y, &y, true);
            assert_eq!(big(&plan.inverse(difference).unwrap()), expected);
        }
    });
}
