//! Common divisors of factored polynomials, at the three levels of effort.

use super::{Effort, Factor, FactoredRing, Powers};
use crate::algebra::{GcdDomain, Result, Ring, limits};

/// Larger than any exponent of an element, and far from overflow.
const UNBOUNDED: i128 = 1 << 100;

#[cfg(test)]
thread_local! {
    /// The polynomial gcds that this thread has taken.
    pub(super) static GCDS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
}

impl FactoredRing {
    /// A common divisor of two different factors and its cofactors, if this effort finds one.
    pub(super) fn meet(&self, a: &Factor, b: &Factor, effort: Effort) -> Result<Option<[Powers; 3]>> {
        let degrees = || a.degrees.iter().zip(&b.degrees);
        let are_apart = a.irreducible && b.irreducible || a.terms == 1 || b.terms == 1;
        if effort == Effort::Identity || are_apart || degrees().all(|(&a, &b)| a == 0 || b == 0) {
            return Ok(None);
        }
        limits::poll()?;
        if effort == Effort::Gcd && !a.irreducible && !b.irreducible {
            #[cfg(test)]
            GCDS.set(GCDS.get() + 1);
            let [g, left, right] = self.polys.gcd_cofactors(&a.poly, &b.poly)?;
            if self.polys.is_one(&g) {
                return Ok(None);
            }
            let (left, right) = (self.powers_of(&left)?, self.powers_of(&right)?);
            let whole = [(a, &left), (b, &right)].into_iter().find(|(_, cofactor)| cofactor.factors.is_empty());
            let g = whole.map_or_else(|| self.powers_of(&g), |(factor, _)| Ok(self.powers_of_factor(factor)))?;
            return Ok(Some([g, left, right]));
        }
        let quotient = |whole: &Factor, part: &Factor| {
            let may_divide =
                !whole.irreducible && part.degrees.iter().zip(&whole.degrees).all(|(part, whole)| part <= whole);
            let quotient = if may_divide { self.polys.try_div(&whole.poly, &part.poly)? } else { None };
            quotient.map(|quotient| self.powers_of(&quotient)).transpose()
        };
        if let Some(right) = quotient(b, a)? {
            return Ok(Some([self.powers_of_factor(a), self.no_powers(), right]));
        }
        Ok(quotient(a, b)?.map(|left| [self.powers_of_factor(b), left, self.no_powers()]))
    }

    /// Takes a common divisor out of a and b, and returns it. The scalars are left as they are, but for units.
    ///
    /// Afterwards, by rising effort: no factors are equal; none of one divides one of the other; a and b are coprime.
    pub(super) fn common_divisor(&self, a: &mut Powers, b: &mut Powers, effort: Effort) -> Result<Powers> {
        let mut common = self.no_powers();
        self.take_equal_factors(a, b, &mut common)?;
        // The factors of a before this index have met all of b.
        let mut checked = 0;
        while effort > Effort::Identity && checked < a.factors.len() {
            limits::poll()?;
            let mut meetings =
                b.factors.iter().map(|(other, _)| self.meet(&a.factors[checked].0, other, effort)).enumerate();
            let Some((index, met)) = meetings.find_map(|(index, met)| Some((index, met.transpose()?))) else {
                checked += 1;
                continue;
            };
            let [g, left, right] = met?;
            for (side, index, cofactor) in [(&mut *a, checked, left), (&mut *b, index, right)] {
                let (_, exponent) = side.factors.remove(index);
                self.include_all(side, &cofactor, exponent)?;
                self.include_all(side, &g, exponent)?;
            }
            self.take_equal_factors(a, b, &mut common)?;
            // Parts of what was coprime are coprime, but a part may divide where the whole did not.
            if effort == Effort::Division {
                checked = 0;
            }
        }
        Ok(common)
    }

    fn take_equal_factors(&self, a: &mut Powers, b: &mut Powers, common: &mut Powers) -> Result<()> {
        for (factor, exponent) in &mut a.factors {
            limits::poll()?;
            if let Some(index) = self.position(&b.factors, factor) {
                let shared = b.factors[index].1.min(*exponent);
                *exponent -= shared;
                b.factors[index].1 -= shared;
                self.include(common, factor, shared);
            }
        }
        a.factors.retain(|(_, exponent)| *exponent > 0);
        b.factors.retain(|(_, exponent)| *exponent > 0);
        Ok(())
    }

    /// Takes out of `a` all powers of what it is found to share with the `others`: Brown's cd(A, C^∞).
    pub(super) fn shared_part(&self, a: &mut Powers, others: &[&Powers], effort: Effort) -> Result<Powers> {
        let mut unbounded = self.no_powers();
        if !a.factors.is_empty() {
            unbounded
                .factors
                .extend(others.iter().flat_map(|other| &other.factors).map(|(f, _)| (f.clone(), UNBOUNDED)));
        }
        self.common_divisor(a, &mut unbounded, effort)
    }

    /// Takes the gcd of the scalars out of both, and into `common`.
    pub(super) fn take_scalar_gcd(&self, a: &mut Powers, b: &mut Powers, common: &mut Powers) -> Result<()> {
        let [g, left, right] = self.scalars.gcd_cofactors(&a.scalar, &b.scalar)?;
        (a.scalar, b.scalar) = (left, right);
        self.scalars.mul_assign(&mut common.scalar, &g)
    }
}
