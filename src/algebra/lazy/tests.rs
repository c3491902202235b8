use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::node::circular;
use super::*;
use crate::algebra::dynamic::{Parts, Tower};
use crate::algebra::parallel;
use crate::algebra::random::Rng;
use crate::algebra::rational::Rational;
use crate::algebra::series::SeriesRing;

fn ring(base: &AnyRing) -> (LazyRing, LazySeries) {
    let ring = AnyRing::lazy_series(base, "x").unwrap().downcast::<LazyRing>().unwrap().clone();
    let x = ring.shift(&ring.one(), 0, 1);
    (ring, x)
}

fn prime_field(p: i64) -> AnyRing {
    AnyRing::prime_field(&p.into()).unwrap()
}

fn coefficient(ring: &LazyRing, f: &LazySeries, n: usize) -> String {
    ring.base().text(&ring.coeff(f, n).unwrap()).unwrap().string
}

fn succeed<T>(work: impl FnOnce() -> Result<T>) -> T {
    work().unwrap()
}

/// Checks an expression in f = x + … and g = 1 + … against truncated series.
macro_rules! agree {
    ($base:expr, $n:expr, |$r:ident, $f:ident, $g:ident| $($body:expr),+) => {
        let (base, mut rng) = ($base, Rng::new(1));
        let ((lazy, x), any) = (ring(&base), AnyRing::series(&base, "x", u64::from($n)).unwrap());
        let mut tail = || lazy.shift(&lazy.sample(&mut rng, 1).unwrap(), 2, 2);
        let operands = [lazy.add(&x, &tail()).unwrap(), lazy.add(&lazy.one(), &tail()).unwrap()];
        let series = SeriesRing::inside(&any).unwrap();
        let cut = |f: &LazySeries| {
            series.assemble(Parts::Series { valuation: 0, coeffs: lazy.coeffs(f, $n as usize).unwrap(), precision: Some($n.into()) }).unwrap()
        };
        $(let found = succeed(|| { let ($r, [$f, $g]) = (&lazy, &operands); let _ = ($f, $g); $body });
        let expected = succeed(|| { let ($r, [$f, $g]) = (series, &operands.each_ref().map(cut)); let _ = ($f, $g); $body });
        assert!(series.equal(&cut(&found), &expected).unwrap(), "{} over {base}", stringify!($body));)+
    };
}

#[test]
fn agrees_with_truncated_series() {
    let ratio = |r: i64, s: i64| Rational::new(r.into(), s.into()).unwrap();
    for (base, n) in [(AnyRing::rationals(), 34u32), (prime_field(1009), 140)] {
        agree!(
            base,
            n,
            |r, f, g| r.div(&r.mul(f, f)?, &r.mul(f, g)?),
            r.sub(&r.exp(f)?, &r.log(g)?),
            r.mul(&r.sin(f)?, &r.cos(f)?),
            r.integral(&r.deriv(g)?),
            r.rational_power(g, &ratio(-2, 3)),
            r.rational_power(&r.mul(f, f)?, &ratio(3, 2)),
            r.compose(g, f),
            r.revert(f)
        );
    }
    agree!(
        prime_field(2),
        40u32,
        |r, f, g| r.rational_power(&r.mul(g, g)?, &ratio(3, 2)),
        r.rational_power(g, &ratio(2, 5)),
        r.revert(f),
        r.pow(g, &(-3).into())
    );
}

#[test]
fn recursive_definitions() {
    let (r, x) = ring(&AnyRing::rationals());
    let catalan = r.fixpoint(|c| r.add(&r.one(), &r.mul(&r.mul(&c, &c)?, &x)?)).unwrap();
    assert_eq!(coefficient(&r, &catalan, 35), "3116285494907301262");
    let trees = r.fixpoint(|t| r.mul(&x, &r.exp(&t)?)).unwrap();
    assert_eq!(coefficient(&r, &trees, 5), "125/24");
    let paths = r.fixpoint(|f| r.inv(&r.sub(&r.one(), &r.mul(&x, &f)?)?)).unwrap();
    assert_eq!(coefficient(&r, &paths, 9), "4862");
    // The first factor leads in a circle, so the zero must be found in the second.
    let late = r.fixpoint(|f| r.add(&r.one(), &r.mul(&f, &r.sub(&r.exp(&r.mul(&x, &f)?)?, &r.one())?)?)).unwrap();
    assert_eq!(coefficient(&r, &late, 2), "5/2");
}

