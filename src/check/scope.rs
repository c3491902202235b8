//! Names, and the functions that own the variables among them.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::constant::Constant;
use super::{Checked, Checker, Failure, Global, fail};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::typed::{Expr, ExprKind, FunctionId, Loan, Local, LocalId, Slot};
use crate::ir::types::{Constructor, Param, Type, Var};

#[derive(Clone)]
pub enum Binding {
    Variable(Variable),
    /// A ring's name, or a type parameter.
    Type(Type),
    /// The generator with this index in this ring.
    Generator(Type, usize),
    /// The `x` of `R[x; n]`.
    Generators(Type),
    Function(FunctionId),
    /// Also an enum.
    Struct(usize),
    /// An enum, and the index of one of its variants.
    Variant(usize, usize),
    /// A `type` with parameters.
    Alias(Vec<Var>, Type),
    /// A ring written in alg, which has parameters.
    Constructor(Arc<Constructor>),
    /// The value of one of those, with its type.
    Parameter(Var, Type),
    Member(Member),
    Module(usize),
    /// An unknown of the enclosing signature, under a name with a space, which no script can write.
    Unknown(Var),
    /// A value that a ring has already been built from, likewise.
    Modulus(Type, Var),
    /// A `let` as signatures see it before the block is checked.
    Preview(Option<Constant>),
    /// Its declaration has an error, or has not been checked yet.
    Poisoned,
}

#[derive(Clone)]
pub struct Variable {
    pub slot: Slot,
    pub ty: Type,
    pub mutable: bool,
    pub constant: Option<Constant>,
    /// The functions that its value may hold.
    pub mentions: Arc<[FunctionId]>,
    /// What stands for it in a ring, if it is an integer that cannot change.
    pub parameter: Option<Var>,
}

/// A `let` in the body of a ring.
#[derive(Clone)]
pub struct Member {
    pub ring: Type,
    pub index: usize,
    pub ty: Type,
    /// Its value, if other rings can be built from that.
    pub formula: Option<Param>,
}

#[derive(Clone)]
pub struct Entry {
    pub binding: Binding,
    pub span: Span,
    pub doc: Option<Arc<str>>,
    /// Brought in by `use`, so not passed on to importers.
    pub imported: bool,
    pub position: u32,
}

/// The names of one block. Shadowed ones are kept, because a function sees those above it.
#[derive(Clone)]
pub struct Scope {
    names: FxHashMap<String, Vec<Entry>>,
    /// Declarations past this position are hidden.
    pub horizon: u32,
    /// The index of the frame that owns the block.
    pub frame: usize,
    /// The type variables that the block introduces, each with its position.
    pub vars: Vec<(Var, u32)>,
}

impl Scope {
    pub fn new(frame: usize) -> Self {
        Self { names: FxHashMap::default(), horizon: u32::MAX, frame, vars: Vec::new() }
    }

    pub fn get(&self, name: &str) -> Option<&Entry> {
        let entries = self.names.get(name)?;
        entries[..entries.partition_point(|entry| entry.position <= self.horizon)].last()
    }

    /// Each name with its latest meaning.
    pub fn bindings(&self) -> impl Iterator<Item = (&str, &Entry)> {
        self.names.keys().filter_map(|name| Some((name.as_str(), self.get(name)?)))
    }

    /// Where the name is first declared, even past the horizon.
    pub fn first_declaration(&self, name: &str) -> Option<Span> {
        Some(self.names.get(name)?.first()?.span)
    }

