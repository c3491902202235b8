//! Operators that a script gives to its structs and enums. They go by type, and are never imported.

use super::infer::Solver;
use super::operator::{Operand, Plan};
use super::{Checked, Checker, Failure, fail, mismatch};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::typed::{Expr, ExprKind, FunctionId, Operator};
use crate::ir::types::{Bindings, Type};
use crate::syntax::ast::{self, BinaryOp};

pub fn is_operator(function: &ast::Function) -> bool {
    function.name.name.starts_with(['+', '-', '*', '/', '^'])
}

/// An operator's function, for some operands.
struct Chosen {
    function: FunctionId,
    bindings: Bindings,
    params: Vec<Type>,
    result: Type,
}

impl Checker<'_> {
    /// Fails unless this module may declare this operator.
    pub(super) fn admit_operator(&mut self, function: &ast::Function, id: FunctionId) -> Checked<()> {
        let ast::Ident { name: symbol, span } = &function.name;
        let signature = self.known.functions[id].signature.clone().ok_or(Failure::Reported)?;
        if !(signature.params.len() == 2 || (signature.params.len() == 1 && symbol == "-")) {
            return fail(Diagnostic::new(
                *span,
                format!("`{symbol}` takes {} operands", if symbol == "-" { "one or two" } else { "two" }),
            ));
        }
        if !signature
            .params
            .iter()
            .any(|param| matches!(param, Type::Struct(own) if self.known.structs[own.id].module == self.module))
        {
            let error =
                Diagnostic::new(*span, format!("one operand of `{symbol}` must be a struct or an enum of this module"));
            return fail(
                error.help("a ring has its operators in its body; for other types, write a function with a name"),
            );
        }
        let own = signature.vars();
        if signature.ty().find_var(&|var| var.is_scoped() && !own.contains(var)).is_some() {
            return fail(
                Diagnostic::new(*span, "an operator cannot use the rings of the block around it")
                    .help("make them type parameters"),
            );
        }
        // A later input of the REPL replaces an operator; a file cannot.
        let operands = |signature: &super::Signature| super::Signature { result: Type::unit(), ..signature.clone() };
        for &earlier in self.known.operators.iter().take_while(|&&other| other != id) {
            let other = &self.known.functions[earlier];
            if *other.name == **symbol
                && let Some(first) = other.declared.filter(|first| first.file == span.file)
                && other
                    .signature
                    .as_ref()
                    .is_some_and(|other| operands(&signature).renaming_from(&operands(other)).is_some())
            {
                let error = Diagnostic::new(*span, format!("`{symbol}` is declared twice for these operands"));
                return fail(error.label(first, "first here").label(*span, "and again here"));
            }
        }
        self.known.functions[id].declared = Some(*span);
        Ok(())
    }

    /// The operator that needs the fewest coercions; among those the least generic, and then the latest.
    fn choose_operator(&self, symbol: &str, operands: &[&Type]) -> Checked<Option<Chosen>> {
        let mut fitting = Vec::new();
        for &function in self.known.operators.iter().rev().filter(|&&id| *self.known.functions[id].name == *symbol) {
            let info = &self.known.functions[function];
            let Some(signature) = info.signature.as_ref().filter(|_| !info.broken) else {
                if info.broken { return Err(Failure::Reported) } else { continue }
            };
            if signature.params.len() != operands.len() {
                continue;
            }
            let mut solver = Solver::new(signature, false);
            operands.iter().enumerate().for_each(|(index, ty)| solver.observe(index, ty));
            let Ok(bindings) = solver.solve(true) else { continue };
            let params: Vec<_> = signature.params.iter().map(|param| bindings.apply(param)).collect();
            let coercions = params.iter().zip(operands).filter(|(param, operand)| param != *operand).count();
            let result = bindings.apply(&signature.result);
            fitting.push(((coercions, signature.generics.len()), Chosen { function, bindings, params, result }));
        }
        Ok(fitting.into_iter().min_by_key(|(cost, _)| *cost).map(|(_, chosen)| chosen))
    }

    /// How a binary operator applies, if an operand is a struct or an enum.
    pub(super) fn own_plan(&mut self, symbol: &str, left: Operand, right: Operand) -> Checked<Option<Plan>> {
        if !matches!(left.0, Type::Struct(_)) && !matches!(right.0, Type::Struct(_)) {
            return Ok(None);
        }
        let Some(Chosen { function, bindings, params, result }) = self.choose_operator(symbol, &[left.0, right.0])?
        else {
            let error =
                mismatch::labelled(format!("`{symbol}` does not apply to {} and {}", left.0, right.0), left, right);
            return fail(match symbol {
                "+" | "-" | "*" | "/" | "^" => {
                    error.help(format!("declare it: `fn {symbol}(a: {}, b: {}) -> …`", left.0, right.0))
                }
                _ => error,
            });
        };
        self.mention(function, left.1);
        let [left, right] = <[Type; 2]>::try_from(params).map_err(|_| Failure::Reported)?;
        Ok(Some(Plan { operator: Operator::Function(function, bindings), left, right, result }))
    }

    pub(super) fn own_negation(&mut self, operand: Expr, span: Span) -> Checked<Expr> {
        let Some(Chosen { function, bindings, params, result }) = self.choose_operator("-", &[&operand.ty])? else {
            let error = Diagnostic::new(span, format!("`-` does not apply to {}", operand.ty));
            return fail(error.help(format!("declare it: `fn -(a: {0}) -> {0}`", operand.ty)));
        };
        self.mention(function, span);
        Ok(Expr::new(
            ExprKind::Call { function, bindings, args: vec![self.coerce(operand, &params[0])?] },
            result,
            span,
        ))
    }

    /// The product that gives `base^n`, if the type has one and no `^` of its own.
    pub(super) fn power_by_product(&mut self, base: &Type, exponent: &Type, span: Span) -> Checked<Option<Expr>> {
        let is_closed = |product: Chosen| product.result == *base;
        if !matches!((base, exponent), (Type::Struct(_), Type::Z))
            || self.choose_operator("^", &[base, exponent])?.is_some()
            || !self.choose_operator("*", &[base, base])?.is_some_and(is_closed)
        {
            return Ok(None);
        }
        let product = |mut operands: Vec<ast::Expr>| {
            let links =
                operands.drain(1..).map(|operand| ast::Link { op: BinaryOp::Mul, op_span: span, operand }).collect();
            ast::ExprKind::Chain(Box::new(operands.remove(0)), links)
        };
        self.lambda_of(2, &Type::function(vec![base.clone(); 2], base.clone()), span, product).map(Some)
    }
}
