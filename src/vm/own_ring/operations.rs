//! What native code needs of a ring written in alg, to inline its operations.

use super::OwnRing;
use crate::algebra::dynamic::AnyRing;
use crate::ir::typed::{FunctionId, RingOp};
use crate::ir::types::Role;
use crate::vm::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operations {
    add: FunctionId,
    sub: Option<FunctionId>,
    mul: FunctionId,
    pub neg: FunctionId,
    pub from: FunctionId,
    /// Whether elements are equal just where their fields are.
    pub compares_fields: bool,
    /// Whether the functions take an environment.
    pub has_env: bool,
}

impl Operations {
    /// Also gives the environment.
    pub fn of(ring: &AnyRing) -> Option<(Self, Option<Value>)> {
        let ring: &OwnRing = ring.as_foreign()?;
        let (function, env) = (|role| ring.about.body.function(role), ring.instance().ok()?.env.clone());
        let operations = Self {
            add: function(Role::Add)?,
            sub: function(Role::Sub),
            mul: function(Role::Mul)?,
            neg: function(Role::Neg)?,
            from: function(Role::From)?,
            compares_fields: !ring.gives(Role::Equal),
            has_env: env.is_some(),
        };
        Some((operations, env.map(Value::Env)))
    }

    /// The ring that `from` takes, unless that is Z.
    pub fn base_of(ring: &AnyRing) -> Option<&AnyRing> {
        ring.as_foreign::<OwnRing>()?.about.base.as_ref()
    }

    /// The function for `a op b`, and whether `b` must go through `neg` first.
    pub fn binary(&self, op: RingOp) -> Option<(FunctionId, bool)> {
        match op {
            RingOp::Add => Some((self.add, false)),
            RingOp::Sub => Some(self.sub.map_or((self.add, true), |sub| (sub, false))),
            RingOp::Mul => Some((self.mul, false)),
            _ => None,
        }
    }
}
