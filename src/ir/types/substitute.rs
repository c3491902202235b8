//! Replacing the variables in a type.

use std::sync::Arc;

use super::{Generator, Layer, Names, Param, StructType, Type, Var};

/// What a variable stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Arg {
    Type(Type),
    Names(Names),
    Param(Param),
}

/// Values for a generic function's variables.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bindings(pub Vec<(Var, Arg)>);

impl Bindings {
    pub fn get(&self, var: &Var) -> Option<&Arg> {
        self.0.iter().find(|(bound, _)| bound == var).map(|(_, arg)| arg)
    }

    /// Keeps the first value given for each variable.
    pub fn offer(&mut self, var: &Var, arg: Arg) {
        if self.get(var).is_none() {
            self.0.push((var.clone(), arg));
        }
    }

    pub fn of_types(vars: &[Var], types: &[Type]) -> Self {
        Self(vars.iter().cloned().zip(types.iter().cloned().map(Arg::Type)).collect())
    }

    fn names(&self, names: &Names) -> Names {
        let given = |var| if let Some(Arg::Names(names)) = self.get(var) { Some(names) } else { None };
        let replace = |generator: &Generator| match generator {
            Generator::Var(var) => match self.get(var) {
                Some(Arg::Names(names)) => names.listed().first().unwrap_or(generator).clone(),
                _ => generator.clone(),
            },
            Generator::Named(_) => generator.clone(),
        };
        match names {
            Names::Any(var) => given(var).unwrap_or(names).clone(),
            Names::Numbered(stem, count) => Names::numbered(stem, self.param(count)),
            Names::Listed(generators) => Names::Listed(generators.iter().map(replace).collect()),
        }
    }

    pub(super) fn param(&self, param: &Param) -> Param {
        match param {
            Param::Var(var) if let Some(Arg::Param(given)) = self.get(var) => given.clone(),
            Param::Var(_) | Param::Const(_) => param.clone(),
            Param::Element(element) => Param::element(self.apply(&element.0), self.param(&element.1)),
            Param::PrimeOf(order) => Param::prime_of(self.param(order)),
            Param::Formula(op, operands) => Param::formula(*op, operands.each_ref().map(|operand| self.param(operand))),
        }
    }

    fn arg(&self, arg: &Arg) -> Arg {
        match arg {
            Arg::Type(ty) => Arg::Type(self.apply(ty)),
            Arg::Names(names) => Arg::Names(self.names(names)),
            Arg::Param(param) => Arg::Param(self.param(param)),
        }
    }

    /// `ty` with every bound variable replaced, all at once.
    pub fn apply(&self, ty: &Type) -> Type {
        if self.0.is_empty() {
            return ty.clone();
        }
        let all = |types: &[Type]| types.iter().map(|ty| self.apply(ty)).collect::<Vec<_>>();
        match ty {
            Type::Var(var) if let Some(Arg::Type(given)) = self.get(var) => given.clone(),
            Type::List(item) => Type::list(self.apply(item)),
            Type::Optional(item) => Type::optional(self.apply(item)),
            Type::Matrix(entry) => Type::matrix(self.apply(entry)),
            Type::Vector(entry) => Type::vector(self.apply(entry)),
            Type::Set(item) => Type::set(self.apply(item)),
            Type::RingName(ring) => Type::RingName(Arc::new(self.apply(ring))),
            Type::Tuple(items) => Type::Tuple(all(items).into()),
            Type::Map(parts) => Type::Map(Arc::new(parts.each_ref().map(|part| self.apply(part)))),
            Type::Function(function) => Type::function(all(&function.params), self.apply(&function.result)),
            Type::Struct(structure) => Type::Struct(Arc::new(StructType {
                args: all(&structure.args),
                name: structure.name.clone(),
                ..**structure
            })),
            Type::Ring(layer) => self.layer(layer),
            _ => ty.clone(),
        }
    }

