//! Bytecode as text.

use std::fmt::Write;

use super::program::{Function, Program};
use crate::diagnostic::Sources;
use crate::ir::code::{GLOBAL, Instr, Recipe};
use crate::ir::types::{Arg, Commas};

/// The operands that are not registers.
const PLAIN_OPERANDS: [&str; 10] =
    ["value", "bits", "count", "when", "op", "subtract", "site", "to", "function", "global"];

/// One line for each instruction, with its source line and what its site stands for.
pub fn disassemble(program: &Program, function: &Function, sources: &Sources) -> String {
    let Some(first) = function.spans.first() else { return String::new() };
    let source = sources.get(first.file);
    let line_starts: Vec<_> = source.text.match_indices('\n').map(|(at, _)| at as u32).collect();
    let mut out = format!("{} ({}; {} registers)\n", function.name, source.name, function.register_count);
    for (place, (instr, span)) in function.code.iter().map(|op| &op.instr).zip(&function.spans).enumerate() {
        let line = 1 + line_starts.partition_point(|&at| at < span.start);
        let _ = writeln!(out, "{place:5}  line {line:<4} {}", instruction(program, function, place, instr));
    }
    out
}

/// Built from the `Debug` form, so that an opcode's operands are listed in one place only.
fn instruction(program: &Program, function: &Function, place: usize, instr: &Instr) -> String {
    let debug = format!("{instr:?}");
    let (name, operands) = debug.split_once(" { ").unwrap_or((&debug, ""));
    let operands = operands.trim_end_matches(" }").split(", ").filter_map(|operand| operand.split_once(": ")).map(
        |(key, text)| {
            let number = text.parse::<i64>().unwrap_or_default();
            let is_table_index = key == "index"
                && matches!(
                    instr,
                    Instr::Constant { .. } | Instr::Field { .. } | Instr::Update { .. } | Instr::Declare { .. }
                );
            match key {
                "to" => format!("to {}", place as i64 + 1 + number),
                "site" => format!("<{}>", recipe(&function.sites[number as usize].recipe)),
                "function" => program.functions[number as usize].name.to_string(),
                "global" => program.globals[number as usize].to_string(),
                "list" if number as u32 & GLOBAL != 0 => program.globals[(number as u32 ^ GLOBAL) as usize].to_string(),
                "value" | "op" => text.to_owned(),
                _ if is_table_index || PLAIN_OPERANDS.contains(&key) => format!("{key}={text}"),
                _ => format!("r{text}"),
            }
        },
    );
    format!("{name:<14}{}", operands.collect::<Vec<_>>().join(", "))
}

fn recipe(recipe: &Recipe) -> String {
    match recipe {
        Recipe::Ring(ty) | Recipe::Type(ty) => ty.to_string(),
        Recipe::Generator(ring, index) => format!("generator {index} of {ring}"),
        Recipe::Constant(value, _) => format!("the constant {value}"),
        Recipe::Coercion(_) | Recipe::Morphism(_) => "coercion".into(),
        Recipe::Call { routine, params, .. } => format!("{routine}({})", Commas(params)),
        Recipe::Instance(bindings) => {
            let each = bindings.0.iter().map(|(var, arg)| match arg {
                Arg::Type(ty) => format!("{} = {ty}", var.name),
                Arg::Names(names) => format!("{} = {names}", var.name),
                Arg::Param(param) => format!("{} = {param}", var.name),
            });
            each.collect::<Vec<_>>().join(", ")
        }
    }
}
