use super::*;
use crate::algebra::{laws, parallel};

fn tally(ring: &AnyRing, work: impl FnOnce()) -> [u64; 5] {
    let ((), cost) = cost(ring, work).unwrap();
    [cost.add, cost.mul, cost.div, cost.gcd, cost.depth]
}

fn cube(ring: &AnyRing, a: &AnyElem) -> AnyElem {
    ring.mul(&ring.mul(a, a).unwrap(), a).unwrap()
}

#[test]
fn obeys_the_laws() {
    let field = AnyRing::prime_field(&101.into()).unwrap();
    for of in [AnyRing::integers(), AnyRing::rationals(), AnyRing::residues(&12.into()).unwrap(), field] {
        let ring = AnyRing::counted(&of);
        assert_eq!((ring.category(), ring.is_ordered()), (of.category(), of.is_ordered()));
        laws::check(&ring).unwrap();
        laws::check(&AnyRing::polynomials(&ring, "x").unwrap()).unwrap();
    }
}

#[test]
fn depth_restarts_and_measurements_nest() {
    let (ring, twin) = (AnyRing::counted(&AnyRing::integers()), AnyRing::counted(&AnyRing::integers()));
    let early = cost(&ring, || cube(&ring, &ring.small(2).unwrap())).unwrap().0;
    let outer = tally(&twin, || {
        let a = cube(&ring, &early);
        assert_eq!(tally(&ring, || drop(ring.gcd(&ring.neg(&a).unwrap(), &a))), [0, 0, 0, 1, 1]);
    });
    assert_eq!(outer, [0, 2, 0, 1, 3]);
    assert_eq!(tally(&AnyRing::counted(&AnyRing::rationals()), || drop(cube(&ring, &early))), [0; 5]);
}

#[test]
fn a_power_counts_its_products() {
    let ring = AnyRing::counted(&AnyRing::rationals());
    let power = |n: i64| tally(&ring, || drop(ring.pow(&ring.small(3).unwrap(), &n.into())));
    assert_eq!([power(255), power(-4), power(1), power(0)], [[0, 14, 0, 0, 14], [0, 2, 1, 0, 3], [0; 5], [0; 5]]);
}

#[test]
fn counts_follow_work_to_other_threads() {
    let ring = AnyRing::counted(&AnyRing::integers());
    let total = tally(&ring, || {
        let each = parallel::map(true, 0..200, |n| tally(&ring, || drop(cube(&ring, &ring.small(n).unwrap()))));
        assert!(each.iter().all(|&counts| counts == [0, 2, 0, 0, 2]));
    });
    assert_eq!(total, [0, 400, 0, 0, 2]);
}
