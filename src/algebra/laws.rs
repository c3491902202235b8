//! The axioms of each category, checked on pseudo-random elements.

use std::cell::Cell;
use std::cmp::Ordering;
use std::hash::{DefaultHasher, Hasher};

use super::dynamic::AnyRing;
use super::integer::Integer;
use super::random::Rng;
use super::{Category, Error, ErrorKind, Euclidean, FiniteField, GcdDomain, Ordered, Result, Ring, notation};

/// Triples of elements tried for each ring.
const ROUNDS: u32 = 24;
/// The largest `size` asked of [`Ring::sample`].
const LARGEST_SAMPLE: u32 = 4;
const MOST_TRIPLES: u64 = 4096;

/// Checks every law of the ring's category. The error names the law and the elements that break it.
pub fn check(ring: &AnyRing) -> Result<()> {
    let mut rng = Rng::new(1);
    for round in 0..ROUNDS {
        let mut sample = || ring.sample(&mut rng, 1 + round % LARGEST_SAMPLE);
        let mut elements = [sample()?, sample()?, sample()?];
        match round {
            0..3 => elements[round as usize] = ring.zero(),
            3..6 => elements[round as usize - 3] = ring.small(-1)?,
            _ => {}
        }
        Trial::new(ring, elements).run()?;
    }
    Ok(())
}

/// The same on triples of these elements, 0, 1 and −1: all of them, or as many as are worth drawing.
pub fn check_on(ring: &AnyRing, samples: &[Elem]) -> Result<()> {
    let pool = [samples, &[ring.zero(), ring.one(), ring.small(-1)?]].concat();
    let (size, mut rng) = (pool.len() as u64, Rng::new(1));
    let triples = size.saturating_pow(3);
    let mut broken = Vec::new();
    for round in 0..triples.min(MOST_TRIPLES) {
        let mut pick = |place| if triples <= MOST_TRIPLES { round / size.pow(place) } else { rng.word() } % size;
        let trial = Trial::new(ring, [2, 1, 0].map(|place| pool[pick(place) as usize].clone()));
        match trial.run() {
            Err(error) if trial.is_broken.get() => broken.push((trial.passed.get(), error)),
            outcome => outcome?,
        }
    }
    // Where one law fails others do too, and the most basic is the one to mend.
    broken.into_iter().min_by_key(|(passed, _)| *passed).map_or(Ok(()), |(_, error)| Err(error))
}

struct Trial<'a> {
    ring: &'a AnyRing,
    elements: [Elem; 3],
    /// How many laws have held.
    passed: Cell<u32>,
    is_broken: Cell<bool>,
}

type Elem = <AnyRing as Ring>::Elem;

impl<'a> Trial<'a> {
    fn new(ring: &'a AnyRing, elements: [Elem; 3]) -> Self {
        Self { ring, elements, passed: Cell::new(0), is_broken: Cell::new(false) }
    }

    fn run(&self) -> Result<()> {
        match self.all_laws() {
            // Running out of digits is an honest answer.
            Err(error) if error.kind() == ErrorKind::Precision && !self.ring.is_exact() => Ok(()),
            outcome => outcome,
        }
    }

    fn holds(&self, law: &str, holds: bool) -> Result<()> {
        if holds {
            self.passed.set(self.passed.get() + 1);
            return Ok(());
        }
        self.is_broken.set(true);
        let [a, b, c] = self.elements.each_ref().map(|value| notation::brief(self.ring, value));
        Err(Error::invalid(format!("{law} fails in {} for a = {a}, b = {b}, c = {c}", self.ring)))
    }

    fn same(&self, law: &str, left: &Elem, right: &Elem) -> Result<()> {
        self.holds(law, self.ring.equal(left, right)?)
    }

