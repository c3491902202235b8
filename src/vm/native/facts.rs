//! What compiled code assumes about rings.
//!
//! Code is specialised for the kind of each ring, but not for its modulus, so one compilation serves a sweep over
//! primes. What depends on the environments at the entry stands in a table, which is filled for each of them.

use std::sync::Arc;

use super::layout::{payload_of, tag_of};
use super::shape::{Shape, Words};
use crate::algebra::dynamic::AnyRing;
use crate::algebra::morphism::Morphism;
use crate::ir::code::{Reg, SiteId};
use crate::ir::{Coercion, Shortcut};
use crate::vm::own_ring::operations::Operations;
use crate::vm::program::Function;
use crate::vm::site::{Inline, Resolved};
use crate::vm::{RunType, Value, Vm};

/// An index into the environments that [`Facts`] knows.
pub type EnvId = usize;

/// A modulus of at most this many bits is narrow: sums of a few products of its residues fit in a word.
pub const NARROW_BITS: u32 = 31;

/// A site, as far as it decides the code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// Z, or the coercion from Z to Z.
    Integers,
    /// Word-size residues, or the coercion from Z to them. The words are those of [`modulus_words`].
    Residues {
        is_narrow: bool,
    },
    Flat(Shape),
    /// A value on the heap, with its tag and payload.
    Shared,
    Shortcut(Shortcut),
    /// A ring written in alg, or the coercion into it. One from Z that `reduces` has the words of its base's modulus.
    Own {
        operations: Operations,
        reduces: bool,
    },
}

/// Where code finds a fact's words.
#[derive(Clone, Debug)]
pub enum Location {
    Constant(Words),
    /// In the table, from this index on.
    Table(usize, usize),
}

#[derive(Clone, Debug)]
pub struct SiteRef {
    pub function: Arc<Function>,
    pub id: SiteId,
    pub env: Option<EnvId>,
}

#[derive(Debug)]
enum Source {
    /// A register of the root, at the entry.
    Register(Reg),
    Constant,
    Site(SiteRef),
}

#[derive(Debug)]
enum Fact {
    /// Gives the next environment, and a word for its address unless it is constant.
    Env(Source),
    SameEnv(SiteRef, EnvId),
    Site(SiteRef, Meaning),
    Global(usize, Shape, Words),
}

#[derive(Debug, Default)]
pub struct Facts {
    facts: Vec<Fact>,
    /// The environments that the code was compiled in, and where it finds their addresses.
    samples: Vec<(Value, Location)>,
    table_length: usize,
}

/// The table for the environments in some registers.
pub struct Binding {
    pub table: Vec<u64>,
    /// These are kept alive, so that their addresses identify them.
    registers: Vec<(Reg, Value)>,
    _envs: Vec<Value>,
}

impl Binding {
    #[inline]
    pub fn suits(&self, registers: &[Value]) -> bool {
        self.registers.iter().all(|(reg, env)| is_same_env(&registers[*reg as usize], env))
    }
}

fn is_same_env(a: &Value, b: &Value) -> bool {
    matches!((a, b), (Value::Env(a), Value::Env(b)) if triomphe::Arc::ptr_eq(a, b))
}

/// The modulus, floor((2^64 - 1)/modulus), its leading zeros, and the reciprocal of Möller and Granlund.
fn modulus_words(modulus: u64) -> Words {
    let shift = modulus.leading_zeros();
    [modulus, u64::MAX / modulus, shift.into(), (u128::MAX / u128::from(modulus << shift)) as u64].into()
}

/// The ring written in alg that a site computes or compares in, or leads to, and whether it leads there from Z.
fn own_ring_of(resolved: &Resolved) -> Option<(&AnyRing, bool)> {
    let found = match resolved {
        Resolved::Ring(ring, _) | Resolved::Type(RunType::Ring(ring)) => (ring, false),
        Resolved::Coercion(Coercion::Ring(Morphism::Embed(ring))) => (ring, false),
        Resolved::Coercion(Coercion::Ring(Morphism::FromInteger(ring))) => (ring, true),
        _ => return None,
    };
    Operations::of(found.0).map(|_| found)
}

