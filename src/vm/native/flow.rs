//! Control flow: which registers are live where, and an order in which to translate instructions.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::profile::Node;
use crate::ir::code::{GLOBAL, Reg, Root};
use crate::ir::operands::{Operand, Use};
use crate::vm::program::{Function, Program};

/// For each instruction, the registers whose values may be read from there on.
///
/// Only a function's first own registers are followed. The others count as always live, as do the globals.
pub struct Liveness {
    first_own: Reg,
    before: Vec<u128>,
}

/// What an instruction does to each variable, those that its tables name included.
pub fn variables(program: &Program, function: &Function, place: usize) -> SmallVec<[(Use, Root); 8]> {
    let operands = function.all_operands(&function.code[place].instr, &|id| program.functions[id].parameter_count);
    operands.into_iter().flat_map(Operand::variables).collect()
}

/// The place that an instruction may jump to.
pub fn target(function: &Function, place: usize) -> Option<usize> {
    function.code[place].instr.target().map(|to| (place + 1).wrapping_add_signed(to as isize))
}

fn successors(function: &Function, place: usize) -> impl Iterator<Item = usize> + use<> {
    target(function, place).into_iter().chain(function.code[place].instr.goes_on().then_some(place + 1))
}

impl Liveness {
    pub fn of(program: &Program, function: &Function) -> Self {
        let mut live = Self { first_own: function.first_own, before: vec![0; function.code.len()] };
        let effect = |place| {
            variables(program, function, place).into_iter().fold([0, 0], |[read, written], (role, root)| {
                let bit = live.bit(root).unwrap_or(0);
                if role == Use::Write { [read, written | bit] } else { [read | bit, written] }
            })
        };
        let effects: Vec<[u128; 2]> = (0..function.code.len()).map(effect).collect();
        let mut is_settled = false;
        while !std::mem::replace(&mut is_settled, true) {
            for (place, [read, written]) in effects.iter().enumerate().rev() {
                let after = successors(function, place).fold(0, |after, next| after | live.before[next]);
                // An instruction that fails has written nothing.
                let on_failure = function.handler_at(place).map_or(0, |target| live.before[target]);
                let before = read | (after & !written) | on_failure;
                is_settled &= std::mem::replace(&mut live.before[place], before) == before;
            }
        }
        live
    }

    fn bit(&self, root: Root) -> Option<u128> {
        1u128.checked_shl(root.checked_sub(self.first_own).filter(|_| root & GLOBAL == 0)?)
    }

    pub fn is_live(&self, place: usize, reg: Reg) -> bool {
        self.bit(reg).is_none_or(|bit| self.before[place] & bit != 0)
    }
}

/// The instructions that were seen and can be reached from a start, each before its successors but for loops.
pub struct Order {
    pub places: Vec<usize>,
    /// Those that a later one leads back to.
    pub headers: FxHashSet<usize>,
}

impl Order {
    pub fn of(node: &Node, start: usize) -> Self {
        let mut order = Self { places: Vec::new(), headers: FxHashSet::default() };
        order.visit(node, start, &mut FxHashSet::default());
        order.places.reverse();
        order
    }

    fn visit(&mut self, node: &Node, place: usize, visited: &mut FxHashSet<usize>) {
        if !node.seen.contains_key(&place) {
            return;
        }
        if visited.insert(place) {
            successors(&node.function, place).for_each(|next| self.visit(node, next, visited));
            self.places.push(place);
        } else if !self.places.contains(&place) {
            self.headers.insert(place);
        }
    }
}
