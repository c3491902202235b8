//! Finding a generic function's type arguments from the types of its actual arguments.
//!
//! A ring's name, a map, a struct or a function's parameter fixes an unknown exactly. Any other
//! argument only bounds it from below, and the unknown becomes the ring where those bounds meet.

use super::lambda::map_functions;
use super::relate::{coerces, join};
use super::signature::Signature;
use crate::algebra::Category;
use crate::ir::types::{Arg, Bindings, DEFAULT_SERIES_TERMS, Generator, Layer, Names, Param, Type, Var};

/// Why arguments do not fit a signature.
pub enum Misfit {
    /// These two arguments, of these types, should share a ring.
    NoCommonType([(usize, Type); 2]),
    /// The unknown's value misses a bound, named in words.
    Bound(Var, Type, String),
    /// This argument does not coerce to its parameter, whose type is given as far as it is known.
    Argument(usize, Type),
    /// No argument says what this generator is.
    Undetermined(Var),
}

/// A part of a parameter's type, and what an argument has there.
#[derive(Clone)]
struct Evidence {
    pattern: Type,
    actual: Type,
    argument: usize,
}

pub struct Solver<'s> {
    signature: &'s Signature,
    /// A built-in lets a ring that must be a field become its field of fractions.
    is_builtin: bool,
    fixed: Bindings,
    evidence: Vec<Evidence>,
    arguments: Vec<(usize, Type)>,
}

impl<'s> Solver<'s> {
    pub fn new(signature: &'s Signature, is_builtin: bool) -> Self {
        Self { signature, is_builtin, fixed: Bindings::default(), evidence: Vec::new(), arguments: Vec::new() }
    }

    pub fn observe(&mut self, argument: usize, actual: &Type) {
        self.arguments.push((argument, actual.clone()));
        self.gather(&self.signature.params[argument], actual, argument, false);
    }

    /// Takes the results of an argument's lambdas as evidence, but not their parameters.
    pub fn observe_results(&mut self, argument: usize, actual: &Type) {
        let results = map_functions(
            actual,
            &|function| Type::function(vec![Type::Never; function.params.len()], function.result.clone()),
            &Type::Never,
        );
        let earlier = self.evidence.len();
        self.gather(&self.signature.params[argument], &results, argument, false);
        // An unknown that stands for a whole function would keep the blanked parameters.
        let found = self.evidence.split_off(earlier);
        let is_function = &mut |part: &Type| matches!(part, Type::Function(_));
        self.evidence.extend(found.into_iter().filter(|item| !item.actual.contains(is_function)));
    }

    /// Uses the expected result for what no parameter mentions, and for what could not be coerced afterwards: the
    /// arguments of structs and maps.
    pub fn expect_result(&mut self, pattern: &Type, expected: &Type) {
        match (pattern, expected) {
            (Type::Struct(_) | Type::Map(_) | Type::Set(_), _) if !expected.has_hole() => {
                self.gather(pattern, expected, 0, true)
            }
            (Type::Optional(pattern), Type::Optional(expected)) => self.expect_result(pattern, expected),
            _ => {
                let in_params = |var: &Var| {
                    self.signature.params.iter().any(|param| param.find_var(&|other| other == var).is_some())
                };
                if !expected.has_hole() && pattern.find_var(&in_params).is_none() {
                    self.gather(pattern, expected, 0, true);
                }
            }
        }
    }

    fn may_stay_open(&self, var: &Var) -> bool {
        var.bounds.category.is_none() || self.signature.is_variant
    }

    fn is_unknown(&self, var: &Var) -> bool {
        self.signature.generics.iter().any(|(unknown, _)| unknown == var)
    }