/// The environment that a site stands for, or that the functions of its ring take.
pub fn env_of(resolved: &Resolved) -> Option<Value> {
    match resolved {
        Resolved::Value(env @ Value::Env(_)) => Some(env.clone()),
        _ => Operations::of(own_ring_of(resolved)?.0)?.1,
    }
}

pub fn meaning_of(resolved: &Resolved) -> Option<(Meaning, Words)> {
    let of_ring = |inline: &Inline| match inline {
        Inline::Integers => Some((Meaning::Integers, Words::new())),
        Inline::Residues(modulus) => {
            Some((Meaning::Residues { is_narrow: modulus.value() >> NARROW_BITS == 0 }, modulus_words(modulus.value())))
        }
        _ => None,
    };
    if let Some((ring, is_from_z)) = own_ring_of(resolved) {
        let words = Operations::base_of(ring)
            .filter(|_| is_from_z)
            .map_or(Some(Words::new()), |base| Some(of_ring(&Inline::of(base))?.1))?;
        return Some((Meaning::Own { operations: Operations::of(ring)?.0, reduces: !words.is_empty() }, words));
    }
    match resolved {
        Resolved::Ring(_, inline) => of_ring(inline),
        Resolved::Coercion(Coercion::<AnyRing>::Ring(Morphism::FromInteger(ring))) => of_ring(&Inline::of(ring)),
        Resolved::Value(value) => Some(meaning_of_value(value)),
        Resolved::Call(types) => Some((Meaning::Shortcut(types.shortcut?), Words::new())),
        _ => None,
    }
}

pub fn meaning_of_value(value: &Value) -> (Meaning, Words) {
    let shared = || (Meaning::Shared, [tag_of(value), payload_of(value)].into_iter().collect());
    Shape::of(value).map_or_else(shared, |(shape, words)| (Meaning::Flat(shape), words))
}

impl SiteRef {
    /// What the site stands for, if the interpreter has worked that out, or `vm` may.
    fn resolved<'a>(&'a self, env: Option<&'a Value>, vm: Option<&Vm>) -> Option<&'a Resolved> {
        let site = &self.function.sites[self.id as usize];
        let Some((_, slot)) = site.scope else { return site.kept.get() };
        let Value::Env(env) = env? else { return None };
        let cell = env.slots.get(slot as usize)?;
        // A rare branch may not have run yet. Over words, to work its sites out early costs little, and shows nowhere.
        cell.get().or_else(|| {
            let resolved = vm.filter(|_| env.binds_only_words())?.resolve(&site.recipe, Some(env)).ok()?;
            Some(cell.get_or_init(|| resolved))
        })
    }

    fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.function, &other.function) && (self.id, self.env) == (other.id, other.env)
    }
}

impl Facts {
    pub fn location_of(&self, env: EnvId) -> Location {
        self.samples[env].1.clone()
    }

    fn is_constant(&self, site: &SiteRef) -> bool {
        site.env.is_none_or(|env| matches!(self.samples[env].1, Location::Constant(_)))
    }

    fn known_env(&self, env: &Value) -> Option<EnvId> {
        self.samples.iter().position(|(sample, _)| is_same_env(sample, env))
    }

    fn add_env(&mut self, source: Source, sample: &Value) -> EnvId {
        let location = match source {
            Source::Constant => Location::Constant([payload_of(sample)].into_iter().collect()),
            _ => self.reserve(1),
        };
        self.facts.push(Fact::Env(source));
        self.samples.push((sample.clone(), location));
        self.samples.len() - 1
    }

    fn reserve(&mut self, count: usize) -> Location {
        self.table_length += count;
        Location::Table(self.table_length - count, count)
    }

    /// The environment that a register holds at the entry.
    pub fn env_in_register(&mut self, reg: Reg, sample: &Value) -> EnvId {
        let mut sources =
            self.facts.iter().filter_map(|fact| if let Fact::Env(source) = fact { Some(source) } else { None });
        let known = sources.position(|source| matches!(source, Source::Register(other) if *other == reg));
        known.unwrap_or_else(|| self.add_env(Source::Register(reg), sample))
    }

