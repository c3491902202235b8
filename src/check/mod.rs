//! Syntax tree to typed tree: names, rings, categories and inference. No ring mismatch gets past here.

mod assign;
mod call;
mod constant;
mod constructor;
mod coverage;
mod declare;
mod effects;
mod evaluate;
mod expr;
mod flow;
mod habits;
mod infer;
mod intrinsic;
mod lambda;
mod linear;
mod loans;
mod long_sum;
mod loops;
mod matching;
mod method;
mod mismatch;
mod module;
mod operator;
mod overload;
mod own_operator;
mod own_ring;
mod parameter;
mod relate;
mod resolve;
mod ring_expr;
mod scope;
mod signature;
mod statement;
mod structure;
mod suggest;
mod warn;

use std::sync::{Arc, Mutex};

use rustc_hash::FxHashMap;

use crate::algebra;
use crate::diagnostic::{Diagnostic, FileId, Sources, Span};
use crate::host::Host;
use crate::ir::Head;
use crate::ir::typed::{self, FunctionId, Global, Program};
use crate::ir::types::{Constructor, StructInfo, Type, Var};
use declare::FunctionInfo;
use module::{Loader, Module};
use scope::{Binding, Frame, Scope};
use signature::Signature;

/// `var xs = []` takes its type from a later use, and the file is then checked again, at most this often.
const MOST_PASSES: usize = 12;
/// After this many errors the rest of the file is skipped: it is probably not alg at all.
const MOST_ERRORS: usize = 500;

/// Why a piece of the script has no typed form.
enum Failure {
    New(Box<Diagnostic>),
    /// It follows from an error that is already on the list.
    Reported,
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::New(Box::new(diagnostic))
    }
}

type Checked<T> = Result<T, Failure>;

fn fail<T>(diagnostic: Diagnostic) -> Checked<T> {
    Err(diagnostic.into())
}

/// Everything declared so far. It outlives a file, so that the REPL can go on from it.
#[derive(Clone)]
pub struct Definitions {
    pub globals: Vec<Global>,
    pub structs: Vec<StructInfo>,
    builtins: &'static [Head],
    host: Arc<dyn Host>,
    /// Whether each ring's constant parameters pass their checks. All clones share it, since a check may take seconds.
    verdicts: Arc<Mutex<FxHashMap<Type, algebra::Result<()>>>>,
    functions: Vec<FunctionInfo>,
    /// The operators of structs and enums, each named by its symbol.
    operators: Vec<FunctionId>,
    modules: Vec<Module>,
    top: Scope,
    /// Counts declarations, so that a function sees only the names above it.
    position: u32,
}

/// What to do with a file's last expression.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LastValue {
    Discard,
    Keep,
    /// Keep it, and name it `ans`.
    Remember,
}

/// What an editor shows.
#[derive(Default)]
pub struct Notes {
    /// The type of each name and expression, as text.
    pub types: Vec<(Span, String)>,
    /// Each use of a name, with its declaration.
    pub definitions: Vec<(Span, Span)>,
}

/// A name that is in scope at the top level.
pub struct Declared {
    pub name: String,
    pub description: String,
    pub doc: Option<String>,
}

struct Checker<'a> {
    known: Definitions,
    loader: &'a mut Loader,
    sources: &'a mut Sources,
    scopes: Vec<Scope>,
    frames: Vec<Frame>,
    errors: Vec<Diagnostic>,
    program: Program,
    notes: Option<Notes>,
    /// The types that earlier passes found for variables declared without one.
    refinements: &'a mut FxHashMap<Span, Type>,
    refined: bool,
    detached: Vec<effects::Detached>,
    loans: loans::Loans,
    copies: warn::Copies,
    /// The top level of the module that is being checked; none for the script.
    module: Option<FunctionId>,
    library_rings: FxHashMap<usize, Arc<Constructor>>,
    builtin_signatures: FxHashMap<&'static str, Arc<Signature>>,
}

impl Definitions {
    pub fn new(builtins: &'static [Head], host: Arc<dyn Host>) -> Self {
        let (globals, functions, operators, modules, verdicts) = Default::default();
        let structs = vec![StructInfo::cost()];
        Self {
            globals,
            structs,
            builtins,
            host,
            verdicts,
            functions,
            operators,
            modules,
            top: Scope::new(0),
            position: 0,
        }
    }

    /// Checks a file that sees these definitions, and gives them back with its own. `notes` is filled even on failure.
    pub fn check(
        &self,
        sources: &mut Sources,
        file: FileId,
        last: LastValue,
        mut notes: Option<&mut Notes>,
    ) -> (Definitions, Result<Program, Vec<Diagnostic>>) {
        let block = match crate::syntax::parse(file, &sources.get(file).text) {
            Ok(block) => block,
            Err(errors) => return (self.clone(), Err(errors)),
        };
        let (mut loader, mut refinements) = (Loader::new(sources.get(file), &*self.host), FxHashMap::default());
        for pass in 1.. {
            let mut checker = Checker::new(self.clone(), &mut loader, sources, &mut refinements);
            checker.notes = notes.is_some().then(Notes::default);
            checker.known.top = checker.file(&block, self.top.clone(), last);
            if checker.refined && pass < MOST_PASSES {
                continue;
            }
            checker.refuse_effects();
            checker.settle_loans();
            if let (Some(notes), Some(found)) = (notes.as_deref_mut(), checker.notes.take()) {
                *notes = found;
            }
            return checker.finish();
        }
        (self.clone(), Err(Vec::new()))
    }