    fn gather(&mut self, pattern: &Type, actual: &Type, argument: usize, exact: bool) {
        let actual = &if matches!(pattern, Type::List(_)) { actual.as_list() } else { actual.decayed() };
        let (patterns, actuals) = (pattern.components(), actual.components());
        if pattern.find_var(&|var| self.is_unknown(var)).is_none() {
            return;
        }
        if *actual == Type::Never {
            for part in patterns {
                self.gather(part, actual, argument, exact);
            }
            if matches!(pattern, Type::Var(_)) {
                self.evidence.push(Evidence { pattern: pattern.clone(), actual: Type::Never, argument });
            }
        } else if !patterns.is_empty() {
            if std::mem::discriminant(pattern) == std::mem::discriminant(actual) && patterns.len() == actuals.len() {
                for (index, (part, actual)) in patterns.iter().zip(actuals).enumerate() {
                    let is_parameter = matches!(pattern, Type::Function(_)) && index + 1 < patterns.len();
                    let is_rigid = matches!(pattern, Type::Map(_) | Type::Set(_) | Type::Struct(_) | Type::RingName(_));
                    self.gather(part, actual, argument, exact || is_parameter || is_rigid);
                }
            }
        } else if exact {
            let mut fixed = std::mem::take(&mut self.fixed);
            if let Some((var, ty)) = self.descend(pattern, actual, &mut fixed) {
                fixed.offer(&var, Arg::Type(ty));
            }
            self.fixed = fixed;
        } else {
            self.evidence.push(Evidence { pattern: pattern.clone(), actual: actual.clone(), argument });
        }
    }

    /// Walks down a ring's pattern, binding generators, to the type parameter at its bottom and the ring found there.
    fn descend(&self, pattern: &Type, actual: &Type, bindings: &mut Bindings) -> Option<(Var, Type)> {
        let layer = match pattern {
            Type::Var(var) if self.is_unknown(var) => return Some((var.clone(), actual.clone())),
            _ => pattern.layer().filter(|_| actual.is_ring())?,
        };
        let fractions = || if actual.is(Category::GcdDomain) { actual.frac() } else { actual.clone() };
        let below = match (layer, actual.layer()) {
            (Layer::Constructed(wanted), found) => {
                if let Some(Layer::Constructed(found)) = found
                    && found.constructor.definition == wanted.constructor.definition
                {
                    wanted
                        .args
                        .iter()
                        .zip(&found.args)
                        .for_each(|(wanted, found)| self.match_argument(wanted, found, bindings));
                }
                return None;
            }
            (Layer::Frac(of), _) if of.as_poly().is_some() => match fractions().layer() {
                Some(Layer::Frac(found)) if found.as_poly().is_some() => found.clone(),
                _ => fractions(),
            },
            (Layer::Frac(_), _) => fractions().numerators().unwrap_or_else(|| actual.clone()),
            (Layer::Factored(_), Some(Layer::Factored(of))) | (Layer::Counted(_), Some(Layer::Counted(of))) => {
                of.clone()
            }
            (Layer::Factored(_), _) if actual.as_poly().is_none() => return None,
            (Layer::Poly(_, names), Some(Layer::Poly(base, found)))
            | (Layer::Lazy(_, names), Some(Layer::Lazy(base, found) | Layer::Poly(base, found)))
            | (Layer::Series(_, names, _), Some(Layer::Series(base, found, _) | Layer::Poly(base, found)))
            | (Layer::Galois { names, .. }, Some(Layer::Galois { base, names: found, .. }))
                if self.match_names(names, found, bindings) =>
            {
                if let (Layer::Series(_, _, Param::Var(terms)), Some(Layer::Series(_, _, found))) =
                    (layer, actual.layer())
                {
                    bindings.offer(terms, Arg::Param(found.clone()));
                }
                base.clone()
            }
            (Layer::Series(..) | Layer::Lazy(..), Some(Layer::Frac(of))) if of.as_univariate().is_some() => {
                return self.descend(pattern, of, bindings);
            }
            (Layer::Quotient { names, .. }, Some(Layer::Quotient { names: found, .. })) => {
                self.match_names(names, found, bindings);
                return None;
            }
            _ => actual.clone(),
        };
        self.descend(pattern.base()?, &below, bindings)
    }

