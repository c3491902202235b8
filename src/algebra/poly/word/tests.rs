use super::div::MOST_FOLDED_TERMS;
use crate::algebra::kernel::simd;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::modular::WordResidues;
use crate::algebra::poly::tests::Plain;
use crate::algebra::poly::{Crossovers, PolyRing, ProductTree, Univariate, compose, mul};
use crate::algebra::random::Rng;
use crate::algebra::{Euclidean, GcdDomain, Result, Ring};

const PRIMES: [u64; 9] =
    [2, 32_749, 65_521, 998_244_353, (1 << 31) - 1, (1 << 50) - 27, (1 << 61) - 1, (1 << 62) - 57, u64::MAX - 58];

type Fast = PolyRing<WordResidues>;
type Slow = PolyRing<Plain<WordResidues>>;

/// Runs a comparison with the classical methods for each prime, at each level of instructions.
fn compare(test: impl Fn(&Fast, &Slow, &mut dyn FnMut(usize) -> Vec<u64>) -> Result<()>) {
    simd::at_each_level(|| {
        for p in PRIMES {
            let (field, mut rng) = (WordResidues::prime(Modulus::new(p)), Rng::new(p));
            let mut random = |length| (1..=length).map(|k| rng.below(p).max(u64::from(k == length))).collect();
            let slow = PolyRing::new(Plain(field, Crossovers::NEVER), "x");
            assert_eq!(test(&PolyRing::new(field, "x"), &slow, &mut random), Ok(()), "modulo {p}");
        }
    });
}

#[test]
fn products_agree_with_the_classical_one() {
    compare(|fast, slow, random| {
        let short = (1..=9).flat_map(|m| [4, 16, 17, 32, 33, 120].map(|n| (m, n)));
        for (m, n) in short.chain([(10, 10), (10, 11), (17, 16), (120, 3), (140, 141), (200, 210), (1100, 30)]) {
            let (a, b) = (random(m), random(n));
            let largest = |f: &[u64]| Result::Ok(vec![fast.coefficient_ring().small(-1)?; f.len()]);
            for (a, b) in [(largest(&a)?, largest(&b)?), (a, b)] {
                let expected = slow.mul(&a, &b)?;
                assert_eq!(fast.mul(&a, &b)?, expected);
                assert_eq!((fast.add(&a, &b)?, fast.sub(&a, &b)?), (slow.add(&a, &b)?, slow.sub(&a, &b)?));
                let mut sum = a.clone();
                fast.sub_assign(&mut sum, &b).and(fast.add_assign(&mut sum, &b))?;
                assert_eq!(sum, a);
                fast.set_sum(&mut sum, &b, &a, true)?;
                assert_eq!(sum, slow.sub(&b, &a)?);
                assert_eq!(mul::range(fast.coefficient_ring(), &a, &b, m / 2..m)?, expected[m / 2..m]);
            }
        }
        Ok(())
    });
}

#[test]
fn division_agrees_with_the_classical_one() {
    compare(|fast, slow, random| {
        for (m, n) in [
            (1, 1),
            (5, 9),
            (30, 7),
            (129, 65),
            (127, 64),
            (513, 257),
            (700, 210),
            (600, 590),
            (900, 3),
            (900, 30),
            (1000, 100),
        ] {
            let (a, b) = (random(m), random(n));
            let expected = slow.div_rem(&a, &b)?;
            assert_eq!(fast.div_rem(&a, &b)?, expected);
            assert_eq!(fast.quo(&a, &b)?, expected.0);
            assert_eq!(fast.reduce(a.clone(), &fast.reducer(&b)?)?, expected.1);
            let b = fast.reverse(&b, n)?;
            assert_eq!(fast.div_series(&a, &b, m)?, slow.div_series(&a, &b, m)?);
            assert_eq!(fast.inv_series(&b, m)?, slow.inv_series(&b, m)?);
        }
        Ok(())
    });
}

