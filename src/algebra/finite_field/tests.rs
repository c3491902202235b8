use super::binary::BinaryModulus;
use super::*;
use crate::algebra::dynamic::Parts;
use crate::algebra::dynamic::Tower;
use crate::algebra::kernel::simd::at_each_level;
use crate::algebra::random::Rng;
use crate::algebra::{laws, poly_factor};

fn field(p: u64, degree: u64) -> AnyRing {
    AnyRing::galois_field(&Integer::from(p).pow(degree).unwrap(), "a").unwrap()
}

fn modulus_text(field: &AnyRing) -> String {
    let (polys, f) = quotient::modulus(field).unwrap();
    polys.text(&f).unwrap().string
}

fn random_monic(p: u64, degree: usize, rng: &mut Rng) -> Vec<u64> {
    (0..degree).map(|_| rng.below(p)).chain([1]).collect()
}

/// One field for each representation, and for each side of their thresholds.
const SIZES: [(u64, u64); 16] = [
    (2, 1),
    (7, 1),
    (2, 4),
    (3, 5),
    (2, 16),
    (251, 2),
    (2, 17),
    (2, 64),
    (2, 65),
    (3, 11),
    (3, 97),
    (41, 39),
    (41, 40),
    (257, 2),
    (1_000_003, 25),
    (u64::MAX - 58, 3),
];

#[test]
fn fields_obey_the_laws() {
    for (p, degree) in SIZES {
        laws::check(&field(p, degree)).unwrap();
    }
    let big = AnyRing::galois_field(&(Integer::ONE.shl(89).unwrap() - Integer::ONE).pow(3).unwrap(), "a").unwrap();
    for base in [field(3, 2), field(2, 70), big] {
        laws::check(&base).unwrap();
        laws::check(&AnyRing::polynomials(&base, "x").unwrap()).unwrap();
    }
}

/// The products are checked in the plain polynomial ring. No basis but Zech's needs an irreducible modulus.
fn check_products<B: Basis>(basis: B, p: u64, f: &Vec<u64>, rng: &mut Rng) {
    let polys = word_polys(Modulus::new(p));
    let mut draw = |_| polys.from_coeffs((1..f.len()).map(|_| rng.below(p)).collect()).unwrap();
    let [a, b, largest] = [draw(0), draw(1), vec![p - 1; f.len() - 1]];
    at_each_level(|| {
        for (a, b) in [(&a, &b), (&a, &a), (&largest, &largest)] {
            let (x, y) = (basis.pack(a), basis.pack(b));
            let product = basis.mul(&x, if a == b { &x } else { &y }).unwrap();
            assert_eq!(product, basis.pack(&polys.rem(&polys.mul(a, b).unwrap(), f).unwrap()), "{p} {f:?}");
        }
    });
}

#[test]
fn each_representation_multiplies_like_polynomials() {
    let mut rng = Rng::new(1);
    let degrees = [2, 3, 24, 25, 31, 32, 33, 63, 64, 65, 128, 129, 192, 233, 512, 577, 1300];
    for (degree, tail) in degrees.into_iter().flat_map(|degree| [4, 128, 129, 1300].map(|tail| (degree, tail))) {
        for p in [2, 3, 11, 127, u64::MAX - 58] {
            let (mut f, modulus) = (random_monic(p, degree, &mut rng), Modulus::new(p));
            f[tail.min(degree)..degree].fill(0);
            let polys = word_polys(modulus);
            if p == 2 {
                check_products(Binary::<Words>::new(&f).unwrap(), p, &f, &mut rng);
            } else if Packed::suits(p, degree) {
                let reciprocal = polys.quo(&polys.monomial(1, 2 * degree).unwrap(), &f).unwrap();
                check_products(Packed::new(p, &f, &reciprocal), p, &f, &mut rng);
            } else if degree < 70 {
                check_products(WordBasis::new(&polys, modulus, &f).unwrap(), p, &f, &mut rng);
            }
        }
    }
}

#[test]
fn powers_agree_with_the_binary_method() {
    let mut rng = Rng::new(5);
    for (p, degree) in SIZES.into_iter().chain([(5, 30), (7, 22)]) {
        let ring = field(p, degree);
        for bits in [0, 1, 9, 23, 25, 90, 250] {
            let (a, n) = (ring.random(&mut rng).unwrap(), rng.integer_bits(bits).unwrap());
            let expected = crate::algebra::ring::binary_power(&ring, &a, &n).unwrap();
            assert!(ring.equal(&ring.pow(&a, &n).unwrap(), &expected).unwrap());
        }
    }
}

#[test]
fn kronecker_products_agree_with_dot_products() {
    let mut rng = Rng::new(6);
    for (p, degree) in SIZES {
        let ring = field(p, degree);
        let [a, b] = [20, 20].map(|length| (0..length).map(|_| ring.random(&mut rng).unwrap()).collect::<Vec<_>>());
        let reversed: Vec<_> = b.iter().rev().cloned().collect();
        for (k, c) in (5..).zip(ring.packed_product(&a, &b, 5..39).unwrap().unwrap()) {
            let expected = if k < 19 { ring.dot(&a, &reversed[19 - k..]) } else { ring.dot(&a[k - 19..], &reversed) };
            assert!(ring.equal(&c, &expected.unwrap()).unwrap());
        }
    }
}

