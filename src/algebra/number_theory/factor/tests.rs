use super::super::next_prime;
use super::*;

fn prime(rng: &mut Rng, bits: u64) -> Integer {
    next_prime(&(rng.integer_bits(bits - 1).unwrap() + Integer::ONE.shl(bits - 1).unwrap())).unwrap()
}

fn expand(powers: &[(Integer, u64)]) -> Integer {
    powers.iter().fold(Integer::ONE, |product, (p, e)| product.mul(&p.pow(*e).unwrap()).unwrap())
}

#[test]
fn recovers_the_primes_of_a_product() {
    let mut rng = Rng::new(1);
    for round in 0..300 {
        let largest = [8, 13, 20, 26, 33][round % 5];
        let draw = |_| {
            let bits = 2 + rng.below(largest - 1);
            (prime(&mut rng, bits), 1 + rng.below(4) / 2 * rng.below(4))
        };
        let powers = collect_powers((0..round % 7).map(draw).collect());
        assert_eq!(factor(&-expand(&powers)).unwrap(), powers);
    }
}

#[test]
fn splits_like_primes_on_both_sides_of_each_threshold() {
    let mut rng = Rng::new(2);
    for bits in (11..=56).chain([32; 10]) {
        let powers = collect_powers(vec![(prime(&mut rng, bits), 1), (prime(&mut rng, bits + bits % 2), 1)]);
        assert_eq!(factor(&expand(&powers)).unwrap(), powers);
    }
}

#[test]
fn finds_small_primes_of_long_numbers() {
    let mut rng = Rng::new(3);
    for bits in [100, 160, 220, 300, 350, 500] {
        let powers =
            vec![(prime(&mut rng, 20), 40 * (bits % 3) + 1), (prime(&mut rng, 30), 1), (prime(&mut rng, bits), 2)];
        assert_eq!(factor(&expand(&powers)).unwrap(), powers);
    }
}

#[test]
fn second_stages_find_a_prime_that_the_first_miss() {
    // p − 1 = 2·3·…·k·40009 for a small k, and 40009 lies between the two bounds of the level.
    let candidates = (1..800).map(|k| Integer::new(2 * 9 * 35 * 11 * 13 * 40009 * k + 1));
    let p = candidates.into_iter().find(|p| is_prime(p).unwrap()).unwrap();
    let n = p.mul(&prime(&mut Rng::new(4), 80)).unwrap();
    let (ring, plan) = (Montgomery::new(&n, [0; 2]), Plan::of_level(2).unwrap());
    assert_eq!(p_minus_one::pollard(&ring, plan).unwrap(), Some(p.clone()));
    // At this size the first stage alone succeeds on about one curve in 80.
    let mut rng = Rng::new(5);
    let successes = (0..100).filter(|_| ecm::try_curve(&ring, plan, &mut rng).unwrap() == Some(p.clone())).count();
    assert!(successes >= 8, "{successes}");
}

#[test]
fn montgomery_arithmetic_matches_integers() {
    let mut rng = Rng::new(6);
    for bits in [3, 63, 64, 65, 128, 191, 192, 512] {
        let n = Integer::ONE.shl(bits).unwrap() - Integer::ONE;
        let ring = Montgomery::new(&n, vec![0; n.limb_count()]);
        for _ in 0..50 {
            let [a, b] = [(); 2].map(|()| rng.integer_below(&n).unwrap());
            let [x, y] = [&a, &b].map(|value| ring.residue(value).unwrap());
            assert_eq!(ring.lift(&ring.mul(&x, &y)), a.mul(&b).unwrap().modulo(&n).unwrap());
            assert_eq!(ring.lift(&ring.add(&x, &y)), (&a + &b).modulo(&n).unwrap());
            assert_eq!(ring.lift(&ring.sub(&x, &y)), (&a - &b).modulo(&n).unwrap());
        }
    }
}

#[test]
fn cyclotomic_splitting_agrees_with_plain_factoring() {
    for (base, k) in [(2, 1), (2, 60), (3, 36), (7, 12), (65537, 4)] {
        let base = Integer::new(base);
        assert_eq!(factor_power_minus_one(&base, k).unwrap(), factor(&(base.pow(k).unwrap() - Integer::ONE)).unwrap());
    }
}

#[test]
fn zero_has_no_factors() {
    assert!(factor(&Integer::ZERO).unwrap_err().to_string().contains("zero"));
}
