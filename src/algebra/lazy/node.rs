//! A series as a memo and a rule for the next coefficient.
//!
//! A rule never computes another series: it names the coefficient that it lacks, and is run again later.
//! So the depth of a definition is the depth of a stack on the heap, and a series that is already on that
//! stack shows a circle. No lock is held while a rule runs, and no thread waits for another: two threads
//! that want one new coefficient at the same time may both compute it.

use std::cell::RefCell;
use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use rustc_hash::FxHashSet;

use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::error::Origin;
use crate::algebra::{Error, Result, Ring, limits};

/// An infinite power series. A coefficient is computed when it is first asked for, after all lower ones.
#[derive(Clone)]
pub struct LazySeries(Arc<Node>);

/// A handle that does not keep the series alive.
pub(super) struct WeakSeries(Weak<Node>);

impl WeakSeries {
    pub fn upgrade(&self) -> Option<LazySeries> {
        self.0.upgrade().map(LazySeries)
    }
}

struct Node {
    memo: Mutex<Memo>,
    /// `None` for a polynomial.
    rule: Option<Rule>,
}

struct Memo {
    /// How many coefficients are known to be zero at the start.
    zeros: usize,
    /// Those after them. The first is not zero.
    values: Vec<AnyElem>,
}

pub(super) type Rule = Box<dyn Fn(usize) -> Attempt<AnyElem> + Send + Sync>;

/// A coefficient of a series.
pub(super) type Demand = (LazySeries, usize);

/// Why a rule has no value yet.
pub(super) enum Stall {
    /// It needs this coefficient; if that leads in a circle, the other one may do.
    Needs(Demand, Option<Demand>),
    Failed(Error),
}

pub(super) type Attempt<T> = std::result::Result<T, Stall>;

impl From<Error> for Stall {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// Marks the error of a series that needs itself, which some callers recover from.
#[derive(Debug)]
struct Circular;

impl Origin for Circular {}

pub(super) fn circular() -> Error {
    Error::invalid("the definition of this series needs itself: each coefficient may depend only on lower ones")
        .with_origin(Circular)
}

pub(super) fn is_circular(error: &Error) -> bool {
    error.origin::<Circular>().is_some()
}

impl LazySeries {
    /// The series whose coefficients from x^zeros on come from the rule.
    pub(super) fn new(zeros: usize, rule: impl Fn(usize) -> Attempt<AnyElem> + Send + Sync + 'static) -> Self {
        Self(Arc::new(Node { memo: Mutex::new(Memo { zeros, values: Vec::new() }), rule: Some(Box::new(rule)) }))
    }

    /// x^shift times the polynomial with these coefficients.
    pub(super) fn polynomial(base: &AnyRing, shift: usize, mut values: Vec<AnyElem>) -> Self {
        values.truncate(values.iter().rposition(|c| !base.is_zero(c)).map_or(0, |last| last + 1));
        let first = values.iter().position(|c| !base.is_zero(c));
        values.drain(..first.unwrap_or(0));
        let zeros = first.map_or(usize::MAX, |first| shift.saturating_add(first));
        Self(Arc::new(Node { memo: Mutex::new(Memo { zeros, values }), rule: None }))
    }

