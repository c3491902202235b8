//! Pasted polynomials. Term by term, a sum of n dense monomials would cost n²; here it becomes one list of terms.

use super::relate::{coerces, join};
use super::scope::Binding;
use super::{Checked, Checker};
use crate::algebra::Category;
use crate::diagnostic::Span;
use crate::ir::Primitive;
use crate::ir::typed::{Expr, ExprKind};
use crate::ir::types::{Layer, Type};
use crate::syntax::ast::{self, BinaryOp};

/// A shorter sum is computed as written.
const SHORTEST_LONG_SUM: usize = 32;
/// A series with more than this many exponents for each term is left sparse.
const LARGEST_SERIES_GAP: u64 = 64;

/// A term as a sign and factors, each with its `*` or `/`.
struct Term<'e> {
    negative: bool,
    factors: Vec<(BinaryOp, &'e ast::Expr)>,
    span: Span,
}

impl<'e> Term<'e> {
    fn new(mut negative: bool, written: &'e ast::Expr) -> Self {
        let (mut first, links) = match &written.kind {
            ast::ExprKind::Chain(first, links)
                if links.iter().all(|link| matches!(link.op, BinaryOp::Mul | BinaryOp::Div)) =>
            {
                (&**first, &links[..])
            }
            _ => (written, &[][..]),
        };
        if let ast::ExprKind::Negate(inner) = &first.kind {
            (first, negative) = (inner, !negative);
        }
        let factors =
            std::iter::once((BinaryOp::Mul, first)).chain(links.iter().map(|link| (link.op, &link.operand))).collect();
        Self { negative, factors, span: written.span }
    }
}

/// A factor `x` or `x^k`.
struct Monomial {
    ring: Type,
    index: usize,
    exponent: u64,
}

