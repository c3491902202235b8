use super::*;
use crate::algebra::dynamic::Parts;
use crate::algebra::random::Rng;
use crate::algebra::rational::Rational;
use crate::algebra::{ErrorKind, laws};

fn ring(base: &AnyRing, terms: u64) -> SeriesRing {
    SeriesRing::inside(&AnyRing::series(base, "x", terms).unwrap()).unwrap().clone()
}

fn prime_field(p: i64) -> AnyRing {
    AnyRing::prime_field(&p.into()).unwrap()
}

fn series(ring: &SeriesRing, valuation: i64, coeffs: &[i64], precision: Option<i64>) -> Series {
    let coeffs = coeffs.iter().map(|&c| ring.base().small(c).unwrap()).collect();
    crate::algebra::dynamic::Tower::assemble(ring, Parts::Series { valuation, coeffs, precision }).unwrap()
}

fn show(ring: &SeriesRing, f: Result<Series>) -> String {
    f.map_or_else(|error| error.to_string(), |f| ring.text(&f).unwrap().string)
}

fn ratio(r: i64, s: i64) -> Rational {
    Rational::new(r.into(), s.into()).unwrap()
}

/// x + …, with n small coefficients in all.
fn dense(inner: &Truncation, rng: &mut Rng, n: usize) -> AnyElem {
    let coeffs =
        (0..n.max(2)).map(|k| inner.base.small(if k < 2 { k as i64 } else { rng.below(7) as i64 - 3 }).unwrap());
    inner.polys.from_coeffs(coeffs.collect()).unwrap()
}

#[test]
fn obeys_the_laws() {
    let (z, q) = (AnyRing::integers(), AnyRing::rationals());
    let others = [AnyRing::residues(&12.into()), AnyRing::series(&q, "t", 3), AnyRing::padic_field(&5.into(), 9)];
    for base in [z, q, prime_field(2)].into_iter().chain(others.map(Result::unwrap)) {
        laws::check(&AnyRing::series(&base, "x", 5).unwrap()).unwrap();
    }
}

#[test]
fn precision_agrees_with_pari() {
    let s = &ring(&AnyRing::rationals(), 6);
    let (x, rough) = (series(s, 1, &[1], None), series(s, 1, &[1], Some(3)));
    assert_eq!(show(s, s.div(&s.cos(&x).unwrap(), &s.sin(&x).unwrap())), "x^-1 - 1/3*x - 1/45*x^3 + O(x^4)");
    assert_eq!(show(s, s.cos(&rough)), "1 - 1/2*x^2 + O(x^4)");
    assert_eq!(show(s, s.mul(&rough, &series(s, 2, &[1], Some(3)))), "x^3 + O(x^4)");
    assert_eq!(
        show(s, s.compose(&series(s, -1, &[1, 1, 1], Some(3)), &series(s, 2, &[1, 1], Some(6)))),
        "x^-2 - x^-1 + 2 - x + O(x^2)"
    );
    assert_eq!(
        show(s, s.compose(&series(s, 0, &[1, 0, 1], Some(5)), &series(s, 1, &[1, 1], Some(3)))),
        "1 + x^2 + 2*x^3 + O(x^4)"
    );
    assert_eq!(show(s, s.revert(&series(s, 1, &[2, 0, 1], None))), "1/2*x - 1/16*x^3 + 3/128*x^5 + O(x^6)");
    assert_eq!(
        show(s, s.rational_power(&series(s, 3, &[8, 1], Some(7)), &ratio(2, 3))),
        "4*x^2 + 1/3*x^3 - 1/144*x^4 + 1/2592*x^5 + O(x^6)"
    );
    assert_eq!(show(s, s.log(&series(s, 0, &[1], Some(3)))), "O(x^3)");
    assert_eq!(show(s, s.deriv(&series(s, -2, &[1, 0, 1, 1], Some(3)))), "-2*x^-3 + 1 + O(x^2)");
    let s = &ring(&prime_field(5), 9);
    assert_eq!(show(s, s.exp(&series(s, 2, &[1], None))), "1 + x^2 + 3*x^4 + x^6 + 4*x^8 + O(x^9)");
    assert!(show(s, s.exp(&series(s, 1, &[1], None))).contains("characteristic 5"));
}

