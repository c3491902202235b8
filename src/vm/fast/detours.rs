//! Instructions that allocate or walk a path, in their common cases. `None` leaves one to the loop, untouched.

use triomphe::Arc;

use super::Step;
use super::handlers::own_item;
use crate::algebra::dynamic::AnyElem;
use crate::ir::code::{Edit, GLOBAL, PathStep, Reg, SiteId};
use crate::ir::typed::RingOp;
use crate::vm::site::{Inline, Resolved};
use crate::vm::value::Items;
use crate::vm::{Result, Value, arithmetic, shortcut};

impl Step<'_> {
    #[inline(always)]
    unsafe fn row<'v>(&self, first: Reg, count: u32) -> &'v mut [Value] {
        std::slice::from_raw_parts_mut(self.at(first), count as usize)
    }

    #[inline(always)]
    pub(super) unsafe fn tuple(&self, dst: Reg, first: Reg, count: u32) -> Option<Result<()>> {
        overwrite(self.at(dst), Value::Tuple(Arc::new(Items::take(self.row(first, count)))));
        Some(Ok(()))
    }

    #[inline(always)]
    pub(super) unsafe fn element(&self, dst: Reg, first: Reg, count: u32) -> Option<Result<()>> {
        overwrite(self.at(dst), AnyElem::foreign(Items::take(self.row(first, count))).into());
        Some(Ok(()))
    }

    /// Of an element of a ring written in alg.
    #[inline(always)]
    pub(super) unsafe fn field(&self, dst: Reg, src: Reg, index: u32) -> Option<Result<()>> {
        let field = (*self.at(src)).fields()?.get(index as usize)?.clone();
        overwrite(self.at(dst), field);
        Some(Ok(()))
    }

    #[inline(always)]
    pub(super) unsafe fn shortcut(&self, dst: Reg, first: Reg, count: u32, site: SiteId) -> Option<Result<()>> {
        let Resolved::Call(types) = self.kept(site)? else { return None };
        let result = shortcut::attempt(types.shortcut?, self.row(first, count))?;
        self.row(first, count).iter_mut().filter(|arg| !arg.is_plain()).for_each(|arg| *arg = Value::Unit);
        overwrite(self.at(dst), result);
        Some(Ok(()))
    }

    /// Where nothing on the path is shared.
    #[inline(always)]
    pub(super) unsafe fn update(&self, reg: Reg, index: u32) -> Option<Result<()>> {
        let update = &*(*self.run.function).updates.as_ptr().add(index as usize);
        let ring = match update.edit {
            _ if update.path.is_empty() || (update.root & GLOBAL != 0 && self.run.is_worker) => return None,
            Edit::Set => None,
            Edit::Ring(op, site) if let Resolved::Ring(ring, inline) = self.kept(site)? => Some((op, ring, inline)),
            _ => return None,
        };
        let mut place = self.root(update.root);
        for (depth, step) in update.path.iter().enumerate() {
            // An operand is read before the place is borrowed, since bytecode could name one register for both.
            place = match *step {
                PathStep::Index(index) => own_item(place, self.small(index)?)?,
                PathStep::Field(index) if let Value::Tuple(items) = &mut *place => {
                    Arc::get_mut(items)?.get_mut(index as usize)?
                }
                PathStep::Key(key, _) if (*self.at(key)).is_plain() => {
                    let (key, creates) = ((*self.at(key)).clone(), ring.is_none() && depth + 1 == update.path.len());
                    let Value::Map(map) = &mut *place else { return None };
                    Arc::get_mut(map)?.inline_item_mut(&key, creates)?
                }
                _ => return None,
            };
        }
        let Some((op, ring, inline)) = ring else {
            overwrite(place, self.at(reg).replace(Value::Unit));
            return Some(Ok(()));
        };
        match on_words(op, inline, &*place, &*self.at(reg)) {
            Some(result) => place.write(result),
            None if let Err(fault) = arithmetic::in_ring(ring, op, place, [place, self.at(reg)]) => {
                return Some(Err(fault));
            }
            None => {}
        }
        overwrite(self.at(reg), Value::Unit);
        Some(Ok(()))
    }
}

#[inline(always)]
fn on_words(op: RingOp, ring: &Inline, a: &Value, b: &Value) -> Option<Value> {
    Some(match (ring, op) {
        (Inline::Integers, RingOp::Add) => a.small()?.checked_add(b.small()?)?.into(),
        (Inline::Integers, RingOp::Sub) => a.small()?.checked_sub(b.small()?)?.into(),
        (Inline::Residues(modulus), RingOp::Add) => AnyElem::new(modulus.add(a.word()?, b.word()?)).into(),
        (Inline::Residues(modulus), RingOp::Sub) => AnyElem::new(modulus.sub(a.word()?, b.word()?)).into(),
        _ => return None,
    })
}

/// `*place = value`, without a call where there is nothing to free.
#[inline(always)]
unsafe fn overwrite(place: *mut Value, value: Value) {
    if (*place).is_plain() { place.write(value) } else { *place = value }
}