    /// Forgets the variables and rings that a failed run did not get to set.
    pub fn forget_unset(&mut self, global_is_set: impl Fn(usize) -> bool, var_is_set: impl Fn(&Var) -> bool) {
        let is_set = |binding: &Binding| match binding {
            Binding::Variable(variable) => matches!(variable.slot, typed::Slot::Global(index) if global_is_set(index)),
            Binding::Type(ring) | Binding::Generator(ring, _) | Binding::Generators(ring) => {
                ring.find_var(&|var| !var_is_set(var)).is_none()
            }
            Binding::Modulus(_, var) => var_is_set(var),
            _ => true,
        };
        self.top.retain(is_set);
        for module in
            self.modules.iter_mut().filter(|module| !module.scope.bindings().all(|(_, entry)| is_set(&entry.binding)))
        {
            module.invalidate();
        }
    }

    /// The names in scope at the top level.
    pub fn declared(&self) -> Vec<Declared> {
        let visible = self.top.bindings().filter(|(name, _)| !name.contains(' '));
        let declared = visible.map(|(name, entry)| Declared {
            name: name.into(),
            description: self.describe(name, &entry.binding),
            doc: entry.doc.as_deref().map(Into::into),
        });
        declared.collect()
    }

    /// A binding's type or signature.
    fn describe(&self, name: &str, binding: &Binding) -> String {
        match binding {
            Binding::Variable(variable) => variable.ty.to_string(),
            Binding::Generator(ring, _) => ring.to_string(),
            Binding::Generators(ring) => Type::list(ring.clone()).to_string(),
            Binding::Type(ty) if ty.is_ring() || matches!(ty, Type::Var(_)) => format!("ring {ty}"),
            Binding::Type(ty) | Binding::Alias(_, ty) => format!("type {name} = {ty}"),
            Binding::Constructor(constructor) => format!("ring {name}{}", constructor.text),
            Binding::Parameter(_, ty) | Binding::Member(scope::Member { ty, .. }) => ty.to_string(),
            Binding::Struct(id) | Binding::Variant(id, _) if self.structs[*id].is_enum => {
                let variants: Vec<_> = self.structs[*id].variants().iter().map(structure::variant_text).collect();
                format!("enum {} {{ {} }}", self.structs[*id].name, variants.join(", "))
            }
            Binding::Function(id) => match &self.functions[*id].signature {
                Some(signature) => format!("fn {name}{}", signature.text),
                None => format!("fn {name}"),
            },
            Binding::Struct(id) => {
                let fields: Vec<_> =
                    self.structs[*id].fields().iter().map(|(field, ty)| format!("{field}: {ty}")).collect();
                format!("struct {name} {{ {} }}", fields.join(", "))
            }
            Binding::Module(_) => "module".into(),
            _ => String::new(),
        }
    }
}

impl<'a> Checker<'a> {
    fn new(
        known: Definitions,
        loader: &'a mut Loader,
        sources: &'a mut Sources,
        refinements: &'a mut FxHashMap<Span, Type>,
    ) -> Self {
        let (scopes, frames, errors, program, detached, builtin_signatures) = Default::default();
        let (loans, copies, module, library_rings) = Default::default();
        let (notes, refined) = (None, false);
        Self {
            known,
            loader,
            sources,
            scopes,
            frames,
            errors,
            program,
            notes,
            refinements,
            refined,
            detached,
            loans,
            copies,
            module,
            library_rings,
            builtin_signatures,
        }
    }

    fn finish(mut self) -> (Definitions, Result<Program, Vec<Diagnostic>>) {
        self.errors.sort_by_key(|error| (std::cmp::Reverse(error.span.file), error.span.start));
        self.errors.dedup();
        self.program.warnings.sort_by_key(|warning| (std::cmp::Reverse(warning.span.file), warning.span.start));
        self.program.warnings.dedup();
        (self.known, if self.errors.is_empty() { Ok(self.program) } else { Err(self.errors) })
    }

    /// Puts a failure on the list, so that checking can go on.
    fn recover<T>(&mut self, outcome: Checked<T>) -> Option<T> {
        if let Err(Failure::New(diagnostic)) = outcome {
            self.errors.push(*diagnostic);
            return None;
        }
        outcome.ok()
    }

    fn note_type(&mut self, span: Span, ty: &Type) {
        if let Some(notes) = &mut self.notes {
            notes.types.push((span, ty.to_string()));
        }
    }

    /// The source under `span`, short enough for a message.
    fn quote(&self, span: Span) -> String {
        crate::algebra::notation::abbreviate(self.sources.slice(span), 40)
    }
}
