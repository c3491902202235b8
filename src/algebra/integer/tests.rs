use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{Euclid, Signed, ToPrimitive};

use super::*;
use crate::algebra::dynamic::AnyRing;
use crate::algebra::kernel::simd::at_each_level;
use crate::algebra::kernel::test_words;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::random::Rng;
use crate::algebra::ring::xgcd_classical;
use crate::algebra::{ErrorKind, laws};

fn number(limbs: usize, seed: u64) -> Integer {
    Integer::from_limbs(false, &test_words(limbs, seed))
}

/// Values around every edge of the representation, of both signs.
fn edges() -> Vec<Integer> {
    let powers = [0, 1, 31, 50, 62, 63, 64, 126, 127, 128, 192, 300, 512, 64 * 14, 64 * 40]
        .map(|bits| Integer::ONE.shl(bits).unwrap());
    let near = powers.iter().flat_map(|power| [-1, 0, 1].map(|step| power + Integer::new(step)));
    near.chain([number(2, 1), number(2, 5), number(30, 2), number(33, 3)]).flat_map(|n| [-&n, n]).collect()
}

#[test]
fn obeys_the_laws() {
    assert_eq!(size_of::<Integer>(), 16);
    laws::check(&AnyRing::integers()).unwrap();
}

#[test]
fn arithmetic_at_the_edges_matches_num_bigint() {
    let edges = edges();
    for (a, b) in edges.iter().flat_map(|a| edges.iter().map(move |b| (a, b))) {
        let (x, y) = (&BigInt::from(a), &BigInt::from(b));
        let same = |found: Integer, expected: BigInt| assert_eq!(found, expected.into(), "{a} {b}");
        same(a + b, x + y);
        same(Integer::from(x.clone()) - b, x - y);
        same(-Integer::from(x.clone()), -x);
        assert_eq!((a.cmp(b), a.cmp_abs(b)), (x.cmp(y), x.abs().cmp(&y.abs())));
        let mut value = Integer::from(x.clone());
        value.mul_assign(b).and(value.addmul(a, a)).and(value.submul(b, b)).and(value.addmul(a, b)).unwrap();
        same(value, 2 * x * y + x * x - y * y);
        same(a.gcd(b).unwrap(), x.gcd(y));
        if b.is_zero() {
            let results = [a.div_euclid(b), a.div_floor(b), a.modulo(b), a.divexact(b), a.powmod(a, b)];
            assert!(results.iter().all(|result| result.as_ref().unwrap_err().kind() == ErrorKind::DivisionByZero));
            continue;
        }
        assert_eq!(a.quot_rem(b).unwrap(), ((x / y).into(), (x % y).into()));
        let euclid = (x.div_euclid(y).into(), x.rem_euclid(y).into());
        assert_eq!(a.div_rem(b).unwrap(), euclid);
        assert_eq!(Divisor::new(b).unwrap().div_rem(a).unwrap(), euclid);
        assert_eq!((a.div_euclid(b).unwrap(), a.modulo(b).unwrap()), euclid);
        same(a.div_floor(b).unwrap(), x.div_floor(y));
        assert_eq!(a.try_div(b).unwrap(), euclid.1.is_zero().then(|| euclid.0.clone()));
        assert_eq!(a.mul(b).unwrap().divexact(b).unwrap(), *a);
        if let Some(word) = b.to_u64() {
            assert_eq!((a.div_rem_word(word).0, a.rem_word(&Modulus::new(word)).into()), euclid);
        }
    }
}

#[test]
fn reused_memory_changes_no_value_and_no_other_holder() {
    let edges = edges();
    at_each_level(|| {
        let mut rng = Rng::new(7);
        let mut values: Vec<(Integer, BigInt)> = (0..6).map(|_| Default::default()).collect();
        for _ in 0..30_000 {
            let [target, first, second] = [0; 3].map(|_| rng.below(6) as usize);
            let edge = &edges[rng.below(edges.len() as u64) as usize];
            let (a, x) = values[first].clone();
            let (b, y) = if rng.below(2) == 0 { values[second].clone() } else { (edge.clone(), edge.into()) };
            let (value, model) = &mut values[target];
            *model = match rng.below(if a.bits().max(b.bits()) > 6000 { 2 } else { 10 }) {
                0 => (*value = edge.clone(), edge.into()).1,
                1 => (*value = b, y).1,
                2 => (value.set_sum(&a, &b, false), x + y).1,
                3 => (value.set_sum(&a, &b, true), x - y).1,
                4 => (value.set_product(&a, &b).unwrap(), x * y).1,
                5 => (*value += b, &*model + y).1,
                6 => (*value -= b, &*model - y).1,
                7 => (value.mul_assign(&b).unwrap(), &*model * y).1,
                8 => (value.addmul(&a, &b).unwrap(), &*model + x * y).1,
                _ => (value.submul(&a, &b).unwrap(), &*model - x * y).1,
            };
            assert!(values.iter().all(|(value, model)| *value == model.clone().into()));
        }
    });
}

