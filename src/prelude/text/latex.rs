//! LaTeX for any value. A ring element's is derived from its printed form, so that no ring needs code for it.

use crate::algebra::{Ring, limits};
use crate::diagnostic::FileId;
use crate::syntax::ast::{BinaryOp, Expr, ExprKind, Link};
use crate::syntax::parse_expression;
use crate::vm::{Result, RunType, Value};

/// The names that LaTeX has a command for, with their letters.
const GREEK: &str = "alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ iota ι kappa κ lambda λ mu μ nu ν xi ξ \
    pi π rho ρ sigma σ tau τ upsilon υ phi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ \
    Upsilon Υ Phi Φ Psi Ψ Omega Ω";

pub fn value(ty: &RunType, shown: &Value) -> Result<String> {
    limits::poll()?;
    crate::vm::ensure_stack_room()?;
    let items_from = |first: usize| -> Result<String> {
        let types = ty.item_types(shown)?;
        let item = |(index, item)| value(types.at(index), item);
        Ok(shown.items()?.iter().enumerate().skip(first).map(item).collect::<Result<Vec<_>>>()?.join(", "))
    };
    let items = || items_from(0);
    Ok(match (ty, shown) {
        (RunType::Matrix(ring), _) => {
            let entry = |entry| Ok(from_printed(&ring.text(entry)?.string));
            let row = |row| Ok(<[_]>::iter(row).map(entry).collect::<Result<Vec<_>>>()?.join(" & "));
            let rows: Result<Vec<String>> = shown.matrix()?.iter_rows().map(row).collect();
            format!(r"\begin{{pmatrix}} {} \end{{pmatrix}}", rows?.join(r" \\ "))
        }
        (RunType::List(_), _) => format!(r"\left[{}\right]", items()?),
        (RunType::Tuple(_), _) if let Some(product) = super::layout::as_product(ty, shown)? => from_printed(&product),
        (RunType::Tuple(_), _) => format!(r"\left({}\right)", items()?),
        (RunType::Struct(_), _) if let Some((variant, 1)) = ty.constructor(shown)? => match shown.items()?.len() {
            1 => name(variant),
            _ => format!(r"{}\left({}\right)", name(variant), items_from(1)?),
        },
        (RunType::Set(member), _) => {
            let members = shown.map()?.keys().map(|key| value(member, key)).collect::<Result<Vec<_>>>()?;
            format!(r"\left\{{{}\right\}}", members.join(", "))
        }
        (RunType::Map(types), _) => {
            let pair = |(key, item)| Ok(format!(r"{} \mapsto {}", value(&types[0], key)?, value(&types[1], item)?));
            format!(r"\left\{{{}\right\}}", shown.map()?.iter().map(pair).collect::<Result<Vec<_>>>()?.join(", "))
        }
        (RunType::Float, Value::Float(number)) if number.is_finite() => {
            let text = ty.text(shown)?;
            text.split_once('e').map_or(text.clone(), |(digits, power)| format!(r"{digits} \cdot 10^{{{power}}}"))
        }
        (RunType::Str, _) => plain(shown.text()?),
        _ => from_printed(&ty.text(shown)?),
    })
}

fn from_printed(text: &str) -> String {
    // A lazy series ends in `...`, which is no expression.
    let expr = parse_expression(FileId::default(), &text.replace(" + ...", " + _"));
    expr.ok().and_then(|expr| formula(&expr)).unwrap_or_else(|| plain(text))
}

fn plain(text: &str) -> String {
    format!(r"\text{{{}}}", escaped(text))
}

/// `None` for what is no formula.
fn formula(expr: &Expr) -> Option<String> {
    let all = |items: &[Expr]| Some(items.iter().map(formula).collect::<Option<Vec<_>>>()?.join(", "));
    Some(match &expr.kind {
        ExprKind::Number { digits, decimals: 0, .. } => digits.clone(),
        ExprKind::Name(word) => name(word),
        ExprKind::Paren(inner) => format!(r"\left({}\right)", formula(inner)?),
        ExprKind::Tuple(items) => format!(r"\left({}\right)", all(items)?),
        ExprKind::List(items) => format!(r"\left[{}\right]", all(items)?),
        ExprKind::Negate(inner) => format!("-{}", formula(inner)?),
        ExprKind::Power(base, exponent) => format!("{}^{{{}}}", formula(base)?, formula(ungrouped(exponent))?),
        ExprKind::Call(callee, arguments) => format!(r"{}\left({}\right)", formula(callee)?, all(arguments)?),
        ExprKind::Chain(first, links) if links.iter().all(|link| matches!(link.op, BinaryOp::Mul | BinaryOp::Div)) => {
            product(first, links)?
        }
        ExprKind::Chain(first, links) if matches!(links[0].op, BinaryOp::Add | BinaryOp::Sub) => {
            links.iter().try_fold(formula(first)?, |sum, link| {
                Some(sum + if link.op == BinaryOp::Add { " + " } else { " - " } + &formula(&link.operand)?)
            })?
        }
        _ => return None,
    })
}

/// Without the brackets that a fraction bar or an exponent makes needless.
fn ungrouped(expr: &Expr) -> &Expr {
    if let ExprKind::Paren(inner) = &expr.kind { inner } else { expr }
}

/// A sign stands before the whole, and each `/` takes all to its left as the numerator.
fn product(first: &Expr, links: &[Link]) -> Option<String> {
    let (sign, first) = if let ExprKind::Negate(inner) = &first.kind { ("-", &**inner) } else { ("", first) };
    let mut so_far = formula(if links[0].op == BinaryOp::Div { ungrouped(first) } else { first })?;
    for link in links {
        if link.op == BinaryOp::Div {
            so_far = format!(r"\frac{{{so_far}}}{{{}}}", formula(ungrouped(&link.operand))?);
        } else {
            let factor = formula(&link.operand)?;
            so_far += if factor.starts_with(|c: char| c.is_ascii_digit()) { r" \cdot " } else { " " };
            so_far += &factor;
        }
    }
    Some(format!("{sign}{so_far}"))
}

/// `x_1` and `x1` have a subscript, and `α` and `alpha` are the Greek letter.
fn name(word: &str) -> String {
    let numbered = word.split_at(word.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    match word.split_once('_').unwrap_or(numbered) {
        ("", "") => r"\cdots".into(),
        ("I", "") => "i".into(),
        (stem, "") if stem == word => letters(stem),
        (stem, index) if !stem.is_empty() && !index.is_empty() => format!("{}_{{{}}}", letters(stem), letters(index)),
        _ => letters(word),
    }
}

fn letters(word: &str) -> String {
    if word.len() == 1 || word.bytes().all(|byte| byte.is_ascii_digit()) {
        return word.into();
    }
    let table: Vec<&str> = GREEK.split(' ').collect();
    match table.chunks(2).find(|pair| pair.contains(&word)) {
        Some(pair) => format!(r"\{}", pair[0]),
        None => format!(r"\mathit{{{}}}", escaped(word)),
    }
}

fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!(r"\{c}"),
        '\\' => r"\textbackslash{}".into(),
        '^' | '~' => format!(r"\{c}{{}}"),
        _ => c.into(),
    };
    text.chars().map(escape).collect()
}
