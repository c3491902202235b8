//! Expressions that stand for types.

use std::sync::Arc;

use super::constructor::library_index;
use super::scope::Binding;
use super::signature::Unknown;
use super::structure::check_type_arguments;
use super::{Checked, Checker, fail};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::typed::Expr;
use crate::ir::types::{Bindings, Layer, StructType, Type, Var};
use crate::syntax::ast::{self, ExprKind, Ident};

/// The types and type constructors of the prelude.
pub const TYPE_NAMES: [&str; 21] = [
    "Z",
    "Q",
    "G",
    "Bool",
    "Str",
    "Float",
    "Cost",
    "Map",
    "Matrix",
    "Set",
    "Vector",
    "GF",
    "Qp",
    "Zp",
    "Frac",
    "Factored",
    "Quotient",
    "Extension",
    "Series",
    "Lazy",
    "Counted",
];

/// Where a type is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Position {
    Annotation,
    /// After `ring NAME =`, where parameters may be run-time values.
    Declaration,
    /// The same, seen before the block is checked.
    Preview,
    /// In a parameter of a function, which is `generic` if it has `<…>`.
    Parameter {
        generic: bool,
    },
}

/// A generator as a ring expression wrote it.
pub struct Written {
    pub name: Ident,
    pub ring: Type,
    /// None for the `x` of `R[x; n]`, which stands for all.
    pub index: Option<usize>,
}

/// Where a type is written, and what it has brought along so far.
pub struct Context {
    pub position: Position,
    pub in_builtin: bool,
    pub written: Vec<Written>,
    pub params: Vec<(Var, Expr)>,
    pub unknowns: Vec<Unknown>,
    /// In a signature, the names of its own arguments.
    pub arguments: Vec<String>,
}

impl Context {
    pub fn new(position: Position) -> Self {
        Self {
            position,
            in_builtin: false,
            written: Vec::new(),
            params: Vec::new(),
            unknowns: Vec::new(),
            arguments: Vec::new(),
        }
    }
}

fn plain_type(name: &str, in_builtin: bool) -> Option<Type> {
    Some(match name {
        "Z" => Type::Z,
        "Q" => Type::Q,
        "G" => Type::G,
        "Bool" => Type::Bool,
        "Str" => Type::Str,
        "Float" => Type::Float,
        "Cost" => Type::Struct(Arc::new(StructType { id: 0, name: name.into(), args: Vec::new(), is_enum: false })),
        "Range" if in_builtin => Type::Range,
        "Never" if in_builtin => Type::Never,
        _ => return None,
    })
}

/// Fails unless a constructor got as many arguments as `usage` shows.
pub fn arguments<'e, const N: usize>(args: &'e [ast::Expr], usage: &str, span: Span) -> Checked<&'e [ast::Expr; N]> {
    let error = || Diagnostic::new(span, format!("this takes {N} argument{}", if N == 1 { "" } else { "s" }));
    args.try_into().map_err(|_| error().help(format!("write it as `{usage}`")).into())
}

