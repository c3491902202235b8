//! The bytecode verifier. The VM reaches registers, tables and code through raw pointers, and trusts just what is
//! checked here. The kinds of values are no part of that: each instruction tests its operands when it runs.

use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::code::{Compiled, Function, GLOBAL, Instr};
use super::operands::Operand;

/// A word can be shifted by this much, and 2 to this power is still a word.
const MOST_BITS: u32 = 62;

/// A fault of the compiler.
#[derive(Debug, PartialEq, Eq)]
pub struct Flaw {
    function: Arc<str>,
    place: usize,
    kind: FlawKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum FlawKind {
    Frame,
    Spans,
    Register,
    Global,
    Table,
    Target,
    End,
    Function,
    Bits,
    Overlap,
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause = match self.kind {
            FlawKind::Frame => "the registers do not hold the parameters or the globals",
            FlawKind::Spans => "an instruction has no source",
            FlawKind::Register => "a register is out of range",
            FlawKind::Global => "a top-level variable is out of range",
            FlawKind::Table => "an index is outside its table",
            FlawKind::Target => "a jump leaves the function",
            FlawKind::End => "control runs off the end",
            FlawKind::Function => "a function is missing, or takes fewer values than it is given",
            FlawKind::Bits => "a shift is wider than a word",
            FlawKind::Overlap => "registers overlap that must not",
        };
        write!(f, "internal error: in the bytecode of {} at {}, {cause}", self.function, self.place)
    }
}

/// `known` gives the number of parameters of each function that was loaded before and can be called.
pub fn verify(compiled: &Compiled, known: &dyn Fn(usize) -> Option<u32>) -> Result<(), Flaw> {
    let callable = |function: &Function| (!function.is_top_level).then_some(function.parameter_count);
    let new: FxHashMap<_, _> = compiled.functions.iter().map(|(id, function)| (*id, callable(function))).collect();
    let parameter_count = |id| new.get(&id).copied().unwrap_or_else(|| known(id));
    for (id, function) in &compiled.functions {
        let flaw = |(place, kind)| Flaw { function: function.name.clone(), place, kind };
        // Older code may call a function that this one replaces.
        require(known(*id).is_none_or(|count| callable(function) == Some(count)), FlawKind::Function)
            .map_err(|kind| flaw((0, kind)))?;
        Verifier { function, globals: compiled.globals.len(), parameter_count: &parameter_count }
            .run()
            .map_err(flaw)?;
    }
    Ok(())
}

fn require(holds: bool, kind: FlawKind) -> Result<(), FlawKind> {
    if holds { Ok(()) } else { Err(kind) }
}

struct Verifier<'a> {
    function: &'a Function,
    globals: usize,
    parameter_count: &'a dyn Fn(usize) -> Option<u32>,
}

