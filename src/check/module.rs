//! Files and their imports.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::flow::Want;
use super::scope::{Binding, Found, Frame, FrameKind, Scope};
use super::suggest::nearest;
use super::{Checked, Checker, Failure, LastValue, fail};
use crate::diagnostic::{Diagnostic, FileId, Source, Span};
use crate::host::Host;
use crate::ir::typed::{self, Expr};
use crate::ir::types::Type;
use crate::syntax::ast::{self, Ident, ModulePath};

/// Imports may nest this deep.
const DEEPEST_IMPORT: usize = 2000;

/// Which file a module is.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Identity {
    Stdlib(String),
    File(PathBuf),
}

/// A checked module. It is shared by all importers for as long as its text, and that of all that it uses, stays the same.
#[derive(Clone)]
pub struct Module {
    identity: Option<Identity>,
    source: Source,
    /// The modules that it uses itself.
    uses: Vec<usize>,
    name: String,
    pub scope: Arc<Scope>,
}

impl Module {
    /// Makes the next `use` load it anew.
    pub fn invalidate(&mut self) {
        self.identity = None;
    }
}

/// Parses each file once, however often it is checked.
pub struct Loader {
    parsed: FxHashMap<Identity, Result<Arc<ast::Block>, Vec<Diagnostic>>>,
    /// The files being checked, outermost first.
    open: Vec<Open>,
    /// Whether each module that has been asked about is still as its files are.
    current: FxHashMap<usize, bool>,
}

struct Open {
    identity: Option<Identity>,
    name: String,
    uses: Vec<usize>,
}

impl Loader {
    pub fn new(main: &Source, host: &dyn Host) -> Self {
        let identity = main.path.as_ref().map(|path| Identity::File(host.identify(path)));
        let open = vec![Open { identity, name: main.name.clone(), uses: Vec::new() }];
        Self { parsed: FxHashMap::default(), open, current: FxHashMap::default() }
    }
}

