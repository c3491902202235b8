//! Derivatives and substitution in any variable of a tower of polynomials and rational functions.

use super::{SparseView, homogeneous_value, not_a_variable};
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::fraction::{Fraction, FractionField};
use crate::algebra::{Error, ErrorKind, Result, Ring, notation};

#[cold]
pub(crate) fn vanishing_denominator() -> Error {
    Error::new(ErrorKind::DivisionByZero, "division by zero: the substitution makes the denominator 0")
}

/// Where a variable stands in a ring of polynomials.
enum Place {
    Own(usize),
    /// Among the coefficients, as this element.
    Below(AnyElem),
}

impl AnyRing {
    fn has_variables(&self) -> bool {
        self.polynomial_base().is_some() || self.numerators().is_some_and(Self::has_variables)
    }

    /// The derivative of f in the variable x.
    pub(crate) fn partial_derivative(&self, f: &AnyElem, x: &AnyElem) -> Result<AnyElem> {
        if let Some(field) = self.downcast::<FractionField>() {
            let x = self.polynomial_variable(field, x)?;
            return field.derive(f.get()?, |part| field.domain().partial_derivative(part, x)).map(AnyElem::new);
        }
        let view = SparseView::new(self)?;
        match place(&view, x)? {
            Place::Own(var) => view.leave(view.operations()?.derivative(&view.enter(f)?, var)?),
            Place::Below(x) => self.map_coefficients(f, |base, c| base.partial_derivative(c, &x)),
        }
    }

    /// f with `value` for the variable x.
    pub(crate) fn substitute(&self, f: &AnyElem, x: &AnyElem, value: &AnyElem) -> Result<AnyElem> {
        if let Some(field) = self.downcast::<FractionField>() {
            return substitute_in_fraction(field, f.get()?, self.polynomial_variable(field, x)?, value.get()?)
                .map(AnyElem::new);
        }
        let view = SparseView::new(self)?;
        match place(&view, x)? {
            Place::Own(var) => homogeneous_value(self, &coefficients(&view, f, var)?, value, None),
            Place::Below(x) => {
                let value = view.constant(&view.enter(value)?)?.ok_or_else(|| outer_value(self))?;
                self.map_coefficients(f, |base, c| base.substitute(c, &x, &value))
            }
        }
    }

    fn polynomial_variable<'a>(&self, field: &FractionField, x: &'a AnyElem) -> Result<&'a AnyElem> {
        let (fraction, polys) = (x.get::<Fraction>()?, field.domain());
        let refusal = || not_a_variable(&notation::brief(self, x), polys.shape().names());
        polys.is_one(fraction.denom()).then(|| fraction.numer()).ok_or_else(refusal)
    }

    /// The image of zero is taken too, so that a bad argument is noticed whatever f is.
    fn map_coefficients(&self, f: &AnyElem, image: impl Fn(&AnyRing, &AnyElem) -> Result<AnyElem>) -> Result<AnyElem> {
        let base = self.below()?;
        image(&base, &base.zero())?;
        let terms = self.terms_of(f)?.into_iter().map(|(c, exponents)| Ok((image(&base, &c)?, exponents)));
        self.sum_terms(terms.collect::<Result<_>>()?)
    }
}

fn place(view: &SparseView, x: &AnyElem) -> Result<Place> {
    let x = view.enter(x)?;
    match view.constant(&x)? {
        Some(inner) if view.sparse.below()?.has_variables() => Ok(Place::Below(inner)),
        _ => view.variable_index(&x).map(Place::Own),
    }
}

/// The coefficients of the powers of a variable, in the viewed ring.
fn coefficients(view: &SparseView, f: &AnyElem, var: usize) -> Result<Vec<(u64, AnyElem)>> {
    let sparse = view.operations()?.coefficients(&view.enter(f)?, var)?;
    sparse.into_iter().map(|(exponent, c)| Ok((exponent, view.leave(c)?))).collect()
}

#[cold]
fn outer_value(ring: &AnyRing) -> Error {
    let names = ring.shape().names().join(", ");
    Error::unsupported(format!("the value for a variable of the coefficients must be free of {names}"))
}

fn substitute_in_fraction(field: &FractionField, f: &Fraction, x: &AnyElem, value: &Fraction) -> Result<Fraction> {
    let polys = field.domain();
    let view = SparseView::new(polys)?;
    let (numer, denom) = match place(&view, x)? {
        Place::Below(_) if !polys.is_one(value.denom()) => return Err(outer_value(polys)),
        Place::Below(_) => {
            (polys.substitute(f.numer(), x, value.numer())?, polys.substitute(f.denom(), x, value.numer())?)
        }
        Place::Own(var) => {
            let (above, below) = (coefficients(&view, f.numer(), var)?, coefficients(&view, f.denom(), var)?);
            let degree = |coefficients: &[(u64, AnyElem)]| coefficients.first().map_or(0, |(exponent, _)| *exponent);
            let scale = Some(value.denom()).filter(|denom| !polys.is_one(denom));
            let cleared = |own: &[(u64, AnyElem)], other: &[(u64, AnyElem)]| {
                let missing = polys.pow(value.denom(), &degree(other).saturating_sub(degree(own)).into())?;
                polys.mul(&homogeneous_value(polys, own, value.numer(), scale)?, &missing)
            };
            (cleared(&above, &below)?, cleared(&below, &above)?)
        }
    };
    if polys.is_zero(&denom) { Err(vanishing_denominator()) } else { field.fraction(&numer, &denom) }
}
