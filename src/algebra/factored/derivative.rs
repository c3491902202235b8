//! Brown's derivative.
//!
//! For f = Π Fᵢ^eᵢ, the derivative is f·N/Π Fᵢ with N = Σ eᵢ·Fᵢ′·Π_{j ≠ i} Fⱼ, over the factors that move: those with
//! eᵢ·Fᵢ′ ≠ 0. Once gcd(B, B′) has split the denominator B, no moving factor of it divides N. Only the still ones can
//! cancel: the content, and in characteristic p also the p-th powers.

use super::{Effort, Factor, Factored, FactoredRing, Powers};
use crate::algebra::dynamic::AnyElem;
use crate::algebra::{Result, Ring, limits};

/// A factor with its signed exponent, and that exponent times its derivative.
struct Moving(Factor, i128, AnyElem);

impl FactoredRing {
    pub fn derivative(&self, f: &Factored, var: usize) -> Result<Factored> {
        let mut moving = Vec::new();
        let mut numer = self.take_moving(&f.numer, var, 1, f.effort, &mut moving)?;
        let mut denom = self.take_moving(&f.denom, var, -1, Effort::Gcd, &mut moving)?;
        moving.sort_by_key(|Moving(factor, ..)| factor.terms);
        let (polys, mut sum, mut earlier) = (&self.polys, self.polys.zero(), self.polys.one());
        for (index, Moving(factor, _, rate)) in moving.iter().enumerate() {
            polys.mul_assign(&mut sum, &factor.poly)?;
            polys.addmul(&mut sum, rate, &earlier)?;
            if index + 1 < moving.len() {
                polys.mul_assign(&mut earlier, &factor.poly)?;
            }
        }
        let mut n = self.powers_of(&sum)?;
        self.common_divisor(&mut denom, &mut n, Effort::Gcd)?;
        for Moving(factor, exponent, _) in &moving {
            self.include(if *exponent > 0 { &mut numer } else { &mut denom }, factor, (exponent - 1).abs());
        }
        self.finish(self.joined(numer, &[&n])?, denom, f.effort)
    }

    /// Splits the factors by cd(F, F′), lists those that move, and returns the rest.
    fn take_moving(
        &self,
        powers: &Powers,
        var: usize,
        sign: i128,
        effort: Effort,
        moving: &mut Vec<Moving>,
    ) -> Result<Powers> {
        let (polys, operations) = (&self.polys, self.polys.multivariate()?);
        let (mut pending, mut separable, mut still) = (powers.clone(), self.no_powers(), self.no_powers());
        while let Some((factor, exponent)) = pending.factors.pop() {
            limits::poll()?;
            if factor.degrees[var] == 0 {
                self.include(&mut still, &factor, exponent);
                continue;
            }
            if !factor.irreducible && effort > Effort::Identity {
                let (mut rest, mut rate) =
                    (self.powers_of_factor(&factor), self.powers_of(&operations.derivative(&factor.poly, var)?)?);
                let repeated = self.common_divisor(&mut rest, &mut rate, effort)?;
                if !repeated.factors.is_empty() {
                    self.include_all(&mut pending, &self.joined(rest, &[&repeated])?, exponent)?;
                    continue;
                }
            }
            self.include(&mut separable, &factor, exponent);
        }
        separable.scalar = pending.scalar;
        let Powers { scalar, factors } = self.pairwise_apart(separable, effort)?;
        still.scalar = scalar;
        for (factor, exponent) in factors {
            let rate =
                polys.mul(&operations.derivative(&factor.poly, var)?, &polys.integer(&(sign * exponent).into())?)?;
            if polys.is_zero(&rate) {
                self.include(&mut still, &factor, exponent);
            } else {
                moving.push(Moving(factor, sign * exponent, rate));
            }
        }
        Ok(still)
    }
}
