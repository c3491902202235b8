//! Running a function apart from the script's own thread of control: `par_map`, and the coefficients of lazy series.
//!
//! Each item gets its own random stream and its own output buffer, so nothing that a script can
//! observe depends on which thread ran what.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use super::output::Output;
use super::program::Program;
use super::{Result, Shared, Value, Vm};
use crate::algebra::parallel;
use crate::algebra::random::Rng;

/// Threads claim this many batches each, on average: enough to even out uneven items.
const BATCHES_PER_THREAD: usize = 256;

pub(super) struct Worker {
    /// What the current item has printed, if output must wait for its turn.
    pub printed: Option<Vec<Output>>,
    item: usize,
    first_failure: Arc<AtomicUsize>,
    /// It runs the functions of rings, and sees no `var`.
    pub serves_rings: bool,
}

impl Worker {
    pub fn for_rings() -> Self {
        Self { printed: None, item: 0, first_failure: Arc::new(AtomicUsize::new(usize::MAX)), serves_rings: true }
    }

    #[inline]
    pub fn is_cancelled(&self) -> bool {
        self.first_failure.load(Relaxed) < self.item
    }
}

/// A function value with a copy of the globals.
pub struct Detached {
    function: Value,
    program: Arc<Program>,
    shared: Arc<Shared>,
    globals: Vec<Value>,
    seed: u64,
    idle: Mutex<Vec<Vm>>,
}

/// What a run of consecutive items gave, up to its first failure.
struct Batch {
    start: usize,
    results: Result<Vec<Value>>,
    printed: Vec<Output>,
}

impl Vm {
    pub(super) fn for_worker(program: Arc<Program>, shared: Arc<Shared>, globals: Vec<Value>, worker: Worker) -> Self {
        Self {
            program,
            shared,
            top: globals.len(),
            stack: globals,
            frames: Vec::new(),
            rng: Rng::new(0),
            worker: Some(worker),
            tier: Default::default(),
        }
    }

    pub(super) fn detach(&mut self, function: Value) -> Detached {
        let globals = self.stack[..self.program.globals.len()].to_vec();
        Detached {
            function,
            program: self.program.clone(),
            shared: self.shared.clone(),
            globals,
            seed: self.rng.word(),
            idle: Mutex::default(),
        }
    }

    /// Maps on all threads. Output, and the first error, come in the order of the items.
    pub fn par_map(&mut self, function: &Detached, items: &[Value]) -> Result<Vec<Value>> {
        let threads = parallel::threads().min(items.len());
        let size = items.len().div_ceil(threads.max(1) * BATCHES_PER_THREAD).max(1);
        let (next, first_failure) = (AtomicUsize::new(0), Arc::new(AtomicUsize::new(usize::MAX)));
        let work = |_| {
            let mut vm = function.machine(Some(Vec::new()), first_failure.clone());
            let starts = std::iter::repeat_with(|| next.fetch_add(size, Relaxed));
            let batches =
                starts.take_while(|&start| start < items.len().min(first_failure.load(Relaxed))).map(|start| {
                    let indexed = items.iter().enumerate().skip(start).take(size);
                    let run = |(index, item): (usize, &Value)| {
                        function
                            .run(&mut vm, index, item.clone())
                            .inspect_err(|_| _ = first_failure.fetch_min(index, Relaxed))
                    };
                    let results = indexed.map(run).collect();
                    let printed =
                        vm.worker.as_mut().and_then(|worker| worker.printed.replace(Vec::new())).unwrap_or_default();
                    Batch { start, results, printed }
                });
            batches.collect::<Vec<_>>()
        };
        let mut batches: Vec<_> = parallel::map(threads > 1, 0..threads, work).into_iter().flatten().collect();
        batches.sort_by_key(|batch| batch.start);
        let mut results = Vec::with_capacity(items.len());
        for batch in batches {
            self.release(batch.printed)?;
            results.extend(batch.results?);
        }
        Ok(results)
    }
}

impl Detached {
    fn machine(&self, printed: Option<Vec<Output>>, first_failure: Arc<AtomicUsize>) -> Vm {
        let worker = Worker { printed, item: 0, first_failure, serves_rings: false };
        Vm::for_worker(self.program.clone(), self.shared.clone(), self.globals.clone(), worker)
    }

    fn run(&self, vm: &mut Vm, index: usize, argument: Value) -> Result<Value> {
        vm.rng = Rng::new(self.seed.wrapping_add(index as u64));
        if let Some(worker) = &mut vm.worker {
            worker.item = index;
        }
        vm.poll()?;
        vm.apply(&self.function, [argument])
    }

    /// Calls the function on `index`.
    pub fn at(&self, index: usize) -> Result<Value> {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let spare = idle().pop();
        let mut vm = spare.unwrap_or_else(|| self.machine(None, Arc::new(AtomicUsize::new(usize::MAX))));
        let result = self.run(&mut vm, index, index.into());
        idle().push(vm);
        result
    }
}
