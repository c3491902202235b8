//! Hensel lifting in two variables, down a tree of factors.
//!
//! If f(x, 0) is a product of coprime factors, each has exactly one continuation to a power series in y whose product is
//! f. Each further coefficient comes from one partial fraction decomposition of the error so far. The errors are kept up
//! by van der Hoeven's relaxed product: whole blocks of coefficients are multiplied as soon as both are known.

use crate::algebra::mpoly::lift::{WorkField, trimmed};
use crate::algebra::poly::{PolyRing, Univariate};
use crate::algebra::{Euclidean, Result, Ring, limits, product};

/// Blocks are multiplied as one polynomial if they have this many pairs of non-zero rows for each row.
const PACKED_PAIRS: usize = 6;

/// For each power of y, lowest first, a dense polynomial in x.
pub(super) type Series<F> = Vec<Vec<<F as Ring>::Elem>>;

/// The monic factors of f, to its precision, that begin with `starts`; `None` if those are not coprime.
pub(super) fn lift_all<F: WorkField>(
    polys: &PolyRing<F>,
    f: Series<F>,
    starts: &[Vec<F::Elem>],
) -> Result<Option<Vec<Series<F>>>> {
    if starts.len() == 1 {
        return Ok(Some(vec![f]));
    }
    let degree = |factors: &[Vec<F::Elem>]| factors.iter().map(|g| g.len() - 1).sum::<usize>();
    let cut = (1..starts.len()).min_by_key(|&cut| degree(&starts[..cut]).abs_diff(degree(&starts[cut..])));
    let (left, right) = starts.split_at(cut.unwrap_or(1));
    let (g, h) = (product(polys, left.iter().cloned())?, product(polys, right.iter().cloned())?);
    let pair =
        if g.len() <= h.len() { lift_pair(polys, f, g, h)? } else { lift_pair(polys, f, h, g)?.map(|[h, g]| [g, h]) };
    let Some([g, h]) = pair else { return Ok(None) };
    let Some(mut lifted) = lift_all(polys, g, left)? else { return Ok(None) };
    Ok(lift_all(polys, h, right)?.map(|others| {
        lifted.extend(others);
        lifted
    }))
}

/// The series of f turns into the errors. It is best if g is the shorter.
fn lift_pair<F: WorkField>(
    polys: &PolyRing<F>,
    mut errors: Series<F>,
    g: Vec<F::Elem>,
    h: Vec<F::Elem>,
) -> Result<Option<[Series<F>; 2]>> {
    let [common, inverse, _] = polys.xgcd(&polys.rem(&h, &g)?, &g)?;
    if common.len() != 1 {
        return Ok(None);
    }
    let (modulus, mut g, mut h) = (polys.reducer(&g)?, vec![g], vec![h]);
    for known in 2..=errors.len() {
        limits::poll()?;
        let mut error = std::mem::take(&mut errors[known - 1]);
        let term = polys.mulmod(&polys.reduce(error.clone(), &modulus)?, &inverse, &modulus)?;
        polys.submul(&mut error, &term, &h[0])?;
        h.push(polys.quo(&error, &g[0])?);
        g.push(term);
        for size in (0..=known.trailing_zeros()).map(|bits| 1 << bits).filter(|size| 2 * size <= known) {
            subtract_product(polys, &mut errors[known..], &g[size..2 * size], &h[known - size..])?;
            if 2 * size < known {
                subtract_product(polys, &mut errors[known..], &h[size..2 * size], &g[known - size..])?;
            }
        }
    }
    Ok(Some([g, h]))
}

/// As far as `target` reaches.
fn subtract_product<F: WorkField>(
    polys: &PolyRing<F>,
    target: &mut [Vec<F::Elem>],
    a: &[Vec<F::Elem>],
    b: &[Vec<F::Elem>],
) -> Result<()> {
    let (a, b) = (&a[..a.len().min(target.len())], &b[..b.len().min(target.len())]);
    let filled = |rows: &[Vec<F::Elem>]| rows.iter().filter(|row| !row.is_empty()).count();
    if filled(a) * filled(b) <= PACKED_PAIRS * a.len() {
        for (i, left) in a.iter().enumerate().filter(|(_, row)| !row.is_empty()) {
            for (sum, right) in target[i..].iter_mut().zip(b).filter(|(_, row)| !row.is_empty()) {
                polys.submul(sum, left, right)?;
            }
        }
        return Ok(());
    }
    let longest = |rows: &[Vec<F::Elem>]| rows.iter().map(Vec::len).max().unwrap_or(0);
    let (field, width) = (polys.coefficient_ring(), longest(a) + longest(b) - 1);
    let flat = polys.mul_low(&pack(field, a, width), &pack(field, b, width), width * target.len())?;
    target
        .iter_mut()
        .zip(flat.chunks(width))
        .try_for_each(|(sum, row)| polys.sub_assign(sum, &trimmed(field, row.to_vec())))
}

/// Kronecker's substitution y = x^width.
pub(super) fn pack<F: Ring>(field: &F, rows: &[Vec<F::Elem>], width: usize) -> Vec<F::Elem> {
    let mut flat = vec![field.zero(); rows.len() * width];
    flat.chunks_exact_mut(width).zip(rows).for_each(|(slots, row)| slots[..row.len()].clone_from_slice(row));
    trimmed(field, flat)
}
