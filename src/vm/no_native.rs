//! What stands for `native/` in a build without that feature: the interpreter runs everything.

use super::interpret::{FUEL, Running};
use super::{Result, Vm};

#[derive(Clone, Debug, Default)]
pub struct Cache {}

#[derive(Default)]
pub struct Tier {}

impl Tier {
    pub fn fuel(&self) -> u32 {
        FUEL
    }

    pub fn spend(&mut self, _instructions: u32) -> bool {
        false
    }
}

impl Vm {
    pub fn compiling_eagerly<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        (work(self), false)
    }

    pub(super) fn search(&mut self, _: &mut Running, _has_looped: bool) -> Result<()> {
        Ok(())
    }

    pub(super) fn enter_native(&mut self, _: &mut Running) -> Result<()> {
        unreachable!("no instruction is diverted")
    }
}
