//! The pipeline from source to result. Each file that a session loads sees what the earlier ones defined.

use std::io::Write;

pub use crate::check::Declared;
use crate::check::{Definitions, LastValue, Notes};
use crate::diagnostic::{Diagnostic, Source, Sources, Span};
use crate::ir::typed::Program;
pub use crate::ir::typed::Test;
use crate::ir::types::Type;
use crate::prelude;
use crate::vm::{self, Value, Vm};

pub struct Settings {
    /// What `args()` gives.
    pub args: Vec<String>,
    /// Where `print` writes.
    pub output: Box<dyn Write + Send>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Script,
    /// The last expression is the result.
    Evaluate,
    /// The same, and it is named `ans`.
    Interactive,
}

/// A result, printed, with its type.
pub struct Shown {
    pub text: String,
    pub ty: String,
}

/// A compiled file.
pub struct Unit {
    pub tests: Vec<Test>,
    /// The top levels to run, imports first.
    entries: Vec<usize>,
    functions: std::ops::Range<usize>,
    result: Type,
    span: Span,
}

/// What an editor shows of a file.
pub struct Analysis {
    pub sources: Sources,
    pub errors: Vec<Diagnostic>,
    pub types: Vec<(Span, String)>,
    /// Each use of a name, with its declaration.
    pub definitions: Vec<(Span, Span)>,
}

pub struct Session {
    sources: Sources,
    definitions: Definitions,
    vm: Vm,
}

/// The type of a file's last expression.
fn result_type(program: &Program) -> Type {
    let main = program.functions.iter().find(|function| Some(&function.id) == program.entries.last());
    main.map_or_else(Type::unit, |main| main.body.ty.clone())
}

impl Session {
    pub fn new(settings: Settings) -> Self {
        Self {
            sources: Sources::default(),
            definitions: Definitions::new(prelude::heads()),
            vm: Vm::new(prelude::body, settings.args, settings.output),
        }
    }

    /// Checks and compiles. A failure defines nothing.
    pub fn load(&mut self, source: Source, mode: Mode) -> Result<Unit, Vec<Diagnostic>> {
        let file = self.sources.add(source);
        let last = match mode {
            Mode::Script => LastValue::Discard,
            Mode::Evaluate => LastValue::Keep,
            Mode::Interactive => LastValue::Remember,
        };
        let (definitions, program) = self.definitions.check(&mut self.sources, file, last, None);
        let (program, known) = (program?, self.vm.program().functions.len());
        let is_library = |file| crate::stdlib::holds(self.sources.get(file));
        let slots = self.vm.program().slots.clone();
        self.vm.load(&definitions.structs, crate::compile::compile(&program, &definitions.globals, &is_library, slots));
        self.definitions = definitions;
        let (functions, result) = (known..self.vm.program().functions.len(), result_type(&program));
        Ok(Unit {
            tests: program.tests,
            entries: program.entries,
            functions,
            result,
            span: Span { file, start: 0, end: 0 },
        })
    }

    /// Runs the top level. After a failure, what it had defined by then stays defined.
    pub fn run(&mut self, unit: &Unit) -> Result<Option<Shown>, Diagnostic> {
        let outcome = unit.entries.iter().try_fold(Value::Unit, |_, &entry| self.vm.run(entry)).and_then(|value| {
            let is_shown = !unit.result.is_unit() && unit.result != Type::Never;
            let text = is_shown.then(|| self.vm.show(&value, &unit.result)).transpose()?;
            Ok(text.map(|text| Shown { text, ty: unit.result.decayed().to_string() }))
        });
        outcome.map_err(|fault| {
            self.definitions.forget_unset(|global| self.vm.is_set(global), |var| self.vm.is_bound(var));
            fault.into_diagnostic(unit.span)
        })
    }

    /// Runs a `test` block, once its file's top level has run. Each starts the random stream anew.
    pub fn run_test(&mut self, test: &Test) -> Result<(), Diagnostic> {
        self.vm.rng = crate::algebra::random::Rng::new(0);
        self.vm.run(test.function).map(drop).map_err(|fault| fault.into_diagnostic(test.span))
    }

    /// The type of the last expression. Nothing runs, and nothing is defined.
    pub fn type_of(&mut self, source: Source) -> Result<String, Vec<Diagnostic>> {
        let file = self.sources.add(source);
        let (_, program) = self.definitions.check(&mut self.sources, file, LastValue::Keep, None);
        Ok(result_type(&program?).decayed().to_string())
    }

    /// The bytecode of the unit's own functions.
    pub fn disassemble(&self, unit: &Unit) -> String {
        let program = self.vm.program();
        let own = program.functions[unit.functions.clone()]
            .iter()
            .filter(|function| !function.is_library && !function.code.is_empty());
        own.map(|function| vm::disassemble(program, function, &self.sources)).collect::<Vec<_>>().join("\n")
    }

    pub fn sources(&self) -> &Sources {
        &self.sources
    }

    /// The names in scope.
    pub fn names(&self) -> Vec<Declared> {
        self.definitions.declared()
    }
}

/// Checks a file for an editor.
pub fn analyze(source: Source) -> Analysis {
    let (mut sources, mut notes) = (Sources::default(), Notes::default());
    let file = sources.add(source);
    let (_, program) =
        Definitions::new(prelude::heads()).check(&mut sources, file, LastValue::Discard, Some(&mut notes));
    Analysis { sources, errors: program.err().unwrap_or_default(), types: notes.types, definitions: notes.definitions }
}
