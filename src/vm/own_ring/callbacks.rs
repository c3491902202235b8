//! The machines that run a ring's functions when the arithmetic library asks.
//!
//! The machine that called the library is in the middle of an instruction, and the library may be on another thread.
//! So a callback takes an idle machine, which sees the program and the top-level `let`s.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use crate::algebra::random::Rng;
use crate::ir::typed::FunctionId;
use crate::ir::types::Var;
use crate::sync::lock;
use crate::vm::parallel::Worker;
use crate::vm::program::Program;
use crate::vm::{Fault, Result, Shared, Value, Vm};

/// Threads spread over this many lists of idle machines, so that they seldom wait for one another.
const POOLS: usize = 16;

#[derive(Default)]
pub struct Callbacks {
    program: Mutex<Arc<Program>>,
    /// Grows whenever the program or a top-level `let` changes.
    version: AtomicUsize,
    idle: [Pool; POOLS],
    /// An error in a function that the library takes to be infallible, such as a test for zero.
    deferred: Mutex<Option<Fault>>,
    has_deferred: AtomicBool,
}

/// Machines with the versions that they have seen. Each pool has its own cache line.
#[derive(Default)]
#[repr(align(128))]
#[allow(clippy::vec_box, reason = "a machine is large, and is taken out for each call")]
struct Pool(Mutex<Vec<Box<(usize, Vm)>>>);

impl Callbacks {
    pub fn set_program(&self, program: &Arc<Program>) {
        *lock(&self.program) = program.clone();
        self.outdate();
    }

    pub(super) fn slot_count(&self, scope: &Var) -> usize {
        lock(&self.program).slot_count(scope)
    }

    pub fn outdate(&self) {
        self.version.fetch_add(1, Relaxed);
    }

    pub fn dismiss(&self) {
        self.idle.iter().for_each(|pool| drop(std::mem::take(&mut *lock(&pool.0))));
    }

    /// Keeps an error for the next machine that polls, which is before any result is printed.
    pub(super) fn defer(&self, fault: Fault) {
        lock(&self.deferred).get_or_insert(fault);
        self.has_deferred.store(true, Relaxed);
    }

    #[inline]
    pub fn raise_deferred(&self) -> Result<()> {
        if !self.has_deferred.load(Relaxed) {
            return Ok(());
        }
        self.has_deferred.store(false, Relaxed);
        lock(&self.deferred).take().map_or(Ok(()), Err)
    }

    fn pool(&self) -> &Pool {
        static THREADS: AtomicUsize = AtomicUsize::new(0);
        thread_local!(static INDEX: usize = THREADS.fetch_add(1, Relaxed) % POOLS);
        &self.idle[INDEX.with(|index| *index)]
    }
}

impl Shared {
    pub(super) fn call_back(
        self: &Arc<Self>,
        function: FunctionId,
        args: impl IntoIterator<Item = Value>,
    ) -> Result<Value> {
        let (pool, version) = (self.callbacks.pool(), self.callbacks.version.load(Relaxed));
        let spare = lock(&pool.0).pop().filter(|machine| machine.0 == version);
        let mut machine = spare.unwrap_or_else(|| Box::new((version, self.machine_for_rings())));
        // What a function does must not depend on which machine it gets.
        machine.1.rng = Rng::new(0);
        let result = machine.1.poll().and_then(|()| machine.1.call_function(function, args));
        lock(&pool.0).push(machine);
        result
    }

    #[cold]
    fn machine_for_rings(self: &Arc<Self>) -> Vm {
        let (program, mut globals) = (lock(&self.callbacks.program).clone(), self.universe.lets());
        globals.resize(program.globals.len(), Value::Unset);
        Vm::for_worker(program, self.clone(), globals, Worker::for_rings())
    }
}
