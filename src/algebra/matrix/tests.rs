use super::arithmetic::mul_classical;
use super::elimination::{Echelon, Method};
use super::*;
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::integer::Integer;
use crate::algebra::kernel::simd;
use crate::algebra::padic::Padic;
use crate::algebra::random::Rng;
use crate::algebra::{Category, ErrorKind};

fn random(ring: &AnyRing, rng: &mut Rng, rows: usize, columns: usize) -> Matrix<AnyElem> {
    Matrix::from_fn(rows, columns, |_, _| ring.sample(rng, 2)).unwrap()
}

fn integers(rng: &mut Rng, rows: usize, columns: usize, bits: u64) -> Matrix<AnyElem> {
    Matrix::from_fn(rows, columns, |_, _| Ok(AnyElem::new(rng.integer_bits(bits)?.negate_if(rng.below(2) == 0))))
        .unwrap()
}

fn small(ring: &AnyRing, rows: &[&[i64]]) -> Matrix<AnyElem> {
    Matrix::from_fn(rows.len(), rows[0].len(), |i, j| ring.small(rows[i][j])).unwrap()
}

/// Checks the inverse, or that there is none, and a solution.
fn check_division(ring: &AnyRing, a: &Matrix<AnyElem>, x: &Matrix<AnyElem>) {
    let det = a.det(ring).unwrap();
    match a.inverse(ring) {
        Ok(inverse) => {
            assert!(a.mul(ring, &inverse).unwrap().equal(ring, &Matrix::identity(ring, a.rows).unwrap()).unwrap())
        }
        Err(error) => assert!(!ring.is_unit(&det).unwrap_or(false), "{ring}: {error}"),
    }
    if ring.is_exact() && ring.category() >= Category::Domain && !ring.is_zero(&det) {
        let entries = a.solve(ring, &a.mul(ring, x).unwrap().entries).unwrap();
        assert!(Matrix { entries, ..*x }.equal(ring, x).unwrap(), "{ring}");
    }
}

#[test]
fn every_method_agrees_with_minors() {
    let (z, q, mut rng) = (AnyRing::integers(), AnyRing::rationals(), Rng::new(1));
    let polys = AnyRing::polynomials(&z, "x").unwrap();
    let mut rings = vec![AnyRing::fractions(&polys).unwrap(), AnyRing::counted(&q), AnyRing::counted(&z), polys];
    rings.extend([1, 12, 35, u64::MAX as i128, 1 << 70].map(|m| AnyRing::residues(&m.into()).unwrap()));
    rings.extend([2, (1 << 61) - 1, (1i128 << 89) - 1].map(|p| AnyRing::prime_field(&p.into()).unwrap()));
    rings.extend([AnyRing::padic_integers(&3.into(), 20), AnyRing::series(&q, "x", 5)].map(Result::unwrap));
    rings.extend([AnyRing::padic_field(&2.into(), 30).unwrap(), AnyRing::gaussians(), z, q]);
    for (ring, n) in rings.iter().flat_map(|ring| (0..=4).map(move |n| (ring, n))) {
        let a = random(ring, &mut rng, n, n);
        let expected = a.det_minors(ring).unwrap();
        assert!(ring.equal(&a.det(ring).unwrap(), &expected).unwrap(), "{ring}");
        assert!(ring.equal(&a.det_berkowitz(ring).unwrap(), &expected).unwrap(), "{ring}");
        check_division(ring, &a, &random(ring, &mut rng, n, 1));
    }
}

#[test]
fn modular_methods_agree_with_elimination() {
    let (z, mut rng) = (AnyRing::integers(), Rng::new(2));
    for (n, bits) in [(8, 70), (9, 300), (20, 1), (41, 3), (41, 51), (45, 64), (66, 2)] {
        let (a, x) = (integers(&mut rng, n, n, bits), integers(&mut rng, n, 1, 130));
        let expected = a.det_by(&z, Method::Bareiss).unwrap();
        simd::at_each_level(|| assert!(z.equal(&a.det(&z).unwrap(), &expected).unwrap(), "{n} {bits}"));
        assert!(a.mul(&z, &a).unwrap().equal(&z, &mul_classical(&z, &a, &a).unwrap()).unwrap());
        let q = AnyRing::rationals();
        let [a, b] = [a, x].map(|matrix| matrix.map(|entry| q.embed(entry.clone())).unwrap());
        let entries = a.solve(&q, &b.entries).unwrap();
        assert!(a.mul(&q, &Matrix { entries, ..b }).unwrap().equal(&q, &b).unwrap(), "{n} {bits}");
    }
}

