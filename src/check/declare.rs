//! Functions, structs and tests. They are visible in their whole block, so their heads are checked first and their bodies last.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::effects::Effects;
use super::flow::Want;
use super::resolve::{Context, Position};
use super::scope::{Binding, Frame, FrameKind, Scope};
use super::{Checked, Checker, Failure, Test, fail};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::Coercion;
use crate::ir::typed::{Expr, ExprKind, Function, FunctionId, Local, Slot};
use crate::ir::types::StructInfo;
use crate::ir::types::{Arg, Bindings, Bounds, Generator, Names, Origin, Param, Type, Var};
use crate::syntax::ast::{self, StatementKind};

#[derive(Clone)]
pub struct FunctionInfo {
    pub name: Arc<str>,
    /// Missing for lambdas, and until the head has been checked.
    pub signature: Option<Arc<Signature>>,
    /// Its head has an error.
    pub broken: bool,
    pub effects: Effects,
}

pub struct Signature {
    /// Type parameters, and the generators and precisions that stand for any.
    pub generics: Vec<Unknown>,
    pub params: Vec<Type>,
    pub result: Type,
    /// As written, from the `<` or `(` on.
    pub text: String,
    /// What the head binds for the body.
    scope: Scope,
}

/// A variable of a signature, as the argument that would stand for itself.
pub type Unknown = (Var, Arg);

impl Signature {
    pub fn new(generics: &[Var], params: Vec<Type>, result: Type) -> Self {
        let generics = generics.iter().map(|var| (var.clone(), Arg::Type(Type::Var(var.clone())))).collect();
        Self { generics, params, result, text: String::new(), scope: Scope::new(0) }
    }

    pub fn vars(&self) -> Vec<Var> {
        self.generics.iter().map(|(var, _)| var.clone()).collect()
    }

    /// `other`'s variables as this signature's, if the two differ in nothing else.
    fn renaming_from(&self, other: &Signature) -> Option<Bindings> {
        let alike = |(mine, theirs): (&Unknown, &Unknown)| {
            let (a, b) = (&mine.0.bounds, &theirs.0.bounds);
            std::mem::discriminant(&mine.1) == std::mem::discriminant(&theirs.1)
                && (a.category, a.ordered) == (b.category, b.ordered)
        };
        let pairs = || self.generics.iter().zip(&other.generics);
        let renaming = Bindings(pairs().map(|(mine, theirs)| (theirs.0.clone(), mine.1.clone())).collect());
        let whole = |signature: &Signature| Type::function(signature.params.clone(), signature.result.clone());
        let same = self.generics.len() == other.generics.len()
            && pairs().all(alike)
            && renaming.apply(&whole(other)) == whole(self);
        same.then_some(renaming)
    }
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
}

