//! Rings written in alg, as the arithmetic library sees them.
//!
//! An element is the [`Items`] of its fields, in [`AnyElem::foreign`](crate::algebra::dynamic::AnyElem::foreign). Each
//! operation calls one of the ring's functions, with the environment of its parameters as the last argument.

mod callbacks;
#[cfg(feature = "native")]
pub(super) mod operations;
mod traits;

use std::cell::RefCell;
use std::sync::{Arc, Mutex, OnceLock, Weak};

pub(super) use callbacks::Callbacks;
use rustc_hash::FxHashMap;

use super::environment::{Arguments, Bound, Env, Universe, wrong_kind};
use super::value::Items;
use super::{Fault, Result, RunType, Shared, Value};
use crate::algebra::dynamic::AnyRing;
use crate::algebra::integer::Integer;
use crate::algebra::{Category, Ring};
use crate::ir::typed::FunctionId;
use crate::ir::types::{Constructed, Constructor, Definition, Layer, Parameter, RingBody, Role, StructInfo, Type};
use crate::sync::lock;

/// A ring's index among the structs, and its arguments.
type Key = (usize, Arguments);

/// What is worked out once for each ring.
struct Instance {
    env: Option<triomphe::Arc<Env>>,
    lets: Box<[OnceLock<Value>]>,
    /// The images of 0 and 1.
    constants: [OnceLock<Items>; 2],
    characteristic: OnceLock<Value>,
    /// The types of the fields, as a tuple's, and that of a key.
    types: OnceLock<[RunType; 2]>,
}

/// The rings that are alive, so that all who build one share its `let`s.
#[derive(Default)]
pub(super) struct Instances(Mutex<FxHashMap<Key, Weak<Instance>>>);

/// What does not change while a ring's instance comes and goes.
struct Description {
    shared: Weak<Shared>,
    key: Key,
    constructor: Arc<Constructor>,
    info: StructInfo,
    body: Arc<RingBody>,
    name: String,
    base: Option<AnyRing>,
    is_exact: bool,
    is_counted: bool,
}

#[derive(Clone)]
pub(super) struct OwnRing {
    about: Arc<Description>,
    instance: Hold,
    /// For a finite field, its degree over its prime field.
    degree: usize,
}

/// `Self` is kept in the ring's own environment, so it must not keep that alive.
#[derive(Clone)]
enum Hold {
    Outside(Arc<Instance>),
    Inside(Weak<Instance>),
}

pub(super) fn build(universe: &Arc<Universe>, ty: &Constructed, env: Option<&Env>) -> Result<AnyRing> {
    let mut ring = OwnRing::new(universe, ty, env)?;
    let (about, instance) = (ring.about.clone(), ring.instance()?);
    ring.characteristic_value()?;
    if about.constructor.category == Category::FiniteField {
        ring.degree = ring.degree_over_prime_field()?;
    }
    let is_inside = env.zip(instance.env.as_deref()).is_some_and(|(env, own)| std::ptr::eq(env, own));
    if is_inside {
        ring.instance = Hold::Inside(Arc::downgrade(&instance));
    } else if !is_working_on(&instance) {
        // Errors in these belong to the line that names the ring.
        (0..instance.lets.len()).try_for_each(|index| ring.member(index).map(drop))?;
        (0..2).try_for_each(|n| ring.constant(n).map(drop))?;
    }
    let mut foreign = AnyRing::foreign(ring, &about.name, about.key.clone()).finite_field();
    if let Some(base) = &about.base {
        foreign = foreign.over(base, |ring, c| ring.element(Role::From, [c.into()]));
    }
    Ok(if about.constructor.ordered { foreign.ordered() } else { foreign }.finish()?)
}

pub(super) fn is_own(ring: &AnyRing) -> bool {
    ring.as_foreign::<OwnRing>().is_some()
}

/// The `let` with this index in the body of `ring`.
pub(super) fn member(universe: &Arc<Universe>, ring: &Type, index: usize, env: Option<&Env>) -> Result<Value> {
    OwnRing::new(universe, ring.constructed().ok_or_else(wrong_kind)?, env)?.member(index)
}