#[test]
fn word_elimination_at_each_level() {
    let mut rng = Rng::new(3);
    for p in [2, 65537, (1 << 52) - 47, (1 << 61) - 1, u64::MAX - 58] {
        let ring = AnyRing::prime_field(&p.into()).unwrap();
        let a = Matrix::from_fn(70, 70, |_, _| ring.integer(&(p - 1 - rng.below(p.min(9))).into())).unwrap();
        let (expected, x) = (a.det_by(&ring, Method::Gauss).unwrap(), random(&ring, &mut rng, 70, 1));
        simd::at_each_level(|| {
            assert!(ring.equal(&a.det(&ring).unwrap(), &expected).unwrap());
            check_division(&ring, &a, &x);
        });
    }
}

#[test]
fn short_cuts_agree_with_the_method_without_division() {
    let (z, mut rng) = (AnyRing::integers(), Rng::new(6));
    let primes = [3, (1 << 63) - 25, u64::MAX as i128 - 58, i128::MAX].map(Integer::from);
    let long = [(256, 189), (521, 1)].map(|(bits, less)| Integer::ONE.shl(bits).unwrap() - Integer::new(less));
    let mut rings: Vec<_> = primes.iter().chain(&long).map(|p| AnyRing::prime_field(p).unwrap()).collect();
    rings.extend([AnyRing::residues(&60.into()).unwrap(), z.clone()]);
    for (n, bits) in [1, 2, 3, 6, 16, 17].into_iter().flat_map(|n| [1, 3, 31, 63, 600].map(|bits| (n, bits))) {
        let (a, inner) = (integers(&mut rng, n, n, bits), n / 2);
        let mut flat = integers(&mut rng, n, inner, 20).mul(&z, &integers(&mut rng, inner, n + 1, 20)).unwrap();
        (0..n).for_each(|i| flat[(i, 0)] = z.zero());
        let banded = |i: usize, j: usize| {
            Ok(if i.abs_diff(n - 1 - j) <= 1 || bits != 31 { a[(i, j)].clone() } else { z.zero() })
        };
        let a = Matrix::from_fn(n, n, banded).unwrap();
        let det = a.det_berkowitz(&z).unwrap();
        for ring in &rings {
            let image = |entry: &AnyElem| ring.integer(entry.get().unwrap());
            let a = a.map(image).unwrap();
            assert!(ring.equal(&a.det(ring).unwrap(), &image(&det).unwrap()).unwrap(), "{ring} {n} {bits}");
            if ring.characteristic().bits() > 62 {
                check_division(ring, &a, &random(ring, &mut rng, n, 1));
                assert_eq!(flat.map(image).unwrap().rank(ring).unwrap(), inner);
            }
        }
    }
    for corner in [i64::MIN, i64::MAX] {
        let a = small(&z, &[&[-1, corner, i64::MIN], &[corner, 0, i64::MAX], &[i64::MIN, i64::MIN, corner]]);
        let b = small(&z, &[&[i64::MIN, corner], &[i64::MIN, i64::MIN]]);
        assert!([a, b].iter().all(|a| z.equal(&a.det(&z).unwrap(), &a.det_minors(&z).unwrap()).unwrap()));
    }
}

#[test]
fn rank_of_a_product_is_its_inner_size() {
    let (z, mut rng) = (AnyRing::integers(), Rng::new(4));
    for (rows, inner, columns) in [(3, 0, 4), (5, 2, 7), (12, 11, 12), (44, 43, 44), (9, 4, 4)] {
        let a = integers(&mut rng, rows, inner, 40).mul(&z, &integers(&mut rng, inner, columns, 40)).unwrap();
        assert_eq!(a.rank(&z).unwrap(), inner);
        assert_eq!(Echelon::new(&z, Method::Bareiss, a.clone(), columns).unwrap().rank, inner);
        assert!(rows != columns || z.is_zero(&a.det(&z).unwrap()));
    }
}

