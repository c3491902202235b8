//! Errors for names that mean nothing, with a guess where one is close.

use super::habits::{self, Advice};
use super::resolve::{TYPE_NAMES, is_type_name};
use super::{Checker, Failure, mismatch};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::library;
use crate::ir::types::Type;
use crate::syntax::ast::Ident;

impl Checker<'_> {
    pub(super) fn unknown_name(&self, ident: &Ident) -> Failure {
        let name = ident.name.as_str();
        let error = Diagnostic::new(ident.span, format!("unknown name `{name}`"));
        if let Some(later) = self.scopes.iter().find_map(|scope| scope.first_declaration(name)) {
            let error = error.label(ident.span, "used here").label(later, "declared here");
            return error.help("a function sees only the names declared above it: move the declaration up").into();
        }
        let declared = self.scopes.iter().flat_map(|scope| scope.bindings().map(|(name, _)| name));
        let builtins = self.known.builtins.iter().map(|head| head.name).filter(|name| !name.starts_with('_'));
        let types = TYPE_NAMES.into_iter().chain(library::RINGS.iter().map(|ring| ring.name));
        let is_known = |name: &str| self.is_builtin(name) || is_type_name(name);
        let help = match habits::advice_for(name) {
            _ if let Some(form) = operator_for(name).filter(|_| self.peek("Self").is_some()) => {
                format!("a ring's functions are reached through their operators: write `{form}`")
            }
            Some(Advice::Name(own)) if is_known(own) => format!("alg calls it `{own}`"),
            Some(Advice::Form(form)) => form.into(),
            _ if crate::stdlib::source(name).is_some() => format!("load the module first: `use {name}`"),
            _ if let Some(module) = crate::stdlib::module_defining(name) => {
                format!("it is in the module `{module}`: write `use {module}.{{{name}}}`")
            }
            _ if name.chars().count() == 1 && name != "_" => match name {
                "i" => "declare it with `let i = …`; the imaginary unit is `I`".into(),
                "t" | "x" | "y" | "z" => {
                    format!("declare it with `let {name} = …`, or as a variable of a ring: `ring P = Q[{name}]`")
                }
                _ if name.starts_with(char::is_uppercase) => {
                    format!("declare it with `ring {name} = …`, or as a type parameter: `<{name}: Ring>`")
                }
                _ => format!("declare it with `let {name} = …`"),
            },
            _ if let Some(near) = nearest(name, declared.chain(builtins).chain(types)) => {
                format!("did you mean `{near}`?")
            }
            _ => return error.into(),
        };
        error.help(help).into()
    }

    /// `at` is the value, which has these `fields`.
    pub(super) fn unknown_field(
        &self,
        container: &Type,
        at: Span,
        field: &Ident,
        fields: &[(String, Type)],
    ) -> Diagnostic {
        let (name, value) = (field.name.as_str(), self.quote(at));
        let error = Diagnostic::new(field.span, format!("{container} has no field `{name}`"))
            .label(at, mismatch::this_is(container));
        let names = || fields.iter().map(|(name, _)| name.as_str());
        let function = match habits::advice_for(name) {
            Some(Advice::Name(own)) => own,
            _ => name,
        };
        let is_function = self.is_builtin(function)
            || matches!(self.peek(function).map(|found| found.binding), Some(super::Binding::Function(_)));
        let help = match container {
            _ if let Some(near) = nearest(name, names()) => format!("did you mean `{near}`?"),
            _ if let Some(form) = habits::method_advice(name, container) => form.into(),
            _ if is_function => format!("`{function}` is a function: write `{function}({value})`"),
            _ if !fields.is_empty() => format!("its fields are {}", names().collect::<Vec<_>>().join(", ")),
            Type::Optional(_) => "take the value out first, with `if let`, `??` or `unwrap`".into(),
            Type::Struct(structure) if structure.is_enum => "take a variant apart with `match` or `if let`".into(),
            _ => return error,
        };
        error.help(help)
    }
}

/// How a function of a ring's body is called.
fn operator_for(function: &str) -> Option<&'static str> {
    Some(match function {
        "from" => "let u: Self = c",
        "add" => "u + v",
        "sub" => "u - v",
        "neg" => "-u",
        "mul" => "u*v",
        "div" => "try_div(u, v)",
        "less" => "u < v",
        "equal" => "u == v",
        _ => return None,
    })
}

/// The candidate that `name` is most likely a slip for.
pub fn nearest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    /// In a shorter word, one other letter makes another word.
    const SHORTEST_WITH_WRONG_LETTER: usize = 5;
    const SHORTEST_WITH_TWO_SLIPS: usize = 7;
    let (written, name) = (name, name.to_lowercase());
    let letters = |word: &str| {
        let mut letters: Vec<char> = word.chars().collect();
        letters.sort_unstable();
        letters
    };
    let slips = |other: &str| {
        let (other, length) = (other.to_lowercase(), name.chars().count());
        let distance = (other.len().abs_diff(name.len()) <= 2).then(|| strsim::osa_distance(&name, &other))?;
        let starts_alike = name.chars().next() == other.chars().next();
        let is_close = match distance {
            0 => true,
            1 if length >= SHORTEST_WITH_WRONG_LETTER => true,
            1 => starts_alike && length > 2 && (other.len() != name.len() || letters(&name) == letters(&other)),
            2 => starts_alike && length >= SHORTEST_WITH_TWO_SLIPS,
            _ => false,
        };
        is_close.then_some(distance)
    };
    let close = candidates.filter(|other| !other.contains(' ')).filter_map(|other| Some((slips(other)?, other)));
    close.min_by_key(|&(slips, other)| (slips, strsim::osa_distance(written, other), other)).map(|(_, other)| other)
}
