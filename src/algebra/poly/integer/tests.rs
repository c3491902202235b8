use super::{classical, content, div, gcd, kronecker, mul, pow, resultant};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::kernel::simd;
use crate::algebra::poly::{self, PolyRing, Univariate};
use crate::algebra::random::Rng;
use crate::algebra::{Euclidean, GcdDomain, Result, Ring, images};

/// Signed coefficients, with zeros and the largest values among them.
fn random(rng: &mut Rng, length: usize, bits: u64) -> Result<Vec<Integer>> {
    let largest = Integer::ONE.shl(bits)? - Integer::ONE;
    let term = |k| {
        let size = match rng.below(6) {
            0 if k < length => Integer::ZERO,
            0..3 => largest.clone(),
            _ => rng.integer_bits(bits)?.max(Integer::ONE),
        };
        Ok(size.negate_if(rng.below(2) == 0))
    };
    (1..=length).map(term).collect()
}

fn ring() -> PolyRing<Integers> {
    PolyRing::new(Integers, "x")
}

#[test]
fn all_products_agree() {
    let test = || {
        let mut rng = Rng::new(1);
        let shapes = [
            (2, 1, 2, 1),
            (1, 63, 1, 63),
            (3, 30, 50, 31),
            (4, 31, 4, 31),
            (4, 63, 300, 62),
            (4, 63, 4, 63),
            (5, 30, 16, 30),
            (8, 62, 17, 62),
            (8, 62, 7, 62),
            (20, 63, 20, 63),
            (9, 31, 14, 32),
            (10, 61, 10, 62),
            (10, 62, 10, 62),
            (8, 63, 8, 61),
            (40, 64, 33, 5),
            (70, 23, 90, 17),
            (1200, 31, 21, 31),
            (130, 9, 140, 9),
            (20, 520, 35, 700),
        ];
        for (m, a_bits, n, b_bits) in shapes.into_iter().chain([
            (7, 4000, 9, 3500),
            (1100, 70, 3, 90),
            (6, 14000, 6, 9),
            (3, 448, 4, 512),
            (3, 512, 4, 512),
            (9, 14784, 9, 14784),
            (2, 14848, 2, 600),
        ]) {
            let extreme = |length, bits| Result::Ok(vec![Integer::ONE - Integer::ONE.shl(bits)?; length]);
            let (a, b) = (random(&mut rng, m, a_bits)?, random(&mut rng, n, b_bits)?);
            for (a, b) in [(&a, &b), (&b, &b), (&extreme(m, a_bits)?, &extreme(n, b_bits)?)] {
                let bits = images::height(a) + images::height(b) + u64::from(n.next_power_of_two().ilog2());
                assert_eq!(ring().mul(a, b)?, poly::mul::classical(&Integers, a, b, 0..a.len() + n - 1)?);
                for range in [0..a.len() + n - 1, a.len() / 2..a.len()] {
                    let expected = poly::mul::classical(&Integers, a, b, range.clone())?;
                    assert_eq!(mul::range(a, b, range.clone())?, expected);
                    assert_eq!(classical::mul(a, b, range.clone(), true)?, expected);
                    assert_eq!(kronecker::mul(a, b, range.clone(), bits)?, expected);
                    assert_eq!(mul::modular(a, b, range, bits)?, expected);
                }
            }
        }
        Result::Ok(())
    };
    simd::at_each_level(|| assert_eq!(test(), Ok(())));
}

#[test]
fn exact_division_finds_a_factor_and_nothing_else() -> Result<()> {
    let (ring, mut rng) = (ring(), Rng::new(2));
    for (m, n, bits) in [
        (1, 2, 3),
        (5, 3, 30),
        (4, 4, 62),
        (30, 3, 200),
        (3, 50, 70),
        (100, 120, 8),
        (70, 60, 130),
        (2, 300, 9),
        (130, 128, 8),
        (40, 40, 63),
        (320, 321, 40),
        (6, 5, 1000),
        (9, 17, 512),
    ] {
        let (q, b) = (random(&mut rng, m, bits)?, random(&mut rng, n, bits)?);
        let a = ring.mul(&q, &b)?;
        assert_eq!(div::try_div(&a, &b)?, Some(q.clone()));
        assert_eq!(div::modular(&a, &b, 0, 2000)?, Some(q.clone()));
        for lead in [1, -1] {
            let b = [&b[..], &[Integer::new(lead)]].concat();
            let a = ring.add(&ring.mul(&q, &b)?, &random(&mut rng, n, 2 * bits + 70)?)?;
            assert_eq!(ring.quo(&a, &b)?, q);
        }
        // The first prime cannot see this change.
        let disguised = ring.add(&a, &vec![images::primes(0..1)?[0].value().into()])?;
        for wrong in [ring.add(&a, &ring.one())?, disguised] {
            assert_eq!((div::try_div(&wrong, &b)?, div::modular(&wrong, &b, 0, 1000)?), (None, None));
        }
    }
    Ok(())
}