#[test]
fn primes_that_divide_the_determinant_do_no_harm() {
    let (z, n) = (AnyRing::integers(), 44);
    let mut primes = crate::algebra::images::primes(0..n / 2).unwrap();
    primes.extend(crate::algebra::kernel::word::primes_below(1 << word::VECTOR_BITS).take(n / 2));
    let entry =
        |i: usize, j| Ok(AnyElem::new(if i == j { primes[i].value().into() } else { Integer::from(u64::from(i < j)) }));
    let a = Matrix::from_fn(n, n, entry).unwrap();
    let expected = crate::algebra::product(&z, (0..n).map(|i| a[(i, i)].clone())).unwrap();
    assert!(z.equal(&a.det(&z).unwrap(), &expected).unwrap());
    assert_eq!(a.rank(&z).unwrap(), n);
    check_division(&z, &a, &integers(&mut Rng::new(5), n, 1, 9));
}

#[test]
fn hilbert_determinant_agrees_with_pari() {
    let q = AnyRing::rationals();
    let a = Matrix::from_fn(12, 12, |i, j| q.inv(&q.integer(&(i + j + 1).into())?)).unwrap();
    assert_eq!(
        q.text(&a.det(&q).unwrap()).unwrap().string,
        "1/379106579436304517151885479034796391880188687864118464104324304732160000000000"
    );
    check_division(&q, &a, &random(&q, &mut Rng::new(6), 12, 1));
}

#[test]
fn integral_padics_keep_their_precision() {
    let (ring, mut rng) = (AnyRing::padic_integers(&2.into(), 9).unwrap(), Rng::new(7));
    for _ in 0..30 {
        let a = Matrix::from_fn(6, 6, |_, _| ring.small(rng.below(8) as i64)).unwrap();
        assert!(a.det(&ring).unwrap().get::<Padic>().unwrap().precision().is_none_or(|known| known >= 9));
    }
}

#[test]
fn errors_name_their_cause() {
    let z = AnyRing::integers();
    let message = |outcome: Result<Matrix<AnyElem>>| outcome.unwrap_err().to_string();
    assert!(message(small(&z, &[&[1, 2], &[2, 4]]).inverse(&z)).contains("singular"));
    assert!(message(small(&z, &[&[1, 2], &[3, 4]]).inverse(&z)).contains("determinant -2 is not a unit"));
    assert!(message(small(&z, &[&[1, 2]]).pow(&z, &2.into())).contains("1 by 2"));
    assert!(message(Matrix::from_rows(vec![vec![z.one()], vec![]])).contains("row 1 has length 0"));
    assert_eq!(small(&z, &[&[1, 1], &[1, 0]]).pow(&z, &(1i64 << 50).into()).unwrap_err().kind(), ErrorKind::TooLarge);
    assert_eq!(
        small(&z, &[&[1, 1], &[0, 1]]).pow(&z, &(-1i64 << 50).into()).unwrap().text(&z).unwrap(),
        "[[1, -1125899906842624], [0, 1]]"
    );
}

/// Counted residues take the generic methods, which the packed and blocked ones must match.
#[test]
fn echelon_forms_on_words_agree_with_gauss_jordan() {
    let mut rng = Rng::new(5);
    for p in [2u64, 3, 1_000_003, (1 << 30) - 35, (1 << 31) - 1, u64::MAX - 58] {
        let field = AnyRing::prime_field(&p.into()).unwrap();
        let counted = AnyRing::counted(&field);
        for (rows, inner, columns) in [(7, 9, 9), (9, 7, 12), (30, 19, 70), (66, 66, 65)] {
            let [left, right] = [(rows, inner), (inner, columns)].map(|(r, c)| random(&field, &mut rng, r, c));
            let a = left.mul(&field, &right).unwrap();
            let slow = a.map(|entry| counted.embed(entry.clone())).unwrap();
            assert_eq!(a.rref(&field).unwrap().text(&field), slow.rref(&counted).unwrap().text(&counted), "{p}");
        }
    }
}

#[test]
fn kernels_on_both_sides_of_a_block() {
    let mut rng = Rng::new(6);
    for (p, rank) in [(3u64, 191), (1_000_003, 193), ((1 << 30) - 35, 200), ((1 << 61) - 1, 195)] {
        let field = AnyRing::prime_field(&p.into()).unwrap();
        let [left, right] = [(rank + 20, rank), (rank, rank + 23)].map(|(r, c)| random(&field, &mut rng, r, c));
        let a = left.mul(&field, &right).unwrap();
        let kernel = a.kernel(&field).unwrap();
        assert_eq!(kernel.rows(), 23);
        assert!(kernel.rref(&field).unwrap().equal(&field, &kernel).unwrap());
        assert!(mul_classical(&field, &a, &kernel.transpose()).unwrap().entries.iter().all(|c| field.is_zero(c)));
    }
}