    pub fn retain(&mut self, keep: impl Fn(&Binding) -> bool) {
        self.names.values_mut().for_each(|entries| entries.retain(|entry| keep(&entry.binding)));
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FrameKind {
    TopLevel,
    Function,
    /// It reads nothing of the blocks around it: a test, an operator, or the fields of a struct.
    Sealed,
    Lambda,
}

/// A function whose body is being checked.
pub struct Frame {
    pub id: FunctionId,
    pub kind: FrameKind,
    pub locals: Vec<Local>,
    /// Each variable of the enclosing frame that a lambda copies, with the local that holds the copy.
    pub captures: Vec<(Slot, LocalId)>,
    /// The same for the variables that a nested function reads.
    pub borrowed: Vec<(Loan, LocalId)>,
    /// For each open loop, whether it has a `break`.
    pub loops: Vec<bool>,
    /// The declared result, or a hole.
    pub result: Type,
    pub returns: Vec<(Type, Span)>,
    /// Every function that the body names, in order.
    pub mentions: Vec<FunctionId>,
}

impl Frame {
    pub fn new(id: FunctionId, kind: FrameKind, result: Type) -> Self {
        let (locals, captures, borrowed, loops, returns, mentions) = Default::default();
        Self { id, kind, locals, captures, borrowed, loops, result, returns, mentions }
    }

    pub fn add_local(&mut self, ty: Type, mutable: bool) -> LocalId {
        self.locals.push(Local { ty, mutable, parameter: None });
        self.locals.len() - 1
    }
}

/// A name's meaning, and the frame that owns it.
#[derive(Clone)]
pub struct Found {
    pub binding: Binding,
    pub declared: Span,
    pub position: u32,
    pub frame: usize,
}

impl Checker<'_> {
    pub(super) fn frame(&mut self) -> &mut Frame {
        let innermost = self.frames.len() - 1;
        &mut self.frames[innermost]
    }

    pub(super) fn scope(&mut self) -> &mut Scope {
        let innermost = self.scopes.len() - 1;
        &mut self.scopes[innermost]
    }

    pub(super) fn at_top_level(&self) -> bool {
        self.scopes.len() == 1
    }

    /// Runs `work` in a new block of the current function.
    pub(super) fn in_scope<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.within(Scope::new(0), work).0
    }

    /// Runs `work` in the given block, and gives that back.
    pub(super) fn within<T>(&mut self, scope: Scope, work: impl FnOnce(&mut Self) -> T) -> (T, Scope) {
        self.scopes.push(Scope { frame: self.frames.len().saturating_sub(1), ..scope });
        let outcome = work(self);
        (outcome, self.scopes.pop().unwrap_or_else(|| Scope::new(0)))
    }

    /// Runs `work` in the given function, and gives that back.
    pub(super) fn in_frame<T>(&mut self, frame: Frame, work: impl FnOnce(&mut Self) -> T) -> (T, Frame) {
        let id = frame.id;
        self.frames.push(frame);
        let outcome = work(self);
        (outcome, self.frames.pop().unwrap_or_else(|| Frame::new(id, FrameKind::Function, Type::Hole)))
    }