#[test]
fn unrolled_binary_products_agree_with_the_long_ones() {
    let mut rng = Rng::new(2);
    for degree in (1..580).step_by(7) {
        let mut f = random_monic(2, degree, &mut rng);
        f[degree.min(100)..degree].fill(0);
        let modulus = BinaryModulus::new(&binary::pack(&f)).unwrap();
        let [a, b] = [degree - 1, degree / 2].map(|degree| binary::pack(&random_monic(2, degree, &mut rng)));
        assert_eq!(modulus.mul(&a, &b).unwrap(), modulus.mul_long(&a, &b).unwrap());
    }
}

#[test]
fn zech_tables_agree_with_polynomials_for_any_modulus() {
    let mut rng = Rng::new(3);
    for (p, degree) in [(2, 2), (2, 8), (3, 3), (5, 6), (13, 4), (251, 2)] {
        let polys = AnyRing::polynomials(&AnyRing::prime_field(&p.into()).unwrap(), "x").unwrap();
        let candidates = std::iter::repeat_with(|| AnyElem::new(random_monic(p, degree, &mut rng)));
        let f = candidates.into_iter().find(|f| poly_factor::is_irreducible(&polys, f).unwrap()).unwrap();
        let fast = AnyRing::galois_field_modulo(&polys, &f, "a").unwrap();
        let slow = AnyRing::quotient(&polys, &f, "a").unwrap();
        for _ in 0..100 {
            let [a, b] = [(); 2].map(|()| fast.random(&mut rng).unwrap());
            let [x, y] = [&a, &b].map(|value| slow.assemble(fast.parts(value).unwrap()).unwrap());
            for operation in [AnyRing::add, AnyRing::sub, AnyRing::mul] {
                assert_eq!(
                    fast.text(&operation(&fast, &a, &b).unwrap()),
                    slow.text(&operation(&slow, &x, &y).unwrap())
                );
            }
        }
    }
}

#[test]
fn default_moduli_are_the_published_ones() {
    // Conway polynomials, then the moduli of the NIST binary curves and of GCM.
    let known = [
        (7, 1, "a + 4"),
        (3, 2, "a^2 + 2*a + 2"),
        (7, 3, "a^3 + 6*a^2 + 4"),
        (2, 6, "a^6 + a^4 + a^3 + a + 1"),
        (2, 8, "a^8 + a^4 + a^3 + a^2 + 1"),
        (2, 16, "a^16 + a^5 + a^3 + a^2 + 1"),
        (3, 10, "a^10 + 2*a^6 + 2*a^5 + 2*a^4 + a + 2"),
        (2, 128, "a^128 + a^7 + a^2 + a + 1"),
        (2, 163, "a^163 + a^7 + a^6 + a^3 + 1"),
        (2, 233, "a^233 + a^74 + 1"),
        (2, 283, "a^283 + a^12 + a^7 + a^5 + 1"),
        (2, 409, "a^409 + a^87 + 1"),
        (3, 97, "a^97 + a^12 + 2"),
    ];
    for (p, degree, text) in known {
        assert_eq!(modulus_text(&field(p, degree)), text);
    }
}

#[test]
fn the_search_finds_the_first_in_its_order() {
    for (p, degree) in [(2u64, 8), (3, 4), (3, 5), (5, 4), (5, 5), (7, 3), (7, 4), (11, 2)] {
        let polys = AnyRing::polynomials(&AnyRing::prime_field(&p.into()).unwrap(), "x").unwrap();
        let digits = |number: u64| (0..=degree).map(|k| number / p.pow(k) % p).collect::<Vec<_>>();
        let all = (p.pow(degree)..2 * p.pow(degree)).map(digits);
        let irreducible = all.filter(|f| poly_factor::is_irreducible(&polys, &AnyElem::new(f.clone())).unwrap());
        let first = irreducible.min_by_key(|f| f.iter().filter(|&&c| c != 0).count());
        assert_eq!(search::first_irreducible(&polys, degree as usize).unwrap().take().ok(), first);
    }
}