impl Checker<'_> {
    fn monomial(&self, (op, factor): (BinaryOp, &ast::Expr)) -> Option<Monomial> {
        let (name, exponent) = match &factor.kind {
            ast::ExprKind::Power(name, exponent) => match &exponent.kind {
                ast::ExprKind::Number { digits, radix, decimals: 0 } => {
                    (&**name, u32::from_str_radix(digits, *radix).ok()?.into())
                }
                _ => return None,
            },
            _ => (factor, 1),
        };
        match (op, self.peek_path(name)?) {
            (BinaryOp::Mul, Binding::Generator(ring, index)) => Some(Monomial { ring, index, exponent }),
            _ => None,
        }
    }

    /// The outermost ring whose generators the terms use, and the polynomials that it holds.
    fn rings_of<'e>(&self, terms: impl Iterator<Item = (bool, &'e ast::Expr)>, count: usize) -> Option<(Type, Type)> {
        let (mut ring, mut degree) = (None, 0);
        for monomial in terms
            .flat_map(|(negative, term)| Term::new(negative, term).factors)
            .filter_map(|factor| self.monomial(factor))
        {
            degree = degree.max(monomial.exponent);
            if ring.as_ref().is_none_or(|ring| coerces(ring, &monomial.ring)) {
                ring = Some(monomial.ring);
            }
        }
        let ring = ring?;
        let poly = match ring.layer()? {
            Layer::Poly(..) => ring.clone(),
            Layer::Frac(of) if of.as_poly().is_some() => of.clone(),
            Layer::Series(base, names, _) if degree <= LARGEST_SERIES_GAP * count as u64 => {
                Type::poly(base.clone(), names.clone())
            }
            _ => return None,
        };
        let is_counted = ring.tower().any(|layer| matches!(layer.layer(), Some(Layer::Counted(_))));
        (!is_counted).then_some((ring, poly))
    }

    /// The sum, if it is long and mostly monomials.
    pub(super) fn long_sum(&mut self, first: &ast::Expr, links: &[ast::Link], span: Span) -> Checked<Option<Expr>> {
        if links.len() < SHORTEST_LONG_SUM || !matches!(links[0].op, BinaryOp::Add | BinaryOp::Sub) {
            return Ok(None);
        }
        let terms = || {
            std::iter::once((false, first)).chain(links.iter().map(|link| (link.op == BinaryOp::Sub, &link.operand)))
        };
        let Some((ring, poly)) = self.rings_of(terms(), links.len()) else { return Ok(None) };
        let Some((base, names)) = poly.as_poly() else { return Ok(None) };
        let (mut coefficient_ring, mut coefficients, mut exponents, mut others) =
            (base.clone(), Vec::new(), Vec::new(), Vec::new());
        for (negative, written) in terms() {
            let term = Term::new(negative, written);
            let divides = term.factors.iter().any(|(op, _)| *op == BinaryOp::Div);
            if divides && !base.is(Category::Field) && ring != poly {
                others.push((negative, self.expr(written, &Type::Hole)?));
                continue;
            }
            let mut powers = vec![0; names.listed().len()];
            let coefficient = self.coefficient(&term, &ring, base, &mut powers)?;
            let wider = if coerces(&coefficient.ty, &coefficient_ring) {
                Some(coefficient_ring.clone())
            } else {
                let grown = join(&Type::poly(coefficient_ring.clone(), names.clone()), &coefficient.ty);
                let grown_base = grown
                    .as_ref()
                    .and_then(Type::as_poly)
                    .filter(|(base, same)| *same == names && coerces(&coefficient.ty, base));
                grown_base.map(|(base, _)| base.clone())
            };
            if let Some(wider) = wider {
                coefficient_ring = wider;
                coefficients.push(coefficient);
                exponents.extend(powers.into_iter().map(|power| Expr::int(power, term.span)));
            } else {
                others.push((false, self.times_monomial(coefficient, &ring, &powers)?));
            }
        }
        let coefficients =
            coefficients.into_iter().map(|value| self.coerce(value, &coefficient_ring)).collect::<Checked<_>>()?;
        let lists = [(coefficients, coefficient_ring.clone()), (exponents, Type::Z)];
        let args =
            lists.into_iter().map(|(items, item)| Expr::new(ExprKind::List(items), Type::list(item), span)).collect();
        let literal = Expr::primitive(Primitive::FromTerms, args, Type::poly(coefficient_ring, names.clone()), span);
        let home = join(&ring, &literal.ty).unwrap_or(ring);
        let literal = self.coerce(literal, &home)?;
        let add = |sum, (negative, term)| self.binary(if negative { BinaryOp::Sub } else { BinaryOp::Add }, sum, term);
        others.into_iter().try_fold(literal, add).map(|sum| Some(Expr { span, ..sum }))
    }

    /// The term without the generators of `ring`, whose exponents go to `powers`.
    fn coefficient(&mut self, term: &Term, ring: &Type, base: &Type, powers: &mut [u64]) -> Checked<Expr> {
        let (mut product, mut in_ring) = (None, false);
        for &(op, written) in &term.factors {
            if let Some(monomial) = self.monomial((op, written)).filter(|monomial| monomial.ring == *ring) {
                powers[monomial.index] += monomial.exponent;
                in_ring = true;
                continue;
            }
            let factor = self.expr(written, &Type::Hole)?;
            product = Some(match (product, op) {
                (None, BinaryOp::Mul) => factor,
                (product, _) => {
                    let mut left = product.unwrap_or_else(|| Expr::int(1, term.span));
                    // `x/2` divides in the coefficient ring, not in Q.
                    if let Some(home) = join(&left.ty, base).filter(|_| in_ring && op == BinaryOp::Div) {
                        left = self.coerce(left, &home)?;
                    }
                    self.binary(op, left, factor)?
                }
            });
        }
        let product = Expr { span: term.span, ..product.unwrap_or_else(|| Expr::int(1, term.span)) };
        if term.negative { self.negate(product, term.span) } else { Ok(product) }
    }

    fn times_monomial(&mut self, mut product: Expr, ring: &Type, powers: &[u64]) -> Checked<Expr> {
        let span = product.span;
        for (index, &power) in powers.iter().enumerate().filter(|(_, power)| **power > 0) {
            let action = crate::ir::typed::Action::Binary(
                crate::ir::typed::Operator::Ring(crate::ir::typed::RingOp::Pow),
                Expr::int(power, span),
            );
            let factor = Expr::new(ExprKind::Generator(index), ring.clone(), span).then(crate::ir::typed::Step {
                action,
                ty: ring.clone(),
                span,
            });
            product = self.binary(BinaryOp::Mul, product, factor)?;
        }
        Ok(product)
    }
}
