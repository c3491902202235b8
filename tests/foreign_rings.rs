//! Rings that the library knows only by their traits: lawful ones in every tower, and lawless ones.

use std::hash::Hasher;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use alg::algebra::dynamic::{AnyElem, AnyRing};
use alg::algebra::integer::Integer;
use alg::algebra::matrix::Matrix;
use alg::algebra::notation::Text;
use alg::algebra::poly::Univariate;
use alg::algebra::random::Rng;
use alg::algebra::{
    Category, Domain, Error, ErrorKind, Euclidean, Field, FiniteField, GcdDomain, Result, Ring, laws, poly_factor,
    product,
};

/// A ring of the library in disguise. It hides its characteristic unless it is a finite field, prefers no associate,
/// and lists its elements in another order.
#[derive(Clone, Debug)]
struct Disguised {
    of: AnyRing,
    /// One answer in so many is wrong.
    lie_rate: u64,
    calls: Arc<AtomicU64>,
}

/// A lawless ring fails after so many calls, which ends every loop that a stop flag would end.
const CALLS_OF_A_LIAR: u64 = 20_000;

impl Disguised {
    fn lie(&self) -> Option<Rng> {
        let mut rng = (self.lie_rate > 0).then(|| Rng::new(self.calls.fetch_add(1, Relaxed)))?;
        (rng.below(self.lie_rate) == 0).then_some(rng)
    }

    fn answer(&self, truth: Result<AnyElem>) -> Result<AnyElem> {
        if self.calls.load(Relaxed) as u32 as u64 > CALLS_OF_A_LIAR {
            return Err(Error::new(ErrorKind::Stopped, "out of calls"));
        }
        match self.lie() {
            Some(rng) if rng.clone().below(2) == 0 => Ok(self.of.zero()),
            Some(mut rng) => self.of.sample(&mut rng, 2),
            None => truth,
        }
    }
}

impl Ring for Disguised {
    type Elem = AnyElem;

    fn category(&self) -> Category {
        self.of.category()
    }
    fn characteristic(&self) -> Integer {
        self.known_characteristic().unwrap_or(Integer::ZERO)
    }
    fn known_characteristic(&self) -> Option<Integer> {
        (self.category() == Category::FiniteField).then(|| self.of.characteristic())
    }
    fn has_preferred_associates(&self) -> bool {
        false
    }
    fn zero(&self) -> AnyElem {
        self.of.zero()
    }
    fn one(&self) -> AnyElem {
        self.of.one()
    }
    fn integer(&self, n: &Integer) -> Result<AnyElem> {
        self.answer(self.of.integer(n))
    }
    fn is_zero(&self, a: &AnyElem) -> bool {
        self.of.is_zero(a) != self.lie().is_some()
    }
    fn equal(&self, a: &AnyElem, b: &AnyElem) -> Result<bool> {
        Ok(self.of.equal(a, b)? != self.lie().is_some())
    }
    fn neg(&self, a: &AnyElem) -> Result<AnyElem> {
        self.answer(self.of.neg(a))
    }
    fn add(&self, a: &AnyElem, b: &AnyElem) -> Result<AnyElem> {
        self.answer(self.of.add(a, b))
    }
    fn sub(&self, a: &AnyElem, b: &AnyElem) -> Result<AnyElem> {
        self.answer(self.of.sub(a, b))
    }
    fn mul(&self, a: &AnyElem, b: &AnyElem) -> Result<AnyElem> {
        self.answer(self.of.mul(a, b))
    }
    fn try_div(&self, a: &AnyElem, b: &AnyElem) -> Result<Option<AnyElem>> {
        self.of.try_div(a, b)?.map(|quotient| self.answer(Ok(quotient))).transpose()
    }
    fn text(&self, a: &AnyElem) -> Result<Text> {
        self.of.text(a)
    }
    fn sample(&self, rng: &mut Rng, size: u32) -> Result<AnyElem> {
        self.of.sample(rng, size)
    }
    fn hash(&self, a: &AnyElem, state: &mut dyn Hasher) {
        self.of.hash(a, state);
    }
}