#[test]
fn powers_modulo_even_numbers_match_num_bigint() {
    let exponents = [(1 << 15) - 1, 1 << 15, 1 << 70, (1i128 << 100) + 7].map(Integer::from);
    let odd_parts = [Integer::ONE, Integer::new(-3), number(3, 1).shl(1).unwrap() + Integer::ONE];
    for (twos, odd) in
        [1, 3, 63, 64, 65, 128, 129, 700].into_iter().flat_map(|twos| odd_parts.iter().map(move |odd| (twos, odd)))
    {
        let modulus = odd.shl(twos).unwrap();
        let bases = [0, 1, 6, -5].map(Integer::new).into_iter().chain([number(14, 3), number(14, 3) + Integer::ONE]);
        for (base, exponent) in bases.flat_map(|base| exponents.iter().map(move |exponent| (base.clone(), exponent))) {
            let expected = BigInt::from(&base).modpow(&exponent.into(), &(&modulus.abs()).into());
            assert_eq!(base.powmod(exponent, &modulus).unwrap(), expected.into(), "{base} {exponent} {modulus}");
        }
    }
    // An even base whose power keeps some bits.
    let (modulus, exponent) = (Integer::new(3).shl(40_000).unwrap(), Integer::new(39_990));
    assert_eq!(Integer::new(6).powmod(&exponent, &modulus), Integer::new(6).pow(39_990).unwrap().modulo(&modulus));
}

#[test]
fn conversions_match_num_bigint() {
    let ties = [0, 1, 2, 3].map(|last| Integer::from((1u64 << 53) + last).shl(100).unwrap());
    let near_ties = ties.iter().flat_map(|tie| [-1, 0, 1].map(|step| tie + Integer::new(step)));
    for a in edges().into_iter().chain(near_ties).chain([Integer::ONE.shl(1023).unwrap()]) {
        let x = BigInt::from(&a);
        assert_eq!((a.to_i64(), a.to_u64(), a.to_i128()), (x.to_i64(), x.to_u64(), x.to_i128()), "{a}");
        assert_eq!((a.bits(), a.trailing_zeros()), (x.bits(), x.trailing_zeros().unwrap_or(0)));
        assert_eq!(a.to_f64(), x.to_string().parse::<f64>().unwrap(), "{a}");
    }
}

#[test]
fn bits_and_roots_match_num_bigint() {
    for a in edges().iter().chain(&[number(700, 1), number(90, 1), number(5, 3)]) {
        let x = BigInt::from(a);
        for count in [0, 1, 63, 64, 65, 200] {
            assert_eq!(a.shr(count), (&x >> count).into());
            assert_eq!(a.low_bits(count), x.mod_floor(&(BigInt::ONE << count)).into());
        }
        for degree in [1, 2, 3, 7, 64, 101].into_iter().filter(|degree| degree % 2 == 1 || !a.is_negative()) {
            assert_eq!(a.iroot(degree).unwrap(), x.nth_root(degree as u32).into());
            if a.is_positive() && a.bits() * degree < 20_000 {
                let power = a.pow(degree).unwrap();
                assert_eq!(power, x.pow(degree as u32).into());
                assert_eq!(power.iroot(degree).unwrap(), *a);
                assert_eq!((power - Integer::ONE).iroot(degree).unwrap(), a - Integer::ONE);
            }
        }
        let square = a.square().unwrap();
        assert_eq!((&square + a.abs() + a.abs()).isqrt().unwrap(), a.abs());
        assert_eq!(square.exact_sqrt().unwrap(), Some(a.abs()));
        assert_eq!((square + Integer::new(2)).exact_sqrt().unwrap(), None);
    }
}

#[test]
fn cofactors_are_those_of_euclid() {
    let values: Vec<_> = edges().into_iter().filter(|n| n.bits() < 200).chain((-6..=6).map(Integer::new)).collect();
    for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
        let [g, s, t] = xgcd_classical(&Integers, &a.abs(), &b.abs()).unwrap();
        assert_eq!(a.xgcd(b).unwrap(), (g, s.negate_if(a.is_negative()), t.negate_if(b.is_negative())), "{a} {b}");
    }
}

