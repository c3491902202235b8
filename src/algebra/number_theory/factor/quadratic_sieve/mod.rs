//! The self-initialising quadratic sieve, with one large prime.
//!
//! For a small multiplier k and many pairs (a, b) with b² ≡ kn (mod a), the values ((ax + b)² − kn)/a are about
//! as small as √n times the interval. Sieving finds those that split over a base of small primes. A subset whose
//! product is a square gives u² ≡ v² (mod n), and then gcd(u − v, n) is a proper divisor at least half of the time.

mod base;
mod family;
mod linear;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::algebra::integer::Integer;
use crate::algebra::random::Rng;
use crate::algebra::{Result, limits, parallel};
use base::Base;

/// The relations beyond the size of the base; each gives a try at a divisor.
const SURPLUS: usize = 24;
/// From this size, families of polynomials are sieved side by side.
const PARALLEL_BITS: u64 = 140;

/// root² ≡ large·∏ columns (mod n), where column 0 is −1 and the others are primes of the base.
/// In a full relation `large` stands for its square.
struct Relation {
    root: Integer,
    columns: Vec<u32>,
    large: u64,
}

/// A proper divisor of an odd composite of at least 64 bits that is not a perfect power.
pub(super) fn split(n: &Integer, rng: &mut Rng) -> Result<Integer> {
    let base = match Base::new(n)? {
        Ok(base) => base,
        Err(divisor) => return Ok(divisor.into()),
    };
    let batch = if n.bits() >= PARALLEL_BITS && parallel::threads() > 1 { 2 * parallel::threads() } else { 1 };
    let (mut full, mut partial) = (Vec::new(), FxHashMap::<u64, Relation>::default());
    let (mut leads, mut roots) = (FxHashSet::default(), FxHashSet::default());
    let mut wanted = base.primes.len() + SURPLUS;
    loop {
        let families: Vec<_> = (0..batch).map(|_| base.choose_lead(&mut leads, rng)).collect::<Result<_>>()?;
        for found in parallel::map(batch > 1, families, |lead| family::sieve(&base, &lead)) {
            for mut relation in found?.into_iter().filter(|relation| roots.insert(relation.root.clone())) {
                if relation.large == 1 {
                    full.push(relation);
                } else if let Some(twin) = partial.get(&relation.large) {
                    relation.root.mul_assign(&twin.root)?;
                    relation.columns.extend(&twin.columns);
                    full.push(relation);
                } else {
                    partial.insert(relation.large, relation);
                }
            }
        }
        if full.len() < wanted {
            continue;
        }
        let rows: Vec<&[u32]> = full.iter().map(|relation| relation.columns.as_slice()).collect();
        for subset in linear::dependencies(&rows, base.primes.len())? {
            let divisor = difference_of_roots(n, &base, subset.iter().map(|&index| &full[index]))?.gcd(n)?;
            if !divisor.is_one() && divisor != *n {
                return Ok(divisor);
            }
        }
        wanted = full.len() + SURPLUS;
    }
}

/// u − v, for the congruence u² ≡ v² that the relations multiply to.
fn difference_of_roots<'a>(n: &Integer, base: &Base, relations: impl Iterator<Item = &'a Relation>) -> Result<Integer> {
    let (mut u, mut v, mut counts) = (Integer::ONE, Integer::ONE, vec![0u64; base.primes.len()]);
    for relation in relations {
        limits::poll()?;
        u = u.mul(&relation.root)?.modulo(n)?;
        v = v.mul_word(relation.large).modulo(n)?;
        relation.columns.iter().for_each(|&column| counts[column as usize] += 1);
    }
    for (&p, count) in base.primes.iter().zip(counts).filter(|(_, count)| *count > 0) {
        v = v.mul(&Integer::from(p).pow(count / 2)?)?.modulo(n)?;
    }
    Ok(u - v)
}
