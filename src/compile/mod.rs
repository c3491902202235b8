//! Typed tree to bytecode.
//!
//! Registers are handed out like a stack: parameters, then locals and temporaries as they come. Two
//! rules keep values right and cheap. An expression writes its destination only as its last act, so
//! it may read that register until then. And a temporary that holds a container is emptied after its
//! use, so that the variable it came from can still change in place.

mod arithmetic;
mod branch;
mod expr;
mod list_loop;
mod loans;
mod place;
mod statement;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashMap;

use crate::diagnostic::{FileId, Span};
use crate::ir::code::{Compiled, Constant, Function, Instr, Offset, Recipe, Reg, Site, SiteId, Slots};
use crate::ir::typed::{self, FunctionId, Global, Loan, Slot};
use crate::ir::types::{Type, Var};

/// `slots` are those of the files compiled before. `is_library` tells the files of the standard library.
pub fn compile(
    checked: &typed::Program,
    globals: &[Global],
    is_library: &dyn Fn(FileId) -> bool,
    slots: Slots,
) -> Compiled {
    let mut unit = Unit {
        program: Compiled { functions: Vec::new(), globals: globals.to_vec(), slots },
        globals,
        is_library,
        loans: &checked.loans,
    };
    for function in &checked.functions {
        let scope = function.generics.first().or(loans::types(checked.loans.get(&function.id)).next()).cloned();
        unit.function(function, checked.entries.contains(&function.id), scope);
    }
    unit.program
}

struct Unit<'a> {
    program: Compiled,
    globals: &'a [Global],
    is_library: &'a dyn Fn(FileId) -> bool,
    loans: &'a FxHashMap<FunctionId, Vec<Loan>>,
}

impl Unit<'_> {
    /// `scope` is the first variable of the environment that follows the parameters, copies and loans, if one does.
    fn function(&mut self, source: &typed::Function, is_top_level: bool, scope: Option<Var>) {
        let first_own = if is_top_level { self.globals.len() as Reg } else { 0 };
        let is_library = (self.is_library)(source.body.span.file);
        let output = Function {
            first_own,
            register_count: first_own,
            is_top_level,
            is_library,
            ..Function::new(source.name.clone())
        };
        let (code, site_ids, labels, loops) = Default::default();
        let locals = vec![0; source.locals.len()];
        let mut compiler = Compiler {
            unit: self,
            source,
            code,
            output,
            locals,
            next: first_own,
            env: None,
            site_ids,
            labels,
            loops,
            held: Vec::new(),
            borrowed: FxHashMap::default(),
        };
        for local in (0..source.param_count).chain(source.captures.iter().copied()) {
            compiler.locals[local] = compiler.allocate();
        }
        compiler.receive_loans();
        compiler.env = scope.map(|scope| (compiler.allocate(), scope));
        compiler.output.parameter_count = compiler.next - first_own;
        (0..source.param_count).for_each(|local| compiler.announce(Slot::Local(local), source.body.span));
        compiler.tail(&source.body);
        let output = compiler.finish();
        self.program.functions.push((source.id, output));
    }
}

/// A place in the code, which a jump can name before it is known.
#[derive(Clone, Copy)]
struct Label(Offset);

struct Loop {
    next: Label,
    end: Label,
}

struct Compiler<'c, 'a> {
    unit: &'c mut Unit<'a>,
    source: &'c typed::Function,
    code: Vec<Instr>,
    output: Function,
    /// The register of each local.
    locals: Vec<Reg>,
    /// The first free register.
    next: Reg,
    /// The register of the innermost environment, and its first variable.
    env: Option<(Reg, Var)>,
    site_ids: FxHashMap<(Recipe, Option<Var>), SiteId>,
    labels: Vec<usize>,
    loops: Vec<Loop>,
    /// The registers of live locals that hold containers.
    held: Vec<Reg>,
    /// The registers of the outer functions' variables.
    borrowed: FxHashMap<Loan, Reg>,
}

/// Whether a stray copy of such a value would make its variable copy itself at the next change.
fn is_container(ty: &Type) -> bool {
    match ty {
        Type::List(_) | Type::Map(_) | Type::Matrix(_) | Type::Str | Type::Struct(_) | Type::Function(_) => true,
        Type::Set(_) | Type::Vector(_) => true,
        Type::Tuple(_) | Type::Optional(_) => ty.components().into_iter().any(is_container),
        Type::Var(_) => !ty.is_ring(),
        _ => false,
    }
}

impl Compiler<'_, '_> {
    fn emit(&mut self, instr: Instr, span: Span) {
        self.code.push(instr);
        self.output.spans.push(span);
    }

    fn allocate(&mut self) -> Reg {
        self.next += 1;
        self.output.register_count = self.output.register_count.max(self.next);
        self.next - 1
    }

    /// Runs `work`, and frees the registers that it took.
    fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.next;
        let result = work(self);
        self.next = mark;
        result
    }

    /// The register of a variable. A function has none for a global.
    fn register_of(&self, slot: Slot) -> Option<Reg> {
        match slot {
            Slot::Local(local) => Some(self.locals[local]),
            Slot::Global(global) => self.output.is_top_level.then_some(global as Reg),
        }
    }

    fn site(&mut self, recipe: Recipe) -> SiteId {
        let env = self.env.clone().filter(|_| recipe.is_scoped());
        let (sites, slots) = (&mut self.output.sites, &mut self.unit.program.slots);
        *self.site_ids.entry((recipe, env.as_ref().map(|(_, scope)| scope.clone()))).or_insert_with_key(
            |(recipe, _)| {
                let scope = env.map(|(register, scope)| {
                    let count = slots.entry(scope).or_default();
                    *count += 1;
                    (register, *count - 1)
                });
                sites.push(Site { recipe: recipe.clone(), scope });
                sites.len() as SiteId - 1
            },
        )
    }

    fn constant(&mut self, value: Constant, dst: Reg, span: Span) {
        self.output.constants.push(value);
        self.emit(Instr::Constant { dst, index: self.output.constants.len() as u32 - 1 }, span);
    }

    fn label(&mut self) -> Label {
        self.labels.push(0);
        Label(self.labels.len() as Offset - 1)
    }

    fn place(&mut self, label: Label) {
        self.labels[label.0 as usize] = self.code.len();
    }

    fn jump(&mut self, label: Label, span: Span) {
        self.emit(Instr::Jump { to: label.0 }, span);
    }

    /// Turns labels into distances.
    fn finish(mut self) -> Function {
        for (place, instr) in self.code.iter_mut().enumerate() {
            if let Some(target) = instr.target_mut() {
                *target = self.labels[*target as usize] as Offset - place as Offset - 1;
            }
        }
        for handler in &mut self.output.handlers {
            let [start, end, target] =
                [handler.covered.start, handler.covered.end, handler.target].map(|label| self.labels[label]);
            (handler.covered, handler.target) = (start..end, target);
        }
        Function { code: self.code, ..self.output }
    }
}
