//! Which functions touch top-level `var`s, and so cannot run under `par_map` or in a ring.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::Checker;
use super::declare::FunctionInfo;
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::typed::FunctionId;

#[derive(Clone, Default)]
pub struct Effects {
    /// The first top-level variable that the body assigns.
    pub assigns: Option<(Arc<str>, Span)>,
    /// The first that it reads.
    pub reads: Option<(Arc<str>, Span)>,
    /// Every function that the body names, whether it calls it or passes it on.
    pub calls: Vec<FunctionId>,
}

/// Functions that will run apart from the script's variables.
pub struct Detached {
    pub span: Span,
    pub roots: Vec<FunctionId>,
    /// They are a ring's, and not those of a `par_map`.
    pub is_ring: bool,
}

impl Checker<'_> {
    /// Runs once all bodies are known. A function that arrives as an argument cannot be followed;
    /// the VM refuses it instead.
    pub(super) fn refuse_effects(&mut self) {
        for Detached { span: site, roots: mut pending, is_ring } in std::mem::take(&mut self.detached) {
            let mut seen: FxHashSet<FunctionId> = pending.iter().copied().collect();
            while let Some(id) = pending.pop() {
                let FunctionInfo { name: function, effects, .. } = &self.known.functions[id];
                let error = match (&effects.assigns, &effects.reads) {
                    (Some((name, span)), _) | (_, Some((name, span))) if is_ring => Diagnostic::new(
                        *span,
                        format!("a ring cannot use the `var` `{name}`: its arithmetic must not change"),
                    )
                    .label(site, "in this ring")
                    .label(*span, "used here")
                    .help("declare it with `let`, or make it a parameter of the ring"),
                    (Some((name, span)), _) => Diagnostic::new(
                        site,
                        format!("`par_map` cannot run `{function}`, which assigns to the outer variable `{name}`"),
                    )
                    .label(site, "runs on several threads")
                    .label(*span, "assigned here")
                    .help("return a value for each item and combine them afterwards, or use `map`"),
                    _ => {
                        pending.extend(effects.calls.iter().filter(|callee| seen.insert(**callee)));
                        continue;
                    }
                };
                self.errors.push(error);
                break;
            }
        }
    }
}
