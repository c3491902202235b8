//! The powers of p, and integers written in base p.

use std::sync::Mutex;

use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::{Result, limits};

/// Powers up to this size are tabulated when the ring is built.
const TABLE_BITS: u64 = 1024;
/// How many larger powers are remembered: enough for the steps of one Newton iteration.
const REMEMBERED: usize = 48;

#[derive(Debug)]
pub(super) struct Powers {
    pub p: Integer,
    word: Option<Modulus>,
    table: Vec<Integer>,
    /// The most recently used comes last.
    recent: Mutex<Vec<(u64, Integer)>>,
}

impl Powers {
    pub fn new(p: &Integer, digits: u64) -> Result<Self> {
        let mut table = vec![Integer::ONE, p.clone()];
        for k in 1..digits.min(TABLE_BITS / p.bits()) as usize {
            table.push(table[k].mul(p)?);
        }
        Ok(Self { p: p.clone(), word: p.to_u64().map(Modulus::new), table, recent: Mutex::default() })
    }

    pub fn is_two(&self) -> bool {
        self.p.is_even()
    }

    /// p^k.
    pub fn get(&self, k: u64) -> Result<Integer> {
        if let Some(power) = self.table.get(limits::saturated(k)) {
            return Ok(power.clone());
        }
        if self.is_two() {
            return Integer::ONE.shl(k);
        }
        if let Ok(mut recent) = self.recent.lock()
            && let Some(place) = recent.iter().rposition(|entry| entry.0 == k)
        {
            recent[place..].rotate_left(1);
            return Ok(recent[recent.len() - 1].1.clone());
        }
        limits::reserve(k as f64 * self.p.log2() / 4.0)?;
        // Halving upwards meets the precisions of a Newton iteration.
        let square = self.get(k.div_ceil(2))?.square()?;
        let power = if k % 2 == 1 { square.divexact(&self.p)? } else { square };
        if let Ok(mut recent) = self.recent.lock() {
            if recent.len() == REMEMBERED {
                recent.remove(0);
            }
            recent.push((k, power.clone()));
        }
        Ok(power)
    }

    /// n·p^k.
    pub fn shift(&self, n: &Integer, k: u64) -> Result<Integer> {
        match k {
            0 => Ok(n.clone()),
            _ if self.is_two() => n.shl(k),
            _ => n.mul(&self.get(k)?),
        }
    }

    /// n modulo p^k.
    pub fn reduce(&self, n: Integer, k: u64) -> Result<Integer> {
        if self.is_two() {
            return Ok(n.low_bits(k));
        }
        if !n.is_negative() && n.bits() <= k.saturating_mul(self.p.bits() - 1) {
            return Ok(n);
        }
        n.modulo(&self.get(k)?)
    }

    /// a·b modulo p^k.
    pub fn mul(&self, a: &Integer, b: &Integer, k: u64) -> Result<Integer> {
        self.reduce(a.mul(b)?, k)
    }

    /// The quotient and remainder by p^k.
    pub fn split(&self, n: &Integer, k: u64) -> Result<(Integer, Integer)> {
        if self.is_two() { Ok((n.shr(k), n.low_bits(k))) } else { n.div_rem(&self.get(k)?) }
    }

    /// (n/p^v, v) for the largest v. n is not zero.
    pub fn strip(&self, n: Integer) -> Result<(Integer, u64)> {
        if self.word.is_some_and(|p| n.rem_word(&p) != 0) {
            return Ok((n, 0));
        }
        n.remove_factor(&self.p).map(|(zeros, rest)| (rest, zeros))
    }
}
