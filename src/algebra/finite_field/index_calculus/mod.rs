//! Discrete logarithms by index calculus, in prime and binary fields of up to 128 bits.
//!
//! Half of Euclid's algorithm writes an element as a quotient of two integers, or polynomials, of half its size (Blake,
//! Fuji-Hara, Mullin and Vanstone). Now and then both split into small primes, which gives a linear relation among
//! logarithms. The elements tried are a·base^u. Elimination modulo the prime order of `base` goes on as the relations
//! come, and the first combination without any prime reads u + v·log a = 0.

mod binary;
mod prime;

use crate::algebra::dynamic::{AnyElem, AnyRing, Shape};
use crate::algebra::integer::Integer;
use crate::algebra::random::Rng;
use crate::algebra::{FiniteField, Result, Ring, limits};

/// The halves of an element must fit in a word.
const MOST_BITS: u64 = 128;
/// In a field of n bits, this takes as long as about 2^(7 + 0.22·n) steps of Pollard's rho.
const COST_BITS: [f64; 2] = [7.0, 0.22];

/// The exponent of each prime of the factor base, by its index.
type Exponents = Vec<(usize, i64)>;

/// The elements a, a·step, a·step², … of a field that has a factor base.
trait Walk {
    fn prime_count(&self) -> usize;
    /// The factors of the current element up to sign, if they all lie in the base. It then moves on.
    fn next_relation(&mut self) -> Result<Option<Exponents>>;
}

/// The logarithm of a power `a` of `base`, whose `order` is an odd prime; `None` where this method does not suit.
pub(super) fn logarithm(field: &AnyRing, a: &AnyElem, base: &AnyElem, order: &Integer) -> Result<Option<Integer>> {
    let units = field.order()? - Integer::ONE;
    let pays = order.log2() / 2.0 > COST_BITS[0] + COST_BITS[1] * units.log2();
    // If the square of the order divided the number of units, a power of `base` could be an `order`-th power.
    if !pays || units.bits() > MOST_BITS || units.valuation(order)? > 1 {
        return Ok(None);
    }
    let stride = Rng::new(0).integer_below(&(order - Integer::ONE))? + Integer::ONE;
    let step = field.pow(base, &stride)?;
    let mut walk: Box<dyn Walk> = match field.shape() {
        Shape::PrimeField { p } => {
            Box::new(prime::Residues::new(p, field.representative(a)?, field.representative(&step)?)?)
        }
        Shape::Quotient { base, modulus, .. }
            if *base.shape() == (Shape::PrimeField { p: 2.into() }) && units.bits() < MOST_BITS =>
        {
            Box::new(binary::Polynomials::new(field, &modulus.coeffs, a, &step)?)
        }
        _ => return Ok(None),
    };
    let (mut system, mut steps) = (System { rows: vec![Vec::new(); walk.prime_count() + 2], order }, 0);
    loop {
        limits::poll()?;
        if let Some(exponents) = walk.next_relation()?
            && let Some(logarithm) = system.add(stride.mul_word(steps), exponents)?
        {
            return Ok(Some(logarithm));
        }
        steps += 1;
    }
}

/// Equations in triangular form. Column 0 holds constants, column 1 the multiple of log a, and the others the primes.
struct System<'a> {
    /// For each column, the lower terms of the equation that ends there with the coefficient 1, if there is one yet.
    rows: Vec<Vec<(usize, Integer)>>,
    order: &'a Integer,
}

impl System<'_> {
    /// Adds the equation u + log a = Σ exponent·log prime, and gives log a once that is determined.
    fn add(&mut self, u: Integer, exponents: Exponents) -> Result<Option<Integer>> {
        let mut sums = vec![Integer::ZERO; self.rows.len()];
        (sums[0], sums[1]) = (u, Integer::ONE);
        exponents.into_iter().for_each(|(prime, exponent)| sums[prime + 2] -= Integer::new(exponent));
        // The large primes are the rare ones, so eliminating them first keeps the rows short.
        for column in (1..sums.len()).rev() {
            limits::poll()?;
            let lead = sums[column].modulo(self.order)?;
            if lead.is_zero() {
                continue;
            }
            if !self.rows[column].is_empty() {
                self.rows[column].iter().try_for_each(|(lower, c)| sums[*lower].submul(&lead, c))?;
                continue;
            }
            let Some(inverse) = lead.inv_mod(self.order)? else { break };
            let scaled = |sum: &Integer| sum.mul(&inverse)?.modulo(self.order);
            if column == 1 {
                return scaled(&-&sums[0]).map(Some);
            }
            // The constant is kept even if it is 0, which marks the column as taken.
            let terms = sums[..column].iter().enumerate().filter(|(lower, sum)| *lower == 0 || !sum.is_zero());
            self.rows[column] = terms.map(|(lower, sum)| Ok((lower, scaled(sum)?))).collect::<Result<_>>()?;
            break;
        }
        Ok(None)
    }
}
