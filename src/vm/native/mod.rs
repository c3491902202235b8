//! Native code for hot loops and recursions.
//!
//! When the interpreter has run for a while, it steps to the next head of a loop or recursive call, and [`record`]s what
//! follows. [`translate`] turns that region into machine code that assumes what was seen, and checks it. Where a check
//! fails, the code takes an [`exit`] to the interpreter; an exit that is taken often leads to a new recording.
//! A profile decides only speed: code compiled from any profile is right.

mod code;
mod enter;
mod exit;
mod facts;
mod flow;
mod helpers;
mod layout;
mod profile;
mod record;
mod rehearse;
mod shape;
mod translate;

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use super::interpret::{FUEL, Running};
use super::{Result, Vm};
use crate::algebra::limits;
use crate::ir::code::Instr;
use code::Code;
use enter::Door;
use profile::{NodeId, Profile};
use record::Recorder;

/// The compiler's own memory counts toward the limit, so under a smaller budget nothing is compiled.
const LEAST_BUDGET_BYTES: u64 = 64 << 20;
const LEAST_STACK_BYTES: usize = 2 << 20;
/// How many instructions are stepped through in search of a region.
const SEARCH_STEPS: u32 = 2000;
/// Once a script has proved long, the wait for a search is shorter by this factor.
const LATER_HASTE: u64 = 4;
/// After a search that finds nothing, the wait for the next one doubles, up to this many times.
const MOST_DOUBLINGS: u32 = 8;
/// A call is recursive if its callee is among this many of the latest calls.
const RECURSION_DISTANCE: usize = 8;
/// The versions of one region, for different rings or sizes of numbers.
const MOST_VERSIONS: usize = 4;

/// How readily code is compiled.
#[derive(Clone, Copy)]
struct Policy {
    /// Instructions interpreted before a search. To compile a small region takes as long as a million of them.
    patience: u64,
    recorded_steps: usize,
    /// How often an exit is taken before it is looked into.
    exits: u32,
    /// How often one region is compiled.
    compilations: u32,
    /// Whether code is made and used even where the interpreter is faster.
    insists: bool,
}

const USUAL: Policy = Policy { patience: 1 << 20, recorded_steps: 1500, exits: 1000, compilations: 12, insists: false };
/// For what is being timed, which must be compiled before the first measurement that counts.
const EAGER: Policy = Policy { patience: 1 << 15, exits: 100, ..USUAL };
/// For tests. Short recordings give wrong guesses, which try the exits.
const ALWAYS: Policy = Policy { patience: 0, recorded_steps: 40, exits: 2, compilations: 8, insists: true };

/// `None` if `ALG_NATIVE` is `off`.
fn chosen_policy() -> Option<Policy> {
    static CHOSEN: LazyLock<Option<Policy>> = LazyLock::new(|| match std::env::var("ALG_NATIVE").as_deref() {
        Ok("off") => None,
        Ok("always") => Some(ALWAYS),
        _ => Some(USUAL),
    });
    *CHOSEN
}

/// A program's code, by the address of the instruction where it starts. All machines that run the program share it.
#[derive(Default)]
pub struct Cache {
    regions: Mutex<FxHashMap<usize, Region>>,
    /// Grows with each compilation.
    generation: AtomicU64,
}

#[derive(Default)]
struct Region {
    versions: Vec<Arc<Code>>,
    compilations: u32,
}

/// A program is cloned to be changed, and code has the old functions inlined.
impl Clone for Cache {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl std::fmt::Debug for Cache {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Cache")
    }
}

impl Cache {
    fn regions(&self) -> MutexGuard<'_, FxHashMap<usize, Region>> {
        self.regions.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// One machine's dealings with native code.
pub struct Tier {
    policy: Policy,
    /// The instructions that are still to be interpreted before a search.
    wait: u64,
    doublings: u32,
    /// The steps that the search may still take.
    search: u32,
    /// Each may have been followed by a translation that did not pay.
    recordings: u64,
    doors: FxHashMap<usize, Box<Door>>,
}

impl Default for Tier {
    fn default() -> Self {
        let (policy, wait) = chosen_policy().map_or((USUAL, u64::MAX), |policy| (policy, policy.patience));
        Self { policy, wait, doublings: 0, search: SEARCH_STEPS, recordings: 0, doors: FxHashMap::default() }
    }
}

impl Tier {
    /// The fuel for the fast paths: during a search, that of one instruction.
    #[inline]
    pub fn fuel(&self) -> u32 {
        if self.wait == 0 { 1 } else { FUEL }
    }

    fn end_search(&mut self, has_found: bool) {
        self.doublings = if has_found { 0 } else { MOST_DOUBLINGS.min(self.doublings + 1) };
        (self.wait, self.search) = ((self.policy.patience / LATER_HASTE) << self.doublings, SEARCH_STEPS);
    }