#[test]
fn roots_orders_and_logarithms_agree_with_a_search() {
    let polys = AnyRing::polynomials(&field(3, 2), "x").unwrap();
    let minus_a = polys.coefficient_ring().element_at(&6.into()).unwrap();
    let f = polys.add(&polys.monomial(polys.coefficient_ring().one(), 2).unwrap(), &polys.constant(minus_a).unwrap());
    let tower = AnyRing::extension(&polys, &f.unwrap(), "b").unwrap();
    for ring in [field(2, 1), field(2, 4), field(3, 3), field(7, 2), field(17, 1), tower] {
        let all = elements(&ring).unwrap();
        let same = |a: &AnyElem, b: &AnyElem| ring.equal(a, b).unwrap();
        let powers = |a: &AnyElem| (0..all.len()).map(|k| ring.pow(a, &k.into()).unwrap()).collect::<Vec<_>>();
        let order = |a: &AnyElem| powers(a).iter().skip(1).position(|power| ring.is_one(power)).map(|k| k + 1);
        assert!(same(
            &primitive_element(&ring).unwrap(),
            all.iter().find(|a| order(a) == Some(all.len() - 1)).unwrap()
        ));
        for a in &all {
            let least = all.iter().find(|x| same(&ring.mul(x, x).unwrap(), a));
            assert_eq!(ring.sqrt(a).unwrap().map(|root| ring.text(&root)), least.map(|root| ring.text(root)));
            assert_eq!(ring.is_square(a).unwrap(), least.is_some());
            assert_eq!(multiplicative_order(&ring, a).ok(), order(a).map(Integer::from));
            for base in all.iter().skip(1).step_by(11) {
                let least = powers(base).iter().position(|power| same(power, a));
                assert_eq!(discrete_log(&ring, a, base).ok(), least.map(Integer::from));
            }
        }
    }
}

#[test]
fn large_fields_have_roots_traces_and_norms() {
    let mut rng = Rng::new(4);
    for (p, degree) in SIZES {
        let ring = field(p, degree);
        let a = ring.random(&mut rng).unwrap();
        let root = ring.sqrt(&ring.mul(&a, &a).unwrap()).unwrap().unwrap();
        assert!(ring.equal(&root, &a).unwrap() || ring.is_zero(&ring.add(&root, &a).unwrap()));
        let conjugates = std::iter::successors(Some(a.clone()), |b| ring.pow(b, &p.into()).ok()).take(degree as usize);
        let [trace, norm] = [quotient::trace, quotient::norm].map(|map| ring.embed(map(&ring, &a).unwrap()).unwrap());
        assert!(ring.equal(&trace, &crate::algebra::sum(&ring, conjugates.clone()).unwrap()).unwrap());
        assert!(ring.equal(&norm, &crate::algebra::product(&ring, conjugates).unwrap()).unwrap());
    }
}

#[test]
fn logarithms_work_in_large_and_non_cyclic_groups() {
    // 2q + 1 and 20q + 1 are prime for this prime q, which is too large for a table.
    let q = (1i64 << 32..)
        .find(|&q| [q, 2 * q + 1, 20 * q + 1].iter().all(|&n| number_theory::is_prime(&n.into()).unwrap()));
    let [q, p, other] = [(1, 0), (2, 1), (20, 1)].map(|(m, c)| Integer::new(m * q.unwrap() + c));
    let moduli = [p.clone(), p.mul(&other).unwrap(), q.pow(3).unwrap().mul_word(8), Integer::ONE.shl(200).unwrap()];
    for modulus in moduli {
        let ring = AnyRing::residues(&modulus).unwrap();
        let (base, exponent) = (ring.small(3).unwrap(), Integer::new(7).pow(50).unwrap());
        let expected = exponent.modulo(&multiplicative_order(&ring, &base).unwrap()).unwrap();
        assert_eq!(discrete_log(&ring, &ring.pow(&base, &exponent).unwrap(), &base).unwrap(), expected);
    }
    let ring = AnyRing::residues(&8.into()).unwrap();
    let [five, three] = [5, 3].map(|n| ring.assemble(Parts::Integer(n.into())).unwrap());
    assert!(discrete_log(&ring, &five, &three).unwrap_err().to_string().contains("not a power"));
}

#[test]
fn bad_orders_and_moduli_are_named() {
    for q in [-4, 0, 1, 12] {
        assert!(AnyRing::galois_field(&q.into(), "a").unwrap_err().to_string().contains("prime power"));
    }
    let polys = AnyRing::polynomials(&AnyRing::prime_field(&5.into()).unwrap(), "x").unwrap();
    let error = |f: Vec<u64>| AnyRing::galois_field_modulo(&polys, &AnyElem::new(f), "a").unwrap_err().to_string();
    assert!(error(vec![1, 0, 1]).contains("reducible"));
    assert!(error(vec![3]).contains("constant"));
}

#[test]
fn the_search_passes_over_no_trinomial_of_a_high_degree() {
    for (p, degree) in [(3u64, 63), (3, 64), (5, 67), (7, 66)] {
        let polys = AnyRing::polynomials(&AnyRing::prime_field(&p.into()).unwrap(), "x").unwrap();
        let trinomial = |number: u64| {
            let mut f = vec![0; degree + 1];
            (f[0], f[(number / p / p) as usize], f[degree]) = (number % p, number / p % p, 1);
            f
        };
        let mut all = (p * p..p * p * degree as u64).map(trinomial);
        let first = all.find(|f| poly_factor::is_irreducible(&polys, &AnyElem::new(f.clone())).unwrap());
        assert_eq!(search::first_irreducible(&polys, degree).unwrap().take::<Vec<u64>>().unwrap(), first.unwrap());
    }
}
