//! `f(a)` for polynomials, rational functions and series.

use crate::algebra::morphism::Morphism;
use crate::check::expr::converted;
use crate::check::relate::{conversion, join, quotient_ring, ring_map};
use crate::check::{Checked, Checker, Failure, fail, mismatch};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::Primitive;
use crate::ir::typed::{Expr, ExprKind};
use crate::ir::types::{Layer, Names, Type};
use crate::syntax::ast;

impl Checker<'_> {
    pub(super) fn evaluation(&mut self, function: Expr, args: &[ast::Expr], span: Span) -> Checked<Expr> {
        let (poly, divides) = match function.ty.layer() {
            Some(Layer::Series(..) | Layer::Lazy(..)) => return self.composition(function, args, span),
            Some(Layer::Counted(of)) => {
                let (of, unwrap) = (of.clone(), conversion(&function.ty, of).ok_or(Failure::Reported)?);
                return self.evaluation(converted(function, unwrap, &of), args, span);
            }
            Some(Layer::Factored(of)) => (of.clone(), true),
            _ => function.ty.numerators().map_or((function.ty.clone(), false), |of| (of, true)),
        };
        let Some((base, names)) = poly.as_poly() else { return Err(self.not_callable(&function, span)) };
        let points = args.iter().map(|arg| self.expr(arg, &Type::Hole)).collect::<Checked<Vec<_>>>()?;
        // Several variables may get their values in one list.
        let in_list = !names.is_single() && matches!(&points[..], [Expr { ty: Type::List(_) | Type::Vector(_), .. }]);
        if !in_list && matches!(names, Names::Listed(listed) if listed.len() != args.len()) {
            let error = Diagnostic::new(
                span,
                format!("this needs one value for each of its variables, {names}, but is given {}", args.len()),
            );
            return fail(
                error
                    .label(function.span, mismatch::this_is(&function.ty))
                    .help("to replace one variable, use `subst(f, x, value)`"),
            );
        }
        let at_matrix = !divides && matches!(&points[..], [Expr { ty: Type::Matrix(_), .. }]);
        let mut ring = base.clone();
        for point in &points {
            let ty = if at_matrix || in_list { point.ty.components()[0] } else { &point.ty };
            let Some(wider) = join(&ring, ty).filter(Type::is_ring) else {
                let message = format!("the coefficients are in {base}, which does not mix with {ty}");
                return fail(self.no_common_type(&message, (&function.ty, function.span), (&point.ty, point.span)));
            };
            ring = wider;
        }
        if divides {
            ring = quotient_ring(&ring, &ring);
        }
        let map = ring_map(base, &ring).ok_or(Failure::Reported)?;
        let result = if at_matrix { Type::matrix(ring) } else { ring };
        let mut values =
            vec![function, Expr { ty: Type::RingName(poly.clone().into()), ..Expr::unit(span) }, morphism(map, span)];
        for point in points {
            values.push(self.coerce(point, &if in_list { Type::list(result.clone()) } else { result.clone() })?);
        }
        Ok(Expr::primitive(
            if at_matrix { Primitive::EvaluateAtMatrix } else { Primitive::Evaluate },
            values,
            result,
            span,
        ))
    }

    /// f(g) for a series f. The result is a series in g's variable.
    fn composition(&mut self, outer: Expr, args: &[ast::Expr], span: Span) -> Checked<Expr> {
        let [inner] = args else { return fail(Diagnostic::new(span, "a series takes one argument")) };
        let inner = self.expr(inner, &Type::Hole)?;
        let renamed = match (outer.ty.layer(), inner.ty.layer()) {
            (Some(Layer::Series(base, ..)), Some(Layer::Series(_, names, terms)))
                if base.tower().all(|ring| ring.names() != Some(names)) =>
            {
                Layer::Series(base.clone(), names.clone(), terms.clone()).into()
            }
            (Some(Layer::Lazy(base, _)), Some(Layer::Lazy(_, names)))
                if base.tower().all(|ring| ring.names() != Some(names)) =>
            {
                Layer::Lazy(base.clone(), names.clone()).into()
            }
            _ => outer.ty.clone(),
        };
        let is_in_outer_variable = |ring: &Type| ring.names() == renamed.names();
        let (Some(ring), Some(rename)) =
            (join(&renamed, &inner.ty).filter(is_in_outer_variable), conversion(&outer.ty, &renamed))
        else {
            let message = format!("a series in {} cannot be composed with {}", outer.ty, inner.ty);
            return fail(self.no_common_type(&message, (&outer.ty, outer.span), (&inner.ty, inner.span)));
        };
        let args = vec![self.coerce(converted(outer, rename, &renamed), &ring)?, self.coerce(inner, &ring)?];
        Ok(Expr::primitive(Primitive::ComposeSeries, args, ring, span))
    }

    fn not_callable(&self, value: &Expr, span: Span) -> Failure {
        let name = self.quote(value.span);
        let error = Diagnostic::new(span, format!("`{name}` is not a function"))
            .label(value.span, mismatch::this_is(&value.ty));
        match &value.ty {
            _ if self.is_builtin(&name) => error.help(format!("this variable hides the built-in `{name}`: rename it")),
            Type::List(_) | Type::Map(_) | Type::Matrix(_) => error.help("an index goes in square brackets"),
            ring if ring.is_ring() => error.help(format!("a product needs its star: `{name}*(…)`")),
            _ => error,
        }
        .into()
    }
}

fn morphism(map: Morphism<Type>, span: Span) -> Expr {
    Expr::new(ExprKind::Morphism(Box::new(map)), Type::Never, span)
}
