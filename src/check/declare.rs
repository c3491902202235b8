//! Functions, structs and tests. They are visible in their whole block, so their heads are checked first and their bodies last.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::effects::Effects;
use super::flow::Want;
use super::own_operator::is_operator;
use super::resolve::Position;
use super::scope::{Binding, Frame, FrameKind, Scope};
use super::signature::Signature;
use super::{Checked, Checker, Failure, fail};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::Coercion;
use crate::ir::typed::{Expr, ExprKind, Function, FunctionId, Local, Test};
use crate::ir::types::{StructInfo, Type, Var};
use crate::syntax::ast::{self, Ident, StatementKind};

#[derive(Clone)]
pub struct FunctionInfo {
    pub name: Arc<str>,
    /// Missing for lambdas, and until the head has been checked.
    pub signature: Option<Arc<Signature>>,
    /// Its head has an error.
    pub broken: bool,
    /// It is a lambda, or declared inside a block.
    pub is_nested: bool,
    /// Where an operator has been declared.
    pub declared: Option<Span>,
    pub effects: Effects,
}

/// The declarations of one block.
#[derive(Default)]
pub struct Items {
    /// The function or struct of each declaring statement.
    ids: FxHashMap<Span, usize>,
    /// Functions of the same name from an earlier input of the REPL.
    replaced: Vec<(FunctionId, FunctionId, Span)>,
    /// The statements whose bodies wait, and how much of the block each sees.
    waiting: Vec<(usize, u32)>,
    /// What the functions of each ring see, with their identities.
    rings: FxHashMap<Span, (Scope, Vec<Option<FunctionId>>)>,
}