impl Domain for Disguised {}

impl GcdDomain for Disguised {
    fn gcd(&self, a: &AnyElem, b: &AnyElem) -> Result<AnyElem> {
        self.answer(self.of.neg(&self.of.gcd(a, b)?))
    }
    fn normalizing_unit(&self, _: &AnyElem) -> Result<AnyElem> {
        Ok(self.one())
    }
}

impl Euclidean for Disguised {
    fn div_rem(&self, a: &AnyElem, b: &AnyElem) -> Result<(AnyElem, AnyElem)> {
        let (quotient, remainder) = self.of.div_rem(a, b)?;
        Ok((self.answer(Ok(quotient))?, self.answer(Ok(remainder))?))
    }
}

impl Field for Disguised {}

impl FiniteField for Disguised {
    fn extension_degree(&self) -> usize {
        self.of.extension_degree()
    }
    fn element_at(&self, index: &Integer) -> Result<AnyElem> {
        self.answer(self.of.element_at(&(Integer::ONE - index).modulo(&self.of.order()?)?))
    }
}

fn lying(of: &AnyRing, lie_rate: u64, seed: u64) -> Result<AnyRing> {
    let ring = Disguised { of: of.clone(), lie_rate, calls: Arc::new(AtomicU64::new(seed << 32)) };
    AnyRing::foreign(ring, format!("Own({of})"), of.clone()).over(of, |_, c| Ok(c)).finite_field().finish()
}

fn disguised(of: &AnyRing) -> Result<AnyRing> {
    lying(of, 0, 0)
}

fn originals() -> Result<Vec<AnyRing>> {
    Ok(vec![
        AnyRing::gaussians(),
        AnyRing::rationals(),
        AnyRing::residues(&12.into())?,
        AnyRing::galois_field(&4.into(), "a")?,
        AnyRing::galois_field(&9.into(), "a")?,
        AnyRing::fractions(&AnyRing::polynomials(&AnyRing::prime_field(&2.into())?, "t")?)?,
    ])
}

fn sparse(base: &AnyRing) -> Result<AnyRing> {
    AnyRing::sparse_polynomials(base, &["u".into(), "v".into()])
}

/// The modulus of the quotient is x² + x + 1.
fn towers(own: &AnyRing) -> Vec<Result<AnyRing>> {
    let dense = || AnyRing::polynomials(own, "x");
    let mut towers = vec![
        Ok(own.clone()),
        dense(),
        sparse(own),
        Ok(AnyRing::counted(own)),
        AnyRing::series(own, "x", 5),
        dense().and_then(|polys| AnyRing::quotient(&polys, &polys.from_coeffs(vec![own.one(); 3])?, "r")),
    ];
    if own.category() >= Category::GcdDomain {
        towers.push(AnyRing::fractions(own));
        towers.push(dense().and_then(|polys| AnyRing::fractions(&polys)));
    }
    if own.category() >= Category::Field {
        towers.push(dense().and_then(|polys| AnyRing::factored(&polys)));
    }
    towers
}

#[test]
fn every_tower_keeps_the_laws() -> Result<()> {
    for original in originals()? {
        towers(&disguised(&original)?).into_iter().try_for_each(|tower| laws::check(&tower?))?;
    }
    Ok(())
}

#[test]
fn identity_and_embedding() -> Result<()> {
    let (z, q) = (AnyRing::integers(), AnyRing::rationals());
    assert!(disguised(&z)? == disguised(&z)? && disguised(&z)? != disguised(&q)? && disguised(&z)? != z);
    let own = disguised(&z)?;
    let five = own.embed(z.small(5)?)?;
    assert!(own.equal(&five, &own.small(5)?)? && own.base() == Some(z.clone()));
    assert!(five.get::<Integer>().is_err(), "a foreign element must not pass for an integer");
    assert_eq!(five.as_foreign::<AnyElem>()?.get::<Integer>()?, &Integer::from(5));
    let bare = Disguised { of: z, lie_rate: 0, calls: Arc::default() };
    assert!(AnyRing::foreign(bare, "Bare", ()).finish().is_err_and(|error| error.to_string().contains("Euclidean")));
    Ok(())
}

