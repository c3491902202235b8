//! `Extension(f, a)`: a number field, or a finite field in its best representation.

use super::dynamic::{AnyElem, AnyRing, QuotientKind, Ties};
use super::poly::Univariate;
use super::quotient::checked_irreducible;
use super::{Category, Error, Result, Ring, finite_field};

impl AnyRing {
    /// `Extension(f, name)`: the field `polys` modulo an irreducible `f`, over Q, a number field or a finite field.
    pub fn extension(polys: &AnyRing, f: &AnyElem, name: &str) -> Result<AnyRing> {
        let base = polys.coefficient_ring();
        if base.category() < Category::Field || !base.admits_factoring() {
            let wanted = "Q, a number field or a finite field";
            return Err(Error::unsupported(format!("Extension needs a polynomial over {wanted}, not over {base}")));
        }
        finite_field::field_modulo(polys, &checked_irreducible(polys, f)?, name, QuotientKind::Extension)
    }
}