    fn all_laws(&self) -> Result<()> {
        let category = self.ring.category();
        self.ring_laws()?;
        self.derived_operations()?;
        if category >= Category::Domain {
            self.domain_laws()?;
        }
        if category >= Category::GcdDomain && self.ring.is_exact() {
            self.gcd_laws()?;
        }
        if category >= Category::Euclidean {
            self.euclidean_laws()?;
        }
        if category >= Category::Field {
            self.field_laws()?;
        }
        if self.ring.is_ordered() {
            self.order_laws()?;
        }
        Ok(())
    }

    fn ring_laws(&self) -> Result<()> {
        let (r, [a, b, c]) = (self.ring, &self.elements);
        self.same("the commutative law, a + b = b + a,", &r.add(a, b)?, &r.add(b, a)?)?;
        self.same(
            "the associative law, (a + b) + c = a + (b + c),",
            &r.add(&r.add(a, b)?, c)?,
            &r.add(a, &r.add(b, c)?)?,
        )?;
        self.same("the identity law, a + 0 = a,", &r.add(a, &r.zero())?, a)?;
        self.holds("the inverse law, a + (-a) = 0,", r.may_be_zero(&r.add(a, &r.neg(a)?)?))?;
        self.same("a - b = a + (-b)", &r.sub(a, b)?, &r.add(a, &r.neg(b)?)?)?;
        self.same("the commutative law, a*b = b*a,", &r.mul(a, b)?, &r.mul(b, a)?)?;
        self.same("the associative law, (a*b)*c = a*(b*c),", &r.mul(&r.mul(a, b)?, c)?, &r.mul(a, &r.mul(b, c)?)?)?;
        self.same("the identity law, a*1 = a,", &r.mul(a, &r.one())?, a)?;
        let distributed = r.add(&r.mul(a, b)?, &r.mul(a, c)?)?;
        let factored = r.mul(a, &r.add(b, c)?)?;
        self.same("the distributive law, a*(b + c) = a*b + a*c,", &factored, &distributed)?;
        self.holds("equal elements hash alike", !r.is_exact() || hash(r, &factored) == hash(r, &distributed))?;
        if let Some(characteristic) = r.known_characteristic() {
            self.holds("the characteristic is 0", r.is_zero(&r.integer(&characteristic)?))?;
        }
        self.holds("a + 1 differs from a", !r.is_exact() || r.is_zero(&r.one()) || !r.equal(a, &r.add(a, &r.one())?)?)
    }

    fn derived_operations(&self) -> Result<()> {
        let (r, [a, b, c]) = (self.ring, &self.elements);
        self.same("a^3 = a*a*a", &r.pow(a, &Integer::from(3))?, &r.mul(&r.mul(a, a)?, a)?)?;
        self.same("a^0 = 1", &r.pow(a, &Integer::ZERO)?, &r.one())?;
        self.same("the law of the integers, from(-1) = -from(1),", &r.small(-1)?, &r.neg(&r.one())?)?;
        self.same("3*a = a + a + a", &r.mul(&r.small(3)?, a)?, &r.add(&r.add(a, a)?, a)?)?;
        let mut value = a.clone();
        r.add_assign(&mut value, b)?;
        r.mul_assign(&mut value, c)?;
        r.submul(&mut value, a, c)?;
        r.addmul(&mut value, a, b)?;
        r.sub_assign(&mut value, &r.mul(b, c)?)?;
        self.same("in-place forms agree", &value, &r.mul(a, b)?)?;
        for subtract in [false, true] {
            r.set_sum(&mut value, b, c, subtract)?;
            self.same("a sum over another value agrees", &value, &if subtract { r.sub(b, c) } else { r.add(b, c) }?)?;
        }
        let dot = r.dot(&[a.clone(), b.clone()], &[c.clone(), c.clone()])?;
        self.same("dot agrees", &dot, &r.mul(&r.add(a, b)?, c)?)?;
        self.same("parts rebuild the element", &r.assemble(r.parts(a)?)?, a)
    }

