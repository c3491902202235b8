//! Factors so sparse that the products of their terms seldom meet.
//!
//! Scale g and h so that both begin with the leading term of f. The highest term of f that their known terms do not
//! explain is then the next term of one of them. Its products with the other's terms must occur in f too, which in a
//! sparse f nearly always tells which. The degrees do not matter. The search is short, and proves nothing if it fails.

use std::collections::BTreeMap;

use crate::algebra::mpoly::layout::Exponents;
use crate::algebra::mpoly::{Poly, Scalars, SparseRing};
use crate::algebra::{Result, limits};

/// The search is made if f has at most so many terms, and they fill at most one place in 2^this of its box.
const MOST_TERMS: usize = 20_000;
const LEAST_SPARSENESS: f64 = 4.0;
/// How many products may have cancelled, in each attempt.
const CANCELLATIONS: [usize; 2] = [0, 4];
/// An attempt looks at so many products for each term.
const EFFORT: usize = 16;

type Term<E> = (Exponents, E);

struct Search<'a, R: Scalars> {
    base: &'a R,
    degrees: Exponents,
    factors: [Vec<Term<R::Elem>>; 2],
    /// f less the product of the factors over its leading term.
    rest: BTreeMap<Exponents, R::Elem>,
}

/// A term that was given to a factor.
struct Choice<E> {
    side: usize,
    products: Vec<Term<E>>,
    /// How many of those were missing from the rest.
    missing: usize,
}

impl<R: Scalars> SparseRing<R> {
    /// Two proper factors of f, up to scalars. No variable divides f.
    pub(super) fn sparse_split(&self, f: &Poly<R>) -> Result<Option<[Poly<R>; 2]>> {
        if !(3..=MOST_TERMS).contains(&f.len()) || super::sparseness(f) < LEAST_SPARSENESS {
            return Ok(None);
        }
        let term = |index: usize| (f.exponents(index), f.coeffs[index].clone());
        for allowed in CANCELLATIONS {
            let (factors, rest) = ([vec![term(0), term(1)], vec![term(0)]], (2..f.len()).map(term).collect());
            let mut search = Search { base: &self.base, degrees: f.degrees(), factors, rest };
            if search.run(allowed, EFFORT * (f.len() + EFFORT))? {
                let [g, h] = search.factors.map(|terms| {
                    let factor =
                        self.sum_of_terms(terms.into_iter().map(|(exponents, c)| (c, exponents.to_vec())).collect())?;
                    Ok(factor.shifted_down(&factor.low_degrees()).into_owned())
                });
                return Ok(Some([g?, h?]));
            }
        }
        Ok(None)
    }
}

impl<R: Scalars> Search<'_, R> {
    /// Says whether the factors are complete.
    fn run(&mut self, mut allowed: usize, mut effort: usize) -> Result<bool> {
        // The second factor is tried first, since the first accepts anything while the second is a single term.
        let (mut choices, mut sides) = (Vec::<Choice<R::Elem>>::new(), 0..2);
        while effort > 0 {
            limits::poll()?;
            if self.rest.is_empty() && self.factors[1].len() > 1 {
                return Ok(true);
            }
            if let Some(side) = sides.next_back() {
                if let Some(choice) = self.choose(side, allowed, &mut effort)? {
                    self.factors[side].push(choice.products[0].clone());
                    self.accumulate(&choice.products, R::sub_assign)?;
                    (allowed, sides) = (allowed - choice.missing, 0..2);
                    choices.push(choice);
                }
            } else {
                let Some(choice) = choices.pop() else { break };
                self.factors[choice.side].pop();
                self.accumulate(&choice.products, R::add_assign)?;
                (allowed, sides) = (allowed + choice.missing, 0..choice.side);
            }
        }
        Ok(false)
    }

    /// What follows if the highest term of the rest belongs to this factor, unless that is unlikely.
    fn choose(&self, side: usize, allowed: usize, effort: &mut usize) -> Result<Option<Choice<R::Elem>>> {
        let Some((exponents, c)) = self.rest.last_key_value() else { return Ok(None) };
        let (top, lead) = &self.factors[0][0];
        let mut choice = Choice { side, products: Vec::new(), missing: 0 };
        for (other, factor) in &self.factors[1 - side] {
            *effort = effort.saturating_sub(1);
            let place = |var: usize| {
                let sum = (u128::from(exponents[var]) + u128::from(other[var])).checked_sub(top[var].into())?;
                (sum <= self.degrees[var].into()).then_some(sum as u64)
            };
            let Some(product) = (0..top.len()).map(place).collect::<Option<Exponents>>() else { return Ok(None) };
            choice.missing += usize::from(!self.rest.contains_key(&product));
            if choice.missing > allowed {
                return Ok(None);
            }
            let multiple = self.base.mul(c, factor)?;
            let coeff = if self.base.is_one(lead) { Some(multiple) } else { self.base.try_div(&multiple, lead)? };
            let Some(coeff) = coeff else { return Ok(None) };
            choice.products.push((product, coeff));
        }
        Ok(Some(choice))
    }

    fn accumulate(
        &mut self,
        terms: &[Term<R::Elem>],
        apply: fn(&R, &mut R::Elem, &R::Elem) -> Result<()>,
    ) -> Result<()> {
        for (exponents, c) in terms {
            let mut sum = self.rest.remove(exponents).unwrap_or_else(|| self.base.zero());
            apply(self.base, &mut sum, c)?;
            if !self.base.is_zero(&sum) {
                self.rest.insert(exponents.clone(), sum);
            }
        }
        Ok(())
    }
}