impl Checker<'_> {
    pub(super) fn annotation(&mut self, expr: &ast::Expr) -> Checked<Type> {
        self.resolve(expr, &mut Context::new(Position::Annotation))
    }

    pub(super) fn resolve_ring(&mut self, expr: &ast::Expr, context: &mut Context) -> Checked<Type> {
        match self.resolve(expr, context)? {
            ring if ring.is_ring() => Ok(ring),
            Type::Var(var) => {
                let error =
                    Diagnostic::new(expr.span, format!("`{}` may be any type, and a ring is needed here", var.name));
                fail(error.help(format!("give it a bound: `<{}: Ring>`", var.name)))
            }
            other => fail(Diagnostic::new(expr.span, format!("{other} is not a ring"))),
        }
    }

    pub(super) fn resolve(&mut self, expr: &ast::Expr, context: &mut Context) -> Checked<Type> {
        let mut all = |checker: &mut Self, types: &[ast::Expr]| -> Checked<Vec<Type>> {
            types.iter().map(|ty| checker.resolve(ty, context)).collect()
        };
        let ty = match &expr.kind {
            ExprKind::Name(_) | ExprKind::Field(..) => return self.named_type(expr, context),
            ExprKind::Paren(inner) => self.resolve(inner, context)?,
            ExprKind::Tuple(items) => Type::Tuple(all(self, items)?.into()),
            ExprKind::List(items) if items.len() == 1 => Type::list(self.resolve(&items[0], context)?),
            ExprKind::OptionalType(item) => Type::optional(self.resolve(item, context)?),
            ExprKind::FunctionType(params, result) => {
                let params = all(self, params)?;
                Type::function(
                    params,
                    result.as_ref().map_or(Ok(Type::unit()), |result| self.resolve(result, context))?,
                )
            }
            ExprKind::Index(base, variables) => self.adjoin(base, variables, context)?,
            ExprKind::Call(callee, args) => self.applied_type(callee, args, expr.span, context)?,
            _ => return fail(Diagnostic::new(expr.span, "a type is needed here, such as `Z`, `[Q]` or `GF(7)[x]`")),
        };
        if ty.is_ring()
            && let Some(generator) = ty.repeated_generator()
        {
            let error = Diagnostic::new(expr.span, format!("the name `{generator}` occurs twice in the ring {ty}"));
            return fail(error.help("give each generator of a tower its own name"));
        }
        Ok(ty)
    }

    fn named_type(&mut self, expr: &ast::Expr, context: &Context) -> Checked<Type> {
        let found = self.lookup_path(expr)?;
        let not_a_type = Diagnostic::new(expr.span, format!("`{}` is not a type", self.quote(expr.span)));
        match (found.map(|found| found.binding), &expr.kind) {
            (Some(Binding::Type(ty)), _) => Ok(ty),
            (Some(Binding::Struct(id)), _) => self.struct_type(id, Vec::new(), expr.span),
            (Some(Binding::Alias(vars, ty)), _) => {
                check_type_arguments(&self.quote(expr.span), &vars, &[], expr.span).map(|()| ty)
            }
            (Some(Binding::Constructor(constructor)), _) => {
                fail(not_a_type.help(format!("it builds one from arguments: `{}`", constructor.itself())))
            }
            (None, ExprKind::Name(name)) if let Some(index) = plain_library_ring(name) => {
                Ok(self.library_constructor(index, expr.span)?.itself())
            }
            (None, ExprKind::Name(name)) => match plain_type(name, context.in_builtin) {
                Some(ty) => Ok(ty),
                None if is_type_name(name) => {
                    fail(not_a_type.help(format!("it builds one from arguments: see `alg doc {name}`")))
                }
                None => Err(self.unknown_name(&Ident { name: name.clone(), span: expr.span })),
            },
            _ => fail(not_a_type),
        }
    }

    /// `Name(arguments)`: a constructor, a generic struct, or rational functions.
    fn applied_type(
        &mut self,
        callee: &ast::Expr,
        args: &[ast::Expr],
        span: Span,
        context: &mut Context,
    ) -> Checked<Type> {
        match (self.lookup_path(callee)?.map(|found| found.binding), &callee.kind) {
            (Some(Binding::Struct(id)), _) => {
                let args = args.iter().map(|arg| self.resolve(arg, context)).collect::<Checked<_>>()?;
                self.struct_type(id, args, span)
            }
            (Some(Binding::Alias(vars, ty)), _) => {
                let args = args.iter().map(|arg| self.resolve(arg, context)).collect::<Checked<Vec<_>>>()?;
                check_type_arguments(&self.quote(callee.span), &vars, &args, span)?;
                Ok(Bindings::of_types(&vars, &args).apply(&ty))
            }
            (Some(Binding::Constructor(constructor)), _) => self.applied_constructor(&constructor, args, span, context),
            (None, ExprKind::Name(name)) if name == "Set" => {
                let [written] = arguments(args, "Set(T)", span)?;
                let item = self.resolve(written, context)?;
                self.require_key(&item, written.span).map(|()| Type::set(item))
            }
            (None, ExprKind::Name(name)) if name == "Vector" => {
                let [entry] = arguments(args, "Vector(R)", span)?;
                Ok(Type::vector(self.resolve_ring(entry, context)?))
            }
            (None, ExprKind::Name(name)) if name == "Map" => {
                let [key, value] = arguments(args, "Map(K, V)", span)?;
                let parts = [self.resolve(key, context)?, self.resolve(value, context)?];
                self.require_key(&parts[0], key.span)?;
                Ok(Type::Map(Arc::new(parts)))
            }
            (None, ExprKind::Name(name)) if name == "Matrix" => {
                let [entry] = arguments(args, "Matrix(R)", span)?;
                Ok(Type::matrix(self.resolve_ring(entry, context)?))
            }
            (None, ExprKind::Name(name)) if context.in_builtin && (name == "Base" || name == "Modulus") => {
                let [quotient] = arguments(args, "Base(F)", span)?;
                let base = Type::from(Layer::Subfield(self.resolve_ring(quotient, context)?));
                Ok(if name == "Base" { base } else { Type::poly(base, super::ring_expr::named("x")) })
            }
            (None, ExprKind::Name(name)) if is_ring_constructor(name) => {
                self.constructed_ring(name, args, span, context)
            }
            _ => self.rational_functions(callee, args, span, context),
        }
    }

    pub(super) fn require_key(&self, key: &Type, span: Span) -> Checked<()> {
        if key.is_exact() {
            return Ok(());
        }
        fail(Diagnostic::new(span, format!("{key} cannot be a map's key: only exact values can")))
    }

    /// Whether an expression names a ring. `F(x)` is a conversion where it could be one, unless a ring is `expected`.
    pub(super) fn denotes_ring(&self, expr: &ast::Expr, expected: bool) -> bool {
        match (&expr.kind, self.peek_path(expr)) {
            (_, Some(binding)) => matches!(binding, Binding::Type(_)),
            (ExprKind::Name(name), None) => {
                matches!(name.as_str(), "Z" | "Q" | "G") || plain_library_ring(name).is_some()
            }
            (ExprKind::Paren(inner) | ExprKind::Index(inner, _), _) => self.denotes_ring(inner, expected),
            (ExprKind::Call(callee, args), _) => match &callee.kind {
                _ if matches!(self.peek_path(callee), Some(Binding::Constructor(_))) => true,
                ExprKind::Name(name)
                    if self.peek(name).is_none()
                        && (is_ring_constructor(name) || name == "Matrix" || name == "Vector") =>
                {
                    true
                }
                _ => {
                    let could_be_new = |arg: &ast::Expr| match self.peek_path(arg) {
                        Some(Binding::Generator(..)) => expected,
                        Some(_) => false,
                        None => matches!(&arg.kind, ExprKind::Name(name) if name != "I"),
                    };
                    !args.is_empty() && args.iter().all(could_be_new) && self.denotes_ring(callee, true)
                }
            },
            _ => false,
        }
    }
}

pub fn is_type_name(name: &str) -> bool {
    TYPE_NAMES.contains(&name) || library_index(name).is_some()
}

/// A ring of the library's table that takes no arguments.
fn plain_library_ring(name: &str) -> Option<usize> {
    library_index(name).filter(|&index| crate::ir::library::RINGS[index].signature == "()")
}

pub fn is_ring_constructor(name: &str) -> bool {
    let is_container = ["Map", "Set", "Matrix", "Vector"].contains(&name);
    is_type_name(name) && plain_type(name, false).is_none() && plain_library_ring(name).is_none() && !is_container
}