/// A ring's argument as a value of its parameter's type. An integer stands for its image there.
pub(super) fn argument(universe: &Arc<Universe>, bound: &Bound, ty: &Type, env: Option<&Env>) -> Result<Value> {
    match bound {
        Bound::Integer(n) => Ok(universe.ring(ty, env)?.integer(n)?.into()),
        Bound::Value(given) => Ok((*given.value).clone()),
        Bound::Type(_) | Bound::Names(_) => Err(wrong_kind()),
    }
}

thread_local! {
    /// The addresses of the cells that this thread is filling, each with that of its instance.
    static FILLING: RefCell<Vec<(usize, usize)>> = const { RefCell::new(Vec::new()) };
}

fn is_working_on(instance: &Arc<Instance>) -> bool {
    FILLING.with_borrow(|filling| filling.iter().any(|&(_, owner)| owner == Arc::as_ptr(instance).addr()))
}

/// The cell's value, worked out if it has none. `None` if that work is what asks for it.
fn filled<T: Clone>(
    instance: &Arc<Instance>,
    cell: &OnceLock<T>,
    work: impl FnOnce() -> Result<T>,
) -> Result<Option<T>> {
    let entry = (std::ptr::from_ref(cell).addr(), Arc::as_ptr(instance).addr());
    if cell.get().is_none() && !FILLING.with_borrow(|filling| filling.contains(&entry)) {
        FILLING.with_borrow_mut(|filling| filling.push(entry));
        let value = work();
        FILLING.with_borrow_mut(Vec::pop);
        let _ = cell.set(value?);
    }
    Ok(cell.get().cloned())
}

impl Description {
    fn new(universe: &Arc<Universe>, ty: &Constructed, env: Option<&Env>) -> Result<Self> {
        let constructor = ty.constructor.clone();
        let Definition::Script(id) = constructor.definition else { return Err(wrong_kind()) };
        let bound = ty.bindings().0.into_iter().map(|(var, arg)| Ok((var, universe.argument(&arg, env)?)));
        let own = Env::new(None, bound.collect::<Result<_>>()?, 0);
        let written = |param: &Parameter| match param {
            Parameter::Ring(ring) => Ok(universe.ring(ring, Some(&own))?.to_string()),
            Parameter::Value(var, ty) => match universe.value_of(var, Some(&own))? {
                Bound::Integer(n) => Ok(n.to_string()),
                given => Ok(universe.run_type(ty, Some(&own))?.brief(&argument(universe, &given, ty, Some(&own))?)),
            },
        };
        let name = match constructor.params.iter().map(written).collect::<Result<Vec<_>>>()? {
            arguments if arguments.is_empty() => constructor.name.to_string(),
            arguments => format!("{}({})", constructor.name, arguments.join(", ")),
        };
        let info = universe.structure(id);
        let rings = || {
            own.bound.iter().filter_map(|(_, bound)| if let Bound::Type(ty) = bound { ty.ring().ok() } else { None })
        };
        let has_layer = |test: fn(&Layer) -> bool| {
            info.fields().iter().any(|(_, ty)| ty.contains(&mut |part| part.layer().is_some_and(test)))
        };
        Ok(Self {
            shared: universe.shared.clone(),
            base: constructor.base.as_ref().map(|base| universe.ring(base, Some(&own))).transpose()?,
            is_exact: rings().all(Ring::is_exact)
                && !has_layer(|layer| matches!(layer, Layer::Padic { .. } | Layer::Series(..))),
            is_counted: rings().any(Ring::is_counted) || has_layer(|layer| matches!(layer, Layer::Counted(_))),
            body: info.ring.clone().ok_or_else(wrong_kind)?,
            key: (id, own.bound.clone()),
            constructor,
            info,
            name,
        })
    }

    fn shared(&self) -> Result<Arc<Shared>> {
        self.shared.upgrade().ok_or_else(|| Fault::new("the run has ended"))
    }

