//! Ring constructors that have a signature, such as `Quadratic(GF(p), 5)` and `Zmod(m)`, applied to arguments.

use std::sync::Arc;

use super::call::{Argument, Callee};
use super::infer::Solver;
use super::parameter::LARGEST_FORMULA;
use super::resolve::{Context, Position};
use super::scope::{Binding, Scope};
use super::signature::{Signature, value_unknown};
use super::{Checked, Checker, Failure, fail};
use crate::algebra::Category;
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::library;
use crate::ir::typed::Expr;
use crate::ir::types::{Arg, Bounds, Constructor, Definition, Origin, Param, Parameter, Type, Var};
use crate::syntax::ast::{self, ExprKind};

/// An argument, before the constructor's type parameters are known.
enum Given {
    Ring(Type),
    /// With its type.
    Known(Param, Type),
    Value(Expr),
    /// In a parameter's type, a new name stands for any value.
    Any(Var),
}

pub fn library_index(name: &str) -> Option<usize> {
    library::RINGS.iter().position(|ring| ring.name == name)
}

impl Checker<'_> {
    /// A constructor of plain rings without a base, and the scope that its parameters make.
    pub(super) fn constructor(
        &mut self,
        name: &str,
        definition: Definition,
        written: &ast::Signature,
        text: String,
    ) -> Checked<(Constructor, Scope)> {
        let in_builtin = matches!(definition, Definition::Library(_));
        let Signature { mut generics, params, scope, text, .. } = self.signature(written, text, in_builtin)?;
        let parameter = |checker: &mut Self, (written, ty): (&ast::Param, Type)| match (written, ty) {
            (_, Type::RingName(ring)) => Ok(Parameter::Ring((*ring).clone())),
            (ast::Param::Value(ast::Pattern::Name(ident), _), ty) => {
                let origin = if in_builtin { Origin::Builtin } else { Origin::Generic };
                let var = Var::new(ident.span, origin, &ident.name, Bounds::default());
                checker.bind(&ident.name, ident.span, Binding::Parameter(var.clone(), ty.clone()));
                checker.introduce([var.clone()]);
                Ok(Parameter::Value(var, ty))
            }
            (ast::Param::Value(pattern, _), _) => {
                fail(Diagnostic::new(pattern.span(), "a ring's parameter needs a name"))
            }
            (ast::Param::Ring(_), _) => Err(Failure::Reported),
        };
        let (params, scope) = self.within(scope, |checker| {
            written.params.iter().zip(params).map(|pair| parameter(checker, pair)).collect::<Checked<Vec<_>>>()
        });
        let params = params?;
        generics.extend(
            params
                .iter()
                .filter_map(|param| if let Parameter::Value(var, _) = param { Some(value_unknown(var)) } else { None }),
        );
        let (category, ordered, base) = (Category::Ring, false, None);
        Ok((Constructor { name: name.into(), definition, generics, params, text, category, ordered, base }, scope))
    }

    pub(super) fn library_constructor(&mut self, index: usize, span: Span) -> Checked<Arc<Constructor>> {
        if let Some(constructor) = self.library_rings.get(&index) {
            return Ok(constructor.clone());
        }
        let ring = &library::RINGS[index];
        let (constructor, _) = self.builtin_head(ring.name, ring.signature, span, |checker, written| {
            checker.constructor(ring.name, Definition::Library(index), written, ring.signature.into())
        })?;
        let base = constructor
            .params
            .iter()
            .find_map(|param| if let Parameter::Ring(ring) = param { Some(ring.clone()) } else { None });
        let constructor = Arc::new(Constructor { category: ring.category, ordered: ring.ordered, base, ..constructor });
        Ok(self.library_rings.entry(index).or_insert(constructor).clone())
    }

    pub(super) fn applied_constructor(
        &mut self,
        constructor: &Arc<Constructor>,
        args: &[ast::Expr],
        span: Span,
        context: &mut Context,
    ) -> Checked<Type> {
        let Constructor { name, params, generics, .. } = &**constructor;
        if args.len() != params.len() {
            let error = Diagnostic::new(
                span,
                format!("this takes {} argument{}", params.len(), if params.len() == 1 { "" } else { "s" }),
            );
            return fail(error.help(format!("write it as `{}`", constructor.itself())));
        }
        let given =
            params.iter().zip(args).map(|(param, arg)| self.given(param, arg, context)).collect::<Checked<Vec<_>>>()?;

        let types = params.iter().map(|param| match param {
            Parameter::Ring(ring) => Type::RingName(Arc::new(ring.clone())),
            Parameter::Value(_, ty) => ty.clone(),
        });
        let value_count = params.iter().filter(|param| matches!(param, Parameter::Value(..))).count();
        let unknowns = generics[..generics.len() - value_count].to_vec();
        let signature = Signature {
            generics: unknowns,
            text: constructor.text.clone(),
            ..Signature::new(&[], types.collect(), Type::unit())
        };
        let (mut solver, mut shown) = (Solver::new(&signature, false), Vec::new());
        for (index, (given, written)) in given.iter().zip(args).enumerate() {
            let ty = match given {
                Given::Ring(ring) => Type::RingName(Arc::new(ring.clone())),
                Given::Known(_, ty) | Given::Value(Expr { ty, .. }) => ty.clone(),
                Given::Any(_) => Type::Never,
            };
            if !matches!(given, Given::Any(_)) {
                solver.observe(index, &ty);
            }
            shown.push(Argument::Ready(Expr { ty, ..Expr::unit(written.span) }));
        }
        let callee = Callee { name, signature: &signature, is_builtin: false, span };
        let bindings = solver.solve(true).map_err(|misfit| self.misfit_error(&callee, misfit, &shown))?;

        let mut ring_args: Vec<_> = bindings.0.iter().map(|(_, arg)| arg.clone()).collect();
        for ((given, written), ty) in given.into_iter().zip(args).zip(&signature.params) {
            let ty = bindings.apply(ty);
            ring_args.push(Arg::Param(match given {
                Given::Ring(_) => continue,
                // An integer is kept as one, and goes into the parameter's ring where it is read.
                Given::Known(param, found) if found == ty || (found == Type::Z && ty.is_ring()) => param,
                Given::Known(..) => self
                    .run_time_value(written, context)
                    .and_then(|value| self.shared_parameter(written, value, &ty, context))?,
                Given::Value(value) => {
                    let formula = ty.is_ring().then(|| self.ring_formula(written, &ty, context, LARGEST_FORMULA));
                    match formula.transpose()?.flatten() {
                        Some(formula) => Param::element(ty, formula),
                        None => self.shared_parameter(written, value, &ty, context)?,
                    }
                }
                Given::Any(var) => {
                    self.bind(&var.name, var.span, Binding::Parameter(var.clone(), ty));
                    Param::Var(var)
                }
            }));
        }
        Ok(constructor.ring(ring_args))
    }

    fn given(&mut self, param: &Parameter, written: &ast::Expr, context: &mut Context) -> Checked<Given> {
        if let Parameter::Ring(_) = param {
            return self.resolve_ring(written, context).map(Given::Ring);
        }
        if let ExprKind::Name(name) = &written.kind
            && matches!(context.position, Position::Parameter { .. })
            && self.peek(name).is_none()
            && !context.arguments.contains(name)
            && let Some(var) = self.unknown(&format!("value {name}"), name, written.span, true, context, value_unknown)
        {
            return Ok(Given::Any(var));
        }
        if let Some(formula) = self.integer_parameter(written, context)? {
            return Ok(Given::Known(formula, Type::Z));
        }
        if let Some(Binding::Parameter(var, ty)) = self.peek_path(written) {
            self.lookup_path(written)?;
            return Ok(Given::Known(Param::Var(var), ty));
        }
        // The value may be written in the generators of a ring before it.
        self.in_scope(|checker| {
            context.written.iter().for_each(|generator| checker.bind_generator(generator));
            checker.run_time_value(written, context).map(Given::Value)
        })
    }
}
