use super::{galois, given, prime_field, random, ring};
use crate::algebra::integer::Integers;
use crate::algebra::mpoly::{Poly, Scalars, SparseRing, homogeneous_value};
use crate::algebra::random::Rng;
use crate::algebra::{Result, Ring, product};

/// The number of irreducible factors with their multiplicities, after a check of both decompositions' products.
fn count<R: Scalars>(ring: &SparseRing<R>, f: &Poly<R>) -> Result<u64> {
    let mut total = 0;
    for (scalar, parts) in [ring.squarefree_parts(f)?, ring.irreducible_factors(f)?] {
        let powers =
            parts.iter().map(|(part, exponent)| ring.pow(part, &(*exponent).into())).collect::<Result<Vec<_>>>()?;
        assert!(ring.equal(&ring.scale(&product(ring, powers)?, &scalar)?, f)?);
        total = parts.iter().map(|(_, exponent)| exponent).sum();
    }
    Ok(total)
}

/// A polynomial that is irreducible by Eisenstein's criterion at the variable after `var`.
fn eisenstein<R: Scalars>(ring: &SparseRing<R>, rng: &mut Rng, var: usize, bits: u64) -> Result<Poly<R>> {
    let prime = (var + 1) % ring.layout.vars();
    let lower = ring.add(&ring.times_power(random(ring, rng, 3, 1, bits)?, prime, 1)?, &ring.one())?;
    ring.add(&ring.times_power(ring.one(), var, 2 + rng.below(2))?, &ring.times_power(lower, prime, 1)?)
}

fn check_planted<R: Scalars>(base: R, bits: u64) -> Result<()> {
    let mut rng = Rng::new(bits);
    for (vars, exponents) in
        [(2, &[1, 1, 1, 1][..]), (2, &[2, 3, 1]), (3, &[1, 1, 2]), (5, &[1, 1]), (3, &[1]), (9, &[1, 1])]
    {
        let (ring, mut parts) = (ring(base.clone(), vars), Vec::new());
        for (index, &exponent) in exponents.iter().enumerate() {
            parts.push(ring.pow(&eisenstein(&ring, &mut rng, index % vars, bits)?, &u64::into(exponent))?);
        }
        assert_eq!(count(&ring, &product(&ring, parts)?)?, exponents.iter().sum::<u64>());
    }
    Ok(())
}

#[test]
fn planted_factors_are_found() -> Result<()> {
    check_planted(Integers, 3)?;
    check_planted(Integers, 70)?;
    check_planted(galois(4)?, 1)?;
    [2, 3, 101, (1 << 61) - 1].into_iter().try_for_each(|p| check_planted(prime_field(p), 64))
}

#[test]
fn differences_of_powers_split_like_cyclotomic_polynomials() -> Result<()> {
    let terms: &[(i64, &[u64])] = &[(1, &[12, 0, 0]), (-1, &[0, 12, 12])];
    assert_eq!(count(&ring(Integers, 3), &given(&ring(Integers, 3), terms)?)?, 6);
    // The counts are those of the orbits of multiplication by p modulo 12.
    for (p, factors) in [(13, 12), (5, 8), (11, 7), (2, 8), (3, 9)] {
        let ring = ring(prime_field(p), 3);
        assert_eq!(count(&ring, &given(&ring, terms)?)?, factors);
    }
    Ok(())
}

#[test]
fn irreducible_polynomials_may_split_at_every_point() -> Result<()> {
    for p in [3, 101] {
        // The minimal polynomial of √y + √z, and Fermat's curve.
        let ring = ring(prime_field(p), 3);
        let roots: &[(i64, &[u64])] =
            &[(1, &[4, 0, 0]), (-2, &[2, 1, 0]), (-2, &[2, 0, 1]), (1, &[0, 2, 0]), (-2, &[0, 1, 1]), (1, &[0, 0, 2])];
        let f = given(&ring, roots)?;
        let g = given(&ring, &[(1, &[20, 0, 0]), (1, &[0, 20, 0]), (1, &[0, 0, 0])])?;
        assert_eq!([count(&ring, &f)?, count(&ring, &g)?, count(&ring, &ring.mul(&f, &g)?)?], [1, 1, 2]);
    }
    // An Artin–Schreier polynomial, whose roots look like polynomials to a high order.
    let ring = ring(prime_field(7), 2);
    assert_eq!(count(&ring, &given(&ring, &[(1, &[7, 0]), (-1, &[1, 0]), (1, &[0, 8]), (-1, &[0, 1])])?)?, 1);
    Ok(())
}