/// A few terms, drawn alike whatever the representation of the ring.
fn polynomial(ring: &AnyRing, rng: &mut Rng) -> Result<AnyElem> {
    let (base, mut sum) = (ring.base().unwrap_or_else(|| ring.clone()), ring.zero());
    for _ in 0..4 {
        let mut term = ring.embed(base.sample(rng, 1)?)?;
        for x in ring.generators()? {
            ring.mul_assign(&mut term, &ring.pow(&x, &rng.below(4).into())?)?;
        }
        ring.add_assign(&mut sum, &term)?;
    }
    Ok(sum)
}

/// Some work over a ring, from seeded samples, and what it prints.
type Work = fn(&AnyRing, &mut Rng) -> Result<Vec<String>>;

/// Each with the category that it needs.
const WORK: [(Category, Work); 7] = [
    (Category::Ring, powers),
    (Category::Ring, determinants),
    (Category::Field, gcds),
    (Category::Field, series),
    (Category::Euclidean, normal_forms),
    (Category::FiniteField, factors),
    (Category::FiniteField, factors_with_a_parameter),
];

fn texts<'a>(ring: &AnyRing, values: impl IntoIterator<Item = &'a AnyElem>) -> Result<Vec<String>> {
    values.into_iter().map(|value| ring.text(value).map(|text| text.string)).collect()
}

fn in_both_representations(base: &AnyRing, mut work: impl FnMut(&AnyRing) -> Result<AnyElem>) -> Result<Vec<String>> {
    [AnyRing::polynomials(base, "x")?, sparse(base)?].iter().map(|ring| Ok(ring.text(&work(ring)?)?.string)).collect()
}

fn powers(base: &AnyRing, rng: &mut Rng) -> Result<Vec<String>> {
    in_both_representations(base, |ring| {
        let a = polynomial(ring, rng)?;
        ring.add(&ring.pow(&a, &5.into())?, &ring.small(ring.is_unit(&a)?.into())?)
    })
}

fn determinants(base: &AnyRing, rng: &mut Rng) -> Result<Vec<String>> {
    let matrix = Matrix::from_fn(5, 5, |_, _| base.sample(rng, 1))?;
    texts(base, matrix.charpoly(base)?.iter().chain([&matrix.det(base)?]))
}

fn gcds(base: &AnyRing, rng: &mut Rng) -> Result<Vec<String>> {
    in_both_representations(base, |ring| {
        let (a, b, c) = (polynomial(ring, rng)?, polynomial(ring, rng)?, polynomial(ring, rng)?);
        ring.gcd(&ring.mul(&a, &c)?, &ring.mul(&b, &c)?)
    })
}

fn series(base: &AnyRing, rng: &mut Rng) -> Result<Vec<String>> {
    let ring = AnyRing::series(base, "x", 6)?;
    let f = ring.add(&ring.one(), &ring.mul(&ring.generators()?[0], &polynomial(&ring, rng)?)?)?;
    texts(&ring, [&ring.pow(&f, &(-3).into())?])
}

/// Associates may differ, so this gives what the forms say of the rank.
fn normal_forms(base: &AnyRing, rng: &mut Rng) -> Result<Vec<String>> {
    let matrix = Matrix::from_fn(3, 5, |_, _| base.small(rng.below(7) as i64))?;
    let ((form, left, right), kernel) = (matrix.smith_transform(base)?, matrix.kernel(base)?);
    let error = left.mul(base, &matrix)?.mul(base, &right)?.sub(base, &form)?;
    let terms = matrix.smith_form(base)?.entries().iter().filter(|entry| !base.is_zero(entry)).count();
    Ok(vec![error.text(base)?, matrix.mul(base, &kernel.transpose())?.text(base)?, terms.to_string()])
}

