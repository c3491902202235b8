//! Statements, blocks, loops and patterns.

use super::{Compiler, Loop, is_container};
use crate::diagnostic::Span;
use crate::ir::Primitive;
use crate::ir::code::{Declaration, Instr, Recipe, Reg};
use crate::ir::typed::{Condition, Expr, ExprKind, Pattern, Slot, Statement};
use crate::ir::types::{Type, Var};

impl Compiler<'_, '_> {
    /// Runs the statements and then `last`, and ends the lives of their locals.
    pub(super) fn block(&mut self, statements: &[Statement], span: Span, last: impl FnOnce(&mut Self)) {
        let (mark, held, env) = (self.next, self.held.len(), self.env.clone());
        statements.iter().for_each(|statement| self.statement(statement));
        last(self);
        for reg in self.held.split_off(held) {
            self.emit(Instr::Clear { reg }, span);
        }
        (self.next, self.env) = (mark, env);
    }

    /// Returns the expression's value.
    pub(super) fn tail(&mut self, expr: &Expr) {
        let held = self.held.len();
        match &expr.kind {
            ExprKind::Block(statements, value) => self.block(statements, expr.span, |compiler| {
                compiler.tail(value);
                // Returning empties every register.
                compiler.held.truncate(held);
            }),
            ExprKind::If { branches, otherwise } => self.choose(branches, otherwise, false, &mut |compiler, value| {
                compiler.tail(value);
                compiler.held.truncate(held);
            }),
            _ => self.scoped(|compiler| {
                let is_global = matches!(expr.kind, ExprKind::Variable(Slot::Global(_)));
                let src = if is_global { compiler.fresh(expr) } else { compiler.operand(expr, &[]).reg };
                compiler.emit(Instr::Return { src }, expr.span);
            }),
        }
    }

