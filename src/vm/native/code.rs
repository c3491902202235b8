//! Machine code for one region, made by Cranelift.

use std::any::Any;
use std::sync::{LazyLock, Mutex};

use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{Module, default_libcall_names};

use super::exit::Context;
use super::facts::Facts;
use super::profile::Profile;
use super::translate::{self, Translation};
use crate::vm::{Value, Vm};

/// Takes the root's registers and the number of frames, and always ends in an exit.
pub type Entry = unsafe extern "C" fn(*mut Context, *mut Value, usize);

pub struct Code {
    pub entry: Entry,
    pub facts: Facts,
    /// What it was compiled from. This also keeps the functions alive.
    pub profile: Profile,
    /// Only the script's own thread may do that.
    pub writes_globals: bool,
    /// The exits and other data whose addresses are in the code.
    _kept: Vec<Box<dyn Any>>,
    module: Mutex<Option<JITModule>>,
}

// SAFETY: the kept data are immutable but for atomic counts, and their pointers lead into the profile's functions.
unsafe impl Send for Code {}
// SAFETY: as for `Send`.
unsafe impl Sync for Code {}

/// This processor, if Cranelift knows it.
fn target() -> Option<OwnedTargetIsa> {
    static TARGET: LazyLock<Option<OwnedTargetIsa>> = LazyLock::new(|| {
        let mut flags = settings::builder();
        let verifies = if cfg!(debug_assertions) { "true" } else { "false" };
        for (name, value) in [
            ("opt_level", "speed"),
            ("enable_verifier", verifies),
            ("is_pic", "false"),
            ("use_colocated_libcalls", "false"),
            ("unwind_info", "false"),
            ("enable_probestack", "true"),
            ("probestack_strategy", "inline"),
        ] {
            flags.set(name, value).ok()?;
        }
        cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()
    });
    TARGET.clone()
}

impl Code {
    /// `None` if the code would not pay, unless it `must` be made, or if the system maps none.
    pub fn compile(vm: &Vm, profile: Profile, must: bool) -> Option<Self> {
        let mut module = JITModule::new(JITBuilder::with_isa(target()?, default_libcall_names()));
        let Translation { functions, facts, kept, writes_globals, pays } =
            translate::region(vm, &profile, &mut module)?;
        if !pays && !must {
            return None;
        }
        let (root, mut context) = (functions.first()?.0, module.make_context());
        let is_defined = functions.into_iter().all(|(id, function)| {
            context.clear();
            context.func = function;
            let outcome = module.define_function(id, &mut context);
            debug_assert!(!matches!(outcome, Err(cranelift_module::ModuleError::Compilation(_))), "{outcome:?}");
            outcome.is_ok()
        });
        if !is_defined || module.finalize_definitions().is_err() {
            // SAFETY: none of its code has been handed out.
            unsafe { module.free_memory() };
            return None;
        }
        // SAFETY: the root was declared with this signature, in the system's calling convention.
        let entry = unsafe { std::mem::transmute::<*const u8, Entry>(module.get_finalized_function(root)) };
        Some(Self { entry, facts, profile, writes_globals, _kept: kept, module: Mutex::new(Some(module)) })
    }
}

impl Drop for Code {
    fn drop(&mut self) {
        if let Some(module) = self.module.get_mut().ok().and_then(Option::take) {
            // SAFETY: whoever runs the code holds this.
            unsafe { module.free_memory() };
        }
    }
}
