//! A call of a built-in, as its body sees it.

use smallvec::SmallVec;

use super::parallel::Detached;
use super::{Fault, Result, RunType, Value, Vm};
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::integer::Integer;
use crate::algebra::matrix::Matrix;
use crate::algebra::notation::abbreviate;
use crate::ir::types::Var;

/// What a built-in does.
pub type Body = fn(&mut Call) -> Result<Value>;

/// A built-in's signature, for one call site's rings.
#[derive(Debug)]
pub(super) struct CallTypes {
    pub body: Body,
    pub shortcut: Option<crate::ir::Shortcut>,
    pub params: Vec<RunType>,
    pub result: RunType,
    pub generics: Vec<(Var, RunType)>,
}

/// The arguments are already coerced to the signature's types. A `ring R` parameter counts as an argument.
pub struct Call<'a> {
    pub vm: &'a mut Vm,
    pub args: SmallVec<[Value; 4]>,
    pub(super) types: &'a CallTypes,
}

impl<'a> Call<'a> {
    /// The type of argument `index`.
    pub fn ty(&self, index: usize) -> &'a RunType {
        &self.types.params[index]
    }

    pub fn result_type(&self) -> &'a RunType {
        &self.types.result
    }

    /// The ring of argument `index`: of an element, of a list's or matrix's elements, or of a `ring R` parameter.
    pub fn ring(&self, index: usize) -> Result<&'a AnyRing> {
        self.ty(index).ring()
    }

    /// The same for the result.
    pub fn result_ring(&self) -> Result<&'a AnyRing> {
        self.result_type().ring()
    }

    /// The ring that a type parameter of the signature stands for.
    pub fn generic(&self, name: &str) -> Result<&'a AnyRing> {
        self.generic_type(name).ring()
    }

    pub fn generic_type(&self, name: &str) -> &'a RunType {
        self.types.generics.iter().find(|(var, _)| var.name == name).map_or(&RunType::Never, |(_, ty)| ty)
    }

    /// Moves an argument out, so that it can be changed in place.
    pub fn take(&mut self, index: usize) -> Value {
        std::mem::take(&mut self.args[index])
    }

    pub fn elem(&self, index: usize) -> Result<&AnyElem> {
        self.args[index].elem()
    }

    /// An element as its concrete type, such as `Rational`.
    pub fn get<T: 'static>(&self, index: usize) -> Result<&T> {
        Ok(self.elem(index)?.get()?)
    }

    pub fn int(&self, index: usize) -> Result<&Integer> {
        self.args[index].int()
    }

    /// An integer that counts something. `what` names it in the error: "the degree".
    pub fn size(&self, index: usize, what: &str) -> Result<usize> {
        let n = self.int(index)?;
        n.to_i64().and_then(|n| usize::try_from(n).ok()).ok_or_else(|| {
            let problem = if n.is_negative() { "is negative" } else { "is too large" };
            Fault::new(format!("{what} {problem}: {}", abbreviate(&n.to_string(), 60)))
        })
    }

    pub fn text(&self, index: usize) -> Result<&str> {
        self.args[index].text()
    }

    pub fn float(&self, index: usize) -> Result<f64> {
        self.args[index].float()
    }

    pub fn list(&self, index: usize) -> Result<&[Value]> {
        self.args[index].items()
    }

    /// A list of ring elements.
    pub fn elems(&self, index: usize) -> Result<Vec<AnyElem>> {
        self.args[index].elems()
    }

    pub fn matrix(&self, index: usize) -> Result<&Matrix<AnyElem>> {
        self.args[index].matrix()
    }

    /// A `Range`'s start, and the first number past it.
    pub fn range(&self, index: usize) -> Result<(&Integer, &Integer)> {
        self.args[index].range()
    }

    /// Calls the function that is argument `index`.
    pub fn apply(&mut self, index: usize, args: impl IntoIterator<Item = Value>) -> Result<Value> {
        self.vm.apply(&self.args[index], args)
    }

    /// The function that is argument `index`, to be called later or on other threads.
    pub fn detach(&mut self, index: usize) -> Detached {
        self.vm.detach(self.args[index].clone())
    }
}
