//! The built-ins that the compiler or the VM has a faster way for. Their bodies remain the definition.

use crate::ir::Lowering::{self, Loop, Shortcut};
use crate::ir::{ListLoop, Shortcut as Short};

/// Each with its name and signature.
pub(super) static FASTER: &[(&str, &str, Lowering)] = &[
    ("map", "<T, U>(xs: [T], f: fn(T) -> U) -> [U]", Loop(ListLoop::Map)),
    ("filter", "<T>(xs: [T], f: fn(T) -> Bool) -> [T]", Loop(ListLoop::Filter)),
    ("all", "<T>(xs: [T], f: fn(T) -> Bool) -> Bool", Loop(ListLoop::Until(false))),
    ("any", "<T>(xs: [T], f: fn(T) -> Bool) -> Bool", Loop(ListLoop::Until(true))),
    ("divrem", "<R: Euclidean>(a: R, b: R) -> (R, R)", Shortcut(Short::DivRem)),
    ("abs", "<R: Ordered>(a: R) -> R", Shortcut(Short::Abs)),
    ("min", "<T: Comparable>(a: T, b: T) -> T", Shortcut(Short::Min)),
    ("max", "<T: Comparable>(a: T, b: T) -> T", Shortcut(Short::Max)),
    ("gcd", "<R: GcdDomain + NotField>(a: R, b: R) -> R", Shortcut(Short::Gcd)),
    ("isqrt", "(n: Z) -> Z", Shortcut(Short::Isqrt)),
    ("bit", "(a: Z, k: Z) -> Z", Shortcut(Short::Bit)),
    ("bit_and", "(a: Z, b: Z) -> Z", Shortcut(Short::BitAnd)),
    ("bit_or", "(a: Z, b: Z) -> Z", Shortcut(Short::BitOr)),
    ("bit_xor", "(a: Z, b: Z) -> Z", Shortcut(Short::BitXor)),
    ("sum", "<R: Ring>(xs: [R]) -> R", Shortcut(Short::Sum)),
    ("unwrap", "<T>(optional: T?) -> T", Shortcut(Short::Unwrap)),
    ("contains", "<T>(s: Set(T), value: T) -> Bool", Shortcut(Short::Contains)),
    ("get", "<K, V>(m: Map(K, V), key: K) -> V?", Shortcut(Short::Get)),
    ("contains", "<K, V>(m: Map(K, V), key: K) -> Bool", Shortcut(Short::Contains)),
];

#[cfg(test)]
mod tests {
    #[test]
    fn each_row_names_one_built_in() {
        for &(name, signature, lowering) in super::FASTER {
            let heads = crate::prelude::heads().iter().filter(|head| (head.name, head.signature) == (name, signature));
            assert_eq!(heads.map(|head| head.lowering).collect::<Vec<_>>(), [Some(lowering)], "{name}");
        }
    }
}
