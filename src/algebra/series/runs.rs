//! The terms of a series are held as dense runs, so that a long gap takes no memory.

use super::{EXACT, Series, SeriesRing, checked_exponent, offset};
use crate::algebra::dynamic::AnyElem;
use crate::algebra::poly::Univariate;
use crate::algebra::ring::fold_balanced;
use crate::algebra::{Result, Ring, limits};

/// Runs that come closer than this are joined.
const LEAST_GAP: i64 = 1 << 12;

/// x^start times a polynomial whose constant term is not exactly zero.
#[derive(Clone, Debug)]
pub(super) struct Run {
    pub start: i64,
    pub poly: AnyElem,
}

impl SeriesRing {
    /// The exponent after the last term of a run.
    pub(super) fn stop(&self, run: &Run) -> i64 {
        run.start + self.polys().length(&run.poly) as i64
    }

    /// x^start·poly + O(x^end), for any polynomial.
    pub(super) fn series(&self, start: i64, poly: AnyElem, end: i64) -> Result<Series> {
        Ok(Series { runs: self.trim(Run { start, poly }, end)?.into_iter().collect(), end })
    }

    fn trim(&self, run: Run, end: i64) -> Result<Option<Run>> {
        let (polys, room) = (self.polys(), limits::saturated(end.saturating_sub(run.start).max(0)));
        let Some(low) = polys.low_degree(&run.poly).filter(|&low| low < room) else { return Ok(None) };
        let start = checked_exponent(i128::from(run.start) + low as i128)?;
        let whole = low == 0 && polys.length(&run.poly) <= room;
        Ok(Some(Run { start, poly: if whole { run.poly } else { polys.slice(&run.poly, low, room)? } }))
    }

    /// The sum of any runs, plus O(x^end).
    pub(super) fn gather(&self, runs: impl IntoIterator<Item = Run>, end: i64) -> Result<Series> {
        let mut pending =
            runs.into_iter().filter_map(|run| self.trim(run, end).transpose()).collect::<Result<Vec<_>>>()?;
        pending.sort_by_key(|run| run.start);
        let (mut pending, mut runs) = (pending.into_iter().peekable(), Vec::new());
        while let Some(first) = pending.next() {
            let mut reach = self.stop(&first);
            let near = std::iter::from_fn(|| {
                let run = pending.next_if(|run| run.start < reach + LEAST_GAP)?;
                reach = reach.max(self.stop(&run));
                Some(run)
            });
            if let Some(joined) = self.join(std::iter::once(first).chain(near))? {
                runs.extend(self.trim(joined, end)?);
            }
        }
        Ok(Series { runs, end })
    }

    /// The sum of runs that come by rising start, as one run that may start with zeros.
    fn join(&self, runs: impl Iterator<Item = Run>) -> Result<Option<Run>> {
        fold_balanced(runs, |mut low, high| {
            let gap = limits::saturated(high.start - low.start);
            let high = if gap == 0 { high.poly } else { self.polys().shift_up(&high.poly, gap)? };
            self.polys().add_assign(&mut low.poly, &high)?;
            Ok(low)
        })
    }

    /// The `count` coefficients from x^from on, as a polynomial. No term of f lies below x^from.
    pub(super) fn window(&self, f: &Series, from: i64, count: i64) -> Result<AnyElem> {
        let cut = self.gather(f.runs.iter().cloned(), from.saturating_add(count))?;
        match self.join(cut.runs.into_iter())? {
            None => Ok(self.polys().zero()),
            Some(run) if run.start == from => Ok(run.poly),
            Some(run) => self.polys().shift_up(&run.poly, limits::saturated(run.start - from)),
        }
    }

    /// f + O(x^end).
    pub(super) fn cut(&self, f: &Series, end: i64) -> Result<Series> {
        self.gather(f.runs.iter().cloned(), f.end.min(end))
    }

    /// f·x^k.
    pub(super) fn shift(&self, f: &Series, k: i64) -> Result<Series> {
        let shifted = |run: &Run| Ok(Run { start: offset(run.start, k)?, poly: run.poly.clone() });
        Ok(Series { runs: f.runs.iter().map(shifted).collect::<Result<_>>()?, end: offset(f.end, k)? })
    }

    /// How many exponents lie from the first term to the last.
    pub(super) fn span(&self, f: &Series) -> i64 {
        f.runs.last().map_or(0, |last| self.stop(last) - f.start())
    }

    /// Whether f is exact and has one term.
    pub(super) fn is_monomial(&self, f: &Series) -> bool {
        f.end == EXACT && self.span(f) == 1
    }

    /// The series with `image(k, c)` for each term c·x^k that is not exactly zero.
    pub(super) fn map_terms(&self, f: &Series, image: impl Fn(i64, &AnyElem) -> Result<AnyElem>) -> Result<Series> {
        let map_run = |run: &Run| {
            let mut coeffs = self.polys().coeffs(&run.poly)?;
            for (c, k) in coeffs.iter_mut().zip(run.start..).filter(|(c, _)| !self.base().is_zero(c)) {
                crate::algebra::limits::poll()?;
                *c = image(k, c)?;
            }
            Ok(Run { start: run.start, poly: self.polys().from_coeffs(coeffs)? })
        };
        self.gather(f.runs.iter().map(map_run).collect::<Result<Vec<_>>>()?, f.end)
    }
}