#[test]
fn finite_results_stay_exact() {
    let s = &ring(&AnyRing::integers(), 3);
    let exact = |coeffs: &[i64]| series(s, 0, coeffs, None);
    assert_eq!(show(s, s.div(&exact(&[1, 0, 0, 0, 0, -1]), &exact(&[1, -1]))), "1 + x + x^2 + x^3 + x^4");
    assert_eq!(show(s, s.div(&exact(&[2, 1]), &exact(&[2, 3, 1]))), "1 - x + x^2 + O(x^3)");
    assert!(s.try_div(&exact(&[1024]), &exact(&[2, 1])).unwrap().is_none());
    assert_eq!(show(s, s.rational_power(&exact(&[4, 4, 1]), &ratio(3, 2))), "8 + 12*x + 6*x^2 + x^3");
    assert_eq!(show(s, s.rational_power(&exact(&[1, -4]), &ratio(1, 2))), "1 - 2*x - 2*x^2 + O(x^3)");
    assert!(s.sqrt(&exact(&[1, 1])).unwrap().is_none());
    assert_eq!(show(s, s.compose(&exact(&[0, 0, 1]), &exact(&[1, 1]))), "1 + 2*x + x^2");
    let s = &ring(&prime_field(2), 3);
    assert_eq!(show(s, s.rational_power(&series(s, 2, &[1, 0, 1], Some(7)), &ratio(1, 2))), "x + x^2 + O(x^4)");
}

#[test]
fn a_zero_divisor_in_front_leaves_the_answer_open() {
    let s = &ring(&AnyRing::residues(&9.into()).unwrap(), 5);
    let f = series(s, 0, &[3, 1], None);
    assert_eq!(s.try_div(&f, &f).unwrap_err().kind(), ErrorKind::Unsupported);
    assert_eq!(s.is_square(&s.mul(&f, &f).unwrap()).unwrap_err().kind(), ErrorKind::Unsupported);
}

#[test]
fn gaps_take_no_memory() {
    let s = &ring(&AnyRing::rationals(), 3);
    let far = s.add(&s.one(), &s.pow(&series(s, 1, &[1], None), &10i64.pow(12).into()).unwrap()).unwrap();
    assert_eq!(show(s, s.mul(&far, &far)), "1 + 2*x^1000000000000 + x^2000000000000");
    assert_eq!(show(s, s.add(&far, &Series::unknown(5))), "1 + O(x^5)");
    assert_eq!(show(s, s.inv(&far)), "1 + O(x^3)");
    assert_eq!(s.pow(&far, &10i64.pow(12).into()).unwrap_err().kind(), ErrorKind::TooLarge);
}

#[test]
fn iterations_agree_with_recurrences() {
    let mut rng = Rng::new(1);
    for (base, n) in [1, 2, 3, 8, 13, 37].into_iter().flat_map(|n| [(AnyRing::rationals(), n), (prime_field(101), n)]) {
        let t = Truncation::new(&base, "x").unwrap();
        let (f, polys, one) = (dense(&t, &mut rng, n), &t.polys, base.one());
        let same = |a: Result<AnyElem>, b: Result<AnyElem>| {
            assert!(polys.equal(&a.unwrap(), &b.unwrap()).unwrap(), "{base} {n}")
        };
        same(t.exp_newton(&f, n), t.exp_by_recurrence(&f, n));
        same(t.exp(&f, n), t.exp_by_recurrence(&f, n));
        for (a, b) in t.sin_cos_newton(&f, n).unwrap().into_iter().zip(t.sin_cos_by_recurrence(&f, n).unwrap()) {
            same(Ok(a), Ok(b));
        }
        let unit = polys.add(&f, &polys.one()).unwrap();
        for q in [ratio(1, 2), ratio(-2, 3), ratio(7, 5)] {
            same(t.power_newton(&unit, &one, &q, n), t.power_by_recurrence(&unit, &one, &q, n));
        }
        same(polys.div_series(&f, &unit, n), t.divide_by_recurrence(&f, &unit, n).map(Option::unwrap));
        same(t.exp(&t.log_one_plus(&f, n).unwrap(), n), polys.truncate(&unit, n));
    }
}