#[test]
fn packed_and_paired_products_agree_with_dot_products() {
    let mut rng = Rng::new(11);
    for m in [2, (1 << 30) + 3, (1 << 53) - 1, (1u64 << 63) - 1, 1 << 63] {
        let ring = AnyRing::residues(&m.into()).unwrap();
        for [rows, inner, columns] in [[23, 24, 24], [24, 24, 24], [25, 131, 67], [24, 1, 130]] {
            let largest = Matrix::from_fn(rows, inner, |_, _| ring.small(-1)).unwrap();
            let mut draw =
                |rows, columns| Matrix::from_fn(rows, columns, |_, _| ring.integer(&rng.word().into())).unwrap();
            let (a, b) = (draw(rows, inner), draw(inner, columns));
            for (a, b) in [(&a, &b), (&largest, &largest.transpose())] {
                let expected = mul_classical(&ring, a, b).unwrap();
                simd::at_each_level(|| assert!(a.mul(&ring, b).unwrap().equal(&ring, &expected).unwrap()));
            }
        }
    }
}

#[test]
fn bit_matrices_are_inverted() {
    let (field, mut rng) = (AnyRing::prime_field(&2.into()).unwrap(), Rng::new(12));
    for n in [23, 24, 70].into_iter().flat_map(|n| [n; 8]) {
        let a = random(&field, &mut rng, n, n);
        assert!(field.equal(&a.det(&field).unwrap(), &a.det_by(&field, Method::Gauss).unwrap()).unwrap());
        check_division(&field, &a, &random(&field, &mut rng, n, 1));
    }
}

#[test]
fn hilberts_inverse_is_knuths() {
    let (q, n) = (AnyRing::rationals(), 40);
    let hilbert = Matrix::from_fn(n, n, |i, j| q.inv(&q.small((i + j + 1) as i64)?)).unwrap();
    let binomial =
        |n: usize, k: usize| (0..k).fold(Integer::ONE, |c, i| c.mul_word((n - i) as u64).div_rem_word(i as u64 + 1).0);
    let expected = Matrix::from_fn(n, n, |i, j| {
        let outer = binomial(n + i, n - j - 1).mul(&binomial(n + j, n - i - 1))?.mul_word((i + j + 1) as u64);
        q.integer(&outer.mul(&binomial(i + j, i).square()?)?.negate_if((i + j) % 2 == 1))
    });
    assert!(hilbert.inverse(&q).unwrap().equal(&q, &expected.unwrap()).unwrap());
    // Large entries whose inverse is small.
    let (z, mut rng) = (AnyRing::integers(), Rng::new(13));
    let a = integers(&mut rng, 12, 12, 2).scale(&z, &AnyElem::new(Integer::new(7).pow(90).unwrap())).unwrap();
    let a = a.map(|entry| q.embed(entry.clone())).unwrap();
    check_division(&q, &a, &random(&q, &mut rng, 12, 1));
}

#[test]
fn sparse_expansions_agree_with_elimination() {
    let (z, mut rng) = (AnyRing::integers(), Rng::new(14));
    for (n, band) in [(1, 1), (6, 6), (11, 11), (30, 2), (128, 1)].into_iter().flat_map(|size| [size; 6]) {
        let shift = rng.below(n as u64) as usize;
        let is_zero =
            |i: usize, j: usize, rng: &mut Rng| ((i + shift) % n).abs_diff(j) > band || band > 2 && rng.below(2) == 0;
        let a =
            Matrix::from_fn(n, n, |i, j| z.small(if is_zero(i, j, &mut rng) { 0 } else { 1 + rng.below(9) as i64 }))
                .unwrap();
        let expansion = Expansion::sparse(&z, &a, 5000).unwrap().unwrap();
        let found = expansion.run(&z, &a, &mut |_, _, _| Ok(true)).unwrap().unwrap();
        assert!(z.equal(&found, &a.det(&z).unwrap()).unwrap());
    }
}
