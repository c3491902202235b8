//! Bytecode as text.

use std::fmt::Write;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::code::{Compiled, Function, GLOBAL};
use super::operands::Operand;
use super::site::Recipe;
use super::types::Commas;
use crate::diagnostic::Sources;

/// The verified functions that are not the standard library's. `known` names those that were loaded before.
pub fn disassemble(compiled: &Compiled, known: &dyn Fn(usize) -> Arc<str>, sources: &Sources) -> String {
    let mut functions: Vec<_> = compiled.functions.iter().collect();
    functions.sort_by_key(|(id, _)| id);
    let names: FxHashMap<_, _> = functions.iter().map(|(id, function)| (*id, function.name.clone())).collect();
    let names =
        Names { functions: &|id| names.get(&id).cloned().unwrap_or_else(|| known(id)), globals: &compiled.globals };
    let own = functions.iter().filter(|(_, function)| !function.is_library);
    own.map(|(_, function)| listing(function, &names, sources)).collect::<Vec<_>>().join("\n")
}

struct Names<'a> {
    functions: &'a dyn Fn(usize) -> Arc<str>,
    globals: &'a [super::typed::Global],
}

/// One line for each instruction, with its source line and what its site stands for.
fn listing(function: &Function, names: &Names, sources: &Sources) -> String {
    let source = sources.get(function.spans[0].file);
    let line_starts: Vec<_> = source.text.match_indices('\n').map(|(at, _)| at as u32).collect();
    let mut out = format!("{} ({}; {} registers)\n", function.name, source.name, function.register_count);
    for (place, (instr, span)) in function.code.iter().zip(&function.spans).enumerate() {
        let line = 1 + line_starts.partition_point(|&at| at < span.start);
        let operands: Vec<_> = instr.operands().into_iter().map(|each| operand(each, place, function, names)).collect();
        let _ = writeln!(out, "{place:5}  line {line:<4} {:<14}{}", instr.name(), operands.join(", "));
    }
    for handler in &function.handlers {
        let _ = writeln!(out, "       after an error in {:?}, to {}", handler.covered, handler.target);
    }
    out
}

fn operand(operand: Operand, place: usize, function: &Function, names: &Names) -> String {
    match operand {
        Operand::Variable(_, root) if root & GLOBAL != 0 => names.globals[(root ^ GLOBAL) as usize].name.to_string(),
        Operand::Global(_, global) => names.globals[global as usize].name.to_string(),
        Operand::Register(_, reg) | Operand::Variable(_, reg) | Operand::Pair(.., reg) | Operand::Arguments(reg) => {
            format!("r{reg}")
        }
        Operand::Row(first, count) => format!("r{first}, count={count}"),
        Operand::Site(id) => format!("<{}>", recipe(&function.sites[id as usize].recipe)),
        Operand::Target(to) => format!("to {}", place as i64 + 1 + i64::from(to)),
        Operand::Callee(id) | Operand::Code(id) => (names.functions)(id as usize).to_string(),
        Operand::Constant(index) | Operand::Update(index) | Operand::Declaration(index) | Operand::Field(index) => {
            format!("index={index}")
        }
        Operand::Bits(bits) => format!("bits={bits}"),
        Operand::Number(value) => value.to_string(),
        Operand::Bool(value) => value.to_string(),
        Operand::Flag(name, value) => format!("{name}={value}"),
        Operand::Operator(op) => format!("{op:?}"),
        Operand::Comparison(op) => format!("{op:?}"),
    }
}

fn recipe(recipe: &Recipe) -> String {
    match recipe {
        Recipe::Ring(ty) | Recipe::Type(ty) => ty.to_string(),
        Recipe::Generator(ring, index) => format!("generator {index} of {ring}"),
        Recipe::Generators(ring) => format!("the generators of {ring}"),
        Recipe::Parameter(var, _) => format!("the parameter {}", var.name),
        Recipe::Member(ring, index) => format!("constant {index} of {ring}"),
        Recipe::Constant(value, _) => format!("the constant {value}"),
        Recipe::Coercion(_) | Recipe::Morphism(_) => "coercion".into(),
        Recipe::Call { routine, params, .. } => format!("{routine}({})", Commas(params)),
        Recipe::Instance(bindings) => {
            let each = bindings.0.iter().map(|(var, arg)| format!("{} = {arg}", var.name));
            each.collect::<Vec<_>>().join(", ")
        }
    }
}
