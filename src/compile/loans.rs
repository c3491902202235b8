//! What follows a call's arguments: the variables that a nested function borrows, and an environment.

use super::Compiler;
use crate::diagnostic::Span;
use crate::ir::code::{Instr, Recipe, Reg};
use crate::ir::typed::{FunctionId, Loan};
use crate::ir::types::{Arg, Bindings, Generator, Names, Param, Type, Var};

pub fn types(loans: Option<&Vec<Loan>>) -> impl Iterator<Item = &Var> {
    loans.into_iter().flatten().filter_map(|loan| if let Loan::Type(var) = loan { Some(var) } else { None })
}

fn variables(loans: Option<&Vec<Loan>>) -> impl Iterator<Item = &Loan> {
    loans.into_iter().flatten().filter(|loan| matches!(loan, Loan::Variable(..)))
}

/// Whether each unknown stands for itself, as in a function's call of itself.
fn is_identity(bindings: &Bindings) -> bool {
    bindings.0.iter().all(|(var, arg)| match arg {
        Arg::Type(Type::Var(same)) | Arg::Names(Names::Any(same)) | Arg::Param(Param::Var(same)) => var == same,
        Arg::Names(names) => matches!(names.listed(), [Generator::Var(same)] if var == same),
        _ => false,
    })
}

impl Compiler<'_, '_> {
    pub(super) fn receive_loans(&mut self) {
        for loan in variables(self.unit.loans.get(&self.source.id)) {
            let reg = self.allocate();
            self.borrowed.insert(loan.clone(), reg);
        }
        for (loan, local) in &self.source.borrowed {
            self.locals[*local] = self.borrowed[loan];
        }
    }

    /// Copies the variables that `function` borrows into new registers.
    pub(super) fn lend_variables(&mut self, function: FunctionId, span: Span) {
        for loan in variables(self.unit.loans.get(&function)) {
            let src = match *loan {
                Loan::Variable(owner, local) if owner == self.source.id => self.locals[local],
                _ => self.borrowed[loan],
            };
            let dst = self.allocate();
            self.emit(Instr::Copy { dst, src }, span);
        }
    }

    /// Puts all that a named function takes beyond its arguments into new registers.
    pub(super) fn hidden_arguments(&mut self, function: FunctionId, bindings: &Bindings, span: Span) {
        self.lend_variables(function, span);
        let outer = types(self.unit.loans.get(&function)).map(|var| (var.clone(), Arg::Param(Param::Var(var.clone()))));
        let bindings = Bindings(bindings.0.iter().cloned().chain(outer).collect());
        let Some((scope, _)) = bindings.0.first() else { return };
        let dst = self.allocate();
        let instr = match &self.env {
            Some((src, own)) if own == scope && is_identity(&bindings) => Instr::Copy { dst, src: *src },
            _ => Instr::Load { dst, site: self.site(Recipe::Instance(bindings)) },
        };
        self.emit(instr, span);
    }

    /// The call of a named function, whose arguments stand from `first` on.
    pub(super) fn call(
        &mut self,
        function: FunctionId,
        bindings: &Bindings,
        [dst, first]: [Reg; 2],
        span: Span,
    ) -> Instr {
        self.hidden_arguments(function, bindings, span);
        Instr::Call { dst, first, function: function as u32 }
    }
}
