//! `parse(R, text)`: reads an expression with the language's grammar, and evaluates it in the ring.
//!
//! To add n monomials as polynomials would cost n times the degree. So the terms of a sum that are a coefficient times
//! powers of the variables are collected, and assembled at once.

use indexmap::IndexMap;
use smallvec::SmallVec;

use super::collector::Collector;
use super::foreign;
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, Shape};
use crate::algebra::integer::Integer;
use crate::algebra::rational::Rational;
use crate::algebra::ring::{product, sum};
use crate::algebra::{Error, ErrorKind, Result, Ring, limits};
use crate::diagnostic::{Diagnostic, FileId, abbreviate};
use crate::syntax::ast::{BinaryOp, Expr, ExprKind, Link};
use crate::syntax::parse_expression;

pub(super) fn element(ring: &AnyRing, text: &str) -> Result<AnyElem> {
    let mut line = foreign::respelled(text).replace("//", "/ ");
    let mut parsed = parse_expression(FileId::default(), &line);
    if parsed.is_err() {
        let starred = foreign::with_stars(&line);
        if let Ok(expr) = parse_expression(FileId::default(), &starred) {
            (line, parsed) = (starred, Ok(expr));
        }
    }
    let value = match parsed {
        // A comment would hide the rest of the text.
        _ if line.contains('#') => Err(Error::invalid("`#` has no meaning in a value")),
        Ok(expr) => Reader { line: &line }.value(ring, &expr),
        Err(errors) => Err(Error::invalid(errors.first().map(|error| in_words(error, &line)).unwrap_or_default())),
    };
    value.map_err(|error| match error.kind() {
        ErrorKind::Stopped => error,
        kind => {
            Error::new(kind, format!("cannot read \"{}\" as an element of {ring}: {error}", abbreviate(text.trim())))
        }
    })
}

fn in_words(error: &Diagnostic, line: &str) -> String {
    let place = line[..error.span.start as usize].chars().count() + 1;
    format!("{}, at character {place}", error.message)
}

/// The operands of a chain, each with whether it is subtracted or divides.
fn operands<'a>(first: &'a Expr, links: &'a [Link]) -> impl Iterator<Item = (bool, &'a Expr)> {
    let rest = links.iter().map(|link| (matches!(link.op, BinaryOp::Sub | BinaryOp::Div), &link.operand));
    std::iter::once((false, first)).chain(rest)
}

fn is_product(links: &[Link]) -> bool {
    links.iter().all(|link| matches!(link.op, BinaryOp::Mul | BinaryOp::Div))
}

fn mentions(expr: &Expr, names: &[String]) -> bool {
    match &expr.kind {
        ExprKind::Name(name) => names.contains(name),
        ExprKind::Paren(inner) | ExprKind::Negate(inner) | ExprKind::Power(inner, _) => mentions(inner, names),
        ExprKind::Chain(first, links) => operands(first, links).any(|(_, operand)| mentions(operand, names)),
        ExprKind::Call(_, arguments) => arguments.iter().any(|argument| mentions(argument, names)),
        _ => false,
    }
}

/// What `find` makes in the outermost layer of the tower where it makes anything, as an element of `ring`.
fn from_tower(ring: &AnyRing, find: &impl Fn(&AnyRing) -> Result<Option<AnyElem>>) -> Result<Option<AnyElem>> {
    match (find(ring)?, ring.base()) {
        (None, Some(base)) => from_tower(&base, find)?.map(|inner| ring.embed(inner)).transpose(),
        (found, _) => Ok(found),
    }
}

fn generator(layer: &AnyRing, name: &str) -> Result<Option<AnyElem>> {
    match layer.shape().names().iter().position(|own| own == name) {
        Some(index) => Ok(layer.generators()?.into_iter().nth(index)),
        None if *layer.shape() == Shape::Gaussians && matches!(name, "I" | "i") => {
            layer.assemble(Parts::Dense(vec![AnyElem::new(Integer::ZERO), AnyElem::new(Integer::ONE)])).map(Some)
        }
        None => Ok(None),
    }
}

fn is_big_o_of_one(expr: &Expr) -> bool {
    let ExprKind::Call(callee, arguments) = &expr.kind else { return false };
    matches!(&callee.kind, ExprKind::Name(name) if name == "O")
        && matches!(&arguments[..], [Expr { kind: ExprKind::Number { digits, .. }, .. }] if digits == "1")
}