    fn memo(&self) -> MutexGuard<'_, Memo> {
        self.0.memo.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn id(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    pub(super) fn downgrade(&self) -> WeakSeries {
        WeakSeries(Arc::downgrade(&self.0))
    }

    /// How many coefficients at the start are known to be zero, and whether the next is known not to be.
    pub(super) fn zeros(&self) -> (usize, bool) {
        let memo = self.memo();
        (memo.zeros, !memo.values.is_empty())
    }

    /// For a polynomial, the number of coefficients from its lowest term to its highest.
    pub(super) fn span(&self) -> Option<usize> {
        self.0.rule.is_none().then(|| self.memo().values.len())
    }

    /// The index of the first coefficient that is not known.
    fn frontier(&self) -> usize {
        let memo = self.memo();
        if self.0.rule.is_none() { usize::MAX } else { memo.zeros.saturating_add(memo.values.len()) }
    }

    pub(super) fn needs(&self, n: usize) -> Stall {
        Stall::Needs((self.clone(), n), None)
    }

    /// The coefficient of x^n, if it is known.
    pub(super) fn get(&self, base: &AnyRing, n: usize) -> Attempt<AnyElem> {
        let memo = self.memo();
        match n.checked_sub(memo.zeros).map(|index| memo.values.get(index)) {
            Some(Some(value)) => Ok(value.clone()),
            Some(None) if self.0.rule.is_some() => Err(self.needs(n)),
            _ => Ok(base.zero()),
        }
    }

    /// Known coefficients, counted from the first that is not zero.
    pub(super) fn terms(&self, start: usize, end: usize) -> Vec<AnyElem> {
        let values = &self.memo().values;
        values[start.min(values.len())..end.min(values.len())].to_vec()
    }

    fn store(&self, base: &AnyRing, n: usize, value: AnyElem) {
        let is_zero = base.is_zero(&value);
        let mut memo = self.memo();
        match memo.values.len() {
            known if memo.zeros + known != n => {}
            0 if is_zero => memo.zeros += 1,
            _ => memo.values.push(value),
        }
    }
}

/// Runs `attempt` until it succeeds, computing each coefficient that it lacks.
pub(super) fn force<T>(base: &AnyRing, attempt: impl Fn() -> Attempt<T>) -> Result<T> {
    loop {
        match attempt() {
            Ok(value) => return Ok(value),
            Err(Stall::Failed(error)) => return Err(error),
            Err(Stall::Needs(demand, other)) => satisfy(base, demand, other)?,
        }
    }
}

fn satisfy(base: &AnyRing, demand: Demand, other: Option<Demand>) -> Result<()> {
    let mut stack: Vec<(Demand, Option<Demand>)> = Vec::new();
    // Series that are on the stack, and those found to wait for one that is.
    let (mut active, mut stuck) = (FxHashSet::default(), FxHashSet::default());
    let mut next = Some((demand, other));
    loop {
        limits::poll()?;
        while let Some(((series, n), other)) = next.take() {
            if !stuck.contains(&series.id()) && active.insert(series.id()) {
                limits::reserve(n.saturating_sub(series.zeros().0) as f64 * size_of::<AnyElem>() as f64)?;
                stack.push(((series, n), other));
                break;
            }
            let mut other = other;
            while other.is_none() {
                let ((waiting, _), alternative) = stack.pop().ok_or_else(circular)?;
                active.remove(&waiting.id());
                stuck.insert(waiting.id());
                other = alternative;
            }
            next = other.map(|demand| (demand, None));
        }
        let Some(((series, target), _)) = stack.last() else { return Ok(()) };
        let n = series.frontier();
        let Some(rule) = series.0.rule.as_ref().filter(|_| n <= *target) else {
            active.remove(&series.id());
            stack.pop();
            continue;
        };
        match rule(n) {
            Ok(value) => {
                series.store(base, n, value);
                stuck.clear();
            }
            Err(Stall::Needs(demand, other)) => next = Some((demand, other)),
            Err(Stall::Failed(error)) => return Err(error),
        }
    }
}

/// A rule holds its operands, so rules are dropped from a queue rather than one inside another.
impl Drop for Node {
    fn drop(&mut self) {
        thread_local!(static QUEUE: RefCell<Option<Vec<Rule>>> = const { RefCell::new(None) });
        let Some(rule) = self.rule.take() else { return };
        let _ = QUEUE.try_with(|queue| {
            if let Some(waiting) = queue.borrow_mut().as_mut() {
                return waiting.push(rule);
            }
            queue.replace(Some(vec![rule]));
            let pop = || queue.borrow_mut().as_mut().and_then(Vec::pop);
            std::iter::from_fn(pop).for_each(drop);
            queue.replace(None);
        });
    }
}

impl fmt::Debug for LazySeries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LazySeries").finish_non_exhaustive()
    }
}