    /// A constructor's argument fixes its unknowns exactly.
    fn match_argument(&self, pattern: &Arg, found: &Arg, bindings: &mut Bindings) {
        match (pattern, found) {
            (Arg::Type(pattern), Arg::Type(found)) => {
                if let Some((var, ty)) = self.descend(pattern, found, bindings) {
                    bindings.offer(&var, Arg::Type(ty));
                }
            }
            (Arg::Names(names), Arg::Names(found)) => _ = self.match_names(names, found, bindings),
            (Arg::Param(Param::Var(var)), _) if self.is_unknown(var) => bindings.offer(var, found.clone()),
            _ => {}
        }
    }

    /// Binds the unknowns among `names`, if `found` agrees with the rest.
    fn match_names(&self, names: &Names, found: &Names, bindings: &mut Bindings) -> bool {
        let pairs: Vec<(Option<&Var>, Names, Names)> = match (names, found) {
            (Names::Any(var), _) => vec![(Some(var), names.clone(), found.clone())],
            (Names::Numbered(..), _) => return names == found,
            (Names::Listed(wanted), Names::Listed(given)) if wanted.len() == given.len() => wanted
                .iter()
                .zip(given.iter())
                .map(|(a, b)| (a.var(), Names::one(a.clone()), Names::one(b.clone())))
                .collect(),
            _ => return false,
        };
        let agrees = pairs.iter().all(|(var, written, given)| match var.filter(|var| self.is_unknown(var)) {
            Some(var) => {
                bindings.get(var).is_none_or(|bound| matches!(bound, Arg::Names(bound) if given.is_within(bound)))
            }
            None => written == given,
        });
        for (var, _, given) in pairs.into_iter().filter(|_| agrees) {
            if let Some(var) = var.filter(|var| self.is_unknown(var)) {
                bindings.offer(var, Arg::Names(given));
            }
        }
        agrees
    }

    /// Merges the evidence for each pattern into the type where it meets.
    fn merged(evidence: impl Iterator<Item = Evidence>) -> Result<Vec<Evidence>, Misfit> {
        let mut groups: Vec<Evidence> = Vec::new();
        for item in evidence {
            let Some(group) = groups.iter_mut().find(|group| group.pattern == item.pattern) else {
                groups.push(item);
                continue;
            };
            let Some(wider) = join(&group.actual, &item.actual) else {
                return Err(Misfit::NoCommonType([
                    (group.argument, group.actual.clone()),
                    (item.argument, item.actual),
                ]));
            };
            if wider != group.actual {
                (group.actual, group.argument) = (wider, item.argument);
            }
        }
        Ok(groups)
    }

    /// The unknowns that the arguments so far determine.
    fn partial(&self) -> Result<Bindings, Misfit> {
        let mut bindings = self.fixed.clone();
        let is_open = |ty: &Type, bindings: &Bindings| {
            ty.find_var(&|var| self.is_unknown(var) && bindings.get(var).is_none()).is_some()
        };
        let open = self.evidence.iter().filter(|item| is_open(&item.pattern, &self.fixed)).cloned();
        let mut lower = Vec::new();
        for Evidence { pattern, actual, argument } in Self::merged(open)? {
            if let Some((var, actual)) =
                self.descend(&pattern, &actual, &mut bindings).filter(|(var, _)| self.fixed.get(var).is_none())
            {
                lower.push(Evidence { pattern: Type::Var(var), actual, argument });
            }
        }
        for Evidence { pattern, actual, .. } in Self::merged(lower.into_iter())? {
            let Type::Var(var) = pattern else { continue };
            let actual = if actual == Type::Never && !self.may_stay_open(&var) { Type::Z } else { actual };
            let promotes =
                self.is_builtin && var.bounds.category == Some(Category::Field) && actual.is(Category::GcdDomain);
            bindings.offer(&var, Arg::Type(if promotes { actual.frac() } else { actual }));
        }
        Ok(bindings)
    }

    /// What is known of an argument that holds lambdas. A lambda's result stays open unless something else pins it.
    pub fn hint(&self, argument: usize) -> Result<Type, Misfit> {
        let mut bindings = self.partial()?;
        self.fill_defaults(&mut bindings, false);
        Ok(self.hint_for(&self.signature.params[argument], &bindings))
    }

