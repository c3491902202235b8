use super::*;
use crate::algebra::dynamic::Ties;
use crate::algebra::integer::Integer;
use crate::algebra::poly::Univariate;
use crate::algebra::random::Rng;

fn towers() -> Result<Vec<AnyRing>> {
    let over_q = AnyRing::polynomials(&AnyRing::rationals(), "t")?;
    let cubic =
        over_q.from_coeffs([-5, 1, 0, 2].map(|c| AnyRing::rationals().small(c)).into_iter().collect::<Result<_>>()?)?;
    let number_field = over_q.modulo(&cubic, "a")?;
    let mut towers = vec![number_field.clone(), AnyRing::gaussians()];
    let primes = [2, 23, u64::MAX - 58].map(|p| AnyRing::prime_field(&p.into()));
    let others = [AnyRing::residues(&Integer::new(10).pow(30)?), AnyRing::galois_field(&9.into(), "a")];
    for scalars in
        primes.into_iter().chain(others).chain([AnyRing::integers(), AnyRing::rationals(), number_field].map(Ok))
    {
        let scalars = scalars?;
        towers.extend([AnyRing::polynomials(&scalars, "y")?, scalars.sparse_ring(&["y".into(), "z".into()])?]);
    }
    Ok(towers)
}

fn sample(ring: &AnyRing, rng: &mut Rng) -> Result<AnyElem> {
    if rng.below(4) == 0 { Ok(ring.zero()) } else { ring.sample(rng, 2) }
}

#[test]
fn each_method_gives_berkowitzs_determinant() -> Result<()> {
    let mut rng = Rng::new(1);
    for ring in towers()? {
        for n in [1, 2, 4, 5] {
            let matrix = Matrix::from_fn(n, n, |_, _| sample(&ring, &mut rng))?;
            let (expected, tower) = (matrix.det_berkowitz(&ring)?, Tower::of(&ring).unwrap());
            let rows: Vec<_> = matrix.iter_rows().map(|row| (row, 1)).collect();
            let plan = Interpolation::new(&tower, &rows, &|_| f64::MAX)?.unwrap();
            let by_minors = by_minors(&matrix, Budget { tower: &tower, plan: None, limit: f64::INFINITY })?.unwrap();
            for found in [interpolated_determinant(&plan, n)?, by_minors, matrix.det(&ring)?] {
                assert!(ring.equal(&found, &expected)?, "{ring}, order {n}");
            }
        }
    }
    Ok(())
}

#[test]
fn pencils_may_have_singular_ends() -> Result<()> {
    let mut rng = Rng::new(2);
    for scalars in [AnyRing::integers(), AnyRing::prime_field(&3.into())?, AnyRing::prime_field(&1009.into())?] {
        let ring = AnyRing::polynomials(&scalars, "y")?;
        // Bit k of `missing` takes the power k out of one row.
        for (n, degree, missing) in [(12, 1, 0), (12, 1, 1), (12, 1, 2), (12, 1, 3), (20, 2, 0), (20, 2, 4)] {
            let matrix = Matrix::from_fn(n, n, |i, _| {
                let term =
                    |k| if i == k && missing >> k & 1 == 1 { Ok(scalars.zero()) } else { scalars.sample(&mut rng, 9) };
                ring.from_coeffs((0..=degree).map(term).collect::<Result<_>>()?)
            })?;
            assert!(ring.equal(&matrix.det(&ring)?, &matrix.det_berkowitz(&ring)?)?);
        }
    }
    Ok(())
}

#[test]
fn each_method_gives_sylvesters_determinant() -> Result<()> {
    let mut rng = Rng::new(3);
    for ring in towers()? {
        for (m, n, stride, shift) in [(3, 2, 1, 0), (3, 3, 1, 0), (4, 1, 1, 1), (2, 1, 2, 1), (1, 1, 3, 0)] {
            let mut draw = |degree: usize, shift: usize| {
                let mut f = linear::zeros(&ring, degree * stride + shift + 1)?;
                f[shift..]
                    .iter_mut()
                    .step_by(stride)
                    .try_for_each(|c| sample(&ring, &mut rng).map(|value| *c = value))?;
                // A leading coefficient that vanishes at the first point.
                f[degree * stride + shift] = ring.sub(&ring.generators()?[0], &ring.small(rng.below(2) as i64)?)?;
                Result::Ok(f)
            };
            let (a, b) = (draw(m, 0)?, draw(n, shift)?);
            let (expected, tower) =
                (resultant::sylvester(&ring, &a, &b)?.det_berkowitz(&ring)?, Tower::of(&ring).unwrap());
            let rows = [(&a[..], b.len() - 1), (&b[..], a.len() - 1)];
            let plan =
                Interpolation::new(&tower, &rows, &|degrees| weighted_bound(degrees.split_at(a.len())))?.unwrap();
            let swapped = negate_if(&ring, swap_negates(a.len(), b.len()), resultant::resultant(&ring, &b, &a)?)?;
            let by_bezout = bezout(&ring, &a, &b)?.det_berkowitz(&ring)?;
            for found in
                [interpolated_resultant(&plan, a.len())?, by_bezout, resultant::resultant(&ring, &a, &b)?, swapped]
            {
                assert!(ring.equal(&found, &expected)?, "{ring}, degrees {m} and {n}");
            }
        }
    }
    Ok(())
}