    /// The ring of a quotient's modulus keeps its own variable, once the quotient is known.
    fn defining_ring(&self, base: &Type) -> Option<Type> {
        let Layer::Subfield(quotient) = base.layer()? else { return None };
        if let Layer::Quotient { poly, .. } = self.apply(quotient).layer()? { Some(poly.clone()) } else { None }
    }

    fn layer(&self, layer: &Layer) -> Type {
        match layer {
            Layer::Constructed(ring) => {
                return ring.constructor.ring(ring.args.iter().map(|arg| self.arg(arg)).collect());
            }
            Layer::PrimeField(p) => Layer::PrimeField(self.param(p)),
            Layer::Padic { p, digits, field } => {
                Layer::Padic { p: self.param(p), digits: self.param(digits), field: *field }
            }
            Layer::Galois { order, base, names } => {
                Layer::Galois { order: self.param(order), base: self.apply(base), names: self.names(names) }
            }
            Layer::Quotient { kind, poly, modulus, names } => Layer::Quotient {
                kind: *kind,
                poly: self.apply(poly),
                modulus: modulus.clone(),
                names: self.names(names),
            },
            Layer::Poly(base, _) if let Some(poly) = self.defining_ring(base) => return poly,
            Layer::Poly(base, names) => Layer::Poly(self.apply(base), self.names(names)),
            Layer::Series(base, names, terms) => Layer::Series(self.apply(base), self.names(names), self.param(terms)),
            Layer::Lazy(base, names) => Layer::Lazy(self.apply(base), self.names(names)),
            Layer::Factored(of) => Layer::Factored(self.apply(of)),
            Layer::Counted(of) => Layer::Counted(self.apply(of)),
            Layer::Frac(of) => return self.apply(of).frac(),
            Layer::Subfield(field) => return self.apply(field).subfield(),
        }
        .into()
    }
}

impl Type {
    /// A variable inside this type for which `test` holds.
    pub fn find_var(&self, test: &impl Fn(&Var) -> bool) -> Option<Var> {
        let mut found = None;
        self.contains(&mut |part| {
            found = part.own_vars().into_iter().find(|var| test(var)).cloned().or_else(|| match part.layer() {
                Some(Layer::Quotient { poly: inner, .. } | Layer::Subfield(inner)) => inner.find_var(test),
                _ => None,
            });
            found.is_some()
        });
        found
    }

    /// Whether building this type at run time needs an environment.
    pub fn is_scoped(&self) -> bool {
        self.find_var(&Var::is_scoped).is_some()
    }

    /// The variables of the outermost constructor.
    fn own_vars(&self) -> Vec<&Var> {
        let mut vars = Vec::new();
        let mut params = Vec::new();
        match (self, self.layer()) {
            (Self::Var(var), _) | (_, Some(Layer::Quotient { modulus: var, .. })) => vars.push(var),
            (_, Some(Layer::PrimeField(param))) => params.push(param),
            (_, Some(Layer::Constructed(ring))) => vars.extend(ring.args.iter().flat_map(Arg::own_vars)),
            (_, Some(Layer::Galois { order: param, .. } | Layer::Series(_, _, param))) => params.push(param),
            (_, Some(Layer::Padic { p, digits, .. })) => params.extend([p, digits]),
            _ => {}
        }
        vars.extend(params.into_iter().flat_map(Param::vars));
        vars.extend(self.names().into_iter().flat_map(Names::vars));
        vars
    }
}

impl Names {
    fn vars(&self) -> Vec<&Var> {
        match self {
            Self::Any(var) => vec![var],
            Self::Listed(generators) => generators.iter().filter_map(Generator::var).collect(),
            Self::Numbered(_, count) => count.vars(),
        }
    }
}

impl Arg {
    /// The variables that are not inside a type.
    fn own_vars(&self) -> Vec<&Var> {
        match self {
            Self::Type(_) => Vec::new(),
            Self::Names(names) => names.vars(),
            Self::Param(param) => param.vars(),
        }
    }

    pub fn is_scoped(&self) -> bool {
        matches!(self, Self::Type(ty) if ty.is_scoped()) || self.own_vars().into_iter().any(Var::is_scoped)
    }
}