    fn hint_for(&self, pattern: &Type, bindings: &Bindings) -> Type {
        let given = |ty: &Type, is_known: &dyn Fn(&Var) -> bool| match ty
            .find_var(&|var| self.is_unknown(var) && !is_known(var))
        {
            Some(_) => Type::Hole,
            None => bindings.apply(ty),
        };
        match pattern {
            Type::Function(function) => {
                let params =
                    function.params.iter().map(|param| given(param, &|var| bindings.get(var).is_some())).collect();
                let in_params =
                    |var: &Var| function.params.iter().any(|param| param.find_var(&|other| other == var).is_some());
                let is_pinned =
                    |var: &Var| self.fixed.get(var).is_some() || (in_params(var) && bindings.get(var).is_some());
                Type::function(params, given(&function.result, &is_pinned))
            }
            Type::List(item) => Type::list(self.hint_for(item, bindings)),
            Type::Optional(item) => Type::optional(self.hint_for(item, bindings)),
            Type::Tuple(items) => Type::Tuple(items.iter().map(|item| self.hint_for(item, bindings)).collect()),
            _ => given(pattern, &|var| self.fixed.get(var).is_some()),
        }
    }

    /// A polynomial that is passed as a series keeps the usual number of terms, and where only constants are
    /// passed, a generator keeps its own name. Built-ins have other forms for constants. `..` is then `x`, once the
    /// arguments are `complete`.
    fn fill_defaults(&self, bindings: &mut Bindings, complete: bool) {
        let only_constants = !self.arguments.iter().any(|(_, actual)| actual.contains(&mut Type::has_variables));
        for (var, kind) in &self.signature.generics {
            match kind {
                Arg::Param(param) if self.counts_terms(param) => {
                    bindings.offer(var, Arg::Param(Param::Const(DEFAULT_SERIES_TERMS.into())))
                }
                Arg::Names(Names::Listed(_)) if !self.is_builtin && only_constants => {
                    bindings.offer(var, Arg::Names(Names::one(Generator::Named(var.name.as_str().into()))));
                }
                Arg::Names(Names::Any(_)) if !self.is_builtin && only_constants && complete => {
                    bindings.offer(var, Arg::Names(Names::one(Generator::Named("x".into()))));
                }
                _ => {}
            }
        }
    }

    fn counts_terms(&self, param: &Param) -> bool {
        let mut is_its_series =
            |part: &Type| matches!(part.layer(), Some(Layer::Series(_, _, terms)) if terms == param);
        self.signature.params.iter().any(|ty| ty.contains(&mut is_its_series))
    }

    /// All unknowns, in the signature's order. Unless the arguments are `complete`, open ones are left out.
    pub fn solve(&self, complete: bool) -> Result<Bindings, Misfit> {
        let mut found = self.partial()?;
        self.fill_defaults(&mut found, complete);
        let is_open = |var: &Var| self.is_unknown(var) && found.get(var).is_none();
        if let Some((argument, _)) = self.arguments.iter().find(|(argument, actual)| {
            !actual.contains(&mut |part| *part == Type::Never)
                && self.signature.params[*argument].find_var(&is_open).is_some()
                && complete
        }) {
            return Err(Misfit::Argument(*argument, self.signature.params[*argument].clone()));
        }
        let mut bindings = Bindings::default();
        for (var, kind) in &self.signature.generics {
            let arg = match (found.get(var), kind) {
                (Some(arg), _) => arg.clone(),
                (None, _) if !complete => continue,
                (None, Arg::Type(_)) if self.may_stay_open(var) => Arg::Type(Type::Never),
                (None, _) => return Err(Misfit::Undetermined(var.clone())),
            };
            if let Arg::Type(ty) = &arg
                && !(self.signature.is_variant && *ty == Type::Never)
                && let Some(missed) = var.bounds.missed_by(ty)
            {
                return Err(Misfit::Bound(var.clone(), ty.clone(), missed));
            }
            bindings.0.push((var.clone(), arg));
        }
        for (argument, actual) in &self.arguments {
            let param = bindings.apply(&self.signature.params[*argument]);
            if !coerces(actual, &param) || param.repeated_generator().is_some() {
                return Err(Misfit::Argument(*argument, param));
            }
        }
        Ok(bindings)
    }
}
