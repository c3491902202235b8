//! The language's main error: values of rings that do not meet. Each message labels both sides and suggests the fix.

use super::Checker;
use super::flow::value_span;
use super::operator::Operand;
use super::relate::{coerces, conversion};
use super::scope::Binding;
use crate::algebra::Category;
use crate::diagnostic::Diagnostic;
use crate::ir::typed::Expr;
use crate::ir::types::{Origin, Type};

pub fn this_is(ty: &Type) -> String {
    match ty {
        _ if ty.is_unit() => "this has no value".into(),
        Type::RingName(ring) => format!("this is the ring {ring}"),
        _ if ty.is_ring() => format!("this is in {ty}"),
        _ => format!("this has the type {ty}"),
    }
}

/// An error about two operands, each labelled with its type.
pub fn labelled(message: String, left: Operand, right: Operand) -> Diagnostic {
    let span = if left.1.file == right.1.file && left.1.start <= right.1.start { left.1.to(right.1) } else { right.1 };
    Diagnostic::new(span, message).label(left.1, this_is(left.0)).label(right.1, this_is(right.0))
}

impl Checker<'_> {
    pub(super) fn no_common_type(&self, message: &str, left: Operand, right: Operand) -> Diagnostic {
        let error = labelled(message.into(), left, right);
        let (a, b) = (left.0, right.0);
        let both_variables = match (a.as_poly(), b.as_poly()) {
            (Some((base, names)), Some((_, others))) if !names.is_within(others) && !others.is_within(names) => Some(
                format!("for both variables, declare one ring that has them: `ring R = {base}[{names}, {others}]`"),
            ),
            _ => None,
        };
        let to_text = (*a == Type::Str || *b == Type::Str)
            .then(|| "turn a value into text with `str(…)`, or inside a string: \"{n}\"".into());
        let advice = lookalikes(a, b).or(both_variables).or(to_text);
        let (low, high) = if a.tower().count() < b.tower().count() { (a, b) } else { (b, a) };
        match advice.or_else(|| self.conversion_advice(low, high)).or_else(|| self.conversion_advice(high, low)) {
            Some(advice) => error.help(advice),
            None if a.tower().chain(b.tower()).any(|ring| ring.constructed().is_some() && ring.modulus().is_none()) => {
                error.help("only what its `from` takes coerces into a ring of your own")
            }
            None if a.is_ring() && b.is_ring() => {
                error.help("no canonical map joins these rings; a residue becomes an integer with `Z(…)`")
            }
            None => error,
        }
    }

    pub(super) fn wrong_type(&self, value: &Expr, expected: &Type) -> Diagnostic {
        let (found, span) = (&value.ty, value_span(value));
        let error = Diagnostic::new(span, format!("expected {expected}, found {found}")).label(span, this_is(found));
        match self.conversion_advice(found, expected) {
            Some(advice) => error.help(advice),
            None => error,
        }
    }

    /// How a value of one type could become one of the other.
    pub(super) fn conversion_advice(&self, from: &Type, to: &Type) -> Option<String> {
        // The unknowns of a callee are no ring that the script could name.
        if self.escaped_var(to).is_some() {
            return None;
        }
        if let Some(advice) = lookalikes(from, to) {
            return Some(advice);
        }
        Some(match (from, to) {
            (Type::Q, Type::Z) => "`/` gives a fraction: divide with `//`, or convert with `Z(…)`".into(),
            (Type::Float, Type::Z | Type::Q) => "round it with `floor`, `ceil` or `round`".into(),
            (_, Type::Bool) if from.is_ring() => "compare it: `… != 0`".into(),
            (Type::Optional(item), _) if coerces(item, to) => "take the value out with `if let`, `??` or `unwrap`; \
                 or, where both should be optionals, wrap the other in `some(…)`"
                .into(),
            (_, Type::Optional(item)) if coerces(from, item) => "wrap it: `some(…)`".into(),
            (Type::List(_) | Type::Range, Type::Vector(_)) => "make it a vector: `vector(…)`".into(),
            (Type::List(_) | Type::Range, Type::Set(_)) => "make it a set: `set(…)`".into(),
            (Type::Set(_), Type::List(_)) => "make it a list: `[v for v in s]`".into(),
            (Type::List(from), Type::List(to)) => {
                return self.conversion_advice(from, to).map(|advice| format!("for each item, {advice}"));
            }
            (Type::Q, _) if to.is(Category::Ring) && !to.has_characteristic_zero() => {
                format!("a fraction has no canonical image there: convert it with `{}(…)`", self.name_of(to))
            }
            _ if from.is_ring() && conversion(from, to).is_some() => {
                format!("convert it explicitly: `{}(…)`", self.name_of(to))
            }
            _ => return None,
        })
    }

    /// The name that the script has given a ring, or else its expression.
    fn name_of(&self, ring: &Type) -> String {
        let names = self.scopes.iter().flat_map(|scope| scope.bindings());
        let matching = names.filter(|(_, entry)| matches!(&entry.binding, Binding::Type(named) if named == ring));
        matching.map(|(name, _)| name.to_owned()).min().unwrap_or_else(|| ring.to_string())
    }
}

/// The explanation for two different types that are written alike.
fn lookalikes(a: &Type, b: &Type) -> Option<String> {
    if a == b || a.to_string() != b.to_string() {
        return None;
    }
    Some(if a.find_var(&|var| matches!(var.origin, Origin::Local | Origin::Global | Origin::Let { .. })).is_some() {
        "these rings are built from values that may differ, so each is a type of its own: \
         declare it once, as `ring F = GF(p)`, and build on the name, as `F[x]`"
            .into()
    } else {
        "these types are written alike, but come from different declarations".into()
    })
}
