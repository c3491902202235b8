//! Polynomials over a ring chosen at run time.

use super::counted::CountedPolys;
use super::{Coeff, EuclidRow, PolyRing, RationalPolys, Univariate};
use crate::algebra::dynamic::{AnyElem, AnyRing, Shape, Tower, own, pack_all, unpack_all};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::modular::WordResidues;
use crate::algebra::{Error, Result, Ring};

impl AnyRing {
    /// `base[name]`, in the fastest representation for that base.
    pub fn polynomials(base: &AnyRing, name: &str) -> Result<AnyRing> {
        let shape = Shape::Polynomials { base: base.clone(), name: name.into() };
        Ok(match (base.shape(), base.downcast::<WordResidues>()) {
            (Shape::Integers, _) => AnyRing::build(shape, PolyRing::new(Integers, name)).euclidean().finish(),
            (Shape::Rationals, _) => AnyRing::build(shape, RationalPolys::new(name)).euclidean().finish(),
            (_, Some(residues)) => AnyRing::build(shape, PolyRing::new(*residues, name)).euclidean().finish(),
            _ if base.is_counted() => {
                AnyRing::build(shape, CountedPolys(PolyRing::new(base.clone(), name))).euclidean().finish()
            }
            _ => AnyRing::build(shape, PolyRing::new(base.clone(), name)).euclidean().finish(),
        })
    }

    #[cold]
    fn not_univariate(&self) -> Error {
        Error::unsupported(format!("{self} is not a ring of polynomials in one variable"))
    }
}

/// Evaluates `$body` with `$concrete` bound to the polynomial ring inside `$ring`.
macro_rules! inside {
    ($ring:ident, $concrete:ident => $body:expr) => {
        inside!($ring, $concrete => $body; PolyRing<WordResidues>, PolyRing<Integers>, RationalPolys, PolyRing<AnyRing>, CountedPolys)
    };
    ($ring:ident, $concrete:ident => $body:expr; $($type:ty),*) => {
        $(if let Some($concrete) = $ring.downcast::<$type>() { $body } else)* { Err($ring.not_univariate()) }
    };
}

/// For a method that only moves coefficients.
#[inline(always)]
fn trusted<'a, P: Tower>(_ring: &P, a: &'a AnyElem) -> Result<&'a P::Elem> {
    a.get()
}

/// Methods that take polynomials and indices, and give one element.
macro_rules! forward {
    ($read:ident; $(fn $method:ident($($elem:ident),* $(; $($index:ident),*)?);)*) => {
        $(fn $method(&self, $($elem: &AnyElem,)* $($($index: usize),*)?) -> Result<AnyElem> {
            inside!(self, ring => ring.$method($($read(ring, $elem)?,)* $($($index),*)?).map(AnyElem::new))
        })*
    };
}

fn take_all<P: Univariate>(_ring: &P, coeffs: Vec<AnyElem>) -> Result<Vec<Coeff<P>>> {
    coeffs.into_iter().map(AnyElem::take).collect()
}

/// In a ring that is not `R[x]` these methods fail, and every element has length 0.
impl Univariate for AnyRing {
    type Base = AnyRing;
    type Reducer = AnyElem;

    fn coefficient_ring(&self) -> &AnyRing {
        if let Shape::Polynomials { base, .. } = self.shape() { base } else { self }
    }

    fn length(&self, a: &AnyElem) -> usize {
        inside!(self, ring => a.get().map(|a| ring.length(a))).unwrap_or(0)
    }

    fn low_degree(&self, a: &AnyElem) -> Option<usize> {
        inside!(self, ring => a.get().map(|a| ring.low_degree(a))).unwrap_or(None)
    }

    forward! { trusted;
        fn coeff(a; k);
        fn shift_up(a; k);
        fn slice(a; start, end);
        fn reverse(a; length);
    }

    forward! { own;
        fn mul_low(a, b; n);
        fn div_series(a, b; n);
        fn deriv(a);
        fn integral(a);
        fn compose(a, b);
        fn content(a);
        fn primitive_part(a);
        fn resultant(a, b);
        fn discriminant(a);
        fn reducer(modulus);
    }

    fn scale(&self, a: &AnyElem, c: &AnyElem) -> Result<AnyElem> {
        inside!(self, ring => ring.scale(own(ring, a)?, own(ring.coefficient_ring(), c)?).map(AnyElem::new))
    }

    fn evaluate(&self, a: &AnyElem, c: &AnyElem) -> Result<AnyElem> {
        inside!(self, ring => ring.evaluate(own(ring, a)?, own(ring.coefficient_ring(), c)?).map(AnyElem::new))
    }

    fn taylor_shift(&self, a: &AnyElem, c: &AnyElem) -> Result<AnyElem> {
        inside!(self, ring => ring.taylor_shift(own(ring, a)?, own(ring.coefficient_ring(), c)?).map(AnyElem::new))
    }

    fn mulmod(&self, a: &AnyElem, b: &AnyElem, modulus: &AnyElem) -> Result<AnyElem> {
        inside!(self, ring => ring.mulmod(own(ring, a)?, own(ring, b)?, modulus.get()?).map(AnyElem::new))
    }

    fn coeffs(&self, a: &AnyElem) -> Result<Vec<AnyElem>> {
        inside!(self, ring => ring.coeffs(a.get()?).map(pack_all))
    }

    fn from_coeffs(&self, coeffs: Vec<AnyElem>) -> Result<AnyElem> {
        inside!(self, ring => ring.from_coeffs(take_all(ring, coeffs)?).map(AnyElem::new))
    }

    fn evaluate_many(&self, a: &AnyElem, points: &[AnyElem]) -> Result<Vec<AnyElem>> {
        inside!(self, ring => ring.evaluate_many(own(ring, a)?, &unpack_all(points)?).map(pack_all))
    }

    fn pseudo_divrem(&self, a: &AnyElem, b: &AnyElem) -> Result<(AnyElem, AnyElem)> {
        inside!(self, ring => ring.pseudo_divrem(own(ring, a)?, own(ring, b)?).map(|(q, r)| (AnyElem::new(q), AnyElem::new(r))))
    }

    fn reduce(&self, a: AnyElem, modulus: &AnyElem) -> Result<AnyElem> {
        inside!(self, ring => ring.reduce(a.take()?, modulus.get()?).map(AnyElem::new))
    }

    fn powmod_by(&self, a: &AnyElem, n: &Integer, modulus: &AnyElem) -> Result<AnyElem> {
        inside!(self, ring => ring.powmod_by(own(ring, a)?, n, modulus.get()?).map(AnyElem::new))
    }

    fn partial_euclid(&self, a: &AnyElem, b: &AnyElem, bound: usize) -> Result<[EuclidRow<AnyElem>; 2]> {
        inside!(self, ring => Ok(ring.partial_euclid(own(ring, a)?, own(ring, b)?, bound)?.map(|row| row.map(AnyElem::new))))
    }
}