impl Checker<'_> {
    /// Checks a file's statements in the given top-level scope, and returns that scope.
    pub(super) fn file(&mut self, block: &ast::Block, top: Scope, last: LastValue) -> Scope {
        let id = self.new_function("the top level");
        let importer = self.module;
        self.module = (self.loader.open.len() > 1).then_some(id);
        let want = if last == LastValue::Discard { Want::Nothing } else { Want::Value(&Type::Hole) };
        let ((body, top), frame) = self.in_frame(Frame::new(id, FrameKind::TopLevel, Type::unit()), |checker| {
            checker.within(top, |checker| {
                let body = checker.statements(block, want)?;
                Ok(if last == LastValue::Remember { checker.remember(body) } else { body })
            })
        });
        self.module = importer;
        if let Some(body) = self.recover(body) {
            let function = self.finish_function(frame, 0, Vec::new(), body, Vec::new());
            self.program.functions.push(function);
            self.program.entries.push(id);
        }
        top
    }

    /// Stores the value in `ans` on its way out.
    fn remember(&mut self, value: Expr) -> Expr {
        if value.ty.is_unit() || matches!(value.ty, Type::Never | Type::RingName(_)) {
            return value;
        }
        let (ty, span) = (value.ty.clone(), value.span);
        let slot = self.declare_variable(&Ident { name: "ans".into(), span }, ty.clone(), false, None, Arc::default());
        let stored = Expr::new(typed::ExprKind::Variable(slot), ty, span);
        Expr::block(vec![typed::Statement::Let(typed::Pattern::Bind(slot), value)], stored, span)
    }

    /// Carries out a `use`.
    pub(super) fn import(&mut self, path: &ModulePath, names: Option<&[Ident]>) -> Checked<()> {
        let (name, span) = match path {
            ModulePath::Stdlib(ident) => (ident.name.clone(), ident.span),
            ModulePath::File(path, span) => (module_name(path), *span),
        };
        let loaded = self.load(path, &name, span);
        self.bind(&name, span, loaded.as_ref().map_or(Binding::Poisoned, |id| Binding::Module(*id))).imported = true;
        let id = self.recover(loaded);
        self.loader.open.last_mut().into_iter().for_each(|importer| importer.uses.extend(id));
        for ident in names.unwrap_or_default() {
            let found = id.ok_or(Failure::Reported).and_then(|id| self.member(id, ident));
            let (binding, declared) =
                self.recover(found).map_or((Binding::Poisoned, ident.span), |found| (found.binding, found.declared));
            // An enum brings its variants.
            if let Binding::Struct(id) = binding {
                for (index, variant) in self.known.structs[id].variants().to_vec().iter().enumerate() {
                    self.bind(&variant.name, declared, Binding::Variant(id, index)).imported = true;
                }
            }
            self.bind(&ident.name, declared, binding).imported = true;
        }
        Ok(())
    }

    fn load(&mut self, path: &ModulePath, name: &str, span: Span) -> Checked<usize> {
        let (identity, source) = self.find(path, span)?;
        let is_it = |other: &Option<Identity>| other.as_ref() == Some(&identity);
        for id in 0..self.known.modules.len() {
            if is_it(&self.known.modules[id].identity) && self.is_current(id) {
                return Ok(id);
            }
        }
        if let Some(start) = self.loader.open.iter().position(|open| is_it(&open.identity)) {
            let cycle: Vec<_> = self.loader.open[start..].iter().map(|open| open.name.as_str()).collect();
            let error = Diagnostic::new(span, format!("import cycle: {} uses {}", cycle.join(" uses "), cycle[0]));
            return fail(error.help("move what both files need into a third"));
        }
        if self.loader.open.len() > DEEPEST_IMPORT {
            return fail(Diagnostic::new(span, format!("imports are nested more than {DEEPEST_IMPORT} deep")));
        }

        let parse = || crate::syntax::parse(self.sources.add(source.clone()), &source.text).map(Arc::new);
        let block = self.loader.parsed.entry(identity.clone()).or_insert_with(parse).clone().map_err(|errors| {
            self.errors.extend(errors);
            Failure::Reported
        })?;
        self.loader.open.push(Open { identity: Some(identity.clone()), name: source.name.clone(), uses: Vec::new() });
        let tests = self.program.tests.len();
        let scope = self.apart(|checker| checker.file(&block, Scope::new(0), LastValue::Discard));
        self.program.tests.truncate(tests);
        let uses = self.loader.open.pop().map(|open| open.uses).unwrap_or_default();
        self.loader.current.insert(self.known.modules.len(), true);
        self.known.modules.push(Module {
            identity: Some(identity),
            source,
            uses,
            name: name.into(),
            scope: Arc::new(scope),
        });
        Ok(self.known.modules.len() - 1)
    }

    /// Whether a module that an earlier input loaded would come out the same now.
    fn is_current(&mut self, id: usize) -> bool {
        if let Some(&verdict) = self.loader.current.get(&id) {
            return verdict;
        }
        let Module { identity, source, uses, .. } = self.known.modules[id].clone();
        let is_unchanged = |path: &PathBuf| {
            self.read_module(path).is_ok_and(|(now, text)| Some(now) == identity && *text == *source.text)
        };
        let verdict = identity.is_some()
            && source.path.as_ref().is_none_or(is_unchanged)
            && uses.into_iter().all(|used| self.is_current(used));
        self.loader.current.insert(id, verdict);
        verdict
    }

    fn read_module(&self, path: &Path) -> std::io::Result<(Identity, String)> {
        let text = crate::text::decode(&self.known.host.import(path)?)?;
        Ok((Identity::File(self.known.host.identify(path)), text))
    }

    fn find(&self, path: &ModulePath, span: Span) -> Checked<(Identity, Source)> {
        match path {
            ModulePath::Stdlib(Ident { name, .. }) => {
                let Some(text) = crate::stdlib::source(name) else {
                    let help = match nearest(name, crate::stdlib::MODULES.iter().map(|(name, _)| *name)) {
                        Some(near) => format!("did you mean `{near}`?"),
                        None => format!("a file of your own goes in quotes: `use \"{name}.alg\"`"),
                    };
                    return fail(
                        Diagnostic::new(span, format!("the standard library has no module `{name}`")).help(help),
                    );
                };
                let source = Source { name: crate::stdlib::file_name(name), path: None, text: text.into() };
                Ok((Identity::Stdlib(name.clone()), source))
            }
            ModulePath::File(written, _) => {
                let path = self.folder_of(span.file).join(written);
                let (identity, text) = self.read_module(&path).map_err(|error| {
                    Diagnostic::new(span, format!("cannot read {}: {}", path.display(), crate::text::reason(&error)))
                })?;
                Ok((identity, Source { name: path.display().to_string(), path: Some(path), text: text.into() }))
            }
        }
    }

    fn folder_of(&self, file: FileId) -> PathBuf {
        self.sources.get(file).path.as_deref().and_then(Path::parent).map(PathBuf::from).unwrap_or_default()
    }

    /// What a module declares under this name.
    pub(super) fn member(&mut self, id: usize, ident: &Ident) -> Checked<Found> {
        let Module { name: module, scope, .. } = self.known.modules[id].clone();
        let is_public = |name: &str| !name.starts_with('_') && scope.get(name).is_some_and(|entry| !entry.imported);
        let Some(entry) = scope.get(&ident.name).filter(|_| is_public(&ident.name)) else {
            let error = Diagnostic::new(ident.span, format!("the module `{module}` has no `{}`", ident.name));
            return fail(
                match nearest(&ident.name, scope.bindings().map(|(name, _)| name).filter(|name| is_public(name))) {
                    _ if ident.name.starts_with('_') => {
                        error.help("a name that starts with `_` is private to its file")
                    }
                    Some(near) => error.help(format!("did you mean `{near}`?")),
                    None => error,
                },
            );
        };
        if matches!(entry.binding, Binding::Poisoned) {
            return Err(Failure::Reported);
        }
        let found = Found { binding: entry.binding.clone(), declared: entry.span, position: entry.position, frame: 0 };
        self.note_use(&ident.name, ident.span, &found);
        Ok(found)
    }

    /// The meaning of `name` or `module.name`, with no error and no note.
    pub(super) fn peek_path(&self, expr: &ast::Expr) -> Option<Binding> {
        match &expr.kind {
            ast::ExprKind::Name(name) => Some(self.peek(name)?.binding),
            ast::ExprKind::Field(target, ident) if is_short_path(target) => match self.peek_path(target)? {
                Binding::Module(id) => Some(self.known.modules[id].scope.get(&ident.name)?.binding.clone()),
                Binding::Struct(id) => self.variant_named(id, &ident.name).map(|index| Binding::Variant(id, index)),
                _ => None,
            },
            _ => None,
        }
    }

    /// The meaning of `name` or `module.name`. `None` for a prelude name, and for any other expression.
    pub(super) fn lookup_path(&mut self, expr: &ast::Expr) -> Checked<Option<Found>> {
        match &expr.kind {
            ast::ExprKind::Name(name) => self.lookup(name, expr.span),
            ast::ExprKind::Field(target, ident) if is_short_path(target) => match self.lookup_path(target)? {
                Some(Found { binding: Binding::Module(id), .. }) => self.member(id, ident).map(Some),
                Some(found @ Found { binding: Binding::Struct(id), .. }) if self.known.structs[id].is_enum => {
                    let index = self.variant_named(id, &ident.name).ok_or_else(|| self.unknown_variant(id, ident))?;
                    Ok(Some(Found { binding: Binding::Variant(id, index), ..found }))
                }
                _ => Ok(None),
            },
            _ => Ok(None),
        }
    }
}

/// `name` or `module.name`, which a variant's name may follow.
fn is_short_path(expr: &ast::Expr) -> bool {
    let first = if let ast::ExprKind::Field(first, _) = &expr.kind { first } else { expr };
    matches!(first.kind, ast::ExprKind::Name(_))
}

/// `lib/my-helpers.alg` is `my_helpers`.
fn module_name(path: &str) -> String {
    let stem = Path::new(path).file_stem().unwrap_or_default().to_string_lossy();
    stem.chars().map(|letter| if unicode_ident::is_xid_continue(letter) { letter } else { '_' }).collect()
}