    /// The instance that is alive, or else a new one.
    fn instance(&self) -> Result<Arc<Instance>> {
        let (shared, bound) = (self.shared()?, &self.key.1);
        let mut alive = lock(&shared.universe.own_rings.0);
        if let Some(instance) = alive.get(&self.key).and_then(Weak::upgrade) {
            return Ok(instance);
        }
        if alive.len() == alive.capacity() {
            alive.retain(|_, instance| instance.strong_count() > 0);
        }
        let env = bound
            .first()
            .map(|(scope, _)| triomphe::Arc::new(Env::new(None, bound.clone(), shared.callbacks.slot_count(scope))));
        let (constants, characteristic, types) = Default::default();
        let instance = Arc::new(Instance {
            env,
            lets: self.body.lets.iter().map(|_| OnceLock::new()).collect(),
            constants,
            characteristic,
            types,
        });
        alive.insert(self.key.clone(), Arc::downgrade(&instance));
        Ok(instance)
    }
}

impl OwnRing {
    fn new(universe: &Arc<Universe>, ty: &Constructed, env: Option<&Env>) -> Result<Self> {
        let about = Arc::new(Description::new(universe, ty, env)?);
        Ok(Self { instance: Hold::Outside(about.instance()?), about, degree: 1 })
    }

    fn instance(&self) -> Result<Arc<Instance>> {
        match &self.instance {
            Hold::Outside(instance) => Ok(instance.clone()),
            Hold::Inside(instance) => instance.upgrade().map_or_else(|| self.about.instance(), Ok),
        }
    }

    fn gives(&self, role: Role) -> bool {
        self.about.body.function(role).is_some()
    }

    fn run(&self, function: FunctionId, args: impl IntoIterator<Item = Value>) -> Result<Value> {
        let instance = self.instance()?;
        self.about.shared()?.call_back(function, args.into_iter().chain(instance.env.clone().map(Value::Env)))
    }

    fn call(&self, role: Role, args: impl IntoIterator<Item = Value>) -> Result<Value> {
        self.run(self.about.body.function(role).ok_or_else(wrong_kind)?, args)
    }

    fn circular(&self, what: &str) -> Fault {
        Fault::new(format!("in {}, {what} depends on itself", self.about.name))
    }

    fn member(&self, index: usize) -> Result<Value> {
        let instance = self.instance()?;
        let value = filled(&instance, &instance.lets[index], || self.run(self.about.body.lets[index], []))?;
        value.ok_or_else(|| self.circular("a `let`").help("it cannot use an operation whose function reads it"))
    }

    /// The image of 0 or 1.
    fn constant(&self, n: usize) -> Result<Items> {
        let instance = self.instance()?;
        filled(&instance, &instance.constants[n], || Ok(self.integer(&n.into())?))?
            .ok_or_else(|| self.circular("`from`"))
    }

    /// `None` if it is not given, or is being worked out in this ring.
    fn characteristic_value(&self) -> Result<Option<Integer>> {
        if !self.gives(Role::Characteristic) {
            return Ok(None);
        }
        let instance = self.instance()?;
        let value = filled(&instance, &instance.characteristic, || self.call(Role::Characteristic, []))?;
        value.map(|value| value.int().cloned()).transpose()
    }

    fn degree_over_prime_field(&self) -> Result<usize> {
        let p = self.characteristic_value()?.ok_or_else(|| self.circular("`characteristic`"))?;
        let order = self.call(Role::Order, [])?.int()?.clone();
        match (p > Integer::ONE && order.is_positive()).then(|| order.remove_factor(&p)).transpose()? {
            Some((degree @ 1.., rest)) if rest.is_one() => Ok(degree as usize),
            _ => Err(Fault::new(format!(
                "the order of {}, {order}, is no power of its characteristic, {p}",
                self.about.name
            ))),
        }
    }

    /// Runs `work` on the types of the fields and that of a key.
    fn with_types<T>(&self, work: impl FnOnce(&[RunType], &RunType) -> Result<T>) -> Result<T> {
        let instance = self.instance()?;
        if instance.types.get().is_none() {
            let (universe, env) = (&self.about.shared()?.universe, instance.env.as_deref());
            let fields = Type::Tuple(self.about.info.fields().iter().map(|(_, ty)| ty.clone()).collect());
            let key = self.about.body.key.as_ref().unwrap_or(&Type::Never);
            let _ = instance.types.set([universe.run_type(&fields, env)?, universe.run_type(key, env)?]);
        }
        let Some([RunType::Tuple(fields), key]) = instance.types.get() else { return Err(wrong_kind()) };
        work(fields, key)
    }
}
