//! Contents and normal forms.

use super::{Poly, Scalars, SparseRing};
use crate::algebra::{Category, Result, limits};

impl<R: Scalars> SparseRing<R> {
    /// The unit that normalizes the leading coefficient.
    pub(super) fn normalizing_scalar(&self, f: &Poly<R>) -> Result<R::Elem> {
        let lead = f.coeffs.iter().find(|c| !self.base.may_be_zero(c));
        lead.map_or_else(|| Ok(self.base.one()), |lead| self.base.normalizing_unit(lead))
    }

    /// The normalized gcd of `start` and all coefficients.
    pub(super) fn content_with(&self, start: &R::Elem, f: &Poly<R>) -> Result<R::Elem> {
        let base = &self.base;
        if base.category() >= Category::Field && f.coeffs.iter().any(|c| !base.may_be_zero(c)) {
            return Ok(base.one());
        }
        let mut content = base.normalize(start)?;
        // The ends tend to be the simplest coefficients.
        for c in f.coeffs.last().into_iter().chain(&f.coeffs[..f.len().saturating_sub(1)]) {
            if base.is_one(&content) {
                break;
            }
            limits::poll()?;
            content = base.gcd(&content, c)?;
        }
        Ok(content)
    }

    pub(super) fn content(&self, f: &Poly<R>) -> Result<R::Elem> {
        self.content_with(&self.base.zero(), f)
    }

    /// f/c, where c divides every coefficient.
    pub(super) fn unscale(&self, mut f: Poly<R>, c: &R::Elem) -> Result<Poly<R>> {
        if self.base.is_one(c) || f.is_empty() {
            return Ok(f);
        }
        if self.base.category() >= Category::Field && self.base.is_exact() {
            return self.scale(&f, &self.base.inv(c)?);
        }
        for coeff in &mut f.coeffs {
            limits::poll()?;
            *coeff = self.base.divexact(coeff, c)?;
        }
        Ok(f)
    }

    /// (c, g) with f = c·g and g primitive and normalized. For f = 0 both are 0.
    pub(super) fn split_scalar(&self, f: Poly<R>) -> Result<(R::Elem, Poly<R>)> {
        let Some(lead) = f.coeffs.first() else { return Ok((self.base.zero(), f)) };
        let content = self.content(&f)?;
        let unit = self.base.normalizing_unit(&self.base.divexact(lead, &content)?)?;
        let scalar = self.base.divexact(&content, &unit)?;
        Ok((scalar.clone(), self.unscale(f, &scalar)?))
    }

    /// The primitive, normalized associate.
    pub(super) fn primitive(&self, f: Poly<R>) -> Result<Poly<R>> {
        Ok(self.split_scalar(f)?.1)
    }
}