#[test]
fn euclid_agrees_with_the_classical_one() {
    compare(|fast, slow, random| {
        for (m, n, common) in
            [(2, 2, 1), (4, 7, 3), (10, 9, 3), (11, 9, 3), (30, 9, 1), (60, 60, 20), (290, 270, 1), (20, 19, 200)]
        {
            let c = random(common);
            let (a, b) = (fast.mul(&random(m), &c)?, fast.mul(&random(n), &c)?);
            // In x^11, every quotient has a high degree.
            let stretch = |f| fast.compose(f, &fast.monomial(1, if m <= 30 && common < 5 { 11 } else { 1 })?);
            for (a, b) in [(stretch(&a)?, stretch(&b)?), (a.clone(), b.clone())].iter().skip(usize::from(m > 30)) {
                let expected = slow.xgcd(a, b)?;
                assert_eq!(fast.gcd(a, b)?, expected[0]);
                assert_eq!(fast.xgcd(a, b)?, expected);
                assert_eq!(fast.resultant(a, b)?, slow.resultant(a, b)?);
            }
        }
        Ok(())
    });
}

#[test]
fn long_gcds_and_resultants_keep_their_laws() {
    compare(|fast, _, random| {
        let (a, b, c) = (random(1200), random(1100), random(150));
        let [g, u, v] = fast.xgcd(&a, &b)?;
        assert_eq!(fast.add(&fast.mul(&u, &a)?, &fast.mul(&v, &b)?)?, g);
        assert_eq!(fast.gcd(&fast.mul(&a, &c)?, &fast.mul(&b, &c)?)?, fast.monic(&fast.mul(&g, &c)?)?);
        let product = fast.coefficient_ring().mul(&fast.resultant(&a, &b)?, &fast.resultant(&a, &c)?)?;
        assert_eq!(fast.resultant(&a, &fast.mul(&b, &c)?)?, product);
        Ok(())
    });
}

#[test]
fn trees_and_shifts_agree_with_horner() {
    compare(|fast, _, random| {
        let field = fast.coefficient_ring();
        for (length, count) in [(0, 0), (3, 40), (256, 256), (100, 300), (400, 129)] {
            let (f, points, weights) = (random(length), random(count), random(count));
            let values: Vec<_> = points.iter().map(|point| compose::horner(field, &f, point)).collect::<Result<_>>()?;
            let (tree, mut sum) = (ProductTree::new(field, &points)?, Vec::new());
            assert_eq!((fast.evaluate_many(&f, &points)?, tree.evaluate(&f)?), (values.clone(), values));
            for (point, weight) in points.iter().zip(&weights) {
                let cofactor = fast.div(&tree.root(), &vec![field.neg(point)?, 1])?;
                fast.add_assign(&mut sum, &fast.scale(&cofactor, weight)?)?;
            }
            assert_eq!(tree.combine(&weights)?, sum);
            let c = random(1)[0];
            assert_eq!(fast.evaluate(&f, &c)?, compose::horner(field, &f, &c)?);
            assert_eq!(fast.taylor_shift(&f, &c)?, compose::shift_classical(field, &f, &c)?);
        }
        Ok(())
    });
}

#[test]
fn sparse_divisors_leave_the_classical_remainders() {
    compare(|fast, slow, random| {
        for (degree, count) in [(700, 0), (700, 1), (1001, MOST_FOLDED_TERMS), (1001, MOST_FOLDED_TERMS + 1)] {
            let mut b = vec![0; degree + 1];
            for k in [degree, 0, degree - 1, 1, 14, 19, 300, degree - 2].into_iter().take(count + 1) {
                b[k] = random(1)[0];
            }
            for a in [degree + 1, 2 * degree - 1, 2 * degree + 1, 3 * degree].map(&mut *random) {
                assert_eq!(fast.reduce(a.clone(), &fast.reducer(&b)?)?, slow.rem(&a, &b)?);
            }
        }
        Ok(())
    });
}
