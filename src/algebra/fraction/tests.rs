use super::FractionField;
use crate::algebra::dynamic::AnyRing;
use crate::algebra::poly::Univariate;
use crate::algebra::random::Rng;
use crate::algebra::{GcdDomain, Result, Ring, laws};

fn domains() -> Result<Vec<AnyRing>> {
    let mut bases = vec![AnyRing::integers(), AnyRing::rationals(), AnyRing::gaussians()];
    bases.extend([AnyRing::prime_field(&3.into())?, AnyRing::polynomials(&AnyRing::integers(), "t")?]);
    let mut domains = bases.iter().map(|base| AnyRing::polynomials(base, "x")).collect::<Result<Vec<_>>>()?;
    domains.push(AnyRing::sparse_polynomials(&AnyRing::rationals(), &["x".into(), "y".into()])?);
    domains.push(AnyRing::counted(&AnyRing::integers()));
    Ok([bases, domains].concat())
}

#[test]
fn derivatives_follow_the_quotient_rule() -> Result<()> {
    let mut rng = Rng::new(4);
    for base in [AnyRing::integers(), AnyRing::prime_field(&2.into())?, AnyRing::prime_field(&3.into())?] {
        let of = AnyRing::polynomials(&base, "x")?;
        let field = FractionField { of: of.clone() };
        for exponent in (1..7).cycle().take(60) {
            let (n, repeated) = (of.sample(&mut rng, 4)?, of.pow(&of.sample(&mut rng, 2)?, &exponent.into())?);
            let d = of.mul(&repeated, &of.sample(&mut rng, 2)?)?;
            if !of.is_zero(&d) {
                let numer = of.sub(&of.mul(&of.deriv(&n)?, &d)?, &of.mul(&n, &of.deriv(&d)?)?)?;
                let found = field.deriv(&field.fraction(&n, &d)?)?;
                assert!(field.equal(&found, &field.fraction(&numer, &of.mul(&d, &d)?)?)?);
            }
        }
    }
    Ok(())
}

#[test]
fn fields_of_fractions_keep_the_laws() -> Result<()> {
    domains()?.iter().try_for_each(|domain| laws::check(&AnyRing::fractions(domain)?))
}

#[test]
fn splitting_a_quotient_gives_its_lowest_terms() -> Result<()> {
    let mut rng = Rng::new(3);
    for domain in domains()? {
        let field = AnyRing::fractions(&domain)?;
        for _ in 0..10 {
            let (a, b) = (domain.sample(&mut rng, 3)?, domain.sample(&mut rng, 3)?);
            let Some(q) = field.try_div(&domain.to_fraction(&field, &a)?, &domain.to_fraction(&field, &b)?)? else {
                continue;
            };
            let (numer, denom) = domain.split_fraction(&field, &q)?;
            assert!(domain.equal(&domain.mul(&numer, &b)?, &domain.mul(&denom, &a)?)?, "{domain}");
            assert!(domain.is_one(&domain.gcd(&numer, &denom)?), "{domain}");
            assert!(domain.equal(&domain.normalize(&denom)?, &denom)?, "{domain}");
        }
    }
    Ok(())
}
