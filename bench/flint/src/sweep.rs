//! One point of sweep.py in FLINT, on the same inputs and timed in the same way.

use super::*;

/// A batch of repeats grows until it takes this long.
const BATCH_SECONDS: f64 = 0.004;
/// Batches go on until they have taken this long together.
const TOTAL_SECONDS: f64 = 0.03;

/// The seconds that one call takes in the best batch.
fn best_time(mut work: impl FnMut()) -> f64 {
    let (mut repeats, mut best, mut total) = (1, f64::INFINITY, 0.0);
    while total < TOTAL_SECONDS {
        let seconds = time(repeats, &mut work);
        (best, total) = (best.min(seconds / f64::from(repeats)), total + seconds);
        repeats *= if seconds < BATCH_SECONDS { 2 } else { 1 };
    }
    best
}

pub unsafe fn run(ring: &str, operation: &str, n: &str, m: &str, parameter: &str) -> Option<(f64, u64)> {
    let (n, m, modulus) = (n.parse().ok()?, m.parse().ok()?, new());
    fmpz_set_str(modulus, CString::new(parameter).ok()?.as_ptr(), 10);
    match ring {
        "z" => integers(operation, n as u64, m as u64),
        "q" => rationals(operation, n as u64, m as u64),
        "zx" | "fp" | "qx" => polynomials(ring, operation, n, m, modulus),
        _ => None,
    }
}

unsafe fn integers(operation: &str, n: u64, m: u64) -> Option<(f64, u64)> {
    let (op, n): (IntOp, _) = match operation {
        "add" => (fmpz_add, n),
        "mul" => (fmpz_mul, n),
        "div" => (fmpz_fdiv_q, n + m),
        "gcd" => (fmpz_gcd, n),
        _ => return None,
    };
    let (a, b, c) = (int(3, n * 1000 / 1585, 2), int(7, m * 1000 / 2808, 4), new());
    Some((best_time(|| op(c, a, b)), fmpz_fdiv_ui(c, M)))
}

unsafe fn rationals(operation: &str, n: u64, m: u64) -> Option<(f64, u64)> {
    let op = match operation {
        "add" => fmpq_add,
        "mul" => fmpq_mul,
        "div" => fmpq_div,
        _ => return None,
    };
    let [a, b, c] = [new(), new(), new()];
    fmpq_set_fmpz_frac(a, int(3, n * 1000 / 1585, 2), int(5, n * 1000 / 2322, 6));
    fmpq_set_fmpz_frac(b, int(7, m * 1000 / 2808, 4), int(11, m * 1000 / 3460, 8));
    fmpq_init(c);
    Some((best_time(|| op(c, a, b)), fmpz_fdiv_ui(&(*c).num, M)))
}

unsafe fn polynomials(ring: &str, operation: &str, n: i64, m: i64, modulus: *mut fmpz) -> Option<(f64, u64)> {
    let source = if fmpz_cmp_ui(modulus, M) < 0 { int(M, 1, 0) } else { modulus };
    let input = |length: i64, salt| {
        let f = noise(length, source, salt);
        fmpz_poly_scalar_mod_fmpz(f, f, modulus);
        if ring == "fp" || operation == "quo" {
            fmpz_poly_set_coeff_ui(f, length - 1, 1);
        }
        f
    };
    let (f, g, h) = (input(n, 1), input(m, 2), new());
    let common = input(n.min(m) / 4 + 1, 3);
    // Builds the operands of a quotient or a gcd, and times the operation, for one type of polynomial.
    macro_rules! timed {
        ($f:ident $g:ident $h:ident $common:ident, $add:ident $mul:ident $div:ident $gcd:ident $(, $context:ident)?) => {
            match operation {
                "add" => best_time(|| $add($h, $f, $g $(, $context)?)),
                "mul" => best_time(|| $mul($h, $f, $g $(, $context)?)),
                "div" | "quo" | "try" => {
                    $mul($f, $f, $g $(, $context)?);
                    best_time(|| _ = $div($h, $f, $g $(, $context)?))
                }
                "gcd" => {
                    _ = [$f, $g].map(|u| $mul(u, u, $common $(, $context)?));
                    best_time(|| $gcd($h, $f, $g $(, $context)?))
                }
                _ => return None,
            }
        };
    }
    let seconds = if ring == "zx" {
        match operation {
            "quo" => timed!(f g h common, fmpz_poly_add fmpz_poly_mul fmpz_poly_div fmpz_poly_gcd),
            "try" => timed!(f g h common, fmpz_poly_add fmpz_poly_mul fmpz_poly_divides fmpz_poly_gcd),
            _ => timed!(f g h common, fmpz_poly_add fmpz_poly_mul fmpz_poly_divexact fmpz_poly_gcd),
        }
    } else if ring == "qx" {
        let [f, g, result, common] = [(f, 6), (g, 10), (h, 1), (common, 1)].map(|(u, denominator)| {
            let fraction = new();
            fmpq_poly_init(fraction);
            fmpq_poly_set_fmpz_poly(fraction, u);
            fmpq_poly_scalar_div_ui(fraction, fraction, denominator);
            fraction
        });
        let seconds = timed!(f g result common, fmpq_poly_add fmpq_poly_mul fmpq_poly_div fmpq_poly_gcd);
        let coefficient = new();
        fmpq_init(coefficient);
        for k in 0..(*result).length {
            fmpq_poly_get_coeff_fmpq(coefficient, result, k);
            fmpz_poly_set_coeff_fmpz(h, k, &(*coefficient).num);
        }
        seconds
    } else if fmpz_abs_fits_ui(modulus) != 0 {
        let [f, g, result, common] = [f, g, h, common].map(|u| {
            let image = modular(fmpz_get_ui(modulus), &[]);
            fmpz_poly_get_nmod_poly(image, u);
            image
        });
        let seconds = timed!(f g result common, nmod_poly_add nmod_poly_mul nmod_poly_div nmod_poly_gcd);
        fmpz_poly_set_nmod_poly_unsigned(h, result);
        seconds
    } else {
        let context = new();
        fmpz_mod_ctx_init(context, modulus);
        let [f, g, result, common] = [f, g, h, common].map(|u| {
            let image = new();
            fmpz_mod_poly_set_fmpz_poly(image, u, context);
            image
        });
        let seconds =
            timed!(f g result common, fmpz_mod_poly_add fmpz_mod_poly_mul fmpz_mod_poly_div fmpz_mod_poly_gcd, context);
        fmpz_mod_poly_get_fmpz_poly(h, result, context);
        seconds
    };
    Some((seconds, fmpz_poly_evaluate_mod(h, 3, M)))
}
