//! Where type variables get their values: the arguments of generic functions and the parameters of run-time rings.
//!
//! Code that depends on such variables runs with an [`Env`] in a register. Each of its sites has a
//! slot there, filled on first use, so a generic function builds each of its rings once per instantiation.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, Mutex, OnceLock, Weak};

use rustc_hash::FxHashMap;

use super::run_type::RunStruct;
use super::site::Resolved;
use super::{Fault, Result, RunType, Shared, Value, own_ring};
use crate::algebra::dynamic::{AnyElem, AnyRing, Shape};
use crate::algebra::integer::Integer;
use crate::algebra::{Ring, limits};
use crate::ir::rings;
use crate::ir::types::StructInfo;
use crate::ir::types::{Arg, Generator, Names, Origin, Param, Type, Var, integer_operation};
use crate::sync::lock;
use crate::syntax::ast::BinaryOp::{Add, Div, Mul, Sub};

/// The table of instantiations starts afresh at this size, so a loop over many rings does not keep them all.
const MOST_INSTANCES: usize = 4096;

/// A generic function may call itself with an ever larger type; this stops it.
const LARGEST_TYPE_ARGUMENT: usize = 5000;

/// A type variable's value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Bound {
    Type(RunType),
    Names(Spelling),
    Integer(Integer),
    Value(Given),
}

impl Bound {
    pub(super) fn of(value: Value, ty: &Type) -> Result<Self> {
        Ok(if *ty == Type::Z { Self::Integer(value.int()?.clone()) } else { Self::Value(value.into()) })
    }
}

/// The variables that one function or one ring declaration binds.
pub(super) type Arguments = Vec<(Var, Bound)>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Spelling {
    pub names: Vec<String>,
    /// They come from `R[x; n]`, which is sparse even in one variable.
    pub is_numbered: bool,
}

/// A ring's parameter that is no integer, such as a quotient's polynomial.
#[derive(Clone, Debug)]
pub struct Given {
    pub value: Arc<Value>,
    /// A printed form that tells the value from all others. Without one, each evaluation makes a new ring.
    text: Option<Arc<str>>,
}

impl Given {
    fn identity(&self) -> std::result::Result<&str, *const Value> {
        self.text.as_deref().ok_or(Arc::as_ptr(&self.value))
    }
}

impl From<Value> for Given {
    fn from(value: Value) -> Self {
        Self { value: Arc::new(value), text: None }
    }
}

impl PartialEq for Given {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl Eq for Given {}

impl Hash for Given {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

#[derive(Default)]
pub struct Env {
    parent: Option<triomphe::Arc<Env>>,
    pub(super) bound: Arguments,
    /// The rings that depend on this environment's own variables.
    rings: Mutex<FxHashMap<Type, AnyRing>>,
    pub(super) slots: Box<[OnceLock<Resolved>]>,
}

impl std::fmt::Debug for Env {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.bound.fmt(f)
    }
}

impl Env {
    pub(super) fn new(parent: Option<triomphe::Arc<Env>>, bound: Arguments, slot_count: usize) -> Self {
        Self { parent, bound, rings: Mutex::default(), slots: (0..slot_count).map(|_| OnceLock::new()).collect() }
    }

    fn chain(&self) -> impl Iterator<Item = &Env> {
        std::iter::successors(Some(self), |env| env.parent.as_deref())
    }

    /// Whether all its variables are integers, or rings whose elements are words.
    #[cfg(feature = "native")]
    pub(super) fn binds_only_words(&self) -> bool {
        use super::site::Inline;
        self.chain().flat_map(|env| &env.bound).all(|(_, bound)| match bound {
            Bound::Type(RunType::Ring(ring)) => matches!(Inline::of(ring), Inline::Integers | Inline::Residues(_)),
            _ => matches!(bound, Bound::Integer(_)),
        })
    }

    fn get(&self, var: &Var) -> Option<&Bound> {
        self.bound.iter().find(|(own, _)| own == var).map(|(_, bound)| bound)
    }
}

/// What holds for the whole run: the top level's ring parameters, and everything built so far.
#[derive(Default)]
pub struct Universe {
    pub(super) shared: Weak<Shared>,
    globals: Mutex<FxHashMap<Var, Bound>>,
    /// The top-level `let`s, by their indices. Other variables are unset here.
    lets: Mutex<Vec<Value>>,
    pub(super) own_rings: own_ring::Instances,
    rings: Mutex<FxHashMap<Type, AnyRing>>,
    instances: Mutex<FxHashMap<Arguments, triomphe::Arc<Env>>>,
    structs: Mutex<Vec<StructInfo>>,
}

impl std::fmt::Debug for Universe {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Universe")
    }
}