    /// Runs `work` where no name of the current file is visible.
    pub(super) fn apart<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let saved = (std::mem::take(&mut self.scopes), std::mem::take(&mut self.frames));
        let outcome = work(self);
        (self.scopes, self.frames) = saved;
        outcome
    }

    pub(super) fn bind(&mut self, name: &str, span: Span, binding: Binding) -> &mut Entry {
        if let Some(notes) = &mut self.notes
            && !name.contains(' ')
        {
            notes.types.push((span, self.known.describe(name, &binding)));
        }
        self.known.position += 1;
        let entry = Entry { binding, span, doc: None, imported: false, position: self.known.position };
        self.scope().names.entry(name.into()).or_default().push_mut(entry)
    }

    /// Gives a declaration its `##` lines.
    pub(super) fn document(&mut self, name: &str, doc: Option<&str>) {
        if let Some(entry) = self.scope().names.get_mut(name).and_then(|entries| entries.last_mut()) {
            entry.doc = doc.map(Into::into);
        }
    }

    /// A local that no name refers to.
    pub(super) fn temporary(&mut self, ty: Type) -> LocalId {
        self.frame().add_local(ty, false)
    }

    /// Makes room for a variable: a global at the top level, else a local.
    pub(super) fn new_slot(&mut self, name: &str, ty: &Type, mutable: bool) -> Slot {
        if !self.at_top_level() {
            return Slot::Local(self.frame().add_local(ty.clone(), mutable));
        }
        self.known.globals.push(Global { name: name.into(), mutable });
        Slot::Global(self.known.globals.len() - 1)
    }

    /// What a name means here. `None` leaves it to the prelude.
    pub(super) fn peek(&self, name: &str) -> Option<Found> {
        self.scopes.iter().rev().find_map(|scope| {
            scope.get(name).map(|entry| Found {
                binding: entry.binding.clone(),
                declared: entry.span,
                position: entry.position,
                frame: scope.frame,
            })
        })
    }

    /// [`Self::peek`] for a use of the name, which must be within reach.
    pub(super) fn lookup(&mut self, name: &str, span: Span) -> Checked<Option<Found>> {
        let Some(found) = self.peek(name) else { return Ok(None) };
        let is_outer = self.is_outside_function(found.frame);
        let (is_local, is_scoped) = match &found.binding {
            Binding::Poisoned => return Err(Failure::Reported),
            _ if !is_outer => (false, false),
            Binding::Variable(variable) => (matches!(variable.slot, Slot::Local(_)), variable.ty.is_scoped()),
            Binding::Type(ty) | Binding::Generator(ty, _) | Binding::Generators(ty) => (false, ty.is_scoped()),
            Binding::Alias(own, ty) => (false, ty.find_var(&|var| var.is_scoped() && !own.contains(var)).is_some()),
            Binding::Parameter(..) => (false, true),
            _ => (false, false),
        };
        if (is_local || is_scoped) && self.is_sealed_off(found.frame) {
            let error = Diagnostic::new(
                span,
                format!("`{name}` belongs to the block around this declaration, which cannot use it"),
            );
            let error = error.label(span, "used here").label(found.declared, "declared here");
            return fail(error.help("make it a parameter or a type parameter"));
        }
        if is_scoped {
            self.borrow_types();
        }
        self.note_use(name, span, &found);
        Ok(Some(found))
    }

    pub(super) fn note_use(&mut self, name: &str, span: Span, found: &Found) {
        if let Some(notes) = &mut self.notes {
            notes.definitions.push((span, found.declared));
            notes.types.push((span, self.known.describe(name, &found.binding)));
        }
    }

    /// Whether a named function lies between that frame and here.
    pub(super) fn is_outside_function(&self, frame: usize) -> bool {
        self.frames.iter().skip(frame + 1).any(|frame| frame.kind != FrameKind::Lambda)
    }

    pub(super) fn is_sealed_off(&self, frame: usize) -> bool {
        self.frames.iter().skip(frame + 1).any(|frame| frame.kind == FrameKind::Sealed)
    }

    /// The index of the innermost frame that is no lambda's.
    pub(super) fn named_frame(&self) -> usize {
        self.frames.iter().rposition(|frame| frame.kind != FrameKind::Lambda).unwrap_or(0)
    }

    /// Reads a variable. A nested function borrows it, and each lambda on the way takes a copy.
    pub(super) fn read(&mut self, variable: &Variable, found: &Found, span: Span) -> Expr {
        let named = self.named_frame();
        let first_lambda = named.max(found.frame) + 1;
        let mut slot = match variable.slot {
            Slot::Local(local) if named > found.frame => Slot::Local(self.borrow(local, &variable.ty, found)),
            slot => slot,
        };
        if variable.mutable && matches!(slot, Slot::Global(_)) && self.frames[named].kind != FrameKind::TopLevel {
            let read = (self.quote(found.declared).into(), span);
            self.known.functions[self.frames[named].id].effects.reads.get_or_insert(read);
        }
        self.note_read(variable, found, first_lambda, span);
        for frame in &mut self.frames[first_lambda..] {
            let copy = frame.captures.iter().find(|(outer, _)| *outer == slot).map(|(_, copy)| *copy);
            slot = Slot::Local(copy.unwrap_or_else(|| {
                let copy = frame.add_local(variable.ty.clone(), false);
                frame.captures.push((slot, copy));
                copy
            }));
        }
        self.frame().mentions.extend(variable.mentions.iter());
        Expr::new(ExprKind::Variable(slot), variable.ty.clone(), span)
    }

    /// What `pick` finds in the most recently named ring for which it finds anything.
    pub(super) fn latest_ring(&self, pick: impl Fn(&Type) -> Option<Type>) -> Option<Type> {
        let found = self.scopes.iter().flat_map(Scope::bindings).filter_map(|(_, entry)| match &entry.binding {
            Binding::Type(ring) | Binding::Generator(ring, _) | Binding::Generators(ring) => {
                Some((entry.position, pick(ring)?))
            }
            _ => None,
        });
        found.max_by_key(|(position, _)| *position).map(|(_, ring)| ring)
    }

    /// Lets types mention these variables until the current block ends.
    pub(super) fn introduce(&mut self, vars: impl IntoIterator<Item = Var>) {
        let position = self.known.position;
        self.scope().vars.extend(vars.into_iter().filter(Var::is_scoped).map(|var| (var, position)));
    }

    /// A run-time ring parameter in `ty` whose block has ended.
    pub(super) fn escaped_var(&self, ty: &Type) -> Option<Var> {
        ty.find_var(&|var| {
            var.is_scoped() && !self.scopes.iter().any(|scope| scope.vars.iter().any(|(own, _)| own == var))
        })
    }
}