    /// A guess at an environment that was seen somewhere. The code must compare addresses.
    pub fn env_like(&mut self, sample: &Value) -> EnvId {
        self.known_env(sample).unwrap_or_else(|| self.add_env(Source::Constant, sample))
    }

    /// What [`env_of`] gives for a site.
    pub fn env_of_site(&mut self, site: SiteRef) -> Option<EnvId> {
        let sample = site.env.map(|env| self.samples[env].0.clone());
        let env = env_of(site.resolved(sample.as_ref(), None)?)?;
        let Some(known) = self.known_env(&env) else {
            return Some(
                self.add_env(if self.is_constant(&site) { Source::Constant } else { Source::Site(site) }, &env),
            );
        };
        let is_noted =
            |fact: &Fact| matches!(fact, Fact::SameEnv(other, _) | Fact::Env(Source::Site(other)) if other.is(&site));
        if !self.facts.iter().any(is_noted) {
            self.facts.push(Fact::SameEnv(site, known));
        }
        Some(known)
    }

    pub fn site(&mut self, site: SiteRef) -> Option<(Meaning, Location)> {
        let (meaning, words) = meaning_of(site.resolved(site.env.map(|env| &self.samples[env].0), None)?)?;
        if self.is_constant(&site) {
            return Some((meaning, Location::Constant(words)));
        }
        let mut start = 0;
        for fact in &self.facts {
            match fact {
                Fact::Site(other, _) if other.is(&site) => return Some((meaning, Location::Table(start, words.len()))),
                Fact::Site(_, meaning) => start += meaning.width(),
                Fact::Env(Source::Register(_) | Source::Site(_)) => start += 1,
                Fact::Env(Source::Constant) | Fact::SameEnv(..) | Fact::Global(..) => {}
            }
        }
        self.facts.push(Fact::Site(site, meaning.clone()));
        Some((meaning, self.reserve(words.len())))
    }

    /// The value of a top-level `let`. A machine that started before it was set cannot use the code.
    pub fn global(&mut self, index: usize, value: &Value) -> Option<(Shape, Words)> {
        let (shape, words) = Shape::of(value)?;
        if !self.facts.iter().any(|fact| matches!(fact, Fact::Global(other, ..) if *other == index)) {
            self.facts.push(Fact::Global(index, shape.clone(), words.clone()));
        }
        Some((shape, words))
    }

    /// The table for a call with these registers, if the facts hold there.
    pub fn bind(&self, vm: &Vm, registers: &[Value]) -> Option<Binding> {
        let (mut table, mut in_registers, mut envs) = (Vec::new(), Vec::new(), Vec::<Value>::new());
        for fact in &self.facts {
            let env_at = |site: &SiteRef| env_of(site.resolved(site.env.map(|env| &envs[env]), Some(vm))?);
            match fact {
                Fact::Env(source) => {
                    let env = match source {
                        Source::Constant => self.samples[envs.len()].0.clone(),
                        Source::Site(site) => env_at(site)?,
                        Source::Register(reg) => {
                            in_registers.push_mut((*reg, registers[*reg as usize].clone())).1.clone()
                        }
                    };
                    let address = matches!(env, Value::Env(_)).then(|| payload_of(&env))?;
                    table.extend((!matches!(source, Source::Constant)).then_some(address));
                    envs.push(env);
                }
                Fact::SameEnv(site, env) => is_same_env(&env_at(site)?, &envs[*env]).then_some(())?,
                Fact::Site(site, expected) => {
                    let (meaning, words) = meaning_of(site.resolved(site.env.map(|env| &envs[env]), Some(vm))?)?;
                    table.extend((meaning == *expected).then_some(words)?);
                }
                Fact::Global(index, shape, words) => {
                    Shape::of(&vm.stack[*index]).filter(|now| (&now.0, &now.1) == (shape, words))?;
                }
            }
        }
        Some(Binding { table, registers: in_registers, _envs: envs })
    }
}

impl Meaning {
    fn width(&self) -> usize {
        match self {
            Self::Integers | Self::Shortcut(_) | Self::Own { reduces: false, .. } => 0,
            Self::Residues { .. } | Self::Own { reduces: true, .. } => modulus_words(1).len(),
            Self::Flat(shape) => shape.width(),
            Self::Shared => 2,
        }
    }
}
