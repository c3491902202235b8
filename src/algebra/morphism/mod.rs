//! Maps between rings, as data. The checker plans one over its types; the VM runs it over [`AnyRing`]s.
//!
//! A plan says which layer each step works on. Nothing is looked up by a generator's name, because in
//! generic code two layers of one tower may well carry the same name.

mod evaluate;
mod lower;

use super::dynamic::{AnyElem, AnyRing, Parts, Shape};
use super::integer::Integer;
use super::ring::product;
use super::{Error, ErrorKind, Result, Ring, limits, notation};
use crate::algebra::finite_field::embedding;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Morphism<R> {
    /// One after the other; with none, the identity.
    Steps(Vec<Self>),
    FromInteger(R),
    /// From the ring below this one.
    Embed(R),
    /// From [`AnyRing::subfield`].
    FromSubfield(R),
    IntoFraction {
        of: R,
        field: R,
    },
    /// Maps numerator and denominator, which are in `of`, and divides.
    Fraction {
        field: R,
        of: R,
        part: Box<Self>,
        to: R,
    },
    /// Maps the factors of a factored expression, and multiplies.
    Product {
        from: R,
        factor: Box<Self>,
        to: R,
    },
    /// Maps the coefficients. Variable i becomes variable `places[i]`.
    Coefficients {
        from: R,
        to: R,
        each: Box<Self>,
        places: Option<Vec<usize>>,
    },
    /// Maps the coefficients into `to`, and evaluates at the images. A variable without an image must not occur.
    Substitute {
        from: R,
        to: R,
        each: Box<Self>,
        images: Vec<Option<Self>>,
    },
    /// To the ring below this one, in which the element must lie.
    Constant(R),
    /// Down the whole tower; a residue or a p-adic integer is lifted.
    ToInteger(R),
    /// Between residues, p-adics and Q.
    Number {
        from: R,
        to: R,
    },
    /// From one finite field into another that has a copy of it. Between any others, `otherwise`.
    Subfield {
        from: R,
        to: R,
        otherwise: Box<Self>,
    },
    /// Everything to this generator.
    Generator(R, usize),
}

impl<R> Morphism<R> {
    pub fn identity() -> Self {
        Self::Steps(Vec::new())
    }

    pub fn is_identity(&self) -> bool {
        matches!(self, Self::Steps(steps) if steps.is_empty())
    }

    pub fn then(self, next: Self) -> Self {
        match (self.is_identity(), next.is_identity()) {
            (true, _) => next,
            (_, true) => self,
            _ => Self::Steps(vec![self, next]),
        }
    }

    /// The same plan over other rings.
    pub fn map_rings<S, E>(
        &self,
        ring: &mut dyn FnMut(&R) -> std::result::Result<S, E>,
    ) -> std::result::Result<Morphism<S>, E> {
        Ok(match self {
            Self::Steps(steps) => {
                Morphism::Steps(steps.iter().map(|step| step.map_rings(ring)).collect::<std::result::Result<_, E>>()?)
            }
            Self::FromInteger(to) => Morphism::FromInteger(ring(to)?),
            Self::Embed(to) => Morphism::Embed(ring(to)?),
            Self::FromSubfield(to) => Morphism::FromSubfield(ring(to)?),
            Self::IntoFraction { of, field } => Morphism::IntoFraction { of: ring(of)?, field: ring(field)? },
            Self::Fraction { field, of, part, to } => Morphism::Fraction {
                field: ring(field)?,
                of: ring(of)?,
                part: Box::new(part.map_rings(ring)?),
                to: ring(to)?,
            },
            Self::Product { from, factor, to } => {
                Morphism::Product { from: ring(from)?, factor: Box::new(factor.map_rings(ring)?), to: ring(to)? }
            }
            Self::Coefficients { from, to, each, places } => Morphism::Coefficients {
                from: ring(from)?,
                to: ring(to)?,
                each: Box::new(each.map_rings(ring)?),
                places: places.clone(),
            },
            Self::Substitute { from, to, each, images } => {
                let images = images.iter().map(|image| image.as_ref().map(|image| image.map_rings(ring)).transpose());
                let images = images.collect::<std::result::Result<_, E>>()?;
                Morphism::Substitute { from: ring(from)?, to: ring(to)?, each: Box::new(each.map_rings(ring)?), images }
            }
            Self::Constant(from) => Morphism::Constant(ring(from)?),
            Self::ToInteger(from) => Morphism::ToInteger(ring(from)?),
            Self::Number { from, to } => Morphism::Number { from: ring(from)?, to: ring(to)? },
            Self::Subfield { from, to, otherwise } => {
                Morphism::Subfield { from: ring(from)?, to: ring(to)?, otherwise: Box::new(otherwise.map_rings(ring)?) }
            }
            Self::Generator(of, index) => Morphism::Generator(ring(of)?, *index),
        })
    }
}

