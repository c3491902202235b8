//! The stages from source to result: check, compile, verify, run.

use std::sync::Arc;

use super::{Analysis, Diagnostic, Mode, Place, Shown, TestRun};
use crate::algebra::random::Rng;
use crate::check::{Declared, Definitions, LastValue, Notes};
use crate::diagnostic::{self, FileId, Source, Sources, Span};
use crate::host::Host;
use crate::ir::code::Compiled;
use crate::ir::typed::{Program, Test};
use crate::ir::types::Type;
use crate::prelude::Forms;
use crate::vm::{self, Fault, Value, Vm};
use crate::{prelude, stdlib};

pub(super) struct Pipeline {
    sources: Sources,
    /// How many of the sources have been run. The others belong to `checked`, or to a check that failed.
    kept_sources: usize,
    definitions: Definitions,
    vm: Vm,
    checked: Option<Checked>,
    /// The `test` blocks of the last source, if it has run to its end.
    tests: Vec<Test>,
}

/// A source that waits to be run, with all that it would define.
struct Checked {
    file: FileId,
    mode: Mode,
    definitions: Definitions,
    program: Program,
}

impl Checked {
    /// The type of the last expression.
    fn result(&self) -> Type {
        let main = self.program.functions.iter().find(|function| Some(&function.id) == self.program.entries.last());
        main.map_or_else(Type::unit, |main| main.body.ty.clone())
    }

    /// The place of an error that has none of its own.
    fn start(&self) -> Span {
        Span { file: self.file, start: 0, end: 0 }
    }
}

impl Pipeline {
    pub fn new(host: Arc<dyn Host>) -> Self {
        let definitions = Definitions::new(prelude::heads(), host.clone());
        Self {
            sources: Sources::default(),
            kept_sources: 0,
            definitions,
            vm: Vm::new(prelude::body, host),
            checked: None,
            tests: Vec::new(),
        }
    }

    /// Gives the type of the result.
    pub fn check(&mut self, source: Source, mode: Mode) -> Result<String, Vec<Diagnostic>> {
        self.checked = None;
        self.tests.clear();
        self.sources.truncate(self.kept_sources);
        let file = self.sources.add(source);
        let last = match mode {
            Mode::Script => LastValue::Discard,
            Mode::Evaluate | Mode::Text => LastValue::Keep,
            Mode::Interactive | Mode::Notebook => LastValue::Remember,
        };
        let (definitions, program) = self.definitions.check(&mut self.sources, file, last, None);
        let program = program.map_err(|errors| Diagnostic::all(errors, &self.sources))?;
        Ok(self.checked.insert(Checked { file, mode, definitions, program }).result().decayed().to_string())
    }

    pub fn analyze(&self, source: Source) -> Analysis {
        let (mut sources, mut notes) = (self.sources.clone(), Notes::default());
        let file = sources.add(source);
        let (_, program) = self.definitions.check(&mut sources, file, LastValue::Discard, Some(&mut notes));
        Analysis { sources, file, errors: program.map_or_else(|errors| errors, |program| program.warnings), notes }
    }

    fn compile(&self, checked: &Checked) -> Compiled {
        let is_library = |file| stdlib::holds(self.sources.get(file));
        let slots = self.vm.program().slots.clone();
        crate::compile::compile(&checked.program, &checked.definitions.globals, &is_library, slots)
    }

    /// Runs the source that was checked last.
    pub fn run(&mut self) -> Result<Option<Shown>, Diagnostic> {
        let Some(checked) = self.checked.take() else { return Ok(None) };
        let (result, start, compiled) = (checked.result(), checked.start(), self.compile(&checked));
        let Checked { mode, definitions, program: Program { entries, functions, tests, .. }, .. } = checked;
        drop(functions);
        self.vm.load(&definitions.structs, compiled).map_err(|fault| self.report(fault, start))?;
        (self.definitions, self.kept_sources) = (definitions, self.sources.len());
        let value = entries.iter().try_fold(Value::Unit, |_, &entry| self.vm.run(entry));
        let shown = value.and_then(|value| self.show(&value, &result, mode)).map_err(|fault| {
            self.definitions.forget_unset(|global| self.vm.is_set(global), |var| self.vm.is_bound(var));
            self.report(fault, start)
        })?;
        self.tests = tests;
        Ok(shown)
    }

    fn show(&self, value: &Value, ty: &Type, mode: Mode) -> vm::Result<Option<Shown>> {
        if ty.is_unit() || *ty == Type::Never {
            return Ok(None);
        }
        let forms = match mode {
            Mode::Script | Mode::Text => Forms::Text,
            Mode::Evaluate | Mode::Interactive => Forms::Layout,
            Mode::Notebook => Forms::Typeset,
        };
        prelude::shown(&self.vm.run_type(ty)?, value, ty.decayed().to_string(), forms).map(Some)
    }

    fn report(&self, fault: Fault, fallback: Span) -> Diagnostic {
        Diagnostic::new(fault.into_diagnostic(fallback), &self.sources)
    }

    pub fn warnings(&self) -> Vec<Diagnostic> {
        Diagnostic::all(
            self.checked.iter().flat_map(|checked| checked.program.warnings.clone()).collect(),
            &self.sources,
        )
    }

    pub fn test_spans(&self) -> Vec<Span> {
        self.checked.iter().flat_map(|checked| &checked.program.tests).map(|test| test.span).collect()
    }

    pub fn take_tests(&mut self) -> Vec<Test> {
        std::mem::take(&mut self.tests)
    }

    /// Each test has a random stream of its own, from the start.
    pub fn run_test(&mut self, test: &Test) -> TestRun {
        let stream = std::mem::replace(&mut self.vm.rng, Rng::new(0));
        let error = self.vm.run(test.function).err().map(|fault| self.report(fault, test.span));
        self.vm.rng = stream;
        TestRun { name: test.name.clone(), place: Place::of(test.span, &self.sources), error }
    }

    pub fn disassemble(&self) -> Result<String, Diagnostic> {
        let Some(checked) = &self.checked else { return Ok(String::new()) };
        let compiled = self.compile(checked);
        let known = self.vm.program();
        crate::ir::verify(&compiled, &|id| known.parameter_count(id)).map_err(|flaw| {
            Diagnostic::new(diagnostic::Diagnostic::new(checked.start(), flaw.to_string()), &self.sources)
        })?;
        Ok(crate::ir::disassemble(&compiled, &|id| known.functions[id].name.clone(), &self.sources))
    }

    pub fn names(&self) -> Vec<Declared> {
        self.definitions.declared()
    }
}
