//! Statements, and the patterns that declare variables.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::constant::Constant;
use super::flow::Want;
use super::resolve::Position;
use super::scope::{Binding, Variable};
use super::{Checked, Checker, Failure, fail};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::typed::{Expr, ExprKind, FunctionId, Pattern, Slot, Statement};
use crate::ir::types::Type;
use crate::syntax::ast::{self, Ident, StatementKind};

/// How the names of a pattern are declared.
#[derive(Default)]
pub struct Declaring {
    pub mutable: bool,
    pub constants: FxHashMap<Span, Constant>,
    pub mentions: Arc<[FunctionId]>,
}

pub fn names_in(pattern: &ast::Pattern) -> Vec<&Ident> {
    match pattern {
        ast::Pattern::Name(ident) => vec![ident],
        ast::Pattern::Wildcard(_) | ast::Pattern::Literal(_) => Vec::new(),
        ast::Pattern::Tuple(items, _) | ast::Pattern::Constructor(_, items, _) => {
            items.iter().flat_map(names_in).collect()
        }
        ast::Pattern::List(items, rest, _) => items.iter().chain(rest.as_deref()).flat_map(names_in).collect(),
    }
}

impl Checker<'_> {
    /// A block's statements in the current scope, with its value if that is wanted.
    pub(super) fn statements(&mut self, block: &ast::Block, want: Want) -> Checked<Expr> {
        let mut items = self.hoist(block);
        let mut statements = Vec::new();
        let (mut value, mut diverges, mut last_failed) = (None, false, false);
        for (index, statement) in block.statements.iter().enumerate() {
            if self.errors.len() >= super::MOST_ERRORS {
                return Err(Failure::Reported);
            }
            let outcome = match (&statement.kind, want) {
                (
                    StatementKind::Function(_)
                    | StatementKind::Struct(_)
                    | StatementKind::OwnRing(_)
                    | StatementKind::Test { .. },
                    _,
                ) => {
                    self.item(statement, index, &mut items);
                    continue;
                }
                (StatementKind::Use { module, names }, _) if index > 0 => self.import(module, names.as_deref()),
                (StatementKind::Expr(expr), Want::Value(hint)) if index + 1 == block.statements.len() => {
                    self.block_value(expr, hint, statements.last()).map(|last| value = Some(last))
                }
                _ => self.statement(statement).map(|checked| {
                    diverges |= checked.as_ref().is_some_and(super::flow::diverges);
                    statements.extend(checked);
                }),
            };
            last_failed = self.recover(outcome).is_none();
        }
        self.bodies(block, &items);
        if last_failed && matches!(want, Want::Value(_)) {
            return Err(Failure::Reported);
        }
        let ty = if diverges { Type::Never } else { Type::unit() };
        Ok(Expr::block(statements, value.unwrap_or(Expr { ty, ..Expr::unit(block.span) }), block.span))
    }

    fn block_value(&mut self, expr: &ast::Expr, hint: &Type, previous: Option<&Statement>) -> Checked<Expr> {
        if let Some(Statement::Discard(dropped)) = previous
            && dropped.ty.is_ring()
            && self.sources.slice(expr.span).starts_with(['-', '−'])
        {
            let error =
                Diagnostic::new(dropped.span, "this value is not used, because the next line starts a new expression");
            return fail(error.help("to go on over two lines, end the first with the operator"));
        }
        if self.at_top_level() { self.printable(expr) } else { self.expr(expr, hint) }
    }

    fn statement(&mut self, statement: &ast::Statement) -> Checked<Option<Statement>> {
        let span = statement.span;
        Ok(Some(match &statement.kind {
            StatementKind::Let { mutable, pattern, annotation, value } => {
                let outcome = self.let_statement(*mutable, pattern, annotation.as_ref(), value);
                for ident in names_in(pattern) {
                    if outcome.is_err() {
                        self.bind(&ident.name, ident.span, Binding::Poisoned);
                    }
                    self.document(&ident.name, statement.doc.as_deref());
                }
                outcome?
            }
            StatementKind::Ring { name, definition } => {
                let outcome = self.ring_declaration(name, definition, Position::Declaration);
                self.document(&name.name, statement.doc.as_deref());
                outcome?
            }
            StatementKind::Alias { name, generics, definition } => {
                let outcome = self.alias(name, generics, definition);
                self.document(&name.name, statement.doc.as_deref());
                return outcome.map(|()| None);
            }
            StatementKind::Assign { target, op, value } => self.assignment(target, *op, value)?,
            StatementKind::For { pattern, items, body } => {
                self.for_loop(pattern, items, |checker| checker.loop_body(body, body.span).map(|(body, _)| body))?
            }
            StatementKind::While { condition, body } => self.while_loop(condition, body, span)?,
            StatementKind::Break => self.leave_loop(Statement::Break, "break", span)?,
            StatementKind::Continue => self.leave_loop(Statement::Continue, "continue", span)?,
            StatementKind::Return(value) => self.return_statement(value.as_ref(), span)?,
            StatementKind::Expr(expr) => Statement::Discard(self.discarded(expr)?),
            StatementKind::Use { .. }
            | StatementKind::Function(_)
            | StatementKind::Struct(_)
            | StatementKind::OwnRing(_)
            | StatementKind::Test { .. } => {
                return Ok(None);
            }
        }))
    }

    /// An expression that is run for its effect. One that can have none is a slip.
    pub(super) fn discarded(&mut self, expr: &ast::Expr) -> Checked<Expr> {
        match &expr.kind {
            ast::ExprKind::If { branches, otherwise } => {
                self.if_expr(branches, otherwise.as_ref(), Want::Nothing, expr.span)
            }
            ast::ExprKind::Match(value, arms) => self.match_expr(value, arms, Want::Nothing, expr.span),
            ast::ExprKind::Try(block) => self.attempt(block, Want::Nothing, expr.span),
            ast::ExprKind::Block(block) => self.block(block, Want::Nothing),
            ast::ExprKind::Paren(inner) => self.discarded(inner),
            ast::ExprKind::Call(..) | ast::ExprKind::Comprehension(..) | ast::ExprKind::Fallback(..) => {
                self.warn_of_lost_copy(expr);
                self.expr(expr, &Type::Hole)
            }
            _ => {
                let value = self.expr(expr, &Type::Hole)?;
                if value.ty.is_unit() {
                    return Ok(value);
                }
                let in_procedure =
                    self.frame().kind == super::scope::FrameKind::Function && self.frame().result.is_unit();
                let help = match &expr.kind {
                    _ if self.sources.slice(expr.span).starts_with(['-', '−']) => {
                        "a newline ends a statement: to go on over two lines, end the first with the operator".into()
                    }
                    ast::ExprKind::Compare(ast::CompareOp::Eq, ..) => {
                        "to assign, write `=`; to check, write `assert(…)`".into()
                    }
                    _ if in_procedure => format!("to return it, give the function a result type: `-> {}`", value.ty),
                    _ => "show it with `print(…)`, or name it with `let`".to_string(),
                };
                fail(Diagnostic::new(expr.span, "the value of this expression is not used").help(help))
            }
        }
    }

    fn let_statement(
        &mut self,
        mutable: bool,
        pattern: &ast::Pattern,
        annotation: Option<&ast::Expr>,
        written: &ast::Expr,
    ) -> Checked<Statement> {
        let (first_mention, first_capture) = (self.frame().mentions.len(), self.captured_so_far());
        let value = if let Some(annotation) = annotation {
            let ty = self.annotation(annotation)?;
            self.expect(written, &ty)?
        } else {
            let value = self.expr(written, &Type::Hole)?;
            let ty = if mutable { self.inferred_type(pattern, &value.ty) } else { value.ty.clone() };
            self.coerce(value, &ty)?
        };
        let constants =
            self.pattern_constants(pattern, written, !mutable && annotation.is_none_or(super::declare::is_z));
        if let ast::Pattern::Name(name) = pattern {
            self.note_holder(name, &value, first_capture);
        }
        let declaring = Declaring { mutable, constants, mentions: self.mentions_since(first_mention, &value.ty) };
        Ok(Statement::Let(self.pattern(pattern, &value.ty, &declaring)?, value))
    }

    /// The functions that a value of this type may hold, of those named since `first`.
    pub(super) fn mentions_since(&mut self, first: usize, ty: &Type) -> Arc<[FunctionId]> {
        let mut mentions = self.frame().mentions[first..].to_vec();
        if mentions.is_empty() || !ty.contains(&mut |part| matches!(part, Type::Function(_))) {
            return Arc::default();
        }
        mentions.sort_unstable();
        mentions.dedup();
        mentions.into()
    }

    /// The type of a `var` without an annotation, with what an earlier pass learnt from its uses.
    fn inferred_type(&self, pattern: &ast::Pattern, ty: &Type) -> Type {
        match (pattern, ty) {
            (ast::Pattern::Name(ident), _) => match self.refinements.get(&ident.span) {
                Some(refined) if self.escaped_var(refined).is_none() && super::relate::coerces(ty, refined) => {
                    refined.clone()
                }
                _ => ty.decayed(),
            },
            (ast::Pattern::Tuple(patterns, _), Type::Tuple(types)) if patterns.len() == types.len() => Type::Tuple(
                patterns.iter().zip(types.iter()).map(|(pattern, ty)| self.inferred_type(pattern, ty)).collect(),
            ),
            _ => ty.clone(),
        }
    }

    /// The names of a pattern that get constant values.
    pub(super) fn pattern_constants(
        &self,
        pattern: &ast::Pattern,
        value: &ast::Expr,
        fixed: bool,
    ) -> FxHashMap<Span, Constant> {
        match (pattern, &value.kind) {
            (ast::Pattern::Name(ident), _) if fixed => {
                self.constant(value).map(|constant| (ident.span, constant)).into_iter().collect()
            }
            (ast::Pattern::Tuple(patterns, _), ast::ExprKind::Tuple(values)) => patterns
                .iter()
                .zip(values)
                .flat_map(|(pattern, value)| self.pattern_constants(pattern, value, fixed))
                .collect(),
            _ => FxHashMap::default(),
        }
    }

    /// Declares the names of a pattern.
    pub(super) fn pattern(&mut self, pattern: &ast::Pattern, ty: &Type, how: &Declaring) -> Checked<Pattern> {
        distinct(names_in(pattern))?;
        self.subpattern(pattern, ty, how)
    }

    fn subpattern(&mut self, pattern: &ast::Pattern, ty: &Type, how: &Declaring) -> Checked<Pattern> {
        match pattern {
            ast::Pattern::Wildcard(_) => Ok(Pattern::Ignore),
            ast::Pattern::Name(ident) => {
                let constant = how.constants.get(&ident.span).cloned();
                Ok(Pattern::Bind(self.declare_variable(ident, ty.clone(), how.mutable, constant, how.mentions.clone())))
            }
            ast::Pattern::Tuple(patterns, span) => {
                let types = tuple_items(ty, patterns.len(), *span)?;
                let items = patterns.iter().zip(&types).map(|(pattern, ty)| self.subpattern(pattern, ty, how));
                items.collect::<Checked<_>>().map(Pattern::Tuple)
            }
            ast::Pattern::Constructor(path, patterns, span)
                if let Some(types) = self.struct_pattern(path, patterns.len(), ty, *span)? =>
            {
                let items = patterns.iter().zip(&types).map(|(pattern, ty)| self.subpattern(pattern, ty, how));
                items.collect::<Checked<_>>().map(Pattern::Tuple)
            }
            ast::Pattern::Constructor(path, ..)
                if self.peek_path(path).is_none() && self.quote(path.span) != "some" =>
            {
                let error = Diagnostic::new(path.span, format!("`{}` is no struct", self.quote(path.span)));
                fail(error.help("a function is written `fn square(a: Z) -> Z { a^2 }`"))
            }
            ast::Pattern::Constructor(..) if ty.is_ring() => fail(
                Diagnostic::new(pattern.span(), "this names no ring in full, so it is no pattern")
                    .help("read the fields by their names, or name the ring with `ring K = …` and write `K(a, b)`"),
            ),
            ast::Pattern::List(..) => fail(
                Diagnostic::new(pattern.span(), "a list may have another length than this pattern")
                    .help("write `let (a, b) = (xs[0], xs[1])`, or use `match` or `if let`"),
            ),
            _ => fail(Diagnostic::new(pattern.span(), "this pattern may fail").help("use `match` or `if let`")),
        }
    }

    pub(super) fn declare_variable(
        &mut self,
        ident: &Ident,
        ty: Type,
        mutable: bool,
        constant: Option<Constant>,
        mentions: Arc<[FunctionId]>,
    ) -> Slot {
        let slot = self.new_slot(&ident.name, &ty, mutable);
        let parameter = (!mutable && ty.is_ring() && constant.is_none()).then(|| self.parameter_for(ident, slot, &ty));
        let variable = Variable { slot, ty, mutable, constant, mentions, parameter: parameter.clone() };
        self.bind(&ident.name, ident.span, Binding::Variable(variable));
        self.introduce(parameter);
        slot
    }

    /// Declares a function's parameters as its first locals, and returns the statements that unpack its tuple patterns.
    pub(super) fn parameters<'p>(
        &mut self,
        params: impl Iterator<Item = (Option<&'p ast::Pattern>, &'p Type)> + Clone,
    ) -> Checked<Vec<Statement>> {
        distinct(params.clone().filter_map(|(pattern, _)| pattern).flat_map(names_in).collect())?;
        let mut packed = Vec::new();
        for (pattern, ty) in params {
            match pattern {
                Some(name @ ast::Pattern::Name(_)) => drop(self.pattern(name, ty, &Declaring::default())?),
                None | Some(ast::Pattern::Wildcard(_)) => drop(self.temporary(ty.clone())),
                Some(parts) => {
                    packed.push((
                        parts,
                        Expr::new(ExprKind::Consume(self.temporary(ty.clone())), ty.clone(), parts.span()),
                    ));
                }
            }
        }
        let unpack = |(pattern, value): (_, Expr)| {
            Ok(Statement::Let(self.pattern(pattern, &value.ty, &Declaring::default())?, value))
        };
        packed.into_iter().map(unpack).collect()
    }
}

/// The item types of a value that a tuple of `count` patterns or places takes apart.
pub fn tuple_items(ty: &Type, count: usize, span: Span) -> Checked<Vec<Type>> {
    match ty {
        Type::Tuple(types) if types.len() == count => Ok(types.to_vec()),
        Type::Never => Ok(vec![Type::Never; count]),
        _ => fail(Diagnostic::new(span, format!("this takes apart a tuple of {count}, but the value is {ty}"))),
    }
}

pub fn distinct(names: Vec<&Ident>) -> Checked<()> {
    let mut seen = rustc_hash::FxHashSet::default();
    match names.iter().find(|ident| names.len() > 1 && !seen.insert(&ident.name)) {
        Some(ident) => fail(Diagnostic::new(ident.span, format!("`{}` is named twice here", ident.name))),
        None => Ok(()),
    }
}