impl Checker<'_> {
    pub(super) fn new_function(&mut self, name: &str) -> FunctionId {
        self.known.functions.push(FunctionInfo {
            name: name.into(),
            signature: None,
            broken: false,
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
            let (name, id, binding) = match &statement.kind {
                StatementKind::Function(function) => {
                    let id = self.new_function(&function.name.name);
                    if let Some(entry) = self.scope().get(&function.name.name).filter(|entry| !entry.imported)
                        && let Binding::Function(old) = entry.binding
                    {
                        items.replaced.push((old, id, function.name.span));
                    }
                    (&function.name, id, Binding::Function(id))
                }
                StatementKind::Struct(structure) => {
                    let generics = self.in_scope(|checker| checker.type_parameters(&structure.generics, false));
                    let generics = self.recover(generics).unwrap_or_default();
                    self.known.structs.push(StructInfo {
                        name: structure.name.name.as_str().into(),
                        generics,
                        fields: None,
                    });
                    (&structure.name, self.known.structs.len() - 1, Binding::Struct(self.known.structs.len() - 1))
                }
                _ => continue,
            };
            if let Some(first) = first_sites.insert(&name.name, name.span) {
                let error = Diagnostic::new(name.span, format!("`{}` is declared twice", name.name));
                self.errors.push(
                    error.label(first, "first here").label(name.span, "and again here").help("rename one of them"),
                );
            }
            items.ids.insert(statement.span, id);
            self.bind(&name.name, name.span, binding);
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
                StatementKind::Function(_) | StatementKind::Struct(_) => drop(self.head(statement, items)),
                _ => {}
            }
        }
    }

    /// Checks a function's signature or a struct's fields.
    fn head(&mut self, statement: &ast::Statement, items: &Items) -> Checked<()> {
        let Some(&id) = items.ids.get(&statement.span) else { return Ok(()) };
        match &statement.kind {
            StatementKind::Function(function) => {
                let head = Span { start: function.name.span.end, end: function.body.span.start, ..function.name.span };
                let text = self.sources.slice(head).trim().to_owned();
                self.known.functions[id].signature =
                    Some(Arc::new(self.signature(&function.signature, text, false)?));
            }
            StatementKind::Struct(structure) => {
                let frame = Frame::new(id, FrameKind::Function, Type::Hole);
                let fields =
                    self.in_frame(frame, |checker| checker.in_scope(|checker| checker.struct_fields(structure))).0?;
                self.known.structs[id].fields = Some(fields.into());
            }
            _ => {}
        }
        Ok(())
    }

    /// Reaches a declaration in its block.
    pub(super) fn item(&mut self, statement: &ast::Statement, index: usize, items: &mut Items) {
        let outcome = self.head(statement, items);
        let is_sound = self.recover(outcome).is_some();
        let id = items.ids.get(&statement.span).copied().unwrap_or_default();
        let (name, binding) = match &statement.kind {
            StatementKind::Function(function) => {
                self.known.functions[id].broken = !is_sound;
                (&function.name, Binding::Function(id))
            }
            StatementKind::Struct(structure) => {
                (&structure.name, if is_sound { Binding::Struct(id) } else { Binding::Poisoned })
            }
            _ => return items.waiting.push((index, self.known.position)),
        };
        self.bind(&name.name, name.span, binding);
        self.document(&name.name, statement.doc.as_deref());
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

    fn type_parameters(&mut self, generics: &[ast::Generic], in_builtin: bool) -> Checked<Vec<Var>> {
        let mut vars: Vec<Var> = Vec::new();
        for ast::Generic { name, bounds: written } in generics {
            let mut bounds = Bounds::default();
            if let Some(bound) = written.iter().find(|bound| !bounds.add(&bound.name, in_builtin)) {
                let error = Diagnostic::new(bound.span, format!("`{}` is not a category", bound.name));
                return fail(
                    error.help("the categories are Ring, Domain, GcdDomain, Euclidean, Field, FiniteField and Ordered"),
                );
            }
            if vars.iter().any(|var| var.name == name.name) {
                return fail(Diagnostic::new(name.span, format!("the type parameter `{}` is listed twice", name.name)));
            }
            let var =
                Var::new(name.span, if in_builtin { Origin::Builtin } else { Origin::Generic }, &name.name, bounds);
            self.bind(&name.name, name.span, Binding::Type(Type::Var(var.clone())));
            vars.push(var);
        }
        Ok(vars)
    }

    fn struct_fields(&mut self, structure: &ast::Struct) -> Checked<Vec<(String, Type)>> {
        self.type_parameters(&structure.generics, false)?;
        let mut fields: Vec<(String, Type)> = Vec::new();
        for (name, ty) in &structure.fields {
            if fields.iter().any(|(other, _)| *other == name.name) {
                return fail(Diagnostic::new(name.span, format!("the field `{}` is listed twice", name.name)));
            }
            fields.push((name.name.clone(), self.annotation(ty)?));
        }
        Ok(fields)
    }

    pub(super) fn signature(&mut self, written: &ast::Signature, text: String, in_builtin: bool) -> Checked<Signature> {
        let frame = Frame::new(0, FrameKind::Function, Type::Hole);
        let ((signature, scope), _) = self.in_frame(frame, |checker| {
            checker.within(Scope::new(0), |checker| {
                let mut signature =
                    Signature::new(&checker.type_parameters(&written.generics, in_builtin)?, Vec::new(), Type::unit());
                let mut context =
                    Context::new(Position::Parameter { generic: in_builtin || !written.generics.is_empty() });
                context.in_builtin = in_builtin;
                for param in &written.params {
                    signature.params.push(match param {
                        ast::Param::Value(_, ty) => checker.resolve(ty, &mut context)?,
                        ast::Param::Ring(ring) => Type::RingName(Arc::new(checker.resolve_ring(ring, &mut context)?)),
                    });
                }
                context.position = Position::Annotation;
                let in_params = context.written.len();
                if let Some(result) = &written.result {
                    signature.result = checker.resolve(result, &mut context)?;
                }
                checker.bind_signature_generators(&context.written, in_params);
                signature.generics.extend(context.unknowns);
                checker.scope().vars = signature.vars();
                Ok::<_, Failure>(signature)
            })
        });
        Ok(Signature { text, scope, ..signature? })
    }

    fn function_body(&mut self, function: &ast::Function, id: FunctionId) -> Checked<()> {
        let signature = self.known.functions[id].signature.clone().ok_or(Failure::Reported)?;
        let frame = Frame::new(id, FrameKind::Function, signature.result.clone());
        let ((body, _), frame) = self.in_frame(frame, |checker| {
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
        let (body, frame) =
            self.in_frame(Frame::new(id, FrameKind::Test, Type::unit()), |checker| checker.block(body, Want::Nothing));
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
        frame.locals = before.params.iter().map(|ty| Local { ty: ty.clone(), mutable: false }).collect();
        frame.mentions.push(new);
        self.known.functions[old].effects = Effects::default();
        let args = before
            .params
            .iter()
            .enumerate()
            .map(|(id, ty)| Expr::new(ExprKind::Variable(Slot::Local(id)), ty.clone(), span));
        let body =
            Expr::new(ExprKind::Call { function: new, bindings, args: args.collect() }, before.result.clone(), span);
        let function = self.finish_function(frame, before.params.len(), before.vars(), body, Vec::new());
        self.program.functions.push(function);
    }
}

pub fn is_z(annotation: &ast::Expr) -> bool {
    matches!(&annotation.kind, ast::ExprKind::Name(name) if name == "Z")
}

/// A generator or a list of them, as an unknown.
pub fn name_unknown(var: &Var, any_number: bool) -> Unknown {
    (
        var.clone(),
        Arg::Names(if any_number { Names::Any(var.clone()) } else { Names::one(Generator::Var(var.clone())) }),
    )
}

/// A series ring's number of terms, as an unknown.
pub fn terms_unknown(var: &Var) -> Unknown {
    (var.clone(), Arg::Param(Param::Var(var.clone())))
}