    fn domain_laws(&self) -> Result<()> {
        let (r, [a, b, _]) = (self.ring, &self.elements);
        if r.may_be_zero(b) {
            return self.holds("there is no quotient by 0", r.div(a, b).is_err());
        }
        self.holds("the law of no zero divisors, a*b != 0,", r.may_be_zero(a) || !r.is_zero(&r.mul(a, b)?))?;
        self.same("the cancellation law, a*b/b = a,", &r.div(&r.mul(a, b)?, b)?, a)?;
        match r.try_div(a, b)? {
            Some(quotient) => self.same("(a/b)*b = a", &r.mul(&quotient, b)?, a),
            None => self.holds("a unit divides everything", !r.is_unit(b)?),
        }
    }

    fn associated(&self, law: &str, left: &Elem, right: &Elem) -> Result<()> {
        let r = self.ring;
        if r.has_preferred_associates() {
            return self.same(law, left, &r.normalize(right)?);
        }
        self.holds(law, r.divides(left, right)? && r.divides(right, left)?)
    }

    fn gcd_laws(&self) -> Result<()> {
        let (r, [a, b, c]) = (self.ring, &self.elements);
        let [g, left, right] = r.gcd_cofactors(a, b)?;
        self.same("gcd and cofactor make a", &r.mul(&g, &left)?, a)?;
        self.same("gcd and cofactor make b", &r.mul(&g, &right)?, b)?;
        self.same("the gcd is normalized", &r.normalize(&g)?, &g)?;
        self.holds("the normalizing unit is one", r.is_unit(&r.normalizing_unit(a)?)?)?;
        let scaled = r.gcd(&r.mul(a, c)?, &r.mul(b, c)?)?;
        self.associated("gcd(a*c, b*c) = gcd(a, b)*c", &scaled, &r.mul(&g, c)?)?;
        self.associated("gcd*lcm = a*b", &r.normalize(&r.mul(&g, &r.lcm(a, b)?)?)?, &r.mul(a, b)?)
    }

    fn euclidean_laws(&self) -> Result<()> {
        let (r, [a, b, _]) = (self.ring, &self.elements);
        if !r.may_be_zero(b) {
            let (quotient, remainder) = r.div_rem(a, b)?;
            self.same("the division law, a = q*b + r,", &r.add(&r.mul(&quotient, b)?, &remainder)?, a)?;
            self.same("a remainder is reduced", &r.rem(&remainder, b)?, &remainder)?;
            self.same("quo agrees with div_rem", &r.quo(a, b)?, &quotient)?;
        }
        if r.is_exact() {
            let [g, u, v] = r.xgcd(a, b)?;
            self.associated("xgcd gives the gcd", &g, &r.gcd(a, b)?)?;
            self.same("g = u*a + v*b", &r.add(&r.mul(&u, a)?, &r.mul(&v, b)?)?, &g)?;
        }
        Ok(())
    }

    fn field_laws(&self) -> Result<()> {
        let (r, [a, ..]) = (self.ring, &self.elements);
        if !r.may_be_zero(a) {
            self.same("the inverse law, a*a^-1 = 1,", &r.mul(a, &r.pow(a, &Integer::from(-1))?)?, &r.one())?;
        }
        if r.category() == Category::FiniteField {
            self.same("a^q = a", &r.pow(a, &r.order()?)?, a)?;
        }
        Ok(())
    }

    fn order_laws(&self) -> Result<()> {
        let (r, [a, b, c]) = (self.ring, &self.elements);
        let order = r.compare(a, b)?;
        self.holds("adding c keeps the order", r.compare(&r.add(a, c)?, &r.add(b, c)?)? == order)?;
        self.holds("a square is not negative", r.compare(&r.mul(c, c)?, &r.zero())? != Ordering::Less)
    }
}

fn hash(ring: &AnyRing, a: &Elem) -> u64 {
    let mut state = DefaultHasher::new();
    ring.hash(a, &mut state);
    state.finish()
}
