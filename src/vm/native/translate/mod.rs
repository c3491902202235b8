//! From a profile to Cranelift's instructions.
//!
//! One walk over the recorded instructions keeps a [`State`], which says where each variable is: in machine registers,
//! or in the VM's own. The head of a loop is met before its back edges, so its state is a guess; where a back edge
//! disagrees, the guess is widened and the region is translated anew.

mod arithmetic;
mod calls;
mod change;
mod containers;
mod emit;
mod hoist;
mod instruction;
mod merge;
mod own_ring;
mod procedures;
mod residues;
mod state;
mod stretch;
mod unbox;
mod variables;

use std::any::Any;
use std::rc::Rc;

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::{self, Block, InstBuilder, SigRef, types::I64};
use cranelift_jit::JITModule;
use cranelift_module::{FuncId, Module};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::exit::{Exit, Position, Reason, Slot};
use super::facts::Facts;
use super::flow::{Liveness, Order};
use super::layout::{self, Layout};
use super::profile::{Node, NodeId, Profile, Seen};
use crate::ir::code::{GLOBAL, Reg, Root};
use crate::vm::Vm;
use crate::vm::program::Function;
use merge::{Edge, Guess, Header};
use state::State;

/// A region whose guesses have not settled by then is left to the interpreter.
const MOST_PASSES: usize = 16;
/// Code pays if, of the instructions that were seen to run, less than one in this many goes back to the interpreter.
const STEP_SHARE: usize = 3;

pub struct Translation {
    /// The root comes first.
    pub functions: Vec<(FuncId, ir::Function)>,
    pub facts: Facts,
    pub kept: Vec<Box<dyn Any>>,
    pub writes_globals: bool,
    pub pays: bool,
}

/// What the functions of a region share.
struct Region<'a> {
    vm: &'a Vm,
    profile: &'a Profile,
    layout: &'static Layout,
    module: &'a mut JITModule,
    facts: Facts,
    liveness: FxHashMap<*const Function, Rc<Liveness>>,
    /// By the chain of calls that leads to a loop's head, and then its place.
    guesses: FxHashMap<Vec<usize>, Guess>,
    /// The instructions whose operations, of rings written in alg, have proved not to be fit for inlining.
    given_up: FxHashSet<(NodeId, usize)>,
    /// The root, and each procedure that is called.
    functions: Vec<(NodeId, FuncId)>,
    pass: Pass,
}

#[derive(Default)]
struct Pass {
    kept: Vec<Box<dyn Any>>,
    has_guessed_wrong: bool,
    is_too_large: bool,
    writes_globals: bool,
    /// Instructions, each as often as it was seen to run.
    translated: usize,
    stepped: usize,
}

/// One call of a function, inlined or not.
struct Activation<'a> {
    id: NodeId,
    node: &'a Node,
    base: Slot,
    place: usize,
    liveness: Rc<Liveness>,
    /// The caller's register for the result.
    result: Reg,
    /// Present if it is an operation of a ring written in alg.
    ends: Option<own_ring::Ends>,
    /// The edges that lead to instructions which are still to come, and the loops that have been begun.
    pending: FxHashMap<usize, Vec<Edge>>,
    headers: FxHashMap<usize, SmallVec<[Header; 2]>>,
    /// By the place of the instruction.
    hoisted: FxHashMap<usize, hoist::Hoisted>,
    needless: FxHashSet<(usize, stretch::Check)>,
}

/// Writes one native function.
struct Translator<'r, 'a> {
    region: &'r mut Region<'a>,
    cursor: FuncCursor<'r>,
    /// The function's parameters.
    context: ir::Value,
    registers: ir::Value,
    depth: ir::Value,
    /// The function's own call first, then those that are being inlined.
    calls: Vec<Activation<'a>>,
    state: State,
    /// Why a guard that fails now would leave.
    reason: Reason,
    /// The latest exit, which serves again while the place and the state stay the same.
    last_exit: Option<(Block, Reason, State)>,
    signatures: FxHashMap<(usize, bool), SigRef>,
    unreduced: FxHashMap<ir::Value, residues::Unreduced>,
}

pub fn region(vm: &Vm, profile: &Profile, module: &mut JITModule) -> Option<Translation> {
    let mut signature = module.make_signature();
    signature.params.extend([ir::AbiParam::new(I64); 3]);
    let functions = vec![(0, module.declare_anonymous_function(&signature).ok()?)];
    let (facts, liveness, guesses, given_up, pass) = Default::default();
    let mut region =
        Region { vm, profile, layout: layout::layout()?, module, facts, liveness, guesses, given_up, functions, pass };
    for _ in 0..MOST_PASSES {
        let mut functions = Vec::new();
        while let Some(&(node, id)) = region.functions.get(functions.len()) {
            functions.push((id, region.function(node, id)));
        }
        let Pass { kept, has_guessed_wrong, is_too_large, writes_globals, translated, stepped } =
            std::mem::take(&mut region.pass);
        if is_too_large {
            break;
        }
        if !has_guessed_wrong {
            let pays = stepped * STEP_SHARE < translated;
            return Some(Translation { functions, facts: region.facts, kept, writes_globals, pays });
        }
    }
    None
}

