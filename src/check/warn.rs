//! Warnings: code that is valid, and almost surely not meant.

use rustc_hash::FxHashMap;

use super::Checker;
use super::scope::{Binding, Found, Variable};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::typed::Expr;
use crate::syntax::ast::{self, BinaryOp, ExprKind, Ident};

/// Follows the lambdas that are given a name, to find those that are used with a stale copy of a `var`.
/// Variables go by the spans of their declarations.
#[derive(Default)]
pub struct Copies {
    /// The `var`s that lambdas have captured, in order, each with the place where it is read.
    captured: Vec<(Span, Span)>,
    holders: FxHashMap<Span, Holder>,
    /// The holders that have a copy of each `var`.
    copied_by: FxHashMap<Span, Vec<Span>>,
    /// The starts of the open loops, outermost first.
    pub loops: Vec<Span>,
}

struct Holder {
    captured: Vec<(Span, Span)>,
    last_use: Option<Span>,
    /// A `var` that has changed since, and where.
    stale: Option<(Span, Span)>,
}

impl Checker<'_> {
    pub(super) fn warn(&mut self, warning: Diagnostic) {
        if !crate::stdlib::holds(self.sources.get(warning.span.file)) {
            self.program.warnings.push(Diagnostic { is_warning: true, ..warning });
        }
    }

    pub(super) fn warn_of_loop_items(&mut self, items: &ast::Expr) {
        match &items.kind {
            ExprKind::List(inner) if let [ast::Expr { kind: ExprKind::Range { start, end, .. }, .. }] = &inner[..] => {
                let warning = Diagnostic::new(items.span, "this list has one item, a range, so the loop runs once");
                let (start, end) = (self.quote(start.span), self.quote(end.span));
                self.warn(warning.help(format!(
                    "write `{start}..={end}`, without the brackets; `{start}..{end}` leaves the end out"
                )));
            }
            ExprKind::Range { start, end, inclusive } if self.counts_down(start, end) => {
                let (start, end) = (self.quote(start.span), self.quote(end.span));
                let warning = Diagnostic::new(items.span, "a range never counts down, so this loop does not run");
                let end = if *inclusive || end == "0" {
                    end
                } else if end == "-1" {
                    "0".into()
                } else {
                    format!("{end} + 1")
                };
                self.warn(warning.help(format!("write `reverse({end}..={start})`")));
            }
            _ => {}
        }
    }

    /// Whether the start is almost surely above the end: both are literals, or a size is counted down to about 0.
    fn counts_down(&self, start: &ast::Expr, end: &ast::Expr) -> bool {
        let literal = |expr: &ast::Expr| {
            let unsigned = if let ExprKind::Negate(inner) = &expr.kind { inner } else { expr };
            matches!(unsigned.kind, ExprKind::Number { .. }).then(|| self.constant(expr)?.value().ok()?.to_i64())?
        };
        let is_size = |expr: &ast::Expr| expr.is_call_of("len") || expr.is_call_of("degree");
        let Some(end) = literal(end) else { return false };
        match &start.kind {
            ExprKind::Paren(inner) if let ExprKind::Chain(..) = inner.kind => {
                (-1..=1).contains(&end) && self.is_size_less_literal(inner)
            }
            _ if let Some(start) = literal(start) => start > end,
            _ => (-1..=1).contains(&end) && (is_size(start) || self.is_size_less_literal(start)),
        }
    }

    /// `n - 1`, `len(xs) - 2`
    fn is_size_less_literal(&self, expr: &ast::Expr) -> bool {
        let ExprKind::Chain(first, links) = &expr.kind else { return false };
        matches!(first.kind, ExprKind::Name(_) | ExprKind::Call(..))
            && matches!(&links[..], [link] if link.op == BinaryOp::Sub && matches!(link.operand.kind, ExprKind::Number { .. }))
    }

    /// `sort(xs)` as a statement, from the habit of sorting in place.
    pub(super) fn warn_of_lost_copy(&mut self, statement: &ast::Expr) {
        const COPYING: [&str; 7] = ["sort", "sort_by", "reverse", "union", "intersection", "difference", "replace"];
        if let ExprKind::Call(callee, args) = &statement.kind
            && let Some(ast::Expr { kind: ExprKind::Name(first), .. }) = args.first()
            && let Some(name) = COPYING.into_iter().find(|name| self.is_prelude_name(callee, name))
        {
            let warning =
                Diagnostic::new(statement.span, format!("`{name}` gives a new value, and leaves `{first}` as it is"));
            self.warn(warning.help(format!("write `{first} = {name}(…)`")));
        }
    }

    /// `(x + 1)(x - 1)` and `x(x - 1)` are compositions.
    pub(super) fn warn_of_missing_star(&mut self, callee: &ast::Expr, args: &[ast::Expr], span: Span) {
        if let [point] = args
            && (self.is_generator(callee) || matches!(&callee.kind, ExprKind::Paren(inner) if self.is_spelt_out(inner)))
            && matches!(point.kind, ExprKind::Chain(..))
            && self.is_spelt_out(point)
        {
            let (f, g) = (self.quote(callee.span), self.quote(point.span));
            let warning = Diagnostic::new(span, format!("this substitutes `{g}` into `{f}`, and does not multiply"));
            self.warn(
                warning.help(format!("for a product write `{f}*({g})`; for a composition give the first a name")),
            );
        }
    }

    fn is_generator(&self, expr: &ast::Expr) -> bool {
        matches!(self.peek_path(expr), Some(Binding::Generator(..)))
    }

    /// Whether a polynomial is written out with a generator, and without calls or quotients.
    fn is_spelt_out(&self, expr: &ast::Expr) -> bool {
        let (mut pending, mut has_generator) = (vec![expr], false);
        while let Some(expr) = pending.pop() {
            match &expr.kind {
                ExprKind::Paren(inner) | ExprKind::Negate(inner) | ExprKind::Power(inner, _) => pending.push(inner),
                ExprKind::Chain(first, links) => {
                    pending.extend(links.iter().map(|link| &link.operand).chain([&**first]))
                }
                ExprKind::Call(..) => return false,
                _ => has_generator |= self.is_generator(expr),
            }
        }
        has_generator
    }

    /// A variable is read, inside the lambdas from `first_lambda` on.
    pub(super) fn note_read(&mut self, variable: &Variable, found: &Found, first_lambda: usize, span: Span) {
        if variable.mutable && first_lambda < self.frames.len() {
            self.copies.captured.push((found.declared, span));
        }
        // A function's body is checked after its block, and not in the order of the run.
        if !self.is_outside_function(found.frame)
            && let Some(holder) = self.copies.holders.get_mut(&found.declared)
        {
            holder.last_use = Some(span);
            self.warn_if_stale(found.declared);
        }
    }

    pub(super) fn captured_so_far(&self) -> usize {
        self.copies.captured.len()
    }

    /// `name` gets a value, which was checked after `first` captures.
    pub(super) fn note_holder(&mut self, name: &Ident, value: &Expr, first: usize) {
        let captured = self.copies.captured[first..].to_vec();
        if !captured.is_empty() && matches!(value.kind, crate::ir::typed::ExprKind::Lambda(..)) {
            captured.iter().for_each(|(var, _)| self.copies.copied_by.entry(*var).or_default().push(name.span));
            self.copies.holders.insert(name.span, Holder { captured, last_use: None, stale: None });
        }
    }

    pub(super) fn note_assignment(&mut self, declared: Span, span: Span) {
        self.copies.holders.remove(&declared);
        for name in self.copies.copied_by.get(&declared).cloned().unwrap_or_default() {
            let Some(holder) = self.copies.holders.get_mut(&name) else { continue };
            holder.stale.get_or_insert((declared, span));
            // In a loop that began after the lambda was made, a use above comes round again.
            let first_loop = self.copies.loops.iter().find(|start| start.start > name.start);
            if first_loop.zip(holder.last_use).is_some_and(|(start, used)| used.start >= start.start) {
                self.warn_if_stale(name);
            }
        }
    }

    fn warn_if_stale(&mut self, name: Span) {
        let Some(&Holder { ref captured, last_use: Some(used), stale: Some((var, assigned)) }) =
            self.copies.holders.get(&name)
        else {
            return;
        };
        let read = captured.iter().find(|(other, _)| *other == var).map_or(name, |(_, read)| *read);
        self.copies.holders.remove(&name);
        let (lambda, var) = (self.quote(name), self.quote(var));
        let warning =
            Diagnostic::new(used, format!("`{lambda}` has a copy of `{var}`, and does not see its new value"));
        let warning = warning.label(read, "copied here").label(assigned, "assigned here").label(used, "used here");
        self.warn(
            warning
                .help(format!("write `fn {lambda}(…)`, which reads the current value, or pass `{var}` as an argument")),
        );
    }
}
