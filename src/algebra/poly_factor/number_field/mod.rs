//! Factoring over a number field from one prime, after Belabas.
//!
//! A simple root of the field's polynomial modulo p embeds the field in the p-adic numbers. There f is factored as over Z.
//! A [reduced lattice](lattice) takes p-adic numbers back to the field, and also gives the columns for van Hoeij's
//! knapsack. Every factor is checked by division, so small precisions may be tried first; only the knapsack, which
//! proves the factors irreducible, needs true bounds.

mod lattice;
mod order;

use super::Wanted;
use super::finite::{Dense, DistinctDegrees, linear_factors_in};
use super::integer::lattice::Knapsack;
use super::integer::recombine::{Class, Column, Lifted, MIN_COLUMN_BITS, coefficient_bounds};
use super::integer::{Poly, lift_root};
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::finite_field::word_polys;
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::kernel::word::{self, Modulus};
use crate::algebra::number_theory::SubsetSums;
use crate::algebra::poly::Univariate;
use crate::algebra::{GcdDomain, Result, Ring, images, limits, product};
use lattice::Lattice;
use order::Order;

/// The search for a prime ends after so many in a row that tell nothing new, and one more for every four generators.
const IDLE_PRIMES: usize = 4;
/// The bits for each coordinate in the first round. They grow this many times while the knapsack is still far off.
const FIRST_BITS: f64 = 12.0;
const EARLY_GROWTH: f64 = 4.0;
/// The knapsack's first precision exceeds the least bound by these bits.
const SPARE_BITS: f64 = 24.0;
/// At first it takes so many coefficients, and so many columns from each.
const FIRST_COUNT: usize = 4;

/// A prime, a root of the field's polynomial modulo it, and the monic factors of the image of f.
struct Place {
    p: Modulus,
    root: u64,
    images: Vec<Vec<u64>>,
}

/// The monic factors of a monic square-free f with a constant term, over an extension of Q of degree 2 or more.
pub(super) fn split(ring: &AnyRing, f: &AnyElem, wanted: Wanted) -> Result<Vec<AnyElem>> {
    let order = Order::new(ring.coefficient_ring())?;
    let (mut found, mut rest, mut bits) = (Vec::new(), f.clone(), 0.0);
    'smaller: while ring.length(&rest) > 2 {
        let integral = order.integral(&ring.coeffs(&rest)?)?;
        let Some(place) = choose_place(&order, &integral, wanted)? else { break };
        let bounds = coefficient_bounds(&integral.iter().map(|c| order.log_size(c)).collect::<Vec<_>>());
        let (enough, before, mut count) = (bounds[0].1 + order.loss() + SPARE_BITS, found.len(), FIRST_COUNT);
        while found.len() == before {
            bits = match (EARLY_GROWTH * bits).max(FIRST_BITS) {
                early if 2.0 * early < enough => early,
                _ if bits < enough => enough,
                _ => 2.0 * bits,
            };
            let round = Round::new(&order, &integral, &place, bits)?;
            let (classes, is_all) = round.candidates(&round.columns(&bounds, count)?, wanted)?;
            // The last of all factors is what the others leave.
            let needed = classes.len() - usize::from(is_all);
            for class in &classes[..needed] {
                if let Some([factor, cofactor]) = round.divisor(ring, &rest, class)? {
                    found.push(factor);
                    rest = cofactor;
                }
            }
            if found.len() == before + needed && (is_all || wanted == Wanted::Roots) {
                break 'smaller;
            }
            count *= if bits < enough { 1 } else { 2 };
        }
        bits /= EARLY_GROWTH;
    }
    found.push(rest);
    Ok(found)
}

/// The place with the fewest factors among a few; `None` if their degrees show that nothing wanted divides f.
fn choose_place(order: &Order, f: &[Poly], wanted: Wanted) -> Result<Option<Place>> {
    let (degree, mut best, mut idle) = (f.len() - 1, None, 0);
    let mut possible = SubsetSums::new(degree);
    // A prime below the degree leaves little room for distinct factors.
    for p in (2 * f.len() as u64..).filter(|&n| word::is_prime(n)).map(Modulus::new) {
        limits::poll()?;
        let (polys, modulus) = (word_polys(p), images::image(&order.modulus, &p)?);
        let (dense, slope) = (Dense::new(polys.clone())?, polys.deriv(&modulus)?);
        let mut roots = linear_factors_in(&dense, &modulus)?.into_iter().map(|linear| p.neg(linear[0]));
        let Some(root) = roots.find(|root| polys.evaluate(&slope, root).is_ok_and(|value| value != 0)) else {
            continue;
        };
        let image = limits::try_map(f, |c| polys.evaluate(&images::image(c, &p)?, &root))?;
        if image[0] == 0 || image[degree] == 0 || polys.gcd(&image, &polys.deriv(&image)?)?.len() > 1 {
            continue;
        }
        let degrees = DistinctDegrees::new(&dense, &polys.monic(&image)?)?;
        idle = if possible.restrict(degrees.each(&dense)) { 0 } else { idle + 1 };
        if possible.least() == degree || wanted == Wanted::Roots && possible.least() > 1 {
            return Ok(None);
        }
        let count = degrees.count(&dense);
        if best.as_ref().is_none_or(|(fewest, _)| count < *fewest) {
            best = Some((count, (p, root, dense, degrees)));
        }
        if idle > IDLE_PRIMES + order.degree() / 4 {
            break;
        }
    }
    best.map(|(_, (p, root, dense, degrees))| Ok(Place { p, root, images: degrees.split(&dense)? })).transpose()
}