impl Verifier<'_> {
    fn run(&self) -> Result<(), (usize, FlawKind)> {
        self.whole().map_err(|kind| (0, kind))?;
        let mut code = self.function.code.iter().enumerate();
        code.try_for_each(|(place, instr)| self.instruction(place, instr).map_err(|kind| (place, kind)))
    }

    fn whole(&self) -> Result<(), FlawKind> {
        let Function { code, spans, register_count, parameter_count, first_own, is_top_level, .. } = self.function;
        require(*first_own as usize == if *is_top_level { self.globals } else { 0 }, FlawKind::Frame)?;
        require((*first_own.max(parameter_count)..GLOBAL).contains(register_count), FlawKind::Frame)?;
        require(spans.len() == code.len(), FlawKind::Spans)?;
        for handler in &self.function.handlers {
            require(handler.target < code.len(), FlawKind::Target)?;
            require((*first_own..=*register_count).contains(&handler.first_temporary), FlawKind::Register)?;
        }
        require(code.last().is_some_and(|last| !last.goes_on()), FlawKind::End)
    }

    fn instruction(&self, place: usize, instr: &Instr) -> Result<(), FlawKind> {
        match *instr {
            Instr::Push { list, src } => {
                require(list != src && !(self.function.is_top_level && list ^ GLOBAL == src), FlawKind::Overlap)?;
            }
            Instr::Closure { count, function, .. } => {
                require((self.parameter_count)(function as usize) >= Some(count), FlawKind::Function)?;
            }
            // A callee's registers must lie above all that its caller still needs.
            Instr::Call { dst, first, .. } => {
                require(dst < first && self.function.first_own <= first, FlawKind::Overlap)?
            }
            Instr::CallValue { dst, first, callee, .. } => {
                require(dst.max(callee) < first && self.function.first_own <= first, FlawKind::Overlap)?;
            }
            _ => {}
        }
        let operands = self.function.all_operands(instr, &|id| (self.parameter_count)(id).unwrap_or(0));
        operands.into_iter().try_for_each(|operand| self.operand(place, operand))
    }

    fn operand(&self, place: usize, operand: Operand) -> Result<(), FlawKind> {
        let function = self.function;
        let row = |first: u32, count: u32| {
            require(u64::from(first) + u64::from(count) <= function.register_count.into(), FlawKind::Register)
        };
        let entry = |index: u32, length: usize| require((index as usize) < length, FlawKind::Table);
        let global = |index: u32| require((index as usize) < self.globals && index < GLOBAL, FlawKind::Global);
        match operand {
            Operand::Variable(_, root) if root & GLOBAL != 0 => global(root ^ GLOBAL),
            Operand::Global(_, index) => global(index),
            Operand::Register(_, reg) | Operand::Variable(_, reg) => row(reg, 1),
            Operand::Row(first, count) => row(first, count),
            Operand::Pair(.., first) => row(first, 2),
            Operand::Site(id) => entry(id, function.sites.len()),
            Operand::Constant(index) => entry(index, function.constants.len()),
            Operand::Update(index) => entry(index, function.updates.len()),
            Operand::Declaration(index) => entry(index, function.declarations.len()),
            Operand::Target(to) => {
                let target = (place + 1).checked_add_signed(to as isize);
                require(target.is_some_and(|target| target < function.code.len()), FlawKind::Target)
            }
            Operand::Callee(id) | Operand::Code(id) => {
                require((self.parameter_count)(id as usize).is_some(), FlawKind::Function)
            }
            Operand::Bits(bits) => require(bits <= MOST_BITS, FlawKind::Bits),
            // `all_operands` adds the row.
            Operand::Arguments(_) => Ok(()),
            Operand::Field(_) | Operand::Number(_) | Operand::Bool(_) | Operand::Flag(..) => Ok(()),
            Operand::Operator(_) | Operand::Comparison(_) => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Span;
    use crate::ir::code::{Edit, Handler, PathStep, Update};
    use crate::ir::site::{Recipe, Site};
    use crate::ir::types::Type;

    /// Function 1 runs `instr` and returns. It has 3 registers and 1 global; function 0 is known, with 2 parameters.
    fn flaw(instr: Instr, change: impl FnOnce(&mut Function)) -> Option<FlawKind> {
        let mut function = Function {
            code: vec![instr, Instr::Return { src: 0 }],
            spans: vec![Span::default(); 2],
            register_count: 3,
            sites: [2, 3].map(|reg| Site { recipe: Recipe::Ring(Type::Z), scope: Some((reg, 0)) }).into(),
            updates: [2, 3].map(|reg| Update { root: 0, path: vec![PathStep::Index(reg)], edit: Edit::Set }).into(),
            ..Function::new("f".into())
        };
        change(&mut function);
        let compiled = Compiled {
            functions: vec![(1, function)],
            globals: vec![crate::ir::typed::Global { name: "g".into(), mutable: true }],
            slots: Default::default(),
        };
        verify(&compiled, &|id| (id == 0).then_some(2)).err().map(|flaw| flaw.kind)
    }

    #[test]
    fn each_operand_passes_at_its_bound_and_fails_just_past_it() {
        type Family = fn(u32) -> Instr;
        let families: [(Family, u32, FlawKind); 16] = [
            (|src| Instr::Copy { dst: 0, src }, 2, FlawKind::Register),
            (|count| Instr::Tuple { dst: 0, first: 1, count }, 2, FlawKind::Register),
            (|counter| Instr::NextNumber { counter, to: 0 }, 1, FlawKind::Register),
            (|list| Instr::NextItem { list, item: 0, to: 0 }, 1, FlawKind::Register),
            (|first| Instr::Call { dst: 0, first, function: 0 }, 1, FlawKind::Register),
            (|site| Instr::Load { dst: 0, site }, 0, FlawKind::Register),
            (|index| Instr::Update { reg: 1, index }, 0, FlawKind::Register),
            (|past| Instr::Clear { reg: past * GLOBAL }, 0, FlawKind::Register),
            (|global| Instr::GetGlobal { dst: 0, global }, 0, FlawKind::Global),
            (|list| Instr::Length { dst: 0, list }, GLOBAL, FlawKind::Global),
            (|past| Instr::Load { dst: 0, site: 2 * past }, 0, FlawKind::Table),
            (|to| Instr::Jump { to: to as i32 }, 0, FlawKind::Target),
            (|back| Instr::Jump { to: -(back as i32) }, 1, FlawKind::Target),
            (|function| Instr::Call { dst: 0, first: 1, function }, 1, FlawKind::Function),
            (|count| Instr::Closure { dst: 0, first: 0, count, function: 0 }, 2, FlawKind::Function),
            (|bits| Instr::Mask { dst: 0, a: 0, bits }, MOST_BITS, FlawKind::Bits),
        ];
        for (family, bound, kind) in families {
            assert_eq!([bound, bound + 1].map(|n| flaw(family(n), |_| {})), [None, Some(kind)], "{:?}", family(bound));
        }
        assert_eq!(flaw(Instr::Constant { dst: 0, index: 0 }, |_| {}), Some(FlawKind::Table));
        assert_eq!(flaw(Instr::Declare { dst: 0, first: 0, index: 0 }, |_| {}), Some(FlawKind::Table));
        assert_eq!(flaw(Instr::Call { dst: 1, first: 1, function: 0 }, |_| {}), Some(FlawKind::Overlap));
        assert_eq!(flaw(Instr::Push { list: 1, src: 1 }, |_| {}), Some(FlawKind::Overlap));
    }

    #[test]
    fn a_function_as_a_whole_is_checked() {
        let sound = Instr::Clear { reg: 0 };
        assert_eq!(flaw(sound, |function| function.code.reverse()), Some(FlawKind::End));
        assert_eq!(flaw(sound, |function| (function.code, function.spans) = Default::default()), Some(FlawKind::End));
        assert_eq!(flaw(sound, |function| function.spans.clear()), Some(FlawKind::Spans));
        let handled = |target, first_temporary| {
            flaw(sound, |function| function.handlers.push(Handler { covered: 0..1, target, first_temporary }))
        };
        assert_eq!(
            [handled(1, 3), handled(2, 3), handled(1, 4)],
            [None, Some(FlawKind::Target), Some(FlawKind::Register)]
        );
        assert_eq!(flaw(sound, |function| function.parameter_count = 4), Some(FlawKind::Frame));
        assert_eq!(flaw(sound, |function| function.is_top_level = true), Some(FlawKind::Frame));
    }
}
