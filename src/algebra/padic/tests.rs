use super::*;
use crate::algebra::random::Rng;
use crate::algebra::{ErrorKind, Euclidean, GcdDomain, Ring, laws};

fn field(p: i64, digits: u64) -> Padics {
    Padics::new(&p.into(), digits, true).unwrap()
}

fn show(ring: &Padics, a: Result<Padic>) -> String {
    ring.text(&a.unwrap()).unwrap().string
}

fn rings() -> impl Iterator<Item = Padics> {
    [2, 3, 5, 101, (1 << 61) - 1].into_iter().flat_map(|p| [1, 2, 3, 4, 9, 40, 131].map(|digits| field(p, digits)))
}

#[test]
fn obeys_the_laws() {
    for (p, digits) in [(2, 1), (2, 70), (5, 6), (1_000_003, 9)] {
        for ring in [AnyRing::padic_field(&p.into(), digits), AnyRing::padic_integers(&p.into(), digits)] {
            laws::check(&ring.unwrap()).unwrap();
        }
    }
    laws::check(&AnyRing::polynomials(&AnyRing::padic_field(&5.into(), 20).unwrap(), "x").unwrap()).unwrap();
}

#[test]
fn agrees_with_pari() {
    let (two, three, five, seven) = (field(2, 12), field(3, 9), field(5, 6), field(7, 6));
    let root = |ring: &Padics, n| Ok(ring.sqrt(&ring.small(n)?)?.unwrap());
    assert_eq!(show(&five, root(&five, -1)), "2 + 5 + 2*5^2 + 5^3 + 3*5^4 + 4*5^5 + O(5^6)");
    assert_eq!(show(&seven, root(&seven, 2)), "3 + 7 + 2*7^2 + 6*7^3 + 7^4 + 2*7^5 + O(7^6)");
    assert_eq!(show(&field(2, 5), root(&field(2, 5), -71)), "1 + 2^2 + O(2^4)");
    assert_eq!(show(&five, five.log(&five.small(6).unwrap())), "5 + 2*5^2 + 4*5^3 + 2*5^4 + O(5^6)");
    assert_eq!(show(&two, two.log(&two.small(3).unwrap())), "2^2 + 2^4 + 2^5 + 2^6 + 2^7 + 2^11 + O(2^12)");
    assert_eq!(show(&two, two.exp(&two.small(12).unwrap())), "1 + 2^2 + 2^4 + 2^6 + 2^9 + O(2^12)");
    assert_eq!(show(&three, three.exp(&three.small(3).unwrap())), "1 + 3 + 3^2 + 2*3^3 + 2*3^4 + 3^6 + 3^8 + O(3^9)");
}

#[test]
fn cancellation_costs_digits() {
    let ring = field(5, 6);
    let difference = ring.sub(&ring.small(26).unwrap(), &ring.one()).unwrap();
    assert_eq!(show(&ring, ring.inv(&difference)), "5^-2 + O(5^2)");
    let nothing = ring.sub(&difference, &difference).unwrap();
    assert_eq!(show(&ring, Ok(nothing.clone())), "O(5^6)");
    assert_eq!(ring.inv(&nothing).unwrap_err().kind(), ErrorKind::Precision);
    assert_eq!(show(&ring, ring.mul(&nothing, &ring.zero())), "0");
}

#[test]
fn functions_invert_each_other() {
    let mut rng = Rng::new(3);
    for ring in rings() {
        let (a, p) = (ring.sample(&mut rng, 1).unwrap(), ring.integer(ring.prime()).unwrap());
        let square = ring.mul(&a, &a).unwrap();
        if square.known >= 3 {
            let root = ring.sqrt(&square).unwrap().unwrap();
            assert!(ring.equal(&root, &a).unwrap() || ring.equal(&root, &ring.neg(&a).unwrap()).unwrap());
            assert!(ring.listing_order(&root, &ring.neg(&root).unwrap()).is_lt());
            assert!(ring.is_one(&ring.div(&a, &a).unwrap()) || a.known < ring.digits);
        }
        let small = ring.mul(&a, &ring.pow(&p, &(1 + i64::from(ring.powers.is_two())).into()).unwrap()).unwrap();
        let back = ring.log(&ring.exp(&small).unwrap()).unwrap();
        assert!(ring.equal(&back, &small).unwrap() && back.end() == ring.digits as i64, "{ring:?}");
        if a.valuation == 0 {
            let root = ring.teichmuller(&a).unwrap();
            let order = ring.prime().mul(&2.into()).unwrap() - Integer::from(2);
            assert!(ring.is_one(&ring.pow(&root, &order).unwrap()) && ring.sub(&root, &a).unwrap().valuation > 0);
        }
    }
}

#[test]
fn every_claimed_digit_survives_more_precision() {
    let mut rng = Rng::new(4);
    for p in [2, 3, 7] {
        let (low, high) = (field(p, 12), field(p, 40));
        for round in 0..40 {
            let exact = high.mul(&high.sample(&mut rng, 1).unwrap(), &high.small(p * p).unwrap()).unwrap();
            let rough = low.with_precision(&exact, exact.valuation + 1 + round % 9).unwrap();
            let functions: [fn(&Padics, &Padic) -> Result<Padic>; 4] =
                [Padics::exp, Padics::log, Padics::inv, |ring, a| ring.pow(a, &(4 * 9 * 7).into())];
            for function in functions {
                assert!(high.equal(&function(&low, &rough).unwrap(), &function(&high, &exact).unwrap()).unwrap());
            }
        }
    }
}

#[test]
fn integers_divide_with_the_low_digits_left() {
    let ring = Padics::new(&5.into(), 4, false).unwrap();
    let [a, b] = [138, 50].map(|n| ring.small(n).unwrap());
    assert_eq!(show(&ring, ring.rem(&a, &b)), "3 + 2*5 + O(5^4)");
    assert_eq!(show(&ring, ring.gcd(&b, &ring.small(375).unwrap())), "5^2 + O(5^6)");
    assert!(ring.try_div(&a, &b).unwrap().is_none());
}

#[test]
fn refuses_bad_input() {
    assert_eq!(AnyRing::padic_field(&6.into(), 5).unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(AnyRing::padic_field(&5.into(), 10u64.pow(15)).unwrap_err().kind(), ErrorKind::TooLarge);
    let ring = field(2, 8);
    assert_eq!(ring.exp(&ring.small(2).unwrap()).unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(ring.pow(&ring.small(2).unwrap(), &i64::MAX.into()).unwrap_err().kind(), ErrorKind::TooLarge);
    assert!(!ring.is_square(&ring.small(5).unwrap()).unwrap());
}