#[test]
fn what_depends_on_all_terms_is_not_guessed() {
    for base in [AnyRing::integers(), prime_field(2), AnyRing::residues(&6.into()).unwrap()] {
        let (r, x) = ring(&base);
        assert!(r.is_square(&r.add(&r.one(), &x).unwrap()).is_err());
    }
    for base in [AnyRing::integers(), AnyRing::residues(&6.into()).unwrap()] {
        let (r, x) = ring(&base);
        let two = r.small(2).unwrap();
        assert!(r.divides(&two, &r.add(&two, &r.pow(&x, &999.into()).unwrap()).unwrap()).is_err());
    }
    let (r, x) = ring(&AnyRing::padic_field(&5.into(), 4).unwrap());
    let f = r.add(&r.sub(&r.one(), &r.one()).unwrap(), &r.mul(&x, &x).unwrap()).unwrap();
    assert_eq!(r.sqrt(&f).unwrap_err().kind(), crate::algebra::ErrorKind::Precision);
}

#[test]
fn a_circle_is_an_error_on_every_thread() {
    let (r, _) = ring(&AnyRing::rationals());
    let through_function = |f: LazySeries| r.assemble(r.parts(&f)?);
    let circles = [r.fixpoint(|f| r.add(&r.one(), &r.mul(&f, &f)?)), r.fixpoint(Ok), r.fixpoint(through_function)];
    for f in circles.map(Result::unwrap) {
        assert!(parallel::map(true, 0..8, |n| r.coeff(&f, n).unwrap_err()).iter().all(|error| *error == circular()));
    }
}

#[test]
fn each_coefficient_is_computed_once() {
    let ((r, _), calls) = (ring(&AnyRing::integers()), Arc::new(AtomicUsize::new(0)));
    let counter = Arc::clone(&calls);
    let f = r.with_coeffs(Arc::new(move |_| AnyRing::integers().integer(&counter.fetch_add(1, Relaxed).into())));
    let square = r.mul(&f, &f).unwrap();
    assert_eq!([100, 3].map(|n| coefficient(&r, &square, n)), ["166650", "4"]);
    assert_eq!(calls.load(Relaxed), 100);
}

#[test]
fn threads_share_a_series() {
    let (r, x) = ring(&prime_field(1_000_003));
    let define = || r.fixpoint(|c| r.add(&r.one(), &r.mul(&x, &r.mul(&c, &c)?)?)).unwrap();
    let (shared, alone) = (define(), define());
    let found = parallel::map(true, 0..16, |k| coefficient(&r, &shared, 2000 + k));
    assert!(found.iter().enumerate().all(|(k, c)| *c == coefficient(&r, &alone, 2000 + k)));
}

#[test]
fn long_chains_use_no_stack() {
    let (r, x) = ring(&prime_field(1_000_003));
    let ones = r.inv(&r.sub(&r.one(), &x).unwrap()).unwrap();
    assert_eq!(coefficient(&r, &ones, 100_000), "1");
    let chain = (0..100_000).try_fold(ones.clone(), |sum, _| r.add(&sum, &ones)).unwrap();
    assert_eq!(coefficient(&r, &chain, 1), "100001");
}

#[test]
fn the_search_for_a_first_term_gives_up() {
    let (r, x) = ring(&prime_field(7));
    let ones = r.inv(&r.sub(&r.one(), &x).unwrap()).unwrap();
    assert!(r.inv(&r.sub(&ones, &ones).unwrap()).unwrap_err().to_string().contains("1000 terms"));
    let late = r.mul(&r.pow(&x, &1_000_000_000.into()).unwrap(), &ones).unwrap();
    assert_eq!(r.text(&r.div(&late, &late).unwrap()).unwrap().string, "1 + ...");
    assert!(r.inv(&x).unwrap_err().to_string().contains("not a power series"));
}