impl Universe {
    pub(super) fn new(shared: Weak<Shared>) -> Self {
        Self { shared, ..Self::default() }
    }

    pub(super) fn set_structs(&self, structs: &[StructInfo]) {
        *lock(&self.structs) = structs.to_vec();
    }

    pub(super) fn structure(&self, id: usize) -> StructInfo {
        lock(&self.structs)[id].clone()
    }

    pub(super) fn is_bound(&self, var: &Var) -> bool {
        self.value_of(var, None).is_ok()
    }

    pub(super) fn publish(&self, global: usize, value: Value) {
        let mut lets = lock(&self.lets);
        if lets.len() <= global {
            lets.resize(global + 1, Value::Unset);
        }
        lets[global] = value;
    }

    pub(super) fn lets(&self) -> Vec<Value> {
        lock(&self.lets).clone()
    }

    /// Binds a top-level ring's parameters, unless they make no ring.
    pub(super) fn declare(self: &Arc<Self>, bound: Arguments, ring: Option<&Type>) -> Result<()> {
        lock(&self.globals).extend(bound.iter().cloned());
        let built = ring.map_or(Ok(()), |ring| self.ring(ring, None).map(drop));
        built.inspect_err(|_| lock(&self.globals).retain(|var, _| bound.iter().all(|(own, _)| own != var)))
    }

    /// The environment of a generic function for these arguments.
    pub(super) fn instance(&self, bound: Arguments, slot_count: usize) -> triomphe::Arc<Env> {
        let mut instances = lock(&self.instances);
        if instances.len() >= MOST_INSTANCES {
            instances.clear();
        }
        instances
            .entry(bound)
            .or_insert_with_key(|bound| triomphe::Arc::new(Env::new(None, bound.clone(), slot_count)))
            .clone()
    }

    pub(super) fn value_of(&self, var: &Var, env: Option<&Env>) -> Result<Bound> {
        let local = env.into_iter().flat_map(Env::chain).find_map(|env| env.get(var)).cloned();
        let global = || match var.origin {
            Origin::Let { index, is_integer } => {
                let value = lock(&self.lets).get(index).filter(|value| value.elem().is_ok())?.clone();
                Some(if is_integer { Bound::Integer(value.int().ok()?.clone()) } else { Bound::Value(value.into()) })
            }
            _ => lock(&self.globals).get(var).cloned(),
        };
        local.or_else(global).ok_or_else(|| {
            Fault::new(format!("a ring that depends on `{}` is used before it is set", var.name))
                .help("call the function after the `ring` line")
        })
    }

    pub(super) fn argument(self: &Arc<Self>, arg: &Arg, env: Option<&Env>) -> Result<Bound> {
        match arg {
            Arg::Type(ty) => match self.run_type(ty, env)? {
                ty if ty.fits(&mut (0..LARGEST_TYPE_ARGUMENT)) => Ok(Bound::Type(ty)),
                _ => Err(Fault::new(format!("a type argument has grown to more than {LARGEST_TYPE_ARGUMENT} parts"))),
            },
            Arg::Names(names) => self.names(names, env).map(Bound::Names),
            Arg::Param(Param::Var(var)) => self.value_of(var, env),
            Arg::Param(Param::Element(element)) => {
                let ring = self.ring(&element.0, env)?;
                let value = self.element(&ring, &element.1, env)?;
                let is_told_by_text =
                    |ring: &AnyRing| !matches!(ring.shape(), Shape::Foreign { .. } | Shape::Lazy { .. });
                let has_text =
                    std::iter::successors(Some(ring.clone()), AnyRing::base).all(|ring| is_told_by_text(&ring));
                let text = has_text.then(|| ring.text(&value)).transpose()?.map(|text| text.string.into());
                Ok(Bound::Value(Given { value: Arc::new(value.into()), text }))
            }
            Arg::Param(param) => self.integer(param, env).map(Bound::Integer),
        }
    }

    fn element(&self, ring: &AnyRing, formula: &Param, env: Option<&Env>) -> Result<AnyElem> {
        let (op, [a, b]) = match formula {
            Param::Var(var) if let Bound::Value(given) = self.value_of(var, env)? => {
                return given.value.elem().cloned();
            }
            Param::Formula(None, power) => {
                return Ok(ring.pow(&self.element(ring, &power[0], env)?, &self.integer(&power[1], env)?)?);
            }
            Param::Formula(Some(op @ (Add | Sub | Mul | Div)), operands) => (op, &**operands),
            _ => return Ok(ring.integer(&self.integer(formula, env)?)?),
        };
        let (a, b) = (self.element(ring, a, env)?, self.element(ring, b, env)?);
        Ok(match op {
            Add => ring.add(&a, &b),
            Sub => ring.sub(&a, &b),
            Mul => ring.mul(&a, &b),
            _ => ring.div(&a, &b),
        }?)
    }

