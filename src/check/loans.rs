//! What nested functions use of the functions around them.
//!
//! A nested function cannot assign an outer variable, so each call passes the current value as a hidden argument, and
//! the outer rings in its environment. Whoever calls it must have those to give, and so borrows them in turn.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Checker;
use super::scope::Found;
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::typed::{FunctionId, Loan, LocalId};
use crate::ir::types::{Type, Var};

#[derive(Default)]
pub struct Loans {
    taken: FxHashMap<FunctionId, Vec<Loan>>,
    lenders: FxHashMap<Loan, Lender>,
    uses: Vec<Use>,
    /// Integer variables that no ring has been built from. They are in no environment.
    pub idle: FxHashSet<Var>,
}

struct Lender {
    owner: FunctionId,
    position: u32,
    declared: Span,
}

/// A call of a nested function, or the making of a function value.
struct Use {
    by: FunctionId,
    of: FunctionId,
    position: u32,
    span: Span,
}

impl Loans {
    fn take(&mut self, function: FunctionId, loan: Loan) -> bool {
        let taken = self.taken.entry(function).or_default();
        let is_new = !taken.contains(&loan);
        taken.extend(is_new.then_some(loan));
        is_new
    }
}

impl Checker<'_> {
    /// Notes that the current function calls another, or makes a value of it.
    pub(super) fn mention(&mut self, function: FunctionId, span: Span) {
        self.frame().mentions.push(function);
        if self.known.functions[function].is_nested {
            let by = self.frame().id;
            self.loans.uses.push(Use { by, of: function, position: self.known.position, span });
        }
    }

    /// The local through which the innermost named function sees an outer variable.
    pub(super) fn borrow(&mut self, outer: LocalId, ty: &Type, found: &Found) -> LocalId {
        let (owner, named) = (self.frames[found.frame].id, self.named_frame());
        let (loan, frame) = (Loan::Variable(owner, outer), &mut self.frames[named]);
        if let Some(&(_, local)) = frame.borrowed.iter().find(|(other, _)| *other == loan) {
            return local;
        }
        let local = frame.add_local(ty.clone(), false);
        frame.borrowed.push((loan.clone(), local));
        self.loans.take(frame.id, loan.clone());
        self.loans.lenders.insert(loan, Lender { owner, position: found.position, declared: found.declared });
        local
    }

    /// Gives the innermost named function every type variable that it can see from outside.
    pub(super) fn borrow_types(&mut self) {
        let named = self.named_frame();
        let function = self.frames[named].id;
        if self.borrows_types(function) {
            return;
        }
        for scope in self.scopes.iter().filter(|scope| scope.frame < named) {
            for (var, position) in scope.vars.iter().filter(|(_, position)| *position <= scope.horizon) {
                let lender = Lender { owner: self.frames[scope.frame].id, position: *position, declared: var.span };
                self.loans.lenders.insert(Loan::Type(var.clone()), lender);
                self.loans.taken.entry(function).or_default().push(Loan::Type(var.clone()));
            }
        }
    }

    pub(super) fn borrows_types(&self, function: FunctionId) -> bool {
        self.loans.taken.get(&function).is_some_and(|loans| loans.iter().any(|loan| matches!(loan, Loan::Type(_))))
    }

    /// Runs once all bodies are known.
    pub(super) fn settle_loans(&mut self) {
        let mut loans = std::mem::take(&mut self.loans);
        for taken in loans.taken.values_mut() {
            taken.retain(|loan| !matches!(loan, Loan::Type(var) if loans.idle.contains(var)));
        }
        let mut users: FxHashMap<FunctionId, Vec<Use>> = FxHashMap::default();
        for each in std::mem::take(&mut loans.uses) {
            users.entry(each.of).or_default().push(each);
        }
        let all = loans.taken.iter().flat_map(|(function, taken)| taken.iter().map(|loan| (*function, loan.clone())));
        let mut pending: Vec<_> = all.collect();
        while let Some((function, loan)) = pending.pop() {
            for each in users.get(&function).into_iter().flatten() {
                let lender = &loans.lenders[&loan];
                if lender.owner == each.by && lender.position > each.position {
                    self.errors.push(self.too_early(each, lender.declared));
                } else if lender.owner != each.by && loans.take(each.by, loan.clone()) {
                    pending.push((each.by, loan.clone()));
                }
            }
        }
        self.program.loans = loans.taken;
    }

    fn too_early(&self, used: &Use, declared: Span) -> Diagnostic {
        let (function, name) = (&self.known.functions[used.of].name, self.quote(declared));
        let error = Diagnostic::new(used.span, format!("`{name}` is used before it is set: {function} needs it"));
        error.label(used.span, "used here").label(declared, "declared here").help("move this line below that one")
    }
}
