//! Extensions of a finite field that has too few evaluation points.

use std::fmt::Debug;
use std::sync::{Arc, Mutex, PoisonError};

use super::WorkField;
use crate::algebra::dynamic::Ties;
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts};
use crate::algebra::finite_field::embedding::{combination, coordinates, embedded_basis};
use crate::algebra::integer::Integer;
use crate::algebra::mpoly::Terms;
use crate::algebra::poly::Univariate;
use crate::algebra::random::Rng;
use crate::algebra::{Error, FiniteField, Result, Ring, limits};

/// Failures in one field before a larger one is taken.
const ATTEMPTS_PER_FIELD: usize = 3;
/// Fields up to this size work by tables, and those from the second size on are worth a try.
const TABLE_BITS: f64 = 16.0;
const LEAST_TABLE_BITS: f64 = 10.0;
/// The sizes of the later fields. In one of the last size, bad points are too rare to matter.
const LARGER_BITS: [f64; 2] = [30.0, 48.0];
/// Building a field costs more than a small gcd, so this many are kept.
const KEPT_EXTENSIONS: usize = 16;
/// So many random polynomials for each degree miss every irreducible with a chance below 2^−64.
const IRREDUCIBLE_TRIES: usize = 100;

/// The fields that successive attempts work in.
pub(in crate::algebra::mpoly) struct Ladder<'a, F> {
    base: &'a F,
    /// The degrees over the base.
    degrees: Vec<usize>,
    attempts: usize,
}

impl<'a, F: WorkField> Ladder<'a, F> {
    /// Each field has at least so many `points`.
    pub fn new(base: &'a F, points: u64) -> Result<Self> {
        let (bits, least) = (base.order()?.log2(), (points as f64).log2());
        let tabled = Some((TABLE_BITS / bits).floor()).filter(|degree| degree * bits >= LEAST_TABLE_BITS);
        let all = [1.0].into_iter().chain(tabled).chain(LARGER_BITS.map(|size| (size / bits).ceil()));
        let mut degrees: Vec<usize> =
            all.filter(|degree| degree * bits >= least).map(|degree| degree as usize).collect();
        degrees.dedup();
        Ok(Self { base, degrees, attempts: 0 })
    }

    /// The same, but it starts with the least such field, in which long products are the cheapest.
    pub fn from_least(base: &'a F, points: u64) -> Result<Self> {
        let mut ladder = Self::new(base, points)?;
        ladder.degrees.insert(0, ((points as f64).log2() / base.order()?.log2()).ceil() as usize);
        ladder.degrees.dedup();
        Ok(ladder)
    }

    /// The extension for the next attempt; `None` for the field itself.
    pub fn next_attempt(&mut self) -> Result<Option<Arc<Extension>>> {
        let degree = self.degrees.get(self.attempts / ATTEMPTS_PER_FIELD).or(self.degrees.last()).copied().unwrap_or(1);
        self.attempts += 1;
        (degree > 1).then(|| Extension::kept(self.base.erased()?, degree)).transpose()
    }
}

/// A finite field inside a larger one.
pub(in crate::algebra::mpoly) struct Extension {
    pub field: AnyRing,
    small: AnyRing,
    degree: usize,
    /// The images of the small field's basis over the prime field. None if `field` is built on `small` itself.
    basis: Vec<AnyElem>,
    /// Another basis, in echelon form: a coordinate that is 1, the element, and what it is in the small field.
    echelon: Vec<(usize, AnyElem, AnyElem)>,
}

impl Extension {
    fn kept(small: AnyRing, degree: usize) -> Result<Arc<Self>> {
        static KEPT: Mutex<Vec<Arc<Extension>>> = Mutex::new(Vec::new());
        if !small.indexes_by_digits() {
            return Self::without_coordinates(small, degree).map(Arc::new);
        }
        let kept = || KEPT.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(found) = kept().iter().find(|old| old.degree == degree && old.small == small) {
            return Ok(found.clone());
        }
        let (new, mut kept) = (Arc::new(Self::new(small, degree)?), kept());
        kept.truncate(KEPT_EXTENSIONS - 1);
        kept.insert(0, new.clone());
        Ok(new)
    }

