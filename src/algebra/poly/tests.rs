use crate::algebra::dynamic::AnyRing;
use crate::algebra::{Result, laws};

#[test]
fn polynomial_rings_keep_the_laws() -> Result<()> {
    let integer_polys = AnyRing::polynomials(&AnyRing::integers(), "t")?;
    let mut bases = vec![AnyRing::integers(), AnyRing::rationals(), AnyRing::gaussians()];
    bases.extend([AnyRing::fractions(&integer_polys)?, integer_polys]);
    for modulus in [1, 4, 12, 1u128 << 70] {
        bases.push(AnyRing::residues(&modulus.into())?);
    }
    for p in [2, 7, (1 << 64) - 59, (1u128 << 127) - 1] {
        bases.push(AnyRing::prime_field(&p.into())?);
    }
    bases.iter().try_for_each(|base| laws::check(&AnyRing::polynomials(base, "x")?))
}
