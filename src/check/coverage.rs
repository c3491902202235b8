//! Whether the arms of a `match` cover every value, and whether each can be reached.
//!
//! Both ask whether a pattern takes some value that a list of others leaves: Maranget's usefulness ("Warnings for
//! pattern matching", 2007). The question is split on the first column, one case at a time.

use super::{Checked, Checker, fail};
use crate::algebra::limits;
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::ast;

/// The question is NP-hard, so it gets this many steps.
const MOST_STEPS: usize = 20_000_000;

/// A pattern without its names.
#[derive(Clone)]
pub enum Shape {
    Any,
    Case(Case, Vec<Shape>),
}

#[derive(Clone)]
pub enum Case {
    /// A tuple, or the struct of this name.
    Only(Option<String>),
    /// An enum, and the index of one of its variants.
    Variant(usize, usize),
    Some,
    None,
    Bool(bool),
    /// One of infinitely many.
    Literal(String),
    Empty,
    /// A list's first item, and the rest.
    Item,
}

impl PartialEq for Case {
    /// One struct may go by several names.
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Variant(_, a), Self::Variant(_, b)) => a == b,
            (Self::Bool(a), Self::Bool(b)) => a == b,
            (Self::Literal(a), Self::Literal(b)) => a == b,
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }
}

/// Patterns for several values, the first of them last.
type Row<'s> = Vec<&'s Shape>;

/// The rest of the row with the first pattern's parts in its place, if that pattern admits `case`.
fn specialize<'s>(row: &Row<'s>, case: &Case, arity: usize) -> Option<Row<'s>> {
    let (first, rest) = row.split_last()?;
    let rest = rest.iter().copied();
    match first {
        Shape::Any => Some(rest.chain(std::iter::repeat_n(&Shape::Any, arity)).collect()),
        Shape::Case(own, parts) => (own == case).then(|| rest.chain(parts.iter().rev()).collect()),
    }
}

impl Checker<'_> {
    /// `shapes` has the alternatives of each arm.
    pub(super) fn require_coverage(&mut self, arms: &[ast::Arm], shapes: Vec<Vec<Shape>>, span: Span) -> Checked<()> {
        let (mut rows, mut steps) = (Vec::new(), MOST_STEPS);
        let too_hard =
            || Diagnostic::new(span, "this `match` has too many cases to check").help("split it into nested ones");
        for (arm, shapes) in arms.iter().zip(&shapes) {
            for (pattern, shape) in arm.patterns.iter().zip(shapes) {
                if self.uncovered(&rows, &vec![shape], &mut steps).ok_or_else(too_hard)?.is_none() {
                    let warning =
                        Diagnostic::new(pattern.span(), "this arm is unreachable: those above it take all its values");
                    self.warn(warning.help("move it up, or remove it; a plain name as a pattern takes any value"));
                }
                rows.extend(arm.guard.is_none().then(|| vec![shape]));
            }
        }
        let Some(missed) = self.uncovered(&rows, &vec![&Shape::Any], &mut steps).ok_or_else(too_hard)? else {
            return Ok(());
        };
        let missed = self.shape_text(&missed[0]);
        let error = Diagnostic::new(span, format!("this `match` misses the case `{missed}`"));
        let guards =
            if arms.iter().any(|arm| arm.guard.is_some()) { "; an arm with an `if` covers nothing" } else { "" };
        fail(error.help(format!("add `{missed} => …`{guards}")))
    }

    /// Values that `wanted` takes and no row does, if there are any. The outer `None` is for running out of steps.
    fn uncovered(&self, rows: &[Row], wanted: &Row, steps: &mut usize) -> Option<Option<Vec<Shape>>> {
        *steps = steps.checked_sub(1 + rows.len()).filter(|_| limits::poll().is_ok())?;
        let Some((first, rest)) = wanted.split_last() else { return Some(rows.is_empty().then(Vec::new)) };
        let heads = || {
            rows.iter().filter_map(|row| {
                if let Shape::Case(case, parts) = row.last()? { Some((case, parts.len())) } else { None }
            })
        };
        let (cases, absent) = match first {
            Shape::Case(case, parts) => (vec![(case.clone(), parts.len())], None),
            Shape::Any => {
                let all = heads().next().map(|(case, arity)| self.siblings(case, arity)).unwrap_or_default();
                let absent = all.iter().find(|(case, _)| heads().all(|(head, _)| head != case));
                let absent = absent.map(|(case, arity)| Shape::Case(case.clone(), vec![Shape::Any; *arity]));
                let absent = absent.or(all.is_empty().then_some(Shape::Any));
                (all, absent)
            }
        };
        if let Some(absent) = absent {
            let open = rows.iter().filter(|row| matches!(row.last(), Some(Shape::Any)));
            let open: Vec<Row> = open.map(|row| row[..rest.len()].to_vec()).collect();
            return Some(
                self.uncovered(&open, &rest.to_vec(), steps)?
                    .map(|missed| missed.into_iter().chain([absent]).collect()),
            );
        }
        for (case, arity) in cases {
            let narrowed: Vec<Row> = rows.iter().filter_map(|row| specialize(row, &case, arity)).collect();
            if let Some(mut missed) = self.uncovered(&narrowed, &specialize(wanted, &case, arity)?, steps)? {
                let parts = missed.drain(missed.len() - arity..).rev().collect();
                missed.push(Shape::Case(case, parts));
                return Some(Some(missed));
            }
        }
        Some(None)
    }

    /// All cases of the type that has this one, with their numbers of parts; none if they are endless.
    fn siblings(&self, case: &Case, arity: usize) -> Vec<(Case, usize)> {
        match case {
            Case::Only(_) => vec![(case.clone(), arity)],
            Case::Variant(id, _) => {
                let variants = self.known.structs[*id].variants().iter().enumerate();
                variants.map(|(index, variant)| (Case::Variant(*id, index), variant.fields.len())).collect()
            }
            Case::Some | Case::None => vec![(Case::Some, 1), (Case::None, 0)],
            Case::Bool(_) => vec![(Case::Bool(true), 0), (Case::Bool(false), 0)],
            Case::Empty | Case::Item => vec![(Case::Empty, 0), (Case::Item, 2)],
            Case::Literal(_) => Vec::new(),
        }
    }

    fn shape_text(&self, mut shape: &Shape) -> String {
        let Shape::Case(case, parts) = shape else { return "_".into() };
        let name = match case {
            Case::Only(name) => name.as_deref().unwrap_or_default(),
            Case::Variant(id, index) => &self.known.structs[*id].variants()[*index].name,
            Case::Some => "some",
            Case::None => "none",
            Case::Bool(flag) => return flag.to_string(),
            Case::Literal(text) => text,
            Case::Empty | Case::Item => {
                let mut items = Vec::new();
                while let Shape::Case(Case::Item, parts) = shape {
                    items.push(self.shape_text(&parts[0]));
                    shape = &parts[1];
                }
                items.extend(matches!(shape, Shape::Any).then(|| "..".into()));
                return format!("[{}]", items.join(", "));
            }
        };
        let parts: Vec<_> = parts.iter().map(|part| self.shape_text(part)).collect();
        if parts.is_empty() && !name.is_empty() { name.into() } else { format!("{name}({})", parts.join(", ")) }
    }
}