impl Morphism<AnyRing> {
    pub fn apply(&self, a: AnyElem) -> Result<AnyElem> {
        match self {
            Self::Steps(steps) => steps.iter().try_fold(a, |value, step| step.apply(value)),
            Self::FromInteger(to) => to.integer(a.get()?),
            Self::FromSubfield(to) => match to.shape() {
                Shape::Counted { of } => to.embed(Self::FromSubfield(of.clone()).apply(a)?),
                Shape::Quotient { .. } => to.embed(a),
                _ => Ok(a),
            },
            Self::Embed(to) => to.embed(a),
            Self::IntoFraction { of, field } => of.to_fraction(field, &a),
            Self::Fraction { field, of, part, to } => {
                let (numer, denom) = of.split_fraction(field, &a)?;
                if of.is_one(&denom) {
                    return part.apply(numer);
                }
                to.div(&part.apply(numer)?, &part.apply(denom)?).map_err(|error| no_image(field, &a, to, &error))
            }
            Self::Product { from, factor, to } => {
                map_factors(from, &a, to, |poly| factor.apply(poly)).map_err(|error| no_image(from, &a, to, &error))
            }
            Self::Coefficients { from, to, each, places } => map_coefficients(from, &a, to, each, places.as_deref()),
            Self::Substitute { from, to, each, images } => substitute(from, &a, to, each, images),
            Self::Constant(from) => from.constant_part(&a),
            Self::ToInteger(from) => from.lift_to_integer(&a).map(AnyElem::new),
            Self::Number { from, to } => from.convert_number(&a, to),
            Self::Subfield { from, to, .. } if embedding::is_subfield(from, to) => embedding::embed(from, to, &a),
            Self::Subfield { from, to, otherwise } => otherwise.apply(a.clone()).map_err(|error| match error.kind() {
                ErrorKind::Invalid => no_image(from, &a, to, &Error::invalid(format!("{from} is no subfield of it"))),
                _ => error,
            }),
            Self::Generator(ring, index) => {
                ring.generators()?.into_iter().nth(*index).ok_or_else(|| ring.lacks("a ring with this generator"))
            }
        }
    }

    pub fn apply_all(&self, values: Vec<AnyElem>) -> Result<Vec<AnyElem>> {
        if self.is_identity() {
            return Ok(values);
        }
        values.into_iter().map(|value| limits::poll().and_then(|()| self.apply(value))).collect()
    }
}

fn no_image(from: &AnyRing, a: &AnyElem, to: &AnyRing, cause: &Error) -> Error {
    match cause.kind() {
        ErrorKind::Stopped | ErrorKind::TooLarge | ErrorKind::Callback => cause.clone(),
        kind => Error::new(kind, format!("cannot convert {} to {to}: {cause}", notation::brief(from, a))),
    }
}

/// The product of the images of a factored expression's factors, with one division at the end.
pub(crate) fn map_factors(
    from: &AnyRing,
    a: &AnyElem,
    to: &AnyRing,
    image: impl Fn(AnyElem) -> Result<AnyElem>,
) -> Result<AnyElem> {
    let parts = from.parts(a)?;
    let Parts::Product(factors) = parts else { return Err(parts.misfit()) };
    let (mut above, mut below) = (Vec::new(), Vec::new());
    for (factor, exponent) in factors {
        (if exponent.is_negative() { &mut below } else { &mut above }).push(to.pow(&image(factor)?, &exponent.abs())?);
    }
    if below.is_empty() { product(to, above) } else { to.div(&product(to, above)?, &product(to, below)?) }
}

