//! `map`, `filter`, `all` and `any`, as loops in their caller.

use super::Compiler;
use crate::diagnostic::Span;
use crate::ir::ListLoop;
use crate::ir::code::{Instr, Reg};
use crate::ir::typed::Expr;

impl Compiler<'_, '_> {
    pub(super) fn list_loop(&mut self, kind: ListLoop, items: &Expr, function: &Expr, dst: Reg, span: Span) {
        let (list, callee) = (self.fresh(items), self.fresh(function));
        let [result, counter, limit, value, first] = [(); 5].map(|()| self.allocate());
        let (start, next, end) = (self.label(), self.label(), self.label());
        let before = match kind {
            ListLoop::Map => None,
            ListLoop::Filter => Some(Instr::List { dst: result, first: 0, count: 0 }),
            ListLoop::Until(wanted) => Some(Instr::Bool { dst: result, value: !wanted }),
        };
        let counting = [
            Instr::Int { dst: counter, value: 0 },
            Instr::Length { dst: limit, list },
            Instr::JumpLess { when: false, a: counter, b: limit, to: end.0 },
        ];
        self.emit_all(before.into_iter().chain(counting), span);
        self.place(start);
        let item = |dst| Instr::Index { dst, list, index: counter };
        self.emit_all([item(first), Instr::CallValue { dst: value, first, count: 1, callee }], span);
        let skip_unless = |wanted: bool| Instr::JumpIf { when: !wanted, flag: value, to: next.0 };
        match kind {
            // Values carry no types, so each result takes the place of its item.
            ListLoop::Map => self.emit(Instr::SetIndex { list, index: counter, src: value }, span),
            ListLoop::Filter => {
                self.emit_all([skip_unless(true), item(first), Instr::Push { list: result, src: first }], span)
            }
            ListLoop::Until(wanted) => {
                self.emit_all(
                    [skip_unless(wanted), Instr::Bool { dst: result, value: wanted }, Instr::Jump { to: end.0 }],
                    span,
                );
            }
        }
        self.place(next);
        self.emit(Instr::NextNumber { counter, to: start.0 }, span);
        self.place(end);
        self.emit(Instr::Move { dst, src: if kind == ListLoop::Map { list } else { result } }, span);
        self.emit_all([list, callee, value].map(|reg| Instr::Clear { reg }), span);
    }

    fn emit_all(&mut self, instrs: impl IntoIterator<Item = Instr>, span: Span) {
        instrs.into_iter().for_each(|instr| self.emit(instr, span));
    }
}