    /// Counts interpreted instructions. Says whether they were a step of a search.
    #[inline]
    pub fn spend(&mut self, instructions: u32) -> bool {
        let is_searching = self.wait == 0;
        self.wait = self.wait.saturating_sub(instructions.into());
        is_searching
    }
}

impl Vm {
    /// Runs `work`, which is being timed. Also says whether the compiler was at work meanwhile, even in vain.
    pub fn compiling_eagerly<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        let progress = |vm: &Self| (vm.tier.recordings, vm.program.native.generation.load(Relaxed));
        let (usual, before) = (self.tier.policy, progress(self));
        if chosen_policy().is_some() && !usual.insists {
            (self.tier.policy, self.tier.wait) = (EAGER, self.tier.wait.min(EAGER.patience << self.tier.doublings));
        }
        let result = work(self);
        self.tier.policy = usual;
        (result, progress(self) != before)
    }

    /// Compiles the region that starts where the run is, if one should. `has_looped` says that a jump led back here.
    #[cold]
    pub(super) fn search(&mut self, run: &mut Running, has_looped: bool) -> Result<()> {
        self.tier.search = self.tier.search.saturating_sub(1);
        if self.tier.search == 0 {
            self.tier.end_search(false);
        }
        if !(has_looped || self.is_at_recursive_call(run)) || run.op().is_diverted() {
            return Ok(());
        }
        let address = run.op.addr();
        let known = self.program.native.regions().get(&address).map(|region| !region.versions.is_empty());
        if known == Some(true) {
            // It was given up, perhaps for other operands than it has now. The search goes on to the loop around it.
            self.tier.doors.remove(&address);
            run.op().divert(true);
            return Ok(());
        }
        // A built-in that runs during the recording is not to search too.
        self.tier.wait = self.tier.policy.patience;
        let has_found = self.compile_here(run);
        self.tier.end_search(matches!(has_found, Ok(true)));
        has_found.map(drop)
    }

    fn is_at_recursive_call(&self, run: &Running) -> bool {
        let Instr::Call { function, .. } = run.instr() else { return false };
        let callee = Arc::as_ptr(&self.program.functions[function as usize]);
        let callers = self.frames[run.floor_depth..].iter().rev().take(RECURSION_DISTANCE);
        callers.map(|frame| frame.function).chain([run.function]).any(|active| active == callee)
    }

    /// Records and compiles a new version of the region that starts where the run is. Says whether it has.
    fn compile_here(&mut self, run: &mut Running) -> Result<bool> {
        let function = self.program.functions.iter().find(|function| Arc::as_ptr(function) == run.function);
        let Some(function) = function.cloned().filter(|_| self.may_compile(run.op.addr())) else { return Ok(false) };
        let mut profile = Profile::new(function, run.place());
        self.record(run, &mut profile, vec![0])?;
        Ok(self.install(profile, None))
    }

    fn may_compile(&self, address: usize) -> bool {
        let compilations = self.program.native.regions().get(&address).map_or(0, |region| region.compilations);
        compilations < self.tier.policy.compilations
            && limits::memory_budget() >= LEAST_BUDGET_BYTES
            && crate::stack::room() >= LEAST_STACK_BYTES
            && layout::layout().is_some()
    }

    /// Says whether there was news.
    fn record(&mut self, run: &mut Running, profile: &mut Profile, trail: Vec<NodeId>) -> Result<bool> {
        self.tier.recordings += 1;
        let mut recorder = Recorder::new(profile, trail, self);
        recorder.run(self, run, self.tier.policy.recorded_steps)?;
        Ok(recorder.has_news)
    }

    /// Compiles a profile, as a new version or in place of an `old` one. Says whether it has.
    fn install(&mut self, profile: Profile, old: Option<&Arc<Code>>) -> bool {
        let (function, start, cache) = (profile.nodes[0].function.clone(), profile.start, &self.program.native);
        let address = std::ptr::from_ref(&function.code[start]).addr();
        let attempts = cache.regions().entry(address).or_default().compilations;
        let code = Code::compile(self, profile, self.tier.policy.insists);
        let mut regions = cache.regions();
        let region = regions.entry(address).or_default();
        // Another thread may have been quicker.
        if region.compilations != attempts {
            return true;
        }
        region.compilations += 1;
        let Some(code) = code else { return false };
        region.versions.retain(|version| old.is_none_or(|old| !Arc::ptr_eq(old, version)));
        if region.versions.len() == MOST_VERSIONS {
            region.versions.remove(0);
        }
        region.versions.push(Arc::new(code));
        cache.generation.fetch_add(1, Relaxed);
        function.code[start].divert(true);
        true
    }
}
