use crate::algebra::dynamic::AnyRing;
use crate::algebra::integer::Integer;
use crate::algebra::{Result, Ring, laws};

#[test]
fn residue_rings_keep_the_laws() -> Result<()> {
    for modulus in [1, 2, 4, 10403, (1 << 32) + 1, 1 << 63, (1 << 64) - 1, 1 << 64, 10u128.pow(30)] {
        laws::check(&AnyRing::residues(&modulus.into())?)?;
    }
    for p in [2, 3, (1 << 61) - 1, (1 << 64) - 59, (1u128 << 127) - 1] {
        laws::check(&AnyRing::prime_field(&p.into())?)?;
    }
    Ok(())
}

#[test]
fn errors_name_their_cause() -> Result<()> {
    let message = |outcome: Result<()>| outcome.err().map(|error| error.to_string()).unwrap_or_default();
    for modulus in [Integer::from(10403), Integer::from(101u128 << 70)] {
        let ring = AnyRing::residues(&modulus)?;
        assert!(message(ring.inv(&ring.small(303)?).map(drop)).ends_with("the factor 101"));
        assert!(ring.divides(&ring.small(303)?, &ring.small(101)?)?);
    }
    for n in [91, 1, 0, -7] {
        assert!(message(AnyRing::prime_field(&n.into()).map(drop)).contains("not prime"));
    }
    for n in [0, -7] {
        assert!(message(AnyRing::residues(&n.into()).map(drop)).contains("at least 1"));
    }
    Ok(())
}