/// The irreducible powers in a product with a repeated factor, in any order.
fn factors_of(polys: &AnyRing, parts: &[AnyElem]) -> Result<Vec<String>> {
    let f = product(polys, parts.iter().chain(&parts[..1]).filter(|part| !polys.is_zero(part)).cloned())?;
    let powers = poly_factor::factor(polys, &f)?.1.into_iter().map(|(p, exponent)| polys.pow(&p, &exponent.into()));
    let mut lines = texts(polys, &powers.collect::<Result<Vec<_>>>()?)?;
    lines.extend(texts(polys.coefficient_ring(), &poly_factor::roots(polys, &f)?)?);
    lines.sort();
    Ok(lines)
}

fn factors(base: &AnyRing, rng: &mut Rng) -> Result<Vec<String>> {
    let polys = AnyRing::polynomials(base, "x")?;
    let parts = (0..4).map(|_| polynomial(&polys, rng)).collect::<Result<Vec<_>>>()?;
    let root = polys.sqrt(&polys.mul(&parts[0], &parts[0])?)?.unwrap_or_else(|| polys.zero());
    Ok([factors_of(&polys, &parts)?, texts(&polys, [&polys.mul(&root, &root)?])?].concat())
}

fn factors_with_a_parameter(base: &AnyRing, rng: &mut Rng) -> Result<Vec<String>> {
    let inner = AnyRing::polynomials(base, "t")?;
    let polys = AnyRing::polynomials(&inner, "x")?;
    let mut part = |_| polys.from_coeffs((0..3).map(|_| polynomial(&inner, rng)).collect::<Result<_>>()?);
    factors_of(&polys, &(0..2).map(&mut part).collect::<Result<Vec<_>>>()?)
}

fn work_for(ring: &AnyRing) -> impl Iterator<Item = Work> {
    WORK.into_iter().filter(|(needed, _)| ring.category() >= *needed).map(|(_, work)| work)
}

#[test]
fn results_are_those_of_the_original() -> Result<()> {
    for original in originals()? {
        for (work, seed) in work_for(&original).flat_map(|work| (0..4).map(move |seed| (work, seed))) {
            let [own, expected] = [&disguised(&original)?, &original].map(|ring| work(ring, &mut Rng::new(seed)));
            assert_eq!(own?, expected?, "{original}");
        }
    }
    Ok(())
}

#[test]
fn the_characteristic_is_never_guessed() -> Result<()> {
    let own = disguised(&originals()?[5])?;
    let polys = AnyRing::polynomials(&own, "x")?;
    assert_eq!(AnyRing::fractions(&polys)?.known_characteristic(), None);
    // This is (x + 1)² in characteristic 2, and square-free in any other.
    let f = polys.from_coeffs(vec![own.one(), own.zero(), own.one()])?;
    assert!(poly_factor::squarefree(&polys, &f).is_err_and(|error| error.to_string().contains("characteristic")));
    Ok(())
}

#[test]
fn a_lawless_ring_causes_no_panic() -> Result<()> {
    let rounds = std::env::var("ALG_TEST_ROUNDS").ok().and_then(|rounds| rounds.parse().ok()).unwrap_or(20);
    let mut caught = 0;
    for original in originals()? {
        for seed in 0..rounds {
            let own = || lying(&original, [3, 20, 100, 1000][seed as usize % 4], seed);
            for work in work_for(&original) {
                let _nonsense = work(&own()?, &mut Rng::new(seed));
            }
            for index in 0..towers(&disguised(&original)?).len() {
                let Ok(tower) = towers(&own()?).swap_remove(index) else { continue };
                caught += usize::from(laws::check(&tower).is_err());
            }
        }
    }
    assert!(caught > 0, "the law suite must notice some of the lies");
    Ok(())
}