/// All that is known at one precision.
struct Round<'a> {
    order: &'a Order<'a>,
    lattice: Lattice,
    lifted: Lifted,
    /// The images of f, and of the multiplier that takes the field's integers into the order.
    image: Poly,
    multiplier: Integer,
}

impl<'a> Round<'a> {
    /// With room for about so many `bits` in each coordinate.
    fn new(order: &'a Order, f: &[Poly], place: &Place, bits: f64) -> Result<Self> {
        // Lifting rounds the precision up, by less than a word.
        let (total, p) = (order.degree() as f64 * bits + order.skew(), Integer::from(place.p.value()));
        let digits = ((total + f64::from(u64::BITS)) / p.log2()).ceil() as u64;
        let (root, modulus) = (lift_root(&order.modulus, place.root.into(), &p, digits)?, p.pow(digits)?);
        let mut powers = vec![Integer::ONE];
        for k in 1..order.degree() {
            powers.push(powers[k - 1].mul(&root)?.modulo(&modulus)?);
        }
        let embed = |c: &Poly| Integers.dot(c, &powers)?.modulo(&modulus);
        let (image, multiplier) = (limits::try_map(f, embed)?, embed(&order.multiplier()?)?);
        let lifted = Lifted::new(&image, place.p, &place.images, total)?;
        Ok(Self { order, lattice: Lattice::new(order, &powers, &lifted.modulus)?, lifted, image, multiplier })
    }

    /// For some coefficients of f·g′/g, their products with some of the lattice's forms.
    fn columns(&self, bounds: &[(usize, f64)], count: usize) -> Result<Vec<Column>> {
        let (modulus, forms) = (&self.lifted.modulus, self.lattice.forms(self.order, count)?);
        let is_usable = |bits: f64| bits + MIN_COLUMN_BITS <= modulus.log2();
        let usable = bounds.partition_point(|bound| is_usable(bound.1 + forms[0].1));
        let mut columns = Vec::new();
        for column in self.lifted.columns(&self.image, &bounds[..usable.min(count + self.lifted.factors.len() / 4)])? {
            for (form, loss) in forms.iter().filter(|form| is_usable(column.bound_bits + form.1)) {
                let form = form.mul(&self.multiplier)?.modulo(modulus)?;
                let values = limits::try_map(&column.values, |value| value.mul(&form)?.modulo(modulus))?;
                columns.push(Column { values, bound_bits: column.bound_bits + loss });
            }
        }
        Ok(columns)
    }

    /// The sets of modular factors that may be wanted factors, by rising degree, and whether together they are all. None
    /// of them spans two true factors.
    fn candidates(&self, columns: &[Column], wanted: Wanted) -> Result<(Vec<Class>, bool)> {
        let (lifted, mut knapsack) = (&self.lifted, Knapsack::new(self.lifted.factors.len()));
        let degree = |class: &Class| class.iter().map(|&index| lifted.factors[index].len() - 1).sum::<usize>();
        let plausible = |knapsack: &Knapsack| {
            let (all, mut classes) = (knapsack.classes(), Vec::new());
            for class in all.iter().filter(|class| wanted == Wanted::Factors || degree(class) == 1) {
                classes.extend(lifted.may_be_factor(class, columns)?.then(|| class.clone()));
            }
            classes.sort_by_key(degree);
            let is_all = classes.len() == all.len();
            Result::Ok((classes, is_all))
        };
        let (mut found, mut dimension) = (plausible(&knapsack)?, knapsack.dimension());
        for column in columns.iter().filter(|_| wanted == Wanted::Factors) {
            let mut feed = knapsack.feed(&column.values, &lifted.modulus, column.bound_bits)?;
            while !found.1 && knapsack.advance(&mut feed)? {
                if std::mem::replace(&mut dimension, knapsack.dimension()) != dimension {
                    found = plausible(&knapsack)?;
                }
            }
        }
        if found.1 { Ok(found) } else { plausible(&knapsack) }
    }

    /// The monic divisor of f that a class is the image of, and its cofactor, if this precision shows it.
    fn divisor(&self, ring: &AnyRing, f: &AnyElem, class: &Class) -> Result<Option<[AnyElem; 2]>> {
        let monic = product(&self.lifted.polys, class.iter().map(|&index| self.lifted.factors[index].clone()))?;
        let lead = &self.image[self.image.len() - 1];
        // The multiplier makes the coordinates integers for certain, but also much larger.
        'scales: for scale in [lead.clone(), lead.mul(&self.multiplier)?] {
            let mut coeffs = Vec::new();
            for c in &monic {
                let Some(coordinates) = self.lattice.small_preimage(&c.mul(&scale)?)? else { continue 'scales };
                coeffs.push(self.order.element(coordinates)?);
            }
            let factor = ring.monic(&ring.from_coeffs(coeffs)?)?;
            // A divisor with the right image is the right one.
            if ring.length(&factor) == monic.len()
                && let Some(cofactor) = ring.try_div(f, &factor)?
            {
                return Ok(Some([factor, cofactor]));
            }
        }
        Ok(None)
    }
}