#[test]
fn exponentials_over_q_agree_with_the_recurrence() {
    let (q, mut rng, n) = (AnyRing::rationals(), Rng::new(4), 70);
    let t = Truncation::new(&q, "x").unwrap();
    let (polys, x) = (&t.polys, t.polys.variable().unwrap());
    let scaled = |f: &AnyElem, r, s| polys.compose(f, &polys.scale(&x, &AnyElem::new(ratio(r, s))).unwrap()).unwrap();
    let bell = polys.sub(&t.exp(&x, n).unwrap(), &polys.one()).unwrap();
    let (short, long) = (dense(&t, &mut rng, 5), dense(&t, &mut rng, n));
    let spike = polys.add(&long, &polys.monomial(q.small(1 << 60).unwrap(), 9).unwrap()).unwrap();
    let no_scale = polys.integral(&polys.integral(&long).unwrap()).map(|f| polys.shift_down(&f, 2).unwrap()).unwrap();
    for f in [scaled(&bell, -2, 3), scaled(&short, 1, 6), scaled(&long, 1 << 40, 1), bell, spike, no_scale] {
        assert!(polys.equal(&t.exp(&f, n).unwrap(), &t.exp_by_recurrence(&f, n).unwrap()).unwrap());
    }
}

#[test]
fn compositions_agree_with_polynomials() {
    let mut rng = Rng::new(2);
    for (base, n) in [2, 3, 5, 16, 17].into_iter().flat_map(|n| [(AnyRing::integers(), n), (prime_field(2), n)]) {
        let s = ring(&base, n as u64);
        let (t, polys) = (&s.inner, s.polys());
        let (f, g) = (polys.add(&dense(t, &mut rng, n), &polys.one()).unwrap(), dense(t, &mut rng, n));
        let expected = polys.truncate(&polys.compose(&f, &g).unwrap(), n).unwrap();
        assert!(polys.equal(&t.compose_by_steps(&f, &g, n).unwrap(), &expected).unwrap());
        assert!(polys.equal(&t.compose_by_halving(&f, &g, n).unwrap(), &expected).unwrap());
        let g = s.series(0, g, n as i64).unwrap();
        assert_eq!(show(&s, s.compose(&g, &s.revert(&g).unwrap())), format!("x + O(x^{n})"));
    }
}

#[test]
fn every_claimed_term_survives_more_precision() {
    let (s, mut rng) = (ring(&AnyRing::rationals(), 30), Rng::new(3));
    type Operation = fn(&SeriesRing, &Series, &Series) -> Result<Series>;
    let operations: [Operation; 8] = [
        SeriesRing::mul,
        SeriesRing::div,
        SeriesRing::compose,
        |s, f, _| s.cos(f),
        |s, f, _| s.revert(f),
        |s, f, _| s.integral(f),
        |s, f, _| s.pow(f, &(-3).into()),
        |s, f, _| s.rational_power(&s.mul(f, f)?, &ratio(3, 2)),
    ];
    let mut compared = 0;
    for _ in 0..60 {
        let mut sample = || {
            let (start, coeffs) = (rng.below(5) as i64 - 2, [(); 9].map(|()| rng.below(3) as i64));
            (series(&s, start, &coeffs, Some(start + 9)), series(&s, start, &coeffs, Some(start + rng.below(7) as i64)))
        };
        let ((f, rough_f), (g, rough_g)) = (sample(), sample());
        for operation in operations {
            if let (Ok(fine), Ok(rough)) = (operation(&s, &f, &g), operation(&s, &rough_f, &rough_g)) {
                assert!(s.equal(&fine, &rough).unwrap() && rough.end <= fine.end);
                compared += 1;
            }
        }
    }
    assert!(compared > 200);
}