impl<'a> Region<'a> {
    fn function(&mut self, node: NodeId, id: FuncId) -> ir::Function {
        let signature = self.module.declarations().get_function_decl(id).signature.clone();
        let mut function = ir::Function::with_name_signature(ir::UserFuncName::user(0, id.as_u32()), signature);
        let entry = function.dfg.make_block();
        function.layout.append_block(entry);
        let count = function.signature.params.len();
        let parameters: Vec<_> = (0..count).map(|_| function.dfg.append_block_param(entry, I64)).collect();
        let calls = vec![self.activation(node, 0, 0)];
        let mut translator = Translator {
            region: self,
            cursor: FuncCursor::new(&mut function).at_bottom(entry),
            context: parameters[0],
            registers: parameters[1],
            depth: parameters[2],
            calls,
            state: State::default(),
            reason: Reason::Guard,
            last_exit: None,
            signatures: FxHashMap::default(),
            unreduced: FxHashMap::default(),
        };
        if node == 0 {
            translator.root()
        } else {
            translator.procedure(&parameters[3..])
        }
        function
    }

    fn activation(&mut self, id: NodeId, base: Slot, result: Reg) -> Activation<'a> {
        let node = &self.profile.nodes[id];
        let liveness = self.liveness.entry(&raw const *node.function);
        let liveness = liveness.or_insert_with(|| Rc::new(Liveness::of(&self.vm.program, &node.function))).clone();
        let (pending, headers, hoisted, needless) = Default::default();
        Activation { id, node, base, place: 0, liveness, result, ends: None, pending, headers, hoisted, needless }
    }

    /// The address of data that live as long as the code.
    fn keep<T: 'static>(&mut self, data: T) -> i64 {
        let data = self.pass.kept.push_mut(Box::new(data));
        (&raw const **data).expose_provenance() as i64
    }
}

impl Activation<'_> {
    fn position(&self) -> Position {
        let function = &*self.node.function;
        Position { function, op: &function.code[self.place], node: self.id, place: self.place, base: self.base }
    }

    /// A top level's first registers are the globals.
    fn slot(&self, root: Root) -> Slot {
        if root & GLOBAL != 0 || root < self.node.function.first_own { root | GLOBAL } else { self.base + root }
    }
}

impl<'a> Translator<'_, 'a> {
    fn call(&self) -> &Activation<'a> {
        &self.calls[self.calls.len() - 1]
    }

    fn call_mut(&mut self) -> &mut Activation<'a> {
        let last = self.calls.len() - 1;
        &mut self.calls[last]
    }

    fn function(&self) -> &'a Function {
        &self.call().node.function
    }

    /// What was seen of the instruction that is being translated.
    fn seen(&self) -> &'a Seen {
        &self.call().node.seen[&self.call().place]
    }

    fn slot(&self, root: Root) -> Slot {
        self.call().slot(root)
    }

    fn stand_at(&mut self, place: usize) {
        self.call_mut().place = place;
        self.last_exit = None;
    }

    /// Translates the innermost call, from its place on.
    fn body(&mut self) {
        let start = self.call().place;
        let order = Order::of(self.call().node, start);
        self.go_to(start);
        for place in order.places {
            let Some(edges) = self.call_mut().pending.remove(&place) else { continue };
            self.stand_at(place);
            if order.headers.contains(&place) {
                self.begin_loop(edges, start);
            } else {
                self.merge(edges, None);
            }
            self.region.pass.translated += self.seen().count;
            self.instruction();
        }
    }

    /// Ends the current block by leaving before the current instruction.
    fn leave(&mut self, reason: Reason) {
        let exit = self.exit(reason);
        self.ins().jump(exit, []);
    }

    /// A block that hands the current state to the interpreter.
    fn exit(&mut self, reason: Reason) -> Block {
        if let Some(ends) = self.calls.iter().find_map(|call| call.ends) {
            return ends.on_exit;
        }
        let at = self.call().position();
        if let Some((block, last_reason, state)) = &self.last_exit
            && (*last_reason, state) == (reason, &self.state)
        {
            return *block;
        }
        let callers = self.calls.windows(2).map(|pair| (pair[0].position(), pair[1].result)).collect();
        let (resume, block) = (self.cursor.position(), self.cold_block());
        self.cursor.goto_bottom(block);
        let (variables, words) = self.unsaved_variables();
        self.hand_over(&words);
        let exit = self.region.keep(Exit { reason, variables, callers, at, count: 0.into() });
        let arguments = [self.context, self.constant(exit), self.registers, self.depth];
        self.run_helper(super::exit::leave as *const (), &arguments);
        let count = self.cursor.func.signature.returns.len();
        let results = vec![self.constant(procedures::HAS_LEFT); count];
        self.ins().return_(&results);
        self.cursor.set_position(resume);
        self.last_exit = Some((block, reason, self.state.clone()));
        block
    }
}