/// One term of a sum, not yet evaluated.
struct Summand<'e> {
    negative: bool,
    /// Each with whether it divides.
    factors: SmallVec<[(bool, &'e Expr); 4]>,
}

impl<'e> Summand<'e> {
    fn new((mut negative, expr): (bool, &'e Expr)) -> Self {
        let factors = match &expr.kind {
            ExprKind::Chain(first, links) if is_product(links) => operands(first, links),
            _ => operands(expr, &[]),
        };
        let unsigned = |(divides, mut factor): (bool, &'e Expr)| {
            while let ExprKind::Negate(inner) = &factor.kind {
                (negative, factor) = (!negative, inner);
            }
            (divides, factor)
        };
        let factors = factors.map(unsigned).collect();
        Self { negative, factors }
    }
}

struct Reader<'a> {
    line: &'a str,
}

impl Reader<'_> {
    fn refuse(&self, expr: &Expr, complaint: &str) -> Error {
        let quoted = abbreviate(&self.line[expr.span.start as usize..expr.span.end as usize]);
        Error::invalid(format!("`{quoted}` {complaint}"))
    }

    fn value(&self, ring: &AnyRing, expr: &Expr) -> Result<AnyElem> {
        limits::poll()?;
        if let Shape::Counted { of } = ring.shape() {
            return ring.embed(self.value(of, expr)?);
        }
        match &expr.kind {
            ExprKind::Number { digits, radix, decimals: 0 } => ring.integer(&Integer::parse(digits, *radix)?),
            ExprKind::Number { digits, radix, decimals } => {
                let number =
                    Rational::new(Integer::parse(digits, *radix)?, Integer::from(10).pow((*decimals).into())?)?;
                ring.div(&ring.integer(number.numer())?, &ring.integer(number.denom())?)
            }
            ExprKind::Name(name) => from_tower(ring, &|layer| generator(layer, name))?
                .ok_or_else(|| self.refuse(expr, "is not one of its generators")),
            ExprKind::Paren(inner) => self.value(ring, inner),
            ExprKind::Negate(inner) => ring.neg(&self.value(ring, inner)?),
            ExprKind::Power(base, exponent) => ring.pow(&self.value(ring, base)?, &self.integer(exponent)?),
            ExprKind::Chain(first, links) if is_product(links) => self.product(ring, operands(first, links)),
            ExprKind::Chain(first, links) if matches!(links[0].op, BinaryOp::Add | BinaryOp::Sub) => {
                self.sum(ring, &mut operands(first, links).map(Summand::new))
            }
            ExprKind::Call(callee, arguments) => self.call(ring, expr, callee, arguments),
            _ => Err(self.refuse(expr, "is not made of numbers, generators and `+ - * / ^`")),
        }
    }

    fn integer(&self, expr: &Expr) -> Result<Integer> {
        match &expr.kind {
            ExprKind::Number { digits, radix, decimals: 0 } => Integer::parse(digits, *radix),
            _ => self.value(&AnyRing::integers(), expr).and_then(AnyElem::take).map_err(|error| match error.kind() {
                ErrorKind::Stopped | ErrorKind::TooLarge => error,
                _ => self.refuse(expr, "must be an integer"),
            }),
        }
    }

    /// Divides once, at the end, so that `1/2*4` is an integer.
    fn product<'e>(&self, ring: &AnyRing, factors: impl IntoIterator<Item = (bool, &'e Expr)>) -> Result<AnyElem> {
        let (mut above, mut below) = (Vec::new(), Vec::new());
        for (divides, factor) in factors {
            if divides { &mut below } else { &mut above }.push(self.value(ring, factor)?);
        }
        let above = product(ring, above)?;
        if below.is_empty() { Ok(above) } else { ring.div(&above, &product(ring, below)?) }
    }

    fn signed_product(&self, ring: &AnyRing, summand: Summand) -> Result<AnyElem> {
        let value = self.product(ring, summand.factors)?;
        if summand.negative { ring.neg(&value) } else { Ok(value) }
    }

    fn sum(&self, ring: &AnyRing, summands: &mut dyn Iterator<Item = Summand>) -> Result<AnyElem> {
        let Some(collector) = Collector::of(ring)? else {
            return sum(ring, summands.map(|summand| self.signed_product(ring, summand)).collect::<Result<Vec<_>>>()?);
        };
        let (mut terms, mut others) = (Vec::new(), Vec::new());
        // Where the coefficients have variables too, each monomial's are summed in the same way.
        let has_inner_variables = collector.has_inner_variables();
        let mut groups: IndexMap<Vec<u64>, Vec<Summand>> = IndexMap::new();
        for summand in summands {
            match self.split(&collector, &summand)? {
                Some((coefficient, exponents)) if has_inner_variables => {
                    groups.entry(exponents).or_default().push(coefficient)
                }
                Some((coefficient, exponents)) => {
                    terms.push((self.signed_product(&collector.coefficients, coefficient)?, exponents))
                }
                None => others.push(self.signed_product(ring, summand)?),
            }
        }
        for (exponents, group) in groups {
            terms.push((self.sum(&collector.coefficients, &mut group.into_iter())?, exponents));
        }
        if !terms.is_empty() {
            others.push(collector.assemble(ring, terms)?);
        }
        sum(ring, others)
    }

    /// The summand as a coefficient and the exponents of the variables, if it is written so.
    fn split<'e>(&self, collector: &Collector, summand: &Summand<'e>) -> Result<Option<(Summand<'e>, Vec<u64>)>> {
        limits::poll()?;
        let names = collector.names();
        let mut coefficient = Summand { negative: summand.negative, factors: SmallVec::new() };
        let mut exponents = vec![0u64; names.len()];
        for &(divides, factor) in &summand.factors {
            if !(mentions(factor, names) || collector.is_series && is_big_o_of_one(factor)) {
                coefficient.factors.push((divides, factor));
                continue;
            }
            let (base, exponent) = self.power(factor)?;
            let place = names.iter().position(|name| matches!(&base.kind, ExprKind::Name(own) if own == name));
            let raised = place.zip(exponent.to_u64()).and_then(|(at, by)| Some((at, exponents[at].checked_add(by)?)));
            match raised {
                Some((at, total)) if !divides && total <= collector.max_exponent => exponents[at] = total,
                _ => return Ok(None),
            }
        }
        Ok(Some((coefficient, exponents)))
    }

    /// The base and the exponent, which is 1 if none is written.
    fn power<'e>(&self, expr: &'e Expr) -> Result<(&'e Expr, Integer)> {
        match &expr.kind {
            ExprKind::Power(base, exponent) => Ok((base, self.integer(exponent)?)),
            _ => Ok((expr, Integer::ONE)),
        }
    }

    fn call(&self, ring: &AnyRing, whole: &Expr, callee: &Expr, arguments: &[Expr]) -> Result<AnyElem> {
        let name = if let ExprKind::Name(name) = &callee.kind { name.as_str() } else { "" };
        match (name, arguments) {
            ("O", [bound]) => from_tower(ring, &|layer| self.big_o(layer, bound))?
                .ok_or_else(|| self.refuse(whole, "is not the precision of one of its series or p-adic numbers")),
            ("Mod", [value, modulus]) if ring.may_be_zero(&self.value(ring, modulus)?) => self.value(ring, value),
            ("Mod", [_, modulus]) => Err(self.refuse(modulus, "is a modulus, but is not zero there")),
            ("Integer" | "Rational", [value]) => self.value(ring, value),
            ("Rational" | "Fraction", [numer, denom]) => self.product(ring, [(false, numer), (true, denom)]),
            ("", _) => Err(self.refuse(whole, "needs `*` between its factors")),
            _ => Err(self.refuse(callee, "is a function, and none is evaluated here")),
        }
    }

    /// The zero of precision `bound`, if that is a power of this layer's variable or prime.
    fn big_o(&self, layer: &AnyRing, bound: &Expr) -> Result<Option<AnyElem>> {
        let (base, exponent) = self.power(bound)?;
        let precision = Some(exponent.to_i64().ok_or_else(|| self.refuse(bound, "is too large a precision"))?);
        let series =
            |precision: Option<i64>| Parts::Series { valuation: precision.unwrap_or(0), coeffs: Vec::new(), precision };
        let padic =
            |precision: Option<i64>| Parts::Padic { unit: Integer::ZERO, valuation: precision.unwrap_or(0), precision };
        let parts = match (layer.shape(), &base.kind) {
            (Shape::Series { name, .. }, ExprKind::Name(own)) if own == name => series(precision),
            (Shape::Series { .. }, ExprKind::Number { .. }) if self.integer(base)?.is_one() => series(Some(0)),
            (Shape::Padic { p, .. }, ExprKind::Number { .. }) if self.integer(base)? == *p => padic(precision),
            (Shape::Padic { .. }, ExprKind::Number { .. }) if self.integer(base)?.is_one() => padic(Some(0)),
            _ => return Ok(None),
        };
        layer.assemble(parts).map(Some)
    }
}