fn map_coefficients(
    from: &AnyRing,
    a: &AnyElem,
    to: &AnyRing,
    each: &Morphism<AnyRing>,
    places: Option<&[usize]>,
) -> Result<AnyElem> {
    let parts = match (from.parts(a)?, to.shape(), places) {
        (Parts::Dense(_) | Parts::Sparse(_), shape, Some(places)) => {
            let move_term = |(coefficient, exponents): (AnyElem, Vec<u64>)| {
                let mut moved = vec![0; shape.names().len()];
                places.iter().zip(exponents).for_each(|(&place, exponent)| moved[place] = exponent);
                Ok((each.apply(coefficient)?, moved))
            };
            return to.sum_terms(from.terms_of(a)?.into_iter().map(move_term).collect::<Result<_>>()?);
        }
        (Parts::Dense(coeffs), Shape::Series { .. }, _) => {
            Parts::Series { valuation: 0, coeffs: each.apply_all(coeffs)?, precision: None }
        }
        (Parts::Dense(coeffs), ..) => Parts::Dense(each.apply_all(coeffs)?),
        (Parts::Sparse(terms), ..) => Parts::Sparse(
            terms.into_iter().map(|(c, exponents)| Ok((each.apply(c)?, exponents))).collect::<Result<_>>()?,
        ),
        (Parts::Product(factors), ..) => Parts::Product(
            factors
                .into_iter()
                .map(|(factor, n)| Ok((each.apply(factor)?, n)))
                .collect::<Result<Vec<(_, Integer)>>>()?,
        ),
        (Parts::Series { valuation, coeffs, precision }, Shape::Series { .. }, _) => {
            Parts::Series { valuation, coeffs: each.apply_all(coeffs)?, precision }
        }
        (Parts::Series { valuation, coeffs, .. }, ..) => {
            if valuation < 0 && !coeffs.is_empty() {
                return Err(no_image(from, a, to, &Error::invalid("it has a negative power")));
            }
            let exponents = (0..).map(|index| vec![valuation.unsigned_abs() + index]);
            return to.sum_terms(each.apply_all(coeffs)?.into_iter().zip(exponents).collect());
        }
        (Parts::Lazy(stream), Shape::Series { terms, .. }, _) => {
            limits::reserve(*terms as f64 * size_of::<AnyElem>() as f64)?;
            let coeffs = (0..*terms as usize).map(|index| each.apply(stream(index)?)).collect::<Result<_>>()?;
            Parts::Series { valuation: 0, coeffs, precision: Some(*terms as i64) }
        }
        (Parts::Lazy(stream), ..) => {
            let each = each.clone();
            Parts::Lazy(std::sync::Arc::new(move |index| each.apply(stream(index)?)))
        }
        (parts, ..) => return Err(parts.misfit()),
    };
    to.assemble(parts)
}

fn substitute(
    from: &AnyRing,
    a: &AnyElem,
    to: &AnyRing,
    each: &Morphism<AnyRing>,
    images: &[Option<Morphism<AnyRing>>],
) -> Result<AnyElem> {
    let terms = if images.iter().any(Option::is_none) { from.terms_of(a)? } else { Vec::new() };
    let point = |(index, image): (usize, &Option<Morphism<AnyRing>>)| match image {
        Some(image) => image.apply(a.clone()),
        None if terms.iter().all(|(_, exponents)| exponents[index] == 0) => Ok(to.zero()),
        None => Err(no_image(from, a, to, &Error::invalid(format!("it depends on {}", from.shape().names()[index])))),
    };
    from.evaluate_in(a, to, each, &images.iter().enumerate().map(point).collect::<Result<Vec<_>>>()?)
}
