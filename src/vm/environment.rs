//! Where type variables get their values: the arguments of generic functions and the parameters of run-time rings.
//!
//! Code that depends on such variables runs with an [`Env`] in a register. Each of its sites has a
//! slot there, filled on first use, so a generic function builds each of its rings once per instantiation.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use super::run_type::RunStruct;
use super::site::Resolved;
use super::{Fault, Result, RunType};
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::integer::Integer;
use crate::ir::types::StructInfo;
use crate::ir::types::{Arg, Generator, Names, Param, Type, Var};

/// The table of instantiations starts afresh at this size, so a loop over many rings does not keep them all.
const MOST_INSTANCES: usize = 4096;

/// A generic function may call itself with an ever larger type; this stops it.
const LARGEST_TYPE_ARGUMENT: usize = 5000;

/// A type variable's value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Bound {
    Type(RunType),
    Names(Vec<String>),
    Integer(Integer),
    Modulus(Polynomial),
}

/// The variables that one function or one ring declaration binds.
type Arguments = Vec<(Var, Bound)>;

/// The polynomial of a run-time quotient. Each declaration makes a new ring, so none equals another.
#[derive(Clone, Debug)]
pub struct Polynomial(pub AnyElem);

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Polynomial {}

impl Hash for Polynomial {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

#[derive(Default)]
pub struct Env {
    parent: Option<triomphe::Arc<Env>>,
    bound: Arguments,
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
        self.chain().flat_map(|env| &env.bound).all(|(_, bound)| match bound {
            Bound::Type(RunType::Ring(ring)) => !matches!(super::site::Inline::of(ring), super::site::Inline::Nothing),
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
    globals: Mutex<FxHashMap<Var, Bound>>,
    rings: Mutex<FxHashMap<Type, AnyRing>>,
    instances: Mutex<FxHashMap<Arguments, triomphe::Arc<Env>>>,
    structs: Mutex<Vec<StructInfo>>,
}

impl std::fmt::Debug for Universe {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Universe")
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Universe {
    pub(super) fn set_structs(&self, structs: &[StructInfo]) {
        *lock(&self.structs) = structs.to_vec();
    }

    pub(super) fn is_bound(&self, var: &Var) -> bool {
        lock(&self.globals).contains_key(var)
    }

    /// Binds a top-level ring's parameters, unless they make no ring.
    pub(super) fn declare(self: &Arc<Self>, bound: Arguments, ring: &Type) -> Result<()> {
        lock(&self.globals).extend(bound.iter().cloned());
        self.ring(ring, None)
            .map(drop)
            .inspect_err(|_| lock(&self.globals).retain(|var, _| bound.iter().all(|(own, _)| own != var)))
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
        local.or_else(|| lock(&self.globals).get(var).cloned()).ok_or_else(|| {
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
            Arg::Param(param) => self.integer(param, env).map(Bound::Integer),
        }
    }

    pub(super) fn integer(&self, param: &Param, env: Option<&Env>) -> Result<Integer> {
        let (Param::Var(var) | Param::PrimeOf(var)) = param else {
            return if let Param::Const(value) = param { Ok(value.clone()) } else { Err(wrong_kind()) };
        };
        let Bound::Integer(value) = self.value_of(var, env)? else { return Err(wrong_kind()) };
        if matches!(param, Param::PrimeOf(_)) { Ok(crate::ir::rings::prime_of(&value)?) } else { Ok(value) }
    }

    pub(super) fn names(&self, names: &Names, env: Option<&Env>) -> Result<Vec<String>> {
        let given =
            |var| if let Bound::Names(names) = self.value_of(var, env)? { Ok(names) } else { Err(wrong_kind()) };
        match names {
            Names::Any(var) => given(var),
            Names::Listed(generators) => {
                let each = generators.iter().map(|generator| match generator {
                    Generator::Named(name) => Ok(vec![name.to_string()]),
                    Generator::Var(var) => given(var),
                });
                Ok(each.collect::<Result<Vec<_>>>()?.concat())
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
            Type::List(item) => RunType::List(Arc::new(self.run_type(item, env)?)),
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
                let shows_text =
                    matches!(lock(&self.structs)[structure.id].fields(), [.., (name, Type::Str)] if name == "_shown");
                let (id, name, args) = (structure.id, structure.name.clone(), all(&structure.args)?);
                RunType::Struct(Arc::new(RunStruct {
                    id,
                    name,
                    args,
                    shows_text,
                    universe: Arc::downgrade(self),
                    fields: OnceLock::new(),
                }))
            }
        })
    }

    pub(super) fn struct_fields(self: &Arc<Self>, id: usize, args: &[RunType]) -> Result<Vec<RunType>> {
        let info = lock(&self.structs)[id].clone();
        let env = Env::new(None, info.generics.iter().cloned().zip(args.iter().cloned().map(Bound::Type)).collect(), 0);
        info.fields().iter().map(|(_, ty)| self.run_type(ty, Some(&env))).collect()
    }
}

pub(super) fn wrong_kind() -> Fault {
    Fault::new("internal error: a type variable has a value of another kind")
}