/// f(x + 1, y + x + 2, …), which has as many factors, but neither few terms nor a thin polytope.
fn filled<R: Scalars>(ring: &SparseRing<R>, f: &Poly<R>) -> Result<Poly<R>> {
    let (mut f, mut earlier) = (f.clone(), ring.zero());
    for var in 0..ring.layout.vars() {
        let variable = ring.times_power(ring.one(), var, 1)?;
        let value = ring.add(&ring.add(&variable, &earlier)?, &ring.small(var as i64 + 1)?)?;
        (f, earlier) = (homogeneous_value(ring, &ring.coefficients_in(&f, var), &value, None)?, variable);
    }
    Ok(f)
}

#[test]
fn the_methods_for_few_terms_agree_with_lifting() -> Result<()> {
    fn check<R: Scalars>(base: R) -> Result<()> {
        let mut rng = Rng::new(7);
        for round in 0..60 {
            let (vars, factors) = (2 + round % 2, 1 + round % 3);
            let ring = ring(base.clone(), vars);
            let parts = (0..factors).map(|_| random(&ring, &mut rng, 2 + round % 4, [7, 2][vars - 2], 2));
            let f = product(&ring, parts.collect::<Result<Vec<_>>>()?)?;
            if !f.is_empty() {
                assert_eq!(count(&ring, &f)?, count(&ring, &filled(&ring, &f)?)?, "{}", ring.text(&f)?.string);
            }
        }
        Ok(())
    }
    check(Integers)?;
    [2, 3, 43].into_iter().try_for_each(|p| check(prime_field(p)))
}

#[test]
fn huge_degrees_cost_nothing_where_terms_are_few() -> Result<()> {
    let (ring, n) = (ring(Integers, 3), 1_000_003);
    // Both are irreducible by Eisenstein's criterion, at y and at z.
    let g = given(&ring, &[(3, &[n, 0, 0]), (-2, &[77, 500_000, 1]), (5, &[0, 1, 0])])?;
    let h = given(&ring, &[(2, &[0, n + 2, 0]), (1, &[31, 5, n]), (7, &[900_001, 0, 1]), (1, &[0, 0, 1])])?;
    let (_, factors) = ring.irreducible_factors(&ring.mul(&g, &h)?)?;
    assert!(matches!(&factors[..], [(first, 1), (second, 1)] if ring.equal(first, &g)? && ring.equal(second, &h)?));
    // A polynomial in one monomial.
    let f = given(&ring, &[(1, &[6 * n, 0, 0]), (-1, &[0, 6 * 77, 6])])?;
    assert_eq!(ring.irreducible_factors(&f)?.1.len(), 4);
    Ok(())
}

#[test]
fn bad_points_among_many_are_mended() -> Result<()> {
    for p in [53, 257] {
        let ring = ring(prime_field(p), 3);
        let g =
            ring.pow(&given(&ring, &[(1, &[1, 0, 0]), (1, &[0, 1, 0]), (1, &[0, 0, 1]), (1, &[0, 0, 0])])?, &4.into())?;
        // In the coordinates x + y + z + 1, x and y, each has degree 1 in a variable.
        let parts = (0..3).map(|var| ring.add(&g, &ring.times_power(ring.one(), var, 1)?));
        assert_eq!(count(&ring, &product(&ring, parts.collect::<Result<Vec<_>>>()?)?)?, 3);
    }
    Ok(())
}
