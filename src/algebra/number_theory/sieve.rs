//! Primes in a range, by a segmented sieve of Eratosthenes on the odd numbers.

use super::is_prime;
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::{self, Modulus};
use crate::algebra::{Error, Result, limits};

/// The odd numbers in one segment, a byte each.
const SEGMENT: u64 = 1 << 15;
/// No larger prime is used to sieve; the survivors are then tested one by one.
const MAX_SIEVING_PRIME: u64 = 1 << 26;

/// The primes p with `start` ≤ p < `end`, in order.
pub fn primes(start: &Integer, end: &Integer) -> Result<Vec<Integer>> {
    if end > start && end.is_positive() {
        let width = (end - start.max(&Integer::ZERO)).to_f64();
        limits::reserve(width / (0.69 * end.log2()).max(1.0) * (16 + end.bits() / 8) as f64)?;
    }
    let mut found = Vec::new();
    visit_primes(start, end, &mut |p| {
        found.push(p);
        true
    })?;
    Ok(found)
}

/// The least prime above `n`.
pub fn next_prime(n: &Integer) -> Result<Integer> {
    let mut start = n.max(&Integer::ONE) + Integer::ONE;
    if let Some(p) = start.to_u64().and_then(|start| (start..=u64::MAX).find(|&k| word::is_prime(k))) {
        return Ok(p.into());
    }
    loop {
        let (end, mut first) = (&start + Integer::from(4 * start.bits()), None);
        visit_primes(&start, &end, &mut |p| {
            first = Some(p);
            false
        })?;
        match first {
            Some(p) => return Ok(p),
            None => start = end,
        }
    }
}

/// The greatest prime below `n`, which must be above 2.
pub fn prev_prime(n: &Integer) -> Result<Integer> {
    let mut candidate = n - Integer::ONE;
    while candidate > Integer::ONE {
        limits::poll()?;
        if is_prime(&candidate)? {
            return Ok(candidate);
        }
        candidate -= Integer::ONE;
    }
    Err(Error::invalid("there is no prime below 2"))
}

/// Calls `visit` on each prime in `start..end`.
pub(crate) fn for_each_word_prime(start: u64, end: u64, mut visit: impl FnMut(u64)) -> Result<()> {
    visit_primes(&start.into(), &end.into(), &mut |p| p.to_u64().map(&mut visit).is_some())
}

/// Calls `visit` on each prime in `start..end`, until it returns false.
fn visit_primes(start: &Integer, end: &Integer, visit: &mut dyn FnMut(Integer) -> bool) -> Result<()> {
    let two = Integer::new(2);
    if *start <= two && *end > two && !visit(two.clone()) {
        return Ok(());
    }
    let mut first = start.max(&two).clone();
    if first.is_even() {
        first += Integer::ONE;
    }
    if first >= *end {
        return Ok(());
    }
    let mut remaining = (end - &first + Integer::ONE).shr(1).to_u64().unwrap_or(u64::MAX);
    let root = (end - Integer::ONE).isqrt()?.to_u64().unwrap_or(u64::MAX);
    // A sieving prime must save more in tests than it costs to set up.
    let depth = root.min(remaining.saturating_mul(end.bits() / 16 + 1)).min(MAX_SIEVING_PRIME);
    let mut marks = Vec::new();
    for_each_word_prime(3, depth + 1, |p| marks.push((p as usize, first_multiple(&first, p) as usize)))?;
    let mut composite = Vec::new();
    while remaining > 0 {
        limits::poll()?;
        let len = remaining.min(SEGMENT.max(4 * marks.len() as u64)) as usize;
        composite.clear();
        composite.resize(len, 0u8);
        for (p, next) in &mut marks {
            let mut index = *next;
            while index < len {
                composite[index] = 1;
                index += *p;
            }
            *next = index - len;
        }
        composite.resize(len.next_multiple_of(8), 1);
        for index in unmarked(&composite) {
            let candidate = &first + Integer::from(2 * index);
            if (depth == root || limits::poll().and_then(|()| is_prime(&candidate))?) && !visit(candidate) {
                return Ok(());
            }
        }
        first += Integer::from(2 * len);
        remaining -= len as u64;
    }
    Ok(())
}

/// The places of the zeros among bytes that are 0 or 1, found eight at a time.
fn unmarked(marks: &[u8]) -> impl Iterator<Item = usize> {
    marks.as_chunks().0.iter().enumerate().flat_map(|(chunk, &bytes)| {
        let zeros = u64::from_le_bytes(bytes) ^ u64::from_le_bytes([1; 8]);
        let rests = std::iter::successors(Some(zeros), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(move |rest| 8 * chunk + rest.trailing_zeros() as usize / 8)
    })
}

/// The least i for which `first` + 2i is a multiple of p, and at least p².
fn first_multiple(first: &Integer, p: u64) -> u64 {
    let residue = match first.to_u64() {
        Some(first) if first <= p * p => return (p * p - first) / 2,
        Some(first) => first % p,
        None => first.rem_word(&Modulus::new(p)),
    };
    let gap = (p - residue) % p;
    (gap + p * (gap % 2)) / 2
}
