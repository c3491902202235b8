//! Compiled functions, in the form that the machine runs.

use std::sync::Arc;

use super::Value;
use super::fast::Op;
use super::site::Site;
use crate::ir::code::{self, Compiled, Constant, Slots};
use crate::ir::types::Var;

pub type Function = code::Function<Op, Value, Site>;

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub functions: Vec<Arc<Function>>,
    pub globals: Vec<crate::ir::typed::Global>,
    pub slots: Slots,
    pub(super) native: super::native::Cache,
}

impl Program {
    pub(super) fn slot_count(&self, scope: &Var) -> usize {
        self.slots.get(scope).copied().unwrap_or_default() as usize
    }

    /// `None` for what cannot be called.
    pub fn parameter_count(&self, id: usize) -> Option<u32> {
        let function = self.functions.get(id).filter(|function| !function.code.is_empty() && !function.is_top_level)?;
        Some(function.parameter_count)
    }

    pub(super) fn extend(&mut self, Compiled { functions, globals, slots }: Compiled) {
        (self.globals, self.slots, self.native) = (globals, slots, Default::default());
        for (id, function) in functions {
            if self.functions.len() <= id {
                self.functions.resize(id + 1, Arc::new(Function::new(Arc::default())));
            }
            self.functions[id] = Arc::new(load(function));
        }
    }
}

fn load(function: code::Function) -> Function {
    Function {
        name: function.name,
        code: function.code.into_iter().map(Op::new).collect(),
        spans: function.spans,
        register_count: function.register_count,
        parameter_count: function.parameter_count,
        first_own: function.first_own,
        is_top_level: function.is_top_level,
        is_library: function.is_library,
        constants: function.constants.into_iter().map(Value::from).collect(),
        sites: function.sites.into_iter().map(Site::new).collect(),
        updates: function.updates,
        declarations: function.declarations,
        handlers: function.handlers,
    }
}

impl From<Constant> for Value {
    fn from(constant: Constant) -> Self {
        match constant {
            Constant::Unit => Self::Unit,
            Constant::None => Self::None,
            Constant::Bool(flag) => flag.into(),
            Constant::Int(n) => n.into(),
            Constant::Str(text) => text.into(),
            Constant::List(items) => items.into(),
            Constant::Variant(index) => Self::tuple([index.into()]),
        }
    }
}