    fn new(small: AnyRing, degree: usize) -> Result<Self> {
        let field = AnyRing::galois_field(&small.order()?.pow(degree as u64)?, "z")?;
        let basis = embedded_basis(&small, &field)?;
        let mut extension = Self { field, small, degree, basis, echelon: Vec::new() };
        for (index, image) in extension.basis.clone().iter().enumerate() {
            let (field, small) = (&extension.field, &extension.small);
            let (rest, part) = extension.reduce(image)?;
            let original = small.sub(&small.element_at(&small.characteristic().pow(index as u64)?)?, &part)?;
            if let Some((place, pivot)) = coordinates(field, &rest)?.iter().enumerate().find(|(_, c)| !c.is_zero()) {
                let row =
                    (place, field.div(&rest, &field.integer(pivot)?)?, small.div(&original, &small.integer(pivot)?)?);
                extension.echelon.push(row);
            }
        }
        Ok(extension)
    }

    /// For a foreign field: its polynomials modulo a random irreducible.
    fn without_coordinates(small: AnyRing, degree: usize) -> Result<Self> {
        let (polys, mut rng) = (AnyRing::polynomials(&small, "z")?, Rng::new(0));
        // One monic polynomial in about `degree` is irreducible.
        for _ in 0..IRREDUCIBLE_TRIES * degree {
            let lower = (0..degree).map(|_| small.random(&mut rng));
            let f = polys.from_coeffs(lower.chain([Ok(small.one())]).collect::<Result<_>>()?)?;
            if polys.degree(&f) == Some(degree) && polys.is_irreducible(&f)? {
                let field = AnyRing::extension(&polys, &f, "z")?;
                return Ok(Self { field, small, degree, basis: Vec::new(), echelon: Vec::new() });
            }
        }
        Err(Error::invalid(format!("{small} has no extension of degree {degree}, so it is no finite field")))
    }

    /// What is left of c after an element of the small field, which is also given, is taken away.
    fn reduce(&self, c: &AnyElem) -> Result<(AnyElem, AnyElem)> {
        let (mut rest, mut part) = (c.clone(), self.small.zero());
        if self.basis.is_empty() {
            let Parts::Dense(coeffs) = self.field.parts(c)? else { return Ok((rest, part)) };
            part = coeffs.into_iter().next().unwrap_or(part);
            return Ok((self.field.sub(c, &self.field.embed(part.clone())?)?, part));
        }
        for (place, image, original) in &self.echelon {
            if let Some(weight) = coordinates(&self.field, &rest)?.get(*place) {
                self.field.submul(&mut rest, image, &self.field.integer(weight)?)?;
                self.small.addmul(&mut part, original, &self.small.integer(weight)?)?;
            }
        }
        Ok((rest, part))
    }

    /// The order of the small field: the power that permutes conjugates.
    pub fn small_order(&self) -> Result<Integer> {
        self.small.order()
    }

    pub fn embed<E: Clone + Debug + Send + Sync + 'static>(&self, f: &Terms<E>) -> Result<Terms<AnyElem>> {
        if self.basis.is_empty() {
            return f.map(&self.field, |c| self.field.embed(AnyElem::new(c.clone())));
        }
        f.map(&self.field, |c| {
            combination(&self.field, &self.basis, &coordinates(&self.small, &AnyElem::new(c.clone()))?)
        })
    }

    /// The polynomial over the small field, if it is one.
    pub fn restrict<E: Clone + Debug + Send + Sync + 'static>(&self, f: &Terms<AnyElem>) -> Result<Option<Terms<E>>> {
        let mut restricted = Terms::with_capacity(f.layout, f.len());
        for (c, monomial) in f.iter() {
            limits::poll()?;
            let (rest, part) = self.reduce(c)?;
            if !self.field.is_zero(&rest) {
                return Ok(None);
            }
            restricted.push(part.take()?, monomial);
        }
        Ok(Some(restricted))
    }
}