    /// Evaluates for the effect alone.
    fn discard(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Tuple(items) if items.is_empty() => {}
            ExprKind::Block(statements, value) => self.block(statements, expr.span, |compiler| compiler.discard(value)),
            ExprKind::If { branches, otherwise } => self.choose(branches, otherwise, true, &mut Self::discard),
            _ => self.scoped(|compiler| {
                let value = compiler.operand(expr, &[]);
                compiler.release(value, expr.span);
            }),
        }
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Let(pattern, value) => self.let_statement(pattern, value),
            Statement::Assign(place, change, value) => self.scoped(|compiler| compiler.assign(place, *change, value)),
            Statement::Ring { params, ring, span } => self.declare_parameters(params, Some(ring), *span),
            Statement::For { pattern, items, body } if items.ty == Type::Range => {
                self.scoped(|compiler| compiler.count(pattern, items, body))
            }
            Statement::For { pattern, items, body } => self.scoped(|compiler| compiler.iterate(pattern, items, body)),
            Statement::While(condition, body) => self.repeat(condition, body),
            Statement::Break | Statement::Continue => {
                let target = self
                    .loops
                    .last()
                    .map(|open| if matches!(statement, Statement::Break) { open.end } else { open.next });
                if let Some(target) = target {
                    self.jump(target, self.output.spans.last().copied().unwrap_or(self.source.body.span));
                }
            }
            Statement::Return(value, index) => match &self.source.returns[*index] {
                None => self.tail(value),
                Some(coercion) => self.scoped(|compiler| {
                    let (src, site) = (compiler.fresh(value), compiler.site(Recipe::Coercion(coercion.clone())));
                    compiler.emit(Instr::Convert { dst: src, src, site }, value.span);
                    compiler.emit(Instr::Return { src }, value.span);
                }),
            },
            Statement::Discard(expr) => self.discard(expr),
        }
    }

    /// The register for a new variable.
    fn declare(&mut self, slot: Slot) -> Reg {
        let Slot::Local(local) = slot else { return self.root_of(slot) };
        self.locals[local] = self.allocate();
        if is_container(&self.source.locals[local].ty) {
            self.held.push(self.locals[local]);
        }
        self.locals[local]
    }

    pub(super) fn let_statement(&mut self, pattern: &Pattern, value: &Expr) {
        self.bind(pattern, value);
        self.announce_all(pattern, value.span);
    }

    pub(super) fn announce_all(&mut self, pattern: &Pattern, span: Span) {
        match pattern {
            Pattern::Bind(slot) => self.announce(*slot, span),
            Pattern::Ignore => {}
            Pattern::Tuple(patterns) => patterns.iter().for_each(|pattern| self.announce_all(pattern, span)),
        }
    }

    /// Makes a new variable known to the rings that need it. Any ring may come to read a top-level `let`.
    pub(super) fn announce(&mut self, slot: Slot, span: Span) {
        let value = |ty| Expr::new(ExprKind::Variable(slot), ty, span);
        match slot {
            Slot::Local(local) if let Some(var) = self.source.locals[local].parameter.clone() => {
                self.declare_parameters(&[(var, value(self.source.locals[local].ty.clone()))], None, span);
            }
            Slot::Global(index) if !self.unit.globals[index].mutable => {
                self.discard(&Expr::primitive(
                    Primitive::Publish,
                    vec![Expr::int(index, span), value(Type::Never)],
                    Type::unit(),
                    span,
                ));
            }
            _ => {}
        }
    }

    fn bind(&mut self, pattern: &Pattern, value: &Expr) {
        match (pattern, &value.kind) {
            (Pattern::Ignore, _) => self.discard(value),
            (Pattern::Bind(slot), _) => {
                let dst = self.declare(*slot);
                self.into(value, dst);
            }
            (Pattern::Tuple(patterns), ExprKind::Tuple(items)) if patterns.len() == items.len() => {
                patterns.iter().zip(items).for_each(|(pattern, item)| self.bind(pattern, item));
            }
            (Pattern::Tuple(_), _) => {
                let whole = self.operand(value, &[]);
                self.unpack(pattern, whole.reg, value.span);
                self.release(whole, value.span);
            }
        }
    }

    /// Binds a tuple pattern to the value in `src`.
    fn unpack(&mut self, pattern: &Pattern, src: Reg, span: Span) {
        if let Pattern::Tuple(patterns) = pattern {
            patterns.iter().enumerate().for_each(|(index, pattern)| self.unpack_part(pattern, src, index as u32, span));
        }
    }

    pub(super) fn unpack_part(&mut self, pattern: &Pattern, src: Reg, index: u32, span: Span) {
        let dst = match pattern {
            Pattern::Ignore => return,
            Pattern::Bind(slot) => self.declare(*slot),
            Pattern::Tuple(_) => self.allocate(),
        };
        self.emit(Instr::Field { dst, src, index }, span);
        if matches!(pattern, Pattern::Tuple(_)) {
            self.unpack(pattern, dst, span);
            self.emit(Instr::Clear { reg: dst }, span);
        }
    }

    fn declare_parameters(&mut self, params: &[(Var, Expr)], ring: Option<&Type>, span: Span) {
        let Some((scope, _)) = params.first() else { return };
        let dst = self.allocate();
        self.scoped(|compiler| params.iter().for_each(|(_, value)| _ = compiler.fresh(value)));
        let params = params.iter().map(|(var, value)| (var.clone(), value.ty.clone())).collect();
        self.output.declarations.push(Declaration {
            params,
            ring: ring.cloned(),
            parent: self.env.as_ref().map(|(reg, _)| *reg),
        });
        self.emit(Instr::Declare { dst, first: dst + 1, index: self.output.declarations.len() as u32 - 1 }, span);
        if scope.is_scoped() {
            self.env = Some((dst, scope.clone()));
        }
    }

    /// A loop's body, which `before` may give more locals. Control then stands where `continue` leads.
    fn body(&mut self, body: &Expr, open: Loop, before: impl FnOnce(&mut Self)) {
        let next = open.next;
        self.block(&[], body.span, |compiler| {
            before(compiler);
            compiler.loops.push(open);
            compiler.discard(body);
            compiler.loops.pop();
        });
        self.place(next);
    }

    /// The test stands at the bottom, so that each round takes one jump.
    fn repeat(&mut self, condition: &Condition, body: &Expr) {
        let (start, next, end) = (self.label(), self.label(), self.label());
        if let Condition::Test(test) = condition {
            self.jump(next, test.span);
            self.place(start);
            self.body(body, Loop { next, end }, |_| {});
            self.jump_when(test, true, start);
        } else {
            self.place(start);
            self.body(body, Loop { next, end }, |compiler| compiler.guard(condition, end));
            self.jump(start, body.span);
        }
        self.place(end);
    }

    /// `for` over a range. The counter is the loop's variable, which the body cannot assign.
    fn count(&mut self, pattern: &Pattern, range: &Expr, body: &Expr) {
        let (counter, limit, span) = (self.allocate(), self.allocate(), range.span);
        if let ExprKind::Tuple(bounds) = &range.kind {
            bounds.iter().zip([counter, limit]).for_each(|(bound, dst)| self.into(bound, dst));
        } else {
            self.into(range, limit);
            self.emit(Instr::Field { dst: counter, src: limit, index: 0 }, span);
            self.emit(Instr::Field { dst: limit, src: limit, index: 1 }, span);
        }
        if let Pattern::Bind(Slot::Local(local)) = pattern {
            self.locals[*local] = counter;
        }
        let (start, next, end) = (self.label(), self.label(), self.label());
        self.emit(Instr::JumpLess { when: false, a: counter, b: limit, to: end.0 }, span);
        self.place(start);
        self.body(body, Loop { next, end }, |compiler| compiler.announce_all(pattern, span));
        self.emit(Instr::NextNumber { counter, to: start.0 }, span);
        self.place(end);
    }

    /// `for` over a list, as it was when the loop began.
    fn iterate(&mut self, pattern: &Pattern, items: &Expr, body: &Expr) {
        let (list, span) = (self.fresh(items), items.span);
        let (position, item) = (self.allocate(), self.allocate());
        self.emit(Instr::Int { dst: position, value: 0 }, span);
        if let Pattern::Bind(Slot::Local(local)) = pattern {
            self.locals[*local] = item;
        }
        let (start, next, end) = (self.label(), self.label(), self.label());
        self.jump(next, span);
        self.place(start);
        self.body(body, Loop { next, end }, |compiler| {
            compiler.unpack(pattern, item, span);
            compiler.announce_all(pattern, span);
        });
        self.emit(Instr::NextItem { list, item, to: start.0 }, span);
        self.place(end);
        self.emit(Instr::Clear { reg: list }, span);
        if items.ty.components().into_iter().any(is_container) {
            self.emit(Instr::Clear { reg: item }, span);
        }
    }
}
