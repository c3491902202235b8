//! Which functions assign to top-level variables, and so cannot run under `par_map`.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::Checker;
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::typed::FunctionId;

#[derive(Clone, Default)]
pub struct Effects {
    /// The first top-level variable that the body assigns.
    pub assigns: Option<(Arc<str>, Span)>,
    /// Every function that the body names, whether it calls it or passes it on.
    pub calls: Vec<FunctionId>,
}

impl Checker<'_> {
    /// Runs once all bodies are known. A function that arrives as an argument cannot be followed;
    /// the VM refuses its assignment instead.
    pub(super) fn refuse_parallel_assignments(&mut self) {
        for (site, roots) in std::mem::take(&mut self.parallel_calls) {
            let mut seen: FxHashSet<FunctionId> = roots.iter().copied().collect();
            let mut pending = roots;
            while let Some(id) = pending.pop() {
                let function = &self.known.functions[id];
                if let Some((name, span)) = &function.effects.assigns {
                    let message = format!(
                        "`par_map` cannot run `{}`, which assigns to the outer variable `{name}`",
                        function.name
                    );
                    let error = Diagnostic::new(site, message)
                        .label(site, "runs on several threads")
                        .label(*span, "assigned here");
                    self.errors
                        .push(error.help("return a value for each item and combine them afterwards, or use `map`"));
                    break;
                }
                pending.extend(function.effects.calls.iter().filter(|callee| seen.insert(**callee)));
            }
        }
    }
}