    pub(super) fn integer(&self, param: &Param, env: Option<&Env>) -> Result<Integer> {
        Ok(match param {
            Param::Const(value) => value.clone(),
            Param::Var(var) => match self.value_of(var, env)? {
                Bound::Integer(value) => value,
                _ => return Err(wrong_kind()),
            },
            Param::Element(_) => return Err(wrong_kind()),
            Param::PrimeOf(order) => rings::prime_of(&self.integer(order, env)?)?,
            Param::Formula(op, operands) => {
                integer_operation(*op, &self.integer(&operands[0], env)?, &self.integer(&operands[1], env)?)?
            }
        })
    }

    pub(super) fn names(&self, names: &Names, env: Option<&Env>) -> Result<Spelling> {
        let given =
            |var| if let Bound::Names(names) = self.value_of(var, env)? { Ok(names) } else { Err(wrong_kind()) };
        match names {
            Names::Any(var) => given(var),
            Names::Listed(generators) => {
                let each = generators.iter().map(|generator| match generator {
                    Generator::Named(name) => Ok(vec![name.to_string()]),
                    Generator::Var(var) => Ok(given(var)?.names),
                });
                Ok(Spelling { names: each.collect::<Result<Vec<_>>>()?.concat(), is_numbered: false })
            }
            Names::Numbered(stem, count) => {
                let count = rings::count(&self.integer(count, env)?, "variables")?;
                // Each generator has an exponent for each variable.
                limits::reserve((count as f64).powi(2))?;
                Ok(Spelling { names: (0..count).map(|index| format!("{stem}{index}")).collect(), is_numbered: true })
            }
        }
    }

    /// The ring, built once for the innermost environment that it depends on.
    pub(super) fn ring(self: &Arc<Self>, ty: &Type, env: Option<&Env>) -> Result<AnyRing> {
        let Some(layer) = ty.layer() else { return self.run_type(ty, env)?.ring().cloned() };
        let owner =
            env.into_iter().flat_map(Env::chain).find(|env| ty.find_var(&|var| env.get(var).is_some()).is_some());
        let built = owner.map_or(&self.rings, |env| &env.rings);
        if let Some(ring) = lock(built).get(ty) {
            return Ok(ring.clone());
        }
        let ring = super::rings::build(self, layer, owner)?;
        Ok(lock(built).entry(ty.clone()).or_insert(ring).clone())
    }

    pub(super) fn run_type(self: &Arc<Self>, ty: &Type, env: Option<&Env>) -> Result<RunType> {
        let all = |types: &[Type]| types.iter().map(|ty| self.run_type(ty, env)).collect::<Result<Vec<_>>>();
        Ok(match ty {
            Type::Hole | Type::Never => RunType::Never,
            Type::Bool => RunType::Bool,
            Type::Str => RunType::Str,
            Type::Float => RunType::Float,
            Type::Range => RunType::Range,
            Type::Function(_) => RunType::Function,
            Type::Z => RunType::Ring(AnyRing::integers()),
            Type::Q => RunType::Ring(AnyRing::rationals()),
            Type::G => RunType::Ring(AnyRing::gaussians()),
            Type::Ring(_) => RunType::Ring(self.ring(ty, env)?),
            Type::RingName(ring) => RunType::RingName(self.ring(ring, env)?),
            Type::Matrix(entry) => RunType::Matrix(self.ring(entry, env)?),
            Type::Set(item) => RunType::Set(Arc::new(self.run_type(item, env)?)),
            Type::List(item) | Type::Vector(item) => RunType::List(Arc::new(self.run_type(item, env)?)),
            Type::Optional(item) => RunType::Optional(Arc::new(self.run_type(item, env)?)),
            Type::Tuple(items) => RunType::Tuple(all(items)?.into()),
            Type::Map(parts) => {
                RunType::Map(Arc::new([self.run_type(&parts[0], env)?, self.run_type(&parts[1], env)?]))
            }
            Type::Var(var) => match self.value_of(var, env)? {
                Bound::Type(given) => given,
                _ => return Err(wrong_kind()),
            },
            Type::Struct(structure) => {
                let info = self.structure(structure.id);
                RunType::Struct(Arc::new(RunStruct::new(
                    structure.id,
                    info,
                    all(&structure.args)?,
                    Arc::downgrade(self),
                )))
            }
        })
    }
}

pub(super) fn wrong_kind() -> Fault {
    Fault::new("internal error: a type variable has a value of another kind")
}
