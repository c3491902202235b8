//! The register machine that runs compiled scripts.

#![allow(unsafe_code, reason = "a call borrows the program")]

mod arithmetic;
mod call;
mod coercion;
mod compare;
mod environment;
mod fast;
mod fault;
mod interpret;
mod list;
mod map;
#[cfg_attr(not(feature = "native"), path = "no_native.rs")]
mod native;
mod output;
mod own_ring;
mod parallel;
mod program;
mod rings;
mod run_type;
mod shortcut;
mod site;
mod slow;
mod string;
mod text;
mod update;
mod value;

use std::sync::Arc;

pub use call::{Body, Call};
pub use fault::{Fault, Result, ensure_stack_room};
pub use map::Map;
pub use run_type::RunType;
pub use update::{entry_position, row_position};
pub use value::Value;

use crate::algebra::limits;
use crate::algebra::random::Rng;
use crate::host::Host;
use crate::ir::code::Compiled;
use crate::ir::types::StructInfo;
use crate::ir::types::{Type, Var};
use crate::ir::{Coercion, Routine};
use environment::Universe;
use interpret::Frame;
use parallel::Worker;
use program::Program;
use value::Closure;

/// What all threads of one run share.
struct Shared {
    universe: Arc<Universe>,
    bodies: fn(Routine) -> Option<Body>,
    host: Arc<dyn Host>,
    /// The host's clock when the session began.
    start: Option<f64>,
    callbacks: own_ring::Callbacks,
}

pub struct Vm {
    program: Arc<Program>,
    shared: Arc<Shared>,
    /// The globals, then the registers of each active call.
    stack: Vec<Value>,
    frames: Vec<Frame>,
    /// The first register that no active call uses, kept up to date whenever a built-in runs.
    top: usize,
    pub rng: Rng,
    /// Present while this machine runs a function apart from the script's own thread of control.
    worker: Option<Worker>,
    tier: native::Tier,
}

impl Vm {
    pub fn new(bodies: fn(Routine) -> Option<Body>, host: Arc<dyn Host>) -> Self {
        let shared = Arc::new_cyclic(|shared| {
            let universe = Arc::new(Universe::new(shared.clone()));
            Shared { universe, bodies, start: host.clock(), host, callbacks: own_ring::Callbacks::default() }
        });
        let (program, stack, frames, tier) = Default::default();
        Self { program, shared, stack, frames, top: 0, rng: Rng::new(0), worker: None, tier }
    }

    pub fn program(&self) -> &Program {
        &self.program
    }

    /// Verifies a longer program, and takes it on. Its new globals start unset.
    pub fn load(&mut self, structs: &[StructInfo], compiled: Compiled) -> Result<()> {
        crate::ir::verify(&compiled, &|id| self.program.parameter_count(id))
            .map_err(|flaw| Fault::bug(flaw.to_string()))?;
        self.stack.truncate(self.program.globals.len());
        Arc::make_mut(&mut self.program).extend(compiled);
        self.tier = Default::default();
        self.top = self.program.globals.len();
        self.stack.resize(self.top, Value::Unset);
        self.shared.universe.set_structs(structs);
        self.shared.callbacks.set_program(&self.program);
        Ok(())
    }

    /// Runs a file's top level, or a test.
    pub fn run(&mut self, function: usize) -> Result<Value> {
        let function = self.program.functions[function].clone();
        let globals = self.program.globals.len();
        self.top = globals;
        // A top level works on the globals as its own first registers.
        let outcome = self.interpret(&function, if function.is_top_level { 0 } else { globals });
        self.shared.callbacks.raise_deferred().and(outcome)
    }

    /// Lets rings read a top-level `let`.
    pub fn publish(&self, global: usize, value: Value) {
        self.shared.universe.publish(global, value);
        self.shared.callbacks.outdate();
    }

    pub fn is_set(&self, global: usize) -> bool {
        !matches!(self.stack.get(global), None | Some(Value::Unset))
    }

    pub fn is_bound(&self, var: &Var) -> bool {
        self.shared.universe.is_bound(var)
    }

    /// The run-time form of a type that needs no environment.
    pub fn run_type(&self, ty: &Type) -> Result<RunType> {
        self.shared.universe.run_type(ty, None)
    }

    pub fn host(&self) -> &dyn Host {
        &*self.shared.host
    }

    pub fn seconds_running(&self) -> Result<f64> {
        let seconds = self.host().clock().zip(self.shared.start).map(|(now, start)| now - start);
        seconds.ok_or_else(|| Fault::new("there is no clock here"))
    }

    /// Calls a function value from Rust.
    pub fn apply(&mut self, function: &Value, args: impl IntoIterator<Item = Value>) -> Result<Value> {
        let Value::Function(closure) = function else { return Err(function.misfit()) };
        match &**closure {
            Closure::Plain { function, captures } => {
                self.call_function(*function, args.into_iter().chain(captures.iter().cloned()))
            }
            Closure::Adapted { inner, coercions } => {
                fault::ensure_stack_room()?;
                let args = args
                    .into_iter()
                    .zip(coercions)
                    .map(|(arg, coercion)| coercion.apply(arg))
                    .collect::<Result<Vec<_>>>()?;
                let result = self.apply(inner, args)?;
                coercions.last().map_or(Ok(Value::Unit), |coercion| coercion.apply(result))
            }
        }
    }

    fn call_function(&mut self, function: usize, args: impl IntoIterator<Item = Value>) -> Result<Value> {
        fault::ensure_stack_room()?;
        let (program, base) = (Arc::as_ptr(&self.program), self.top);
        for (index, value) in args.into_iter().enumerate() {
            self.reserve_registers(base + index + 1)?;
            self.stack[base + index] = value;
        }
        // SAFETY: only `load` changes the program, and it needs the machine to be idle. A clone
        // of the pointer would make all threads of a `par_map` fight over one counter.
        let outcome = self.interpret(&unsafe { &*program }.functions[function], base);
        self.top = base;
        outcome
    }

    /// Fails if the run, or this item of a `par_map`, is to stop.
    #[inline]
    fn poll(&self) -> Result<()> {
        limits::poll()?;
        self.shared.callbacks.raise_deferred()?;
        if self.worker.as_ref().is_some_and(Worker::is_cancelled) {
            Err(Fault::new("an earlier item has failed").fatal())
        } else {
            Ok(())
        }
    }
}

impl Drop for Vm {
    /// The idle machines hold what holds them.
    fn drop(&mut self) {
        if self.worker.is_none() {
            self.shared.callbacks.dismiss();
        }
    }
}