impl Checker<'_> {
    pub(super) fn new_function(&mut self, name: &str) -> FunctionId {
        self.known.functions.push(FunctionInfo {
            name: name.into(),
            signature: None,
            broken: false,
            declared: None,
            is_nested: self.scopes.len() > 1,
            effects: Effects::default(),
        });
        self.known.functions.len() - 1
    }

    /// Binds the block's imports, structs and functions before its first statement.
    pub(super) fn hoist(&mut self, block: &ast::Block) -> Items {
        let mut items = Items::default();
        let mut first_sites = FxHashMap::default();
        for statement in &block.statements {
            if let StatementKind::Use { module, names } = &statement.kind {
                let outcome = self.import(module, names.as_deref());
                self.recover(outcome);
            }
        }
        for statement in &block.statements {
            let (id, names) = match &statement.kind {
                StatementKind::Function(function) if is_operator(function) => {
                    let id = self.new_function(&function.name.name);
                    self.known.operators.push(id);
                    (id, Vec::new())
                }
                StatementKind::Function(function) => {
                    let id = self.new_function(&function.name.name);
                    if let Some(entry) = self.scope().get(&function.name.name).filter(|entry| !entry.imported)
                        && let Binding::Function(old) = entry.binding
                    {
                        items.replaced.push((old, id, function.name.span));
                    }
                    (id, vec![(&function.name, Binding::Function(id))])
                }
                StatementKind::Struct(structure) => {
                    let id = self.new_struct(structure);
                    (id, super::structure::declared_names(structure, id))
                }
                StatementKind::OwnRing(ring) => {
                    self.known.structs.push(StructInfo::new(&ring.name.name, self.module));
                    (self.known.structs.len() - 1, Vec::new())
                }
                _ => continue,
            };
            items.ids.insert(statement.span, id);
            for (name, binding) in names {
                if let Some(first) = first_sites.insert(&name.name, name.span) {
                    self.errors.push(declared_twice(name, first));
                }
                self.bind(&name.name, name.span, binding);
            }
        }
        if !items.ids.is_empty() {
            let (errors, notes) = (self.errors.len(), self.notes.take());
            self.in_scope(|checker| checker.preview(block, &items));
            self.errors.truncate(errors);
            self.notes = notes;
        }
        items
    }

    /// Works out the heads that need only constants, so that a call may come before its function.
    fn preview(&mut self, block: &ast::Block, items: &Items) {
        let last = block.statements.iter().rposition(|statement| items.ids.contains_key(&statement.span)).unwrap_or(0);
        for statement in &block.statements[..=last] {
            match &statement.kind {
                StatementKind::Let { mutable, pattern, annotation, value } => {
                    let constants =
                        self.pattern_constants(pattern, value, !mutable && annotation.as_ref().is_none_or(is_z));
                    for ident in super::statement::names_in(pattern) {
                        self.bind(&ident.name, ident.span, Binding::Preview(constants.get(&ident.span).cloned()));
                    }
                }
                StatementKind::Ring { name, definition } => {
                    drop(self.ring_declaration(name, definition, Position::Preview))
                }
                StatementKind::Alias { name, generics, definition } => drop(self.alias(name, generics, definition)),
                StatementKind::OwnRing(ring) => drop(self.ring_head(ring, items.ids[&statement.span])),
                StatementKind::Function(_) | StatementKind::Struct(_) => drop(self.head(statement, items)),
                _ => {}
            }
        }
    }

    /// Checks a function's signature or a struct's fields.
    fn head(&mut self, statement: &ast::Statement, items: &Items) -> Checked<()> {
        let Some(&id) = items.ids.get(&statement.span) else { return Ok(()) };
        match &statement.kind {
            StatementKind::Function(function) => self.function_head(function, id),
            StatementKind::Struct(structure) => self.struct_body(structure, id),
            _ => Ok(()),
        }
    }

    pub(super) fn function_head(&mut self, function: &ast::Function, id: FunctionId) -> Checked<()> {
        let head = Span { start: function.name.span.end, end: function.body.span.start, ..function.name.span };
        let text = self.sources.slice(head).trim().to_owned();
        self.known.functions[id].signature = Some(Arc::new(self.signature(&function.signature, text, false)?));
        Ok(())
    }

    /// Reaches a declaration in its block.
    pub(super) fn item(&mut self, statement: &ast::Statement, index: usize, items: &mut Items) {
        let id = items.ids.get(&statement.span).copied().unwrap_or_default();
        let outcome = self.head(statement, items).and_then(|()| match &statement.kind {
            StatementKind::Function(function) if is_operator(function) => self.admit_operator(function, id),
            StatementKind::OwnRing(ring) => {
                self.own_ring(ring, id).map(|body| drop(items.rings.insert(statement.span, body)))
            }
            _ => Ok(()),
        });
        let is_sound = self.recover(outcome).is_some();
        let names = match &statement.kind {
            StatementKind::Function(function) => {
                self.known.functions[id].broken = !is_sound;
                Vec::from_iter((!is_operator(function)).then_some((&function.name, Binding::Function(id))))
            }
            StatementKind::Struct(structure) => super::structure::declared_names(structure, id),
            StatementKind::OwnRing(ring) if !is_sound => vec![(&ring.name, Binding::Poisoned)],
            _ => Vec::new(),
        };
        for (name, binding) in names {
            self.bind(&name.name, name.span, if is_sound { binding } else { Binding::Poisoned });
            self.document(&name.name, statement.doc.as_deref());
        }
        if let StatementKind::OwnRing(ring) = &statement.kind {
            self.document(&ring.name.name, statement.doc.as_deref());
        }
        if is_sound {
            items.waiting.push((index, self.known.position));
        }
    }

    /// Checks the bodies of the block's functions and tests.
    pub(super) fn bodies(&mut self, block: &ast::Block, items: &Items) {
        for &(index, horizon) in &items.waiting {
            let statement = &block.statements[index];
            self.scope().horizon = horizon;
            let outcome = match &statement.kind {
                StatementKind::Function(function) => self.function_body(function, items.ids[&statement.span]),
                StatementKind::OwnRing(ring) => {
                    let (scope, functions) = &items.rings[&statement.span];
                    self.within(scope.clone(), |checker| checker.ring_functions(ring, functions));
                    Ok(())
                }
                StatementKind::Test { name, body } => self.test(name, body, statement.span),
                _ => Ok(()),
            };
            self.recover(outcome);
        }
        self.scope().horizon = u32::MAX;
        for &(old, new, span) in &items.replaced {
            self.forward(old, new, span);
        }
    }

    pub(super) fn function_body(&mut self, function: &ast::Function, id: FunctionId) -> Checked<()> {
        let signature = self.known.functions[id].signature.clone().ok_or(Failure::Reported)?;
        let kind = if is_operator(function) { FrameKind::Sealed } else { FrameKind::Function };
        let ((body, _), frame) = self.in_frame(Frame::new(id, kind, signature.result.clone()), |checker| {
            let own = signature.vars();
            if signature.ty().find_var(&|var| var.is_scoped() && !own.contains(var)).is_some() {
                checker.borrow_types();
            }
            checker.within(signature.scope.clone(), |checker| {
                let patterns = function.signature.params.iter().map(|param| match param {
                    ast::Param::Value(pattern, _) => Some(pattern),
                    ast::Param::Ring(_) => None,
                });
                let unpacking = checker.parameters(patterns.zip(&signature.params))?;
                let body = checker.result_block(function, &signature.result)?;
                Ok::<_, Failure>(Expr::block(unpacking, body, function.body.span))
            })
        });
        let returns = frame.returns.iter().map(|_| None).collect();
        let function = self.finish_function(frame, signature.params.len(), signature.vars(), body?, returns);
        self.program.functions.push(function);
        Ok(())
    }

    fn result_block(&mut self, function: &ast::Function, result: &Type) -> Checked<Expr> {
        if result.is_unit() {
            return self.block(&function.body, Want::Nothing);
        }
        let body = self.block(&function.body, Want::Value(result))?;
        if body.ty.is_unit() {
            let end = function.body.statements.last().map_or(function.body.span, |last| last.span);
            let error = Diagnostic::new(
                end,
                format!("`{}` must return {result}, but can end without a value", function.name.name),
            );
            return fail(error.help("end it with an expression, and give every `if` there an `else`"));
        }
        self.coerce(body, result)
    }

    fn test(&mut self, name: &str, body: &ast::Block, span: Span) -> Checked<()> {
        if !self.at_top_level() {
            return fail(Diagnostic::new(span, "a `test` block belongs at the top level of its file"));
        }
        let id = self.new_function(&format!("test \"{name}\""));
        let (body, frame) = self
            .in_frame(Frame::new(id, FrameKind::Sealed, Type::unit()), |checker| checker.block(body, Want::Nothing));
        let returns = frame.returns.iter().map(|_| None).collect();
        let function = self.finish_function(frame, 0, Vec::new(), body?, returns);
        self.program.functions.push(function);
        self.program.tests.push(Test { name: name.into(), span, function: id });
        Ok(())
    }

    pub(super) fn finish_function(
        &mut self,
        mut frame: Frame,
        param_count: usize,
        generics: Vec<Var>,
        body: Expr,
        returns: Vec<Option<Coercion<Type>>>,
    ) -> Function {
        let info = &mut self.known.functions[frame.id];
        frame.mentions.sort_unstable();
        frame.mentions.dedup();
        info.effects.calls = frame.mentions;
        let captures = frame.captures.iter().map(|(_, copy)| *copy).collect();
        Function {
            id: frame.id,
            name: info.name.clone(),
            param_count,
            captures,
            borrowed: frame.borrowed,
            locals: frame.locals,
            generics,
            returns,
            body,
        }
    }

    /// Makes the callers of a function that the REPL has replaced call the new one, if its signature is the same.
    fn forward(&mut self, old: FunctionId, new: FunctionId, span: Span) {
        let [Some(before), Some(after)] = [old, new].map(|id| self.known.functions[id].signature.clone()) else {
            return;
        };
        let Some(bindings) = before.renaming_from(&after) else { return };
        let mut frame = Frame::new(old, FrameKind::Function, before.result.clone());
        frame.locals =
            before.params.iter().map(|ty| Local { ty: ty.clone(), mutable: false, parameter: None }).collect();
        frame.mentions.push(new);
        self.known.functions[old].effects = Effects::default();
        let args = before.params.iter().enumerate().map(|(id, ty)| Expr::local(id, ty, span));
        let body =
            Expr::new(ExprKind::Call { function: new, bindings, args: args.collect() }, before.result.clone(), span);
        let function = self.finish_function(frame, before.params.len(), before.vars(), body, Vec::new());
        self.program.functions.push(function);
    }
}

pub fn declared_twice(name: &Ident, first: Span) -> Diagnostic {
    let error = Diagnostic::new(name.span, format!("`{}` is declared twice", name.name));
    error.label(first, "first here").label(name.span, "and again here").help("rename one of them")
}

pub fn is_z(annotation: &ast::Expr) -> bool {
    matches!(&annotation.kind, ast::ExprKind::Name(name) if name == "Z")
}
