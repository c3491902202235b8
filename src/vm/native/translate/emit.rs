//! Small pieces of code: blocks, guards, loads, and calls of helpers. Every value is a 64-bit word, or a condition.

use std::mem::offset_of;

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{
    AbiParam, Block, BlockArg, InsertBuilder, Inst, InstBuilder, InstructionData, MemFlagsData, Opcode, Value,
};
use cranelift_module::Module;

use super::Translator;
use super::state::Words;
use crate::vm::native::exit::{BUFFER_WORDS, Context, Reason};
use crate::vm::native::facts::Location;
use crate::vm::native::layout::WORD_BYTES;

const BUFFER: i32 = offset_of!(Context, words) as i32;

impl<'r> Translator<'r, '_> {
    pub fn ins(&mut self) -> InsertBuilder<'_, &mut FuncCursor<'r>> {
        self.cursor.ins()
    }

    pub fn constant(&mut self, value: i64) -> Value {
        self.ins().iconst(I64, value)
    }

    pub fn value_of_constant(&self, word: Value) -> Option<i64> {
        let graph = &self.cursor.func.dfg;
        match graph.insts[graph.value_def(word).inst()?] {
            InstructionData::UnaryImm { opcode: Opcode::Iconst, imm } => Some(imm.bits()),
            _ => None,
        }
    }

    pub fn block(&mut self) -> Block {
        let block = self.cursor.func.dfg.make_block();
        self.cursor.func.layout.append_block(block);
        block
    }

    pub fn cold_block(&mut self) -> Block {
        let block = self.block();
        self.cursor.func.layout.set_cold(block);
        block
    }

    pub fn parameters(&mut self, block: Block, count: usize) -> Words {
        (0..count).map(|_| self.cursor.func.dfg.append_block_param(block, I64)).collect()
    }

    pub fn jump(&mut self, block: Block, words: &[Value]) {
        let arguments: Vec<BlockArg> = words.iter().map(|&word| word.into()).collect();
        self.ins().jump(block, &arguments);
    }

    /// Ends the current block, and gives those for where the condition holds and where it fails.
    pub fn fork(&mut self, condition: Value) -> [Block; 2] {
        let [holds, fails] = [self.block(), self.block()];
        self.ins().brif(condition, holds, [], fails, []);
        [holds, fails]
    }

    /// The words of whichever way the condition picks. Neither way may change the state.
    pub fn either(&mut self, condition: Value, mut way: impl FnMut(&mut Self, bool) -> Words) -> Words {
        let (blocks, end, mut count) = (self.fork(condition), self.block(), 0);
        for (block, holds) in blocks.into_iter().zip([true, false]) {
            self.cursor.goto_bottom(block);
            let words = way(self, holds);
            self.jump(end, &words);
            count = words.len();
        }
        self.cursor.goto_bottom(end);
        self.parameters(end, count)
    }

    /// Does `rare` unless the condition holds. It may not change the state.
    pub fn unless(&mut self, condition: Value, rare: impl FnOnce(&mut Self)) {
        let (end, detour) = (self.block(), self.cold_block());
        self.ins().brif(condition, end, [], detour, []);
        self.cursor.goto_bottom(detour);
        rare(self);
        self.jump(end, &[]);
        self.cursor.goto_bottom(end);
    }

    /// Leaves unless the condition holds. The instruction must have had no effect yet.
    pub fn require(&mut self, condition: Value) {
        let (exit, next) = (self.exit(self.reason), self.block());
        self.ins().brif(condition, next, [], exit, []);
        self.cursor.goto_bottom(next);
    }

    pub fn forbid(&mut self, condition: Value) {
        let (exit, next) = (self.exit(self.reason), self.block());
        self.ins().brif(condition, exit, [], next, []);
        self.cursor.goto_bottom(next);
    }

    pub fn require_equal(&mut self, word: Value, expected: u64) {
        let is_equal = self.ins().icmp_imm_s(IntCC::Equal, word, expected as i64);
        self.require(is_equal);
    }

    pub fn require_that(&mut self, a: Value, relation: IntCC, b: Value) {
        let holds = self.ins().icmp(relation, a, b);
        self.require(holds);
    }

    pub fn leaving_for<T>(&mut self, reason: Reason, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.reason, reason);
        let result = work(self);
        self.reason = outer;
        result
    }

    /// Counts a round of a loop or a call, and leaves when it is time to look at the stop flag.
    pub fn burn_fuel(&mut self) {
        const FUEL: i32 = offset_of!(Context, fuel) as i32;
        let fuel = self.load(self.context, FUEL);
        self.leaving_for(Reason::Routine, |this| this.require(fuel));
        let less = self.ins().iadd_imm_s(fuel, -1);
        self.store(less, self.context, FUEL);
    }

    pub fn load(&mut self, address: Value, offset: i32) -> Value {
        self.ins().load(I64, MemFlagsData::trusted(), address, offset)
    }

    pub fn store(&mut self, word: Value, address: Value, offset: i32) {
        self.ins().store(MemFlagsData::trusted(), word, address, offset);
    }

    /// A word that is there throughout the run, and stays the same.
    pub fn load_fixed(&mut self, address: Value, offset: usize) -> Value {
        self.ins().load(I64, MemFlagsData::trusted().with_readonly().with_can_move(), address, offset as i32)
    }

    pub fn words_at(&mut self, location: &Location) -> Words {
        match *location {
            Location::Constant(ref words) => words.iter().map(|&word| self.constant(word as i64)).collect(),
            Location::Table(start, count) => {
                let table = self.load_fixed(self.context, offset_of!(Context, table));
                (start..start + count).map(|index| self.load_fixed(table, index * WORD_BYTES as usize)).collect()
            }
        }
    }

    /// Puts words in the context's buffer, for a helper.
    pub fn hand_over(&mut self, words: &[Value]) {
        self.region.pass.is_too_large |= words.len() > BUFFER_WORDS;
        for (index, &word) in words.iter().enumerate() {
            self.store(word, self.context, BUFFER + index as i32 * WORD_BYTES);
        }
    }

    /// Takes the words that a helper has put there.
    pub fn take_back<const COUNT: usize>(&mut self) -> [Value; COUNT] {
        std::array::from_fn(|index| self.load(self.context, BUFFER + index as i32 * WORD_BYTES))
    }

    pub fn run_helper(&mut self, helper: *const (), arguments: &[Value]) {
        self.call_helper(helper, arguments, false);
    }

    pub fn ask_helper(&mut self, helper: *const (), arguments: &[Value]) -> Value {
        let call = self.call_helper(helper, arguments, true);
        self.cursor.func.dfg.first_result(call)
    }

    fn call_helper(&mut self, helper: *const (), arguments: &[Value], has_result: bool) -> Inst {
        let signature = *self.signatures.entry((arguments.len(), has_result)).or_insert_with(|| {
            let mut signature = self.region.module.make_signature();
            signature.params.resize(arguments.len(), AbiParam::new(I64));
            signature.returns.resize(has_result.into(), AbiParam::new(I64));
            self.cursor.func.import_signature(signature)
        });
        let address = self.constant(helper.expose_provenance() as i64);
        self.ins().call_indirect(signature, address, arguments)
    }
}
