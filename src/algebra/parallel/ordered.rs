//! Results that are computed side by side and consumed in order, with no thread waiting for another.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use crate::algebra::Result;

/// Gives `consume` the results of `work` for `0..count`, each soon after those before it are there.
pub(crate) fn in_order<T: Send>(
    count: usize,
    work: impl Fn(usize) -> Result<T> + Sync,
    consume: impl FnMut(T) + Send,
) -> Result<()> {
    let slots: Vec<Mutex<Option<T>>> = (0..count).map(|_| Mutex::new(None)).collect();
    let slot = |index: usize| Some(slots.get(index)?.lock().unwrap_or_else(PoisonError::into_inner));
    let (claimed, consumer) = (AtomicUsize::new(0), Mutex::new((0, consume)));
    let drain = || {
        let Ok(mut consumer) = consumer.try_lock() else { return };
        while let Some(result) = slot(consumer.0).and_then(|mut slot| slot.take()) {
            consumer.1(result);
            consumer.0 += 1;
        }
    };
    let run = |_| loop {
        let index = claimed.fetch_add(1, Relaxed);
        if index >= count {
            return Ok(());
        }
        let result = work(index).inspect_err(|_| claimed.store(count, Relaxed))?;
        slot(index).map(|mut slot| slot.replace(result));
        drain();
    };
    super::map(true, 0..super::threads().min(count), run).into_iter().collect::<Result<()>>()?;
    // A result may have come just as another thread stopped looking.
    drain();
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::in_order;
    use crate::algebra::Error;

    #[test]
    fn results_come_in_order_up_to_a_failure() {
        let uneven = |index: usize| std::hint::black_box((0..index % 7 * 3000).fold(index, |sum, k| sum ^ k ^ k));
        let mut seen = Vec::new();
        assert_eq!(in_order(500, |index| Ok(uneven(index)), |result| seen.push(result)), Ok(()));
        assert!(seen.drain(..).eq(0..500));
        let failing = |index| if index == 200 { Err(Error::invalid("no")) } else { Ok(uneven(index)) };
        assert_eq!(in_order(500, failing, |result| seen.push(result)), Err(Error::invalid("no")));
        assert!(seen.len() <= 200 && seen.iter().copied().eq(0..seen.len()));
    }
}
