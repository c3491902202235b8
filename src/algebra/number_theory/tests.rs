use super::primality::{passes_lucas_test, passes_strong_test};
use super::*;
use crate::algebra::integer::Integer;

fn int(n: i64) -> Integer {
    Integer::new(n)
}

fn is_prime_by_division(n: i64) -> bool {
    n > 1 && (2..).take_while(|d| d * d <= n).all(|d| n % d != 0)
}

#[test]
fn no_small_composite_passes_both_halves_of_the_test() {
    let (mut strong, mut lucas) = (0, 0);
    for n in (101..30_000).step_by(2) {
        let passes = [passes_strong_test(&int(n)).unwrap(), passes_lucas_test(&int(n)).unwrap()];
        assert_eq!(passes == [true; 2], is_prime_by_division(n), "{n}");
        strong += usize::from(passes == [true, false]);
        lucas += usize::from(passes == [false, true]);
    }
    assert!(strong > 0 && lucas > 0, "each half has pseudoprimes of its own");
}

#[test]
fn mersenne_numbers_are_prime_at_the_known_exponents() {
    let exponents = (60..700).filter(|&k| is_prime(&(int(1).shl(k).unwrap() - int(1))).unwrap());
    assert_eq!(exponents.collect::<Vec<_>>(), [61, 89, 107, 127, 521, 607]);
}

#[test]
fn the_sieve_agrees_with_single_tests() {
    let far = [int(1 << 32), int(1).shl(64).unwrap(), int(10).pow(40).unwrap()].map(|n| (n - int(700), 1500));
    let near = (-3..12).flat_map(|start| (-1..30).map(move |width| (int(start), width)));
    for (start, width) in near.chain(far).chain([(int(0), 300_000)]) {
        let tested: Vec<_> = (0..width).map(|k| &start + int(k)).filter(|n| is_prime(n).unwrap()).collect();
        assert_eq!(primes(&start, &(&start + int(width))).unwrap(), tested);
        assert!(tested.windows(2).take(50).all(|pair| next_prime(&pair[0]).unwrap() == pair[1]));
    }
    assert_eq!(next_prime(&int(-5)).unwrap(), int(2));
    assert!(primes(&int(0), &int(10).pow(15).unwrap()).is_err());
}

#[test]
fn symbols_and_roots_agree_with_eulers_criterion() {
    let big =
        [int(3).shl(189).unwrap() + int(1), int(1).shl(127).unwrap() - int(1), int(1).shl(255).unwrap() - int(19)];
    for p in [3, 5, 17, 97, 65537, 998_244_353].map(int).iter().chain(&big) {
        for a in (-20..20).map(|k| int(k).pow(41).unwrap()) {
            let symbol = jacobi(&a, p).unwrap();
            assert_eq!(int(symbol.into()).modulo(p).unwrap(), a.powmod(&p.shr(1), p).unwrap());
            let root = sqrt_mod(&a, p).unwrap();
            assert_eq!(root.is_some(), symbol >= 0);
            assert!(root.is_none_or(|r| r <= p.shr(1) && (r.square().unwrap() - &a).modulo(p).unwrap().is_zero()));
        }
    }
    assert!(jacobi(&int(3), &int(8)).is_err());
}

#[test]
fn least_roots_agree_with_a_search() {
    for m in (1..130).chain([512, 729, 840, 1155]) {
        for a in 0..m {
            let least = (0..m).find(|x| x * x % m == a).map(int);
            assert_eq!(sqrt_mod_any(&int(a), &int(m)).unwrap(), least, "{a} mod {m}");
            assert_eq!(is_square_mod(&int(a), &int(m)).unwrap(), least.is_some());
        }
    }
}

#[test]
fn divisor_functions_agree_with_their_definitions() {
    for n in 1..400 {
        let all: Vec<_> = (1..=n).filter(|d| n % d == 0).collect();
        assert_eq!(divisors(&int(-n)).unwrap(), all.iter().copied().map(int).collect::<Vec<_>>());
        assert_eq!(all.iter().fold(int(0), |sum, &d| sum + euler_phi(&int(d)).unwrap()), int(n));
        let primes = all.iter().filter(|&&d| is_prime_by_division(d)).count();
        assert_eq!(prime_power(&int(n)).unwrap().is_some(), primes == 1);
    }
    assert_eq!(prime_power(&int(257).pow(12).unwrap()).unwrap(), Some((int(257), 12)));
    assert_eq!(prime_power(&int(257 * 263).pow(6).unwrap()).unwrap(), None);
}

#[test]
fn gaussian_factors_are_prime_and_multiply_back() {
    use crate::algebra::gaussian::{Gaussian, Gaussians};
    use crate::algebra::{GcdDomain, Ring};
    for (re, im) in (-20..=20).flat_map(|re| (1..=20).map(move |im| (re, im))).chain([(1 << 20, 0), (0, 3 * 625)]) {
        let z = Gaussian::new(re, im);
        let (mut product, powers) = factor_gaussian(&z).unwrap();
        assert!(product.is_unit());
        assert_eq!(is_gaussian_prime(&z).unwrap(), matches!(powers[..], [(_, 1)]));
        for (prime, exponent) in powers {
            assert!(is_gaussian_prime(&prime).unwrap() && Gaussians.normalize(&prime).unwrap() == prime);
            product = product.mul(&Gaussians.pow(&prime, &exponent.into()).unwrap()).unwrap();
        }
        assert_eq!(product, z);
    }
}

/// By reciprocity, one division at a time.
fn jacobi_by_divisions(mut a: Integer, mut n: Integer) -> i32 {
    let mut sign = 1;
    while !a.is_zero() {
        let twos = a.trailing_zeros();
        a = a.shr(twos);
        if (twos % 2 == 1 && n.bit(1) != n.bit(2)) != (a.bit(1) && n.bit(1)) {
            sign = -sign;
        }
        (a, n) = (n.modulo(&a).unwrap(), a);
    }
    if n.is_one() { sign } else { 0 }
}

#[test]
fn long_symbols_agree_with_plain_reciprocity() {
    let mut rng = crate::algebra::random::Rng::new(1);
    for (bits, rounds) in [(65, 300), (130, 300), (700, 100), (12_000, 3), (14_000, 3), (30_000, 2)] {
        for round in 0..rounds {
            let n = rng.integer_bits(bits).unwrap().shl(1).unwrap() + int(1);
            let a = rng.integer_bits([bits, bits / 3, 3][round % 3]).unwrap().shl(rng.below(70)).unwrap();
            assert_eq!(jacobi(&a, &n).unwrap(), jacobi_by_divisions(a, n));
        }
    }
}