#[test]
fn long_gcds_are_certified_by_their_cofactors() {
    let check = |a: &Integer, b: &Integer| {
        let (g, s, t) = a.xgcd(b).unwrap();
        assert_eq!(s.mul(a).unwrap() + t.mul(b).unwrap(), g);
        assert!(a.modulo(&g).unwrap().is_zero() && b.modulo(&g).unwrap().is_zero());
        assert!(s.mul(&g).unwrap().abs() <= b.shr(1));
        assert_eq!(a.gcd(b).unwrap(), g);
    };
    at_each_level(|| {
        for (seed, (a, b, common)) in
            (1..).zip([(70, 70, 1), (73, 75, 1), (210, 200, 3), (300, 40, 300), (1500, 1500, 9)])
        {
            let common = number(common, 1);
            check(&number(a, seed).mul(&common).unwrap(), &number(b, seed + 2).mul(&common).unwrap());
        }
        check(&Integer::new(30_001).fibonacci().unwrap(), &Integer::new(30_000).fibonacci().unwrap());
        // Quotients of all sizes.
        let (mut a, mut b) = (Integer::ONE, Integer::ZERO);
        for step in 0..150 {
            (a, b) = (number(step * step % 37 / 3, step as u64).mul(&a).unwrap() + &a + b, a);
        }
        check(&a, &b);
    });
}

#[test]
fn text_matches_num_bigint() {
    let tens = [19, 38, 456, 457, 20_000, 40_000].map(|digits| Integer::new(10).pow(digits).unwrap());
    let nines = tens.clone().map(|power| power - Integer::ONE);
    for a in edges()
        .into_iter()
        .chain(tens)
        .chain(nines)
        .chain([digits::SCALED_LIMBS - 1, digits::SCALED_LIMBS, 4100].map(|len| number(len, 1)))
    {
        let x = BigInt::from(&a);
        assert_eq!(a.to_string(), x.to_string());
        for radix in [2, 10, 16] {
            assert_eq!(Integer::parse(&x.to_str_radix(radix), radix).unwrap(), a);
        }
    }
    assert_eq!(Integer::parse("+1_000", 10), Ok(Integer::new(1000)));
    assert!(["", "-", "_1", "1.5", "--1", "１", "a"].iter().all(|text| Integer::parse(text, 10).is_err()));
}

#[test]
fn digits_match_repeated_division() {
    for a in [Integer::ZERO, Integer::new(-255), Integer::ONE.shl(640).unwrap(), -number(60, 1)] {
        for base in [2, 3, 16, 10i128.pow(10), 1 << 63, 1 << 64, i128::MAX].map(Integer::from) {
            let (mut expected, mut rest) = (Vec::new(), a.clone());
            while !rest.is_zero() {
                let digit;
                (rest, digit) = rest.quot_rem(&base).unwrap();
                expected.push(digit);
            }
            assert_eq!(a.digits(&base).unwrap(), expected);
            assert_eq!(Integer::from_digits(expected, &base).unwrap(), a);
        }
    }
}

#[test]
fn valuations_count_the_factors() {
    for p in [2, -2, 3, 10, i64::MAX].map(Integer::new) {
        for (count, unit) in
            (0..70).flat_map(|count| [(count, Integer::new(-1)), (count, Integer::new(13).pow(90).unwrap())])
        {
            assert_eq!(p.pow(count).unwrap().mul(&unit).unwrap().remove_factor(&p).unwrap(), (count, unit));
        }
    }
}

#[test]
fn sequences_obey_their_recurrences() {
    let at = Integer::new;
    let (mut factorial, mut choices) = (Integer::ONE, Integer::ONE);
    for n in 0..=600 {
        assert_eq!(at(n).factorial().unwrap(), factorial);
        assert_eq!(at(600).binomial(&at(n)).unwrap(), choices);
        factorial = factorial.mul_word(n as u64 + 1);
        choices = choices.mul_word(600 - n as u64).divexact(&at(n + 1)).unwrap();
        let [a, b, c] = [0, 1, 2].map(|step| at(n - 300 + step).fibonacci().unwrap());
        assert_eq!(a + b, c);
    }
    assert_eq!([at(0).fibonacci(), at(1).fibonacci()], [Ok(at(0)), Ok(at(1))]);
    for (n, k) in edges().iter().filter(|n| n.bits() < 200).flat_map(|n| (-1..5).map(move |k| (n, k))) {
        let pascal = n.binomial(&at(k)).unwrap() + n.binomial(&at(k - 1)).unwrap();
        assert_eq!((n + Integer::ONE).binomial(&at(k)).unwrap(), pascal);
    }
}

#[test]
fn results_that_cannot_fit_are_refused() {
    let (two, huge) = (Integer::new(2), Integer::new(10i64.pow(12)));
    let vast = huge.pow(40).unwrap();
    let results = [two.pow_abs(&huge), two.pow_abs(&vast), huge.factorial(), vast.fibonacci(), vast.binomial(&huge)];
    assert!(results.iter().all(|result| result.as_ref().unwrap_err().kind() == ErrorKind::TooLarge));
    assert_eq!(Integer::new(-1).pow_abs(&vast), Ok(Integer::ONE));
}
