use crate::algebra::integer::Integer;
use crate::algebra::modular::BigResidues;
use crate::algebra::poly::tests::Plain;
use crate::algebra::poly::{Crossovers, PolyRing, Univariate};
use crate::algebra::random::Rng;
use crate::algebra::{Euclidean, GcdDomain, Result, Ring};

#[test]
fn limb_methods_agree_with_generic_ones() -> Result<()> {
    let mut rng = Rng::new(1);
    for (bits, less) in [(3, 1), (128, 159), (130, 5), (256, 189), (320, 197), (512, 569), (521, 1)] {
        let p = Integer::ONE.shl(bits)? - Integer::new(less);
        let field = BigResidues::prime(&p);
        let (fast, slow) = (PolyRing::new(field.clone(), "x"), PolyRing::new(Plain(field, Crossovers::NEVER), "x"));
        let mut random = |length| {
            let term =
                |k| if k == length || rng.below(3) == 0 { Ok(&p - &Integer::ONE) } else { rng.integer_below(&p) };
            (1..=length).map(term).collect::<Result<Vec<_>>>()
        };
        for (m, n) in
            [(1, 1), (3, 2), (2, 9), (23, 23), (40, 5), (30, 25), if bits <= 128 { (120, 100) } else { (4, 4) }]
        {
            let (c, a, b) = (random(3)?, random(m)?, random(n)?);
            let (a, b) = (fast.mul(&a, &c)?, fast.mul(&b, &c)?);
            assert_eq!(fast.mul(&a, &b)?, slow.mul(&a, &b)?);
            let long = fast.shift_up(&a, n)?;
            assert_eq!(fast.div_rem(&long, &b)?, slow.div_rem(&long, &b)?);
            assert_eq!(fast.quo(&long, &b)?, slow.quo(&long, &b)?);
            let expected = slow.xgcd(&a, &b)?;
            assert_eq!((&fast.gcd(&a, &b)?, &fast.xgcd(&a, &b)?), (&expected[0], &expected));
        }
        if bits == 128 {
            let (a, b, c) = (random(600)?, random(590)?, random(9)?);
            assert_eq!(fast.gcd(&fast.mul(&a, &c)?, &fast.mul(&b, &c)?)?, fast.monic(&c)?);
        }
    }
    Ok(())
}