#[test]
fn quotients_at_the_edge_of_a_word_are_exact() -> Result<()> {
    let edges = [i64::MIN.into(), i64::MAX.into(), -1, 1i128 << 63, 3].map(Integer::from);
    for (c, d) in edges.iter().flat_map(|c| edges.iter().map(move |d| (c, d))) {
        let (q, b) = (vec![c.clone(); 5], vec![d.clone(); 5]);
        let a = poly::mul::classical(&Integers, &q, &b, 0..9)?;
        assert_eq!((&ring().mul(&q, &b)?, div::try_div(&a, &b)?), (&a, Some(q)));
        for bits in [0, 64, 128, 192] {
            let wrong = ring().add(&a, &vec![Integer::ONE.shl(bits)?])?;
            assert_eq!(div::try_div(&wrong, &b)?, None);
        }
    }
    Ok(())
}

#[test]
fn a_quotient_may_be_far_larger_than_its_dividend() -> Result<()> {
    let ring = ring();
    let power = |f: Vec<Integer>| ring.pow(&f, &20.into());
    let binomial = ring.sub(&ring.monomial(Integer::ONE, 100)?, &ring.one())?;
    let (a, b) = (power(binomial)?, power(vec![Integer::new(-1), Integer::ONE])?);
    assert_eq!(div::try_div(&a, &b)?, Some(power(vec![Integer::ONE; 100])?));
    Ok(())
}

#[test]
fn division_by_one_integer_agrees_with_that_of_integers() -> Result<()> {
    let mut rng = Rng::new(5);
    for c in [1, -1, 2, -12, 3 << 40, i64::MAX.into(), i64::MIN.into(), 5i128 << 70].map(Integer::from) {
        let mut divisor = content::ExactDivisor::new(&c)?;
        for bits in [300, 1, 63, 64, 128] {
            let quotients = random(&mut rng, 20, bits)?;
            let multiples = poly::linear::scale(&Integers, &quotients, &c)?;
            for n in quotients.iter().chain(&multiples) {
                assert_eq!(divisor.divide(n)?, n.try_div(&c)?);
            }
            let suspect = c.mul(&quotients[19])?;
            let common = poly::gcd::content_with(&Integers, &suspect, &multiples)?;
            let expected = Some((common.clone(), poly::linear::try_map(&multiples, |n| n.divexact(&common))?));
            assert_eq!(content::remove_common(&multiples, &suspect)?, expected.filter(|_| !common.is_one()));
        }
    }
    Ok(())
}

#[test]
fn gcds_agree_with_subresultants() -> Result<()> {
    let (ring, mut rng) = (ring(), Rng::new(3));
    let sizes = [(1, 2), (2, 3), (5, 20), (3, 300), (12, 70), (2, 1500)];
    for ((length, bits), (other_length, other_bits)) in sizes.into_iter().flat_map(|a| sizes.map(|b| (a, b))) {
        let common = random(&mut rng, length, bits)?;
        let a = ring.mul(&random(&mut rng, other_length + 1, other_bits)?, &common)?;
        let b = ring.mul(&random(&mut rng, other_length, other_bits)?, &common)?;
        let expected = poly::gcd::subresultant(&Integers, &a, &b)?;
        let [g, left, right] = ring.gcd_cofactors(&b, &a)?;
        assert_eq!((&g, &ring.gcd(&a, &b)?), (&expected, &expected));
        assert_eq!((ring.mul(&g, &left)?, ring.mul(&g, &right)?), (b.clone(), a.clone()));
        if g.len() > 1 {
            let primitive = Some(poly::gcd::split_content(&Integers, &g)?.1);
            assert_eq!(gcd::modular(&a, &b)?.map(|[g, ..]| g), primitive);
            assert!(bits < 100 || gcd::heuristic(&a, &b, g.len())?.map(|[g, ..]| g) == primitive);
        }
    }
    Ok(())
}

#[test]
fn unlucky_primes_change_nothing() -> Result<()> {
    let (ring, primes) = (ring(), images::primes(0..4)?);
    assert_eq!(primes[0], images::FIRST_PRIME);
    for subset in 1..16 {
        let chosen = primes.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1);
        let n = chosen.fold(Integer::ONE, |n, (_, p)| n.mul_word(p.value()));
        let (x, shifted) = (vec![Integer::ZERO, Integer::ONE], vec![n.clone(), Integer::ONE]);
        for common in [ring.one(), vec![Integer::ONE, n.clone()], vec![n.square()? + Integer::ONE, Integer::ONE]] {
            let (a, b) = (ring.mul(&x, &common)?, ring.mul(&shifted, &common)?);
            assert_eq!(ring.gcd(&a, &b)?, common);
            assert_eq!(resultant::modular(&a, &b)?, poly::resultant::subresultant(&Integers, &a, &b)?);
        }
    }
    Ok(())
}

#[test]
fn resultants_and_powers_agree_with_generic_methods() -> Result<()> {
    let mut rng = Rng::new(4);
    for (m, n, bits) in [(2, 2, 5), (6, 4, 40), (14, 13, 3), (20, 12, 300)] {
        let (a, mut b) = (random(&mut rng, m, bits)?, random(&mut rng, n, bits)?);
        assert_eq!(resultant::modular(&a, &b)?, poly::resultant::subresultant(&Integers, &a, &b)?);
        b[0] = Integer::new(-3);
        assert_eq!(pow::by_recurrence(&b, 9)?, poly::pow::binary(&Integers, &b, &9.into())?);
    }
    Ok(())
}
